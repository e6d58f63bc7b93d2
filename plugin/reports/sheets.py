"""Calculation sheets as plain text, which pastes into any document."""

from __future__ import annotations

from collections.abc import Iterator

from engine.model.messages import figure
from engine.results.assessment import Check, Item
from engine.results.report import Report
from engine.results.working import Step
from mappings.toml_text import value_text
from plugin.reports.letters import printable


def render(report: Report) -> str:
    lines = [f"{report.model.file}: annex {report.settings['annex']}, service class {report.settings['service_class']}"]
    for item in report.items:
        lines += ["", *_sheet(item)]
    counts = ", ".join(f"{count} {status}" for status, count in report.summary.items())
    lines += ["", *(f"Warning: {warning}" for warning in report.warnings)]
    lines += (f"Skipped: {entry.name}, {entry.reason}" for entry in report.skipped)
    lines.append(counts if report.items else "The file has no [[case]] to check.")
    return "".join(f"{printable(line).rstrip()}\n" for line in lines)


def _ratio(utilisation: float | None) -> str:
    return "" if utilisation is None else f" at {utilisation:.3f}"


def _sheet(item: Item) -> Iterator[str]:
    result = item.assessment
    title = f"{item.name} ({item.kind}): {result.status.upper()}{_ratio(result.utilisation)}"
    yield from (title, "=" * len(title))
    if result.product:
        yield ", ".join(filter(None, (result.product, result.eta)))
    yield from ("", "Inputs")
    for key, entry in result.inputs.items():
        yield f"  {f'{key} = {value_text(entry.value)}':<46} {entry.source}{': ' + entry.why if entry.why else ''}"
    for check in result.checks:
        yield from ("", *_check(check))
    if result.requirements:
        yield from ("", "To be provided", *(f"  - {need.text}" for need in result.requirements))
    if result.notes:
        yield from ("", "Notes", *(f"  - {note}" for note in result.notes))
    if result.suggestion:
        yield from ("", f"Suggestion: {result.suggestion.text}")


def _check(check: Check) -> Iterator[str]:
    clause = f"  [{check.clause}]" if check.clause else ""
    yield f"{check.title.capitalize()}: {check.status}{_ratio(check.utilisation)}{clause}"
    for step in check.working:
        yield from _step(step)
    if check.message or check.demand is not None:
        yield f"  → {check.reason}"


def _step(step: Step) -> Iterator[str]:
    result = f"{figure(step.value)} {step.unit}".strip()
    clause = f"  [{step.clause}]" if step.clause else ""
    if step.template:
        yield f"  {step.symbol} = {step.formula}{clause}"
        yield f"  {'':<{len(step.symbol)}} = {step.numbers} = {result}"
    else:
        yield f"  {step.symbol} = {result}{', ' + step.formula if step.formula else ''}{clause}"
