"""How the package names ifcopenshell's objects, and what reading a faulty one raises."""

from __future__ import annotations

from typing import Any, TypeAlias

from engine.model.messages import SILENT, Message, listed, say

Entity: TypeAlias = Any
IfcFile: TypeAlias = Any

MAX_NESTING = 64
"""Of placements, mapped items, aggregates, units and the brackets of one entity."""

FAULTS = (ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)
"""The parser checks no attribute's type or presence, so a faulty entity shows as one of these when it is used."""

NOTHING_LEFT = say("element.nothing_left", "has nothing left once its openings are cut")
TOO_DEEP = say("element.nested_too_deeply", "has geometry that is cyclic or nested too deeply")


class Unreadable(ValueError):
    """A fault that we can name. The message follows the element's name: "has no body"."""

    def __init__(self, fault: Message) -> None:
        super().__init__(fault)
        self.fault = fault


def as_cause(fault: Message) -> Message:
    """The fault as an argument of a longer message. In a series, it stays a part of that message's `cause`."""
    return listed((fault,))


def each_of(doubt: Message) -> tuple[Message, ...]:
    """The doubts that `all_of` put together."""
    return (doubt,) if doubt.code else tuple(doubt.arguments.values())


def all_of(first: Message, second: Message) -> Message:
    """Both doubts. Each keeps its code, so that confirming one hides no other."""
    if not first or not second:
        return first or second or SILENT
    return listed(dict.fromkeys((*each_of(first), *each_of(second))), " ")


def text_at(entity: Entity, position: int) -> str:
    """A text attribute, or "" where it is unset, of another type or not in this schema."""
    try:
        value = entity.get_argument(position)
    except RuntimeError:
        return ""
    return value.strip() if isinstance(value, str) else ""


def entities_at(entity: Entity, position: int) -> list[Entity]:
    """The entities in an attribute that holds one, several or none."""
    try:
        value = entity.get_argument(position)
    except RuntimeError:
        return []
    if isinstance(value, tuple):  # The parser keeps a list's members of one kind.
        return list(value) if value and hasattr(value[0], "is_a") else []
    return [value] if hasattr(value, "is_a") else []
