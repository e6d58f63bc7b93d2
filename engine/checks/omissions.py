"""What was left unchecked, and what load found no way down."""

from collections.abc import Iterator, Sequence

from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.checks.case import PlacedCase
from engine.checks.findings import label, names
from engine.loads import Loads
from engine.model import Message, joined, say
from engine.results.report import Skipped
from engine.supports import ON_TOP, Beam, Structure, Wall

_MOST_WARNINGS = 10


def skipped(structure: Structure, cases: Sequence[PlacedCase]) -> Iterator[Skipped]:
    """Every checked beam or column that is no item, and every joist's end that is no connection."""
    checked, headers = {case.members[0] for case in cases}, {name for case in cases for name in case.members[1:]}
    beams, misses = {beam.member.id: beam for beam in structure.parts.beams}, grouped(structure.joints.skipped)
    for name, member in structure.members.items():
        if not member.checked or member.role in ("slab", "wall") or (name in checked and name not in beams):
            continue
        if name in beams:
            reasons = [*_unchecked_ends(beams[name], structure), *misses[name]]
            if name in headers:
                reasons = [reason for reason in reasons if reason != ON_TOP]
            elif name not in checked and not reasons:
                reasons = [say("skip.idle_beam", "beam hangs from no timber, and carries nothing that is checked")]
        elif member.role == "column":
            reasons = [say("skip.column", "columns are not checked")]
        else:
            reasons = [say("skip.upright_beam", "beam has no length in plan")]
        if reasons:
            yield Skipped(member.guid or name, joined(dict.fromkeys(reasons)), member.name)


def _unchecked_ends(beam: Beam, structure: Structure) -> Iterator[Message]:
    connected = [support for _, support in structure.connected_ends(beam)]
    for support in (support for support in structure.beams[beam].supports if support.on and support not in connected):
        if support.hung_end(beam) is None:
            yield from [ON_TOP] * support.modelled
        elif isinstance(support.on[0], Wall):
            yield say("skip.on_wall", "joist ends on a wall's face, which no connector in the catalogue covers")
        else:
            text = "joist ends on a member that is not timber ({substance}), which no connector in the catalogue covers"
            yield say("skip.on_other", text, substance=support.on[0].member.substance)


def warnings(forces: Forces) -> Iterator[Message]:
    structure = forces.structure
    lost = next((balance.lost_at for balance in forces.balance if balance.load_case == Loads.permanent.name), ())
    for name, force in lost[:_MOST_WARNINGS]:
        text = "The model shows no support for {force:.1f} kN of permanent load at {role} {name}."
        yield say("lost.at", text, force=force, role=structure.members[name].role, name=label(structure.members[name]))
    if (more := len(lost) - _MOST_WARNINGS) > 0:
        yield say("lost.more", "{count} more members lack a support: the report's balance lists them.", count=more)
    if left := [wall for wall in structure.parts.walls if wall not in forces.of]:
        text = "The weight of cladding or linings that stand on nothing is left out: {walls}."
        yield say("lost.cladding", text, walls=names(left))
    decks = {slab for tributary in structure.tributaries.values() for slab in tributary.finishes}
    if loose := [slab for slab in structure.parts.finishes if not structure.slabs[slab].beds and slab not in decks]:
        text = "The weight of finishes that lie on no slab or joist is left out: {slabs}."
        yield say("lost.finishes", text, slabs=names(loose))
