"""The case that each checked slab is given, with what is doubtful about it."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.slab.bands import SlabBand
from engine.analysis.slab.direction import span_in_any_direction
from engine.analysis.slab.eaves import find_eaves
from engine.analysis.slab.forces import SlabForces, guessed_direction
from engine.analysis.slab.holes import gross_over_net, share_of_moment
from engine.analysis.slab.jetties import find_jetties
from engine.analysis.slab.neighbours import floor_widths, hanging_slabs
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.spans import Line, strip_of
from engine.checks.bearing.strips import bearing_at, pressing_through, remark_on_bearings
from engine.checks.case import AlternativeSupports, Case, PlacedCase
from engine.checks.distinct import as_checked, if_replaced
from engine.checks.findings import Findings, measured, names, shapeless_cases
from engine.checks.floor.case import slab_sway
from engine.checks.slab.joints import remark_on_joints
from engine.checks.slab.rebates import on_rebates
from engine.geometry import Point, mm, significant, united
from engine.loads import Basis, Loads, SpanSystem, Strip
from engine.loads.floors import Remains
from engine.model import Input, Message, Vector, assumed, keys, say
from engine.results import Segment
from engine.supports import Column, Contact, Prop, Slab, Wall, limits
from engine.supports.limits import METRE, SLIVER

_MOST_SPAN_LINES = 200
_TURNED = 1.5
_LONE_HOLE = 1.151
"""Small holes that weaken a slab by no more than this, as one of 300 mm does, leave its stiffness as it is."""


def slab_cases(forces: Forces) -> Iterator[PlacedCase]:
    structure, slabs = forces.structure, [own for own in forces.of.values() if isinstance(own, SlabForces)]
    standing = grouped((slab, wall) for wall in structure.parts.walls for slab in structure.uprights[wall].floors)
    hanging = hanging_slabs([own.strips for own in slabs], structure.grounded)
    widths = floor_widths([own.strips for own in slabs if own.member.checked])
    for slab in (slab for slab in structure.parts.slabs if slab.member.checked):
        own = forces.of.get(slab)
        if isinstance(own, SlabForces):
            yield _spanning(own, widths[slab], standing[slab], hanging[slab], forces)
        else:
            yield _bedded(slab, forces)
    yield from shapeless_cases("slab", forces)


def _spanning(own: SlabForces, width: float, standing: list[Wall], hanging: list[Slab], forces: Forces) -> PlacedCase:
    """Walls that stand on a ground slab pass their load to the ground."""
    strips, slab, found = own.strips, own.strips.slab, Findings(own.strips.slab, forces)
    on_ground = slab in forces.structure.grounded and not strips.contacts
    if on_ground and (founded := [wall for wall in standing if slab not in forces.structure.holders[wall]]):
        found.doubt("slab.founded", "The walls that stand on it are taken to have foundations under them.")
        strips = _on_foundations(slab, founded, forces) or strips
    elif not strips.contacts and keys.span_mm not in strips.member.inputs and forces.structure.has_supports:
        _remark_on_nothing(slab, found)
    case, alternative = _case(strips, width, found, hanging), None
    if keys.span_mm not in strips.member.inputs:
        alternative = _on_what_was_left_out(slab, case, width, forces) or _in_two_directions(strips, case)
    lines = [(_at(slab, c.axis.point(c.start)), _at(slab, c.axis.point(c.end))) for c in strips.contacts]
    return found.placed(case, _span_lines(strips), lines, alternative)


def _remark_on_nothing(slab: Slab, found: Findings) -> None:
    if left_out := [contact.lower for contact in found.forces.structure.slabs[slab].left_out]:
        text = "It rests only on {supports}, marked as not load-bearing: state load_bearing = true there, or span_mm."
        found.incomplete("slab.only_on_left_out", text, supports=names(left_out))
    else:
        text = "Nothing in the model holds it up: model its supports, or state span_mm."
        found.incomplete("slab.on_nothing", text)


def _bedded(slab: Slab, forces: Forces) -> PlacedCase:
    found, beds = Findings(slab, forces), forces.structure.slabs[slab].beds
    strips = SlabStrips.of(slab, forces.setting, ())
    found.inputs |= {**strips.area.inputs, keys.use: Input(strips.use, "geometry")}
    if keys.span_mm not in strips.member.inputs:
        text = "It lies on {beds} and has no span of its own: state span_mm, or ignore it."
        found.incomplete("slab.bedded", text, beds=names(beds))
    elif strips.holes.borrowed or any(ratio > _LONE_HOLE for ratio in gross_over_net(slab, strips.layout).values()):
        found.doubt("slab.bedded_with_holes", "It is checked for the stated span, without the holes that it has.")
    return PlacedCase((slab.member.id,), found.case("slab", None), tuple(sorted(bed.member.id for bed in beds)))


def _on_foundations(slab: Slab, walls: Sequence[Wall], forces: Forces) -> SlabStrips | None:
    """Foundations are assumed under the load-bearing walls that stand on a ground slab."""
    ranges = ((w, r) for w in walls if w.bears for r in united(slab.outline.clip(w.axis, w.half + limits.PLAN_GAP)))
    contacts = [Contact[Prop](slab, w, a, b, modelled=False) for w, (a, b) in ranges if b - a > limits.LEAST_FOUNDATION]
    strips = SlabStrips.of(slab, forces.setting, tuple(contacts))
    return strips if any(band.line for band in strips.layout.bands) else None


def _on_what_was_left_out(slab: Slab, case: Case, width: float, forces: Forces) -> AlternativeSupports | None:
    contacts, left_out, _, _ = forces.structure.slabs[slab]
    strips = SlabStrips.of(slab, forces.setting, contacts + left_out) if left_out else None
    if strips is None or not (used := [prop for prop in _props(strips.layout.bands) if not prop.bears]):
        return None
    other = _case(strips.under(forces.received[slab]), width, Findings(slab, forces))
    text = "It holds only on {supports}, marked as not load-bearing: state load_bearing = true if it is"
    reason = say("slab.needs_left_out", text, supports=names(used))
    return None if other.system == case.system else AlternativeSupports(other, reason)


def _in_two_directions(strips: SlabStrips, case: Case) -> AlternativeSupports | None:
    """A whole floor is often modelled as one slab, while each room spans its own short way."""
    span = span_in_any_direction(strips.layout, strips.other_layouts)
    if span is None or not isinstance(case.system, SpanSystem):
        return None
    system = case.system._replace(strips=(Strip((mm(span * strips.stretch),)),), under_posts=())
    text = "It holds only if parts of it span different ways: model them as slabs, or state span_direction_deg"
    return AlternativeSupports(case._replace(system=system), say("slab.needs_two_directions", text))


def _case(strips: SlabStrips, width: float, found: Findings, hanging: Sequence[Slab] = ()) -> Case:
    slab, layout, stated, ((s0, s1), (t0, t1)) = strips.slab, strips.layout, strips.member.inputs, strips.extent
    holes, ratios = strips.holes, gross_over_net(slab, layout)
    wide_enough = [band for band in layout.bands if band.width > SLIVER or band in holes.borrowed]
    sound = [band for band in wide_enough if band.line]
    modelled = list(_strips(strips, sound or layout.bands, ratios, found.forces))
    checked = as_checked(modelled, stated)
    if max(checked[0].spans) > _TURNED * (s1 - s0) * strips.stretch and t1 - t0 > s1 - s0:
        width = s1 - s0  # The stated span only fits the other way, in which the floor is narrower.
    found.inputs |= {**strips.area.inputs, keys.use: Input(strips.use, "geometry"), keys.width_mm: measured(width)}
    found.spans(checked, _props(sound), _why_assumed(slab, sound, found.forces))
    if keys.span_mm not in stated:
        direction = guessed_direction(strips, (Loads.permanent,))
        found.inputs[keys.span_direction_deg] = assumed(round(direction.value, 1) % 180, direction.why)
        found.derived[keys.span_direction_deg] = Basis.of((), slab.member.id, (direction,))
    _where_strips_fail(strips, sound, found)
    remark_on_joints(strips, sound, found)
    remark_on_bearings(strips, sound, _props(sound), found)
    found.shorter_spans(checked, [band.line for band in sound if band.line], strips.stretch)
    _remark_on_loads(strips, checked, found)
    if hanging and keys.point_loads not in stated:
        _remark_on_neighbours(hanging, found)
    omissions = [*_omissions(strips, sound), *on_rebates(slab, _props(sound))]
    if found.incomplete_reasons:
        found.incomplete_reasons += omissions
    across = math.atan(slab.fall_across(layout.frame))
    system = SpanSystem(
        checked,
        round(math.degrees(slab.slope), 2),
        round(math.degrees(across), 2),
        (mm((s1 - s0) * strips.stretch), mm((t1 - t0) / math.cos(across))),
        sway=slab_sway(found, strips, sound, width),
        remains=_remains(strips, sound or layout.bands, ratios),
        as_modelled=if_replaced(modelled, checked, stated) if sound else (),
        omissions=() if found.incomplete_reasons else tuple(omissions),
        jetties=find_jetties(strips, found.forces.received[slab]),
        under_posts=tuple(strip for strip in _under_posts(strips, found.forces) if strip not in checked),
    )
    return found.case("slab", system)


def _remark_on_neighbours(hanging: Sequence[Slab], found: Findings) -> None:
    """Concrete spans two ways and is fixed to its supports, so it may well stand without this slab."""
    held = found.forces.structure.slabs
    if all(slab.member.substance == "concrete" and held[slab].contacts for slab in hanging):
        text = (
            "It is checked with no load from the concrete slab {slabs}, whose free edge meets it: "
            "confirm that, or state what it brings as point_loads."
        )
        found.doubt("slab.concrete_beside", text, slabs=names(hanging))
    else:
        text = "{slabs} lacks a support where it meets this slab: state what it brings as point_loads."
        remarks = found.incomplete_reasons if keys.cantilever_mm in found.inputs else found.doubts
        remarks.append(say("slab.neighbour_hangs", text, slabs=names(hanging)))


def _under_posts(strips: SlabStrips, forces: Forces) -> tuple[Strip, ...]:
    received = forces.received[strips.slab]
    if not any(isinstance(sender, Column) for sender in received):
        return ()
    local = strips.under(received, for_stresses=True)
    loaded = [band for band in local.layout.bands if band in local.standing or band in local.holes.borrowed]
    bands = [band for band in loaded if band.width > SLIVER and (band.line or not strips.contacts)]
    found = list(_strips(local, bands, gross_over_net(strips.slab, local.layout), forces))
    return as_checked(found, strips.member.inputs) if found else ()


def _strips(
    strips: SlabStrips, bands: Sequence[SlabBand], ratios: Mapping[SlabBand, float], forces: Forces
) -> Iterable[Strip]:
    above = {prop: pressing_through(strips.slab, prop, forces) for prop in _props(bands)}
    for band in bands:
        borrowed, per_metre = strips.holes.borrowed.get(band, {}), METRE * _perforation(strips, band, ratios)
        spreads = [spread.times(per_metre / band.width) for spread in strips.standing.get(band, ())]
        spreads += [s.times(per_metre * part) for other, part in borrowed.items() for s in strips.on_cut_band(other)]
        spreads += strips.from_corners(band)
        strip = strip_of(band.line or Line(band.ends, *band.ends), tuple(spreads), strips.stretch)
        bearings = tuple([bearing_at(support, above) for support in band.supports]) if band.line else ()
        yield strip._replace(bearings=bearings if any(bearings) else (), share=_share(strips, band, ratios))


def _perforation(strips: SlabStrips, band: SlabBand, ratios: Mapping[SlabBand, float]) -> float:
    ratio = ratios.get(band, 1.0)
    return ratio if ratio > _LONE_HOLE or band in strips.holes.borrowed else 1.0


def _share(strips: SlabStrips, band: SlabBand, ratios: Mapping[SlabBand, float], *, in_bending: bool = False) -> float:
    borrowed = strips.holes.borrowed.get(band, {}).items()
    parts = [
        other.width * part * (share_of_moment(other, band.line) if in_bending else 1.0) for other, part in borrowed
    ]
    return significant((1 + sum(parts)) * _perforation(strips, band, ratios))


def _remains(strips: SlabStrips, bands: Sequence[SlabBand], ratios: Mapping[SlabBand, float]) -> Remains | None:
    """A strip stands for those with a lesser share too, so it bends as much as any of them."""
    holes, in_bending, most = strips.holes, dict[float, float](), 0.0
    if not holes.borrowed and not ratios:
        return None
    for share, bending in sorted(
        (_share(strips, b, ratios), _share(strips, b, ratios, in_bending=True)) for b in bands
    ):
        in_bending[share] = most = max(most, bending)
    net = max([1.0, *(ratio / _perforation(strips, band, ratios) for band, ratio in ratios.items())])
    lesser = tuple((share, bending) for share, bending in in_bending.items() if bending < share)
    return Remains(mm(holes.narrowest) if holes.narrowest < METRE else 0.0, net, lesser)


def _props(bands: Iterable[SlabBand]) -> list[Prop]:
    return list({share.crossing.prop: None for band in bands for support in band.supports for share in support.shares})


def _why_assumed(slab: Slab, sound: list[SlabBand], forces: Forces) -> Message | None:
    if not sound:
        return say("slab.edge_to_edge", "no two supports were found, so it spans from edge to edge")
    if not forces.structure.slabs[slab].contacts:
        return say("slab.on_foundations", "foundations lie under the walls that stand on it")
    return None


def _where_strips_fail(strips: SlabStrips, sound: list[SlabBand], found: Findings) -> None:
    """Only a slab that no strip spans may have its supports stated, in place of modelled."""
    bands, is_stated = strips.layout.bands, keys.span_mm in strips.member.inputs
    if any(band.is_on_columns for band in bands):
        text = "It rests directly on columns, so it spans two ways: analyse it as a plate, or model beams under it."
        found.incomplete("slab.on_columns", text)
    loose = strips.unsupported if strips.contacts else []
    if loose and sound and not _is_notched(strips, loose):
        found.incomplete_reasons.append(_side_overhang(strips) or _unsupported(loose))
    elif loose and not sound and not is_stated:
        text = "It lies on fewer than two supports along the span: model the supports, or state span_mm."
        found.incomplete("slab.unsupported", text)
    elif loose and not sound and len({c.lower for c in strips.contacts if not isinstance(c.lower, Column)}) > 1:
        text = "It is checked for the stated span, but the supports that the model shows do not carry it that way."
        found.doubt("slab.other_supports", text)


def _omissions(strips: SlabStrips, sound: list[SlabBand]) -> Iterator[Message]:
    """What holes and notches leave unchecked. They can only add to the load of the rest, so its failures stand."""
    loose = strips.unsupported
    if loose and sound and _is_notched(strips, loose):
        yield _unsupported(loose)
    elif strips.holes.unbridged:
        text = "A hole cuts its span, and is over {width:.1f} m wide or has no strip beside it: model the trimmers."
        yield say("slab.wide_hole", text, width=limits.WIDEST_HOLE / 1000)


def _is_notched(strips: SlabStrips, loose: list[SlabBand]) -> bool:
    """Whether the bands that lack a support are cut short of it. If they are not, the model may lack that support."""
    carried = {band.low for bands in strips.holes.borrowed.values() for band in bands}
    return all(band.low in carried for band in loose)


def _side_overhang(strips: SlabStrips) -> Message | None:
    """Where all that lacks a support would be eaves, on a roof with nothing standing there."""
    eaves = {band for each in find_eaves(strips.slab, strips.layout, strips.contacts) for band in each.loose}
    text = (
        "It overhangs a wall that runs along its span by over 0.5 m, which is checked only for a roof that carries "
        'nothing there: state use = "roof" if it is one, model beams under the overhang, or analyse it as a plate.'
    )
    return say("slab.side_overhang", text) if eaves.issuperset(strips.unsupported) else None


def _unsupported(loose: list[SlabBand]) -> Message:
    text = "{area:.1f} m² of it lies on fewer than two supports along the span: model the supports."
    return say("slab.partly_unsupported", text, area=significant(sum(band.area for band in loose) / 1e6) + 1e-6)


def _remark_on_loads(strips: SlabStrips, checked: Sequence[Strip], found: Findings) -> None:
    slab, forces = strips.slab, found.forces
    found.area_loads(strips.area, forces.structure.slabs[slab].finishes)
    if slab in forces.setting.uncovered and strips.use == "floor" and keys.snow_kn_m2 not in strips.area.inputs:
        text = "Some of it is open to the sky, but it is checked as stated, as a floor with no snow."
        found.doubt("slab.no_snow", text)
    if strips.holes.borrowed:
        found.note("slab.beside_hole", "The strips beside a hole carry the load of those that it cuts.")
    elif any(strip.share > 1 for strip in checked):
        found.note("slab.perforated", "The timber between its small holes carries the load of the whole width.")
    if any(strip.patch_loads for strip in checked) and any(isinstance(part, Wall) for part in forces.received[slab]):
        text = "A wall that stands on it along the span, and cannot span by itself, loads a strip 1 m wide."
        found.note("slab.carries_wall_along_span", text)
    found.carries([forces.basis[sender] for sender in forces.received[slab]])


def _at(slab: Slab, point: Point) -> Vector:
    return mm(point[0]), mm(point[1]), mm(slab.level(point))


def _span_lines(strips: SlabStrips) -> list[Segment]:
    """One line for each pair of supports, in the widest band between them."""
    widest: dict[tuple[Prop | None, Prop | None], tuple[float, float, float, float]] = {}
    for band in (band for band in strips.layout.bands if band.line or not strips.contacts):
        ends: list[tuple[float, Prop | None]] = [(support.s, support.prop) for support in band.supports]
        for (a, first), (b, second) in pairwise(ends or [(s, None) for s in band.ends]):
            line = (band.width, (band.low + band.high) / 2, a, b)
            widest[first, second] = max(line, widest.get((first, second), line))
    frame, lines = strips.layout.frame, sorted(widest.values(), reverse=True)[:_MOST_SPAN_LINES]
    return [(_at(strips.slab, frame.point(a, t)), _at(strips.slab, frame.point(b, t))) for _, t, a, b in lines]
