"""Writing the lines of a project file."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from engine.model.keys import Key


def value_text(value: Any) -> str:
    """A value as TOML. A string is escaped, so that a model's text stays on its line and in its quotes."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value:.10g}"
    if isinstance(value, Mapping):
        return f"{{ {', '.join(f'{key} = {value_text(entry)}' for key, entry in value.items())} }}" if value else "{}"
    if hasattr(value, "_asdict"):
        return value_text(value._asdict())
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(value_text, value))}]"
    return json.dumps(str(value), ensure_ascii=False).replace("\x7f", "\\u007f")


def table_text(header: str, values: Mapping[Any, Any]) -> str:
    return "\n".join((header, *(f"{key} = {value_text(value)}" for key, value in values.items())))


def rule_text(match: Mapping[str, Any], inputs: Mapping[Key[Any], Any]) -> str:
    return table_text("[[rule]]", {"match": match, **inputs})
