"""The modelled joints that run along a slab's span. The cross layers end there, so each panel stands by itself."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.analysis.slab.tracks import Track
from engine.geometry import Axis, Range
from engine.supports import Slab
from engine.supports.limits import ACROSS, PLAN_GAP, SCRAP_WIDTH, SLIVER


class Seam(NamedTuple):
    """At `t` across the span, from `start` to `end` along it."""

    t: float
    start: float
    end: float


def joints_in(slab: Slab, frame: Axis) -> Iterator[tuple[Range, Range]]:
    """The t of each joint's ends, in order, and their s."""
    for joint in slab.plate.joints:
        ends = [slab.plate.point(*end)[:2] for end in joint]
        (t0, s0), (t1, s1) = sorted((frame.across(end), frame.along(end)) for end in ends)
        yield (t0, t1), (s0, s1)


def is_seam(ts: Range, ss: Range) -> bool:
    """Whether a joint is all but in line with the span."""
    return ts[1] - ts[0] < min(max(ACROSS * abs(ss[1] - ss[0]), SLIVER), SCRAP_WIDTH)


def find_seams(slab: Slab, frame: Axis) -> tuple[Seam, ...]:
    """Each runs on to a joint across the span, since a hole or a notch in its way joins no panels."""
    joints, seams = list(joints_in(slab, frame)), dict[Seam, None]()
    across = [joint for joint in joints if not is_seam(*joint)]
    for t, start, end in ((sum(ts) / 2, min(ss), max(ss)) for ts, ss in joints if is_seam(ts, ss)):
        met = [s0 + (s1 - s0) * (t - t0) / (t1 - t0) for (t0, t1), (s0, s1) in across if t0 - SLIVER < t < t1 + SLIVER]
        first = max((s for s in met if s < start + SLIVER), default=-math.inf)
        seams[Seam(t, first, min((s for s in met if s > end - SLIVER), default=math.inf))] = None
    return tuple(seams)


def panel_at(seams: Sequence[Seam], t: float, s: float, play: float = PLAN_GAP) -> Range:
    """The t of the seams on each side of a place. It is infinite where there is none."""
    low, high = -math.inf, math.inf
    for seam in seams:
        if seam.start - play < s < seam.end + play:
            low, high = (max(low, seam.t), high) if seam.t < t else (low, min(high, seam.t))
    return low, high


def held_by(track: Track, seams: Sequence[Seam]) -> Range:
    """The t that a support holds. Past its ends, that is only the panel that lies on it, by twice their contact."""
    low, high, before, after = track.low, track.high, track.reach, track.reach
    if seams:
        inside = min(SLIVER, (high - low) / 2)
        first, last = (panel_at(seams, t, track.s + track.skew * t, track.touch) for t in (low + inside, high - inside))
        before = max(min(before, low - first[0], 2 * (first[1] - low)), 0.0)
        after = max(min(after, last[1] - high, 2 * (high - last[0])), 0.0)
    return low - before, high + after
