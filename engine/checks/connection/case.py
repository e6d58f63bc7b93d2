"""The case that each joist's end on a connector is given."""

from collections.abc import Iterator
from types import MappingProxyType
from typing import Any

from engine.analysis.beams import USUAL_FACTORS, BeamForces
from engine.analysis.flow import rounded
from engine.analysis.forces import Forces
from engine.checks.beam.case import joist_findings, reaction_at
from engine.checks.case import PlacedCase
from engine.checks.connection.torque import support_torque
from engine.checks.findings import Findings, measured
from engine.checks.joists import UNGRADED
from engine.geometry import mm
from engine.loads import NO_LOAD, JoistEnd, Loads
from engine.model import Input, Key, Known, Member, keys
from engine.supports import Beam, Column, Support, limits
from engine.supports.laths import is_rail

_OTHER_HEADERS = {"clt": "CLT", "steel": "steel", "concrete": "concrete", "masonry": "masonry"}
_ASKING = keys.fz_d_kn, keys.fy_d_kn, keys.point_loads, keys.span_mm
_HOGGING = 3**-1.5
"""A unit load in the second of two spans gives at most this times L_2² / (L_1 + L_2) over the middle support."""


def connection_cases(forces: Forces) -> Iterator[PlacedCase]:
    for own in forces.beams.values():
        ends = list(forces.structure.connected_ends(own.held.beam)) if own.member.checked else []
        if ends and not _is_idle(own, forces):
            shared = _reaction_findings(own, own.member, forces)
            yield from [_placed(own, end, support, shared, forces) for end, support in ends]


def _is_idle(own: BeamForces, forces: Forces) -> bool:
    """Nails hold a rail, a nogging or a block that carries nothing but itself. It is listed as skipped."""
    stated = own.member.inputs.keys() | {key for end in own.member.ends for key in end.inputs}
    if own.floor or forces.received[own.held.beam] or own.held.lintel_of or not stated.isdisjoint(_ASKING):
        return False
    if own.member.has_own_connector():
        return False
    return is_rail(own.held.beam, forces.structure) or own.held.beam.axis.length < limits.LONGEST_BLOCKING


def _placed(own: BeamForces, end: int, support: Support, shared: Findings, forces: Forces) -> PlacedCase:
    joist, carrier, joint = own.held.beam, support.on[0], support.joint
    reaction, least = _as_modelled(own, end, support), rounded(own.hung_ends[end].least)
    found = Findings(joist, forces)
    found.member = own.member.at_end(carrier.member)
    found.take_over(_reaction_findings(own, found.member, forces) if own.member.ends else shared)
    opposite = reaction_at(forces, *joint.opposite) if joint and joint.opposite else None
    for key, shown in ((keys.fz_d_kn, reaction), (keys.fz_opposite_d_kn, opposite or NO_LOAD)):
        stated, force = found.member.stated(key), shown.combined(USUAL_FACTORS) / 1000
        if stated is not None and 0 <= stated < limits.LIGHTER * force:
            text = "It is checked for the stated {key}, but the model shows about {force:.1f} kN."
            found.doubt("stated.force_under_model", text, key=key, force=force)
    if opposite is not None and found.member.stated(keys.two_sided) is False:
        found.doubt("stated.one_sided", "It is checked as one-sided, but the model shows a joist on the other side.")
    found.inputs |= {**_sections(joist, support, forces), keys.two_sided: Input(opposite is not None, "geometry")}
    found.sections(keys.joist_width_mm, keys.joist_depth_mm, keys.header_width_mm, keys.header_depth_mm)
    skew, drop = (round(joint.skew_deg, 1) + 0.0, mm(joint.drop)) if joint else (0.0, 0.0)
    system = JoistEnd(reaction, least, opposite, isinstance(carrier, Column), skew, drop, _lift(own, support))
    if any(torque := support_torque(joist, support, forces)[1]):
        system = system._replace(torque=torque)
    ids, at = (joist.member.id, carrier.member.id), joint.at if joint else joist.at(end * joist.axis.length)
    return PlacedCase(ids, found.case("connection", system), ids[1:], ids[:1], MappingProxyType(found.derived), at=at)


def _as_modelled(own: BeamForces, end: int, support: Support) -> Loads:
    """The largest reaction, without what a larger stated force has added to it for the header."""
    flow, stated = own.hung_ends[end].largest, own.member.at_end(support.on[0].member).stated(keys.fz_d_kn)
    is_raised = own.overstated and stated and flow.envelope.combined(USUAL_FACTORS) < 1000 * stated + 1
    return rounded(flow.plain if is_raised else flow.envelope)


def _lift(own: BeamForces, support: Support) -> float:
    """From the tip of the overhang beyond one span, or from the worst place in the second span."""
    stretch = next((each for each in own.stretches if support in each.supports), None)
    if stretch is None or stretch.line is None:
        return 0.0
    is_first, spans = stretch.supports.index(support) == 0, stretch.line.spans
    first, *others = spans if is_first else reversed(spans)
    moment = _HOGGING * others[0] ** 2 / (first + others[0]) if others else stretch.line.overhangs[is_first]
    return round(moment / first, 3)


def _reaction_findings(own: BeamForces, member: Member, forces: Forces) -> Findings:
    """What both ends share. A stated force takes the place of what their reactions rest on, unless they may lift."""
    found = joist_findings(own, forces)
    may_lift = any(min(each.least.changed({Loads.wind: 0.0})) < 0 for each in own.hung_ends.values())
    if keys.fz_d_kn in member.inputs and not may_lift:
        kept = {key: found.inputs[key] for key in (keys.category, keys.concentrated_kn) if key in found.inputs}
        found = Findings(own.held.beam, forces)
        found.inputs |= {key: Input(entry.value, "load_path") for key, entry in kept.items()}
        return found
    if own.held.lacks_a_support and keys.span_mm not in own.member.inputs:
        found.doubt("joist.free_end", "The joist's other end has no support in the model, and is taken to have one.")
    if any(support.beside for support in own.held.supports):
        found.doubt("joist.against_wall", "The joist lies against a wall, and is taken to be fixed to it.")
    if own.held.on_doubtful_props:
        found.doubt("joist.on_doubtful", "The joist rests on a support that the model does not mark as load-bearing.")
        found.on_doubtful_props(found.doubts[-1], forces.structure.holders[own.held.beam])
    return found


def _sections(joist: Beam, support: Support, forces: Forces) -> Known:
    carrier, bar = support.on[0], forces.setting.bar(joist)
    width, depth = 2 * carrier.half, carrier.top - carrier.base
    sizes = {keys.joist_width_mm: bar.width, keys.joist_depth_mm: bar.depth}
    if isinstance(carrier, Beam):
        width, depth = (header := forces.setting.bar(carrier)).width, header.depth
    elif isinstance(carrier, Column):
        sides = (post := forces.setting.bar(carrier)).width, post.depth
        width, sizes[keys.column_face_mm] = sides[::-1] if support.joint and abs(support.joint.side) == 2 else sides
    sizes |= {keys.header_width_mm: width, keys.header_depth_mm: depth}
    inputs: dict[Key[Any], Input[Any]] = dict(zip(sizes, map(measured, sizes.values()), strict=True))
    for key, part in ((keys.joist_class, joist), (keys.header_class, carrier)):
        other, own = _OTHER_HEADERS.get(part.member.substance), forces.setting.member(part).inputs
        inputs[key] = Input(other, "model") if other else own.get(keys.strength_class, UNGRADED)
    return inputs
