"""A slab's cross layers as a cantilever, under what stands past the ends of its supports."""

from collections.abc import Iterator, Sequence

from engine.checks.panel.panel import Panel
from engine.checks.panel.stresses import bending_strength, characteristic, shear_criterion, write_bending, write_shear
from engine.loads import Combination, Loads, limit_states
from engine.loads.systems import Jetty
from engine.model import Action, Inputs, Missing, say
from engine.results import Check, Criterion, Sheet, Status, verdict

_ORIGIN = say("jetty.force", "across the span, on the most loaded metre")
_WHEN = say("jetty.when", "in the cross layers, under what stands past the ends of its supports")
_UNSUPPORTED = say(
    "jetty.unsupported",
    "A wall or post stands on it past the ends of its supports, and its cross layers may not carry that: "
    "model a support under it, or analyse the slab as a plate.",
)


def check_jetties(
    check_id: str, inputs: Inputs, panel: Panel, jetties: Sequence[Jetty], category: Action
) -> Iterator[Check]:
    """In bending or in rolling shear. Forces that are only an estimate cannot prove a failure."""
    for jetty in jetties if check_id in ("bending", "rolling_shear") else ():
        sheet, across = Sheet(check_id, inputs, panel.method_clause), panel.turned()
        if across.carries:
            work = _bending if check_id == "bending" else _shear
            check = verdict(sheet, work(sheet, across, jetty, category), when=_WHEN)
        if not across.carries or (check.status is Status.FAIL and not jetty.is_held):
            check = Sheet(check_id, inputs, panel.method_clause).incomplete(_UNSUPPORTED)
        yield check


def jetties_in_fire(sheet: Sheet, burnt: Panel, jetties: Sequence[Jetty], category: Action) -> list[Criterion]:
    if jetties and not burnt.turned().carries:
        raise Missing(_UNSUPPORTED)
    return [work(sheet, burnt.turned(), jetty, category) for jetty in jetties for work in (_bending, _shear)]


def _bending(sheet: Sheet, across: Panel, jetty: Jetty, category: Action) -> Criterion:
    M_d, combination = _worst(across, jetty.moment, category)
    sheet.take("M_d", M_d, "Nmm", _ORIGIN, combination.name)
    sigma = write_bending(sheet, across, across.over(_length(jetty)), M_d)
    capacity = bending_strength(sheet, across, characteristic(sheet, across, "f_m_k"), combination.k_mod, 0)
    return Criterion(say("slab.bending_stress", "bending stress"), sigma, capacity, "N/mm²", combination.name)


def _shear(sheet: Sheet, across: Panel, jetty: Jetty, category: Action) -> Criterion:
    V_d, combination = _worst(across, jetty.shear, category)
    sheet.take("V_d", V_d, "N", _ORIGIN, combination.name)
    return shear_criterion(sheet, across, write_shear(sheet, across, across.over(_length(jetty)), V_d), combination)


def _length(jetty: Jetty) -> float:
    """For the gamma method: twice the cantilever, and no less than a metre, since the slab runs on behind it."""
    return max(2 * jetty.length, 1000.0)


def _worst(panel: Panel, load: Loads, category: Action) -> tuple[float, Combination]:
    states = limit_states(panel.design, [load], category)
    combinations = (states.fire if panel.in_fire else states.ultimate).combinations
    worst = max(combinations, key=lambda each: load.combined(each.factors) / each.k_mod)
    return load.combined(worst.factors), worst
