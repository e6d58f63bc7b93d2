"""The words at the top and the foot of the report."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from engine.results.assessment import Status, worst

_LABELS = {"timbercheck": "Program version"}


class Verdict(NamedTuple):
    status: Status
    headline: str
    advice: str


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def verdict(counts: Mapping[str, int]) -> Verdict:
    """From the number of items with each status."""
    status = worst(status for status in Status if counts[status])
    if not any(counts.values()):
        return Verdict(status, "Nothing to check was found", "No item was checked, so nothing has passed.")
    total = counted(sum(counts.values()), "item")
    if status is Status.FAIL:
        headline = f"{counts['fail']:,} of {total} {'fails' if counts['fail'] == 1 else 'fail'}"
        unchecked = f" Another {counts['incomplete']:,} could not be checked in full." if counts["incomplete"] else ""
        return Verdict(status, headline, f"The failures come first in the table, each with its reason.{unchecked}")
    if status is Status.INCOMPLETE:
        headline = f"{counts['incomplete']:,} of {total} could not be checked in full"
        return Verdict(status, headline, "No check that was made fails. Each incomplete item says what to supply.")
    if status is Status.PROVISIONAL:
        advice = f"{counts['provisional']:,} of {total} cannot pass until what was assumed is stated."
        return Verdict(status, "Every check holds, on assumptions", advice)
    return Verdict(status, "Every check holds", f"{total}, and no input was assumed.")


def settings(stated: Mapping[str, Any]) -> list[tuple[str, str]]:
    """A label and a text for each setting that was made."""
    made = {key: value for key, value in stated.items() if value not in (None, {}, [], ())}
    return [(_LABELS.get(key) or key.replace("_", " ").capitalize(), _setting(value)) for key, value in made.items()]


def _setting(value: Any) -> str:
    if isinstance(value, Mapping):
        value = [f"{key} = {_setting(entry)}" for key, entry in value.items()]
    if isinstance(value, list | tuple):
        return ", ".join(map(_setting, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return str(value)
