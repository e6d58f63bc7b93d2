"""The design forces on a connection, in N: as stated, or combined from the joist's reactions."""

from typing import NamedTuple

from engine.checks.joists import rest_on_deck
from engine.loads import JoistEnd, Loads, Placing, ultimate
from engine.model import Action, Design, Duration, Input, Inputs, Message, Missing, assumed, keys, say

_STATED = say("connection.as_stated", "as stated")
_MEDIUM: Input[Duration] = assumed("medium", say("connection.usual_duration", "the duration of a floor's imposed load"))


class Forces(NamedTuple):
    origin: Message
    duration: Duration
    x: float
    y: float
    z: float
    opposite: float | None
    """F_z of the joist on the header's other side; None where the joint is one-sided."""


def design_forces(inputs: Inputs, design: Design, system: JoistEnd | None, two_sided: bool) -> list[Forces]:
    """One for each load combination. A stated F_z replaces the reactions; stated F_x and F_y join them."""
    stated = map(inputs.get, (keys.fx_d_kn, keys.fy_d_kn, keys.fz_d_kn, keys.fz_opposite_d_kn))
    x, y, z, opposite = (None if kn is None else 1000.0 * kn for kn in stated)
    if system is None or z is not None:
        if x is None and y is None and z is None:
            text = "no force is known: state fz_d_kn, and fx_d_kn and fy_d_kn if they act"
            raise Missing(say("connection.no_forces", text))
        if two_sided and opposite is None:
            opposite = max(z or 0.0, 0.0)
            text = "The joist on the other side is taken to bring the same force; else state fz_opposite_d_kn."
            inputs.note(say("connection.same_opposite", text))
        duration = inputs.get(keys.load_duration, _MEDIUM)
        return [Forces(_STATED, duration, x or 0.0, y or 0.0, z or 0.0, opposite if two_sided else None)]

    facing = system.opposite or system.reaction
    present = Loads.of(own or other for own, other in zip(system.reaction, facing, strict=True))
    durations = {k_mod: duration for duration, k_mod in reversed(design.k_mod.items())}
    result = []
    for combination in ultimate(design, present, _rest_on_loads(inputs, system)):
        other = facing.combined(combination.factors) if opposite is None else opposite
        own = system.reaction.combined(combination.factors)
        result.append(Forces(combination.name, durations[combination.k_mod], 0, 0, own, other if two_sided else None))
    if x or y:
        duration = inputs.get(keys.load_duration, _MEDIUM)
        shortest = [max(forces.duration, duration, key=design.k_mod.__getitem__) for forces in result]
        result += [f._replace(x=x or 0.0, y=y or 0.0, duration=d) for f, d in zip(result, shortest, strict=True)]
    return result


def least_force(inputs: Inputs, design: Design, system: JoistEnd | None, gamma_g_inf: float) -> tuple[float, Message]:
    """The smallest downward F_z and its origin. Permanent load counts `gamma_g_inf` where it helps."""
    if (stated := inputs.get(keys.fz_d_kn)) is not None or system is None:
        if stated is None and not (inputs.peek(keys.fx_d_kn) or inputs.peek(keys.fy_d_kn)):
            raise Missing(say("connection.no_downward_force", "no force is known: state fz_d_kn"))
        return 1000.0 * (stated or 0), _STATED
    least = system.least_reaction
    lifting = Loads.of(force if case.placing is Placing.ALWAYS else min(force, 0.0) for case, force in least.items())
    helps = max(lifting) > 0
    combinations = ultimate(design, lifting, _rest_on_loads(inputs, system), gamma_g_inf if helps else None)
    worst = min(combinations, key=lambda combination: lifting.combined(combination.factors))
    return lifting.combined(worst.factors), worst.name


def _rest_on_loads(inputs: Inputs, system: JoistEnd) -> Action:
    return rest_on_deck(inputs, system.reaction, system.least_reaction, system.opposite or system.reaction)
