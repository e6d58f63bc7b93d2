"""What holds each beam up."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import cast

from engine.geometry import Opening, clamp, cuts_at, mm, united, up_to, where_positive
from engine.supports import limits
from engine.supports.contacts import Support
from engine.supports.hanging import relieved_by_doubtful, unless_bedded, with_edge_boards
from engine.supports.knees import with_knee_braces
from engine.supports.limits import BEAM_OVERHANG, LEVEL_GAP, ONE_SUPPORT, PLAN_GAP, TOUCH
from engine.supports.openings import bridged, solid_tops
from engine.supports.parts import Beam, Column, Part, Prop, Slab, Wall, parts_near
from engine.supports.seats import is_on_post, is_seated
from engine.supports.structure import BeamSupports, Structure
from engine.supports.walls import crossing

Held = Mapping[Beam, list[Support]]
_SQUARE_ENOUGH = 0.5  # The sine of 30°. A joist that meets its header at a flatter angle spans to the face.


def find_beam_supports(structure: Structure) -> dict[Beam, BeamSupports]:
    hung, near = _hung(structure), _near(structure)
    held, met, passes, result = {}, {}, {}, {}
    for beam, parts in near.items():
        bearings = [support for part in parts for support in _on(beam, part, structure)]
        bearings = _posts_first(beam, _short_beds_as_points(bearings))
        met[beam] = [] if beam in structure.grounded else hung[beam] + bearings
        found = [support for support in hung[beam] if not is_seated(beam, support, bearings)] + bearings
        found = unless_bedded(beam, found)
        passed = _passed_walls(found)
        merged = _without_grazed_ends(_merged([support for support in found if support not in passed]))
        held[beam] = _ending_on_posts(beam, merged, bearings)
        passes[beam] = tuple(dict.fromkeys(support.on[0] for support in passed))
    splices = [(beam, splice) for beam in held for other in near[beam] if (splice := _splice(beam, other, held))]
    for beam, splice in splices:
        held[beam] = _merged([*held[beam], splice])
    held |= _on_pads(structure, held)
    held |= {**_on_the_ground(structure, held), **with_knee_braces(structure.knees, held)}
    held |= with_edge_boards(held)
    for beam, parts in near.items():
        supports = _completed(beam, held[beam])
        walls = [(wall, structure.uprights[wall].openings) for wall in parts if isinstance(wall, Wall)]
        lintel_of = tuple((wall, each) for wall, openings in walls for each in bridged(beam, supports, wall, openings))
        relieves = tuple(dict.fromkeys(relieved_by_doubtful(beam, met[beam], supports)))
        result[beam] = BeamSupports(beam, supports, passes[beam], lintel_of, relieves)
    return result


def lies_all_along(held: BeamSupports) -> bool:
    """Whether it is a sill or plate: it lies on a wall, beam or slab, and neither spans a gap nor overhangs."""
    beam, supports = held.beam, held.supports
    overhang = max(supports[0].start, beam.axis.length - supports[-1].end)
    is_free = held.longest_span > ONE_SUPPORT or overhang > beam.bar.depth + TOUCH
    return not is_free and any(each.is_bed for each in supports) and all(each.on or each.is_bed for each in supports)


def _hung(structure: Structure) -> Held:
    """The connectors. A span runs to the centre of a header, and to the face of a column, however large."""
    bars: dict[str, Prop] = {bar.member.id: bar for bar in (*structure.parts.beams, *structure.parts.columns)}
    found = defaultdict(list)
    for joint in structure.joints.hung:
        joist, carrier = bars.get(joint.joist), bars.get(joint.carrier)
        if isinstance(joist, Beam) and carrier and (carrier.bears or carrier.member.checked):
            on_header = isinstance(carrier, Beam) and abs(joist.axis.sine(carrier.axis)) > _SQUARE_ENOUGH
            at = joist.axis.meets(carrier.axis) if on_header else joist.axis.along(joint.at[:2])
            found[joist].append(Support(at, at, (carrier,), joint))
    return found


def _near(structure: Structure) -> dict[Beam, list[Part]]:
    """What each beam may bear on: not what it has a joint with."""
    hung = {pair for j in structure.joints.hung for pair in ((j.joist, j.carrier), (j.carrier, j.joist))}
    reaches = {beam: beam.space(PLAN_GAP, beam.base - LEVEL_GAP, beam.top - TOUCH) for beam in structure.parts.beams}
    return {
        beam: [part for part in near if part is not beam and (beam.member.id, part.member.id) not in hung]
        for beam, near in parts_near(reaches, structure.carriers).items()
    }


def _posts_first(beam: Beam, supports: list[Support]) -> list[Support]:
    """A post takes the place of the wall that it stands in or near, unless that wall is checked too."""
    posts = [support.start for support in supports if is_on_post(beam, support)]

    def gives_way(support: Support) -> bool:
        is_unchecked_wall = isinstance(support.on[0], Wall) and not support.on[0].member.checked
        return is_unchecked_wall and not support.is_bed and any(abs(support.start - at) < ONE_SUPPORT for at in posts)

    return [support for support in supports if not gives_way(support)] if posts else supports


def _without_grazed_ends(supports: list[Support]) -> list[Support]:
    """An end that only touches the edge of another beam overhangs the bearing near it, and is not clamped."""

    def grazes(end: Support, near: Support) -> bool:
        touches = not end.modelled and not end.is_bed and isinstance(end.on[0], Beam)
        return touches and near.modelled and not near.is_bed and abs(near.start - end.start) < BEAM_OVERHANG

    if len(supports) < 3:
        return supports
    kept = supports[grazes(*supports[:2]) : len(supports) - grazes(supports[-1], supports[-2])]
    return kept if len(kept) > 1 else supports


def _ending_on_posts(beam: Beam, supports: list[Support], bearings: list[Support]) -> list[Support]:
    """Where a beam leaves the wall that it lies along, a post under that end takes the reaction of the span."""
    if not any(support.is_bed for support in supports):
        return supports
    result = list(supports)
    for post in (support for support in bearings if is_on_post(beam, support)):
        start, end = crossing(beam, cast(Column, post.on[0]))
        for i, bed in enumerate(result):
            if not bed.is_bed or not isinstance(bed.on[0], Wall):
                continue
            before = result[i - 1].end if i else 0.0
            after = result[i + 1].start if i + 1 < len(result) else beam.axis.length
            seat = post._replace(start=start, end=end)
            if abs(post.start - bed.start) < ONE_SUPPORT < start - before and end < bed.end:
                result[i : i + 1] = seat, bed._replace(start=max(end, bed.start))
                break
            if abs(post.start - bed.end) < ONE_SUPPORT < after - end and bed.start < start:
                result[i : i + 1] = bed._replace(end=min(start, bed.end)), seat
                break
    return result


def _on_the_ground(structure: Structure, held: Held) -> dict[Beam, list[Support]]:
    """A sole plate under the lowest posts or walls, with nothing under it in the model, lies on the ground."""
    lowest = (below for part, below in structure.uprights.items() if part in structure.grounded)
    soles = {part for below in lowest for support in below.supports for part in support.on}
    bare = (beam for beam, supports in held.items() if not supports and beam in structure.grounded)
    return {beam: [Support(0.0, beam.axis.length, ())] for beam in bare if beam in soles}


def _passed_walls(supports: list[Support]) -> list[Support]:
    """A beam hangs on the face of a wall that it runs beside only where it lacks supports of its own."""
    own = [support for support in supports if not support.beside]
    if len(own) == len(supports) or not any(support.modelled for support in own):
        return []
    first, last = min(support.start for support in own), max(support.end for support in own)
    overhang = max(BEAM_OVERHANG, up_to((last - first) / 3))
    within = [each for each in supports if each.beside and first - overhang < each.start and each.end < last + overhang]
    return within if last - first >= ONE_SUPPORT else []


def _splice(beam: Beam, other: Part, held: Held) -> Support | None:
    """Of two beams that meet end to end between supports, the longer overhang rests on the shorter.

    Rafters that meet at a ridge lean on each other.
    """
    if not isinstance(other, Beam) or not beam.is_parallel_to(other):
        return None
    for at in (0.0, beam.axis.length):
        point = beam.axis.point(at)
        along = other.axis.along(point)
        end = 0.0 if along < other.axis.length / 2 else other.axis.length
        meets = abs(along - end) < limits.SPLICE_GAP and abs(other.axis.across(point)) < max(beam.half, other.half)
        level = abs(beam.top_at(at) - other.top_at(end)) < min(beam.bar.depth, other.bar.depth) - TOUCH
        if not meets or not level or _overhang(held[beam], at) < limits.SPLICED_OVERHANG:
            continue
        rises = (bar.top_at(head) - bar.top_at(bar.axis.length - head) for bar, head in ((beam, at), (other, end)))
        if min(rises) > limits.RIDGE_RISE:
            return Support(at, at, (other,), modelled=False, leans=True) if held[beam] else None
        if _overhang(held[beam], at) > _overhang(held[other], end) + TOUCH:
            return Support(at, at, (other,), modelled=False)
    return None


def _overhang(supports: list[Support], end: float) -> float:
    return min((abs(end - at) for support in supports for at in support[:2]), default=math.inf)


def _on_pads(structure: Structure, held: Held) -> Held:
    """A beam at ground level stands on the pads a little way under it, and, with no other support, on a raft."""
    beams = [beam for beam in held if beam in structure.grounded]
    reaches = {beam: beam.space(0.0, beam.base - limits.PAD_DROP, beam.base) for beam in beams}
    found = {}
    for beam, slabs in parts_near(reaches, [s for s in structure.spanning_slabs if s in structure.grounded]).items():
        if pads := [slab for slab in slabs if not held[beam] or slab.outline.area < limits.PAD_AREA]:
            under = (support for pad in pads for support in _on_slab(beam, pad, limits.PAD_DROP, structure))
            found[beam] = _merged(unless_bedded(beam, held[beam] + [each._replace(modelled=False) for each in under]))
    return found


def _on(beam: Beam, part: Part, structure: Structure) -> Iterator[Support]:
    if isinstance(part, Slab):
        yield from _on_slab(beam, part, LEVEL_GAP, structure)
    elif isinstance(part, Prop) and beam.is_parallel_to(part):
        yield from _along(beam, part, structure.uprights[part].openings if isinstance(part, Wall) else ())
    elif isinstance(part, Prop) and (support := _across(beam, part)):
        yield support


def _on_slab(beam: Beam, slab: Slab, gap: float, structure: Structure) -> Iterator[Support]:
    if not any(contact.lower is beam for contact in structure.slabs[slab].contacts):
        stretches = slab.stretches_under(beam.axis, beam.feet[0], slab.plate.thickness / 2, gap)
        yield from (_lying(start, end, slab) for start, end in stretches if end > start + limits.SLIVER)


def _along(beam: Beam, prop: Prop, openings: Sequence[Opening]) -> Iterator[Support]:
    """On a wall or beam in line with it, in a wall, or fixed to a wall's face."""
    start, end = beam.axis.shadow(prop.axis)
    if end - start < -PLAN_GAP:
        return
    offset, is_wall = prop.axis.across(beam.axis.point((start + end) / 2)), isinstance(prop, Wall)
    over = abs(offset) < prop.half + beam.half - TOUCH
    beside = prop.skin[0] - beam.half - PLAN_GAP < offset < prop.skin[1] + beam.half + PLAN_GAP
    if not (beside if is_wall else over):
        return
    for top in solid_tops(beam, prop, openings) if over and openings and isinstance(prop, Wall) else prop.tops:
        ends = sorted(beam.axis.along(prop.axis.point(at)) for at in top[:2])
        a, b = max(ends[0], 0.0), min(ends[1], beam.axis.length)
        if b - a < TOUCH:
            # A lintel beam that stops at the side of its opening.
            at = clamp((a + b) / 2, 0.0, beam.axis.length)
            level = top.level(prop.axis.along(beam.axis.point(at)))
            if b - a > -PLAN_GAP and over and is_wall and _holds(beam, at, prop, level, butts=True):
                yield Support(at, at, (prop,), modelled=False)
            continue
        gaps = [beam.feet[0].level(at) - top.level(prop.axis.along(beam.axis.point(at))) for at in (a, b)]
        play = LEVEL_GAP if over else -TOUCH
        a, b = where_positive(a, b, play - gaps[0], play - gaps[1])
        middle = (a + b) / 2
        level = top.level(prop.axis.along(beam.axis.point(middle)))
        if b > a and _holds(beam, middle, prop, level, butts=False):
            gap = beam.feet[0].level(middle) - level
            at_face = is_wall and gap < -TOUCH and abs(offset) > prop.half + TOUCH
            yield Support(a, b, (prop,), modelled=over, beside=at_face or not over, short=gap > TOUCH)


def _short_beds_as_points(supports: list[Support]) -> list[Support]:
    """A short stretch of a wall or beam is a support at its middle, unless it continues a bed on another."""
    if not (short := [each for each in supports if each.is_bed and each.end - each.start < limits.LEAST_BED]):
        return supports
    beds = [each for each in supports if each.is_bed and each.modelled and not each.beside]
    points = {each for each in short if each not in beds or not _continues(each, beds)}
    return [each._replace(start=(at := sum(each[:2]) / 2), end=at) if each in points else each for each in supports]


def _continues(short: Support, beds: list[Support]) -> bool:
    """Whether it lies end to end with others on the same kind of part, and they are a bed together."""
    alike = (bed for bed in beds if type(bed.on[0]) is type(short.on[0]))
    others = [bed[:2] for bed in alike if min(bed.end, short.end) - max(bed.start, short.start) < TOUCH]
    runs = united([*others, short[:2]], TOUCH)
    return any(start <= short.start < end and end - start >= limits.LEAST_BED for start, end in runs)


def _lying(start: float, end: float, part: Part) -> Support:
    if end - start < limits.LEAST_BED:
        start = end = (start + end) / 2
    return Support(start, end, (part,))


def _across(beam: Beam, prop: Prop) -> Support | None:
    """Over a wall, beam or column, let into it, or ending at its face."""
    start, end = crossing(beam, prop)
    at, length = (start + end) / 2, beam.axis.length
    reach = PLAN_GAP + (prop.half_skin - prop.half)
    if start > length + reach or end < -reach:
        return None
    along = prop.axis.along(beam.axis.point(at))
    if isinstance(prop, Column):
        is_under = abs(beam.axis.across(prop.middle)) <= beam.half + prop.radius + TOUCH
    else:
        is_under = -beam.half + TOUCH < along < prop.axis.length + beam.half - TOUCH
    butts = min(end, length) - max(start, 0.0) < TOUCH
    under, top = clamp(at, 0.0, length), prop.top_at(along)
    if not is_under or not _holds(beam, under, prop, top, butts):
        return None
    short = top < beam.feet[0].level(under) - TOUCH - _fall(beam, prop)
    return Support(at, at, (prop,), modelled=not butts, short=short)


def _fall(beam: Beam, prop: Prop) -> float:
    """How far a sloping beam falls from a support's centre to its face."""
    return abs(beam.feet[0].end_level - beam.feet[0].start_level) / beam.axis.length * prop.half


def _holds(beam: Beam, at: float, prop: Prop, top: float, butts: bool) -> bool:
    """Whether a prop, whose top is at this level, starts below the beam and reaches it."""
    foot, head = beam.feet[0].level(at), beam.tops[0].level(at)
    fall = _fall(beam, prop)
    if top < foot - LEVEL_GAP - fall:
        return False
    if not isinstance(prop, Beam):
        return prop.base < foot - LEVEL_GAP
    along = prop.axis.along(beam.axis.point(at))
    under = prop.feet[0].level(along)
    if (under + top) / 2 < foot + _notch_at(beam, at) + (head - foot) / 4 and top < head - TOUCH:
        return not butts or top > foot - TOUCH - fall
    # Of two beams that pass through each other, the deeper one carries.
    through = min(at, beam.axis.length - at, along, prop.axis.length - along) > limits.CROSSING
    return through and under < foot + TOUCH and top - under > head - foot + TOUCH


def _notch_at(beam: Beam, at: float) -> float:
    """How far a notch at or near a place lifts the underside."""
    along, reach = at * beam.stretch, beam.bar.depth / 2
    near = (cut for cut in beam.bar.cuts if cut.start - reach < along < cut.end + reach)
    return beam.stretch * max((cut.depth.size for cut in near if cut.kind == "notch" and cut.depth.after), default=0.0)


def _merged(supports: list[Support]) -> list[Support]:
    """In order, with one support in each place: a connector, else the highest modelled bearing."""
    beds = _beds([support for support in supports if support.is_bed])
    groups: list[list[Support]] = []
    for point in sorted([support for support in supports if not support.is_bed], key=lambda support: support.start):
        if not point.joint and any(bed.start - ONE_SUPPORT < point.start < bed.end + ONE_SUPPORT for bed in beds):
            continue
        close = groups and point.start - groups[-1][-1].start < ONE_SUPPORT
        if close and not (point.joint and any(other.joint for other in groups[-1])):
            groups[-1].append(point)
        else:
            groups.append([point])
    points = [group[0] if len(group) == 1 == len(group[0].on) else _as_one(group) for group in groups]
    for point in points if beds else ():
        beds = [_cut_back(bed, point.start) for bed in beds]
    return sorted(points + beds, key=lambda support: support.start)


def _as_one(supports: list[Support], stretch: tuple[float, float] | None = None) -> Support:
    """The best of several in one place: along a stretch, or else at a point amid them."""
    first = min(map(_rank, supports))
    best = [support for support in supports if _rank(support) == first]
    start, end = stretch or (sum(support.start for support in best) / len(best),) * 2
    return best[0]._replace(start=start, end=end, on=tuple(dict.fromkeys(support.on[0] for support in best)))


def _rank(support: Support) -> tuple[bool, bool, bool, bool, float]:
    part = support.on[0]
    height = mm(part.top) * isinstance(part, Beam)
    return support.joint is None, not support.modelled, support.short, isinstance(part, Slab), -height


def _cut_back(bed: Support, at: float) -> Support:
    """A bed stops short of a connector."""
    if not bed.start - TOUCH < at < bed.end + TOUCH:
        return bed
    if at < (bed.start + bed.end) / 2:
        return bed._replace(start=min(at + limits.CONNECTOR_ZONE, bed.end))
    return bed._replace(end=max(at - limits.CONNECTOR_ZONE, bed.start))


def _beds(supports: list[Support]) -> list[Support]:
    """Stretches that do not overlap, each on the best of the parts under it."""
    if len(supports) < 2:
        return supports
    beds: list[Support] = []
    edges = [edge for support in supports for edge in support[:2]]
    for start, end in pairwise(cuts_at(edges, min(edges), max(edges))):
        if here := [support for support in supports if support.start < (start + end) / 2 < support.end]:
            bed = _as_one(here, (start, end))
            joins = beds and beds[-1].on == bed.on and beds[-1].end == start
            beds.append(bed._replace(start=beds.pop().start) if joins else bed)
    return beds


def _completed(beam: Beam, supports: list[Support]) -> tuple[Support, ...]:
    """A beam on fewer than two supports is taken to have one at each end that is free."""
    if len(supports) > 1 or any(support.is_bed for support in supports):
        return tuple(supports)
    reach = min(BEAM_OVERHANG, beam.axis.length / 2 - TOUCH)
    free = [Support(at, at, (), modelled=False) for at in (0.0, beam.axis.length) if _overhang(supports, at) > reach]
    return tuple(sorted(supports + free, key=lambda support: support.start))
