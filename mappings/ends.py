"""Rules for one end of a joist. They name its carrier with `on`, or give the connection's id as a `guid`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.checks.case import PlacedCase
from engine.checks.kinds import Kind
from engine.model import Input, Key, Known, Message, keys
from engine.model.members import EndInputs
from ifc_io.elements import Element
from mappings.catalogue import Catalogue
from mappings.project import Project
from mappings.rules import ITEM_ID, Rule, RuleBook, is_of_an_end
from mappings.stated import about, applies, idleness
from mappings.subjects import MappedModel

_CONNECTION: tuple[Kind, ...] = ("connection",)
Carriers = frozenset[str] | None
"""GlobalIds. None stands for any carrier."""


def add_end_inputs(mapped: MappedModel, elements: Sequence[Element], project: Project, product: str | None) -> None:
    """Gives each joist what is stated for its ends, in the order of the rules. `product` overrides them all."""
    if product or any(_names_a_connector(rule.inputs) for rule in project.rules):
        _mark_general_connectors(mapped, project.catalogue)
    if not (rules := [rule for rule in project.rules if rule.is_for_an_end]):
        return
    guids = {element.guid for element in elements}
    joists = RuleBook([_for_the_joist(rule) for rule in rules], guids)
    named = _named_carriers(rules, elements, guids)
    by_id = {rule.number: _carriers_by_joist(rule) for rule in rules}
    for name, subject in mapped.subjects.items():
        if "connection" not in subject.kinds or name not in mapped.members:
            continue
        if not (own := [rule for rule, _ in joists.matching(subject.element, _CONNECTION)]):
            continue
        later = [rule for rule, kinds in subject.stated.rules if "connection" in kinds and rule.number > own[0].number]
        ends = [
            EndInputs(
                _both(named.get(rule.number), by_id.get(rule.number, {}).get(subject.element.guid)),
                _inputs(rule.inputs, project.catalogue),
                rule.number,
            )
            for rule in sorted([*own, *later], key=lambda rule: rule.number)
        ]
        ends += [EndInputs(None, _inputs({keys.product: product}, project.catalogue), 0)] if product else []
        mapped.members[name] = replace(mapped.members[name], ends=tuple(ends))


def idle_end_rules(mapped: MappedModel, cases: Sequence[PlacedCase], project: Project) -> Iterator[Message]:
    """Only the load path tells whether a joist hangs on the member that a rule names."""
    if not (rules := [rule for rule in project.rules if rule.is_for_an_end]):
        return
    pairs = ([mapped.members[name] for name in each.members] for each in cases if each.case.kind == "connection")
    used = {end.rule for joist, carrier in pairs for end in joist.ends if end.reaches(carrier)}
    for rule in rules:
        if idle := idleness(rule, {"connection"} if rule.number in used else set(), project.catalogue):
            yield about(project.name, idle)


def _mark_general_connectors(mapped: MappedModel, catalogue: Catalogue) -> None:
    """A rule for a kind, a class, a material or a storey says which connector hung ends have, and not which hang."""
    for name, subject in mapped.subjects.items():
        member = mapped.members.get(name)
        if "connection" not in subject.kinds or member is None or not _names_a_connector(member.inputs):
            continue
        rules = (rule for rule, kinds in subject.stated.rules if "connection" in kinds and _singles_out(rule))
        own = (_inputs(values, catalogue) for values in (subject.stated.pset, *(rule.inputs for rule in rules)))
        is_modelled = keys.product in member.inputs and not member.inputs[keys.product].is_stated
        if not is_modelled and not any(map(_names_a_connector, own)):
            mapped.members[name] = replace(member, connector_is_general=True)


def _names_a_connector(inputs: Mapping[Key[Any], Any]) -> bool:
    return keys.product in inputs or keys.fz_rk_kn in inputs


def _singles_out(rule: Rule) -> bool:
    return any("*" not in rule.match.get(field, ("*",)) for field in ("guid", "name", "type"))


def _for_the_joist(rule: Rule) -> Rule:
    match = {field: globs for field, globs in rule.match.items() if field != "on"}
    if "guid" in match:
        match["guid"] = tuple(found[1] if (found := ITEM_ID.fullmatch(entry)) else entry for entry in match["guid"])
    return rule._replace(match=match)


def _carriers_by_joist(rule: Rule) -> Mapping[str, frozenset[str]]:
    """From the connections' ids. A joist that the rule also lists by itself is reached at both ends."""
    found: dict[str, frozenset[str]] = {}
    entries = dict.fromkeys(rule.match.get("guid", ()))
    for joist, carrier in (each.groups() for each in map(ITEM_ID.fullmatch, entries) if each):
        if joist not in entries:
            found[joist] = found.get(joist, frozenset()) | {carrier}
    return found


def _named_carriers(rules: Sequence[Rule], elements: Sequence[Element], guids: set[str]) -> Mapping[int, Carriers]:
    """For each rule with `on`, the elements that have such a GlobalId, name or type."""
    wanted = {rule.number: rule.match["on"] for rule in rules if "on" in rule.match}
    found = {globs: set(globs) & guids for globs in wanted.values()}
    patterns = [globs for globs in found if not guids.issuperset(globs)]
    fields = "guid", "name", "type"
    book = RuleBook([Rule(i, {field: globs}, {}) for i, globs in enumerate(patterns) for field in fields], guids)
    for element in elements:
        for rule, _ in book.matching(element, _CONNECTION):
            found[patterns[rule.number]].add(element.guid)
    return {number: frozenset(found[globs]) for number, globs in wanted.items()}


def _both(first: Carriers, second: Carriers) -> Carriers:
    return second if first is None else first if second is None else first & second


def _inputs(values: Mapping[Key[Any], Any], catalogue: Catalogue) -> Known:
    own = (key for key, value in values.items() if is_of_an_end(key) and applies(key, value, "connection", catalogue))
    return {key: Input(values[key], "rule") for key in own}
