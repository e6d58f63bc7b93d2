"""CLT panels in the class of a beam, a column or a member: docs/methods/supports.md."""

import pytest

from sample_models.building import Beam, Building, Column, Slab, Wall, door, rectangle
from tests.running import LOADS, bay, check, checks, item

CLASSES = ["IfcBeam", "IfcColumn", "IfcMember", "IfcPlate"]


def figures(entry):
    return entry["kind"], entry["status"], {name: each["utilisation"] for name, each in checks(entry).items()}


@pytest.mark.parametrize("ifc_class", CLASSES)
@pytest.mark.parametrize(("width", "holes"), [(625, ()), (2500, [rectangle(1500, 800, 2300, 1600)])])
def test_a_floor_panel_gets_the_result_of_a_slab(tmp_path, ifc_class, width, holes):
    def run(**more):
        building = Building()
        for x in (0, 5500):
            building.add(Wall((x, 0), (x, width), material="Concrete", thickness=200))
        building.add(Slab(rectangle(-100, 0, 5600, width), 2800, holes, name="Floor", thickness=140, **more))
        return figures(item(check(tmp_path, building, LOADS)))

    assert run(ifc_class=ifc_class) == run()


@pytest.mark.parametrize("ifc_class", CLASSES)
def test_a_wall_panel_gets_the_result_of_a_wall(tmp_path, ifc_class):
    def run(**more):
        building = bay()
        building.add(Wall((2000, 0), (2000, 6000), name="Middle", openings=[door(at=1000)], **more))
        return figures(item(check(tmp_path, building, LOADS), "Middle"))

    assert run(ifc_class=ifc_class) == run()


@pytest.mark.parametrize(
    "bar",
    [
        Beam((0, 3000, 2500), (4000, 3000, 2500), 100, 600, name="Bar", material="CLT"),
        Beam((0, 3000, 2200), (4000, 3000, 2200), 120, 1200, name="Bar", material="CLT"),
        Beam((0, 3000, 2000), (4000, 3000, 2000), 200, 1600, name="Bar under CLT", material="GL24h"),
        Beam((0, 3000, 2740), (4000, 3000, 2740), 600, 120, name="Bar", material="GL24h"),
        Column((2000, 3000), width=120, depth=360, height=2800, name="Bar", material="CLT"),
    ],
)
def test_a_true_beam_or_column_stays_one(tmp_path, bar):
    building = bay()
    building.add(bar)
    report = check(tmp_path, building, LOADS)
    assert not [each for each in report["items"] if "Bar" in each["name"] and each["kind"] in ("slab", "wall")]
