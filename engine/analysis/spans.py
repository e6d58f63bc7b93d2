"""Statics along one line: reactions by the lever rule and as an envelope, and profiles of load."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from operator import itemgetter
from typing import NamedTuple

from engine.analysis.continuous_beam import reaction_bounds
from engine.analysis.flow import NOTHING, UNIT, Flow, Spread, rounded, total
from engine.geometry import LEAST_FORCE, Range, clamp, cuts_at, mm, place
from engine.loads import LOAD_CASES, NO_LOAD, Direction, Loads, PatchLoad, Placing, PointLoad, Strip
from engine.supports.limits import METRE, SLIVER

_UNPLACED = Loads.of([float(case.placing is not Placing.BY_SPAN) for case in LOAD_CASES])
_ROUNDING = 1e-9


class Line(NamedTuple):
    """The places of two or more supports, and the ends. Load beyond an end acts at that end."""

    places: tuple[float, ...]
    start: float
    end: float

    @property
    def spans(self) -> list[float]:
        return [b - a for a, b in pairwise(self.places)]

    @property
    def overhangs(self) -> tuple[float, float]:
        return self.places[0] - self.start, self.end - self.places[-1]


class Reaction(NamedTuple):
    largest: Flow
    least: Loads

    @staticmethod
    def of(flow: Flow) -> "Reaction":
        """Where no arrangement of the loads can lift it."""
        return Reaction(flow, flow.envelope.scaled(_UNPLACED))


def part(spread: Spread, low: float, high: float) -> Spread | None:
    """What lies between two places. A point load on a boundary goes to the range that starts there."""
    start, end, flow = spread
    if low <= start < high and end <= high:
        return spread
    a, b = max(start, low), min(end, high)
    return Spread(a, b, flow.times((b - a) / (end - start))) if b > a else None


def parts_of(spreads: Iterable[Spread], low: float, high: float) -> list[Spread]:
    return [piece for spread in spreads if (piece := part(spread, low, high))]


def within(spreads: Iterable[Spread], low: float, high: float) -> list[Spread]:
    """The same loads, with what lies beyond a bound moved onto it."""
    result = []
    for spread in spreads:
        start, end, flow = spread
        if low <= start and end <= high:
            result.append(spread)
        elif (low - SLIVER < start and end < high + SLIVER) or end <= low or start >= high:
            result.append(Spread(clamp(start, low, high), clamp(end, low, high), flow))
        else:
            pieces = part(spread, start, low), part(spread, low, high), part(spread, high, end)
            result += [Spread(clamp(p.start, low, high), clamp(p.end, low, high), p.flow) for p in pieces if p]
    return result


def _lever(line: Line, spreads: Iterable[Spread]) -> list[Flow]:
    """The reactions of a line that is jointed over its inner supports."""
    places, last = line.places, len(line.places) - 2
    forces: list[list[Flow]] = [[] for _ in places]
    for start, end, flow in within(spreads, line.start, line.end):
        first = min(max(bisect_right(places, start) - 1, 0), last)
        for i in range(first, min(max(bisect_left(places, end) - 1, first), last) + 1):
            a, b = max(start, places[i]) if i else start, min(end, places[i + 1]) if i < last else end
            share = (b - a) / (end - start) if end > start else 1.0
            far = ((a + b) / 2 - places[i]) / (places[i + 1] - places[i])
            forces[i].append(flow.times(share * (1 - far)))
            forces[i + 1].append(flow.times(share * far))
    return list(map(total, forces))


@lru_cache(maxsize=4096)
def reactions(line: Line, spreads: tuple[Spread, ...], continuous: bool | None) -> tuple[Reaction, ...]:
    """Where continuity is open, both ways count."""
    plain, origin = _lever(line, spreads), line.places[0]
    if line.places == (line.start, line.end):
        return tuple(map(Reaction.of, plain))
    points = tuple(PointLoad(a - origin, flow.envelope) for a, b, flow in spreads if b - a < 1)
    patches = (PatchLoad(a - origin, b - origin, f.envelope.times(1 / (b - a))) for a, b, f in spreads if b - a >= 1)
    strip = Strip(tuple(line.spans), line.overhangs, points, tuple(patches))
    ways = (True, False) if continuous is None and len(strip.spans) > 1 else (not continuous,)
    bounds = [reaction_bounds(strip, jointed=jointed) for jointed in ways]
    return tuple(
        Reaction(Flow.of(_larger(high_a, high_b), flow.plain), Loads.of(map(min, low_a, low_b)))
        for flow, low_a, high_a, low_b, high_b in zip(plain, *bounds[0], *bounds[-1], strict=True)
    )


def _larger(first: Loads, second: Loads) -> Loads:
    """Suction counts by its size."""
    pairs = zip(LOAD_CASES, first, second, strict=True)
    return Loads.of([max(a, b, key=abs) if case.direction is Direction.SQUARE else max(a, b) for case, a, b in pairs])


def unit_reactions(line: Line, loaded: Sequence[Range], continuous: bool | None) -> list[Flow]:
    """The reactions to 1 N/mm of each load case on the loaded ranges."""
    origin = line.places[0]
    places = [round(at - origin, 4) for at in (line.start, line.end, *line.places)]
    ranges = [(round(a - origin, 4), round(b - origin, 4)) for a, b in loaded]
    spreads = tuple([Spread(a, b, UNIT.times(b - a)) for a, b in ranges])
    return [reaction.largest for reaction in reactions(Line(tuple(places[2:]), *places[:2]), spreads, continuous)]


def steps(spreads: Sequence[Spread]) -> list[Spread]:
    """Spread loads added up into stretches that do not overlap, each with its flow per mm."""
    if len(spreads) < 2:
        return [Spread(a, b, flow.times(1 / (b - a))) for a, b, flow in spreads]
    starts, ends, flows = zip(*spreads, strict=True)
    low, high = min(starts), max(ends)
    if max(starts) == low < high == min(ends):
        return [Spread(low, high, total(flows).times(1 / (high - low)))]
    cuts = cuts_at({*starts, *ends}, low, high)
    middles = [(a + b) / 2 for a, b in pairwise(cuts)]
    sums = [NOTHING] * len(middles)
    for start, end, flow in spreads:
        first = min(bisect_left(middles, start), len(middles) - 1)
        last = max(bisect_left(middles, end), first + 1)
        intensity = flow.times(1 / (cuts[last] - cuts[first]))
        for i in range(first, last):
            sums[i] = intensity if sums[i] is NOTHING else sums[i].plus(intensity)
    return levelled(zip(cuts, cuts[1:], sums, strict=False))


def levelled(stretches: Iterable[tuple[float, float, Flow]]) -> list[Spread]:
    """Neighbouring stretches of all but equal flow per mm, as one."""
    result: list[Spread] = []
    for start, end, flow in stretches:
        if result and flow.is_like(result[-1].flow):
            first, _, before = result.pop()
            flow = before.times((start - first) / (end - first)).plus(flow.times((end - start) / (end - first)))
            start = first
        result.append(Spread(start, end, flow))
    return result


def between(profile: Sequence[Spread], low: float, high: float) -> Flow:
    """The load between two places, from the `steps` of some loads."""
    near = profile[bisect_right(profile, low, key=itemgetter(1)) : bisect_left(profile, high, key=itemgetter(0))]
    return total([intensity.times(min(end, high) - max(start, low)) for start, end, intensity in near])


@lru_cache(maxsize=8192)
def worst_metre(spreads: tuple[Spread, ...], low: float, high: float) -> Loads:
    """For each load case, the most per mm on any metre of a range, or on all of a shorter one."""
    profile, width = steps(spreads), min(METRE, high - low)
    envelopes = [flow.envelope for _, _, flow in profile]
    peak = tuple(map(max, NO_LOAD, NO_LOAD, *envelopes))
    for (start, end, _), envelope in zip(profile, envelopes, strict=True):
        if envelope == peak and min(end, high) - max(start, low) > width - _ROUNDING:
            return envelope
    starts = {clamp(at, low, high - width) for start, end, _ in profile for at in (start, end - width)}
    windows = [between(profile, at, at + width).envelope for at in starts] or [NO_LOAD]
    return Loads.of([most / width for most in map(max, windows[0], *windows)])


@lru_cache(maxsize=1024)
def strip_of(line: Line, spreads: tuple[Spread, ...], stretch: float) -> Strip:
    """A line and its loads as the checks take them. `stretch` turns lengths in plan into lengths along the slope."""
    origin, (before, after) = line.places[0], (mm(overhang * stretch) for overhang in line.overhangs)
    spans = tuple(max(mm(span * stretch), 1.0) for span in line.spans)
    length = (line.places[-1] - origin) * stretch
    supports = dict(zip(line.places, accumulate(spans, initial=0.0), strict=True))

    def along(at: float) -> float:
        return supports.get(at, clamp(place((at - origin) * stretch, length), -before, sum(spans) + after))

    points: dict[float, Loads] = {}
    patches = []
    for spread in within(spreads, line.start, line.end):
        if spread.end - spread.start > SLIVER:
            patches.append(spread)
        else:
            at = along((spread.start + spread.end) / 2)
            points[at] = points.get(at, NO_LOAD).plus(spread.flow.envelope)
    stepped = ((along(a), along(b), flow.envelope) for a, b, flow in steps(patches))
    return Strip(
        spans,
        (before, after),
        tuple(PointLoad(at, rounded(load)) for at, load in sorted(points.items()) if _matters(load, 1.0)),
        tuple(PatchLoad(a, b, rounded(load, 1 / stretch)) for a, b, load in stepped if _matters(load, b - a)),
    )


def _matters(load: Loads, length: float) -> bool:
    return max(map(abs, load)) * length > LEAST_FORCE
