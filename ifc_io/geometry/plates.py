"""Leaves put together into plates: side by side into a course, and courses over each other into a build-up."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import shapely

from engine.model.messages import SILENT
from engine.model.shapes import Plate, Vector
from ifc_io.entities import NOTHING_LEFT, Unreadable
from ifc_io.geometry.leaves import SAME_LEVEL, THICKEST, Leaf
from ifc_io.geometry.sections import GRID, NOTHING, Area, common, pieces, polygon, polygonal, united
from ifc_io.geometry.solids import Point
from ifc_io.geometry.vectors import PARALLEL, Frame, Z, cross, dot, snapped, tidy

_SMALLEST_COURSE = 0.25
"""Of the largest course's area. What is smaller is a cleat or a flashing, and adds nothing to the thickness."""
WIDEST_JOINT = 20.0
"""The widest gap, in mm, between panels side by side that still leaves them one outline."""


class Course(NamedTuple):
    """Leaves between the same two planes. `solids` are their indices in the body, the largest leaf's first."""

    leaf: Leaf
    solids: tuple[int, ...]
    areas: tuple[float, ...]


def stacks(leaves: Sequence[tuple[int, Leaf]]) -> list[list[Course]]:
    """The courses that make one plate each, every list with its largest course first."""
    found: list[list[Course]] = []
    for course in _courses(leaves):
        home = next((stack for stack in found if any(_belongs(course.leaf, known.leaf) for known in stack)), None)
        if home is None:
            found.append([course])
        else:
            home.append(course)
    return found


def build_up(stack: list[Course]) -> tuple[list[Course], list[Course]]:
    """The courses that are layers, from the lowest up, and the large ones that found no place among them."""
    layers, left_over = stack[:1], []
    for course in stack[1:]:
        if course.leaf.outline.area < _SMALLEST_COURSE * stack[0].leaf.outline.area:
            continue
        if all(_shared_depth(course.leaf, layer.leaf) < _thinner(course.leaf, layer.leaf) / 2 for layer in layers):
            layers.append(course)
        else:
            left_over.append(course)
    return sorted(layers, key=lambda course: course.leaf.low), left_over


def covering(leaves: Sequence[Leaf]) -> Leaf:
    """The one leaf that takes in several parallel ones."""
    if len(leaves) == 1:
        return leaves[0]
    outline = united(list({leaf.outline.wkb: leaf.outline for leaf in leaves}.values()))
    if len(pieces(outline)) > 1:
        half = WIDEST_JOINT / 2
        outline = polygonal(outline.buffer(half, join_style="mitre").buffer(-half, join_style="mitre"))
    problem = next((leaf.problem for leaf in leaves if leaf.problem), SILENT)
    low, high = min(leaf.low for leaf in leaves), max(leaf.high for leaf in leaves)
    undercuts = [leaf.undercut for leaf in leaves if leaf.undercut is not NOTHING and leaf.low < low + SAME_LEVEL]
    return Leaf(leaves[0].axes, low, high, outline, problem, united(undercuts or [NOTHING]))


def as_plate(leaf: Leaf) -> Plate:
    """With its outline in one form, whatever it was made from: no needless corner, and its box starting at 0, 0."""
    axes = leaf.axes
    shells = [[_corners(ring) for ring in _rings(piece)] for piece in pieces(leaf.outline)]
    shells = [[ring for ring in rings if ring] for rings in shells if rings[0]]
    if not shells:
        raise Unreadable(NOTHING_LEFT)
    if axes.z == Z and (turn := _main_direction([rings[0] for rings in shells])):
        cos, sin = math.cos(turn), math.sin(turn)
        u = tidy((cos, sin, 0.0))
        axes = Frame(u, cross(Z, u), Z)
        shells = [[[(p * cos + q * sin, q * cos - p * sin) for p, q in ring] for ring in rings] for rings in shells]
    left, bottom = (min([point[axis] for rings in shells for point in rings[0]]) for axis in (0, 1))
    areas = [
        polygon([[(snapped(p - left), snapped(q - bottom)) for p, q in ring] for ring in rings]) for rings in shells
    ]
    origin: Vector = axes.turn((left, bottom, (leaf.low + leaf.high) / 2))
    outline: Area = shapely.normalize(united(areas))
    undercut = None
    if leaf.undercut is not NOTHING and not leaf.undercut.is_empty:
        turned = [[dot(old, new) for new in axes[:2]] for old in leaf.axes[:2]]
        undercut = shapely.transform(leaf.undercut, lambda points: points @ turned - (left, bottom))

    def seen(point: Point) -> Point:
        at = leaf.axes.turn((*point, 0.0))
        return snapped(dot(at, axes.x) - left), snapped(dot(at, axes.y) - bottom)

    joints = tuple(sorted((min(ends), max(ends)) for ends in ((seen(a), seen(b)) for a, b in leaf.joints)))
    return Plate(origin, axes.x, axes.y, axes.z, outline, snapped(leaf.thickness), undercut, joints)


def _courses(leaves: Sequence[tuple[int, Leaf]]) -> list[Course]:
    groups: list[list[tuple[int, Leaf]]] = []
    for index, leaf in sorted(leaves, key=lambda entry: -entry[1].outline.area):
        home = next((group for group in groups if _same_planes(group[0][1], leaf)), None)
        if home is None:
            groups.append([(index, leaf)])
        else:
            home.append((index, leaf))
    courses = [
        Course(
            covering([leaf for _, leaf in group]),
            tuple(index for index, _ in group),
            tuple(leaf.outline.area for _, leaf in group),
        )
        for group in groups
    ]
    return sorted(courses, key=lambda course: (-round(course.leaf.outline.area, -3), -course.leaf.thickness))


def _same_planes(a: Leaf, b: Leaf) -> bool:
    return a.axes.z == b.axes.z and abs(a.low - b.low) < SAME_LEVEL and abs(a.high - b.high) < SAME_LEVEL


def _belongs(leaf: Leaf, larger: Leaf) -> bool:
    """Whether a leaf lies on a larger one, or is set into it."""
    if dot(leaf.axes.z, larger.axes.z) < PARALLEL or _shared_depth(leaf, larger) < -THICKEST / 2:
        return False
    is_small_insert = _shared_depth(leaf, larger) > 0 and leaf.outline.area < 0.05 * larger.outline.area
    return is_small_insert or common(leaf.outline, polygonal(larger.outline.convex_hull)).area > leaf.outline.area / 2


def _shared_depth(a: Leaf, b: Leaf) -> float:
    return min(a.high, b.high) - max(a.low, b.low)


def _thinner(a: Leaf, b: Leaf) -> float:
    return min(a.thickness, b.thickness)


def _rings(piece: shapely.Polygon) -> list[list[Point]]:
    rings = shapely.get_rings(piece) if shapely.get_num_interior_rings(piece) else [piece]
    return [shapely.get_coordinates(ring).tolist()[:-1] for ring in rings]


def _corners(ring: list[Point]) -> list[Point]:
    """The ring without points on its straight edges and without spikes; empty if it is only a sliver."""
    while len(ring) > 2:
        kept: list[Point] = []
        for index, (p, q) in enumerate(ring, 1):
            a, b = kept[-1] if kept else ring[-1]
            c, d = ring[index] if index < len(ring) else (kept or ring)[0]
            longest = max(math.hypot(c - a, d - b), math.hypot(p - a, q - b))
            if abs((p - a) * (d - b) - (q - b) * (c - a)) > 3 * GRID * longest:
                kept.append((p, q))
        if len(kept) == len(ring):
            return kept
        ring = kept
    return []


def _main_direction(rings: list[list[Point]]) -> float:
    """The angle, within 45° of the x axis, that most of the edges run along or square to."""
    edges: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for ring in rings:
        for (a, b), (p, q) in zip(ring, ring[1:] + ring[:1], strict=True):
            angle = (math.atan2(q - b, p - a) + 0.78) % (math.pi / 2) - 0.78
            edges[round(angle * 500)].append((math.hypot(p - a, q - b), angle))
    angle = max(max(edges.values(), key=lambda group: sum(length for length, _ in group)))[1]
    return angle if abs(angle) > 2e-5 else 0.0
