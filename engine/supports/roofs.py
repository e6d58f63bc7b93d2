"""Flat slabs that the model does not call roofs, and that nobody can walk onto."""

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType

from engine.model import Member, assumed, keys, say
from engine.supports import limits
from engine.supports.cover import find_skies
from engine.supports.parts import Parts, Slab, Wall, parts_near

_ROOF = assumed("roof", say("slab.above_the_stairs", "it lies above the last stair, and nothing covers it"))
_STOREY = 4500.0
_ROOF_LOADS = {keys.imposed_kn_m2: 1.0, keys.concentrated_kn: 1.5, keys.partition_kn_m2: 0.0}
"""The most that a roof gets which is only walked on for repairs (EN 1991-1-1, table 6.10)."""
_LOWEST_DOOR, _HIGHEST_SILL = 1700.0, 600.0


def find_unmarked_roofs(members: Sequence[Member], parts: Parts) -> dict[str, Member]:
    """Those over the highest floor that a stair climbs to, each with its use assumed.

    If the building goes on above them, or people get onto any, the model only lacks its upper stairs.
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
    unmarked = [slab for slab in above if slab.slope < limits.ROOF_SLOPE and not slab.member.is_roof]
    if _have_people([slab for slab in unmarked if slab.member.stated(keys.use) != "roof"], parts):
        return {}
    flat = [slab for slab in unmarked if keys.use not in slab.member.inputs]
    skies = find_skies(parts, {slab: (slab.outline.grown(0), slab.top) for slab in flat}, limits.LEAST_COVER)
    bare = (
        slab.member for slab, sky in skies.items() if sky.open_part.area > (1 - limits.OPEN_SHARE) * slab.outline.area
    )
    return {each.id: replace(each, inputs=MappingProxyType({**each.inputs, keys.use: _ROOF})) for each in bare}


def _have_people(slabs: Sequence[Slab], parts: Parts) -> bool:
    """By what the model says of them or of what lies on them, or by a door."""
    reaches = {slab: slab.space(limits.BRACING_WIDTH, slab.top, slab.top + _HIGHEST_SILL) for slab in slabs}
    on_them = [layer for near in parts_near(reaches, [*parts.slabs, *parts.finishes]).values() for layer in near]
    if any(_is_for_people(slab.member) for slab in (*slabs, *on_them)):
        return True
    return any(_opens_onto(wall, slab) for slab, near in parts_near(reaches, parts.walls).items() for wall in near)


def _is_for_people(member: Member) -> bool:
    if member.stated(keys.use) == "roof":
        return False
    is_loaded = any((member.stated(key) or 0.0) > most for key, most in _ROOF_LOADS.items())
    is_floor = keys.use in member.inputs or member.stated(keys.category) not in (None, "H")
    return member.is_walked_on or is_loaded or is_floor


def _opens_onto(wall: Wall, slab: Slab) -> bool:
    """Whether it has a door at the slab's level."""
    for start, end, solids in wall.elevation.slices:
        sills = [wall.base, *(high for _, high in solids)]
        gaps = zip(sills, (low for low, _ in solids), strict=False)
        is_door = any(sill < slab.top + _HIGHEST_SILL and head > slab.top + _LOWEST_DOOR for sill, head in gaps)
        if is_door and slab.outline.holds(wall.axis.point((start + end) / 2), wall.half_skin + limits.BRACING_WIDTH):
            return True
    return False
