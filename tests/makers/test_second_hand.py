"""What second-hand values mean for a verdict."""

import json
import math

import pytest
from hypothesis import given as any_of
from hypothesis import settings
from hypothesis import strategies as st
from pytest import approx

import timbercheck
from tests.engine.panels.test_product_files import EXAMPLE
from tests.running import LOADS, bay, calc, calc_case, check, item

MAKERS = ("cl24", "klh", "stora-enso", "leno", "derix", "sodra", "setra", "martinsons")
FLOOR = {"kind": "slab", "layup": "40-20-40-20-40", "span_mm": 4000, "use": "floor", "category": "A"}
FLOOR |= {"permanent_kn_m2": 1.5, "imposed_kn_m2": 2.0}
SHORT = FLOOR | {"product": "leno", "span_mm": 1200, "permanent_kn_m2": 10}
WALL = {"kind": "wall", "layup": "40-40-40", "height_mm": 2900, "length_mm": 4000, "cover_direction": "vertical"}
WALL |= {"axial_permanent_kn_m": 40, "axial_imposed_kn_m": 15, "wind_kn_m2": 0.5, "category": "A"}
WINDOW = {"openings": [{"at_mm": 1000, "width_mm": 1000, "lintel_depth_mm": 900}], "shear_wind_kn": 20}
IN_FIRE = {"fire_minutes": 30, "fire_sides": 1, "d0_mm": 7}


@pytest.mark.parametrize("product", MAKERS)
@pytest.mark.parametrize("case", [FLOOR | IN_FIRE | {"bearing_length_mm": 100}, WALL | WINDOW], ids=["floor", "wall"])
def test_a_sound_panel_is_provisional_and_passes_once_its_values_are_confirmed(product, case):
    unconfirmed, confirmed = calc_case(**case, product=product), calc_case(**case, product=product, confirm=product)
    assert {check["status"] for check in unconfirmed["checks"].values()} == {"provisional"}
    assert (confirmed["status"], confirmed["utilisation"]) == ("pass", unconfirmed["utilisation"])
    for entry in (unconfirmed, confirmed):
        assert entry["eta"] is None
        assert any("second-hand, from" in note for note in entry["notes"])
        assert "ETA-" not in json.dumps(entry)
        assert "declare" not in json.dumps(entry)


def test_confirming_one_maker_confirms_no_other():
    assert calc_case(**FLOOR, product="klh", confirm=["leno", "cl24"])["status"] == "provisional"


def rolling_stress(imposed):
    """Of SHORT, by the gamma method, with Leno's E of 11000 and its weight of 5.1 kN/m³."""
    gamma = 1 / (1 + math.pi**2 * 11000 * 40 * 20 / (50 * 1200**2))
    inertia = 1000 * (3 * 40**3 / 12 + 2 * gamma * 40 * 60**2)
    return (1.35 * (10 + 0.816) + 1.5 * imposed) * 600 * gamma * 40 * 60 / inertia


def test_rolling_shear_at_the_generic_value_asks_for_the_declared_one():
    case, tau = SHORT | {"imposed_kn_m2": 70}, rolling_stress(70)
    asked = calc_case(**case)["checks"]["rolling_shear"]
    assert (asked["status"], asked["values"]["indicative_utilisation"]) == ("incomplete", approx(tau / 0.448, 1e-3))
    assert "state rolling_shear_strength_mpa" in asked["message"]
    stated = calc_case(**case, rolling_shear_strength_mpa=1.1)["checks"]["rolling_shear"]
    assert (stated["status"], stated["utilisation"]) == ("provisional", approx(tau / (0.64 * 1.1), 1e-3))
    for settled in ({"confirm": "leno"}, {"rolling_shear_strength_mpa": 0.7}):
        assert calc_case(**case, **settled)["checks"]["rolling_shear"]["status"] == "fail"


def test_what_no_declared_value_would_cure_fails():
    heavy = calc_case(**SHORT | {"permanent_kn_m2": 100, "imposed_kn_m2": 100})["checks"]["rolling_shear"]
    assert (heavy["status"], heavy["demand"] > 0.64 * 1.5) == ("fail", True)
    assert calc_case(**FLOOR | {"span_mm": 6000}, product="leno")["checks"]["deflection_fin"]["status"] == "fail"
    assert calc_case(**FLOOR, product="leno", service_class=3)["checks"]["scope"]["status"] == "fail"


UNDER_A_WALL = {"bearing_length_mm": 50, "wall_above_permanent_kn_m": 85, "wall_above_thickness_mm": 100}


@pytest.mark.parametrize(
    ("case", "check_id", "asked"),
    [
        (FLOOR | UNDER_A_WALL | {"product": "klh"}, "bearing", "f_c,90,k"),
        (FLOOR | IN_FIRE | {"product": "sodra", "fire_minutes": 120}, "fire", "charring_rate_mm_min"),
        (WALL | {"product": "cl24", "shear_wind_kn": 300}, "in_plane_shear", "board_width_mm"),
        (WALL | {"product": "martinsons", "shear_wind_kn": 250}, "in_plane_shear", "in-plane shear strength"),
        (FLOOR | {"product": "klh", "layup": "-".join(["30"] * 11)}, "scope", "limits of KLH"),
    ],
)
def test_other_values_are_asked_for_alike(case, check_id, asked):
    result = calc_case(**case)["checks"][check_id]
    assert (result["status"], asked in result["message"]) == ("incomplete", True)
    assert calc_case(**case, confirm=case["product"])["checks"][check_id]["status"] == "fail"


def test_a_limit_that_no_source_gives_holds_nothing_back():
    odd = {"layup": "50L-50L-50L-12T-50L", "board_width_mm": 40}
    assert calc_case(**FLOOR | odd, product="cl24", confirm="cl24")["status"] == "pass"


def test_fasteners_ask_for_the_makers_rules():
    group = calc_case(kind="fastener", product="leno", layup="30-30-30", fastener="screw", diameter_mm=8)
    assert group["status"] == "incomplete"
    assert "product file of your own" in group["reason"]


def test_a_fix_stays_with_the_maker_and_moves_to_no_second_hand_one():
    fix = calc_case(**FLOOR | {"span_mm": 6000}, product="leno")["suggestion"]
    assert (list(fix["inputs"]), fix["text"][:5]) == (["layup"], "Leno ")
    assert calc_case(**FLOOR | {"span_mm": 6000} | fix["inputs"], product="leno")["status"] == "provisional"
    beyond = calc_case(**FLOOR | {"span_mm": 11000}, product="hms-element")["suggestion"]
    assert beyond["inputs"].get("product") not in MAKERS


def test_panel_types_are_compared_with_the_full_assessments_and_the_maker_in_use(tmp_path):
    (compared,) = check(tmp_path, bay(material="Leno"), LOADS)["panel_types"]
    assert [offer["product"] for offer in compared["offers"] if offer["product"] in MAKERS] == ["leno"]
    assert len(compared["offers"]) == 6


def own_floor(folder, file_name, text, **slab):
    (folder / "products").mkdir()
    (folder / "products" / file_name).write_text(text, encoding="utf-8")
    return item(check(folder, bay(**slab), 'products = "products"\n' + LOADS))


@pytest.mark.parametrize(
    ("file_name", "phrase", "material"),
    [
        ("leno.toml", "Example CLT", "Holz - Leno HR"),
        ("KLH.toml", "Example CLT", "KLH 160 5s TL"),
        ("stora_enso.toml", "Example CLT", "Sylva CLT"),
        ("mine.toml", "Leno", "Leno DE 160"),
        ("mine.toml", "ETA-10/0241", "Züblin Leno"),
    ],
)
def test_a_users_own_file_wins_over_ours(tmp_path, file_name, phrase, material):
    floor = own_floor(tmp_path, file_name, EXAMPLE.replace('["Example CLT"]', f'["{phrase}"]'), material=material)
    assert (floor["product"], floor["eta"]) == (file_name[:-5].lower(), "ETA-00/0000 of 2024-01-31")
    assert not any("second-hand" in note for note in floor["notes"])


def test_a_users_file_that_includes_our_generic_values_stays_second_hand(tmp_path):
    (tmp_path / "products").mkdir()
    (tmp_path / "products" / "mine.toml").write_text(f'include = ["cl24"]\nsecond_hand = ""\n{EXAMPLE}', "utf-8")
    case = '[[case]]\nname = "F"\nkind = "slab"\nproduct = "mine"\nlayup = "40-20-40-20-40"\nspan_mm = 4000\n'
    text = f'products = "products"\n{LOADS}{case}'
    results = (*calc(tmp_path, text), *calc(tmp_path, f'{text}confirm = "mine"'))
    assert [(floor["status"], floor["eta"]) for floor in results] == [("provisional", None), ("pass", None)]


@settings(max_examples=25, derandomize=True, deadline=None)
@any_of(st.sampled_from(MAKERS), st.integers(1000, 6000), st.integers(1, 80), st.sampled_from([0, 60, 90]))
def test_confirming_changes_no_figure_and_turns_each_request_into_a_failure(product, span, imposed, minutes):
    case = FLOOR | IN_FIRE | {"product": product, "span_mm": span, "imposed_kn_m2": imposed, "fire_minutes": minutes}
    before, after = calc_case(**case)["checks"], calc_case(**case, confirm=product)["checks"]
    for name, result in before.items():
        assert result["status"] != "pass"
        assert (result["status"] == "provisional") == (after[name]["status"] in ("pass", "provisional"))
        assert result["values"].get("indicative_utilisation", result["utilisation"]) == after[name]["utilisation"]


def test_the_reference_building_gets_its_verdicts_as_leno(shared):
    report = timbercheck.check(shared / "models" / "clt-revit21-ifc4-refbuilding.ifc")
    panels = [entry for entry in report["items"] if entry["kind"] in ("slab", "wall")]
    assert {entry["product"] for entry in panels} == {"leno"}
    assert sum(entry["status"] != "incomplete" for entry in panels) >= 0.9 * len(panels) > 50
