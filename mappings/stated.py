"""What the user states about an element, in property sets and rules, and which of them wins."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from engine.checks.kinds import Kind, traits_of
from engine.errors import InputError
from engine.model import keys
from engine.model.inputs import Input, Known, together
from engine.model.keys import KEYS, Key
from engine.model.messages import SILENT, Message, listed, say
from engine.products.panel import PanelProduct
from engine.products.product import Product
from ifc_io.elements import INPUT_SET, TWICE, Element, PropertyValue
from mappings.catalogue import Catalogue
from mappings.datafiles import folded, nearest_names
from mappings.rules import Rule
from mappings.values import read_value

_BUILD_UP = keys.permanent_kn_m2
_KEYS = {folded(name): key for name, key in KEYS.items()}


def applies(key: Key[Any], value: Any, kind: Kind, catalogue: Mapping[str, Product]) -> bool:
    """Whether a key is for this kind. A panel is no product for a connection, nor a connector for a panel."""
    if key == keys.product:
        return traits_of(kind).product == ("panel" if isinstance(catalogue[value], PanelProduct) else "connector")
    return kind in key.kinds


def not_as_thick_as_stated(layup_mm: float, stated_mm: float) -> Message:
    text = "The layup is {layup:g} mm thick, not the stated {stated:g} mm."
    return say("stated.layup_against_thickness", text, layup=layup_mm, stated=stated_mm)


def _for_kind(rule: Rule, kind: Kind) -> Mapping[Key[Any], Any]:
    """The floor load of a rule for a whole storey is not meant for its walls."""
    if kind == "wall" and _BUILD_UP in rule.inputs and "wall" not in map(str.lower, rule.match.get("kind", ())):
        return {key: value for key, value in rule.inputs.items() if key != _BUILD_UP}
    return rule.inputs


def about(name: str, message: Message) -> Message:
    """A warning that starts with the name of its element or file."""
    return say("model.about", "{name}: {message}", name=name, message=message)


def idleness(rule: Rule, kinds: set[Kind], catalogue: Mapping[str, Product]) -> Message:
    """What of a rule has no effect on the kinds that it matched in a model, if anything."""
    if not kinds:
        return say("rule.matches_nothing", "{rule} matches nothing", rule=rule.title)
    reached: set[Kind] = kinds | {"fastener"} if _fastens(rule, kinds) else kinds
    idle = [
        key
        for key, value in rule.inputs.items()
        if key == keys.openings
        or not any(key in _for_kind(rule, k) and applies(key, value, k, catalogue) for k in reached)
    ]
    text = "{rule} matches nothing that takes {keys} from a rule, so that is not used"
    return say("rule.idle_keys", text, rule=rule.title, keys=listed(idle, " or ")) if idle else SILENT


@dataclass(slots=True)
class Stated:
    """One element's `TimberCheck_Input` and matching rules."""

    rules: list[tuple[Rule, set[Kind]]]
    catalogue: Catalogue
    pset: dict[Key[Any], Any] = field(default_factory=dict)
    refused: dict[Key[Any], str] = field(default_factory=dict)
    """Keys of the property set whose values cannot be used, with the reason."""
    strangers: list[Message] = field(default_factory=list)
    """Messages on properties that are no keys."""

    @classmethod
    def of(cls, element: Element, rules: list[tuple[Rule, set[Kind]]], catalogue: Catalogue) -> Stated:
        stated = cls(rules, catalogue)
        for sets in (element.type_properties, *[part.properties for part in element.parts], element.properties):
            if INPUT_SET in sets:
                stated._read(sets[INPUT_SET])
        return stated

    def inputs(self, kind: Kind) -> Known:
        """The last matching rule beats the element's property set, and that its type's."""
        if not self.pset and not self.rules:
            return {}
        sources = [(self.pset, True), *((_for_kind(rule, kind), False) for rule, kinds in self.rules if kind in kinds)]
        return self._merged(sources, kind)

    def _merged(self, sources: Iterable[tuple[Mapping[Key[Any], Any], bool]], kind: Kind) -> Known:
        """Each source comes with whether it is the property set."""
        return together(
            {
                key: Input(value, "pset" if from_pset else "rule")
                for key, value in values.items()
                if applies(key, value, kind, self.catalogue)
            }
            for values, from_pset in sources
        )

    def fastener_groups(self) -> Mapping[str, Known]:
        """Groups by name. A rule that names no group adds to the unnamed one."""
        groups: dict[str, list[tuple[Mapping[Key[Any], Any], bool]]] = {}
        for values, from_pset in (
            (self.pset, True),
            *((rule.inputs, False) for rule, kinds in self.rules if _fastens(rule, kinds)),
        ):
            groups.setdefault(values.get(keys.fastener_group, ""), []).append((values, from_pset))
        return {name: self._merged(sources, "fastener") for name, sources in groups.items()}

    def fastener_slips(self) -> Iterator[Message]:
        """Where a panel's rules may not give the groups that their author had in mind."""
        rules = [rule for rule, kinds in self.rules if kinds != {"fastener"} and _fastens(rule, kinds)]
        for name, group in self.fastener_groups().items():
            own = [rule for rule in rules if rule.inputs.get(keys.fastener_group, "") == name]
            forces = [rule for rule in own if {keys.lateral_d_kn, keys.axial_d_kn} & rule.inputs.keys()]
            if forces and keys.fastener not in group:
                text = "{rule} has a fastener's force but no key fastener, so nothing is checked for it"
                yield say("rule.force_without_fastener", text, rule=forces[0].title)
            if len({rule.inputs[keys.fastener] for rule in own if keys.fastener in rule.inputs}) > 1:
                text = "{rule} replaces other fasteners on a panel; to check both, give each a fastener_group"
                yield say("rule.replaces_fasteners", text, rule=own[-1].title)

    def incomplete_reasons(self, kind: Kind, settled: Collection[Key[Any]]) -> tuple[Message, ...]:
        """Why the property set cannot be followed, but for keys that a rule has settled. Each key is a cause."""
        if not self.refused:
            return ()
        return tuple(
            say("stated.refused", "{property_set}: {why}", property_set=INPUT_SET, why=why, key=key)
            for key, why in self.refused.items()
            if kind in key.kinds and key not in settled
        )

    def _read(self, properties: Mapping[str, PropertyValue]) -> None:
        seen: dict[Key[Any], PropertyValue] = {}
        for name, value in properties.items():
            key = _KEYS.get(folded(name))
            if isinstance(value, str) and not value.strip():
                continue
            if key is None:
                self.strangers.append(_stranger(name))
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


def _stranger(name: str) -> Message:
    if nearest := nearest_names(name, KEYS):
        text = '{property_set}: unknown key "{name}"; did you mean {keys}?'
        return say("stated.misspelt_key", text, property_set=INPUT_SET, name=name, keys=listed(nearest, " or "))
    text = '{property_set}: unknown key "{name}"; known are {keys}'
    return say("stated.unknown_key", text, property_set=INPUT_SET, name=name, keys=listed(KEYS))


def _fastens(rule: Rule, kinds: set[Kind]) -> bool:
    return "fastener" in kinds or any(key.kinds == ("fastener",) for key in rule.inputs)
