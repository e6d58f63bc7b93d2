"""What is pressed under a wall or column: its own foot, and all that lies between it and its support."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.analysis.flow import ContactLoad, Flow, Spread, total
from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.spans import parts_of, within
from engine.checks.bearing.footprints import Box, Cover, covers, foot_of, head_of, under_slab
from engine.checks.bearing.zones import DISPERSION, Zone, is_sliver, reseated, seated, short_ones
from engine.geometry import NOISE, Point, united, widened
from engine.loads import NO_LOAD
from engine.model import keys
from engine.supports import AnyContact, Beam, Column, Part, Prop, Slab, Wall
from engine.supports.limits import LEAST_BED, LEVEL_GAP, METRE, SLIVER, TOUCH


class Through(NamedTuple):
    """A load that goes straight through a slab or beam, to the support under it."""

    layer: Slab | Beam
    support: Prop
    box: Box
    """Where it enters."""
    flow: Flow
    source: Wall | Column


Pressed = Iterator[Zone | Through]


def under_column(column: Column, forces: Forces) -> Pressed:
    """Loads that reach a slab are added up there, whichever support they go to."""
    foot, direct, on_slabs = foot_of(column), [], list[tuple[tuple[Slab, Cover], Flow]]()
    for contact, loads in grouped([(load.contact, load) for load in forces.of[column].sent]).items():
        lower, flow = contact.lower, total([load.flow for load in loads])
        zone = Zone(column, lower, foot, flow.envelope, (column,))
        beams = _beams_between(column, lower, forces) if isinstance(lower, Column) else {}
        on_beams = {beam: box.area / sum([box.area for box in beams.values()]) for beam, box in beams.items()}
        slabs = {slab: under_slab(slab.outline, foot) for slab in _slabs_between(column, lower, column.foot, forces)}
        slabs = {slab: cover for slab, cover in slabs.items() if not is_sliver(cover.box, foot)}
        for slab, cover in slabs.items():
            share = flow.times(cover.box.area / sum([each.box.area for each in slabs.values()]))
            on_slabs.append(((slab, cover), share))
            for support, part in on_beams.items() or [(lower, 1.0)]:
                if isinstance(support, Prop):
                    yield Through(slab, support, cover.box, share.times(part), column)
        for beam, part in on_beams.items():
            assert isinstance(lower, Column)
            yield Through(beam, lower, beams[beam], flow.times(part), column)
            if not slabs:
                is_modelled = column.base < beam.top_at(beam.axis.along(column.foot)) + TOUCH
                yield Zone(column, beam, beams[beam], flow.times(part).envelope, (column,), is_modelled=is_modelled)
        if not slabs and not beams:
            direct.append(_direct(zone, contact, foot, column.base, forces))
    yield from reseated(direct)
    for (slab, (box, room)), flows in grouped(on_slabs).items():
        yield Zone(column, slab, box, total(flows).envelope, (column,), room=room)


def _beams_between(column: Column, lower: Column, forces: Forces) -> dict[Beam, Box]:
    """Those that lie on the lower column's head, with what each shares with the upper one's foot."""
    found, foot = {}, foot_of(column)
    for beam in forces.received[lower]:
        if isinstance(beam, Beam):
            at, shared = beam.axis.along(column.foot), foot.shared_with(head_of(beam))
            is_between = lower.top < beam.feet[0].level(at) + LEVEL_GAP and beam.top_at(at) < column.base + LEVEL_GAP
            if is_between and lower.top < column.base - TOUCH and not is_sliver(shared, foot, head_of(beam)):
                found[beam] = shared
    return found


def _slabs_between(upright: Wall | Column, lower: Part | None, point: Point, forces: Forces) -> list[Slab]:
    """The slabs under its foot, unless it passes them or its support does. A stated bearing says that no wall does."""
    floors = forces.structure.uprights[upright].floors
    if not isinstance(lower, Prop):
        return [slab for slab in floors if slab is lower or upright.base > slab.level(point)]
    top = lower.top_at(lower.axis.along(point))
    slabs = dict.fromkeys([*floors, *[part for part in forces.received[lower] if isinstance(part, Slab)]])
    return [
        slab
        for slab in slabs
        if slab.level(point) < upright.base
        and top < slab.surface(point) + TOUCH
        and (top < slab.level(point) or (isinstance(lower, Wall) and keys.bearing_length_mm in slab.member.inputs))
    ]


def _direct(zone: Zone, contact: AnyContact, foot: Box, level: float, forces: Forces) -> Zone:
    """With nothing that the model shows in between."""
    upper, lower = contact.upper, contact.lower
    if isinstance(lower, Slab):  # It only grazes that slab's edge.
        return zone._replace(box=foot._replace(fill=0.0), is_modelled=False, is_doubtful=True)
    if not isinstance(lower, Prop):
        return zone._replace(box=foot)
    if not contact.modelled or (isinstance(upper, Wall | Column) and forces.structure.uprights[upper].between_joists):
        return zone._replace(box=foot._replace(fill=0.0), is_modelled=False)
    zone = seated(zone, foot, head_of(lower), is_modelled=True)
    gap = level - lower.top_at(lower.axis.along(zone.box.middle))
    return zone if gap < TOUCH else zone._replace(is_modelled=False, is_doubtful=False)


def under_wall(wall: Wall, forces: Forces) -> Pressed:
    """Where a slab ends under it, short of its support's face, something is taken to fill the rest."""
    foot, on_slabs = foot_of(wall), list[tuple[tuple[Slab, Cover], Spread]]()
    for contact, loads in grouped([(load.contact, load) for load in forces.of[wall].sent]).items():
        lower, stretch = contact.lower, _stretch(wall, contact, forces)
        slabs = _slabs_between(wall, lower, stretch.middle, forces) if stretch.length else []
        pieces = [(s, cover) for s in slabs for cover in covers(s.outline, foot) if cover.box.width > TOUCH]
        if not any(
            cover.box.start < stretch.end - NOISE and stretch.start + NOISE < cover.box.end for _, cover in pieces
        ):
            yield from _on_support(
                wall, contact, stretch, [_at_foot(wall, load, stretch, 0.0, forces) for load in loads], forces
            )
            continue
        depth = max([slab.thickness for slab, _ in pieces]) if isinstance(lower, Prop) else 0.0
        low, high = min([cover.box.start for _, cover in pieces]), max([cover.box.end for _, cover in pieces])
        spreads = [_kept_on(_at_foot(wall, load, stretch, depth, forces), low, high) for load in loads]
        full = 2 * min(wall.half, lower.half) if isinstance(lower, Prop) and wall.is_parallel_to(lower) else 0.0
        for slab, cover in pieces:
            box = cover.box
            held = sum([c.box.width for _, c in pieces if c.box.start <= (box.start + box.end) / 2 <= c.box.end])
            here = [piece.times(box.width / max(held, full)) for piece in parts_of(spreads, box.start, box.end)]
            here = [piece for piece in here if piece.end - piece.start > NOISE]
            on_slabs += [((slab, cover), piece) for piece in here]
            if isinstance(lower, Prop):
                yield from [Through(slab, lower, _over(box, a, b, stretch), flow, wall) for a, b, flow in here]
            if full - held > TOUCH:
                filler = Zone(wall, None, box._replace(fill=0.0), NO_LOAD, (wall,), is_modelled=False)
                yield from filler.along_line([spread.times((full - held) / box.width) for spread in here], ())
    for (slab, (box, room)), spreads in grouped(on_slabs).items():
        yield from Zone(wall, slab, box, NO_LOAD, (wall,), room=room).along_line(spreads, short_ones(spreads))


def _kept_on(spread: Spread, low: float, high: float) -> Spread:
    """A short load that lies partly past the slabs has all of its force on the rest."""
    start, end = max(spread.start, low), min(spread.end, high)
    return Spread(start, end, spread.flow) if short_ones([spread]) and end - start > SLIVER else spread


def _stretch(wall: Wall, contact: AnyContact, forces: Forces) -> Box:
    """A scrap of support, where one line gives way to the next, has no load to itself."""
    start, end = contact.start, contact.end
    if 0 < end - start < LEAST_BED and _is_line(wall, contact.lower):
        runs = united([support[:2] for support in forces.structure.uprights[wall].supports])
        start, end = widened(start, end, LEAST_BED, *next((run for run in runs if start < run[1]), (start, end)))
    return foot_of(wall).between(start, end)


def _is_line(wall: Wall, lower: Part | None) -> bool:
    return not isinstance(lower, Prop) or wall.is_parallel_to(lower)


def _over(box: Box, start: float, end: float, stretch: Box) -> Box:
    """The part of a load's footprint that is over its support."""
    a, b = max(start, stretch.start), min(end, stretch.end)
    return box.between(a, b) if b - a > TOUCH else box.between(start, end)


def _on_support(
    wall: Wall, contact: AnyContact, stretch: Box, spreads: Sequence[Spread], forces: Forces
) -> Iterator[Zone]:
    lower, middle = contact.lower, (contact.start + contact.end) / 2
    zone = Zone(wall, lower, stretch, total([spread.flow for spread in spreads]).envelope, (wall,))
    level = min([edge.level(middle) for edge in wall.feet if edge.start <= middle <= edge.end], default=wall.base)
    if not stretch.length or not _is_line(wall, lower):
        yield _direct(zone, contact, foot_of(wall), level, forces)
        return
    zone = _direct(zone, contact, stretch, level, forces)
    spreads = within(spreads, stretch.start, stretch.end)
    yield from zone._replace(box=zone.box.between(stretch.start, stretch.end)).along_line(spreads, short_ones(spreads))


def _at_foot(wall: Wall, load: ContactLoad, stretch: Box, depth: float, forces: Forces) -> Spread:
    """A short load is wider than its support by the slab between, and than its pier by the wall under a sill."""
    start, end, flow = spread = load.along(wall.axis)
    if end - start > METRE - NOISE:
        return spread
    if stretch.length > load.contact.end - load.contact.start + NOISE:
        return Spread(stretch.start, stretch.end, flow)
    openings = forces.structure.uprights[wall].openings
    left = min([each.sill - wall.base for each in openings if abs(each.end - start) < SLIVER], default=depth)
    right = min([each.sill - wall.base for each in openings if abs(each.start - end) < SLIVER], default=depth)
    low, high = max(stretch.start - DISPERSION * depth, 0.0), min(stretch.end + DISPERSION * depth, wall.axis.length)
    a, b = max(start - DISPERSION * left, low), min(end + DISPERSION * right, high)
    return Spread(a, b, flow) if b - a > TOUCH else Spread(*widened(start, end, SLIVER, 0.0, wall.axis.length), flow)
