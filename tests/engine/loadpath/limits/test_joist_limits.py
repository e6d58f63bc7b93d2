"""A joist's width of floor, and its spans and supports: docs/methods/joists.md."""

import pytest
from pytest import approx

from tests.engine.loadpath.building import HEIGHT, Traced, beam, column, slab, wall
from tests.engine.loadpath.limits.probes import bay, between, doubts, finish, header, hung, notes, spans, tan

LONE = 625
"""The width on a joist that has no neighbour."""


def width(members):
    return Traced(members).value("joist", "tributary_width_mm")


def post(x):
    return column(f"post {x}", (x, 0), height=HEIGHT - 200, size=100)


def test_a_hung_joist_with_neither_deck_nor_neighbour_is_assumed_to_carry_625_mm():
    entry = Traced(bay(0)).inputs("joist")["tributary_width_mm"]
    assert (entry.value, entry.source) == (625, "assumed")


@pytest.mark.parametrize(("distance", "expected"), [(6000, 3000), (6001, LONE)])
def test_a_parallel_beam_within_6_m_is_a_neighbour(distance, expected):
    assert width(bay(0, distance, length=7000)) == expected


@pytest.mark.parametrize(("distance", "expected"), [(1500, 750), (1501, LONE)])
def test_a_parallel_wall_within_1500_mm_is_a_neighbour(distance, expected):
    assert width([*bay(0), wall("wall", (0, distance), (4000, distance))]) == expected


@pytest.mark.parametrize(("degrees", "is_neighbour"), [(10, True), (10.5, False)])
def test_a_beam_within_10_degrees_is_parallel(degrees, is_neighbour):
    other = beam("other", (-100, 1000 - 2100 * tan(degrees)), (4100, 1000 + 2100 * tan(degrees)))
    assert (width([*bay(0), other]) != LONE) == is_neighbour


@pytest.mark.parametrize(("step", "expected"), [(150, 400), (151, LONE)])
def test_a_neighbours_top_is_within_150_mm(step, expected):
    assert width([*bay(0), beam("other", (0, 800), (4000, 800), HEIGHT - step)]) == expected


@pytest.mark.parametrize(("overlap", "expected"), [(100 + 50, LONE), (101 + 50, 400)])
def test_a_neighbour_overlaps_a_joists_end_by_more_than_100_mm_and_half_its_own_width(overlap, expected):
    assert width([*hung(), beam("other", (4000 - overlap, 800), (8000, 800))]) == expected


@pytest.mark.parametrize(("bare", "expected"), [(299, 300), (300, (3700 * 300 + 300 * 1000) / 4000)])
def test_a_further_neighbour_is_sought_where_300_mm_of_a_joist_have_none(bare, expected):
    assert width([*bay(0, 2000), beam("short", (0, 600), (4000 - bare, 600))]) == approx(expected, abs=1)


@pytest.mark.parametrize(("gap", "expected"), [(2400, 300 + 1200), (2405, 300)])
def test_with_no_deck_a_gap_of_over_four_times_the_spacing_is_no_floor(gap, expected):
    assert width(bay(-600, 0, gap)) == expected


@pytest.mark.parametrize(("spacing", "expected"), [(299, 150 + 1000), (300, 150)])
def test_joists_under_300_mm_apart_are_a_pair_and_set_no_spacing_for_the_gap_beside_them(spacing, expected):
    assert width(bay(-spacing, 0, 2000)) == approx(expected, abs=1)


@pytest.mark.parametrize(("reach", "carried"), [(1495, 1495), (1500, 1500), (1505, 1500)])
def test_the_last_joist_carries_up_to_1500_mm_of_deck_beyond_it(reach, carried):
    assert width([*bay(0, 600), finish("deck", (0, -reach, 4000, 600))]) == 300 + carried


@pytest.mark.parametrize(("reach", "carried"), [(300, 600), (290, 600), (288, 288)])
def test_a_deck_that_comes_within_10_mm_of_reaching_300_mm_past_a_joist_spans_to_the_next(reach, carried):
    assert width([*bay(-1200, 0, 600), finish("deck", (0, -reach, 4000, 600))]) == 300 + carried


@pytest.mark.parametrize(("spacing", "factor"), [(1500, 1), (1501, 1.25)])
def test_a_slab_is_taken_as_jointed_over_joists_up_to_1500_mm_apart(spacing, factor):
    """The middle support of two continuous spans gets 1.25 w L."""
    deck = slab("deck", (0, -spacing, 4000, spacing), inputs={"use": "floor", "span_direction_deg": 90})
    assert width([*bay(-spacing, 0, spacing), deck]) == approx(factor * spacing, abs=1)


@pytest.mark.parametrize(("spacing", "carried"), [(1500, ("partition",)), (1501, ())])
def test_a_wall_stands_between_two_joists_that_are_up_to_1500_mm_apart(spacing, carried):
    house = Traced([*bay(0, spacing), wall("partition", (500, 700), (3500, 700), HEIGHT + 20)])
    assert house.item("joist").carries == carried


@pytest.mark.parametrize(("length", "has_floor"), [(1500, False), (1501, True)])
def test_a_beam_of_up_to_1500_mm_between_two_others_is_blocking_and_carries_no_floor(length, has_floor):
    assert ("joist" not in Traced(bay(0, length=length)).skipped) == has_floor


@pytest.mark.parametrize(("depth", "expected"), [(80, 900), (81, 100)])
def test_battens_up_to_80_mm_deep_leave_the_floor_to_the_joists(depth, expected):
    """Under deeper beams, a joist has only the floor over its own width."""
    places = range(250, 4000, 500)
    battens = [beam(f"batten {x}", (x, -900), (x, 900), HEIGHT + depth, width=50, depth=depth) for x in places]
    assert width([*bay(-900, 0, 900), *battens]) == expected


@pytest.mark.parametrize(("apart", "count"), [(299, 2), (300, 3)])
def test_supports_under_300_mm_apart_along_a_beam_are_one(apart, count):
    house = Traced([*hung(8000), post(4000), post(4000 + apart), post(8000)])
    assert {len(each) for each in spans(house, "joist")} == {count}


@pytest.mark.parametrize(("length", "span"), [(500, 4250), (501, 4000)])
def test_a_beam_that_lies_along_a_wall_for_up_to_500_mm_rests_on_a_point(length, span):
    """The header's centre is at x = -60."""
    house = Traced([*hung(3940 + length), wall("wall", (3940, 0), (6000, 0), height=HEIGHT - 200)])
    assert house.value("joist", "span_mm") == span
    assert ("beam.bedded" in notes(house, "joist")) == (span == 4000)


@pytest.mark.parametrize(("overhang", "expected"), [(500, (3500,)), (501, (501, 3499))])
def test_an_end_within_500_mm_of_a_beams_only_support_is_not_assumed_to_have_its_own(overhang, expected):
    beams = [beam("girder", (0, 0), (4000, 0)), beam("joist", (2000, 50), (2000, 2000))]
    assert spans(Traced([*beams, post(overhang)]), "girder") == {expected}


def test_a_joist_that_lies_along_a_wall_is_clear_of_it_for_100_mm_from_its_connector():
    members = [column("post", (-100, 0)), beam("joist", (0, 0), (4000, 0), inputs={"fz_d_kn": 1})]
    house = Traced([*members, wall("wall", (0, 0), (4000, 0), height=HEIGHT - 200)])
    assert house.forces.beams["joist"].held.longest_span == approx(100, abs=1)


@pytest.mark.parametrize(("gap", "on_wall"), [(50, True), (51, False)])
def test_a_beam_with_no_other_support_is_fixed_to_a_wall_within_50_mm_beside_it(gap, on_wall):
    beams = [beam("ledger", (0, 0), (4000, 0)), beam("joist", (2000, 50), (2000, 2000))]
    house = Traced([*beams, wall("wall", (0, -100 - gap), (4000, -100 - gap))])
    assert ("wall" in house.item("ledger").supported_by) == on_wall


@pytest.mark.parametrize(("lap", "spliced"), [(-50, True), (-51, False), (299, True), (300, False)])
def test_beams_in_line_are_spliced_from_50_mm_apart_to_a_lap_of_under_300_mm(lap, spliced):
    house = Traced([*hung(), beam("next", (4000 - lap, 0), (9000, 0)), post(4500), post(9000)])
    assert ("next" in house.item("joist").supported_by) == spliced


@pytest.mark.parametrize(("rise", "leans"), [(500, False), (501, True)])
def test_beams_that_both_rise_over_500_mm_to_their_splice_are_rafters_at_a_ridge(rise, leans):
    left = between(beam("left", (0, 0), (1, 0)), (0, 0, 2600), (4000, 0, 2600 + rise))
    right = between(beam("right", (0, 0), (1, 0)), (4000, 0, 2600 + rise), (8000, 0, 2600))
    house = Traced([left, right, *header("west", -60), *header("east", 8060)])
    assert ("beam.leans" in doubts(house, "left")) == leans


@pytest.mark.parametrize(("span", "lacks_props"), [(5000, False), (5010, True)])
def test_a_beam_on_an_assumed_support_may_lack_props_if_its_span_is_over_25_times_its_depth(span, lacks_props):
    assert bool(Traced(hung(span - 60)).item("joist").alternative) == lacks_props


@pytest.mark.parametrize(("heavier", "twists"), [(12.0, False), (12.05, True)])
def test_a_header_is_twisted_where_its_two_sides_differ_by_more_than_20_percent(heavier, twists):
    other = beam("other", (-120, 0), (-4120, 0), inputs={"fz_d_kn": heavier, "tributary_width_mm": 3000})
    house = Traced([*hung(inputs={"fz_d_kn": 10.0, "tributary_width_mm": 3000}), other])
    assert bool(house.system("header").strips[0].torques) == twists
