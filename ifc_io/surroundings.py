"""What provisions for voids and railings tell of the elements that they lie in or stand on."""

from __future__ import annotations

import heapq
import re
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
import shapely
from shapely.errors import ShapelyError

from engine.model.messages import Message, say
from engine.model.shapes import Bar, Plate, Shape, Vector
from ifc_io import attributes
from ifc_io.elements import STAIRS, Element
from ifc_io.entities import FAULTS, Entity, IfcFile, all_of
from ifc_io.geometry.bodies import Body
from ifc_io.geometry.openings import about
from ifc_io.geometry.sections import Area, pieces, section, united
from ifc_io.geometry.solids import extent
from ifc_io.geometry.survey import Surveyor
from ifc_io.geometry.vectors import WORLD, cross, moved, unit
from ifc_io.relations import Relations

_FOR_SPACE = re.compile(r"provision[\s_-]*for[\s_-]*space", re.IGNORECASE)
_GRAZE = 25.0
"""A provision is often drawn larger than its hole, and so reaches this far into the timber around that."""
_DRILL_HOLE = 50.5
"""A plate's hole that is no larger either way is drilled on site, and no model shows all of those."""
_MOST_RAILINGS = 12
_RAILING_HEIGHT, _RAILING_OUTSIDE = 1800.0, 400.0


def with_provisions(elements: list[Element], file: IfcFile, relations: Relations, surveyor: Surveyor) -> list[Element]:
    """Each element has a doubt for each provision for a void that passes through it where it has no opening."""
    voids = [(each, body) for each in elements if _is_void(each) for body in _bodies(each, file, relations, surveyor)]
    hosts = [(index, element.shape) for index, element in enumerate(elements) if element.shape] if voids else []
    if not hosts:
        return elements
    elements, boxes = list(elements), np.array([_box(shape) for _, shape in hosts])
    tree = shapely.STRtree(shapely.box(*boxes[:, :, :2].reshape(-1, 4).T))
    for void, body in voids:
        try:
            (x0, x1), (y0, y1), (z0, z1) = (extent(about(body, surveyor.origin), way) for way in WORLD[:3])
            near = tree.query(shapely.box(x0, y0, x1, y1))
            for index, shape in (hosts[at] for at in near if boxes[at, 0, 2] < z1 and z0 < boxes[at, 1, 2]):
                if _passes_through(body, shape, surveyor.origin):
                    elements[index] = _doubted(elements[index], _not_cut(void))
        except (*FAULTS, ShapelyError):
            continue
    return elements


def with_railings(elements: list[Element], file: IfcFile, surveyor: Surveyor) -> list[Element]:
    """They only matter above the last stair, and are slow to read. So the highest are taken, each by one point."""

    def level(railing: Entity) -> float:
        try:
            return surveyor.bodies.placements.of_object(railing.get_argument(attributes.PLACEMENT)).origin[2]
        except FAULTS:
            return -np.inf

    if not any(element.ifc_class.startswith(STAIRS) for element in elements):
        return elements
    highest = heapq.nlargest(_MOST_RAILINGS, file.by_type("IfcRailing"), key=level)
    points = [moved(point, surveyor.origin, -1.0) for point in map(surveyor.position, highest) if point]
    return [each._replace(has_railing=True) if points and _has_any(each, points) else each for each in elements]


def _has_any(element: Element, points: Sequence[Vector]) -> bool:
    plate = element.shape
    if element.role != "slab" or not isinstance(plate, Plate):
        return False
    for point in points:
        if -plate.thickness / 2 < point[2] - plate.origin[2] < _RAILING_HEIGHT:
            place = np.subtract(point, plate.origin) @ np.transpose((plate.u, plate.v))
            if plate.outline.distance(shapely.Point(place)) < _RAILING_OUTSIDE:
                return True
    return False


def _is_void(element: Element) -> bool:
    if not element.is_placeholder:
        return False
    return not any(map(_FOR_SPACE.search, (element.predefined_type, element.object_type, element.name)))


def _bodies(element: Element, file: IfcFile, relations: Relations, surveyor: Surveyor) -> Iterator[Body]:
    for entity in (file.by_id(element.step_id), *relations.children_of.get(element.step_id, ())):
        try:
            if body := surveyor.bodies.of(entity):
                yield body
        except (*FAULTS, ShapelyError):
            continue


def _box(shape: Shape) -> tuple[np.ndarray, np.ndarray]:
    """Its lowest and its highest corner."""
    if isinstance(shape, Bar):
        corners, margin = np.array([shape.start, shape.end]), max(shape.width, shape.depth)
    else:
        u_0, v_0, u_1, v_1 = shape.outline.bounds
        corners, margin = np.array([shape.point(u, v) for u, v in product((u_0, u_1), (v_0, v_1))]), shape.thickness
    return corners.min(axis=0) - margin, corners.max(axis=0) + margin


def _passes_through(body: Body, shape: Shape, origin: Vector) -> bool:
    """Through a plate's mid-plane, or through either of a bar's."""
    if isinstance(shape, Plate):
        lost = _lost(body, moved(shape.origin, origin), shape.u, shape.v, shape.outline)
        return any(max(u_1 - u_0, v_1 - v_0) > _DRILL_HOLE for u_0, v_0, u_1, v_1 in lost)
    along = unit(moved(shape.end, shape.start, -1.0))
    for across, size in ((shape.up, shape.depth), (cross(shape.up, along), shape.width)):
        timber = shapely.box(0.0, -size / 2, shape.length, size / 2)
        for start, _, end, _ in _lost(body, moved(shape.start, origin), along, across, timber):
            if not any(cut.start < start + _GRAZE and end - _GRAZE < cut.end for cut in shape.cuts):
                return True
    return False


def _lost(body: Body, origin: Vector, x: Vector, y: Vector, timber: Area) -> list[tuple[float, float, float, float]]:
    """The bounds of each piece that a body takes of the timber in a plane, and does not merely graze."""
    axes = WORLD._replace(x=x, y=y, z=cross(x, y))
    shared = united([section(solid, axes, 0.0) for solid in about(body, origin)]).intersection(timber)
    cores = shared.buffer(-_GRAZE / 2 - 0.5, join_style="mitre").buffer(_GRAZE / 2 + 0.5, join_style="mitre")
    return [piece.bounds for piece in pieces(cores) if piece.area]


def _not_cut(void: Element) -> Message:
    text = (
        "The provision for a void {name} ({guid}) passes through it, and it is checked without that hole: "
        "model the hole as an opening, or confirm that it is not cut or is checked elsewhere."
    )
    return say("doubt.provision_not_cut", text, name=void.name or void.ifc_class, guid=void.guid)


def _doubted(element: Element, doubt: Message) -> Element:
    panel = element.as_panel and _doubted(element.as_panel, doubt)
    return element._replace(doubt=all_of(element.doubt, doubt), as_panel=panel)
