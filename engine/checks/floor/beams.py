"""How the beams under a floor yield, with the beams under those."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from engine.analysis.beams import BeamForces, Stretch
from engine.analysis.continuous_beam import response
from engine.analysis.flow import Flow, Spread, rounded, steady, total
from engine.analysis.forces import Forces
from engine.analysis.layered_beam import Geometry
from engine.analysis.spans import parts_of, strip_of
from engine.checks.beam.beam import Envelope
from engine.checks.distinct import as_checked
from engine.checks.floor.bays import SAG_TO_HZ, mass_of, sag_of, softness_of, with_supports
from engine.checks.floor.modes import bar_mode
from engine.geometry import NOISE, Point, clamp, mm, significant
from engine.loads import LOAD_CASES, Loads, Strip
from engine.loads.floors import Bay, Give
from engine.model import STRENGTH_CLASSES, Bar, Input, Member, keys
from engine.model.cuts import stiffness_left
from engine.supports import Beam, Column, Part, Slab, Support

RIGID = Give()
_STEEL, _CONCRETE = 210_000.0, 30_000.0
_FULL = 0.95


class Stiffness(NamedTuple):
    EI: float
    shear: float
    """EI over GA, in mm²."""
    creeps: bool
    is_guessed: bool


class Field(NamedTuple):
    """A span or cantilever of a beam, from `start` to `end` along it in plan."""

    start: float
    end: float
    own: Give
    """On rigid supports."""
    give: Give
    stiffness: float
    is_span: bool
    is_guessed: bool
    may_be_propped: bool


def stiffness_of(member: Member, bar: Bar) -> Stiffness:
    """A steel section that does not fill its box is taken as a tube of the same area, which is softer than an I."""
    b, h = member.stated(keys.width_mm) or bar.width, member.stated(keys.depth_mm) or bar.depth
    fill = 1.0 if {keys.width_mm, keys.depth_mm} <= member.inputs.keys() and member.checked else bar.fill
    if member.substance == "steel":
        wall = (b + h - math.sqrt((b + h) ** 2 - 4 * fill * b * h)) / 4
        inertia = (b * h**3 - (b - 2 * wall) * (h - 2 * wall) ** 3) / 12
        return Stiffness(_STEEL * inertia, 2.6 * inertia / (2 * wall * h * 5 / 6), False, False)
    inertia = (1.0 if fill > _FULL else fill) * b * h**3 / 12
    if member.substance in ("concrete", "masonry"):
        return Stiffness(_CONCRETE * inertia, 0.24 * h**2, True, False)
    grade = member.inputs.get(keys.strength_class)
    timber = STRENGTH_CLASSES.get(grade.value if grade else "", STRENGTH_CLASSES["C24"])
    is_guessed = not grade or grade.is_assumed or grade.value not in STRENGTH_CLASSES
    inertia *= stiffness_left(b, h, bar.cuts, (bar.length,))
    return Stiffness(timber.E_0_mean * inertia, timber.E_0_mean / timber.G_mean * h**2 / 10, True, is_guessed)


class Beams:
    """Works out each beam of one analysis once, and only if a floor rests on it."""

    def __init__(self, forces: Forces) -> None:
        self.forces = forces
        self._fields: dict[Beam, list[Field]] = {}

    def under(self, part: Part, start: Point, end: Point) -> list[Field]:
        """The fields that yield where something rests on a part, between two points. A post passes the question on."""
        if isinstance(part, Column):
            below = (lower for lower in self.forces.structure.holders[part] if isinstance(lower, Beam))
            return [field for lower in below for field in self._near(lower, part.foot)]
        if not isinstance(part, Beam) or part not in self.forces.of:
            return []
        low, high = sorted(clamp(part.axis.along(point), 1.0, part.axis.length - 1) for point in (start, end))
        fields = [field for field in self._fields_of(part) if field.start - NOISE < high and low < field.end + NOISE]
        for bed in self.forces.structure.beams[part].supports:
            if bed.is_bed and bed.start + NOISE < high and low < bed.end - NOISE:
                ends = part.axis.point(max(low, bed.start)), part.axis.point(min(high, bed.end))
                fields += [field for lower in bed.on if lower.base < part.base for field in self.under(lower, *ends)]
        return fields

    def under_support(self, beam: Beam, support: Support) -> list[Field]:
        if support.is_bed or support.leans:
            return []
        point = beam.axis.point(support.start)
        return [field for lower in support.on for field in self.under(lower, point, point)]

    def _fields_of(self, beam: Beam) -> list[Field]:
        if beam not in self._fields:
            self._fields[beam] = []  # A beam that rests on itself, round a ring, is rigid the second time.
            own = self.forces.beams[beam.member.id]
            lies_on_ground = beam in self.forces.structure.grounded and own.held.lacks_a_support
            spanning = [stretch for stretch in own.stretches if stretch.line and not lies_on_ground]
            self._fields[beam] = [field for stretch in spanning for field in self._in_stretch(own, stretch)]
        return self._fields[beam]

    def _in_stretch(self, own: BeamForces, stretch: Stretch) -> Iterable[Field]:
        beam, held, member = own.held.beam, own.held, own.member
        stiffness, (mass, loads) = stiffness_of(member, self.forces.setting.bar(beam)), _strips(own, stretch)
        section = mm(member.stated(keys.width_mm) or beam.bar.width), mm(member.stated(keys.depth_mm) or beam.bar.depth)
        is_stated, spread = keys.span_mm in member.inputs, self._floor_share(own)
        may_lack_props = beam in self.forces.structure.grounded or held.passes or held.lacks_a_support
        may_be_propped = bool(may_lack_props) and held.is_slender and not is_stated
        geometry, last = Geometry(loads.spans, loads.cantilevers), len(stretch.supports) - 1
        for (start, end), give in zip(geometry.fields, _on_rigid_supports(stiffness, mass, loads), strict=True):
            give, is_span = give._replace(spread=spread, section=section), not geometry.overhangs((start, end))
            index = int(clamp(sum(at <= start for at in geometry.supports) - 1, 0, len(loads.spans) - 1))
            supports = [stretch.supports[i] for i in ((0, last) if is_stated else (index, index + 1))]
            below = [self._at_a_point(beam, support) for support in supports]
            overhangs = (0.0, 0.0) if is_span else (end - start, 0.0) if start < 0 else (0.0, end - start)
            bay = Bay(loads.spans[index], (softest(below[0]), softest(below[1])), overhangs)
            places = [stretch.places[0] + at / beam.stretch for at in (start, end)]
            low, high = (stretch.start, stretch.end) if is_stated else places
            is_guessed = stiffness.is_guessed or any(field.is_guessed for field in below[0] + below[1])
            propped = may_be_propped or any(field.may_be_propped for field in below[0] + below[1])
            yield Field(low, high, give, _on(give, bay), stiffness.EI, is_span, is_guessed, propped)

    def _at_a_point(self, beam: Beam, support: Support) -> list[Field]:
        if len(support.on) != 1 or support.is_bed or support.leans or not isinstance(support.on[0], Beam):
            return self.under_support(beam, support)
        return self._near(support.on[0], beam.axis.point(support.start))

    def _near(self, lower: Beam, point: Point) -> list[Field]:
        """A beam or post that rests near the end of a beam's span sinks less than that span's middle."""
        at, result = lower.axis.along(point), []
        for field in self.under(lower, point, point):
            if field in self._fields[lower] and field.is_span and math.isfinite(field.end - field.start):
                away = 1 - math.sin(math.pi * clamp((at - field.start) / (field.end - field.start), 0.0, 1.0))
                field = field._replace(give=less(field.give, field.own, away))
            result.append(field)
        return result

    def _floor_share(self, own: BeamForces) -> float:
        """Of its mass: all but its own weight and the walls and posts that stand on it."""
        received = self.forces.received[own.held.beam]
        upright = total(load.flow for part in received if not isinstance(part, Slab | Beam) for load in received[part])
        carried = total(spread.flow for spread in own.spreads).plain.permanent
        weight = carried + own.member.own_weight * own.held.beam.bar.length
        return round(clamp((carried - upright.plain.permanent) / weight, 0.0, 1.0), 2) if weight > 0 else 0.0


def softest(fields: Iterable[Field]) -> Give:
    return envelope([field.give for field in fields])


def envelope(gives: list[Give]) -> Give:
    """The worst of each property, rounded. The length is that of the one that deflects most."""
    return _envelope(*gives) if gives else RIGID


@lru_cache(maxsize=1024)
def _envelope(*gives: Give) -> Give:
    deflection = Loads.of(map(max, Loads(), *(give.deflection for give in gives)))
    return Give(
        significant(max(give.sag for give in gives)),
        max(gives).spread,
        significant(1000 * max(give.softness for give in gives)) / 1000,
        rounded(deflection),
        any(give.creeps for give in gives),
        mm(max(gives, key=lambda give: sum(give.deflection)).length),
        significant(max(gives).mass),
        max(gives).section,
    )


def less(give: Give, own: Give, share: float) -> Give:
    """Without a share of the part that it has on rigid supports."""
    return give._replace(
        sag=max(give.sag - share * own.sag, 0.0),
        softness=max(give.softness - share * own.softness, 0.0),
        deflection=give.deflection.plus(own.deflection.times(-share)),
    )


def _on(own: Give, bay: Bay) -> Give:
    """With the beams under it. The sags add up, which is Dunkerley's rule."""
    first, second = bay.ends
    if first == second == RIGID:
        return own
    between, over = softness_of(bay)
    cases = zip(own.deflection, first.deflection, second.deflection, strict=True)
    return own._replace(
        sag=own.sag + sag_of(bay),
        softness=max(own.softness + between, over),
        deflection=Loads.of([with_supports(bay, *case) for case in cases]),
        creeps=own.creeps or first.creeps or second.creeps,
        mass=(own.sag * own.mass + sag_of(bay) * mass_of(bay)) / (own.sag + sag_of(bay)),
        length=math.hypot(own.length, max(first.length, second.length)),
        section=own.section if own.sag > sag_of(bay) else max(bay.ends).section,
    )


def loaded_strip(own: BeamForces, stretch: Stretch) -> Strip:
    """On the supports that the model shows, with its own weight and its stated point loads."""
    return _strip(own, stretch, _all_loads(own, stretch))


def _strip(own: BeamForces, stretch: Stretch, spreads: list[Spread]) -> Strip:
    assert stretch.line
    return strip_of(stretch.line, tuple(spreads), round(own.held.beam.stretch, 6))


def _all_loads(own: BeamForces, stretch: Stretch) -> list[Spread]:
    beam, member = own.held.beam, own.member
    spreads = [*own.spreads, steady(Spread(0.0, beam.axis.length, Flow.weight(member.own_weight * beam.bar.length)))]
    for point in member.stated(keys.point_loads) or ():
        at = own.held.supports[0].start + point.at_mm / beam.stretch
        spreads.append(Spread(at, at, Flow.of(Loads.of_point(point))))
    return parts_of(spreads, stretch.start, stretch.end)


def _strips(own: BeamForces, stretch: Stretch) -> tuple[Strip, Strip]:
    """With its mass, by plain statics, and with the loads that it is checked for."""
    here = _all_loads(own, stretch)
    masses = [spread._replace(flow=Flow.weight(spread.flow.plain.permanent)) for spread in here]
    strips = [_strip(own, stretch, each) for each in (masses, here)]
    if span := own.member.inputs.get(keys.span_mm):
        overhangs = Input(strips[0].cantilevers, "geometry")  # Which keeps both in the sense of the beam.
        strips = [as_checked([strip], {keys.span_mm: span, keys.cantilever_mm: overhangs})[0] for strip in strips]
    return strips[0], strips[1]


@lru_cache(maxsize=4096)
def _on_rigid_supports(stiffness: Stiffness, mass: Strip, loads: Strip) -> list[Give]:
    """For each field. Shear deformation is added as for a half sine wave, or under a point load."""
    mode, solved = bar_mode(stiffness.EI, mass), response(loads)
    sags = Envelope((diagram.case, diagram.deflections) for diagram in solved.diagrams).cases
    sag = (SAG_TO_HZ / mode.frequency) ** 2 * (1 + math.pi**2 * stiffness.shear / mode.length**2)
    gives = []
    for (stations, length, overhangs), (_, softness) in zip(solved.fields, mode.yields, strict=True):
        largest = Loads.of([max(0.0, *sags[case][1][stations]) if case in sags else 0.0 for case in LOAD_CASES])
        length *= 2 if overhangs else 1
        deflection = largest.times((1 + 9.6 * stiffness.shear / length**2) / stiffness.EI)
        in_shear = stiffness.shear / stiffness.EI * length / (2 if overhangs else 4)
        gives.append(Give(sag, 1.0, softness + in_shear, deflection, stiffness.creeps, length, mode.mass))
    return gives
