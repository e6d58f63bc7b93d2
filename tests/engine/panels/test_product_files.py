"""The manual's example of a user's product, and the pages on ours."""

import math
import re
from pathlib import Path

import pytest
from pytest import approx

from engine.errors import InputError
from mappings.catalogue import Catalogue
from tests import running
from tests.engine.panels.cases import slab

ROOT = Path(__file__).parents[3]
PAGES = ROOT / "docs" / "products"
EXAMPLE = re.findall(r"```toml\n(.*?)```", (PAGES / "own-products.md").read_text(encoding="utf-8"), re.DOTALL)[1]


def load(folder, text):
    (folder / "example-clt.toml").write_text(text, encoding="utf-8")
    return Catalogue(folder)["example-clt"]


def test_a_made_up_maker_needs_only_its_file(tmp_path):
    result = slab(load(tmp_path, EXAMPLE))
    assert {check.status for check in result.values()} == {"pass"}
    assert (result["bending"].capacity, result["rolling_shear"].capacity) == approx((0.64 * 24, 0.64 * 1.2))
    assert result["scope"].clause == "ETA-00/0000, Annex 1"


def project(folder):
    """The first line of a project or case file that has the example in a folder beside it."""
    (folder / "our products").mkdir()
    load(folder / "our products", EXAMPLE)
    return 'products = "our products"\n'


def assert_checked_as_the_example(floor):
    """A 4 m floor of 40-20-40-20-40 under 1.5 and 2 kN/m², by the gamma method with E = 11000."""
    gamma = 1 / (1 + math.pi**2 * 11000 * 40 * 20 / (50 * 4000**2))
    inertia = 1000 * (3 * 40**3 / 12 + 2 * gamma * 40 * 60**2)
    tau = (1.35 * 2.3 + 1.5 * 2) * 2000 * gamma * 40 * 60 / inertia
    checks = running.checks(floor)
    assert (floor["product"], checks["scope"]["clause"]) == ("example-clt", "ETA-00/0000, Annex 1")
    assert checks["rolling_shear"]["utilisation"] == approx(tau / (0.64 * 1.2), rel=1e-3)


def test_calc_takes_a_product_from_the_folder_that_its_file_names(tmp_path):
    case = '[[case]]\nname = "Floor"\nkind = "slab"\nproduct = "example-clt"\nlayup = "40-20-40-20-40"\nspan_mm = 4000'
    (floor,) = running.calc(tmp_path, project(tmp_path) + running.LOADS + case)
    assert_checked_as_the_example(floor)
    assert floor["status"] == "pass"


def test_check_recognises_a_product_of_the_projects_folder_by_its_name(tmp_path):
    building = running.bay(material="EXAMPLE CLT 160")
    floor = running.item(running.check(tmp_path, building, project(tmp_path) + running.LOADS))
    assert_checked_as_the_example(floor)
    assert running.given(floor, "product") == ("example-clt", "model")
    assert running.given(floor, "layup") == ("40-20-40-20-40", "assumed")
    assert running.item(running.check(tmp_path, building, running.LOADS))["product"] != "example-clt"


def test_a_rule_gives_a_product_of_the_projects_folder(tmp_path):
    rule = '[[rule]]\nmatch = { name = "Floor*" }\nproduct = "example-clt"'
    floor = running.item(running.check(tmp_path, running.bay(), project(tmp_path) + running.LOADS + rule))
    assert_checked_as_the_example(floor)
    assert running.given(floor, "product") == ("example-clt", "rule")


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (EXAMPLE.replace("[60, 320]", "[320, 60]"), "thickness_mm"),
        (EXAMPLE.replace('["C24"]', '["C25"]'), "classes"),
        (EXAMPLE.replace('"30-30-30"', '"thick"'), "usual_layups"),
        (EXAMPLE.replace("strength_mpa = 1.2", ""), "strength_mpa"),
        (EXAMPLE.replace("length_mm", "jointed_length_mm = 20000\nlength_mm"), "finger_joint"),
        (EXAMPLE + '[in_plane_shear]\nmethod = "effective_strength"\nclause = "3"', "torsion_mpa"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_a_faulty_product_file_is_refused_with_its_key(tmp_path, text, names):
    with pytest.raises(InputError, match=names):
        load(tmp_path, text)


@pytest.mark.parametrize("page", ["binderholz-bbs", "hms-element", "merkle-xlam"])
def test_each_test_that_a_product_page_names_exists(page):
    files = [*Path(__file__).parent.glob("*.py"), *(ROOT / "tests" / "validation").glob("*.py")]
    code = "".join(file.read_text(encoding="utf-8") for file in files)
    named = re.findall(r"`(test_\w+)`", (PAGES / f"{page}.md").read_text(encoding="utf-8"))
    assert named
    assert [name for name in named if f"def {name}(" not in code] == []


@pytest.mark.parametrize(
    ("maker", "material"),
    [
        ("KLH Massivholz", "KLH 160 5s"),
        ("Stora Enso", "Stora Enso CLT"),
        ("Leno", "Leno DE"),
        ("Pfeifer", "Pfeifer CLT"),
    ],
)
def test_a_product_file_takes_the_place_of_second_hand_values(tmp_path, maker, material):
    building = running.bay(material=material)
    assert running.item(running.check(tmp_path, building, running.LOADS))["eta"] is None
    first_line = project(tmp_path)
    load(tmp_path / "our products", EXAMPLE.replace("Example Timber", maker))
    assert_checked_as_the_example(running.item(running.check(tmp_path, building, first_line + running.LOADS)))


@pytest.mark.parametrize(("line", "key"), [("strength_mpa = 1.2", "strength_mpa"), ("modulus_mpa = 50", "modulus_mpa")])
def test_a_value_a_thousand_times_too_large_is_refused_by_its_key(tmp_path, line, key):
    with pytest.raises(InputError, match=key):
        load(tmp_path, EXAMPLE.replace(line, f"{line}e3"))


def test_a_panels_length_in_metres_is_refused(tmp_path):
    with pytest.raises(InputError, match="length_mm"):
        load(tmp_path, EXAMPLE.replace("16000", "16"))
