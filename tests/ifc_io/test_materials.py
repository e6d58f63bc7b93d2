import pytest

from tests.ifc_io.snippets import Snippet, build_up, listed, real

WALL = [("Gypsum", 12.5), ("CLT", 100), ("Wool", 75), ("Gypsum", 12.5)]


@pytest.fixture
def ifc():
    return Snippet()


def constituents(ifc, element, names, fractions=None):
    shares = map(real, fractions) if fractions else "$" * len(names)
    members = [
        ifc.add(f"IFCMATERIALCONSTITUENT('{name}',$,{ifc.material(name.removesuffix(' (2)'))},{share},$)")
        for name, share in zip(names, shares, strict=True)
    ]
    return ifc.made_of(element, ifc.add(f"IFCMATERIALCONSTITUENTSET($,$,{listed(members)})"))


def widths(ifc, element, layers, factor=1.0):
    lengths = [(name, ifc.add(f"IFCQUANTITYLENGTH('Width',$,$,{real(width * factor)},$)")) for name, width in layers]
    quantities = [ifc.add(f"IFCPHYSICALCOMPLEXQUANTITY('{name}',$,({width}),'Layer',$,$)") for name, width in lengths]
    ifc.define(element, ifc.rooted("IFCELEMENTQUANTITY", f"'Qto_WallBaseQuantities',$,$,{listed(quantities)}"))


def wall(ifc):
    return ifc.element("IFCWALL", ifc.box(4000, 200, 2800))


@pytest.mark.parametrize("sense", ["POSITIVE", "NEGATIVE"])
@pytest.mark.parametrize("along", [(1, 0, 0), (-1, 0, 0), (0, 1, 0)])
def test_a_usage_says_which_face_the_layers_start_from(ifc, tmp_path, sense, along):
    usage = ifc.add(f"IFCMATERIALLAYERSETUSAGE({ifc.layer_set(*WALL)},.AXIS2.,.{sense}.,0.,$)")
    ifc.made_of(ifc.element("IFCWALL", ifc.box(4000, 200, 2800), z=(0, 0, 1), x=along), usage)
    element = ifc.only(tmp_path)
    own_y = (-along[1], along[0], 0)
    assert build_up(element) == WALL
    assert element.layers_along_normal == ((element.shape.normal == own_y) == (sense == "POSITIVE"))


def test_a_layer_set_on_the_type_counts(ifc, tmp_path):
    ifc.made_of(ifc.typed(wall(ifc), "Wall 200"), ifc.layer_set(*WALL))
    element = ifc.only(tmp_path)
    assert (build_up(element), element.layers_along_normal, element.type_name) == (WALL, None, "Wall 200")


def test_the_elements_material_beats_its_types(ifc, tmp_path):
    ifc.made_of(ifc.typed(ifc.made_of(wall(ifc), "Concrete"), "Wall 200"), ifc.layer_set(*WALL))
    assert build_up(ifc.only(tmp_path)) == [("Concrete", None)]


@pytest.mark.parametrize("factor", [1, 0.001, 1 / 304.8])
@pytest.mark.parametrize("last", [["Gypsum"], ["Gypsum (2)"], []], ids=["repeated", "numbered", "merged"])
def test_constituents_get_their_widths_from_quantities_in_any_unit(ifc, tmp_path, factor, last):
    element = constituents(ifc, wall(ifc), ["Gypsum", "CLT", "Wool", *last])
    widths(ifc, element, [*WALL[:3], (last[0] if last else "Gypsum", 12.5)], factor)
    assert build_up(ifc.only(tmp_path)) == WALL


def test_widths_in_another_order_go_by_name_and_cast_doubt(ifc, tmp_path):
    widths(ifc, constituents(ifc, wall(ifc), ["OSB", "CLT", "Wool"]), [("CLT", 100), ("OSB", 25), ("Wool", 75)])
    element = ifc.only(tmp_path)
    assert build_up(element) == [("OSB", 25), ("CLT", 100), ("Wool", 75)]
    assert "order" in element.doubt


def test_widths_that_are_nothing_like_the_thickness_are_dropped(ifc, tmp_path):
    widths(ifc, constituents(ifc, wall(ifc), ["CLT", "Wool"]), [("CLT", 700), ("Wool", 700)])
    assert build_up(ifc.only(tmp_path)) == [("CLT", None), ("Wool", None)]


def test_fractions_share_out_the_thickness(ifc, tmp_path):
    constituents(ifc, wall(ifc), ["CLT", "Wool"], [0.6, 0.4])
    assert build_up(ifc.only(tmp_path)) == [("CLT", 120), ("Wool", 80)]


def test_shape_aspects_give_order_and_thickness_from_the_geometry(ifc, tmp_path):
    layers = {"Wool": (80, 120), "OSB": (20, 0), "CLT": (100, 20)}
    solids = {name: ifc.box(4000, 3000, thickness, at=(0, 0, z)) for name, (thickness, z) in layers.items()}
    constituents(ifc, ifc.element("IFCSLAB", *solids.values()), list(layers))
    for name, solid in solids.items():
        ifc.add(f"IFCSHAPEASPECT(({ifc.representation([solid])}),'{name}',$,.U.,{ifc.shape})")
    assert build_up(ifc.only(tmp_path)) == [("OSB", 20), ("CLT", 100), ("Wool", 80)]


def test_layers_that_leave_out_a_cavity_get_it_from_the_solids(ifc, tmp_path):
    leaves = ifc.box(4000, 3000, 100), ifc.box(4000, 3000, 80, at=(0, 0, 130))
    ifc.made_of(ifc.element("IFCSLAB", *leaves), ifc.layer_set(("CLT", 80), ("CLT", 100)))
    assert build_up(ifc.only(tmp_path)) == [("CLT", 100), ("Air gap", 30), ("CLT", 80)]


def test_a_profile_set_gives_the_material(ifc, tmp_path):
    profile = ifc.add(
        f"IFCMATERIALPROFILE('120x240',$,{ifc.material('GL24h')},{{IFCRECTANGLEPROFILEDEF(.AREA.,$,$,120.,240.)}},$,$)"
    )
    usage = ifc.add(f"IFCMATERIALPROFILESETUSAGE({{IFCMATERIALPROFILESET($,$,({profile}),$)}},$,$)")
    ifc.made_of(ifc.element("IFCBEAM", ifc.box(4000, 120, 240)), usage)
    assert ifc.only(tmp_path).layers == (("GL24h", None, "120x240", "", ()),)
