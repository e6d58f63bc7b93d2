"""Lines, outlines and nearness in space, with no meaning for the structure."""

from engine.geometry.elevation import Edge, Elevation, Opening, Slice
from engine.geometry.plan import (
    Axis,
    Outline,
    Point,
    Range,
    Space,
    clamp,
    cuts_at,
    gaps_between,
    near_pairs,
    rings_of,
    scan,
    united,
    where_between,
    where_positive,
    widened,
)
from engine.geometry.tolerance import (
    LEAST_FORCE,
    NOISE,
    angle,
    at_least,
    mm,
    place,
    ratio,
    significant,
    steadied,
    up_to,
)
