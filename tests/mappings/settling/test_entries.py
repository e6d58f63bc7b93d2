"""What an entry among the assumptions says, and what its lines reach."""

import json
import re
import tomllib

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import timbercheck
from engine.errors import InputError
from engine.model.messages import common, say
from sample_models.building import Building, Layer, Slab, Wall, door, inputs, rectangle
from sample_models.export import write_ifc
from tests.running import LOADS, bay, check, checks, command, given, item

STATED = f"""{LOADS}
[loads.roof]
permanent_kn_m2 = 1.0
snow_kn_m2 = 1.0
[[rule]]
match = {{ material = "CLT" }}
product = "binderholz-bbs-gross"
cover_direction = "vertical"
span_direction_deg = 0
[[rule]]
match = {{ kind = "slab", material = "CLT" }}
layup = "40-20-40-20-40"
[[rule]]
match = {{ kind = "wall", material = "CLT" }}
layup = "30-40-30"
"""


def tower(*extras):
    """Three storeys of two walls and a floor, all CLT."""
    building = Building()
    for level in range(3):
        for name, x in (("West", 0), ("East", 3600)):
            building.add(Wall((x, 0), (x, 6000), level * 2960, name=f"{name} {level}", type_name="Wall"))
        building.add(Slab(rectangle(-50, 0, 3650, 6000), level * 2960 + 2800, name=f"Floor {level}", thickness=160))
    for extra in extras:
        building.add(extra)
    return building


def strip(**changes):
    """Insulation on the top floor, over the west wall."""
    kept = {"name": "Strip", "type_name": "Upstand", "material": "Mineral wool", "load_bearing": False}
    return Wall((0, 0), (0, 6000), 8880, 600, **{**kept, **changes})


def names(report, entry):
    return {each["name"] for each in report["items"] if each["id"] in entry["item_ids"]}


def test_a_strip_of_insulation_is_named_as_the_one_cause_and_its_line_clears_it(tmp_path):
    building = tower(strip())
    report = check(tmp_path, building, STATED)
    (entry,) = report["assumptions"]
    assert (entry["key"], entry["guids"]) == ("weight_kn_m3", [building["Strip"].guid])
    assert '"Strip"' in entry["text"]
    assert names(report, entry) == {each["name"] for each in report["items"] if each["status"] == "provisional"}
    assert "West 0" in names(report, entry)
    assert tomllib.loads(entry["settle"])["rule"][0]["match"] == {"kind": "wall", "type": "Upstand"}
    assert check(tmp_path, building, STATED + entry["settle"])["summary"]["pass"] == 9


def test_a_stated_density_takes_the_place_of_the_guessed_one(tmp_path):
    def axial(density):
        building = tower(strip(material="Masonry", properties=inputs(weight_kn_m3=density)))
        return given(item(check(tmp_path, building, STATED), "West 0"), "axial_permanent_kn_m")

    (light, source), (heavy, _) = axial(8), axial(20)
    assert source == "load_path"
    assert heavy - light == pytest.approx((20 - 8) * 0.1 * 0.6, abs=0.02)


def test_a_density_for_a_checked_member_is_not_dropped_in_silence(tmp_path):
    floor = item(check(tmp_path, bay(properties=inputs(weight_kn_m3=9))))
    assert any("weight_kn_m3 is not used" in note for note in floor["notes"])


def test_the_layers_of_one_wall_are_stated_for_that_wall_alone(tmp_path):
    building = tower()
    building.elements[0] = Wall(
        (0, 0), (0, 6000), name="Lined", type_name="wall", layers=[Layer("CLT", 100), Layer("Gypsum board", 25)]
    )
    (entry,) = check(tmp_path, building, STATED)["assumptions"]
    (rule,) = tomllib.loads(entry["settle"])["rule"]
    assert rule["match"] == {"kind": "wall", "guid": building["Lined"].guid}  # A rule is blind to the type's case.


def test_lines_are_whole_however_many_values_there_are(tmp_path):
    building = Building()
    for n in range(9):
        layers = [Layer("Screed", 40 + n), Layer("CLT", 160)]
        building.add(Slab(rectangle(n * 9000, 0, n * 9000 + 3000, 6000), 2800, layers=layers))
    (entry,) = (each for each in check(tmp_path, building)["assumptions"] if each["key"] == "permanent_kn_m2")
    assert len({rule["permanent_kn_m2"] for rule in tomllib.loads(entry["settle"])["rule"]}) == 9


def test_a_slab_that_lacks_its_supports_is_not_offered_a_span(tmp_path):
    building = bay()
    del building.elements[0]
    report = check(tmp_path, building)
    settled = check(tmp_path, building, "\n".join(entry["settle"] for entry in report["assumptions"]))
    assert item(report)["status"] == item(settled)["status"] == "incomplete"


def light_floor(tmp_path, more="", **slab):
    """Its stated load is under half of what its screed weighs."""
    layers = [Layer("Screed", 80), Layer("CLT", 160)]
    rule = '[[rule]]\nmatch = { name = "Floor" }\npermanent_kn_m2 = 0.5\n'
    return check(tmp_path, bay(layers=layers, **slab), STATED + rule + more)


def test_a_doubt_is_an_entry_and_stays_on_the_sheet_once_it_is_confirmed(tmp_path):
    (entry,) = light_floor(tmp_path)["assumptions"]
    assert (entry["key"], tomllib.loads(entry["settle"])["rule"][0]["confirm"]) == ("confirm", "stated.lighter")
    floor = item(light_floor(tmp_path, entry["settle"]))
    assert floor["status"] == "pass"
    assert any(note.startswith("Confirmed as stated.lighter: ") and "kN/m²" in note for note in floor["notes"])


def test_what_is_confirmed_adds_up_and_lifts_no_other_doubt(tmp_path):
    other = '[[rule]]\nmatch = {}\nconfirm = "wall.on_nothing"\n'
    assert item(light_floor(tmp_path, other))["status"] == "provisional"
    assert item(light_floor(tmp_path, other, properties=inputs(Confirm="Stated.Lighter; leno")))["status"] == "pass"


def test_confirm_takes_only_names(tmp_path):
    with pytest.raises(InputError, match="confirm = True must be a name"):
        light_floor(tmp_path, "confirm = true")


def test_the_lines_for_a_case_go_into_that_case(tmp_path):
    path = tmp_path / "cases.toml"
    case = '[[case]]\nname = "a"\nkind = "slab"\nspan_mm = 3000\nlayup = "40-40-40"\nthickness_mm = 140\n'
    path.write_text(case, encoding="utf-8")
    lines = [entry["settle"] for entry in json.loads(command("calc", path, "--json").out)["assumptions"]]
    path.write_text("\n".join([case, *sorted(lines, key=lambda text: "[loads." in text)]), encoding="utf-8")
    assert json.loads(command("calc", path, "--json").out)["summary"]["pass"] == 1


def lined_wall():
    """Rated for 90 minutes, with a pier between two doors, whose sides the modelled boards do not cover."""
    boards, building = [Layer("Gypsum fireboard type F", 15)] * 2, tower()
    doors, rated = [door(2000), door(3500)], {"Pset_WallCommon": {"FireRating": "REI 90"}}
    layers = [*boards, Layer("CLT", 100), *boards]
    building.elements[0] = Wall((0, 0), (0, 6000), name="Lined", layers=layers, openings=doors, properties=rated)
    return building


def test_a_modelled_lining_is_confirmed_as_it_is_and_gains_no_boards_in_the_openings(tmp_path):
    stated = STATED.replace('"30-40-30"', '"20-20-20-20-20"')
    report = check(tmp_path, lined_wall(), stated)
    settled = check(tmp_path, lined_wall(), stated + "\n".join(entry["settle"] for entry in report["assumptions"]))
    before, after = (checks(item(each, "Lined"))["fire"] for each in (report, settled))
    assert (before["status"], after["status"]) == ("provisional", "pass")
    assert after["utilisation"] == before["utilisation"]


def test_init_offers_no_rating_or_lining_in_place_of_the_models(tmp_path):
    model = write_ifc(lined_wall(), tmp_path / "model.ifc")
    command("init", model)
    project = tmp_path / "timbercheck.toml"
    project.write_text(re.sub(r"(?m)^# (fire_minutes|lining)", r"\1", project.read_text("utf-8")), "utf-8")
    report = timbercheck.check(model)
    assert given(item(report, "Lined"), "fire_minutes") == (90, "model")
    assert given(item(report, "Lined"), "lining")[1] != "rule"
    assert given(item(report, "East 2"), "fire_minutes") == (30, "rule")


def test_a_rule_below_the_models_rating_is_followed_with_a_warning(tmp_path):
    report = check(tmp_path, lined_wall(), "[[rule]]\nmatch = {}\nfire_minutes = 30")
    assert any("below the model's rating: 1, such as Lined" in warning for warning in report["warnings"])
    assert any("rates it for 90" in note for note in item(report, "Lined")["notes"])


@pytest.mark.parametrize(("lines", "name"), [("", "Doubts"), ('[[rule]]\nmatch = {}\nconfirm = "KLH"', "Confirmed")])
def test_the_annotated_model_says_that_values_are_second_hand(tmp_path, lines, name):
    check(tmp_path, bay(material="KLH"), lines, out=tmp_path, only="ifc")
    model = ifcopenshell.open(tmp_path / "model.checked.ifc")
    assert "second-hand" in get_pset(model.by_type("IfcSlab")[0], "TimberCheck_Result", name)


def test_what_is_said_of_several_is_true_of_each():
    text = "{name} is at {ratio:.2f} under {load}"
    said = [say("test", text, name=name, ratio=ratio, load="snow") for name, ratio in (("A", 1.1), ("B", 0.414))]
    assert common(said) == "A or B is at 0.41 to 1.10 under snow"
    assert common([*said, say("test", text, name="C" * 60, ratio=1.0, load="snow")]).startswith("… is at 0.41 to")
    assert common(said[:1]) is said[0]


def test_the_terminal_gives_the_range_of_a_group_and_says_whose_fix_it_shows(tmp_path):
    building = Building()
    for y, span in ((0, 7000), (9000, 8000)):
        for x in (0, span):
            building.add(Wall((x, y), (x, y + 6000), material="Concrete", thickness=200))
        building.add(Slab(rectangle(-100, y, span + 100, y + 6000), 2800, thickness=160, use="ROOF"))
    ran = command("check", write_ifc(building, tmp_path / "model.ifc"), "--only", "json")
    low, high = sorted(each["utilisation"] for each in json.loads((tmp_path / "model.json").read_text())["items"])
    assert f"{low:.2f}-{high:.2f}" in ran.out
    assert "(L/250)" in ran.out
    assert "For the first: " in ran.out
