"""Stages as their cameras see them: the polygons to paint, in pixels and in order."""

from __future__ import annotations

import math
from itertools import accumulate, chain, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from plugin.snapshots.camera import FIELD_OF_VIEW, Shots
from plugin.snapshots.depth import back_to_front
from plugin.snapshots.solids import Flags, Floats, Indices, Ring, Solids
from plugin.snapshots.staging import Stages

Face: TypeAlias = tuple[Ring, int | None, int | None]
"""Corners, and the inks of the surface and of the edges."""


class Size(NamedTuple):
    width: int
    height: int


class _Prisms(NamedTuple):
    """The pieces of members, each an outline along the first two axes of its box and a thickness along the third."""

    pictures: Indices
    rings: list[list[Ring]]
    frames: Floats
    """The centre and the three axes, as rows of x · depth, y · depth and depth."""
    eyes: Floats
    """In the prism's own coordinates."""
    halves: Floats
    """Of the thickness."""
    inks: Indices
    """For the faces square to each axis, and for edges."""


def faces(solids: Solids, stages: Stages, paints: Indices, shots: Shots, size: Size) -> list[list[Face]]:
    """For each stage, the neighbours and then the subjects. `paints` are the first of each member's four inks."""
    prisms = _prisms(solids, stages, paints, shots, size)
    rings = list(chain.from_iterable(prisms.rings))
    lengths = np.fromiter(map(len, rings), dtype=np.intp) // 2
    points = np.fromiter(chain.from_iterable(rings), dtype=float).reshape(-1, 2)
    owners = np.repeat(np.repeat(np.arange(len(prisms.rings)), list(map(len, prisms.rings))), lengths)
    near, far = _projected(prisms, owners, points)
    starts = np.delete(np.arange(len(points)), np.cumsum(lengths) - 1)
    starts = starts[_in_sight(np.stack([near[starts], near[starts + 1], far[starts], far[starts + 1]]), size)]
    sides = _sides(prisms, owners, points, starts, near, far)

    pixels = near.ravel().tolist()
    outlines = (pixels[start:end] for start, end in pairwise(accumulate(map(len, rings), initial=0)))
    has_front = (np.abs(prisms.eyes[:, 2]) > prisms.halves).tolist()
    found: list[list[Face]] = [[] for _ in shots.radii]
    for picture, own, its_sides, is_seen, (fill, edge) in zip(
        prisms.pictures.tolist(), prisms.rings, sides, has_front, prisms.inks[:, 2:].tolist(), strict=True
    ):
        front = [next(outlines) for _ in own]
        found[picture] += its_sides
        if is_seen:
            found[picture] += [(front[0], fill, edge)] if len(front) == 1 else _pierced(front, fill, edge)
    return found


def _prisms(solids: Solids, stages: Stages, paints: Indices, shots: Shots, size: Size) -> _Prisms:
    pictures, places = _painting_order(stages, shots)
    boxes, eyes, axes = stages.boxes.take((pictures, places)), shots.eyes[pictures], shots.axes[pictures]
    focal = size.height / 2 / math.tan(math.radians(FIELD_OF_VIEW / 2))
    lenses = np.array([[focal, 0, size.width / 2], [0, -focal, size.height / 2], [0, 0, 1]]) @ axes
    frames = np.concatenate([(boxes.centres - eyes)[:, None], boxes.axes], axis=1) @ lenses.mT
    sideways = np.abs(boxes.axes @ axes[:, 0, :, None])[..., 0]
    shades = np.where(np.abs(boxes.axes[..., 2]) > 0.6, 0, np.where(sideways < 0.7, 1, 2))
    inks = paints[pictures, places, None] + np.insert(shades, 3, 3, axis=1)

    forms = solids.forms(stages.members[pictures, places]).tolist()
    cuts = (*stages.offsets[pictures, places, :2].T.tolist(), *boxes.halves[:, :2].T.tolist())
    pieces = list(map(solids.pieces, forms, *cuts))
    box = np.repeat(np.arange(len(pieces)), list(map(len, pieces)))
    rings = list(chain.from_iterable(pieces))
    return _Prisms(pictures[box], rings, frames[box], boxes.local(eyes)[box], boxes.halves[box, 2], inks[box])


def _painting_order(stages: Stages, shots: Shots) -> tuple[Indices, Indices]:
    """Each box that is shown, as its stage and its place there."""
    order = back_to_front(stages.boxes, stages.shown, shots.eyes)
    subjects_last = np.argsort(order < stages.subjects[:, None], axis=1, kind="stable")
    order = np.take_along_axis(order, subjects_last, axis=1)
    pictures, turns = np.nonzero(np.take_along_axis(stages.shown, order, axis=1))
    return pictures, order[pictures, turns]


def _projected(prisms: _Prisms, owners: Indices, points: Floats) -> tuple[Floats, Floats]:
    """The pixel of each point on the face that is nearer to the eye, and on the other."""
    centre, u, v, w = prisms.frames[owners].transpose(1, 0, 2)
    middle = centre + points[:, :1] * u + points[:, 1:] * v
    lift = np.copysign(prisms.halves, prisms.eyes[:, 2])[owners, None] * w
    near, far = middle + lift, middle - lift
    return near[:, :2] / near[:, 2:], far[:, :2] / far[:, 2:]


def _in_sight(corners: Floats, size: Size) -> Flags:
    """Which polygons reach into the picture. The first axis is the corner."""
    return np.asarray(((corners.max(axis=0) > -1) & (corners.min(axis=0) < size)).all(axis=1))


def _sides(
    prisms: _Prisms, owners: Indices, points: Floats, at: Indices, near: Floats, far: Floats
) -> list[list[Face]]:
    """For each prism, those of the sides that start `at` these points and face the eye, from the farthest."""
    owners = owners[at]
    (u0, v0), (u1, v1), (eye_u, eye_v) = points[at].T, points[at + 1].T, prisms.eyes[owners, :2].T
    distances = np.hypot((u0 + u1) / 2 - eye_u, (v0 + v1) / 2 - eye_v)
    fills = prisms.inks[owners, np.where(np.abs(v1 - v0) > np.abs(u1 - u0), 0, 1)]
    seen = np.flatnonzero((v1 - v0) * (eye_u - u0) > (u1 - u0) * (eye_v - v0))
    seen = seen[np.lexsort((-distances[seen], owners[seen]))]
    at, owners = at[seen], owners[seen]
    corners = np.hstack([near[at], near[at + 1], far[at + 1], far[at]])
    sides: list[Face] = list(zip(corners.tolist(), fills[seen].tolist(), prisms.inks[owners, 3].tolist(), strict=True))
    bounds = np.searchsorted(owners, np.arange(len(prisms.rings) + 1)).tolist()
    return [sides[start:end] for start, end in pairwise(bounds)]


def _pierced(rings: list[Ring], fill: int, edge: int) -> list[Face]:
    """One path through all rings, which returns the way that it came, leaves the holes open."""
    path = list(chain(*rings, *(ring[:2] for ring in reversed(rings))))
    return [(path, fill, None), *((ring, None, edge) for ring in rings)]
