"""Slabs of several solids: panels side by side, triangles, and layers that are laid to falls."""

import math
import random

import pytest

import timbercheck
from tests.ifc_io.snippets import Snippet, build_up, number, reals, size
from tests.running import given

PART = "IFCBUILDINGELEMENTPART"
HALVES = [(0, 0), (4100, 0), (4100, 5000)], [(0, 0), (4100, 5000), (0, 5000)]
ROOF = ("Bitumen", 10), ("Mineral wool", 200), ("CLT", 160)
STATED = """
[[rule]]
match = { kind = "slab" }
product = "binderholz-bbs-gross"
layup = "40-20-40-20-40"
strength_class = "C24"
use = "roof"
span_direction_deg = 0
[[rule]]
match = { kind = "wall" }
load_bearing = true
[loads.roof]
permanent_kn_m2 = 1.5
imposed_kn_m2 = 0.4
category = "H"
snow_kn_m2 = 1.0
wind_kn_m2 = -0.5
"""


@pytest.fixture
def ifc():
    return Snippet()


def slabs(ifc, folder):
    """The items of the model's slabs, once they lie on two walls."""
    for x in (0, 4000):
        ifc.made_of(ifc.element("IFCWALL", ifc.box(100, 5000, 2800, at=(x, 0, -2800))), "Concrete")
    (folder / "model.ifc").write_text(ifc.text)
    return [item for item in timbercheck.check(folder / "model.ifc")["items"] if item["kind"] == "slab"]


def part(ifc, material, *box, at, **axes):
    return ifc.made_of(ifc.element(PART, ifc.box(*box, at=at), **axes), material)


@pytest.mark.parametrize("seed", range(12))
def test_each_two_parts_side_by_side_have_one_joint_as_long_as_they_are(ifc, tmp_path, seed):
    draw = random.Random(seed)
    angle, gap, count = draw.uniform(0, 6.28), draw.choice([0, 3, 15, -60]), draw.randint(2, 5)
    turn = {"z": (0, 0, 1), "x": (math.cos(angle), math.sin(angle), 0)}
    parts = [part(ifc, "CLT", 1500 - gap, 5000, 160, at=(1500 * i, 0, 0), **turn) for i in range(count)]
    ifc.aggregate(ifc.element("IFCSLAB"), *draw.sample(parts, count))
    plate = ifc.only(tmp_path).shape
    ends = [[plate.point(*end) for end in joint] for joint in plate.joints]
    assert [math.dist(*pair) for pair in ends] == pytest.approx([5000] * (count - 1), abs=0.1)
    places = sorted(x * math.cos(angle) + y * math.sin(angle) for (x, y, _), _ in ends)
    assert places == pytest.approx([1500 * i for i in range(1, count)], abs=abs(gap) + 0.1)


@pytest.mark.parametrize(("gap", "count"), [(0, 0), (5, 1)])
def test_solids_of_one_body_are_one_panel_where_they_touch(ifc, tmp_path, gap, count):
    ifc.element("IFCSLAB", ifc.box(2000, 5000, 160), ifc.box(2000, 5000, 160, at=(2000 + gap, 0, 0)))
    assert len(ifc.only(tmp_path).shape.joints) == count


def floor_of_panels(ifc, jointed, *, across):
    pieces = []
    for material, thickness, z in (("CLT", 160, 0), ("Screed", 50, 160)):
        length, width = (4100, 5000) if material != jointed else (4100 / 3, 5000) if across else (4100, 5000 / 3)
        places = [(i * length, j * width, z) for i in range(round(4100 / length)) for j in range(round(5000 / width))]
        pieces += [part(ifc, material, length, width, thickness, at=at) for at in places]
    ifc.aggregate(ifc.element("IFCSLAB"), *pieces)


@pytest.mark.parametrize(("jointed", "across"), [("CLT", False), ("Screed", True)])
def test_joints_along_the_span_or_in_a_finish_change_nothing(tmp_path, jointed, across):
    found = []
    for material in (jointed, None):
        floor_of_panels(ifc := Snippet(), material, across=across)
        found += [(item["status"], item["utilisation"]) for item in slabs(ifc, tmp_path)]
    assert found[0] == found[1]


def test_a_panel_between_two_joints_across_the_span_rests_on_nothing(ifc, tmp_path):
    floor_of_panels(ifc, "CLT", across=True)
    assert [item["status"] for item in slabs(ifc, tmp_path)] == ["incomplete"]


@pytest.mark.parametrize("whole", ["IFCSLAB", "IFCROOF", "IFCELEMENTASSEMBLY"])
@pytest.mark.parametrize("child", ["IFCSLAB", PART])
def test_two_triangles_are_one_slab_with_no_joint(ifc, tmp_path, whole, child):
    halves = [ifc.made_of(ifc.element(child, ifc.prism(half, 160)), "CLT") for half in HALVES]
    parent = ifc.aggregate(ifc.element(whole), *halves)
    ifc.opening(halves[0], ifc.box(500, 500, 900, at=(3000, 500, -300)))
    slab = ifc.only(tmp_path)
    assert (slab.step_id, size(slab.shape), slab.shape.joints) == (number(parent), (4100, 5000, 160), ())
    assert (slab.shape.outline.area, slab.layers[0].material) == (pytest.approx(20.25e6), "CLT")


def test_a_slab_of_triangles_is_checked_as_the_slab_in_one_piece(tmp_path):
    found = []
    for outlines in (HALVES, [[(0, 0), (4100, 0), (4100, 5000), (0, 5000)]]):
        ifc = Snippet()
        pieces = [ifc.element("IFCSLAB", ifc.prism(outline, 160)) for outline in outlines]
        ifc.made_of(ifc.aggregate(ifc.element("IFCSLAB"), *pieces), "CLT")
        found.append([(item["status"], item["utilisation"]) for item in slabs(ifc, tmp_path)])
    assert found[0] == found[1]


@pytest.mark.parametrize(("material", "thickness"), [("Concrete", 160), ("CLT", 120)])
def test_triangles_that_differ_stay_apart(ifc, tmp_path, material, thickness):
    made = zip(HALVES, ("CLT", material), (160, thickness), strict=True)
    halves = [ifc.made_of(ifc.element("IFCSLAB", ifc.prism(half, size)), name) for half, name, size in made]
    ifc.aggregate(ifc.element("IFCSLAB"), *halves)
    assert len(ifc.read(tmp_path).elements) == 2


def between(ifc, under, over):
    """A solid over the whole roof. Each face is given by its levels at equal steps along x."""
    faces = ([(4100 * i / (len(levels) - 1), z) for i, z in enumerate(levels)] for levels in (under, over))
    lower, upper = faces
    return ifc.prism(lower + upper[::-1], 5000, at=(0, 5000, 0), z=(0, -1, 0), x=(1, 0, 0))


@pytest.mark.parametrize("top", [(360, 442), (400, 300), (420, 360, 420)], ids=["rising", "falling", "valley"])
@pytest.mark.parametrize("export", ["solids", "parts", "bare parts", "slabs", "one solid"])
def test_a_roof_with_insulation_to_falls_is_one_level_slab_of_its_clt(ifc, tmp_path, top, export):
    skin = [level + 10 for level in top]
    solids = [between(ifc, top, skin), between(ifc, (160, 160), top), between(ifc, (0, 0), (160, 160))]
    if export in ("solids", "one solid"):
        roof = ifc.element("IFCSLAB", *(solids if export == "solids" else [between(ifc, (0, 0), skin)]))
    else:
        pieces = [ifc.element("IFCSLAB" if export == "slabs" else PART, solid) for solid in solids]
        for piece, (material, _) in zip(pieces, ROOF, strict=True) if export != "bare parts" else ():
            ifc.made_of(piece, material)
        roof = ifc.aggregate(ifc.element("IFCROOF"), *pieces)
    ifc.made_of(roof, ifc.layer_set(*ROOF))
    assert ifc.only(tmp_path).shape.normal == (0, 0, 1)
    (item,) = slabs(ifc, tmp_path)
    assert (item["status"], given(item, "layup")[0]) == ("provisional", "40-20-40-20-40")
    assert given(item, "span_mm")[0] == pytest.approx(4000)


@pytest.mark.parametrize("layers", [[("CLT", 160)], [("Mineral wool", 100), ("CLT", 160)]])
def test_clt_that_tapers_itself_is_incomplete(ifc, tmp_path, layers):
    ifc.made_of(ifc.element("IFCSLAB", between(ifc, (0, 0), (120, 260))), ifc.layer_set(*layers))
    assert [item["status"] for item in slabs(ifc, tmp_path)] == ["incomplete"]


def test_the_two_planes_of_a_low_gable_are_no_falls(ifc, tmp_path):
    halves = ([(0, 200), (x, 0), (x, 160), (0, 360)] for x in (-3000, 3000))
    ifc.made_of(ifc.element("IFCROOF", *(ifc.elevation(half, 6000) for half in halves)), "CLT")
    assert [(plane.problem, build_up(plane)) for plane in ifc.read(tmp_path).elements] == [("", [("CLT", None)])] * 2


def test_a_finish_that_shares_the_depth_of_another_leaves_the_clt_sound(ifc, tmp_path):
    layers = ("CLT", 160, 0), ("Mineral wool", 100, 160), ("Bitumen", 60, 200)
    ifc.aggregate(
        ifc.element("IFCSLAB"), *(part(ifc, name, 4100, 5000, size, at=(0, 0, z)) for name, size, z in layers)
    )
    assert [item["status"] for item in slabs(ifc, tmp_path)] == ["provisional"]


@pytest.mark.parametrize(("places", "status"), [((2000, 2050, 2000), "incomplete"), ((2000, 900, 3100), "provisional")])
def test_a_panel_that_is_modelled_ply_by_ply_has_the_joints_that_all_its_plies_have(ifc, tmp_path, places, status):
    spans = ((x, length, 40 * ply) for ply, at in enumerate(places) for x, length in ((0, at), (at, 4100 - at)))
    slab = ifc.aggregate(
        ifc.element("IFCSLAB"), *(part(ifc, "CLT", size, 5000, 40, at=(x, 0, z)) for x, size, z in spans)
    )
    ifc.define(slab, ifc.property_set("TimberCheck_Input", use="IFCLABEL('roof')", span_direction_deg="IFCREAL(0.)"))
    assert [item["status"] for item in slabs(ifc, tmp_path)] == [status]


def test_a_hipped_roof_of_triangles_has_one_slab_for_each_plane(ifc, tmp_path):
    a, b, c, d, e, f = (0, 0, 0), (9000, 0, 0), (9000, 6000, 0), (0, 6000, 0), (3000, 3000, 2000), (6000, 3000, 2000)
    pieces = []
    for corners in ((a, b, f), (a, f, e), (b, c, f), (c, d, e), (c, e, f), (d, a, e)):
        points = reals([(x, y, z + lift) for lift in (0, 200) for x, y, z in corners])
        faces = "((1,3,2),(4,5,6),(1,2,5),(1,5,4),(2,3,6),(2,6,5),(3,1,4),(3,4,6))"
        mesh = ifc.add(f"IFCTRIANGULATEDFACESET({{IFCCARTESIANPOINTLIST3D({points})}},$,$,{faces},$)")
        pieces.append(ifc.element("IFCSLAB", mesh))
    ifc.made_of(ifc.aggregate(ifc.element("IFCROOF"), *pieces), "CLT")
    in_plan = [plane.shape.outline.area * plane.shape.normal[2] for plane in ifc.read(tmp_path).elements]
    assert sorted(in_plan) == pytest.approx([9e6, 9e6, 18e6, 18e6], rel=1e-3)


@pytest.mark.parametrize("seed", range(10))
def test_falls_are_read_alike_however_the_roof_is_turned_and_cut(ifc, tmp_path, seed):
    draw = random.Random(seed)
    angle, top = draw.uniform(0, 6.28), [draw.randint(200, 330), draw.randint(370, 500)]
    draw.shuffle(top)
    turn = {"z": (0, 0, 1), "x": (math.cos(angle), math.sin(angle), 0)}
    faces = [((0, 0), (160, 160)), ((160, 160), top), (top, [level + 10 for level in top])]
    roof = ifc.element("IFCSLAB", *(between(ifc, *pair) for pair in draw.sample(faces, 3)), **turn)
    ifc.made_of(roof, ifc.layer_set(*ROOF[:: draw.choice([1, -1])]))
    opening = ifc.element("IFCOPENINGELEMENT", ifc.box(1000, 1000, 2000, at=(1500, 2000, -500)), **turn)
    ifc.rooted("IFCRELVOIDSELEMENT", f"$,$,{roof},{opening}")
    slab = ifc.only(tmp_path)
    assert build_up(slab) == [("CLT", 160), ("Mineral wool", max(top) - 160), ("Bitumen", 10)]
    assert (slab.shape.outline.area, slab.uneven_layers) == (pytest.approx(19.5e6, rel=1e-4), (1, 2))


@pytest.mark.parametrize("export", ["panels along the span", "triangles", "falls"])
def test_a_sound_slab_reaches_pass(ifc, tmp_path, export):
    if export == "falls":
        solids = between(ifc, (0, 0), (160, 160)), between(ifc, (160, 160), (300, 360))
        ifc.made_of(ifc.element("IFCSLAB", *solids), ifc.layer_set(*ROOF[1:]))
    elif export == "triangles":
        halves = (ifc.element("IFCSLAB", ifc.prism(half, 160)) for half in HALVES)
        ifc.made_of(ifc.aggregate(ifc.element("IFCSLAB"), *halves), "CLT")
    else:
        floor_of_panels(ifc, "CLT", across=False)
    (tmp_path / "timbercheck.toml").write_text(STATED)
    assert [item["status"] for item in slabs(ifc, tmp_path)] == ["pass"]
