"""What a wall asks of the fixings at its top, its foot and its splices, which the model does not show."""

import math

from engine.analysis.section import STRIP
from engine.checks.wall.buckling import Thrust, Wall, pulling, splice_moment, wall_moment, wall_shear
from engine.loads import LimitStates, WallSystem
from engine.model import Inputs, say

_LEAST_FORCE = 50.0


def require_fixings(
    inputs: Inputs, wall: Wall, system: WallSystem, states: LimitStates, pressed: list[Thrust], free: float
) -> None:
    """`free` is the height that it is checked to stand free for."""
    lift = max((thrust.N_d for thrust in pulling(wall, system.piers, states.equilibrium)), default=0.0)
    if lift >= _LEAST_FORCE:
        inputs.require(say("wall.tie_top", "Fasten each metre of the wall's top against being pulled up."), lift)
    for lifting, holding in system.uplifts:
        pull = max(lifting.combined(combination.factors) for combination in states.equilibrium.combinations)
        if (force := pull - wall.panel.design.gamma_g_equilibrium * holding) >= _LEAST_FORCE:
            inputs.require(say("wall.tie_support", "Hold the wall down at the support that it lifts off."), force)
    if system.is_spliced:
        _require_a_splice(inputs, wall, pressed)
    if system.cantilever and not free:
        force = max(wall_shear(thrust.w_d, wall.height, thrust.N_d, thrust.e) for thrust in pressed)
        inputs.require(say("wall.hold_top", "Hold each metre of the wall's top sideways."), force)
    elif system.on_its_foot:
        _require_a_fixed_foot(inputs, 2 * system.cantilever / math.cos(math.radians(system.lean)), wall.rail, pressed)


def _require_a_splice(inputs: Inputs, wall: Wall, pressed: list[Thrust]) -> None:
    """Its shear force is the wall's largest, or that of a half sine wave with the same moment."""
    moment, height = splice_moment(wall, pressed), wall.height
    force = max(math.pi * moment / height, *(wall_shear(t.w_d, height, t.N_d, t.e) + t.F_d for t in pressed))
    text = (
        "No floor holds its level joint: splice each metre of that rigidly, "
        "for a design moment of {moment:.2f} kNm either way, and for shear."
    )
    inputs.require(say("wall.splice", text, moment=round(moment / STRIP / 1000, 2)), force)


def _require_a_fixed_foot(inputs: Inputs, length: float, rail: float, pressed: list[Thrust]) -> None:
    moment = max(wall_moment(t.w_d, length, t.N_d, t.e) + t.F_d * rail for t in pressed) / STRIP / 1000
    force = max(thrust.w_d * length / 2 + thrust.F_d for thrust in pressed)
    text = "It is a cantilever: fix each metre of its foot for a design moment of {moment:.2f} kNm, and for sliding."
    inputs.require(say("wall.fix_foot", text, moment=round(moment, 2)), force)
