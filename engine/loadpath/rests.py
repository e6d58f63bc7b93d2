"""What holds each beam up."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from engine.loadpath.bodies import Beam, Body, Column, Prop, Rest, Slab, Wall, spaces_of
from engine.loadpath.footings import crossing
from engine.loadpath.limits import (
    FINISH_DEPTH,
    LEVEL_GAP,
    NOISE,
    PARALLEL,
    PLAN_GAP,
    REACH,
    SLIVER,
    SMALL_HOLE,
    TOUCH,
    mm,
)
from engine.loadpath.lintels import find_lintels, solid_tops
from engine.loadpath.plan import clamp, cuts_at, near_pairs, where_between, where_positive
from engine.loadpath.structure import Structure
from engine.supports.joints import Joint

_PAD_AREA = 4.1e6


def find_rests(structure: Structure, slabs: Sequence[Slab], joints: Sequence[Joint]) -> None:
    """`slabs` are those that span."""
    beams = structure.beams
    bars: dict[str, Prop] = {body.member.id: body for body in (*beams, *structure.columns)}
    found: dict[Body, list[Rest]] = {beam: [] for beam in beams}
    for joint in joints:
        joist, carrier = bars.get(joint.joist), bars.get(joint.carrier)
        if isinstance(joist, Beam) and carrier and (carrier.bears or carrier.member.checked):
            found[joist].append(_hung(joist, carrier, joint))
    hung = {pair for joint in joints for pair in ((joint.joist, joint.carrier), (joint.carrier, joint.joist))}
    carriers: list[Body] = [*(prop for prop in structure.props() if prop.bears), *slabs]
    reaches = [beam.space(PLAN_GAP, beam.base - LEVEL_GAP, beam.top - TOUCH) for beam in beams]
    splices: list[tuple[Beam, Beam]] = []
    pierced: list[tuple[Beam, Wall]] = []
    for i, j in near_pairs(reaches, spaces_of(carriers)):
        beam, body = beams[i], carriers[j]
        if body is not beam and (beam.member.id, body.member.id) not in hung:
            found[beam] += _rests(beam, body)
            if isinstance(body, Beam) and abs(beam.axis.sine(body.axis)) < PARALLEL:
                splices.append((beam, body))
            elif isinstance(body, Wall) and (body.openings or len(body.tops) > 1):
                pierced.append((beam, body))
    for beam in beams:
        beam.rests = _merged(_without_passed_walls(beam, found[beam]))
    for beam, rest in [(beam, rest) for beam, other in splices if (rest := _splice(beam, other))]:
        beam.rests = _merged([*beam.rests, rest])
    _lay_on_pads([beam for beam in beams if beam.grounded], slabs)
    for beam in beams:
        beam.rests = _completed(beam, beam.rests)
        beam.holders = list(dict.fromkeys(body for rest in beam.rests if not rest.leans for body in rest.on))
        for wall in beam.passes:
            if isinstance(wall, Wall) and beam.is_slender:
                wall.ledgers.append(beam)
    for beam, wall in pierced:
        find_lintels(beam, wall)


def _without_passed_walls(beam: Beam, rests: list[Rest]) -> list[Rest]:
    """A beam hangs on the face of a wall that it runs beside only where it lacks supports of its own."""
    own = [rest for rest in rests if not rest.beside]
    if len(own) == len(rests) or not any(rest.modelled for rest in own):
        return rests
    first, last = min(rest.start for rest in own), max(rest.end for rest in own)
    if last - first < SMALL_HOLE:
        return rests
    overhang = max(REACH, (last - first) / 3 + NOISE)
    passed = [rest for rest in rests if rest.beside and first - overhang < rest.start and rest.end < last + overhang]
    beam.passes = list(dict.fromkeys(rest.on[0] for rest in passed))
    return [rest for rest in rests if rest not in passed]


def _hung(joist: Beam, carrier: Prop, joint: Joint) -> Rest:
    """A span runs to the centre of a header, and to the face of a column, however large."""
    at = joist.axis.along(joint.at[:2])
    if isinstance(carrier, Beam) and abs(joist.axis.sine(carrier.axis)) > 0.5:
        at = joist.axis.meets(carrier.axis)
    return Rest(at, at, (carrier,), joint)


def _splice(beam: Beam, other: Beam) -> Rest | None:
    """Of two beams that meet end to end between supports, the longer overhang rests on the shorter.

    Rafters that meet at a ridge lean on each other.
    """
    for at in (0.0, beam.axis.length):
        point = beam.axis.point(at)
        along = other.axis.along(point)
        end = 0.0 if along < other.axis.length / 2 else other.axis.length
        meets = abs(along - end) < SMALL_HOLE and abs(other.axis.across(point)) < max(beam.half, other.half)
        level = abs(beam.top_at(at) - other.top_at(end)) < min(beam.bar.depth, other.bar.depth) - TOUCH
        if not meets or not level or _overhang(beam, at) < SMALL_HOLE:
            continue
        if all(
            bar.top_at(head) > bar.top_at(bar.axis.length - head) + REACH for bar, head in ((beam, at), (other, end))
        ):
            return Rest(at, at, (other,), modelled=False, leans=True) if beam.rests else None
        if _overhang(beam, at) > _overhang(other, end) + TOUCH:
            return Rest(at, at, (other,), modelled=False)
    return None


def _overhang(beam: Beam, end: float) -> float:
    return min((abs(end - at) for rest in beam.rests for at in rest[:2]), default=math.inf)


def _lay_on_pads(beams: Sequence[Beam], slabs: Sequence[Slab]) -> None:
    """A beam at ground level stands on the pads a little way under it, and, with no other support, on a raft."""
    pads = [slab for slab in slabs if slab.grounded]
    reaches = [beam.space(0.0, beam.base - FINISH_DEPTH, beam.base) for beam in beams]
    found: dict[Beam, list[Rest]] = {}
    for i, j in near_pairs(reaches, spaces_of(pads)):
        beam, pad = beams[i], pads[j]
        if not beam.rests or pad.outline.area < _PAD_AREA:
            found.setdefault(beam, []).extend(r._replace(modelled=False) for r in _on_slab(beam, pad, FINISH_DEPTH))
    for beam, rests in found.items():
        beam.rests = _merged(beam.rests + rests)


def _rests(beam: Beam, body: Body) -> Iterator[Rest]:
    if isinstance(body, Slab):
        yield from _on_slab(beam, body, LEVEL_GAP)
    elif isinstance(body, Prop):
        if abs(beam.axis.sine(body.axis)) < PARALLEL and not isinstance(body, Column):
            yield from _along(beam, body)
        elif rest := _across(beam, body):
            yield rest


def _on_slab(beam: Beam, slab: Slab, gap: float) -> Iterator[Rest]:
    if any(seat.body is beam for seat in slab.seats):
        return
    for start, end in slab.outline.clip(beam.axis, TOUCH):
        clear = [beam.feet[0].level(at) - slab.surface(beam.axis.point(at)) for at in (start, end)]
        a, b = where_between(start, end, clear, -slab.plate.thickness / 2, gap)
        if b > a + SLIVER:
            yield _lying(a, b, slab, modelled=True)


def _along(beam: Beam, body: Prop) -> Iterator[Rest]:
    """On a wall or beam in line with it, in a wall, or fixed to a wall's face."""
    start, end = beam.axis.shadow(body.axis)
    if end - start < -PLAN_GAP:
        return
    offset = body.axis.across(beam.axis.point((start + end) / 2))
    over = abs(offset) < body.half + beam.half - TOUCH
    beside = body.skin[0] - beam.half - PLAN_GAP < offset < body.skin[1] + beam.half + PLAN_GAP
    if not (beside if isinstance(body, Wall) else over):
        return
    for top in solid_tops(beam, body) if over and isinstance(body, Wall) and body.openings else body.tops:
        ends = sorted(beam.axis.along(body.axis.point(at)) for at in top[:2])
        a, b = max(ends[0], 0.0), min(ends[1], beam.axis.length)
        if b - a < TOUCH:
            # A lintel beam that stops at the side of its opening.
            at = clamp((a + b) / 2, 0.0, beam.axis.length)
            if (
                b - a > -PLAN_GAP
                and over
                and isinstance(body, Wall)
                and _holds(beam, at, body, top.level(body.axis.along(beam.axis.point(at))), butts=True)
            ):
                yield Rest(at, at, (body,), modelled=False)
            continue
        levels = [top.level(body.axis.along(beam.axis.point(at))) for at in (a, b)]
        gaps = [beam.feet[0].level(at) - level for at, level in zip((a, b), levels, strict=True)]
        play = LEVEL_GAP if over else -TOUCH
        a, b = where_positive(a, b, play - gaps[0], play - gaps[1])
        middle = (a + b) / 2
        level = top.level(body.axis.along(beam.axis.point(middle)))
        if b > a and _holds(beam, middle, body, level, butts=False):
            gap = beam.feet[0].level(middle) - level
            at_face = isinstance(body, Wall) and gap < -TOUCH and abs(offset) > body.half + TOUCH
            yield _lying(a, b, body, modelled=over)._replace(beside=at_face or not over, short=gap > TOUCH)


def _lying(start: float, end: float, body: Body, modelled: bool) -> Rest:
    if end - start < REACH:
        start = end = (start + end) / 2
    return Rest(start, end, (body,), modelled=modelled)


def _across(beam: Beam, body: Prop) -> Rest | None:
    """Over a wall, beam or column, let into it, or ending at its face."""
    start, end = crossing(beam, body)
    at, length = (start + end) / 2, beam.axis.length
    reach = PLAN_GAP + (max(-body.skin[0], body.skin[1]) - body.half)
    if start > length + reach or end < -reach:
        return None
    point = beam.axis.point(at)
    along = body.axis.along(point)
    if isinstance(body, Column):
        if (
            abs(beam.axis.across(body.axis.point(body.axis.length / 2)))
            > beam.half + max(body.half, body.axis.length / 2) + TOUCH
        ):
            return None
    elif not -beam.half + TOUCH < along < body.axis.length + beam.half - TOUCH:
        return None
    butts = min(end, length) - max(start, 0.0) < TOUCH
    under, top = clamp(at, 0.0, length), body.top_at(along)
    if not _holds(beam, under, body, top, butts):
        return None
    short = top < beam.feet[0].level(under) - TOUCH - _fall(beam, body)
    return Rest(at, at, (body,), modelled=not butts, short=short)


def _fall(beam: Beam, body: Prop) -> float:
    """How far a sloping beam falls from a support's centre to its face."""
    return abs(beam.feet[0].end_level - beam.feet[0].start_level) / beam.axis.length * body.half


def _holds(beam: Beam, at: float, body: Prop, top: float, butts: bool) -> bool:
    """Whether a body, whose top is at this level, starts below the beam and reaches it."""
    foot, head = beam.feet[0].level(at), beam.tops[0].level(at)
    fall = _fall(beam, body)
    if top < foot - LEVEL_GAP - fall:
        return False
    if not isinstance(body, Beam):
        return body.base < foot - LEVEL_GAP
    along = body.axis.along(beam.axis.point(at))
    under = body.feet[0].level(along)
    if (under + top) / 2 < foot + (head - foot) / 4 and top < head - TOUCH:
        return not butts or top > foot - TOUCH - fall
    # Of two beams that pass through each other, the deeper one carries.
    through = REACH < at < beam.axis.length - REACH and REACH < along < body.axis.length - REACH
    return through and under < foot + TOUCH and top - under > head - foot + TOUCH


def _merged(rests: list[Rest]) -> list[Rest]:
    """In order, with one rest in each place: a connector, else the highest modelled bearing."""
    beds = _beds([rest for rest in rests if rest.end > rest.start])
    points = sorted((rest for rest in rests if rest.end == rest.start), key=lambda rest: rest.start)
    groups: list[list[Rest]] = []
    for rest in points:
        if not rest.joint and any(bed.start - SMALL_HOLE < rest.start < bed.end + SMALL_HOLE for bed in beds):
            continue
        close = groups and rest.start - groups[-1][-1].start < SMALL_HOLE
        if close and not (rest.joint and any(other.joint for other in groups[-1])):
            groups[-1].append(rest)
        else:
            groups.append([rest])
    merged = []
    for group in groups:
        if len(group) == 1 and len(group[0].on) == 1:
            merged.append(group[0])
            continue
        best = [rest for rest in group if _rank(rest) == min(map(_rank, group))]
        at = sum(rest.start for rest in best) / len(best)
        merged.append(best[0]._replace(start=at, end=at, on=tuple(dict.fromkeys(rest.on[0] for rest in best))))
    for rest in merged:  # A bed stops short of a connector.
        beds = [_cut_back(bed, rest.start) for bed in beds]
    return sorted(merged + beds, key=lambda rest: rest.start)


def _cut_back(bed: Rest, at: float) -> Rest:
    if not bed.start - TOUCH < at < bed.end + TOUCH:
        return bed
    if at < (bed.start + bed.end) / 2:
        return bed._replace(start=min(at + LEVEL_GAP, bed.end))
    return bed._replace(end=max(at - LEVEL_GAP, bed.start))


def _rank(rest: Rest) -> tuple[bool, bool, bool, bool, float]:
    body = rest.on[0]
    height = mm(body.top) * isinstance(body, Beam)
    return rest.joint is None, not rest.modelled, rest.short, isinstance(body, Slab), -height


def _beds(rests: list[Rest]) -> list[Rest]:
    """Stretches that do not overlap, each on the best of the bodies under it."""
    if len(rests) < 2:
        return rests
    beds: list[Rest] = []
    edges = [edge for rest in rests for edge in rest[:2]]
    for start, end in pairwise(cuts_at(edges, min(edges), max(edges))):
        if here := [rest for rest in rests if rest.start < (start + end) / 2 < rest.end]:
            best = [rest for rest in here if _rank(rest) == min(map(_rank, here))]
            on = tuple(dict.fromkeys(rest.on[0] for rest in best))
            if beds and beds[-1].on == on and beds[-1].end == start:
                start = beds.pop().start
            beds.append(best[0]._replace(start=start, end=end, on=on))
    return beds


def _completed(beam: Beam, rests: list[Rest]) -> list[Rest]:
    """A beam on fewer than two supports is taken to have one at each end that is free."""
    if len(rests) > 1 or any(rest.end > rest.start for rest in rests):
        return rests
    length = beam.axis.length
    ends = [at for at in (0.0, length) if all(abs(at - rest.start) > min(REACH, length / 2 - TOUCH) for rest in rests)]
    return sorted([*rests, *(Rest(at, at, (), modelled=False) for at in ends)], key=lambda rest: rest.start)
