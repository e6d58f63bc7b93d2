import io
import uuid
import zipfile
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.errors import InputError
from engine.model import keys
from engine.model.inputs import ask_for
from engine.model.messages import joined, say
from ifc_io.bcf.guids import subject_of
from ifc_io.bcf.topics import topic_guids
from tests.ifc_io.bcf.files import assert_valid, titles_in_bcf_client, topics
from tests.ifc_io.bcf.reports import connection, floors, guid, item, report, room, slab, write_bcf


def mixed():
    parts = room()
    awkward = replace(slab("<script>&\x07\ud800 =1+1"), guid="not a GlobalId", tag="\x00")
    items = [
        item(parts["ceiling"], 1.3),
        item(parts["inner"], None),
        item(parts["south"], None),
        connection(parts["joist"], parts["header"], 1.1),
        replace(item(awkward, 2.0), guids=(awkward.guid,), storey=" "),
        item(slab("lost"), 1.5),
    ]
    return report([*parts.values(), awkward], items)


@pytest.mark.parametrize("grouped", [False, True])
def test_each_version_is_valid(version, grouped, shared):
    assert_valid(write_bcf(mixed(), version=version, grouped=grouped).data, version, shared)


def test_bcf_client_opens_each_version_and_names_stay_text(version, tmp_path):
    titles = titles_in_bcf_client(write_bcf(mixed(), version=version).data, tmp_path)
    assert len(titles) == 5
    assert titles[0].startswith("<script>& =1+1")


def test_a_model_that_holds_gives_a_file_without_topics(version, tmp_path):
    assert titles_in_bcf_client(write_bcf(floors(a=0.9), version=version).data, tmp_path) == []


def test_a_topic_gives_figures_clause_fix_assumptions_and_the_authoring_id():
    (topic,) = topics(write_bcf(floors(a=1.25, b=0.8)).data)
    assert topic.title == "Floor a (Level 1): final deflection fails at 1.25"
    for words in ("25 mm against 20 mm", "EN 1995-1-1, 7.2", 'layup = "40-30-40-30-40"', "the usual one", "ETA-06"):
        assert words in topic.description
    assert (topic.status, topic.topic.findtext("Priority")) == ("Open", "High")
    assert topic.topic.xpath("Labels/text()") == ["slab", "Level 1"]
    assert topic.selected == topic.view.xpath("//Coloring//@IfcGuid") == [guid("Floor a")]
    assert topic.view.xpath("//Selection//AuthoringToolId/text()") == ["tag of Floor a"]


def test_a_narrow_failure_never_reads_as_one():
    assert topics(write_bcf(floors(a=1.001)).data)[0].title.endswith("fails at 1.01")


def test_each_topic_has_a_folder_entry_a_viewpoint_and_a_snapshot():
    issues = write_bcf(mixed())
    names = zipfile.ZipFile(io.BytesIO(issues.data)).namelist()
    for topic in issues.topic_guids.values():
        assert {f"{topic}/{name}" for name in ("", "markup.bcf", "viewpoint.bcfv", "snapshot.png")} <= set(names)


def test_incomplete_items_share_a_topic_for_each_cause_whatever_its_figures():
    reasons = [say("test.unknown", '"{name}" is unknown', name=name) for name in ("Leno 90", "Leno 120")]
    reasons += [say("test.hole", "a hole of {width} m", width=width) for width in (2.5, 3.0)]
    reasons.append(ask_for(keys.span_mm))
    slabs = [slab(reason) for reason in reasons]
    found = topics(write_bcf(report(slabs, [item(entry, None, reason=entry.name) for entry in slabs])).data)
    assert sorted(len(topic.selected) for topic in found) == [1, 2, 2]
    assert all(any(reason in topic.description for topic in found) for reason in reasons)
    assert sorted(topic.title.partition(":")[0] for topic in found) == [
        "Incomplete, 1 slab",
        *["Incomplete, 2 slabs, for example"] * 2,
    ]


def guid_of(reason):
    floor = slab("Floor")
    return topic_guids(report([floor], [item(floor, None, reason=reason)]))[floor.id]


def test_the_guid_of_a_cause_follows_from_its_code_and_not_from_its_words():
    english = guid_of(say("test.hole", "a hole cuts the span"))
    assert english == guid_of(say("test.hole", "ein Loch unterbricht das Feld"))
    assert english != guid_of(say("test.other_hole", "a hole cuts the span"))


def test_a_cause_is_the_same_however_often_and_in_whatever_order_its_parts_are_said():
    first, second = (say("test.loose", "{name} has no support", name=name) for name in ("Wall 1", "Wall 2"))
    span = ask_for(keys.span_mm)
    assert guid_of(joined([first, span])) == guid_of(joined([span, first, second])) != guid_of(first)


def test_each_missing_input_is_a_cause_of_its_own():
    assert guid_of(ask_for(keys.span_mm)) != guid_of(ask_for(keys.layup))


def test_grouping_joins_failures_of_one_type_and_check():
    slabs = [slab(f"Floor {at}", 5000.0 * at) for at in range(32)]
    items = [item(entry, 1.1 + at / 100) for at, entry in enumerate(slabs[:30])]
    items += [item(slabs[30], 1.1, "CLT 200"), item(slabs[31], 1.1, check_id="bending")]
    found = topics(write_bcf(report(slabs, items), grouped=True).data)
    assert [len(topic.selected) for topic in found] == [30, 1, 1]
    assert found[0].title == "30 slabs of CLT 160: final deflection fails at up to 1.39"
    assert "and 5 more" in found[0].description


@pytest.mark.parametrize("grouped", [False, True])
def test_guids_are_known_without_writing(grouped):
    issues = write_bcf(mixed(), grouped=grouped)
    assert topic_guids(mixed(), grouped) == issues.topic_guids
    assert set(issues.topic_guids.values()) == {topic.guid for topic in topics(issues.data)}
    assert all(uuid.UUID(topic).version == 5 for topic in issues.topic_guids.values())


def test_a_topics_guid_follows_from_its_items_id_alone():
    first, second = topic_guids(floors(a=1.1)), topic_guids(floors(b=3.0, a=2.0, file="other.ifc", project="other"))
    assert first[guid("Floor a")] == second[guid("Floor a")] != second[guid("Floor b")]


@given(st.uuids())
def test_other_peoples_guids_are_not_taken_for_ours(theirs):
    assert subject_of(str(theirs)) is None


def test_an_unknown_version_is_refused():
    with pytest.raises(InputError, match=r"2\.1 or 3\.0"):
        write_bcf(floors(), version="2.0")
