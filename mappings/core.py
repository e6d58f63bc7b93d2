"""A composite's structure, apart from the insulation and linings that overlap it or are laid to falls on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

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


def _through(plies: Sequence[Plate], seen_from: Plate) -> list[Joint]:
    """The joints that all the plies have."""
    first, *others = [[_seen(joint, ply, seen_from) for joint in ply.joints] for ply in plies] or [[]]
    return [a for a in first if all(any(_lies_on(a, b) or _lies_on(b, a) for b in own) for own in others)]


def _lies_on(joint: Joint, other: Joint) -> bool:
    """Whether it runs along the other's line, with its middle beside the other."""
    start, end, origin, tip = (complex(*point) for point in (*joint, *other))
    length = abs(tip - origin)
    a, b = ((point - origin) * length / (tip - origin) for point in (start, end))
    return max(abs(a.imag), abs(b.imag)) < _SAME_JOINT and 0 <= (a.real + b.real) / 2 <= length


def _seen(joint: Joint, own: Plate, other: Plate) -> Joint:
    """In the coordinates of another plate."""
    ends = (own.point(*end) for end in joint)
    start, end = (
        (round(_along(at, other.origin, other.u), 2), round(_along(at, other.origin, other.v), 2)) for at in ends
    )
    return start, end


def _along(point: Vector, origin: Vector, axis: Vector) -> float:
    return sum((a - b) * n for a, b, n in zip(point, origin, axis, strict=True))
