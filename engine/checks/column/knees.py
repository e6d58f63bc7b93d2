"""The thrust that a knee brace puts on its post, as the beam over it sags."""

import math
from collections.abc import Iterator

from engine.analysis.beams import BeamForces
from engine.analysis.continuous_beam import response
from engine.analysis.flow import rounded, total
from engine.analysis.forces import Forces
from engine.checks.beam.beam import Envelope
from engine.checks.floor.beams import loaded_strip, stiffness_of
from engine.geometry import mm, significant
from engine.loads import LOAD_CASES, Loads, PointLoad, Strip
from engine.loads.columns import ColumnLoad
from engine.supports import Column, Structure
from engine.supports.knees import ends_of
from engine.supports.structure import Knee

_DETERMINATE = 1e9
"""The give of a brace that an overhang rests on. Its thrust is not lessened when the post bends."""
_STORM = 1.5
"""The permanent load's design value where it presses, over that where it holds a roof down."""


def knees_at(column: Column, structure: Structure) -> list[Knee]:
    beams = structure.beams_on.get(column, ())
    return [knee for beam in beams for knee in structure.beams[beam].knees if knee.post is column]


def thrusts_of(knee: Knee, forces: Forces) -> Iterator[ColumnLoad]:
    """On a rigid post: a push where the beam sinks onto the brace, and a pull where it rises.

    The brace and its joints are taken as rigid, and other braces as absent. Both make the thrust larger.
    """
    brace, post, beam = knee
    own, (foot, head) = forces.beams[beam.member.id], ends_of(brace.bar)
    run, origin = math.dist(foot[:2], head[:2]), beam.axis.along(post.middle)
    gradient, side = (head[2] - foot[2]) / run, math.copysign(1.0, beam.axis.along(head[:2]) - origin)
    level = foot[2] - side * (beam.axis.along(foot[:2]) - origin) * gradient
    if brace in forces.structure.holders[beam]:
        reaction = total(load.flow for load in forces.received[brace].get(beam, ())).envelope
        (push, pull), give = _by_sense(reaction, reaction.changed({Loads.imposed: 0.0})), _DETERMINATE
    else:
        rise = side * (beam.bar.end[2] - beam.bar.start[2]) / beam.axis.length
        reach = (beam.at(origin)[2] - level) / max(gradient - rise, 0.1)
        least, largest, yields = _deflections(own, origin + side * reach)
        if yields <= 0:
            return
        push, pull = _by_sense(largest.times(1 / yields), least.times(1 / yields))
        EI = stiffness_of(own.member, forces.setting.bar(beam)).EI
        give = significant(1000 * yields / EI * gradient**2) / 1000
    frame = post.axis.through(foot[:2])
    x, y = frame.along(head[:2]) / run, frame.across(head[:2]) / run
    for sign, upright in ((1, push), (-1, pull)):
        if any(force := rounded(upright, 1 / gradient)):
            towards = round(sign * x, 3) + 0.0, round(sign * y, 3) + 0.0
            yield ColumnLoad(mm(max(level - post.base, 1.0)), force, towards, give=give)


def _by_sense(largest: Loads, least: Loads) -> tuple[Loads, Loads]:
    """What pushes the brace, and what pulls it. Suction counts as a push, by what it exceeds the weight."""
    push, pull = (Loads.of([max(sign * force, 0.0) for force in each]) for sign, each in ((1, largest), (-1, least)))
    lifted = max(pull.wind - _STORM * push.permanent, 0.0)
    return push.changed({Loads.wind: push.wind + lifted}), pull.changed({Loads.wind: 0.0})


def _deflections(own: BeamForces, at: float) -> tuple[Loads, Loads, float]:
    """Times EI, at a place in plan: the least and the largest under each load case, and that under 1 N there."""
    stretch = next((each for each in own.stretches if each.line and each.places[0] < at < each.places[-1]), None)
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
