"""Fixes for a group of fasteners: the least distances, more of them, or thicker and longer ones."""

from __future__ import annotations

import math
from typing import Any

from engine.results.assessment import Suggestion
from engine.sizing.trial import Trial, least

DIAMETERS = (3.1, 4, 5, 6, 8, 10, 12)
MOST_TIMES = 8


def fix_fastener(trial: Trial) -> Suggestion | None:
    diameter, penetration = trial.value("diameter_mm") or 0, trial.value("penetration_mm") or 0
    options: list[dict[str, Any]] = [{}]
    if trial.failing("scope") or trial.failing("spacing"):
        for size in (diameter, *(size for size in DIAMETERS if size > diameter > 0)):
            options += [{"diameter_mm": size, "penetration_mm": max(penetration, math.ceil(n * size))} for n in (0, 10)]
    for option in options:
        changes = _with_count(trial, _with_distances(trial, option))
        if changes := {key: value for key, value in changes.items() if value and value != trial.value(key)}:
            listed = ", ".join(f"{key} = {value:g}" for key, value in changes.items())
            named = {key: entry.value for key, entry in trial.case.inputs if key == "fastener_group"}
            return trial.suggestion(f"The group with {listed}", named | changes)
    return None


def _with_distances(trial: Trial, changes: dict[str, Any]) -> dict[str, Any]:
    result = trial.after(changes)
    minima = next((check.values for check in result.checks if check.id == "spacing"), {})
    short = (key for key in minima if key in result.inputs and result.inputs[key].value < minima[key])
    return changes | {key: math.ceil(minima[key]) for key in short}


def _with_count(trial: Trial, changes: dict[str, Any]) -> dict[str, Any]:
    """The changes with the least count that holds; none if no count does."""
    count, rows = trial.value("count") or 1, trial.value("rows") or 1
    counts = range(count, count * MOST_TIMES + 1, rows)
    needed = least(counts, lambda number: trial.holds({**changes, "count": number}))
    return {} if needed is None else {**changes, "count": needed}
