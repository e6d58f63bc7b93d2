"""The case that each checked wall is given: its height, piers, lintels, spans and wind."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import ge
from typing import Any

from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.spans import worst_metre
from engine.analysis.wall.axial import AxialLoads, axial_loads, scaled
from engine.analysis.wall.descent import spanned_gaps, tips_over
from engine.analysis.wall.forces import ROUNDED_DOWN, WallForces, cladding_weight, hidden_layers, stated_axial
from engine.analysis.wall.holes import level_loss
from engine.analysis.wall.lintels import next_tier
from engine.analysis.wall.offsets import foot_offset, moments_on
from engine.analysis.wall.piers import Face
from engine.analysis.wall.system import LoadedLeaf, pieces_of
from engine.checks.case import AlternativeSupports, Case, PlacedCase
from engine.checks.findings import Findings, measured, names, shapeless_cases
from engine.checks.wall.joints import needs_a_splice, remark_on_joints
from engine.checks.wall.parapets import decks_beside, guards_a_floor
from engine.geometry import Range, mm
from engine.loads import Pier, WallSystem
from engine.model import Input, Key, Member, assumed, keys, say
from engine.supports import Beam, Height, Part, Slab, Wall
from engine.supports.cover import find_facing_outdoors
from engine.supports.limits import PARAPET, TOUCH
from engine.supports.openings import pockets, small_holes

_LINTEL_PANEL = 1250
"""A wall that spans, and is no higher, is often cut with its cover layers along it."""


def wall_cases(forces: Forces) -> Iterator[PlacedCase]:
    # Beams beside a wall that are too slender to do without it.
    beams = [held for held in forces.structure.beams.values() if held.passes and held.is_slender]
    ledgers = grouped((wall, held.beam) for held in beams for wall in held.passes)
    walls = [leaves for leaves in forces.leaves.values() if leaves[0].member.checked]
    inside = [leaves[0].wall for leaves in walls if leaves[0].member.external is False]
    facades = find_facing_outdoors(forces.structure.parts, inside)
    decks = decks_beside(forces.structure, [leaves[0].wall for leaves in walls])
    for leaves in walls:
        yield _placed(leaves, ledgers, leaves[0].wall in facades, decks.get(leaves[0].wall, ()), forces)
    yield from shapeless_cases("wall", forces)


def _placed(
    leaves: Sequence[WallForces],
    ledgers: dict[Part, list[Beam]],
    in_facade: bool,
    decks: Sequence[Slab | Beam],
    forces: Forces,
) -> PlacedCase:
    structure, defaults, axial = forces.structure, forces.setting.defaults.wall, axial_loads(leaves, forces)
    wall, found = axial.thinnest.wall, Findings(axial.thinnest.wall, forces)
    height = structure.heights[wall]
    found.inputs |= {**axial.inputs, keys.height_mm: _height(height, found), keys.length_mm: measured(wall.axis.length)}
    found.derived.update(axial.bases.items())
    racked = keys.shear_wind_kn in found.member.inputs or keys.shear_wind_kn in defaults
    frame = WallSystem(
        (),
        size=(height.own, mm(wall.axis.length)),
        cantilever=height.cantilever,
        on_its_foot=height.on_its_foot,
        is_marked_inside=in_facade,
        may_be_held=_may_be_held(height, found.member),
        is_barrier=guards_a_floor(decks, found),
        lean=round(math.degrees(math.atan(abs(wall.lean))), 1),
        is_spliced=needs_a_splice(wall, axial.thinnest.face, found),
    )
    if frame.is_barrier and (barrier := defaults.get(keys.barrier_kn_m)):
        found.inputs[keys.barrier_kn_m] = barrier
    system = _system(_with_wind(frame, wall, found), leaves, axial, racked, found)
    found.held_by([holder for leaf in leaves for holder in structure.holders[leaf.wall]])
    _remark_on_leaves(leaves, found)
    remark_on_joints(wall, axial.thinnest.face, system, racked, found)
    for leaf in leaves:
        _remark_on_contacts(leaf.wall, ledgers[leaf.wall], system, found)
    if racked and forces.received[wall] and axial.raised.permanent:
        text = "The permanent load of [loads.wall] holds it down, and is more than the model shows."
        found.doubt("wall.held_down_by_least", text)
    if (system.beams or axial.thinnest.face.hangs) and wall.top - wall.base < min(_LINTEL_PANEL + 1, wall.axis.length):
        found.suggested.append(keys.cover_direction)
    case, feet = found.case("wall", system), structure.uprights[wall].supports
    axis = wall.foot_axis
    lines = [((*axis.point(foot.start), wall.base), (*axis.point(foot.end), wall.base)) for foot in feet]
    return found.placed(case, [], lines, _held_elsewhere(case, height, found))


def _may_be_held(height: Height, member: Member) -> bool:
    is_loaded = any(load > 0 for load in stated_axial(member).values())
    return height.cantilever > PARAPET and is_loaded and keys.held_sideways not in member.inputs


def _with_wind(frame: WallSystem, wall: Wall, found: Findings) -> WallSystem:
    """Settles its wind where the model tells. If it only seems to be inside, the wind outside is left to be tried.

    A wall that stands free gets it even indoors, since nothing else would test its foot.
    """
    if not (wind := found.forces.setting.defaults.wall.get(keys.wind_kn_m2)) or keys.wind_kn_m2 in found.member.inputs:
        return frame
    stands_free = frame.on_its_foot and not found.member.stated(keys.held_sideways)
    if wall.member.id in found.forces.structure.outside or (stands_free and not frame.may_be_held) or not wind.value:
        found.inputs[keys.wind_kn_m2] = wind
        return frame
    frame = frame._replace(indoor_wind=wind.value) if stands_free else frame
    if wall.member.external is None or frame.is_marked_inside:
        return frame._replace(outside_wind=wind.value)
    found.inputs[keys.wind_kn_m2] = Input(0.0, "model")
    return frame


def _system(
    frame: WallSystem, leaves: Sequence[WallForces], axial: AxialLoads, racked: bool, found: Findings
) -> WallSystem:
    wall, cladding, forces = axial.thinnest.wall, axial.thinnest.cladding, found.forces
    if cladding and cladding.is_assumed and keys.axial_permanent_kn_m in found.member.inputs:
        cladding = None  # The stated load stands for it.
    if (clad := cladding_weight(wall, cladding) * wall.stretch) and cladding:
        found.inputs[keys.permanent_kn_m2] = cladding
    if layers := hidden_layers(found.member, cladding):
        text = "It is checked for the stated permanent load, but the model shows {load:.2g} kN/m²."
        found.doubt("stated.lighter", text, load=layers)
    holes, weight, loaded = small_holes(wall), found.member.own_weight * wall.share * wall.stretch, []
    for leaf, loads in zip(leaves, axial.by_leaf, strict=True):
        own, share = leaf.wall, wall.half / leaf.wall.half
        shown = loads if leaf.modelled_loads is leaf.top_loads else scaled(leaf.modelled_loads, share)
        moments, offset = moments_on(own, forces.received[own], share), foot_offset(own, forces.structure.uprights[own])
        height, reach = mm(wall.top - wall.base), _wind_reach(own, forces)
        spans = leaf.face.openings or leaf.face.hangs or spanned_gaps(leaf.face)
        let_in = pockets(own, forces.received[own]) if spans else ()
        loaded.append(LoadedLeaf(leaf.face, holes, height, weight, clad, loads, shown, moments, offset, reach, let_in))
    system, has_cantilever = _loaded(frame, tuple(loaded), racked)
    _remark_on_openings([leaf.face for leaf in leaves], has_cantilever, found)
    if not any(map(_is_understated, leaves)):
        return system
    as_modelled, _ = _loaded(frame, tuple([leaf._replace(loads=leaf.modelled_loads) for leaf in loaded]), racked)
    return system._replace(as_modelled=as_modelled)


@lru_cache(maxsize=8192)
def _loaded(frame: WallSystem, leaves: tuple[LoadedLeaf, ...], racked: bool) -> tuple[WallSystem, bool]:
    """The system with what all leaves have to carry, and whether a lintel is a cantilever."""
    pieces, (face, holes, *_) = list(map(pieces_of, leaves)), leaves[0]
    lintels = {spanned for each in pieces for spanned in each.lintels}
    system = frame._replace(
        piers=_to_check([pier for each in pieces for pier in each.piers], racked),
        lintels=tuple(sorted({spanned.lintel for spanned in lintels}, reverse=True)),
        net_length=mm(sum([b - a for a, b in face.piers]) - level_loss(holes, face.piers)),
        beams=tuple(sorted({beam for each in pieces for beam in each.beams}, reverse=True)),
        uplifts=tuple(sorted({uplift for each in pieces for uplift in each.uplifts})),
    )
    return system, any(spanned.is_cantilever for spanned in lintels)


def _is_understated(leaf: WallForces) -> bool:
    if not (stated := stated_axial(leaf.member)):
        return False
    shown = worst_metre(tuple([load.spread for load in leaf.modelled_loads]), 0.0, leaf.face.length)
    return any(load * leaf.wall.share < ROUNDED_DOWN * shown[case] for case, load in stated.items())


def _remark_on_openings(faces: Sequence[Face], has_cantilever: bool, found: Findings) -> None:
    if has_cantilever:
        found.doubt("lintel.cantilever", "A lintel at its end has no pier: it is checked as a cantilever.")
    if any(len(face.openings) > 1 and len(next_tier(each, face)) > 1 for face in faces for each in face.openings):
        text = "A pier stands on a lintel, which is checked as if that pier's load were spread along it."
        found.doubt("lintel.under_pier", text)
    if any(map(tips_over, faces)):
        found.incomplete("wall.one_support", "It overhangs one short support, and tips over: model what else holds it.")
    if any(a < o.end - TOUCH and o.start + TOUCH < b for face in faces for a, b in face.piers for o in face.openings):
        text = "Its openings leave no pier that runs from top to bottom: analyse it as a plate."
        found.incomplete("wall.no_full_pier", text)


def _held_elsewhere(case: Case, height: Height, found: Findings) -> AlternativeSupports | None:
    """A parapet is a cantilever for certain. A higher wall may be held by something that the model leaves out."""
    stated, changes = found.member.inputs, dict[Key[Any], Input[Any]]()
    if height.cantilever > PARAPET and keys.held_sideways not in stated and not _may_be_held(height, found.member):
        text = "It holds only if its top is held, which the model does not show: model that, or state held_sideways"
        changes[keys.held_sideways], reason = Input(True, "rule"), say("wall.needs_its_top_held", text)
    if height.unheld > height.own and keys.height_mm not in stated:
        text = (
            "It holds only if it is held where the model shows no floor beside it: "
            "model what holds it, or state height_mm"
        )
        changes[keys.height_mm], reason = measured(height.own), say("wall.needs_holding", text)
    return AlternativeSupports(case.with_inputs(changes), reason) if changes else None


def _to_check(piers: Sequence[Pier], racked: bool) -> tuple[Pier, ...]:
    """The most loaded first, without those that a shorter one outdoes, unless all share a shear force."""
    kept: list[Pier] = []
    for pier in sorted(piers, key=lambda pier: (-sum(pier.load), -pier.catchment, pier)):
        if racked or not any(_outdoes(other, pier) for other in kept):
            kept.append(pier)
    return tuple(kept)


def _outdoes(pier: Pier, other: Pier) -> bool:
    is_weaker = pier.length <= other.length and pier.net <= other.net and pier.catchment >= other.catchment
    return is_weaker and all(map(ge, pier.load + pier.offsets, other.load + other.offsets))


def _wind_reach(wall: Wall, forces: Forces) -> Range:
    """How far past its start and its end a pier takes the wind of the lintels that it holds."""
    low, high, length, structure = 0.0, wall.axis.length, wall.axis.length, forces.structure
    for lintel in forces.received[wall]:
        if not isinstance(lintel, Wall | Beam) or not wall.is_parallel_to(lintel) or lintel.base > wall.top + TOUCH:
            continue
        if isinstance(lintel, Beam):
            others = (support for support in structure.beams[lintel].supports if wall not in support.on)
            edges = [wall.axis.along(lintel.axis.point(at)) for each in others for at in (each.start, each.end)]
            low = min(low, max((edge for edge in edges if edge < TOUCH), default=0.0) / 2)
            high = max(high, (length + min((edge for edge in edges if edge > length - TOUCH), default=length)) / 2)
        elif not (held := structure.uprights[lintel]).floors:
            borders = [0.0, *((a.end + b.start) / 2 for a, b in pairwise(held.feet)), lintel.axis.length]
            for foot, share in zip(held.feet, pairwise(borders), strict=False):
                if wall in foot.on:
                    places = [wall.axis.along(lintel.axis.point(at)) for at in share]
                    low, high = min(low, *places), max(high, *places)
    return mm(-low), mm(high - wall.axis.length)


def _height(height: Height, found: Findings) -> Input[float]:
    if stated := found.member.inputs.get(keys.height_mm):
        found.shorter(say("word.height", "height"), stated.value, height.own)
        return stated
    if height.unheld > height.own:
        text = "it buckles over a joint or a floor level where a long stretch has no floor"
        return assumed(height.unheld, say("wall.unheld", text))
    if height.beside_floor and height.unheld == height.own:
        text = (
            "It is checked as held by a floor that leaves {length:g} mm of its length free: "
            "if that part stands alone, state height_mm."
        )
        found.doubt("wall.beside_floor", text, length=height.beside_floor)
    return measured(height.own)


def _remark_on_leaves(leaves: Sequence[WallForces], found: Findings) -> None:
    if len(leaves) > 1:
        text = "It has {count} leaves. The thinnest is checked, with its share of the load."
        found.note("wall.leaves", text, count=len(leaves))
    beams = [beam for leaf in leaves for _, beam in found.forces.structure.lintel_beams.get(leaf.wall, ())]
    if not all(beam.member.checked for beam in beams):
        text = "The load over an opening is left to {beams}, which is not checked."
        found.doubt("lintel.beam_unchecked", text, beams=names(beams))


def _remark_on_contacts(wall: Wall, ledgers: list[Beam], system: WallSystem, found: Findings) -> None:
    structure = found.forces.structure
    holders = structure.holders[wall]
    if not holders and wall not in structure.grounded:
        found.doubt("wall.on_nothing", "The model shows nothing under it.")
    on_finishes = structure.uprights[wall].between_joists or any(part.member.substance == "finish" for part in holders)
    if wall.bears and on_finishes:
        text = "It stands on a deck or build-up with no beam under it in the model, and that is not checked."
        found.doubt("wall.on_deck", text)
    if system.beams and (props := [part for part in holders if part.doubtful]):
        text = "It spans between supports that the model does not mark as load-bearing: state load_bearing for {props}."
        found.doubt("wall.on_doubtful_props", text, props=names(props))
    if ledgers and keys.axial_permanent_kn_m not in found.member.inputs:
        text = "It gets no load from {beams}, which runs beside it and may be fixed to it."
        found.doubt("wall.ledger", text, beams=names(ledgers))
