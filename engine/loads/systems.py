"""Static systems: what the load path hands to the checks. All are hashable, in N and mm."""

from typing import NamedTuple, TypeAlias

from engine.loads.cases import NO_LOAD, Loads
from engine.loads.columns import ColumnSystem
from engine.loads.floors import Remains, Sway
from engine.loads.joist_ends import JoistEnd
from engine.loads.pads import Pad
from engine.loads.points import PatchLoad, PointLoad
from engine.loads.walls import WallSystem
from engine.model import Message
from engine.model.cuts import Cut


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
    cuts: tuple[Cut, ...] = ()
    """A beam's notches and holes, from its first support."""
    held: tuple[tuple[float, float], ...] = ()
    """Where a beam's top edge is held sideways, from and to: by a piece of deck, or at a point by a joist."""


class Jetty(NamedTuple):
    """A slab's cross layers, where they carry a wall or post out past the ends of its supports."""

    length: float
    shear: Loads
    """N on the most loaded metre."""
    moment: Loads
    """Nmm on the most loaded metre."""
    is_held: bool
    """Whether a support runs along the span there. If none does, the forces are an estimate."""
    span: float = 0.0
    """Where they carry a roof's own eaves: the longest span of the slab behind those."""
    load: Loads = NO_LOAD
    """N/mm on a metre of such eaves."""


class SpanSystem(NamedTuple):
    """The distinct strips of a slab, or the one of a beam."""

    strips: tuple[Strip, ...]
    slope_deg: float = 0.0
    """Permanent load acts on the sloping area, imposed load and snow on plan, wind square to the slope."""
    cross_slope_deg: float = 0.0
    """The part of that slope which runs across the span; for a beam, the roll of its section."""
    extent: tuple[float, float] | None = None
    """A slab's overall size along and across its cover layers."""
    pads: tuple[Pad, ...] = ()
    sway: Sway | None = None
    remains: Remains | None = None
    as_modelled: tuple[Strip, ...] = ()
    """The model's own strips, where stated inputs replace them."""
    omissions: tuple[Message, ...] = ()
    """Parts of a slab that no strip describes. They leave it incomplete, but excuse no failure of the rest."""
    fixings: tuple[Loads, ...] = ()
    """N at each end of a beam that hangs on a wall's face, on steel or on concrete, and is no connection."""
    is_bedded: bool = False
    """Whether a beam lies on something all along, so that its strip stands for no span."""
    jetties: tuple[Jetty, ...] = ()
    under_posts: tuple[Strip, ...] = ()
    """A slab's strips where a post's load lies on less than a metre. They count in the stresses alone."""
    deck_torque: Loads = Loads()
    """Nmm that a deck takes off a header's columns."""


System: TypeAlias = SpanSystem | WallSystem | JoistEnd | ColumnSystem
