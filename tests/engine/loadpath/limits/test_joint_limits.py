"""When a joist's end hangs from a header or post: docs/methods/connections.md.

The header is 120 × 400, with its near face at x = 0 and its ends at y = ±1000. The joist is 100 × 200.
"""

import math

import pytest

from tests.engine.loadpath.building import HEIGHT, Traced, beam, column
from tests.engine.loadpath.limits.probes import between, header, tan


def hangs(joist, carrier=None):
    members = [carrier] if carrier else header("carrier", -60)
    return ("joist", "carrier") in Traced([*members, joist]).items


def sloping(degrees):
    return between(beam("joist", (0, 0), (1, 0)), (0, 0, 2600), (1000, 0, 2600 + 1000 * tan(degrees)))


@pytest.mark.parametrize(("end", "expected"), [(50, True), (51, False), (-120 - 50, True), (-120 - 51, False)])
def test_an_end_hangs_from_50_mm_short_of_the_near_face_to_50_mm_past_the_far_one(end, expected):
    assert hangs(beam("joist", (end, 0), (4000, 0))) == expected


@pytest.mark.parametrize(("degrees", "expected"), [(20, True), (19.5, False)])
def test_a_joist_hangs_if_it_meets_the_face_at_20_degrees_or_more(degrees, expected):
    assert hangs(beam("joist", (0, 0), (4000 * tan(degrees), 4000))) == expected


@pytest.mark.parametrize(("degrees", "expected"), [(70, True), (70.5, False)])
def test_a_joist_hangs_from_a_header_if_it_slopes_by_at_most_70_degrees(degrees, expected):
    assert hangs(sloping(degrees)) == expected


@pytest.mark.parametrize(("degrees", "expected"), [(55, True), (55.5, False)])
def test_a_joist_hangs_from_a_post_if_it_slopes_by_at_most_55_degrees(degrees, expected):
    assert hangs(sloping(degrees), column("carrier", (-100, 0), height=4000)) == expected


@pytest.mark.parametrize(("degrees", "expected"), [(70, True), (70.5, False), (84.5, False), (85, True)])
def test_a_beam_that_rises_at_over_70_and_under_85_degrees_is_a_brace_and_carries_no_joist(degrees, expected):
    run, rise = 1500 * math.cos(math.radians(degrees)), 1500 * math.sin(math.radians(degrees))
    carrier = between(beam("carrier", (0, 0), (1, 0)), (-run, 0, 2700 - rise), (run, 0, 2700 + rise))
    assert hangs(beam("joist", (0, 50), (0, 4000)), carrier) == expected


@pytest.mark.parametrize(("shared", "expected"), [(25, True), (24, False)])
def test_a_joist_hangs_if_a_quarter_of_its_width_meets_the_face(shared, expected):
    assert hangs(beam("joist", (0, 1050 - shared), (4000, 1050 - shared))) == expected


@pytest.mark.parametrize(("shared", "expected"), [(10, False), (10.4, True)])
def test_a_joist_hangs_if_it_shares_more_than_10_mm_of_height(shared, expected):
    assert hangs(beam("joist", (0, 0), (4000, 0), HEIGHT + 200 - shared)) == expected


@pytest.mark.parametrize(("let_in", "shared", "expected"), [(11, 100, True), (11, 99, False), (10, 99, True)])
def test_an_end_that_is_let_in_by_over_10_mm_hangs_if_it_shares_half_its_depth(let_in, shared, expected):
    assert hangs(beam("joist", (-let_in, 0), (4000, 0), HEIGHT + 200 - shared)) == expected


@pytest.mark.parametrize(("overlap", "two_sided"), [(2, False), (2.05, True)])
def test_a_joint_is_two_sided_if_the_opposite_joist_overlaps_it_by_more_than_2_mm(overlap, two_sided):
    joists = [beam("joist", (0, 0), (4000, 0)), beam("other", (-120, 100 - overlap), (-4000, 100 - overlap))]
    assert Traced([*header("carrier", -60), *joists]).inputs("joist", "carrier")["two_sided"].value == two_sided
