"""A slab's cross layers as a cantilever, under its eaves or what stands past the ends of its supports."""

from collections.abc import Iterator, Sequence

from engine.analysis.section import STRIP
from engine.checks.deck_loads import read_concentrated
from engine.checks.panel.panel import Panel
from engine.checks.panel.stresses import bending_strength, characteristic, shear_criterion, write_bending, write_shear
from engine.checks.slab.concentrated import PAD, bending_width, shear_width
from engine.checks.slab.eaves import downward, require_for_eaves, sag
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
_AT_EAVES = say("eaves.when", "in the cross layers, at the eaves")
_WEAK_EAVES = say(
    "eaves.weak",
    "Its cross layers may not carry the eaves that run along its span: "
    "state a layup with more of them, model outriggers, or analyse the slab as a plate.",
)
_STRENGTH = "bending", "rolling_shear"


def check_jetties(
    check_id: str, inputs: Inputs, panel: Panel, jetties: Sequence[Jetty], category: Action
) -> Iterator[Check]:
    """In bending, rolling shear and, for eaves, deflection. Forces that are only an estimate cannot prove a failure."""
    for jetty in (jetty for jetty in jetties if jetty.span or check_id in _STRENGTH):
        sheet, carries = Sheet(check_id, inputs, panel.method_clause), panel.turned().carries
        if carries:
            criteria = _criteria(sheet, check_id, panel, jetty, category)
            check = verdict(sheet, *criteria, when=_AT_EAVES if jetty.span else _WHEN)
        if not carries or (check.status is Status.FAIL and (jetty.span or not jetty.is_held)):
            check = Sheet(check_id, inputs, panel.method_clause).incomplete(_WEAK_EAVES if jetty.span else _UNSUPPORTED)
        yield check


def jetties_in_fire(sheet: Sheet, burnt: Panel, jetties: Sequence[Jetty], category: Action) -> list[Criterion]:
    if jetties and not burnt.turned().carries:
        raise Missing(_WEAK_EAVES if jetties[0].span else _UNSUPPORTED)
    return [work(sheet, burnt.turned(), jetty, category) for jetty in jetties for work in (_bending, _shear)]


def _criteria(sheet: Sheet, check_id: str, panel: Panel, jetty: Jetty, category: Action) -> list[Criterion]:
    if check_id not in _STRENGTH:
        return [sag(sheet, panel, jetty, category, is_final=check_id == "deflection_fin")]
    work, cases = _bending if check_id == "bending" else _shear, [jetty]
    if jetty.span:
        require_for_eaves(sheet.inputs, panel, jetty, category)
        cases.append(_under_a_person(sheet.inputs, panel, jetty))
    return [work(sheet, panel.turned(), each, category) for each in cases]


def _under_a_person(inputs: Inputs, panel: Panel, eaves: Jetty) -> Jetty:
    """With Q_k at a corner in place of all variable loads, on the widths that carry it at a free edge."""
    Q_k, h = read_concentrated(inputs, panel.design)[0], panel.layup.thickness
    b_M, b_V = bending_width(PAD, h, 2 * eaves.length, 1.0, STRIP), shear_width(PAD, h, STRIP)
    return eaves._replace(
        shear=Loads(permanent=eaves.shear.permanent, imposed=Q_k * STRIP / b_V),
        moment=Loads(permanent=eaves.moment.permanent, imposed=Q_k * eaves.length * STRIP / b_M),
    )


def _bending(sheet: Sheet, across: Panel, jetty: Jetty, category: Action) -> Criterion:
    M_d, combination = _worst(across, downward(jetty.moment) if jetty.span else jetty.moment, category)
    sheet.take("M_d", M_d, "Nmm", _ORIGIN, combination.name)
    sigma = write_bending(sheet, across, across.over(_length(jetty)), M_d)
    capacity = bending_strength(sheet, across, characteristic(sheet, across, "f_m_k"), combination.k_mod, 0)
    return Criterion(say("slab.bending_stress", "bending stress"), sigma, capacity, "N/mm²", combination.name)


def _shear(sheet: Sheet, across: Panel, jetty: Jetty, category: Action) -> Criterion:
    V_d, combination = _worst(across, downward(jetty.shear) if jetty.span else jetty.shear, category)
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
