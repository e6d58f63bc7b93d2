"""The structure as boxes, with an index for finding what is near a place. Lengths are mm."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from engine.model.members import Member
from engine.model.shapes import Bar, Plate

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]
Ring: TypeAlias = list[float]
"""Points as x, y, x, y …"""

_BAND = 3000.0
"""The index has a tree for each band of heights, so that a tower is searched as quickly as a bungalow."""
_FARTHEST = 1e12


class Boxes(NamedTuple):
    """Oriented boxes: centres (…, 3), unit axes as rows (…, 3, 3) and half sizes (…, 3)."""

    centres: Floats
    axes: Floats
    halves: Floats

    def take(self, which: Indices | tuple[Indices, Indices]) -> Boxes:
        return Boxes(self.centres[which], self.axes[which], self.halves[which])

    def reach(self) -> Floats:
        """Half sizes along the model's axes."""
        reach: Floats = (np.abs(self.axes) * self.halves[..., None]).sum(axis=-2)
        return reach

    def local(self, point: Floats) -> Floats:
        """A point in each box's own coordinates."""
        local: Floats = (self.axes @ (point - self.centres)[..., None])[..., 0]
        return local


class Solids:
    """The members that can be drawn. A plate's third axis is its normal, and a bar's first its length."""

    def __init__(self, members: Iterable[Member]) -> None:
        members = list(members)
        rows = np.array([_box(member.shape) for member in members], dtype=float).reshape(-1, 15)
        sound = (np.abs(rows) < _FARTHEST).all(axis=1) & (rows[:, 12:] > 0).all(axis=1)
        rows = rows[sound]
        self.members = [member for member, keep in zip(members, sound, strict=True) if keep]
        self.index = {member.id: at for at, member in enumerate(self.members)}
        self.boxes = Boxes(rows[:, :3], rows[:, 3:12].reshape(-1, 3, 3), rows[:, 12:])
        reach = self.boxes.reach()
        self.low, self.high = self.boxes.centres - reach, self.boxes.centres + reach
        self.middle: Floats = np.median(self.boxes.centres, axis=0) if len(rows) else np.zeros(3)
        self._plans = shapely.box(self.low[:, 0], self.low[:, 1], self.high[:, 0], self.high[:, 1])
        self._trees: dict[tuple[int, int], tuple[Indices, shapely.STRtree]] = {}
        self._outlines: dict[int, shapely.Geometry] = {}
        self._pieces: dict[tuple[int, ...], list[list[Ring]]] = {}
        self._forms: dict[bytes, int] = {}
        self._form_of = np.full(len(rows), -1)

    def near(self, points: Floats, distances: Floats) -> Indices:
        """Two rows: points, and the members that come within their distance along each axis, and a few more."""
        low, high = points - distances[:, None], points + distances[:, None]
        diagonals = np.asarray(shapely.linestrings(np.stack([low[:, :2], high[:, :2]], axis=1)))
        asking = defaultdict(list)
        for at, (bottom, top) in enumerate(zip(low[:, 2].tolist(), high[:, 2].tolist(), strict=True)):
            asking[math.floor(bottom / _BAND), math.floor(top / _BAND) + 1].append(at)
        pairs = []
        for bands, places in asking.items():
            within, tree = self._tree(*bands)
            point, member = tree.query(diagonals[places])
            pairs.append([np.take(places, point), within[member]])
        return np.hstack(pairs)

    def _tree(self, bottom: int, top: int) -> tuple[Indices, shapely.STRtree]:
        if (bottom, top) not in self._trees:
            within = np.flatnonzero((self.high[:, 2] >= bottom * _BAND) & (self.low[:, 2] <= top * _BAND))
            self._trees[bottom, top] = within, shapely.STRtree(self._plans[within])
        return self._trees[bottom, top]

    def forms(self, which: Indices) -> Indices:
        """A number for each member, which is the same for equal outlines, and 0 for one that fills its box."""
        for at in set(which[self._form_of[which] < 0].tolist()):
            self._form_of[at] = 0
            if (outline := _outline(self.members[at].shape)) is not None:
                self._form_of[at] = form = self._forms.setdefault(shapely.to_wkb(outline), len(self._forms) + 1)
                self._outlines[form] = outline
        return self._form_of[which]

    def pieces(self, form: int, u: float, v: float, a: float, b: float) -> list[list[Ring]]:
        """What lies of a form within a and b of (u, v), about that point: closed rings, with material on their left."""
        if not form:
            return [[[-a, -b, a, -b, a, b, -a, b, -a, -b]]]
        key = (form, round(u), round(v), round(a), round(b))
        if key not in self._pieces:
            part = shapely.clip_by_rect(self._outlines[form], u - a - 1, v - b - 1, u + a + 1, v + b + 1)
            oriented = shapely.orient_polygons(part)
            self._pieces[key] = [
                [(shapely.get_coordinates(ring) - (u, v)).ravel().tolist() for ring in shapely.get_rings(piece)]
                for piece in ([oriented] if isinstance(oriented, shapely.Polygon) else shapely.get_parts(oriented))
                if isinstance(piece, shapely.Polygon) and not piece.is_empty
            ]
        return self._pieces[key]


def _outline(shape: Plate | Bar) -> shapely.Geometry | None:
    """About the centre of its box. None for a shape that is drawn as that box."""
    if isinstance(shape, Bar) or not shape.outline.is_valid:
        return None
    u0, v0, u1, v1 = shape.outline.bounds
    if shape.outline.area > 0.999 * (u1 - u0) * (v1 - v0):
        return None
    centre = np.array([u0 + u1, v0 + v1]) / 2
    outline = shapely.transform(shape.outline, lambda points: (points - centre).round() + 0.0)
    return outline if outline.is_valid else shapely.transform(shape.outline, lambda points: points - centre)


def _box(shape: Plate | Bar) -> tuple[float, ...]:
    if isinstance(shape, Plate):
        u0, v0, u1, v1 = shape.outline.bounds
        centre = shape.point((u0 + u1) / 2, (v0 + v1) / 2)
        return (*centre, *shape.u, *shape.v, *shape.normal, (u1 - u0) / 2, (v1 - v0) / 2, shape.thickness / 2)
    length = shape.length
    x, y, z = ((b - a) / (length or 1.0) for a, b in zip(shape.start, shape.end, strict=True))
    p, q, r = shape.up
    middle = ((a + b) / 2 for a, b in zip(shape.start, shape.end, strict=True))
    across = (q * z - r * y, r * x - p * z, p * y - q * x)
    return (*middle, x, y, z, *across, p, q, r, length / 2, shape.width / 2, shape.depth / 2)
