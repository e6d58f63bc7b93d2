"""Gathers what the load path has to say about one item."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache, reduce

from engine.checks.case import AlternativeSupports, Case
from engine.checks.kinds import Kind
from engine.loadpath.area_loads import AreaLoads, stated_on
from engine.loadpath.bodies import Body, Slab
from engine.loadpath.flow import Basis
from engine.loadpath.limits import mm
from engine.loadpath.result import Traced
from engine.loadpath.spans import Line
from engine.loads.systems import Strip, System
from engine.model.inputs import Input
from engine.model.members import Member
from engine.results.assessment import Segment

LIGHTER = 0.75
_SHORTER = 0.9
"""A stated load or length under this share of the modelled one gets a note."""
_FAR_SHORTER = 0.667
"""And a length under this one a doubt."""
_MOST_NAMES = 3


class Findings:
    def __init__(self, body: Body) -> None:
        self._member = body.member
        self.inputs: dict[str, Input] = {}
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self.gaps: list[str] = []
        if body.in_cycle:
            self.doubts.append("It is one of a ring of members that rest on each other.")

    def held_by(self, supports: Iterable[Body]) -> None:
        if any(body.afloat for body in supports):
            self.doubts.append("It rests on a member whose load does not reach the ground in the model.")

    def carried(self, senders: Collection[Body]) -> None:
        """Take over the category and the doubt of the loads that others put on it."""
        if senders:
            self.rests_on([sender.basis for sender in senders])

    def rests_on(self, bases: Iterable[Basis]) -> None:
        basis = reduce(Basis.joined, bases, Basis(0, self.inputs.get("category")))
        if basis.category:
            self.inputs["category"] = basis.category
        if basis.assumed:
            self.doubts.append("The load of what it carries rests on assumed values.")

    def area_loads(self, area: AreaLoads, finishes: Sequence[Slab]) -> None:
        """Say where the model, or what is stated on its finishes, gives more than it is checked for."""
        permanent, shown = area.inputs.get("permanent_kn_m2"), area.build_up
        if permanent and shown and permanent.value < LIGHTER * shown.value:
            self.notes.append(
                f"It is checked for the stated permanent load, but the model shows {shown.value:.2g} kN/m²."
            )
        wind = area.inputs.get("wind_kn_m2")
        if wind and any(wind.value * (finish.stated("wind_kn_m2") or 0.0) < 0 for finish in finishes):
            self.doubts.append("The wind that is stated on its deck or finish acts the other way, and is not checked.")
        for key, entry in stated_on(finishes).items():
            own = self._member.inputs.get(key)
            if own and key != "category" and abs(own.value) < abs(entry.value):
                self.doubts.append(
                    f"It is checked for its own {key}, but {entry.value:g} is stated on what lies on it."
                )
            elif not own and area.inputs.get(key) == entry:
                self.notes.append("The loads that are stated on its deck or finish are taken over all of it.")
            elif not own and key in area.inputs and area.inputs[key].value != entry.value:
                self.notes.append(f"A lesser {key} on its deck or finish is not used: state it on this member.")

    def against_the_model(self, strips: Sequence[Strip], lines: Sequence[Line], stretch: float) -> None:
        """Say where a stated span or overhang is shorter than the modelled one. `lines` are in plan."""
        span = max((max(line.spans) for line in lines), default=0.0) * stretch
        self.shorter("span", max(strips[0].spans), span)
        if "cantilever_mm" in self._member.inputs:
            ends = (max(line.places[0] - line.start, line.end - line.places[-1]) for line in lines)
            self.shorter("overhang", max(strips[0].cantilevers), max(ends, default=0.0) * stretch)

    def shorter(self, what: str, checked: float, modelled: float) -> None:
        if checked < _SHORTER * modelled:
            remarks = self.doubts if checked < _FAR_SHORTER * modelled else self.notes
            remarks.append(f"It is checked for the stated {what}, but the model shows {mm(modelled):g} mm.")

    def sections(self, keys: Iterable[str]) -> None:
        """A section that is stated larger than it was measured may never reach the drawings."""
        for key in keys:
            stated, measured = self._member.inputs.get(key), self.inputs.get(key)
            if stated and measured and stated.value > measured.value + 1:
                self.doubts.append(f"It is checked as stated, but the model shows {key} = {measured.value:g}.")

    def case(self, kind: Kind, system: System | None) -> Case:
        """The member's own inputs win over all that was worked out."""
        inputs = tuple(sorted({**self.inputs, **self._member.inputs}.items()))
        return Case(kind, inputs, system, _once(self.notes), _once(self.doubts), _once(self.gaps))


def _once(texts: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts)) if texts else ()


def traced(
    bodies: Sequence[Body],
    case: Case,
    span_lines: Iterable[Segment],
    support_lines: Iterable[Segment],
    rescue: AlternativeSupports | None = None,
) -> Traced:
    """The item of one member, which is several bodies if it has several leaves."""
    below = {target.member.id for body in bodies for target, _ in body.sent if target}
    above = {sender.member.id for body in bodies for sender in body.received}
    lines = tuple(span_lines), tuple(support_lines)
    return Traced((bodies[0].member.id,), case, tuple(sorted(below)), tuple(sorted(above)), *lines, rescue=rescue)


@lru_cache(maxsize=1024)
def measured(length: float) -> Input:
    return Input(mm(length), "geometry")


def label(member: Member) -> str:
    guid = member.guid or member.id
    return f"{member.name} ({guid})" if member.name else guid


def names(bodies: Iterable[Body]) -> str:
    labels = sorted({label(body.member) for body in bodies})
    more = f" and {len(labels) - _MOST_NAMES} more" if len(labels) > _MOST_NAMES else ""
    return ", ".join(labels[:_MOST_NAMES]) + more
