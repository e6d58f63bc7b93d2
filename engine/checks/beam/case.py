"""The case that each checked joist, header or other timber beam is given."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import pairwise

from engine.analysis.area_loads import on_joist
from engine.analysis.beams import FREE_END, NO_FLOOR, BeamForces, Stretch
from engine.analysis.flow import Spread, rounded, steady
from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.slab.forces import SlabForces
from engine.analysis.spans import Line, parts_of, strip_of
from engine.analysis.wall.axial import lintel_loads
from engine.checks.beam.cuts import with_cuts
from engine.checks.beam.items import is_an_item, is_overloaded_batten
from engine.checks.case import AlternativeSupports, Case, PlacedCase
from engine.checks.distinct import as_checked, if_replaced
from engine.checks.findings import Findings, measured, names
from engine.checks.floor.case import find_sway, may_be_a_roof
from engine.checks.idle import idle_bars
from engine.checks.weather import MAY_BE_WET
from engine.geometry import NOISE, Range, clamp, mm
from engine.loads import AREA_KEYS, NO_LOAD, Basis, Guess, Loads, Placing, PointLoad, SpanSystem, Strip, more_onerous
from engine.loads.floors import Sway
from engine.model import Bar, Input, Key, keys, say, value_of
from engine.supports import Beam, BeamSupports, Column, Joint, Part, Slab, Support, Width
from engine.supports.limits import JOIST_SPACING, METRE, PLAN_GAP, TOUCH
from engine.supports.tributary import decked_stretches

_UNEQUAL = 0.2
"""ETA-09/0301 has the header take M_v where the two sides' reactions differ by more than this."""
_VARIABLE_OVER_PERMANENT = 1.5
"""The most by which a combination weighs a variable load against the permanent one."""
_WHOLE_FLOOR = {keys.permanent_kn_m2, keys.imposed_kn_m2, keys.tributary_width_mm}
_FULL = 0.95
"""A section that fills this share of its box is a rectangle."""


def beam_cases(forces: Forces) -> Iterator[PlacedCase]:
    joints = grouped((j.carrier, j) for j in forces.structure.joints.hung if reaction_at(forces, j.joist, j.end))
    idle = idle_bars(forces)
    for name, own in sorted(forces.beams.items()):
        if not own.member.checked or own.held.beam in idle:
            continue
        if is_an_item(own, any(forces.beams[j.joist].spreads for j in joints[name]), forces):
            yield _placed(own, joints[name], forces)


def _placed(own: BeamForces, joints: list[Joint], forces: Forces) -> PlacedCase:
    """`joints` are those at its sides."""
    held, beam, bar, found = own.held, own.held.beam, forces.setting.bar(own.held.beam), joist_findings(own, forces)
    carried = (*own.spreads, *sorted(map(steady, _as_lintel(own, found))))
    torques, sideways = torques_on(beam, joints, forces), _held_sideways(own, found)
    spanning = _strips(own, carried, torques, sideways, found)
    bedded = [] if spanning else [with_cuts(Strip((mm(min(beam.axis.length, METRE)),)), None, own, found)]
    strips = as_checked(spanning + bedded, own.member.inputs)
    is_bedded = not spanning and not own.member.inputs.keys() & {keys.span_mm, keys.cantilever_mm}
    found.spans(strips, [part for at in held.supports for part in at.on], FREE_END if held.lacks_a_support else None)
    found.inputs |= {keys.width_mm: measured(bar.width), keys.depth_mm: measured(bar.depth)}
    found.sections(keys.width_mm, keys.depth_mm)
    _remark(own, strips, joints, found)
    if not own.floor:
        _take_concentrated(found)
        if is_overloaded_batten(beam, forces):
            text = "It looks like a batten, but is too weak for one under these loads: state tributary_width_mm."
            found.incomplete("beam.weak_batten", text)
    if bar.fill < _FULL:
        _remark_on_section(bar, found)
    roll = math.asin(min(abs(bar.up[0] * beam.axis.dy - bar.up[1] * beam.axis.dx), 1.0))
    angles = round(math.degrees(beam.slope), 2), round(math.degrees(roll), 2)
    system = SpanSystem(strips, *angles, sway=find_sway(found), fixings=_fixings(own, forces), is_bedded=is_bedded)
    if torques:
        system = system._replace(deck_torque=torque_on_deck(beam, torques, forces))
    if spanning and not held.lacks_a_support:
        system = system._replace(as_modelled=if_replaced(spanning, strips, own.member.inputs))
        if more := _floor_left_out(own, forces):
            wider = _strips(own, (*carried, *more), torques, sideways, found)
            system = system._replace(as_modelled=as_checked(wider, {}))
    if own.member.external:
        found.inputs[keys.service_class] = MAY_BE_WET
    case = found.case("beam", system)
    spans = [line for stretch in own.stretches for line in pairwise(map(beam.at, stretch.places))]
    supports = [(beam.at(support.start), beam.at(support.end)) for support in held.supports]
    return found.placed(case, spans, supports, _on_props(own, case, forces) or _as_a_roof(own, case, forces))


def _floor_left_out(own: BeamForces, forces: Forces) -> list[Spread]:
    """The load on what the model shows beyond a stated width, where that is too little to be a doubt by itself."""
    beam, floor = own.held.beam, own.floor
    if not floor or floor.wider_deck or keys.tributary_width_mm not in own.member.inputs:
        return []
    area = sum(load.deck_area for loads in forces.received[beam].values() for load in loads)
    area += sum((end - start) * width for start, end, width in forces.structure.tributaries[beam].widths)
    if (excess := mm(area / beam.axis.length - floor.width.value)) <= 1:
        return []
    weight = max((deck.member.own_weight for deck in floor.decks), default=0.0)
    cos_slope = min([1 / beam.stretch, *(deck.slab.plate.normal[2] for deck in floor.decks)])
    widths = [Width(0.0, beam.axis.length, excess)]
    return list(map(steady, on_joist(beam, floor.area, widths, weight, cos_slope, forces.setting)))


def _fixings(own: BeamForces, forces: Forces) -> tuple[Loads, ...]:
    """The reactions of the ends that hang on a wall, steel or concrete, where no connection is checked."""
    beam = own.held.beam
    ends = {support.hung_end(beam) for support in own.held.supports if support.needs_a_fixing(beam)}
    ends -= {end for end, _ in forces.structure.connected_ends(beam)}
    return tuple(sorted(rounded(reaction.largest.envelope) for end, reaction in own.hung_ends.items() if end in ends))


def _take_concentrated(found: Findings) -> None:
    """Q_k reaches a beam with no floor of its own through the joists or rafters that rest on it."""
    senders = (found.forces.of[sender] for sender in found.forces.received[found.part] if isinstance(sender, Beam))
    if floors := [each.floor.area.inputs for each in senders if isinstance(each, BeamForces) and each.floor]:
        force = max(value_of(floor, keys.concentrated_kn) or 0.0 for floor in floors)
        found.inputs[keys.concentrated_kn] = Input(force, "load_path")
        if category := reduce(more_onerous, [floor.get(keys.category) for floor in floors]):
            found.inputs[keys.category] = more_onerous(found.inputs.get(keys.category), category) or category


def _held_sideways(own: BeamForces, found: Findings) -> list[Range]:
    """Where decks and joists hold its top edge, in plan. Nothing is listed for a beam that is held all along."""
    beam, senders = own.held.beam, found.forces.received[own.held.beam]
    decked = _decked(beam, found.forces)
    if decked == [(0.0, beam.axis.length)]:
        found.inputs[keys.held_sideways] = Input(True, "geometry")
        return []
    joists = (
        loads for sender, loads in senders.items() if isinstance(sender, Beam) and not beam.is_parallel_to(sender)
    )
    points = {clamp(load.along(beam.axis).start, 0.0, beam.axis.length) for loads in joists for load in loads}
    has_floor = own.floor and own.floor.width.value > beam.bar.width + TOUCH  # More than what lies over itself.
    if decked or (points and not has_floor):
        found.inputs[keys.held_sideways] = Input(False, "geometry")
    elif not own.floor:
        found.suggested.append(keys.held_sideways)
    return sorted([*decked, *((at, at) for at in points)])


def _is_held_upright(header: Beam, forces: Forces) -> bool:
    """Whether a deck on most of its length, stated or modelled, keeps it from tipping together with its joists."""
    if (stated := forces.setting.member(header).stated(keys.held_sideways)) is not None:
        return stated
    return sum(end - start for start, end in _decked(header, forces)) > header.axis.length / 2


def _decked(beam: Beam, forces: Forces) -> list[Range]:
    slabs = [sender for sender in forces.received[beam] if isinstance(sender, Slab)]
    return decked_stretches(beam, [*slabs, *forces.structure.tributaries[beam].finishes])


def torque_on_deck(header: Beam, torques: Sequence[PointLoad], forces: Forces) -> Loads:
    """Those of all its joists together, where a deck keeps them off the header's columns."""
    is_on_columns = any(isinstance(part, Column) for part in forces.structure.holders[header])
    if not torques or not is_on_columns or not _is_held_upright(header, forces):
        return NO_LOAD
    return rounded(Loads.of([sum(map(abs, case)) for case in zip(*(load for _, load in torques), strict=True)]))


def _as_lintel(own: BeamForces, found: Findings) -> Iterator[Spread]:
    for wall, opening in own.held.lintel_of:
        spreads, bases = lintel_loads(own.held.beam, wall, opening, own.spreads, found.forces)
        yield from spreads
        found.carries(bases)
        text = "It is checked for what {wall} brings over the opening under it."
        found.note("beam.as_lintel", text, wall=names([wall]))


def _on_props(own: BeamForces, case: Case, forces: Forces) -> AlternativeSupports | None:
    """No one designs so slender a beam: where props may be missing from the model, a failure is no verdict."""
    may_lack_props = own.held.beam in forces.structure.grounded or own.held.passes or own.held.lacks_a_support
    if not may_lack_props or not own.held.is_slender or keys.span_mm in own.member.inputs:
        return None
    text = "It seems to have supports that the model does not show: model them, or state span_mm"
    return AlternativeSupports(case._replace(system=SpanSystem((Strip((METRE,)),))), say("beam.needs_props", text))


def _as_a_roof(own: BeamForces, case: Case, forces: Forces) -> AlternativeSupports | None:
    """Nobody walks on a flat roof, so a failure in vibration alone is no verdict."""
    system = case.system
    if not isinstance(system, SpanSystem) or not (system.sway and system.sway.is_walked_on):
        return None
    if not may_be_a_roof(own, forces):
        return None
    text = 'Nothing is modelled over it, so it may be a flat roof: state use = "roof" or "floor". As a floor'
    return AlternativeSupports(case._replace(system=system._replace(sway=Sway())), say("beam.may_be_a_roof", text))


def _remark(own: BeamForces, strips: Sequence[Strip], joints: list[Joint], found: Findings) -> None:
    beam, supports = own.held.beam, own.held.supports
    if any(support.leans for support in supports):
        found.doubt("beam.leans", "It leans on another rafter at the ridge. The thrust at its foot is not traced.")
    elif any(_may_not_hold(support, beam) for support in supports) and keys.bearing_length_mm not in own.member.inputs:
        found.doubt("beam.against", "It lies against a support, on a fixing that is not modelled.")
    if found.forces.structure.joints.count_of(own.member.id) > sum(bool(support.joint) for support in supports):
        text = "An end meets the side of another member, but does not hang from it, so no connection is checked there."
        found.note("beam.not_hung", text)
    if any(support.is_bed for support in supports):
        found.note("beam.bedded", "Where it lies along a wall, beam or slab, its load goes straight down.")
    found.shorter_spans(strips, [stretch.line for stretch in own.stretches if stretch.line], beam.stretch)
    if own.held.passes:
        found.note("beam.passes", "It runs beside a wall, and is checked on its own supports without that wall.")
    if own.overstated:
        text = "It is checked for its floor, which gives less than the force stated for its connections."
        found.doubt("beam.overstated", text)
    if any(found.forces.beams[joint.joist].overstated for joint in joints):
        text = "The design forces stated for its joists' connections are taken as 1.35 G + 1.5 Q."
        found.doubt("beam.joists_overstated", text)


def _remark_on_section(bar: Bar, found: Findings) -> None:
    width, depth = found.member.stated(keys.width_mm), found.member.stated(keys.depth_mm)
    if not width or not depth:
        found.incomplete("beam.not_rectangular", "Its section is not a full rectangle: state width_mm and depth_mm.")
    elif _FULL * width * depth > bar.fill * bar.width * bar.depth:
        text = "It is checked as a full rectangle, but the model shows only {area:g} mm² of timber in its section."
        found.doubt("beam.less_timber", text, area=mm(bar.fill * bar.width * bar.depth))


def _may_not_hold(support: Support, beam: Beam) -> bool:
    """An end at a wall's face is surely hung there, and its fixing is a requirement."""
    return bool(support.on) and not support.modelled and support.hung_end(beam) is None


def joist_findings(own: BeamForces, forces: Forces) -> Findings:
    """What a joist's case shares with those of its connections."""
    beam, floor, stated = own.held.beam, own.floor, own.member.inputs
    found, tributary = Findings(beam, forces), forces.structure.tributaries[beam]
    if floor:
        found.inputs |= {**floor.area.inputs, keys.tributary_width_mm: floor.width}
        if floor.width.is_assumed:
            guess = Guess((Loads.permanent,), floor.width.why, keys.tributary_width_mm)
            found.derived[keys.tributary_width_mm] = Basis.of((), own.member.id, (guess,))
        for guess in floor.area.guesses if floor.decks else ():
            if guess.key and (decks := floor.decks_with(guess.key)):
                found.derived[guess.key] = Basis.of([forces.basis[deck] for deck in decks]).only(guess.subjects)
    if senders := forces.received[beam]:
        # A deck whose doubt shows in the loads above needs no remark of its own.
        shown = (floor and floor.area.guesses) or stated.keys() >= _WHOLE_FLOOR
        found.carries([forces.basis[s] for s in senders if not (shown and isinstance(s, Slab)) or forces.received[s]])
    found.held_by(forces.structure.holders[beam])
    if floor:
        found.area_loads(floor.area, tributary.finishes)
    at_a_cut = any(deck.is_cut for deck in tributary.finishes) and keys.tributary_width_mm not in stated
    if at_a_cut and any(width > JOIST_SPACING / 2 - TOUCH for _, _, width in tributary.widths):
        text = "Its deck runs on where the model shows no more joists, and is taken to have some there."
        found.doubt("joist.deck_runs_on", text)
    for key in AREA_KEYS if stated else ():
        if key in stated and abs(load := _on_decks(key, senders, forces)) > abs(stated[key].value):
            text = "It is checked for its own {key}, but {load:g} is stated on what lies on it."
            found.doubt("finish.heavier", text, key=key, load=load)
    if tributary.left_bare:
        found.doubts.append(NO_FLOOR)
    if floor and floor.wider_deck:
        text = "The model shows {width:g} mm of floor on it, more than tributary_width_mm."
        found.doubt("joist.wider_floor", text, width=floor.wider_deck)
    if any(support.short for support in own.held.supports) and keys.bearing_length_mm not in stated:
        found.doubt("joist.support_short", "A support stops short of the beam: that bearing is not modelled.")
    return found


def _on_decks(key: Key[float], senders: Iterable[Part], forces: Forces) -> float:
    """The most that is stated for a slab on the beam. A load that is stated on the beam takes its place."""
    decks = (own.strips.area.inputs for part in senders if isinstance(own := forces.of[part], SlabForces))
    return max((deck[key].value for deck in decks if key in deck and deck[key].is_stated), key=abs, default=0.0)


def _strips(
    own: BeamForces, carried: Sequence[Spread], torques: list[PointLoad], held: list[Range], found: Findings
) -> list[Strip]:
    beam, strips = own.held.beam, []
    for stretch in own.stretches:
        line = stretch.line or _overhang(stretch, own.held)
        if line and line.end - line.start > PLAN_GAP:
            strip = strip_of(line, tuple(parts_of(carried, stretch.start, stretch.end)), round(beam.stretch, 6))
            strip = with_cuts(strip, line.places[0], own, found)
            here = (torque for torque in torques if stretch.start <= torque.at < stretch.end)
            twists = sorted(PointLoad(mm((at - line.places[0]) * beam.stretch), torque) for at, torque in here)
            strips.append(strip._replace(torques=tuple(twists), held=_on_strip(held, line, strip, beam.stretch)))
    return strips


def _on_strip(ranges: list[Range], line: Line, strip: Strip, stretch: float) -> tuple[Range, ...]:
    """From the plan to the strip of a line. What lies near an end of it is at that end."""
    low, high = -strip.cantilevers[0], sum(strip.spans) + strip.cantilevers[1]

    def along(at: float) -> float:
        if at < line.start + PLAN_GAP or at > line.end - PLAN_GAP:
            return low if at < line.start + PLAN_GAP else high
        return mm((at - line.places[0]) * stretch)

    return tuple(sorted({(along(a), along(b)) for a, b in ranges if line.start - NOISE < b and a < line.end + NOISE}))


def _overhang(stretch: Stretch, held: BeamSupports) -> Line | None:
    """Past the end of a wall that it lies along, a beam is a cantilever, with up to a metre behind it."""
    at, length, least = stretch.places[0], held.beam.axis.length, held.beam.bar.depth + TOUCH
    if not stretch.supports[0].is_bed:
        return None
    if stretch.start < 0 and at > least:
        behind = min(at + METRE, held.supports[-1].end)
        return Line((at, behind), 0.0, behind)
    if stretch.end > length > at + least:
        behind = max(at - METRE, held.supports[0].start)
        return Line((behind, at), behind, length)
    return None


def reaction_at(forces: Forces, joist: str, end: int) -> Loads | None:
    """The largest, if that end hangs."""
    reaction = forces.beams[joist].hung_ends.get(end) if joist in forces.beams else None
    return None if reaction is None else rounded(reaction.largest.envelope)


def torques_on(header: Beam, joints: list[Joint], forces: Forces) -> list[PointLoad]:
    """M_v = F · (B / 2 + e) of each joist whose opposite number does not balance it, at its place in plan."""
    return [
        PointLoad(joint.along / header.stretch, rounded(force, joint.side * (header.half + forces.arm(joint))))
        for joint in joints
        if (force := reaction_at(forces, joint.joist, joint.end)) and not _is_balanced(force, joint, forces)
    ]


def _is_balanced(force: Loads, joint: Joint, forces: Forces) -> bool:
    """Whether the two sides stay within 20 % in every combination, and in the forces that are stated for them."""
    if joint.opposite is None or (other := reaction_at(forces, *joint.opposite)) is None:
        return False
    header = forces.structure.members[joint.carrier]
    joists = [forces.beams[name].member.at_end(header) for name in (joint.joist, joint.opposite[0])]
    if any(joist.stated(keys.two_sided) is False for joist in joists):
        return False
    pairs = [(force.permanent, other.permanent)]
    for (case, own), facing in zip(force.items(), other, strict=True):
        if (own or facing) and case.placing is not Placing.ALWAYS:
            pairs += [(a + _VARIABLE_OVER_PERMANENT * own, b + _VARIABLE_OVER_PERMANENT * facing) for a, b in pairs]
    stated = [kn for j in joists for key in (keys.fz_d_kn, keys.fz_opposite_d_kn) if (kn := j.stated(key)) is not None]
    if stated:
        pairs.append((min(stated), max(stated)))
    return all(abs(a - b) <= _UNEQUAL * min(a, b) for a, b in pairs)
