"""The two shapes that statics needs: plates and bars. Lengths are mm, and z is up."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from engine.model.cuts import Cut

if TYPE_CHECKING:
    from shapely import MultiPolygon, Polygon

Vector: TypeAlias = tuple[float, float, float]
Joint: TypeAlias = tuple[tuple[float, float], tuple[float, float]]
Role: TypeAlias = Literal["slab", "wall", "beam", "column"]


@dataclass(frozen=True, slots=True)
class Plate:
    """A slab, roof or wall: an outline in its mid-plane, with its openings cut out.

    `u`, `v` and `normal` are right-handed unit vectors, and `u` is horizontal. A wall's `v` points up. A
    slab's `normal` points up, and its `v` runs up the slope if it has one.
    """

    origin: Vector
    u: Vector
    v: Vector
    normal: Vector
    outline: "Polygon | MultiPolygon"
    thickness: float
    undercut: "Polygon | MultiPolygon | None" = None
    """Where rebates take over a fifth of the thickness from the face that the normal points away from."""
    joints: tuple[Joint, ...] = ()
    """Where it is modelled as separate panels side by side: the straight lines between them, along `u` and `v`."""

    def point(self, along_u: float, along_v: float, along_normal: float = 0.0) -> Vector:
        """The model point at these coordinates of the plate."""
        o, u, v, n = self.origin, self.u, self.v, self.normal
        return (
            o[0] + along_u * u[0] + along_v * v[0] + along_normal * n[0],
            o[1] + along_u * u[1] + along_v * v[1] + along_normal * n[1],
            o[2] + along_u * u[2] + along_v * v[2] + along_normal * n[2],
        )


@dataclass(frozen=True, slots=True)
class Bar:
    """A beam or column: a straight axis through the centre of the box around its section.

    `up` is the unit vector along the depth, square to the axis; a beam's points as far up as it can.
    `fill` is the share of width × depth that the section fills: 1 for a rectangle, less for an I or a tube.
    """

    start: Vector
    end: Vector
    up: Vector
    width: float
    depth: float
    fill: float = 1.0
    cuts: tuple[Cut, ...] = ()

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


Shape: TypeAlias = Plate | Bar
