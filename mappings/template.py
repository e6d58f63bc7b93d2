"""The project file that `init` writes.

Whatever would turn an assumption into a stated value is commented out, so that the file changes no
result until an engineer has read the line.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from engine.checks.kinds import Kind, traits_of
from engine.loads.cases import TRIED_SUCTION
from engine.model import Member, keys, value_of
from engine.model.keys import KEYS, Key
from engine.model.lining import BARE
from engine.model.messages import common
from engine.products.choice import ACROSS
from engine.results.assessment import Item, Status
from engine.results.report import Report
from ifc_io.elements import Element
from mappings.assumptions.causes import Place
from mappings.assumptions.matches import Matcher
from mappings.assumptions.ranking import Entry
from mappings.project import FORMAT_VERSION, LOAD_KEYS
from mappings.rules import literal
from mappings.subjects import MappedModel, Subject
from mappings.toml_text import rule_text, value_text

_HEAD = f"""\
# A line that starts with # does nothing. Check its value, then remove the # to state it.
format_version = {FORMAT_VERSION}
# products = "products"          # a folder of your own product files

[design]
annex = "EN"                     # EN, DE or AT
service_class = 1
"""
_OPTIONAL: dict[str, dict[Key[Any], Any]] = {
    "floor": {keys.partition_kn_m2: 0.5, keys.concentrated_kn: 2.0},
    "roof": {keys.wind_kn_m2: TRIED_SUCTION, keys.concentrated_kn: 1.0},
    "wall": {keys.shear_wind_kn: 10},
}
_IN_FIRE: dict[Key[Any], tuple[Any, str]] = {
    keys.fire_minutes: (30, keys.fire_minutes.meaning),
    keys.lining: ("12.5 A", "if gypsum boards protect it in a fire"),
}


@dataclass(slots=True)
class _Block:
    """A table or a rule."""

    remarks: list[str] = field(default_factory=list)
    offers: dict[Key[Any], tuple[Any, str]] = field(default_factory=dict)
    """Each key once, with its value and a remark."""


_Blocks = dict[str, _Block]
"""By their heads, in the order in which they are written."""


def project_template(
    report: Report, mapped: MappedModel, elements: Mapping[Place, Element], entries: Sequence[Entry]
) -> str:
    """`report` is that of a check without a project file, and `entries` are its assumptions."""
    blocks: _Blocks = defaultdict(_Block, {f"[loads.{use}]": _Block() for use in LOAD_KEYS})
    matcher = Matcher(elements)
    _offer_fire(blocks, matcher, report.items, mapped.members)
    _offer_types(blocks, mapped)
    for entry in entries:
        _offer_assumed(blocks, entry)
    _offer_optional_loads(blocks, report.items)
    both = [item for item in report.items if value_of(item.assessment.inputs, keys.use) == "floor and roof"]
    for head in _heads(matcher, both):
        blocks[head].offers[keys.use] = "roof", "if it is only that; it is checked as a floor too"
    for items in _asking_for_keys(report.items):
        for head in _heads(matcher, items):
            blocks[head].remarks.append(f"Incomplete: {common(item.assessment.governing.reason for item in items)}")
    title = f"# timbercheck project file for {value_text(report.model.file)}\n{_HEAD}"
    return "\n".join((title, *(_text(head, block) for head, block in blocks.items() if block.offers or block.remarks)))


def _offer_fire(blocks: _Blocks, matcher: Matcher, items: Sequence[Item], modelled: Mapping[str, Member]) -> None:
    """Only where the model gives no rating, or shows no lining: a rule would take their place."""
    members = [item for item in items if item.kind in keys.lining.kinds and item.id in modelled]
    known = [{**modelled[item.id].inputs, **item.assessment.inputs} for item in members]
    for key, offer in _IN_FIRE.items():
        bare = [item for item, inputs in zip(members, known, strict=True) if value_of(inputs, key) in (None, BARE)]
        everything = rule_text({"kind": tuple(dict.fromkeys(item.kind for item in bare))}, {})
        for head in [everything] if bare and len(bare) == len(members) else _heads(matcher, bare):
            blocks[head].offers[key] = offer


def _offer_types(blocks: _Blocks, mapped: MappedModel) -> None:
    """A rule for each type, with what the model says of it. What is assumed comes with the assumptions."""
    types: dict[tuple[Kind, str], list[Subject]] = defaultdict(list)
    for subject in (subject for subject in mapped.subjects.values() if subject.kinds):
        types[subject.kinds[0], _head_of_type(subject)].append(subject)
    for kind, head in sorted(types, key=lambda each: (traits_of(each[0]).product != "panel", each)):
        first, *others = subjects = types[kind, head]
        blocks[head].remarks.append(f"{len(subjects)} {traits_of(kind).plural if others else kind}")
        for key in (keys.product, keys.layup, keys.strength_class):
            entry = first.inputs.get(key)
            is_said = entry and not entry.is_assumed and ACROSS.code not in entry.why.cause
            if entry and is_said and all(other.inputs.get(key) == entry for other in others):
                is_generic = key == keys.product and keys.maker in first.inputs
                why = "generic CLT, as its maker is not in the catalogue" if is_generic else "as the model says"
                blocks[head].offers[key] = entry.value, why
    for head in sorted(set(map(_head_of_type, mapped.maybe_clt)) - blocks.keys()):
        blocks[head].remarks.append("Not checked, as nothing says that it is CLT")
        blocks[head].offers[keys.product] = "cl24", "if it is"


def _head_of_type(subject: Subject) -> str:
    element = subject.element
    material = element.layers[0].material if len(element.layers) == 1 else ""
    fields = {"type": element.type_name or element.object_type, "material": material, "name": element.name}
    name, text = next(((name, text.strip()) for name, text in fields.items() if text.strip()), ("guid", element.guid))
    return rule_text({"kind": subject.kinds[0], name: literal(text)}, {})


def _offer_assumed(blocks: _Blocks, entry: Entry) -> None:
    count = len(entry.assumption.item_ids)
    on = "this and its like" if entry.lines[1:] else "it"
    remark = f"{count} {'item rests' if count == 1 else 'items rest'} on {on}: {entry.why}"
    for head, key, value in entry.lines:
        offers = blocks[head].offers
        if key is keys.confirm and key in offers:
            names, earlier = offers[key]
            offers[key] = (*names, value), f"{earlier} {remark}"
        else:
            offers[key] = (value,) if key is keys.confirm else value, remark


def _offer_optional_loads(blocks: _Blocks, items: Sequence[Item]) -> None:
    """Those that nothing assumes, for the tables that reach an item."""
    uses = {item.kind if item.kind == "wall" else value_of(item.assessment.inputs, keys.use) or "" for item in items}
    for table, optional in _OPTIONAL.items():
        for key, value in optional.items() if any(table in use for use in uses) else ():
            blocks[f"[loads.{table}]"].offers.setdefault(key, (value, key.meaning))


def _asking_for_keys(items: Sequence[Item]) -> Iterable[list[Item]]:
    """The incomplete items whose reason names a key, by that reason. No value can be offered for those."""
    groups: dict[tuple[str, ...], list[Item]] = defaultdict(list)
    for item in (item for item in items if item.status is Status.INCOMPLETE and not item.assessment.suggested):
        reason = item.assessment.governing.reason
        if not KEYS.keys().isdisjoint(re.findall(r"\w+_\w+|(?<=state )\w+", reason)):
            groups[reason.wording].append(item)
    return groups.values()


def _heads(matcher: Matcher, items: Sequence[Item]) -> Iterator[str]:
    for kind in dict.fromkeys(item.kind for item in items):
        places = [Place(kind, item.id) for item in items if item.kind == kind]
        yield from (rule_text(match, {}) for match in matcher.matches(kind, places))


def _text(head: str, block: _Block) -> str:
    lines = [f"{f'# {key} = {value_text(value)}':<40} {_comment(why)}" for key, (value, why) in block.offers.items()]
    return "\n".join((*map(_comment, block.remarks), head, *lines, ""))


def _comment(text: str) -> str:
    """A model's words stay on the line."""
    return "# " + re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]", " ", text)
