import math

import pytest

from tests.ifc_io.snippets import Snippet


@pytest.fixture
def ifc():
    return Snippet()


def measures(bar):
    return pytest.approx((bar.length, bar.width, bar.depth), abs=0.02)


@pytest.mark.parametrize("how", ["along", "upward", "sideways"])
def test_the_depth_is_the_upright_side_however_the_beam_was_extruded(ifc, tmp_path, how):
    solid = {
        "along": lambda: ifc.prism([(0, 0), (240, 0), (240, 100), (0, 100)], 4000, z=(1, 0, 0), x=(0, 0, 1)),
        "upward": lambda: ifc.box(4000, 100, 240, at=(0, -100, 0)),
        "sideways": lambda: ifc.elevation([(0, 0), (4000, 0), (4000, 240), (0, 240)], 100),
    }[how]()
    ifc.element("IFCBEAM", solid)
    bar = ifc.only(tmp_path).shape
    assert (bar.start, bar.end, bar.up) == ((0, -50, 120), (4000, -50, 120), (0, 0, 1))
    assert (bar.width, bar.depth, bar.fill) == (100, 240, 1)


def test_a_plumb_cut_rafter_ends_where_its_axis_does(ifc, tmp_path):
    ifc.element("IFCMEMBER", ifc.elevation([(0, 0), (4000, 3000), (4000, 3250), (0, 250)], 80))
    rafter = ifc.only(tmp_path)
    assert (rafter.shape.start, rafter.shape.end) == ((0, -40, 125), (4000, -40, 3125))
    assert (measures(rafter.shape), rafter.problem, rafter.doubt) == ((5000, 80, 200), "", "")


def test_a_skew_cut_joist_ends_where_its_axis_does(ifc, tmp_path):
    ifc.element("IFCBEAM", ifc.prism([(0, 0), (4000, 0), (4100, 100), (0, 100)], 240))
    assert measures(ifc.only(tmp_path).shape) == (4050, 100, 240)


@pytest.mark.parametrize("notch", [60, 120, 160])
def test_a_notched_end_keeps_the_full_section_and_reaches_its_tip(ifc, tmp_path, notch):
    ifc.element("IFCBEAM", ifc.cut(ifc.box(4000, 100, 240), ifc.box(80, 100, notch)))
    joist = ifc.only(tmp_path)
    assert (measures(joist.shape), joist.shape.fill, joist.problem) == ((4000, 100, 240), 1, "")
    assert [(cut.start, cut.end, cut.depth.size) for cut in joist.shape.cuts] == [(0, 80, notch)]


def test_a_slot_for_a_plate_does_not_shorten_a_joist(ifc, tmp_path):
    ifc.element("IFCBEAM", ifc.cut(ifc.box(4000, 100, 240), ifc.box(150, 10, 240, at=(0, 45, 0))))
    assert measures(ifc.only(tmp_path).shape) == (4000, 100, 240)


def bow(radius, steps):
    return [(radius * math.sin(step / 50), radius * math.cos(step / 50)) for step in steps]


@pytest.mark.parametrize(
    "side_view",
    [
        [(0, 0), (6000, 0), (6000, 300), (0, 500)],
        [(0, 0), (9000, 0), (9000, 300), (4500, 700), (0, 300)],
        bow(20_000, range(-12, 13)) + bow(20_400, range(12, -13, -1)),
        [(0, 0), (3000, 0), (6000, 2000), (6000, 2360), (2900, 300), (0, 300)],
    ],
    ids=["tapered", "double tapered", "curved", "cranked"],
)
def test_a_bar_that_is_not_straight_and_even_has_a_problem(ifc, tmp_path, side_view):
    ifc.element("IFCBEAM", ifc.elevation(side_view, 160))
    assert ifc.only(tmp_path).problem.cause[1] in ("element.tapers", "element.not_straight")


@pytest.mark.parametrize(
    ("profile", "width", "depth", "area"),
    [
        ("IFCISHAPEPROFILEDEF(.AREA.,$,$,200.,300.,10.,15.,$,$,$)", 200, 300, 2 * 200 * 15 + 270 * 10),
        ("IFCUSHAPEPROFILEDEF(.AREA.,$,$,200.,80.,6.,10.,$,$,$)", 80, 200, 2 * 80 * 10 + 180 * 6),
        ("IFCTSHAPEPROFILEDEF(.AREA.,$,$,120.,100.,8.,10.,$,$,$,$,$)", 100, 120, 100 * 10 + 110 * 8),
        ("IFCLSHAPEPROFILEDEF(.AREA.,$,$,150.,100.,10.,$,$,$)", 100, 150, 240 * 10),
        ("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,100.,200.,5.,$,$)", 100, 200, 100 * 200 - 90 * 190),
        ("IFCCIRCLEPROFILEDEF(.AREA.,$,$,100.)", 200, 200, math.pi * 100**2),
        ("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,100.,10.)", 200, 200, math.pi * (100**2 - 90**2)),
        ("IFCELLIPSEPROFILEDEF(.AREA.,$,$,60.,100.)", 120, 200, math.pi * 60 * 100),
    ],
)
def test_the_fill_is_the_profiles_share_of_its_box(ifc, tmp_path, profile, width, depth, area):
    ifc.element("IFCBEAM", ifc.sweep(ifc.add(profile), 5000, z=(1, 0, 0), x=(0, 1, 0)))
    bar = ifc.only(tmp_path).shape
    assert (bar.length, bar.width, bar.depth) == pytest.approx((5000, width, depth), rel=0.02)
    assert bar.fill == pytest.approx(area / (width * depth), rel=0.02)


def test_a_beam_on_a_grid_starts_at_the_offset_crossing_and_runs_along_the_first_axis(ifc, tmp_path):
    lines = [[(3000, -9000), (3000, 9000)], [(-9000, 2000), (9000, 2000)]]
    u, v = (ifc.add(f"IFCGRIDAXIS('A',{{IFCPOLYLINE(({ifc.point(a)},{ifc.point(b)}))}},.T.)") for a, b in lines)
    ifc.rooted("IFCGRID", f"$,$,$,{{IFCLOCALPLACEMENT($,{ifc.axes((10_000, 0, 0))})}},$,({u}),({v}),$,$")
    placement = ifc.add(f"IFCGRIDPLACEMENT({{IFCVIRTUALGRIDINTERSECTION(({u},{v}),(200.,300.,2800.))}},$)")
    ifc.element("IFCBEAM", ifc.box(4000, 100, 240, at=(0, -50, -120)), placement=placement)
    bar = ifc.only(tmp_path).shape
    assert (bar.start, bar.end) == ((12_800, 2300, 2800), (12_800, 6300, 2800))
