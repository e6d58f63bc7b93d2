"""Statics along one line: reactions by the lever rule and as an envelope, and profiles of load."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from engine.analysis.continuous_beam import reaction_bounds
from engine.loadpath.flow import NOTHING, Flow, Spread, plus, times, total
from engine.loadpath.limits import METRE, SLIVER, mm, place, rounded
from engine.loadpath.plan import Range, clamp, cuts_at
from engine.loads.cases import Loads
from engine.loads.systems import PatchLoad, PointLoad, Strip


class Line(NamedTuple):
    """The places of two or more supports, and the ends. Load beyond an end acts at that end."""

    places: tuple[float, ...]
    start: float
    end: float

    @property
    def spans(self) -> list[float]:
        return [b - a for a, b in pairwise(self.places)]

    @property
    def is_simple(self) -> bool:
        return self.places == (self.start, self.end)


def part(spread: Spread, low: float, high: float) -> Spread | None:
    """What lies between two places. A point load on a boundary goes to the range that starts there."""
    start, end, flow = spread
    if low <= start and end < high:
        return spread
    a, b = max(start, low), min(end, high)
    return (a, b, times(flow, (b - a) / (end - start))) if b > a else None


def parts_of(spreads: Iterable[Spread], low: float, high: float) -> list[Spread]:
    return [piece for spread in spreads if (piece := part(spread, low, high))]


def within(spreads: Iterable[Spread], low: float, high: float) -> list[Spread]:
    """The same loads, with what lies beyond a bound moved onto it."""
    result = []
    for spread in spreads:
        start, end, flow = spread
        if (low - SLIVER < start and end < high + SLIVER) or end <= low or start >= high:
            result.append((clamp(start, low, high), clamp(end, low, high), flow))
        else:
            pieces = part(spread, start, low), part(spread, low, high), part(spread, high, end)
            result += [(clamp(p[0], low, high), clamp(p[1], low, high), p[2]) for p in pieces if p]
    return result


def lever(line: Line, spreads: Iterable[Spread]) -> list[Flow]:
    """The reactions of a line that is jointed over its inner supports."""
    places, last = line.places, len(line.places) - 2
    forces = [NOTHING] * len(places)
    for start, end, flow in within(spreads, line.start, line.end):
        first = min(max(bisect_right(places, start) - 1, 0), last)
        for i in range(first, min(max(bisect_left(places, end) - 1, first), last) + 1):
            a, b = max(start, places[i]) if i else start, min(end, places[i + 1]) if i < last else end
            share = (b - a) / (end - start) if end > start else 1.0
            far = ((a + b) / 2 - places[i]) / (places[i + 1] - places[i])
            forces[i] = plus(forces[i], times(flow, share * (1 - far)))
            forces[i + 1] = plus(forces[i + 1], times(flow, share * far))
    return forces


def envelope(line: Line, spreads: Sequence[Spread], continuous: bool | None) -> tuple[list[Flow], list[Loads]]:
    """The reactions as flows, and the least that each can be. Where continuity is open, both ways count."""
    plain = lever(line, spreads)
    if line.is_simple:
        return plain, [Loads(flow[0], 0.0, flow[2], flow[3]) for flow in plain]
    origin = line.places[0]
    strip = Strip(
        tuple(line.spans),
        (origin - line.start, line.end - line.places[-1]),
        tuple(PointLoad(a - origin, Loads(*flow[:4])) for a, b, flow in spreads if b - a < 1),
        tuple(
            PatchLoad(a - origin, b - origin, Loads(*flow[:4]).times(1 / (b - a)))
            for a, b, flow in spreads
            if b - a >= 1
        ),
    )
    ways = (True, False) if continuous is None and len(strip.spans) > 1 else (not continuous,)
    bounds = [reaction_bounds(strip, jointed=jointed) for jointed in ways]
    flows, least = [], []
    for i, flow in enumerate(plain):
        (low_a, high_a), (low_b, high_b) = ((low[i], high[i]) for low, high in (bounds[0], bounds[-1]))
        wind = max(high_a.wind, high_b.wind, key=abs)
        flows.append((*map(max, high_a[:3], high_b[:3]), wind, *flow[4:]))
        least.append(Loads(*map(min, low_a, low_b)))
    return flows, least


def unit_reactions(line: Line, loaded: Sequence[Range], continuous: bool | None) -> list[Flow]:
    """The reactions to 1 N/mm of each load case on the loaded ranges."""
    origin = line.places[0]
    places = [round(at - origin, 4) for at in (line.start, line.end, *line.places)]
    ranges = tuple((round(a - origin, 4), round(b - origin, 4)) for a, b in loaded)
    return _unit_reactions(Line(tuple(places[2:]), *places[:2]), ranges, continuous)


@lru_cache(maxsize=4096)
def _unit_reactions(line: Line, loaded: tuple[Range, ...], continuous: bool | None) -> list[Flow]:
    return envelope(line, [(a, b, (b - a,) * 8) for a, b in loaded], continuous)[0]


def pressing(flow: Flow) -> Flow:
    """A reaction as its support gets it: uplift never relieves what is below."""
    if flow[0] >= 0 and flow[1] >= 0 and flow[2] >= 0:
        return flow
    return (max(flow[0], 0.0), max(flow[1], 0.0), max(flow[2], 0.0), *flow[3:])


def steps(spreads: Sequence[Spread]) -> list[Spread]:
    """Spread loads added up into stretches that do not overlap, each with its flow per mm."""
    if len(spreads) < 2:
        return [(a, b, times(flow, 1 / (b - a))) for a, b, flow in spreads]
    edges = {edge for spread in spreads for edge in spread[:2]}
    if len(edges) == 2 and all(a < b for a, b, _ in spreads):
        low, high = spreads[0][:2]
        return [(low, high, total([times(flow, 1 / (high - low)) for _, _, flow in spreads]))]
    cuts = cuts_at(edges, min(edges), max(edges))
    middles = [(a + b) / 2 for a, b in pairwise(cuts)]
    sums = [NOTHING] * len(middles)
    for start, end, flow in spreads:
        first = min(bisect_left(middles, start), len(middles) - 1)
        last = max(bisect_left(middles, end), first + 1)
        intensity = times(flow, 1 / (cuts[last] - cuts[first]))
        for i in range(first, last):
            sums[i] = intensity if sums[i] is NOTHING else plus(sums[i], intensity)
    return levelled(zip(cuts, cuts[1:], sums, strict=False))


def levelled(stretches: Iterable[Spread]) -> list[Spread]:
    """Neighbouring stretches of all but equal flow per mm, as one."""
    result: list[Spread] = []
    for start, end, flow in stretches:
        if result and _alike(flow, result[-1][2]):
            first, _, before = result.pop()
            flow = plus(times(before, (start - first) / (end - first)), times(flow, (end - start) / (end - first)))
            start = first
        result.append((start, end, flow))
    return result


def _alike(a: Flow, b: Flow) -> bool:
    return abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]) + abs(a[3] - b[3]) <= 2.3e-4 * abs(a[0])


class Profile:
    """The envelope of some spread loads along a line."""

    def __init__(self, spreads: Sequence[Spread]) -> None:
        self._steps = steps(spreads)
        self._starts = [step[0] for step in self._steps]

    def between(self, low: float, high: float) -> Flow:
        result = NOTHING
        for start, end, intensity in self._steps[max(bisect_right(self._starts, low) - 1, 0) :]:
            if start >= high:
                break
            if end > low:
                result = plus(result, times(intensity, min(end, high) - max(start, low)))
        return result

    def worst_metre(self, low: float, high: float) -> Flow:
        """For each load case, the most per mm on any metre of a range, or on all of a shorter one."""
        width = min(METRE, high - low)
        if len(self._steps) == 1 and self._steps[0][0] <= low and high <= self._steps[0][1]:
            return self._steps[0][2]
        starts = {clamp(at, low, high - width) for start, end, _ in self._steps for at in (start, end - width)}
        windows = [self.between(at, at + width) for at in starts] or [NOTHING]
        return tuple([most / width for most in map(max, windows[0], *windows)])


def _matters(flow: Flow, length: float) -> bool:
    """Whether it comes to more than a newton."""
    return max(map(abs, flow[:4])) * length > 1.01


@lru_cache(maxsize=1024)
def strip_of(line: Line, spreads: tuple[Spread, ...], stretch: float) -> Strip:
    """A line and its loads as the checks take them. `stretch` turns lengths in plan into lengths along the slope."""
    origin = line.places[0]
    cantilevers = mm((origin - line.start) * stretch), mm((line.end - line.places[-1]) * stretch)
    spans = tuple(max(mm(span * stretch), 1.0) for span in line.spans)
    if not spreads:
        return Strip(spans, cantilevers)
    length = (line.places[-1] - origin) * stretch
    supports = dict(zip(line.places, accumulate(spans, initial=0.0), strict=True))

    def along(at: float) -> float:
        return supports.get(
            at, clamp(place((at - origin) * stretch, length), -cantilevers[0], sum(spans) + cantilevers[1])
        )

    points: dict[float, Flow] = {}
    patches = []
    for spread in within(spreads, line.start, line.end):
        start, end, flow = spread
        if end - start > SLIVER:
            patches.append(spread)
        else:
            at = along((start + end) / 2)
            points[at] = plus(points.get(at, NOTHING), flow)
    stepped = ((along(a), along(b), flow) for a, b, flow in steps(patches))
    return Strip(
        spans,
        cantilevers,
        tuple(PointLoad(at, rounded(flow)) for at, flow in sorted(points.items()) if _matters(flow, 1.0)),
        tuple(PatchLoad(a, b, rounded(flow, 1 / stretch)) for a, b, flow in stepped if _matters(flow, b - a)),
    )
