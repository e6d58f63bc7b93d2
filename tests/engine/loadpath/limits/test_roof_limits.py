"""Floor or roof, build-ups, and roofs of finishes alone: docs/methods/slabs.md and joists.md."""

from dataclasses import replace

import pytest

from engine.model.inputs import assumed
from engine.model.messages import verbatim
from tests.engine.loadpath.building import (
    DEFAULTS,
    HEIGHT,
    STOREY,
    Traced,
    beam,
    cross_wall,
    one_span,
    project,
    slab,
    wall,
)
from tests.engine.loadpath.limits.probes import bay, between, doubts, finish, header, tan

BOTH = "floor and roof"
HEAVY_SNOW = replace(DEFAULTS, roof={**DEFAULTS.roof, **project(snow_kn_m2=6.0)})
USUAL_FLOOR = replace(DEFAULTS, floor={**DEFAULTS.floor, "permanent_kn_m2": assumed(1.5, verbatim("a usual floor"))})


def floor_of(length, width, **more):
    """Of no stated use."""
    walls = [cross_wall("left", 0, length=width), cross_wall("right", length, length=width)]
    return [*walls, slab("floor", (0, 0, length, width), inputs={}, **more)]


def use_under(cover, length, width, defaults=DEFAULTS, **more):
    roof = slab("roof", cover, 2 * STOREY, is_roof=True, inputs={}, **more)
    return Traced([*floor_of(length, width), roof], defaults).value("floor", "use")


@pytest.mark.parametrize(("slope", "is_roof"), [(1, False), (1.08, False), (1.12, True)])
def test_a_slab_that_slopes_by_more_than_1_degree_is_a_roof(slope, is_roof):
    assert (Traced(floor_of(4000, 3000, slope=slope)).value("floor", "use") == "roof") == is_roof


@pytest.mark.parametrize(("slope", "category"), [(3, "A"), (3.2, "H")])
def test_a_joist_that_slopes_by_more_than_3_degrees_gets_a_roofs_loads(slope, category):
    joist = between(beam("joist", (0, 0), (1, 0)), (0, 0, 2650), (4000, 0, 2650 + 4000 * tan(slope)))
    assert Traced([*header("header", -60), joist]).value("joist", "category") == category


@pytest.mark.parametrize(("open_length", "use"), [(1250, "floor"), (1253, BOTH)])
def test_a_floor_gets_snow_once_more_than_a_quarter_of_it_is_open(open_length, use):
    assert use_under((open_length, 0, 5000, 6000), 5000, 6000) == use


def test_an_open_band_across_the_middle_of_a_floor_brings_snow():
    """58 % of the floor is open."""
    roofs = [slab(f"roof {x}", (x, 0, x + 2100, 6000), 2 * STOREY, is_roof=True, inputs={}) for x in (0, 7900)]
    assert Traced([*floor_of(10_000, 6000), *roofs]).value("floor", "use") == BOTH


def test_an_open_corner_of_23_percent_brings_no_snow():
    cover = [(2400, 0), (5000, 0), (5000, 6000), (0, 6000), (0, 2900), (2400, 2900)]
    assert use_under(cover, 5000, 6000) == "floor"


@pytest.mark.parametrize(
    ("length", "width", "open_corner", "use"), [(3000, 3000, (1500, 1500), "floor"), (8000, 1800, (6200, 600), BOTH)]
)
def test_a_floor_with_more_than_a_quarter_open_gets_heavy_snow(length, width, open_corner, use):
    """25 % and 26 % are open, and both are under 4 m²."""
    x, y = open_corner
    cover = [(x, 0), (length, 0), (length, width), (0, width), (0, y), (x, y)]
    assert use_under(cover, length, width, HEAVY_SNOW) == use


@pytest.mark.parametrize(("width", "use"), [(5000, "floor"), (5008, BOTH)])
def test_a_terrace_of_more_than_4_m2_gets_heavy_snow(width, use):
    assert use_under((800, 0, 4800, width), 4800, width, HEAVY_SNOW) == use


@pytest.mark.parametrize(("snow", "use"), [(2.0, "floor"), (2.01, BOTH)])
def test_snow_is_heavy_once_it_is_more_than_the_floors_imposed_load(snow, use):
    defaults = replace(DEFAULTS, roof={**DEFAULTS.roof, **project(snow_kn_m2=snow)})
    assert use_under((800, 0, 4800, 8000), 4800, 8000, defaults) == use


@pytest.mark.parametrize(("width", "use"), [(2000, "floor"), (2002, BOTH)])
def test_a_hole_up_to_2_m_wide_lets_no_snow_in(width, use):
    assert use_under((-1000, -1000, 3000, 5000), 2000, 4000, holes=[(0, 0, width, 4000)]) == use


@pytest.mark.parametrize(
    ("slope", "rise", "use"), [(0, 900, BOTH), (0, 901, "floor"), (10, 100, BOTH), (10.5, 100, "floor")]
)
def test_a_roof_covers_a_floor_if_its_middle_is_over_1_m_above_it_or_if_it_is_steeper_than_10_degrees(slope, rise, use):
    roof = slab("roof", (0, 0, 4000, 3000), STOREY + rise, slope=slope, is_roof=True, inputs={})
    assert Traced([*floor_of(4000, 3000), roof]).value("floor", "use") == use


def use_of_roof_under_a_room(width=6000, wall_height=2500, clear=2500, slope=0):
    """The room is 800 mm long, and as wide as the roof."""
    room = [wall("upper", (0, 0), (800, 0), STOREY, height=wall_height)]
    room.append(slab("top", (0, 0, 800, width), STOREY + clear - 100, slope=slope, is_roof=True, inputs={}))
    return Traced([*floor_of(4800, width, is_roof=True, slope=slope), *room]).value("floor", "use")


@pytest.mark.parametrize(("width", "use"), [(5000, "roof"), (5008, BOTH)])
def test_a_flat_roof_with_more_than_4_m2_of_rooms_on_it_is_a_floor_too(width, use):
    assert use_of_roof_under_a_room(width) == use


@pytest.mark.parametrize(
    ("wall_height", "clear", "use"), [(2001, 2001, BOTH), (2000, 2001, "roof"), (2001, 2000, "roof")]
)
def test_a_room_on_a_roof_is_over_2_m_high(wall_height, clear, use):
    assert use_of_roof_under_a_room(wall_height=wall_height, clear=clear) == use


@pytest.mark.parametrize(("slope", "use"), [(10, BOTH), (10.5, "roof")])
def test_a_roof_steeper_than_10_degrees_has_no_room_on_it(slope, use):
    assert use_of_roof_under_a_room(slope=slope) == use


@pytest.mark.parametrize(("rise", "loads"), [(2000, (0.3, 0.25)), (2001, (1.5, 2.0))])
def test_joists_under_a_roof_that_rises_up_to_2_m_above_them_are_a_ceiling(rise, loads):
    eaves = HEIGHT + rise - 200
    walls = [wall(f"wall {x}", (x, -3000), (x, 3000), height=eaves) for x in (-500, 4500)]
    roof = slab("roof", (-500, -3000, 4500, 3000), eaves, is_roof=True, inputs={})
    house = Traced([*bay(-600, 0, 600), *walls, roof])
    assert (house.value("joist", "permanent_kn_m2"), house.value("joist", "imposed_kn_m2")) == loads


@pytest.mark.parametrize(("thickness", "permanent"), [(100, 0.5), (99, 1.5)])
def test_a_build_up_under_a_third_of_the_assumed_load_gives_way_to_it(thickness, permanent):
    house = Traced([*one_span(), finish("screed", (0, 0, 4000, 6000), STOREY, thickness)], USUAL_FLOOR)
    assert house.value("floor", "permanent_kn_m2") == permanent


@pytest.mark.parametrize(("length", "permanent"), [(1000, 1.5), (1001, 2.0)])
def test_a_finish_of_up_to_1_m2_is_no_part_of_a_large_slabs_build_up(length, permanent):
    house = Traced([*one_span(), finish("plinth", (1000, 1000, 1000 + length, 2000), STOREY, 400)], USUAL_FLOOR)
    assert house.value("floor", "permanent_kn_m2") == permanent


def roof_of_finishes(outline, z=HEIGHT, thickness=200, **more):
    return finish("roof", outline, z, thickness, is_roof=True, **more)


@pytest.mark.parametrize(("thickness", "carried"), [(100, ("roof",)), (99, ())])
def test_a_roof_of_finishes_brings_its_load_down_from_100_mm_of_thickness(thickness, carried):
    roof = roof_of_finishes((0, 0, 4000, 6000), thickness=thickness)
    assert Traced([cross_wall("left", 0), cross_wall("right", 4000), roof]).item("left").carries == carried


@pytest.mark.parametrize(("count", "carried"), [(4, ()), (3, ("roof",))])
def test_a_roof_of_finishes_is_the_deck_of_four_joists_and_spans_between_three(count, carried):
    house = Traced([*bay(*range(0, 600 * count, 600)), roof_of_finishes((0, 0, 4000, 600 * (count - 1)))])
    assert house.item("joist").carries == carried


@pytest.mark.parametrize(("drop", "carried"), [(300, ("roof",)), (301, ())])
def test_the_rafters_within_a_roof_of_finishes_reach_a_purlin_300_mm_below_it(drop, carried):
    house = Traced([*bay(0, 3000), roof_of_finishes((0, 0, 4000, 3000), HEIGHT + drop)])
    assert house.item("joist").carries == carried


@pytest.mark.parametrize(("slope", "is_deck"), [(5, True), (5.2, False)])
def test_a_roof_of_finishes_steeper_than_5_degrees_is_not_the_deck_of_level_joists(slope, is_deck):
    house = Traced([*bay(0, 600, 1200, 1800), roof_of_finishes((0, 0, 4000, 1800), slope=slope)])
    assert house.item("joist").carries == (() if is_deck else ("roof",))


@pytest.mark.parametrize(("past_ends", "spans"), [(200, False), (201, True)])
def test_a_roof_of_finishes_brings_load_from_beyond_its_joists_once_it_ends_over_200_mm_past_them(past_ends, spans):
    house = Traced([*bay(0, 600, 1200, 1800), roof_of_finishes((-past_ends, 0, 4000, 1800))])
    assert ("roof" in house.item("west").carries) == spans


@pytest.mark.parametrize(("reach", "carried", "doubted"), [(1500, 1500, False), (1501, 750, True)])
def test_the_last_joist_carries_750_mm_of_a_roof_of_finishes_that_reaches_over_1500_mm_past_it(reach, carried, doubted):
    house = Traced([*bay(0, 600, 1200, 1800), roof_of_finishes((0, -reach, 4000, 1800))])
    assert house.value("joist", "tributary_width_mm") == 300 + carried
    assert ("joist.deck_runs_on" in doubts(house, "joist")) == doubted


@pytest.mark.parametrize(("length", "permanent"), [(750, 1.5), (751, 2.0)])
def test_a_finish_on_more_than_a_quarter_of_a_small_slab_is_part_of_its_build_up(length, permanent):
    house = Traced([*floor_of(3000, 1000), finish("plinth", (0, 0, length, 1000), STOREY, 400)], USUAL_FLOOR)
    assert house.value("floor", "permanent_kn_m2") == permanent
