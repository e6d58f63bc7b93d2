"""A slab's supports as lines across its span, in the frame of `bands`."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.analysis.groups import grouped
from engine.geometry import NOISE, Axis, Point, united
from engine.supports import Column, SlabContact
from engine.supports.limits import ACROSS, PLAN_GAP, STUD_SPACING, SUPPORT_REACH, TWIN_SUPPORTS


class Track(NamedTuple):
    """A contact that crosses the span, from t = `low` to `high`, where it has s = `s` + `skew` · t."""

    contact: SlabContact
    low: float
    high: float
    reach: float
    s: float
    skew: float
    half: float
    """Half its width, along the span."""
    touch: float
    """How far from its centre a slab's edge may stop."""
    lone: bool = False
    """Whether it is a column that is no stud, around which the slab spans two ways."""


def find_tracks(contacts: Sequence[SlabContact], frame: Axis, low: float, high: float, play: float) -> list[Track]:
    tracks, columns = [], {}
    for contact in contacts:
        prop = contact.lower
        if isinstance(prop, Column):
            columns[contact] = frame.along(prop.middle), frame.across(prop.middle)
        elif abs(sine := frame.sine(prop.axis)) >= ACROSS:
            point = contact.axis.point(contact.start)
            t, skew = frame.across(point), (frame.dx * prop.axis.dx + frame.dy * prop.axis.dy) / sine
            other = t + (contact.end - contact.start) * sine
            touch = (prop.half_skin + PLAN_GAP + play) / abs(sine) + NOISE
            reach, s = min(SUPPORT_REACH, 2 * abs(other - t)), frame.along(point) - skew * t
            tracks.append(Track(contact, min(t, other), max(t, other), reach, s, skew, prop.half / abs(sine), touch))
    return tracks + _rows(columns, low, high) if columns else tracks


def runs_along(contact: SlabContact, frame: Axis) -> bool:
    return abs(frame.sine(contact.lower.axis)) < ACROSS and not isinstance(contact.lower, Column)


def _rows(columns: dict[SlabContact, Point], low: float, high: float) -> list[Track]:
    """Columns, at their s and t, act as a line where they stand in a row across the span.

    Each takes the part of it that is nearest. Close ones are the studs of a wall, across the span or else along it.
    """
    across, along = _studs(columns), _studs({contact: (t, s) for contact, (s, t) in columns.items()})
    kept = [(s, t, contact) for contact, (s, t) in columns.items() if contact in across or contact not in along]
    rows = united(((s, s) for s, _, _ in kept), TWIN_SUPPORTS)
    kept.sort(key=lambda column: column[1])
    tracks = []
    for _, row in sorted(grouped((bisect_right(rows, (column[0], math.inf)), column) for column in kept).items()):
        ends = [low, *((a[1] + b[1]) / 2 for a, b in pairwise(row)), high]
        for (s, t, contact), (a, b) in zip(row, pairwise(ends), strict=True):
            half = max(contact.lower.half, contact.lower.axis.length / 2)
            if contact in across:
                a, b = max(a, t - STUD_SPACING / 2), min(b, t + STUD_SPACING / 2)
            tracks.append(Track(contact, a, b, 0.0, s, 0.0, half, half + PLAN_GAP, lone=contact not in across))
    return tracks


def _studs(columns: dict[SlabContact, Point]) -> set[SlabContact]:
    """Those in a close row of three or more, in which the first coordinate stays the same."""
    lines = united(((a, a) for a, _ in columns.values()), PLAN_GAP)
    places = ((bisect_right(lines, (a, math.inf)), b, contact) for contact, (a, b) in columns.items())
    ordered = sorted(places, key=lambda place: place[:2])
    return {
        place[2]
        for a, b, c in zip(ordered, ordered[1:], ordered[2:], strict=False)
        if a[0] == c[0] and max(b[1] - a[1], c[1] - b[1]) < STUD_SPACING
        for place in (a, b, c)
    }
