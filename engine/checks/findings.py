"""Gathers what the structure and its forces have to say about one item, and makes its case."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import itemgetter
from types import MappingProxyType
from typing import Any, TypeVar

from engine.analysis.area_loads import AreaLoads, governing_category, is_lighter, stated_on
from engine.analysis.forces import Forces
from engine.analysis.member import DOUBTFUL_PROPS, prop_guesses
from engine.analysis.spans import Line
from engine.checks.bearing.pads import find_pads
from engine.checks.case import AlternativeSupports, Case, PlacedCase
from engine.checks.fire.exposure import fire_inputs
from engine.checks.kinds import Kind
from engine.checks.needs import needs_of
from engine.geometry import mm
from engine.loads import CATEGORY, Basis, Guess, JoistEnd, Loads, Strip, System
from engine.model import Input, Key, Known, Member, Message, assumed, keys, listed, say
from engine.model.inputs import confirmed
from engine.results import Segment
from engine.supports import Beam, Part, Slab, limits

T = TypeVar("T")
_MOST_NAMES = 3


class Findings:
    def __init__(self, part: Part, forces: Forces) -> None:
        self.part, self.forces, self.member = part, forces, forces.setting.member(part)
        self._carried: Basis | None = None
        self.inputs: dict[Key[Any], Input[Any]] = {}
        self.notes: list[Message] = []
        self.doubts: list[Message] = []
        self.incomplete_reasons: list[Message] = []
        self.suggested: list[Key[Any]] = []
        self.derived: dict[str, Basis] = {}
        if part in forces.unsettled:
            self.doubt("support.ring", "It is one of a ring of members that rest on each other.")
        if props := forces.structure.relieved.get(self.member.id):
            text = "A beam that meets it is taken to rest on a support that the model does not mark as load-bearing."
            self.doubt("support.relieved", text)
            self.on_doubtful_props(self.doubts[-1], props)
        if part.member.role != "wall" and (others := forces.structure.overlaps.get(part.member.id)):
            text = "It lies largely in the same place as {other}, so its load is not known: delete or shorten one."
            self.incomplete("model.overlapped", text, other=label(others[0]))

    def take_over(self, other: "Findings") -> None:
        self.inputs |= other.inputs
        self.derived |= other.derived
        self.notes += other.notes
        self.doubts += other.doubts
        self.suggested += other.suggested
        self.incomplete_reasons += other.incomplete_reasons

    def note(self, code: str, template: str, /, **arguments: Any) -> None:
        self.notes.append(say(code, template, **arguments))

    def doubt(self, code: str, template: str, /, **arguments: Any) -> None:
        self.doubts.append(say(code, template, **arguments))

    def incomplete(self, code: str, template: str, /, **arguments: Any) -> None:
        self.incomplete_reasons.append(say(code, template, **arguments))

    def held_by(self, supports: Iterable[Part]) -> None:
        if not self.forces.unsupported.isdisjoint(supports):
            self.doubt("support.unsupported", "It rests on a member whose load does not reach the ground in the model.")

    def carries(self, bases: Sequence[Basis]) -> None:
        """Take over the category and the doubt of the loads that others put on it."""
        if not bases:
            return
        own = self._carried or Basis.of((), self.member.id, (), self.inputs.get(keys.category))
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
        self.notes += area.balcony.notes
        self.doubts += area.balcony.doubts
        if guesses := area.balcony.guesses:
            doubt = say("load.on_balcony", "The load on its balcony is assumed: state it in [loads.balcony].")
            self.doubt_from(Basis.of((), self.member.id, guesses), doubt)
        if (shown := area.build_up) and is_lighter(area.inputs.get(keys.permanent_kn_m2), shown):
            text = "It is checked for the stated permanent load, but the model shows {load:.2g} kN/m²."
            self.doubt("stated.lighter", text, load=shown.value)
        if not (layers := [layer for layer in map(self.forces.setting.member, finishes) if layer.inputs]):
            return
        if any(area.loads.wind * (layer.stated(keys.wind_kn_m2) or 0.0) < 0 for layer in layers):
            text = "The wind that is stated on its deck or finish acts the other way, and is not checked."
            self.doubt("finish.wind", text)
        for key, entry in stated_on(layers).items():
            own = self.member.inputs.get(key)
            if own and key is not keys.category and abs(own.value) < abs(entry.value):
                text = "It is checked for its own {key}, but {load:g} is stated on what lies on it."
                self.doubt("finish.heavier", text, key=key, load=entry.value)
            elif not own and area.inputs.get(key) == entry:
                self.note("finish.loads", "The loads that are stated on its deck or finish are taken over all of it.")
            elif not own and key in area.inputs and area.inputs[key].value != entry.value:
                text = "A lesser {key} on its deck or finish is not used: state it on this member."
                self.note("finish.lighter", text, key=key)

    def on_doubtful_props(self, subject: str, props: Iterable[Part]) -> None:
        """Trace an input or a doubt to the supports that may not be structure."""
        self.derived[subject] = Basis.of((), own=prop_guesses(props, (Loads.permanent,)))

    def spans(self, strips: Sequence[Strip], props: Sequence[Part], why_assumed: Message | None) -> None:
        """The longest span and overhangs, as inputs. A stated span would replace its supports, so it is confirmed."""
        if why_assumed and self.member.confirms(why_assumed):
            why_assumed = None
        if why_assumed and props:
            self.derived[keys.span_mm] = Basis.of((), self.member.id, (Guess((Loads.permanent,), why_assumed),))
        if not why_assumed and any(prop.doubtful for prop in props):
            why_assumed = DOUBTFUL_PROPS
            self.on_doubtful_props(keys.span_mm, props)
        span = max(strips[0].spans)
        self.inputs[keys.span_mm] = assumed(span, why_assumed) if why_assumed else Input(span, "geometry")
        if overhangs := [strip.cantilevers for strip in strips if any(strip.cantilevers)]:
            self.inputs[keys.cantilever_mm] = Input(max(overhangs, key=lambda pair: (max(pair), min(pair))), "geometry")

    def shorter_spans(self, strips: Sequence[Strip], lines: Sequence[Line], stretch: float) -> None:
        """Say where a stated span or overhang is shorter than the modelled one. `lines` are in plan."""
        span = max([max(line.spans) for line in lines], default=0.0) * stretch
        self.shorter(say("word.span", "span"), max(strips[0].spans), span)
        if keys.cantilever_mm in self.member.inputs:
            overhang = max((max(line.overhangs) for line in lines), default=0.0) * stretch
            self.shorter(say("word.overhang", "overhang"), max(strips[0].cantilevers), overhang)

    def shorter(self, what: Message, checked: float, modelled: float) -> None:
        if checked < limits.SHORTER * modelled:
            text = "It is checked for the stated {what}, but the model shows {length:g} mm."
            self.doubt("stated.shorter", text, what=what, length=mm(modelled))

    def sections(self, *sizes: Key[float]) -> None:
        """A section that is stated larger than it was measured may never reach the drawings."""
        for key in sizes:
            if (stated := self.member.inputs.get(key)) and stated.value > (found := self.inputs[key].value) + 1:
                text = "It is checked as stated, but the model shows {key} = {size:g}."
                self.doubt("stated.larger", text, key=key, size=found)

    def case(self, kind: Kind, system: System | None) -> Case:
        """With what every kind gets alike. The member's own inputs win over all that was worked out."""
        in_fire = fire_inputs(kind, self)
        if system and not isinstance(system, JoistEnd):
            system = system._replace(pads=find_pads(self))
        inputs = tuple(sorted({**self.inputs, **self._stated(), **in_fire}.items(), key=itemgetter(0)))
        if keys.confirm in self.member.inputs and (own := self.forces.of.get(self.part)):
            self.notes += [confirmed(each.why, each.why.code) for each in own.guesses if self.member.confirms(each.why)]
        remarks = _once(self.notes), _once(self.doubts), _once(self.incomplete_reasons)
        under_suction = self.part in self.forces.under_suction
        suggested = _once(self.suggested + [keys.wind_kn_m2] * under_suction)
        return Case(kind, inputs, system, *remarks, needs_of(kind, self.part, self.forces), suggested, under_suction)

    def _stated(self) -> Known:
        """Without a category that is less onerous than that of what a slab or beam carries."""
        stated = self.member.inputs
        if not isinstance(self.part, Slab | Beam) or not (own := stated.get(keys.category)):
            return stated
        category = governing_category(own, self.inputs.get(keys.category)) or own
        if category != own:
            text = "It carries a load of category {category}, which takes the place of its stated one."
            self.note("load.carried_category", text, category=category.value)
        return {**stated, keys.category: category}

    def placed(
        self, case: Case, spans: list[Segment], supports: list[Segment], alternative: AlternativeSupports | None
    ) -> PlacedCase:
        """With the lines that show its spans and its supports, and the members next to any of its leaves."""
        name, forces = self.member.id, self.forces
        parts = [leaf.wall for leaf in forces.leaves[name]] if name in forces.leaves else [self.part]
        below = {lower.member.id for part in parts for load in forces.of[part].sent if (lower := load.contact.lower)}
        above = {sender.member.id for part in parts for sender in forces.received[part]}
        place = tuple(sorted(below)), tuple(sorted(above)), MappingProxyType(self.derived)
        return PlacedCase((name,), case, *place, tuple(spans), tuple(supports), alternative=alternative)


def _once(entries: list[T]) -> tuple[T, ...]:
    return tuple(dict.fromkeys(entries)) if entries else ()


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
