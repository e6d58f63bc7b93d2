"""A beam over a wall that may be a mere partition stays an item, and what would carry it shares the doubt."""

from dataclasses import replace

import pytest

from sample_models.building import Beam, Building, Column, Wall, inputs
from tests.running import check, item

LOADS = '[loads.floor]\npermanent_kn_m2 = 0.8\nimposed_kn_m2 = 2.0\ncategory = "A"\n'
LOADS += '[[rule]]\nmatch = { kind = "connection" }\nproduct = "bb-125x70"\n'


def partition(building, start, end, material="Brick", load_bearing=None):
    wall = Wall(start, end, 0, 2760, material=material, thickness=100, load_bearing=load_bearing, name="Partition")
    building.add(wall)
    building.add(Wall((9000, 0), (9000, 4000), 0, 2760, material="Concrete", thickness=200, load_bearing=True))
    return building


def between_posts(is_hung, **wall):
    building, end = Building(), 100 if is_hung else -100
    for x in (0, 6200):
        building.add(Column((x, 0), 0, 3000 if is_hung else 2760, 200, 200, name=f"Post {x}"))
    floor = inputs(tributary_width_mm=1500.0)
    building.add(Beam((end, 0, 2880), (6200 - end, 0, 2880), 120, 240, name="Beam", properties=floor))
    return partition(building, (100, 0), (6100, 0), **wall)


def floor_bay():
    building = Building()
    for y in (0, 4200):
        for x in (-300, 2700):
            building.add(Column((x, y), 0, 2760, 200, 200, name=f"Post {x} {y}"))
        building.add(Beam((-400, y, 2880), (2800, y, 2880), 200, 240, name=f"Header {y}"))
    for x in range(0, 2401, 600):
        building.add(Beam((x, 100, 2880), (x, 4100, 2880), 100, 240, name=f"Joist {x}"))
    return partition(building, (1200, 300), (1200, 3900))


def statuses(report, *names):
    return {item(report, name, kind)["status"] for name, kind in names}


@pytest.mark.parametrize("material", ["Timber stud", "Brick", ""])
@pytest.mark.parametrize("is_hung", [True, False])
def test_the_beam_and_its_posts_rest_on_the_unmarked_wall(tmp_path, is_hung, material):
    report = check(tmp_path, between_posts(is_hung, material=material), LOADS)
    assert statuses(report, ("Beam", "beam"), ("Post 0", "column"), ("Post 6200", "column")) == {"provisional"}
    assert any("load_bearing = true" in entry["settle"] for entry in report["assumptions"])


def test_a_marked_wall_makes_it_a_plate_or_leaves_it_to_span(tmp_path):
    assert not check(tmp_path, between_posts(True, load_bearing=True), LOADS)["items"]
    assert item(check(tmp_path, between_posts(True, load_bearing=False), LOADS), "Beam", "beam")["status"] == "fail"


def test_headers_and_posts_share_the_doubt_of_a_joist_and_stating_it_moves_no_figure(tmp_path):
    first = check(tmp_path, floor_bay(), LOADS)
    resting = ("Joist 1200", "beam"), ("Header 0", "beam"), ("Header 4200", "beam"), ("Post 2700 0", "column")
    assert statuses(first, *resting) == {"provisional"}
    lines = "\n".join(entry["settle"] for entry in first["assumptions"])
    assert "load_bearing = true" in lines
    before = {each["id"]: each["utilisation"] for each in first["items"]}
    for each in check(tmp_path, floor_bay(), LOADS + lines)["items"]:
        assert (each["status"], each["utilisation"]) == ("pass", before[each["id"]])


@pytest.mark.parametrize(("depth", "ifc_class"), [(400, None), (1600, "IfcFooting")])
def test_a_sill_on_an_unmarked_footing_is_no_item(tmp_path, depth, ifc_class):
    building = Building()
    footing = Wall((0, 0), (4000, 0), -depth, depth, material="Concrete", thickness=200, ifc_class=ifc_class)
    building.add(replace(footing, load_bearing=None))
    building.add(Beam((0, 0, 50), (4000, 0, 50), 140, 100, name="Sill", properties=inputs(tributary_width_mm=1500.0)))
    assert not check(tmp_path, building, LOADS)["items"]
