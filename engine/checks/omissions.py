"""What was left unchecked, and what load found no way down."""

from collections.abc import Iterator, Sequence

from engine.analysis.forces import Forces
from engine.checks.case import PlacedCase
from engine.checks.copies import warnings_of_copies
from engine.checks.findings import label, names
from engine.checks.idle import NOT_LOAD_BEARING, is_marked_idle
from engine.loads import Loads
from engine.model import Message, say
from engine.results.report import Skipped
from engine.supports import Beam, Column, Prop, Structure
from engine.supports.beams import lies_all_along
from engine.supports.laths import is_batten

_MOST_WARNINGS = 10


def skipped(structure: Structure, cases: Sequence[PlacedCase]) -> Iterator[Skipped]:
    """Every checked beam or column that is no item."""
    items = {placed.members[0] for placed in cases if placed.case.kind != "connection"}
    bars = {bar.member.id: bar for bar in (*structure.parts.beams, *structure.parts.columns)}
    for name, member in structure.members.items():
        if member.checked and member.role in ("beam", "column") and name not in items:
            reason = NOT_LOAD_BEARING if is_marked_idle(member) else _reason(bars.get(name), structure)
            yield Skipped(member.guid or name, reason, member.name)


def _reason(bar: Prop | None, structure: Structure) -> Message:
    if isinstance(bar, Column):
        return say("skip.idle_post", "post carries nothing in the model; axial_permanent_kn in a rule includes it")
    if not isinstance(bar, Beam):
        return say("skip.upright_beam", "beam has no length in plan")
    if lies_all_along(structure.beams[bar]):
        return say("skip.plate", "sill or plate that lies on its support all along, and is only lightly pressed")
    if not is_batten(bar, structure):
        text = "beam carries only its own weight in the model; tributary_width_mm or point_loads in a rule includes it"
        return say("skip.unloaded_beam", text)
    if structure.holders[bar]:
        return say("skip.batten", "batten across joists or rafters, which counts as part of their deck")
    return say("skip.trim", "trim, as thin as a batten, that rests on nothing in the model")


def warnings(forces: Forces) -> Iterator[Message]:
    structure = forces.structure
    yield from warnings_of_copies(structure)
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
