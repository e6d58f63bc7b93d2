"""The statics of one wall in its own plane. Like walls under like loads are worked out once."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from engine.loadpath.elevation import Elevation, Opening
from engine.loadpath.flow import Flow, Spread, permanent, times, total
from engine.loadpath.limits import (
    FINISH_DEPTH,
    FLOOR_DEPTH,
    JOIST_SPACING,
    LEAST_PIER,
    METRE,
    NOISE,
    REACH,
    SLIVER,
    TOUCH,
    mm,
    place,
    rounded,
    significant,
)
from engine.loadpath.plan import Range, gaps_between, united, widened
from engine.loadpath.spans import Profile, levelled, part, parts_of, steps, within
from engine.loads.cases import Loads
from engine.loads.systems import Lintel, Pier, PointLoad

_CELL = 1500.0
"""Going down a storey evens load out over about this length."""
_MOST_POINTS = 4.99
"""For a load over most of a lintel. As a single point load, it would give up to twice its moment."""

TopLoads: TypeAlias = tuple[tuple[Spread, float], ...]
"""Each with the level at which it acts."""
ANY_LEVEL = math.inf
"""That of a load which is stated for the wall, and may come in over any of its openings."""


class Face(NamedTuple):
    """All that the statics need to know of a wall."""

    length: float
    top: float
    elevation: Elevation
    openings: tuple[Opening, ...]
    piers: tuple[Range, ...]
    hung_ends: tuple[float, ...]
    feet: tuple[Range, ...]
    """The stretches of its foot that are held; a hung end that has to hold the foot is one of no length."""
    bridged: tuple[Opening, ...] = ()
    """The openings that have a beam for a lintel."""

    @property
    def bearers(self) -> list[Range]:
        """The piers, and the ends over an opening that hang on another wall."""
        first, last = self.piers[0][0] - TOUCH, self.piers[-1][1] + TOUCH
        return sorted([*self.piers, *((at, at) for at in self.hung_ends if not first < at < last)])


class Descent(NamedTuple):
    own_weight: Flow
    feet: list[list[Spread]]
    """For each of the face's feet, or for the whole foot if it has none."""
    ends: dict[float, list[Spread]]
    """For the hung ends of lintels."""


class Parts(NamedTuple):
    piers: tuple[Pier, ...]
    lintels: tuple[Lintel, ...]
    doubts: tuple[str, ...]
    gaps: tuple[str, ...]


@lru_cache(maxsize=8192)
def descend(face: Face, weight: float, loads: TopLoads) -> Descent:
    """Openings load the piers, and the piers what they stand on. `weight` is N/mm²."""
    own = [(a, b, permanent(weight * (b - a) * sum(hi - lo for lo, hi in s))) for a, b, s in face.elevation.slices]
    feet: list[Spread] = []
    ends = {}
    bearers = face.bearers
    for (start, end), spreads in zip(bearers, _onto(bearers, own + [top for top, _ in loads]), strict=True):
        if end > start:
            feet += _evened(start, end, spreads)
        else:
            ends[start] = spreads
    return Descent(total(spread[2] for spread in own), _onto(face.feet or [(0.0, face.length)], feet), ends)


def _onto(ranges: Sequence[Range], spreads: Sequence[Spread]) -> list[list[Spread]]:
    """The loads of each range, with those of the gaps beside it, by the lever rule, on its nearest metre."""
    result: list[list[Spread]] = [[] for _ in ranges]
    borders = [-math.inf, *(edge for pair in ranges for edge in pair), math.inf]
    handed: dict[int, list[Flow]] = {}
    for spread in spreads:
        first = bisect_right(borders, spread[0]) - 1
        for index in range(first, max(bisect_left(borders, spread[1]), first + 1)):
            low, high = borders[index], borders[index + 1]
            if not (piece := part(spread, low, high)):
                continue
            if index % 2:
                result[index // 2].append(piece)
                continue
            far = 1.0 if index == 0 else ((piece[0] + piece[1]) / 2 - low) / (high - low)
            for edge, share in ((index, 1 - far), (index + 1, far)):
                if share:
                    handed.setdefault(edge, []).append(times(piece[2], share))
    for edge, flows in handed.items():
        start, end = ranges[(edge - 1) // 2]
        near = (start, min(start + METRE, end)) if edge % 2 else (max(end - METRE, start), end)
        result[(edge - 1) // 2].append((*near, total(flows)))
    return result


def _profile(start: float, end: float, spreads: list[Spread]) -> Profile:
    return Profile([(*widened(a, b, TOUCH, start, end), flow) for a, b, flow in within(spreads, start, end)])


def _evened(start: float, end: float, spreads: list[Spread]) -> list[Spread]:
    """A pier's load at its foot."""
    count = min(int((end - start + NOISE) / _CELL), 1000)
    if count < 2 or all(a < start + NOISE and b > end - NOISE for a, b, _ in spreads):
        return [(start, end, total(spread[2] for spread in spreads))]
    cell, profile = (end - start) / count, _profile(start, end, spreads)
    cells = pairwise([*(start + cell * i for i in range(count)), end])
    stretches = levelled((a, b, times(profile.between(a, b), 1 / cell)) for a, b in cells)
    return [(a, b, times(flow, b - a)) for a, b, flow in stretches]


@lru_cache(maxsize=8192)
def worst_metre(length: float, loads: TopLoads) -> Flow:
    """At the top, before openings concentrate it."""
    return Profile([spread for spread, _ in loads]).worst_metre(0.0, length)


@lru_cache(maxsize=8192)
def parts(face: Face, loads: TopLoads, cladding: float, racked: bool, wind_reach: Range) -> Parts:
    """The piers and lintels to check. `cladding` is N/mm, which the piers carry too."""
    doubts: list[str] = []
    gaps: list[str] = []
    spreads = [spread for spread, _ in loads]
    lintels = (*_lintels(face, loads, doubts), *_deep_beams(face, spreads, doubts, gaps))
    if any(a < o.end - TOUCH and o.start + TOUCH < b for a, b in face.piers for o in face.openings):
        gaps.append("Its openings leave no pier that runs from top to bottom: analyse it as a plate.")
    if any(len(_next_tier(opening, face)) > 1 for opening in face.openings):
        doubts.append("A pier stands on a lintel, which is checked as if that pier's load were spread along it.")
    piers = _piers(face, [*spreads, (0.0, face.length, permanent(cladding * face.length))], wind_reach)
    return Parts(to_check(list(piers), racked), lintels, tuple(doubts), tuple(gaps))


def _piers(face: Face, spreads: list[Spread], wind_reach: Range) -> Iterator[Pier]:
    bearers = face.bearers
    borders = [-wind_reach[0], *((a[1] + b[0]) / 2 for a, b in pairwise(bearers)), face.length + wind_reach[1]]
    for (start, end), loads, (low, high) in zip(bearers, _onto(bearers, spreads), pairwise(borders), strict=True):
        if end > start:
            worst = _profile(start, end, loads).worst_metre(start, end)
            load = rounded((*worst[:3], max(worst[3], 0.0)))  # Suction on a roof never relieves a wall.
            yield Pier(mm(end - start), load, significant((high - low) / (end - start)))


def to_check(piers: Sequence[Pier], racked: bool) -> tuple[Pier, ...]:
    """The most loaded first, without those that a shorter one outdoes, unless all share a shear force."""
    kept: list[Pier] = []
    for pier in sorted(piers, key=lambda pier: (-sum(pier.load), -pier.catchment, pier)):
        worse = (other for other in kept if other.length <= pier.length and other.catchment >= pier.catchment)
        if racked or not any(all(a >= b for a, b in zip(other.load, pier.load, strict=True)) for other in worse):
            kept.append(pier)
    return tuple(kept)


def _lintels(face: Face, loads: TopLoads, doubts: list[str]) -> Iterator[Lintel]:
    """Openings with only a sliver between them have one lintel, which takes the floors just over them."""
    for opening in (opening for opening in face.openings if opening not in face.bridged):
        tier = [other for other in face.openings if other.sill < opening.head and opening.sill < other.head]
        start, end = next(r for r in united((o[:2] for o in tier), LEAST_PIER) if opening.start <= r[1])
        depth = min(other.lintel_depth for other in tier if start <= other.start < end)
        if depth < LEAST_PIER and end - start < 2 * REACH:
            continue  # The floor bridges it.
        ends = [0.0] if start < min(LEAST_PIER, face.piers[0][0]) else []
        ends += [face.length] if end > max(face.length - LEAST_PIER, face.piers[-1][1]) else []
        free = any(at not in face.hung_ends for at in ends)
        if free and end - start > REACH:
            doubts.append("A lintel at its end has no pier: it is checked as a cantilever.")
        elif ends and not free:
            doubts.append("A lintel at its end hangs on the next wall, by a joint that is not modelled.")
        yield _lintel((start, end), depth, loads_over(opening, face, loads), free)


def loads_over(opening: Opening, face: Face, loads: TopLoads) -> list[Spread]:
    """Those that its lintel carries."""
    low, high = levels_over(opening, face)
    return [spread for spread, level in loads if low < level < high or level == ANY_LEVEL]


def levels_over(opening: Opening, face: Face) -> Range:
    """Between which its lintel carries the loads. One opening above it takes the higher ones off to the sides."""
    low, high = opening.sill + FINISH_DEPTH, opening.head + opening.lintel_depth + FLOOR_DEPTH
    return low, math.inf if high > face.top or len(_next_tier(opening, face)) != 1 else high


def _next_tier(opening: Opening, face: Face) -> list[Range]:
    """The openings right above one. The wall between any two of them stands on its lintel."""
    higher = (other for other in face.openings if other.sill >= opening.head)
    above = [other for other in higher if other.start < opening.end - TOUCH and opening.start + TOUCH < other.end]
    lowest_head = min((other.head for other in above), default=0.0)
    return united((other[:2] for other in above if other.sill < lowest_head), LEAST_PIER)


def _deep_beams(face: Face, spreads: list[Spread], doubts: list[str], gaps: list[str]) -> Iterator[Lintel]:
    """The stretches of its foot that have nothing under them."""
    held = face.feet
    hangs = all(a == b for a, b in held)
    unheld = gaps_between(held, face.piers[0][0], face.piers[-1][1]) if held else []
    for index, (start, end) in enumerate(unheld):
        free = index in (0, len(held))
        solid = sum(max(min(end, b) - max(start, a), 0.0) for a, b in face.piers)
        if solid > (SLIVER if hangs else REACH) and (hangs or free or end - start > JOIST_SPACING):
            slices = [s for s in face.elevation.slices if s.start < end - NOISE and start + NOISE < s.end]
            depth = min(max(high - low for low, high in s.solids) for s in slices)
            lintel = _lintel((start, end), depth, spreads, free)
            narrow = any(0 < b - a < REACH for a, b in held[max(index - 1, 0) : index + 1])
            if narrow or (free and lintel.span > 2 * depth + NOISE):
                gaps.append("It spans as a deep beam, whose bearings and buckling need an analysis of their own.")
            else:
                doubts.append("It spans as a beam where nothing stiff is under it, on bearings that are not checked.")
            yield lintel


def _lintel(extent: Range, depth: float, spreads: list[Spread], cantilever: bool) -> Lintel:
    """A cantilever is given as the simple span of twice its length, which has the same moment and shear."""
    start, end = extent
    stepped = steps([piece for piece in parts_of(spreads, start, end) if piece[1] - piece[0] > 1.1])
    whole = stepped and stepped[0][0] < start + SLIVER and stepped[-1][1] > end - SLIVER
    even = [min(step[2][case] for step in stepped) if whole else 0.0 for case in range(4)]
    points: list[PointLoad] = []
    for a, b, flow in stepped:
        count = int((b - a) / (end - start) * _MOST_POINTS) + 1
        forces = ((flow[case] - even[case]) * (b - a) / count for case in range(4))
        if any(extra := tuple(force if abs(force) > 1.01 else 0.0 for force in forces)):
            middles = (a + (b - a) * (index + 0.5) / count for index in range(count))
            points += (PointLoad(place(at - start, end - start), rounded(extra)) for at in middles)
    span = mm(end - start)
    if cantilever:
        at_tip = Loads(*(2 * math.fsum(point.load[case] for point in points) for case in range(4)))
        return Lintel(2 * span, mm(depth), rounded(tuple(even)), (PointLoad(span, rounded(at_tip)),) if points else ())
    mirrored = [PointLoad(span - at, load) for at, load in reversed(points)]
    return Lintel(span, mm(depth), rounded(tuple(even)), tuple(min(points, mirrored)))
