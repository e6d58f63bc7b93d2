"""What the mapping knows of a model, before the load path."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.checks.kinds import Kind
from engine.model.inputs import Known
from engine.model.members import Member
from engine.model.messages import Message
from engine.model.shapes import Vector
from engine.results.report import Skipped
from ifc_io.elements import Element
from mappings.assumptions.causes import Place
from mappings.stated import Stated


class Subject(NamedTuple):
    """An element that may become an item, and all that is known of it before the load path."""

    id: str
    element: Element
    kinds: tuple[Kind, ...]
    stated: Stated
    inputs: Known
    notes: tuple[Message, ...] = ()
    doubts: tuple[Message, ...] = ()
    incomplete_reasons: tuple[Message, ...] = ()
    unhung_inputs: Known | None = None


@dataclass(slots=True)
class MappedModel:
    """A model's members, and all that its elements say of them."""

    origin: Vector
    members: dict[str, Member] = field(default_factory=dict)
    subjects: dict[str, Subject] = field(default_factory=dict)
    """By member id. One whose geometry could not be read has no member."""
    elements: dict[Place, Element] = field(default_factory=dict)
    """The slabs, walls, beams, columns and burdens that a rule can reach, checked or not."""
    fasteners: list[Subject] = field(default_factory=list)
    maybe_clt: list[Subject] = field(default_factory=list)
    """Solid timber plates that a rule could include."""
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)
