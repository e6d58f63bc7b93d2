"""What the checks of a floor depend on, beyond the spans of one of its members."""

from typing import NamedTuple

from engine.loads.cases import NO_LOAD, Loads


class Give(NamedTuple):
    """How a support yields. That of a wall is all zero."""

    sag: float = 0.0
    """The deflection under its own weight of an even span that has the same first frequency."""
    spread: float = 1.0
    """The share of its mass that is floor, and so moves less where the floor's other end is rigid."""
    softness: float = 0.0
    """mm under 1 N on it."""
    deflection: Loads = NO_LOAD
    """Under each load case."""
    creeps: bool = False
    length: float = 0.0
    """The diagonal of the spans that deflect."""
    mass: float = 0.0
    """The modal mass, in kg, of the beam with all that it carries."""
    section: tuple[float, float] = (0.0, 0.0)
    """The width and depth of the beam that sags most, by which a message names it."""


class Ribs(NamedTuple):
    """Close joists, among which their deck shares a point load."""

    span: float
    stiffness: float
    """Of one, in Nmm²."""
    softness: float
    """mm under 1 N on one, without what it rests on."""


class Bay(NamedTuple):
    """A span that rests on a beam at one end, or at both."""

    span: float
    ends: tuple[Give, Give]
    overhangs: tuple[float, float] = (0.0, 0.0)
    ribs: Ribs | None = None


class Sway(NamedTuple):
    """How the floor around a slab or beam moves with it."""

    bays: tuple[Bay, ...] = ()
    own_weight: float = 0.0
    """The member's, with which the beams under it were loaded: kN/m² or N/mm."""
    is_guessed: bool = False
    """Whether the stiffness of one of those beams is assumed."""
    may_be_propped: bool = False
    """Whether one of them seems to have supports that the model does not show."""
    is_walked_on: bool = False
    """Whether a beam needs a check of vibration, or a slab does although it is stated to be a roof."""
    width: float = 0.0
    """Of the modelled floor, across the span; 0 where it is not known."""
    spacing: float = 0.0
    """Of a row of joists."""
    deck: float = 0.0
    """The bending stiffness across the joists of a modelled deck, in Nmm² on a 1 m strip."""


class Remains(NamedTuple):
    """What holes leave of a slab, beyond what its strips' shares say."""

    narrowest: float = 0.0
    """The width of the narrowest strip between holes and edges; 0 where none is under 1 m."""
    net: float = 1.0
    """The gross width over the net width at a small hole that stands alone."""
    in_bending: tuple[tuple[float, float], ...] = ()
    """A strip's share, and the lesser one that bends it, since no load lies in the hole."""
