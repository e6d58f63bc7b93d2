"""The design forces on a connection, in N: as stated, or combined from the joist's reactions."""

from __future__ import annotations

from typing import NamedTuple

from engine.loads.cases import Loads
from engine.loads.combinations import ultimate
from engine.loads.systems import JoistEnd
from engine.model.design import Action, Design, Duration
from engine.model.inputs import Inputs, Missing, assumed

DECK_KEYS = ("permanent_kn_m2", "imposed_kn_m2", "snow_kn_m2", "wind_kn_m2", "tributary_width_mm")
"""The inputs that a joist's loads come from."""
STATED = "as stated"


class Forces(NamedTuple):
    origin: str
    duration: Duration
    x: float
    y: float
    z: float
    opposite: float | None
    """F_z of the joist on the header's other side; None where the joint is one-sided."""


def design_forces(inputs: Inputs, design: Design, system: JoistEnd | None, two_sided: bool) -> list[Forces]:
    """One for each load combination. A stated F_z replaces the reactions; stated F_x and F_y join them."""
    x, y, z, opposite = (_newtons(inputs, f"{name}_d_kn") for name in ("fx", "fy", "fz", "fz_opposite"))
    if system is None or z is not None:
        if x is None and y is None and z is None:
            raise Missing("no force is known: state fz_d_kn, and fx_d_kn and fy_d_kn if they act")
        if two_sided and opposite is None:
            opposite = max(z or 0.0, 0.0)
            inputs.note("The joist on the other side is taken to bring the same force; else state fz_opposite_d_kn.")
        return [Forces(STATED, _duration(inputs), x or 0.0, y or 0.0, z or 0.0, opposite if two_sided else None)]

    rest_on_deck(inputs)
    facing = system.opposite or system.reaction
    present = Loads(*(own or other for own, other in zip(system.reaction, facing, strict=True)))
    durations = {k_mod: duration for duration, k_mod in reversed(design.k_mod.items())}
    result = []
    for combination in ultimate(design, present, _category(inputs, system)):
        other = facing.combined(combination.factors) if opposite is None else opposite
        own = system.reaction.combined(combination.factors)
        result.append(Forces(combination.name, durations[combination.k_mod], 0, 0, own, other if two_sided else None))
    if x or y:
        stated = _duration(inputs)
        result += [
            f._replace(x=x or 0.0, y=y or 0.0, duration=max(f.duration, stated, key=design.k_mod.__getitem__))
            for f in result
        ]
    return result


def least_force(inputs: Inputs, design: Design, system: JoistEnd | None, gamma_g_inf: float) -> tuple[float, str]:
    """The smallest downward F_z and its origin. Permanent load counts `gamma_g_inf` where it helps."""
    if system is None or inputs.peek("fz_d_kn"):
        stated = _newtons(inputs, "fz_d_kn")
        if stated is None and not (inputs.peek("fx_d_kn") or inputs.peek("fy_d_kn")):
            raise Missing("no force is known: state fz_d_kn")
        return stated or 0.0, STATED
    rest_on_deck(inputs)
    least = system.least_reaction
    lifting = Loads(least.permanent, *(min(value, 0.0) for value in least[1:]))
    combinations = ultimate(design, lifting, _category(inputs, system), gamma_g_inf if least.permanent > 0 else None)
    worst = min(combinations, key=lambda combination: lifting.combined(combination.factors))
    return lifting.combined(worst.factors), worst.name


def _newtons(inputs: Inputs, key: str) -> float | None:
    value = inputs.get(key)
    return None if value is None else 1000 * float(value)


def _duration(inputs: Inputs) -> Duration:
    duration: Duration = inputs.get("load_duration", assumed("medium", "the duration of a floor's imposed load"))
    return duration


def _category(inputs: Inputs, system: JoistEnd) -> Action:
    reactions = (system.reaction, system.least_reaction, system.opposite)
    return imposed_category(inputs, acts=any(loads and loads.imposed for loads in reactions))


def imposed_category(inputs: Inputs, *, acts: bool) -> Action:
    category: Action = inputs.get("category", assumed("A", "a residential floor")) if acts else "A"
    return category


def rest_on_deck(inputs: Inputs) -> None:
    for key in DECK_KEYS:
        inputs.get(key)
