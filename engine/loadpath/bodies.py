"""Members as statics sees them, and what the stages of the load path find out about each."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from engine.loadpath.elevation import Edge, Elevation, Opening
from engine.loadpath.flow import Basis, Load, Point
from engine.loadpath.limits import NOISE, SLENDER
from engine.loadpath.plan import Axis, Outline, Range, Space, clamp
from engine.model.members import Member
from engine.model.shapes import Bar, Plate
from engine.supports.joints import Joint

Sent: TypeAlias = "list[tuple[Body | None, Load]]"
"""Loads, each with the body that takes it, or None where it leaves the model."""


@dataclass(eq=False, slots=True)
class Body:
    member: Member
    axis: Axis
    half: float
    """Half the structure's width, across the axis."""
    base: float
    top: float
    bears: bool = True
    """False where it is left out as a support."""
    doubtful: bool = False
    """Whether it may not be structure: an unmarked wall, or an unknown material."""
    grounded: bool = False
    """Whether load that leaves the model here has reached the ground."""
    holders: list[Body] = field(default_factory=list)
    """All that it may put load on."""
    received: dict[Body, list[Load]] = field(default_factory=dict)
    sent: Sent = field(default_factory=list)
    basis: Basis = field(default_factory=Basis)
    afloat: bool = False
    """Whether some of its load never reaches the ground."""
    in_cycle: bool = False

    def stated(self, key: str) -> Any:
        entry = self.member.inputs.get(key)
        return None if entry is None else entry.value

    def space(self, margin: float, low: float, high: float) -> Space:
        return Space(self.axis, self.half + margin, margin, low, high)

    def loads(self) -> Iterator[Load]:
        for loads in self.received.values():
            yield from loads


@dataclass(eq=False, slots=True, kw_only=True)
class Prop(Body):
    """A wall, beam or column: something that can hold a slab up."""

    tops: list[Edge]
    feet: list[Edge]
    skin: Range
    """The faces that others butt against, across the axis."""

    @property
    def lowest_top(self) -> float:
        return min([level for edge in self.tops for level in edge[2:]])

    def top_at(self, along: float) -> float:
        """The highest level of the top at this place, or else of its nearest stretch."""
        if len(self.tops) == 1:
            return self.tops[0].level(along)
        return -min((int(abs(clamp(along, e.start, e.end) - along) + NOISE), -e.level(along)) for e in self.tops)[1]

    def space(self, margin: float, low: float, high: float) -> Space:
        return Space(self.axis, max(-self.skin[0], self.skin[1]) + margin, margin, low, high)


class Footing(NamedTuple):
    """A stretch of a wall's foot, and the bodies that share its load; none for the ground."""

    start: float
    end: float
    on: tuple[Body, ...]


@dataclass(eq=False, slots=True, kw_only=True)
class Wall(Prop):
    """One leaf of a wall."""

    elevation: Elevation
    share: float
    """Of the thickness of all leaves."""
    footings: list[Footing] = field(default_factory=list)
    openings: tuple[Opening, ...] = ()
    piers: tuple[Range, ...] = ()
    hung_ends: dict[float, Body] = field(default_factory=dict)
    """Ends with nothing under them, by their place, and the wall or column that each butts against."""
    floors: list[Slab] = field(default_factory=list)
    """The slabs at its foot, also those that it only presses through."""
    held_at: list[tuple[float, float]] = field(default_factory=list)
    """The level and length of each contact with a slab that rests on it."""
    ledgers: list[Beam] = field(default_factory=list)
    """The beams beside it that are checked on their own supports, and are too slender to do without it."""
    lintel_beams: dict[Opening, list[Beam]] = field(default_factory=dict)
    between_joists: bool = False


class Rest(NamedTuple):
    """Where a beam is held: at a point, or along a stretch on which it lies."""

    start: float
    end: float
    on: tuple[Body, ...]
    """Empty where the model shows nothing, and a support is assumed."""
    joint: Joint | None = None
    modelled: bool = True
    leans: bool = False
    """Whether it is a rafter's head, against another's: held sideways, while its weight goes to its foot."""
    beside: bool = False
    """Whether it runs along a wall's face, to which it may or may not be fixed."""
    short: bool = False
    """Whether the support's top stops short of it."""


@dataclass(eq=False, slots=True, kw_only=True)
class Beam(Prop):
    bar: Bar
    rests: list[Rest] = field(default_factory=list)
    passes: list[Body] = field(default_factory=list)
    """The walls that it runs beside, on supports of its own."""
    lintel_of: list[tuple[Wall, Opening]] = field(default_factory=list)
    tributary: list[tuple[float, float, float]] = field(default_factory=list)
    """Start, end and width of the floor that it carries where no structural deck is modelled."""
    finishes: list[Slab] = field(default_factory=list)
    lone: bool = False
    """Whether it hangs from a connector, and has neither a deck nor a neighbour to tell what it carries."""
    in_roof_space: bool = False
    """Whether it has no floor deck, and lies under a roof too low to stand in."""

    @property
    def stretch(self) -> float:
        """Length along the slope over length in plan."""
        return self.bar.length / self.axis.length

    @property
    def longest_span(self) -> float:
        """Along the slope."""
        return max((b.start - a.end for a, b in pairwise(self.rests)), default=0.0) * self.stretch

    @property
    def is_slender(self) -> bool:
        return self.longest_span > SLENDER * self.bar.depth


@dataclass(eq=False, slots=True, kw_only=True)
class Column(Prop):
    bar: Bar
    foot: Point
    floors: list[Slab] = field(default_factory=list)


class Seat(NamedTuple):
    """A stretch of a wall, beam or column under or against a slab."""

    body: Prop
    start: float
    end: float
    level: bool
    """Whether its top meets the slab's underside."""


@dataclass(eq=False, slots=True, kw_only=True)
class Slab(Body):
    """Its axis and `half` give the rectangle around it in plan."""

    plate: Plate
    outline: Outline
    thickness: float
    """Of the structure."""
    seats: list[Seat] = field(default_factory=list)
    left_out: list[Seat] = field(default_factory=list)
    finishes: list[Slab] = field(default_factory=list)
    """The slabs that lie on it."""
    lies_on: list[Slab] = field(default_factory=list)
    purlins: set[Beam] = field(default_factory=set)
    """The beams under a roof of finishes, which its rafters reach although the model does not show them."""
    row: list[Beam] = field(default_factory=list)
    """Those of them that are its joists or rafters, under another part of it."""
    is_cut: bool = False
    """Whether it is the part of such a roof that lies on them, while the rest spans by itself."""
    uncovered: bool = False
    """Whether enough of it is open to the sky for snow to count."""
    built_on: bool = False
    """Whether it is a roof with a room on part of it."""

    @property
    def slope(self) -> float:
        return math.acos(min(self.plate.normal[2], 1.0))

    @property
    def play(self) -> float:
        """How far in plan a sloping slab's underside may end from its mid-plane."""
        return self.plate.thickness / 2 * math.hypot(*self.plate.normal[:2])

    def level(self, point: Point, offset: float = 0.0) -> float:
        """Of the plane at this offset from the mid-plane, along the normal."""
        (x, y, z), (nx, ny, nz) = self.plate.origin, self.plate.normal
        return z + (offset - nx * (point[0] - x) - ny * (point[1] - y)) / nz

    def underside(self, point: Point) -> float:
        return self.level(point, -self.plate.thickness / 2)

    def surface(self, point: Point) -> float:
        return self.level(point, self.plate.thickness / 2)


def spaces_of(bodies: Iterable[Body]) -> list[Space]:
    """The room that each takes."""
    return [body.space(0.0, body.base, body.top) for body in bodies]
