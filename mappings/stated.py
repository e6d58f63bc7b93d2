"""What the user states about an element, in property sets and rules, and which of them wins."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.checks.kinds import Kind
from engine.model.errors import InputError
from engine.model.inputs import Input
from engine.model.keys import KEYS
from engine.products.panel import PanelProduct
from engine.products.product import Product
from ifc_io.elements import INPUT_SET, TWICE, Element, PropertyValue
from mappings.catalogue import Catalogue
from mappings.datafiles import folded, unknown
from mappings.rules import Rule
from mappings.values import read_value

_BUILD_UP = "permanent_kn_m2"
_KEYS = {folded(name): key for name, key in KEYS.items()}


def applies(key: str, value: Any, kind: Kind, catalogue: Mapping[str, Product]) -> bool:
    """Whether a key is for this kind. A panel is no product for a connection, nor a connector for a panel."""
    if key == "product":
        return kind != "beam" and isinstance(catalogue[value], PanelProduct) == (kind != "connection")
    return kind in KEYS[key].kinds


def _for_kind(rule: Rule, kind: Kind) -> Mapping[str, Any]:
    """The floor load of a rule for a whole storey is not meant for its walls."""
    if kind == "wall" and _BUILD_UP in rule.inputs and "wall" not in map(str.lower, rule.match.get("kind", ())):
        return {key: value for key, value in rule.inputs.items() if key != _BUILD_UP}
    return rule.inputs


def idleness(rule: Rule, kinds: set[Kind], catalogue: Mapping[str, Product]) -> str:
    """What of a rule has no effect on the kinds that it matched in a model, if anything."""
    if not kinds:
        return "matches nothing"
    reached: set[Kind] = kinds | {"fastener"} if _fastens(rule, kinds) else kinds
    idle = [
        key
        for key, value in rule.inputs.items()
        if key == "openings"
        or not any(key in _for_kind(rule, k) and applies(key, value, k, catalogue) for k in reached)
    ]
    return f"matches nothing that takes {' or '.join(idle)} from a rule, so that is not used" if idle else ""


@dataclass(slots=True)
class Stated:
    """One element's `TimberCheck_Input` and matching rules."""

    rules: list[tuple[Rule, set[Kind]]]
    catalogue: Catalogue
    pset: dict[str, Any] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)
    """Keys of the property set whose values cannot be used, with the reason."""
    strangers: list[str] = field(default_factory=list)
    """Messages on properties that are no keys."""

    @classmethod
    def of(cls, element: Element, rules: list[tuple[Rule, set[Kind]]], catalogue: Catalogue) -> Stated:
        stated = cls(rules, catalogue)
        for sets in (element.type_properties, *[part.properties for part in element.parts], element.properties):
            if INPUT_SET in sets:
                stated._read(sets[INPUT_SET])
        return stated

    def inputs(self, kind: Kind) -> dict[str, Input]:
        """The last matching rule beats the element's property set, and that its type's."""
        if not self.pset and not self.rules:
            return {}
        sources = [(self.pset, True), *((_for_kind(rule, kind), False) for rule, kinds in self.rules if kind in kinds)]
        return {
            key: Input(value, "pset" if from_pset else "rule")
            for values, from_pset in sources
            for key, value in values.items()
            if applies(key, value, kind, self.catalogue)
        }

    def fastener_groups(self) -> dict[str, dict[str, Input]]:
        """Groups by name. A rule that names no group adds to the unnamed one."""
        groups: dict[str, dict[str, Input]] = {}
        for values, from_pset in (
            (self.pset, True),
            *((rule.inputs, False) for rule, kinds in self.rules if _fastens(rule, kinds)),
        ):
            groups.setdefault(values.get("fastener_group", ""), {}).update(
                (key, Input(value, "pset" if from_pset else "rule"))
                for key, value in values.items()
                if applies(key, value, "fastener", self.catalogue)
            )
        return groups

    def fastener_slips(self) -> Iterator[str]:
        """Where a panel's rules may not give the groups that their author had in mind."""
        rules = [rule for rule, kinds in self.rules if kinds != {"fastener"} and _fastens(rule, kinds)]
        for name, group in self.fastener_groups().items():
            own = [rule for rule in rules if rule.inputs.get("fastener_group", "") == name]
            forces = [rule for rule in own if {"lateral_d_kn", "axial_d_kn"} & rule.inputs.keys()]
            if forces and "fastener" not in group:
                yield f"{forces[0]} has a fastener's force but no key fastener, so nothing is checked for it"
            if len({rule.inputs["fastener"] for rule in own if "fastener" in rule.inputs}) > 1:
                yield f"{own[-1]} replaces other fasteners on a panel; to check both, give each a fastener_group"

    def incomplete_reasons(self, kind: Kind, settled: Collection[str]) -> tuple[str, ...]:
        """Why the property set cannot be followed, but for keys that a rule has settled."""
        if not self.refused:
            return ()
        refused = (why for key, why in self.refused.items() if kind in KEYS[key].kinds and key not in settled)
        return tuple(f"{INPUT_SET}: {why}" for why in refused)

    def _read(self, properties: Mapping[str, PropertyValue]) -> None:
        seen: dict[str, PropertyValue] = {}
        for name, value in properties.items():
            key = _KEYS.get(folded(name))
            if isinstance(value, str) and not value.strip():
                continue
            if key is None:
                self.strangers.append(f"{INPUT_SET}: {unknown('key', name, KEYS)}")
                continue
            try:
                if value == TWICE or seen.setdefault(key, value) != value:
                    seen[key] = TWICE
                    raise InputError(f"{key} is given twice, with different values")
                self.pset[key] = read_value(key, value, self.catalogue)
                self.refused.pop(key, None)
            except InputError as error:
                self.pset.pop(key, None)
                self.refused[key] = str(error)


def _fastens(rule: Rule, kinds: set[Kind]) -> bool:
    return "fastener" in kinds or any(KEYS[key].kinds == ("fastener",) for key in rule.inputs)
