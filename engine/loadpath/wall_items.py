"""The case that each checked wall is given: its height, piers, lintels and wind."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from engine.checks.case import AlternativeSupports, Case
from engine.loadpath.area_loads import AreaLoads
from engine.loadpath.bodies import Beam, Body, Slab, Wall
from engine.loadpath.cover import are_covered
from engine.loadpath.findings import Findings, measured, names, traced
from engine.loadpath.flow import Basis, times
from engine.loadpath.heights import Height
from engine.loadpath.limits import METRE, TOUCH, mm, significant
from engine.loadpath.neighbours import wind_reach
from engine.loadpath.piers import TopLoads, parts, to_check, worst_metre
from engine.loadpath.result import LoadDefaults, Traced
from engine.loadpath.structure import Structure
from engine.loadpath.walls import AXIAL_KEYS, WallStatics
from engine.loads.systems import WallSystem
from engine.model.inputs import Input, assumed

_NOMINAL_FLOOR = 2500.0
"""The width of floor on a wall in a model that has no floors."""
_NOMINAL_SLAB = 0.8e-3


def are_outside(structure: Structure, walls: Sequence[Wall]) -> list[bool]:
    """A wall is taken to be inside where a floor or roof reaches a metre past both its faces, all along it."""
    places = [(along, side) for along in (0.25, 0.75) for side in (-1, 1)]
    points = [
        (wall.axis.point(along * wall.axis.length, side * (wall.half + METRE)), (wall.base + wall.top) / 2)
        for wall in walls
        for along, side in places
    ]
    covered = are_covered(structure, points)
    return [not all(covered[i : i + len(places)]) for i in range(0, len(points), len(places))]


def wall_item(
    leaves: Sequence[WallStatics],
    heights: Mapping[Wall, Height],
    outside: bool,
    has_floors: bool,
    defaults: LoadDefaults,
) -> Traced:
    """On the thinnest leaf. A thicker one that is more highly stressed lends it its load, by their thicknesses."""
    thinnest = min(leaves, key=lambda leaf: mm(2 * leaf.body.half))
    wall = thinnest.body
    found = Findings(wall)
    found.inputs["height_mm"] = _height(wall, heights[wall], found)
    found.inputs["length_mm"] = measured(wall.axis.length)
    if wind := _wind(wall, outside, defaults):
        found.inputs["wind_kn_m2"] = wind
    tops = [_scaled(leaf.top_loads, wall.half / leaf.body.half) for leaf in leaves]
    more = _axial(leaves, tops, wall, has_floors, defaults, found)
    replaced = AXIAL_KEYS[0] in wall.member.inputs and (not thinnest.cladding or thinnest.cladding.source == "assumed")
    cladding = 0.0 if replaced else thinnest.cladding_weight * mm(wall.top - wall.base)
    racked = "shear_wind_kn" in wall.member.inputs or "shear_wind_kn" in defaults.wall
    each = [
        parts(leaf.face, loads + more, cladding, racked, wind_reach(leaf.body))
        for leaf, loads in zip(leaves, tops, strict=True)
    ]
    found.doubts += sorted({doubt for leaf in each for doubt in leaf.doubts})
    found.gaps += sorted({gap for leaf in each for gap in leaf.gaps})
    found.held_by(holder for leaf in leaves for holder in leaf.body.holders)
    if thinnest.cladding and cladding:
        found.inputs["permanent_kn_m2"] = thinnest.cladding
    if len(leaves) > 1:
        found.notes.append(f"It has {len(leaves)} leaves. The thinnest is checked, with its share of the load.")
    _leave_to_lintel_beams(leaves, has_floors, defaults, found)
    found.doubts += (doubt for leaf in leaves for doubt in _doubts(leaf.body, defaults))
    if racked and wall.received and any(flow[0] for (_, _, flow), _ in more):
        found.doubts.append("The permanent load of [loads.wall] holds it down, and is more than the model shows.")
    piers = each[0].piers if len(each) == 1 else to_check([pier for leaf in each for pier in leaf.piers], racked)
    lintels = sorted({lintel for leaf in each for lintel in leaf.lintels}, reverse=True)
    system = WallSystem(piers, tuple(lintels), mm(sum(b - a for a, b in wall.piers)))
    lines = [((*wall.axis.point(f.start), wall.base), (*wall.axis.point(f.end), wall.base)) for f in wall.footings]
    case = found.case("wall", system)
    return traced([leaf.body for leaf in leaves], case, (), lines, _rescue(case, heights[wall]))


def _leave_to_lintel_beams(
    leaves: Sequence[WallStatics], has_floors: bool, defaults: LoadDefaults, found: Findings
) -> None:
    beams = [beam for leaf in leaves for beams in leaf.body.lintel_beams.values() for beam in beams]
    if not beams:
        return
    if not all(beam.member.checked for beam in beams):
        found.doubts.append(f"The load over an opening is left to {names(beams)}, which is not checked.")
    elif leaves[0].body.stated("fire_minutes"):
        found.doubts.append(f"The load over an opening is left to {names(beams)}, which is not checked in fire.")
    else:
        found.notes.append(f"The load over an opening is left to {names(beams)}, whose bearings are not checked.")
    entries = (found.inputs.get(key) for key in AXIAL_KEYS)
    guessed = sum(1 << case for case, entry in enumerate(entries) if entry and entry.source == "assumed")
    stated = leaves[0].body.member.inputs
    floor = {key: entry for key, entry in defaults.wall.items() if entry.source != "assumed"}
    if not has_floors:
        floor = {**_nominal(defaults), **floor}
    least = (*(floor[key].value if key in floor and key not in stated else 0.0 for key in AXIAL_KEYS), 0.0) * 2
    for leaf in leaves:
        leaf.least = times(least, leaf.body.share)
        leaf.least_basis = Basis(guessed, defaults.wall.get("category") if least[1] else None)


def _doubts(wall: Wall, defaults: LoadDefaults) -> Iterator[str]:
    stated = wall.member.inputs
    if not wall.holders and not wall.grounded:
        yield "The model shows nothing under it."
    if wall.bears and (wall.between_joists or any(body.member.substance == "finish" for body in wall.holders)):
        yield "It stands on a deck or build-up with no beam under it in the model, and that is not checked."
    if AXIAL_KEYS[0] in stated:
        return
    if wall.ledgers:
        yield f"It gets no load from {names(wall.ledgers)}, which runs beside it and may be fixed to it."
    if "eccentricity_mm" not in stated and "eccentricity_mm" not in defaults.wall and _has_floor_at_face(wall):
        yield "A floor hangs at its face, further off centre than a sixth of its thickness: state eccentricity_mm."


def _has_floor_at_face(wall: Wall) -> bool:
    return any(_is_at_face(body, wall) and any(load.flow[4] for load in loads) for body, loads in wall.received.items())


def _is_at_face(body: Body, wall: Wall) -> bool:
    """Whether a slab or beam that loads a wall nowhere reaches over it."""
    if isinstance(body, Beam):
        offsets = [wall.axis.across(body.axis.point(at)) for at in (0.0, body.axis.length)]
        reach = wall.half + body.half * (1 - abs(wall.axis.sine(body.axis))) - TOUCH
        return min(offsets) > reach or max(offsets) < -reach
    return isinstance(body, Slab) and not body.outline.clip(wall.axis, wall.half + body.play - TOUCH)


def _scaled(loads: TopLoads, factor: float) -> TopLoads:
    return loads if factor == 1 else tuple(((a, b, times(flow, factor)), level) for (a, b, flow), level in loads)


def _height(wall: Wall, height: Height, found: Findings) -> Input:
    stated = wall.member.inputs
    if "height_mm" in stated:
        found.shorter("height", stated["height_mm"].value, height.own)
    if height.free_top and "height_mm" not in stated:
        # A stated axial load speaks of a floor that the model leaves out.
        remarks = found.notes if wall.stated(AXIAL_KEYS[0]) else found.doubts
        remarks.append(
            "The model shows nothing that holds its top sideways, and it is checked as held there. "
            "If it stands free, state twice its height as height_mm, and fix its foot."
        )
    if height.beside_floor and height.unheld == height.own and "height_mm" not in stated:
        found.doubts.append(
            f"It is checked as held by a floor that leaves {height.beside_floor:g} mm of its length free: "
            "if that part stands alone, state height_mm."
        )
    if height.unheld > height.own:
        return assumed(height.unheld, "it buckles over a joint or a floor level where a long stretch has no floor")
    return measured(height.own)


def _rescue(case: Case, height: Height) -> AlternativeSupports | None:
    if height.unheld == height.own or dict(case.inputs)["height_mm"].source != "assumed":
        return None
    reason = (
        "It holds only if it is held where the model shows no floor beside it: model what holds it, or state height_mm"
    )
    return AlternativeSupports(case.with_inputs({"height_mm": measured(height.own)}), reason)


def _wind(wall: Wall, outside: bool, defaults: LoadDefaults) -> Input | None:
    entry = defaults.wall.get("wind_kn_m2")
    if outside or entry is None or not entry.value:
        return entry
    if wall.member.external is None:
        return assumed(0.0, "taken for an inside wall, since it has a floor or roof on both sides")
    return Input(0.0, "model")


def _axial(
    leaves: Sequence[WallStatics],
    tops: Sequence[TopLoads],
    wall: Wall,
    has_floors: bool,
    defaults: LoadDefaults,
    found: Findings,
) -> TopLoads:
    """Fill in the axial inputs. Returns what has to be added to the take-down to reach a default."""
    length, stated = wall.axis.length, wall.member.inputs
    profiles = (worst_metre(length, loads) for loads in tops)
    worst = [max(case) for case in zip(*profiles, strict=True)]
    senders = [sender for leaf in leaves for sender in leaf.body.received]
    basis = Basis()
    for sender in senders:
        basis = basis.joined(sender.basis)
    bare = wall.bears and (not senders or not has_floors)
    least = {**(_nominal(defaults) if bare and not has_floors else {}), **defaults.wall}
    more = [0.0] * 4
    for case, key in enumerate(AXIAL_KEYS):
        value, default = significant(worst[case]), least.get(key)
        if key in stated:
            continue
        if default and (bare or default.source != "assumed") and default.value * wall.share >= value:
            found.inputs[key] = default
            more[case] = default.value * wall.share - worst[case]
        elif bare and case < 2:
            found.inputs[key] = assumed(value, "the model shows nothing resting on it")
        elif basis.assumed >> case & 1:
            found.inputs[key] = assumed(value, "taken down from loads or spans that are assumed")
        elif value or case < 2:
            found.inputs[key] = Input(value, "load_path")
    if basis.category and worst[1] and not more[1] and (AXIAL_KEYS[1] not in stated or basis.category.value in "CDEF"):
        found.inputs["category"] = basis.category
    return (((0.0, length, times(tuple(more) * 2, length)), wall.top),) if any(more) else ()


def _nominal(defaults: LoadDefaults) -> dict[str, Input]:
    flow = times(AreaLoads(defaults.floor).flow(_NOMINAL_SLAB, 1.0), _NOMINAL_FLOOR)
    why = f"the model has no floors, so it carries {_NOMINAL_FLOOR / 1000} m of one"
    return {key: assumed(significant(value), why) for key, value in zip(AXIAL_KEYS[:2], flow, strict=False)}
