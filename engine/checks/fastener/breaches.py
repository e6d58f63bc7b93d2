"""A rule of scope yields its breaches as messages, and raises `Missing` where it cannot judge."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from engine.model.inputs import Missing
from engine.model.messages import figure

Breaches: TypeAlias = Iterator[str]


def gathered(rules: Iterable[Breaches]) -> tuple[list[str], list[str]]:
    """The breaches, and what is lacking to judge the other rules."""
    breaches: list[str] = []
    lacking: dict[str, None] = {}
    for rule in rules:
        try:
            for breach in rule:
                breaches.append(breach)
        except Missing as missing:
            lacking[str(missing)] = None
    return breaches, list(lacking)


def under(what: str, value: float, times: float, d: float, clause: str, of: str = "d") -> Breaches:
    if round(value - times * d, 6) < 0:
        yield f"{what} {figure(value)} mm is under the least {figure(times * d)} mm = {times:g} {of} ({clause})"
