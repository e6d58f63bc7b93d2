"""What moves with a slab or beam when someone walks on it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from weakref import WeakKeyDictionary, proxy

import shapely

from engine.analysis.area_loads import find_open_joists, joist_use
from engine.analysis.beams import BeamForces
from engine.analysis.forces import Forces
from engine.analysis.groups import linked
from engine.analysis.section import STRIP, effective, section_of
from engine.analysis.slab.bands import BandSupport, SlabBand
from engine.analysis.slab.forces import SlabForces
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.spans import Line
from engine.checks.findings import Findings
from engine.checks.floor.beams import RIGID, Beams, Field, envelope, less, softest
from engine.geometry import Space, mm, near_pairs, significant
from engine.loads.floors import Bay, Ribs, Sway
from engine.model import STRENGTH_CLASSES, Member, keys, parse_layup
from engine.supports import Beam, Part, Slab, limits
from engine.supports.limits import HEADROOM, JOIST_SPACING, METRE, TOUCH
from engine.supports.parts import parts_near

_DECK_MODULI = {"clt": 0.7 * STRENGTH_CLASSES["C24"].E_0_mean, "concrete": 30_000.0, "timber": 4930.0}
"""On a deck's whole thickness. Timber that is no CLT is taken as OSB."""
_ROOF_OVER_ROOM = 6000.0
_Supports = tuple[Line, float, Sequence[list[Field]], bool]
"""A line, its length along the slope over that in plan, what yields at each support, and whether it is a deck."""


class _Floors(Beams):
    """What all the floors of one analysis share."""

    @cached_property
    def rows(self) -> dict[Beam, tuple[float, float]]:
        """For each joist that has a neighbour: the distance to the nearest, and the width of their row."""
        beams = [own.held.beam for own in self.forces.beams.values() if own.floor]
        spaces = [
            Space(beam.axis, JOIST_SPACING / 2, 0.0, beam.top - limits.NEIGHBOUR_STEP, beam.top) for beam in beams
        ]
        pairs = [(i, j, gap) for i, j in near_pairs(spaces, spaces) if i < j and (gap := _apart(beams[i], beams[j]))]
        nearest: dict[Beam, float] = {}
        for i, j, gap in sorted(pairs, key=lambda pair: -pair[2]):
            nearest[beams[i]] = nearest[beams[j]] = gap
        rows: dict[Beam, tuple[float, float]] = {}
        for row in (row for row in linked(beams, (pair[:2] for pair in pairs)) if len(row) > 1):
            places = [row[0].axis.across(beam.middle) for beam in row]
            rows |= {beam: (mm(nearest[beam]), mm(max(places) - min(places))) for beam in row}
        return rows

    @cached_property
    def room_floors(self) -> set[Part]:
        """The level slabs and beams that are stated to be roofs, although they have a room on them."""
        parts = self.forces.structure.parts
        spanning: list[Slab | Beam] = [*parts.slabs, *parts.beams]
        level = [p for p in spanning if p.member.stated(keys.use) == "roof" and p.slope < limits.RAFTER_SLOPE]
        reaches = {part: part.space(0.0, part.top + HEADROOM, part.top + _ROOF_OVER_ROOM) for part in level}
        near = parts_near(reaches, [*parts.slabs, *parts.finishes])
        return {part for part in level if any(_covers(slab, part) for slab in near[part])}

    @cached_property
    def in_the_open(self) -> frozenset[Beam]:
        """The joists with no deck and nothing over them, in a model that shows a roof elsewhere."""
        structure = self.forces.structure
        return find_open_joists(structure) if any(map(structure.is_roof, structure.slabs)) else frozenset()


_FLOORS: WeakKeyDictionary[Forces, _Floors] = WeakKeyDictionary()


def _floors_of(forces: Forces) -> _Floors:
    if forces not in _FLOORS:
        _FLOORS[forces] = _Floors(proxy(forces))
    return _FLOORS[forces]


def find_sway(found: Findings) -> Sway:
    """Of a beam."""
    floors, own = _floors_of(found.forces), found.forces.beams[found.member.id]
    if not is_walked_on(own, found.forces):
        return Sway()
    beam = own.held.beam
    _remark_on_a_stated_roof(found, floors)
    under = ((each.line, [floors.under_support(beam, at) for at in each.supports]) for each in own.stretches)
    sway = _on_beams(((line, beam.stretch, fields, False) for line, fields in under if line), own.member.own_weight)
    spacing, width = floors.rows.get(beam, (0.0, 0.0))
    deck = min((_deck_stiffness(deck.member, deck.slab) for deck in _decks(own, found.forces)), default=0.0)
    return sway._replace(is_walked_on=True, width=width + spacing, spacing=spacing, deck=deck)


def slab_sway(found: Findings, strips: SlabStrips, bands: Sequence[SlabBand], width: float) -> Sway | None:
    """`bands` are those that span, and `width` is the floor's."""
    floors, frame = _floors_of(found.forces), strips.layout.frame

    def under(band: SlabBand, support: BandSupport) -> list[Field]:
        inset = min(band.width / 2, limits.SLIVER)
        ends = frame.point(support.s, band.low + inset), frame.point(support.s, band.high - inset)
        return [field for share in support.shares for field in floors.under(share.crossing.prop, *ends)]

    on_beams = bands if any(isinstance(contact.lower, Beam) for contact in strips.contacts) else ()
    lines = ((b.line, strips.stretch, [under(b, at) for at in b.supports], True) for b in on_beams if b.line)
    sway = _on_beams(lines, 1000 * strips.member.own_weight)
    _remark_on_a_stated_roof(found, floors)
    modelled = mm(width) if keys.width_mm in strips.member.inputs else 0.0
    sway = sway._replace(is_walked_on=strips.slab in floors.room_floors, width=modelled)
    return None if sway == Sway() else sway


def is_walked_on(own: BeamForces, forces: Forces) -> bool:
    """Whether a beam needs its own check of vibration.

    That of a main beam is part of the check of the slab or joists on it, and a header has only its own width of floor.
    """
    beam, floor = own.held.beam, own.floor
    if not floor or own.held.lintel_of or not any(stretch.line for stretch in own.stretches):
        return False
    decks = _decks(own, forces)
    if floor.width.value < 2 * beam.half + TOUCH and not floor.width.is_stated:
        return False
    if decks and all(deck.member.checked and not _is_joist_of(beam, deck) for deck in decks):
        return False
    if keys.use in own.member.inputs or not decks:
        return joist_use(beam, forces.setting) not in ("roof", "ceiling") or beam in _floors_of(forces).room_floors
    return any(deck.use != "roof" or deck.slab in _floors_of(forces).room_floors for deck in decks)


def may_be_a_roof(own: BeamForces, forces: Forces) -> bool:
    """Whether a joist is taken as a floor's only because it is level."""
    tributary = forces.structure.tributaries[own.held.beam]
    is_bare = (tributary.widths or tributary.lone) and not tributary.finishes and not _decks(own, forces)
    return bool(is_bare) and keys.use not in own.member.inputs and own.held.beam in _floors_of(forces).in_the_open


def _remark_on_a_stated_roof(found: Findings, floors: _Floors) -> None:
    if found.part in floors.room_floors:
        text = 'It is stated to be a roof, but the model shows a room on it: state use = "floor" if that is so.'
        found.doubt("floor.stated_as_roof", text)


def _on_beams(lines: Iterable[_Supports], own_weight: float) -> Sway:
    bays, fields = set[Bay](), list[Field]()
    for line, stretch, under, is_deck in lines:
        fields += [field for each in under for field in each]
        bays.update(_bays(line, stretch, under, is_deck and len(under) > 2))
    if not bays:
        return Sway()
    is_guessed, may_be_propped = any(f.is_guessed for f in fields), any(f.may_be_propped for f in fields)
    ordered = tuple(sorted(bays, key=lambda bay: (*bay[:3], bay.ribs or ())))
    return Sway(ordered, significant(own_weight), is_guessed, may_be_propped)


def _bays(line: Line, stretch: float, under: Sequence[list[Field]], is_deck: bool) -> Iterator[Bay]:
    """Each in one sense, so that a mirrored floor is the same."""
    before, after = (mm(overhang * stretch) for overhang in line.overhangs)
    for index, (span, (first, second)) in enumerate(zip(line.spans, pairwise(under), strict=True)):
        ends, ribs = [softest(first), softest(second)], None
        if is_deck and span < JOIST_SPACING and (joists := [field for field in first + second if field.is_span]):
            joist = max(joists, key=lambda field: field.own.softness)
            ribs = Ribs(mm(joist.own.length), significant(joist.stiffness), envelope([joist.own]).softness)
            below = (envelope([less(field.give, field.own, 1.0) for field in each]) for each in (first, second))
            ends = [end._replace(softness=rest.softness) for end, rest in zip(ends, below, strict=True)]
        if ends != [RIGID, RIGID]:
            overhangs = before * (index == 0), after * (index == len(line.spans) - 1)
            (a, at_a), (b, at_b) = sorted(zip(ends, overhangs, strict=True))
            yield Bay(max(mm(span * stretch), 1.0), (a, b), (at_a, at_b), ribs)


def _decks(own: BeamForces, forces: Forces) -> list[SlabStrips]:
    senders = (part for part, loads in forces.received[own.held.beam].items() if any(load.deck_area for load in loads))
    return [deck.strips for deck in map(forces.of.get, senders) if isinstance(deck, SlabForces)]


def _is_joist_of(beam: Beam, deck: SlabStrips) -> bool:
    """Whether the deck's spans on it are all short, somewhere along it."""
    for band in deck.layout.bands:
        spans = pairwise([0.0, *band.line.spans, 0.0]) if band.line else ()
        if any(
            at.prop is beam and max(beside) < JOIST_SPACING for at, beside in zip(band.supports, spans, strict=False)
        ):
            return True
    return False


def _deck_stiffness(member: Member, slab: Slab) -> float:
    """Along its span, in Nmm² on a 1 m strip; zero where its material does not tell."""
    if (text := member.stated(keys.layup)) and any(ply.along for ply in parse_layup(text).plies):
        E_0 = STRENGTH_CLASSES["C24"].E_0_mean
        return significant(E_0 * effective(section_of(parse_layup(text), E_0, 50.0), 2 * METRE).I_ef)
    return significant(_DECK_MODULI.get(member.substance, 0.0) * STRIP * slab.thickness**3 / 12)


def _apart(a: Beam, b: Beam) -> float:
    """The distance between two joists that lie side by side, else zero."""
    start, end = a.axis.shadow(b.axis)
    if not a.is_parallel_to(b) or end - start < min(a.axis.length, b.axis.length) / 2:
        return 0.0
    distance = abs(b.axis.across(a.axis.point((start + end) / 2)))
    return distance if TOUCH < distance < JOIST_SPACING else 0.0


def _covers(slab: Slab, part: Part) -> bool:
    """Whether a slab lies at headroom over a beam's middle, or over a part of a slab that is more than 2 m wide."""
    if not isinstance(part, Slab):
        return slab.outline.holds(part.middle, TOUCH) and slab.underside(part.middle) > part.top + HEADROOM
    room = shapely.buffer(shapely.intersection(slab.outline.grown(0), part.outline.grown(0)), -METRE)
    return not room.is_empty and slab.underside((room.centroid.x, room.centroid.y)) > part.top + HEADROOM
