"""Where the joints of a slab that is modelled in panels cross its span. Such a joint carries no moment."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.analysis.slab.bands import BandSupport, Layout, SlabBand
from engine.analysis.slab.seams import is_seam, joints_in
from engine.supports import Slab
from engine.supports.limits import SLIVER, TOUCH


class CrossJoints(NamedTuple):
    in_spans: bool
    """Whether one lies in a span or an overhang, or at the root of an overhang."""
    on_supports: frozenset[tuple[SlabBand, int]]
    """The inner supports that have one over them, each by its band and its place in that."""
    at_a_face: bool
    """Whether one of those leaves a panel no bearing."""


def cross_joints(slab: Slab, layout: Layout) -> CrossJoints:
    """A band that has no two supports counts only where the slab has none at all: else it lacks one anyway."""
    in_spans, on_supports, at_a_face = False, set(), False
    is_alone = bool(slab.plate.joints) and not any(band.supports for band in layout.bands)
    for band, s in _crossed(slab, layout):
        if band.line is None:
            in_spans = in_spans or is_alone
            continue
        index = min(range(len(band.supports)), key=lambda i: abs(band.supports[i].s - s))
        bearing, touch = _reach_past(band.supports[index], s)
        if touch < 0:
            in_spans = in_spans or band.line.start < s < band.line.end
        elif 0 < index < len(band.supports) - 1:
            on_supports.add((band, index))
            at_a_face = at_a_face or bearing < TOUCH
        else:
            in_spans = in_spans or band.line.overhangs[index > 0] > 0
    return CrossJoints(in_spans, frozenset(on_supports), at_a_face)


def _crossed(slab: Slab, layout: Layout) -> Iterator[tuple[SlabBand, float]]:
    """Each band that a joint cuts, and where. A joint that is all but in line with the span cuts none."""
    for (t0, t1), (s0, s1) in joints_in(slab, layout.frame):
        if is_seam((t0, t1), (s0, s1)):
            continue
        for band in (band for index in layout.between(t0, t1) for band in layout.lanes[index]):
            low, high = max(band.low, t0), min(band.high, t1)
            for t in (low, (low + high) / 2, high) if high - low > SLIVER else ():
                if band.ends[0] + SLIVER < (s := s0 + (s1 - s0) * (t - t0) / (t1 - t0)) < band.ends[1] - SLIVER:
                    skew = min(band.crossings, key=lambda c: abs(c.s - s)).track.skew if band.crossings else 0.0
                    yield band, s - skew * (t - (band.low + band.high) / 2)


def _reach_past(support: BandSupport, s: float) -> tuple[float, float]:
    """How far a support reaches past a place on its shorter side: by its structure, and with a loose model's play."""
    crossings = [share.crossing for share in support.shares]
    bearing = min(s - min(c.s - c.track.half for c in crossings), max(c.s + c.track.half for c in crossings) - s)
    touch = min(s - min(c.s - c.track.touch for c in crossings), max(c.s + c.track.touch for c in crossings) - s)
    return bearing, touch
