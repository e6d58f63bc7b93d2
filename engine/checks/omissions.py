"""What was left unchecked, and what load found no way down."""

from collections.abc import Iterator, Sequence

from engine.analysis.forces import Forces
from engine.checks.case import PlacedCase
from engine.checks.copies import warnings_of_copies
from engine.checks.findings import label, names
from engine.checks.idle import NOT_LOAD_BEARING, idle_bars, is_marked_idle
from engine.geometry import mm
from engine.loads import Loads
from engine.model import Message, say
from engine.results.report import Skipped
from engine.supports import Beam, Column, Prop, Structure
from engine.supports.beams import lies_all_along
from engine.supports.laths import is_batten

_MOST_NAMED = 3
"""Of the members that one kind of warning is about, so many get a line of their own."""
_LEAST_NAMED = 0.5
"""kN. Lesser losses share a line."""
_SLENDEREST = 40
"""No beam of any material carries others over more times its depth."""


def skipped(structure: Structure, cases: Sequence[PlacedCase]) -> Iterator[Skipped]:
    """Every checked beam or column that is no item."""
    items = {placed.members[0] for placed in cases if placed.case.kind != "connection"}
    bars = {bar.member.id: bar for bar in (*structure.parts.beams, *structure.parts.columns)}
    under_slabs = {contact.lower for own in structure.slabs.values() for contact in own.contacts}
    for name, member in structure.members.items():
        if member.checked and member.role in ("beam", "column") and name not in items:
            bar = bars.get(name)
            reason = NOT_LOAD_BEARING if is_marked_idle(member) else _reason(bar, bar in under_slabs, structure)
            yield Skipped(member.guid or name, reason, member.name)


def _reason(bar: Prop | None, is_under_a_slab: bool, structure: Structure) -> Message:
    if isinstance(bar, Column) and is_under_a_slab:
        text = "post under a slab that is taken to span without it; axial_permanent_kn in a rule includes it"
        return say("skip.bypassed_post", text)
    if isinstance(bar, Column):
        text = "post carries next to nothing in the model; axial_permanent_kn in a rule includes it"
        return say("skip.light_post", text)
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
    """There are none where nothing is checked, since no result then rests on the load path."""
    structure = forces.structure
    idle = {bar.member.id for bar in idle_bars(forces)}
    if all(name in idle for name, member in structure.members.items() if member.checked):
        return
    yield from warnings_of_copies(structure)
    yield from _lost(forces)
    yield from _overstretched(forces)
    if left := [wall for wall in structure.parts.walls if wall not in forces.of]:
        text = "The weight of cladding or linings that stand on nothing is left out: {walls}."
        yield say("lost.cladding", text, walls=names(left))
    decks = {slab for tributary in structure.tributaries.values() for slab in tributary.finishes}
    if loose := [slab for slab in structure.parts.finishes if not structure.slabs[slab].beds and slab not in decks]:
        text = "The weight of finishes that lie on no slab or joist is left out: {slabs}."
        yield say("lost.finishes", text, slabs=names(loose))


def _lost(forces: Forces) -> Iterator[Message]:
    members = forces.structure.members
    lost = next((balance.lost_at for balance in forces.balance if balance.load_case == Loads.permanent.name), ())
    named = sum(abs(force) >= _LEAST_NAMED for _, force in lost[:_MOST_NAMED])
    named += len(lost) == named + 1
    for name, force in lost[:named]:
        text = "The model shows no support for {force:.1f} kN of permanent load at {role} {name}."
        yield say("lost.at", text, force=force, role=members[name].role, name=label(members[name]))
    if rest := lost[named:]:
        text = (
            "The model shows no support for {force:.1f} kN of permanent load in all at {count} members, such as "
            "{name}. The report's balance lists them."
        )
        in_all = sum(abs(force) for _, force in rest)
        yield say("lost.in_all", text, force=in_all, count=len(rest), name=label(members[rest[0][0]]))


def _overstretched(forces: Forces) -> Iterator[Message]:
    """A beam that is not checked is taken to hold what rests on it. Say where it plainly cannot."""
    structure = forces.structure

    def is_overstretched(beam: Beam) -> bool:
        if beam.member.checked or beam in structure.grounded:
            return False
        is_slender = structure.beams[beam].longest_span > _SLENDEREST * beam.bar.depth
        return is_slender and any(part.member.checked for part in forces.received[beam])

    beams = list(filter(is_overstretched, structure.parts.beams))
    if len(beams) > _MOST_NAMED:
        text = (
            "Beams that are not checked carry timber over more than {ratio} times their depth: {beams}. "
            "Model their supports, or have them checked."
        )
        yield say("unchecked.slender_beams", text, ratio=_SLENDEREST, beams=names(beams))
        return
    for beam in beams:
        text = (
            "Beam {name} is not checked, but carries timber over {span:g} mm with a depth of only {depth:g} mm. "
            "Model its supports, or have it checked."
        )
        sizes = {"span": mm(structure.beams[beam].longest_span), "depth": mm(beam.bar.depth)}
        yield say("unchecked.slender_beam", text, name=label(beam.member), **sizes)
