"""Static systems: what the load path hands to the checks. All are hashable, in N and mm."""

from typing import NamedTuple, TypeAlias

from engine.loads.cases import NO_LOAD, Loads


class PointLoad(NamedTuple):
    """N, at mm from the first support (negative on a starting cantilever)."""

    at: float
    load: Loads


class PatchLoad(NamedTuple):
    """N/mm, between two distances from the first support."""

    start: float
    end: float
    load: Loads


class Bearing(NamedTuple):
    """How a slab rests on one support."""

    length: float
    """The contact, along the span."""
    above: Loads = NO_LOAD
    """N per mm of support, from a wall that stands over it and presses through the slab."""
    above_length: float = 0.0
    """That wall's contact, along the span."""


class Strip(NamedTuple):
    """A beam, or a 1 m strip of a slab, on its supports. Lengths run along the slope.

    A slab's own weight, `*_kn_m2` loads and `point_loads` come from its inputs, and a beam's own weight
    and `point_loads` likewise. The loads here come on top: what stands on the member, and a beam's deck.
    """

    spans: tuple[float, ...]
    cantilevers: tuple[float, float] = (0.0, 0.0)
    point_loads: tuple[PointLoad, ...] = ()
    patch_loads: tuple[PatchLoad, ...] = ()
    bearings: tuple[Bearing | None, ...] = ()
    """One for each support, None where it is not modelled; empty where none is known."""
    share: float = 1.0
    """The multiple of the slab's area loads and own weight that a strip beside a hole carries."""
    torques: tuple[PointLoad, ...] = ()
    """Nmm about a beam's axis, from one-sided connections; the sign tells the side."""


class SpanSystem(NamedTuple):
    """The distinct strips of a slab, or the one of a beam."""

    strips: tuple[Strip, ...]
    slope_deg: float = 0.0
    """Permanent load acts on the sloping area, imposed load and snow on plan, wind square to the slope."""
    cross_slope_deg: float = 0.0
    """The part of that slope which runs across the span; for a beam, the roll of its section."""
    extent: tuple[float, float] | None = None
    """A slab's overall size along and across its cover layers."""


class Pier(NamedTuple):
    """A stretch of wall that runs from top to bottom."""

    length: float
    load: Loads
    """N/mm at the top, on the worst metre, with what the lintels beside it hand over."""
    catchment: float = 1.0
    """The width whose wind and own weight it takes, over its length."""


class Lintel(NamedTuple):
    """The strip of wall above an opening, or a wall that itself spans between supports."""

    span: float
    depth: float
    load: Loads
    """N/mm at the top, without the lintel's own weight."""
    point_loads: tuple[PointLoad, ...] = ()


class WallSystem(NamedTuple):
    """One leaf of a wall, with that leaf's share of the load. Stated axial loads are already in it."""

    piers: tuple[Pier, ...]
    lintels: tuple[Lintel, ...] = ()
    net_length: float = 0.0
    """The wall's length less its openings."""


class JoistEnd(NamedTuple):
    """One end of a joist on a header or column."""

    reaction: Loads
    """N, the largest downward value of each load case."""
    least_reaction: Loads
    """N, the smallest value of each load case; negative lifts."""
    opposite: Loads | None = None
    """The reaction of the joist on the header's other side, where the joint is two-sided."""
    on_column: bool = False
    skew_deg: float = 0.0
    """How far the joint is from square, in plan or in slope, whichever is more."""
    drop: float = 0.0
    """From the header's top down to the joist's top; negative where the joist stands proud."""


System: TypeAlias = SpanSystem | WallSystem | JoistEnd
