"""Which way a slab spans."""

import math
from collections.abc import Sequence
from itertools import pairwise

from engine.analysis.slab.bands import Layout, SlabBand, cut
from engine.analysis.slab.joints import cross_joints
from engine.analysis.slab.tracks import runs_along
from engine.geometry import Axis, Point, angle, mm, ratio
from engine.model import Member, keys
from engine.supports import Column, Slab, SlabContact
from engine.supports.limits import SPANS_UP_SLOPE

_SAME = math.sin(angle(2))
_MOST_CANDIDATES = 4
_TIE = 1.002
_WELL_SHORTER = ratio(0.8)
_CANTILEVER = 2.5
"""A cantilever is about as hard on a slab as a span this many times as long."""


def layouts_of(slab: Slab, member: Member, contacts: Sequence[SlabContact]) -> list[Layout]:
    """One for each way in which it could span, and first the one in which it is taken to.

    That is as stated; else the way that its modelled panels run; else up a slope; else the way that best meets a
    stated span, or that gives the shorter spans.
    """
    if (degrees := member.stated(keys.span_direction_deg)) is not None:
        turn = math.radians(degrees)
        return [cut(slab, contacts, Axis(*slab.axis[:2], math.cos(turn), math.sin(turn)))]
    frames = _candidates(slab, contacts)
    possible = [frame for frame in frames if sum(not runs_along(contact, frame) for contact in contacts) > 1] or frames
    layouts = [cut(slab, contacts, frame) for frame in possible]
    if slab.plate.joints:
        layouts = [layout for layout in layouts if _suits_its_panels(slab, layout)] or layouts
    if len(layouts) == 1:
        return layouts
    scores = [_score(slab, layout, longest_stated_span(member)) for layout in layouts]
    tied = [layout for layout, score in zip(layouts, scores, strict=True) if score <= min(scores) * _TIE]
    best = tied[0] if len(tied) == 1 else min(tied, key=_tie_break)
    return sorted(layouts, key=lambda layout: layout is not best)


def _suits_its_panels(slab: Slab, layout: Layout) -> bool:
    is_held = not any(band.is_unsupported for band in layout.bands) or not any(band.supports for band in layout.bands)
    return is_held and not cross_joints(slab, layout).in_spans


def longest_stated_span(member: Member) -> float | None:
    stated = member.stated(keys.span_mm)
    return max(stated) if isinstance(stated, tuple) else stated


def span_in_any_direction(layout: Layout, others: Sequence[Layout]) -> float | None:
    """The longest span if each bay spans its own short way. None unless that is well under the layout's longest."""
    own, spans = [], []
    for band in layout.bands if others else ():
        for a, b in pairwise(band.line.places if band.line else ()):
            point = layout.frame.point((a + b) / 2, (band.low + band.high) / 2)
            own.append(b - a)
            spans.append(min(b - a, *(_span_at(other, point) for other in others)))
    return max(spans) if spans and max(spans) < _WELL_SHORTER * max(own) else None


def _span_at(layout: Layout, point: Point) -> float:
    s, t = layout.frame.along(point), layout.frame.across(point)
    lines = [band.line for index in layout.between(t - 1, t + 1) for band in layout.lanes[index] if band.line]
    return max((b - a for line in lines for a, b in pairwise(line.places) if a - 1 < s < b + 1), default=math.inf)


def _candidates(slab: Slab, contacts: Sequence[SlabContact]) -> list[Axis]:
    """The slab's own two axes, and the squares to the directions in which most of its supports run."""
    x, y, dx, dy, _ = slab.axis
    frames = [Axis(x, y, dx, dy), Axis(x, y, -dy, dx)]
    lines = [contact for contact in contacts if not isinstance(contact.lower, Column)]
    for line in sorted(lines, key=lambda line: (-mm(line.end - line.start), line.lower.member.id)):
        frame = Axis(x, y, -line.lower.axis.dy, line.lower.axis.dx)
        if len(frames) < 2 + _MOST_CANDIDATES and all(abs(frame.sine(other)) > _SAME for other in frames):
            frames.append(frame)
    # Of the two senses, the one in which stated lists and point loads are counted.
    return [f if (round(f.dx, 6), f.dy) > (0, 0) else Axis(x, y, -f.dx, -f.dy) for f in frames]


def _score(slab: Slab, layout: Layout, stated_span: float | None) -> float:
    """The root mean square of the spans, by area. What lacks supports counts as far longer than any."""
    size = math.hypot(slab.axis.length, 2 * slab.half)
    bands = [band for band in layout.bands if band.line or band.is_unsupported]
    area = sum(band.area for band in bands)
    score = math.sqrt(sum(band.area * _effective(band, size) ** 2 for band in bands) / area) if area else size
    if stated_span is not None:
        if bands and not any(band.supports for band in bands):
            return stated_span + 2 * size + abs(max(band.length for band in bands) - stated_span)
        return stated_span + abs(score - stated_span)
    up_the_slope = slab.slope > SPANS_UP_SLOPE and abs(layout.frame.sine(slab.axis)) > 1 - _SAME
    return score / (ratio(2) * _TIE) if up_the_slope else score


def _effective(band: SlabBand, size: float) -> float:
    if band.line is None:
        return band.length + size * (2 - len(band.supports))
    span = max(*band.line.spans, _CANTILEVER * max(band.line.overhangs))
    return span + size * band.is_on_columns if len(band.pieces) == 1 else 1.5 * span


def _tie_break(layout: Layout) -> tuple[int, int, list[tuple[str, str]]]:
    """Modelled bearings, then marked supports, then names: nothing that changes when the model is turned."""
    crossings = [crossing for band in layout.bands for crossing in band.crossings]
    loose = any(not crossing.bearing and not crossing.beyond for crossing in crossings)
    props = {crossing.prop for crossing in crossings}
    return loose, any(prop.doubtful for prop in props), sorted({(prop.member.name, prop.member.id) for prop in props})
