"""Finds the beam ends that hang at the side of another beam or a column, from geometry alone."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.geometry.bar_ends import LEAST_SQUARENESS, BarEnds, Boxes, Flags, Indices, bar_ends
from engine.model import Bar, Member, Vector

_TOUCH = 10.0
"""mm of overlap that are a modelling slip and no joint."""
_SAME_FACE = 2.0
_BRACING, _PLUMB = (math.sin(math.radians(angle)) for angle in (55, 85))
_NEARLY_SQUARE_DEG = 10


class Joint(NamedTuple):
    """One end of a joist at the side of its carrier. Members are named by their ids."""

    joist: str
    end: int
    """0 at the joist's start, 1 at its end."""
    carrier: str
    at: Vector
    """Where the joist's axis meets the carrier's face."""
    on_column: bool
    along: float
    """mm along the carrier's axis, from its start."""
    side: int
    """1 is the carrier's left face, looking from its start, and -1 its right. A column also has 2, towards
    its `up`, and -2."""
    skew_deg: float
    drop: float
    """From the carrier's top down to the joist's top."""
    opposite: tuple[str, int] | None = None
    """The joist and end that face this one across the carrier."""


class Joints(NamedTuple):
    hung: tuple[Joint, ...] = ()
    """Sorted by member id."""

    def count_of(self, joist: str) -> int:
        first = bisect_left(self.hung, joist, key=lambda joint: joint.joist)
        return sum(joint.joist == joist for joint in self.hung[first : first + 2])


def find_joints(members: Sequence[Member]) -> Joints:
    """Each end gets at most one carrier, and no two beams hang from each other."""
    members = sorted((member for member in members if member.substance != "finish"), key=lambda member: member.id)
    bars = [(member, member.shape) for member in members if isinstance(member.shape, Bar)]
    bars = [(member, bar) for member, bar in bars if all(0 < x < math.inf for x in (bar.length, bar.width, bar.depth))]
    if not bars:
        return Joints()
    ids = [member.id for member, _ in bars]
    columns = np.array([member.role == "column" for member, _ in bars])
    boxes = Boxes.of([bar for _, bar in bars], columns)
    found = bar_ends(boxes)
    rows = _first_faces(found, boxes, _one_way(found, boxes, _squarest(found, _hangs(found, boxes, columns))))
    return Joints(_joints(found, boxes, rows, ids))


def _hangs(found: BarEnds, boxes: Boxes, columns: Flags) -> Flags:
    """For each contact, whether it is no brace, and lies neither beside, on, under nor through its carrier."""
    upright = boxes.upright[found.carrier]
    alongside = found.squareness < LEAST_SQUARENESS
    rise, carrier_rise = np.abs(boxes.frame[[found.joist, found.carrier], 0, 2])
    leaning = (carrier_rise < _PLUMB) & ~columns[found.carrier]
    shallower = np.minimum(boxes.half[found.joist, 2], np.where(upright, np.inf, boxes.half[found.carrier, 2]))
    notched = (found.entry > _TOUCH) & (found.overlap < np.round(shallower, 3))  # by under half the depth
    stacked = (found.overlap <= _TOUCH) | notched
    is_brace = upright & (leaning | (rise > _BRACING))
    misses: Flags = is_brace | alongside | found.beside | stacked | found.past
    return ~misses


def _squarest(found: BarEnds, hangs: Flags) -> Indices:
    """The contacts that hang. An end that is spliced or meets a face squarely ignores a corner brace beside it."""
    ends = found.end_number
    square = hangs & (found.skew_deg <= _NEARLY_SQUARE_DEG)
    return np.flatnonzero(square | (hangs & ~np.isin(ends, ends[square | found.in_line])))


def _one_way(found: BarEnds, boxes: Boxes, rows: Indices) -> Indices:
    """Of two beams that overlap at a corner, the carrier runs further through, carries more, or is larger."""
    count = len(boxes.half)
    joist, carrier = found.joist[rows], found.carrier[rows]
    mutual = rows[np.isin(joist * count + carrier, carrier * count + joist)]
    carried = np.bincount(carrier, minlength=count)
    through = np.round(found.through, 1) * (found.skew_deg <= _NEARLY_SQUARE_DEG)
    pairs = list(zip(mutual, found.joist[mutual], found.carrier[mutual], strict=True))
    claims = {(j, c): (through[row], carried[j], *np.round(boxes.half[j, ::-1], 1), -j) for row, j, c in pairs}
    carriers = [row for row, j, c in pairs if claims[j, c] > claims[c, j]]
    return rows[~np.isin(rows, carriers)]


def _first_faces(found: BarEnds, boxes: Boxes, rows: Indices) -> Indices:
    """For each end, the face that it meets first; of faces in one plane, a column's, else the larger beam's."""
    ends, first = found.end_number, np.full(2 * len(boxes.half), -np.inf)
    np.maximum.at(first, ends[rows], found.entry[rows])
    rows = rows[found.entry[rows] >= first[ends[rows]] - _SAME_FACE]
    carrier = found.carrier[rows]
    sizes = -np.round(boxes.half[carrier], 1).T
    rows = rows[np.lexsort((carrier, *sizes, -found.overlap[rows], ~boxes.upright[carrier], ends[rows]))]
    return _first_of_each_end(found, rows)


def _first_of_each_end(found: BarEnds, rows: Indices) -> Indices:
    return np.take(rows, np.unique(found.end_number[rows], return_index=True)[1])


def _joints(found: BarEnds, boxes: Boxes, rows: Indices, ids: Sequence[str]) -> tuple[Joint, ...]:
    joists, ends = [ids[j] for j in found.joist[rows].tolist()], found.end[rows].tolist()
    carriers, on_column = [ids[c] for c in found.carrier[rows].tolist()], boxes.upright[found.carrier[rows]].tolist()
    points = [(x, y, z) for x, y, z in found.at[rows].tolist()]
    measures = (column[rows].tolist() for column in (found.along, found.side, found.skew_deg, found.drop))
    opposites = [None if i is None else (joists[i], ends[i]) for i in _opposites(found, boxes, rows)]
    return tuple(map(Joint, joists, ends, carriers, points, on_column, *measures, opposites))


def _opposites(found: BarEnds, boxes: Boxes, rows: Indices) -> list[int | None]:
    """For each joint, the nearest on the carrier's other face whose joist overlaps it along the carrier."""
    carrier, along = found.carrier[rows], found.along[rows].tolist()
    reach = boxes.half[found.joist[rows], np.where(boxes.upright[carrier], 2, 1)].tolist()
    keys = list(zip(carrier.tolist(), found.side[rows].tolist(), strict=True))
    faces: dict[tuple[int, int], list[int]] = defaultdict(list)
    for i in np.argsort(along, kind="stable").tolist():
        faces[keys[i]].append(i)
    opposites: list[int | None] = [None] * len(rows)
    for i, (member, side) in enumerate(keys):
        if facing := faces.get((member, -side)):
            place = bisect_left(facing, along[i], key=along.__getitem__)
            either_side = facing[max(place - 1, 0) : place + 1]
            distance, other = min([(round(abs(along[k] - along[i]), 2), k) for k in either_side])
            if distance < reach[i] + reach[other] - _SAME_FACE:
                opposites[i] = other
    return opposites
