"""Turns members into bodies, and decides which of them may hold others up."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.loadpath.bodies import Beam, Column, Prop, Slab, Wall
from engine.loadpath.elevation import Edge, Elevation
from engine.loadpath.limits import steadied
from engine.loadpath.plan import Axis, Outline, rings_of
from engine.model.members import Leaf, Member
from engine.model.shapes import Bar, Plate


class Structure(NamedTuple):
    slabs: list[Slab]
    finishes: list[Slab]
    walls: list[Wall]
    beams: list[Beam]
    columns: list[Column]
    shapeless: list[Member]
    """Those whose shape cannot act in their role."""

    @classmethod
    def of(cls, members: Sequence[Member]) -> Structure:
        structure = cls([], [], [], [], [], [])
        marked = any(m.role == "wall" and m.load_bearing and "load_bearing" not in m.inputs for m in members)
        for member in members:
            if not structure._add(member, marked):
                structure.shapeless.append(member)
        return structure

    def props(self) -> list[Prop]:
        return [*self.walls, *self.beams, *self.columns]

    def _add(self, member: Member, marked: bool) -> bool:
        shape = member.shape
        if isinstance(shape, Bar):
            if not shape.length > 1 or not all(map(math.isfinite, (shape.length, shape.width, shape.depth))):
                return False
            if member.substance == "finish":
                return True
            if member.role == "beam" and math.dist(shape.start[:2], shape.end[:2]) > 0.1 * shape.length:
                self.beams.append(_beam(member, shape))
            else:
                self.columns.append(_column(member, shape))
        elif not 100 < shape.outline.area < math.inf or not math.isfinite(sum(shape.origin) + shape.thickness):
            return False
        elif member.role == "wall" and shape.v[2] > 0.1:
            leaves = _leaves(member, shape, marked)
            self.walls.extend(leaves)
            return bool(leaves)
        elif member.role == "slab" and shape.normal[2] > 0.05:
            slab = slab_of(member, shape)
            (self.slabs if slab.bears or member.checked else self.finishes).append(slab)
        else:
            return False
        return True


def _bears(member: Member, marks_count: bool) -> bool:
    if member.substance == "finish":
        return False
    return member.load_bearing is not False or not (marks_count or "load_bearing" in member.inputs)


def _is_brace(member: Member, bar: Bar) -> bool:
    """A diagonal between 55° and 80° holds the frame square, and no floor up, unless it is marked so."""
    return not member.load_bearing and 0.82 < abs(bar.end[2] - bar.start[2]) / bar.length < 0.985


def _doubtful(member: Member, unmarked: bool) -> bool:
    return "load_bearing" not in member.inputs and (unmarked or member.substance == "unknown")


def slab_of(member: Member, plate: Plate, part: Outline | None = None) -> Slab:
    """All of the plate, or a part of it in plan."""
    rings = rings_of(plate.outline)
    us, vs = zip(*(point for ring in rings for point in ring), strict=True)
    (x, y, z), (ux, uy, _), (vx, vy, vz) = plate.origin, plate.u, plate.v
    rise = plate.thickness / 2 / plate.normal[2]
    levels = z + min(vs) * vz, z + max(vs) * vz
    return Slab(
        member,
        Axis(*plate.point(min(us), (min(vs) + max(vs)) / 2)[:2], ux, uy, max(us) - min(us)),
        (max(vs) - min(vs)) / 2 * plate.normal[2],
        min(levels) - rise,
        max(levels) + rise,
        bears=_bears(member, marks_count=False),
        plate=plate,
        outline=part or Outline([[(x + u * ux + v * vx, y + u * uy + v * vy) for u, v in ring] for ring in rings]),
        thickness=sum(leaf.thickness for leaf in member.leaves) or plate.thickness,
    )


def _leaves(member: Member, plate: Plate, marked: bool) -> list[Wall]:
    rings = rings_of(plate.outline)
    us, vs = zip(*(point for ring in rings for point in ring), strict=True)
    first, z, rise = min(us), plate.origin[2], plate.v[2]
    axis = Axis(*plate.point(first, (min(vs) + max(vs)) / 2)[:2], *plate.u[:2], steadied(max(us) - first))
    seen = tuple([tuple([(steadied(u - first), steadied(z + v * rise)) for u, v in ring]) for ring in rings])
    elevation = Elevation.of(seen, axis.length)
    if not elevation.slices:
        return []
    left = math.copysign(1.0, plate.normal[1] * axis.dx - plate.normal[0] * axis.dy)
    leaves = sorted(Leaf(left * offset, t) for offset, t in member.leaves) or [Leaf(0.0, plate.thickness)]
    between = [(a.offset + a.thickness / 2 + b.offset - b.thickness / 2) / 2 for a, b in pairwise(leaves)]
    faces = pairwise([-plate.thickness / 2, *between, plate.thickness / 2])
    return [
        Wall(
            member,
            axis.shifted(leaf.offset),
            leaf.thickness / 2,
            steadied(z + min(vs) * rise),
            steadied(z + max(vs) * rise),
            bears=_bears(member, marked),
            doubtful=_doubtful(member, unmarked=not member.load_bearing),
            tops=elevation.tops,
            feet=elevation.feet,
            skin=(right_face - leaf.offset, left_face - leaf.offset),
            elevation=elevation,
            share=leaf.thickness / sum(other.thickness for other in leaves),
        )
        for leaf, (right_face, left_face) in zip(leaves, faces, strict=True)
    ]


def _beam(member: Member, bar: Bar) -> Beam:
    (x0, y0, z0), (x1, y1, z1) = bar.start, bar.end
    length = math.hypot(x1 - x0, y1 - y0)
    rise = bar.depth / 2 * bar.length / length
    return Beam(
        member,
        Axis(x0, y0, (x1 - x0) / length, (y1 - y0) / length, length),
        bar.width / 2,
        min(z0, z1) - rise,
        max(z0, z1) + rise,
        bears=_bears(member, marks_count=False) and not _is_brace(member, bar),
        doubtful=_doubtful(member, unmarked=False),
        tops=[Edge(0.0, length, z0 + rise, z1 + rise)],
        feet=[Edge(0.0, length, z0 - rise, z1 - rise)],
        skin=(-bar.width / 2, bar.width / 2),
        bar=bar,
    )


def _column(member: Member, bar: Bar) -> Column:
    """Its axis runs through the section at its head, along the depth."""
    foot, head = sorted((bar.start, bar.end), key=lambda point: point[2])
    size = math.hypot(*bar.up[:2])
    dx, dy = (bar.up[0] / size, bar.up[1] / size) if size > 0.01 else (1.0, 0.0)
    return Column(
        member,
        Axis(head[0] - dx * bar.depth / 2, head[1] - dy * bar.depth / 2, dx, dy, bar.depth),
        bar.width / 2,
        foot[2],
        head[2],
        bears=_bears(member, marks_count=False) and not _is_brace(member, bar),
        doubtful=_doubtful(member, unmarked=False),
        tops=[Edge(0.0, bar.depth, head[2], head[2])],
        feet=[Edge(0.0, bar.depth, foot[2], foot[2])],
        skin=(-bar.width / 2, bar.width / 2),
        bar=bar,
        foot=foot[:2],
    )
