"""Which bands of a slab carry those that a hole cuts, and what small holes take from each."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise, product
from types import MappingProxyType
from typing import NamedTuple

import shapely

from engine.analysis.groups import linked
from engine.analysis.slab.bands import Layout, SlabBand
from engine.analysis.spans import Line
from engine.geometry import NOISE, Range, clamp, significant, united
from engine.geometry.tolerance import up_to
from engine.supports import Slab
from engine.supports.limits import LEAST_HOLE, METRE, PLAN_GAP, TOUCH, WIDEST_HOLE

IN_ONE_SECTION = up_to(300)
"""Small holes that are no further apart along the span weaken the same section."""
_LEAST_NET = 10.0
"""Less timber beside a hole counts as this much, so that no share is infinite."""


class Holes(NamedTuple):
    borrowed: Mapping[SlabBand, Mapping[SlabBand, float]]
    """For a band beside a hole: each band that is cut, and the share of its load per mm of the carrier's width."""
    unbridged: frozenset[SlabBand]
    """The bands that are cut by a hole too wide, or that have no sound strip beside them."""
    narrowest: float
    """The least width that carries a hole."""


class _Void(NamedTuple):
    band: SlabBand
    lane: int
    start: float
    end: float

    def panel(self, layout: Layout) -> Range:
        start, end = self.band.ends
        return layout.panel((self.band.low + self.band.high) / 2, clamp((self.start + self.end) / 2, start, end))


def find_holes(layout: Layout) -> Holes:
    """The nearest metre of sound timber on each side, in the same panel, shares the load evenly, by its width."""
    borrowed: dict[SlabBand, dict[SlabBand, float]] = {}
    unbridged: list[SlabBand] = []
    narrowest, spans = math.inf, any(band.line for band in layout.bands)
    holes = _holes(layout, spans)
    cut = {void.band for voids in holes for void in voids}
    for voids in holes:
        bands, lanes, starts, ends = zip(*voids, strict=True)
        low, high = voids[0].panel(layout)
        own = layout.between(low + TOUCH, high - TOUCH) if layout.seams else range(len(layout.lanes))
        outward = range(min(lanes) - 1, own.start - 1, -1), range(max(lanes) + 1, own.stop)
        reach = min(band.ends[0] for band in bands), max(band.ends[1] for band in bands)
        sides = [_beside(layout, side, (min(starts) + max(ends)) / 2, reach, cut, spans) for side in outward]
        carriers, net = sides[0][0] + sides[1][0], max(sides[0][1] + sides[1][1], _LEAST_NET)
        if max(band.high for band in bands) - min(band.low for band in bands) > WIDEST_HOLE or not carriers:
            unbridged += [band for band in bands if carriers or band.line]
        narrowest = min(narrowest, net) if carriers else narrowest
        for carrier in carriers:
            known = borrowed.setdefault(carrier, {})
            known.update({band: max(1 / net, known.get(band, 0.0)) for band in bands})
    frozen = MappingProxyType({band: MappingProxyType(shares) for band, shares in borrowed.items()})
    return Holes(frozen, frozenset(unbridged), narrowest)


def _holes(layout: Layout, spans: bool) -> list[list[_Void]]:
    """The voids of a panel's neighbouring lanes that overlap make one. Where no band `spans`, every gap is a hole."""
    voids, touching, before = list[_Void](), [], 0
    for index, lane in enumerate(layout.lanes):
        here = len(voids)
        if spans:
            voids += [_Void(band, index, a[1], b[0]) for band in lane if band.line for a, b in pairwise(band.pieces)]
            if loose := [band for band in lane if band.is_unsupported and band.supports]:
                longest = max(loose, key=lambda band: band.length)
                voids += [_Void(longest, index, *past) for past in _past_its_ends(longest)]
        else:
            pieces = [piece for band in lane for piece in band.pieces]
            voids += [_Void(lane[0], index, a[1], b[0]) for a, b in pairwise(pieces)]
        for i, j in product(range(before, here), range(here, len(voids))):
            a_void, next_void = voids[i], voids[j]
            overlap = a_void.start < next_void.end - NOISE and next_void.start < a_void.end - NOISE
            if overlap and a_void.panel(layout) == next_void.panel(layout):
                touching.append((i, j))
        before = here
    return linked(voids, touching)


def _past_its_ends(band: SlabBand) -> Iterator[Range]:
    """A band on one support may end at a notch. It does if bands beside it run on past that end."""
    start, end = band.ends
    off_middle = band.supports[0].s - (start + end) / 2
    if off_middle < NOISE:
        yield end, end + 2 * PLAN_GAP
    if off_middle > -NOISE:
        yield start - 2 * PLAN_GAP, start


def _beside(
    layout: Layout, lanes: Iterable[int], at: float, ends: Range, cut: set[SlabBand], spans: bool
) -> tuple[list[SlabBand], float]:
    """The nearest uncut bands that span past a place, up to a metre of them, and their width. A gap ends the search."""
    bands, width = [], 0.0
    for lane in map(layout.lanes.__getitem__, lanes):
        if width > METRE - NOISE or not any(band.ends[0] < ends[1] and ends[0] < band.ends[1] for band in lane):
            break
        for band in lane if spans or len(lane) == 1 else ():
            if (band.line or not spans) and band not in cut and band.ends[0] - NOISE < at < band.ends[1] + NOISE:
                bands.append(band)
                width += band.width
    return bands, min(width, METRE)


def share_of_moment(band: SlabBand, line: Line | None) -> float:
    """What the load on the pieces of a cut band does to a single span, over what it would do with no hole."""
    if not line or len(line.places) > 2 or any(line.overhangs):
        return 1.0
    start, end = line.places
    pieces = [(max(a, start) - start, min(b, end) - start) for a, b in band.pieces if b > start and a < end]
    shear, moment = sum((b - a) * (1 - (a + b) / 2 / (end - start)) for a, b in pieces), 0.0
    for a, b in pieces:  # The largest moment is that of the loads before the point of no shear, about the support.
        loaded = min(b - a, shear)
        shear, moment = shear - loaded, moment + loaded * (a + loaded / 2)
    return min(8 * moment / (end - start) ** 2, 1.0)


def gross_over_net(slab: Slab, layout: Layout) -> dict[SlabBand, float]:
    """For the bands near holes too small to be in the outline: the timber within a metre of one, over what is left."""
    holes, ratios = sorted(_small_holes(slab, layout)), dict[SlabBand, float]()
    starts = [along[0] for along, _ in holes]
    for (start, end), (low, high) in holes:
        first, last = start - IN_ONE_SECTION, end + IN_ONE_SECTION
        near = holes[bisect_left(starts, first - 2 * LEAST_HOLE) : bisect_right(starts, last)]
        lost = united(across for along, across in near if along[1] > first)
        panels = [layout.panel(t, (start + end) / 2) for t in (low + TOUCH, high - TOUCH)]
        low, high = max(low - METRE, panels[0][0]), min(high + METRE, panels[1][1])
        lanes = (layout.lanes[index] for index in layout.between(low, high))
        bands = [band for lane in lanes for band in lane if any(a < end and start < b for a, b in band.pieces)]
        timber = [(max(band.low, low), min(band.high, high)) for band in bands if len(band.pieces) == 1]
        gross = sum(b - a for a, b in timber)
        net = gross - sum(max(min(b, d) - max(a, c), 0.0) for a, b in timber for c, d in lost)
        for band in bands:
            ratios[band] = max(ratios.get(band, 1.0), significant(gross / max(net, _LEAST_NET)))
    return ratios


def _small_holes(slab: Slab, layout: Layout) -> Iterator[tuple[Range, Range]]:
    """Along the span and across it."""
    outline, frame = slab.plate.outline, layout.frame
    for polygon in outline.geoms if isinstance(outline, shapely.MultiPolygon) else (outline,):
        for ring in polygon.interiors:
            corners = shapely.get_coordinates(ring).tolist()
            if all(max(each) - min(each) <= LEAST_HOLE for each in zip(*corners, strict=True)):
                points = [slab.plate.point(u, v)[:2] for u, v in corners]
                ss, ts = [frame.along(point) for point in points], [frame.across(point) for point in points]
                yield (min(ss), max(ss)), (min(ts), max(ts))
