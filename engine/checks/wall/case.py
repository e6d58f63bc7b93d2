"""The case that each checked wall is given: its height, piers, lintels and wind."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.wall.axial import AxialLoads, axial_loads
from engine.analysis.wall.forces import WallForces, cladding_weight
from engine.analysis.wall.lintels import Acts, next_tier, over_gaps, over_openings
from engine.analysis.wall.piers import Face, TopLoads, loaded_piers
from engine.checks.case import AlternativeSupports, Case, PlacedCase
from engine.checks.findings import Findings, measured, names, shapeless_cases
from engine.geometry import Range, mm
from engine.loads import Lintel, Pier, WallSystem
from engine.model import Input, assumed, keys, say
from engine.supports import Beam, Height, Part, Slab, Wall
from engine.supports.limits import PARALLEL, TOUCH

_INSIDE = say("wall.inside", "taken for an inside wall, since it has a floor or roof on both sides")


def wall_cases(forces: Forces) -> Iterator[PlacedCase]:
    # Beams beside a wall that are too slender to do without it.
    beams = [held for held in forces.structure.beams.values() if held.passes and held.is_slender]
    ledgers = grouped((wall, held.beam) for held in beams for wall in held.passes)
    yield from (_placed(leaves, ledgers, forces) for leaves in forces.leaves.values() if leaves[0].member.checked)
    yield from shapeless_cases("wall", forces)


def _placed(leaves: Sequence[WallForces], ledgers: dict[Part, list[Beam]], forces: Forces) -> PlacedCase:
    structure, defaults, axial = forces.structure, forces.setting.defaults.wall, axial_loads(leaves, forces)
    wall, found = axial.thinnest.wall, Findings(axial.thinnest.wall, forces)
    height, is_outside = structure.heights[wall], wall.member.id in structure.outside
    found.inputs |= {**axial.inputs, keys.height_mm: _height(height, found), keys.length_mm: measured(wall.axis.length)}
    found.derived.update(axial.bases.items())
    if wind := defaults.get(keys.wind_kn_m2):
        no_wind = assumed(0.0, _INSIDE) if wall.member.external is None else Input(0.0, "model")
        found.inputs[keys.wind_kn_m2] = wind if is_outside or not wind.value else no_wind
    racked = keys.shear_wind_kn in found.member.inputs or keys.shear_wind_kn in defaults
    system = _system(leaves, axial, racked, found)
    found.held_by([holder for leaf in leaves for holder in structure.holders[leaf.wall]])
    _remark_on_leaves(leaves, found)
    for leaf in leaves:
        _remark_on_contacts(leaf.wall, ledgers[leaf.wall], found)
    if racked and forces.received[wall] and axial.raised.permanent:
        text = "The permanent load of [loads.wall] holds it down, and is more than the model shows."
        found.doubt("wall.held_down_by_least", text)
    case, feet = found.case("wall", system), structure.uprights[wall].supports
    lines = [((*wall.axis.point(foot.start), wall.base), (*wall.axis.point(foot.end), wall.base)) for foot in feet]
    return found.placed(case, [], lines, _held_at_floors(case, height, found))


def _system(leaves: Sequence[WallForces], axial: AxialLoads, racked: bool, found: Findings) -> WallSystem:
    wall, cladding = axial.thinnest.wall, axial.thinnest.cladding
    if cladding and cladding.is_assumed and keys.axial_permanent_kn_m in found.member.inputs:
        cladding = None  # The stated load stands for it.
    if (weight := cladding_weight(wall, cladding) * mm(wall.top - wall.base)) and cladding:
        found.inputs[keys.permanent_kn_m2] = cladding
    piers, spans = list[Pier](), set[tuple[Lintel, Acts]]()
    for leaf, loads in zip(leaves, axial.by_leaf, strict=True):
        own_piers, own_spans = _pieces(leaf.face, loads, weight, racked, _wind_reach(leaf.wall, found.forces))
        piers += own_piers
        spans |= own_spans
    _remark_on_openings([leaf.face for leaf in leaves], {acts for _, acts in spans}, found)
    lintels = tuple(sorted({lintel for lintel, _ in spans}, reverse=True))
    net_length = mm(sum([b - a for a, b in axial.thinnest.face.piers]))
    return WallSystem(tuple(piers) if len(leaves) == 1 else _to_check(piers, racked), lintels, net_length)


@lru_cache(maxsize=8192)
def _pieces(
    face: Face, loads: TopLoads, cladding: float, racked: bool, wind_reach: Range
) -> tuple[tuple[Pier, ...], frozenset[tuple[Lintel, Acts]]]:
    """A leaf's piers, and what spans. Like walls under like loads are worked out once."""
    piers = _to_check(list(loaded_piers(face, loads, cladding, wind_reach)), racked)
    return piers, frozenset([*over_openings(face, loads), *over_gaps(face, loads)])


def _remark_on_openings(faces: Sequence[Face], spans: set[Acts], found: Findings) -> None:
    if "hung" in spans:
        found.doubt("lintel.hangs", "A lintel at its end hangs on the next wall, by a joint that is not modelled.")
    if "cantilever" in spans:
        found.doubt("lintel.cantilever", "A lintel at its end has no pier: it is checked as a cantilever.")
    if any(len(face.openings) > 1 and len(next_tier(each, face)) > 1 for face in faces for each in face.openings):
        text = "A pier stands on a lintel, which is checked as if that pier's load were spread along it."
        found.doubt("lintel.under_pier", text)
    if "beam" in spans:
        text = "It spans as a beam where nothing stiff is under it, on bearings that are not checked."
        found.doubt("wall.spans", text)
    if "deep beam" in spans:
        text = "It spans as a deep beam, whose bearings and buckling need an analysis of their own."
        found.incomplete("wall.deep_beam", text)
    if any(a < o.end - TOUCH and o.start + TOUCH < b for face in faces for a, b in face.piers for o in face.openings):
        text = "Its openings leave no pier that runs from top to bottom: analyse it as a plate."
        found.incomplete("wall.no_full_pier", text)


def _held_at_floors(case: Case, height: Height, found: Findings) -> AlternativeSupports | None:
    if height.unheld <= height.own or keys.height_mm in found.member.inputs:
        return None
    text = (
        "It holds only if it is held where the model shows no floor beside it: model what holds it, or state height_mm"
    )
    held = case.with_inputs({keys.height_mm: measured(height.own)})
    return AlternativeSupports(held, say("wall.needs_holding", text))


def _to_check(piers: Sequence[Pier], racked: bool) -> tuple[Pier, ...]:
    """The most loaded first, without those that a shorter one outdoes, unless all share a shear force."""
    kept: list[Pier] = []
    for pier in sorted(piers, key=lambda pier: (-sum(pier.load), -pier.catchment, pier)):
        worse = (other for other in kept if other.length <= pier.length and other.catchment >= pier.catchment)
        if racked or not any(all(a >= b for a, b in zip(other.load, pier.load, strict=True)) for other in worse):
            kept.append(pier)
    return tuple(kept)


def _wind_reach(wall: Wall, forces: Forces) -> Range:
    """How far past its start and its end a pier takes the wind of the lintels that it holds."""
    low, high, uprights = 0.0, wall.axis.length, forces.structure.uprights
    for lintel in forces.received[wall]:
        if not isinstance(lintel, Wall) or uprights[lintel].floors or lintel.base > wall.top + TOUCH:
            continue
        feet = uprights[lintel].feet if abs(wall.axis.sine(lintel.axis)) < PARALLEL else []
        borders = [0.0, *((a.end + b.start) / 2 for a, b in pairwise(feet)), lintel.axis.length]
        for foot, share in zip(feet, pairwise(borders), strict=False):
            if wall in foot.on:
                places = [wall.axis.along(lintel.axis.point(at)) for at in share]
                low, high = min(low, *places), max(high, *places)
    return mm(-low), mm(high - wall.axis.length)


def _height(height: Height, found: Findings) -> Input[float]:
    if stated := found.member.inputs.get(keys.height_mm):
        found.shorter(say("word.height", "height"), stated.value, height.own)
        return stated
    if height.free_top:
        text = (
            "The model shows nothing that holds its top sideways, and it is checked as held there. "
            "If it stands free, state twice its height as height_mm, and fix its foot."
        )
        # A stated axial load speaks of a floor that the model leaves out.
        remarks = found.notes if found.member.stated(keys.axial_permanent_kn_m) else found.doubts
        remarks.append(say("wall.free_top", text))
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
    minutes = found.member.stated(keys.fire_minutes)
    if not all(beam.member.checked for beam in beams):
        text = "The load over an opening is left to {beams}, which is not checked."
        found.doubt("lintel.beam_unchecked", text, beams=names(beams))
    elif beams and minutes:
        text = "The load over an opening is left to {beams}, which is not checked in fire."
        found.doubt("lintel.beam_in_fire", text, beams=names(beams))
    elif beams:
        text = "The load over an opening is left to {beams}, whose bearings are not checked."
        found.note("lintel.beam", text, beams=names(beams))


def _remark_on_contacts(wall: Wall, ledgers: list[Beam], found: Findings) -> None:
    forces, structure, stated = found.forces, found.forces.structure, found.member.inputs
    holders = structure.holders[wall]
    if not holders and wall not in structure.grounded:
        found.doubt("wall.on_nothing", "The model shows nothing under it.")
    on_finishes = structure.uprights[wall].between_joists or any(part.member.substance == "finish" for part in holders)
    if wall.bears and on_finishes:
        text = "It stands on a deck or build-up with no beam under it in the model, and that is not checked."
        found.doubt("wall.on_deck", text)
    if keys.axial_permanent_kn_m in stated:
        return
    if ledgers:
        text = "It gets no load from {beams}, which runs beside it and may be fixed to it."
        found.doubt("wall.ledger", text, beams=names(ledgers))
    if keys.eccentricity_mm not in stated and keys.eccentricity_mm not in forces.setting.defaults.wall:
        at_face = (loads for part, loads in forces.received[wall].items() if _is_at_face(part, wall))
        if any(load.flow.plain.permanent for loads in at_face for load in loads):
            text = "A floor hangs at its face, further off centre than a sixth of its thickness: state eccentricity_mm."
            found.doubt("wall.floor_at_face", text)


def _is_at_face(part: Part, wall: Wall) -> bool:
    """Whether a slab or beam that loads a wall nowhere reaches over it."""
    if isinstance(part, Beam):
        offsets = [wall.axis.across(part.axis.point(at)) for at in (0.0, part.axis.length)]
        reach = wall.half + part.half * (1 - abs(wall.axis.sine(part.axis))) - TOUCH
        return min(offsets) > reach or max(offsets) < -reach
    return isinstance(part, Slab) and not part.outline.clip(wall.axis, wall.half + part.play - TOUCH)
