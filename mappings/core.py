"""The outline of a composite's structure, which its insulation and linings may overlap."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from engine.model.members import Leaf
from engine.model.shapes import Plate


def with_outline_of_core(whole: Plate, courses: Sequence[Plate], leaves: Sequence[Leaf]) -> Plate:
    """Still as thick as the whole. A leaf is as large as its largest ply, and of several the smallest counts."""

    def offset(course: Plate) -> float:
        return sum((a - b) * n for a, b, n in zip(course.origin, whole.origin, whole.normal, strict=True))

    def area(course: Plate) -> float:
        return course.outline.area

    plies = ([course for course in courses if abs(offset(course) - at) < size / 2] for at, size in leaves)
    core = min((max(own, key=area) for own in plies if own), key=area, default=whole)
    return replace(core, origin=core.point(0.0, 0.0, -offset(core)), thickness=whole.thickness)
