"""Profiles with straight edges, and circles. Steel sections are drawn without their fillets."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

from engine.model.messages import say
from ifc_io import attributes
from ifc_io.entities import Entity, Unreadable
from ifc_io.geometry.solids import Point, Profile, Ring, ring_area
from ifc_io.geometry.vectors import WORLD, Frame

if TYPE_CHECKING:
    from ifc_io.geometry.placements import Placements

_NO_AREA = say("element.profile_without_area", "has a profile with no area")
_CIRCLE = tuple((math.cos(step * math.pi / 16), math.sin(step * math.pi / 16)) for step in range(32))
_DIMENSIONS = {
    "IfcRectangleProfileDef": 2,
    "IfcRectangleHollowProfileDef": 3,
    "IfcCircleProfileDef": 1,
    "IfcCircleHollowProfileDef": 2,
    "IfcIShapeProfileDef": 4,
    "IfcUShapeProfileDef": 4,
    "IfcTShapeProfileDef": 4,
    "IfcLShapeProfileDef": 3,
}


class NeedsKernel(Exception):
    """The geometry is of a kind that is not read straight from its entities."""


def read_profile(entity: Entity, placements: Placements) -> tuple[Profile, Frame]:
    """The rings, and where they lie in the plane of the profile."""
    kind, get = entity.is_a(), entity.get_argument
    if kind in _DIMENSIONS:
        stated = tuple(map(get, range(attributes.FIRST_DIMENSION, attributes.FIRST_DIMENSION + _DIMENSIONS[kind])))
        return _parametric(kind, stated, placements.mm), placements.axes(get(attributes.PROFILE_POSITION))
    if kind not in ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids"):
        raise NeedsKernel
    holes = get(attributes.INNER_CURVES) if kind == "IfcArbitraryProfileDefWithVoids" else ()
    profile = tuple([read_ring(curve, placements.mm) for curve in (get(attributes.OUTER_CURVE), *holes)])
    if ring_area(profile[0]) < 1e-3:
        raise Unreadable(_NO_AREA)
    return profile, WORLD


def read_ring(curve: Entity, mm: float) -> Ring:
    points = [(round(at[0] * mm, 6), round(at[1] * mm, 6)) for at in corners(curve)]
    ring = tuple([point for point, last in zip(points, points[-1:] + points[:-1], strict=True) if point != last])
    if len(ring) < 3:
        raise Unreadable(_NO_AREA)
    return ring


def corners(curve: Entity, nested: bool = False) -> list[Point]:
    kind, get = curve.is_a(), curve.get_argument
    if kind == "IfcPolyline":
        return [point.get_argument(attributes.COORDINATES) for point in get(attributes.POINTS)]
    if kind == "IfcIndexedPolyCurve":
        points = get(attributes.POINTS).get_argument(attributes.COORDINATES)
        segments = get(attributes.INDEXED_SEGMENTS)
        if not segments:
            return list(points)
        if all(segment.is_a() == "IfcLineIndex" for segment in segments):
            by_number = dict(enumerate(points, 1))
            return [by_number[number] for segment in segments for number in segment.get_argument(attributes.WRAPPED)]
    if kind == "IfcCompositeCurve" and not nested:
        segments = get(attributes.SEGMENTS)
        stretches = [(corners(segment.ParentCurve, nested=True), segment.SameSense) for segment in segments]
        return [point for points, forward in stretches for point in (points if forward else points[::-1])]
    raise NeedsKernel


@lru_cache(maxsize=1024)
def _parametric(kind: str, stated: tuple[float, ...], mm: float) -> Profile:
    if kind == "IfcLShapeProfileDef" and stated[1] is None:
        stated = (stated[0], stated[0], stated[2])
    sizes = [round(size * mm, 6) for size in stated]
    if min(sizes) <= 0:
        raise Unreadable(_NO_AREA)
    match kind, sizes:
        case "IfcRectangleProfileDef", [width, depth]:
            return (_rectangle(width / 2, depth / 2),)
        case "IfcRectangleHollowProfileDef", [width, depth, wall]:
            return _rectangle(width / 2, depth / 2), _rectangle(width / 2 - wall, depth / 2 - wall)
        case "IfcCircleProfileDef", [radius]:
            return (_circle(radius),)
        case "IfcCircleHollowProfileDef", [radius, wall]:
            return _circle(radius), _circle(radius - wall)
        case "IfcIShapeProfileDef", [width, depth, web, flange]:
            x, y, inner = width / 2, depth / 2, depth / 2 - flange
            return (_mirrored((x, -y), (x, -inner), (web / 2, -inner), (web / 2, inner), (x, inner), (x, y)),)
        case "IfcTShapeProfileDef", [depth, width, web, flange]:
            x, y = width / 2, depth / 2
            return (_mirrored((web / 2, -y), (web / 2, y - flange), (x, y - flange), (x, y)),)
        case "IfcUShapeProfileDef", [depth, width, web, flange]:
            x, y, inner = width / 2, depth / 2, depth / 2 - flange
            return (((-x, -y), (x, -y), (x, -inner), (web - x, -inner), (web - x, inner), (x, inner), (x, y), (-x, y)),)
    x, y, leg = sizes[1] / 2, sizes[0] / 2, sizes[2]
    return (((-x, -y), (x, -y), (x, leg - y), (leg - x, leg - y), (leg - x, y), (-x, y)),)


def _rectangle(x: float, y: float) -> Ring:
    return ((-x, -y), (x, -y), (x, y), (-x, y))


def _circle(radius: float) -> Ring:
    return tuple((radius * x, radius * y) for x, y in _CIRCLE)


def _mirrored(*right_half: Point) -> Ring:
    return (*right_half, *((-x, y) for x, y in reversed(right_half)))
