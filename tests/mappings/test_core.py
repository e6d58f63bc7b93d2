"""A composite is as large as its structural layer."""

import pytest

from mappings.mapped_model import map_model
from mappings.project import read_project
from tests.ifc_io.snippets import Snippet


@pytest.mark.parametrize("side", [100, -200])
def test_insulation_neither_fills_a_panels_opening_nor_adds_to_its_height(tmp_path, side):
    ifc = Snippet()
    panel = ifc.element("IFCBUILDINGELEMENTPART", ifc.box(6000, 100, 2800))
    ifc.opening(panel, ifc.box(3000, 100, 2400, at=(1000, 0, 0)))
    wool = ifc.element("IFCBUILDINGELEMENTPART", ifc.box(6400, 200, 3600, at=(-200, side, -400)))
    ifc.made_of(panel, "CLT")
    ifc.made_of(wool, "Mineral wool")
    ifc.aggregate(ifc.element("IFCWALL"), panel, wool)
    (wall,) = map_model(ifc.read(tmp_path), read_project(None)).members.values()
    (leaf,) = wall.leaves
    assert (wall.shape.outline.area, wall.shape.thickness) == (6000 * 2800 - 3000 * 2400, 300)
    assert wall.shape.point(0, 0, leaf.offset)[1:] == pytest.approx((50, 0))
