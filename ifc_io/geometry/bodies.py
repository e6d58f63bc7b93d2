"""A product's body as solids, read straight from its entities where they are simple enough."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import shapely

from engine.model.shapes import Vector
from ifc_io.entities import MAX_NESTING, Entity, Unreadable, entities_at, text_at
from ifc_io.geometry.kernel import Kernel
from ifc_io.geometry.placements import Placements, direction
from ifc_io.geometry.profiles import NeedsKernel, read_profile, read_ring
from ifc_io.geometry.sections import clipped, polygon, welded
from ifc_io.geometry.solids import Face, Mesh, Prism, Profile, Ring, Solid
from ifc_io.geometry.vectors import ZERO, Frame, dot, moved, scaled, unit

MAX_FACES = 100_000
MAX_SOLIDS = 2_000
"""Of one element; its openings and other cuts count as solids."""

_BODIES = ("body", "body-fallback", "facetation", "reference", "")
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral", "IfcAnnotationFillArea")
_HALF_SPACES = ("IfcHalfSpaceSolid", "IfcBoxedHalfSpace", "IfcPolygonalBoundedHalfSpace")
_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")


class Body(NamedTuple):
    frame: Frame
    solids: tuple[Solid, ...]
    """In the coordinates of `frame`."""
    items: tuple[int, ...]
    """The STEP id of the representation item that each solid comes from."""


def body_representation(product: Entity) -> Entity | None:
    best, best_rank = None, len(_BODIES)
    for shape in entities_at(product, 6):
        for representation in entities_at(shape, 2):
            name = text_at(representation, 1).lower()
            if name == "body":
                return representation
            if name in _BODIES and _BODIES.index(name) < best_rank:
                best, best_rank = representation, _BODIES.index(name)
    return best


class Bodies:
    """Reads shared profiles and mapped representations once."""

    def __init__(self, mm: float) -> None:
        self.placements = Placements(mm)
        self._mm = mm
        self._kernel = Kernel(mm)
        self._maps: dict[int, list[Solid]] = {}
        self._profiles: dict[int, tuple[Profile, Frame]] = {}
        self._clipped = cache(clipped)
        self._indexed_mesh = lru_cache(maxsize=256)(_indexed_mesh)
        self._items_left = 0

    def of(self, product: Entity) -> Body | None:
        representation = body_representation(product)
        if representation is None:
            return None
        self._items_left = 5 * MAX_SOLIDS
        solids, items = [], []
        for item in representation.get_argument(3):
            found = self._solids(item, 0)
            solids += found
            items += [item.id()] * len(found)
        _limit_solids(len(solids))
        return Body(self.placements.of_object(product.get_argument(5)), tuple(solids), tuple(items)) if solids else None

    def _solids(self, item: Entity, depth: int) -> list[Solid]:
        self._items_left -= 1
        if depth > MAX_NESTING or self._items_left < 0:
            raise Unreadable("has geometry that is cyclic or nested too deeply")
        kind = item.is_a()
        try:
            if kind == "IfcExtrudedAreaSolid":
                return self._extrusion(item)
            if kind == "IfcMappedItem":
                return self._mapped(item, depth)
            if kind in _BOOLEANS:
                return self._boolean(item, depth)
            if kind in ("IfcPolygonalFaceSet", "IfcTriangulatedFaceSet"):
                return [Solid(self._face_set(item))]
            if kind == "IfcFacetedBrep":
                return [Solid(self._shells([item.get_argument(0)]))]
            if kind in ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcFacetedBrepWithVoids"):
                return [Solid(self._shells(entities_at(item, 0) + entities_at(item, 1)))]
            if kind == "IfcCsgSolid":
                return self._solids(item.get_argument(0), depth + 1)
        except NeedsKernel:
            pass
        if any(map(item.is_a, _NOT_SOLID)):
            return []
        if not item.is_a("IfcGeometricRepresentationItem"):
            raise Unreadable(f"has a body that holds an {kind}")
        mesh = self._kernel.mesh(item)
        _limit_faces(mesh.faces)
        return [Solid(mesh)]

    def _extrusion(self, item: Entity) -> list[Solid]:
        get = item.get_argument
        swept, position, along, length = get(0), self.placements.axes(get(1)), direction(get(2)), get(3) * self._mm
        sweep = scaled(unit(along), length) if along else ZERO
        if abs(sweep[2]) < 1e-3:
            raise Unreadable("has an extrusion with no depth")
        solids = []
        for area in swept.Profiles if swept.is_a() == "IfcCompositeProfileDef" else (swept,):
            if (key := area.id()) not in self._profiles:
                self._profiles[key] = read_profile(area, self.placements)
            profile, inner = self._profiles[key]
            x, y, _, origin = position.holding(inner)
            solids.append(Solid(Prism(profile, Frame(x, y, position.turn(sweep), origin))))
        return solids

    def _mapped(self, item: Entity, depth: int) -> list[Solid]:
        source = item.get_argument(0)
        key = source.id()
        if key not in self._maps:
            items = source.get_argument(1).get_argument(3)
            solids = [solid for inner in items for solid in self._solids(inner, depth + 1)]
            _limit_solids(len(solids))
            self._maps[key] = solids
        frame = self.placements.operator(item.get_argument(1)).holding(self.placements.axes(source.get_argument(0)))
        return [solid.placed(frame) for solid in self._maps[key]]

    def _boolean(self, item: Entity, depth: int) -> list[Solid]:
        """Exporters chain one cut after another by the hundred, so the chain is walked, not nested."""
        tools = []
        while item.is_a() in _BOOLEANS and item.get_argument(0) == "DIFFERENCE":
            tools.append(item.get_argument(2))
            item = item.get_argument(1)
            if len(tools) > MAX_SOLIDS:
                raise Unreadable(f"has a chain of cuts that is cyclic or over {MAX_SOLIDS:,} long")
        if not tools:
            raise NeedsKernel
        solids = self._solids(item, depth + 1)
        for tool in reversed(tools):
            if tool.is_a() in _HALF_SPACES:
                solids = [left for solid in solids if (left := self._clip(solid, tool))]
            else:
                cuts = tuple(self._solids(tool, depth + 1))
                solids = [Solid(solid.stock, solid.cuts + cuts) for solid in solids]
        return solids

    def _clip(self, solid: Solid, half_space: Entity) -> Solid | None:
        get = half_space.get_argument
        if get(0).is_a() != "IfcPlane":
            raise NeedsKernel
        surface = self.placements.axes(get(0).get_argument(0))
        # With the agreement flag set, the normal points away from the half-space, at what stays.
        outward = scaled(surface.z, -1.0) if get(1) else surface.z
        if half_space.is_a() == "IfcPolygonalBoundedHalfSpace":
            beyond = self._clipped(solid.stock, surface.origin, scaled(outward, -1.0))
            if beyond is None:
                return solid
            if fence := _fence(beyond, read_ring(get(3), self._mm), self.placements.axes(get(2))):
                tool = self._clipped(fence, surface.origin, scaled(outward, -1.0))
                return Solid(solid.stock, (*solid.cuts, Solid(tool))) if tool else solid
        stock = self._clipped(solid.stock, surface.origin, outward)
        return Solid(stock, solid.cuts) if stock else None

    def _face_set(self, item: Entity) -> Mesh:
        get = item.get_argument
        faces: tuple[Face, ...]
        if item.is_a() == "IfcTriangulatedFaceSet":
            faces, lookup = tuple(zip(_limit_faces(get(3)), strict=True)), get(4)
        else:
            faces, lookup = tuple(map(_indexed_face, _limit_faces(get(2)))), get(3)
        return self._indexed_mesh(get(0).get_argument(0), faces, lookup, self._mm)

    def _shells(self, shells: Iterable[Entity]) -> Mesh:
        faces = _limit_faces([face for shell in shells for face in shell.get_argument(0)])
        return welded([self._rings(face) for face in faces])

    def _rings(self, face: Entity) -> list[list[Vector]]:
        bounds = sorted(face.get_argument(0), key=lambda bound: bound.is_a() != "IfcFaceOuterBound")
        loops = [bound.get_argument(0) for bound in bounds]
        if any(loop.is_a() != "IfcPolyLoop" for loop in loops):
            raise NeedsKernel
        return [[self.placements.point(point) for point in loop.get_argument(0)] for loop in loops]


def _fence(beyond: Prism | Mesh, boundary: Ring, position: Frame) -> Prism | None:
    """The prism that bounds a half-space, or None if it takes in all of the solid that is beyond the plane."""
    xs, ys, zs = ([level - dot(axis, position.origin) for level in beyond.levels(axis)] for axis in position[:3])
    shadow = shapely.multipoints(list(zip(xs, ys, strict=True))).convex_hull
    if polygon([boundary]).buffer(0.1, join_style="mitre").covers(shadow):
        return None
    start = moved(position.origin, position.z, min(zs) - 1000)
    return Prism((boundary,), Frame(position.x, position.y, scaled(position.z, max(zs) - min(zs) + 2000), start))


def _indexed_mesh(
    points: tuple[Vector, ...], faces: tuple[Face, ...], lookup: tuple[int, ...] | None, mm: float
) -> Mesh:
    at = dict(enumerate([(x * mm, y * mm, z * mm) for x, y, z in points], 1))
    if lookup:
        at = {number: at[target] for number, target in enumerate(lookup, 1)}
    return welded([[[at[number] for number in ring] for ring in face] for face in faces])


def _indexed_face(face: Entity) -> Face:
    outer = face.get_argument(0)
    return (outer,) if face.is_a() == "IfcIndexedPolygonalFace" else (outer, *face.get_argument(1))


def _limit_faces(faces: Sequence[Entity]) -> Sequence[Entity]:
    if len(faces) > MAX_FACES:
        raise Unreadable(f"has a mesh of over {MAX_FACES:,} faces, which is the limit")
    return faces


def _limit_solids(count: int) -> None:
    if count > MAX_SOLIDS:
        raise Unreadable(f"has over {MAX_SOLIDS:,} solids, which is the limit")
