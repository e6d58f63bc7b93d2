"""Vectors and placements as plain floats: on three numbers at a time they are far quicker than arrays."""

from __future__ import annotations

import math
from typing import NamedTuple

from engine.model.shapes import Vector

ZERO: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)

PARALLEL = 0.99999
"""The cosine above which two directions are the same: a quarter of a degree."""
SQUARE = 0.0045
"""The cosine below which two directions are square to each other, as closely."""


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def scaled(a: Vector, factor: float) -> Vector:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


def moved(a: Vector, direction: Vector, distance: float = 1.0) -> Vector:
    return (a[0] + direction[0] * distance, a[1] + direction[1] * distance, a[2] + direction[2] * distance)


def unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return (a[0] / length, a[1] / length, a[2] / length)


def square_to(axis: Vector, wanted: Vector) -> Vector:
    """The unit vector square to `axis` that is nearest to `wanted`."""
    return unit(moved(wanted, axis, -dot(wanted, axis)))


def tidy(direction: Vector) -> Vector:
    """A unit vector without the noise in its zeros."""
    x, y, z = direction
    return unit((x if abs(x) > 2e-5 else 0.0, y if abs(y) > 2e-5 else 0.0, z if abs(z) > 2e-5 else 0.0))


def upward(direction: Vector) -> Vector:
    """Of a direction and its opposite, always the same one: the one that rises, if either does."""
    x, y, z = direction
    keep = z > 0 if abs(z) > SQUARE else x + 0.0123 * y > 0
    return tidy(direction if keep else (-x, -y, -z))


def snapped(length: float) -> float:
    """To 0.01 mm. The tipping point is off the half, where lengths in inches lie and noise would decide."""
    return math.floor(length * 100 + 0.57) / 100


def snapped_point(point: Vector) -> Vector:
    return (snapped(point[0]), snapped(point[1]), snapped(point[2]))


class Frame(NamedTuple):
    """Where a system's axes and origin lie in another. A mapped item's axes may be scaled or mirrored."""

    x: Vector = X
    y: Vector = Y
    z: Vector = Z
    origin: Vector = ZERO

    def turn(self, vector: Vector) -> Vector:
        (x, y, z, _), (a, b, c) = self, vector
        return (a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2])

    def place(self, point: Vector) -> Vector:
        (x, y, z, o), (a, b, c) = self, point
        return (
            a * x[0] + b * y[0] + c * z[0] + o[0],
            a * x[1] + b * y[1] + c * z[1] + o[1],
            a * x[2] + b * y[2] + c * z[2] + o[2],
        )

    def holding(self, inner: Frame) -> Frame:
        """A frame that is given in this one, as seen from outside."""
        if inner is WORLD:
            return self
        if self is WORLD:
            return inner
        if inner.x is X and inner.y is Y and inner.z is Z:
            return Frame(self.x, self.y, self.z, self.place(inner.origin))
        return Frame(self.turn(inner.x), self.turn(inner.y), self.turn(inner.z), self.place(inner.origin))


WORLD = Frame()


def plane(normal: Vector) -> Frame:
    """Axes for a plane: x is horizontal, y runs up the slope and z is the normal."""
    level = abs(normal[0]) + abs(normal[1]) < 1e-9
    x = X if level else unit((-normal[1], normal[0], 0.0))
    return Frame(x, cross(normal, x), normal)
