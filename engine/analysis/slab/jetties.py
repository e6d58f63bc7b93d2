"""What stands on a slab past the ends of its supports, where only its cross layers can carry it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.analysis.flow import ContactLoad, Spread, rounded
from engine.analysis.groups import grouped
from engine.analysis.member import Received
from engine.analysis.slab.bands import Crossing, Layout
from engine.analysis.slab.eaves import Eaves
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.slab.tracks import runs_along
from engine.analysis.spans import reactions, worst_metre
from engine.geometry import LEAST_FORCE, NOISE, mm, widened
from engine.loads.systems import Jetty
from engine.supports import SlabContact
from engine.supports.limits import BRIDGED_GAP, METRE, PLAN_GAP, SLIVER, SUPPORT_REACH

TWISTING = 1 / 200
"""The moment that the span's twisting adds to eaves near a corner, over the load and the square of the span."""


class _Overhung(NamedTuple):
    """A load along the span, and how far it lies out from what holds the slab."""

    spread: Spread
    lever: float


def find_jetties(strips: SlabStrips, received: Received) -> tuple[Jetty, ...]:
    eaves = {_of_eaves(strips, each) for each in strips.eaves}
    if not received:
        return tuple(sorted(eaves))
    alongside = [contact for contact in strips.contacts if runs_along(contact, strips.layout.frame)]
    found = (each for loads in received.values() for load in loads for each in _overhung(strips, load, alongside))
    return tuple(sorted(eaves | {_jetty(strips, loads, is_held) for (_, is_held), loads in grouped(found).items()}))


def _of_eaves(strips: SlabStrips, eaves: Eaves) -> Jetty:
    """The last metre of the wall also holds the corner beyond it. A longer overhang there turns the eaves further."""
    lines = [band.line for band in eaves.behind if band.line]
    overhang = max(max(line.overhangs) for line in lines)
    corner = 1 + overhang / METRE
    load, width = strips.per_area.envelope.times(METRE), mm(eaves.width)
    length = mm(width * math.hypot(1.0, strips.slab.fall_across(strips.layout.frame)))
    span = mm(max(max(line.spans) for line in lines) * strips.stretch)
    shear, moment = rounded(load, width * corner), rounded(load, width * length / 2 * corner + TWISTING * span**2)
    return Jetty(length, shear, moment, True, span, rounded(load, max(overhang / width, 1.0)))


def _overhung(
    strips: SlabStrips, load: ContactLoad, alongside: Sequence[SlabContact]
) -> Iterator[tuple[tuple[int, bool], _Overhung]]:
    """By its side of the slab, and by whether a support runs along there. If none does, it goes to the others' ends."""
    layout, spread = strips.layout, load.along(strips.layout.frame)
    low, high = sorted(map(layout.frame.across, (load.start, load.end)))
    if high - low > spread.end - spread.start + SLIVER:
        return  # A wall across the span is far stiffer than the cross layers.
    s, t = (spread.start + spread.end) / 2, (low + high) / 2
    lanes = layout.between(t - 1, t + 1)
    for band in (band for index in lanes for band in layout.lanes[index]):
        if not band.line or not band.ends[0] - 1 < s < band.ends[1] + 1 or not any(c.beyond for c in band.crossings):
            continue
        near, own = list(_distances(layout, alongside, s, t)), spread.times(1 / len(lanes))
        past = [
            (side, lever, Spread(support.s, support.s, flow.times(share).pressing()))
            for support, (flow, _) in zip(band.supports, reactions(band.line, (own,), False), strict=True)
            for crossing, _, share in support.shares
            for side, lever in ((-1, crossing.track.low - t), (1, t - crossing.track.high))
            if lever > PLAN_GAP and not _is_bridged(layout, crossing, t, side)
        ]
        if not near:
            yield from (((side, False), _Overhung(at, lever)) for side, lever, at in past if max(at.flow) > LEAST_FORCE)
        for side in {side for side, _, _ in past} if near else ():
            out, half = min((side * distance, half) for distance, half in near)
            if out > half + NOISE:
                yield (side, True), _Overhung(own, out)


def _is_bridged(layout: Layout, crossing: Crossing, t: float, side: int) -> bool:
    """Whether a support takes up the line again further out."""
    bands = (band for index in layout.between(*sorted((t, t + side * BRIDGED_GAP))) for band in layout.lanes[index])
    others = (c for band in bands for c in band.crossings if not c.beyond and c.track != crossing.track)
    return any(abs(other.s - crossing.s) < BRIDGED_GAP for other in others)


def _distances(layout: Layout, alongside: Sequence[SlabContact], s: float, t: float) -> Iterator[tuple[float, float]]:
    """From the centre of each support that runs along near a place, with half its width."""
    for contact in alongside:
        ends = contact.axis.point(contact.start), contact.axis.point(contact.end)
        distance, (s0, s1) = t - sum(map(layout.frame.across, ends)) / 2, sorted(map(layout.frame.along, ends))
        if s0 - SUPPORT_REACH < s < s1 + SUPPORT_REACH and abs(distance) < METRE:
            yield distance, contact.lower.half


def _jetty(strips: SlabStrips, loads: Sequence[_Overhung], is_held: bool) -> Jetty:
    """With the slab's own loads out to the furthest of them."""
    spreads = [Spread(*widened(a, b, 2 * SLIVER, -math.inf, math.inf), flow) for (a, b, flow), _ in loads]
    moments = [spread.times(load.lever) for spread, load in zip(spreads, loads, strict=True)]
    (low, high), length = strips.extent[0], max(load.lever for load in loads)
    own = Spread(low, high, strips.per_area.times(length * (high - low)))
    shear, moment = (
        rounded(worst_metre(tuple(each), low - METRE, high + METRE), METRE)
        for each in ([*spreads, own], [*moments, own.times(length / 2)])
    )
    return Jetty(mm(length), shear, moment, is_held)
