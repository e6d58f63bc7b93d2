"""The cases of timber joists and headers, and of the connections between them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

from engine.checks.case import AlternativeSupports, Case
from engine.loadpath.area_loads import AREA_KEYS
from engine.loadpath.beams import USUAL_FACTORS, BeamStatics, hung_end, line_of, on_doubtful_props
from engine.loadpath.bodies import Beam, Body, Column, Prop, Rest, Slab, Wall
from engine.loadpath.distinct import as_checked, overhangs
from engine.loadpath.findings import LIGHTER, Findings, measured, names, traced
from engine.loadpath.flow import Spread, steady
from engine.loadpath.limits import JOIST_SPACING, METRE, PLAN_GAP, TOUCH, mm, rounded
from engine.loadpath.lintels import lintel_loads
from engine.loadpath.result import Traced
from engine.loadpath.spans import Line, parts_of, strip_of
from engine.loadpath.walls import WallStatics
from engine.loads.cases import Loads
from engine.loads.systems import JoistEnd, PointLoad, SpanSystem, Strip
from engine.model.inputs import Input, assumed
from engine.model.shapes import Vector
from engine.supports.joints import Joint

_UNEQUAL = 0.2
"""ETA-09/0301 has the header take M_v where the two sides' reactions differ by more than this."""
_VARIABLE_OVER_PERMANENT = 1.5
"""The most by which a combination weighs a variable load against the permanent one."""
_OTHER_HEADERS = {"clt": "CLT", "steel": "steel", "concrete": "concrete", "masonry": "masonry"}

Beams = Mapping[str, BeamStatics]


def beam_item(statics: BeamStatics, hanging: list[Joint], beams: Beams, walls: Mapping[Wall, WallStatics]) -> Traced:
    """`hanging` are the joints at its sides. The items of the `walls` are made first."""
    beam, bar = statics.body, statics.body.bar
    stated = beam.member.inputs
    found = _findings(statics)
    carried = statics.spreads + sorted(map(steady, _as_lintel(beam, statics.spreads, walls, found)))
    strips = as_checked(_strips(statics, carried, _torques(beam, hanging, beams)), stated)
    longest = max(strips[0].spans)
    why = _why_assumed(beam)
    found.inputs["width_mm"] = measured(bar.width)
    found.inputs["depth_mm"] = measured(bar.depth)
    found.sections(("width_mm", "depth_mm"))
    found.inputs["span_mm"] = assumed(longest, why) if why else Input(longest, "geometry")
    if any(overhangs(strips)):
        found.inputs["cantilever_mm"] = Input(overhangs(strips), "geometry")
    if any(rest.leans for rest in beam.rests):
        found.doubts.append("It leans on another rafter at the ridge. The thrust at its foot is not traced.")
    elif any(rest.on and not rest.modelled for rest in beam.rests):
        found.doubts.append("It lies against a support, on a fixing that is not modelled.")
    if any(rest.end > rest.start for rest in beam.rests):
        found.notes.append("Where it lies along a wall, beam or slab, its load goes straight down.")
    shown = [line for stretch in statics.stretches if (line := line_of(beam, stretch))]
    found.against_the_model(strips, shown, beam.stretch)
    if beam.passes:
        found.notes.append("It runs beside a wall, and is checked on its own supports without that wall.")
    if statics.overstated:
        found.doubts.append("It is checked for its floor, which gives less than the force stated for its connections.")
    if any(beams[joint.joist].overstated for joint in hanging):
        found.doubts.append("The design forces stated for its joists' connections are taken as 1.35 G + 1.5 Q.")
    if beam.received and {"span_mm", "point_loads"} <= stated.keys():
        found.notes.append("The stated point loads replace those found in the model.")
    if bar.fill < 0.95 and not {"width_mm", "depth_mm"} <= stated.keys():
        found.gaps.append("Its section is not a full rectangle: state width_mm and depth_mm.")
    roll = math.asin(min(abs(bar.up[0] * beam.axis.dy - bar.up[1] * beam.axis.dx), 1.0))
    slope = math.acos(min(1 / beam.stretch, 1.0))
    case = found.case("beam", SpanSystem(strips, round(math.degrees(slope), 2), round(math.degrees(roll), 2)))
    spans = [(_at(beam, a), _at(beam, b)) for stretch in statics.stretches for a, b in pairwise(stretch.places)]
    supports = [(_at(beam, rest.start), _at(beam, rest.end)) for rest in beam.rests]
    return traced([beam], case, spans, supports, _rescue(beam, case))


def _as_lintel(beam: Beam, direct: list[Spread], walls: Mapping[Wall, WallStatics], found: Findings) -> list[Spread]:
    spreads: list[Spread] = []
    for wall, opening in beam.lintel_of:
        statics = walls[wall]
        spreads += lintel_loads(beam, statics, opening, direct)
        found.rests_on([wall.basis, statics.least_basis])
        found.notes.append(f"It is checked for what {names([wall])} brings over the opening under it.")
    return spreads


def _rescue(beam: Beam, case: Case) -> AlternativeSupports | None:
    """No one designs so slender a beam: where props may be missing from the model, a failure is no verdict."""
    unknown = beam.grounded or beam.passes or any(not rest.on for rest in beam.rests)
    if not unknown or not beam.is_slender or "span_mm" in beam.member.inputs:
        return None
    reason = "It seems to have supports that the model does not show: model them, or state span_mm"
    return AlternativeSupports(case._replace(system=SpanSystem((Strip((METRE,)),))), reason)


def _findings(statics: BeamStatics) -> Findings:
    """What a joist's case shares with those of its connections."""
    beam = statics.body
    found = Findings(beam)
    if statics.area and statics.width:
        found.inputs.update(statics.area.inputs, tributary_width_mm=statics.width)
    # A deck whose doubt shows in the loads above needs no remark of its own.
    shown = statics.area.basis.assumed if statics.area else 0
    replaced = all(key in beam.member.inputs for key in AREA_KEYS[:2]) and "tributary_width_mm" in beam.member.inputs
    found.carried([s for s in beam.received if not (isinstance(s, Slab) and (shown or replaced) and not s.received)])
    found.held_by(beam.holders)
    if statics.area:
        found.area_loads(statics.area, beam.finishes)
    at_a_cut = (width > JOIST_SPACING / 2 - TOUCH for _, _, width in beam.tributary)
    if any(deck.is_cut for deck in beam.finishes) and any(at_a_cut) and "tributary_width_mm" not in beam.member.inputs:
        found.doubts.append("Its deck runs on where the model shows no more joists, and is taken to have some there.")
    if statics.wider_deck:
        found.doubts.append(f"The model shows {statics.wider_deck:g} mm of slab on it, more than tributary_width_mm.")
    if any(rest.short for rest in beam.rests):
        found.doubts.append("A support stops short of the beam: that bearing is not modelled.")
    return found


def _why_assumed(beam: Beam) -> str:
    if any(not rest.on for rest in beam.rests):
        return "an end that has no support in the model is taken to have one"
    if any(body.doubtful for rest in beam.rests for body in rest.on):
        return "supports that the model does not mark as load-bearing"
    return ""


def _strips(statics: BeamStatics, carried: list[Spread], torques: list[tuple[float, Loads]]) -> Iterator[Strip]:
    beam = statics.body
    length, spans = beam.axis.length, False
    for stretch in statics.stretches:
        line = line_of(beam, stretch) or _overhang(
            stretch.rests[0], stretch.places[0], stretch.start, stretch.end, beam
        )
        if line and line.end - line.start > PLAN_GAP:
            spreads = parts_of(carried, stretch.start, stretch.end)
            twists = [
                PointLoad(mm((at - line.places[0]) * beam.stretch), torque)
                for at, torque in torques
                if stretch.start <= at < stretch.end
            ]
            spans = True
            yield strip_of(line, tuple(spreads), round(beam.stretch, 6))._replace(torques=tuple(sorted(twists)))
    if not spans:
        yield Strip((mm(min(length, METRE)),))


def _overhang(rest: Rest, at: float, start: float, end: float, beam: Beam) -> Line | None:
    """Past the end of a wall that it lies along, a beam is a cantilever, with up to a metre behind it."""
    behind, least = min(rest.end - rest.start, METRE), beam.bar.depth + TOUCH
    if behind and start < 0 and at > least:
        return Line((at, at + behind), 0.0, at + behind)
    if behind and end > beam.axis.length > at + least:
        return Line((at - behind, at), at - behind, beam.axis.length)
    return None


def _torques(header: Beam, hanging: list[Joint], beams: Beams) -> list[tuple[float, Loads]]:
    """M_v = F · B / 2 of each joist whose opposite number does not balance it."""
    torques = []
    for joint in hanging:
        if not _is_balanced(beams, joint):
            force = _reaction(beams, joint.joist, joint.end)
            torques.append((joint.along / header.stretch, rounded(force, joint.side * header.half)))
    return torques


def _is_balanced(beams: Beams, joint: Joint) -> bool:
    """Whether the two sides stay within 20 % in every combination, and in the forces that are stated for them."""
    force, other = _reaction(beams, joint.joist, joint.end), _opposite(beams, joint)
    if other is None or joint.opposite is None:
        return False
    joists = beams[joint.joist].body, beams[joint.opposite[0]].body
    if any(joist.stated("two_sided") is False for joist in joists):
        return False
    pairs = [(force[0], other[0])]
    for own, facing in zip(force[1:], other[1:], strict=True):
        if own or facing:
            pairs += [(a + _VARIABLE_OVER_PERMANENT * own, b + _VARIABLE_OVER_PERMANENT * facing) for a, b in pairs]
    stated = [kn for j in joists for key in ("fz_d_kn", "fz_opposite_d_kn") if (kn := j.stated(key)) is not None]
    if stated:
        pairs.append((min(stated), max(stated)))
    return all(abs(a - b) <= _UNEQUAL * min(a, b) for a, b in pairs)


def _reaction(beams: Beams, joist: str, end: int) -> Loads:
    return rounded(beams[joist].reactions[end][0])


def _opposite(beams: Beams, joint: Joint) -> Loads | None:
    facing = joint.opposite
    return (
        _reaction(beams, *facing) if facing and facing[0] in beams and facing[1] in beams[facing[0]].reactions else None
    )


def is_connection(beam: Beam, carrier: Body) -> bool:
    on_timber = carrier.member.substance == "timber" and not isinstance(carrier, Wall)
    return isinstance(carrier, Prop) and (on_timber or "product" in beam.member.inputs)


def connected_ends(beam: Beam) -> Iterator[tuple[int, Rest]]:
    for rest in beam.rests:
        if (end := hung_end(beam, rest)) is not None and is_connection(beam, rest.on[0]):
            yield end, rest


def connection_item(statics: BeamStatics, end: int, rest: Rest, beams: Beams) -> Traced:
    beam, carrier, joint = statics.body, rest.on[0], rest.joint
    stated = beam.member.inputs
    found = Findings(beam) if "fz_d_kn" in stated else _findings(statics)
    if "fz_d_kn" not in stated:
        found.doubts += _reaction_doubts(beam)
    opposite = _opposite(beams, joint) if joint else None
    found.inputs.update(_sections(beam, carrier, joint), two_sided=Input(opposite is not None, "geometry"))
    found.sections(("joist_width_mm", "joist_depth_mm", "header_width_mm", "header_depth_mm"))
    largest, least = statics.reactions[end]
    reaction = rounded(largest)
    if "fz_d_kn" in stated:
        design_kn = reaction.combined(USUAL_FACTORS) / 1000
        if stated["fz_d_kn"].value < LIGHTER * design_kn:
            found.notes.append(f"It is checked for the stated force, but the model shows about {design_kn:.1f} kN.")
    system = JoistEnd(
        reaction,
        rounded(least),
        opposite,
        isinstance(carrier, Column),
        round(joint.skew_deg, 1) + 0.0 if joint else 0.0,
        mm(joint.drop) if joint else 0.0,
    )
    ids = beam.member.id, carrier.member.id
    at = joint.at if joint else _at(beam, end * beam.axis.length)
    return Traced(ids, found.case("connection", system), ids[1:], ids[:1], at=at)


def _reaction_doubts(joist: Beam) -> Iterator[str]:
    if any(not rest.on for rest in joist.rests) and "span_mm" not in joist.member.inputs:
        yield "The joist's other end has no support in the model, and is taken to have one."
    if any(rest.beside for rest in joist.rests):
        yield "The joist lies against a wall, and is taken to be fixed to it."
    if on_doubtful_props(joist):
        yield "The joist rests on a support that the model does not mark as load-bearing."


def _sections(joist: Beam, carrier: Body, joint: Joint | None) -> dict[str, Input]:
    sizes = {"joist_width_mm": joist.bar.width, "joist_depth_mm": joist.bar.depth}
    sizes["header_width_mm"] = 2 * carrier.half
    sizes["header_depth_mm"] = carrier.bar.depth if isinstance(carrier, Beam) else carrier.top - carrier.base
    if isinstance(carrier, Column):
        sizes["column_face_mm"] = carrier.bar.depth
        if joint and abs(joint.side) == 2:
            sizes |= {"header_width_mm": carrier.bar.depth, "column_face_mm": carrier.bar.width}
    inputs = {key: measured(size) for key, size in sizes.items()}
    for key, member in (("joist_class", joist.member), ("header_class", carrier.member)):
        if member.substance in _OTHER_HEADERS:
            inputs[key] = Input(_OTHER_HEADERS[member.substance], "model")
        else:
            inputs[key] = member.inputs.get("strength_class") or assumed("C24", "ungraded timber")
    return inputs


def _at(beam: Beam, along: float) -> Vector:
    (x0, y0, z0), (x1, y1, z1), share = beam.bar.start, beam.bar.end, along / beam.axis.length
    return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share, z0 + (z1 - z0) * share
