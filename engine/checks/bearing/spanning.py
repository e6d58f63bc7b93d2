"""What is pressed under a beam or a slab: its reactions, with the loads that go through it."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from engine.analysis.beams import BeamForces
from engine.analysis.flow import NOTHING, ContactLoad, Flow, Spread, steady, total
from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.slab.forces import SlabForces
from engine.analysis.spans import parts_of, reactions, unit_reactions, within
from engine.analysis.wall.axial import lintel_loads
from engine.checks.bearing.footprints import Box, covers, foot_of, head_of, under_slab
from engine.checks.bearing.uprights import Through
from engine.checks.bearing.zones import Zone, dispersed, is_sliver, reseated, seated, short_ones
from engine.geometry import NOISE, Range, clamp, united, widened
from engine.loads import NO_LOAD, more_onerous
from engine.model import keys
from engine.supports import Beam, Column, Part, Prop, Slab, Support, Wall
from engine.supports.limits import LEAST_BED, LEVEL_GAP, METRE, SLIVER, TOUCH

_LEAST_END_LOAD = 200.0
"""N. Less at the end of a slab's support leaves its load even."""


def under_beam(own: BeamForces, through: Sequence[Through], forces: Forces) -> Iterator[Zone]:
    """An end that hangs on a connector has no bearing."""
    beam, sent = own.held.beam, grouped([(load.contact, load) for load in own.sent])
    connected = [support for _, support in forces.structure.connected_ends(beam)]
    (from_walls, per_mm), carried = _as_lintel(own, forces), _own_lengths(own)
    walls = [wall for wall, _ in own.held.lintel_of]
    for support in own.held.supports:
        if support.needs_a_fixing(beam) or support.leans or support in connected:
            continue
        points = []
        for contact in support.contacts(beam):
            share = support.share_of(contact.lower)
            over_seat = per_mm.times(share) if from_walls[support] else NOTHING
            pressing = [load for load in through if load.support is contact.lower]
            spreads = [load.along(beam.axis) for load in sent[contact]]
            spreads += [spread.times(share) for spread in from_walls[support]]
            sources = (beam, *walls, *[each.source for each in pressing])
            zone = Zone(beam, contact.lower, head_of(beam), NO_LOAD, sources)
            if support.is_bed:
                spreads.append(Spread(support.start, support.end, over_seat.times(support.end - support.start)))
                yield from _on_bed(zone, own, support, spreads, forces)
                continue
            zone = _on_point(zone, beam, support)
            flows = [*[s.flow for s in spreads], *[each.flow for each in pressing], over_seat.times(zone.box.length)]
            points.append(zone._replace(load=total(flows).envelope, carried=carried[support] * share))
        yield from reseated(points)


def _own_lengths(own: BeamForces) -> dict[Support, float]:
    """How much of the beam itself each support carries."""
    beam, found = own.held.beam, dict.fromkeys(own.held.supports, 0.0)
    for supports, _, start, end, line in own.stretches:
        if line:
            units = unit_reactions(line, [(max(start, 0.0), min(end, beam.axis.length))], None)
            found |= {at: unit.envelope.permanent * beam.stretch for at, unit in zip(supports, units, strict=True)}
    return found


def _as_lintel(own: BeamForces, forces: Forces) -> tuple[dict[Support, list[Spread]], Flow]:
    """Its reactions to the wall over an opening, which the take-down leaves in that wall.

    Also that wall's mean load per mm, which lies on the beam over its seats too.
    """
    beam, found, loads = own.held.beam, list[tuple[Support, Spread]](), list[Spread]()
    for wall, opening in own.held.lintel_of:
        loads += map(steady, lintel_loads(beam, wall, opening, own.spreads, forces)[0])
    if not loads:
        return grouped(found), NOTHING
    for stretch in own.stretches:
        if stretch.line and (here := parts_of(loads, stretch.start, stretch.end)):
            held = zip(stretch.supports, stretch.places, reactions(stretch.line, tuple(here), None), strict=True)
            found += [(support, Spread(at, at, reaction.largest.pressing())) for support, at, reaction in held]
    length = sum([end - start for start, end in united([load[:2] for load in loads])])
    return grouped(found), total([load.flow for load in loads]).times(1 / length)


def _on_point(zone: Zone, beam: Beam, support: Support) -> Zone:
    lower, foot, at = zone.lower, head_of(beam), clamp(support.start, 0.0, beam.axis.length)
    unseated = zone._replace(box=foot.between(at, at), is_modelled=False)
    if isinstance(lower, Slab):
        box, room = under_slab(lower.outline, foot.between(max(at - LEAST_BED, 0.0), min(at + LEAST_BED, foot.end)))
        is_modelled = support.modelled and beam.feet[0].level(at) < lower.surface(beam.axis.point(at)) + TOUCH
        return unseated if is_sliver(box, foot) else zone._replace(box=box, room=room, is_modelled=is_modelled)
    if not isinstance(lower, Prop):
        return unseated
    head, underside = _solid_under(beam, at, lower), beam.feet[0].level(at)
    top = lower.top_at(lower.axis.along(beam.axis.point(at)))
    if not isinstance(lower, Wall) and top > beam.top_at(at) - TOUCH:  # They pass through each other.
        return unseated._replace(is_doubtful=support.modelled)
    zone = seated(zone, foot, head, is_modelled=support.modelled and not support.short)
    if not zone.box.area:
        if stated := beam.member.stated(keys.bearing_length_mm):
            reaching = foot.between(-stated, foot.end + stated).shared_with(head)
            return unseated if is_sliver(reaching, foot, head) else zone._replace(box=reaching, is_doubtful=False)
        return unseated._replace(is_doubtful=zone.is_doubtful)
    if beam.is_parallel_to(lower) or not zone.is_modelled:
        return zone
    return _birdsmouthed(zone, beam, top - underside, at)


def _solid_under(beam: Beam, at: float, lower: Prop) -> Box:
    """The head of a support; of a wall, the nearest pier under the beam."""
    head = head_of(lower)
    if not isinstance(lower, Wall) or len(lower.elevation.slices) == 1:
        return head
    along, solid = lower.axis.along(beam.axis.point(at)), lower.elevation.solid_at(beam.feet[0].level(at) - LEVEL_GAP)
    return head.between(*min(solid, key=lambda pier: abs(clamp(along, *pier) - along))) if solid else head


def _birdsmouthed(zone: Zone, beam: Beam, sunk: float, at: float) -> Zone:
    """A sloping beam has a seat where the support's top is above its underside, as it is by `sunk` at one place."""
    box, (_, length, first, last) = zone.box, beam.feet[0]
    gradient = (last - first) / length
    if abs(gradient) * box.length < TOUCH:
        return zone
    edge = at + sunk / gradient
    seat = box.between(box.start, min(edge, box.end)) if gradient > 0 else box.between(max(edge, box.start), box.end)
    return zone._replace(box=seat) if seat.length > SLIVER else zone._replace(is_modelled=False)


def _on_bed(zone: Zone, own: BeamForces, support: Support, spreads: Sequence[Spread], forces: Forces) -> Iterator[Zone]:
    """A post on it presses through it, and the reaction of a span presses on the first stretch of the bed."""
    beam, lower = own.held.beam, zone.lower
    bed = head_of(beam).between(support.start, support.end)
    zone = zone._replace(box=bed, is_bedded=True)
    if isinstance(lower, Prop):
        zone = seated(zone, bed, head_of(lower), is_modelled=support.modelled and not support.short)
    elif isinstance(lower, Slab) and (cover := under_slab(lower.outline, bed)).box.area:
        zone = zone._replace(box=cover.box, room=cover.room)
    low, high = zone.box.start, zone.box.end
    if high - low < LEAST_BED and not isinstance(lower, Column):
        # A scrap of a longer bed, where one support gives way to the next.
        run = next(run for run in united([each[:2] for each in own.held.supports]) if support.start < run[1])
        low, high = widened(low, high, LEAST_BED, *run)
    standing = [
        (spread.start, foot_of(upper).seen_from(beam.axis).length if isinstance(upper, Column) else 2 * upper.half)
        for upper, loads in forces.received[beam].items()
        for spread in (load.along(beam.axis) for load in loads)
        if isinstance(upper, Prop) and spread.end - spread.start < TOUCH
    ]
    lying = []
    for spread in within(spreads, low, high):
        start, end, flow = spread
        if end - start > TOUCH:
            lying.append(dispersed(spread, beam.bar.depth, low, high))
        elif size := min([size for at, size in standing if abs(at - start) < TOUCH], default=0.0):
            lying.append(dispersed(Spread(start - size / 2, end + size / 2, flow), beam.bar.depth, low, high))
        else:
            lying.append(Spread(*widened(start, end, LEAST_BED, low, high), flow))
    yield from zone._replace(box=zone.box.between(low, high)).along_line(lying, short_ones(lying))


def shared_heads(zones: Sequence[Zone]) -> list[Zone]:
    """Beams that are drawn through each other on one support have half each of what they both cover."""
    result = list(zones)
    places = grouped((zone.lower, i) for i, zone in enumerate(zones) if zone.lower and zone.is_short and zone.box.area)
    for lower, indices in places.items():
        middles = sorted((lower.axis.along(zones[i].box.middle), i) for i in indices)
        for first in range(len(middles) - 1):
            (at, i), *following = middles[first : first + 4]
            for j in (j for other, j in following if other - at < zones[i].box.length + zones[i].box.width):
                a, b = zones[i], zones[j]
                if a.upper and b.upper and a.upper is not b.upper and _are_level(a.upper, b.upper, a.box):
                    both = a.box.shared_with(b.box).area
                    result[i], result[j] = (_less(result[k], both / 2 / zones[k].box.area) for k in (i, j))
    return result


def _are_level(a: Part, b: Part, box: Box) -> bool:
    levels = [part.feet[0].level(part.axis.along(box.middle)) for part in (a, b) if isinstance(part, Beam)]
    return all(math.isclose(first, second, abs_tol=LEVEL_GAP) for first, second in combinations(levels, 2))


def _less(zone: Zone, share: float) -> Zone:
    return zone._replace(box=zone.box._replace(fill=zone.box.fill * (1 - min(share, 0.5)))) if share else zone


def slab_on_supports(own: SlabForces, through: Sequence[Through], forces: Forces) -> Iterator[Zone]:
    slab = own.strips.slab
    sent = grouped([(load.contact.lower, load) for load in own.sent])
    pressing = grouped([(load.support, load) for load in through])
    # Stated spans may leave out a support that the model has.
    bands = () if keys.span_mm in own.member.inputs else own.strips.layout.bands
    crossed = {share.crossing.prop for band in bands if band.line for at in band.supports for share in at.shares}
    for lower in dict.fromkeys([*sent, *pressing]):
        if not isinstance(lower, Prop) or not (slab.member.checked or lower.member.checked):
            continue
        loads, above, head = sent[lower], pressing[lower], head_of(lower)
        is_level = any(load.contact.modelled for load in loads) if loads else _reaches(lower, slab, above[0].box)
        is_level = is_level or keys.bearing_length_mm in own.member.inputs
        sources = (slab, *dict.fromkeys([each.source for each in above]))
        zone = Zone(slab, lower, head, NO_LOAD, sources, is_modelled=is_level)
        if isinstance(lower, Column):
            box, room = under_slab(slab.outline, head, slab.play)
            flow = total([*[load.flow for load in loads], *[each.flow for each in above]])
            zone = zone._replace(box=box, room=room, load=flow.envelope)
            is_seated = is_level and not is_sliver(box, head)
            yield zone if is_seated else zone._replace(box=box._replace(fill=0.0), is_modelled=False)
        elif is_level or above:
            yield from _on_line(zone._replace(is_in_strips=lower in crossed), own, loads, above, forces)


def _on_line(
    zone: Zone, own: SlabForces, loads: Sequence[ContactLoad], above: Sequence[Through], forces: Forces
) -> Iterator[Zone]:
    """A slab on a wall or beam. Its strips know of neither a short contact, nor a gap that it bridges."""
    slab, axis, contacts = own.strips.slab, zone.box.axis, list(dict.fromkeys([load.contact for load in loads]))
    if not (pieces := [cover for cover in covers(slab.outline, zone.box, slab.play) if cover.box.width > TOUCH]):
        return
    low, high = pieces[0].box.start, pieces[-1].box.end
    runs = [(max(a, low), min(b, high)) for a, b in united([contact[2:4] for contact in contacts])]

    def run_at(start: float, end: float) -> Range:
        return next((run for run in runs if run[0] < end + TOUCH and start - TOUCH < run[1]), (low, high))

    spreads, peaks = [], [run for run in runs if run[1] - run[0] < METRE - NOISE]
    is_even = zone.is_in_strips and _is_like(own, above, forces)
    for start, end, flow in within([load.along(axis) for load in loads], low, high):
        if end - start < NOISE:
            is_even = is_even and sum(flow.envelope) < _LEAST_END_LOAD
            start, end = widened(start, end, METRE, *run_at(start, end))
        spreads.append(Spread(start, max(end, start + NOISE), flow))
    for each in above:
        _, start, end, *_ = each.box.seen_from(axis)
        spreads.append(dispersed(Spread(start, end, each.flow), slab.thickness, *run_at(start, end)))
        peaks += short_ones(spreads[-1:])
    for box, room in pieces:
        here = spreads if len(pieces) == 1 else parts_of(spreads, box.start, box.end)
        for found in zone._replace(box=box, room=room).along_line(here, peaks):
            yield found._replace(is_in_strips=is_even and not found.is_short)


def _reaches(prop: Prop, slab: Slab, box: Box) -> bool:
    return prop.top_at(prop.axis.along(box.middle)) > slab.underside(box.middle) - TOUCH


def _is_like(own: SlabForces, above: Sequence[Through], forces: Forces) -> bool:
    """Whether the slab's own category covers that of all that presses through it."""
    category = forces.basis[own.strips.slab].category
    others = (more_onerous(category, forces.basis[each.source].category) for each in above)
    return all(other is None or (category is not None and other.value == category.value) for other in others)
