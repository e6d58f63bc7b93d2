"""Which things are near each other."""

import math
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
import shapely

from engine.geometry.plan import Axis
from engine.model import Plate, Vector

_LAYER, _MOST_LAYERS = 3000.0, 1000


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
    """The diagonal of the box around each in plan, since a tree only looks at bounds; and the levels."""
    axes, *reaches = zip(*spaces, strict=True)
    x, y, dx, dy, length = np.fromiter(chain.from_iterable(axes), float).reshape(-1, 5).T
    beside, beyond, low, high = np.array(reaches, float)
    x, y, beyond = x + dx * length / 2, y + dy * length / 2, beyond + length / 2
    wide, deep = abs(dx) * beyond + abs(dy) * beside, abs(dy) * beyond + abs(dx) * beside
    diagonals = np.column_stack([x - wide, y - deep, x + wide, y + deep]).reshape(-1, 2, 2)
    return np.asarray(shapely.linestrings(diagonals)), np.stack([low, high])


def plates_near(points: Sequence[Vector], plates: Mapping[str, Plate], reach: float) -> list[list[str]]:
    """For each point, the plates whose body is within reach of it, the nearest first."""
    ids = list(plates)
    tree = shapely.STRtree([_corners(plates[plate_id]).convex_hull for plate_id in ids])
    found = []
    for point in points:
        candidates = (ids[index] for index in tree.query(shapely.Point(point[:2]), "dwithin", distance=reach))
        distances = sorted((_distance(point, plates[plate_id]), plate_id) for plate_id in candidates)
        found.append([plate_id for distance, plate_id in distances if distance <= reach])
    return found


def _corners(plate: Plate) -> shapely.MultiPoint:
    """Of the box around it, in plan."""
    u_0, v_0, u_1, v_1 = plate.outline.bounds
    faces = (-plate.thickness / 2, plate.thickness / 2)
    return shapely.MultiPoint([plate.point(u, v, n)[:2] for u in (u_0, u_1) for v in (v_0, v_1) for n in faces])


def _distance(point: Vector, plate: Plate) -> float:
    offset = [p - o for p, o in zip(point, plate.origin, strict=True)]
    u, v, n = (sum(d * a for d, a in zip(offset, axis, strict=True)) for axis in (plate.u, plate.v, plate.normal))
    return math.hypot(plate.outline.distance(shapely.Point(u, v)), max(0.0, abs(n) - plate.thickness / 2))
