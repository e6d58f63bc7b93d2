"""Trigonometry in degrees, as the standards write it."""

import math


def sin(degrees: float) -> float:
    return round(math.sin(math.radians(degrees)), 14)


def cos(degrees: float) -> float:
    return round(math.cos(math.radians(degrees)), 14)


def acute(degrees: float) -> float:
    """The angle between two lines, from 0 to 90."""
    return min(degrees % 180, -degrees % 180)
