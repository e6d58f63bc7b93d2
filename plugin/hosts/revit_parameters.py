"""The two files with which Revit exports TimberCheck_Input, made from the vocabulary.

Every parameter is text, as only text can be emptied again: a number or a tick box would go on stating 0 or no.
"""

from __future__ import annotations

import uuid
from collections.abc import Iterable
from typing import Any

from engine.checks.kinds import KINDS, Kind, traits_of
from engine.model.keys import KEYS, Key
from ifc_io.elements import INPUT_SET

_NAMESPACE = uuid.UUID("6f1d2c0e-8b57-4c39-9a44-71c3e5d0b2a8")
"""Revit knows a shared parameter by its GUID, so changing this would orphan every value in users' models."""
_GENERAL = (1, "General")


def _group(kind: Kind) -> tuple[int, str]:
    """Its number and name."""
    return KINDS.index(kind) + 2, traits_of(kind).plural.capitalize()


def _parameter(key: Key[Any]) -> str:
    return f"TimberCheck_{key}"


def _tooltip(key: Key[Any]) -> str:
    choices = ("yes", "no") if key.form == "flag" else key.choices
    return (f"{key.meaning}: {', '.join(choices)}" if choices else key.meaning)[:250]


def _table(rows: Iterable[Iterable[object]]) -> str:
    return "".join("\t".join(map(str, row)) + "\r\n" for row in rows)


def shared_parameters() -> bytes:
    """In UTF-16, as Revit itself saves the file."""
    groups = [_GENERAL, *sorted(map(_group, KINDS))]
    rows: list[Iterable[object]] = [
        ["# This is a Revit shared parameter file."],
        ["*META", "VERSION", "MINVERSION"],
        ["META", 2, 1],
        ["*GROUP", "ID", "NAME"],
        *(["GROUP", number, name] for number, name in groups),
        ["*PARAM", "GUID", "NAME", "DATATYPE", "DATACATEGORY", "GROUP", "VISIBLE", "DESCRIPTION", "USERMODIFIABLE"],
    ]
    for key in KEYS.values():
        group, _ = _group(key.kinds[0]) if len(key.kinds) == 1 else _GENERAL
        rows.append(["PARAM", uuid.uuid5(_NAMESPACE, key), _parameter(key), "TEXT", "", group, 1, _tooltip(key), 1])
    return f"\ufeff{_table(rows)}".encode("utf-16-le")


def property_sets() -> bytes:
    """The exporter's "user defined property sets", for parameters on elements and on their types."""
    rows: list[Iterable[object]] = [["# Exports the TimberCheck shared parameters."]]
    for level, entity in (("I", "IfcElement"), ("T", "IfcElementType")):
        rows.append(["PropertySet:", INPUT_SET, level, entity])
        rows += (["", key, "Text", _parameter(key)] for key in KEYS.values())
    return _table(rows).encode("ascii")
