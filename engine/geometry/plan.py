"""Geometry in plan: axes, outlines, and which things are near each other."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from engine.geometry.tolerance import NOISE

Point: TypeAlias = tuple[float, float]
Range: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]
"""Closed: the last point repeats the first."""

_LAYER = 3000.0
_MOST_LAYERS = 1000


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
        return Axis(*self.point(0.0, across), *self[2:]) if across else self

    def through(self, point: Point) -> Axis:
        """One of no length, in the same direction."""
        return Axis(*point, self[2], self[3])

    def rectangle(self, start: float, end: float, half: float) -> shapely.Polygon:
        corners = (start, -half), (end, -half), (end, half), (start, half)
        return shapely.Polygon([self.point(*corner) for corner in corners])

    def shadow(self, other: Axis) -> Range:
        """The part of this axis that the other lies beside; backwards if there is none."""
        a = self.along((other[0], other[1]))
        b = a + other[4] * (self[2] * other[2] + self[3] * other[3])
        return max(min(a, b), 0.0), min(max(a, b), self[4])

    def spacing(self, other: Axis, point: Point) -> float:
        """How far to the left of this axis the other one runs, where it passes a point."""
        return self.across(other.point(other.along(point)))

    def meets(self, other: Axis) -> float:
        """Where along this axis the other one, which is not parallel, crosses it."""
        return other.across((self[0], self[1])) / self.sine(other)


def clamp(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


def where_positive(start: float, end: float, at_start: float, at_end: float) -> Range:
    """The part of a range in which a linear function is not negative; backwards if there is none."""
    if at_start >= 0 and at_end >= 0:
        return start, end
    if at_start < 0 and at_end < 0:
        return math.inf, -math.inf
    root = start + (end - start) * at_start / (at_start - at_end)
    return (start, root) if at_start >= 0 else (root, end)


def where_between(start: float, end: float, values: Sequence[float], least: float, most: float) -> Range:
    """The part of a range in which a linear function, given at both ends, lies between two bounds."""
    above = where_positive(start, end, values[0] - least, values[1] - least)
    below = where_positive(start, end, most - values[0], most - values[1])
    return max(above[0], below[0]), min(above[1], below[1])


def gaps_between(ranges: Iterable[Range], low: float, high: float) -> list[Range]:
    """The stretches before, between and after ranges that are in order, also those of no length."""
    edges = [low, *chain.from_iterable(ranges), high]
    return list(zip(edges[::2], edges[1::2], strict=True))


def united(ranges: Iterable[Range], gap: float = NOISE) -> list[Range]:
    result: list[Range] = []
    for start, end in sorted(ranges):
        if result and start <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((start, end))
    return result


def widened(start: float, end: float, width: float, low: float, high: float) -> Range:
    """A range made at least so wide about its middle, and moved or cut to lie between two bounds."""
    width = min(max(end - start, width), high - low)
    start = clamp((start + end - width) / 2, low, high - width)
    return start, start + width


def cuts_at(places: Iterable[float], low: float, high: float, apart: float = 2.5) -> list[float]:
    """Both bounds and the places between them, in order, with those that all but coincide as one."""
    cuts, first, last = [low], -math.inf, -math.inf
    for place in sorted(places):
        if not low + apart < place < high - apart:
            continue
        if place - last > apart:
            first = place
            cuts.append(place)
        else:
            cuts[-1] = (first + place) / 2
        last = place
    return [*cuts, high]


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
    return rings if len(rings) == 1 else [ring for ring in rings if _size(ring) > least_hole] or rings


def _size(ring: Ring) -> float:
    xs, ys = zip(*ring, strict=True)
    return float(max(max(xs) - min(xs), max(ys) - min(ys)))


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

    __slots__ = ("_grown", "_sides", "area", "rings")

    def __init__(self, rings: Sequence[Ring]) -> None:
        self.rings = tuple(rings)
        self._grown: dict[int, BaseGeometry] = {}
        self._sides = _convex_sides(rings[0]) if len(rings) == 1 else []
        self.area = abs(_signed_area(rings[0])) if len(rings) == 1 else shapely.area(self.grown(0))

    def grown(self, margin: float) -> BaseGeometry:
        key = int(margin)
        if key not in self._grown:
            shape: BaseGeometry
            if key:
                shape = shapely.buffer(self.grown(0), key + NOISE, join_style="mitre")
            elif self._sides:
                shape = shapely.polygons(self.rings[0])
            else:
                shape = shapely.build_area(shapely.node(shapely.MultiLineString(self.rings)))
            shapely.prepare(shape)
            self._grown[key] = shape
        return self._grown[key]

    def holds(self, point: Point, margin: float) -> bool:
        if self._sides:
            x, y = point
            return max([nx * x + ny * y - offset for nx, ny, offset in self._sides]) <= margin
        return bool(shapely.intersects_xy(self.grown(margin), *point))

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


class Space(NamedTuple):
    """The room that something takes or reaches into: a rectangle about an axis, between two levels."""

    axis: Axis
    beside: float
    beyond: float
    low: float
    high: float


def near_pairs(first: Sequence[Space], second: Sequence[Space]) -> list[tuple[int, int]]:
    """The indices of the spaces that overlap. Each layer of height has its own tree, so storeys add up linearly."""
    if not first or not second:
        return []
    (shapes_a, levels_a), (shapes_b, levels_b) = _solids(first), _solids(second)
    bottom, top = levels_a[0].min(), levels_a[1].max()
    layer = max(_LAYER, (top - bottom) / _MOST_LAYERS)
    layers_a, layers_b = (np.floor((levels - bottom) / layer) for levels in (levels_a, levels_b))
    found = []
    for index in range(int(layers_a[1].max()) + 1):
        in_a, in_b = (np.flatnonzero((at[0] <= index) & (index <= at[1])) for at in (layers_a, layers_b))
        hits = shapely.STRtree(shapes_b[in_b]).query(shapes_a[in_a])
        a, b = in_a[hits[0]], in_b[hits[1]]
        keep = (levels_a[0, a] <= levels_b[1, b]) & (levels_b[0, b] <= levels_a[1, a])
        keep &= np.maximum(layers_a[0, a], layers_b[0, b]) == index
        found.append(np.stack([a[keep], b[keep]]))
    a, b = np.concatenate(found, axis=1)
    order = np.lexsort((b, a))
    return list(zip(a[order].tolist(), b[order].tolist(), strict=True))


def _solids(spaces: Sequence[Space]) -> tuple[np.ndarray, np.ndarray]:
    axes, *reaches = zip(*spaces, strict=True)
    x, y, dx, dy, length = np.fromiter(chain.from_iterable(axes), float).reshape(-1, 5).T
    beside, beyond, low, high = np.array(reaches, float)
    x, y, beyond = x + dx * length / 2, y + dy * length / 2, beyond + length / 2
    wide, deep = abs(dx) * beyond + abs(dy) * beside, abs(dy) * beyond + abs(dx) * beside
    return np.asarray(shapely.box(x - wide, y - deep, x + wide, y + deep)), np.stack([low, high])
