"""Whether one element's shape repeats a part of another's, or touches it."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
import shapely

from engine.model.shapes import Bar, Plate, Shape
from ifc_io.geometry.forms import Form
from ifc_io.geometry.sections import pieces


def plate_area(shapes: Iterable[Shape]) -> float:
    return sum(shape.outline.area for shape in shapes if isinstance(shape, Plate))


def lies_within(shape: Shape, whole: Shape) -> bool:
    """A plate by its area, and anything else by its middle. What only fills a hole in the whole is no part of it."""
    if isinstance(shape, Bar):
        points = np.array([np.add(shape.start, shape.end) / 2])
    else:
        points = np.array([shape.point(u, v) for u, v in shapely.get_coordinates(shape.outline)])
    if isinstance(whole, Bar):
        axis, arm = np.subtract(whole.end, whole.start), points.mean(axis=0) - whole.start
        nearest = axis * np.clip(np.dot(arm, axis) / np.dot(axis, axis), 0, 1)
        return math.dist(arm, nearest) < max(whole.width, whole.depth) / 2
    local = (points - whole.origin) @ np.transpose((whole.u, whole.v, whole.normal))
    if abs(local[:, 2].mean()) > whole.thickness / 2 + 1:
        return False
    if isinstance(shape, Bar):
        return bool(shapely.intersects_xy(whole.outline, *local[0, :2]))
    seen = shapely.make_valid(shapely.transform(shape.outline, lambda _: local[:, :2]))
    filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(whole.outline))))
    inside, shared = (shapely.area(shapely.intersection(seen, outline)) for outline in (filled, whole.outline))
    return bool(inside > shape.outline.area / 2 and shared > min(shape.outline.area, whole.outline.area) / 2)


def touching(form: Form) -> list[list[int]]:
    """The parts that make up each piece of a plate, where there are several."""
    whole = form.shape
    if not isinstance(whole, Plate):
        return []
    inner = {}
    for index, part in form.parts:
        if isinstance(part.shape, Plate):
            point = part.shape.point(*part.shape.outline.representative_point().coords[0])
            inner[index] = np.subtract(point, whole.origin) @ np.transpose((whole.u, whole.v))
    groups = ([i for i, at in inner.items() if shapely.intersects_xy(piece, *at)] for piece in pieces(whole.outline))
    return [sorted(group) for group in groups if len(group) > 1]
