"""Walls that lean: docs/methods/walls.md."""

import math
from dataclasses import replace

import pytest
import shapely

from engine.model.shapes import Plate
from tests.engine.loadpath.building import HEIGHT, STOREY, Traced, cross_wall, moved, slab
from tests.engine.loadpath.modelling.verdicts import FLOOR, WALL, assessed


def leaning(degrees, top=0.0, z=0, height=HEIGHT, **more):
    """Its top is at x = `top`, and its foot further towards -x."""
    sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    face = shapely.box(0, 0, 6000, height / cos)
    plate = Plate((top - height * sin / cos, 0, z), (0, 1, 0), (sin, 0, cos), (cos, 0, -sin), face, 100)
    return replace(cross_wall("leaning", 0, inputs=WALL, **more), shape=plate)


def bay(degrees):
    return [leaning(degrees), cross_wall("right", 4000), slab("floor", (-50, 0, 4050, 6000), inputs=FLOOR)]


@pytest.mark.parametrize(
    ("degrees", "turn", "mirror"), [(2, 0, False), (8, 37, False), (-8, 200, True), (25, 90, True)]
)
def test_it_carries_the_floor_and_must_be_tied_for_the_tangent_of_its_load(degrees, turn, mirror):
    members = [moved(m, turn, mirror=mirror) for m in bay(degrees)]
    members[2] = replace(members[2], inputs={k: v for k, v in members[2].inputs.items() if k != "span_direction_deg"})
    house, lean = Traced(members), math.radians(abs(degrees))
    assert house.value("floor", "span_mm") == 4000
    assert house.axial("leaning") == pytest.approx((2.5 * 2.05, 2.0 * 2.05), rel=0.01)
    weight = 0.5 * 2.8 / math.cos(lean)
    assert house.balance["permanent"].arrived_kn == pytest.approx(6 * (2.5 * 4.1 + 1.4 + weight), rel=0.001)
    (tie,) = [each for each in assessed(house, "leaning").requirements if each.what.code == "wall.tie_leaning"]
    by_statics = (1.35 * (2.5 * 2.05 + weight / 2) + 1.5 * 2.0 * 2.05) * math.tan(lean)
    assert by_statics < tie.force_kn < 1.15 * by_statics


def test_a_sound_one_passes_and_is_used_more_the_more_it_leans():
    results = [assessed(Traced(bay(degrees)), "leaning") for degrees in (0, 8, 25)]
    assert {result.status.value for result in results} == {"pass"}
    assert results[0].utilisation < results[1].utilisation < results[2].utilisation


def test_one_that_snow_can_lie_on_is_incomplete():
    assert assessed(Traced(bay(35)), "leaning").status.value == "incomplete"


def test_it_stands_on_the_wall_under_its_foot():
    foot = -HEIGHT * math.tan(math.radians(15))
    lower = [cross_wall("under", foot), cross_wall("right", 4000), slab("floor", (foot - 50, 0, 4050, 6000))]
    house = Traced([*lower, leaning(15, z=STOREY)])
    assert house.item("leaning").supported_by == ("under",)
    assert max(house.system("under").piers[0].offsets) == 0


def test_a_floor_at_half_its_height_spans_to_where_it_meets_the_wall():
    x = -HEIGHT * math.tan(math.radians(10))
    members = [leaning(10, height=2 * HEIGHT), cross_wall("right", 4000), slab("floor", (x, 0, 4050, 6000))]
    assert Traced(members).value("floor", "span_mm") == pytest.approx(4000 - x, abs=1)


def test_with_a_free_top_its_foot_takes_the_moment_of_its_weight():
    members = [*bay(0)[1:], cross_wall("left", 0), leaning(20, top=-3000, height=1500)]
    result = assessed(Traced(members), "leaning", wind_kn_m2=0.0)
    (foot,) = [each for each in result.requirements if each.what.code == "wall.fix_foot"]
    weight, lever = 0.45 * 1.5 / math.cos(math.radians(20)), 0.75 * math.tan(math.radians(20))
    assert 1.35 * weight * lever < foot.what.arguments["moment"] < 2 * 1.35 * weight * lever
