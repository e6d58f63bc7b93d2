"""Each way in which real exports say, or fail to say, that something is CLT."""

import pytest

from sample_models.building import Beam, Building, Layer, Wall, plies
from sample_models.export import ARCHICAD, REVIT, REVIT_IFC4
from tests.running import bay, check, checks, given, item

GYPSUM = Layer("Gypsum board", 12.5)


def lone_wall(folder, export=None, project="", **wall):
    building = Building()
    building.add(Wall((0, 0), (4000, 0), name="Panel", **wall))
    return check(folder, building, project, export)


@pytest.mark.parametrize("export", [REVIT, REVIT_IFC4, ARCHICAD])
def test_linings_are_not_part_of_the_panel(tmp_path, export):
    (wall,) = lone_wall(tmp_path, export, layers=[GYPSUM, Layer("CLT80", 80), GYPSUM])["items"]
    assert wall["inputs"]["thickness_mm"]["value"] == 80
    assert given(wall, "layup")[1] == given(wall, "product")[1] == "assumed"


def test_two_leaves_are_never_added(tmp_path):
    layers = [Layer("CLT", 100), Layer("Mineral wool", 40), Layer("CLT", 80)]
    (wall,) = lone_wall(tmp_path, layers=layers)["items"]
    assert wall["inputs"]["thickness_mm"]["value"] == 80


def test_plies_take_their_directions_from_their_names(tmp_path):
    layers = [
        Layer(f"BSP {way}", size)
        for way, size in zip(["HR", "HR", "NR", "HR", "HR"], [30, 30, 20, 30, 30], strict=True)
    ]
    assert given(item(check(tmp_path, bay(layers=layers))), "layup") == ("30L-30L-20T-30L-30L", "model")


def test_a_type_name_alone_makes_the_timber_core_clt(tmp_path):
    layers = [Layer("Parkett", 14), Layer("Holz - C 24", 105), GYPSUM]
    floor = item(check(tmp_path, bay(3000, layers=layers, type_name="CLT 105", load_bearing=False)))
    assert floor["inputs"]["thickness_mm"]["value"] == 105


def test_a_material_that_disagrees_with_the_type_is_reported(tmp_path):
    floor = item(check(tmp_path, bay(material="Glue Laminated Timber", type_name="CLT 160mm")))
    assert any("glulam" in note for note in floor["notes"])


def test_concrete_named_clt_is_left_out_with_a_warning(tmp_path):
    report = check(tmp_path, bay(material="Concrete", type_name="CLT 160"))
    assert report["items"] == []
    assert any("says CLT" in warning for warning in report["warnings"])


def test_solid_timber_is_listed_and_a_rule_includes_it(tmp_path):
    building = bay(material="Holz")
    (skipped,) = check(tmp_path, building)["skipped"]
    assert skipped["guid"] == building["Floor"].guid
    assert "rule" in skipped["reason"]
    rule = '[[rule]]\nmatch = { material = "holz" }\nproduct = "merkle-xlam"'
    assert item(check(tmp_path, building, rule))["product"] == "merkle-xlam"


def test_the_number_of_plies_in_a_name_narrows_the_layup(tmp_path):
    layup, source = given(item(check(tmp_path, bay(3000, material="BSP-5 lagig", thickness=120))), "layup")
    assert (len(layup.split("-")), sum(map(float, layup.split("-"))), source) == (5, 120, "assumed")


@pytest.mark.parametrize(
    "how",
    [
        {"material": "MM crosslam"},
        {"type_properties": {"Pset_ManufacturerTypeInformation": {"Manufacturer": "Example Panels"}}},
    ],
)
def test_a_maker_with_no_file_is_checked_as_generic_clt_until_the_user_names_a_product(tmp_path, how):
    floor = item(check(tmp_path, bay(**how)))
    assert (floor["status"], floor["product"], floor["eta"]) == ("provisional", "cl24", None)
    assert any(note.startswith(f"{given(floor, 'maker')[0]} is not in the catalogue") for note in floor["notes"])
    named = item(check(tmp_path, bay(**how), product="hms-element"))
    assert (named["product"], "maker" in named["inputs"]) == ("hms-element", False)


def test_the_default_product_is_for_unnamed_makers_only(tmp_path):
    project = '[design]\ndefault_product = "hms-element"'
    assert given(item(check(tmp_path, bay(), project)), "product") == ("hms-element", "project")
    assert item(check(tmp_path, bay(material="KLH"), project))["product"] == "klh"
    assert item(check(tmp_path, bay(material="Pfeifer CLT"), project))["product"] == "cl24"


def test_an_unnamed_maker_is_one_that_can_make_the_layup(tmp_path):
    assert item(check(tmp_path, bay(layers=plies("60-30-60"))))["product"] == "merkle-xlam"


def test_an_assumed_product_never_fails_scope_but_a_named_one_does(tmp_path):
    lopsided = bay(2500, layers=plies("45-20-40-30-25"))
    assert checks(item(check(tmp_path, lopsided)))["scope"]["status"] == "incomplete"
    assert checks(item(check(tmp_path, lopsided, product="hms-element")))["scope"]["status"] == "fail"


@pytest.mark.parametrize(("rating", "minutes"), [("REI 60", 60), ("F30-B", 30), ("EI 30", None), ("", None)])
def test_a_load_bearing_fire_rating_asks_for_a_fire_check(tmp_path, rating, minutes):
    floor = item(check(tmp_path, bay(properties={"Pset_SlabCommon": {"FireRating": rating}})))
    assert floor["inputs"].get("fire_minutes", {}).get("value") == minutes
    assert ("fire" in checks(floor)) == bool(minutes)


@pytest.mark.parametrize(
    ("joist", "connections"),
    [({}, 1), ({"name": "Bekisting"}, 0), ({"width": 25}, 0), ({"material": "Concrete"}, 0)],
)
def test_a_model_that_marks_no_beam_load_bearing_has_its_joists_checked_but_not_its_boards(
    tmp_path, joist, connections
):
    building = Building()
    building.add(Beam((0, 0, 2800), (3000, 0, 2800), load_bearing=False))
    building.add(Beam((1500, 60, 2800), (1500, 3000, 2800), load_bearing=False, **joist))
    assert [entry["kind"] for entry in check(tmp_path, building)["items"]].count("connection") == connections


def test_a_thick_layer_of_no_known_material_is_not_weighed_as_concrete(tmp_path):
    floor = item(check(tmp_path, bay(layers=[Layer("Product 4711", 300), Layer("CLT", 160)])))
    assert given(floor, "permanent_kn_m2") == (1.5, "assumed")


@pytest.mark.parametrize(
    "material", ["CLT-concrete composite", "CLT with gypsum lining", "BSP Fichte gedämmt", "BBS XL, gypsum lined"]
)
def test_clt_in_one_material_with_something_else_is_incomplete(tmp_path, material):
    floor = item(check(tmp_path, bay(material=material)))
    assert floor["status"] == "incomplete"
    assert "state layup" in checks(floor)["load_path"]["message"]


def test_a_mixed_material_that_gives_the_thickness_is_checked_at_it(tmp_path):
    floor = item(check(tmp_path, bay(material="CLT 140 + gypsum board")))
    assert (floor["status"], floor["inputs"]["thickness_mm"]["value"]) == ("provisional", 140)


@pytest.mark.parametrize("material", ["Insulation on CLT", "<Unnamed>"])
def test_a_slab_that_may_be_clt_is_listed(tmp_path, material):
    report = check(tmp_path, bay(material=material))
    assert not report["items"]
    assert ["a rule that gives it a product" in entry["reason"] for entry in report["skipped"]] == [True]


@pytest.mark.parametrize(
    ("rating", "minutes", "doubted"),
    [
        *(("2 HR", 120, False), ("1,5h", 90, False), ("feuerbeständig", 90, False), ("hochfeuerhemmend", 60, False)),
        *(("REI 30 / REI 90", 90, False), ("1 h 30 min", 90, False), ("EI 60, R 2h", 120, False)),
        ("One hour", None, True),
        *(("EI 30", None, False), ("D-s2, d0", None, False), ("none", None, False), ("Class 4", None, True)),
    ],
)
def test_a_fire_rating_is_read_or_doubted(tmp_path, rating, minutes, doubted):
    floor = item(check(tmp_path, bay(properties={"Pset_SlabCommon": {"FireRating": rating}})))
    assert floor["inputs"].get("fire_minutes", {}).get("value") == minutes
    assert any("not understood" in note for note in floor["notes"]) == doubted
