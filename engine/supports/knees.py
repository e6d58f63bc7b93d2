"""Knee braces: short struts from a post up to the beam that it carries."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from engine.geometry import up_to
from engine.supports.contacts import Support
from engine.supports.parts import Beam, Column, Part
from engine.supports.structure import Structure

_FLATTEST, _LONGEST = math.radians(29), up_to(1500)  # Its slope, and its length in plan.


class Knee(NamedTuple):
    brace: Beam
    post: Column
    beam: Beam


def without_knee_braces(held: Mapping[Beam, list[Support]]) -> dict[Beam, list[Support]]:
    """A beam spans from post to post. A short strut from one of those posts only leans on it."""
    found: dict[Beam, list[Support]] = {}
    for beam, supports in held.items():
        posts = {part for support in supports for part in support.on if isinstance(part, Column)}
        for support in supports if posts else ():
            brace = support.on[0]
            if not isinstance(brace, Beam) or not _is_a_strut(brace):
                continue
            at_foot = len(held[brace]) == 1 and not posts.isdisjoint(held[brace][0].on)
            if at_foot and supports[0].start < support.start < supports[-1].start:
                found[beam] = [other for other in found.get(beam, supports) if other is not support]
                foot = held[brace][0]._replace(joint=None, modelled=False)
                at = brace.axis.length * (foot.start < brace.axis.length / 2)
                head = Support(at, at, (beam,), modelled=False, leans=True)
                found[brace] = sorted([foot, head], key=lambda each: each.start)
    return found


def knee_of(brace: Beam, structure: Structure) -> Knee | None:
    """If it is a knee brace, and not a rafter that leans on another."""
    supports = structure.beams[brace].supports
    beam = next((support.on[0] for support in supports if support.leans), None)
    if not isinstance(beam, Beam) or not _is_a_strut(brace):
        return None
    shared: set[Part] = set(structure.holders_of(beam))
    posts = (part for support in supports for part in support.on if isinstance(part, Column) and part in shared)
    return next((Knee(brace, post, beam) for post in posts), None)


def _is_a_strut(beam: Beam) -> bool:
    return beam.slope >= _FLATTEST and beam.axis.length <= _LONGEST
