"""A slab on a choice of supports: its bands, what stands on each, and which carry those that a hole cuts."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from types import MappingProxyType
from typing import NamedTuple

from engine.analysis.area_loads import AreaLoads, Use, area_loads, on_plan, slab_use
from engine.analysis.flow import ContactLoad, Flow, Spread
from engine.analysis.groups import linked
from engine.analysis.member import Received, Setting
from engine.analysis.slab.bands import Layout, SlabBand, cut
from engine.analysis.slab.direction import layouts_of
from engine.analysis.spans import part
from engine.geometry import NOISE, Axis, Range, united, widened
from engine.model import Member
from engine.supports import Slab, SlabContact
from engine.supports.limits import LEAST_EDGE_STRIP, METRE, SLIVER, WIDEST_HOLE


class Holes(NamedTuple):
    borrowed: Mapping[SlabBand, Mapping[SlabBand, float]]
    """For a band beside a hole: each band that is cut, and the share of its load per mm of the carrier's width."""
    unbridged: frozenset[SlabBand]
    """The bands that are cut by a hole too wide, or that have no sound strip beside them."""


@dataclass(frozen=True, eq=False)
class SlabStrips:
    slab: Slab
    member: Member
    contacts: tuple[SlabContact, ...]
    use: Use
    area: AreaLoads
    layout: Layout
    other_layouts: tuple[Layout, ...]
    """In the other directions in which it could span."""
    standing: Mapping[SlabBand, tuple[Spread, ...]]
    """What stands on a band, for its whole width."""
    missed: tuple[ContactLoad, ...] = ()
    """What stands where there is no band."""

    @staticmethod
    def of(slab: Slab, setting: Setting, contacts: tuple[SlabContact, ...] | None = None) -> "SlabStrips":
        """With nothing standing on it, on its own contacts or on others."""
        member, held, use = setting.member(slab), setting.structure.slabs[slab], slab_use(slab, setting)
        contacts = held.contacts if contacts is None else contacts
        area, (layout, *others) = area_loads(slab, use, held.finishes, setting), layouts_of(slab, member, contacts)
        return SlabStrips(slab, member, contacts, use, area, layout, tuple(others), MappingProxyType({}))

    @cached_property
    def holes(self) -> Holes:
        return _find_holes(self.layout)

    @property
    def per_area(self) -> Flow:
        """Its own weight and area loads, in N per mm² of plan."""
        return on_plan(self.area.loads, self.member.own_weight, self.slab.plate.normal[2])

    @cached_property
    def extent(self) -> tuple[Range, Range]:
        """In plan, along the span and across it."""
        places = [self.layout.frame.along(point) for ring in self.slab.outline.rings for point in ring]
        return (min(places), max(places)), (self.layout.cuts[0], self.layout.cuts[-1])

    @property
    def stretch(self) -> float:
        """Length along the slope over length in plan, in the direction of the span."""
        nx, ny, nz = self.slab.plate.normal
        return math.hypot(1.0, (nx * self.layout.frame.dx + ny * self.layout.frame.dy) / nz)

    def under(self, received: Received) -> "SlabStrips":
        """Cut again wherever a load starts or ends, with each load on its bands."""
        if not received:
            return self
        frame, cuts = self.layout.frame, self.layout.cuts
        blocks = [block for loads in received.values() for block in _blocks(loads, frame, cuts[0], cuts[-1])]
        edges, skew = (t for block in blocks for t in block.across), any(block.is_skew for block in blocks)
        layout = cut(self.slab, self.contacts, frame, edges, skew)
        standing: dict[SlabBand, tuple[Spread, ...]] = defaultdict(tuple)
        missed = []
        for across, (s0, s1), is_skew, load in blocks:
            if not (lanes := layout.between(*across)):
                missed.append(load)
            for index in lanes:
                low, high = layout.cuts[lanes[0]], layout.cuts[lanes[-1] + 1]
                a, b = ((t - low) / (high - low) for t in layout.cuts[index : index + 2])
                ends = (s0 + (s1 - s0) * a, s0 + (s1 - s0) * b) if is_skew else (s0, s1)
                spread = Spread(min(ends), max(ends), load.flow.times(b - a))
                for band, piece in _nearest(spread, layout.lanes[index]):
                    standing[band] += (piece,)
                if not layout.lanes[index]:
                    missed.append(load._replace(flow=spread.flow))
        return replace(self, layout=layout, standing=MappingProxyType(dict(standing)), missed=tuple(missed))


class _Block(NamedTuple):
    across: Range
    along: Range
    """The s at each end of `across`."""
    is_skew: bool
    load: ContactLoad


def _blocks(loads: Sequence[ContactLoad], frame: Axis, low: float, high: float) -> Iterator[_Block]:
    """One member's loads, which together lie on at least a metre's width."""
    ends = [sorted((frame.across(point), frame.along(point)) for point in (load.start, load.end)) for load in loads]
    stretches = united(((a[0], b[0]) for a, b in ends), SLIVER)
    for load, ((t0, s0), (t1, s1)) in zip(loads, ends, strict=True):
        start, end = next(stretch for stretch in stretches if t0 <= stretch[1])
        if end - start < METRE - SLIVER or t1 - t0 < SLIVER:
            across = widened(*((start, end) if end - start < METRE else (t0, t1)), METRE, low, high)
            yield _Block(across, (s0, s1), False, load)
        else:
            yield _Block(widened(t0, t1, 0.0, low, high), (s0, s1), abs(s1 - s0) > SLIVER, load)


def _nearest(spread: Spread, bands: Sequence[SlabBand]) -> Iterator[tuple[SlabBand, Spread]]:
    """A lane's bands share a load, each taking what is nearest to it."""
    borders = [-math.inf, *((a.ends[1] + b.ends[0]) / 2 for a, b in pairwise(bands)), math.inf]
    for band, (low, high) in zip(bands, pairwise(borders), strict=False):
        if piece := part(spread, low, high):
            yield band, piece


def _find_holes(layout: Layout) -> Holes:
    borrowed: dict[SlabBand, dict[SlabBand, float]] = {}
    unbridged: list[SlabBand] = []
    for voids in _holes(layout):
        bands, starts, ends = zip(*voids, strict=True)
        low, high, middle = min(b.low for b in bands), max(b.high for b in bands), (min(starts) + max(ends)) / 2
        sides = [_beside(layout, a, b, middle) for a, b in ((low - METRE, low), (high, high + METRE))]
        sides = [(carriers, width) for carriers, width in sides if width > LEAST_EDGE_STRIP]
        if high - low > WIDEST_HOLE or not sides:
            unbridged += bands
            continue
        for carriers, width in sides:
            for carrier in carriers:
                known = borrowed.setdefault(carrier, {})
                known.update({band: max(1 / len(sides) / width, known.get(band, 0.0)) for band in bands})
    frozen = MappingProxyType({band: MappingProxyType(shares) for band, shares in borrowed.items()})
    return Holes(frozen, frozenset(unbridged))


def _holes(layout: Layout) -> list[list[tuple[SlabBand, float, float]]]:
    """The voids of neighbouring lanes that overlap make one hole. Each void has its band, its start and its end."""
    voids, touching, before = list[tuple[SlabBand, float, float]](), [], 0
    for lane in layout.lanes:
        here = len(voids)
        voids += [(band, a[1], b[0]) for band in lane if band.line for a, b in pairwise(band.pieces)]
        for i, j in product(range(before, here), range(here, len(voids))):
            (_, start, end), (_, next_start, next_end) = voids[i], voids[j]
            if start < next_end - NOISE and next_start < end - NOISE:
                touching.append((i, j))
        before = here
    return linked(voids, touching)


def _beside(layout: Layout, low: float, high: float, at: float) -> tuple[list[SlabBand], float]:
    """The bands between two cuts that span past a place, and their width."""
    near = (band for index in layout.between(low, high) for band in layout.lanes[index])
    bands = [b for b in near if b.line and len(b.pieces) == 1 and b.ends[0] - NOISE < at < b.ends[1] + NOISE]
    return bands, sum(min(band.high, high) - max(band.low, low) for band in bands)
