"""The force in a knee brace, and the thrust that it puts on its post, as the beam over it sags."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.analysis.beams import BeamForces
from engine.analysis.continuous_beam import response
from engine.analysis.flow import rounded, total
from engine.analysis.forces import Forces
from engine.checks.beam.beam import Envelope
from engine.checks.column.statics import give_across
from engine.checks.findings import Findings
from engine.checks.floor.beams import loaded_strip, stiffness_of
from engine.geometry import mm, significant
from engine.loads import LOAD_CASES, Loads, PointLoad, Strip
from engine.loads.columns import ColumnLoad
from engine.model import keys
from engine.supports import Beam, Column
from engine.supports.knees import ends_of
from engine.supports.structure import Knee

_DETERMINATE = 1e9
"""The give of a brace that an overhang rests on. Its thrust is not lessened when the post bends."""
_STORM = 1.5
"""The permanent load's design value where it presses, over that where it holds a roof down."""


class _Prop(NamedTuple):
    """What a beam puts on a brace whose post is rigid."""

    largest: Loads
    least: Loads
    """N, downward."""
    give: float
    """As that of a `ColumnLoad`."""
    at: float
    """Where the brace's axis meets the post's, from the post's foot."""
    gradient: float


def thrusts_on_post(knee: Knee, found: Findings) -> Iterator[ColumnLoad]:
    """On a rigid post: a push where the beam sinks onto the brace, and a pull where it rises."""
    if not (prop := _prop(knee, found.forces)):
        return
    found.note("column.knee_brace", "It is checked for the thrust of its knee braces, as their beams sag.")
    if prop.give != _DETERMINATE and _is_guessed(knee.beam, found.forces):
        text = "The thrust of its knee brace rests on an assumed stiffness: state the beam's strength_class."
        found.doubt("column.guessed_beam", text)
    frame, run = knee.post.axis.through(knee.brace.foot), math.dist(knee.brace.foot, knee.brace.middle)
    x, y = frame.along(knee.brace.middle) / run, frame.across(knee.brace.middle) / run
    for sign, upright in zip((1, -1), _by_sense(prop.largest, prop.least), strict=True):
        if any(force := rounded(upright, 1 / prop.gradient)):
            towards = round(sign * x, 3) + 0.0, round(sign * y, 3) + 0.0
            yield ColumnLoad(prop.at, force, towards, give=prop.give)


def loads_on_brace(knee: Knee, holds: Sequence[float], found: Findings) -> Iterator[ColumnLoad]:
    """What a beam that spans without it presses or pulls it with. `holds` are the places at which its post is held."""
    forces = found.forces
    found.note("column.is_knee_brace", "It is a knee brace, and is checked as a strut in a frame that does not sway.")
    if not (prop := _prop(knee, forces)) or prop.give == _DETERMINATE:
        return
    found.carries([forces.basis[knee.beam]])
    if _is_guessed(knee.beam, forces) or (knee.post.member.checked and _is_guessed(knee.post, forces)):
        text = "Its force rests on an assumed stiffness: state the strength_class of its beam and its post."
        found.doubt("column.guessed_frame", text)
    share = prop.give / (prop.give + _give_of_post(knee.post, prop.at, holds, forces))
    for sense, loads in ((max, prop.largest), (min, prop.least)):
        if any(force := rounded(Loads.of([sense(load, 0.0) for load in loads]), share)):
            yield ColumnLoad(mm(knee.brace.bar.length), force)


def _is_guessed(bar: Beam | Column, forces: Forces) -> bool:
    return stiffness_of(forces.setting.member(bar), bar.bar).is_guessed


def _prop(knee: Knee, forces: Forces) -> _Prop | None:
    """The brace and its joints are taken as rigid, and other braces as absent. Both make the force larger."""
    brace, post, beam = knee
    own, (foot, head) = forces.beams[beam.member.id], ends_of(brace.bar)
    run, origin = math.dist(foot[:2], head[:2]), beam.axis.along(post.middle)
    gradient, side = (head[2] - foot[2]) / run, math.copysign(1.0, beam.axis.along(head[:2]) - origin)
    level = foot[2] - side * (beam.axis.along(foot[:2]) - origin) * gradient
    at = mm(max(level - post.base, 1.0))
    if brace in forces.structure.holders[beam]:
        reaction = total(load.flow for loads in forces.received[brace].values() for load in loads).envelope
        return _Prop(reaction, reaction.changed({Loads.imposed: 0.0}), _DETERMINATE, at, gradient)
    rise = side * (beam.bar.end[2] - beam.bar.start[2]) / beam.axis.length
    reach = (beam.at(origin)[2] - level) / max(gradient - rise, 0.1)
    least, largest, yields = _deflections(own, origin + side * reach)
    if yields <= 0:
        return None
    EI = stiffness_of(own.member, forces.setting.bar(beam)).EI
    give = significant(1000 * yields / EI * gradient**2) / 1000
    return _Prop(largest.times(1 / yields), least.times(1 / yields), give, at, gradient)


def _give_of_post(post: Column, at: float, holds: Sequence[float], forces: Forces) -> float:
    """mm under 1 N across it, in its stiffer way. One that is not checked is taken as rigid."""
    member, bar = forces.setting.member(post), forces.setting.bar(post)
    length = next(((start, end) for start, end in pairwise(holds) if start < at < end), None)
    if length is None or not member.checked:
        return 0.0
    b, h = member.stated(keys.width_mm) or bar.width, member.stated(keys.depth_mm) or bar.depth
    return give_across(stiffness_of(member, bar).EI * max(b / h, 1.0) ** 2, at - length[0], length[1] - at)


def _by_sense(largest: Loads, least: Loads) -> tuple[Loads, Loads]:
    """What pushes the brace, and what pulls it. Suction counts as a push, by what it exceeds the weight."""
    push, pull = (Loads.of([max(sign * force, 0.0) for force in each]) for sign, each in ((1, largest), (-1, least)))
    lifted = max(pull.wind - _STORM * push.permanent, 0.0)
    return push.changed({Loads.wind: push.wind + lifted}), pull.changed({Loads.wind: 0.0})


def _deflections(own: BeamForces, at: float) -> tuple[Loads, Loads, float]:
    """Times EI, at a place in plan: the least and the largest under each load case, and that under 1 N there."""
    stretch = next((each for each in own.stretches if each.line and each.line.start < at < each.line.end), None)
    if stretch is None:
        return Loads(), Loads(), 0.0
    strip, place = loaded_strip(own, stretch), mm((at - stretch.places[0]) * own.held.beam.stretch)
    probe = PointLoad(place, Loads(permanent=1.0))
    least, largest = _at(strip._replace(point_loads=(*strip.point_loads, probe)), place)
    _, unit = _at(Strip(strip.spans, strip.cantilevers, (probe,)), place)
    return least, largest, unit.permanent


def _at(strip: Strip, place: float) -> tuple[Loads, Loads]:
    solved = response(strip)
    station = min(range(len(solved.places)), key=lambda index: abs(solved.places[index] - place))
    cases = Envelope((diagram.case, diagram.deflections) for diagram in solved.diagrams).cases
    least, largest = ([cases[case][end][station] if case in cases else 0.0 for case in LOAD_CASES] for end in (0, 1))
    return Loads.of(least), Loads.of(largest)
