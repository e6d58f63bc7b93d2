"""The width of outside wall whose wind each post takes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from engine.geometry import Range, clamp, cuts_at, mm, united
from engine.loads.columns import DEPTH, WIDTH, Pair
from engine.supports.cover import find_facing_outdoors
from engine.supports.limits import FLOOR_DEPTH, PLAN_GAP, STUD_SPACING, TOUCH
from engine.supports.parts import Beam, Column, Wall, parts_near
from engine.supports.structure import Structure

FACADE_REACH = 3000.0  # A post takes the wind of no more cladding than this on each side.


def find_facades(walls: Mapping[Column, list[Wall]], structure: Structure) -> dict[Column, Pair]:
    """Each post takes the nearest part of an outside wall. Layers of one wall count once."""
    posts: dict[Wall, list[Column]] = defaultdict(list)
    for column, beside in walls.items():
        for wall in beside:
            if wall.member.external is not False:
                posts[wall].append(column)
    shares: dict[Column, tuple[list[Range], list[Range]]] = defaultdict(lambda: ([], []))
    outdoors = find_facing_outdoors(structure.parts, [wall for wall in posts if wall.member.external is None])
    outside = [wall for wall in posts if wall.member.external or wall in outdoors]
    backings = _backings([wall for wall in outside if wall.member.substance == "finish"], structure)
    for wall in outside:
        cladding = _unbacked(wall, _shares(wall, posts[wall]), backings.get(wall, ()))
        for column, stretch in (*cladding, *_glazing(wall, posts[wall])):
            frame = column.axis.through(column.middle)
            ends = [wall.axis.point(at, wall.axis.across(column.middle)) for at in stretch]
            for way, measure in ((DEPTH, frame.across), (WIDTH, frame.along)):
                low, high = sorted(map(measure, ends))
                shares[column][way].append((low, high))
    widths = {column: [mm(sum(b - a for a, b in united(way))) for way in ways] for column, ways in shares.items()}
    return {column: (along_depth, along_width) for column, (along_depth, along_width) in widths.items()}


def _backings(claddings: Sequence[Wall], structure: Structure) -> dict[Wall, list[Wall]]:
    """The walls of CLT, concrete or masonry that each lies against, and that take its wind."""
    solid = [wall for wall in structure.parts.walls if wall.member.substance in ("clt", "concrete", "masonry")]
    near = parts_near({wall: wall.space(PLAN_GAP, wall.base, wall.top) for wall in claddings}, solid)
    return {wall: list(filter(wall.is_parallel_to, others)) for wall, others in near.items()}


def _unbacked(
    wall: Wall, shares: Iterable[tuple[Column, Range]], backing: Sequence[Wall]
) -> Iterator[tuple[Column, Range]]:
    """Without the stretches of cladding that have a solid wall behind them, in every storey of the post."""
    for column, (start, end) in shares:
        low, high = max(column.base, wall.base), min(column.top, wall.top)
        behind = [(wall.axis.shadow(other.axis), (other.base, other.top)) for other in backing]
        for a, b in pairwise(cuts_at((edge for stretch, _ in behind for edge in stretch), start, end)):
            levels = [level for (first, last), level in behind if first < (a + b) / 2 < last]
            spans = [span for span in united(levels, FLOOR_DEPTH) if span[0] < low + FLOOR_DEPTH]
            if not any(top > high - FLOOR_DEPTH for _, top in spans):
                yield column, (a, b)


def _shares(wall: Wall, row: list[Column]) -> Iterator[tuple[Column, Range]]:
    """A wall of timber spans from floor to floor by itself, unless the posts are close enough to be its studs."""
    if wall.member.substance not in ("finish", "timber"):
        return
    reach = FACADE_REACH if wall.member.substance == "finish" else STUD_SPACING / 2
    storeys: dict[Range, list[tuple[float, Column]]] = {
        levels: [] for levels in united((c.base + (c.top - c.base) / 3, c.top - (c.top - c.base) / 3) for c in row)
    }
    for column in row:
        levels = next(each for each in storeys if each[0] <= (column.base + column.top) / 2 <= each[1])
        storeys[levels].append((wall.axis.along(column.middle), column))
    for storey in storeys.values():
        storey.sort(key=lambda post: post[0])
        gaps = [math.inf, *((b[0] - a[0]) / 2 for a, b in pairwise(storey)), math.inf]
        for (at, column), (before, after) in zip(storey, pairwise(gaps), strict=False):
            if wall.member.substance == "finish" or min(before, after) < reach:
                yield column, (max(at - min(before, reach), 0.0), min(at + min(after, reach), wall.axis.length))


def _glazing(wall: Wall, row: list[Column]) -> Iterator[tuple[Column, Range]]:
    """A post in an opening takes half the way to the next post or reveal on each side."""
    for column in row:
        level, at = (column.base + column.top) / 2, wall.axis.along(column.middle)
        solids = wall.elevation.solid_at(level)
        if any(start < clamp(at, TOUCH, wall.axis.length - TOUCH) < end for start, end in solids):
            continue
        edges = [wall.axis.along(other.middle) for other in row if other.base < level < other.top]
        edges += [edge for solid in solids for edge in solid]
        before, after = _nearest(edges, at)
        yield column, ((before + at) / 2, (at + after) / 2)


def gap_beside(column: Column, beam: Beam, structure: Structure) -> float:
    """Half the way to a lintel's next supports, where that runs from one outside wall to another. It may be glazed."""
    supports, at = structure.beams[beam].supports, beam.axis.along(column.middle)
    walls = [
        support.start
        for support in supports
        if any(part.member.id in structure.outside and beam.is_parallel_to(part) for part in support.on)
    ]
    if not walls or not min(walls) < at < max(walls):
        return 0.0
    edges = [edge for support in supports if column not in support.on for edge in (support.start, support.end)]
    before, after = _nearest(edges, at)
    return mm((after - before) / 2)


def _nearest(edges: list[float], at: float) -> Range:
    """The next edge on each side of a place, or the place itself where there is none."""
    before = max((edge for edge in edges if edge < at), default=at)
    return before, min((edge for edge in edges if edge > at), default=at)
