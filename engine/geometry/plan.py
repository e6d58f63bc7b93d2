"""Geometry in plan: axes and outlines."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from engine.geometry.ranges import Range, united
from engine.geometry.tolerance import NOISE

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]
"""Closed: the last point repeats the first."""


class Axis(NamedTuple):
    """A straight line in plan, from a point along a unit vector."""

    x: float
    y: float
    dx: float
    dy: float
    length: float = 0.0

    def point(self, along: float, across: float = 0.0) -> Point:
        x, y, dx, dy, _ = self
        return x + along * dx - across * dy, y + along * dy + across * dx

    def along(self, point: Point) -> float:
        return (point[0] - self[0]) * self[2] + (point[1] - self[1]) * self[3]

    def across(self, point: Point) -> float:
        """Positive to the left."""
        return (point[1] - self[1]) * self[2] - (point[0] - self[0]) * self[3]

    def beyond(self, along: float) -> float:
        """How far a place lies past either end."""
        return max(-along, along - self[4], 0.0)

    def sine(self, other: Axis) -> float:
        return self[2] * other[3] - self[3] * other[2]

    def shifted(self, across: float) -> Axis:
        x, y, dx, dy, length = self
        return Axis(x - across * dy, y + across * dx, dx, dy, length) if across else self

    def through(self, point: Point) -> Axis:
        """One of no length, in the same direction."""
        return Axis(*point, self[2], self[3])

    def rectangle(self, start: float, end: float, half: float) -> shapely.Polygon:
        corners = (start, -half), (end, -half), (end, half), (start, half)
        return shapely.Polygon([self.point(*corner) for corner in corners])

    def shadow(self, other: Axis) -> Range:
        """The part of this axis that the other lies beside; backwards if there is none."""
        x, y, dx, dy, length = self
        a = (other[0] - x) * dx + (other[1] - y) * dy
        b = a + other[4] * (dx * other[2] + dy * other[3])
        start, end = (a, b) if a < b else (b, a)
        return start if start >= 0 else 0.0, end if end < length else length

    def spacing(self, other: Axis, point: Point) -> float:
        """How far to the left of this axis the other one runs, where it passes a point."""
        return self.across(other.point(other.along(point)))

    def meets(self, other: Axis) -> float:
        """Where along this axis the other one, which is not parallel, crosses it."""
        return other.across((self[0], self[1])) / self.sine(other)


def rings_of(outline: shapely.Polygon | shapely.MultiPolygon, least_hole: float) -> list[Ring]:
    """The outer rings and the holes that are large enough to count."""
    points = [(x, y) for x, y in shapely.get_coordinates(outline).tolist()]
    rings, start = [], 0
    while start < len(points):
        end = start + 3
        while end < len(points) - 1 and points[end] != points[start]:
            end += 1
        rings.append(tuple(points[start : end + 1]))
        start = end + 1
    return [ring for ring in rings if any(max(c) - min(c) > least_hole for c in zip(*ring, strict=True))] or rings


def scan(rings: Iterable[Sequence[Point]], cuts: Sequence[float]) -> list[list[tuple[float, float]]]:
    """For each band between cuts in x: the y and slope of each edge at the band's middle, from the lowest."""
    middles = [(a + b) / 2 for a, b in pairwise(cuts)]
    bands: list[list[tuple[float, float]]] = [[] for _ in middles]
    for ring in rings:
        for (x0, y0), (x1, y1) in pairwise(ring):
            for index in range(bisect_left(middles, min(x0, x1)), bisect_left(middles, max(x0, x1))):
                slope = (y1 - y0) / (x1 - x0)
                bands[index].append((y0 + slope * (middles[index] - x0), slope))
    for band in bands:
        band.sort()
    return bands


class Outline:
    """A slab in plan."""

    def __init__(self, rings: Sequence[Ring]) -> None:
        self.rings = tuple(rings)
        self._grown: dict[int, BaseGeometry] = {}
        self._sides = _convex_sides(rings[0]) if len(rings) == 1 else []
        self.area = abs(_signed_area(rings[0])) if len(rings) == 1 else shapely.area(self.grown(0))

    def grown(self, margin: float) -> BaseGeometry:
        key = int(margin)
        if key not in self._grown:
            if key:
                shape: BaseGeometry = shapely.buffer(self.grown(0), key + NOISE, join_style="mitre")
            elif self._sides:
                shape = shapely.polygons(self.rings[0])
            else:
                shape = shapely.build_area(shapely.node(shapely.MultiLineString(self.rings)))
            shapely.prepare(shape)
            self._grown[key] = shape
        return self._grown[key]

    def holds(self, point: Point, margin: float) -> bool:
        x, y = point
        for nx, ny, offset in self._sides:
            if nx * x + ny * y - offset > margin:
                return False
        return bool(self._sides or shapely.intersects_xy(self.grown(margin), x, y))

    def clip(self, axis: Axis, margin: float) -> list[Range]:
        """The parts of an axis that lie inside, or outside by no more than a margin."""
        if not self._sides:
            return _clip_to_shape(self.grown(margin), axis)
        x, y, dx, dy, end = axis
        start = 0.0
        for nx, ny, offset in self._sides:
            room, rate = offset + margin - nx * x - ny * y, nx * dx + ny * dy
            if rate > 1e-9:
                end = min(end, room / rate)
            elif rate < -1e-9:
                start = max(start, room / rate)
            elif room < 0:
                return []
        return [(start, end)] if end > start else []


def _clip_to_shape(shape: BaseGeometry, axis: Axis) -> list[Range]:
    line = shapely.linestrings([axis.point(0.0), axis.point(axis.length)])
    if shapely.covers(shape, line):
        return [(0.0, axis.length)]
    if not shapely.intersects(shape, line):
        return []
    parts = (shapely.get_coordinates(part).tolist() for part in shapely.get_parts(shapely.intersection(shape, line)))
    places = ([axis.along(point) for point in part] for part in parts if len(part) > 1)
    return united((min(part), max(part)) for part in places)


def _signed_area(ring: Ring) -> float:
    x, y = ring[0]
    return sum((a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y) for a, b in pairwise(ring)) / 2


def _convex_sides(ring: Ring) -> list[tuple[float, float, float]]:
    """The outward normal and offset of each side of a convex ring of few sides; else none."""
    if len(ring) > 9:
        return []
    turn = math.copysign(1.0, _signed_area(ring))
    sides = []
    for a, b in pairwise(ring):
        if (length := math.dist(a, b)) > NOISE:
            nx, ny = turn * (b[1] - a[1]) / length, turn * (a[0] - b[0]) / length
            sides.append((nx, ny, nx * a[0] + ny * a[1]))
    convex = all(nx * x + ny * y - offset < NOISE for nx, ny, offset in sides for x, y in ring)
    return sides if convex else []
