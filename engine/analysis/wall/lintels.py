"""The stretches of a wall that span: over its openings, and where its foot has nothing under it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, TypeAlias

from engine.analysis.flow import Spread, rounded
from engine.analysis.spans import parts_of, steps
from engine.analysis.wall.piers import Face, TopLoads
from engine.geometry import LEAST_FORCE, NOISE, Opening, Range, gaps_between, mm, place, united
from engine.loads import NO_LOAD, Lintel, Loads, PointLoad
from engine.supports import limits
from engine.supports.limits import FREE_LINTEL, LEAST_PIER, SLIVER, TOUCH, WALL_OVERHANG

_MOST_POINTS = 4.99
"""Just under five, for a load over most of a lintel. As a single point load, it would give up to twice its moment."""
Acts: TypeAlias = Literal["plain", "cantilever", "hung", "beam", "deep beam"]
"""How a stretch spans. A hung lintel hangs on the next wall. A wall with nothing under it is a beam if its bearings
are not short, and it overhangs by no more than its depth."""


def over_openings(face: Face, loads: TopLoads) -> Iterator[tuple[Lintel, Acts]]:
    """Openings with only a sliver between them have one lintel, which takes the floors just over them."""
    for opening in (opening for opening in face.openings if opening not in face.bridged):
        tier = [other for other in face.openings if other.sill < opening.head and opening.sill < other.head]
        start, end = next(r for r in united((o[:2] for o in tier), LEAST_PIER) if opening.start <= r[1])
        depth = min(other.lintel_depth for other in tier if start <= other.start < end)
        if depth < limits.LEAST_LINTEL and end - start < limits.NARROW_OPENING:
            continue  # The floor bridges it.
        ends = [0.0] if start < min(LEAST_PIER, face.piers[0][0]) else []
        ends += [face.length] if end > max(face.length - LEAST_PIER, face.piers[-1][1]) else []
        free = any(at not in face.hung_ends for at in ends)
        lintel = _lintel(start, end, depth, tuple(parts_of(loads_over(opening, face, loads), start, end)), free)
        yield lintel, "cantilever" if free and end - start > FREE_LINTEL else "hung" if ends and not free else "plain"


def loads_over(opening: Opening, face: Face, loads: TopLoads) -> list[Spread]:
    """Those that its lintel carries."""
    low, high = levels_over(opening, face)
    return [spread for spread, level in loads if low < level < high or level == math.inf]


def levels_over(opening: Opening, face: Face) -> Range:
    """Between which its lintel carries the loads. One opening above it takes the higher ones off to the sides."""
    low, high = opening.sill + limits.FINISH_DEPTH, opening.head + opening.lintel_depth + limits.FLOOR_DEPTH
    return low, math.inf if high > face.top or len(next_tier(opening, face)) != 1 else high


def next_tier(opening: Opening, face: Face) -> list[Range]:
    """The openings right above one. The wall between any two of them stands on its lintel."""
    higher = (other for other in face.openings if other.sill >= opening.head)
    above = [other for other in higher if other.start < opening.end - TOUCH and opening.start + TOUCH < other.end]
    lowest_head = min((other.head for other in above), default=0.0)
    return united((other[:2] for other in above if other.sill < lowest_head), LEAST_PIER)


def over_gaps(face: Face, loads: TopLoads) -> Iterator[tuple[Lintel, Acts]]:
    """Where its foot has nothing under it."""
    held, hangs = face.feet, all(a == b for a, b in face.feet)
    for index, (start, end) in enumerate(gaps_between(held, face.piers[0][0], face.piers[-1][1]) if held else ()):
        free = index in (0, len(held))
        solid = sum(max(min(end, b) - max(start, a), 0.0) for a, b in face.piers)
        if solid > (SLIVER if hangs else WALL_OVERHANG) and (hangs or free or end - start > limits.DEEP_BEAM_SPAN):
            slices = [s for s in face.elevation.slices if s.start < end - NOISE and start + NOISE < s.end]
            depth = min(max(high - low for low, high in s.solids) for s in slices)
            lintel = _lintel(start, end, depth, tuple(parts_of([load.spread for load in loads], start, end)), free)
            narrow = any(0 < b - a < limits.DEEP_BEAM_BEARING for a, b in held[max(index - 1, 0) : index + 1])
            yield lintel, "deep beam" if narrow or (free and lintel.span > 2 * depth + NOISE) else "beam"


@lru_cache(maxsize=4096)
def _lintel(start: float, end: float, depth: float, spreads: tuple[Spread, ...], cantilever: bool) -> Lintel:
    """A cantilever is given as the simple span of twice its length, which has the same moment and shear."""
    stepped = [(a, b, flow.envelope) for a, b, flow in steps([s for s in spreads if s.end - s.start > 1.1])]
    whole = stepped and stepped[0][0] < start + SLIVER and stepped[-1][1] > end - SLIVER
    even = Loads.of(map(min, zip(*[load for _, _, load in stepped], strict=True))) if whole else NO_LOAD
    points: list[PointLoad] = []
    for a, b, load in stepped:
        count = int((b - a) / (end - start) * _MOST_POINTS) + 1
        forces = ((own - least) * (b - a) / count for own, least in zip(load, even, strict=True))
        if any(extra := Loads.of([force if abs(force) > LEAST_FORCE else 0.0 for force in forces])):
            middles = (a + (b - a) * (index + 0.5) / count for index in range(count))
            points += (PointLoad(place(at - start, end - start), rounded(extra)) for at in middles)
    span = mm(end - start)
    if cantilever:
        at_tip = Loads.of(2 * math.fsum(case) for case in zip(*(point.load for point in points), strict=True))
        return Lintel(2 * span, mm(depth), rounded(even), (PointLoad(span, rounded(at_tip)),) if points else ())
    mirrored = [PointLoad(span - at, load) for at, load in reversed(points)]
    return Lintel(span, mm(depth), rounded(even), tuple(min(points, mirrored)))
