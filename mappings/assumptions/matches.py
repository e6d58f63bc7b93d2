"""The shortest `match` tables that reach some elements of a model, and no others."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import TypeAlias

from engine.analysis.groups import grouped
from engine.checks.kinds import Kind
from ifc_io.elements import Element
from mappings.assumptions.causes import Place
from mappings.rules import literal, texts_of

Match: TypeAlias = Mapping[str, str | tuple[str, ...]]
_MOST_GUIDS = 100
"""In one rule, so that an editor can still show its line."""


class Matcher:
    """`elements` has every place that a rule can reach, whether or not it is checked."""

    def __init__(self, elements: Mapping[Place, Element]) -> None:
        self._elements = elements
        self._of_kind = cache(self._find_kind)
        self._reach = cache(self._find_reach)

    def matches(self, kind: Kind | None, places: Collection[Place], harmless: Collection[Place] = ()) -> list[Match]:
        """For `places`, which are of that kind. They may reach the `harmless` ones too, but need not."""
        allowed = {*places, *harmless}
        if kind is None:
            return list(self._by_guid({}, places, allowed))
        types, left = self._fitting(kind, ("type",), places, allowed)
        if (left or types[1:]) and allowed.issuperset(self._of_kind(kind)):
            return [{"kind": kind}]
        matches: list[Match] = [{"kind": kind, "type": _globs(name for (name,) in types)}] if types else []
        storeys, rest = self._fitting(kind, ("storey",), left, allowed)
        if left[1:] and not rest:
            return [*matches, {"kind": kind, "storey": _globs(name for (name,) in storeys)}]
        pairs, rest = self._fitting(kind, ("type", "storey"), left, allowed)
        if len(pairs) < len(left) and not rest:
            by_type = grouped((name, storey) for name, storey in pairs)
            return matches + [{"kind": kind, "type": literal(t), "storey": _globs(s)} for t, s in by_type.items()]
        return [*matches, *self._by_guid({"kind": kind}, left, allowed)]

    def _fitting(
        self, kind: Kind, fields: tuple[str, ...], places: Collection[Place], allowed: set[Place]
    ) -> tuple[list[tuple[str, ...]], list[Place]]:
        """The texts in these fields that reach only what is allowed, and the places that have other texts."""
        fitting, left = [], []
        for texts, alike in grouped((self._texts(place, fields), place) for place in places).items():
            if all(texts) and self._reach(kind, fields)[tuple(map(str.casefold, texts))] <= allowed:
                fitting.append(texts)
            else:
                left += alike
        return fitting, left

    def _by_guid(self, head: Match, places: Collection[Place], allowed: set[Place]) -> Iterator[Match]:
        guids = list(dict.fromkeys(self._guid(place, allowed) for place in places))
        for start in range(0, len(guids), _MOST_GUIDS):
            yield {**head, "guid": _one_or_all(guids[start : start + _MOST_GUIDS])}

    def _texts(self, place: Place, fields: tuple[str, ...]) -> tuple[str, ...]:
        texts = texts_of(self._elements[place])
        return tuple(texts[field][0] for field in fields)

    def _guid(self, place: Place, allowed: set[Place]) -> str:
        """One end of a joist goes by its item's id."""
        guid = self._elements[place].guid
        is_one_end = place.kind == "connection" and not self._reach(place.kind, ("guid",))[guid.casefold(),] <= allowed
        return place.id if is_one_end else guid

    def _find_kind(self, kind: Kind | None) -> list[Place]:
        return [place for place in self._elements if place.kind == kind]

    def _find_reach(self, kind: Kind | None, fields: tuple[str, ...]) -> Mapping[tuple[str, ...], set[Place]]:
        reach: dict[tuple[str, ...], set[Place]] = defaultdict(set)
        for place in (*self._of_kind(kind), *(self._with_another_end() if kind == "connection" else ())):
            texts = texts_of(self._elements[place])
            for each in product(*(texts[field] for field in fields)):
                reach[tuple(map(str.casefold, each))].add(place)
        return reach

    def _with_another_end(self) -> Iterator[Place]:
        """The beams with an end that is no connection. A connector for such a beam would make it one."""
        ends = Counter(self._elements[place].guid for place in self._of_kind("connection"))
        return (place for place in self._of_kind("beam") if ends[self._elements[place].guid] < 2)


def _globs(names: Iterable[str]) -> str | tuple[str, ...]:
    return _one_or_all([literal(name) for name in names])


def _one_or_all(texts: list[str]) -> str | tuple[str, ...]:
    return texts[0] if len(texts) == 1 else tuple(texts)
