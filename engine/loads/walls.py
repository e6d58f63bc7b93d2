"""The static system of a wall."""

from typing import NamedTuple

from engine.loads.cases import NO_LOAD, Loads
from engine.loads.pads import Pad
from engine.loads.points import PointLoad


class Pier(NamedTuple):
    """A stretch of wall that runs from top to bottom."""

    length: float
    load: Loads
    """N/mm where it is largest, with what the lintels beside it hand over."""
    catchment: float = 1.0
    """The width whose wind and own weight it takes, over its length."""
    offsets: Loads = NO_LOAD
    """How far off centre the model shows each load."""
    net: float = 1.0
    """The share of its section that small holes leave."""


class Lintel(NamedTuple):
    """The strip of wall above an opening, or a panel that hangs between its neighbours."""

    span: float
    depth: float
    load: Loads
    """N/mm at the top, without the lintel's own weight."""
    point_loads: tuple[PointLoad, ...] = ()
    net: float = 1.0
    """The share of its depth that small holes leave."""


class BeamSection(NamedTuple):
    """An upright cut through a wall that spans, with the largest forces on any cut like it."""

    strips: tuple[float, ...]
    """The depth of each strip of wall that it meets, the deepest first. An opening leaves two."""
    moment: Loads
    shear: Loads


class DeepBeam(NamedTuple):
    """One span of a wall that has nothing stiff under it. An overhang counts as a span of twice its length."""

    span: float
    sections: tuple[BeamSection, ...]
    overhangs: bool = False


class Uplift(NamedTuple):
    """At a support of a wall that spans, in N."""

    lifting: Loads
    holding: float
    """The permanent load that acts against it."""


class WallSystem(NamedTuple):
    """One leaf of a wall, with that leaf's share of the load. Stated axial loads are already in it."""

    piers: tuple[Pier, ...]
    lintels: tuple[Lintel, ...] = ()
    net_length: float = 0.0
    """The wall's length less its openings."""
    pads: tuple[Pad, ...] = ()
    beams: tuple[DeepBeam, ...] = ()
    uplifts: tuple[Uplift, ...] = ()
    size: tuple[float, float] = (0.0, 0.0)
    """Its height between floors and its length, as modelled."""
    cantilever: float = 0.0
    """The height that stands free, where nothing holds its top."""
    on_its_foot: bool = False
    """Whether that is all of it, so that only its foot keeps it upright."""
    outside_wind: float = 0.0
    """kN/m² that it would get as an outside wall, where it is only taken for an inside one."""
    is_marked_inside: bool = False
    """Whether the model calls it an inside wall, although it faces the open air."""
    may_be_held: bool = False
    """Whether a stated load on its free top tells of a floor that the model leaves out."""
    indoor_wind: float = 0.0
    """kN/m² that such a wall gets if it does stand free."""
    is_barrier: bool = False
    """Whether it is a parapet that people on the floor beside it lean on."""
    lean: float = 0.0
    """Degrees from upright."""
    is_spliced: bool = False
    """Whether it buckles over a level joint that no floor holds."""
    as_modelled: "WallSystem | None" = None
    """Under the model's loads, where a stated axial load is less."""
