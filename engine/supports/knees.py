"""Knee braces: short struts from a post up to the beam that it carries, whatever the model calls them."""

import math
from collections.abc import Iterator, Mapping, Sequence

from engine.geometry import Space, up_to
from engine.model import Bar, Vector
from engine.supports.contacts import Support
from engine.supports.limits import LEVEL_GAP, ONE_SUPPORT, PARALLEL, PLAN_GAP
from engine.supports.parts import Beam, Column, Parts, parts_near
from engine.supports.structure import Knee

_FLATTEST, _STEEPEST = math.radians(29), math.radians(71)
_LONGEST = up_to(1500)  # In plan.
Held = Mapping[Beam, list[Support]]


def find_knees(parts: Parts, held: Held) -> list[Knee]:
    bars: list[Beam | Column] = [*parts.beams, *parts.columns]
    struts = [bar for bar in bars if _is_a_strut(bar.bar)]
    heads = {strut: _around_head(strut) for strut in struts}
    found = (next(_knees(strut, near, held), None) for strut, near in parts_near(heads, parts.beams).items())
    return [knee for knee in found if knee]


def without_knee_braces(knees: Sequence[Knee], held: Held) -> Held:
    """A beam spans from post to post, and a brace only leans on it. One under an overhang stays a support."""
    found: dict[Beam, list[Support]] = {}
    braces = {knee.brace for knee in knees}
    for brace, post, beam in knees:
        foot, head = ends_of(brace.bar)
        own = [support for support in held[beam] if braces.isdisjoint(support.on)]
        if not own or not own[0].start < beam.axis.along(head[:2]) < own[-1].end:
            continue
        found[beam] = [support for support in found.get(beam, held[beam]) if brace not in support.on]
        if isinstance(brace, Beam):
            low, high = brace.axis.along(foot[:2]), brace.axis.along(head[:2])
            ends = Support(low, low, (post,), modelled=False), Support(high, high, (beam,), modelled=False, leans=True)
            found[brace] = sorted(ends, key=lambda each: each.start)
    return found


def ends_of(brace: Bar) -> tuple[Vector, Vector]:
    """Its foot and its head."""
    return (brace.start, brace.end) if brace.start[2] < brace.end[2] else (brace.end, brace.start)


def _is_a_strut(bar: Bar) -> bool:
    run = math.dist(bar.start[:2], bar.end[:2])
    return run <= _LONGEST and _FLATTEST <= math.atan2(abs(bar.end[2] - bar.start[2]), run) <= _STEEPEST


def _around_head(strut: Beam | Column) -> Space:
    (x, y, z), size = ends_of(strut.bar)[1], strut.bar.depth
    return Space(strut.axis.through((x, y)), size, size, z - size, z + size + LEVEL_GAP)


def _knees(strut: Beam | Column, beams: Sequence[Beam], held: Held) -> Iterator[Knee]:
    """Its head meets a beam that runs its way, and its foot the side of one of that beam's posts."""
    (foot, head), size = ends_of(strut.bar), strut.bar.depth
    for beam in beams:
        skew = abs(beam.axis.across(head[:2]) - beam.axis.across(foot[:2]))
        if beam is strut or _is_a_strut(beam.bar) or skew > PARALLEL * math.dist(foot[:2], head[:2]):
            continue
        for post in (part for support in held[beam] for part in support.on if isinstance(part, Column)):
            is_beside = math.dist(foot[:2], post.middle) < post.radius + size / 2 + PLAN_GAP
            if post is not strut and is_beside and post.base + ONE_SUPPORT < foot[2] < post.top:
                yield Knee(strut, post, beam)
