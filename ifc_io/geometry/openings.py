"""The openings that cut a product, whichever product the file gives them to."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.model.messages import SILENT, Message, say
from engine.model.shapes import Vector
from ifc_io.entities import FAULTS, Entity, Unreadable, as_cause
from ifc_io.geometry.bodies import Bodies, Body
from ifc_io.geometry.leaves import THICKEST
from ifc_io.geometry.sections import common, polygonal, section
from ifc_io.geometry.solids import Solid, directions, extent
from ifc_io.geometry.vectors import PARALLEL, Frame, dot, moved, plane
from ifc_io.relations import Relations

_TOUCH = 0.5
"""mm. Bodies that overlap by less only touch."""
_LEAST_HOLE = 100.0
"""mm²."""
_PLANES = ("IfcSlab", "IfcRoof", "IfcPlate", "IfcBuildingElementPart")


class Opening(NamedTuple):
    step_id: int
    host: Entity
    """The product that the file gives it to."""
    body: Body | None
    fault: Message = SILENT
    """Why its body cannot be read."""


class _Shared(NamedTuple):
    """The openings of a whole: those with a body, the box around each, and those without."""

    bodied: list[Opening]
    boxes: NDArray[np.float64]
    unknown: list[Opening]


class Openings:
    def __init__(self, relations: Relations, bodies: Bodies) -> None:
        self._relations = relations
        self._bodies = bodies
        self._shared: dict[int, _Shared] = {}
        self._lent: dict[int, dict[int, list[Opening]]] = {}
        self._tried: dict[int, Entity] = {}
        self._cutting: set[int] = set()

    @property
    def idle(self) -> list[Entity]:
        """The host of each opening that lies clear of all that it could cut."""
        return [host for key, host in sorted(self._tried.items()) if key not in self._cutting]

    def own(self, product: Entity) -> list[Opening]:
        return [self._read(opening, product) for opening in self._relations.openings_of.get(product.id(), ())]

    def inherited(self, product: Entity, body: Body) -> list[Opening]:
        """Those of all the wholes that it is in, and those of a roof's other planes, as far as they reach it."""
        found: list[Opening] = []
        inner = product
        for whole in self._relations.wholes_of(product):
            if whole.id() in self._relations.openings_of:
                found += self._reaching(whole, body)
            found += self._lent_in(whole).get(inner.id(), ())
            inner = whole
        return found

    def record(self, opening: Opening, cuts: bool) -> None:
        self._tried[opening.step_id] = opening.host
        if cuts:
            self._cutting.add(opening.step_id)

    def _read(self, opening: Entity, host: Entity) -> Opening:
        try:
            return Opening(opening.id(), host, self._bodies.of(opening))
        except Unreadable as error:
            fault = error.fault
        except FAULTS:
            fault = say("element.broken_geometry", "has broken geometry")
        text = "has an opening that {fault}"
        return Opening(opening.id(), host, None, say("element.faulty_opening", text, fault=as_cause(fault)))

    def _reaching(self, whole: Entity, body: Body) -> list[Opening]:
        if whole.id() not in self._shared:
            openings = self.own(whole)
            bodied = [opening for opening in openings if opening.body]
            boxes = np.array([_box(opening.body) for opening in openings if opening.body]).reshape(-1, 3, 2)
            self._shared[whole.id()] = _Shared(bodied, boxes, [opening for opening in openings if not opening.body])
            for opening in bodied:
                self.record(opening, cuts=False)
        bodied, boxes, unknown = self._shared[whole.id()]
        return [bodied[index] for index in _overlapping(boxes, _box(body))] + unknown

    def _lent_in(self, whole: Entity) -> dict[int, list[Opening]]:
        """For each plane of a roof, the openings that pass through it and that the file gives to another."""
        if whole.id() not in self._lent:
            lent = self._lent[whole.id()] = {}
            children = self._relations.children_of[whole.id()]
            if whole.is_a("IfcRoof") or whole.is_a("IfcSlab") or whole.is_a("IfcElementAssembly"):
                planes = [child for child in children if any(map(child.is_a, _PLANES))]
                for key, opening in self._astray(planes):
                    lent.setdefault(key, []).append(opening)
        return self._lent[whole.id()]

    def _astray(self, planes: Sequence[Entity]) -> Iterator[tuple[int, Opening]]:
        if len(planes) < 2 or not any(each.id() in self._relations.openings_of for each in planes):
            return
        bodied = [(each, body) for each in planes if (body := self._body_or_none(each))]
        boxes = np.array([_box(body) for _, body in bodied]).reshape(-1, 3, 2)
        for host, own in bodied:
            for opening in self.own(host):
                if opening.body is None:
                    continue
                others = [bodied[i] for i in _overlapping(boxes, _box(opening.body)) if bodied[i][0] is not host]
                at_home = _passage(own, opening.body) if others else None
                for other, body in others:
                    there = _passage(body, opening.body)
                    if there and (at_home is None or _goes_on(at_home, there)):
                        yield other.id(), opening

    def _body_or_none(self, product: Entity) -> Body | None:
        try:
            return self._bodies.of(product)
        except FAULTS:
            return None


def about(body: Body, anchor: Vector) -> list[Solid]:
    """Its solids in the model's directions, counted from a point."""
    x, y, z, origin = body.frame
    frame = Frame(x, y, z, moved(origin, anchor, -1.0))
    return [solid.placed(frame) for solid in body.solids]


def lie_apart(first: Sequence[Solid], second: Sequence[Solid], axes: Sequence[Vector]) -> bool:
    """Whether a plane that is square to one of the axes passes between them."""
    ranges = ((extent(first, axis), extent(second, axis)) for axis in axes)
    return any(min(a[1], b[1]) < max(a[0], b[0]) - _TOUCH for a, b in ranges)


class _Passage(NamedTuple):
    """Where an opening passes through a plane, in the model's coordinates."""

    normal: Vector
    corners: list[Vector]
    thickness: float


def _passage(body: Body, opening: Body) -> _Passage | None:
    """A hole that the body has already counts as a part of it."""
    anchor = opening.frame.place(opening.solids[0].first_point)
    solids, cuts = about(body, anchor), about(opening, anchor)
    if not (facing := directions([facet for solid in solids for facet in solid.stock.facets()])):
        return None
    axes = plane(facing[0][1])
    (low, high), (bottom, top) = extent(solids, axes.z), extent(cuts, axes.z)
    start, end = max(low, bottom), min(high, top)
    for share in (0.49, 0.1, 0.9) if end - start > _TOUCH else ():
        level = start + share * (end - start)
        for solid in solids:
            filled = polygonal(section(Solid(solid.stock), axes, level).convex_hull)
            for hole in (common(filled, section(cut, axes, level)) for cut in cuts):
                if hole.area > _LEAST_HOLE:
                    ring = hole.convex_hull.boundary.coords
                    return _Passage(axes.z, [moved(anchor, axes.turn((p, q, level))) for p, q in ring], high - low)
    return None


def _goes_on(first: _Passage, second: _Passage) -> bool:
    """Whether they are one hole across a ridge or a joint, and not one in a layer over or under the other."""
    if abs(dot(first.normal, second.normal)) > PARALLEL:
        offset = dot(moved(first.corners[0], second.corners[0], -1.0), first.normal)
        return abs(offset) < min(first.thickness, second.thickness) / 2
    is_near = min(math.dist(a, b) for a in first.corners for b in second.corners) < THICKEST / 2
    return is_near and not _lies_over(first, second)


def _lies_over(first: _Passage, second: _Passage) -> bool:
    """Whether the middles of the two holes are much the same in plan, as those of a slab and its falls are."""
    middles = [np.mean(passage.corners[1:], axis=0)[:2] for passage in (first, second)]
    return math.dist(*middles) < float(np.ptp(np.array(first.corners)[:, :2], axis=0).min()) / 8


def _box(body: Body) -> list[tuple[float, float]]:
    """Its range along each of the model's axes."""
    x, y, z, origin = body.frame
    ranges = (extent(body.solids, (x[k], y[k], z[k])) for k in range(3))
    return [(low + at, high + at) for (low, high), at in zip(ranges, origin, strict=True)]


def _overlapping(boxes: NDArray[np.float64], box: list[tuple[float, float]]) -> list[int]:
    low, high = np.transpose(box)
    overlaps = (boxes[:, :, 0] < high - _TOUCH) & (boxes[:, :, 1] > low + _TOUCH)
    return [int(index) for index in np.flatnonzero(overlaps.all(axis=1))]
