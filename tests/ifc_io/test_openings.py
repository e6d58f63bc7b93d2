"""An opening cuts what it passes through, whichever product the file gives it to."""

import math
import random

import pytest

import timbercheck
from tests.ifc_io.snippets import Snippet

SLOPE = math.radians(30)


@pytest.fixture
def ifc():
    return Snippet()


def areas(model):
    return [element.shape.outline.area / 1e6 for element in model.elements]


def turned_by(angle):
    return {"z": (0, 0, 1), "x": (math.cos(angle), math.sin(angle), 0)}


def void(ifc, host, solid, **axes):
    ifc.rooted("IFCRELVOIDSELEMENT", f"$,$,{host},{ifc.element('IFCOPENINGELEMENT', solid, **axes)}")


@pytest.mark.parametrize("whole", ["IFCWALL", "IFCELEMENTASSEMBLY"])
@pytest.mark.parametrize("depth", [1, 3])
def test_an_opening_in_a_whole_cuts_each_part_that_it_reaches(ifc, tmp_path, whole, depth):
    pieces = [ifc.element("IFCWALL", ifc.box(3000, 100, 2800, at=(x, 0, 0))) for x in (0, 3000, 6000)]
    for _ in range(depth):
        pieces = [ifc.aggregate(ifc.element(whole), *pieces)]
    ifc.opening(pieces[0], ifc.box(1500, 500, 1000, at=(2000, -200, 900)))
    model = ifc.read(tmp_path)
    assert (areas(model), model.warnings) == (pytest.approx([8.4 - 1.0, 8.4 - 0.5, 8.4]), ())


@pytest.mark.parametrize("seed", range(12))
def test_the_panels_of_a_floor_lose_what_its_opening_covers(ifc, tmp_path, seed):
    draw = random.Random(seed)
    turn, count = turned_by(draw.uniform(0, 6.28)), draw.randint(2, 6)
    panels = [ifc.element("IFCSLAB", ifc.box(5000, 2000, 160, at=(0, 2000 * i, 0)), **turn) for i in range(count)]
    floor = ifc.aggregate(ifc.element(draw.choice(["IFCSLAB", "IFCROOF", "IFCELEMENTASSEMBLY"])), *panels)
    length, width = draw.randint(300, 3000), draw.randint(300, 2500)
    void(ifc, floor, ifc.box(length, width, 900, at=(700, draw.randint(100, 1400), -300)), **turn)
    assert sum(areas(ifc.read(tmp_path))) == pytest.approx(10 * count - length * width / 1e6, abs=1e-3)


def test_an_opening_in_an_assembly_makes_a_hole_in_its_beam(ifc, tmp_path):
    beams = [ifc.element("IFCBEAM", ifc.box(4000, 100, 400, at=(0, y, 0))) for y in (0, 600)]
    ifc.opening(ifc.aggregate(ifc.element("IFCELEMENTASSEMBLY"), *beams), ifc.box(200, 300, 100, at=(900, -100, 150)))
    assert [len(beam.shape.cuts) for beam in ifc.read(tmp_path).elements] == [1, 0]


def test_an_opening_in_a_part_cuts_the_body_that_stands_for_it(ifc, tmp_path):
    for ifc_class in ("IFCSLAB", "IFCBUILDINGELEMENTPART"):
        part = ifc.element(ifc_class, ifc.box(5000, 3000, 160))
        ifc.opening(part, ifc.box(2000, 1500, 900, at=(700, 700, -300)))
        ifc.aggregate(ifc.element("IFCSLAB", ifc.box(5000, 3000, 160)), part)
    assert areas(ifc.read(tmp_path)) == pytest.approx([12, 12])


def test_no_part_is_sound_under_an_opening_that_cannot_be_read(ifc, tmp_path):
    for items in ((), (ifc.sweep("{IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.,0.)}", 100),)):
        panels = [ifc.element("IFCWALL", ifc.box(3000, 100, 2800, at=(x, 0, 0))) for x in (0, 3000)]
        ifc.opening(ifc.aggregate(ifc.element("IFCWALL"), *panels), *items)
    assert ["has an opening" in wall.problem for wall in ifc.read(tmp_path).elements] == [True] * 4


def test_a_lintel_fails_alike_with_its_opening_on_the_panel_or_on_the_whole(tmp_path):
    found = []
    for on_whole in (False, True):
        ifc = Snippet()
        panels = [ifc.made_of(ifc.element("IFCWALL", ifc.box(5000, 100, 2800, at=(x, 0, 0))), "CLT") for x in (0, 5000)]
        whole = ifc.aggregate(ifc.element("IFCWALL"), *panels)
        ifc.opening(whole if on_whole else panels[0], ifc.box(4000, 500, 2550, at=(500, -200, 0)))
        ifc.made_of(ifc.element("IFCWALL", ifc.box(10000, 200, 2800, at=(0, 4000, 0))), "Concrete")
        ifc.made_of(ifc.element("IFCSLAB", ifc.box(10000, 4200, 200, at=(0, 0, 2800))), "Concrete")
        (tmp_path / "model.ifc").write_text(ifc.text)
        items = timbercheck.check(tmp_path / "model.ifc")["items"]
        found.append([(item["status"], item["utilisation"]) for item in items])
    assert found[0] == found[1]
    assert "fail" in dict(found[1])


def gable(ifc, turn):
    """Two planes, each 3 m by 6 m in plan, with their ridge along y at x = 0."""
    rise, plumb = 3000 * math.tan(SLOPE), 160 / math.cos(SLOPE)
    profiles = ([(0, rise), (x, 0), (x, plumb), (0, rise + plumb)] for x in (-3000, 3000))
    planes = [ifc.element("IFCSLAB", ifc.elevation(profile, 6000), **turn) for profile in profiles]
    return ifc.aggregate(ifc.element("IFCROOF", name="Roof"), *planes), *planes


@pytest.mark.parametrize("angle", [0, 0.7, 2.9])
@pytest.mark.parametrize("host", [0, 1, 2], ids=["roof", "next plane", "own plane"])
@pytest.mark.parametrize(("x", "lost"), [(1000, (0, 1)), (-400, (0.4, 0.6))], ids=["in one plane", "over the ridge"])
def test_an_opening_in_a_roof_cuts_the_planes_that_it_passes_through(ifc, tmp_path, angle, host, x, lost):
    turn = turned_by(angle)
    void(ifc, gable(ifc, turn)[host], ifc.box(1000, 1000, 9000, at=(x, -3000, -1000)), **turn)
    model = ifc.read(tmp_path)
    assert areas(model) == pytest.approx([(18 - area) / math.cos(SLOPE) for area in lost], abs=1e-3)
    assert model.warnings == ()


def test_a_long_opening_through_its_own_plane_spares_the_opposite_one(ifc, tmp_path):
    *_, own = gable(ifc, {})
    ifc.opening(own, ifc.box(20000, 1000, 300, at=(-10000, -3000, 600)))
    left, right = areas(ifc.read(tmp_path))
    assert (left, right < left - 0.5) == (pytest.approx(18 / math.cos(SLOPE), abs=1e-3), True)


@pytest.mark.parametrize("host", [0, 1])
def test_an_opening_that_misses_every_plane_gets_a_warning(ifc, tmp_path, host):
    ifc.opening(gable(ifc, {})[host], ifc.box(1000, 1000, 9000, at=(9000, -3000, -1000)))
    assert [warning.code for warning in ifc.read(tmp_path).warnings] == ["model.idle_openings"]


def project(ifc, host, *items):
    ifc.rooted("IFCRELPROJECTSELEMENT", f"$,$,{host},{ifc.element('IFCPROJECTIONELEMENT', *items)}")


def test_a_projection_in_the_plane_of_a_slab_is_a_part_of_it(ifc, tmp_path):
    project(ifc, ifc.element("IFCSLAB", ifc.box(5000, 3000, 160)), ifc.box(1500, 2000, 160, at=(5000, 0, 0)))
    slab = ifc.only(tmp_path)
    assert (slab.shape.outline.area, slab.shape.joints, slab.problem, slab.doubt) == (18e6, (), "", "")


def test_a_projection_that_the_shape_leaves_out_casts_doubt(ifc, tmp_path):
    project(ifc, ifc.element("IFCWALL", ifc.box(5000, 100, 2800)), ifc.box(300, 200, 300, at=(900, 100, 2000)))
    project(ifc, ifc.element("IFCWALL", ifc.box(5000, 100, 2800)))
    whole = ifc.aggregate(ifc.element("IFCWALL"), ifc.element("IFCWALL", ifc.box(5000, 100, 2800)))
    project(ifc, whole, ifc.box(300, 200, 300, at=(900, 100, 2000)))
    walls = ifc.read(tmp_path).elements
    assert [(wall.shape.thickness, "projection" in wall.doubt) for wall in walls] == [(100, True)] * 3


def test_each_doubt_of_an_element_has_a_name_of_its_own(ifc, tmp_path):
    slab = ifc.element("IFCSLAB", ifc.prism([(0, 0), (5000, 0), (5000, 2000), (4000, 2000), (0, 6000)], 160))
    ifc.opening(slab)
    project(ifc, slab)
    assert [doubt.code for doubt in ifc.only(tmp_path).doubts] == [
        "doubt.opening_taken_as_cut",
        "doubt.projection_left_out",
    ]
