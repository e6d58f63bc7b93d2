"""Cuts a slab into lanes along its span, and each lane into the bands that act as beams.

Places are in a frame in plan: `s` along the span, `t` across it.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from engine.analysis.groups import grouped
from engine.analysis.slab.seams import Seam, find_seams, held_by, panel_at
from engine.analysis.slab.tracks import Track, find_tracks
from engine.analysis.spans import Line
from engine.geometry import NOISE, Axis, Range, clamp, cuts_at, mm, scan, united
from engine.supports import Beam, Column, Prop, Slab, SlabContact, limits
from engine.supports.limits import BRIDGED_GAP, METRE, TOUCH

_SKEW = 0.01


class Crossing(NamedTuple):
    s: float
    beyond: float
    """How far the band's middle lies past the support's end."""
    track: Track
    bearing: float = 0.0
    """The modelled contact, along the span."""

    @property
    def prop(self) -> Prop:
        return self.track.contact.lower


class Share(NamedTuple):
    crossing: Crossing
    envelope: float
    plain: float


class BandSupport(NamedTuple):
    """Crossings so close that they act as one, each with its share of the reaction."""

    s: float
    shares: tuple[Share, ...]

    @property
    def prop(self) -> Prop:
        return self.shares[0].crossing.prop


@dataclass(frozen=True, eq=False, slots=True)
class SlabBand:
    low: float
    high: float
    pieces: tuple[Range, ...]
    """Where there is slab. Between them is a hole that the bands beside this one have to carry."""
    crossings: tuple[Crossing, ...]
    supports: tuple[BandSupport, ...]
    line: Line | None
    """None with fewer than two supports."""

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def ends(self) -> Range:
        return self.pieces[0][0], self.pieces[-1][1]

    @property
    def length(self) -> float:
        return self.pieces[-1][1] - self.pieces[0][0]

    @property
    def area(self) -> float:
        return self.width * sum([b - a for a, b in self.pieces])

    @property
    def is_on_columns(self) -> bool:
        return any(crossing.track.lone for crossing in self.crossings)

    @property
    def is_unsupported(self) -> bool:
        """Whether it has fewer than two supports, and is no mere scrap."""
        if self.line or self.length < limits.SCRAP_LENGTH or self.width < limits.SLIVER:
            return False
        return self.area >= limits.SCRAP_AREA or self.width >= limits.SCRAP_WIDTH


class Layout(NamedTuple):
    frame: Axis
    cuts: tuple[float, ...]
    lanes: tuple[tuple[SlabBand, ...], ...]
    """What lies between each two cuts."""
    bands: tuple[SlabBand, ...]
    seams: tuple[Seam, ...] = ()

    def panel(self, t: float, s: float) -> Range:
        """The t between which the cross layers at a place run unbroken."""
        low, high = panel_at(self.seams, t, s)
        return max(low, self.cuts[0]), min(high, self.cuts[-1])

    def between(self, low: float, high: float) -> range:
        """The lanes that overlap a range of t."""
        first = max(bisect_right(self.cuts, low + NOISE) - 1, 0)
        return range(first, min(bisect_left(self.cuts, high - NOISE), len(self.lanes)))


class _Part(NamedTuple):
    """A band in the making."""

    pieces: list[Range]
    crossings: list[Crossing]


def cut(
    slab: Slab, contacts: Sequence[SlabContact], frame: Axis, also: Iterable[float] = (), skew: bool = False
) -> Layout:
    """Lanes end where a support, a panel or the outline does. Where anything is skew, none is wider than a metre."""
    rings = [[(frame.across(point), frame.along(point)) for point in ring] for ring in slab.outline.rings]
    ts = [t for ring in rings for t, _ in ring]
    low, high = min(ts), max(ts)
    tracks = find_tracks(contacts, frame, low, high, slab.play)
    seams = find_seams(slab, frame)
    reaches = [(k, held_by(k, seams)) for k in tracks]
    ends = (t for k, reach in reaches for t in (k.low, k.high, *reach))
    cuts = cuts_at((*ts, *ends, *also, *(seam.t for seam in seams)), low, high)
    edges = scan(rings, cuts)
    if skew or any(abs(k.skew) > _SKEW for k in tracks) or any(abs(e[1]) > _SKEW for lane in edges for e in lane):
        cuts = _no_wider_than_a_metre(cuts)
        edges = scan(rings, cuts)
    middles = [(a + b) / 2 for a, b in pairwise(cuts)]
    crossings: list[list[Crossing]] = [[] for _ in middles]
    for k, (first, last) in reaches:
        for i in range(bisect_left(middles, first), bisect_left(middles, last)):
            t = middles[i]
            crossings[i].append(Crossing(k.s + k.skew * t, max(k.low - t, t - k.high, 0.0), k))

    def lane_at(i: int, found: list[Crossing]) -> tuple[SlabBand, ...]:
        pieces = united([(p[0], q[0]) for p, q in zip(edges[i][::2], edges[i][1::2], strict=True)])
        return tuple([_band(cuts[i], cuts[i + 1], part, slab.thickness) for part in _parts(pieces, found, slab)])

    lanes = [lane_at(i, found) for i, found in enumerate(crossings)]
    for i, notched in _notched(lanes, cuts).items():
        tight = {k: k._replace(touch=k.half - TOUCH + slab.play) for k in notched}
        lanes[i] = lane_at(i, [c._replace(track=tight.get(c.track, c.track)) for c in crossings[i]])
    return Layout(frame, tuple(cuts), tuple(lanes), tuple([band for lane in lanes for band in lane]), seams)


def _notched(lanes: Sequence[Sequence[SlabBand]], cuts: Sequence[float]) -> dict[int, list[Track]]:
    """For each lane, the supports that a notch keeps it from. That is no loose model: the slab bears beside it."""
    crossed = [(i, c) for i, lane in enumerate(lanes) for band in lane for c in band.crossings]
    if not (short := [(c.track, i) for i, c in crossed if not c.bearing and c.track.contact.modelled]):
        return {}
    bearing = {c.track for _, c in crossed if c.bearing}
    return grouped(
        (i, track)
        for track, indices in grouped(short).items()
        if track in bearing
        for low, high in united((cuts[i], cuts[i + 1]) for i in indices)
        if high - low < limits.WIDEST_HOLE
        for i in indices
        if low <= cuts[i] < high
    )


def _no_wider_than_a_metre(cuts: list[float]) -> list[float]:
    result = cuts[:1]
    for a, b in pairwise(cuts):
        count = min(int((b - a - NOISE) / METRE) + 1, 1000)
        result += [a + (b - a) * (i + 1) / count for i in range(count)]
    return result


def _parts(pieces: list[Range], crossings: list[Crossing], slab: Slab) -> list[_Part]:
    parts, starts = [_Part([piece], []) for piece in pieces], [start for start, _ in pieces]
    missed: list[_Part] = []
    for s, beyond, track, _ in _needed(sorted(crossings, key=lambda crossing: crossing.s)):
        index = bisect_right(starts, s + track.touch)
        touching = [part for part in parts[max(index - 2, 0) : index] if part.pieces[0][1] > s - track.touch]
        for ((start, end),), held in touching:
            bearing = min(end, s + track.half) - max(start, s - track.half)
            if bearing < TOUCH:
                bearing = min(bearing + slab.play, track.half)
            held.append(Crossing(s, beyond, track, bearing if track.contact.modelled and bearing > TOUCH else 0.0))
        if not touching and missed and s - missed[-1].crossings[-1].s < track.half:
            missed[-1].crossings.append(Crossing(s, beyond, track))
        elif not touching:
            missed.append(_Part([(s, s)], [Crossing(s, beyond, track)]))
    if missed or len(parts) > 1:
        return _bridged(sorted(parts + missed, key=lambda part: part.pieces[0]), slab.thickness)
    return parts


def _needed(crossings: list[Crossing]) -> list[Crossing]:
    """A support does not reach past its end where a nearer one lies within a metre."""
    places = [crossing.s for crossing in crossings]

    def is_nearest(own: Crossing) -> bool:
        near = crossings[bisect_left(places, own.s - BRIDGED_GAP) : bisect_right(places, own.s + BRIDGED_GAP)]
        return all(other.beyond > own.beyond - NOISE for other in near)

    return [crossing for crossing in crossings if not crossing.beyond or is_nearest(crossing)]


def _bridged(parts: list[_Part], thickness: float) -> list[_Part]:
    """Join the pieces on both sides of a hole, where either cannot stand by itself."""
    held = [index for index, part in enumerate(parts) if part.crossings] or [0]
    result = parts[:1]
    for index, (a, b) in enumerate(pairwise(parts)):
        if held[0] <= index < held[-1] and (_leans(a, -1, thickness) or _leans(b, 0, thickness)):
            pieces, crossings = result.pop()
            b = _Part(pieces + b.pieces, crossings + [c for c in b.crossings if c.track is not crossings[-1].track])
        result.append(b)
    return [part for part in result if any(end > start for start, end in part.pieces)]


def _leans(part: _Part, end: int, thickness: float) -> bool:
    """Whether an end (0 or -1) overhangs by more than a third of the span behind it."""
    if not part.crossings:
        return True
    nearest = part.crossings[end]
    overhang = (part.pieces[-1][1] - nearest.s) if end else (nearest.s - part.pieces[0][0])
    behind = min((d for c in part.crossings if (d := abs(c.s - nearest.s)) > limits.LEAST_BACK_SPAN), default=0.0)
    return overhang - nearest.track.half > max(thickness, behind / 3) + NOISE


def _band(low: float, high: float, part: _Part, thickness: float) -> SlabBand:
    pieces, crossings = tuple(part.pieces), tuple(part.crossings)
    if not crossings:
        return SlabBand(low, high, pieces, (), (), None)
    start, end, first, last = pieces[0][0], pieces[-1][1], crossings[0], crossings[-1]
    before = first.s - start if first.s - start - first.track.half > thickness + NOISE else 0.0
    after = end - last.s if end - last.s - last.track.half > thickness + NOISE else 0.0
    groups = _groups(crossings, start, end)
    lengths = [2 * before, *[b[0].s - a[-1].s for a, b in pairwise(groups)], 2 * after]
    supports = tuple(map(_shared, groups, lengths, lengths[1:]))
    places = tuple([support.s for support in supports])
    line = Line(places, start if before else places[0], end if after else places[-1]) if len(places) > 1 else None
    return SlabBand(low, high, pieces, crossings, supports, line)


def _groups(crossings: Sequence[Crossing], start: float, end: float) -> list[list[Crossing]]:
    """Supports that all but touch are one, and so are two whose distance is under a tenth of a span beside them."""
    gaps = [b - a for a, b in pairwise([start, *[crossing.s for crossing in crossings], end])]
    groups = [[crossings[0]]]
    for i, (a, b) in enumerate(pairwise(crossings), 1):
        touch = gaps[i] - b.track.half - a.track.half < limits.PLAN_GAP or a.prop.member is b.prop.member
        if touch or gaps[i] < min(max(gaps[i - 1], gaps[i + 1]) / 10 + NOISE, limits.TWIN_SUPPORTS):
            groups[-1].append(b)
        else:
            groups.append([b])
    return groups


def _shared(group: list[Crossing], before: float, after: float) -> BandSupport:
    """Each side's load goes to the support nearest to it. Modelled bearings come first."""
    if len(group) == 1:
        return BandSupport(group[0].s, (Share(group[0], 1.0, 1.0),))
    group = [crossing for crossing in group if crossing.bearing] or group
    left = before / (before + after) if before + after else 0.5
    shares, s = [], 0.0
    for outer, weight in ((group[0], left), (group[-1], 1 - left)):
        if weight:
            same = [c for c in group if abs(c.s - outer.s) < max(c.track.half, outer.track.half) - NOISE] or [outer]
            best = min(map(_rank, same))
            same = [crossing for crossing in same if _rank(crossing) == best]
            # Of two that are drawn in one place, either may be the real one.
            shares += [Share(c, weight / len(same) if c.beyond else weight, weight / len(same)) for c in same]
            s += weight * sum(crossing.s for crossing in same) / len(same)
    return BandSupport(clamp(s, group[0].s, group[-1].s), tuple(shares))


def _rank(crossing: Crossing) -> tuple[bool, bool, bool, float]:
    prop = crossing.prop
    return isinstance(prop, Column), prop.doubtful, not isinstance(prop, Beam), -mm(prop.top)
