"""A product's body as solids, read straight from its entities where they are simple enough."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

import shapely

from engine.model.messages import say
from engine.model.shapes import Vector
from ifc_io import attributes
from ifc_io.entities import MAX_NESTING, TOO_DEEP, Entity, Unreadable, entities_at, text_at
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
    for shape in entities_at(product, attributes.REPRESENTATION):
        for representation in entities_at(shape, attributes.REPRESENTATIONS):
            name = text_at(representation, attributes.IDENTIFIER).lower()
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
        for item in representation.get_argument(attributes.ITEMS):
            found = self._solids(item, 0)
            solids += found
            items += [item.id()] * len(found)
        _limit_solids(len(solids))
        if not solids:
            return None
        return Body(self.placements.of_object(product.get_argument(attributes.PLACEMENT)), tuple(solids), tuple(items))

    def _solids(self, item: Entity, depth: int) -> list[Solid]:
        self._items_left -= 1
        if depth > MAX_NESTING or self._items_left < 0:
            raise Unreadable(TOO_DEEP)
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
                return [Solid(self._shells([item.get_argument(attributes.SHELLS)]))]
            if kind in ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcFacetedBrepWithVoids"):
                return [Solid(self._shells(entities_at(item, attributes.SHELLS) + entities_at(item, attributes.VOIDS)))]
            if kind == "IfcCsgSolid":
                return self._solids(item.get_argument(attributes.TREE_ROOT), depth + 1)
        except NeedsKernel:
            pass
        if any(map(item.is_a, _NOT_SOLID)):
            return []
        if not item.is_a("IfcGeometricRepresentationItem"):
            raise Unreadable(say("element.misplaced_item", "has a body that holds an {item}", item=kind))
        mesh = self._kernel.mesh(item)
        _limit_faces(mesh.faces)
        return [Solid(mesh)]

    def _extrusion(self, item: Entity) -> list[Solid]:
        get = item.get_argument
        swept, position = get(attributes.SWEPT_AREA), self.placements.axes(get(attributes.SWEEP_POSITION))
        along, length = direction(get(attributes.SWEEP_DIRECTION)), get(attributes.SWEEP_DEPTH) * self._mm
        sweep = scaled(unit(along), length) if along else ZERO
        if abs(sweep[2]) < 1e-3:
            raise Unreadable(say("element.flat_extrusion", "has an extrusion with no depth"))
        solids = []
        for area in swept.Profiles if swept.is_a() == "IfcCompositeProfileDef" else (swept,):
            if (key := area.id()) not in self._profiles:
                self._profiles[key] = read_profile(area, self.placements)
            profile, inner = self._profiles[key]
            x, y, _, origin = position.holding(inner)
            solids.append(Solid(Prism(profile, Frame(x, y, position.turn(sweep), origin))))
        return solids

    def _mapped(self, item: Entity, depth: int) -> list[Solid]:
        source = item.get_argument(attributes.MAPPING_SOURCE)
        key = source.id()
        if key not in self._maps:
            items = source.get_argument(attributes.MAPPED_SHAPE).get_argument(attributes.ITEMS)
            solids = [solid for inner in items for solid in self._solids(inner, depth + 1)]
            _limit_solids(len(solids))
            self._maps[key] = solids
        target = self.placements.operator(item.get_argument(attributes.MAPPING_TARGET))
        frame = target.holding(self.placements.axes(source.get_argument(attributes.MAPPING_ORIGIN)))
        return [solid.placed(frame) for solid in self._maps[key]]

    def _boolean(self, item: Entity, depth: int) -> list[Solid]:
        """Exporters chain one cut after another by the hundred, so the chain is walked, not nested."""
        tools = []
        while item.is_a() in _BOOLEANS and item.get_argument(attributes.OPERATION) == "DIFFERENCE":
            tools.append(item.get_argument(attributes.SECOND_OPERAND))
            item = item.get_argument(attributes.FIRST_OPERAND)
            if len(tools) > MAX_SOLIDS:
                text = "has a chain of cuts that is cyclic or over {most:,} long"
                raise Unreadable(say("element.long_chain_of_cuts", text, most=MAX_SOLIDS))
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
        plane = get(attributes.BASE_SURFACE)
        if plane.is_a() != "IfcPlane":
            raise NeedsKernel
        surface = self.placements.axes(plane.get_argument(attributes.PLANE_POSITION))
        # With the agreement flag set, the normal points away from the half-space, at what stays.
        outward = scaled(surface.z, -1.0) if get(attributes.AGREEMENT) else surface.z
        if half_space.is_a() == "IfcPolygonalBoundedHalfSpace":
            beyond = self._clipped(solid.stock, surface.origin, scaled(outward, -1.0))
            if beyond is None:
                return solid
            boundary = read_ring(get(attributes.BOUNDARY), self._mm)
            if fence := _fence(beyond, boundary, self.placements.axes(get(attributes.BOUNDARY_POSITION))):
                tool = self._clipped(fence, surface.origin, scaled(outward, -1.0))
                return Solid(solid.stock, (*solid.cuts, Solid(tool))) if tool else solid
        stock = self._clipped(solid.stock, surface.origin, outward)
        return Solid(stock, solid.cuts) if stock else None

    def _face_set(self, item: Entity) -> Mesh:
        get = item.get_argument
        faces: tuple[Face, ...]
        if item.is_a() == "IfcTriangulatedFaceSet":
            faces = tuple(zip(_limit_faces(get(attributes.TRIANGLES)), strict=True))
            lookup = get(attributes.TRIANGLE_LOOKUP)
        else:
            faces = tuple(map(_indexed_face, _limit_faces(get(attributes.POLYGONS))))
            lookup = get(attributes.POLYGON_LOOKUP)
        return self._indexed_mesh(get(attributes.POINTS).get_argument(attributes.COORDINATES), faces, lookup, self._mm)

    def _shells(self, shells: Iterable[Entity]) -> Mesh:
        faces = _limit_faces([face for shell in shells for face in shell.get_argument(attributes.FACES)])
        return welded([self._rings(face) for face in faces])

    def _rings(self, face: Entity) -> list[list[Vector]]:
        bounds = sorted(face.get_argument(attributes.BOUNDS), key=lambda bound: bound.is_a() != "IfcFaceOuterBound")
        loops = [bound.get_argument(attributes.LOOP) for bound in bounds]
        if any(loop.is_a() != "IfcPolyLoop" for loop in loops):
            raise NeedsKernel
        return [[self.placements.point(point) for point in loop.get_argument(attributes.POINTS)] for loop in loops]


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
    outer = face.get_argument(attributes.OUTER_INDICES)
    inner = () if face.is_a() == "IfcIndexedPolygonalFace" else face.get_argument(attributes.INNER_INDICES)
    return (outer, *inner)


def _limit_faces(faces: Sequence[Entity]) -> Sequence[Entity]:
    if len(faces) > MAX_FACES:
        text = "has a mesh of over {most:,} faces, which is the limit"
        raise Unreadable(say("element.too_many_faces", text, most=MAX_FACES))
    return faces


def _limit_solids(count: int) -> None:
    if count > MAX_SOLIDS:
        text = "has over {most:,} solids, which is the limit"
        raise Unreadable(say("element.too_many_solids", text, most=MAX_SOLIDS))
