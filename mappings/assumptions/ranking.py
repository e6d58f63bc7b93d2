"""The assumptions of a run, in words and ranked by the items that rest on them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from engine.checks.kinds import traits_of
from engine.model import Member, keys
from engine.model.messages import Message, common, joined, listed, say
from engine.results.assessment import Item
from engine.results.report import Assumption
from ifc_io.elements import Element
from mappings.assumptions.causes import Cause, Place, find_causes
from mappings.assumptions.lines import Line, LineWriter
from mappings.project import Project
from mappings.toml_text import value_text

_MOST_VALUES = 3
_ON_YOUR_WORD = "# Confirm only what you have checked yourself."
_TABLES = {
    "floor": say("assumption.floors", "floors"),
    "roof": say("assumption.roofs", "roofs"),
    "wall": say("assumption.outside_walls", "outside walls"),
    "balcony": say("assumption.balconies", "balconies"),
    "stair": say("assumption.stairs", "stairs"),
}


class Entry(NamedTuple):
    assumption: Assumption
    lines: tuple[Line, ...]
    why: Message


def rank_assumptions(
    items: Sequence[Item], project: Project, members: Mapping[str, Member], elements: Mapping[Place, Element]
) -> list[Entry]:
    """The cases of a file have neither members nor elements."""
    causes, entries = find_causes(items, members), []
    writer = LineWriter(causes, items, project, members, elements)
    names = {Place(item.kind, item.id): item.name for item in items} if causes else {}
    for cause in causes:
        lines, table, first = tuple(writer.lines(cause)), writer.table(cause), next(iter(cause.values))
        name = names.get(first) or elements[first].name or elements[first].guid
        text = _text(cause, _TABLES[table] if table else _subject(cause, name, names))
        kinds = Counter(place.kind for place in cause.values if place.kind) or {cause.items[0].kind: 1}
        settle = "\n\n".join(map(str, lines))
        assumption = Assumption(
            cause.key,
            max(kinds, key=kinds.__getitem__),
            text,
            tuple(item.id for item in cause.items),
            f"{_ON_YOUR_WORD}\n{settle}" if cause.key is keys.confirm else settle,
            tuple(dict.fromkeys(elements[place].guid for place in cause.values if place in elements)),
        )
        entries.append(Entry(assumption, lines, common(cause.reasons)))
    return sorted(entries, key=lambda e: (-len(e.assumption.item_ids), e.assumption.key, e.assumption.text))


def _text(cause: Cause, subject: Message) -> Message:
    if cause.key is keys.confirm:
        return joined((subject, common(cause.reasons)), ": ")
    value = _shown(cause.values.values())
    head = say("assumption.value", "{key} = {value} for {subject}", key=cause.key, value=value, subject=subject)
    text = "its lines state {value}, which may decide the result"
    other = cause.suggested and say("assumption.other_value", text, value=_shown(cause.suggested.values()))
    return joined((joined((head, cause.why), ": "), other or None))


def _subject(cause: Cause, name: str, items: Collection[Place]) -> Message:
    """The element, or how many there are. They are counted by kind only if all are items, as in the summary."""
    if len(cause.values) == 1:
        return say("assumption.element", '"{name}"', name=name)
    kinds = Counter(place.kind for place in cause.values if place.kind and place in items)
    counts = [
        say("count.of_kind", "{count} {kind}", count=count, kind=traits_of(kind).plural if count > 1 else kind)
        for kind, count in kinds.most_common()
    ]
    if kinds.total() < len(cause.values):
        counts = [say("count.elements", "{count} elements", count=len(cause.values))]
    return say("assumption.elements", '{counts}, such as "{name}"', counts=joined(counts, " and "), name=name)


def _shown(values: Iterable[Any]) -> Message:
    distinct = list(dict.fromkeys(values))
    if distinct[2:] and all(isinstance(value, int | float) for value in distinct):
        return say("assumption.range", "{least:.4g} to {most:.4g}", least=min(distinct), most=max(distinct))
    shown = listed(map(_short, distinct[:_MOST_VALUES]), " or ")
    return say("assumption.and_more", "{values} …", values=shown) if distinct[_MOST_VALUES:] else shown


def _short(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.4g}" if isinstance(value, float) else value_text(value)
