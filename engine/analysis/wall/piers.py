"""The statics of one wall in its own plane. Like walls under like loads are worked out once."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from engine.analysis.flow import Flow, Spread, rounded, total
from engine.analysis.spans import between, levelled, part, steps, worst_metre
from engine.geometry import NOISE, Elevation, Opening, Range, mm, significant, widened
from engine.loads import LOAD_CASES, Direction, Loads, Pier
from engine.supports.limits import EVENING_LENGTH, METRE, TOUCH

_LEAST_RELIEF = [0.0 if case.direction is Direction.SQUARE else -math.inf for case in LOAD_CASES]
"""Suction on a roof never relieves a wall."""


class TopLoad(NamedTuple):
    spread: Spread
    level: float
    """At which it acts. It is infinite for a load that is stated for the wall, and may come in over any opening."""


TopLoads: TypeAlias = tuple[TopLoad, ...]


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
    bridged: tuple[Opening, ...]
    """The openings that have a beam for a lintel."""

    @property
    def bearers(self) -> list[Range]:
        """The piers, and the ends over an opening that hang on another wall."""
        first, last = self.piers[0][0] - TOUCH, self.piers[-1][1] + TOUCH
        return sorted([*self.piers, *((at, at) for at in self.hung_ends if not first < at < last)])


class Descent(NamedTuple):
    own_weight: Flow
    feet: tuple[tuple[Spread, ...], ...]
    """For each of the face's feet, or for the whole foot if it has none."""
    ends: tuple[tuple[float, tuple[Spread, ...]], ...]
    """For the hung ends of lintels, each with its place."""


@lru_cache(maxsize=8192)
def descend(face: Face, weight: float, loads: TopLoads) -> Descent:
    """Openings load the piers, and the piers what they stand on. `weight` is N/mm²."""
    slices = face.elevation.slices
    own = [Spread(a, b, Flow.weight(weight * (b - a) * sum([hi - lo for lo, hi in s]))) for a, b, s in slices]
    borne = _onto(face.bearers, own + [load.spread for load in loads])
    evened = [spread for (start, end), spreads in borne if end > start for spread in _evened(start, end, spreads)]
    feet = tuple([tuple(spreads) for _, spreads in _onto(face.feet or [(0.0, face.length)], evened)])
    ends = tuple([(start, tuple(spreads)) for (start, end), spreads in borne if start == end])
    return Descent(total([spread.flow for spread in own]), feet, ends)


def _onto(ranges: Sequence[Range], spreads: Sequence[Spread]) -> list[tuple[Range, list[Spread]]]:
    """Each range with its loads, and with those of the gaps beside it, by the lever rule, on its nearest metre."""
    result: list[list[Spread]] = [[] for _ in ranges]
    borders = [-math.inf, *(edge for pair in ranges for edge in pair), math.inf]
    handed: dict[int, list[Flow]] = defaultdict(list)
    for spread in spreads:
        first = bisect_right(borders, spread.start) - 1
        if first % 2 and spread.end <= borders[first + 1]:
            result[first // 2].append(spread)
            continue
        for index in range(first, max(bisect_left(borders, spread.end), first + 1)):
            low, high = borders[index], borders[index + 1]
            if not (piece := part(spread, low, high)):
                continue
            if index % 2:
                result[index // 2].append(piece)
                continue
            far = 1.0 if index == 0 else ((piece.start + piece.end) / 2 - low) / (high - low)
            for edge, share in ((index, 1 - far), (index + 1, far)):
                if share:
                    handed[edge].append(piece.flow.times(share))
    for edge, flows in handed.items():
        start, end = ranges[(edge - 1) // 2]
        near = (start, min(start + METRE, end)) if edge % 2 else (max(end - METRE, start), end)
        result[(edge - 1) // 2].append(Spread(*near, total(flows)))
    return list(zip(ranges, result, strict=True))


def lengthened(spreads: Iterable[Spread], low: float, high: float) -> tuple[Spread, ...]:
    """The same loads, each with some length to it, and moved to lie between two bounds."""
    result = list(spreads)
    for index, (start, end, flow) in enumerate(result):
        if start < low or end > high or end - start < TOUCH:
            result[index] = Spread(*widened(start, end, TOUCH, low, high), flow)
    return tuple(result)


def _evened(start: float, end: float, spreads: list[Spread]) -> list[Spread]:
    """A pier's load at its foot."""
    count = min(int((end - start + NOISE) / EVENING_LENGTH), 1000)
    if count < 2 or all(a < start + NOISE and b > end - NOISE for a, b, _ in spreads):
        return [Spread(start, end, total([spread.flow for spread in spreads]))]
    cell, profile = (end - start) / count, steps(lengthened(spreads, start, end))
    cells = pairwise([*(start + cell * i for i in range(count)), end])
    stretches = levelled((a, b, between(profile, a, b).times(1 / cell)) for a, b in cells)
    return [stretch.times(stretch.end - stretch.start) for stretch in stretches]


def loaded_piers(face: Face, loads: TopLoads, cladding: float, wind_reach: Range) -> Iterator[Pier]:
    """`cladding` is N/mm. The piers take the wind of the openings, and of `wind_reach` past the wall's ends."""
    spreads = [*(load.spread for load in loads), Spread(0.0, face.length, Flow.weight(cladding * face.length))]
    bearers = face.bearers
    borders = [-wind_reach[0], *((a[1] + b[0]) / 2 for a, b in pairwise(bearers)), face.length + wind_reach[1]]
    for ((start, end), carried), (low, high) in zip(_onto(bearers, spreads), pairwise(borders), strict=True):
        if end > start:
            worst = Loads.of(map(max, worst_metre(lengthened(carried, start, end), start, end), _LEAST_RELIEF))
            yield Pier(mm(end - start), rounded(worst), significant((high - low) / (end - start)))
