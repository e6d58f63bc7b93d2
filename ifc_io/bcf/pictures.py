"""What the writer asks of whoever draws its snapshots."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from enum import Enum
from typing import NamedTuple, Protocol, TypeAlias

from engine.model.shapes import Vector
from engine.results.report import Scene
from ifc_io.bcf.records import AUTHOR, Camera, Component

MARK = b"Software\0" + AUTHOR.encode()
"""The text that a PNG file of ours has near its start."""


class Paint(Enum):
    """The colours of a viewpoint's subjects."""

    FAILING = "D7301F"
    SECOND = "F2A71B"
    """An incomplete item, or the header of a failing connection."""


class Motif(NamedTuple):
    """The subjects by their member ids, and the place of a joint to look at closely."""

    paints: Mapping[str, Paint]
    joint: Vector | None


class Photograph(NamedTuple):
    camera: Camera
    visible: list[Component] | None
    """None where no subject could be drawn."""
    snapshot: bytes


class Photographer(Protocol):
    overview: Camera
    """Sees the whole model."""

    def photographs(self, motifs: Sequence[Motif]) -> list[Photograph]: ...

    def placard(self, text: str) -> bytes:
        """A picture for a viewpoint that has none, since some viewers refuse those."""


PhotographerFor: TypeAlias = Callable[[Scene, int], Photographer]
"""Takes the scene and the number of topics."""


def is_ours(snapshot: bytes) -> bool:
    """False once somebody has drawn on it."""
    return MARK in snapshot[:256]
