"""What each wall and column stands on."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from engine.geometry import Axis, Edge, Point, Range, Space, clamp, cuts_at, gaps_between, mm, united, up_to
from engine.model import Plate, keys
from engine.supports import limits
from engine.supports.contacts import Support
from engine.supports.limits import FINISH_DEPTH, FLOOR_DEPTH, GROUND_STEP, PLAN_GAP, SLIVER, TOUCH, WALL_OVERHANG
from engine.supports.openings import openings_and_piers
from engine.supports.parts import Beam, Column, Part, Parts, Prop, Slab, Wall, parts_near
from engine.supports.structure import Structure, WallSupports

_IN_LINE, _ON_SLAB, _ON_JOISTS, _CROSSING, _BESIDE = range(5)
_SPAN_OVER_HEIGHT, _SPAN_OVER_STRIP = 3, 8
"""A wall on a slab spans up to so many times its height, and its deepest strip at an opening."""


class _Offer(NamedTuple):
    """A part under a stretch of a wall's foot. The lowest rank takes the load."""

    start: float
    end: float
    rank: tuple[float, ...]
    part: Part


def find_grounded(parts: Parts) -> frozenset[Part]:
    """The lowest storey, and the foundations: piles may go far deeper than the footings beside them."""
    lowest, uprights = _lowest(parts), _uprights(parts)
    timber = min((part.base for part in uprights if part.member.substance in ("clt", "timber")), default=lowest)
    grounded = {part for part in (*parts.props, *parts.slabs) if part.base < lowest + limits.GROUND_DEPTH}
    massive = (part for part in (*parts.props, *parts.slabs) if part.member.substance in ("concrete", "masonry"))
    grounded |= {part for part in massive if part.base < timber - limits.BELOW_TIMBER}
    # Where a slab shows the ground to lie well under a wall or column, that one does not stand on the ground.
    raised = [part for part in uprights if part in grounded and part.base > lowest + GROUND_STEP]
    feet = {part: part.space(0.0, part.base - limits.GROUND_DEPTH, part.base + GROUND_STEP) for part in raised}
    for part, slabs in parts_near(feet, parts.slabs).items():
        drops = [part.base - slab.surface(part.middle) for slab in slabs if slab.outline.holds(part.middle, TOUCH)]
        if drops and min(drops) >= GROUND_STEP:
            grounded.remove(part)
    return frozenset(grounded)


def _uprights(parts: Parts) -> list[Part]:
    return [part for part in (*parts.walls, *parts.columns) if part.member.substance != "finish"]


def _lowest(parts: Parts) -> float:
    return min((part.base for part in _uprights(parts) or (*parts.props, *parts.slabs)), default=0.0)


def find_wall_supports(structure: Structure) -> dict[Wall | Column, WallSupports]:
    parts, lowest = structure.parts, _lowest(structure.parts)
    standing: list[Wall | Column] = [*parts.walls, *parts.columns]
    feet = {part: _on_its_foot(part) for part in standing}
    under = parts_near({part: _foot_space(feet[part]) for part in standing}, structure.carriers, _top_space)
    under = {part: [other for other in near if other.member is not part.member] for part, near in under.items()}
    found = {}
    for part, near in under.items():
        floors = []
        if part.base < lowest + GROUND_STEP:
            # Nothing is lower, so ground slabs and all but timber sills only pass its load on to the foundations.
            floors = [slab for slab in near if isinstance(slab, Slab) and not structure.slabs[slab].contacts]
            near = [
                other for other in near if other not in floors and (isinstance(other, Slab) or _is_sill(other, part))
            ]
        foot, is_grounded = feet[part], part in structure.grounded
        below = _of_wall(foot, near, is_grounded) if isinstance(foot, Wall) else _of_column(_at_foot(foot, near))
        found[part] = below._replace(floors=(*floors, *below.floors)) if floors else below
    lacking = [part for part in standing if part not in structure.grounded and _lacks_a_floor(part, found[part])]
    lines: list[Prop] = [line for line in (*parts.beams, *parts.walls) if line.bears]
    decks = {part: _deck_space(feet[part]) for part in lacking}
    for part, beside in parts_near(decks, lines, lambda line: line.space(0.0, line.top, line.top)).items():
        if offers := list(dict.fromkeys(_joists_beside(foot := feet[part], beside))):
            found[part] = _of_wall(foot, under[part], False, offers) if isinstance(foot, Wall) else _of_column(offers)
    return found | {wall: found[wall]._replace(hung_ends=ends) for wall, ends in _hung_ends(parts, found).items()}


def _on_its_foot(part: Wall | Column) -> Wall | Column:
    """A leaning wall as if it stood upright there."""
    return replace(part, axis=part.foot_axis, lean=0.0) if isinstance(part, Wall) and part.lean else part


def _is_sill(part: Part, upper: Wall | Column) -> bool:
    """Whether it is a checked beam right under a post, or along the foot of a checked wall."""
    if not isinstance(part, Beam) or not part.member.checked or abs(part.top - upper.base) > limits.LEVEL_GAP:
        return False
    return isinstance(upper, Column) or (upper.member.checked and upper.is_parallel_to(part))


def _top_space(part: Part) -> Space:
    return part.space(0.0, part.lowest_top if isinstance(part, Prop) else part.base, part.top)


def _foot_space(part: Wall | Column) -> Space:
    if isinstance(part, Column):
        size = part.radius + limits.OFFSET_SPREAD
        return Space(part.axis.through(part.foot), size, size, part.base - FLOOR_DEPTH, part.base + FLOOR_DEPTH)
    highest = max([level for edge in part.feet for level in edge[2:]])
    return Space(part.axis, part.half + limits.OFFSET_SPREAD, PLAN_GAP, part.base - FLOOR_DEPTH, highest + FLOOR_DEPTH)


def _of_wall(wall: Wall, near: list[Part], is_grounded: bool, joists: Sequence[_Offer] = ()) -> WallSupports:
    doors, supports = [], []
    floors: list[Slab] = []
    for foot in wall.feet:
        offers = _offers(wall, foot, near)
        floors += [offer.part for offer in offers if isinstance(offer.part, Slab)]
        raised = min(foot[2:]) > wall.base + limits.RAISED_FOOT
        if joists and not raised:
            offers += _within(joists, [foot[:2]])
        best = _best(_without_bridged(wall, _without_spanned(wall, offers, foot), foot), foot) if offers else []
        if raised and sum(support.end - support.start for support in best) < (foot.end - foot.start) / 2:
            doors.append((foot.start, foot.end))
        else:
            supports += _on_ground_between(best, foot) if is_grounded else best
    openings, piers = openings_and_piers(wall.elevation, tuple(doors), wall.base)
    lines = {offer.part for offer in joists}
    between_joists = bool(lines) and any(len(support.on) > 1 and lines.issuperset(support.on) for support in supports)
    return WallSupports(tuple(supports), tuple(dict.fromkeys(floors)), openings, piers, (), between_joists)


def _within(offers: Sequence[_Offer], ranges: Sequence[Range]) -> list[_Offer]:
    pieces = (offer._replace(start=max(offer.start, a), end=min(offer.end, b)) for offer in offers for a, b in ranges)
    return [piece for piece in pieces if piece.end - piece.start > SLIVER]


def _offers(wall: Wall, foot: Edge, near: list[Part]) -> list[_Offer]:
    """What crosses under it only matters where no line holds it from end to end."""
    low, high = min(foot[2:]) - FLOOR_DEPTH, max(foot[2:]) + TOUCH
    first, last = foot.start + WALL_OVERHANG, foot.end - WALL_OVERHANG
    level = [part for part in near if part.top > low and part.base < high]
    lines = [part for part in level if isinstance(part, Slab) or wall.is_parallel_to(part)]
    offers = [offer for part in lines for offer in _under(wall, foot, part, _IN_LINE)]
    if any(offer.rank[0] == _IN_LINE and offer.start < first and offer.end > last for offer in offers):
        return offers
    return offers + [offer for part in level if part not in lines for offer in _under(wall, foot, part, _CROSSING)]


def _under(wall: Wall, foot: Edge, part: Part, rank: int) -> Iterator[_Offer]:
    """The rank is that of a wall, beam or column which lies right under the foot."""
    if isinstance(part, Slab):
        sunk = part.plate.thickness / part.plate.normal[2] + limits.LEVEL_GAP / 2
        stretches = part.stretches_under(wall.axis, foot, sunk, FINISH_DEPTH)
        yield from (_Offer(a, b, (_ON_SLAB, -mm(part.top), 0.0), part) for a, b in stretches if b - a > SLIVER)
    elif isinstance(part, Prop):
        for low, high in _in_reach(wall, foot, part) if rank == _IN_LINE else (crossing(wall, part),):
            start, end = max(low, foot.start), min(high, foot.end)
            middle = (start + end) / 2
            if end - start > SLIVER and (fit := _fit(wall.axis.point(middle), foot.level(middle), wall.half, part)):
                yield _Offer(start, end, (_BESIDE if fit[0] else rank, *fit[1:]), part)


def _in_reach(wall: Wall, foot: Edge, prop: Prop) -> list[Range]:
    """The stretches of a wall that have a line under them, which an opening up to that line's top interrupts."""
    if len(prop.tops) == 1:
        return [wall.axis.shadow(prop.axis)]
    tops = united(top[:2] for top in prop.tops if max(top[2:]) > min(foot[2:]) - FLOOR_DEPTH)
    return [wall.axis.shadow(Axis(*prop.axis.point(a), *prop.axis[2:4], b - a)) for a, b in tops]


def crossing(prop: Prop, other: Prop) -> Range:
    """The stretch of one axis that a column, or a wall or beam at an angle, lies under."""
    sine = abs(prop.axis.sine(other.axis))
    if isinstance(other, Column):
        at = prop.axis.along(other.middle)
        half = other.half * sine + other.axis.length / 2 * math.sqrt(max(1 - sine * sine, 0.0))
    else:
        at, half = prop.axis.meets(other.axis), other.half / sine
    return at - half, at + half


def _fit(point: Point, level: float, half: float, prop: Prop) -> tuple[bool, float, float] | None:
    """Whether a prop is only beside a foot, within 45° of it, and not under it; the drop to it; and its offset."""
    along, offset = prop.axis.along(point), abs(prop.axis.across(point))
    drop = level - prop.top_at(along)
    underside = prop.feet[0].level(along) if isinstance(prop, Beam) else prop.base
    if not -FLOOR_DEPTH < drop < FLOOR_DEPTH or underside > level - TOUCH:
        return None
    spread = 0.0 if isinstance(prop, Beam) else clamp(drop, 0.0, limits.OFFSET_SPREAD)
    if offset > prop.half + half + spread - TOUCH or prop.axis.beyond(along) > half + PLAN_GAP:
        return None
    return offset > prop.half + half - TOUCH, mm(max(drop, 0.0) / 50), mm(offset / 5)


def _without_spanned(wall: Wall, offers: list[_Offer], foot: Edge) -> list[_Offer]:
    """A CLT wall spans from one support that crosses under its slab to the next, and puts nothing on the slab.

    A door ends the `foot`, so no span leads past one.
    """
    crossings = [offer for offer in offers if offer.rank[0] == _CROSSING and _reaches_under(wall, offer)]
    if not crossings or not _is_a_beam(wall):
        return offers
    held = united(offer[:2] for offer in (*crossings, *(each for each in offers if each.rank[0] == _IN_LINE)))
    beside = [offer for offer in offers if offer.rank[0] == _BESIDE]
    spans = [
        (a[0], b[1]) for a, b in pairwise(held) if _can_span(wall, a[1], b[0]) and not _within(beside, [(a[1], b[0])])
    ]
    if not spans:
        return offers
    gaps = gaps_between(united(spans), foot.start, foot.end)
    left = [(a, b) for a, b in gaps if b - a > WALL_OVERHANG or (foot.start < a and b < foot.end)]
    soft = [offer for offer in offers if offer.rank[0] in (_ON_SLAB, _ON_JOISTS)]
    return [offer for offer in offers if offer not in soft] + _within(soft, left)


def _is_a_beam(wall: Wall) -> bool:
    """Whether it is checked as one where it spans. A field of panels cannot be."""
    is_in_panels = isinstance(wall.member.shape, Plate) and bool(wall.member.shape.joints)
    return wall.member.checked and wall.bears and wall.member.stated(keys.continuous) is not False and not is_in_panels


def _reaches_under(wall: Wall, offer: _Offer) -> bool:
    """Whether a crossing support lies under a wall's centre line, and not just against its face."""
    middle = wall.axis.point((offer.start + offer.end) / 2)
    return offer.part.axis.beyond(offer.part.axis.along(middle)) < TOUCH


def _can_span(wall: Wall, start: float, end: float) -> bool:
    """Whether it is far stiffer there than a slab, also beside its windows."""
    slices = [piece for piece in wall.elevation.slices if piece.start < end and start < piece.end]
    depth = min((max(high - low for low, high in piece.solids) for piece in slices), default=0.0)
    longest = min(_SPAN_OVER_HEIGHT * (wall.top - wall.base), _SPAN_OVER_STRIP * depth)
    return limits.DEEP_BEAM_SPAN < end - start < up_to(longest)


def _without_bridged(wall: Wall, offers: list[_Offer], foot: Edge) -> list[_Offer]:
    """A wall bridges a gap in the line under it, and puts nothing on the far softer slab there.

    Only a wall that is checked, and so is checked as a beam there, bridges up to twice its height.
    """
    lines = [offer for offer in offers if offer.rank[0] == _IN_LINE]
    if not lines or len(lines) == len(offers):
        return offers
    deep = _is_a_beam(wall)
    held = united((line[:2] for line in lines), max(limits.WALL_BRIDGES, deep * (2 * (wall.top - wall.base) + TOUCH)))
    free = [(a, b) for a, b in gaps_between(held, foot.start, foot.end) if b - a > WALL_OVERHANG]
    return lines + _within([offer for offer in offers if offer.rank[0] != _IN_LINE], free) if free else lines


def _best(offers: list[_Offer], foot: Edge) -> list[Support]:
    if len(offers) < 2:
        return [Support(offer.start, offer.end, (offer.part,)) for offer in offers]
    supports: list[Support] = []
    for start, end in pairwise(cuts_at((edge for offer in offers for edge in offer[:2]), foot.start, foot.end)):
        if on := _best_parts([offer for offer in offers if offer.start < (start + end) / 2 < offer.end]):
            if supports and supports[-1].on == on and supports[-1].end == start:
                start = supports.pop().start
            supports.append(Support(start, end, on))
    return supports


def _best_parts(offers: list[_Offer]) -> tuple[Part, ...]:
    """The parts of the lowest rank. A slab shares the load with the nearest wall that lies just beside the foot."""
    best = min((offer.rank for offer in offers), default=None)
    parts = tuple(dict.fromkeys(offer.part for offer in offers if offer.rank == best))
    if len(parts) == 1 and isinstance(parts[0], Slab):
        return parts + _best_parts([o for o in offers if o.rank[0] == _BESIDE and isinstance(o.part, Wall)])[:1]
    return parts


def _on_ground_between(supports: list[Support], foot: Edge) -> list[Support]:
    gaps = gaps_between([support[:2] for support in supports], foot.start, foot.end)
    ground = [Support(a, b, ()) for a, b in gaps if b - a > WALL_OVERHANG or not supports]
    return sorted(supports + ground, key=lambda support: support.start)


def _at_foot(column: Column, near: list[Part]) -> list[_Offer]:
    offers = []
    for part in near:
        if isinstance(part, Slab):
            low, high = part.underside(column.foot) - limits.LEVEL_GAP / 2, part.surface(column.foot) + FINISH_DEPTH
            if low < column.base < high and part.outline.holds(column.foot, TOUCH):
                offers.append(_Offer(0.0, 0.0, (_ON_SLAB, -mm(part.top)), part))
        elif isinstance(part, Prop) and (fit := _fit(column.foot, column.base, column.radius, part)):
            rank = _BESIDE if fit[0] else _IN_LINE, not isinstance(part, Column), _stops_short(part, column), *fit
            offers.append(_Offer(0.0, 0.0, rank, part))
    return offers


def _stops_short(line: Prop, column: Column) -> bool:
    """Whether a beam or wall ends at a column's face, as a joist does that meets the sill under it."""
    start, end = crossing(line, column)
    shift = line.axis.along(column.foot) - (start + end) / 2
    return not isinstance(line, Column) and min(end + shift, line.axis.length) - max(start + shift, 0.0) < TOUCH


def _of_column(offers: list[_Offer]) -> WallSupports:
    floors = tuple([offer.part for offer in offers if isinstance(offer.part, Slab)])
    best = _best_parts(offers)
    between_joists = len(best) > 1 and all(offer.rank[0] == _ON_JOISTS for offer in offers)
    return WallSupports((Support(0.0, 0.0, best),), floors, between_joists=between_joists)


def _lacks_a_floor(part: Wall | Column, below: WallSupports) -> bool:
    if isinstance(part, Column):
        return not below.supports[0].on
    return sum([s.end - s.start for s in below.supports]) < sum([b - a for a, b in below.piers]) - WALL_OVERHANG


def _deck_space(part: Wall | Column) -> Space:
    foot = part.axis.through(part.foot) if isinstance(part, Column) else part.axis
    return Space(foot, limits.JOIST_SPACING, limits.JOIST_SPACING, part.base - FINISH_DEPTH, part.base + TOUCH)


def _joists_beside(part: Wall | Column, near: list[Prop]) -> Iterator[_Offer]:
    """A deck that is no structure hands what stands on it to the nearest joist on each side, or to a wall."""
    point = part.foot if isinstance(part, Column) else part.middle
    lines = [line for line in near if isinstance(part, Column) or part.is_parallel_to(line)]
    for joist in (line for line in lines if isinstance(line, Beam) and line.axis.length > limits.LONGEST_BLOCKING):
        offset = joist.axis.across(point)
        for other in filter(joist.is_parallel_to, lines):
            spacing = joist.axis.spacing(other.axis, point)
            if spacing * offset > 0 and abs(offset) + SLIVER < abs(spacing) < limits.JOIST_SPACING:
                yield from _on_joists(part, (joist, other))


def _on_joists(part: Wall | Column, pair: tuple[Prop, Prop]) -> list[_Offer]:
    if isinstance(part, Column):
        point, start, end = part.foot, 0.0, 0.0
        if not all(0 < line.axis.along(point) < line.axis.length for line in pair):
            return []
    else:
        starts, ends = zip(*(part.axis.shadow(line.axis) for line in pair), strict=True)
        start, end = max(starts), min(ends)
        point = part.axis.point((start + end) / 2)
    spacing = mm(sum(abs(line.axis.across(point)) for line in pair))
    return [_Offer(start, end, (_ON_JOISTS, spacing), line) for line in pair]


def _hung_ends(parts: Parts, uprights: Mapping[Wall | Column, WallSupports]) -> dict[Wall, tuple[Support, ...]]:
    """An end with an opening or nothing under it hangs on a standing wall or column that it butts against."""
    reaches = {}
    for wall in (wall for wall in parts.walls if wall.member.substance != "finish"):
        for at in _free_ends(wall, uprights[wall]):
            end, top, size = wall.axis.through(wall.axis.point(at)), wall.top_at(at), wall.half + PLAN_GAP
            reaches[wall, at] = Space(end, size, size, top - FLOOR_DEPTH, top - TOUCH)
    carriers = [part for part, below in uprights.items() if part.bears and below.supports]
    found: dict[Wall, tuple[Support, ...]] = {}
    for (wall, at), near in parts_near(reaches, carriers).items():
        ranks = {}
        for prop in near:
            along, across = prop.axis.along(wall.axis.point(at)), prop.axis.across(wall.axis.point(at))
            beyond, beside = prop.axis.beyond(along), abs(across - clamp(across, *prop.skin))
            at_a_pier = any(a - limits.PIER_REACH < along < b + limits.PIER_REACH for a, b in uprights[prop].piers)
            is_near = max(beyond, beside) < wall.half + PLAN_GAP
            if prop.member is not wall.member and is_near and (at_a_pier or isinstance(prop, Column)):
                ranks[prop] = mm(beyond + beside), prop.member.id, abs(across)
        if ranks:
            found[wall] = (*found.get(wall, ()), Support(at, at, (min(ranks, key=ranks.__getitem__),), modelled=False))
    return found


def _free_ends(wall: Wall, below: WallSupports) -> Iterator[float]:
    held = [(max(a, c), min(b, d)) for a, b in below.piers for c, d, *_ in below.supports if a < d and c < b]
    if not held or held[0][0] > WALL_OVERHANG:
        yield 0.0
    if not held or held[-1][1] < wall.axis.length - WALL_OVERHANG:
        yield wall.axis.length
