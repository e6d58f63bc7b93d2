"""Which box is in front of which, for many pictures at once."""

from __future__ import annotations

import numpy as np

from plugin.snapshots.solids import Boxes, Flags, Floats, Indices
from plugin.snapshots.staging import TOUCH

_MOST_SORTED = 150


def back_to_front(boxes: Boxes, shown: Flags, eyes: Floats) -> Indices:
    """For each picture, an order for painting its boxes. Those that are not shown come last."""
    distances = np.linalg.norm(boxes.centres - eyes[:, None], axis=2)
    farthest_first = np.argsort(np.where(shown, -distances, np.inf), axis=1, kind="stable")
    if not 1 < shown.shape[1] <= _MOST_SORTED:
        return farthest_first
    pictures = np.arange(len(eyes))[:, None]
    covers = _covers(boxes.take((pictures, farthest_first)), eyes)
    return farthest_first[pictures, _covered_first(covers, shown[pictures, farthest_first])]


def _covers(boxes: Boxes, eyes: Floats) -> Flags:
    """`[picture, i, j]` says that j may cover i: it is on the eye's side of the face between them."""
    pictures, count, _ = boxes.centres.shape
    axes = boxes.axes.reshape(pictures, -1, 3)
    along = (axes @ boxes.centres.mT).reshape(pictures, count, 3, count)
    along -= np.einsum("piki->pik", along)[..., None].copy()
    spread = sum(np.abs(axes @ boxes.axes[:, :, k].mT) * boxes.halves[:, None, :, k] for k in range(3))
    apart = np.abs(along) - np.reshape(spread, along.shape) - boxes.halves[..., None]
    beyond = np.sign(along) * boxes.local(eyes[:, None])[..., None] > boxes.halves[..., None]
    gap = apart.max(axis=2)
    parting = apart >= np.minimum(gap[:, :, None], -TOUCH)
    # A box can cover another only if the eye is on its side of every face that parts them.
    may_cover = np.all(beyond | ~parting, axis=2)
    may_be_covered = np.all(~beyond | ~parting, axis=2)
    covers: Flags = np.where(gap >= gap.mT, may_cover, may_be_covered.mT)
    return covers & ~covers.mT


def _covered_first(covers: Flags, shown: Flags) -> Indices:
    """A cycle is broken where least is lost."""
    pictures, count = np.arange(len(shown)), shown.shape[1]
    steps = (covers & shown[:, :, None] & shown[:, None]).astype(np.intp)
    waiting = steps.sum(axis=1) + count * ~shown
    steps[:, range(count), range(count)] = -3 * count
    order = np.empty(shown.shape, dtype=np.intp)
    for turn in range(count):
        order[:, turn] = waiting.argmin(axis=1)
        waiting -= steps[pictures, order[:, turn]]
    return order
