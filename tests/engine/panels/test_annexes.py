from pathlib import Path

import pytest
from pytest import approx

from engine.model.design import Design
from mappings.annex import read_design
from tests.engine.panels.cases import design, slab, step

MANUAL = Path(__file__).parents[3] / "docs" / "methods" / "annexes.md"


def test_the_german_annex_has_its_own_partial_factor_and_creep():
    result = slab(factors=design(annex="DE"))
    assert result["bending"].utilisation == approx(0.2408 * 1.3 / 1.25, rel=1e-3)
    assert step(result["deflection_fin"], "q_d") == approx(2.22 * 1.6 + 2 * 1.18)


def test_one_entry_of_a_table_can_be_overridden():
    factors = read_design({"annex": "AT", "vibration_class_mm": {"II": 0.1}})
    assert factors.vibration_class_mm == {"I": 0.25, "II": 0.1}
    assert slab(factors=factors)["vibration"].status == "fail"


def test_designs_that_differ_share_no_cached_combination():
    assert step(slab(factors=design(gamma_q=1.6))["bending"], "q_d") == approx(step(slab()["bending"], "q_d") + 0.2)


@pytest.mark.parametrize("annex", ["EN", "DE", "AT"])
def test_the_manual_lists_each_unconfirmed_value(annex):
    listed = MANUAL.read_text(encoding="utf-8").partition("## Not confirmed")[2]
    unconfirmed = design(annex=annex).unconfirmed
    assert unconfirmed
    assert [key for key in unconfirmed if key not in Design.model_fields or f"`{key}`" not in listed] == []


def test_the_manual_has_every_key():
    text = MANUAL.read_text(encoding="utf-8")
    assert [key for key in Design.model_fields if f"`{key}`" not in text] == []
