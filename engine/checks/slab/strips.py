"""From a slab's strips to its runs: the lengths of panel that act as one beam."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from engine.loads.cases import WALL_ABOVE_KEYS, LoadCase, Loads
from engine.loads.systems import Bearing, PatchLoad, PointLoad, SpanSystem, Strip
from engine.model.inputs import Inputs, Missing
from engine.model.keys import StatedPointLoad


class UnjointedStrip(NamedTuple):
    """A 1 m strip without a joint. Its loads act square to it, and lie as those of a `Strip` do."""

    spans: tuple[float, ...]
    cantilevers: tuple[float, float]
    uniform: Loads
    points: tuple[PointLoad, ...] = ()
    patches: tuple[PatchLoad, ...] = ()

    @property
    def is_single(self) -> bool:
        return len(self.spans) == 1 and not any(self.cantilevers)

    @property
    def is_plain(self) -> bool:
        """Whether the assessments' own formulas describe it."""
        return self.is_single and not self.points and not self.patches


class Seat(NamedTuple):
    """Where a run rests on a support."""

    bearing: Bearing
    open_sides: int
    """On how many sides the panel runs on, so that pressure spreads."""


class Piece(NamedTuple):
    """One way in which a strip, or a part of it, may be built."""

    strip: Strip
    spans: tuple[float, ...]
    cantilevers: tuple[float, float]
    points: tuple[PointLoad, ...]
    patches: tuple[PatchLoad, ...]
    seats: tuple[Seat | None, ...]
    governs_vibration: bool = True
    """False where the same strip is also checked with joints, which can only soften it."""

    def under(self, uniform: Loads, cosine: float) -> UnjointedStrip:
        """`uniform` is square to the slab already; the other loads are vertical."""
        points = tuple(PointLoad(at, load.times(cosine)) for at, load in self.points)
        patches = tuple(PatchLoad(start, end, load.times(cosine)) for start, end, load in self.patches)
        return UnjointedStrip(self.spans, self.cantilevers, uniform.times(self.strip.share), points, patches)


def stated_system(inputs: Inputs) -> SpanSystem:
    span = inputs.need("span_mm")
    start, end = (length if length >= 1 else 0.0 for length in inputs.get("cantilever_mm") or (0.0, 0.0))
    return SpanSystem((Strip(span if isinstance(span, tuple) else (span,), (start, end)),))


def length_of(strip: Strip | Piece) -> float:
    return sum(strip.spans) + sum(strip.cantilevers)


def pieces_of(inputs: Inputs, system: SpanSystem, continuous: bool | None, reach: float) -> list[Piece]:
    """A strip over several supports is taken both unbroken and jointed there, unless `continuous` is known.

    One that is longer than `reach`, the longest panel, must have joints whatever is stated.
    """
    stated = _stated_point_loads(inputs, system)
    pieces: list[Piece] = []
    for strip in system.strips:
        points = (*strip.point_loads, *(point for point in stated if _lies_on(strip, point.at)))
        bearings = _bearings(inputs, strip)
        several = len(strip.spans) > 1
        too_long = several and continuous and length_of(strip) > reach
        if too_long:
            inputs.doubt(f"No panel is longer than {reach:g} mm, so the slab is also checked jointed at its supports.")
        jointed = several and (not continuous or too_long)
        if jointed:
            pieces += _jointed(strip, points, bearings)
        if not several or continuous is not False:
            seats = _seats(bearings, strip.cantilevers)
            pieces.append(Piece(strip, strip.spans, strip.cantilevers, points, strip.patch_loads, seats, not jointed))
    return pieces


def _lies_on(strip: Strip, at: float) -> bool:
    return -strip.cantilevers[0] <= at <= sum(strip.spans) + strip.cantilevers[1]


def _stated_point_loads(inputs: Inputs, system: SpanSystem) -> list[PointLoad]:
    stated: tuple[StatedPointLoad, ...] = inputs.get("point_loads") or ()
    for at, _, _ in stated:
        if not any(_lies_on(strip, at) for strip in system.strips):
            raise Missing(f"the point load at {at:g} mm lies off the slab: state at_mm from the first support")
    return [PointLoad(at, Loads(1000 * permanent, 1000 * imposed)) for at, permanent, imposed in stated]


def _bearings(inputs: Inputs, strip: Strip) -> list[Bearing | None]:
    """The strip's own, with whatever is stated in their place."""
    bearings = list(strip.bearings) or [None] * (len(strip.spans) + 1)
    length = inputs.get("bearing_length_mm")
    if length:
        bearings = [bearing._replace(length=length) if bearing else Bearing(length) for bearing in bearings]
    above, thickness = stated_wall_above(inputs), inputs.get("wall_above_thickness_mm")
    return [
        bearing._replace(above=bearing.above.changed(above), above_length=thickness or bearing.above_length)
        if bearing and bearing.length > 0
        else None
        for bearing in bearings
    ]


def stated_wall_above(inputs: Inputs) -> dict[LoadCase, float]:
    loads = {case: inputs.get(key) for case, key in WALL_ABOVE_KEYS.items()}
    return {case: load for case, load in loads.items() if load is not None}


def _seats(bearings: list[Bearing | None], cantilevers: tuple[float, float]) -> tuple[Seat | None, ...]:
    """Pressure spreads past an end support only where the overhang is longer than the bearing."""
    overhangs = {0: cantilevers[0], len(bearings) - 1: cantilevers[1]}
    return tuple(
        Seat(bearing, 2 if overhangs.get(index, float("inf")) > bearing.length else 1) if bearing else None
        for index, bearing in enumerate(bearings)
    )


def _jointed(strip: Strip, points: tuple[PointLoad, ...], bearings: list[Bearing | None]) -> Iterator[Piece]:
    """Each span on its own, with its cantilever, and with half of each inner support and of the wall above it."""
    last = len(strip.spans) - 1
    shared = [
        Bearing(bearing.length / 2, bearing.above.times(0.5), bearing.above_length / 2)
        if bearing and 0 < index <= last
        else bearing
        for index, bearing in enumerate(bearings)
    ]
    for index, (span, start) in enumerate(zip(strip.spans, accumulate(strip.spans, initial=0.0), strict=False)):
        cantilevers = (strip.cantilevers[0] if index == 0 else 0.0, strip.cantilevers[1] if index == last else 0.0)
        low = -float("inf") if index == 0 else start
        high = float("inf") if index == last else start + span
        own_points = tuple(PointLoad(at - start, load) for at, load in points if low <= at < high)
        own_patches = tuple(
            PatchLoad(max(a, low) - start, min(b, high) - start, load)
            for a, b, load in strip.patch_loads
            if min(b, high) > max(a, low)
        )
        seats = _seats(shared[index : index + 2], cantilevers)
        yield Piece(strip, (span,), cantilevers, own_points, own_patches, seats)
