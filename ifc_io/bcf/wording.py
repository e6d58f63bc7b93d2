"""What a topic says."""

from __future__ import annotations

import json
import math
import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from engine.model import keys
from engine.model.keys import StatedOpening, StatedPointLoad
from engine.model.messages import figure
from engine.results.assessment import Assessment, Check, Item, Status

HIGH_FROM = 1.2
"""The utilisation from which a failure has high priority."""
_LISTED = 25
_NAME_WIDTH = 60
_REASON_WIDTH = 160


class Wording(NamedTuple):
    title: str
    description: str
    type: str
    priority: str
    labels: tuple[str, ...]


class Writer:
    """Words topics. Equal items share an assessment, which is put into words once."""

    def __init__(self) -> None:
        self._accounts: dict[Assessment, tuple[str, str]] = {}

    def word(self, items: Sequence[Item]) -> Wording:
        worst = items[0]
        fails = worst.status is Status.FAIL
        if worst.assessment not in self._accounts:
            self._accounts[worst.assessment] = _faults(worst.assessment), _grounds(worst.assessment)
        faults, grounds = self._accounts[worst.assessment]
        account = _paragraphs(faults, _fix(worst), grounds)
        description = f"{_identity(worst)}\n\n{account}"
        if len(items) > 1:
            description = f"{_roll(items)}\n\n{'The worst' if fails else 'The first'} of them: {description}"
        labels = dict.fromkeys([*(item.kind for item in items), *(item.storey for item in items if item.storey)])
        return Wording(_title(items), description, "Error" if fails else "Warning", _priority(worst), tuple(labels))


def ratio(utilisation: float) -> str:
    """Two decimals, and never 1.00 for what is over the limit."""
    if not math.isfinite(utilisation) or utilisation >= 100:
        return "over 100"
    return f"{max(utilisation, 1.01) if utilisation > 1 else utilisation:.2f}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def _title(items: Sequence[Item]) -> str:
    worst = items[0]
    check = worst.assessment.governing
    kinds = {item.kind for item in items}
    several = counted(len(items), worst.kind if len(kinds) == 1 else "item")
    if worst.status is Status.INCOMPLETE:
        alike = all(item.assessment.governing.reason == check.reason for item in items)
        return f"Incomplete, {several}{'' if alike else ', for example'}: {_short(check.reason, _REASON_WIDTH)}"
    if len(items) == 1:
        who = _short(worst.name or worst.type_name or worst.kind, _NAME_WIDTH) + _storey(worst)
    else:
        who = f"{several} of {_short(worst.type_name, _NAME_WIDTH)}" if worst.type_name else several
    if check.id == "scope":
        return f"{who}: outside the product's assessment"
    if check.utilisation is None:
        return f"{who}: {check.title} fails"
    return f"{who}: {check.title} fails at {'up to ' if len(items) > 1 else ''}{ratio(check.utilisation)}"


def _priority(item: Item) -> str:
    if item.status is not Status.FAIL:
        return "Low"
    failed = (check for check in item.assessment.checks if check.status is Status.FAIL)
    return "High" if any(check.utilisation is None or check.utilisation >= HIGH_FROM for check in failed) else "Normal"


def _short(text: str, width: int) -> str:
    text = " ".join(text.split())
    if len(text) <= width:
        return text
    words = textwrap.shorten(text, width, placeholder="…")
    return words if len(words) > width / 2 else text[: width - 1] + "…"


def _storey(item: Item) -> str:
    return f" ({_short(item.storey, 30)})" if item.storey else ""


def _identity(item: Item) -> str:
    of_type = f" of type {item.type_name}" if item.type_name and item.type_name not in item.name else ""
    return f"{item.name or item.id}{_storey(item)}, a {item.kind}{of_type}."


def _roll(items: Sequence[Item]) -> str:
    """The items of a shared topic, with those that read alike counted."""
    first = items[0].assessment.governing.reason
    lines = Counter(f"{item.name or item.id}{_storey(item)}{_outcome(item, first)}" for item in items)
    listed = list(lines.items())[:_LISTED]
    rest = len(items) - sum(count for _, count in listed)
    verdict = "fail in the same way" if items[0].status is Status.FAIL else "could not be checked in full"
    return "\n".join(
        [
            f"{len(items)} items {verdict}:",
            *(f"- {count} × {line}" if count > 1 else f"- {line}" for line, count in listed),
            *([f"- and {rest} more, all selected in the viewpoint"] if rest else []),
        ]
    )


def _outcome(item: Item, first_reason: str) -> str:
    check = item.assessment.governing
    if item.status is Status.INCOMPLETE or check.utilisation is None:
        return "" if check.reason == first_reason else f": {check.reason}"
    fix = item.assessment.suggestion
    return f": {ratio(check.utilisation)}" + (f", holds with {_settings(fix.inputs)}" if fix and fix.inputs else "")


def _faults(assessment: Assessment) -> str:
    checks = sorted(assessment.checks, key=lambda check: -(check.utilisation or 0))
    return _paragraphs(
        _section("Fails:", [_finding(check) for check in checks if check.status is Status.FAIL]),
        _section("Could not be checked:", [_finding(check) for check in checks if check.status is Status.INCOMPLETE]),
    )


def _grounds(assessment: Assessment) -> str:
    """What the verdict rests on."""
    return _paragraphs(
        _basis(assessment),
        _section("Assumed:", _assumptions(assessment)),
        _section("To be provided:", [need.text for need in assessment.requirements]),
        _section("Notes:", assessment.notes),
    )


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))


def _section(heading: str, lines: Sequence[str]) -> str:
    return "\n- ".join([heading, *dict.fromkeys(lines)]) if lines else ""


def _finding(check: Check) -> str:
    if check.status is Status.INCOMPLETE:
        return check.reason
    used = "" if check.utilisation is None else f", utilisation {ratio(check.utilisation)}"
    clause = f" [{check.clause}]" if check.clause and check.clause not in check.reason else ""
    return f"{check.reason.rstrip('.')}{used}{clause}"


def _fix(item: Item) -> str:
    """With a rule to paste into the project file."""
    fix = item.assessment.suggestion
    if fix is None:
        return ""
    if not (fix.inputs and item.guids):
        return f"Fix: {fix.text}"
    on = {"on": item.guids[1]} if item.kind == "connection" and item.guids[1:] else {}
    match = _settings({"kind": item.kind, "guid": item.guids[0], **on})
    rule = ["[[rule]]", f"match = {{ {match} }}", *(_settings({key: value}) for key, value in fix.inputs.items())]
    return "\n".join([f"Fix: {fix.text}", "To try it, add to the project file:", *rule])


def _basis(assessment: Assessment) -> str:
    product = " to ".join(filter(None, (assessment.product, assessment.eta)))
    known = {key: entry.value for key, entry in assessment.inputs.items() if not entry.is_assumed}
    known.pop(keys.product, None)
    lines = (f"Product: {product}" if product else "", f"Inputs: {_settings(known, exact=False)}" if known else "")
    return "\n".join(filter(None, lines))


def _assumptions(assessment: Assessment) -> list[str]:
    return [
        f"{key} = {_value(entry.value, exact=False)}" + (f": {entry.why}" if entry.why else "")
        for key, entry in assessment.assumptions.items()
    ]


def _settings(inputs: Mapping[Any, Any], exact: bool = True) -> str:
    return ", ".join(f"{key} = {_value(value, exact)}" for key, value in inputs.items())


def _value(value: Any, exact: bool) -> str:
    """As a project file spells it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value:.10g}" if exact else figure(value)
    if isinstance(value, StatedPointLoad | StatedOpening):
        return f"{{{_settings(value._asdict(), exact)}}}"
    if type(value) in (tuple, list):
        return f"[{', '.join(_value(entry, exact) for entry in value)}]"
    return json.dumps(str(value), ensure_ascii=False)
