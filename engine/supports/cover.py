"""Which slabs are open to the sky, which roofs have a room on them, and which walls are outside."""

import math
from collections.abc import Mapping, Sequence

import shapely

from engine.geometry import NOISE, Axis, Point, Space
from engine.model import keys
from engine.supports import limits
from engine.supports.limits import HEADROOM, METRE, PITCHED, PLAN_GAP
from engine.supports.parts import Part, Parts, Slab, Wall, parts_near
from engine.supports.structure import Structure

Spot = tuple[Point, float]
"""A point in plan and a level."""
_SAMPLES = ((0.5, 0.0), (0.2, -0.6), (0.2, 0.6), (0.8, -0.6), (0.8, 0.6))
_MOST_CELLS = 30


def find_uncovered(structure: Structure, *, terraces: bool = False) -> frozenset[Slab]:
    """The floors of which a good part has nothing above. The finer search for `terraces` is for heavy snow."""
    parts = structure.parts
    decks = [finish for finish in parts.finishes if parts.beams and not structure.slabs[finish].beds]
    floors = [slab for slab in (*parts.slabs, *decks) if _may_need_snow(slab, terraces)]
    shares = _open_shares(parts, {slab: _samples(slab, fine=terraces) for slab in floors}, limits.LEAST_COVER)
    if partly_open := [slab for slab in floors if not terraces and 0 < shares[slab] <= limits.OPEN_SHARE]:
        shares |= _open_shares(parts, {slab: _samples(slab, fine=True) for slab in partly_open}, limits.LEAST_COVER)
    with_terrace = {slab for slab in floors if terraces and shares[slab] * slab.outline.area > limits.LEAST_ROOM}
    return frozenset(slab for slab in floors if shares[slab] > limits.OPEN_SHARE or slab in with_terrace)


def _may_need_snow(slab: Slab, terraces: bool) -> bool:
    if use := slab.member.stated(keys.use):
        return terraces and use == "floor"
    return not slab.member.is_roof and slab.slope < PITCHED


def find_built_on(structure: Structure) -> frozenset[Slab]:
    walls = (wall for wall in structure.parts.walls if wall.top - wall.base > limits.PARAPET)
    under_walls = dict.fromkeys(slab for wall in walls for slab in structure.uprights[wall].floors)
    roofs = [slab for slab in under_walls if slab.member.is_roof and slab.slope < PITCHED]
    shares = _open_shares(structure.parts, {roof: _samples(roof, fine=True) for roof in roofs}, HEADROOM)
    return frozenset(roof for roof in roofs if (1 - shares[roof]) * roof.outline.area > limits.LEAST_ROOM)


def find_outside(structure: Structure) -> frozenset[str]:
    """Unless the model says, a wall is inside where a floor or roof reaches past both its faces, all along it."""
    first_leaves = {wall.member: wall for wall in reversed(structure.parts.walls) if wall.member.checked}
    unsaid = [wall for m, wall in first_leaves.items() if m.external is None and keys.wind_kn_m2 not in m.inputs]
    shares = _open_shares(structure.parts, {wall: _beside(wall) for wall in unsaid}, 0.0)
    said = (wall for wall in structure.parts.walls if wall.member.external)
    return frozenset(wall.member.id for wall in (*said, *(wall for wall, share in shares.items() if share)))


def _beside(wall: Wall) -> list[Spot]:
    """Two spots off each face, at half its height."""
    reach, length, level = wall.half + limits.INDOOR_REACH, wall.axis.length, (wall.base + wall.top) / 2
    return [(wall.axis.point(along * length, across), level) for along in (0.25, 0.75) for across in (-reach, reach)]


def _samples(slab: Slab, *, fine: bool) -> list[Spot]:
    """Five spots on its surface, or one for each square metre."""
    fractions: Sequence[tuple[float, float]] = _SAMPLES
    if fine:
        n, m = (min(int(size / METRE + 0.99) + 1, _MOST_CELLS) for size in (slab.axis.length, 2 * slab.half))
        fractions = [((i + 0.5) / n, (2 * j + 1) / m - 1) for i in range(n) for j in range(m)]
    points = [slab.axis.point(along * slab.axis.length, across * slab.half) for along, across in fractions]
    inside = [point for point in points if slab.outline.holds(point, limits.TOUCH)]
    return [(point, slab.surface(point)) for point in inside or points]


def _open_shares(parts: Parts, spots: Mapping[Part, list[Spot]], clear: float) -> dict[Part, float]:
    """For each part, the share of its spots with no slab above. The search goes up in steps: most is found at once."""
    slabs = [*parts.slabs, *parts.finishes]
    highest = max((slab.top for slab in slabs), default=-math.inf)
    open_ = {spot for own in spots.values() for spot in own}
    for rise in (clear + 3 * METRE, math.inf):
        rays = {(at, z): Space(Axis(*at, 1.0, 0.0), 0, 0, z, min(z + rise, highest)) for at, z in open_ if z < highest}
        near = parts_near(rays, slabs, lambda slab: slab.space(PLAN_GAP, slab.base, slab.top))
        open_ -= {spot for spot, above in near.items() if any(_roofs_over(slab, *spot, clear) for slab in above)}
    return {part: sum(spot in open_ for spot in own) / len(own) for part, own in spots.items()}


def _roofs_over(slab: Slab, point: Point, level: float, clear: float) -> bool:
    """Unless it is pitched, it has to lie `clear` above the level. A small hole is a rooflight or a stair's."""
    outline, reach = slab.outline, limits.WIDEST_ROOFLIGHT / 2
    if slab.level(point) <= (level if slab.slope > PITCHED else level + clear):
        return False
    if outline.holds(point, PLAN_GAP):
        return True
    if len(outline.rings) == 1 or not outline.holds(point, reach):
        return False
    holes = (shapely.Polygon(ring) for piece in shapely.get_parts(outline.grown(0)) for ring in piece.interiors)
    return any(shapely.intersects_xy(hole, *point) and hole.buffer(-reach - NOISE).is_empty for hole in holes)
