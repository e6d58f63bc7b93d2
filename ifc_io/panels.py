"""The joints of a whole that is read by its own body, from the panels that it also holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.model.shapes import Joint, Plate, Vector
from ifc_io.elements import Element
from ifc_io.geometry.forms import Form
from ifc_io.geometry.vectors import dot, moved

_PARALLEL = 0.999


def with_joints_of(whole: Element, panels: Sequence[Form]) -> Element:
    """Where their layers differ in their joints, it gets a course for each, since only the structure's count."""
    plate = whole.shape
    if not isinstance(plate, Plate):
        return whole
    shapes = (shape for form in panels for shape in form.courses or (form.shape,))
    layers = [shape for shape in shapes if isinstance(shape, Plate) and _lies_in(shape, plate)]
    if not any(layer.joints for layer in layers):
        return whole
    if whole.courses:
        return whole._replace(courses=tuple(_jointed(course, layers) for course in whole.courses))
    if len(layers) == 1:
        return whole._replace(shape=_jointed(plate, layers))
    courses = (
        replace(plate, origin=plate.point(0.0, 0.0, _offset(layer.origin, plate)), thickness=layer.thickness)
        for layer in layers
    )
    return whole._replace(courses=tuple(_jointed(a, [b]) for a, b in zip(courses, layers, strict=True)))


def _offset(point: Vector, plate: Plate) -> float:
    return dot(moved(point, plate.origin, -1.0), plate.normal)


def _lies_in(layer: Plate, plate: Plate) -> bool:
    """Whether they are parallel, and the thinner one's mid-plane lies in the other."""
    is_parallel = abs(dot(layer.normal, plate.normal)) > _PARALLEL
    return is_parallel and abs(_offset(layer.origin, plate)) < max(layer.thickness, plate.thickness) / 2


def _jointed(plate: Plate, layers: Sequence[Plate]) -> Plate:
    joints = [_seen(joint, layer, plate) for layer in layers if _lies_in(layer, plate) for joint in layer.joints]
    return replace(plate, joints=tuple(dict.fromkeys((*plate.joints, *joints))))


def _seen(joint: Joint, own: Plate, other: Plate) -> Joint:
    ends = np.subtract([own.point(*end) for end in joint], other.origin) @ np.transpose((other.u, other.v))
    (u_0, v_0), (u_1, v_1) = ends.round(2).tolist()
    return (u_0, v_0), (u_1, v_1)
