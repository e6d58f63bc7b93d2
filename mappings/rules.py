"""Project rules, and the elements that they match."""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from engine.checks.kinds import KINDS, Kind
from engine.errors import InputError
from engine.model.keys import Key
from engine.model.messages import Message, listed, say
from ifc_io.elements import Element
from mappings.catalogue import Catalogue
from mappings.datafiles import folded, spelled, unknown
from mappings.toml_text import value_text
from mappings.values import read_inputs

FIELDS = ("kind", "guid", "class", "name", "type", "material", "storey", "on")
ITEM_ID = re.compile(r"([^:#]+)(?:#\d+)?:(?!fastener$)([^:#]+)(?:#\d+)?")
"""Of a connection: the GlobalIds of its joist and its carrier."""
_ALSO_OF_AN_END = "product", "ignore", "confirm", "load_duration", "concentrated_kn", "service_class", "fire_minutes"


class Rule(NamedTuple):
    number: int
    match: Mapping[str, tuple[str, ...]]
    inputs: Mapping[Key[Any], Any]

    @property
    def title(self) -> Message:
        tests = (f"{field} = {value_text(globs if globs[1:] else globs[0])}" for field, globs in self.match.items())
        return say("rule.title", "rule {number} ({tests})", number=self.number, tests=listed(tests))

    @property
    def is_for_an_end(self) -> bool:
        return "on" in self.match or any(map(ITEM_ID.fullmatch, self.match.get("guid", ())))


def is_of_an_end(key: Key[Any]) -> bool:
    """Whether the two ends of a joist may differ in it."""
    return key.kinds == ("connection",) or key in _ALSO_OF_AN_END


def read_rule(number: int, table: Any, catalogue: Catalogue, where: str) -> Rule:
    if not isinstance(table, dict):
        raise InputError(f"{where}: must be a table")
    match = next((value for key, value in table.items() if folded(key) == "match"), None)
    if match is None:
        raise InputError(f'{where}: match is missing; write match = {{ kind = "slab" }}, or {{}} for everything')
    globs = {}
    for field, value in spelled(match, FIELDS, f"{where}: match").items():
        entries = value if isinstance(value, list) else [value]
        if not entries or not all(isinstance(entry, str | int) for entry in entries):
            raise InputError(f"{where}: match.{field} must be text, or a list of texts")
        globs[field] = tuple(str(entry).strip() for entry in entries)
    for kind in globs.get("kind", ()):
        if not fnmatch.filter(KINDS, kind.lower()):
            raise InputError(f"{where}: {unknown('kind', kind, KINDS)}")
    inputs = {key: value for key, value in table.items() if folded(key) != "match"}
    rule = Rule(number, globs, read_inputs(inputs, catalogue, where))
    if rule.is_for_an_end and (whole := [k for k in rule.inputs if "connection" in k.kinds and not is_of_an_end(k)]):
        raise InputError(f"{where}: {whole[0]} belongs to the whole joist; state it in a rule that names no single end")
    return rule


def literal(text: str) -> str:
    """A glob that matches this text alone."""
    return re.sub(r"[*?[]", r"[\g<0>]", text)


class RuleBook:
    """Finds the rules for each element, and remembers which were of use."""

    def __init__(self, rules: Sequence[Rule], guids: Collection[str]) -> None:
        self._rules = rules = [rule for rule in rules if not rule.is_for_an_end]  # Those are for ends.py.
        self._used: dict[int, set[Kind]] = {}
        self._kinds: list[set[Kind]] = [
            {kind for kind in KINDS if any(fnmatch.fnmatchcase(kind, g.lower()) for g in rule.match.get("kind", "*"))}
            for rule in rules
        ]
        self._tests = [
            {
                field: _regex(globs, guids if field == "guid" else ())
                for field, globs in rule.match.items()
                if field != "kind"
            }
            for rule in rules
        ]
        # A rule for particular elements is looked up, so that thousands of them cost no more than one.
        self._by_guid: dict[str, list[int]] = {}
        self._general = []
        for index, rule in enumerate(rules):
            listed = rule.match.get("guid", ())
            if listed and all(guid in guids for guid in listed):
                for guid in listed:
                    self._by_guid.setdefault(guid, []).append(index)
            else:
                self._general.append(index)

    def matching(self, element: Element, kinds: Collection[Kind]) -> list[tuple[Rule, set[Kind]]]:
        """The rules that match the element as any of these kinds, in order, each with those kinds."""
        if not self._rules:
            return []
        texts = texts_of(element)
        indices = {index for guid in texts["guid"] for index in self._by_guid.get(guid, ())}.union(self._general)
        found = []
        for index in sorted(indices):
            common = self._kinds[index].intersection(kinds)
            if common and all(any(map(test.match, texts[field])) for field, test in self._tests[index].items()):
                self._used.setdefault(index, set()).update(common)
                found.append((self._rules[index], common))
        return found

    def matched(self) -> list[tuple[Rule, set[Kind]]]:
        """Every rule, with the kinds that it has matched so far."""
        return [(rule, self._used.get(index, set())) for index, rule in enumerate(self._rules)]


def _regex(globs: tuple[str, ...], exact: Collection[str]) -> re.Pattern[str]:
    """Case-blind, but for a GlobalId of the model: two of those often differ in case alone."""
    patterns = (
        rf"{re.escape(glob)}\Z" if glob in exact else rf"(?i:{fnmatch.translate(glob)}|{re.escape(glob)}\Z)"
        for glob in globs
    )
    return re.compile("|".join(patterns))


def texts_of(element: Element) -> dict[str, tuple[str, ...]]:
    """Revit puts the family before a type's name; a rule may leave it out."""
    type_name = (element.type_name or element.object_type).strip()
    return {
        "guid": (element.guid, *(part.guid for part in element.parts)),
        "class": (element.ifc_class, element.ifc_class.removesuffix("StandardCase").removesuffix("ElementedCase")),
        "name": (element.name.strip(),),
        "type": (type_name, type_name.partition(":")[2].strip() or type_name),
        "material": tuple(layer.material.strip() for layer in element.layers) or ("",),
        "storey": (element.storey.strip(),),
    }
