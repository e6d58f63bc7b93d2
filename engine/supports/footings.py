"""What each wall and column stands on."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.geometry import Axis, Point, Range, Space, clamp, cuts_at, gaps_between, near_pairs, united, where_between
from engine.geometry.elevation import Edge
from engine.geometry.tolerance import mm
from engine.supports import limits
from engine.supports.contacts import Support
from engine.supports.limits import FINISH_DEPTH, FLOOR_DEPTH, PARALLEL, PLAN_GAP, SLIVER, TOUCH, WALL_OVERHANG
from engine.supports.openings import openings_and_piers
from engine.supports.parts import Beam, Column, Part, Parts, Prop, Slab, Wall, spaces_of
from engine.supports.structure import Footing, Structure

_IN_LINE, _ON_SLAB, _ON_JOISTS, _CROSSING, _BESIDE = range(5)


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
    grounded = {
        part
        for part in (*parts.props, *parts.slabs)
        if part.base < lowest + limits.GROUND_DEPTH
        or (part.member.substance in ("concrete", "masonry") and part.base < timber - limits.LEVEL_GAP)
    }
    # Where a slab shows the ground to lie well under a wall or column, that one does not stand on the ground.
    raised = [part for part in uprights if part in grounded and part.base > lowest + FINISH_DEPTH]
    feet = [part.space(0.0, part.base - limits.GROUND_DEPTH, part.base + FINISH_DEPTH) for part in raised]
    drops: dict[Part, list[float]] = defaultdict(list)
    for i, j in near_pairs(feet, spaces_of(parts.slabs)):
        if parts.slabs[j].outline.holds(raised[i].middle, TOUCH):
            drops[raised[i]].append(raised[i].base - parts.slabs[j].surface(raised[i].middle))
    return frozenset(grounded - {part for part, found in drops.items() if min(found) >= FINISH_DEPTH})


def _uprights(parts: Parts) -> list[Part]:
    return [part for part in (*parts.walls, *parts.columns) if part.member.substance != "finish"]


def _lowest(parts: Parts) -> float:
    return min((part.base for part in _uprights(parts) or (*parts.props, *parts.slabs)), default=0.0)


def find_footings(structure: Structure) -> dict[Wall | Column, Footing]:
    parts, lowest = structure.parts, _lowest(structure.parts)
    standing: list[Wall | Column] = [*parts.walls, *parts.columns]
    carriers: list[Part] = [*(prop for prop in parts.props if prop.bears), *structure.spanning_slabs]
    under: dict[Wall | Column, list[Part]] = {part: [] for part in standing}
    tops = [part.space(0.0, part.lowest_top if isinstance(part, Prop) else part.base, part.top) for part in carriers]
    for i, j in near_pairs([_foot_space(part) for part in standing], tops):
        if standing[i].member is not carriers[j].member:
            under[standing[i]].append(carriers[j])
    found = {}
    for part, near in under.items():
        floors = []
        if part.base < lowest + FINISH_DEPTH:
            # Nothing is lower, so sills and ground slabs only pass its load on to the foundations.
            floors = [slab for slab in near if isinstance(slab, Slab) and not structure.slabs[slab].contacts]
            near = [slab for slab in near if isinstance(slab, Slab) and structure.slabs[slab].contacts]
        is_grounded = part in structure.grounded
        footing = _of_wall(part, near, is_grounded) if isinstance(part, Wall) else _of_column(part, near)
        found[part] = footing._replace(floors=(*floors, *footing.floors)) if floors else footing
    lacking = [part for part in standing if part not in structure.grounded and _lacks_a_floor(part, found[part])]
    for part, offers in _joists_beside(lacking, parts).items():
        found[part] = _on_joists(part, found[part], under[part], offers)
    return found | {wall: found[wall]._replace(hung_ends=ends) for wall, ends in _hung_ends(parts, found).items()}


def _foot_space(part: Wall | Column) -> Space:
    if isinstance(part, Column):
        size = part.radius + limits.OFFSET_SPREAD
        return Space(part.axis.through(part.foot), size, size, part.base - FLOOR_DEPTH, part.base + FLOOR_DEPTH)
    highest = max([max(edge[2:]) for edge in part.feet])
    return Space(part.axis, part.half + limits.OFFSET_SPREAD, PLAN_GAP, part.base - FLOOR_DEPTH, highest + FLOOR_DEPTH)


def _of_wall(wall: Wall, near: list[Part], is_grounded: bool, joists: Sequence[_Offer] = ()) -> Footing:
    doors, supports = [], []
    floors: list[Slab] = []
    for foot in wall.feet:
        offers = _offers(wall, foot, near)
        floors += [offer.part for offer in offers if isinstance(offer.part, Slab)]
        raised = min(foot[2:]) > wall.base + limits.RAISED_FOOT
        decked = (o._replace(start=max(o.start, foot.start), end=min(o.end, foot.end)) for o in joists if not raised)
        offers += (offer for offer in decked if offer.end - offer.start > SLIVER)
        best = _best(_without_bridged(wall, offers, foot), foot)
        if raised and sum(support.end - support.start for support in best) < (foot.end - foot.start) / 2:
            doors.append((foot.start, foot.end))
        else:
            supports += _on_ground_between(best, foot) if is_grounded else best
    openings, piers = openings_and_piers(wall.elevation, tuple(doors), wall.base)
    return Footing(tuple(supports), tuple(dict.fromkeys(floors)), openings, piers)


def _is_in_line(wall: Wall, prop: Prop) -> bool:
    return abs(wall.axis.sine(prop.axis)) < PARALLEL and not isinstance(prop, Column)


def _offers(wall: Wall, foot: Edge, near: list[Part]) -> list[_Offer]:
    """What crosses under it only matters where no line holds it from end to end."""
    low, high = min(foot[2:]) - FLOOR_DEPTH, max(foot[2:]) + TOUCH
    first, last = foot.start + WALL_OVERHANG, foot.end - WALL_OVERHANG
    level = [part for part in near if part.top > low and part.base < high]
    offers: list[_Offer] = []
    for crosswise in (False, True):
        parts = (part for part in level if crosswise == (isinstance(part, Prop) and not _is_in_line(wall, part)))
        offers += [offer for part in parts for offer in _under(wall, foot, part) if offer.end - offer.start > SLIVER]
        if any(offer.rank[0] == _IN_LINE and offer.start < first and offer.end > last for offer in offers):
            break
    return offers


def _under(wall: Wall, foot: Edge, part: Part) -> Iterator[_Offer]:
    if isinstance(part, Slab):
        for start, end in part.outline.clip(wall.axis, TOUCH):
            start, end = _on_slab(wall, foot, part, max(start, foot.start), min(end, foot.end))
            yield _Offer(start, end, (_ON_SLAB, -mm(part.top), 0.0), part)
    elif isinstance(part, Prop):
        in_line = _is_in_line(wall, part)
        for low, high in _in_reach(wall, foot, part) if in_line else (crossing(wall, part),):
            start, end = max(low, foot.start), min(high, foot.end)
            middle = (start + end) / 2
            if end > start and (fit := _fit(wall.axis.point(middle), foot.level(middle), wall.half, part)):
                beside, *nearness = fit
                yield _Offer(start, end, (_BESIDE if beside else _IN_LINE if in_line else _CROSSING, *nearness), part)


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


def _on_slab(wall: Wall, foot: Edge, slab: Slab, start: float, end: float) -> Range:
    if end <= start:
        return start, end
    clear = [foot.level(at) - slab.surface(wall.axis.point(at)) for at in (start, end)]
    sunk = slab.plate.thickness / slab.plate.normal[2] + limits.LEVEL_GAP / 2
    return where_between(start, end, clear, -sunk, FINISH_DEPTH)


def _fit(point: Point, level: float, half: float, prop: Prop) -> tuple[bool, float, float] | None:
    """Whether a prop is only beside a foot, within 45° of it, and not under it; the drop to it; and its offset."""
    along, offset = prop.axis.along(point), abs(prop.axis.across(point))
    drop = level - prop.top_at(along)
    if not -FLOOR_DEPTH < drop < FLOOR_DEPTH or prop.base > level - TOUCH:
        return None
    if isinstance(prop, Beam) and prop.feet[0].level(along) > level - TOUCH:
        return None
    spread = 0.0 if isinstance(prop, Beam) else clamp(drop, 0.0, limits.OFFSET_SPREAD)
    if offset > prop.half + half + spread - TOUCH or prop.axis.beyond(along) > half + PLAN_GAP:
        return None
    return offset > prop.half + half - TOUCH, mm(max(drop, 0.0) / 50), mm(offset / 5)


def _without_bridged(wall: Wall, offers: list[_Offer], foot: Edge) -> list[_Offer]:
    """A wall bridges a gap in the line under it, and puts nothing on the far softer slab there.

    Only a wall that is checked, and so is checked as a beam there, bridges up to twice its height.
    """
    lines = [offer for offer in offers if offer.rank[0] == _IN_LINE]
    if not lines or len(lines) == len(offers):
        return offers
    deep = wall.member.checked and wall.bears
    held = united((line[:2] for line in lines), max(limits.WALL_BRIDGES, deep * (2 * (wall.top - wall.base) + TOUCH)))
    free = [(a, b) for a, b in gaps_between(held, foot.start, foot.end) if b - a > WALL_OVERHANG]
    others = (offer for offer in offers if offer.rank[0] != _IN_LINE)
    rest = (o._replace(start=max(o.start, a), end=min(o.end, b)) for o in others for a, b in free)
    return lines + [offer for offer in rest if offer.end - offer.start > SLIVER]


def _best(offers: list[_Offer], foot: Edge) -> list[Support]:
    if len(offers) < 2:
        return [Support(offer.start, offer.end, (offer.part,)) for offer in offers]
    supports: list[Support] = []
    for start, end in pairwise(cuts_at((edge for offer in offers for edge in offer[:2]), foot.start, foot.end)):
        if on := _first([offer for offer in offers if offer.start < (start + end) / 2 < offer.end]):
            if supports and supports[-1].on == on and supports[-1].end == start:
                start = supports.pop().start
            supports.append(Support(start, end, on))
    return supports


def _first(offers: list[_Offer]) -> tuple[Part, ...]:
    """The parts of the lowest rank."""
    best = min((offer.rank for offer in offers), default=None)
    return tuple(dict.fromkeys(offer.part for offer in offers if offer.rank == best))


def _on_ground_between(supports: list[Support], foot: Edge) -> list[Support]:
    gaps = gaps_between([support[:2] for support in supports], foot.start, foot.end)
    ground = [Support(a, b, ()) for a, b in gaps if b - a > WALL_OVERHANG or not supports]
    return sorted(supports + ground, key=lambda support: support.start)


def _of_column(column: Column, near: list[Part]) -> Footing:
    offers, floors = [], []
    for part in near:
        if isinstance(part, Prop):
            if fit := _fit(column.foot, column.base, column.radius, part):
                rank = _BESIDE if fit[0] else _IN_LINE, not isinstance(part, Column), *fit
                offers.append(_Offer(0.0, 0.0, rank, part))
        elif isinstance(part, Slab) and _stands_on(column, part):
            offers.append(_Offer(0.0, 0.0, (_ON_SLAB, -mm(part.top)), part))
            floors.append(part)
    return Footing((Support(0.0, 0.0, _first(offers)),), tuple(floors))


def _stands_on(column: Column, slab: Slab) -> bool:
    low, high = slab.underside(column.foot) - limits.LEVEL_GAP / 2, slab.surface(column.foot) + FINISH_DEPTH
    return low < column.base < high and slab.outline.holds(column.foot, TOUCH)


def _lacks_a_floor(part: Wall | Column, footing: Footing) -> bool:
    if isinstance(part, Column):
        return not footing.supports[0].on
    return sum(s.end - s.start for s in footing.supports) < sum(b - a for a, b in footing.piers) - WALL_OVERHANG


def _joists_beside(standing: list[Wall | Column], parts: Parts) -> dict[Wall | Column, list[_Offer]]:
    """A deck that is no structure hands what stands on it to the nearest joist on each side, or to a wall."""
    lines: list[Prop] = [line for line in (*parts.beams, *parts.walls) if line.bears]
    feet, reach = [p.axis.through(p.foot) if isinstance(p, Column) else p.axis for p in standing], limits.JOIST_SPACING
    spaces = [
        Space(f, reach, reach, p.base - FINISH_DEPTH, p.base + TOUCH) for f, p in zip(feet, standing, strict=True)
    ]
    near: dict[int, list[Prop]] = defaultdict(list)
    for i, j in near_pairs(spaces, [line.space(0.0, line.top, line.top) for line in lines]):
        if isinstance(standing[i], Column) or abs(standing[i].axis.sine(lines[j].axis)) < PARALLEL:
            near[i].append(lines[j])
    offers: dict[Wall | Column, list[_Offer]] = defaultdict(list)
    for i, found in near.items():
        point = feet[i].point(feet[i].length / 2)
        for joist in (line for line in found if isinstance(line, Beam) and line.axis.length > limits.LONGEST_BLOCKING):
            offset = joist.axis.across(point)
            for other in (line for line in found if abs(joist.axis.sine(line.axis)) < PARALLEL):
                spacing = joist.axis.spacing(other.axis, point)
                if spacing * offset > 0 and abs(offset) + SLIVER < abs(spacing) < reach:
                    offers[standing[i]] += _between(standing[i], (joist, other))
    return {part: list(dict.fromkeys(found)) for part, found in offers.items() if found}


def _between(part: Wall | Column, pair: tuple[Prop, Prop]) -> list[_Offer]:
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


def _on_joists(part: Wall | Column, footing: Footing, near: list[Part], offers: list[_Offer]) -> Footing:
    if isinstance(part, Column):
        return footing._replace(supports=(Support(0.0, 0.0, _first(offers)),))
    footing, joists = _of_wall(part, near, False, offers), {offer.part for offer in offers}
    return footing._replace(between_joists=any(len(s.on) > 1 and joists.issuperset(s.on) for s in footing.supports))


def _hung_ends(parts: Parts, footings: Mapping[Wall | Column, Footing]) -> dict[Wall, tuple[Support, ...]]:
    """An end with an opening or nothing under it hangs on a standing wall or column that it butts against."""
    ends = [(w, at) for w in parts.walls if w.member.substance != "finish" for at in _free_ends(w, footings[w])]
    carriers = [part for part, footing in footings.items() if part.bears and footing.supports]
    spaces = []
    for wall, at in ends:
        top, size = wall.top_at(at), wall.half + PLAN_GAP
        spaces.append(Space(wall.axis.through(wall.axis.point(at)), size, size, top - FLOOR_DEPTH, top - TOUCH))
    choices: dict[tuple[Wall, float], list[tuple[float, str, float, Prop]]] = defaultdict(list)
    for i, j in near_pairs(spaces, spaces_of(carriers)):
        (wall, at), prop = ends[i], carriers[j]
        along, across = prop.axis.along(wall.axis.point(at)), prop.axis.across(wall.axis.point(at))
        beyond, beside = prop.axis.beyond(along), abs(across - clamp(across, *prop.skin))
        at_a_pier = any(a - limits.PIER_REACH < along < b + limits.PIER_REACH for a, b in footings[prop].piers)
        is_near = max(beyond, beside) < wall.half + PLAN_GAP
        if prop.member is not wall.member and is_near and (at_a_pier or isinstance(prop, Column)):
            choices[wall, at].append((mm(beyond + beside), prop.member.id, abs(across), prop))
    found: dict[Wall, tuple[Support, ...]] = defaultdict(tuple)
    for (wall, at), options in choices.items():
        found[wall] += (Support(at, at, (min(options, key=lambda option: option[:3])[3],), modelled=False),)
    return found


def _free_ends(wall: Wall, footing: Footing) -> Iterator[float]:
    pairs = ((a, b, support) for a, b in footing.piers for support in footing.supports)
    held = [(max(a, s.start), min(b, s.end)) for a, b, s in pairs if a < s.end and s.start < b]
    if not held or held[0][0] > WALL_OVERHANG:
        yield 0.0
    if not held or held[-1][1] < wall.axis.length - WALL_OVERHANG:
        yield wall.axis.length
