"""The static system of a connection."""

from typing import NamedTuple

from engine.loads.cases import Loads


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
    lift: float = 0.0
    """The most by which a point load on an overhang or on the next span lifts this end, as a share of that load."""
    torque: Loads | None = None
    """Nmm, where the joist is itself a header that its own joists twist."""
