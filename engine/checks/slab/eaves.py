"""What a roof's cross layers need at its eaves, beside their strength under the area loads."""

import math

from engine.checks.panel.panel import Panel
from engine.checks.slab.deflection import deflection_limit
from engine.loads import Loads, limit_states
from engine.loads.systems import Jetty
from engine.model import Action, Inputs, say
from engine.results import Criterion, Sheet, formula

_LEAST_FORCE = 50.0
_LEVERAGE = 2.3
"""The most that the wall's reaction, with half a metre of the roof behind it, can be over the eaves' shear force."""
_HELD_DOWN_BY = 1.5
"""Suction up to this many times the weight bends the eaves up by less than the weight alone bends them down."""


@formula("ell_b", "mm")
def fading_length(ell: float, EI_across: float, EI_along: float) -> float:
    """The span ℓ behind the wall is an elastic bed for the cross layers. This is 1 / β of a beam on such a bed."""
    return math.sqrt(2) * ell / math.pi * math.sqrt(math.sqrt(EI_across / EI_along))


@formula("w", "mm")
def eaves_deflection(q: float, a: float, ell_b: float, E: float, I_ef: float) -> float:
    """Of a cantilever a whose root turns. The load behind the root, which lifts it, is left out."""
    return q * a**3 * (a / 8 + ell_b / math.pi) / (E * I_ef)


def downward(load: Loads) -> Loads:
    """With a suction as the pressure that is as hard on the cross layers."""
    if load.wind >= 0:
        return load
    return load.changed({Loads.wind: max(-load.wind - _HELD_DOWN_BY * load.permanent, 0.0)})


def sag(sheet: Sheet, panel: Panel, eaves: Jetty, category: Action, *, is_final: bool) -> Criterion:
    across, design, load = panel.turned(), panel.design, downward(eaves.load)
    states = limit_states(design, [load], category)
    state = states.final if is_final else states.instantaneous
    worst = max(state.combinations, key=lambda each: load.combined(each.factors))
    q = sheet.take("q", load.combined(worst.factors), "N/mm", say("eaves.load", "on a 1 m strip"), worst.name)
    E, I_ef = across.along.E_0, across.over(max(2 * eaves.length, 1000.0)).I_ef
    ell_b = sheet.calc(fading_length, eaves.span, E * I_ef, panel.along.E_0 * panel.over(eaves.span).I_ef)
    w = sheet.values["w_total_mm"] = sheet.calc(eaves_deflection, q, eaves.length, ell_b, E, I_ef)
    ratio = (design.deflection_fin_ratio if is_final else design.deflection_inst_ratio) / design.cantilever_limit_factor
    remark = say("slab.cantilever_ratio", "L/{ratio:g} of the cantilever", ratio=ratio)
    limit = sheet.calc(deflection_limit, eaves.length, ratio)
    return Criterion(say("eaves.deflection", "deflection of the eaves"), w, limit, "mm", remark)


def require_for_eaves(inputs: Inputs, panel: Panel, eaves: Jetty, category: Action) -> None:
    text = "Make the eaves of a panel that runs on behind the wall for at least twice their width."
    inputs.require(say("eaves.one_panel", text))
    state = limit_states(panel.design, [eaves.shear], category).equilibrium
    if (lift := max(-eaves.shear.combined(state.relieved(each).factors) for each in state.combinations)) > _LEAST_FORCE:
        text = "Hold the roof down on each metre of the wall under its eaves."
        inputs.require(say("eaves.hold_down", text), lift * _LEVERAGE)
