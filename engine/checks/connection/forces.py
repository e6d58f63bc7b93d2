"""The design forces on a connection, in N: as stated, or combined from the joist's reactions."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from engine.checks.connection.assembly import Assembly
from engine.checks.deck_loads import read_concentrated
from engine.checks.joists import rest_on_deck
from engine.loads import Combination, JoistEnd, Loads, Placing, limit_states, ultimate
from engine.loads.imposed import RESIDENTIAL
from engine.model import Action, Design, Duration, Input, Inputs, Message, Missing, assumed, keys, say, value_of
from engine.products.connector_table import most_downward

NOTHING = 0.5
"""N that are rounding."""
IN_FIRE = 0.7
"""η_fi, the share of a stated design force that acts in a fire: EN 1995-1-2, 2.4.2, for the heaviest category."""
_STATED = say("connection.as_stated", "as stated")
_MEDIUM: Input[Duration] = assumed("medium", say("connection.usual_duration", "the duration of a floor's imposed load"))
_SAME = say("connection.like_opposite", "the joist on the other side brings the same force")


class Forces(NamedTuple):
    origin: Message
    duration: Duration
    x: float
    y: float
    z: float
    opposite: float | None
    """F_z of the joist on the header's other side; None where the joint is one-sided."""
    is_concentrated: bool = False
    """Whether Q_k stands at the joist's end."""


def design_forces(inputs: Inputs, assembly: Assembly) -> list[Forces]:
    """One for each load combination. A stated F_z replaces the reactions; stated F_x and F_y join them."""
    design, system = assembly.design, assembly.system
    stated = map(inputs.get, (keys.fx_d_kn, keys.fy_d_kn, keys.fz_d_kn, keys.fz_opposite_d_kn))
    x, y, z, opposite = (None if kn is None else 1000.0 * kn for kn in stated)
    if system is None or z is not None:
        if x is None and y is None and z is None:
            text = "no force is known: state fz_d_kn, and fx_d_kn and fy_d_kn if they act"
            raise Missing(say("connection.no_forces", text))
        if assembly.two_sided and opposite is None:
            opposite = _unstated_opposite(inputs, assembly, max(z or 0.0, 0.0))
        opposite = opposite if assembly.two_sided else None
        return [Forces(_STATED, _duration(inputs), x or 0.0, y or 0.0, z or 0.0, opposite)]

    result = list(modelled_forces(inputs, design, system))
    if not assembly.two_sided:
        result = [forces._replace(opposite=None) for forces in result]
    elif opposite is not None:
        result = [forces._replace(opposite=opposite) for forces in result]
    if x or y:
        duration = _duration(inputs)
        shortest = [max(forces.duration, duration, key=design.k_mod.__getitem__) for forces in result]
        result += [f._replace(x=x or 0.0, y=y or 0.0, duration=d) for f, d in zip(result, shortest, strict=True)]
    return result


def modelled_forces(inputs: Inputs, design: Design, system: JoistEnd) -> Iterator[Forces]:
    """The reactions in each combination, and Q_k at the joist's end."""
    facing = system.opposite or system.reaction
    yield from _combined(design, system.reaction, facing, _rest_on_loads(inputs, system))
    force, (factors, k_mod) = _concentrated(inputs, design, system)
    if force:
        own, other = (
            Loads(system.reaction.permanent, force).combined(factors),
            Loads(facing.permanent).combined(factors),
        )
        origin = say("connection.under_q_k", "{loads}, with Q_k at the joist's end", loads=Combination(factors, 0).name)
        yield Forces(origin, _durations(design)[k_mod], 0, 0, own, other, True)


@lru_cache(maxsize=64)
def _combined(design: Design, own: Loads, facing: Loads, category: Action) -> list[Forces]:
    """They are the same for every connector and every size that is tried."""
    present, durations = Loads.of(a or b for a, b in zip(own, facing, strict=True)), _durations(design)
    return [
        Forces(each.name, durations[each.k_mod], 0, 0, own.combined(each.factors), facing.combined(each.factors))
        for each in ultimate(design, present, category)
    ]


def _durations(design: Design) -> dict[float, Duration]:
    return {k_mod: duration for duration, k_mod in reversed(design.k_mod.items())}


def _concentrated(inputs: Inputs, design: Design, system: JoistEnd) -> tuple[float, Combination]:
    """A trimmer has no floor of its own, but Q_k reaches it through the joists that it carries."""
    force, combination = read_concentrated(inputs, design)
    if force or inputs.peek(keys.concentrated_kn) or not system.reaction.imposed:
        return force, combination
    category = inputs.get(keys.category, RESIDENTIAL)
    force = 1000 * inputs.record(keys.concentrated_kn, Input(design.concentrated_kn[category], "product"))
    return force, combination._replace(k_mod=design.k_mod[design.duration[category]])


def _duration(inputs: Inputs) -> Duration:
    return inputs.choose(keys.load_duration, _MEDIUM, "permanent")


def _unstated_opposite(inputs: Inputs, assembly: Assembly, own: float) -> float:
    """The same as its own, or what the model shows. In `calc`, it may also be all that a like connector carries."""
    design, system = assembly.design, assembly.system
    if system:
        shown = (forces.opposite or 0.0 for forces in modelled_forces(inputs, design, system))
        return max([own, *(shown if system.opposite else ())])
    most = _like_capacity(inputs, assembly) * design.k_mod[_duration(inputs)] / design.gamma_m_connection
    return 1000 * inputs.choose(keys.fz_opposite_d_kn, assumed(own / 1000, _SAME), max(round(most, 1), own / 1000))


def _like_capacity(inputs: Inputs, assembly: Assembly) -> float:
    """Characteristic, in kN."""
    return most_downward(assembly.product, assembly.on_column) if assembly.product else inputs.need(keys.fz_rk_kn)


def least_forces(inputs: Inputs, assembly: Assembly, gamma_g_inf: float) -> list[Forces]:
    """The smallest downward F_z of each combination. Permanent load counts `gamma_g_inf` where it helps."""
    design, system, stated = assembly.design, assembly.system, inputs.get(keys.fz_d_kn)
    if system is None and stated is None and not (inputs.peek(keys.fx_d_kn) or inputs.peek(keys.fy_d_kn)):
        raise Missing(say("connection.no_downward_force", "no force is known: state fz_d_kn"))
    found = list(_least_reactions(inputs, design, system, gamma_g_inf)) if system else []
    if system is None or stated is not None:
        duration = _duration(inputs) if (stated or 0) < 0 else _MEDIUM.value
        found.append(Forces(_STATED, duration, 0, 0, 1000.0 * (stated or 0), None))
    x, y = (1000.0 * (value_of(inputs.known, key) or 0) for key in (keys.fx_d_kn, keys.fy_d_kn))
    return [forces._replace(x=x, y=y) for forces in found] if x or y else found


def _least_reactions(inputs: Inputs, design: Design, system: JoistEnd, gamma_g_inf: float) -> Iterator[Forces]:
    least, durations = system.least_reaction, _durations(design)
    lifting = Loads.of(force if case.placing is Placing.ALWAYS else min(force, 0.0) for case, force in least.items())
    helps = max(lifting) > 0
    for each in ultimate(design, lifting, _rest_on_loads(inputs, system), gamma_g_inf if helps else None):
        yield Forces(each.name, durations[each.k_mod], 0, 0, lifting.combined(each.factors), None)
    force, combination = _concentrated(inputs, design, system) if system.lift else (0.0, None)
    if force and combination:
        factors = Loads(gamma_g_inf if helps else design.gamma_g, design.gamma_q)
        text = "{loads}, with Q_k on the overhang or the next span"
        origin = say("connection.lifted_by_q_k", text, loads=Combination(factors, 0).name)
        z = Loads(least.permanent, -system.lift * force).combined(factors)
        yield Forces(origin, durations[combination.k_mod], 0, 0, z, None, True)


def force_in_fire(inputs: Inputs, design: Design, system: JoistEnd | None) -> float:
    """The quasi-permanent reaction, or its share of a stated force, whichever is more."""
    force = IN_FIRE * 1000 * (value_of(inputs.known, keys.fz_d_kn) or 0.0)
    if system is None:
        return force
    category = value_of(inputs.known, keys.category) or RESIDENTIAL.value
    combinations = limit_states(design, [system.reaction], category, clt=False).fire.combinations
    return max(force, *(system.reaction.combined(combination.factors) for combination in combinations))


def _rest_on_loads(inputs: Inputs, system: JoistEnd) -> Action:
    return rest_on_deck(inputs, system.reaction, system.least_reaction, system.opposite or system.reaction)
