"""A wall that leans is a sloping strut between the floors that hold it.

They push it sideways just so hard that a vertical load on its top runs down its plane. Its own weight also bends it.
"""

import math

from engine.checks.wall.buckling import Thrust, Wall
from engine.loads import Loads, Pier, WallSystem
from engine.model import Inputs, Missing, keys, say

_FLATTEST = 30.1
"""Degrees from upright. Snow lies on a flatter one."""


def along_its_slope(inputs: Inputs, wall: Wall, system: WallSystem) -> Wall:
    """With its true length, and with the part of its weight that acts square to it."""
    if system.lean > _FLATTEST:
        text = "It leans by {lean:g}°, so it is also a roof: model it as a roof or a slab."
        raise Missing(say("wall.too_flat", text, lean=system.lean))
    text = "It leans by {lean:g}°, and is checked over its sloping length, with the bending from its own weight."
    inputs.note(say("wall.leans", text, lean=system.lean))
    lean, weight = math.radians(system.lean), wall.panel.weight + (inputs.get(keys.permanent_kn_m2) or 0.0)
    across = wall.across.plus(Loads(permanent=weight * math.sin(lean)))
    return wall._replace(height=wall.height / math.cos(lean), across=across, weight=wall.weight / math.cos(lean) ** 2)


def leaning_piers(system: WallSystem, free: float) -> tuple[Pier, ...]:
    """Under the forces in their plane. Where a height stands `free`, the load on it lies that much further out."""
    lean = math.radians(system.lean)
    lever = free * math.tan(lean)
    return tuple(
        pier._replace(load=pier.load.times(1 / math.cos(lean)), offsets=Loads.of([e + lever for e in pier.offsets]))
        for pier in system.piers
    )


def require_ties(inputs: Inputs, system: WallSystem, pressed: list[Thrust]) -> None:
    text = (
        "It leans, so it pushes its floors sideways: fasten each metre of its top and its foot for that, "
        "and take the force through the floors to the walls that brace them."
    )
    force = max(thrust.N_d for thrust in pressed) * math.sin(math.radians(system.lean))
    inputs.require(say("wall.tie_leaning", text), force)
