"""A composite's structure, apart from the insulation and linings that overlap it or are laid to falls on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from engine.model.members import Leaf
from engine.model.messages import SILENT
from engine.model.shapes import Joint, Plate, Vector
from ifc_io.elements import Element
from mappings.recognition.names import NameReader

_THINNEST_FALLS = 40.0
_SAME_JOINT = 100.0
"""mm. Joints of neighbouring plies that are nearer to each other are one lapped joint."""


def with_outline_of_core(whole: Plate, courses: Sequence[Plate], leaves: Sequence[Leaf]) -> Plate:
    """Still as thick as the whole. A leaf is as large as its largest ply, and of several the smallest counts.

    It has the joints that go through all plies of any leaf.
    """

    def offset(course: Plate) -> float:
        return _along(course.origin, whole.origin, whole.normal)

    def area(course: Plate) -> float:
        return course.outline.area

    plies = [[course for course in courses if abs(offset(course) - at) < size / 2] for at, size in leaves]
    core = min((max(own, key=area) for own in plies if own), key=area, default=whole)
    joints = tuple(dict.fromkeys(joint for own in plies or [list(courses)] for joint in _through(own, core)))
    return replace(core, origin=core.point(0.0, 0.0, -offset(core)), thickness=whole.thickness, joints=joints)


def with_falls_apart(element: Element, reader: NameReader) -> Element:
    """Without its problem, where all that is uneven is a finish or a topping."""
    if not element.uneven_layers and not element.least_thickness:
        return element
    readings = [reader.read(layer.material) for layer in element.layers]
    substances = [each.material.substance if each.material and not each.says_clt else "" for each in readings]
    may_vary = [i for i, substance in enumerate(substances) if substance in ("finish", "concrete")]
    if element.uneven_layers:
        return element._replace(problem=SILENT) if set(element.uneven_layers) <= set(may_vary) else element
    sizes = [layer.thickness or 0.0 for layer in element.layers]
    if not may_vary or len(sizes) < 2 or not any(sizes) or not isinstance(element.shape, Plate):
        return element
    at = max(may_vary, key=lambda i: (substances[i] == "finish" and sizes[i] >= _THINNEST_FALLS, sizes[i]))
    rest = sum(sizes) - sizes[at]
    if rest > element.least_thickness + 1:
        return element
    layers = list(element.layers)
    layers[at] = layers[at]._replace(thickness=element.shape.thickness - rest)
    along = element.layers_along_normal
    if along is None:  # The falls lie on the structure.
        along = at > max((i for i in range(len(sizes)) if i not in may_vary), key=sizes.__getitem__, default=-1)
    return element._replace(layers=tuple(layers), layers_along_normal=along, problem=SILENT)


def _through(plies: Sequence[Plate], seen_from: Plate) -> Iterator[Joint]:
    """The stretches of joint that all the plies have."""
    if not plies or not all(ply.joints for ply in plies):
        return
    first, *others = ([_seen(joint, ply, seen_from) for joint in ply.joints] for ply in plies)
    zones = [shapely.multilinestrings(own).buffer(_SAME_JOINT) for own in others]
    for joint in first:
        shared = shapely.intersection_all([shapely.linestrings(joint), *zones])
        for line in shapely.get_parts(shared):
            if not zones or line.length > 3 * _SAME_JOINT:
                yield line.coords[0], line.coords[-1]


def _seen(joint: Joint, own: Plate, other: Plate) -> Joint:
    """In the coordinates of another plate."""
    ends = (own.point(*end) for end in joint)
    start, end = (
        (round(_along(at, other.origin, other.u), 2), round(_along(at, other.origin, other.v), 2)) for at in ends
    )
    return start, end


def _along(point: Vector, origin: Vector, axis: Vector) -> float:
    return sum((a - b) * n for a, b, n in zip(point, origin, axis, strict=True))
