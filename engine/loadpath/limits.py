"""How loose a model may be, in mm, and how finely results are given.

Limits end in .5, so that a round dimension never sits on one, where turning the model could tip it over.
"""

import math
from functools import lru_cache

from engine.loads.cases import Loads

NOISE = 0.5
TOUCH = 10.5
"""Faces this close bear on each other."""
SLIVER = 25.3
"""A load that is narrower is a point load, and a shorter contact is none."""
PLAN_GAP = 50.5
"""Between an edge or end and the face that it butts against."""
LEVEL_GAP = 100.5
"""Between a support's top and what rests on it."""
FINISH_DEPTH = 300.5
"""Between a slab's top and what stands or lies on its finishes."""
FLOOR_DEPTH = 600.5
"""Between a wall or column and the one that it stands on, through a floor."""
GROUND_DEPTH = 1000.5
"""What starts this close to the lowest wall or column belongs to the lowest storey."""
HEADROOM = 2000.5
SMALL_HOLE = 299.5
LARGE_HOLE = 1500.5
"""Across the span. The strips beside a wider hole cannot be taken to carry it."""
METRE = 1000.0
"""The width over which strips and walls are judged."""
REACH = 500.25
"""How far past its end a support still holds a strip."""
LEAST_PIER = 99.5
JOIST_SPACING = 1500.5
"""Beams this close are joists, and each carries half the distance to its neighbours."""
SLENDER = 25.1
"""No one designs a beam whose span is more times its depth."""
PARALLEL = math.sin(math.radians(10.1))
ACROSS = math.sin(math.radians(20.1))
"""A support at a flatter angle to the span runs along it."""


def mm(length: float) -> float:
    return (length + 0.501) // 1


def steadied(value: float) -> float:
    """Without the noise of arithmetic, so that what is alike is equal and can be looked up."""
    return (value * 1024 + 0.501) // 1 / 1024


def place(at: float, length: float) -> float:
    """A place along a length, rounded alike from either end."""
    return mm(at) if at < length / 2 + 0.01 else mm(length) - mm(length - at)


@lru_cache(maxsize=4096)
def significant(value: float) -> float:
    """To four digits, so that equal members give equal cases."""
    return float(f"{value * 1.0000001:.4g}") if abs(value) > 1e-7 else 0.0


@lru_cache(maxsize=4096)
def rounded(loads: tuple[float, ...], factor: float = 1.0) -> Loads:
    return Loads(*[significant(value * factor) if value else 0.0 for value in loads[:4]])
