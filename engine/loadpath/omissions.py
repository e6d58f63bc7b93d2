"""What was left unchecked, and what load found no way down."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from engine.loadpath.beam_items import is_connection
from engine.loadpath.beams import hung_end
from engine.loadpath.bodies import Beam, Body, Wall
from engine.loadpath.findings import label, names
from engine.loadpath.result import Traced
from engine.loadpath.structure import Structure
from engine.loadpath.takedown import Statics
from engine.model.members import Member
from engine.results.report import Balance, Skipped
from engine.supports.joints import Joints

_MOST_WARNINGS = 10
_ON_TOP = "joist bears on top of its support"


def skipped(
    members: Sequence[Member], beams: Sequence[Beam], items: Sequence[Traced], joints: Joints
) -> Iterator[Skipped]:
    """Every checked beam or column that is no item, and every joist's end that is no connection."""
    checked = {item.members[0] for item in items}
    headers = {item.members[1] for item in items if item.case.kind == "connection"}
    by_id = {beam.member.id: beam for beam in beams}
    misses: dict[str, list[str]] = {}
    for member_id, reason in joints.skipped:
        misses.setdefault(member_id, []).append(reason)
    for member in members:
        if not member.checked or member.role in ("slab", "wall"):
            continue
        if beam := by_id.get(member.id):
            reasons = [*_unchecked_ends(beam), *misses.get(member.id, ())]
            if member.id in headers:
                reasons = [reason for reason in reasons if reason != _ON_TOP]
            elif member.id not in checked:
                reasons = reasons or ["beam hangs from no timber, and carries nothing that is checked"]
        else:
            reasons = ["columns are not checked" if member.role == "column" else "beam has no length in plan"]
        if reasons:
            yield Skipped(member.guid or member.id, "; ".join(dict.fromkeys(reasons)), member.name)


def _unchecked_ends(beam: Beam) -> Iterator[str]:
    for rest in beam.rests:
        if hung_end(beam, rest) is None:
            if rest.on and rest.modelled:
                yield _ON_TOP
        elif not is_connection(beam, carrier := rest.on[0]):
            what = (
                "a wall's face"
                if isinstance(carrier, Wall)
                else f"a member that is not timber ({carrier.member.substance})"
            )
            yield f"joist ends on {what}, which no connector in the catalogue covers"


def warnings(
    structure: Structure, members: Sequence[Member], statics: Mapping[Body, Statics], balances: Sequence[Balance]
) -> Iterator[str]:
    by_id = {member.id: member for member in members}
    lost = next((b.lost_at for b in balances if b.load_case == "permanent"), ())
    for member_id, force in lost[:_MOST_WARNINGS]:
        member = by_id[member_id]
        yield f"The model shows no support for {force:.1f} kN of permanent load at {member.role} {label(member)}."
    if len(lost) > _MOST_WARNINGS:
        yield f"{len(lost) - _MOST_WARNINGS} more members lack a support: the report's balance lists them."
    if left := [wall for wall in structure.walls if wall not in statics]:
        yield f"The weight of cladding or linings that stand on nothing is left out: {names(left)}."
    decks = {slab for beam in structure.beams for slab in beam.finishes}
    if loose := [slab for slab in structure.finishes if not slab.lies_on and slab not in decks]:
        yield f"The weight of finishes that lie on no slab or joist is left out: {names(loose)}."
