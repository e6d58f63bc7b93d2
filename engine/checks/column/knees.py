"""The thrust that a knee brace puts on its post, as the beam over it sags."""

import math
from collections.abc import Iterator

from engine.analysis.beams import BeamForces
from engine.analysis.continuous_beam import response
from engine.analysis.flow import rounded
from engine.analysis.forces import Forces
from engine.checks.beam.beam import Envelope
from engine.checks.floor.beams import loaded_strip, stiffness_of
from engine.geometry import mm, significant
from engine.loads import LOAD_CASES, Loads, PointLoad, Strip
from engine.loads.columns import ColumnLoad
from engine.supports import Column
from engine.supports.knees import Knee, knee_of

_STORM = 1.5
"""The permanent load's design value where it presses, over that where it holds a roof down."""


def knees_at(column: Column, forces: Forces) -> list[Knee]:
    knees = (knee_of(beam, forces.structure) for beam in forces.structure.beams_on.get(column, ()))
    return [knee for knee in knees if knee and knee.post is column]


def thrusts_of(knee: Knee, forces: Forces) -> Iterator[ColumnLoad]:
    """On a rigid post: a push where the beam sinks onto the brace, and a pull where it rises.

    The brace and its joints are taken as rigid, and other braces as absent. Both make the thrust larger.
    """
    brace, post, beam = knee
    own, (foot, head) = forces.beams[beam.member.id], sorted((brace.bar.start, brace.bar.end), key=lambda end: end[2])
    gradient, origin = math.tan(brace.slope), beam.axis.along(post.middle)
    start, end = beam.axis.along(foot[:2]), beam.axis.along(head[:2])
    level = foot[2] - abs(start - origin) * gradient
    side = math.copysign(1.0, end - start)
    rise = side * (beam.bar.end[2] - beam.bar.start[2]) / beam.axis.length
    at = origin + side * (beam.at(origin)[2] - level) / max(gradient - rise, 0.1)
    sinks, rises, yields = _deflections(own, at)
    if yields <= 0:
        return
    frame, EI = post.axis.through(foot[:2]), stiffness_of(own.member, forces.setting.bar(beam)).EI
    x, y = (measure(head[:2]) / brace.axis.length for measure in (frame.along, frame.across))
    place, give = mm(max(level - post.base, 1.0)), significant(1000 * yields / EI * gradient**2) / 1000
    for sign, deflection in ((1, sinks), (-1, rises)):
        if any(force := rounded(deflection, 1 / (yields * gradient))):
            yield ColumnLoad(place, force, (round(sign * x, 3) + 0.0, round(sign * y, 3) + 0.0), give=give)


def _deflections(own: BeamForces, at: float) -> tuple[Loads, Loads, float]:
    """Times EI, at a place in plan: the most that each load case sinks and lifts it, and how it yields to 1 N there."""
    stretch = next((each for each in own.stretches if each.line and each.places[0] < at < each.places[-1]), None)
    if stretch is None:
        return Loads(), Loads(), 0.0
    strip, place = loaded_strip(own, stretch), mm((at - stretch.places[0]) * own.held.beam.stretch)
    probe = PointLoad(place, Loads(permanent=1.0))
    least, largest = _at(strip._replace(point_loads=(*strip.point_loads, probe)), place)
    _, unit = _at(Strip(strip.spans, strip.cantilevers, (probe,)), place)
    sinks, rises = (Loads.of([max(sign * w, 0.0) for w in each]) for sign, each in ((1, largest), (-1, least)))
    # Suction counts by what it exceeds the weight, which acts against it.
    lifted = max(rises.wind - _STORM * sinks.permanent, 0.0)
    return sinks.changed({Loads.wind: sinks.wind + lifted}), rises.changed({Loads.wind: 0.0}), unit.permanent


def _at(strip: Strip, place: float) -> tuple[Loads, Loads]:
    solved = response(strip)
    station = min(range(len(solved.places)), key=lambda index: abs(solved.places[index] - place))
    cases = Envelope((diagram.case, diagram.deflections) for diagram in solved.diagrams).cases
    least, largest = ([cases[case][end][station] if case in cases else 0.0 for case in LOAD_CASES] for end in (0, 1))
    return Loads.of(least), Loads.of(largest)
