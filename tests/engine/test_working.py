import math

import pytest

from engine.model import keys
from engine.model.inputs import Input, Inputs, assumed
from engine.model.messages import verbatim
from engine.results.assessment import Status
from engine.results.sheet import Sheet
from engine.results.working import formula


@formula("sigma_m_d", "N/mm²", "(1)")
def stress(M_d: float, b: float, h: float) -> float:
    """On a rectangle."""
    return 6 * M_d / (b * h**2)


def test_the_working_is_the_expression_that_ran():
    sheet = Sheet("bending", Inputs({}), "")
    assert sheet.calc(stress, -4000, 10, 20) == -6
    (step,) = sheet.steps
    assert (step.symbol, step.formula, step.numbers) == ("σ_m,d", "6 · M_d / (b · h²)", "6 · (-4000) / (10 · 20²)")


def test_only_the_check_that_reads_an_assumption_is_provisional():
    inputs = Inputs({keys.span_mm: Input(4000, "rule"), keys.d0_mm: assumed(7, verbatim("usual"))})
    inputs.get(keys.span_mm)
    fire, bending = Sheet("fire", inputs, ""), Sheet("bending", inputs, "")
    fire.inputs.get(keys.d0_mm)
    assert (fire.verdict(1, 2, "").status, bending.verdict(1, 2, "").status) == (Status.PROVISIONAL, Status.PASS)


@pytest.mark.parametrize(("demand", "status"), [(1.0, Status.PASS), (1.0001, Status.FAIL), (math.nan, Status.FAIL)])
def test_a_check_holds_up_to_one_and_never_on_nan(demand, status):
    assert Sheet("bending", Inputs({}), "").verdict(demand, 1, "").status is status
