"""Which slabs are open to the sky, which roofs have a room on them, and which walls are outside."""

import math
from collections.abc import Iterator, Sequence

import shapely

from engine.geometry import NOISE, Axis, Point, Space, near_pairs
from engine.model import keys
from engine.supports import limits
from engine.supports.limits import HEADROOM, METRE, PITCHED, PLAN_GAP
from engine.supports.parts import Parts, Slab, Wall
from engine.supports.structure import Structure

_SAMPLES = ((0.5, 0.0), (0.2, -0.6), (0.2, 0.6), (0.8, -0.6), (0.8, 0.6))
_MOST_CELLS = 30


def find_uncovered(structure: Structure, *, terraces: bool = False) -> frozenset[Slab]:
    """The floors of which a good part has nothing above. The finer search for `terraces` is for heavy snow."""
    parts = structure.parts
    decks = [finish for finish in parts.finishes if parts.beams and not structure.slabs[finish].beds]
    floors = [slab for slab in (*parts.slabs, *decks) if _may_need_snow(slab, terraces)]
    return frozenset(
        slab
        for slab, share in _open_shares(parts, floors, METRE, fine=terraces)
        if share > limits.OPEN_SHARE or (terraces and share * slab.outline.area > limits.LEAST_ROOM)
    )


def _may_need_snow(slab: Slab, terraces: bool) -> bool:
    if use := slab.member.stated(keys.use):
        return terraces and use == "floor"
    return not slab.member.is_roof and slab.slope < PITCHED


def find_built_on(structure: Structure) -> frozenset[Slab]:
    walls = (wall for wall in structure.parts.walls if wall.top - wall.base > HEADROOM)
    under_walls = dict.fromkeys(slab for wall in walls for slab in structure.footings[wall].floors)
    roofs = [slab for slab in under_walls if slab.member.is_roof and slab.slope < PITCHED]
    shares = _open_shares(structure.parts, roofs, HEADROOM, fine=True)
    return frozenset(slab for slab, share in shares if (1 - share) * slab.outline.area > limits.LEAST_ROOM)


def find_outside(structure: Structure) -> frozenset[str]:
    """Unless the model says, a wall is inside where a floor or roof reaches past both its faces, all along it."""
    unsaid: dict[str, Wall] = {}
    for wall in structure.parts.walls:
        if wall.member.checked and wall.member.external is None and keys.wind_kn_m2 not in wall.member.inputs:
            unsaid.setdefault(wall.member.id, wall)
    probes = [
        (w, w.axis.point(along * w.axis.length, side * (w.half + limits.INDOOR_REACH)))
        for w in unsaid.values()
        for along in (0.25, 0.75)
        for side in (-1, 1)
    ]
    covered = _are_covered(structure.parts, [(point, (wall.base + wall.top) / 2) for wall, point in probes])
    exposed = (wall for (wall, _), is_covered in zip(probes, covered, strict=True) if not is_covered)
    return frozenset(wall.member.id for wall in (*exposed, *(w for w in structure.parts.walls if w.member.external)))


def _open_shares(parts: Parts, slabs: Sequence[Slab], clear: float, *, fine: bool) -> Iterator[tuple[Slab, float]]:
    samples = {slab: _samples(slab, fine) for slab in slabs}
    places = [(point, slab.surface(point)) for slab, points in samples.items() for point in points]
    covered = iter(_are_covered(parts, places, clear))
    return ((slab, sum(not next(covered) for _ in points) / len(points)) for slab, points in samples.items())


def _samples(slab: Slab, fine: bool) -> list[Point]:
    """Five points, or one for each square metre."""
    fractions: Sequence[tuple[float, float]] = _SAMPLES
    if fine:
        n, m = (min(int(size / METRE + 0.99) + 1, _MOST_CELLS) for size in (slab.axis.length, 2 * slab.half))
        fractions = [((i + 0.5) / n, (2 * j + 1) / m - 1) for i in range(n) for j in range(m)]
    points = [slab.axis.point(along * slab.axis.length, across * slab.half) for along, across in fractions]
    return [point for point in points if slab.outline.holds(point, limits.TOUCH)] or points


def _are_covered(parts: Parts, points: Sequence[tuple[Point, float]], clear: float = 0.0) -> list[bool]:
    """Whether a slab lies above each point and level, and, unless it is pitched, further than `clear`.

    The search goes up in steps, since most is found at once.
    """
    slabs = [*parts.slabs, *parts.finishes] if points else []
    spaces = [slab.space(PLAN_GAP, slab.base, slab.top) for slab in slabs]
    highest = max((slab.top for slab in slabs), default=-math.inf)
    covered = [False] * len(points)
    for rise in (clear + 3 * METRE, math.inf):
        open_ = [(k, point, level) for k, (point, level) in enumerate(points) if not covered[k] and level < highest]
        rays = [Space(Axis(*point, 1.0, 0.0), 0, 0, level, min(level + rise, highest)) for _, point, level in open_]
        for i, j in near_pairs(rays, spaces):
            (k, point, level), slab = open_[i], slabs[j]
            if not covered[k] and slab.level(point) > (level if slab.slope > PITCHED else level + clear):
                covered[k] = _roofs_over(slab, point)
    return covered


def _roofs_over(slab: Slab, point: Point) -> bool:
    """A small hole is a rooflight or a stair's."""
    outline, reach = slab.outline, limits.WIDEST_ROOFLIGHT / 2
    if outline.holds(point, PLAN_GAP):
        return True
    if len(outline.rings) == 1 or not outline.holds(point, reach):
        return False
    holes = (shapely.Polygon(ring) for piece in shapely.get_parts(outline.grown(0)) for ring in piece.interiors)
    return any(shapely.intersects_xy(hole, *point) and hole.buffer(-reach - NOISE).is_empty for hole in holes)
