"""Tabulated and stated connectors, against hand calculations from the tables' cells."""

import math
import random
import re
from pathlib import Path

import pytest
from pytest import approx

from engine.errors import InputError
from mappings.catalogue import Catalogue
from mappings.toml_text import table_text
from sample_models.building import Beam, Building, Column
from tests.mappings.test_connectors import connection as named_in_a_model
from tests.running import LOADS, calc, calc_case, check, checks, given, item

MANUAL = Path(__file__).parents[3] / "docs" / "products" / "own-connectors.md"
TIMBER = 0.8 / 1.3
JOINT = {
    "kind": "connection", "fz_d_kn": 20, "load_duration": "medium", "two_sided": False, "joist_class": "GL24h",
    "header_class": "GL24h", "joist_width_mm": 160, "joist_depth_mm": 280, "header_width_mm": 200,
    "header_depth_mm": 280,
}  # fmt: skip
NARROW = {"joist_width_mm": 80, "joist_depth_mm": 200, "header_depth_mm": 200, "fz_d_kn": 10, "joist_class": "C24"}
LARGE = {"joist_width_mm": 240, "joist_depth_mm": 760, "header_width_mm": 300, "header_depth_mm": 1000}
COLUMN = {"on_column": True, "column_face_mm": 240}


def joint(product=None, design=None, **values):
    """None leaves a key out."""
    case = JOINT | {"product": product} | values
    return calc_case(design, **{key: value for key, value in case.items() if value is not None})


def required(result):
    return " ".join(each["what"] for each in result["requirements"])


@pytest.mark.parametrize(
    ("product", "values", "r_k"),
    [
        ("alumidi-200", {}, 42.0),
        ("alumidi-200", {"connector_fasteners": "sta lba"}, 46.7),
        ("alumidi-200", {"connector_fasteners": "LBS"}, 54.8),
        ("ALUMIDI 200", {"fz_d_kn": 5, **COLUMN}, 31.0),
        ("alumidi-200", {"header_class": "C24"}, 42.0 * (350 / 385) ** 2),
        ("alumidi-200", {"header_class": "GL32h", "joist_class": "GL32h"}, 42.0),
        ("alumini-215", {}, 35.0),
        ("alumaxi-704", LARGE, 272.4),
        ("sae380", NARROW, 22.3),
    ],
)
def test_the_capacity_is_the_weakest_cell_that_applies(product, values, r_k):
    assert joint(product, **values)["checks"]["connector"]["capacity"] == approx(r_k * TIMBER, rel=1e-4)


def test_second_hand_values_are_provisional_until_their_family_is_confirmed():
    result = joint("alumidi-200")
    assert (result["status"], result["eta"]) == ("provisional", None)
    assert "second-hand" in " ".join(result["notes"])
    assert joint("alumidi-200", confirm="alumini")["status"] == "provisional"
    assert joint("alumidi-200", confirm="alumidi")["status"] == "pass"


def test_a_family_gets_its_smallest_size_that_holds_and_requires_it():
    result = joint("alumidi", confirm="alumidi")
    assert (result["product"], result["status"]) == ("alumidi-200", "pass")
    assert "ALUMIDI 200" in required(result)


def test_fasteners_that_decide_the_verdict_are_assumed_in_the_open():
    result = joint("alumidi-200", fz_d_kn=27, confirm="alumidi")
    assert (result["status"], given(result, "connector_fasteners")) == ("provisional", ("STA+LBA", "assumed"))
    assert joint("alumidi-200", fz_d_kn=27, connector_fasteners="SBD+LBA")["status"] == "fail"
    assert "SBD+LBA or" in joint("alumidi-200", connector_fasteners="nails")["checks"]["connector"]["message"]


@pytest.mark.parametrize(("duration", "k_mod"), [("permanent", 0.6), ("short", 0.9)])
def test_aluminium_has_no_k_mod_and_the_squares_are_added(duration, k_mod):
    values = {"fz_d_kn": 10, "fy_d_kn": 3, "fx_d_kn": 5, "load_duration": duration, "connector_fasteners": "SBD+LBS"}
    along = min(64.8 * k_mod / 1.3, 41.6 / 1.25)
    expected = math.hypot(10 / (54.8 * k_mod / 1.3), 3 / (9.1 / 1.25), 5 / along)
    assert joint("alumidi-200", **values)["checks"]["connector"]["utilisation"] == approx(expected, rel=1e-4)


def test_uplift_is_carried_as_the_table_says():
    assert joint("alumidi-200", fz_d_kn=-10)["checks"]["uplift"]["capacity"] == approx(42.0 * TIMBER, rel=1e-4)
    assert joint("alumidi-200", fz_d_kn=-40)["checks"]["uplift"]["status"] == "fail"
    assert joint("bb-150x70", fz_d_kn=-2, uplift_rk_kn=5)["checks"]["uplift"]["capacity"] == approx(
        5 * TIMBER, rel=1e-4
    )


@pytest.mark.parametrize(
    ("product", "values", "key"),
    [
        ("sae380", NARROW | {"fz_d_kn": -1}, "uplift_rk_kn"),
        ("sae380", NARROW | {"fy_d_kn": 1}, "fy_rk_kn"),
        ("alumini-215", COLUMN | {"fz_d_kn": 5}, "fz_rk_kn"),
        ("alumaxi-704", LARGE | COLUMN, "fz_rk_kn"),
        (None, {"fz_rk_kn": 60, "fx_d_kn": 1}, "fx_rk_kn"),
    ],
)
def test_a_force_without_a_resistance_is_incomplete_until_one_is_stated(product, values, key):
    result = joint(product, **values)
    assert result["status"] == "incomplete"
    assert any(key in (each["message"] or "") for each in result["checks"].values())
    assert joint(product, **values, **{key: 100})["status"] in ("pass", "provisional")


@pytest.mark.parametrize(
    ("product", "values", "words"),
    [
        ("alumidi-200", {"joist_width_mm": 115}, "under the 120 mm"),
        ("alumidi-200", {"joist_depth_mm": 235}, "under the 240 mm"),
        ("alumidi-200", {"header_width_mm": 50}, "under the 60 mm"),
        ("alumidi-200", {"header_class": "CLT", "service_class": 3}, "service class 3"),
        ("sae380", NARROW | {"service_class": 3}, "service class 3"),
        ("sae380", NARROW | {"joist_width_mm": 105}, "over the 100 mm"),
        ("sae380", NARROW | {"joist_depth_mm": 260}, "under 60%"),
        ("sae500", NARROW | {"header_depth_mm": 300}, "under the 210 mm"),
        ("sae380", NARROW | {"header_depth_mm": 140}, "under the 150 mm"),
    ],
)
def test_a_joint_outside_the_table_fails_its_scope(product, values, words):
    scope = joint(product, **values)["checks"]["scope"]
    assert scope["status"] == "fail" and words in scope["message"]


def test_the_slotted_joist_and_the_header_are_checked_beside_the_table():
    result = joint("alumidi-200")
    assert result["checks"]["shear"]["demand"] == approx(1.5 * 20_000 / (0.67 * 152 * 280), rel=1e-3)
    h_e = 280 - 40 - 20
    assert result["checks"]["splitting"]["capacity"] == approx(2.8 * math.sqrt(h_e / (1 - h_e / 280)) * TIMBER, 1e-3)
    assert result["checks"]["connector"]["values"]["m_v_knm"] == approx(20 * (100 + 86) / 1000)


def test_reinforcement_takes_the_place_of_the_splitting_check():
    values = {"header_width_mm": 60, "confirm": "alumidi"}
    assert joint("alumidi-200", **values)["checks"]["splitting"]["status"] == "fail"
    result, alpha = joint("alumidi-200", **values, joint_reinforced=True), 220 / 280
    (screws,) = [each for each in result["requirements"] if "Screws" in each["what"]]
    assert (result["status"], screws["force_kn"]) == ("pass", approx((1 - 3 * alpha**2 + 2 * alpha**3) * 20, abs=0.01))


def test_a_stated_resistance_passes_and_says_how_far_its_fasteners_must_reach():
    result = joint(fz_rk_kn=50)
    assert (result["status"], result["product"]) == ("pass", None)
    assert result["checks"]["connector"]["utilisation"] == approx(20 / (50 * TIMBER), rel=1e-4)
    h_e = int(re.search(r"header must lie at least (\d+) mm", required(result))[1])
    assert 14 * 200 * math.sqrt(h_e / (1 - h_e / 280)) * TIMBER == approx(20_000, rel=0.01)


@pytest.mark.parametrize("force", [50, 100, 165])
def test_an_office_beam_gets_a_verdict(force):
    result = joint(fz_d_kn=force, **LARGE)
    assert (result["status"], result["product"][:3]) == ("provisional", "alu")


def test_where_nothing_holds_the_least_resistance_is_asked_for():
    result = joint(fz_d_kn=80)
    assert result["status"] == "incomplete"
    assert "fz_rk_kn (at least 130.0 kN)" in result["checks"]["connector"]["message"]


def random_joint(seed):
    pick = random.Random(seed)
    depth, width = pick.randrange(120, 900, 40), pick.randrange(60, 260, 20)
    case = {"joist_width_mm": width, "joist_depth_mm": depth, "header_depth_mm": depth + pick.choice([0, 40, 300])}
    case |= {"fz_d_kn": round(pick.uniform(-0.2, 1) * width * depth / 1000, 1), "fy_d_kn": pick.choice([None, None, 2])}
    case |= pick.choice([{}, {}, COLUMN]) | {"header_width_mm": pick.randrange(80, 300, 20)}
    return case | pick.choice([{}, {}, {"product": "alumidi"}, {"product": "sae380"}, {"fz_rk_kn": 30}])


@pytest.mark.parametrize("seed", range(40))
def test_stating_the_choice_changes_nothing_and_a_fix_holds(seed):
    case = random_joint(seed)
    result = joint(**case)
    if result["status"] == "provisional" and result["product"]:
        again = joint(**case | {"product": result["product"]})
        assert (again["product"], again["utilisation"]) == (result["product"], result["utilisation"])
    if result["status"] == "fail" or result["suggestion"]:
        fix = result["suggestion"]["inputs"]
        fixed = joint(**case | ({"fz_rk_kn": None} if "product" in fix else {}) | fix)
        assert not [each["id"] for each in fixed["checks"].values() if each["status"] == "fail"]


@pytest.mark.parametrize(
    ("how", "product"),
    [
        ({"connector": "ALUMIDI200"}, "alumidi-200"),
        ({"name": "Joist Rothoblaas Alumidi 160"}, "alumidi-160"),
        ({"connector": "Rothoblaas ALUMIDI"}, "alumidi-"),
        ({"connector": "Simpson SAE 380"}, "sae380"),
    ],
)
def test_a_family_or_a_size_is_read_from_the_model(tmp_path, how, product):
    found, source = given(named_in_a_model(tmp_path, **how), "product")
    assert found.startswith(product) and source == "model"


@pytest.mark.parametrize("name", ["Rothoblaas LOCK T 75215", "Simpson BT120", "ALUMIDI 220", "Sherpa M20"])
def test_another_connector_asks_for_its_resistance_and_then_gets_a_verdict(tmp_path, name):
    result = named_in_a_model(tmp_path, name=f"Joist {name}")
    assert (result["status"], result["product"]) == ("incomplete", None)
    assert "fz_rk_kn" in result["checks"][0]["message"]
    rule = '[[rule]]\nmatch = { kind = "connection" }\nfz_rk_kn = 30'
    assert named_in_a_model(tmp_path, name=f"Joist {name}", project=rule)["status"] == "provisional"


def test_a_company_that_ends_in_sa_is_no_hanger(tmp_path):
    assert given(named_in_a_model(tmp_path, name="Joist Bois SA"), "product")[1] == "assumed"


def own_file(folder, name, change=("", "")):
    example = re.findall(r"```toml\n(kind.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[0]
    (folder / "own").mkdir()
    (folder / "own" / f"{name}.toml").write_text(example.replace(*change), encoding="utf-8")


@pytest.mark.parametrize("name", ["example", "alumidi"])
def test_the_manuals_family_passes_unconfirmed_and_replaces_ours(tmp_path, name):
    own_file(tmp_path, name)
    (result,) = calc(tmp_path, 'products = "own"\n' + table_text("[[case]]", JOINT | {"name": "a", "product": name}))
    assert (result["status"], result["product"][-3:]) == ("pass", "200")
    assert checks(result)["connector"]["capacity"] == approx(45 * TIMBER, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (('"table"', '"tabel"'), 'unknown method "tabel"'),
        (("fz_rk_kn = 45", "fz_rk_kn = -45"), "must be over 0"),
        (("fz_rk_kn = 45", "fz_rk_kn = { nails = 45 }"), "not listed under"),
        (("height_mm = 200", ""), "either height_mm or girth_mm"),
    ],
)
def test_a_fault_in_a_family_file_is_named(tmp_path, change, words):
    own_file(tmp_path, "example", change)
    with pytest.raises(InputError, match=words):
        Catalogue(tmp_path / "own")


def test_a_column_is_bent_by_the_arm_of_its_connector(tmp_path):
    building = Building()
    for x in (0, 5300):
        building.add(Column((x, 0), 0, 3000, 300, 300, material="GL24h", name=f"Post {x}"))
    building.add(Beam((150, 0, 2400), (5150, 0, 2400), name="Beam", width=240, depth=560, material="GL24h"))
    rule = LOADS + '[[rule]]\nmatch = { name = "Beam" }\ntributary_width_mm = 4000\n'
    at_face, on_blade = (check(tmp_path, building, rule + line) for line in ("fz_rk_kn = 200", 'product = "alumidi"'))
    shears = [checks(item(report, "Post 0", "column"))["shear"]["demand"] for report in (at_face, on_blade)]
    assert shears[1] / shears[0] == approx((150 + 86) / 150, rel=0.01)
    joint = item(on_blade, "Beam", "connection")
    assert joint["utilisation"] == checks(joint)[joint["governing_check"]]["utilisation"]
