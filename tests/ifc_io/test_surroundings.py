"""Provisions for voids, railings, the panels of a whole with a body, and a wall's length and height."""

import math

import pytest

from mappings.terraces import is_walked_on
from tests.ifc_io.snippets import Snippet, number


@pytest.fixture
def ifc():
    return Snippet()


def read(ifc, folder, entity):
    return next(element for element in ifc.read(folder).elements if element.step_id == number(entity))


def provision(ifc, *size, at, kind="VOID", **axes):
    return ifc.element("IFCBUILDINGELEMENTPROXY", ifc.box(*size, at=at), predefined=f".PROVISIONFOR{kind}.", **axes)


@pytest.mark.parametrize("turn", [0.0, 0.7])
@pytest.mark.parametrize(
    ("size", "z", "is_cut", "count"),
    [(800, -20, False, 1), (800, -20, True, 0), (80, -20, False, 1), (50, -20, False, 0), (800, 150, False, 0)],
    ids=["through it", "in an opening", "small", "a drill hole", "above it"],
)
def test_a_provision_through_a_slab_with_no_opening_is_a_doubt(ifc, tmp_path, turn, size, z, is_cut, count):
    axes = {"z": (0, 0, 1), "x": (math.cos(turn), math.sin(turn), 0)}
    slab = ifc.element("IFCSLAB", ifc.box(4000, 6000, 160), **axes)
    provision(ifc, size, size, 200, at=(1000, 1000, z), **axes)
    if is_cut:
        hole = ifc.element("IFCOPENINGELEMENT", ifc.box(780, 780, 200, at=(1010, 1010, -20)), **axes)
        ifc.rooted("IFCRELVOIDSELEMENT", f"$,$,{slab},{hole}")
    assert [doubt.code for doubt in read(ifc, tmp_path, slab).doubts] == ["doubt.provision_not_cut"] * count


@pytest.mark.parametrize(("z", "count"), [(150, 1), (390, 0)])
def test_a_duct_s_provision_through_a_beam_is_a_doubt(ifc, tmp_path, z, count):
    beam = ifc.element("IFCBEAM", ifc.box(5000, 160, 400))
    provision(ifc, 100, 300, 100, at=(2000, -70, z))
    assert len(read(ifc, tmp_path, beam).doubts) == count


@pytest.mark.parametrize(("z", "expected"), [(6000, True), (3000, False)])
def test_a_railing_shows_that_people_walk_on_a_slab(ifc, tmp_path, z, expected):
    slab = ifc.element("IFCSLAB", ifc.box(4000, 6000, 200, at=(0, 0, 5800)))
    ifc.element("IFCSTAIR", ifc.box(1000, 3000, 3000))
    ifc.element("IFCRAILING", ifc.box(4000, 40, 1100, at=(0, 0, z)))
    assert is_walked_on(read(ifc, tmp_path, slab)) is expected


@pytest.mark.parametrize("name", ["Roof terrace", "Dachterrasse", "Takterrass", "Dakterras", "Terrazza", "Balcon 2"])
def test_so_does_its_name(ifc, tmp_path, name):
    named, plain = (ifc.element("IFCSLAB", ifc.box(4000, 6000, 200), name=each) for each in (name, "Decke BSP 200"))
    assert [is_walked_on(read(ifc, tmp_path, slab)) for slab in (named, plain)] == [True, False]


@pytest.mark.parametrize("nested", [False, True])
@pytest.mark.parametrize(("ifc_class", "size"), [("IFCSLAB", (6000, 200)), ("IFCWALL", (100, 2800))])
def test_a_whole_with_a_body_has_the_joints_of_its_panels(ifc, tmp_path, ifc_class, size, nested):
    whole = ifc.element(ifc_class, ifc.box(4500, *size))
    panels = [ifc.element(ifc_class, ifc.box(1500, *size, at=(x, 0, 0))) for x in (0, 1500, 3000)]
    if nested:
        ifc.aggregate(group := ifc.element(ifc_class), *panels)
    ifc.aggregate(whole, *([group] if nested else panels))
    plate = ifc.only(tmp_path).shape
    places = sorted(plate.point(*end)[0] for joint in plate.joints for end in joint)
    assert places == pytest.approx([1500, 1500, 3000, 3000], abs=0.1)


@pytest.mark.parametrize(
    ("name", "value", "count"),
    [("Height", 1400, 1), ("Height", 5600, 1), ("Length", 12000, 1), ("Height", 3000, 0), ("Length", 6300, 0)],
)
def test_a_wall_s_quantity_at_half_or_twice_its_body_is_a_warning(ifc, tmp_path, name, value, count):
    quantity = ifc.add(f"IFCQUANTITYLENGTH('{name}',$,$,{value}.,$)")
    quantities = ifc.rooted("IFCELEMENTQUANTITY", f"'Qto_WallBaseQuantities',$,$,({quantity})")
    ifc.define(ifc.element("IFCWALL", ifc.box(6000, 100, 2800)), quantities)
    assert [each.code for each in ifc.read(tmp_path).warnings].count("model.quantities_against_bodies") == count
