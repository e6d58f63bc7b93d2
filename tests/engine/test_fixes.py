"""A suggestion, applied, holds; and nothing smaller does."""

import random

import pytest

from engine.checks.solver import Solver
from engine.model.layup import parse_layup
from engine.sizing.trial import Trial, thinnest
from mappings.cases import parse_cases
from mappings.catalogue import Catalogue
from mappings.toml_text import table_text
from tests.running import calc, checks

SLAB = {"kind": "slab", "product": "binderholz-bbs-gross", "layup": "30-30-30", "span_mm": 4800}
JOINT = {"kind": "connection", "product": "bb-90x70", "fz_d_kn": 7.0, "load_duration": "medium", "joist_width_mm": 120,
         "joist_depth_mm": 240, "header_width_mm": 140, "header_depth_mm": 320}  # fmt: skip
SCREWS = {"kind": "fastener", "product": "merkle-xlam", "layup": "40-20-40", "fastener": "screw", "face": "wide",
          "diameter_mm": 8, "penetration_mm": 90, "lateral_d_kn": 1, "side": "steel", "side_thickness_mm": 8,
          "yield_moment_nmm": 20000}  # fmt: skip
FAILING = {
    "thin slab": SLAB,
    "plies too thick": SLAB | {"layup": "60-40-60"},
    "span beyond any layup": SLAB | {"span_mm": 16000},
    "wall": {"kind": "wall", "product": "hms-element", "layup": "20-20-20", "height_mm": 3200, "length_mm": 3000,
             "axial_permanent_kn_m": 150, "axial_imposed_kn_m": 50},
    "small connector": JOINT,
    "narrow joist": JOINT | {"joist_width_mm": 80, "fz_d_kn": 3.0},
    "shallow joist": JOINT | {"joist_depth_mm": 140},
    "beam": {"kind": "beam", "span_mm": 5000, "width_mm": 80, "depth_mm": 160, "tributary_width_mm": 625},
    "too few screws": SCREWS | {"lateral_d_kn": 9},
    "screws too close": SCREWS | {"count": 2, "a1_mm": 20},
    "screws too thin": SCREWS | {"diameter_mm": 5},
}  # fmt: skip


def assess(folder, case):
    return calc(folder, table_text("[[case]]", {"name": "case", **case}))[0]


@pytest.mark.parametrize("name", FAILING)
def test_a_suggestion_makes_the_case_hold(tmp_path, name):
    failed = assess(tmp_path, FAILING[name])
    assert failed["status"] == "fail"
    fixed = assess(tmp_path, FAILING[name] | failed["suggestion"]["inputs"])
    assert fixed["status"] in ("pass", "provisional")
    assert fixed["utilisation"] == failed["suggestion"]["utilisation"]


def test_the_fix_of_a_named_group_names_it(tmp_path):
    failed = assess(tmp_path, SCREWS | {"lateral_d_kn": 9, "fastener_group": "hold-down"})
    assert failed["suggestion"]["inputs"]["fastener_group"] == "hold-down"


def test_the_next_connector_that_carries_the_force_is_suggested(tmp_path):
    # (B.3) in C24: 8.78 and 12.6 kN · 0.8 / 1.3 are 5.40 and 7.75 kN.
    assert assess(tmp_path, JOINT)["suggestion"]["inputs"] == {"product": "bb-125x70"}


def test_an_unnamed_connector_is_the_smallest_that_works_and_never_fails(tmp_path):
    unnamed = {key: value for key, value in JOINT.items() if key != "product"}
    chosen = assess(tmp_path, unnamed)
    assert (chosen["product"], chosen["status"]) == ("bb-125x70", "provisional")
    overloaded = assess(tmp_path, unnamed | {"fz_d_kn": 40.0})
    assert overloaded["status"] == "incomplete"
    # The strongest that fits is ALUMIDI 200: 40 / (42.0 · (350 / 385)² · 0.8 / 1.3)
    assert checks(overloaded)["connector"]["values"]["indicative_utilisation"] == pytest.approx(1.873, abs=1e-3)


def random_panel(seed):
    pick = random.Random(seed)
    case = {"product": pick.choice(["binderholz-bbs-gross", "binderholz-bbs-system", "merkle-xlam", "hms-element"]),
            "layup": "20-20-20", "fire_minutes": pick.choice([0, 0, 30, 60]), "charring_rate_mm_min": 0.7}  # fmt: skip
    if seed % 2:
        spans = [pick.randrange(2500, 7500, 100) for _ in range(pick.choice([1, 1, 2]))]
        return case | {"kind": "slab", "span_mm": spans, "permanent_kn_m2": pick.uniform(0.3, 5)}
    opening = {
        "at_mm": 1000,
        "width_mm": pick.randrange(800, 2400, 100),
        "lintel_depth_mm": pick.randrange(400, 900, 50),
    }
    loads = {
        "axial_permanent_kn_m": pick.uniform(20, 120),
        "axial_imposed_kn_m": 20,
        "shear_wind_kn": pick.choice([0, 60]),
    }
    return (
        case
        | loads
        | {"kind": "wall", "height_mm": 3000, "length_mm": 4500, "openings": [opening] * pick.choice([0, 1])}
    )


@pytest.mark.parametrize("seed", [*range(12), 14, 28, 275, 305])
def test_the_search_finds_the_thickness_that_trying_every_layup_finds(seed):
    case = random_panel(seed)
    layups = Catalogue()[case["product"]].usual_layups
    project, cases = parse_cases(
        {"case": [case | {"name": layup, "layup": layup} for layup in layups]}, "cases", None, None
    )
    solver = Solver(project.design, project.catalogue)
    holding = [layup for layup in layups if solver.solve(cases[layup]).status.holds]
    found = thinnest(project.catalogue[case["product"]], [Trial(solver, cases[layups[0]])], {})
    assert (found and parse_layup(found).thickness) == (parse_layup(holding[0]).thickness if holding else None)
