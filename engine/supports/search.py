"""Finds the structure in the members' geometry, step by step. No step changes what an earlier one returned."""

from collections.abc import Iterable
from dataclasses import replace
from types import MappingProxyType as Frozen

from engine.model import Member
from engine.supports.balconies import find_balconies
from engine.supports.beams import find_beam_supports
from engine.supports.copies import find_copies, find_overlaps
from engine.supports.cover import find_built_on, find_open_floors, find_outside, find_uncovered
from engine.supports.decks import with_framed_slabs
from engine.supports.heights import find_heights
from engine.supports.joints import find_joints
from engine.supports.knees import find_knees, on_their_posts
from engine.supports.parts import Parts
from engine.supports.roofs import find_unmarked_roofs
from engine.supports.slabs import find_slab_supports
from engine.supports.stairs import find_burden_supports
from engine.supports.structure import Structure
from engine.supports.studs import with_modelled_studs
from engine.supports.tributary import find_tributaries
from engine.supports.walls import find_grounded, find_wall_supports


def find_structure(members: Iterable[Member]) -> Structure:
    """Their order does not matter. Where none is checked, nothing is looked for."""
    ordered = sorted(members, key=lambda member: member.id)
    ordered = ordered if any(member.checked for member in ordered) else []
    parts = Parts.of([member for member in ordered if not member.bulk])
    copies, roofs = find_copies(parts), find_unmarked_roofs(ordered, parts)
    if copies or roofs:
        left_out = {copy for own in copies.values() for copy in own}
        ordered = [roofs.get(member.id, member) for member in ordered if member not in left_out]
        parts = Parts.of([member for member in ordered if not member.bulk])
    overlaps = find_overlaps(parts)
    by_id, parts = Frozen({member.id: member for member in ordered}), with_framed_slabs(with_modelled_studs(parts))
    found = Structure(by_id, parts, find_joints(ordered), Frozen(find_slab_supports(parts)), find_grounded(parts))
    found = replace(found, knees=Frozen(find_knees(parts)), copies=Frozen(copies))
    found = replace(found, uprights=Frozen(find_wall_supports(found) | on_their_posts(found.knees)))
    found = replace(found, overlaps=Frozen(overlaps))
    found = replace(found, beams=Frozen(find_beam_supports(found)))
    found = replace(found, members=Frozen(by_id | _unhung(found)))
    found = replace(found, built_on=find_built_on(found), uncovered=find_uncovered(found))
    found = replace(found, tributaries=Frozen(find_tributaries(found)))
    found = replace(found, balconies=Frozen(find_balconies(found)), burdens=Frozen(find_burden_supports(found)))
    found = replace(found, grounded=found.grounded.union(b for b, held in found.burdens.items() if held.on_ground))
    found = replace(found, heights=Frozen(find_heights(found)), outside=find_outside(found))
    return replace(found, open_floors=find_open_floors(found))


def _unhung(structure: Structure) -> dict[str, Member]:
    """The beams that turn out to have no connection, without what rules for connections stated."""
    ruled = {beam: inputs for beam in structure.parts.beams if (inputs := beam.member.unhung_inputs) is not None}
    unhung = (beam for beam in ruled if not any(structure.connected_ends(beam)))
    return {beam.member.id: replace(beam.member, inputs=ruled[beam]) for beam in unhung}
