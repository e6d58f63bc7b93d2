"""Where to stand to see an item. Lengths are mm, from the scene's origin."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from engine.model.shapes import Vector
from ifc_io.bcf.records import Camera
from plugin.snapshots.solids import Floats, Indices, Solids

FIELD_OF_VIEW = 45.0
"""Degrees. Viewers disagree on whether it spans the height or the width, so the subject fits either."""
_DISTANCE = 1.03 / math.sin(math.radians(FIELD_OF_VIEW / 2))
_LEAST_RADIUS = 500.0
_TURN = math.radians(32)
_TILT = {"slab": math.radians(33), "wall": math.radians(20)}
_USUAL_TILT = math.radians(28)


class Aim(NamedTuple):
    """A sphere to frame, for a camera that stands at this bearing from it and looks down."""

    centre: Floats
    radius: float
    bearing: float
    tilt: float


class Shots(NamedTuple):
    """Spheres, each with its camera's axes as rows: right, up and forward."""

    centres: Floats
    radii: Floats
    axes: Floats
    eyes: Floats

    @classmethod
    def of(cls, aims: Iterable[Aim]) -> Shots:
        centres, radii, bearings, tilts = map(np.array, zip(*aims, strict=True))
        x, y, level, rise = np.cos(bearings), np.sin(bearings), np.cos(tilts), np.sin(tilts)
        rows = (-y, x, np.zeros_like(x), -x * rise, -y * rise, level, -x * level, -y * level, -rise)
        axes = np.stack(rows, axis=1).reshape(-1, 3, 3)
        radii = np.maximum(radii, _LEAST_RADIUS)
        return cls(centres, radii, axes, centres - axes[:, 2] * (radii * _DISTANCE)[:, None])

    def take(self, which: Indices) -> Shots:
        return Shots(*(values[which] for values in self))

    def cameras(self, origin: Vector) -> list[Camera]:
        """In metres, in the model's own coordinates."""
        positions = ((self.eyes + origin) / 1000).round(4).tolist()
        return [
            Camera(tuple(position), tuple(forward), tuple(up), FIELD_OF_VIEW)
            for position, (_, up, forward) in zip(positions, self.axes.round(9).tolist(), strict=True)
        ]


def frame_members(solids: Solids, which: Indices) -> Aim:
    """Looks down at the members, askew to the first, from the side that faces out of the building."""
    first = int(which[0])
    role = solids.members[first].role
    if len(which) == 1:
        centre, radius = solids.boxes.centres[first], math.hypot(*solids.boxes.halves[first].tolist())
    else:
        low, high = solids.low[which].min(axis=0), solids.high[which].max(axis=0)
        centre, radius = (low + high) / 2, math.dist(low, high) / 2
    _, (ax, ay, _), (nx, ny, _) = solids.boxes.axes[first].tolist()
    faces_a_way = role in ("wall", "slab") and math.hypot(nx, ny) > 0.1
    x, y = (nx, ny) if faces_a_way else (ax, ay)
    out_x, out_y, _ = (centre - solids.middle).tolist()
    if not (faces_a_way and role == "slab") and x * out_x + y * out_y < 1:
        x, y = -x, -y
    return Aim(centre, radius, math.atan2(y, x) + _TURN, _TILT.get(role, _USUAL_TILT))


def frame_joint(solids: Solids, which: Indices, at: Vector) -> Aim:
    """Looks closely at a connection, from beside its joist, so that the header's face shows."""
    centre = np.array(at, dtype=float)
    x, y, _ = (solids.boxes.centres[which[0]] - centre).tolist()
    depth = 2 * float(solids.boxes.halves[which[0], 2])
    return Aim(centre, 2.5 * depth, math.atan2(y, x) + 1.5 * _TURN, _USUAL_TILT)


def frame_everything(solids: Solids) -> Aim:
    if not solids.members:
        return Aim(np.zeros(3), 10_000.0, -2 * _TURN, _USUAL_TILT)
    return frame_members(solids, np.arange(len(solids.members)))
