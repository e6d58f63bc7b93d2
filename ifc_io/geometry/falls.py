"""Slabs with a layer that is laid to falls. They lie in the plane of their structure, and not in that of their top."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from engine.model.shapes import Vector
from ifc_io.geometry.leaves import NOT_FLAT, SAME_LEVEL, Leaf, goes_through, leaves_of
from ifc_io.geometry.sections import NOTHING, Area, common, face_areas, polygonal, section, united, without
from ifc_io.geometry.solids import Face, Facet, Mesh, Solid, area_vector, directions, extent, size_along
from ifc_io.geometry.vectors import PARALLEL, Frame, Z, dot, plane, unit

_STEEPEST_FALL = 0.97
"""The cosine of 14°."""
_THINNEST_BASE = 40.0
_MOST_FACES = 4000


def has_falls(facing: Sequence[tuple[float, Vector]]) -> bool:
    """Whether two of the ways that much of a surface faces are nearly the same."""
    ways = [way for area, way in facing[:8] if area > facing[0][0] / 50 and way[2] > 0.5]
    return any(dot(a, b) > _STEEPEST_FALL for a, b in combinations(ways, 2))


def leaves_to_falls(solids: Sequence[Solid], facets: Sequence[list[Facet]]) -> list[tuple[int, Leaf]]:
    """Each solid as a leaf in the plane of the lowest even one; empty unless all that slopes overlies that."""
    if sum(map(len, facets)) > _MOST_FACES or not all(facets):
        return []
    if len(solids) == 1:
        return [(0, leaf) for leaf in _wedge(solids[0], facets[0])]
    normals = dict(enumerate(map(_even_normal, facets)))
    bases = [
        (i, normal) for i, normal in normals.items() if normal and size_along([solids[i]], normal) >= _THINNEST_BASE
    ]
    if not (bases := [(i, normal) for i, normal in bases if normal[2] > 0.5]):
        return []
    first, normal = min(bases, key=lambda base: sum(extent([solids[base[0]]], Z)))
    axes = plane(normal)
    even = [i for i, own in normals.items() if own and dot(own, normal) > PARALLEL]
    leaves = [(i, leaf) for i in even for leaf in leaves_of(solids[i], facets[i], normal)]
    if not leaves or any(leaf.axes.z != normal for _, leaf in leaves):
        return []
    bed = polygonal(united([leaf.outline for _, leaf in leaves]).convex_hull)
    uneven = [(i, _uneven(solids[i], facets[i], axes)) for i in normals if i not in even]
    uneven = [(i, leaf) for i, leaf in uneven if not leaf.outline.is_empty]
    if any(common(leaf.outline, bed).area < leaf.outline.area / 2 for _, leaf in uneven):
        return []
    ranges = {i: extent([solid], normal) for i, solid in enumerate(solids)}
    for sense in (1, -1):
        beyond = [(i, leaf) for i, leaf in uneven if sense * (sum(ranges[i]) - sum(ranges[first])) > 0]
        leaves = _stacked(leaves, beyond, {i: sorted(sense * at for at in own) for i, own in ranges.items()}, sense)
    return leaves if len({i for i, _ in leaves}) == len(even) + len(uneven) else []


def least_thickness(solid: Solid, leaf: Leaf) -> float:
    """Of a leaf with a flat underside. It is zero where an opening leaves a part of the thickness."""
    mesh, normal = solid.stock.mesh(), leaf.axes.z
    if not all(goes_through(cut, normal, leaf.low, leaf.high) for cut in solid.cuts):
        return 0.0
    heights = [level - leaf.low for level in mesh.levels(normal)]
    faces = ([heights[index] for index in face[0]] for face in _seen_faces(mesh, normal))
    return min((min(face) for face in faces if max(face) > SAME_LEVEL), default=0.0)


def _wedge(solid: Solid, facets: list[Facet]) -> list[Leaf]:
    """One solid for all layers, if it has a flat underside and a top that slopes all over."""
    for _, way in directions(facets)[:8]:
        low, high = extent([solid], way)
        flat = [(dot(at, way), area) for area, normal, at in facets if abs(dot(normal, way)) > PARALLEL]
        under, others = (sum(area for at, area in flat if (at < low + SAME_LEVEL) == side) for side in (True, False))
        shadow = _shadow(Solid(solid.stock), plane(way), low) if way[2] > 0.5 and under > 2 * others else NOTHING
        if under > 0.98 * shadow.area > 0:
            return [Leaf(plane(way), low, high, _shadow(solid, plane(way), low + 1), NOT_FLAT)]
    return []


def _even_normal(facets: list[Facet]) -> Vector | None:
    """The way that a solid faces, unless it tapers or is folded."""
    (largest, normal), *others = directions(facets)
    return normal if sum(area for area, way in others if dot(way, normal) > _STEEPEST_FALL) < largest / 10 else None


def _uneven(solid: Solid, facets: list[Facet], axes: Frame) -> Leaf:
    """A wedge on a flat face is as thick as its thickest place, and a sloping sheet as it is in its middle."""
    low, high = extent([solid], axes.z)
    outline = _shadow(solid, axes, (low + high) / 2)
    if sum(facet.area for facet in facets if abs(dot(facet.normal, axes.z)) > PARALLEL) < outline.area / 2:
        slice_ = section(Solid(solid.stock), Frame(axes.x, axes.z, axes.y), outline.representative_point().y)
        high = low + slice_.area / (slice_.bounds[2] - slice_.bounds[0]) if slice_.area else high
    return Leaf(axes, low, high, outline, NOT_FLAT)


def _stacked(
    leaves: list[tuple[int, Leaf]], uneven: list[tuple[int, Leaf]], ranges: dict[int, list[float]], sense: int
) -> list[tuple[int, Leaf]]:
    """With the uneven leaves of one side, and all that lies beyond them, in courses that follow each other."""
    if not uneven:
        return leaves
    level = min(ranges[i][0] for i, _ in uneven)
    kept = [(i, leaf) for i, leaf in leaves if ranges[i][0] < level + SAME_LEVEL]
    lifted = [(i, leaf) for i, leaf in leaves if ranges[i][0] >= level + SAME_LEVEL]
    courses: list[list[tuple[int, Leaf]]] = []
    covered: list[Area] = []
    for index, leaf in sorted(uneven + lifted, key=lambda entry: ranges[entry[0]][::-1]):
        under = (n for n, area in enumerate(covered, 1) if common(area, leaf.outline).area > leaf.outline.area / 10)
        if (place := max(under, default=0)) == len(courses):
            courses.append([])
            covered.append(NOTHING)
        courses[place].append((index, leaf))
        covered[place] = united([covered[place], leaf.outline])
    for course in courses:
        start, level = level, level + max(leaf.thickness for _, leaf in course)
        low, high = sorted((sense * start, sense * level))
        kept += [(index, leaf._replace(low=low, high=high)) for index, leaf in course]
    return kept


def _shadow(solid: Solid, axes: Frame, level: float) -> Area:
    """The solid as seen square on to the plane, less its cuts at one level."""
    mesh = solid.stock.mesh()
    area = united(face_areas(mesh, _seen_faces(mesh, axes.z), axes) or [NOTHING])
    for cut in solid.cuts:
        area = without(area, section(cut, axes, level))
    return area


def _seen_faces(mesh: Mesh, normal: Vector) -> list[Face]:
    """All but its edges."""
    vectors = ((face, area_vector(mesh.points, face[0])) for face in mesh.faces)
    return [face for face, vector in vectors if any(vector) and abs(dot(unit(vector), normal)) > 0.5]
