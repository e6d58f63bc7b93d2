"""A beam with its loads, and the envelopes of what they do to it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from operator import add
from typing import NamedTuple

from engine.analysis.continuous_beam import Response, response
from engine.checks.connection.forces import imposed_category, rest_on_deck
from engine.loads.cases import Loads
from engine.loads.combinations import Combination, ultimate
from engine.loads.systems import PatchLoad, PointLoad, SpanSystem, Strip
from engine.model.design import Action, Design
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.model.messages import figure
from engine.model.timber import STRENGTH_CLASSES, Timber

_AREA_LOADS = ("permanent_kn_m2", "imposed_kn_m2", "snow_kn_m2", "wind_kn_m2")


class Envelope(NamedTuple):
    """For each load case that acts: its least and its largest effect at each station."""

    cases: dict[int, tuple[list[float], list[float]]]

    @classmethod
    def of(cls, effects: Sequence[tuple[int, list[float]]]) -> Envelope:
        """Each arrangement of the imposed load is there only where it does harm."""
        cases: dict[int, tuple[list[float], list[float]]] = {}
        for case, values in effects:
            low = high = values
            if case == Loads.imposed.index:
                low, high = [v if v < 0 else 0.0 for v in values], [v if v > 0 else 0.0 for v in values]
                if case in cases:
                    low, high = list(map(add, low, cases[case][0])), list(map(add, high, cases[case][1]))
            cases[case] = low, high
        return cls(cases)

    def bounds(self, factors: Sequence[float], stations: slice = slice(None)) -> tuple[float, float]:
        """The least and the largest of the combined effect."""
        low = high = None
        for case, (least, largest) in self.cases.items():
            if f := factors[case]:
                low, high = _scaled(low, least[stations], f), _scaled(high, largest[stations], f)
        return (min(low), max(high)) if low and high else (0.0, 0.0)

    def peak(self, factors: Sequence[float]) -> float:
        low, high = self.bounds(factors)
        return max(-low, high)


def _scaled(total: list[float] | None, values: list[float], factor: float) -> list[float]:
    if total is None:
        return [factor * v for v in values]
    return [t + factor * v for t, v in zip(total, values, strict=True)]


class Beam(NamedTuple):
    design: Design
    timber: Timber
    b: float
    h: float
    strip: Strip
    """With every load on it."""
    response: Response
    present: Loads
    """Not zero for the load cases that act."""
    category: Action
    combinations: list[Combination]
    strong: Loads
    """The share of each load case that acts along the section's depth. Wind is square to the slope."""
    weak: Loads | None
    """The share along its width, where the section is rolled."""

    @property
    def gamma_m(self) -> float:
        return self.design.gamma_m_glulam if self.timber.is_glulam else self.design.gamma_m_solid

    def components(self, envelope: Envelope, factors: Loads) -> tuple[float, float]:
        """The peak effects of the loads along the depth and along the width."""
        weak = envelope.peak(shares(factors, self.weak)) if self.weak else 0.0
        return envelope.peak(shares(factors, self.strong)), weak


def shares(factors: Sequence[float], share: Loads) -> list[float]:
    return [f * s for f, s in zip(factors, share, strict=True)]


def stated_system(inputs: Inputs) -> SpanSystem:
    """The beam that the inputs alone describe, under its deck."""
    span = inputs.need("span_mm")
    spans = tuple(map(float, span)) if isinstance(span, tuple | list) else (float(span),)
    start, end = inputs.get("cantilever_mm") or (0.0, 0.0)
    if inputs.peek("tributary_width_mm") is None:
        entries = filter(None, map(inputs.peek, _AREA_LOADS))
        if not inputs.get("point_loads") or any(entry.value and entry.source != "assumed" for entry in entries):
            raise Missing("state tributary_width_mm, the width of floor that the beam carries")
        inputs.note("With no tributary_width_mm, the beam carries only its point loads and its own weight.")
        return SpanSystem((Strip(spans, (start, end)),))
    deck = Loads(*(inputs.get(key) or 0.0 for key in _AREA_LOADS)).times(inputs.need("tributary_width_mm") / 1000)
    return SpanSystem((Strip(spans, (start, end), patch_loads=(PatchLoad(-start, sum(spans) + end, deck),)),))


def load_beams(inputs: Inputs, design: Design, system: SpanSystem) -> list[Beam]:
    """One for each strip: a beam that lies along walls in places spans the gaps between them singly."""
    name = inputs.get("strength_class", assumed("C24", "ungraded timber"))
    if name not in STRENGTH_CLASSES:
        raise Missing(f"only softwood and glulam beams are checked, and this is of {name}: state strength_class")
    b, h = inputs.need("width_mm"), inputs.need("depth_mm")
    if not system.strips or not all(strip.spans for strip in system.strips):
        raise Missing("the beam has fewer than two supports: state span_mm")
    if inputs.peek("point_loads") and len({strip.spans for strip in system.strips}) > 1:
        raise Missing("the beam spans several separate gaps: state span_mm for the one that has the point_loads")
    rest_on_deck(inputs)
    inputs.get("span_mm", Input(round(max(max(strip.spans) for strip in system.strips)), "geometry"))
    strips = [_with_own_loads(inputs, s, design.timber_weight_kn_m3 * 1e-6 * b * h) for s in system.strips]
    loads = [p.load for s in strips for p in (*s.point_loads, *s.torques)]
    loads += [p.load for s in strips for p in s.patch_loads]
    present = Loads(*(float(any(case)) for case in zip(*loads, strict=True)))
    category = imposed_category(inputs, acts=bool(present.imposed))
    combinations = list(ultimate(design, present, category))
    if any(len(s.spans) > 1 or any(s.cantilevers) or s.torques for s in strips) or min(map(min, loads)) < 0:
        combinations += ultimate(design, present, category, design.gamma_g_favourable)[1:]
    timber, resolved = STRENGTH_CLASSES[name], _resolved(system)
    return [Beam(design, timber, b, h, s, response(s), present, category, combinations, *resolved) for s in strips]


def _resolved(system: SpanSystem) -> tuple[Loads, Loads | None]:
    """A strip's loads are vertical: the whole of a weight, but only a part of the wind."""
    square, roll = math.cos(math.radians(system.slope_deg)), math.radians(system.cross_slope_deg)
    along, across = square * math.cos(roll), abs(square * math.sin(roll))
    return Loads(along, along, along, 1 / max(along, 0.1)), Loads(across, across, across) if across > 1e-3 else None


def _with_own_loads(inputs: Inputs, strip: Strip, own_weight: float) -> Strip:
    start, end = -strip.cantilevers[0], sum(strip.spans) + strip.cantilevers[1]
    stated = [PointLoad(at, Loads(1000 * g, 1000 * q)) for at, g, q in inputs.get("point_loads") or ()]
    for at, _ in stated:
        if not start - 1 <= at <= end + 1:
            extent = f"{figure(start + 0.0)} to {figure(end)} mm"
            raise Missing(f"the point load at {figure(at)} mm is off the beam, which runs from {extent}")
    return strip._replace(
        point_loads=(*strip.point_loads, *stated),
        patch_loads=(*strip.patch_loads, PatchLoad(start, end, Loads(own_weight))),
    )
