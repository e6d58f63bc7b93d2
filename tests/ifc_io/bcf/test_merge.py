import random
import uuid
from dataclasses import replace

import pytest
from lxml import etree

from engine.model.messages import say
from engine.results.report import Skipped
from ifc_io.bcf.reviewed import loses_review
from tests.ifc_io.bcf.files import assert_valid, discuss, edited, topics, unzipped, zipped
from tests.ifc_io.bcf.reports import beam, connection, floors, guid, item, report, slab, write_bcf

QUESTION = "Can we thicken it?"


def discussed(model, **options):
    return edited(write_bcf(model, **options).data, discuss)


def close(topic):
    topic.set("TopicStatus", "Closed")


def setting(name, text):
    def change(topic):
        topic.find(name).text = text

    return change


@pytest.mark.parametrize("earlier", ["2.1", "3.0"])
def test_a_topic_closes_when_it_holds_and_reopens_when_it_fails_again(earlier, version, again):
    data = again(discussed(floors(a=1.3), version=earlier), floors(a=0.9), version=version)
    (topic,) = topics(data)
    assert topic.status == "Closed"
    assert topic.comments == [QUESTION, "Closed by timbercheck: it now holds, at 0.90, on assumed inputs."]
    (topic,) = topics(again(data, floors(a=1.1), version=earlier))
    assert (topic.status, topic.topic.findtext("AssignedTo")) == ("Open", "engineer@example.org")
    assert topic.comments[2].startswith("Reopened by timbercheck: it fails again")
    assert "1.10" in topic.title


@pytest.mark.parametrize("today", [floors(a=1.3), floors(a=0.9), floors(a=None), floors(b=0.5)])
def test_a_second_run_changes_nothing(today, version, again):
    once = again(discussed(floors(a=1.3)), today, version=version)
    assert unzipped(again(once, today, version=version)) == unzipped(once)


def test_a_merged_file_is_valid(version, again, shared):
    data = discussed(floors(a=1.3, b=1.3, c=1.3, d=1.3, e=None))
    assert_valid(again(data, floors(a=1.1, b=0.5, c=None), version=version), version, shared)


def test_a_failure_that_can_no_longer_be_checked_stays_open_until_it_holds(again):
    data = again(discussed(floors(a=1.3)), floors(a=None))
    cause, failure = topics(data)
    assert (cause.status, failure.status, failure.related) == ("Open", "Open", [cause.guid])
    assert "may still fail: state span_mm" in failure.comments[-1]
    assert [topic.status for topic in topics(again(data, floors(a=0.5)))] == ["Closed", "Closed"]


def test_a_cause_that_gives_way_to_a_failure_points_to_it(again):
    failure, cause = topics(again(discussed(floors(a=None)), floors(a=1.3)))
    assert (cause.status, cause.related) == ("Closed", [failure.guid])
    assert "not settled" in cause.comments[-1]


@pytest.mark.parametrize("grouped", [False, True])
def test_switching_grouping_hands_the_failures_on_and_calls_nothing_fixed(grouped, again):
    model = floors(a=1.3, b=1.2)
    data = again(discussed(model, grouped=not grouped), model, grouped=grouped)
    live = [topic for topic in topics(data) if topic.status == "Open"]
    assert sorted(element for topic in live for element in topic.selected) == sorted([guid("Floor a"), guid("Floor b")])
    assert {topic.topic.findtext("AssignedTo") for topic in live} == {"engineer@example.org"}
    for old in topics(data)[len(live) :]:
        assert old.comments[0] == QUESTION
        assert "not settled" in old.comments[1]
        assert set(old.related) == {topic.guid for topic in live}
    back = [topic for topic in topics(again(data, model, grouped=not grouped)) if topic.status == "Open"]
    assert all(topic.comments[0] == QUESTION and "it still fails" in topic.comments[-1] for topic in back)


def test_a_group_keeps_its_topic_down_to_the_last_item(again):
    data = again(discussed(floors(a=1.3, b=1.2), grouped=True), floors(a=0.5, b=1.2), grouped=True)
    (topic,) = topics(data)
    assert (topic.status, topic.comments, topic.selected) == ("Open", [QUESTION], [guid("Floor b")])
    assert topics(again(data, floors(a=0.5, b=0.6), grouped=True))[0].status == "Closed"


@pytest.mark.parametrize("today", [floors(c=0.5), floors(b=0.5, file="revision 2.ifc", project="new id")])
def test_a_topic_closes_when_its_element_is_gone(today, again):
    (topic,) = topics(again(discussed(floors(a=1.3, b=0.5)), today))
    assert (topic.status, topic.comments[-1]) == ("Closed", "Closed by timbercheck: it is no longer in the model.")


def test_an_ignored_element_is_not_said_to_hold(again):
    today = replace(floors(), skipped=(Skipped(guid("Floor a"), "ignored by a rule"),))
    (topic,) = topics(again(discussed(floors(a=1.3)), today))
    assert topic.comments[-1].endswith("does not mean that it holds: ignored by a rule.")


@pytest.mark.parametrize(
    "other", [{"file": "barn.ifc", "project": "barn"}, {"file": "barn.ifc"}, {"project": "barn"}], ids=str
)
def test_topics_about_another_model_are_left_alone(other, read, again):
    house, barn = floors(a=1.3, b=None), floors(x=1.3, y=None, **other)
    issues = write_bcf(barn, previous=read(discussed(house)))
    assert [(topic.status, topic.comments) for topic in topics(issues.data)] == 2 * [("Open", [])] + 2 * [
        ("Open", [QUESTION])
    ]
    assert "2 open topics" in issues.warnings[0]
    assert len(topics(again(again(issues.data, house), barn))) == 4


def test_equal_tags_in_another_model_prove_nothing(again):
    barn = floors(a=0.5, export="barn", file="barn.ifc", project="barn")
    assert topics(again(discussed(floors(a=1.3)), barn))[0].status == "Open"


def test_a_topic_follows_its_tag_when_global_ids_change(read, again):
    data = discussed(floors(a=1.3, b=1.2))
    issues = write_bcf(floors(a=1.3, b=0.5, export="second", file="revision 2.ifc"), previous=read(data))
    still, mended = topics(issues.data)
    assert (still.guid, still.comments) == (topics(data)[0].guid, [QUESTION])
    assert issues.topic_guids == {guid("secondFloor a"): still.guid}
    assert still.selected == [guid("secondFloor a")]
    assert "now holds" in mended.comments[-1]
    third = topics(again(issues.data, floors(a=1.3, b=1.3, export="third")))
    assert [(topic.status, topic.comments[0]) for topic in third] == 2 * [("Open", QUESTION)]


def test_each_end_of_a_joist_follows_its_own_tags(again):
    def bay(export, left, right):
        joist = beam("joist", (0, 0, 0), (3000, 0, 0), export)
        headers = [beam(f"header {x}", (x, -900, 0), (x, 900, 0), export) for x in (-50, 3050)]
        return report([joist, *headers], [connection(joist, headers[0], left), connection(joist, headers[1], right)])

    found = topics(again(discussed(bay("", 1.3, 1.2)), bay("second", 0.5, 1.2)))
    assert [(topic.title[:20], topic.status) for topic in found] == [
        ("joist on header 3050", "Open"),
        ("joist on header -50:", "Closed"),
    ]


def test_a_status_and_priority_that_people_set_stay_while_it_fails(again):
    data = edited(discussed(floors(a=1.3)), setting("Priority", "Low"))
    data = edited(data, lambda topic: topic.set("TopicStatus", "In progress"))
    (topic,) = topics(again(again(data, floors(a=1.1)), floors(a=1.5)))
    assert (topic.status, topic.topic.findtext("Priority"), topic.comments) == ("In progress", "Low", [QUESTION])


def test_our_own_priority_follows_the_utilisation(again):
    assert topics(again(discussed(floors(a=1.3)), floors(a=1.1)))[0].topic.findtext("Priority") == "Normal"


@pytest.mark.parametrize("status", ["CLOSED", "Resolved", "Geschlossen", "Erledigt"])
def test_a_topic_that_people_closed_reopens_if_it_still_fails(status, again):
    data = edited(discussed(floors(a=1.3)), lambda topic: topic.set("TopicStatus", status))
    (topic,) = topics(again(data, floors(a=1.3)))
    assert topic.status == "Open"
    assert "it still fails" in topic.comments[-1]


def test_words_that_people_wrote_into_our_description_are_kept_once(again):
    data = edited(write_bcf(floors(a=1.3)).data, setting("Description", "Agreed on site: prop it."))
    (topic,) = topics(again(again(data, floors(a=1.2)), floors(a=1.1)))
    (comment,) = topic.comments
    assert "Agreed on site: prop it." in comment
    assert "22 mm against 20 mm" in topic.description


def test_a_snapshot_that_people_drew_on_is_kept_beside_ours(again):
    files = unzipped(write_bcf(floors(a=1.3)).data)
    files |= {name: b"with a red pen" for name in files if name.endswith(".png")}
    (topic,) = topics(again(again(zipped(files), floors(a=1.3)), floors(a=1.3)))
    ours, theirs = (topic.files[name] for name in topic.markup.xpath("//Snapshot/text()"))
    assert (ours[:4], theirs) == (b"\x89PNG", b"with a red pen")


def test_our_old_viewpoint_is_replaced_unless_a_comment_refers_to_it(again):
    def point_at_view(topic):
        discuss(topic)
        markup = topic.getparent()
        etree.SubElement(markup.find("Comment"), "Viewpoint", Guid=markup.find("Viewpoints").get("Guid"))

    data, moved = write_bcf(floors(a=1.3)).data, floors(b=0.5, a=1.3)
    assert len(topics(again(data, moved))[0].markup.findall("Viewpoints")) == 1
    (topic,) = topics(again(edited(data, point_at_view), moved))
    assert topic.markup.xpath("Viewpoints/@Guid")[1:] == topic.markup.xpath("Comment/Viewpoint/@Guid") != []


def keep_only_the_guid(topic):
    topic.set("Guid", "{" + topic.get("Guid").upper() + "}")
    topic.getparent()[:] = [topic]
    topic[:] = []


def give_a_new_guid(topic):
    topic.set("Guid", str(uuid.uuid5(uuid.NAMESPACE_OID, topic.get("Guid"))))
    topic.find("CreationAuthor").text = "importer@example.org"
    topic.find("Description").text = " ".join(topic.findtext("Description").split())


@pytest.mark.parametrize("rewrite", [keep_only_the_guid, give_a_new_guid])
def test_our_topics_are_recognised_after_another_tool_rewrote_them(rewrite, again):
    data = edited(write_bcf(floors(a=1.3, b=1.2)).data, rewrite)
    data = zipped({name: content for name, content in unzipped(data).items() if not name.endswith(".bcfv")})
    for _ in range(2):
        data = again(data, floors(a=1.3, b=0.5))
        assert [(topic.status, len(topic.comments)) for topic in topics(data)] == [("Open", 0), ("Closed", 1)]


def test_a_copy_that_somebody_made_of_our_topic_is_theirs(again):
    data = write_bcf(floors(a=1.3)).data
    copy = {f"copy of {name}": content for name, content in unzipped(edited(data, give_a_new_guid)).items()}
    found = topics(again(zipped(unzipped(data) | copy), floors(a=0.5)))
    assert [topic.status for topic in found] == ["Closed", "Open"]


def test_two_elements_with_one_global_id_keep_a_topic_each(again):
    first = slab("twin")
    second = replace(first, id=f"{first.id}#2")
    twins = [item(first, 1.3), replace(item(second, 1.2), guids=(first.guid,))]
    data = discussed(report([first, second], twins))
    found = topics(again(data, report([first, second], [item(first, 0.5), twins[1]])))
    assert [(topic.title[-4:], topic.status) for topic in found] == [("1.20", "Open"), ("1.30", "Closed")]


def test_a_connection_that_is_lost_with_its_joists_geometry_stays_open(again):
    joist, header = beam("joist", (0, 0, 0), (3000, 0, 0)), beam("header", (-50, -900, 0), (-50, 900, 0))
    data = discussed(report([joist, header], [connection(joist, header, 1.3)]))
    _, lost = topics(again(data, report([header], [item(joist, None, reason=say("test.no_body", "it has no body"))])))
    assert lost.status == "Open"
    assert "may still fail: it has no body" in lost.comments[-1]


def fasteners(export="", **utilisations):
    panel = slab("Floor", export=export)
    groups = [
        replace(item(panel, used), id=f"{panel.id}:fastener:{name}", kind="fastener", name=name)
        for name, used in utilisations.items()
    ]
    return report([panel], groups)


def test_another_group_of_fasteners_does_not_stand_for_one_that_is_gone(again):
    (topic,) = topics(again(discussed(fasteners(anchor=3.0, bracket=0.2)), fasteners(bracket=0.2)))
    assert topic.comments[-1].endswith("it is no longer checked, which does not mean that it holds.")


def test_each_group_of_fasteners_follows_its_panel_through_new_global_ids(again):
    data = discussed(fasteners(anchor=3.0, bracket=1.5))
    for export in ("second", "second", "third"):
        data = again(data, fasteners(export, anchor=3.0, bracket=1.5))
        assert [(topic.status, topic.comments) for topic in topics(data)] == 2 * [("Open", [QUESTION])]


def test_each_plane_of_a_roof_follows_its_tag(again):
    def roof(export):
        first = slab("Roof", export=export)
        second = replace(first, id=f"{first.id}#2")
        return report([first, second], [item(first, 1.3), replace(item(second, 1.2), guids=(first.guid,))])

    found = topics(again(discussed(roof("")), roof("second")))
    assert [(topic.status, topic.comments) for topic in found] == 2 * [("Open", [QUESTION])]


def test_a_topic_follows_the_twin_that_got_a_global_id_of_its_own(again):
    weak, sound = slab("Weak"), slab("Sound", 5000)
    twin = replace(sound, id=f"{weak.id}#2", guid=weak.guid)
    data = discussed(report([weak, twin], [item(weak, 1.3), replace(item(twin, 0.5), guids=(weak.guid,))]))
    mended, left = slab("Weak", export="new"), replace(twin, id=weak.id)
    (topic,) = topics(again(data, report([mended, left], [item(mended, 1.3), item(left, 0.5)])))
    assert (topic.status, topic.comments, topic.selected) == ("Open", [QUESTION], [mended.guid])


def test_a_group_is_not_said_to_hold_where_a_member_is_no_longer_checked(again):
    (topic,) = topics(again(discussed(floors(a=1.3, b=1.2), grouped=True), floors(a=0.5), grouped=True))
    assert "what is still checked now holds" in topic.comments[-1]
    assert topic.comments[-1].endswith("not shown to hold: 1 element of this topic.")


def test_a_member_that_leaves_its_group_unmended_is_handed_on_once(again):
    today = floors(a=1.3, b=None)
    data = again(discussed(floors(a=1.3, b=1.2), grouped=True), today, grouped=True)
    group, cause = topics(data)
    assert "not settled: Floor b" in group.comments[-1]
    assert (group.related, cause.topic.findtext("AssignedTo")) == ([cause.guid], "engineer@example.org")
    assert unzipped(again(data, today, grouped=True)) == unzipped(data)


def test_a_priority_stays_theirs_after_ours_has_been_the_same(again):
    data = edited(discussed(floors(a=1.1)), setting("Priority", "High"))
    assert topics(again(again(data, floors(a=1.5)), floors(a=1.1)))[0].topic.findtext("Priority") == "High"


def test_a_topic_that_people_closed_reopens_if_it_can_no_longer_be_checked(again):
    data = edited(discussed(floors(a=1.3)), close)
    assert [topic.status for topic in topics(again(data, floors(a=None)))] == ["Open", "Open"]


def anonymous(topic):
    etree.SubElement(etree.SubElement(topic.getparent(), "Comment"), "Comment").text = QUESTION


def in_utf_16(data):
    files = unzipped(edited(data, discuss))
    markups = {name: etree.fromstring(content) for name, content in files.items() if name.endswith("markup.bcf")}
    return zipped(files | {name: etree.tostring(root, encoding="utf-16") for name, root in markups.items()})


@pytest.mark.parametrize(
    "review",
    [in_utf_16, lambda data: edited(data, anonymous), lambda data: edited(data, setting("Description", "Prop it."))],
    ids=["utf-16", "no author or guid", "description"],
)
def test_any_review_is_lost_by_a_fresh_file_and_not_by_a_merged_one(review, again, tmp_path):
    fresh, earlier = write_bcf(floors(a=1.3)).data, tmp_path / "earlier.bcf"
    earlier.write_bytes(review(fresh))
    assert loses_review(earlier, fresh)
    assert not loses_review(earlier, again(review(fresh), floors(a=1.1)))


def test_a_global_id_that_is_still_there_beats_a_renumbered_tag(again):
    def model(*tags):
        slabs = [replace(slab(name), tag=tag) for name, tag in zip(("Floor 10", "Floor 1"), tags, strict=True)]
        return report(slabs, map(item, slabs, (1.3, 0.4)))

    (topic,) = topics(again(discussed(model("1", "2")), model("2", "1")))
    assert (topic.status, topic.comments) == ("Open", [QUESTION])


def test_an_accepted_failure_stays_closed_beside_an_incomplete_connection(again):
    joist, header = beam("joist", (0, 0, 0), (3000, 0, 0)), beam("header", (-50, -900, 0), (-50, 900, 0))
    data = edited(write_bcf(report([joist, header], [item(joist, 1.05)])).data, close)
    _, accepted = topics(again(data, report([joist, header], [connection(joist, header, None)])))
    assert (accepted.status, accepted.comments) == ("Closed", [])


@pytest.mark.parametrize("seed", range(12))
def test_a_second_run_changes_nothing_after_any_history(seed, again):
    chance, data = random.Random(seed), write_bcf(floors(a=1.3, b=1.2), grouped=True).data
    for _ in range(3):
        data = edited(data, close) if chance.random() < 0.5 else data
        results = {name: chance.choice([1.3, 1.1, 0.5, None]) for name in chance.sample("abc", chance.randint(2, 3))}
        today, grouped = floors(chance.choice(["", "", "new"]), **results), chance.random() < 0.7
        data = again(data, today, grouped=grouped)
        assert unzipped(again(data, today, grouped=grouped)) == unzipped(data)
