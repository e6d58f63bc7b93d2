"""A slab's own loads, and what stands on it, go to its supports."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from engine.analysis.flow import NOTHING, ContactLoad, Flow, Spread, total
from engine.analysis.member import MemberForces, Received, Setting, prop_guesses
from engine.analysis.slab.bands import Crossing, SlabBand
from engine.analysis.slab.direction import longest_stated_span
from engine.analysis.slab.eaves import Eaves, stretch_of
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.slab.tracks import runs_along
from engine.analysis.spans import Line, part, reactions, unit_reactions
from engine.geometry import Point, clamp
from engine.loads import Guess, LoadCase, Loads
from engine.model import keys, parse_layup, say, value_of
from engine.products.limits import covers_along
from engine.supports import Beam, Column, Contact, Slab, SlabContact, Structure, Wall, limits

_ByLane = Mapping[int, list[SlabContact]]


@dataclass(frozen=True, eq=False, slots=True)
class SlabForces(MemberForces):
    strips: SlabStrips
    lifts: bool
    """Whether it lifts off a support under permanent load."""


def slab_forces(bare: SlabStrips, received: Received, setting: Setting) -> SlabForces:
    strips, lifts = bare.under(received), False
    layout, alongside = strips.layout, _walls_alongside(strips, setting.structure)
    sent = [onward for load in strips.missed for onward in _to_nearest(strips, load.flow, load.start, load.end)]
    sent += [load for eaves in strips.eaves for load in _from_eaves(strips, eaves)]
    overhanging = {band for eaves in strips.eaves for band in eaves.loose}
    for index, lane in enumerate(layout.lanes):
        for band in (band for band in lane if band not in overhanging):
            found = _reactions(strips, band, band.line) if band.line else []
            sent += _handed_down(strips, band, found, alongside[index]) if found else _unsupported(strips, band)
            lifts = lifts or any(own.plain.permanent + standing.plain.permanent < -1.0 for own, standing, _ in found)
    sent += _attracted(strips, alongside, received, setting.structure)
    stated = [spread.flow for band in layout.bands if band.line for spread in _stated_points(strips, band)]
    applied = total([strips.per_area.times(sum([band.area for band in layout.bands])), strips.balcony_load, *stated])
    return SlabForces(strips.member, applied, tuple(sent), tuple(_guesses(strips)), strips.area.category, strips, lifts)


def _reactions(strips: SlabStrips, band: SlabBand, line: Line) -> list[tuple[Flow, Flow, float]]:
    """At each support: the reaction to the slab's own loads, that to what stands on the band, and the area it takes."""
    continuous, joists = strips.member.stated(keys.continuous), _joists(band, line)
    units, extras = unit_reactions(line, band.pieces, continuous), [NOTHING] * len(line.places)
    if joists:
        jointed = _on_joists(line, band)
        units = [jointed[i] if i in joists else unit for i, unit in enumerate(units)]
    if standing := strips.standing.get(band, ()) + _stated_points(strips, band):
        extras = [each.largest for each in reactions(line, standing, False if joists else continuous)]
    per_length, areas = strips.per_area.times(band.width), [max(u.envelope.permanent, 0.0) * band.width for u in units]
    return list(zip(map(per_length.scaled, units), extras, areas, strict=True))


def _handed_down(
    strips: SlabStrips, band: SlabBand, found: list[tuple[Flow, Flow, float]], alongside: list[SlabContact]
) -> Iterator[ContactLoad]:
    """The contacts that act as one support share its reactions."""
    for support, (own, standing, area) in zip(band.supports, found, strict=True):
        for crossing, envelope, plain in support.shares:
            if crossing.beyond and any(_is_over(strips, wall, crossing.s) for wall in alongside):
                envelope = 0.0  # The wall alongside takes it, as part of what it attracts.
            yield _onto(strips, crossing, band, own.shared(envelope, plain).pressing(), area * envelope)
            if any(standing):
                yield _onto(strips, crossing, band, standing.shared(envelope or plain, plain).pressing())


def _joists(band: SlabBand, line: Line) -> set[int]:
    """The supports that are joists, which sag too much for the deck's continuity to count."""
    if len(band.supports) < 3:
        return set()
    sides = zip(band.supports, pairwise([0.0, *line.spans, 0.0]), strict=True)
    return {i for i, (at, spans) in enumerate(sides) if max(spans) < limits.JOINTED_DECK and isinstance(at.prop, Beam)}


def _on_joists(line: Line, band: SlabBand) -> Sequence[Flow]:
    """Unit reactions of a jointed deck. The outer joist sags, so an overhang does not relieve the next."""
    units = unit_reactions(line, band.pieces, False)
    if not any(line.overhangs):
        return units
    inner = unit_reactions(Line(line.places, line.places[0], line.places[-1]), band.pieces, False)
    return [Flow.of(Loads.of(map(max, a.envelope, b.envelope)), a.plain) for a, b in zip(units, inner, strict=True)]


def _stated_points(strips: SlabStrips, band: SlabBand) -> tuple[Spread, ...]:
    spreads = []
    for point in strips.member.stated(keys.point_loads) or ():
        s = band.supports[0].s + point[0] / strips.stretch
        spreads.append(Spread(s, s, Flow.of(Loads.of_point(point)).times(band.width / limits.METRE)))
    return tuple(spreads)


def _onto(strips: SlabStrips, crossing: Crossing, band: SlabBand, flow: Flow, area: float = 0.0) -> ContactLoad:
    track, frame = crossing.track, strips.layout.frame
    if isinstance(track.contact.lower, Column):
        start = end = track.contact.lower.middle
    else:
        low, high = clamp(band.low, track.low, track.high), clamp(band.high, track.low, track.high)
        start, end = frame.point(track.s + track.skew * low, low), frame.point(track.s + track.skew * high, high)
    return ContactLoad(track.contact, start, end, flow, strips.slab.level(start), area)


def _from_eaves(strips: SlabStrips, eaves: Eaves) -> Iterator[ContactLoad]:
    """Each stretch of wall gets what is nearest. The corners also load the ends of the supports across the span."""
    frame, band, area = strips.layout.frame, eaves.behind[0], sum([each.area for each in eaves.loose])
    walls = sorted(eaves.walls, key=lambda wall: stretch_of(wall, strips.layout))
    stretches, (start, end) = [stretch_of(wall, strips.layout) for wall in walls], band.ends
    borders = [start, *((a[1] + b[0]) / 2 for a, b in pairwise(stretches)), end]
    width = max(eaves.carried_width - limits.ATTRACTED_WIDTH, area / (end - start))  # It attracts the rest anyway.
    for wall, (a, b), (low, high) in zip(walls, stretches, pairwise(borders), strict=True):
        for s0, s1, length in ((a, a, a - low), (a, b, b - a), (b, b, high - b)):
            flow = strips.per_area.shared(max(length, 0.0) * width, length * area / (end - start))
            ends = frame.point(s0, eaves.root), frame.point(s1, eaves.root)
            yield ContactLoad(wall, *ends, flow, strips.slab.level(ends[0]))
    for corner in eaves.corners(band, strips.per_area):
        support = min(band.supports, key=lambda each: abs(each.s - corner.start))
        for crossing, share, _ in support.shares:
            at = frame.point(support.s, clamp(eaves.root, crossing.track.low, crossing.track.high))
            yield ContactLoad(crossing.track.contact, at, at, corner.flow.shared(share, 0.0), strips.slab.level(at))


def _unsupported(strips: SlabStrips, band: SlabBand) -> list[ContactLoad]:
    """A band with one support puts all its load there."""
    flow = total([strips.per_area.times(band.area), *(spread.flow for spread in strips.standing.get(band, ()))])
    if band.supports:
        return [_onto(strips, crossing, band, flow.shared(*shares)) for crossing, *shares in band.supports[0].shares]
    point = strips.layout.frame.point(band.ends[0] + band.length / 2, (band.low + band.high) / 2)
    return _to_nearest(strips, flow, point, point)


def _to_nearest(strips: SlabStrips, flow: Flow, start: Point, end: Point) -> list[ContactLoad]:
    """For load that no band carries. Supports that are as near share it."""
    slab, middle = strips.slab, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    if not strips.contacts:
        return [ContactLoad(Contact(slab, None, 0.0, slab.axis.length), start, end, flow, slab.base)]
    options = [(c, c.axis.point(clamp(c.axis.along(middle), c.start, c.end))) for c in strips.contacts]
    least = min(math.dist(point, middle) for _, point in options)
    nearest = [(contact, point) for contact, point in options if math.dist(point, middle) < least + limits.SLIVER]
    return [ContactLoad(contact, at, at, flow.times(1 / len(nearest)), slab.level(at)) for contact, at in nearest]


def _walls_alongside(strips: SlabStrips, structure: Structure) -> _ByLane:
    """The walls under it that run along the span, and do not sag with a slab of their own."""
    found, layout = defaultdict(list), strips.layout
    for contact in strips.contacts:
        wall = contact.lower
        if not isinstance(wall, Wall) or not runs_along(contact, layout.frame):
            continue
        if not any(isinstance(holder, Slab) for holder in structure.holders[wall]):
            t = layout.frame.across(wall.axis.point((contact.start + contact.end) / 2))
            for index in layout.between(t - wall.half - limits.SLIVER, t + wall.half + limits.SLIVER):
                found[index].append(contact)
    return found


def _is_over(strips: SlabStrips, wall: SlabContact, s: float) -> bool:
    ends = [strips.layout.frame.along(wall.axis.point(at)) for at in (wall.start, wall.end)]
    return min(ends) - limits.SUPPORT_REACH < s < max(ends) + limits.SUPPORT_REACH


def _attracted(
    strips: SlabStrips, alongside: _ByLane, received: Received, structure: Structure
) -> Iterator[ContactLoad]:
    """A wall along the span takes some slab on each side, with what stands there. This relieves no other support."""
    layout, joists = strips.layout, [contact.lower for contact in strips.contacts if isinstance(contact.lower, Beam)]
    under_joists = {holder for joist in joists for holder in structure.holders[joist]}
    for contact in dict.fromkeys(contact for contacts in alongside.values() for contact in contacts):
        reach = contact.lower.half if contact.lower in under_joists else limits.ATTRACTED_WIDTH
        ends = contact.axis.point(contact.start), contact.axis.point(contact.end)
        t, (s0, s1) = sum(map(layout.frame.across, ends)) / 2, sorted(map(layout.frame.along, ends))
        area = sum(
            (min(band.high, t + reach) - max(band.low, t - reach)) * max(min(b, s1) - max(a, s0), 0.0)
            for index in layout.between(t - reach, t + reach)
            for band in layout.lanes[index]
            for a, b in band.pieces
        )
        if area:
            yield ContactLoad(contact, *ends, strips.per_area.shared(area, 0.0), strips.slab.level(ends[0]), area)
        for load in (load for loads in received.values() for load in loads):
            yield from _drawn_to(strips, contact, load, reach)


def _drawn_to(strips: SlabStrips, wall: SlabContact, load: ContactLoad, reach: float) -> Iterator[ContactLoad]:
    """All of a load that stands within reach of the wall, and less and less of it out to twice as far.

    A load past the ends of the other supports levers more than itself onto the wall.
    """
    axis = wall.axis
    low, high = sorted(map(axis.across, (load.start, load.end)))
    if low > 2 * reach or high < -2 * reach:
        return
    low, high = low - 0.5, high + 0.5
    places = sorted({clamp(at * reach, low, high) for at in (-2, -1, 1, 2)})
    share = sum((b - a) * clamp(2 - abs(a + b) / 2 / reach, 0.0, 1.0) for a, b in pairwise(places)) / (high - low)
    if share and (piece := part(load.along(axis), wall.start - 1, wall.end + 1)):
        start, end = (axis.point(clamp(at, wall.start, wall.end)) for at in piece[:2])
        layout = strips.layout
        t = (layout.frame.across(load.start) + layout.frame.across(load.end)) / 2
        crossings = [
            c for index in layout.between(t - 1, t + 1) for band in layout.lanes[index] for c in band.crossings
        ]
        if crossings and all(crossing.beyond for crossing in crossings):
            share *= 1 + abs(low + high) / 2 / limits.ATTRACTED_WIDTH
        yield ContactLoad(wall, start, end, piece.flow.shared(share, 0.0).pressing(), strips.slab.level(start))


def guessed_direction(strips: SlabStrips, cases: tuple[LoadCase, ...]) -> Guess:
    """Exact enough, and in the same sense, so that stating it gives the same strips."""
    why = say("slab.direction", "cover layers run along the slope or the shorter span")
    layup = value_of(strips.member.inputs, keys.layup) if strips.member.checked else None
    if not layup or not covers_along(parse_layup(layup)):
        why = say("guess.spans_short_way", "it spans along the slope or the shorter way")
    degrees = round(math.degrees(math.atan2(strips.layout.frame.dy, strips.layout.frame.dx)), 4) + 0.0
    return Guess(cases, why, keys.span_direction_deg, value=degrees)


def _guesses(strips: SlabStrips) -> Iterator[Guess]:
    """Its assumed loads, and why it may share its load among its supports in another way."""
    bands, acting = strips.layout.bands, tuple([case for case, load in strips.per_area.envelope.items() if load])
    yield from strips.area.guesses
    if (use := strips.member.inputs.get(keys.use)) and use.is_assumed:
        yield Guess((Loads.permanent, Loads.imposed), use.why, keys.use, value=use.value)
    yield from prop_guesses([c.prop for band in bands if len(band.crossings) > 2 for c in band.crossings], acting)
    if any(not any(band.is_unsupported for band in other.bands) for other in strips.other_layouts):
        yield guessed_direction(strips, acting)
    if strips.member.substance == "finish":
        yield Guess(acting, say("guess.framed", "its joists or rafters are not modelled"))
    if strips.holes.unbridged or strips.unsupported or any(band.is_on_columns for band in bands):
        yield Guess(acting, say("guess.strips", "one-way strips do not describe it"))
    if (stated := longest_stated_span(strips.member)) is not None:
        found = max((max(band.line.spans) for band in bands if band.line), default=0.0) * strips.stretch
        if stated > limits.LONGER_SPAN * found:
            yield Guess(acting, say("guess.longer", "its stated span speaks of other supports than the model's"))
