"""A slab on a choice of supports: its bands, what stands on each, and which carry those that a hole cuts."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from types import MappingProxyType
from typing import NamedTuple

from engine.analysis.area_loads import AreaLoads, Use, area_loads, on_plan, slab_use
from engine.analysis.flow import ContactLoad, Flow, Spread, total
from engine.analysis.member import Received, Setting
from engine.analysis.slab.bands import Layout, SlabBand, cut
from engine.analysis.slab.direction import layouts_of
from engine.analysis.slab.eaves import Eaves, find_eaves
from engine.analysis.slab.holes import Holes, find_holes
from engine.analysis.slab.tracks import runs_along
from engine.analysis.spans import part
from engine.geometry import Range, mm, scan, united, widened
from engine.geometry.plan import Ring
from engine.model import Member, keys
from engine.supports import Column, Slab, SlabContact
from engine.supports.limits import METRE, PLAN_GAP, SLIVER

_SPREAD = 0.2
"""To each side, over the distance to a support. It is that of the concentrated load's width in bending."""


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
    balcony: tuple[Ring, ...] = ()
    """The part that has `area.balcony.extra` on top of its area loads. That is among what stands on the bands."""

    @staticmethod
    def of(slab: Slab, setting: Setting, contacts: tuple[SlabContact, ...] | None = None) -> "SlabStrips":
        """With nothing standing on it, on its own contacts or on others."""
        member, held, use = setting.member(slab), setting.structure.slabs[slab], slab_use(slab, setting)
        contacts = held.contacts if contacts is None else contacts
        area, (layout, *others) = area_loads(slab, use, held.finishes, setting), layouts_of(slab, member, contacts)
        rings = setting.structure.balconies[slab].rings if any(area.balcony.extra) else ()
        strips = SlabStrips(slab, member, contacts, use, area, layout, tuple(others), MappingProxyType({}), (), rings)
        return strips.under({})

    @cached_property
    def holes(self) -> Holes:
        return find_holes(self.layout)

    @cached_property
    def eaves(self) -> tuple[Eaves, ...]:
        """Of a roof, with nothing standing on them."""
        if self.use != "roof" or keys.point_loads in self.member.inputs:
            return ()
        loaded = [t for band in self.standing for t in (band.low, band.high)]
        found = find_eaves(self.slab, self.layout, self.contacts)
        return tuple([eaves for eaves in found if all(abs(t - eaves.tip) > eaves.width - PLAN_GAP for t in loaded)])

    @cached_property
    def unsupported(self) -> list[SlabBand]:
        """The bands that lack a support, and are no eaves."""
        carried = {band for eaves in self.eaves for band in eaves.loose}
        return [band for band in self.layout.bands if band.is_unsupported and band not in carried]

    def from_corners(self, band: SlabBand) -> list[Spread]:
        """What eaves put on a metre of the overhangs beside them. Only in a narrow roof do both load the same metre."""
        near = sorted((eaves for eaves in self.eaves if band in eaves.behind), key=lambda eaves: eaves.width)
        near = near[-1:] if near and abs(near[0].root - near[-1].root) > 2 * METRE else near
        return [corner for eaves in near for corner in eaves.corners(band, self.per_area)]

    @property
    def per_area(self) -> Flow:
        """Its own weight and area loads, in N per mm² of plan."""
        return self.area.on_plan(self.member.own_weight, self.slab.plate.normal[2])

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

    def under(self, received: Received, *, for_stresses: bool = False) -> "SlabStrips":
        """Cut again wherever a load starts or ends, with each load on its bands. A post's stresses are more local."""
        if not received and not self.balcony:
            return self
        frame = self.layout.frame
        blocks: list[_Block] = []
        for sender, loads in received.items():
            own = _blocks(loads, self.layout)
            if for_stresses and isinstance(sender, Column):
                blocks += [self._under_post(sender, block) for block in own]
            else:
                blocks += own
        edges, skew = [t for block in blocks for t in block.across], any(block.is_skew for block in blocks)
        corners = [[(frame.across(point), frame.along(point)) for point in ring] for ring in self.balcony]
        skew = skew or any(min(abs(a[0] - b[0]), abs(a[1] - b[1])) > SLIVER for r in corners for a, b in pairwise(r))
        layout = cut(self.slab, self.contacts, frame, edges + [t for ring in corners for t, _ in ring], skew)
        standing: dict[SlabBand, tuple[Spread, ...]] = defaultdict(tuple)
        for band, spread in self._on_balcony(layout):
            standing[band] += (spread,)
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

    def _under_post(self, post: Column, block: "_Block") -> "_Block":
        """A post's load has less than a metre to spread over near a support, and at a free edge."""
        layout, frame, thickness = self.layout, self.layout.frame, self.slab.thickness
        s, t = frame.along(post.foot), frame.across(post.foot)

        def bands_at(low: float, high: float) -> Iterator[SlabBand]:
            bands = (band for index in layout.between(low, high) for band in layout.lanes[index])
            return (band for band in bands if any(a - SLIVER < s < b + SLIVER for a, b in band.pieces))

        if not (places := [support.s for band in bands_at(t - 1, t + 1) for support in band.supports]):
            return block
        sine = abs(frame.sine(post.axis))
        side = max(post.axis.length * sine, 2 * post.half * math.sqrt(max(1 - sine**2, 0.0)))
        reach = (side + thickness) / 2 + max(thickness, min(abs(s - at) for at in places) * _SPREAD)
        timber = united(((band.low, band.high) for band in bands_at(t - METRE, t + METRE)), SLIVER)
        low, high = min(timber, key=lambda stretch: max(stretch[0] - t, t - stretch[1]))
        panel = layout.panel(t, s)
        low, high = max(low, panel[0]), min(high, panel[1])
        width = min(high, t + reach) - max(low, t - reach)
        walls = (c for c in self.contacts if runs_along(c, frame) and abs(c.axis.across(post.foot)) < reach)
        if any(wall.start < wall.axis.along(post.foot) < wall.end for wall in walls):
            width = 2 * reach  # That edge is not free.
        if width >= METRE:
            return block
        return block._replace(across=widened(t, t, mm(width), low, high))

    def on_cut_band(self, band: SlabBand) -> list[Spread]:
        """What stands on it. One that does not span stands for all such bands of its lane."""
        lane = self.layout.lanes[bisect_left(self.layout.cuts, band.low)]
        bands = [band] if band.line else [each for each in lane if not each.line]
        return [spread for each in bands for spread in self.standing.get(each, ())]

    @property
    def balcony_load(self) -> Flow:
        """All that its balcony adds."""
        return total(spread.flow for _, spread in self._on_balcony(self.layout))

    def _on_balcony(self, layout: Layout) -> Iterator[tuple[SlabBand, Spread]]:
        if not self.balcony:
            return
        frame, extra = layout.frame, on_plan(self.area.balcony.extra, 0.0, self.slab.plate.normal[2])
        rings = [[(frame.across(point), frame.along(point)) for point in ring] for ring in self.balcony]
        for lane, edges in zip(layout.lanes, scan(rings, layout.cuts), strict=True):
            for band, ((low, _), (high, _)) in product(lane, zip(edges[::2], edges[1::2], strict=True)):
                shared = ((a + mm(max(low - a, 0.0)), b - mm(max(b - high, 0.0))) for a, b in band.pieces)
                spreads = (Spread(a, b, extra.times((b - a) * band.width)) for a, b in shared if b - a > SLIVER)
                yield from ((band, spread) for spread in spreads)


class _Block(NamedTuple):
    across: Range
    along: Range
    """The s at each end of `across`."""
    is_skew: bool
    load: ContactLoad


def _blocks(loads: Sequence[ContactLoad], layout: Layout) -> Iterator[_Block]:
    """One member's loads, which together lie on at least a metre's width, or on all of a narrower panel."""
    frame, low, high = layout.frame, layout.cuts[0], layout.cuts[-1]
    ends = [sorted((frame.across(point), frame.along(point)) for point in (load.start, load.end)) for load in loads]
    stretches = united(((a[0], b[0]) for a, b in ends), SLIVER)
    for load, ((t0, s0), (t1, s1)) in zip(loads, ends, strict=True):
        start, end = next(stretch for stretch in stretches if t0 <= stretch[1])
        if end - start < METRE - SLIVER or t1 - t0 < SLIVER:
            start, end = (start, end) if end - start < METRE else (t0, t1)
            first, last = layout.panel(start, (s0 + s1) / 2), layout.panel(end, (s0 + s1) / 2)
            yield _Block(widened(start, end, METRE, first[0], last[1]), (s0, s1), False, load)
        else:
            yield _Block(widened(t0, t1, 0.0, low, high), (s0, s1), abs(s1 - s0) > SLIVER, load)


def _nearest(spread: Spread, bands: Sequence[SlabBand]) -> Iterator[tuple[SlabBand, Spread]]:
    """A lane's bands share a load, each taking what is nearest to it."""
    borders = [-math.inf, *((a.ends[1] + b.ends[0]) / 2 for a, b in pairwise(bands)), math.inf]
    for band, (low, high) in zip(bands, pairwise(borders), strict=False):
        if piece := part(spread, low, high):
            yield band, piece
