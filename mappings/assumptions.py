"""The assumptions of a run, ranked, each with the lines of a project file that would settle it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from engine.checks.kinds import Kind
from engine.loads.imposed import LEAST_TO_MOST_ONEROUS
from engine.results.assessment import Assessment, Item
from engine.results.report import Assumption
from mappings.project import LOAD_KEYS
from mappings.rules import literal
from mappings.toml_text import rule_text, table_text, value_text

Loads: TypeAlias = Mapping[str, Mapping[str, Any]]
"""What the project file states under `[loads.*]`."""

MOST_RULES = 4
_DERIVED = ("axial_permanent_kn_m", "axial_imposed_kn_m", "axial_snow_kn_m", "fz_d_kn")


def rank_assumptions(items: Sequence[Item], loads: Loads) -> tuple[Assumption, ...]:
    sharing: dict[Assessment, list[Item]] = defaultdict(list)
    for item in items:
        sharing[item.assessment].append(item)
    groups: dict[tuple[str, str, str], list[Item]] = defaultdict(list)
    for assessment, equals in sharing.items():
        for key, entry in assessment.assumptions.items():
            groups[key, _table(key, equals[0]), entry.why] += equals
    _leave_each_table_to_its_largest(groups, loads)
    found = (_assumption(key, table, why, group) for (key, table, why), group in groups.items())
    return tuple(sorted(found, key=lambda a: (-len(a.item_ids), a.key in _DERIVED, a.key, a.kind, a.text)))


def _leave_each_table_to_its_largest(groups: dict[tuple[str, str, str], list[Item]], loads: Loads) -> None:
    """A `[loads.*]` table reaches every item, so only the largest value of a key that it lacks is offered for it.

    The others are offered as rules, which beat it.
    """
    rivals: dict[tuple[str, str], list[tuple[float, int, str]]] = defaultdict(list)
    for (key, table, why), items in groups.items():
        if table.startswith("loads."):
            rivals[key, table].append((max(_size(_value(item, key)) for item in items), len(items), why))
    for (key, table), found in rivals.items():
        stated = key in loads.get(table.removeprefix("loads."), ())
        for *_, why in sorted(found)[: None if stated else -1]:
            for item in groups.pop((key, table, why)):
                groups.setdefault((key, item.kind, why), []).append(item)


def _size(value: float | str) -> float:
    """Of a load, or of a category."""
    return LEAST_TO_MOST_ONEROUS.index(value) if isinstance(value, str) else abs(value)


def _table(key: str, item: Item) -> str:
    """The `[loads.*]` table that would state the key, else the kind that a rule would match."""
    if key in _DERIVED or item.kind == "fastener":
        return item.kind
    use = item.assessment.inputs.get("use")
    is_roof = key == "snow_kn_m2" or (use is not None and use.value == "roof")
    table = "wall" if item.kind == "wall" else "roof" if is_roof else "floor"
    return f"loads.{table}" if key in LOAD_KEYS[table] else item.kind


def _value(item: Item, key: str) -> Any:
    return item.assessment.inputs[key].value


def _assumption(key: str, table: str, why: str, items: list[Item]) -> Assumption:
    values = list(dict.fromkeys([_value(item, key) for item in items]))
    numeric = all(isinstance(value, int | float) and not isinstance(value, bool) for value in values)
    if len(values) > 1 and numeric:
        shown = f"{min(values):.4g} to {max(values):.4g}"
    else:
        shown = ", ".join(map(_short, values[:3])) + (" …" if len(values) > 3 else "")
    if key in _DERIVED:
        settle = "# This follows from the loads and spans above it. State those."
    elif table.startswith("loads."):
        settle = table_text(f"[{table}]", {key: max(values, key=_size)})
    else:
        settle = _rules(key, items[0].kind, items)
    subject = table.removeprefix("loads.")
    text = f"{key} = {shown} for {subject}s" + (f": {why}" if why else "")
    return Assumption(key, items[0].kind, text, tuple(item.id for item in items), settle)


def _short(value: Any) -> str:
    return value if isinstance(value, str) else f"{value:.4g}" if isinstance(value, float) else value_text(value)


def _rules(key: str, kind: Kind, items: list[Item]) -> str:
    """A rule for each type whose items agree, and else for the items that share a value. Loads never go by type."""
    if key == "use":
        return rule_text({"kind": kind, "guid": _one_or_all(i.guids[0] for i in items[:20] if i.guids)}, {key: "floor"})
    by_type: dict[str, dict[Any, list[Item]]] = defaultdict(lambda: defaultdict(list))
    for item in items:
        by_type[item.type_name][_value(item, key)].append(item)
    rules, is_load = [], any(key in keys for keys in LOAD_KEYS.values())
    for type_name, by_value in by_type.items():
        for value, group in by_value.items():
            if not group[0].guids:
                rules.append(table_text("# In the case:", {key: value}))
            elif type_name and len(by_value) == 1 and not is_load:
                rules.append(rule_text({"kind": kind, "type": literal(type_name)}, {key: value}))
            else:
                rules.append(rule_text({"kind": kind, "guid": _one_or_all(i.guids[0] for i in group)}, {key: value}))
    more = [f"# and {len(rules) - MOST_RULES} more rules like these"] if len(rules) > MOST_RULES else []
    return "\n\n".join(rules[:MOST_RULES] + more)


def _one_or_all(guids: Iterable[str]) -> str | list[str]:
    distinct = list(dict.fromkeys(guids))
    return distinct[0] if len(distinct) == 1 else distinct
