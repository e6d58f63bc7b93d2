"""Which slabs are open to the sky, which roofs have a room on them, and which walls are outside."""

import math
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from engine.geometry import NOISE, Axis, Outline, Point, Space, ratio
from engine.model import keys
from engine.supports import limits
from engine.supports.limits import HEADROOM, METRE, PITCHED, PLAN_GAP
from engine.supports.parts import Part, Parts, Slab, Wall, parts_near
from engine.supports.structure import Structure

T = TypeVar("T")
Spot = tuple[Point, float]
"""A point in plan and a level."""
NOWHERE = shapely.Polygon()
GRID = 1 / 64
"""Outlines are cut on a grid, since edges that all but coincide defeat floating point."""


class Sky(NamedTuple):
    """The part of a floor that has nothing above it, and the slabs that cover the rest."""

    open_part: BaseGeometry
    covers: tuple[Slab, ...] = ()


def find_uncovered(structure: Structure, *, terraces: bool = False) -> frozenset[Slab]:
    """The floors of which a good part has nothing above. With `terraces`, for heavy snow, a small part is enough."""
    parts = structure.parts
    decks = [finish for finish in parts.finishes if parts.beams and not structure.slabs[finish].beds]
    floors = [slab for slab in (*parts.slabs, *decks) if _may_need_snow(slab, terraces)]
    # A stated floor's balcony gets its snow by itself.
    floors = [slab for slab in floors if slab not in structure.balconies or keys.use not in slab.member.inputs]
    least = limits.LEAST_ROOM if terraces else math.inf
    areas = _open_areas(parts, floors, limits.LEAST_COVER)
    return frozenset(slab for slab in floors if areas[slab] > min(ratio(limits.OPEN_SHARE) * slab.outline.area, least))


def _may_need_snow(slab: Slab, terraces: bool) -> bool:
    if use := slab.member.stated(keys.use):
        return terraces and use == "floor"
    return not slab.member.is_roof and slab.slope < PITCHED


def find_open_floors(structure: Structure) -> frozenset[Slab]:
    low = (wall for wall, height in structure.heights.items() if 0 < height.cantilever < limits.PARAPET)
    floors = list(dict.fromkeys(slab for wall in low for slab in structure.uprights[wall].floors))
    areas = _open_areas(structure.parts, floors, limits.LEAST_COVER)
    return frozenset(slab for slab in floors if areas[slab] > ratio(limits.OPEN_SHARE) * slab.outline.area)


def find_built_on(structure: Structure) -> frozenset[Slab]:
    walls = (wall for wall in structure.parts.walls if wall.top - wall.base > limits.PARAPET)
    under_walls = dict.fromkeys(slab for wall in walls for slab in structure.uprights[wall].floors)
    roofs = [slab for slab in under_walls if slab.member.is_roof and slab.slope < PITCHED]
    areas = _open_areas(structure.parts, roofs, HEADROOM)
    return frozenset(roof for roof in roofs if roof.outline.area - areas[roof] > limits.LEAST_ROOM)


def _open_areas(parts: Parts, slabs: Sequence[Slab], clear: float) -> dict[Slab, float]:
    floors = {slab: (slab.outline.grown(0), slab.surface(slab.middle)) for slab in slabs}
    return {slab: sky.open_part.area for slab, sky in find_skies(parts, floors, clear).items()}


def find_skies(parts: Parts, floors: Mapping[T, tuple[BaseGeometry, float]], clear: float) -> dict[T, Sky]:
    """For floors in plan, each with its level. The search goes up in steps, since most is covered at once."""
    slabs, uncovered = [*parts.slabs, *parts.finishes], cache(_uncovered)
    highest = max((slab.top for slab in slabs), default=-math.inf)
    skies = {floor: Sky(shape) for floor, (shape, _) in floors.items()}
    for rise in (clear + 3 * METRE, math.inf):
        waiting = {floor: at for floor, at in floors.items() if at[1] < highest and not skies[floor].open_part.is_empty}
        spaces = {floor: space_around(shape, z, min(z + rise, highest)) for floor, (shape, z) in waiting.items()}
        for floor, near in parts_near(spaces, slabs).items():
            shape, level = floors[floor]
            covers = tuple([slab for slab in near if _is_over(slab, shape, level, clear)])
            skies[floor] = Sky(uncovered(shape, frozenset([slab.outline for slab in covers])), covers)
    return skies


def space_around(shape: BaseGeometry, low: float, high: float) -> Space:
    x0, y0, x1, y1 = shape.bounds
    return Space(Axis(x0, (y0 + y1) / 2, 1.0, 0.0, x1 - x0), (y1 - y0) / 2, 0.0, low, high)


def _is_over(slab: Slab, floor: BaseGeometry, level: float, clear: float) -> bool:
    """Unless it is pitched, it has to lie `clear` above the level."""
    least = level if slab.slope > PITCHED else level + clear
    if slab.plate.normal[2] == 1 or slab.base > least or slab.top < least:
        return slab.level(slab.middle) > least
    shared = shapely.intersection(slab.outline.grown(0), floor, grid_size=GRID).centroid
    return not shared.is_empty and slab.level((shared.x, shared.y)) > least


def _uncovered(floor: BaseGeometry, covers: frozenset[Outline]) -> BaseGeometry:
    shapes = [_watertight(outline) for outline in sorted(covers, key=lambda outline: outline.rings)]
    if any(shape is floor or shape.covers(floor) for shape in shapes):
        return NOWHERE
    return wider_than(PLAN_GAP, without(floor, *shapes)) if shapes else floor


@lru_cache(maxsize=1024)
def _watertight(outline: Outline) -> BaseGeometry:
    """Without its small holes, which are rooflights or a stair's."""
    if len(outline.rings) == 1:
        return outline.grown(0)
    reach, pieces = limits.WIDEST_ROOFLIGHT / 2 + NOISE, shapely.get_parts(outline.grown(0))
    holes = (shapely.Polygon(ring) for piece in pieces for ring in piece.interiors)
    return shapely.union_all([*pieces, *(hole for hole in holes if hole.buffer(-reach).is_empty)], grid_size=GRID)


def without(shape: BaseGeometry, *others: BaseGeometry) -> BaseGeometry:
    return areas_of(shapely.difference(shape, areas_of(shapely.union_all(others, grid_size=GRID)), grid_size=GRID))


def areas_of(shape: BaseGeometry) -> BaseGeometry:
    """Without the stray lines and points that cutting may leave."""
    return shapely.MultiPolygon([part for part in shapely.get_parts(shapely.get_parts(shape)) if part.area])


def wider_than(width: float, shape: BaseGeometry) -> BaseGeometry:
    """The parts of a shape that are."""
    return shape.buffer(-width / 2, join_style="mitre").buffer(width / 2, join_style="mitre")


def find_outside(structure: Structure) -> frozenset[str]:
    """Unless the model says, a wall is inside where a floor or roof reaches past both its faces, all along it."""
    first_leaves = {wall.member: wall for wall in reversed(structure.parts.walls) if wall.member.checked}
    unsaid = [wall for m, wall in first_leaves.items() if m.external is None and keys.wind_kn_m2 not in m.inputs]
    shares = _open_shares(structure.parts, {wall: _beside(wall) for wall in unsaid})
    said = (wall for wall in structure.parts.walls if wall.member.external)
    return frozenset(wall.member.id for wall in (*said, *(wall for wall, share in shares.items() if share)))


def find_facing_outdoors(parts: Parts, walls: Sequence[Wall]) -> frozenset[Part]:
    """Those that have a floor or roof beside them, and the open sky too."""
    shares = _open_shares(parts, {wall: _beside(wall) for wall in walls})
    return frozenset(wall for wall, share in shares.items() if 0.25 < share < 1)


def _beside(wall: Wall) -> list[Spot]:
    """Two spots off each face, at half its height."""
    reach, length, level = wall.half + limits.INDOOR_REACH, wall.axis.length, (wall.base + wall.top) / 2
    return [(wall.axis.point(along * length, across), level) for along in (0.25, 0.75) for across in (-reach, reach)]


def _open_shares(parts: Parts, spots: Mapping[Part, list[Spot]]) -> dict[Part, float]:
    """For each part, the share of its spots with no slab above. The search goes up in steps: most is found at once."""
    slabs = [*parts.slabs, *parts.finishes]
    highest = max((slab.top for slab in slabs), default=-math.inf)
    open_ = {spot for own in spots.values() for spot in own}
    for rise in (3 * METRE, math.inf):
        rays = {(at, z): Space(Axis(*at, 1.0, 0.0), 0, 0, z, min(z + rise, highest)) for at, z in open_ if z < highest}
        near = parts_near(rays, slabs, lambda slab: slab.space(PLAN_GAP, slab.base, slab.top))
        open_ -= {spot for spot, above in near.items() if any(_roofs_over(slab, *spot) for slab in above)}
    return {part: sum(spot in open_ for spot in own) / len(own) for part, own in spots.items()}


def _roofs_over(slab: Slab, point: Point, level: float) -> bool:
    if slab.level(point) <= level:
        return False
    if slab.outline.holds(point, PLAN_GAP):
        return True
    return len(slab.outline.rings) > 1 and bool(shapely.intersects_xy(_watertight(slab.outline), *point))
