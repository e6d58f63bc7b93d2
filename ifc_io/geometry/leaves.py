"""One solid as a flat leaf: its two faces and its outline midway between them. A folded one gives several."""

from __future__ import annotations

import math
from itertools import combinations
from typing import NamedTuple

from engine.model.messages import SILENT, Message, say
from engine.model.shapes import Joint, Vector
from ifc_io.geometry.recesses import less_recesses
from ifc_io.geometry.sections import (
    NOTHING,
    Area,
    common,
    face_areas,
    opened,
    pieces,
    polygon,
    section,
    united,
    without,
)
from ifc_io.geometry.solids import Facet, Mesh, Solid, directions
from ifc_io.geometry.vectors import PARALLEL, Frame, dot, plane

SAME_LEVEL = 0.6
"""Faces less than this apart, in mm, lie in one plane."""
THICKEST = 800.0
NOT_FLAT = say("element.not_flat", "is curved or folded, or its thickness varies")
HOLLOWED = say("element.hollowed", "is hollow or recessed, so its thickness varies")

_EDGE_ZONE = 150.0
"""Rebates and bevels lie within this of an edge, or within one and a half thicknesses."""
_LARGEST_DEEP_POCKET = 600.0 * 600.0
"""One that passes the mid-plane is a hole in the outline. A larger one is a hollow or a step."""


class Leaf(NamedTuple):
    axes: Frame
    low: float
    high: float
    outline: Area
    problem: Message = SILENT
    undercut: Area = NOTHING
    joints: tuple[Joint, ...] = ()

    @property
    def thickness(self) -> float:
        return self.high - self.low

    @property
    def skin(self) -> float:
        """The depth under a face to which a recess does not count."""
        return min(max(2.0, 0.03 * self.thickness), self.thickness / 4)

    @property
    def edge_zone(self) -> float:
        return max(_EDGE_ZONE, 1.5 * self.thickness)


def leaves_of(solid: Solid, facets: list[Facet], normal: Vector) -> list[Leaf]:
    """The solid as one leaf that faces `normal`; failing that as several; failing that as one with a problem."""
    leaf = _leaf(solid, facets, plane(normal))
    if leaf.problem and (unfolded := _unfolded(solid, facets)):
        return unfolded
    return [] if leaf.outline.is_empty else [leaf]


def is_faceted_curve(normals: list[Vector]) -> bool:
    """Many planes, some at a slight angle to each other: a vault or a round wall, not a hipped roof."""
    return len(normals) > 4 and any(0.94 < abs(dot(a, b)) < PARALLEL for a, b in combinations(normals, 2))


def _leaf(solid: Solid, facets: list[Facet], axes: Frame) -> Leaf:
    levels = solid.stock.levels(axes.z)
    bottom, top = min(levels), max(levels)
    faces = _face_levels(facets, axes.z)
    largest = max((area for _, area in faces), default=0.0)
    main = [level for level, area in faces if area >= largest / 4]
    low, high = (main[0], main[-1]) if len(main) > 1 else (bottom, top)
    middle = (low + high) / 2
    plain = (
        len(faces) == 2
        and min(faces[0][1], faces[1][1]) > 0.8 * largest
        and all(abs(level - low) < SAME_LEVEL or abs(level - high) < SAME_LEVEL for level in levels)
    )
    if plain and all(goes_through(cut, axes.z, low, high) for cut in solid.cuts):
        return Leaf(axes, low, high, section(solid, axes, middle))
    leaf = Leaf(axes, low, high, _middle_section(solid, axes, middle, levels))
    skin = leaf.skin
    skins = [section(solid, axes, low + skin), section(solid, axes, high - skin)]
    beyond = [section(solid, axes, level) for level in (low - skin, high + skin) if bottom < level < top]
    if max(low - bottom, top - high) <= max(2 * _EDGE_ZONE, leaf.thickness) and _is_even(leaf, skins, beyond):
        undercut = opened(without(united([leaf.outline, *skins]), section(solid, axes, low + leaf.thickness / 5)))
        return _recessed(solid, leaf._replace(undercut=undercut))
    problem = HOLLOWED if len(main) > 1 and max(low - bottom, top - high) < SAME_LEVEL else NOT_FLAT
    return leaf._replace(outline=max(leaf.outline, *skins, key=lambda area: round(area.area, -2)), problem=problem)


def _recessed(solid: Solid, leaf: Leaf) -> Leaf:
    core = leaf.low + leaf.skin, leaf.high - leaf.skin
    outline = less_recesses(solid, leaf.axes, core, leaf.outline, leaf.edge_zone)
    return leaf._replace(problem=HOLLOWED) if outline is None else leaf._replace(outline=outline)


def _middle_section(solid: Solid, axes: Frame, middle: float, levels: list[float]) -> Area:
    """A half lap has a face in the mid-plane itself. The outline then takes in the lap, on whichever side it is."""
    corners = levels + [level for cut in solid.cuts for level in cut.stock.levels(axes.z)]
    offsets = (-SAME_LEVEL, SAME_LEVEL) if any(abs(level - middle) < SAME_LEVEL for level in corners) else (0.0,)
    return united([section(solid, axes, middle + offset) for offset in offsets])


def _face_levels(facets: list[Facet], normal: Vector) -> list[tuple[float, float]]:
    """The planes that face `normal`, from the lowest up: level and area."""
    parallel = [(dot(point, normal), area) for area, facing, point in facets if abs(dot(facing, normal)) > PARALLEL]
    planes: list[tuple[float, float]] = []
    for level, area in sorted(parallel):
        if planes and level - planes[-1][0] < SAME_LEVEL:
            last, known = planes[-1]
            planes[-1] = (level if area > known else last, known + area)
        else:
            planes.append((level, area))
    return planes


def goes_through(cut: Solid, normal: Vector, low: float, high: float) -> bool:
    """Whether a cut leaves the thickness as it is: no corner of it is inside, and no face of it grazes."""
    if cut.cuts or any(low + SAME_LEVEL < level < high - SAME_LEVEL for level in cut.stock.levels(normal)):
        return False
    return not any(0.87 < abs(dot(facet.normal, normal)) < PARALLEL for facet in cut.stock.facets())


def _is_even(leaf: Leaf, skins: list[Area], beyond: list[Area]) -> bool:
    """Whether, away from its edges, the leaf is solid midway, has much the same faces, and nothing broad on them."""
    sections = [leaf.outline, *skins]
    whole = united(sections)
    if min(area.area for area in sections) <= 0.4 * whole.area:
        return False
    if any(not area.buffer(-_EDGE_ZONE, join_style="mitre").is_empty for area in beyond):
        return False
    inner = whole.buffer(-leaf.edge_zone, join_style="mitre")
    return all(piece.area < _LARGEST_DEEP_POCKET for piece in pieces(without(inner, leaf.outline)))


def _unfolded(solid: Solid, facets: list[Facet]) -> list[Leaf]:
    """The leaves of a gable roof or an L-shaped wall, if pairs of parallel faces make up the solid."""
    mesh, surface = solid.stock.mesh(), sum(facet.area for facet in facets)
    pairs = []
    for area, normal in directions(facets)[:16]:
        if area > 0.01 * surface:
            pairs += _face_pairs(mesh, [level for level, _ in _face_levels(facets, normal)], plane(normal))
    normals = [leaf.axes.z for leaf, _ in pairs]
    if len(pairs) < 2 or is_faceted_curve(normals):
        return []
    rims = sum(leaf.outline.length * leaf.thickness for leaf, _ in pairs)
    if sum(2 * leaf.outline.area for leaf, _ in pairs) + rims < 0.97 * surface:
        return []
    if any(_overlie(a, b) for (a, _), (b, _) in combinations(pairs, 2)):
        return []
    leaves = []
    for leaf, core in pairs:
        outline = common(section(solid, leaf.axes, (leaf.low + leaf.high) / 2), leaf.outline)
        for other, _ in pairs:
            if abs(dot(other.axes.z, leaf.axes.z)) < PARALLEL:
                outline = without(outline, without(_past_fold(leaf, core, other), core))
        if not outline.is_empty:
            leaves.append(_recessed(solid, leaf._replace(outline=outline)))
    return leaves


def _overlie(a: Leaf, b: Leaf) -> bool:
    """Parallel leaves that touch are one plate with a step or a recess in it."""
    return a.axes.z == b.axes.z and min(a.high, b.high) > max(a.low, b.low) - SAME_LEVEL


def _face_pairs(mesh: Mesh, levels: list[float], axes: Frame) -> list[tuple[Leaf, Area]]:
    """Planes that lie over each other as the faces of a leaf do: what either covers, and what both cover."""
    if len(levels) > 32:
        return []
    heights, planes = mesh.levels(axes.z), []
    for level in levels:
        faces = [face for face in mesh.faces if all(abs(heights[i] - level) < 2 * SAME_LEVEL for i in face[0])]
        planes.append((level, united(face_areas(mesh, faces, axes))))
    pairs, taken = [], set[float]()
    for (low, under), (high, over) in sorted(combinations(planes, 2), key=lambda pair: pair[1][0] - pair[0][0]):
        if high - low > THICKEST or {low, high} & taken:
            continue
        core = common(under, over)
        if core.area > 0.6 * max(under.area, over.area) and not core.buffer(low - high).is_empty:
            taken |= {low, high}
            pairs.append((Leaf(axes, low, high, united([under, over])), core))
    return pairs


def _past_fold(leaf: Leaf, core: Area, other: Leaf) -> Area:
    """The band of the leaf's mid-plane that lies in the other leaf, past the line where their mid-planes meet."""
    a, b, c = (dot(axis, other.axes.z) for axis in leaf.axes[:3])
    rest = (other.low + other.high) / 2 - c * (leaf.low + leaf.high) / 2
    p, q = core.centroid.coords[0]
    gap, slope = rest - a * p - b * q, a * a + b * b
    reach = core.length / math.sqrt(slope)
    steps = (gap / slope, (gap + math.copysign(other.thickness, gap)) / slope)
    near, far = ((p + a * step, q + b * step) for step in steps)
    ends = [(near, reach), (near, -reach), (far, -reach), (far, reach)]
    return polygon([[(x - b * along, y + a * along) for (x, y), along in ends]])
