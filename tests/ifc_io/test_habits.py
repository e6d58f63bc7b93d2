"""What exporters say in quantities, material properties, marks, grids and angles."""

import math

import pytest

import timbercheck
from ifc_io.annotate import annotate
from ifc_io.reader import read_model
from ifc_io.source import open_source
from mappings.catalogue import Catalogue
from mappings.recognition.evidence import gather
from mappings.recognition.names import NameReader
from tests.ifc_io.snippets import MILLIMETRES, Snippet, build_up, listed, opened, real
from tests.running import given

PROXY = "IFCBUILDINGELEMENTPROXY"
ROOF = [("OSB", 22), ("Mineral wool", 240), ("Gypsum board", 15)]


@pytest.fixture
def ifc():
    return Snippet(
        units=(MILLIMETRES, "IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)", "IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)")
    )


def quantify(ifc, element, *entities, **values):
    for name, value in values.items():
        kind = "VOLUME" if "Volume" in name else "AREA" if "Area" in name else "LENGTH"
        entities += (f"IFCQUANTITY{kind}('{name}',$,$,{real(value)},$)",)
    members = listed(map(ifc.add, entities))
    ifc.define(element, ifc.rooted("IFCELEMENTQUANTITY", f"'Qto_BaseQuantities',$,$,{members}"))
    return element


def listing(ifc, materials, widths):
    """A slab with a list of materials, and a width for each numbered component that has one."""
    slab = ifc.element("IFCSLAB", ifc.box(5000, 3000, sum(map(abs, widths))))
    ifc.made_of(slab, ifc.add(f"IFCMATERIALLIST({listed(map(ifc.material, materials))})"))
    form = "IFCPHYSICALCOMPLEXQUANTITY('Component %d',$,({IFCQUANTITYLENGTH('Width',$,$,%s,$)}),'',$,$)"
    quantify(ifc, slab, *(form % (place, real(width)) for place, width in enumerate(widths, 1) if width > 0))


def test_numbered_widths_belong_to_a_list_of_materials_from_its_end(ifc, tmp_path):
    listing(ifc, [name for name, _ in ROOF], [15, 240, 22])
    slab = ifc.only(tmp_path)
    assert (build_up(slab), "which material" in slab.doubt) == (ROOF, True)


@pytest.mark.parametrize("widths", [[15, 240, 22], [22, 240, 15]])
def test_a_layer_set_of_the_same_build_up_settles_the_order_of_the_widths(ifc, tmp_path, widths):
    listing(ifc, [name for name, _ in ROOF], widths)
    ifc.layer_set(*ROOF[::-1])
    slab = ifc.only(tmp_path)
    assert (build_up(slab), slab.doubt) == (ROOF, "")


@pytest.mark.parametrize("widths", [[160, 200, 10], [10, 200, 160]])
def test_widths_are_not_paired_so_that_clt_is_as_thin_as_a_membrane(ifc, tmp_path, widths):
    listing(ifc, ["CLT", "Mineral wool", "Bitumen"], widths)
    evidence, _ = gather(ifc.only(tmp_path), NameReader(Catalogue()))
    assert [layer.thickness for layer in evidence.layers] == [160, 200, 10]


def test_a_component_that_is_not_listed_is_air(ifc, tmp_path):
    listing(ifc, ["CLT", "CLT"], [100, -50, 100])
    assert build_up(ifc.only(tmp_path)) == [("CLT", 100), ("Air gap", 50), ("CLT", 100)]


BODIES = {"IFCWALL": (4000, 100, 2800), "IFCSLAB": (5000, 3000, 160), "IFCBEAM": (4000, 120, 240)}


@pytest.mark.parametrize(
    ("ifc_class", "stated"),
    [
        ("IFCWALL", {"Width": 140}),
        ("IFCWALL", {"Width": 140, "NetVolume": 1.568}),
        ("IFCWALL", {"Length": 4.0}),
        ("IFCWALL", {"Height": 2.8}),
        ("IFCSLAB", {"Width": 200}),
        ("IFCSLAB", {"Width": 0.16}),
        ("IFCSLAB", {"Width": 3000, "Depth": 120}),
        ("IFCSLAB", {"NetVolume": 84.8}),
        ("IFCBEAM", {"Length": 6000}),
        ("IFCBEAM", {"CrossSectionArea": 0.04}),
        ("IFCBEAM", {"Depth": 280}),
    ],
)
def test_quantities_that_contradict_their_bodies_get_one_warning_and_give_no_size(ifc, tmp_path, ifc_class, stated):
    ifc.element(ifc_class, ifc.box(*BODIES[ifc_class]))
    for _ in range(3):
        quantify(ifc, ifc.element(ifc_class, ifc.box(*BODIES[ifc_class])), **stated)
    model = ifc.read(tmp_path)
    (warning,) = model.warnings
    assert (warning.arguments["count"], warning.arguments["quantity"] in stated) == (3, True)
    assert len({element.shape for element in model.elements}) == 1


@pytest.mark.parametrize(
    ("ifc_class", "stated"),
    [
        ("IFCWALL", {"Width": 100, "Length": 4300, "Height": 3500, "GrossVolume": 9, "NetVolume": 1.12}),
        ("IFCWALL", {"Width": 190, "NetVolume": 1.2}),
        ("IFCSLAB", {"Width": 3000, "Depth": 160, "Length": 5000, "NetArea": 32.56}),
        ("IFCBEAM", {"Length": 4200, "Width": 240, "Depth": 120, "NetVolume": 0}),
    ],
)
def test_exporters_habits_are_no_contradiction(ifc, tmp_path, ifc_class, stated):
    quantify(ifc, ifc.element(ifc_class, ifc.box(*BODIES[ifc_class])), **stated)
    assert ifc.read(tmp_path).warnings == ()


@pytest.mark.parametrize(
    "name", ["neg-archicad-ifc4-parts", "neg-revit14-2x3-feet-lantern", "timber-archicad20-ifc4-fzk-haus"]
)
def test_real_exports_raise_no_false_alarm(shared, name):
    assert read_model(open_source(shared / "models" / f"{name}.ifc")).warnings == ()


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_the_grade_among_a_materials_properties_is_the_beams(tmp_path, schema):
    ifc = Snippet(schema)
    wood = ifc.add("IFCMATERIAL('Wood')") if schema == "IFC2X3" else ifc.material("Wood")
    grade = "({IFCPROPERTYSINGLEVALUE('StrengthGrade',$,IFCLABEL('C16'),$)})"
    if schema == "IFC2X3":
        ifc.add(f"IFCEXTENDEDMATERIALPROPERTIES({wood},{grade},$,'Pset_MaterialWood')")
    else:
        ifc.add(f"IFCMATERIALPROPERTIES('Pset_MaterialWood',$,{grade},{wood})")
    beam = ifc.made_of(ifc.element("IFCBEAM", ifc.box(4000, 120, 240)), wood)
    ifc.define(
        beam, ifc.property_set("TimberCheck_Input", span_mm="IFCREAL(4000.)", tributary_width_mm="IFCREAL(600.)")
    )
    (tmp_path / "model.ifc").write_text(ifc.text)
    (item,) = timbercheck.check(tmp_path / "model.ifc")["items"]
    assert given(item, "strength_class") == ("C16", "model")


@pytest.mark.parametrize("mark", ["predefined", "space", "object type", "type", "set", "name", "local name"])
def test_a_provision_for_a_void_is_no_slab_and_no_load(ifc, tmp_path, mark):
    predefined = {"predefined": ".PROVISIONFORVOID.", "space": ".PROVISIONFORSPACE."}.get(mark, "$")
    name = {"name": "Provision for void 12", "local name": "Deckendurchbruch:DD 60x60"}.get(mark, "Box")
    proxy = ifc.made_of(ifc.element(PROXY, ifc.box(1200, 1200, 200), name=name, predefined=predefined), "Concrete")
    if mark == "object type":
        ifc.lines = [line.replace("'Box',$,$", "'Box',$,'ProvisionForVoid'") for line in ifc.lines]
    if mark == "type":
        of_type = ifc.rooted(f"{PROXY}TYPE", "'Box',$,$,$,$,$,$,.PROVISIONFORVOID.")
        ifc.rooted("IFCRELDEFINESBYTYPE", f"$,$,({proxy}),{of_type}")
    if mark == "set":
        ifc.define(proxy, ifc.property_set("Pset_ProvisionForVoid", Width="IFCPOSITIVELENGTHMEASURE(1200.)"))
    element = ifc.only(tmp_path)
    assert (element.is_placeholder, element.role, element.shape, element.extent) == (True, None, None, None)


@pytest.mark.parametrize(
    ("ifc_class", "name"), [(PROXY, "Sturz am Durchbruch"), (PROXY, "Voided slab"), ("IFCSLAB", "Void")]
)
def test_what_is_only_named_after_a_void_stays(ifc, tmp_path, ifc_class, name):
    ifc.element(ifc_class, ifc.box(1200, 1200, 200), name=name)
    assert ifc.only(tmp_path).role == "slab"


@pytest.mark.parametrize("curve", ["indexed", "three points", "trimmed", "bent"])
def test_a_grid_axis_may_be_any_straight_curve(ifc, tmp_path, curve):
    def axis(x, y, dx, dy):
        ends = (x, y), (x + dx + 500 * (curve == "bent"), y + dy), (x + 2 * dx, y + 2 * dy)
        if curve == "indexed":
            line = f"IFCINDEXEDPOLYCURVE({{IFCCARTESIANPOINTLIST2D((({x}.,{y}.),({x + dx}.,{y + dy}.)))}},$,$)"
        elif curve == "trimmed":
            basis = f"{{IFCLINE({ifc.point((x, y))},{{IFCVECTOR({ifc.direction((dx, dy))},1.)}})}}"
            line = f"IFCTRIMMEDCURVE({basis},(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(9.)),.T.,.PARAMETER.)"
        else:
            line = f"IFCPOLYLINE({listed(map(ifc.point, ends))})"
        return ifc.add(f"IFCGRIDAXIS('A',{ifc.add(line)},.T.)")

    u, v = axis(0, 2000, 4000, 0), axis(3000, 0, 0, 4000)
    ifc.rooted("IFCGRID", f"$,$,$,{{IFCLOCALPLACEMENT($,{ifc.axes()})}},$,({u}),({v}),$,$")
    placement = ifc.add(f"IFCGRIDPLACEMENT({{IFCVIRTUALGRIDINTERSECTION(({u},{v}),(0.,0.))}},$)")
    ifc.element("IFCCOLUMN", ifc.box(200, 200, 2800, at=(-100, -100, 0)), placement=placement)
    column = ifc.only(tmp_path)
    assert "not one straight line" in column.problem if curve == "bent" else column.shape.start == (3000, 2000, 0)


@pytest.mark.parametrize(("angle", "warnings", "projects"), [(math.pi / 2, 0, 1), (90, 1, 1), (math.pi / 2, 0, 2)])
def test_a_quarter_circle_stays_one_with_no_unit_of_angle(ifc, tmp_path, angle, warnings, projects):
    for _ in range(projects - 1):
        ifc.rooted("IFCPROJECT", "'Second',$,$,$,$,$,$")
    circle = f"{{IFCCIRCLE({{IFCAXIS2PLACEMENT2D({ifc.point((0, 0))},$)}},4000.)}}"
    arc = f"IFCTRIMMEDCURVE({circle},(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE({real(angle)})),.T.,.PARAMETER.)"
    sides = f"IFCPOLYLINE({listed(map(ifc.point, [(0, 4000), (0, 0), (4000, 0)]))})"
    segments = [ifc.add(f"IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{ifc.add(curve)})") for curve in (arc, sides)]
    outline = ifc.add(f"IFCCOMPOSITECURVE({listed(segments)},.F.)")
    ifc.element("IFCSLAB", ifc.sweep(f"{{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{outline})}}", 160))
    source = opened(tmp_path, ifc.text)
    model = read_model(source)
    assert model.elements[0].shape.outline.area == pytest.approx(math.pi * 4000**2 / 4, rel=1e-3)
    assert (len(model.warnings), annotate(source, {})) == (warnings, source.data)
