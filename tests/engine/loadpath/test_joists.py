"""Tributary widths, decks, headers and connections."""

from dataclasses import replace

import pytest

from engine.model.inputs import Input
from engine.model.shapes import Bar
from tests.engine.loadpath.building import (
    HEIGHT,
    STOREY,
    Traced,
    beam,
    column,
    cross_wall,
    joist_bay,
    one_span,
    slab,
    wall,
)


def deck(**more):
    return slab("deck", (0, 600, 4000, 3000), thickness=40, **more)


def test_a_joist_bay_with_stated_loads_leaves_no_doubt():
    house = Traced(joist_bay())
    assert all(house.is_certain(*names) for names in (("joist 2",), ("west",), ("joist 2", "west")))
    assert house.case("joist 2", "west") == house.case("joist 3", "east")


def test_a_joist_carries_half_the_distance_to_each_neighbour():
    members = [m for m in joist_bay() if m.id != "joist 2"]
    assert [Traced(members).value(f"joist {i}", "tributary_width_mm") for i in (1, 3, 4)] == [600, 900, 600]


@pytest.mark.parametrize(("substance", "weight"), [("finish", 0.0), ("timber", 0.2), ("clt", 0.2)])
def test_a_deck_and_the_tributary_width_are_never_both_counted(substance, weight):
    house = Traced([*joist_bay(), deck(substance=substance, checked=substance == "clt")])
    for joist in ("joist 2", "joist 3"):
        assert house.system(joist, "west").reaction[:2] == pytest.approx((((1.5 + weight) * 0.6 + 0.1) * 2000, 2400))
    assert house.value("joist 2", "tributary_width_mm") == 600


@pytest.mark.parametrize("decks", [[], [deck()]], ids=["bare", "decked"])
def test_a_stated_width_and_load_win(decks):
    house = Traced([*joist_bay(inputs={"tributary_width_mm": 1000, "imposed_kn_m2": 5}), *decks])
    assert house.system("joist 3", "west").reaction.imposed == 10_000
    assert house.balance["imposed"].applied_kn == pytest.approx(house.balance["imposed"].arrived_kn)


def test_blocking_between_joists_takes_no_share_of_the_floor():
    blocks = [beam(f"block {y}", (2000, y + 50), (2000, y + 550)) for y in (1200, 1800)]
    house = Traced([*joist_bay(), *blocks])
    assert "only its own weight" in house.skipped["block 1200"]
    assert house.system("joist 3", "west").reaction.imposed == 2400


def two_sided(length):
    others = [beam(f"other {i}", (4120, i * 600), (4120 + length, i * 600)) for i in range(1, 6)]
    return Traced([*joist_bay(), *others, wall("far", (4120 + length, 0), (4120 + length, 3600), height=HEIGHT - 200)])


def test_equal_sides_of_a_two_sided_joint_put_no_torque_on_the_header():
    house = two_sided(3800)
    assert house.inputs("joist 3", "east")["two_sided"].value
    assert house.system("joist 3", "east").opposite == house.system("other 3", "east").reaction
    assert not house.system("east").strips[0].torques


def test_sides_that_differ_by_over_a_fifth_twist_the_header():
    torques = [load.imposed for at, load in two_sided(2000).system("east").strips[0].torques if at == 1800]
    assert abs(sum(torques)) == pytest.approx((2400 - 1200 * 1000 / 1030) * 60, rel=0.002)


def test_joists_on_top_of_walls_load_them_evenly_and_are_items():
    joists = [beam(f"joist {y}", (0, y), (4000, y), STOREY) for y in range(0, 6001, 600)]
    house = Traced([*one_span()[:2], *joists])
    assert house.axial("left")[1] == pytest.approx(4, rel=0.08)
    assert ("joist 600",) in house.items and not house.skipped


def test_a_beam_under_a_checked_slab_and_the_beam_under_that_are_items():
    under = beam("under", (4000, 0), (4000, 6000))
    girders = [beam(f"girder {y}", (0, y), (8000, y), HEIGHT - 200) for y in (50, 5950)]
    house = Traced([*one_span(8000), under, *girders])
    assert house.value("under", "tributary_width_mm") == 5000
    assert house.item("girder 50").carries == ("under",)


def test_a_joist_that_cantilevers_over_a_wall_lifts_at_its_connector():
    members = [m for m in joist_bay(inputs={"tributary_width_mm": 600}) if "east" not in m.id]
    house = Traced([*members, wall("prop", (1440, 0), (1440, 3600), height=HEIGHT - 200)])
    least = house.system("joist 3", "west").least_reaction
    assert least.imposed == pytest.approx(-1.2 * 2560**2 / 2 / 1500, rel=0.001)
    assert least.permanent < 0


@pytest.mark.parametrize(("substance", "named"), [("steel", "steel"), ("concrete", "concrete")])
def test_an_end_on_another_material_is_no_connection_unless_a_connector_is_named(substance, named):
    def house(**inputs):
        members = joist_bay(inputs=inputs)
        return Traced([replace(m, substance=substance, checked=False) if m.id == "east" else m for m in members])

    assert ("joist 3", "east") not in house().items
    assert ("joist 3",) in house().items and not house().skipped
    assert house(product="bb-90x70").inputs("joist 3", "east")["header_class"].value == named


def test_an_end_against_a_clt_wall_is_no_connection_unless_a_connector_is_named():
    def house(**inputs):
        members = [m for m in joist_bay(inputs=inputs) if "east" not in m.id]
        return Traced([*members, cross_wall("wall", 4050, length=3600)])

    assert ("joist 3", "wall") not in house().items
    assert house().item("joist 3").supported_by == ("wall", "west")
    assert house(product="bb-90x70").inputs("joist 3", "wall")["header_class"].value == "CLT"


def test_a_joist_on_a_column_takes_the_columns_side_as_its_header():
    posts = [column("a", (-100, 0)), column("b", (4100, 0))]
    house = Traced([*posts, beam("joist", (0, 0), (4000, 0), inputs={"tributary_width_mm": 1000})])
    assert house.system("joist", "a").on_column
    assert house.system("joist", "a").reaction.imposed == 4000
    assert house.inputs("joist", "a")["header_width_mm"].value == 200


def test_a_lone_joist_on_a_lone_header_gives_figures_on_named_assumptions():
    house = Traced([beam("header", (-60, -1000), (-60, 1000), width=120), beam("joist", (0, 0), (4000, 0))])
    assert house.inputs("joist", "header")["tributary_width_mm"][:2] == (625, "assumed")
    assert house.system("joist", "header").reaction.imposed == pytest.approx(2500, rel=0.02)
    assert house.inputs("header")["span_mm"][:2] == (2000, "assumed")


def test_a_stated_design_force_needs_no_floor_load():
    house = Traced(
        [beam("header", (-60, -1000), (-60, 1000), width=120), beam("joist", (0, 0), (4000, 0), inputs={"fz_d_kn": 5})]
    )
    assert house.is_certain("joist", "header")
    assert house.inputs("joist", "header")["fz_d_kn"] == Input(5, "rule")


def test_a_header_that_lies_along_a_wall_hands_its_joists_straight_down():
    members = [m for m in joist_bay() if "west post" not in m.id]
    house = Traced([*members, wall("wall", (-60, -100), (-60, 3700), height=HEIGHT - 400)])
    assert not house.system("west").strips[0].point_loads
    assert house.item("wall").carries == ("west",)
    assert house.balance["imposed"].lost_kn == 0


def test_a_beam_spliced_between_supports_rests_on_the_shorter_overhang():
    posts = [column(f"post {x}", (x, 0), height=HEIGHT - 200) for x in (0, 3000, 6000)]
    loaded = {"tributary_width_mm": 1000}
    parts = [beam("a", (0, 0), (3500, 0), inputs=loaded), beam("b", (3500, 0), (6000, 0), inputs=loaded)]
    house = Traced([*posts, *parts, wall("on top", (3500, 0), (6000, 0), HEIGHT)])
    assert house.item("b").supported_by == ("a", "post 6000")
    assert house.system("a").strips[0].point_loads[0].load.imposed == 2500


def test_rafters_that_lean_on_each_other_put_all_their_load_on_their_feet():
    def rafter(name, x):
        loaded = beam(name, (x, 3000), (3000, 3000), inputs={"tributary_width_mm": 1000})
        sign = 1 if x else -1
        bar = Bar((x, 3000, HEIGHT + 100), (3000, 3000, HEIGHT + 3100), (sign * 0.5**0.5, 0, 0.5**0.5), 100, 200)
        return replace(loaded, shape=bar)

    house = Traced([cross_wall("left", 0), cross_wall("right", 6000), rafter("a", 0), rafter("b", 6000)])
    assert house.balance["snow"][1:4] == (6, 6, 0)
    assert house.value("left", "axial_snow_kn_m") == 3


def pinwheel():
    """Each beam hangs on the next at that one's middle, and rests on a column at its other end."""
    turns = [(1, 0), (0, 1), (-1, 0), (0, -1)]
    members = []
    for i, (c, s) in enumerate(turns):
        inner, outer = ((c * x + s * 1000, s * x - c * 1000) for x in (950, -3000))
        members.append(beam(f"beam {i}", outer, inner, inputs={"tributary_width_mm": 1000}))
        members.append(column(f"post {i}", outer, height=HEIGHT - 200))
    return members


def test_a_reciprocal_frame_settles_on_its_exact_statics():
    house = Traced(pinwheel())
    # R = W · 1975 / 4000 + R / 2, since each beam carries the one before it at mid-span.
    assert house.system("beam 0", "beam 1").reaction.imposed == pytest.approx(2 * 7900 * 1975 / 4000, rel=0.001)
    assert house.balance["imposed"][1:4] == pytest.approx((31.6, 31.6, 0))


def test_a_ring_in_the_air_ends_and_loses_its_load():
    house = Traced([*(m for m in pinwheel() if m.role == "beam"), cross_wall("far", 20_000, -5000)])
    assert house.balance["imposed"][1:4] == pytest.approx((31.6, 0, 31.6))
