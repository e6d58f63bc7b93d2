"""What is stated twice, stated against the model, or stated where it cannot be followed."""

import json
import tomllib

import pytest

import timbercheck
from engine.model import keys
from mappings.catalogue import Catalogue
from mappings.stated import Stated
from sample_models.building import Beam, Building, Layer, Slab, Wall, inputs, rectangle
from tests.running import LOADS, bay, calc, check, checks, command, given, item


def joist_on_header(**joist):
    building = Building()
    building.add(Beam((0, 0, 2800), (3000, 0, 2800), name="Header", depth=320))
    building.add(Beam((1500, 60, 2800), (1500, 3000, 2800), name="Joist", depth=240, **joist))
    return building


@pytest.mark.parametrize(
    "properties",
    [
        inputs(imposed_kn_m2=9.0, ImposedKnM2=2.0),
        inputs(imposed_kn_m2=9.0) | {"Pset_TimberCheck_Input": {"imposed_kn_m2": 2.0}},
    ],
)
def test_two_values_of_one_input_make_the_item_incomplete(tmp_path, properties):
    floor = item(check(tmp_path, bay(properties=properties)))
    assert (floor["status"], "given twice" in floor["reason"]) == ("incomplete", True)


def test_each_refused_key_is_a_cause_of_its_own():
    def cause(key, why):
        (reason,) = Stated([], Catalogue(), refused={key: why}).incomplete_reasons("slab", ())
        return reason.cause

    assert cause(keys.span_mm, "too short") == cause(keys.span_mm, "no number") != cause(keys.layup, "no number")


def test_a_thickness_that_the_stated_layup_does_not_have_is_a_doubt(tmp_path):
    rule = "[[rule]]\nmatch = {}\nthickness_mm = 100"
    floor = item(check(tmp_path, bay(properties=inputs(layup="40-20-40-20-40")), rule))
    assert "The layup is 160 mm thick, not the stated 100 mm." in floor["notes"]


def test_two_products_in_the_model_are_not_called_unknown(tmp_path):
    floor = item(check(tmp_path, bay(material="CLT BBS XL", type_name="Merkle X-Lam 160")))
    assert "names more than one product" in checks(floor)["scope"]["message"]


@pytest.mark.parametrize(
    ("joist", "project"),
    [
        ({"properties": {"Pset_BeamCommon": {"FireRating": "R90"}}}, ""),
        ({}, "[[rule]]\nmatch = {}\nfire_minutes = 90"),
    ],
)
def test_a_joist_is_checked_for_its_fire_rating(tmp_path, joist, project):
    report = check(tmp_path, joist_on_header(**joist), project)
    assert [given(item(report, "Joist", kind), "fire_minutes")[0] for kind in ("beam", "connection")] == [90, 90]
    assert "fire" in [each["id"] for each in item(report, "Joist", "beam")["checks"]]


def test_a_walls_other_layers_are_among_its_inputs(tmp_path):
    building = Building()
    building.add(Wall((0, 0), (4000, 0), name="Panel", layers=[Layer("Gypsum board", 25), Layer("CLT", 100)]))
    projects = ("", "[loads.wall]\npermanent_kn_m2 = 5")
    sources = [given(item(check(tmp_path, building, text), "Panel"), "permanent_kn_m2")[1] for text in projects]
    assert sources == ["assumed", "project"]


def test_a_lighter_build_up_is_settled_by_a_rule_and_lowers_no_other_floor(tmp_path):
    building = bay(layers=[Layer("Screed", 50), Layer("CLT", 160)], type_name="CLT 160")
    building.add(Slab(rectangle(9000, 0, 13000, 6000), z=2800, name="Bare", thickness=160, type_name="CLT 160"))
    offers = [a["settle"] for a in check(tmp_path, building)["assumptions"] if a["key"] == "permanent_kn_m2"]
    assert [offer for offer in offers if "floor" in tomllib.loads(offer).get("loads", {})] == []
    settled = check(tmp_path, building, "\n".join(offer for offer in offers if "loads.roof" not in offer))
    assert given(item(settled), "permanent_kn_m2")[1] == "rule"
    assert given(item(settled, "Bare"), "permanent_kn_m2")[0] == 1.5


def test_a_fix_with_another_product_says_that_the_flag_is_in_its_way(tmp_path):
    floor = item(check(tmp_path, bay(), LOADS, product="binderholz-bbs-gross-dq"))
    assert "without --product" in floor["suggestion"]["text"]


def test_calc_lists_an_ignored_case_as_skipped(tmp_path):
    path = tmp_path / "cases.toml"
    path.write_text('[[case]]\nname = "a"\nkind = "slab"\nignore = true', encoding="utf-8")
    report = json.loads(command("calc", path, "--json").out)
    assert (report["items"], [entry["name"] for entry in report["skipped"]]) == ([], ["a"])
    assert "Skipped: a" in command("calc", path).out


@pytest.mark.parametrize("stated", ["", "[loads.wall]\nwind_kn_m2 = 1.1\n"])
def test_settling_an_inside_walls_wind_leaves_the_outside_walls_theirs(tmp_path, stated):
    building = Building()
    for x in (0, 4000, 8000):
        building.add(Wall((x, 0), (x, 6000), name=f"Wall {x}", external=None))
    building.add(Slab(rectangle(-50, 0, 8050, 6000), z=2800, thickness=160))
    before = check(tmp_path, building, stated)
    after = check(tmp_path, building, stated + "\n".join(a["settle"] for a in before["assumptions"]))
    assert given(item(after, "Wall 4000"), "wind_kn_m2") == (0, "rule")
    assert given(item(after, "Wall 0"), "wind_kn_m2")[0] == given(item(before, "Wall 0"), "wind_kn_m2")[0] > 0


@pytest.mark.parametrize(
    ("kind", "line", "warns"),
    [
        ("wall", "snow_kn_m2 = 2", True),
        ("wall", "openings = [{at_mm = 100, width_mm = 900, lintel_depth_mm = 100}]", True),
        ("slab", 'product = "bb-90x70"', True),
        ("*", "snow_kn_m2 = 2", False),
    ],
)
def test_a_key_that_is_for_nothing_that_its_rule_matches_is_a_warning(tmp_path, kind, line, warns):
    warnings = check(tmp_path, bay(), f'[[rule]]\nmatch = {{ kind = "{kind}" }}\n{line}')["warnings"]
    assert any(f"takes {line.split()[0]} from a rule" in warning for warning in warnings) == warns


def test_the_fixes_of_a_joists_two_ends_agree(tmp_path):
    building = joist_on_header(width=120, material="GL24h")
    building.add(Beam((0, 3060, 2800), (3000, 3060, 2800), name="Far header", depth=320))
    rule = '[[rule]]\nmatch = {{ name = "Joist" }}\nproduct = "{}"\npoint_loads = [{{at_mm = 1000, permanent_kn = 5}}]'

    def ends(product):
        return [entry for entry in check(tmp_path, building, rule.format(product))["items"] if ":" in entry["id"]]

    weaker, stronger = sorted(ends("bb-90x70"), key=lambda end: end["utilisation"])
    assert (weaker["status"], weaker["suggestion"]["inputs"]) == ("fail", stronger["suggestion"]["inputs"])
    assert "both ends" in weaker["suggestion"]["text"]
    assert [end["status"] for end in ends(weaker["suggestion"]["inputs"]["product"])] == 2 * ["provisional"]


def test_a_fix_names_the_check_that_stays_incomplete(tmp_path):
    case = 'kind = "slab"\nproduct = "hms-element"\nspan_mm = 4000\nfire_minutes = 30\nlayup = "30-30-30"'
    (floor,) = calc(tmp_path, f'[[case]]\nname = "a"\n{case}')
    assert "the check of fire would stay incomplete" in floor["suggestion"]["text"]


def test_an_element_of_an_unknown_class_is_listed_as_skipped(tmp_path):
    (guid,) = item(check(tmp_path, bay()))["guids"]
    model = tmp_path / "model.ifc"
    model.write_bytes(model.read_bytes().replace(b"IFCSLAB(", b"IFCSLABX("))
    (skipped,) = timbercheck.check(model)["skipped"]
    assert (skipped["guid"], "IFCSLABX" in skipped["reason"]) == (guid, True)


def test_a_walls_stated_layers_weigh_as_much_as_a_load_at_its_top(tmp_path):
    """2 kN/m² over 2.8 m are 5.6 kN/m."""
    building = Building()
    building.add(Wall((0, 0), (4000, 0), name="Panel", height=2800))

    def buckling(match, line):
        rules = f"[[rule]]\nmatch = {{}}\naxial_permanent_kn_m = 10\n[[rule]]\nmatch = {{ {match} }}\n{line}"
        return item(check(tmp_path, building, rules), "Panel")["utilisation"]

    def case(line):
        return calc(tmp_path, f'[[case]]\nname = "a"\nkind = "wall"\nheight_mm = 2800\nlayup = "30-40-30"\n{line}')[0][
            "utilisation"
        ]

    layers, at_the_top = "permanent_kn_m2 = 2", "axial_permanent_kn_m = 15.6"
    assert buckling('kind = "wall"', layers) == pytest.approx(buckling("", at_the_top), rel=1e-4)
    assert buckling("", layers) == buckling("", "")
    assert case(f"axial_permanent_kn_m = 10\n{layers}") == pytest.approx(case(at_the_top), rel=1e-4)
