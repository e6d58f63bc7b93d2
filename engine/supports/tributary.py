"""The width of floor that each beam carries where the model has no structural deck.

Beams divide a floor into cells, and a deck spans the short way across each. So a joist carries half the
distance to each neighbour, while a header or a piece of blocking carries only the floor over its own width.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.geometry import NOISE, Axis, Point, Range, Space, cuts_at, mm, near_pairs, united, up_to
from engine.model import keys
from engine.supports import limits
from engine.supports.contacts import Support
from engine.supports.laths import is_batten, is_packing, is_rail
from engine.supports.limits import (
    DECK_PROBE,
    HEADROOM,
    JOIST_SPACING,
    LEAST_OVERLAP,
    LEVEL_GAP,
    ONE_SUPPORT,
    PLAN_GAP,
    TOUCH,
)
from engine.supports.parts import Beam, Column, Part, Prop, Slab, parts_near
from engine.supports.structure import Structure, Tributary, Width

_PROBES = (0.13, 0.5, 0.87)
_OF_A_FLOOR = keys.permanent_kn_m2, keys.imposed_kn_m2, keys.snow_kn_m2, keys.use, keys.tributary_width_mm
_UNDERLAY = up_to(20)
"""A deck that floats on more of a soft layer than this cannot be fixed to a beam."""


class _Side(NamedTuple):
    """A beam's left (1) or right (-1), with the places where other beams divide it into cells."""

    beam: Beam
    sign: int
    divisions: list[float]
    neighbours: list[Width]
    """Each with the distance to it."""

    @property
    def cells(self) -> Iterator[Range]:
        return pairwise(cuts_at(self.divisions, 0.0, self.beam.axis.length))


def find_tributaries(structure: Structure) -> dict[Beam, Tributary]:
    decks = _decks(structure)
    frame = [beam for beam in structure.parts.beams if not is_batten(beam, structure)]
    beams = [b for b in frame if not _is_decked(b, decks[b]) and not is_packing(b, decks[b], structure)]
    divisions = _divisions(frame, structure)
    sides = {(beam, sign): _Side(beam, sign, divisions[beam, sign], []) for beam in beams for sign in (1, -1)}
    walls = (wall for wall in structure.parts.walls if wall.bears)
    _add_neighbours(list(sides.values()), [*frame, *walls], JOIST_SPACING)
    _add_neighbours(list(filter(_has_wide_cells, sides.values())), frame, limits.FARTHEST_NEIGHBOUR)
    in_roof_space = _in_roof_space([beam for beam in beams if all(map(structure.is_roof, decks[beam]))], structure)
    found = dict.fromkeys(structure.parts.beams, Tributary())
    headers = {joint.carrier for joint in structure.joints.hung}
    for beam in beams:
        left, right = sides[beam, 1], sides[beam, -1]
        # The joists lie on top of a plate, so the floor over it is theirs.
        is_plate = beam.bar.depth < beam.bar.width and beam.member.id not in headers
        widths = (*_widths(left, right, decks[beam], is_plate), *_widths(right, left, decks[beam], is_plate))
        joints = [support.joint for support in structure.beams[beam].supports]
        blocking = (beam.axis.length < limits.LONGEST_BLOCKING and all(joints)) or is_rail(beam, structure)
        finishes = tuple([slab for slab in decks[beam] if not slab.is_structure])
        found[beam] = Tributary(widths, finishes, any(joints) and not blocking and not widths, beam in in_roof_space)
    guessed = [beam for beam in beams if not decks[beam] and beam not in in_roof_space and _is_wide(found[beam].widths)]
    for beam in _transfer_beams(guessed, structure):
        near = tuple([width for width in found[beam].widths if not _is_wide([width])])
        found[beam] = Tributary(near, left_bare=True)
    return found


def _is_wide(widths: Sequence[Width]) -> bool:
    return any(width > JOIST_SPACING / 2 for _, _, width in widths)


def _transfer_beams(beams: Sequence[Beam], structure: Structure) -> set[Beam]:
    """Those with a post or wall right on a span, in a model that shows its floors. They are there for that load."""
    slabs = (*structure.parts.slabs, *structure.parts.finishes)
    if not beams or all(slab in structure.grounded or slab.slope > limits.PITCHED for slab in slabs):
        return set()
    bare = {beam for beam in beams if structure.members[beam.member.id].inputs.keys().isdisjoint(_OF_A_FLOOR)}
    return {
        beam
        for upper, below in structure.uprights.items()
        for support in below.supports
        for beam in support.on
        if isinstance(beam, Beam) and beam in bare and upper.bears and _is_on_a_span(upper, support, beam, structure)
    }


def _is_on_a_span(upper: Prop, foot: Support, beam: Beam, structure: Structure) -> bool:
    """With no room for a deck between the two."""
    point = upper.foot if isinstance(upper, Column) else upper.axis.point((foot.start + foot.end) / 2)
    at, supports = beam.axis.along(point), structure.beams[beam].supports
    is_clear = all(not each.start - ONE_SUPPORT < at < each.end + ONE_SUPPORT for each in supports)
    return is_clear and upper.base < beam.top_at(at) + TOUCH


def decked_stretches(beam: Beam, slabs: Sequence[Slab]) -> list[Range]:
    """Where a slab that can hold it lies right on a beam. A gap that is shorter than the beam is deep is none."""
    length, least, found = beam.axis.length, beam.bar.depth + TOUCH, []
    for slab in (slab for slab in slabs if slab.member.soft_depth < math.inf):
        for start, end in slab.outline.clip(beam.axis, beam.half + TOUCH):
            middle = (start + end) / 2
            gap = slab.underside(beam.axis.point(middle)) - beam.top_at(middle)
            floats = slab.member.soft_depth + min(gap, 0.0) * slab.plate.normal[2] > _UNDERLAY
            if slab.is_structure or (gap < LEVEL_GAP and not floats):
                found.append((0.0 if start < least else start, length if end > length - least else end))
    return united(found, least)


def _in_roof_space(beams: Sequence[Beam], structure: Structure) -> set[Beam]:
    """The beams under a roof that has supports, and nowhere rises a person's height above them."""
    roofs = [slab for slab in structure.spanning_slabs if structure.slabs[slab].contacts and structure.is_roof(slab)]
    reaches = {beam: beam.space(DECK_PROBE, beam.top, beam.top) for beam in beams}
    found = set()
    for beam, near in parts_near(reaches, roofs, lambda roof: roof.space(0.0, roof.top - HEADROOM, roof.top)).items():
        low = [roof for roof in near if roof.top - HEADROOM < beam.top]
        points = (beam.axis.point(beam.axis.length / 2, side) for side in (-DECK_PROBE, DECK_PROBE))
        if all(any(beam.base < roof.level(at) and roof.outline.holds(at, TOUCH) for roof in low) for at in points):
            found.add(beam)
    return found


def _decks(structure: Structure) -> dict[Beam, list[Slab]]:
    """The slabs at or just above each beam's top."""
    beams, slabs = structure.parts.beams, [slab for slab, own in structure.slabs.items() if not own.beds]
    reaches = {beam: beam.space(PLAN_GAP, beam.lowest_top - TOUCH, beam.top + limits.FINISH_DEPTH) for beam in beams}
    near = parts_near(reaches, slabs)
    return {beam: [slab for slab in near[beam] if _lies_on(slab, beam, structure)] for beam in beams}


def _lies_on(slab: Slab, beam: Beam, structure: Structure) -> bool:
    reach = LEVEL_GAP if slab.bears and not structure.slabs[slab].contacts else limits.FINISH_DEPTH
    for start, end in slab.outline.clip(beam.axis, beam.half + PLAN_GAP):
        point, top = beam.axis.point((start + end) / 2), beam.top_at((start + end) / 2)
        if slab.surface(point) > top - TOUCH and slab.underside(point) < top + reach:
            return True
    return False


def _is_decked(beam: Beam, decks: list[Slab]) -> bool:
    structural = [slab for slab in decks if slab.is_structure]
    points = (beam.axis.point(at * beam.axis.length, side) for at in (0.1, 0.9) for side in (-DECK_PROBE, DECK_PROBE))
    return bool(structural) and all(any(slab.outline.holds(at, TOUCH) for slab in structural) for at in points)


def _divisions(beams: Sequence[Beam], structure: Structure) -> dict[tuple[Beam, int], list[float]]:
    """For each side of a beam, the places at which the beams on that side rest on it, or on what it is stacked with."""
    found, stacked = defaultdict(list), _stacks(structure)
    for beam in beams:
        start, end = beam.axis.point(0.0), beam.axis.point(beam.axis.length)
        points = (support for support in structure.beams[beam].supports if not support.is_bed)
        for at, on in ((beam.axis.point(support.start), on) for support in points for on in support.on):
            mates = [mate for mate in stacked.get(on, ()) if _passes(mate, beam, at)]
            for carrier in [on, *mates] if isinstance(on, Beam) else mates:
                offsets = carrier.axis.across(start), carrier.axis.across(end)
                for sign, reach in ((1, max(offsets)), (-1, -min(offsets))):
                    if reach > carrier.half + limits.JOIST_REACH:
                        found[carrier, sign].append(carrier.axis.along(at))
    return found


def _stacks(structure: Structure) -> dict[Part, list[Beam]]:
    """For a wall or beam, the beams that lie along it, as a rim board or the plies of a top plate do."""
    touching: dict[Part, list[Beam]] = defaultdict(list)
    for beam, own in structure.beams.items():
        for bed in (on for support in own.supports if support.is_bed for on in support.on if not isinstance(on, Slab)):
            touching[bed].append(beam)
            if isinstance(bed, Beam):
                touching[beam].append(bed)
    found = {}
    for part, near in touching.items():
        further = (other for beam in near for other in touching.get(beam, ()))
        found[part] = [beam for beam in dict.fromkeys((*near, *further)) if beam is not part]
    return found


def _passes(beam: Beam, joist: Beam, at: Point) -> bool:
    """Whether it runs past that support of a joist, and is no higher than the joist's floor."""
    along = beam.axis.along(at)
    is_near = abs(beam.axis.across(at)) < beam.half + limits.JOIST_REACH and beam.axis.beyond(along) < PLAN_GAP
    return is_near and beam is not joist and beam.base < joist.top_at(joist.axis.along(at)) + LEVEL_GAP


def _has_wide_cells(side: _Side) -> bool:
    unmatched = side.beam.axis.length - sum([end - start for start, end, _ in side.neighbours])
    return unmatched > limits.UNMATCHED_LENGTH and any(b - a > JOIST_SPACING for a, b in side.cells)


def _add_neighbours(sides: Sequence[_Side], props: Sequence[Prop], reach: float) -> None:
    """The parallel beams whose tops are level with a beam's, and the parallel walls that reach that level."""
    spaces = []
    for beam, sign, _, _ in sides:
        axis = beam.axis.shifted(sign * (reach + beam.half) / 2)
        spaces.append(Space(axis, (reach - beam.half) / 2, -LEAST_OVERLAP, beam.base - LEVEL_GAP, beam.top))
    for i, j in near_pairs(spaces, [prop.space(-prop.half, prop.base, prop.top) for prop in props if sides]):
        (beam, sign, _, neighbours), other = sides[i], props[j]
        if other is beam or not beam.is_parallel_to(other):
            continue
        start, end = beam.axis.shadow(other.axis)
        point = beam.axis.point((start + end) / 2)
        along = other.axis.along(point)
        distance = sign * beam.axis.across(other.axis.point(along))
        if isinstance(other, Beam):
            # Purlins lie one higher than the next, and both carry the roof.
            step = abs(beam.top_at((start + end) / 2) - other.top_at(along))
            level = step < limits.NEIGHBOUR_STEP or step < limits.NEIGHBOUR_STEP + distance * _roll(beam, other)
        else:
            level = other.base < beam.base - LEVEL_GAP < other.top_at(along) and distance > other.half + beam.half
        if level and TOUCH < distance < reach and end - start >= LEAST_OVERLAP:
            neighbours.append(Width(start, end, distance))


def _roll(beam: Beam, other: Beam) -> float:
    x, y, z = beam.bar.up
    return abs(x * beam.axis.dy - y * beam.axis.dx) / max(abs(z), 0.1) + (beam.member.is_roof and other.member.is_roof)


def _widths(side: _Side, opposite: _Side, decks: list[Slab], is_plate: bool) -> Iterator[Width]:
    beam, length, farthest = side.beam, side.beam.axis.length, limits.FARTHEST_NEIGHBOUR
    spacing = min([n.width for n in opposite.neighbours if n.width > limits.LEAST_SPACING] or [farthest])
    edges = [edge for neighbour in side.neighbours for edge in neighbour[:2]]
    for low, high in side.cells:
        for start, end in pairwise(cuts_at(edges, low, high, LEAST_OVERLAP)):
            middle = (start + end) / 2
            beside = [n.width for n in side.neighbours if n.start - LEAST_OVERLAP < middle < n.end + LEAST_OVERLAP]
            distance = min(beside) if beside else farthest
            probe = beam.axis.point(middle, side.sign * min(distance / 2, DECK_PROBE))
            shown = [slab for slab in decks if slab.outline.holds(probe, TOUCH)]
            if any(slab.is_structure for slab in shown):
                continue
            is_void = decks and not shown and _shows_all(decks, beam)
            spans_across = beside and distance < high - low + 2 * LEAST_OVERLAP
            if (is_void or not beside) and not side.divisions and spacing < min(JOIST_SPACING, length):
                if overhang := _overhang(side, start, end, decks):
                    yield Width(start, end, overhang)
            elif is_void:
                continue
            elif spans_across and (shown or distance < limits.VOID_RATIO * spacing):
                at_a_cut = distance > JOIST_SPACING and shown and all(slab.is_cut for slab in shown)
                yield Width(start, end, min(distance / 2, _overhang(side, start, end, decks) if at_a_cut else distance))
            elif side.divisions and not is_plate and high - low < JOIST_SPACING and length > limits.LONGEST_BLOCKING:
                yield Width(start, end, beam.half)


def _overhang(side: _Side, start: float, end: float, decks: list[Slab]) -> float:
    """How far at most a modelled finish deck reaches past the last joist of a row, which has to carry it."""
    joist, finishes, reaches = side.beam, [slab for slab in decks if not slab.is_structure], [0.0]
    for share in _PROBES if finishes else ():
        at = joist.axis.point(start + share * (end - start))
        out = Axis(*at, -side.sign * joist.axis.dy, side.sign * joist.axis.dx, limits.DECK_OVERHANG - NOISE)
        covered = united(part for deck in finishes for part in deck.outline.clip(out, 0.0))
        reaches += (far for near, far in covered[:1] if near < joist.half + TOUCH)
    return mm(max(reaches))


def _shows_all(decks: list[Slab], beam: Beam) -> bool:
    """Whether a deck is modelled over the beam, so that where there is none, there is no floor."""
    covered = sum(b - a for slab in decks for a, b in slab.outline.clip(beam.axis, beam.half - TOUCH))
    return covered > beam.axis.length / 2 + NOISE
