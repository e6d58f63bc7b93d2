"""The lines of a project file that settle a cause, and change nothing else."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from engine.analysis.groups import grouped
from engine.checks.suction import NO_WIND
from engine.loads.imposed import TABLE_OF, with_usual_imposed
from engine.model import Key, Member, keys, value_of
from engine.results.assessment import Item
from ifc_io.elements import Element
from mappings.assumptions.causes import Cause, Place
from mappings.assumptions.matches import Matcher
from mappings.loads import default_loads
from mappings.project import Project
from mappings.toml_text import rule_text, table_text, value_text
from mappings.values import names_a_product

_YIELDING = "load.modelled", "load.usual"
"""The reasons for an assumed load that a stated table would replace: a modelled build-up, and a category's load."""


class Line(NamedTuple):
    head: str
    """The header of a table, or a rule up to its first input."""
    key: Key[Any]
    value: Any

    def __str__(self) -> str:
        return table_text(self.head, {self.key: self.value})


class LineWriter:
    """`elements` are those that rules can reach. Without any, the items are the cases of a file."""

    def __init__(
        self,
        causes: Sequence[Cause],
        items: Sequence[Item],
        project: Project,
        members: Mapping[str, Member],
        elements: Mapping[Place, Element],
    ) -> None:
        self._yielding = [cause for cause in causes if cause.why.code in _YIELDING]
        self._items = {Place(item.kind, item.id): item for item in items}
        self._unchecked = {p: members[p.id] for p in elements if p not in self._items and p.id in members}
        self._matcher = Matcher(elements) if elements else None
        tables = {use: with_usual_imposed(default_loads(project, use), roof=False) for use in ("wall", "roof", "floor")}
        self._tables = {
            (key, entry.why): use for use, table in tables.items() for key, entry in table.items() if entry.is_assumed
        }

    def table(self, cause: Cause) -> str | None:
        """The `[loads.*]` table whose default it is, unless stating that would take the place of another load."""
        if cause.why == NO_WIND.why:
            return "roof"
        if cause.why in TABLE_OF:
            return TABLE_OF[cause.why]
        table, values = self._tables.get((cause.key, cause.why)), set(cause.values.values())
        is_harmless = table and len(values) == 1 and values.issuperset(self._replaced(table, cause.key).values())
        return table if is_harmless else None

    def lines(self, cause: Cause) -> Iterator[Line]:
        """Where the model points to another value than the assumed one, they state that."""
        values = cause.values | cause.suggested
        if table := self.table(cause):
            yield Line(f"[loads.{table}]", cause.key, value := min(values.values()))
            if cause.why in TABLE_OF:  # No rule reaches a part of a slab, so rules keep the heavier loads instead.
                others = self._replaced(table, cause.key) | values
                yield from self._rules(cause.key, {place: load for place, load in others.items() if load > value})
        elif self._matcher and cause.key is keys.confirm and names_a_product(name := next(iter(values.values()))):
            yield Line(rule_text({}, {}), cause.key, name)  # A product's values are the same wherever it is used.
        else:
            yield from self._rules(cause.key, values)

    def _rules(self, key: Key[Any], values: Mapping[Place, Any]) -> Iterator[Line]:
        if self._matcher is None:
            yield from (self._in_case(place, key, value) for place, value in values.items())
            return
        alike = grouped(((p.kind, p.id.partition(":fastener:")[2], value), p) for p, value in values.items())
        unchecked = grouped((_assumed_for(member, key), place) for place, member in self._unchecked.items())
        for (kind, group, value), places in alike.items():
            inputs: dict[Key[Any], str] = {keys.fastener_group: group} if group else {}
            for match in self._matcher.matches(kind, places, unchecked[value]):
                yield Line(rule_text(match, inputs), key, value)

    def _replaced(self, table: str, key: Key[Any]) -> dict[Place, Any]:
        """The assumed loads that would give way to one that is stated in a table."""
        others = (entry for other in self._yielding if other.key is key for entry in other.values.items())
        return {place: value for place, value in others if self._reaches(table, place)}

    def _reaches(self, table: str, place: Place) -> bool:
        """Balconies and stairs have the floors' build-up. What is not checked may be a floor or a roof."""
        item = self._items.get(place)
        use = item and value_of(item.assessment.inputs, keys.use)
        return place.kind != "wall" and (not use or ("roof" if table == "roof" else "floor") in use)

    def _in_case(self, place: Place, key: Key[Any], value: Any) -> Line:
        """A case has room for one list of what is confirmed."""
        if key is keys.confirm:
            assessment = self._items[place].assessment
            value = tuple(sorted({*assessment.doubts.values(), *(value_of(assessment.inputs, key) or ())}))
        return Line(f"# In the case {value_text(place.id)}:", key, value)


def _assumed_for(member: Member, key: Key[Any]) -> Any:
    """By the mapping, which does so alike whether or not anything rests on it."""
    if key is keys.weight_kn_m3:
        return member.weight_kn_m3 if member.weight_assumed else None
    entry = member.inputs.get(key)
    return entry.value if entry and entry.is_assumed and member.checked else None
