import pytest

from engine.errors import InputError
from ifc_io import reader
from ifc_io.geometry import bodies
from tests.ifc_io.snippets import Snippet, number, opened, size


def next_reference(ifc, ahead=1):
    return f"#{len(ifc.lines) + ahead}"


def cyclic_placement(ifc):
    axes = ifc.axes()
    placement = ifc.add(f"IFCLOCALPLACEMENT({next_reference(ifc)},{axes})")
    ifc.element("IFCSLAB", ifc.box(5000, 3000, 160), placement=placement)


def cyclic_map(ifc):
    axes, operator = ifc.axes(), ifc.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{ifc.point((0, 0, 0))},$,$)")
    item = ifc.add(f"IFCMAPPEDITEM({next_reference(ifc, 3)},{operator})")
    ifc.add(f"IFCREPRESENTATIONMAP({axes},{ifc.representation([item, item])})")
    ifc.element("IFCSLAB", item)


def cyclic_boolean(operator, first):
    def build(ifc):
        box = ifc.box(5000, 3000, 160)
        operands = f"{next_reference(ifc)},{box}" if first else f"{box},{next_reference(ifc)}"
        ifc.element("IFCSLAB", ifc.add(f"IFCBOOLEANRESULT(.{operator}.,{operands})"))

    return build


def doubling_cuts(ifc):
    solid = ifc.box(5000, 3000, 160)
    for _ in range(40):
        solid = ifc.cut(solid, solid)
    ifc.element("IFCSLAB", solid)


def doubling_maps(ifc):
    item, operator = (
        ifc.box(5000, 3000, 160),
        ifc.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{ifc.point((0, 0, 0))},$,$)"),
    )
    for _ in range(40):
        item = ifc.add(
            f"IFCMAPPEDITEM({{IFCREPRESENTATIONMAP({ifc.axes()},{ifc.representation([item, item])})}},{operator})"
        )
    ifc.element("IFCSLAB", item)


def cyclic_curve(ifc):
    segment = ifc.add(f"IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{next_reference(ifc, 2)})")
    curve = ifc.add(f"IFCCOMPOSITECURVE(({segment}),.F.)")
    ifc.element("IFCSLAB", ifc.sweep(f"{{IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})}}", 160))


FAULTS = {
    "no body": (lambda ifc: ifc.element("IFCSLAB"), "no body"),
    "no depth": (lambda ifc: ifc.element("IFCSLAB", ifc.box(5000, 3000, 0)), "no depth"),
    "no area": (lambda ifc: ifc.element("IFCSLAB", ifc.box(5000, 0, 160)), "no area"),
    "no direction": (lambda ifc: ifc.element("IFCSLAB", ifc.box(5000, 3000, 160), z=(0, 0, 0)), "broken"),
    "huge": (lambda ifc: ifc.element("IFCSLAB", ifc.box(1e30, 3000, 160)), "impossible"),
    "far": (lambda ifc: ifc.element("IFCSLAB", ifc.box(5000, 3000, 160), at=(1e30, 0, 0)), "impossible"),
    "wrong entity": (lambda ifc: ifc.element("IFCSLAB", ifc.material("CLT")), "IfcMaterial"),
    "all opening": (lambda ifc: ifc.opening(ifc.element("IFCSLAB", ifc.box(9, 9, 1)), ifc.box(9, 9, 1)), "nothing"),
    "broken opening": (lambda ifc: ifc.opening(ifc.element("IFCSLAB", ifc.box(9, 9, 1)), ifc.box(5, 5, 0)), "opening"),
    "cyclic placement": (cyclic_placement, "cyclic"),
    "cyclic map": (cyclic_map, "cyclic"),
    "cyclic stock": (cyclic_boolean("DIFFERENCE", first=True), "cyclic"),
    "cyclic tool": (cyclic_boolean("DIFFERENCE", first=False), "cyclic"),
    "cyclic union": (cyclic_boolean("UNION", first=True), "cyclic"),
    "cyclic curve": (cyclic_curve, "cyclic"),
    "doubling cuts": (doubling_cuts, "nested"),
    "doubling maps": (doubling_maps, "limit"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_element_has_a_problem_and_the_rest_are_read(tmp_path, fault):
    build, cause = FAULTS[fault]
    ifc = Snippet()
    build(ifc)
    ifc.element("IFCWALL", ifc.box(4000, 100, 2800))
    faulty, sound = ifc.read(tmp_path).elements
    assert (faulty.role, faulty.shape) == ("slab", None)
    assert cause in faulty.problem
    assert (size(sound.shape), sound.problem) == ((4000, 2800, 100), "")


def test_cyclic_aggregates_end_with_each_element_once(tmp_path):
    ifc = Snippet()
    first, second = ifc.element("IFCELEMENTASSEMBLY"), ifc.element("IFCELEMENTASSEMBLY")
    beam = ifc.element("IFCBEAM", ifc.box(4000, 100, 240))
    ifc.aggregate(first, second, first)
    ifc.aggregate(second, first, beam)
    assert ifc.only(tmp_path).step_id == number(beam)


def test_an_element_under_very_many_assemblies_is_still_read(tmp_path):
    ifc = Snippet()
    whole = ifc.element("IFCBEAM", ifc.box(4000, 100, 240))
    for _ in range(1200):
        whole = ifc.aggregate(ifc.element("IFCELEMENTASSEMBLY"), whole)
    assert ifc.only(tmp_path).shape.depth == 240


@pytest.mark.parametrize(
    "lost", ["IFCCARTESIANPOINT((5000.000000000000,3000", "IFCMATERIALLAYER(", "IFCOPENINGEL", "IFCPROPERTYSINGLE"]
)
def test_an_element_that_lacks_an_entity_has_a_problem(tmp_path, lost):
    ifc = Snippet()
    slab = ifc.made_of(ifc.element("IFCSLAB", ifc.box(5000, 3000, 160)), ifc.layer_set(("OSB", 20), ("CLT", 140)))
    ifc.opening(slab, ifc.box(500, 500, 160))
    ifc.define(slab, ifc.property_set("TimberCheck_Input", a="IFCREAL(1.)", b="IFCREAL(2.)"))
    ifc.lines.remove(next(line for line in ifc.lines if lost in line))
    model = ifc.read(tmp_path)
    assert "missing from the file" in model.elements[0].problem
    assert "not found" in model.warnings[0]


def test_elements_that_share_a_global_id_are_both_read_with_a_warning(tmp_path):
    ifc = Snippet()
    for _ in range(2):
        ifc.element("IFCSLAB", ifc.box(5000, 3000, 160))
    model = reader.read_model(opened(tmp_path, ifc.text.replace("0000000000000000000003", "0000000000000000000002")))
    assert len({slab.step_id for slab in model.elements}) == 2
    assert "share a GlobalId (0000000000000000000002)" in model.warnings[0]


def test_a_model_with_no_unit_of_length_is_read_in_metres_with_a_warning(tmp_path):
    ifc = Snippet(units=("IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.)",))
    ifc.element("IFCSLAB", ifc.box(5, 3, 0.16))
    model = ifc.read(tmp_path)
    assert (size(model.elements[0].shape), "metres" in model.warnings[0]) == ((5000, 3000, 160), True)


def test_a_unit_of_length_that_cannot_be_read_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"model\.ifc has a LENGTHUNIT"):
        Snippet(units=("IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'foot',$)",)).read(tmp_path)


def test_counts_beyond_the_limits_are_refused(tmp_path, monkeypatch):
    ifc = Snippet()
    points = ifc.add("IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(900.,0.,0.),(0.,900.,0.),(0.,0.,90.)))")
    ifc.element("IFCSLAB", ifc.add(f"IFCTRIANGULATEDFACESET({points},$,$,((1,2,3),(1,2,4),(2,3,4),(3,1,4)),$)"))
    monkeypatch.setattr(bodies, "MAX_FACES", 3)
    assert "over 3 faces" in ifc.only(tmp_path).problem
    monkeypatch.setattr(reader, "MAX_ELEMENTS", 0)
    with pytest.raises(InputError, match="over the limit of 0"):
        ifc.read(tmp_path)


def test_problems_have_one_cause_only_where_they_are_the_same_fault(tmp_path):
    def cause(build):
        ifc = Snippet()
        build(ifc)
        return ifc.only(tmp_path).problem.cause

    assert cause(cyclic_map) == cause(cyclic_curve) != cause(cyclic_placement)
