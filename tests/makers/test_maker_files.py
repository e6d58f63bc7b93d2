"""The makers' files against their sources, as docs/products/makers.md lists them."""

import json
import re

import pytest

from engine.model import parse_layup
from engine.products.designations import parse_designation
from engine.products.layups import fits, listed_as
from engine.products.limits import as_made, covers_along, layup_breaches
from tests.engine.panels.cases import CATALOGUE, slab, step
from tests.running import command

# E_0,mean, f_m,k, f_t,0,k, f_c,0,k, f_c,90,k, f_v,k, f_R,k, G_R, in-plane shear of the net section, charring
VALUES = {
    "cl24": (11000, 24, 14, 21, 2.5, 3.5, 0.7, 50, 5.5, 0.8),
    "klh": (12000, 24, 16.5, 24, 2.2, 2.7, 1.2, 50, 4.6, 0.76),
    "stora-enso": (11000, 24, 14, 21, 2.5, 4.0, 1.25, 50, 5.5, 0.8),
    "leno": (11000, 24, 14, 21, 2.5, 4.0, 0.7, 50, 4.0, 0.8),
    "derix": (11000, 24, 14, 21, 2.5, 3.5, 0.7, 50, 5.5, 0.65),
    "sodra": (11600, 24, 16, 24, 3.0, 3.5, 0.7, 50, 5.5, 0.8),
    "setra": (11600, 24, 16, 24, 3.0, 3.5, 0.7, 50, 5.5, 0.8),
    "martinsons": (11000, 24, 14.5, 21, 2.5, 4.0, 0.7, 44, 3.0, 0.8),
}
TABLES = {
    "stora-enso": "## 1.1 Stora Enso",
    "klh": "## 1.2 KLH",
    "leno": "## 1.3 Leno",
    "derix": "## 1.4 Derix",
    "sodra": "Södra's layups",
    "setra": "Setra's layups",
    "martinsons": "Martinsons' layups",
}


@pytest.mark.parametrize("name", VALUES)
def test_each_value_is_the_lowest_of_its_sources(name):
    product = CATALOGUE[name]
    timber, rolling = product.boards.timber("C24"), product.rolling_shear
    strengths = timber.f_m_k, timber.f_t_0_k, timber.f_c_0_k, timber.f_c_90_k, timber.f_v_k, rolling.strength_mpa
    others = rolling.modulus_mpa, product.in_plane_shear.net_mpa, product.charring.rate_mm_min
    assert (product.boards.e_0_mean_mpa, *strengths, *others) == VALUES[name]
    assert (product.in_plane_shear.torsion_mpa, product.bending.k_l_max) == (2.5, 1)


@pytest.mark.parametrize(("cross", "f_R_k"), [(20, 1.25), (30, 1.15), (40, 1.05), (60, 0.85)])
def test_stora_ensos_rolling_shear_falls_with_the_cross_layer(cross, f_R_k):
    assert step(slab("stora-enso", layup=f"40-{cross}-40")["rolling_shear"], "f_R,k") == pytest.approx(f_R_k)


def test_martinsons_cross_layers_are_c14():
    bearing = slab("martinsons", bearing_length_mm=100)["bearing"].capacity
    assert bearing / slab("cl24", bearing_length_mm=100)["bearing"].capacity == pytest.approx(2.0 / 2.5)


@pytest.mark.parametrize("name", TABLES)
def test_each_layup_is_what_its_designation_says(name):
    product = CATALOGUE[name]
    for text, plies in product.designations.items():
        code, layup = parse_designation(text), parse_layup(plies)
        assert code.text == text.lower().removeprefix("cl"), text
        assert layup.thickness == pytest.approx(int(re.search(r"\d{2,3}", text)[0]), abs=0.51), text
        assert fits(code, layup), text
        assert covers_along(layup) != bool(re.search(r"TT|C\d", text)), text
        assert listed_as(code, product) == as_made(layup), text
        assert layup_breaches(layup, product) == [], text


@pytest.mark.parametrize("name", TABLES)
def test_the_layups_are_those_of_the_collected_tables(shared, name):
    page = (shared / "reference" / "makers.md").read_text(encoding="utf-8")
    table = page[page.index(TABLES[name]) :].split("| Name | Layup | Name | Layup |")[1].split("\n\n")[0]
    rows = re.findall(r"\| ([^|]+) \| (\d[-\d.LT]+) ", table)
    listed = {text.removeprefix("Leno "): plies for names, plies in rows for text in names.split(", ")}
    ours = CATALOGUE[name].designations
    assert ours.keys() == listed.keys()
    assert all(as_made(parse_layup(ours[text])) == as_made(parse_layup(listed[text])) for text in ours)


def test_only_the_assessments_that_we_hold_are_first_hand():
    panels = [entry for entry in json.loads(command("products", "--json").out) if entry["kind"] == "panel"]
    assert {entry["id"] for entry in panels if entry["second_hand"]} == set(VALUES)
    assert CATALOGUE.second_hand == {name for name, product in CATALOGUE.items() if product.second_hand}
    numbers = {entry["eta"]["number"] for entry in panels if entry["second_hand"]}
    assert numbers == {"", "ETA-06/0138", "ETA-14/0349", "ETA-10/0241"}
    assert not any(entry["eta"]["issued"] for entry in panels if entry["second_hand"])


@pytest.mark.parametrize("name", VALUES)
def test_a_products_sheet_says_that_nothing_is_declared(name):
    sheet = command("products", name).out
    assert "second-hand" in sheet.splitlines()[1]
    assert "declared" not in sheet.lower()
