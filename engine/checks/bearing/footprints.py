"""Rectangles in plan, and what they share with each other and with a slab."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from engine.geometry import NOISE, Axis, Outline, Point, Range, cuts_at, scan
from engine.loads.pads import FAR
from engine.supports import Column, Prop, Wall

_SQUARE = 1e-3
"""The sine or cosine under which two axes are in line, or square to each other."""


class Box(NamedTuple):
    """From `start` to `end` along an axis, and from `right` to `left` across it."""

    axis: Axis
    start: float
    end: float
    right: float
    left: float
    fill: float = 1.0
    """The share of it that a skew or broken footprint covers."""

    @property
    def length(self) -> float:
        return self.end - self.start if self.end > self.start else 0.0

    @property
    def width(self) -> float:
        return self.left - self.right if self.left > self.right else 0.0

    @property
    def area(self) -> float:
        _, start, end, right, left, fill = self
        return (end - start) * (left - right) * fill if end > start and left > right else 0.0

    @property
    def middle(self) -> Point:
        return self.axis.point((self.start + self.end) / 2, (self.right + self.left) / 2)

    def between(self, start: float, end: float) -> "Box":
        return Box(self.axis, start, end, self.right, self.left, self.fill)

    def seen_from(self, axis: Axis) -> "Box":
        """The rectangle around it, along another axis."""
        if axis == self.axis:
            return self
        middle, sine, cosine = self.middle, abs(axis.sine(self.axis)), _cosine(axis, self.axis)
        along, across, length, width = axis.along(middle), axis.across(middle), self.length, self.width
        a, b = (length * cosine + width * sine) / 2, (length * sine + width * cosine) / 2
        return Box(axis, along - a, along + a, across - b, across + b, self.area / (4 * a * b) if a * b else 1.0)

    def shared_with(self, other: "Box") -> "Box":
        """Along this one's axis. It has no area where they do not meet."""
        if min(abs(self.axis.sine(other.axis)), _cosine(self.axis, other.axis)) > _SQUARE:
            return _skew_overlap(self, other)
        seen = other.seen_from(self.axis)
        along = max(self.start, seen.start), min(self.end, seen.end)
        return Box(self.axis, *along, max(self.right, seen.right), min(self.left, seen.left))


def _cosine(a: Axis, b: Axis) -> float:
    return abs(a.dx * b.dx + a.dy * b.dy)


def head_of(prop: Prop) -> Box:
    return Box(prop.axis, 0.0, prop.axis.length, -prop.half, prop.half)


def foot_of(prop: Prop) -> Box:
    """A wall or a column may lean."""
    if isinstance(prop, Wall) and prop.lean:
        return head_of(prop)._replace(axis=prop.foot_axis)
    if not isinstance(prop, Column):
        return head_of(prop)
    (x, y), (_, _, dx, dy, depth) = prop.foot, prop.axis
    return Box(Axis(x - dx * depth / 2, y - dy * depth / 2, dx, dy, depth), 0.0, depth, -prop.half, prop.half)


def _skew_overlap(box: Box, other: Box) -> Box:
    """The other's corners, cut off at each side of the box in turn."""
    corners = (other.start, other.right), (other.end, other.right), (other.end, other.left), (other.start, other.left)
    points = [other.axis.point(*corner) for corner in corners]
    ring = [(box.axis.along(point), box.axis.across(point)) for point in points]
    for index, sign, limit in ((0, 1, box.start), (0, -1, box.end), (1, 1, box.right), (1, -1, box.left)):
        edges, ring = pairwise(ring + ring[:1]), []
        for p, q in edges:
            a, b = sign * (p[index] - limit), sign * (q[index] - limit)
            ring += [p] if a >= 0 else []
            ring += [(p[0] + (q[0] - p[0]) * a / (a - b), p[1] + (q[1] - p[1]) * a / (a - b))] if a * b < 0 else []
    area = abs(sum([p[0] * q[1] - q[0] * p[1] for p, q in pairwise(ring + ring[:1])])) / 2
    if area < NOISE:
        return box.between(box.start, box.start)
    xs, ys = zip(*ring, strict=True)
    return Box(box.axis, min(xs), max(xs), min(ys), max(ys), area / ((max(xs) - min(xs)) * (max(ys) - min(ys))))


class Cover(NamedTuple):
    """A stretch of a rectangle over which a slab lies."""

    box: Box
    room: Range
    """How far the slab runs on to its right and to its left."""


@lru_cache(maxsize=8192)
def covers(outline: Outline, box: Box, play: float = 0.0) -> tuple[Cover, ...]:
    """In order. A sloping slab reaches further than its outline, by its `play`."""
    axis, start, end, right, left, _ = box
    rings = [[(axis.along(point), axis.across(point)) for point in ring] for ring in outline.rings]
    skew = [(p, q) for ring in rings for p, q in pairwise(ring) if min(abs(q[0] - p[0]), abs(q[1] - p[1])) > NOISE]
    sides = [(p, q, y) for p, q in skew for y in (right, left) if (p[1] - y) * (q[1] - y) < 0]
    crossings = [p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1]) for p, q, y in sides]
    cuts = cuts_at([x for ring in rings for x, _ in ring] + crossings, start, end)
    found: list[Cover] = []
    for (a, b), edges in zip(pairwise(cuts), scan(rings, cuts), strict=True):
        spans = [(p[0] - play, q[0] + play) for p, q in zip(edges[::2], edges[1::2], strict=True)]
        low, high = max(spans, key=lambda span: min(span[1], left) - max(span[0], right), default=(left, left))
        piece = Box(axis, a, b, max(low, right), min(high, left))
        if piece.width < NOISE:
            continue
        room = min(piece.right - low, FAR), min(high - piece.left, FAR)
        last = found[-1] if found and found[-1].box.end == a else None
        if last and abs(last.box.right - piece.right) + abs(last.box.left - piece.left) < NOISE:
            found[-1] = Cover(
                piece.between(last.box.start, b), (min(room[0], last.room[0]), min(room[1], last.room[1]))
            )
        else:
            found.append(Cover(piece, room))
    return tuple(found)


def under_slab(outline: Outline, box: Box, play: float = 0.0) -> Cover:
    """All that a slab covers of a small rectangle."""
    pieces = covers(outline, box, play)
    if len(pieces) < 2:
        return pieces[0] if pieces else Cover(box.between(box.start, box.start), (0.0, 0.0))
    across = min(piece.box.right for piece in pieces), max(piece.box.left for piece in pieces)
    around = Box(box.axis, pieces[0].box.start, pieces[-1].box.end, *across)
    room = min(piece.room[0] for piece in pieces), min(piece.room[1] for piece in pieces)
    return Cover(around._replace(fill=sum(piece.box.area for piece in pieces) / around.area), room)


def room_along(outline: Outline, box: Box) -> Range:
    """How far a slab runs on before a rectangle that lies on it, and after it: the less of two lines through it."""

    def on_line(share: float) -> Range:
        first = box.axis.point(box.start - FAR, box.right + share * box.width)
        line = Axis(*first, box.axis.dx, box.axis.dy, box.length + 2 * FAR)
        for start, end in outline.clip(line, 0.0):
            if start <= line.length / 2 <= end:
                return max(FAR - start, 0.0), max(end - FAR - box.length, 0.0)
        return 0.0, 0.0

    (before, after), (other_before, other_after) = on_line(0.27), on_line(0.73)
    return min(before, other_before), min(after, other_after)
