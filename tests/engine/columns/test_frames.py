"""Columns in small buildings: their loads, their moments and what holds them, against hand statics."""

from dataclasses import replace

import pytest
from pytest import approx

from engine.model.cuts import Cut
from tests.engine.columns.posts import modelled, post
from tests.engine.loadpath.building import HEIGHT, Traced, beam, cross_wall, slab, wall

TURNS = [{}, {"angle": 37}, {"angle": 205, "mirror": True}]
FLOOR = {"tributary_width_mm": 2000}
G, Q = 1.5 * 2 + 0.2, 2.0 * 2
"""kN/m on a beam of 100 × 400 mm."""


def girder(name, start, end, top=HEIGHT, y=0, inputs=FLOOR):
    return beam(name, (start, y), (end, y), top, depth=400, inputs=inputs)


def far(x, height=HEIGHT):
    return post(f"post at {x}", (x, 0), height=height)


def hanging(size=200, **more):
    """A beam of 4 m between the faces of two posts."""
    return [post(b=size, h=size, **more), far(size / 2 + 4100), girder("east", size / 2, size / 2 + 4000)]


@pytest.mark.parametrize("turn", TURNS)
@pytest.mark.parametrize("size", [160, 240])
def test_a_beam_at_its_face_bends_it(turn, size):
    found = modelled(hanging(size), **turn)
    force = (1.35 * G + 1.5 * Q) * 2
    assert found.figures["n_ed_kn"] == approx(force + 1.35 * size**2 * HEIGHT * 5e-9, rel=0.002)
    assert (found.figures["m_y_ed_knm"], found.figures["m_z_ed_knm"]) == approx((force * size / 2000, 0), rel=0.002)
    assert found.status == "pass"


@pytest.mark.parametrize("turn", TURNS)
def test_between_equal_beams_the_imposed_load_lies_on_one_side(turn):
    found = modelled([*hanging(), far(-4200), girder("west", -4100, -100)], **turn)
    assert found.figures["m_y_ed_knm"] == approx(1.5 * Q * 2 * 0.1, rel=0.002)


@pytest.mark.parametrize("turn", TURNS)
@pytest.mark.parametrize(("start", "y", "offset"), [(-100, 0, (0, 0)), (0, 0, (50, 0)), (-100, 40, (0, 40))])
def test_a_beam_on_its_head_acts_where_it_bears(turn, start, y, offset):
    members = [post(height=2400), far(4000, 2400), girder("beam", start, 4100, y=y)]
    (load,) = modelled(members, **turn).system.loads
    assert tuple(map(abs, load.offset)) == offset


def test_a_slab_on_half_its_head_acts_there():
    members = [post(), cross_wall("wall", 4000), slab("floor", (0, -500, 4000, 1500))]
    assert [tuple(map(abs, load.offset)) for load in modelled(members).system.loads] == [(50, 0)]


@pytest.mark.parametrize("turn", TURNS)
def test_an_offset_column_above_bends_it_and_its_stated_load_comes_down(turn):
    above = post("above", (0, 60), HEIGHT, inputs={"axial_permanent_kn": 100, "height_mm": HEIGHT})
    found = modelled([*hanging(), above], **turn)
    assert found.figures["m_z_ed_knm"] == approx(1.35 * 100.56 * 0.06, rel=0.002)


def test_a_stated_load_or_height_does_not_hide_a_larger_one():
    plain = modelled(hanging()).figures
    found = modelled(hanging(inputs={"axial_permanent_kn": 1, "axial_imposed_kn": 0, "height_mm": 1000}))
    assert found.figures == plain and "axial_permanent_kn" in found.notes and "height_mm" in found.notes
    assert modelled(hanging(inputs={"height_mm": 5000})).figures["k_c_z"] < plain["k_c_z"]


def two_storeys(middle, **more):
    posts = [post(height=2 * HEIGHT, **more), far(4200, 2 * HEIGHT)]
    return [*posts, girder("upper", 100, 4100, 2 * HEIGHT), *middle]


@pytest.mark.parametrize("turn", TURNS)
@pytest.mark.parametrize(
    ("middle", "inputs", "along", "across"),
    [
        ([], {}, (), ()),
        ([girder("lower", 100, 4100)], {}, (HEIGHT,), (HEIGHT,)),
        ([girder("tie", 100, 4100, inputs={})], {}, (), ()),
        ([girder("tie", 100, 4100, inputs={})], {"height_mm": HEIGHT}, (HEIGHT,), ()),
    ],
)
def test_a_tall_post_is_held_where_a_floor_meets_it(turn, middle, inputs, along, across):
    found = modelled(two_storeys(middle, inputs=inputs), **turn)
    assert found.system.holds == ((0, *along, 2 * HEIGHT), (0, *across, 2 * HEIGHT))


@pytest.mark.parametrize(("kn", "status"), [(20, "provisional"), (200, "incomplete"), (900, "fail")])
def test_a_free_head_is_a_cantilever_and_never_passes(kn, status):
    free = modelled([post(inputs={"axial_permanent_kn": kn})])
    twice = modelled([post(inputs={"axial_permanent_kn": kn, "height_mm": 2 * HEIGHT})])
    assert (free.status, free.figures["k_c_z"]) == (status, twice.figures["k_c_z"])
    assert "column.fixed_foot" in free.required


def test_it_buckles_over_a_splice_that_nothing_holds():
    members = [post("lower"), post(z=HEIGHT), far(4200, 2 * HEIGHT), girder("beam", 100, 4100, 2 * HEIGHT)]
    whole = modelled(two_storeys([])).figures["k_c_z"]
    for name in ("lower", "post"):
        found = modelled(members, name)
        assert (found.status, found.figures["k_c_z"]) == ("provisional", whole)


@pytest.mark.parametrize("turn", TURNS)
def test_a_leaning_post_takes_more_than_the_weight_on_it_and_pushes_sideways(turn):
    inputs = {"axial_permanent_kn": 100, "height_mm": 3000}
    found = modelled([post(head=(0, 840), height=2880, inputs=inputs)], **turn)
    assert found.figures["n_ed_kn"] == approx(1.35 * 100.6 / 0.96, rel=0.002)
    assert found.figures["m_z_ed_knm"] == approx(1.35 * 0.2 * 0.28 * 3**2 / 8, rel=0.01)
    assert found.required["column.fixings"].force_kn > 135 * 840 / 2880


def test_an_upright_beam_is_a_column():
    first, *others = hanging()
    assert modelled([replace(first, role="beam"), *others]).figures == modelled(hanging()).figures


def test_a_round_post_is_checked_and_an_i_section_is_not():
    assert modelled(hanging(fill=0.785)).system.is_round
    assert modelled(hanging(fill=0.5)).status == "incomplete"


def test_a_post_that_carries_nothing_is_skipped_and_a_shapeless_one_is_incomplete():
    traced = Traced([*hanging(), post("trim", (0, 3000), b=40, h=40), post("flat", (0, 5000), height=0)])
    assert "carries next to nothing" in traced.skipped["trim"]
    assert traced.case("flat").incomplete_reasons


def test_cutting_a_post_never_helps_it():
    notch = Cut.box((1300, 1500), (0, 100), (0, 160), 160, 160)
    assert modelled(hanging(160)).status == "pass"
    assert modelled(hanging(160, cuts=(notch,)))["net_section"].status == "fail"


def stud_wall(*, external=False, kn=8, **inputs):
    """Studs of 45 × 145 mm at 600 mm, behind two layers of boards."""
    inputs = {"strength_class": "C24", "axial_permanent_kn": kn, "height_mm": HEIGHT, **inputs}
    studs = [post("post" if y == 1200 else str(y), (0, y), b=45, h=145, inputs=inputs) for y in range(0, 3001, 600)]
    layers = {"thickness": 15, "substance": "finish", "external": external, "load_bearing": None}
    return [*studs, *(wall(f"board {x}", (x, 0), (x, 3000), **layers) for x in (80, 95))]


@pytest.mark.parametrize("turn", TURNS)
def test_sheathing_holds_a_stud_but_decides_nothing_unseen(turn):
    found = modelled(stud_wall(), **turn)
    assert (found.status, found.figures["k_c_z"]) == ("provisional", 1)
    assert list(found.result.assumptions) == ["held_sideways"]
    assert modelled(stud_wall(kn=1), **turn).status == "pass"
    assert [modelled(stud_wall(held_sideways=held), **turn).status for held in (True, False)] == ["pass", "fail"]


@pytest.mark.parametrize("turn", TURNS)
def test_a_stud_in_an_outside_wall_takes_the_wind_of_its_spacing_once(turn):
    found = modelled(stud_wall(external=True, kn=1, held_sideways=True), **turn)
    assert found.figures["m_y_ed_knm"] == approx(1.5 * 0.8 * 0.6 * 2.8**2 / 8)
    assert found.status == "pass"


@pytest.mark.parametrize(("west", "width"), [(0, 600), (-3000, 0)])
def test_an_unmarked_wall_is_outside_where_the_roof_ends_at_it(west, width):
    roof = slab("roof", (west, -500, 3000, 3500), inputs={"use": "roof"})
    assert modelled([*stud_wall(external=None), roof]).system.facade == (width, 0)


def test_q_k_counts_where_it_is_more_than_the_imposed_load():
    narrow = girder("east", 100, 1100, inputs={"tributary_width_mm": 500, "category": "C"})
    found = modelled([post(), far(1200), narrow]).figures
    assert found["m_y_ed_knm"] == approx((1.35 * (1.5 * 0.5 + 0.2) / 2 + 1.5 * 7) * 0.1, rel=0.002)


def test_a_post_beside_an_outside_wall_of_clt_takes_no_wind():
    assert not any(modelled([*hanging(), wall("wall", (-150, -3000), (-150, 3000), external=True)]).system.facade)


def test_an_assumed_load_above_makes_it_provisional_until_its_own_is_stated():
    def frame(**inputs):
        weight = wall("wall", (0, -100), (0, 100), HEIGHT, substance="masonry", weight_assumed=True, load_bearing=None)
        return [*hanging(inputs=inputs), weight]

    assert [modelled(frame(**each)).status for each in ({}, {"axial_permanent_kn": 1})] == ["provisional"] * 2
    assert modelled(frame(axial_permanent_kn=20)).status == "pass"
