"""The one place where tolerance is applied.

People draw round sizes, and rules have round limits. A size that sat on a limit would tip over it when the model
is turned, so each limit is moved a hair to the side that includes its round value.
"""

import math
from functools import lru_cache

NOISE = 0.5
"""mm. Lengths that differ by less are the same."""
LEAST_FORCE = 1.01
"""N. A force of a newton or less is left off a drawing or a check."""


def up_to(length: float) -> float:
    return length + NOISE


def at_least(length: float) -> float:
    return length - NOISE


def ratio(value: float) -> float:
    """A ratio or an area that is meant as "up to"."""
    return value * 1.001


def angle(degrees: float) -> float:
    """In radians, meant as "up to"."""
    return math.radians(degrees + 0.1)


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
