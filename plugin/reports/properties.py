"""The properties of `TimberCheck_Result`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from engine.model import keys
from engine.model.inputs import Input, value_of
from engine.results.assessment import Assessment, Item
from engine.results.report import Report
from mappings.toml_text import value_text

Properties = dict[str, str | float]


def result_properties(report: Report, step_ids: Mapping[str, int], topics: Mapping[str, str]) -> dict[int, Properties]:
    """For each element, the worst of its items."""
    by_element: dict[int, list[Item]] = defaultdict(list)
    for item in report.worst_first:
        by_element[step_ids[item.id]].append(item)
    described = cache(_properties)
    result = {}
    for step_id, items in by_element.items():
        result[step_id] = properties = described(*[item.assessment for item in items]).copy()
        if guids := [topics[item.id] for item in items if item.id in topics]:
            properties["TopicGuid"] = guids[0]
    return result


@lru_cache(maxsize=1024)
def _assumed(inputs: tuple[tuple[str, Input[Any]], ...]) -> str:
    return "; ".join(f"{key} = {value_text(entry.value)}" for key, entry in inputs)


def _properties(*worst_first: Assessment) -> Properties:
    worst = worst_first[0]
    most_used = max(worst_first, key=lambda a: a.utilisation or 0) if worst.status.holds else worst
    utilisation = most_used.utilisation
    with_product = next((a for a in worst_first if a.product), worst)
    assumptions = {key: entry for a in reversed(worst_first) for key, entry in a.assumptions.items()}
    properties = {
        "Status": worst.status.value,
        "Utilisation": None if utilisation is None else round(utilisation, 3),
        "GoverningCheck": most_used.governing.id,
        "Product": with_product.product,
        "ETA": with_product.eta,
        "Layup": value_of(worst.inputs, keys.layup),
        "Assumptions": _assumed(tuple(assumptions.items())) or None,
        "Doubts": " ".join(dict.fromkeys(doubt for a in worst_first for doubt in a.doubts)) or None,
        "Confirmed": " ".join(dict.fromkeys(note for a in worst_first for note in a.confirmations)) or None,
        "Suggestion": next((a.suggestion.text for a in worst_first if a.suggestion), None),
    }
    return {name: value for name, value in properties.items() if value is not None}
