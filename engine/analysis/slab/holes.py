"""Holes that cut a slab's bands, whose load the bands beside them carry."""

from collections.abc import Mapping
from itertools import pairwise, product
from types import MappingProxyType as Frozen
from typing import NamedTuple

from engine.analysis.groups import linked
from engine.analysis.slab.bands import Layout, SlabBand
from engine.geometry import NOISE
from engine.supports.limits import LEAST_EDGE_STRIP, METRE, WIDEST_HOLE


class Holes(NamedTuple):
    borrowed: Mapping[SlabBand, Mapping[SlabBand, float]]
    """For a band beside a hole: each band that is cut, and the share of its load per mm of the carrier's width."""
    unbridged: frozenset[SlabBand]
    """The bands that are cut by a hole too wide, or that have no sound strip beside them."""


class _Void(NamedTuple):
    band: SlabBand
    start: float
    end: float


def find_holes(layout: Layout) -> Holes:
    borrowed: dict[SlabBand, dict[SlabBand, float]] = {}
    unbridged = []
    for voids in _holes(layout):
        bands = [void.band for void in voids]
        low, high = min(band.low for band in bands), max(band.high for band in bands)
        start, end = min(void.start for void in voids), max(void.end for void in voids)
        sides = [_beside(layout, a, b, (start + end) / 2) for a, b in ((low - METRE, low), (high, high + METRE))]
        sides = [(carriers, width) for carriers, width in sides if width > LEAST_EDGE_STRIP]
        if high - low > WIDEST_HOLE or not sides:
            unbridged += bands
            continue
        for carriers, width in sides:
            for carrier in carriers:
                known = borrowed.setdefault(carrier, {})
                known.update({band: max(1 / len(sides) / width, known.get(band, 0.0)) for band in bands})
    return Holes(Frozen({band: Frozen(shares) for band, shares in borrowed.items()}), frozenset(unbridged))


def _holes(layout: Layout) -> list[list[_Void]]:
    """The voids of neighbouring lanes that overlap make one hole."""
    voids, touching, before = list[_Void](), [], 0
    for lane in layout.lanes:
        here = len(voids)
        voids += [_Void(band, a[1], b[0]) for band in lane if band.line for a, b in pairwise(band.pieces)]
        for (i, a), (j, b) in product(enumerate(voids[before:here], before), enumerate(voids[here:], here)):
            if a.start < b.end - NOISE and b.start < a.end - NOISE:
                touching.append((i, j))
        before = here
    return linked(voids, touching)


def _beside(layout: Layout, low: float, high: float, at: float) -> tuple[list[SlabBand], float]:
    """The bands between two cuts that span past a place, and their width."""
    near = (band for index in layout.between(low, high) for band in layout.lanes[index])
    bands = [b for b in near if b.line and len(b.pieces) == 1 and b.ends[0] - NOISE < at < b.ends[1] + NOISE]
    return bands, sum(min(band.high, high) - max(band.low, low) for band in bands)
