"""Points, axes and object placements, read from their entities."""

from __future__ import annotations

from engine.model.messages import say
from engine.model.shapes import Vector
from ifc_io import attributes
from ifc_io.entities import MAX_NESTING, Entity, Unreadable
from ifc_io.geometry.profiles import NeedsKernel, corners
from ifc_io.geometry.vectors import WORLD, Frame, X, Y, Z, cross, dot, moved, scaled, square_to, unit

_BENT_AXIS = say("element.bent_grid_axis", "is placed on a grid axis that is not one straight line")


class Placements:
    def __init__(self, mm: float) -> None:
        self.mm = mm
        self._frames: dict[int, Frame] = {}
        self._objects: dict[int, Frame] = {}
        self._axes: dict[tuple[Vector | None, Vector | None], tuple[Vector, Vector, Vector]] = {(None, None): (X, Y, Z)}

    def point(self, entity: Entity) -> Vector:
        at, mm = entity.get_argument(attributes.COORDINATES), self.mm
        return (at[0] * mm, at[1] * mm, at[2] * mm if len(at) > 2 else 0.0)

    def axes(self, placement: Entity | None) -> Frame:
        """An IfcAxis2Placement2D or 3D."""
        if placement is None:
            return WORLD
        if (step_id := placement.id()) in self._frames:
            return self._frames[step_id]
        get = placement.get_argument
        solid = placement.is_a() == "IfcAxis2Placement3D"
        z, x = (get(attributes.Z_AXIS), get(attributes.X_AXIS)) if solid else (None, get(attributes.X_AXIS_2D))
        key = (direction(z), direction(x))
        if key not in self._axes:
            found = _right_handed(*key)
            self._axes[key] = (X, Y, Z) if found == (X, Y, Z) else found
        frame = Frame(*self._axes[key], self.point(get(attributes.LOCATION)))
        frame = self._frames[step_id] = WORLD if frame == WORLD else frame
        return frame

    def of_object(self, placement: Entity | None, depth: int = 0) -> Frame:
        """An IfcObjectPlacement, in the model's coordinates."""
        if placement is None:
            return WORLD
        key = placement.id()
        if key not in self._objects:
            if depth > MAX_NESTING:
                text = "has a placement that is cyclic or nested over {most} deep"
                raise Unreadable(say("element.deep_placement", text, most=MAX_NESTING))
            if placement.is_a() == "IfcLocalPlacement":
                outer = self.of_object(placement.get_argument(attributes.RELATIVE_TO), depth + 1)
                relative = placement.get_argument(attributes.RELATIVE_PLACEMENT)
                if relative is None:
                    raise Unreadable(say("element.no_position", "has a placement with no position"))
                self._objects[key] = outer.holding(self.axes(relative))
            elif placement.is_a() == "IfcGridPlacement":
                self._objects[key] = self._on_grid(placement, depth)
            else:
                text = "is placed by an {placement}, which is not read"
                raise Unreadable(say("element.unread_placement", text, placement=placement.is_a()))
        return self._objects[key]

    def _on_grid(self, placement: Entity, depth: int) -> Frame:
        """Its x axis runs as it says, or towards a second crossing, or else along the first grid axis."""
        crossing, towards = placement.PlacementLocation, placement.PlacementRefDirection
        origin, x = self._crossing(crossing)
        if towards is not None and towards.is_a("IfcDirection"):
            x = direction(towards) or x
        elif towards is not None:
            x = moved(self._crossing(towards)[0], origin, -1.0)
        axis = crossing.IntersectingAxes[0]
        grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
        return self.of_object(grid.ObjectPlacement, depth + 1).holding(Frame(*_right_handed(Z, x), origin))

    def _crossing(self, crossing: Entity) -> tuple[Vector, Vector]:
        """Where two straight grid axes cross, each moved to its left by its offset, and the first one's direction."""
        offsets = [offset * self.mm for offset in (*(crossing.OffsetDistances or (0.0, 0.0)), 0.0)]
        lines = []
        for axis, offset in zip(crossing.IntersectingAxes, offsets, strict=False):
            start, along = self._straight(axis.AxisCurve)
            along = scaled(along, 1.0 if axis.SameSense else -1.0)
            lines.append((moved(start, cross(Z, along), offset), along))
        (first, along), (second, across) = lines
        distance = cross(moved(second, first, -1.0), across)[2] / cross(along, across)[2]
        return moved(moved(first, along, distance), Z, offsets[2]), along

    def _straight(self, curve: Entity) -> tuple[Vector, Vector]:
        """A point of a grid axis, and its direction."""
        line, sense = (curve.BasisCurve, curve.SenseAgreement) if curve.is_a("IfcTrimmedCurve") else (curve, True)
        if line.is_a("IfcLine"):
            return self.point(line.Pnt), scaled(unit(direction(line.Dir.Orientation) or X), 1.0 if sense else -1.0)
        try:
            start, *between, end = [(x * self.mm, y * self.mm, 0.0) for x, y, *_ in corners(curve)]
        except NeedsKernel:
            raise Unreadable(_BENT_AXIS) from None
        along = unit(moved(end, start, -1.0))
        if any(abs(cross(along, moved(point, start, -1.0))[2]) > 1 for point in between):
            raise Unreadable(_BENT_AXIS)
        return start, along

    def operator(self, operator: Entity) -> Frame:
        """An IfcCartesianTransformationOperator, which may scale and mirror."""
        get, kind = operator.get_argument, operator.is_a()
        solid = "3D" in kind
        z_axis = direction(get(attributes.OPERATOR_Z)) if solid else None
        x, y, z = _right_handed(z_axis, direction(get(attributes.OPERATOR_X)))
        if dot(direction(get(attributes.OPERATOR_Y)) or y, y) < 0:
            y = scaled(y, -1.0)
        scale = 1.0 if get(attributes.SCALE) is None else get(attributes.SCALE)
        positions = (attributes.SCALE_Y, attributes.SCALE_Z) if solid else (attributes.SCALE_Y_2D, attributes.SCALE)
        stretches = [get(position) for position in positions] if "nonUniform" in kind else []
        along_y, along_z = [scale if stretch is None else stretch for stretch in stretches] or (scale, scale)
        origin = self.point(get(attributes.OPERATOR_ORIGIN))
        return Frame(scaled(x, scale), scaled(y, along_y), scaled(z, along_z), origin)


def direction(entity: Entity | None) -> Vector | None:
    if entity is None:
        return None
    ratios = entity.get_argument(attributes.RATIOS)
    return (ratios[0], ratios[1], ratios[2] if len(ratios) > 2 else 0.0)


def _right_handed(axis: Vector | None, reference: Vector | None) -> tuple[Vector, Vector, Vector]:
    z = unit(axis or Z)
    x = square_to(z, reference or (X if abs(z[0]) < 1 - 1e-12 else Y))
    return x, cross(z, x), z
