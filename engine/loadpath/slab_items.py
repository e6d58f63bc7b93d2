"""The case that each checked slab is given, with what is doubtful about it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from engine.checks.case import AlternativeSupports, Case
from engine.loadpath.area_loads import FLOOR
from engine.loadpath.bodies import Column, Prop, Slab, Wall
from engine.loadpath.direction import span_in_any_direction
from engine.loadpath.distinct import as_checked, overhangs
from engine.loadpath.findings import Findings, measured, names, traced
from engine.loadpath.flow import Spread, times
from engine.loadpath.holes import Holes, find_holes
from engine.loadpath.limits import (
    LARGE_HOLE,
    METRE,
    PARALLEL,
    PLAN_GAP,
    SLIVER,
    SMALL_HOLE,
    TOUCH,
    mm,
    rounded,
    significant,
)
from engine.loadpath.plan import Range, near_pairs, united
from engine.loadpath.result import LoadDefaults, Traced
from engine.loadpath.seats import seats_from_above
from engine.loadpath.slabs import SlabStatics
from engine.loadpath.spans import Line, Profile, strip_of
from engine.loadpath.strips import Run, Support, is_sliver
from engine.loads.cases import Loads
from engine.loads.systems import Bearing, SpanSystem, Strip
from engine.model.inputs import Input, assumed
from engine.model.shapes import Vector
from engine.results.assessment import Segment

_MOST_SPAN_LINES = 200
_TURNED = 1.5


def slab_item(
    statics: SlabStatics, floor_width: float, standing: Sequence[Wall], hanging: Sequence[Slab], defaults: LoadDefaults
) -> Traced:
    """`standing` are the walls of the lowest storey that stand on it and pass their load to the ground."""
    slab = statics.body
    found = Findings(slab)
    if standing:
        statics = _on_foundations(statics, standing, defaults)
        found.doubts.append("The walls that stand on it are taken to have foundations under them.")
    case = _case(statics, floor_width, found, hanging)
    rescue = None
    if "span_mm" not in slab.member.inputs:
        rescue = _rescue(slab, case, floor_width, defaults) or _in_two_directions(statics, case)
    lines = tuple((_at(slab, s.body.axis.point(s.start)), _at(slab, s.body.axis.point(s.end))) for s in statics.seats)
    return traced([slab], case, _span_lines(statics), lines, rescue)


def bedded_item(statics: SlabStatics) -> Traced:
    """A checked slab that lies on another."""
    slab = statics.body
    found = Findings(slab)
    found.inputs.update(statics.area.inputs, use=Input(statics.use, "geometry"))
    if "span_mm" not in slab.member.inputs:
        found.gaps.append(f"It lies on {names(slab.lies_on)} and has no span of its own: state span_mm, or ignore it.")
    return Traced((slab.member.id,), found.case("slab", None), tuple(sorted(bed.member.id for bed in slab.lies_on)))


def _on_foundations(statics: SlabStatics, walls: Sequence[Wall], defaults: LoadDefaults) -> SlabStatics:
    founded = SlabStatics(statics.body, seats_from_above(statics.body, walls), defaults)
    return founded if any(run.line for run in founded.layout.runs()) else statics


def _rescue(slab: Slab, case: Case, floor_width: float, defaults: LoadDefaults) -> AlternativeSupports | None:
    if not slab.left_out:
        return None
    statics = SlabStatics(slab, [*slab.seats, *slab.left_out], defaults)
    used = [body for body in _supports(statics.layout.runs()) if not body.bears]
    if not used:
        return None
    statics.place_standing()
    other = _case(statics, floor_width, Findings(slab))
    reason = f"It holds only on {names(used)}, marked as not load-bearing: state load_bearing = true if it is"
    return None if other.system == case.system else AlternativeSupports(other, reason)


def _in_two_directions(statics: SlabStatics, case: Case) -> AlternativeSupports | None:
    """A whole floor is often modelled as one slab, while each room spans its own short way."""
    span = span_in_any_direction(statics.layout, statics.other_layouts)
    if span is None or not isinstance(case.system, SpanSystem):
        return None
    system = case.system._replace(strips=(Strip((mm(span * statics.stretch),)),))
    reason = "It holds only if parts of it span different ways: model them as slabs, or state span_direction_deg"
    return AlternativeSupports(case._replace(system=system), reason)


def _case(statics: SlabStatics, floor_width: float, found: Findings, hanging: Sequence[Slab] = ()) -> Case:
    slab, layout = statics.body, statics.layout
    stated = slab.member.inputs
    holes = find_holes(layout)
    sound = [run for run in layout.runs() if run.line and run.width > SLIVER and run not in holes.unbridged]
    strips = as_checked(_strips(statics, sound or layout.runs(), holes), stated)
    found.inputs.update(statics.area.inputs, use=Input(statics.use, "geometry"))
    (s0, s1), (t0, t1) = _extent(statics)
    if max(strips[0].spans) > _TURNED * (s1 - s0) * statics.stretch and t1 - t0 > s1 - s0:
        floor_width = s1 - s0  # The stated span only fits the other way, in which the floor is narrower.
    found.inputs["width_mm"] = measured(floor_width)
    if "span_mm" not in stated:
        why = _why_assumed(statics, sound)
        longest = max(max(strip.spans) for strip in strips)
        found.inputs["span_mm"] = assumed(longest, why) if why else Input(longest, "geometry")
        degrees = round(math.degrees(math.atan2(layout.frame.dy, layout.frame.dx)), 1) % 180
        found.inputs["span_direction_deg"] = assumed(degrees, "cover layers run along the slope or the shorter span")
        found.gaps += _gaps(statics, sound, holes)
    if any(overhangs(strips)):
        found.inputs["cantilever_mm"] = Input(overhangs(strips), "geometry")
    _remark(statics, sound, strips, found)
    found.carried(slab.received)
    if hanging and "point_loads" not in stated:
        remarks = found.gaps if any(overhangs(strips)) else found.doubts
        remarks.append(
            f"{names(hanging)} lacks a support where it meets this slab: state what it brings as point_loads."
        )
    nx, ny, nz = slab.plate.normal
    across = math.atan(abs(nx * layout.frame.dy - ny * layout.frame.dx) / nz)
    extent = mm((s1 - s0) * statics.stretch), mm((t1 - t0) / math.cos(across))
    return found.case(
        "slab", SpanSystem(strips, round(math.degrees(slab.slope), 2), round(math.degrees(across), 2), extent)
    )


def _strips(statics: SlabStatics, runs: list[Run], holes: Holes) -> Iterable[Strip]:
    above: dict[Prop, tuple[Loads, float]] = {}
    for run in runs:
        start, end = run.pieces[0][0], run.pieces[-1][1]
        borrowed = holes.borrowed.get(run, {}).items()
        spreads: list[Spread] = [(a, b, times(flow, METRE / run.width)) for a, b, flow in run.standing]
        spreads += [(a, b, times(flow, METRE * share)) for other, share in borrowed for a, b, flow in other.standing]
        strip = strip_of(run.line or Line((start, end), start, end), tuple(spreads), statics.stretch)
        if run.line:
            bearings = tuple(_bearing(statics, support, above) for support in run.supports)
            share = significant(1 + sum(other.width * share for other, share in borrowed)) if borrowed else 1.0
            strip = strip._replace(bearings=bearings if any(bearings) else (), share=share)
        yield strip


def _bearing(statics: SlabStatics, support: Support, above: dict[Prop, tuple[Loads, float]]) -> Bearing | None:
    crossings = [crossing for crossing, _, _ in support.shares]
    bodies = [crossing.track.seat.body for crossing in crossings]
    contacts = [(c.s - c.bearing / 2, c.s + c.bearing / 2) for c in crossings]
    length = sum(end - start for start, end in united(contacts, 0.0))
    if not length or any(isinstance(body, Column) for body in bodies):
        return None
    for body in bodies:
        if body not in above:
            above[body] = _pressing_through(statics.body, body)
    load, width = max(above[body] for body in bodies)
    widest = max(2 * crossing.track.half for crossing in crossings)
    if width:
        # A slab that covers only part of the support takes only that part of the wall above.
        covered = min(length / min(width, widest), 1.0)
        load, width = rounded(load, covered), width * covered
    return Bearing(mm(length), load, mm(width))


def _uppers(slab: Slab, support: Prop) -> list[Wall | Column]:
    return [upper for upper in support.received if isinstance(upper, Wall | Column) and slab in upper.floors]


def _pressing_through(slab: Slab, support: Prop) -> tuple[Loads, float]:
    """The worst metre of the walls and columns that stand on the slab over a support, and their least width."""
    uppers = _uppers(slab, support)
    if not uppers:
        return Loads(), 0.0
    axis = support.axis
    spreads = []
    for upper in uppers:
        for load in support.received[upper]:
            a, b = sorted((axis.along(load.start), axis.along(load.end)))
            spreads.append((a, b, load.flow) if b - a > SLIVER else (a - upper.half, b + upper.half, load.flow))
    worst = Profile(spreads).worst_metre(0.0, axis.length)
    return rounded(worst), min(2 * upper.half for upper in uppers)


def _supports(runs: Iterable[Run]) -> list[Prop]:
    shares = (share for run in runs for support in run.supports for share in support.shares)
    return list(dict.fromkeys(crossing.track.seat.body for crossing, _, _ in shares))


def _why_assumed(statics: SlabStatics, sound: list[Run]) -> str:
    if not sound:
        return "no two supports were found, so it spans from edge to edge"
    if not statics.body.seats:
        return "foundations lie under the walls that stand on it"
    if any(body.doubtful for body in _supports(sound)):
        return "supports that the model does not mark as load-bearing"
    return ""


def _gaps(statics: SlabStatics, sound: list[Run], holes: Holes) -> list[str]:
    """Where one-way strips do not describe the slab."""
    runs, gaps = statics.layout.runs(), []
    if any(crossing.track.lone for run in runs for crossing in run.crossings):
        gaps.append("It rests directly on columns, so it spans two ways: analyse it as a plate, or state span_mm.")
    loose = sum(run.area for run in runs if not run.line and not is_sliver(run))
    if loose and statics.seats:
        what = f"{significant(loose / 1e6) + 1e-6:.1f} m² of it lies" if sound else "It lies"
        gaps.append(f"{what} on fewer than two supports along the span: model the supports, or state span_mm.")
    if holes.unbridged:
        gaps.append(
            f"A hole cuts its span, and is over {LARGE_HOLE / 1000:.1f} m wide or has no strip beside it: "
            "model the trimmers, or state span_mm."
        )
    return gaps


def _remark(statics: SlabStatics, sound: list[Run], strips: Sequence[Strip], found: Findings) -> None:
    slab = statics.body
    unmodelled = sum(
        run.width
        for run in sound
        if any(not c.bearing and not c.beyond for support in run.supports for c, _, _ in support.shares)
    )
    supports = _supports(sound)
    if any(isinstance(body, Column) for body in supports):
        found.doubts.append("Its bearing on columns is not checked.")
    if slab.seats and unmodelled > SMALL_HOLE and "bearing_length_mm" not in slab.member.inputs:
        found.doubts.append(
            "A support stops short of it, runs through it or lies against it: that bearing is not modelled."
        )
    if slab.seats:
        found.held_by(supports)
        if any(upper.basis.assumed for support in supports for upper in _uppers(slab, support)):
            found.doubts.append("The load that presses through it at a support rests on assumed values.")
    found.against_the_model(strips, [run.line for run in sound if run.line], statics.stretch)
    found.area_loads(statics.area, slab.finishes)
    if slab.uncovered and statics.use == FLOOR and "snow_kn_m2" not in statics.area.inputs:
        found.doubts.append("Some of it is open to the sky, but it is checked as stated, as a floor with no snow.")
    if any(strip.share > 1 for strip in strips):
        found.notes.append("The strips beside a hole carry the load of those that it cuts.")
    if statics.lifts:
        found.doubts.append("It lifts off a support under permanent load, and has to be held down there.")
    if any(strip.patch_loads for strip in strips):
        found.notes.append(
            "A wall that stands on it along the span loads a strip 1 m wide, and is not taken to span itself."
        )
    if slab.received and {"span_mm", "point_loads"} <= slab.member.inputs.keys():
        found.notes.append("The stated point loads replace those found in the model.")


def _extent(statics: SlabStatics) -> tuple[Range, Range]:
    places = [statics.layout.frame.along(point) for ring in statics.body.outline.rings for point in ring]
    return (min(places), max(places)), (statics.layout.cuts[0], statics.layout.cuts[-1])


def floor_widths(slabs: Sequence[SlabStatics]) -> list[float]:
    """For each slab, the width of the floor that it makes with the panels that lie beside it and span the same way."""
    floors = [[index] for index in range(len(slabs))]
    spaces = [statics.body.space(PLAN_GAP / 2, statics.body.base, statics.body.top) for statics in slabs]
    for i, j in near_pairs(spaces, spaces):
        if i < j and floors[i] is not floors[j] and _side_by_side(slabs[i], slabs[j]):
            small, large = sorted((floors[i], floors[j]), key=len)
            large += small
            for index in small:
                floors[index] = large
    widths: dict[int, float] = {}
    for floor in floors:
        if floor[0] not in widths:
            frame = slabs[floor[0]].layout.frame
            ts = [frame.across(point) for index in floor for point in slabs[index].body.outline.rings[0]]
            ts += slabs[floor[0]].layout.cuts
            nx, ny, nz = slabs[floor[0]].body.plate.normal
            widths[floor[0]] = (max(ts) - min(ts)) * math.hypot(1.0, (nx * frame.dy - ny * frame.dx) / nz)
    return [widths[floor[0]] for floor in floors]


def _side_by_side(a: SlabStatics, b: SlabStatics) -> bool:
    frame, point = a.layout.frame, b.body.axis.point(0.0)
    if abs(frame.sine(b.layout.frame)) > PARALLEL / 10 or abs(a.body.surface(point) - b.body.surface(point)) > TOUCH:
        return False
    (s0, s1), (t0, t1) = _extent(a)
    ring = b.body.outline.rings[0]
    ss, ts = [frame.along(p) for p in ring], [frame.across(p) for p in ring]
    shared = min(s1, max(ss)) - max(s0, min(ss))
    touching = min(abs(min(ts) - t1), abs(max(ts) - t0)) < PLAN_GAP
    return touching and shared > 0.501 * max(s1 - s0, max(ss) - min(ss))


def _at(slab: Slab, point: tuple[float, float]) -> Vector:
    return mm(point[0]), mm(point[1]), mm(slab.level(point))


def _span_lines(statics: SlabStatics) -> tuple[Segment, ...]:
    """One line for each pair of supports, in the widest band between them."""
    widest: dict[tuple[object, ...], tuple[float, float, float, float]] = {}
    for run in statics.layout.runs():
        ends = [(support.s, support.shares[0][0].track.seat.body) for support in run.supports]
        if not run.line and statics.seats:
            continue
        for (a, first), (b, second) in pairwise(ends or [(run.pieces[0][0], None), (run.pieces[-1][1], None)]):
            line = (run.width, (run.low + run.high) / 2, a, b)
            widest[first, second] = max(line, widest.get((first, second), line))
    frame, slab = statics.layout.frame, statics.body
    lines = sorted(widest.values(), reverse=True)[:_MOST_SPAN_LINES]
    return tuple((_at(slab, frame.point(a, t)), _at(slab, frame.point(b, t))) for _, t, a, b in lines)
