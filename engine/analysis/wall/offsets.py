"""How far off a wall's centre line its loads arrive, and its foot is held."""

from collections.abc import Iterator
from functools import lru_cache
from typing import TypeAlias

from engine.analysis.flow import NOTHING, ContactLoad, Flow, Spread, steady
from engine.analysis.member import Received
from engine.analysis.spans import steps
from engine.analysis.wall.piers import lengthened
from engine.geometry import NOISE, Axis, Outline, clamp, mm
from engine.loads import Loads
from engine.loads.cases import ALWAYS
from engine.supports import AnyContact, Beam, Column, Slab, Wall
from engine.supports.limits import LEVEL_GAP, TOUCH
from engine.supports.structure import WallSupports

Moments: TypeAlias = tuple[tuple[Spread, ...], ...]
"""Load times offset, towards each face of a wall in turn. Of what lies on the other side, only permanent load helps."""


def moments_on(wall: Wall, received: Received, factor: float = 1.0) -> Moments:
    offsets: dict[AnyContact, float] = {}
    off_centre = []
    for load in (load for loads in received.values() for load in loads):
        if (offset := offsets.get(load.contact)) is None:
            offset = offsets[load.contact] = _offset(load, wall)
        if abs(offset) >= 1:
            off_centre.append((offset * factor, load.along(wall.axis)))
    sides = {1 if offset > 0 else -1 for offset, _ in off_centre}
    return tuple(sorted(tuple(_towards(side, off_centre, wall.axis.length)) for side in sides))


def _towards(side: int, off_centre: list[tuple[float, Spread]], length: float) -> Iterator[Spread]:
    spreads = [
        Spread(start, end, (flow if side * offset > 0 else flow.scaled(Flow.of(ALWAYS))).times(side * offset))
        for offset, (start, end, flow) in off_centre
    ]
    profile = steps(lengthened(spreads, 0.0, length))
    return (steady(step.times(step.end - step.start)) for step in profile if step.flow is not NOTHING)


def _offset(load: ContactLoad, wall: Wall) -> float:
    """To the left. A wall or column acts on its own centre line, and a slab or beam amid its bearing."""
    upper, contact, axis = load.contact.upper, load.contact, wall.axis
    if isinstance(upper, Column):
        return axis.across(upper.foot)
    if isinstance(upper, Slab):
        x, y = contact.axis.point((contact.start + contact.end) / 2)
        return _of_slab(upper.outline, Axis(x, y, axis.dx, axis.dy), wall.half, wall.half_skin + upper.play)
    if not isinstance(upper, Wall | Beam):
        return clamp(axis.across(load.start), -wall.half, wall.half)
    ends = [axis.across(contact.axis.point(at)) for at in (contact.start, contact.end)]
    if wall.is_parallel_to(upper):
        offset = max(ends, key=abs)
        on_top = isinstance(upper, Beam) and abs(offset) < wall.half + upper.half - TOUCH
        return _amid(offset - upper.half, offset + upper.half, wall.half) if on_top else offset
    return _amid(axis.across(upper.axis.point(0.0)), axis.across(upper.axis.point(upper.axis.length)), wall.half)


def _amid(start: float, end: float, half: float) -> float:
    """The middle of what a range covers of a wall's thickness. If that is nothing, it hangs at the face."""
    return (clamp(start, -half, half) + clamp(end, -half, half)) / 2


@lru_cache(maxsize=8192)
def _of_slab(outline: Outline, at: Axis, half: float, skin: float) -> float:
    """The slab's edge may step at this very place, so the worse of its two sides counts."""
    reach = skin + LEVEL_GAP
    lines = (Axis(*at.point(side, -reach), -at.dy, at.dx, 2 * reach) for side in (-NOISE, NOISE))
    crossed = filter(None, (outline.clip(line, 0.0) for line in lines))
    return max((_amid(pieces[0][0] - reach, pieces[-1][1] - reach, half) for pieces in crossed), key=abs, default=0.0)


def foot_offset(wall: Wall, below: WallSupports) -> float:
    """Where it stands right on a wall or beam that lies under only part of its thickness."""
    offsets = [0.0]
    for support in below.supports if not below.floors else ():
        if len(support.on) == 1 and isinstance(line := support.on[0], Wall | Beam) and wall.is_parallel_to(line):
            spacing = wall.foot_axis.spacing(line.axis, wall.foot_axis.point((support.start + support.end) / 2))
            offsets.append(abs(_amid(spacing - line.half, spacing + line.half, wall.half)))
    return mm(max(offsets))


def offsets_of(load: Loads, moment: Loads, least: float) -> Loads:
    return Loads.of([max(mm(m / n), least) if n > 0 else least for n, m in zip(load, moment, strict=True)])
