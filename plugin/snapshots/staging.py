"""What pictures show: the subjects, and those of their neighbours that do not stand in the way.

Many pictures are staged at once, so the first axis of every array is the picture.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from plugin.snapshots.camera import Shots
from plugin.snapshots.solids import Boxes, Flags, Floats, Indices, Solids

TOUCH = 25.0
"""mm by which a neighbour may overlap the subject and not count as hiding it."""
_REACH = 1.5
"""Neighbours lie within this many radii of the centre. A member cut off there stays in front of the camera."""
_WIDE_REACH = 3.5
_LEAST_DEPTH = 0.4
_SIGHTS = np.array([(u, v, 0.5) for u in (0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95) for v in (0.025, 0.5, 0.975)])
"""As shares of a box's three sizes."""
_MOST_SIGHTS = 400


class Stages(NamedTuple):
    """For each picture the subjects, then their neighbours, each cut down to what is near the centre."""

    members: Indices
    shown: Flags
    """False at the end of a row that has fewer members than others."""
    subjects: Indices
    """How many of the members."""
    boxes: Boxes
    offsets: Floats
    """From each member's own centre to that of what is left of it, along its axes."""

    def take(self, which: Indices) -> Stages:
        members, shown, subjects, boxes, offsets = self
        return Stages(members[which], shown[which], subjects[which], boxes.take(which), offsets[which])


def set_stages(solids: Solids, subjects: Indices, shots: Shots, most: int) -> Stages:
    """With up to `most` neighbours each."""
    count = subjects.shape[1]
    others = _nearest(solids, subjects, shots, most)
    members = np.hstack([subjects, others])
    whole = solids.boxes.take(members)
    start, end = _cut(whole, shots)
    offsets = (start + end) / 2
    cut = Boxes(whole.centres + (offsets[..., None, :] @ whole.axes)[..., 0, :], whole.axes, (end - start) / 2)
    shown = (members >= 0) & np.all(end > start, axis=2)
    sights = _sights(solids.boxes.take(subjects), shots)
    shown[:, count:] &= ~_in_the_way(solids.boxes.take(others), sights, shots.eyes)
    shown_first = np.argsort(~shown, axis=1, kind="stable")[:, : shown.sum(axis=1).max()]
    keep = np.arange(len(members))[:, None], shown_first
    return Stages(members[keep], shown[keep], shown[:, :count].sum(axis=1), cut.take(keep), offsets[keep])


def _nearest(solids: Solids, subjects: Indices, shots: Shots, most: int) -> Indices:
    """In an order that does not depend on the model's, and filled up with -1."""
    is_subject = np.zeros((len(subjects), len(solids.members)), dtype=bool)
    np.put_along_axis(is_subject, subjects, True, axis=1)
    pairs = solids.near(shots.centres, _REACH * shots.radii)
    picture, other = pairs[:, ~is_subject[*pairs]]
    low = np.maximum(solids.low[subjects].min(axis=1), shots.centres - shots.radii[:, None])[picture]
    high = np.minimum(solids.high[subjects].max(axis=1), shots.centres + shots.radii[:, None])[picture]
    gaps = np.maximum(np.maximum(solids.low[other] - high, low - solids.high[other]), 0).sum(axis=1)
    away = (solids.boxes.centres[other] - shots.centres[picture]).round()
    nearness = (gaps + 0.1 * np.abs(away).sum(axis=1)).round()
    order = np.lexsort((other, *away.T, nearness, picture))
    picture, other = picture[order], other[order]
    rank = np.arange(len(picture)) - np.searchsorted(picture, picture)
    nearest = np.full((len(subjects), most), -1)
    nearest[picture[rank < most], rank[rank < most]] = other[rank < most]
    return nearest


def _cut(boxes: Boxes, shots: Shots) -> tuple[Floats, Floats]:
    """Where each box starts and ends along its own axes, once it is cut short of the camera and the far distance."""
    radius, ahead = shots.radii[:, None, None], shots.axes[:, 2, :, None]
    centre, forward = boxes.local(shots.centres[:, None]), (boxes.axes @ ahead[:, None])[..., 0]
    start = np.maximum(-boxes.halves, centre - _WIDE_REACH * radius)
    end = np.minimum(boxes.halves, centre + _WIDE_REACH * radius)
    nearest = np.minimum(start * forward, end * forward).sum(axis=2, keepdims=True)
    too_near = nearest + (boxes.centres - shots.eyes[:, None]) @ ahead < _LEAST_DEPTH * radius
    start = np.where(too_near & (forward > 0), np.maximum(start, centre - _REACH * radius), start)
    end = np.where(too_near & (forward < 0), np.minimum(end, centre + _REACH * radius), end)
    return start, end


def _sights(own: Boxes, shots: Shots) -> Floats:
    """Points that the camera must see: a grid over as much of each subject as it frames."""
    centre, radius = own.local(shots.centres[:, None]), shots.radii[:, None, None]
    start, end = (np.clip(centre + side * radius, -own.halves, own.halves)[:, :, None] for side in (-1, 1))
    points: Floats = (own.centres[:, :, None] + (start + _SIGHTS * (end - start)) @ own.axes).reshape(
        len(centre), -1, 3
    )
    return points[:, :: points.shape[1] // _MOST_SIGHTS + 1]


def _in_the_way(boxes: Boxes, sights: Floats, eyes: Floats) -> Flags:
    """Which neighbours cross a line of sight. They count whole, since a viewer will not cut them."""
    start = boxes.local(eyes[:, None])[..., None]
    rays = boxes.axes @ (sights - eyes[:, None]).mT[:, None]
    rays[rays == 0] = 1e-9
    size = np.maximum(boxes.halves - TOUCH, boxes.halves / 2)[..., None]
    first, second = (-size - start) / rays, (size - start) / rays
    enters, leaves = np.minimum(first, second).max(axis=2), np.maximum(first, second).min(axis=2)
    return np.asarray(((enters < leaves) & (leaves > 0) & (leaves < 1)).any(axis=2))
