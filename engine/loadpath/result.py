"""What the load path takes and gives. Importing this loads no geometry library."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine.checks.case import AlternativeSupports, Case
from engine.model.inputs import Input
from engine.model.shapes import Vector
from engine.results.assessment import Segment
from engine.results.report import Balance, Skipped


@dataclass(frozen=True, eq=False)
class LoadDefaults:
    """The loads of members that state none: the project's, else assumed ones."""

    floor: Mapping[str, Input]
    roof: Mapping[str, Input]
    wall: Mapping[str, Input]


class Traced(NamedTuple):
    """One item to check, and its place in the structure. Members are named by their `Member.id`."""

    members: tuple[str, ...]
    """The member; for a connection, the joist and then its carrier."""
    case: Case
    supported_by: tuple[str, ...] = ()
    carries: tuple[str, ...] = ()
    span_lines: tuple[Segment, ...] = ()
    support_lines: tuple[Segment, ...] = ()
    at: Vector | None = None
    rescue: AlternativeSupports | None = None


class LoadPath(NamedTuple):
    items: tuple[Traced, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[str, ...] = ()
    balance: tuple[Balance, ...] = ()
