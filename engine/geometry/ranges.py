"""Stretches along a line."""

import math
from collections.abc import Iterable, Sequence
from itertools import chain

from engine.geometry.tolerance import NOISE

Range = tuple[float, float]


def clamp(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


def where_positive(start: float, end: float, at_start: float, at_end: float) -> Range:
    """The part of a range in which a linear function is not negative; backwards if there is none."""
    if at_start >= 0 and at_end >= 0:
        return start, end
    if at_start < 0 and at_end < 0:
        return math.inf, -math.inf
    root = start + (end - start) * at_start / (at_start - at_end)
    return (start, root) if at_start >= 0 else (root, end)


def where_between(start: float, end: float, values: Sequence[float], least: float, most: float) -> Range:
    """The part of a range in which a linear function, given at both ends, lies between two bounds."""
    above = where_positive(start, end, values[0] - least, values[1] - least)
    below = where_positive(start, end, most - values[0], most - values[1])
    return max(above[0], below[0]), min(above[1], below[1])


def gaps_between(ranges: Iterable[Range], low: float, high: float) -> list[Range]:
    """The stretches before, between and after ranges that are in order, also those of no length."""
    edges = [low, *chain.from_iterable(ranges), high]
    return list(zip(edges[::2], edges[1::2], strict=True))


def united(ranges: Iterable[Range], gap: float = NOISE) -> list[Range]:
    result: list[Range] = []
    for start, end in sorted(ranges):
        if result and start <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(end, result[-1][1]))
        else:
            result.append((start, end))
    return result


def widened(start: float, end: float, width: float, low: float, high: float) -> Range:
    """A range made at least so wide about its middle, and moved or cut to lie between two bounds."""
    width = min(max(end - start, width), high - low)
    start = clamp((start + end - width) / 2, low, high - width)
    return start, start + width


def cuts_at(places: Iterable[float], low: float, high: float, apart: float = 2.5) -> list[float]:
    """Both bounds and the places between them, in order, with those that all but coincide as one."""
    cuts, first, last = [low], -math.inf, -math.inf
    for place in sorted(places):
        if not low + apart < place < high - apart:
            continue
        if place - last > apart:
            first = place
            cuts.append(place)
        else:
            cuts[-1] = (first + place) / 2
        last = place
    return [*cuts, high]
