"""Knee braces: struts from a post up to the beam that it carries. Each is a leaning column on that post."""

import math
from collections.abc import Iterator, Mapping, Sequence

from engine.geometry import Space, up_to
from engine.model import Bar, Vector, keys
from engine.supports.contacts import Support
from engine.supports.limits import LEVEL_GAP, ONE_SUPPORT, PARALLEL, PLAN_GAP
from engine.supports.parts import Beam, Column, Part, Parts, Wall, parts_near
from engine.supports.structure import Knee, WallSupports

_FLATTEST, _STEEPEST = math.radians(14), math.radians(81)
_LONGEST = up_to(3000)  # In plan.
Held = Mapping[Beam, list[Support]]


def find_knees(parts: Parts) -> dict[Part, Knee]:
    """By their braces."""
    struts = [
        each for each in parts.columns if is_a_strut(each.bar) and each.member.stated(keys.load_bearing) is not False
    ]
    beams = parts_near({strut: _around(strut, ends_of(strut.bar)[1]) for strut in struts}, parts.beams)
    posts = parts_near({strut: _around(strut, ends_of(strut.bar)[0]) for strut in struts}, parts.columns)
    return {strut: knee for strut in struts if (knee := next(_knees(strut, posts[strut], beams[strut]), None))}


def on_their_posts(knees: Mapping[Part, Knee]) -> dict[Wall | Column, WallSupports]:
    """A brace's foot is fixed to the side of its post."""
    feet = {brace: Support(0.0, brace.axis.length, (post,), modelled=False) for brace, post, _ in knees.values()}
    return {brace: WallSupports((foot,), ()) for brace, foot in feet.items()}


def with_knee_braces(knees: Mapping[Part, Knee], held: Held) -> Held:
    """A beam spans from post to post, and a brace only leans on it. One under an overhang is a support."""
    found: dict[Beam, list[Support]] = {}
    for brace, _, beam in knees.values():
        at = beam.axis.along(brace.middle)
        own = [support for support in held[beam] if not support.on or support.on[0] not in knees]
        kept = [_without(brace, each) for each in found.get(beam, held[beam]) if each.on != (brace,)]
        if not own or not own[0].start - ONE_SUPPORT < at < own[-1].end + ONE_SUPPORT:
            on_brace = [support for support in held[beam] if support.on == (brace,)]
            kept += on_brace or [Support(at, at, (brace,))]
        found[beam] = sorted(kept, key=lambda support: support.start)
    return found


def ends_of(brace: Bar) -> tuple[Vector, Vector]:
    """Its foot and its head."""
    return (brace.start, brace.end) if brace.start[2] < brace.end[2] else (brace.end, brace.start)


def is_a_strut(bar: Bar) -> bool:
    run = math.dist(bar.start[:2], bar.end[:2])
    return run <= _LONGEST and _FLATTEST <= math.atan2(abs(bar.end[2] - bar.start[2]), run) <= _STEEPEST


def _without(brace: Column, support: Support) -> Support:
    return support._replace(on=tuple(part for part in support.on if part is not brace))


def _around(strut: Column, end: Vector) -> Space:
    (x, y, z), size = end, strut.bar.depth
    return Space(strut.axis.through((x, y)), size, size, z - size, z + size + LEVEL_GAP)


def _knees(strut: Column, posts: Sequence[Column], beams: Sequence[Beam]) -> Iterator[Knee]:
    """Its head meets a beam that runs its way, and its foot the side of one of that beam's posts."""
    (foot, head), size = ends_of(strut.bar), strut.bar.depth
    for beam in beams:
        skew = abs(beam.axis.across(head[:2]) - beam.axis.across(foot[:2]))
        if skew > PARALLEL * math.dist(foot[:2], head[:2]):
            continue
        for post in (post for post in posts if post.bears and not is_a_strut(post.bar)):
            is_beside = math.dist(foot[:2], post.middle) < post.radius + size / 2 + PLAN_GAP
            underside = beam.feet[0].level(beam.axis.along(post.middle))
            if is_beside and post.base + ONE_SUPPORT < foot[2] < underside and _reaches(post, beam):
                yield Knee(strut, post, beam)


def _reaches(post: Column, beam: Beam) -> bool:
    """Whether the beam lies on its head or meets its side."""
    at, beside = beam.axis.along(post.middle), abs(beam.axis.across(post.middle)) - beam.half
    is_high_enough = post.top > beam.feet[0].level(at) - LEVEL_GAP - post.radius
    return is_high_enough and max(beam.axis.beyond(at), beside) < post.radius + PLAN_GAP
