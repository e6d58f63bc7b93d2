"""One building reads the same however it is written. The expected shapes follow from its description."""

import math

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from engine.model.shapes import Bar
from ifc_io.reader import read_model
from ifc_io.source import open_source
from sample_models.building import Beam, Building, Column, Layer, Slab, Storey, Wall, door, rectangle, window
from sample_models.export import Export, write_ifc

LAYERS = [Layer("Gypsum", 12.5), Layer("CLT", 100), Layer("Wool", 80)]
ELL = [(0, 0), (7000, 0), (7000, 3000), (4000, 3000), (4000, 5000), (0, 5000)]
# A plate's thickness, area and corners; a bar's width, depth and length.
EXPECTED = {
    "wall": (192.5, 5000 * 2800 - 900 * 2100 - 1200 * 1200, 12),
    "gable": (100, 6000 * 2000 + 3000 * 1500 - 1200 * 1200, 9),
    "floor": (160, 7000 * 3000 + 4000 * 2000 - 1000 * 2000, 10),
    "roof": (140, 5000 * 6000, 4),
    "joist": (100, 240, 5000),
    "rafter": (80, 200, 5000),
    "post": (140, 200, 2800),
}
GEOMETRIES = [None, "extrusion", "clipping", "triangulated", "polygonal", "brep", "mapped", "mirrored", "nested"]


def building():
    made = Building(storeys=[Storey("Ground", 0), Storey("Upper", 2800)])
    made.add(Wall((0, 0), (3000, 4000), openings=[door(500), window(2500)], layers=LAYERS, name="wall"))
    made.add(Wall((0, 0), (6000, 0), 2960, 2000, [window(2400)], [(3000, 3500)], name="gable"))
    made.add(Slab(ELL, 2800, [rectangle(1000, 1000, 2000, 3000)], thickness=160, name="floor"))
    made.add(Slab(rectangle(0, 0, 4000, 6000), 5000, slope=(0.75, 0), thickness=140, use="ROOF", name="roof"))
    made.add(Beam((0, 0, 2600), (4000, 3000, 2600), 100, 240, name="joist"))
    made.add(Beam((0, 0, 3000), (4000, 0, 6000), 80, 200, name="rafter"))
    made.add(Column((500, 700), width=140, depth=200, rotation_deg=20, name="post"))
    return made


def measures(shape):
    if isinstance(shape, Bar):
        return shape.width, shape.depth, shape.length
    rings = shapely.get_rings(shape.outline)
    return shape.thickness, shape.outline.area, sum(len(ring.coords) - 1 for ring in rings)


def centre(shape, model, export):
    """In the building's own coordinates."""
    if isinstance(shape, Bar):
        point = [(a + b) / 2 for a, b in zip(shape.start, shape.end, strict=True)]
    else:
        point = shape.point(*shape.outline.centroid.coords[0])
    x, y, z = (p + o - offset for p, o, offset in zip(point, model.origin, export.offset, strict=True))
    cos, sin = math.cos(math.radians(export.rotation_deg)), math.sin(math.radians(export.rotation_deg))
    return x * cos + y * sin, y * cos - x * sin, z


def read(folder, export):
    return read_model(open_source(write_ifc(building(), folder / "model.ifc", export)))


def assert_as_described(folder, export):
    plain, model = read(folder, Export()), read(folder, export)
    assert [element.guid for element in model.elements] == [element.guid for element in plain.elements]
    for element, reference in zip(model.elements, plain.elements, strict=True):
        first, second, third = EXPECTED[reference.name]
        assert measures(element.shape) == (first, pytest.approx(second, rel=1e-5), pytest.approx(third, abs=0.02))
        assert centre(element.shape, model, export) == pytest.approx(centre(reference.shape, plain, Export()), abs=0.05)
        assert (element.role, element.storey, element.problem, element.doubt) == (
            reference.role,
            reference.storey,
            "",
            "",
        )
    assert sorted(layer.thickness for layer in model.elements[0].layers) == [12.5, 80, 100]
    assert [s.elevation + model.origin[2] - export.offset[2] for s in model.storeys] == pytest.approx([0, 2800])
    assert max(map(abs, model.elements[0].shape.origin)) < 1.1e6


@pytest.mark.parametrize("geometry", GEOMETRIES)
@pytest.mark.parametrize("style", ["plain", "revit", "archicad"])
@pytest.mark.parametrize("cut_openings", [False, True])
def test_every_kind_of_geometry_reads_the_same_in_feet_and_far_away(tmp_path, geometry, style, cut_openings):
    far = {"unit": "feet", "rotation_deg": 33, "offset": (2e9, -1.5e9, 4e5)}
    assert_as_described(tmp_path, Export(geometry=geometry, style=style, cut_openings=cut_openings, **far))


@given(
    st.builds(
        Export,
        schema=st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
        unit=st.sampled_from(["mm", "m", "feet"]),
        style=st.sampled_from(["plain", "revit", "archicad"]),
        geometry=st.sampled_from(GEOMETRIES),
        cut_openings=st.booleans(),
        rotation_deg=st.floats(-360, 360),
        offset=st.tuples(st.floats(-2e9, 2e9), st.floats(-2e9, 2e9), st.integers(0, 3_000_000)),
    )
)
def test_any_schema_unit_rotation_and_site_reads_the_same(tmp_path, export):
    assert_as_described(tmp_path, export)
