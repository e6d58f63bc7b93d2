import io
import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from PIL import Image

from plugin.snapshots import photographer
from plugin.snapshots.depth import back_to_front
from plugin.snapshots.solids import Boxes
from tests.ifc_io.bcf.files import on_screen, topics, vector
from tests.ifc_io.bcf.reports import beam, connection, guid, item, report, room, slab, wall, write_bcf

FAR = (2e9, -1.5e9, 350_000.0)


def picture(topic):
    return np.asarray(Image.open(io.BytesIO(topic.files["snapshot.png"])).convert("RGB")).astype(int)


def is_red(topic, point_mm):
    pixels, (x, y) = picture(topic), on_screen(topic, point_mm)
    height, width, _ = pixels.shape
    red, green, _ = pixels[round(height / 2 * (1 - y)), round(width / 2 + x * height / 2)]
    return red > 2 * green


def only_topic(members, subject, **where):
    (topic,) = topics(write_bcf(report(members, [subject], **where)).data)
    return topic


@pytest.mark.parametrize("name", ["floor", "ceiling", "inner", "south", "east"])
def test_far_from_the_origin_the_camera_frames_a_panel_and_the_snapshot_shows_all_of_it(name):
    parts = room()
    plate = parts[name].shape
    topic = only_topic(parts.values(), item(parts[name], 1.5), origin=FAR)
    _, _, length, height = plate.outline.bounds
    corners = [np.add(plate.point(u, v), FAR) for u in (0, length) for v in (0, height)]
    assert 0.5 < np.abs([on_screen(topic, corner) for corner in corners]).max() < 1
    for u, v in itertools.product((0.1, 0.5, 0.9), repeat=2):
        assert is_red(topic, np.add(plate.point(u * length, v * height), FAR))


def test_the_viewpoint_hides_what_stands_in_the_way_and_keeps_other_neighbours():
    parts = room()
    topic = only_topic(parts.values(), item(parts["inner"], 1.5))
    assert topic.view.xpath("//Visibility/@DefaultVisibility") == ["false"]
    visible = set(topic.view.xpath("//Exceptions/Component/@IfcGuid"))
    assert {guid("inner"), guid("floor"), guid("east")} <= visible
    assert not {guid("ceiling"), guid("west")} & visible
    pixels = picture(topic)
    assert ((np.ptp(pixels, axis=2) < 15) & (pixels[..., 0] < 250)).mean() > 0.1


def test_openings_are_drawn_open():
    holes = shapely.box(1000, 900, 2000, 2100) | shapely.box(3000, 900, 4000, 2100)
    panel = wall("pierced", 0, 0, outline=shapely.box(0, 0, 5000, 2920) - holes)
    topic = only_topic([panel], item(panel, 1.5))
    assert [is_red(topic, (x, 0, 1500)) for x in (500, 1500, 2500, 3500)] == [True, False, True, False]


def test_a_connection_is_framed_closely_with_joist_and_header_selected():
    parts = room()
    joint = connection(parts["joist"], parts["header"], 1.5)
    topic = only_topic(parts.values(), joint)
    assert topic.selected == [guid("joist"), guid("header")]
    assert on_screen(topic, joint.at) == pytest.approx((0, 0), abs=1e-3)
    assert math.dist(vector(topic, "CameraViewPoint"), np.array(joint.at) / 1000) < 2
    assert is_red(topic, (2900, 2000, 2800))


@pytest.mark.parametrize(
    "broken",
    [
        beam("no length", (0, 0, 0), (0, 0, 0)),
        beam("not a number", (0, 0, math.nan), (1000, 0, 0)),
        slab("crosses itself", outline=shapely.Polygon([(0, 0), (4000, 3000), (4000, 0), (0, 2000)])),
        replace(slab("empty"), shape=replace(slab("empty").shape, outline=shapely.Polygon())),
    ],
    ids=lambda member: member.name,
)
def test_broken_geometry_still_gets_a_camera_and_a_snapshot(broken):
    for members in ([], [broken], [broken, *room().values()]):
        topic = only_topic(members, item(broken, 1.5))
        assert topic.selected == [broken.guid]
        assert np.isfinite(vector(topic, "CameraViewPoint")).all()
        assert np.ptp(picture(topic)) > 0


def test_a_joint_that_lies_off_its_members_still_gets_a_topic():
    parts = room()
    joint = replace(connection(parts["joist"], parts["header"], 1.5), at=(90_000.0, 0.0, 0.0))
    assert only_topic(parts.values(), joint).selected == list(joint.guids)


def test_equal_surroundings_are_painted_once_and_as_they_would_be_alone(monkeypatch):
    slabs = [slab(f"Floor {at}", 5000.0 * at) for at in range(30)]
    alone = only_topic(slabs, item(slabs[7], 1.5))
    painted, paint = [], photographer.paint
    monkeypatch.setattr(photographer, "paint", lambda *arguments: painted.append(1) or paint(*arguments))
    found = {topic.guid: topic for topic in topics(write_bcf(report(slabs, [item(s, 1.5) for s in slabs])).data)}
    assert len(painted) <= 4
    assert found[alone.guid].files["snapshot.png"] == alone.files["snapshot.png"]
    assert found[alone.guid].files["viewpoint.bcfv"] == alone.files["viewpoint.bcfv"]


def test_small_pictures_of_a_file_with_many_topics_still_match_their_camera(monkeypatch):
    monkeypatch.setattr(photographer, "MANY_TOPICS", 0)
    parts = room()
    topic = only_topic(parts.values(), item(parts["inner"], 1.5))
    assert picture(topic).shape == (240, 320, 3)
    assert [is_red(topic, (1500, y, 1500)) for y in (-400, 300, 3700)] == [False, True, True]


def test_a_post_is_painted_over_the_floor_it_stands_on_although_its_centre_is_farther():
    post, floor = ((0, 9000, 1500), (100, 100, 1500)), ((0, 0, -100), (10_000, 10_000, 100))
    centres, halves = np.array([post, floor], dtype=float).transpose(1, 0, 2)
    boxes = Boxes(np.array([centres] * 2), np.array([[np.eye(3)] * 2] * 2), np.array([halves] * 2))
    above, below = (0, -20_000, 9000.0), (0, -20_000, -9000.0)
    assert back_to_front(boxes, np.full((2, 2), True), np.array([above, below])).tolist() == [[1, 0], [0, 1]]


def test_a_topic_looks_the_same_whatever_else_is_photographed_with_it():
    parts = room()
    lonely = slab("lonely", 90_000.0)
    members = [*parts.values(), lonely]
    items = [*(item(member, 1.5) for member in members), connection(parts["joist"], parts["header"], 1.5)]
    together = {topic.guid: topic.files for topic in topics(write_bcf(report(members, items)).data)}
    for alone in (only_topic(members, each) for each in items):
        for name in ("snapshot.png", "viewpoint.bcfv"):
            assert together[alone.guid][name] == alone.files[name]


def test_a_floor_that_blocks_the_view_only_far_from_the_subject_is_hidden_too():
    joist = beam("joist", (0, 0, 0), (2000, 0, 0))
    above = slab("above", -20_000, -20_000, 1200, shapely.box(0, 0, 40_000, 40_000))
    assert only_topic([joist, above], item(joist, 1.5)).view.xpath("//Exceptions//@IfcGuid") == [joist.guid]
