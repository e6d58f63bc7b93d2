"""Direction, strips, holes, slopes and the loads on slabs."""

import math
from dataclasses import replace

import pytest

from engine.model.inputs import assumed
from engine.model.keys import StatedPointLoad
from engine.model.messages import verbatim
from tests.engine.loadpath.building import (
    DEFAULTS,
    HEIGHT,
    STOREY,
    Traced,
    beam,
    column,
    cross_wall,
    one_span,
    slab,
    wall,
)

ASSUMING = replace(DEFAULTS, floor={**DEFAULTS.floor, "permanent_kn_m2": assumed(1.5, verbatim("usual"))})


def room(**floor):
    sides = [wall(name, (50, y), (3950, y)) for name, y in (("south", 50), ("north", 5950))]
    return [*one_span(**floor), *sides]


def test_a_slab_on_four_walls_spans_the_shorter_way_which_is_assumed():
    house = Traced(room())
    assert house.value("floor", "span_mm") == 4000
    assert house.inputs("floor")["span_direction_deg"][:2] == (0, "assumed")
    assert house.inputs("left")["axial_imposed_kn_m"][:2] == (4, "assumed")


def test_a_wall_along_the_span_attracts_half_a_metre_without_upsetting_the_balance():
    house = Traced(room())
    assert house.axial("south") == pytest.approx((2.5 * 0.55, 2.0 * 0.55))
    assert house.balance["imposed"][1:3] == pytest.approx((48, 48))


def test_a_stated_direction_wins():
    house = Traced(room(inputs={"use": "floor", "span_direction_deg": 90}))
    assert house.value("floor", "span_mm") == 5900
    assert house.axial("south")[1] == pytest.approx(6, rel=0.02)


def test_walls_that_do_not_line_up_give_each_strip_its_own_supports():
    inner = [wall("a", (3000, 0), (3000, 3000)), wall("b", (4500, 3000), (4500, 6000))]
    house = Traced([*one_span(8000), *inner])
    found = {tuple(sorted(strip.spans)) for strip in house.system("floor").strips}
    assert {(3000, 5000), (3500, 4500)} <= found
    assert house.value("floor", "span_mm") == 5000


def test_a_tapering_slab_is_judged_on_its_widest_metre():
    skew = wall("skew", (3000, 0), (6000, 6000))
    house = Traced(
        [
            cross_wall("left", 0),
            skew,
            slab(
                "floor", [(0, 0), (3000, 0), (6000, 6000), (0, 6000)], inputs={"use": "floor", "span_direction_deg": 0}
            ),
        ]
    )
    assert house.value("floor", "span_mm") == 5750
    assert house.balance["imposed"].arrived_kn == pytest.approx(2.0 * 4.5 * 6)


def test_an_overhang_shorter_than_the_slab_is_thick_is_none():
    house = Traced([cross_wall("left", 0), cross_wall("right", 4000), slab("floor", (-200, 0, 4200, 6000))])
    assert house.system("floor").strips[0].cantilevers == (0, 0)
    assert house.axial("left")[1] == pytest.approx(2.0 * 2.2)


def test_side_by_side_panels_load_a_wall_evenly_and_make_one_floor():
    panels = [slab(f"panel {i}", (0, 1200 * i, 4000, 1200 * (i + 1))) for i in range(5)]
    house = Traced([*(m for m in room() if m.id != "floor"), *panels])
    assert {house.case(f"panel {i}") for i in range(1, 4)} == {house.case("panel 1")}
    assert (house.value("panel 0", "span_mm"), house.value("panel 0", "width_mm")) == (4000, 6000)
    assert house.system("panel 0").extent == (4000, 1200)
    assert house.axial("left") == pytest.approx((5, 4))


def test_a_lone_hole_under_300_mm_counts_in_the_stresses_alone():
    system = Traced(one_span(holes=[(1000, 1000, 1250, 1250)])).system("floor")
    assert (system.strips, system.remains.net) == (Traced(one_span()).system("floor").strips, 2250 / 2000)


def test_the_strips_beside_a_hole_each_carry_half_of_those_that_it_cuts():
    house = Traced(one_span(holes=[(1500, 2500, 2500, 3300)]))
    assert (house.system("floor").strips[0].share, house.case("floor").incomplete_reasons) == (1.4, ())
    assert house.balance["imposed"].arrived_kn == pytest.approx(2.0 * (24 - 0.8))


@pytest.mark.parametrize("hole", [(1500, 0, 2500, 800), (0, 2500, 1000, 3300)], ids=["free edge", "supported edge"])
def test_a_notch_is_a_hole_too(hole):
    house = Traced(one_span(holes=[hole]))
    assert house.system("floor").strips[0].share == (1.8 if hole[1] == 0 else 1.4)
    assert not house.case("floor").incomplete_reasons


@pytest.mark.parametrize("stated", [{}, {"span_mm": 4000}])
def test_a_stair_void_without_trimmers_is_left_unchecked_whatever_is_stated(stated):
    house = Traced(one_span(holes=[(1000, 2000, 3000, 4500)], inputs=stated))
    assert "hole cuts its span" in house.system("floor").omissions[0]


def test_a_void_with_a_wall_at_its_edge_needs_no_bridging():
    house = Traced([*one_span(holes=[(2000, 2000, 4000, 4500)]), wall("edge", (1950, 2000), (1950, 4500))])
    assert not house.case("floor").incomplete_reasons + house.system("floor").omissions
    assert "edge" in house.item("floor").supported_by


def test_a_slab_that_runs_far_past_its_walls_ends_is_a_gap():
    house = Traced([cross_wall("left", 0), cross_wall("right", 4000), slab("floor", (0, 0, 4000, 8000))])
    assert "6.0 m² of it lies on fewer than two supports" in house.case("floor").incomplete_reasons[0]
    assert house.balance["imposed"].arrived_kn == pytest.approx(64)


def test_a_slab_on_one_wall_is_a_gap():
    assert Traced([cross_wall("left", 0), slab("floor", (0, 0, 1500, 6000))]).case("floor").incomplete_reasons


def pitched():
    rise = 4000 * math.tan(math.radians(30))
    eaves, ridge = wall("eaves", (0, 0), (5000, 0)), wall("ridge", (0, 4000), (5000, 4000), height=HEIGHT + rise)
    outline = [(0, 0), (4000, 0), (4000, HEIGHT + rise), (0, HEIGHT)]
    gables = [wall(f"gable {x}", (x, 0), (x, 4000), outline=outline) for x in (50, 4950)]
    return [eaves, ridge, *gables, slab("roof", (0, 0, 5000, 4000), slope=30)]


def test_a_sloping_roof_spans_up_its_slope_with_snow_on_plan():
    house, cos = Traced(pitched()), math.cos(math.radians(30))
    assert house.value("roof", "span_mm") == round(4000 / cos)
    assert house.system("roof")[1:3] == (30, 0)
    assert (house.value("roof", "use"), house.case("roof").doubts) == ("roof", ())
    assert house.value("eaves", "axial_permanent_kn_m") == pytest.approx(2.0 * 2 / cos, rel=0.001)
    assert house.value("eaves", "axial_snow_kn_m") == pytest.approx(2.0)


def test_a_roof_with_no_ridge_support_spans_between_its_gables():
    house = Traced([m for m in pitched() if m.id != "ridge"])
    assert (house.value("roof", "span_mm"), house.system("roof").cross_slope_deg) == (4900, 30)
    assert house.value("gable 50", "axial_snow_kn_m") == pytest.approx(2.5)


def test_a_slab_that_is_merely_uncovered_is_both_floor_and_roof():
    upper = [
        cross_wall("a", 0, STOREY),
        cross_wall("b", 4000, STOREY),
        slab("top", (0, 0, 4000, 6000), STOREY + HEIGHT, inputs={}),
    ]
    house = Traced([*one_span(inputs={}), *upper])
    assert (house.value("floor", "use"), "snow_kn_m2" in house.inputs("floor")) == ("floor", False)
    assert [house.value("top", key) for key in ("use", "imposed_kn_m2", "snow_kn_m2", "category")] == [
        "floor and roof",
        2,
        1,
        "A",
    ]


def test_permanent_load_is_stated_else_the_projects_else_the_build_up_else_assumed():
    def finish(name, box, z, thickness):
        return slab(name, box, z, thickness=thickness, substance="finish", inputs={})

    west, east = (50, 0, 2000, 6000), (2000, 0, 3950, 6000)
    rooms = [
        finish("screed", west, STOREY, 60),
        finish("tiles", west, STOREY + 60, 20),
        finish("other", east, STOREY, 70),
    ]

    def permanent(defaults, finishes, **floor):
        return Traced([*one_span(**floor), *finishes], defaults).inputs("floor")["permanent_kn_m2"][:2]

    assert permanent(ASSUMING, []) == (1.5, "assumed")
    assert permanent(ASSUMING, rooms, build_up=0.25e-3) == (0.25 + 0.3 + 0.1, "assumed")
    assert permanent(DEFAULTS, rooms) == (1.5, "project")
    assert permanent(DEFAULTS, rooms, inputs={"permanent_kn_m2": 3}) == (3, "rule")


def test_an_assumed_load_makes_only_its_own_load_case_assumed_below():
    inputs = Traced(one_span(), ASSUMING).inputs("left")
    assert (inputs["axial_permanent_kn_m"].source, inputs["axial_imposed_kn_m"].source) == ("assumed", "load_path")


def test_a_wall_along_the_span_loads_a_strip_one_metre_wide():
    house = Traced([*one_span(), wall("upper", (1000, 3000), (3000, 3000), STOREY, load_bearing=False)])
    ((start, end, load),) = next(strip.patch_loads for strip in house.system("floor").strips if strip.patch_loads)
    assert (start, end, load.permanent) == (1000, 3000, 1.4)
    assert house.axial("left")[0] == pytest.approx(5 + 1.4)


def test_a_column_on_a_slab_is_a_point_load_that_brings_its_category():
    upper = [
        column("post", (2000, 3000), STOREY, height=HEIGHT - 200),
        column("far", (9000, 3000), height=STOREY + HEIGHT - 200),
    ]
    loaded = {"tributary_width_mm": 1000, "category": "E"}
    house = Traced([*one_span(), *upper, beam("beam", (2000, 3000), (9000, 3000), STOREY + HEIGHT, inputs=loaded)])
    ((at, load),) = next(strip.point_loads for strip in house.system("floor").strips if strip.point_loads)
    assert (at, load.imposed) == (2000, 7000)
    assert house.value("floor", "category") == house.value("left", "category") == "E"


def test_a_stated_span_replaces_the_strips_keeps_what_stands_on_them_and_load_still_goes_down():
    upper = cross_wall("upper", 1000, STOREY, inputs={"axial_permanent_kn_m": 0})
    house = Traced([*one_span(inputs={"use": "floor", "span_mm": 5000}), upper])
    (strip,) = house.system("floor").strips
    assert (strip.spans, strip.point_loads[0].at) == ((5000,), 1250)
    assert house.axial("right") == pytest.approx((5.35, 4))
    assert house.is_certain("floor")


def test_stated_spans_and_overhangs_describe_a_lone_slab_without_doubt():
    inputs = {"use": "floor", "span_mm": (3000, 4000), "cantilever_mm": (0, 900)}
    house = Traced([slab("floor", (0, 0, 7900, 3000), inputs=inputs)])
    assert [strip[:2] for strip in house.system("floor").strips] == [((3000, 4000), (0, 900))]
    assert house.is_certain("floor")


@pytest.mark.parametrize(("span", "width"), [(2400, 6000), (6000, 2400), (7000, 2400)])
def test_a_lone_panel_is_as_wide_as_the_side_that_its_stated_span_does_not_fit(span, width):
    house = Traced([slab("floor", (0, 0, 6000, 2400), inputs={"use": "floor", "span_mm": span})])
    assert house.value("floor", "width_mm") == width


def test_a_stated_span_that_fits_only_along_the_walls_leaves_the_narrow_side_as_the_width():
    assert Traced(one_span(2400, inputs={"use": "floor", "span_mm": 6000})).value("floor", "width_mm") == 2400


def test_stated_point_loads_go_down_too():
    house = Traced(one_span(inputs={"use": "floor", "point_loads": (StatedPointLoad(1000, 4.0, 8.0),)}))
    assert (house.axial("left"), house.axial("right")) == ((8, 10), (6, 6))
    assert house.balance["imposed"].applied_kn == house.balance["imposed"].arrived_kn == 96


def test_an_overhang_that_a_panel_may_hang_on_has_a_gap():
    walls = [cross_wall(str(x), x) for x in (0, 4000, 10500)]
    house = Traced([*walls, slab("carrier", (0, 0, 5800, 6000)), slab("hung", (5800, 0, 10500, 6000))])
    assert [gap.split()[0] for gap in house.case("carrier").incomplete_reasons] == ["hung"]


def test_a_floor_whose_wings_span_different_ways_has_a_alternative_on_their_short_spans():
    walls = [cross_wall("west", 0, length=10000), cross_wall("inner", 4000, length=10000)]
    walls += [cross_wall("east", 11000, length=4000), *(wall(str(y), (4000, y), (11000, y)) for y in (0, 4000))]
    outline = [(0, 0), (11000, 0), (11000, 4000), (4000, 4000), (4000, 10000), (0, 10000)]
    item = Traced([*walls, slab("floor", outline)]).item("floor")
    assert [max(case.system.strips[0].spans) for case in (item.case, item.alternative.case)] == [7000, 4000]
