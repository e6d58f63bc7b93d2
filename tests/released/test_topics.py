"""The topics of a reviewed BCF file of the release carry on under their GUIDs."""

from dataclasses import replace

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import timbercheck
from engine.checks.kinds import KINDS
from engine.model.messages import say
from ifc_io.bcf import worded_causes
from ifc_io.bcf.guids import Scope, Subject
from ifc_io.bcf.read import read_previous
from plugin.options import Options
from plugin.pipeline import analyse
from tests.ifc_io.bcf.files import assert_valid, topics
from tests.ifc_io.bcf.reports import floors, write_bcf

KLH = """
[[rule]]
match = { name = "KLH floor" }
product = "example-clt"
"""
HEAVY_LENO = """
[[rule]]
match = { name = "Leno floor" }
permanent_kn_m2 = 30
"""
MENDED = """
[[rule]]
match = { name = ["KLH floor", "Leno floor", "Thin floor"] }
product = "example-clt"
layup = "40-20-40-20-40"

[[rule]]
match = { name = "Misspelt floor" }
category = "A"

[[rule]]
match = { kind = "connection" }
fz_d_kn = 5
"""
THICKER = """
[[rule]]
match = { name = "Pierced floor" }
product = "binderholz-bbs-gross"
layup = "40L-40L-20T-40L-20T-40L-40L"
"""
"""The strips beside this floor's hole fail as modelled. If it is thick, it is incomplete, as in the release."""


@pytest.fixture(params=["2.1", "3.0"])
def reviewed(request, files):
    """The file of version 3.0 was written with --group."""
    return files / f"reviewed-{request.param}.bcf"


def by_guid(path):
    return {topic.guid: topic for topic in topics(path.read_bytes())}


def next_round(reviewed, previous, rules="", version="2.1", pierced=THICKER):
    """The path of the BCF file, which lies beside the annotated model."""
    folder = reviewed.parent
    project, out = folder / "round.toml", previous.parent / "next"
    project.write_text((folder / "timbercheck.toml").read_text(encoding="utf-8") + pierced + rules, encoding="utf-8")
    options = {"previous": previous, "bcf_version": version, "group": "3.0" in reviewed.name}
    timbercheck.check(folder / "hall.ifc", project, out=out, only="bcf,ifc", **options)
    return out / "hall.bcf"


def review_of(topic):
    return topic.status, topic.topic.findtext("AssignedTo"), topic.comments, topic.selected


def of_other_makers(released):
    """The release had no verdict for KLH and Leno. Those floors hold, so their topics close."""
    return {guid for guid, topic in released.items() if "is not in the catalogue" in topic.title}


def test_topics_keep_their_guids_and_their_review_round_after_round(reviewed):
    released, latest = by_guid(reviewed), reviewed
    settled = of_other_makers(released)
    assert len(settled) == 2
    for version in ("2.1", "3.0", "2.1"):
        latest = next_round(reviewed, latest, version=version)
        today = by_guid(latest)
        assert set(today) == set(released)
        model = ifcopenshell.open(latest.with_name("hall.checked.ifc"))
        named = {get_pset(element, "TimberCheck_Result", "TopicGuid") for element in model.by_type("IfcSlab")}
        assert named - {None} == {guid for guid, topic in released.items() if "slab" in topic.description} - settled
        for guid, topic in released.items():
            if guid in settled:
                question, answer = today[guid].comments
                assert review_of(today[guid])[:2] == ("Closed", "engineer@example.org")
                assert ([question], "now hold" in answer) == (topic.comments, True)
            else:
                assert review_of(today[guid]) == review_of(topic)
            assert review_of(topic)[:3] == ("In progress", "engineer@example.org", [f"Please see to {guid[:8]}."])


def test_our_released_snapshots_are_replaced_and_not_kept_as_other_peoples(reviewed):
    today = by_guid(next_round(reviewed, reviewed))
    assert {guid: len(topic.files) for guid, topic in by_guid(reviewed).items()} == {
        guid: len(topic.files) for guid, topic in today.items()
    }


def test_topics_close_when_they_are_mended_and_reopen_when_they_are_not(reviewed):
    released, mended = by_guid(reviewed), next_round(reviewed, reviewed, MENDED)
    assert set(by_guid(mended)) == set(released)
    (hole,) = (guid for guid, topic in released.items() if "A hole cuts its span" in topic.title)
    today = by_guid(mended)
    assert review_of(today.pop(hole)) == review_of(released[hole])  # No rule stands in for its trimmers.
    for guid, topic in today.items():
        question, answer = topic.comments
        assert (topic.status, [question]) == ("Closed", released[guid].comments)
        assert "now hold" in answer
    reopened = by_guid(next_round(reviewed, mended))
    assert {guid: topic.status for guid, topic in reopened.items()} == {
        **dict.fromkeys(released, "Open"),
        **dict.fromkeys(of_other_makers(released), "Closed"),
        hole: "In progress",
    }


def test_a_released_topic_whose_item_is_found_to_fail_hands_its_review_on(reviewed):
    released, today = by_guid(reviewed), by_guid(next_round(reviewed, reviewed, pierced=""))
    (hole,) = (guid for guid, topic in released.items() if "A hole cuts its span" in topic.title)
    (heir,) = (topic for guid, topic in today.items() if guid not in released)
    assert set(released) < set(today)
    question, answer = today[hole].comments
    assert [question] == released[hole].comments
    assert f'not settled, and continues in "{heir.title}"' in answer
    assert (heir.status, heir.topic.findtext("AssignedTo")) == ("Open", "engineer@example.org")
    assert set(released[hole].selected) <= set(heir.selected)


def thickened(files):
    project = files / "thickened.toml"
    project.write_text((files / "timbercheck.toml").read_text(encoding="utf-8") + THICKER, encoding="utf-8")
    return project


def test_of_two_makers_topics_one_closes_and_one_whose_floor_fails_hands_its_review_on(reviewed):
    released, today = by_guid(reviewed), by_guid(next_round(reviewed, reviewed, HEAVY_LENO))
    (heir,) = (topic for guid, topic in today.items() if guid not in released)
    answers = {"KLH" in released[guid].title: today[guid].comments[1] for guid in of_other_makers(released)}
    assert "now hold" in answers[True]
    assert f'continues in "{heir.title}"' in answers[False]
    assert heir.topic.findtext("AssignedTo") == "engineer@example.org"


def test_without_the_released_file_failures_keep_their_guids(files):
    timbercheck.check(files / "hall.ifc", thickened(files), out=files / "out", only="bcf")
    released, fresh = by_guid(files / "reviewed-2.1.bcf"), by_guid(files / "out" / "hall.bcf")
    assert set(fresh) & set(released) == {guid for guid, topic in released.items() if "Incomplete" not in topic.title}


def test_a_released_topic_of_another_model_takes_no_items(files):
    ours = analyse(files / "hall.ifc", Options())
    (reason,) = (item.assessment.governing.reason for item in ours.items if item.name == "Misspelt floor")
    barn = floors(a=None, file="barn.ifc", project="barn")
    barn = replace(barn, items=tuple(with_reason(item, reason) for item in barn.items))
    merged = write_bcf(barn, previous=read_previous(files / "reviewed-2.1.bcf"))
    assert merged.topic_guids == write_bcf(barn).topic_guids


def with_reason(item, reason):
    old = item.assessment
    checks = tuple(check._replace(message=reason) if check is old.governing else check for check in old.checks)
    return replace(item, assessment=replace(old, checks=checks))


def test_released_topics_outlive_a_rewording_whose_released_template_is_on_record(files, monkeypatch):
    templates = {}

    def put_another_way(message):
        if not hasattr(message, "code"):
            return message
        arguments = {name: put_another_way(argument) for name, argument in message.arguments.items()}
        if not message.code:
            return say("", message.template, **arguments)
        templates[message.code] = message.template
        return say(message.code, f"Put another way: {message.template}", **arguments)

    report = analyse(files / "hall.ifc", Options(project=thickened(files)))
    previous = read_previous(files / "reviewed-2.1.bcf")
    items = tuple(with_reason(item, put_another_way(item.assessment.governing.reason)) for item in report.items)
    reworded, released = replace(report, items=items), {topic.guid for topic in previous.topics}
    released -= of_other_makers(by_guid(files / "reviewed-2.1.bcf"))
    assert set(write_bcf(reworded, previous=previous).topic_guids.values()) != released
    monkeypatch.setattr(worded_causes, "RELEASED_TEMPLATES", templates | worded_causes.RELEASED_TEMPLATES)
    assert set(write_bcf(reworded, previous=previous).topic_guids.values()) == released


def test_the_stored_files_and_those_that_continue_them_are_valid(reviewed, shared):
    version = reviewed.stem.removeprefix("reviewed-")
    for path in (reviewed, next_round(reviewed, reviewed, KLH, version)):
        assert_valid(path.read_bytes(), version, shared)


@pytest.mark.parametrize(("number", "kind"), list(enumerate(["", "slab", "wall", "connection", "beam", "fastener"])))
def test_each_released_kind_keeps_its_number_in_a_guid(number, kind):
    assert Subject.of(Scope.ITEM, kind, "id").guid()[-8:-6] == f"1{number}"


def test_a_guid_has_room_for_every_kind():
    assert len(KINDS) <= 15
