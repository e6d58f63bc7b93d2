"""Slabs and walls that are modelled as several panels: docs/methods/slabs.md and walls.md."""

from dataclasses import replace

import pytest

from tests.engine.loadpath.building import STOREY, Traced, cross_wall, one_span, slab, wall
from tests.engine.loadpath.modelling.verdicts import FLOOR, WALL, assessed, doubts, reasons


def jointed(member, *joints):
    return replace(member, shape=replace(member.shape, joints=joints))


def across(*places):
    return [((x, 0), (x, 6000)) for x in places]


def floor_on(supports, ends, joints, **inputs):
    floor = jointed(slab("floor", (ends[0], 0, ends[1], 6000), inputs={**FLOOR, **inputs}), *joints)
    return Traced([floor, *(cross_wall(f"wall {x}", x) for x in supports)])


@pytest.mark.parametrize("stated", [{}, {"span_mm": 4000.0}])
@pytest.mark.parametrize("joints", [across(1300, 2700), across(300), [((0, 1000), (4000, 3000))]])
def test_a_joint_across_a_span_leaves_the_slab_incomplete(joints, stated):
    assert reasons(floor_on((0, 4000), (-50, 4050), joints, **stated), "floor") == ["slab.joint_in_span"]


def test_panels_along_the_span_pass():
    house = floor_on((0, 4000), (-50, 4050), [((-50, y), (4050, y)) for y in (2000, 4000)])
    assert assessed(house, "floor").status.value == "pass"


def test_a_joint_over_a_wall_gives_two_simple_spans():
    house = floor_on((0, 4000, 8000), (-50, 8050), across(4000))
    assert house.value("floor", "continuous") is False
    assert assessed(house, "floor").status.value == "pass"


def test_a_statement_does_not_close_a_joint():
    house = floor_on((0, 4000, 8000), (-50, 8050), across(4000), continuous=True)
    assert reasons(house, "floor") == ["slab.jointed_not_continuous"]


def test_a_joint_at_a_wall_s_face_is_a_doubt():
    assert doubts(floor_on((0, 4000, 8000), (-50, 8050), across(4050)), "floor") == ["slab.joint_at_face"]


def test_an_overhang_cannot_hang_on_a_joint():
    assert reasons(floor_on((0, 4000), (-50, 5000), across(4000)), "floor") == ["slab.joint_in_span"]


def test_the_panels_tell_which_way_a_slab_on_four_walls_spans():
    left, right, floor = one_span()
    ends = [wall("south", (0, 0), (4000, 0)), wall("north", (0, 6000), (4000, 6000))]
    house = Traced([left, right, *ends, jointed(floor, *across(2000))])
    assert (house.value("floor", "span_mm"), reasons(house, "floor")) == (6000, [])


def in_panels(seams, length=6000, right=((0, 6000),), holes=()):
    floor = slab("floor", (-50, 0, 4050, length), holes=holes, inputs=FLOOR)
    walls = [wall(f"right {a}", (4000, a), (4000, b)) for a, b in right]
    return Traced([jointed(floor, *(((-50, y), (4050, y)) for y in seams)), cross_wall("left", 0), *walls])


@pytest.mark.parametrize(
    ("loose", "sound", "layout"),
    [
        ([6000], [4000], {"length": 6450}),
        ([5950], [5000], {"length": 6450}),
        ([2500, 3500], [3000], {"right": ((0, 2500), (3500, 6000))}),
        ([2400, 3600], [1400, 4600], {"holes": [(2800, 2390, 3600, 3610)]}),
    ],
    ids=["past the walls", "barely on them", "over a gap", "cut through"],
)
def test_no_support_and_no_strip_beside_a_hole_reaches_over_a_joint(loose, sound, layout):
    assert assessed(in_panels(loose, **layout), "floor").status.value == "incomplete"
    assert assessed(in_panels(sound, **layout), "floor").status.value == "pass"


@pytest.mark.parametrize(("seams", "share"), [([], 1.4), ([2000, 3200], 3.0), ([2200], 1.8), ([2600], 1.4)])
def test_what_is_left_of_its_own_panel_carries_a_hole(seams, share):
    # The hole's 800 mm go onto 2 m, onto 2 × 200 mm and onto 1 m; or each half goes onto 1 m.
    strips = in_panels(seams, holes=[(1500, 2200, 2300, 3000)]).system("floor").strips
    assert max(strip.share for strip in strips) == pytest.approx(share)


def in_wall(*joints, **more):
    return Traced([jointed(cross_wall("left", 0, inputs=WALL, **more), *joints), *one_span(inputs=FLOOR)[1:]])


def test_a_wall_of_upright_panels_passes():
    assert assessed(in_wall(((3000, 0), (3000, 2800))), "left").status.value == "pass"


def test_a_level_joint_needs_a_splice_unless_a_floor_holds_it():
    assert in_wall(((0, 1400), (6000, 1400))).system("left").is_spliced
    assert not in_wall(((0, 2900), (6000, 2900)), height=STOREY + 900 + 2000).system("left").is_spliced


def test_a_joint_in_a_lintel_cuts_it_and_one_at_its_end_is_a_doubt():
    door = [(2000, 0, 3200, 2100)]
    assert reasons(in_wall(((2600, 2100), (2600, 2800)), openings=door), "left") == ["wall.joint_in_span"]
    house = in_wall(((2000, 2100), (2000, 2800)), ((3200, 2100), (3200, 2800)), openings=door)
    assert (reasons(house, "left"), doubts(house, "left")) == ([], ["wall.lintel_apart"])
