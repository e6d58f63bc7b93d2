"""What holds for every group, however odd its inputs."""

import math
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.checks.fastener.check import check_fastener
from engine.errors import InputError
from engine.model.keys import KEYS as ALL_KEYS
from mappings.catalogue import Catalogue
from tests.engine.fasteners.groups import BBS, DESIGN, HMS, MERKLE, PULLED, checks, ledger

KEYS = [key for key in ALL_KEYS.values() if key.kinds == ("fastener",)]
FASTENERS = ALL_KEYS["fastener"].choices
DOCS = Path(__file__).parents[3] / "docs"
products = st.sampled_from([BBS, "binderholz-bbs-system", HMS, MERKLE])
dowel_types = st.sampled_from(FASTENERS[:4])


def any_value(key, random):
    if key.form in ("number", "integer"):
        value = random.choice([key.low, key.high, random.uniform(key.low, key.high), key.low * 4, key.low * 10])
        value = max(key.low, min(key.high, value))
        return round(value) if key.form == "integer" else value
    return random.choice(key.choices or (True, False))


@settings(max_examples=1500)
@given(products, st.sampled_from(FASTENERS), st.randoms(use_true_random=True))
def test_no_input_in_range_gives_an_exception_or_nan(product, fastener, random):
    share = random.random()
    keys = {key: any_value(key, random) for key in KEYS if random.random() < share and key != "fastener"}
    keys |= {key: None for key in KEYS if random.random() < 0.05 and key != "fastener"}
    keys["layup"] = random.choice([None, "20-20-20", "40L-40L-20T-40L-40L", "40"])
    found = checks(product, fastener, random.choice([4, 8, 12, 65]), **keys).values()
    for check in found:
        assert all(math.isfinite(value) and value >= 0 for value in (check.utilisation or 0, *check.values.values()))
        assert all(math.isfinite(line.value) and (line.numbers or line.formula) for line in check.working)
        assert check.status.holds or check.message
    assert any(check.utilisation is not None or not check.status.holds for check in found)


@given(products, dowel_types, st.floats(50, 150), st.floats(0, 50), st.floats(1, 20), st.sampled_from(["steel", "C24"]))
def test_more_penetration_never_weakens_a_fastener(product, fastener, depth, more, plate, side):
    short, long = (
        checks(
            product, fastener, 6, **{**PULLED, "lateral_d_kn": 1}, penetration_mm=t, side_thickness_mm=plate, side=side
        )
        for t in (depth, depth + more)
    )
    assert long["lateral"].capacity >= short["lateral"].capacity * (1 - 1e-9)


@given(products, dowel_types, st.floats(0.1, 50), st.floats(0, 90), st.integers(1, 12))
def test_utilisation_is_linear_in_the_force_whichever_way_it_points(product, fastener, force, angle, count):
    one, other = (
        checks(product, fastener, 6, lateral_d_kn=f, force_angle_deg=a, count=count, a1_mm=60)["lateral"]
        for f, a in ((force, angle), (-2 * force, 180 - angle))
    )
    assert other.utilisation == pytest.approx(2 * one.utilisation)


def own_catalogue(folder, table):
    base = Path(__file__).parents[3] / "mappings" / "products" / "merkle-xlam.toml"
    text = re.sub(r"(?m)^(id|include) = .*$", "", base.read_text(encoding="utf-8"))
    (folder / "own.toml").write_text(f"{text}\n{table}", encoding="utf-8")
    return Catalogue(folder)


def test_the_manuals_table_gives_a_new_product_its_fasteners(tmp_path):
    (table,) = re.findall(r"```toml\n(.*?)```", (DOCS / "products" / "fasteners.md").read_text(encoding="utf-8"), re.S)
    own = own_catalogue(tmp_path, table)["own"]
    _, lateral, spacing = check_fastener(ledger("dowel", 10), own, DESIGN)[0]
    assert lateral.values["f_h_k_mpa"] == pytest.approx(30 * 0.85)
    assert (spacing.values["a1_mm"], spacing.values["a3t_mm"]) == (60, 80)


def test_a_formula_without_its_numbers_is_refused(tmp_path):
    table = """[fasteners]
        clause = "5"
        wide.dowel = { clause = "5", lateral = { clause = "5", embedment = "linear_in_diameter" } }"""
    with pytest.raises(InputError, match="needs factor_mpa"):
        own_catalogue(tmp_path, table)


def test_the_manual_lists_every_key():
    page = (DOCS / "methods" / "fasteners.md").read_text(encoding="utf-8")
    assert [key for key in KEYS if f"`{key}`" not in page] == []
