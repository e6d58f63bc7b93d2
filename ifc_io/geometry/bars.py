"""Solids as a bar: its axis, its full section, where it ends, and its cuts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

import shapely

from engine.model.cuts import net_section
from engine.model.messages import SILENT, Message, say
from engine.model.shapes import Bar, Vector
from ifc_io.entities import NOTHING_LEFT, Unreadable
from ifc_io.geometry.cuts import Lacking, Stock, counts, lacking
from ifc_io.geometry.sections import Area, section, united
from ifc_io.geometry.solids import Prism, Solid, extent, ring_area, size_along
from ifc_io.geometry.vectors import (
    SQUARE,
    Frame,
    X,
    Z,
    cross,
    dot,
    snapped,
    square_to,
    tidy,
    unit,
    upward,
)

NOT_STRAIGHT = say("element.not_straight", "is curved, or its section varies")
UPRIGHT = 0.94
"""The cosine of 20°: a bar nearer to the vertical is a column."""

_TAPERS = say("element.tapers", "tapers along its length")
_UNKNOWN_CUT = say("element.unknown_cut", "has a gap or a cut that is no plain notch, hole or housing")
_UNCUT_SHARE = 0.2
"""Of the length. A larger section that is shorter than this is a haunch, a cleat or an end plate."""
_AREA_PLAY = 0.03
_MOST_STRETCHES = 100
_Box = tuple[float, float, float, float]


class MeasuredBar(NamedTuple):
    bar: Bar
    problem: Message = SILENT


class _Stretch(NamedTuple):
    """A length of the bar between two corners, with the section at its middle."""

    start: float
    end: float
    area: float
    box: _Box
    outline: Area


def bar_axis(solids: Sequence[Solid], facing: list[tuple[float, Vector]], upright: bool | None) -> Vector:
    """The direction that most of the surface runs along. A stub stands or lies as `upright` says."""
    scores: dict[Vector, float] = {}
    for (_, a), (_, b) in combinations(facing[:4], 2):
        if abs(dot(a, b)) < 0.9999 and (axis := upward(unit(cross(a, b)))) not in scores:
            scores[axis] = sum([area for area, normal in facing if abs(dot(normal, axis)) < SQUARE])
    if not scores:
        raise Unreadable(say("element.no_thickness", "has a body with no thickness"))
    best = max(scores, key=lambda axis: scores[axis])
    if upright is not None and (best[2] > UPRIGHT) != upright:
        fitting = [axis for axis in scores if (axis[2] > UPRIGHT if upright else axis[2] < SQUARE)]
        if fitting and (upright or best[2] > UPRIGHT):
            stub = max(fitting, key=lambda axis: scores[axis])
            if size_along(solids, best) < 4 * size_along(solids, stub) and size_along(solids, best) < 1500:
                return stub
    return best


def measure_bar(solids: Sequence[Solid], facing: list[tuple[float, Vector]], axis: Vector) -> MeasuredBar:
    axes = _section_axes(solids, facing, axis)
    start, end = extent(solids, axis)
    if straight := _straight_prism(solids, axes):
        return MeasuredBar(_bar(axes, start, end, *straight))
    stretches = _stretches(solids, axes)
    if not stretches:
        raise Unreadable(NOTHING_LEFT)
    usual = _usual(stretches)
    full = _full_section([one for one in stretches if _same_box(one.box, usual.box)])
    left, bottom, right, top = full.box
    size = max(right - left, top - bottom)
    first, last = _ends(solids, axes, full.box, start, end)
    bar = _bar(axes, first, last, full.area, full.box)
    near_ends = [_section(solids, axes, usual.start + share * (usual.end - usual.start)) for share in (0.1, 0.9)]
    tapers = not _same_box(*(area.bounds for area in near_ends))
    inside = sum(one.end - one.start for one in stretches if _holds(usual.box, one.box))
    if end - start > 4 * size and (tapers or inside < (end - start - 3 * size) / 2):
        smaller, larger = sorted(area.area for area in near_ends)
        return MeasuredBar(bar, _TAPERS if smaller < 0.9 * larger else NOT_STRAIGHT)
    if _is_plain(solids, axes, full.box):
        return MeasuredBar(bar)
    found = lacking(solids, Stock(axes, full.outline, first, last))
    cuts = tuple(cut for cut in found.cuts if counts(cut, bar.width, bar.depth))
    is_told = not found.is_vague and all(_is_accounted_for(one, bar, found, first) for one in stretches)
    return MeasuredBar(replace(bar, cuts=cuts), SILENT if is_told else _UNKNOWN_CUT)


def _usual(stretches: list[_Stretch]) -> _Stretch:
    """One with the section that most of the length has, or with a larger one from which that was cut."""
    lengths = [_length_like(one, stretches) for one in stretches]
    ranked = sorted(zip(lengths, stretches, strict=True), key=lambda e: (-round(e[0]), e[1].start - e[1].end))
    usual, least = ranked[0][1], _UNCUT_SHARE * sum(one.end - one.start for one in stretches)
    for length, one in ranked:
        if length > least and _holds(one.box, usual.box) and not _same_box(one.box, usual.box):
            usual = one
    return usual


def _is_plain(solids: Sequence[Solid], axes: Frame, box: _Box) -> bool:
    """Whether it is one solid with all its corners at two square ends, or on its four edges at two steep ones."""
    if len(solids) > 1 or solids[0].cuts:
        return False
    across, up, along = map(solids[0].stock.levels, axes[:3])
    start, end = min(along), max(along)
    slant = max(min(at - start, end - at) for at in along)
    on_edges = (min(abs(at - box[i]), abs(at - box[i + 2])) < 0.5 for i, ats in enumerate((across, up)) for at in ats)
    return slant < (box[3] - box[1]) * 1.19 if all(on_edges) else slant < 0.5 and len(along) > 8


def _is_accounted_for(stretch: _Stretch, bar: Bar, found: Lacking, first: float) -> bool:
    """Whether the solid has as much timber in the middle of a stretch as the bar with its cuts."""
    at, box = (stretch.start + stretch.end) / 2 - first, bar.width * bar.depth
    if not found.whole[0] < at < found.whole[1]:
        return True
    return stretch.area > net_section(bar.width, bar.depth, found.cuts, at).area - (1 - bar.fill + _AREA_PLAY) * box


def _section_axes(solids: Sequence[Solid], facing: list[tuple[float, Vector]], axis: Vector) -> Frame:
    """y runs along the depth: a beam's more upright side, or a column's longer one."""
    sides = [(area, normal) for area, normal in facing if abs(dot(normal, axis)) < SQUARE]
    is_round = len(sides) > 4 and sides[0][0] < 1.1 * sides[4][0]
    first = square_to(axis, (X if axis[2] > UPRIGHT else Z) if is_round or not sides else sides[0][1])
    options = [upward(first), upward(cross(axis, first))]
    if axis[2] > UPRIGHT:
        up = max(options, key=lambda side: (round(size_along(solids, side), 1), side))
    else:
        up = max(options, key=lambda side: (round(side[2], 4), size_along(solids, side)))
    return Frame(tidy(cross(up, axis)), up, axis)


def _straight_prism(solids: Sequence[Solid], axes: Frame) -> tuple[float, _Box] | None:
    """The area and box of the section, if the bar is one profile swept square along its axis."""
    stock = solids[0].stock
    if len(solids) > 1 or solids[0].cuts or not isinstance(stock, Prism):
        return None
    x, y, sweep, _ = stock.frame
    if abs(dot(x, axes.z)) + abs(dot(y, axes.z)) > 1e-4 or abs(dot(unit(sweep), axes.z)) < 1 - 1e-8:
        return None
    area = (ring_area(stock.profile[0]) - sum(map(ring_area, stock.profile[1:]))) * math.hypot(*cross(x, y))
    (left, right), (bottom, top) = extent(solids, axes.x), extent(solids, axes.y)
    return area, (left, bottom, right, top)


def _bar(axes: Frame, start: float, end: float, area: float, box: _Box) -> Bar:
    left, bottom, right, top = box
    p, q, width, depth = (left + right) / 2, (bottom + top) / 2, right - left, top - bottom
    fill = min(1.0, round(area / (width * depth), 3))
    return Bar(axes.turn((p, q, start)), axes.turn((p, q, end)), axes.y, snapped(width), snapped(depth), fill)


def _section(solids: Sequence[Solid], axes: Frame, level: float) -> Area:
    return united([section(solid, axes, level) for solid in solids])


def _stretches(solids: Sequence[Solid], axes: Frame) -> list[_Stretch]:
    start, end = extent(solids, axes.z)
    cuts = [cut for solid in solids for cut in solid.cuts]
    corners = {round(level, 1) for solid in (*solids, *cuts) for level in solid.stock.levels(axes.z)}
    levels = [start, *sorted(level for level in corners if start + 1 < level < end - 1), end]
    # The corners of a round hole lie close together: take them as one stretch.
    levels = [b for a, b, c in zip([-math.inf, *levels], levels, [*levels[1:], math.inf], strict=False) if c - a > 60]
    longest = sorted(pairwise(levels), key=lambda pair: pair[0] - pair[1])[:_MOST_STRETCHES]
    sections = [(a, b, _section(solids, axes, (a + b) / 2)) for a, b in longest]
    return [_Stretch(a, b, area.area, area.bounds, area) for a, b, area in sections if not area.is_empty]


def _full_section(stretches: list[_Stretch]) -> _Stretch:
    """The largest, past the tenth of the length that end plates and stiffeners may take."""
    left = sum(one.end - one.start for one in stretches) / 10
    for stretch in sorted(stretches, key=lambda one: -one.area):
        left -= stretch.end - stretch.start
        if left <= 0:
            break
    return stretch


def _same_box(a: _Box, b: _Box) -> bool:
    return all(abs(first - second) < 2.0 for first, second in zip(a, b, strict=True))


def _holds(outer: _Box, inner: _Box) -> bool:
    return all(outer[i] - 2.0 < inner[i] and inner[i + 2] < outer[i + 2] + 2.0 for i in (0, 1))


def _length_like(stretch: _Stretch, stretches: list[_Stretch]) -> float:
    return sum(other.end - other.start for other in stretches if _same_box(other.box, stretch.box))


def _ends(solids: Sequence[Solid], axes: Frame, box: _Box, start: float, end: float) -> tuple[float, float]:
    """A slanted end is where the axis leaves it; a notched one is at its tip.

    Both show in side views. These are taken left and right of the middle, where a slot or a tenon may be.
    """
    left, bottom, right, top = box
    side, middle = Frame(axes.z, axes.y, axes.x), (bottom + top) / 2
    axis = shapely.linestrings([(start - 1, middle), (end + 1, middle)])
    found = []
    for share in (0.21, 0.79):
        view = _section(solids, side, left + share * (right - left))
        if not view.is_empty:
            corners = shapely.get_coordinates(view).tolist()
            tips, on_axis = view.bounds[::2], view.intersection(axis)
            exits = tips if on_axis.is_empty else on_axis.bounds[::2]
            blunt = [_height_at(corners, tip) / (view.bounds[3] - view.bounds[1]) for tip in tips]
            found.append([tips[which] if blunt[which] > 0.1 else exits[which] for which in (0, 1)])
    if not found:
        return start, end
    return (found[0][0] + found[-1][0]) / 2, (found[0][1] + found[-1][1]) / 2


def _height_at(corners: list[list[float]], tip: float) -> float:
    heights = [height for along, height in corners if abs(along - tip) < 0.5]
    return max(heights) - min(heights)
