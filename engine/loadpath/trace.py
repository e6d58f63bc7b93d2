"""Finds the load path of a model, and gives each checked member its static system and loads."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from engine.checks.case import Case
from engine.loadpath.area_loads import snow_outweighs_floor
from engine.loadpath.beam_items import beam_item, connected_ends, connection_item
from engine.loadpath.beams import BeamStatics
from engine.loadpath.bodies import Beam, Body, Slab, Wall
from engine.loadpath.cover import find_cover
from engine.loadpath.decks import find_framed_slabs
from engine.loadpath.footings import find_footings
from engine.loadpath.heights import find_heights
from engine.loadpath.neighbours import hanging_slabs
from engine.loadpath.omissions import skipped, warnings
from engine.loadpath.rests import find_rests
from engine.loadpath.result import LoadDefaults, LoadPath, Traced
from engine.loadpath.seats import find_finishes, find_seats
from engine.loadpath.slab_items import bedded_item, floor_widths, slab_item
from engine.loadpath.slabs import SlabStatics
from engine.loadpath.structure import Structure
from engine.loadpath.takedown import Statics, balance, take_down
from engine.loadpath.tributary import find_tributaries
from engine.loadpath.wall_items import are_outside, wall_item
from engine.loadpath.walls import ColumnStatics, WallStatics
from engine.model.members import Member
from engine.supports.joints import Joint, Joints, find_joints


def trace(
    members: Sequence[Member], defaults: LoadDefaults, progress: Callable[[float], None] | None = None
) -> LoadPath:
    """Items come in the order of their members' ids, a joist's connections after it."""
    report = progress or (lambda _: None)
    if not any(member.checked for member in members):
        return LoadPath()
    members = sorted(members, key=lambda member: member.id)
    structure, joints = Structure.of(members), find_joints(members)
    spanning = _find_supports(structure, joints, defaults)
    report(0.3)
    slabs: dict[Body, SlabStatics] = {slab: SlabStatics(slab, slab.seats, defaults) for slab in spanning}
    for slab, found in slabs.items():
        slab.holders = found.holders()
    # Cladding and glazing that stand on nothing hang on fixings that no model shows.
    walls = [
        WallStatics(w, defaults) for w in structure.walls if w.holders or w.grounded or w.member.substance != "finish"
    ]
    beams = {beam.member.id: BeamStatics(beam, slabs, defaults) for beam in structure.beams}
    statics: list[Statics] = [*slabs.values(), *walls, *beams.values(), *map(ColumnStatics, structure.columns)]
    by_body = {member.body: member for member in statics}
    take_down(by_body, lambda done: report(0.4 + 0.3 * done))
    report(0.7)
    items = [*_slab_items(structure, slabs, defaults), *_wall_items(structure, walls, defaults)]
    items += _frame_items(beams, joints.hung, {statics.body: statics for statics in walls})
    items += map(_shapeless_item, (m for m in structure.shapeless if m.checked and m.role in ("slab", "wall")))
    items.sort(key=lambda item: item.members[0])
    balances = balance(by_body)
    left_out = tuple(skipped(members, structure.beams, items, joints))
    report(1.0)
    return LoadPath(tuple(items), left_out, tuple(warnings(structure, members, by_body, balances)), balances)


def _find_supports(structure: Structure, joints: Joints, defaults: LoadDefaults) -> list[Slab]:
    """Returns the slabs that span."""
    find_framed_slabs(structure)
    find_seats(structure)
    spanning = find_finishes(structure)
    find_footings(structure, spanning)
    find_cover(structure, heavy_snow=snow_outweighs_floor(defaults))
    find_rests(structure, spanning, joints.hung)
    for beam in structure.beams:
        if beam.member.unhung_inputs is not None and not any(connected_ends(beam)):
            beam.member = replace(beam.member, inputs=beam.member.unhung_inputs)
    find_tributaries(structure, spanning)
    return spanning


def _slab_items(structure: Structure, slabs: Mapping[Body, SlabStatics], defaults: LoadDefaults) -> Iterator[Traced]:
    standing: dict[Body, list[Wall]] = {}
    for wall in structure.walls:
        for slab in wall.floors:
            if slab.grounded and not slab.seats and slab not in wall.holders:
                standing.setdefault(slab, []).append(wall)
    hanging = hanging_slabs(list(slabs.values()))
    checked = [statics for slab, statics in slabs.items() if slab.member.checked]
    for statics, width in zip(checked, floor_widths(checked), strict=True):
        yield slab_item(statics, width, standing.get(statics.body, ()), hanging.get(statics.body, ()), defaults)
    for slab in structure.slabs:
        if slab.member.checked and slab.lies_on:
            yield bedded_item(SlabStatics(slab, (), defaults))


def _wall_items(structure: Structure, walls: Sequence[WallStatics], defaults: LoadDefaults) -> Iterator[Traced]:
    leaves: dict[Member, list[WallStatics]] = {}
    for statics in walls:
        if statics.body.member.checked:
            leaves.setdefault(statics.body.member, []).append(statics)
    unsaid = [member for member in leaves if member.external is None and "wind_kn_m2" not in member.inputs]
    outside = dict(zip(unsaid, are_outside(structure, [leaves[member][0].body for member in unsaid]), strict=True))
    has_floors = any(not body.grounded for body in (*structure.slabs, *structure.beams))
    heights = find_heights(structure, has_floors)
    for member, found in leaves.items():
        yield wall_item(found, heights, outside.get(member, bool(member.external)), has_floors, defaults)


def _frame_items(
    beams: Mapping[str, BeamStatics], joints: Sequence[Joint], walls: Mapping[Wall, WallStatics]
) -> list[Traced]:
    connections = [
        connection_item(statics, end, rest, beams)
        for statics in beams.values()
        if statics.body.member.checked
        for end, rest in connected_ends(statics.body)
    ]
    hanging: dict[str, list[Joint]] = {}
    for joint in joints:
        if joint.joist in beams and joint.end in beams[joint.joist].reactions:
            hanging.setdefault(joint.carrier, []).append(joint)
    chosen = _checked_beams(beams, {member for item in connections for member in item.members})
    return [beam_item(beams[member], hanging.get(member, []), beams, walls) for member in chosen] + connections


def _checked_beams(beams: Mapping[str, BeamStatics], connected: set[str]) -> list[str]:
    """Joists and headers, and the beams that carry a checked slab, a checked wall or one of these."""
    candidates = {statics.body for statics in beams.values() if statics.body.member.checked}
    waiting: list[Body] = [
        beam
        for beam in candidates
        if beam.member.id in connected or any(isinstance(s, Slab | Wall) and s.member.checked for s in _carried(beam))
    ]
    chosen = set(waiting)
    while waiting:
        for holder in waiting.pop().holders:
            if holder in candidates and holder not in chosen:
                chosen.add(holder)
                waiting.append(holder)
    return sorted(beam.member.id for beam in chosen)


def _carried(beam: Beam) -> list[Body]:
    return [*beam.received, *(body for wall, _ in beam.lintel_of for body in (wall, *wall.received))]


def _shapeless_item(member: Member) -> Traced:
    case = Case.of("slab" if member.role == "slab" else "wall", member.inputs)
    return Traced((member.id,), case._replace(incomplete_reasons=(f"Its shape is not that of a {member.role}.",)))
