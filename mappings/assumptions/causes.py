"""From the items to the assumptions and doubts at their root, and to the elements on which those are settled."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from engine.checks.kinds import Kind, traits_of
from engine.checks.suction import NO_WIND
from engine.loads.basis import Root, tracer
from engine.loads.imposed import TABLE_OF
from engine.model import Key, Member, Message, keys
from engine.results.assessment import Item, Status
from mappings.values import names_a_product

_OF_A_MEMBER: dict[Key[Any], tuple[int, Key[Any]]] = {
    keys.joist_class: (0, keys.strength_class),
    keys.header_class: (1, keys.strength_class),
}
"""A connection's inputs that are those of its first or its second member."""


class Place(NamedTuple):
    """A member, or an item that is no member, as a rule addresses it. A stair or a heavy thing has no kind."""

    kind: Kind | None
    id: str


@dataclass(eq=False, slots=True)
class Cause:
    """One reason to assume an input, or one doubt, wherever it arises."""

    key: Key[Any]
    values: dict[Place, Any] = field(default_factory=dict)
    """What is assumed at each place. For a doubt, its name."""
    reasons: dict[Message, None] = field(default_factory=dict)
    suggested: dict[Place, Any] = field(default_factory=dict)
    """The other values that the model points to."""
    items: list[Item] = field(default_factory=list)

    @property
    def why(self) -> Message:
        return next(iter(self.reasons))


def find_causes(items: Sequence[Item], members: Mapping[str, Member]) -> list[Cause]:
    finder = _Finder(members)
    for item in items:
        for cause in set(finder.causes_of(item)):
            cause.items.append(item)
    return list(finder.causes.values())


class _Finder:
    def __init__(self, members: Mapping[str, Member]) -> None:
        self.members = members
        self.causes: dict[tuple[Key[Any], str, bool], Cause] = {}
        self._trace = tracer(self._of_root)

    def causes_of(self, item: Item) -> Iterator[Cause]:
        assessment, here = item.assessment, Place(item.kind, item.id)
        is_incomplete = item.status is Status.INCOMPLETE
        for key, entry in assessment.assumptions.items():
            if key in item.derived:
                yield from self._trace(item.derived[key])
            elif key not in assessment.open_choices and not (is_incomplete and _is_stand_in(key, entry.why)):
                place, own_key = self._owner(item, key) or (here, key)
                yield (cause := self._add(place, own_key, entry.value, entry.why))
                if key in assessment.suggested:
                    cause.suggested[place] = assessment.suggested[key]
        for doubt, name in assessment.doubts.items():
            if doubt in item.derived:
                yield from self._trace(item.derived[doubt])
            elif item.status.holds or names_a_product(name):
                yield self._add(here, keys.confirm, name, doubt)

    def _owner(self, item: Item, key: Key[Any]) -> tuple[Place, Key[Any]] | None:
        """The member that a connection or a fastener has an input from, and its key there."""
        traits = traits_of(item.kind)
        if traits.role == item.kind or not item.members:
            return None
        index, own_key = _OF_A_MEMBER.get(key, (-1 if traits.drawn_as == "fixing" else 0, key))
        member = self.members.get(item.members[index])
        if member is None or member.role not in own_key.kinds:
            return None
        if member.inputs.get(own_key) == item.assessment.inputs[key]:
            return _place(member), own_key
        is_load = traits.drawn_as == "hanger" and key not in _OF_A_MEMBER and key is not keys.product
        return (_place(member), key) if is_load else None

    def _of_root(self, root: Root) -> Cause:
        place = _place(self.members[root.member])
        key = keys.imposed_kn_m2 if root.why in TABLE_OF else root.key  # Also where only a part of it is a balcony.
        if key is None or root.value is None:
            return self._add(place, keys.confirm, root.why.code, root.why)
        return self._add(place, key, root.value, root.why)

    def _add(self, place: Place, key: Key[Any], value: Any, why: Message) -> Cause:
        is_cladding = key is keys.permanent_kn_m2 and place.kind == "wall"
        topic = key, value if key is keys.confirm else why, is_cladding
        if (cause := self.causes.get(topic)) is None:
            cause = self.causes[topic] = Cause(key)
        cause.values[place], cause.reasons[why] = value, None
        return cause


def _is_stand_in(key: Key[Any], why: Message) -> bool:
    """Whether an incomplete item assumes it only to show a figure. That is not offered as the true value."""
    return key in (keys.span_mm, keys.product) or why == NO_WIND.why


def _place(member: Member) -> Place:
    return Place(None if member.bulk else member.role, member.id)
