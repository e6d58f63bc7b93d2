"""Gathers what the structure and its forces have to say about one item, and makes its case."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from engine.analysis.area_loads import AreaLoads, stated_on
from engine.analysis.forces import Forces
from engine.analysis.member import Received
from engine.analysis.spans import Line
from engine.checks.case import Case, PlacedCase
from engine.checks.kinds import Kind
from engine.geometry import mm
from engine.loads import CATEGORY, Basis, Strip, System
from engine.model import Input, Key, Member, Message, keys, listed, say
from engine.supports import Part, Slab, limits

_MOST_NAMES = 3


class Findings:
    def __init__(self, part: Part, forces: Forces) -> None:
        self._forces, self._member = forces, forces.setting.member(part)
        self._carried: Basis | None = None
        self.inputs: dict[Key[Any], Input[Any]] = {}
        self.notes: list[Message] = []
        self.doubts: list[Message] = []
        self.incomplete_reasons: list[Message] = []
        self.derived: dict[str, Basis] = {}
        if part in forces.unsettled:
            self.doubt("support.ring", "It is one of a ring of members that rest on each other.")

    def note(self, code: str, template: str, /, **arguments: Any) -> None:
        self.notes.append(say(code, template, **arguments))

    def doubt(self, code: str, template: str, /, **arguments: Any) -> None:
        self.doubts.append(say(code, template, **arguments))

    def incomplete(self, code: str, template: str, /, **arguments: Any) -> None:
        self.incomplete_reasons.append(say(code, template, **arguments))

    def held_by(self, supports: Iterable[Part]) -> None:
        if not self._forces.unsupported.isdisjoint(supports):
            self.doubt("support.unsupported", "It rests on a member whose load does not reach the ground in the model.")

    def carries(self, bases: Sequence[Basis]) -> None:
        """Take over the category and the doubt of the loads that others put on it."""
        if not bases:
            return
        own = self._carried or Basis.of((), self._member.id, (), self.inputs.get(keys.category))
        self._carried = basis = Basis.of([own, *bases])
        if basis.category:
            self.inputs[keys.category], self.derived[keys.category] = basis.category, basis.only(CATEGORY)
        self.doubt_from(basis, say("load.carried", "The load of what it carries rests on assumed values."))

    def doubt_from(self, basis: Basis, doubt: Message) -> None:
        if basis.is_assumed:
            self.doubts.append(doubt)
            self.derived[doubt] = basis.only(basis.subjects - CATEGORY)

    def area_loads(self, area: AreaLoads, finishes: Sequence[Slab]) -> None:
        """Say where the model, or what is stated on its finishes, gives more than it is checked for."""
        permanent, wind, shown = area.inputs.get(keys.permanent_kn_m2), area.loads.wind, area.build_up
        if permanent and shown and permanent.value < limits.LIGHTER * shown.value:
            text = "It is checked for the stated permanent load, but the model shows {load:.2g} kN/m²."
            self.note("stated.lighter", text, load=shown.value)
        if wind and any(wind * (finish.member.stated(keys.wind_kn_m2) or 0.0) < 0 for finish in finishes):
            text = "The wind that is stated on its deck or finish acts the other way, and is not checked."
            self.doubt("finish.wind", text)
        for key, entry in stated_on(finishes).items():
            own = self._member.inputs.get(key)
            if own and key is not keys.category and abs(own.value) < abs(entry.value):
                text = "It is checked for its own {key}, but {load:g} is stated on what lies on it."
                self.doubt("finish.heavier", text, key=key, load=entry.value)
            elif not own and area.inputs.get(key) == entry:
                self.note("finish.loads", "The loads that are stated on its deck or finish are taken over all of it.")
            elif not own and key in area.inputs and area.inputs[key].value != entry.value:
                text = "A lesser {key} on its deck or finish is not used: state it on this member."
                self.note("finish.lighter", text, key=key)

    def stated_points(self, received: Received) -> None:
        if received and {keys.span_mm, keys.point_loads} <= self._member.inputs.keys():
            self.note("stated.point_loads", "The stated point loads replace those found in the model.")

    def spans(self, strips: Sequence[Strip], lines: Sequence[Line], stretch: float) -> None:
        """Say where a stated span or overhang is shorter than the modelled one. `lines` are in plan."""
        span = max([max(line.spans) for line in lines], default=0.0) * stretch
        self.shorter(say("word.span", "span"), max(strips[0].spans), span)
        if keys.cantilever_mm in self._member.inputs:
            overhang = max((max(line.overhangs) for line in lines), default=0.0) * stretch
            self.shorter(say("word.overhang", "overhang"), max(strips[0].cantilevers), overhang)

    def shorter(self, what: Message, checked: float, modelled: float) -> None:
        if checked < limits.SHORTER * modelled:
            text = "It is checked for the stated {what}, but the model shows {length:g} mm."
            remarks = self.doubts if checked < limits.FAR_SHORTER * modelled else self.notes
            remarks.append(say("stated.shorter", text, what=what, length=mm(modelled)))

    def sections(self, *sizes: Key[float]) -> None:
        """A section that is stated larger than it was measured may never reach the drawings."""
        for key in sizes:
            stated, found = self._member.stated(key), self.inputs[key].value
            if stated and stated > found + 1:
                text = "It is checked as stated, but the model shows {key} = {size:g}."
                self.doubt("stated.larger", text, key=key, size=found)

    def case(self, kind: Kind, system: System | None) -> Case:
        """The member's own inputs win over all that was worked out."""
        inputs = tuple(sorted({**self.inputs, **self._member.inputs}.items()))
        return Case(kind, inputs, system, _once(self.notes), _once(self.doubts), _once(self.incomplete_reasons))

    def placed(self, case: Case, *parts: Part) -> PlacedCase:
        """`parts` are the member's: several if it has several leaves."""
        below = {load.contact.lower for part in parts for load in self._forces.of[part].sent}
        supported_by = tuple(sorted({lower.member.id for lower in below if lower}))
        carries = tuple(sorted({sender.member.id for part in parts for sender in self._forces.received[part]}))
        return PlacedCase((self._member.id,), case, supported_by, carries, self.derived)


def _once(messages: list[Message]) -> tuple[Message, ...]:
    return tuple(dict.fromkeys(messages)) if messages else ()


def shapeless_cases(kind: Kind, forces: Forces) -> Iterable[PlacedCase]:
    for member in forces.structure.parts.shapeless:
        if member.checked and member.role == kind:
            reason = say("shape.unfit", "Its shape is not that of a {role}.", role=kind)
            yield PlacedCase((member.id,), Case.of(kind, member.inputs)._replace(incomplete_reasons=(reason,)))


@lru_cache(maxsize=1024)
def measured(length: float) -> Input[float]:
    return Input(mm(length), "geometry")


def label(member: Member) -> str:
    guid = member.guid or member.id
    return f"{member.name} ({guid})" if member.name else guid


def names(parts: Iterable[Part]) -> Message:
    labels = sorted({label(part.member) for part in parts})
    first, more = listed(labels[:_MOST_NAMES]), len(labels) - _MOST_NAMES
    return say("names.more", "{names} and {count} more", names=first, count=more) if more > 0 else first
