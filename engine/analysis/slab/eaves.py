"""Where a roof overhangs a wall that runs along its span, further than its strips reach."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.analysis.flow import Flow, Spread
from engine.analysis.slab.bands import Layout, SlabBand
from engine.geometry import Range, gaps_between, united, up_to
from engine.supports import Slab, SlabContact, Wall
from engine.supports.limits import BRIDGED_GAP, METRE, PARALLEL, SLIVER, SUPPORT_REACH

WIDEST_EAVES = up_to(1500)
BACK_LENGTH = 2.0
"""Times their width. The cross layers must run on unbroken this far behind the wall."""


class Eaves(NamedTuple):
    root: float
    """The t of the wall's centre line."""
    tip: float
    walls: tuple[SlabContact, ...]
    loose: tuple[SlabBand, ...]
    """The bands that no support crosses."""
    behind: tuple[SlabBand, ...]
    """Those in the first metre behind the wall, the nearest first."""

    @property
    def width(self) -> float:
        return abs(self.tip - self.root)

    @property
    def carried_width(self) -> float:
        """The width whose load they put on the wall, with the lever over a metre behind it."""
        return self.width + self.width**2 / 2 / METRE

    def corners(self, band: SlabBand, per_area: Flow) -> list[Spread]:
        """The loads on the overhangs of a band behind the wall. No wall is under those, so they carry the eaves."""
        line = band.line
        ends = ((line.start, line.places[0]), (line.places[-1], line.end)) if line else ()
        return [Spread(a, b, per_area.times(self.carried_width * (b - a))) for a, b in ends if b > a]


def find_eaves(slab: Slab, layout: Layout, contacts: Sequence[SlabContact]) -> Iterator[Eaves]:
    if not any(band.is_unsupported for band in layout.bands):
        return
    frame = layout.frame
    walls = [c for c in contacts if isinstance(c.lower, Wall) and abs(frame.sine(c.axis)) < PARALLEL / 10]
    for lanes, tip in ((layout.lanes, layout.cuts[0]), (layout.lanes[::-1], layout.cuts[-1])):
        if (eaves := _at_edge(layout, lanes, tip, walls)) and not _is_jointed(slab, layout, eaves):
            yield eaves


def _at_edge(
    layout: Layout, lanes: Sequence[Sequence[SlabBand]], tip: float, walls: Sequence[SlabContact]
) -> Eaves | None:
    """`lanes` run inward from the `tip`. The slab has to be whole there, and the wall as long as the span."""

    def t_of(wall: SlabContact) -> float:
        return layout.frame.across(wall.axis.point((wall.start + wall.end) / 2))

    def depth(band: SlabBand) -> float:
        return min(abs(band.low - tip), abs(band.high - tip))

    root = min(map(t_of, walls), key=lambda t: abs(t - tip), default=math.inf)
    if (width := abs(root - tip)) > WIDEST_EAVES or layout.cuts[-1] - layout.cuts[0] < (1 + BACK_LENGTH) * width:
        return None
    reach = width + max(METRE, BACK_LENGTH * width) - SLIVER
    near = [lane for lane in lanes if not lane or depth(lane[0]) < reach]
    if any(len(lane) != 1 or len(lane[0].pieces) != 1 for lane in near):
        return None
    bands = [lane[0] for lane in near]
    loose = [band for band in bands if not band.line]
    inside = [band for band in bands if depth(band) + band.width > width + SLIVER]
    if not any(band.is_unsupported for band in loose) or not inside or not all(band.line for band in inside):
        return None
    (start, end), supports = inside[0].ends, inside[0].supports
    if any(band.ends[0] < start - SLIVER or band.ends[1] > end + SLIVER for band in bands if depth(band) < width):
        return None
    own = tuple([wall for wall in walls if abs(t_of(wall) - root) < wall.lower.half])
    held = united((stretch_of(wall, layout) for wall in own), BRIDGED_GAP)
    if any(b - a > SUPPORT_REACH for a, b in gaps_between(held, supports[0].s, supports[-1].s)):
        return None
    return Eaves(root, tip, own, tuple(loose), tuple([band for band in inside if depth(band) < width + METRE - SLIVER]))


def stretch_of(wall: SlabContact, layout: Layout) -> Range:
    """Along the span."""
    start, end = sorted(layout.frame.along(wall.axis.point(at)) for at in (wall.start, wall.end))
    return start, end


def _is_jointed(slab: Slab, layout: Layout, eaves: Eaves) -> bool:
    ts = (layout.frame.across(slab.plate.point(*end)[:2]) for joint in slab.plate.joints for end in joint)
    return any(SLIVER < abs(t - eaves.tip) < (1 + BACK_LENGTH) * eaves.width for t in ts)
