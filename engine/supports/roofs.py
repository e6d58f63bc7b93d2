"""Flat slabs that the model does not call roofs, and that nobody can walk onto."""

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType

from engine.model import Member, assumed, keys, say
from engine.supports import limits
from engine.supports.cover import find_skies
from engine.supports.parts import Parts

_ROOF = assumed("roof", say("slab.above_the_stairs", "it lies above the last stair, and nothing covers it"))
_STOREY = 4500.0


def find_unmarked_roofs(members: Sequence[Member], parts: Parts) -> dict[str, Member]:
    """Those over the highest floor that a stair climbs to, each with its use assumed.

    If the building goes on above them, the model only lacks its upper stairs, which then tell nothing.
    """
    flights = [member.bulk.ends for member in members if member.bulk and member.bulk.walked_area]
    levels = [end.level for ends in flights for end in ends]
    if not levels or max(levels) - min(levels) < limits.HEADROOM:
        return {}
    last = max(levels)
    above = [slab for slab in parts.slabs if slab.base > last + limits.HEADROOM]
    rooms = (wall for wall in parts.walls if wall.top - wall.base > limits.PARAPET)
    if any(slab.base > last + _STOREY for slab in above) or any(wall.base > last + limits.HEADROOM for wall in rooms):
        return {}
    flat = [
        s for s in above if s.slope < limits.ROOF_SLOPE and not s.member.is_roof and keys.use not in s.member.inputs
    ]
    skies = find_skies(parts, {slab: (slab.outline.grown(0), slab.top) for slab in flat}, limits.LEAST_COVER)
    bare = (
        slab.member for slab, sky in skies.items() if sky.open_part.area > (1 - limits.OPEN_SHARE) * slab.outline.area
    )
    return {each.id: replace(each, inputs=MappingProxyType({**each.inputs, keys.use: _ROOF})) for each in bare}
