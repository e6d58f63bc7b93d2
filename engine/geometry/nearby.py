"""The plates near a point."""

import math
from collections.abc import Mapping, Sequence

import shapely

from engine.model import Plate, Vector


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
    u, v, n = (
        sum((p - o) * a for p, o, a in zip(point, plate.origin, axis, strict=True))
        for axis in (plate.u, plate.v, plate.normal)
    )
    return math.hypot(plate.outline.distance(shapely.Point(u, v)), max(0.0, abs(n) - plate.thickness / 2))
