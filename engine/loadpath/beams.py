"""A beam's part in the take-down: its floor and what rests on it go to its supports."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from engine.loadpath.area_loads import AREA_KEYS, AreaLoads, area_loads, joist_use, size
from engine.loadpath.bodies import Beam, Body, Rest, Sent, Wall
from engine.loadpath.flow import (
    IMPOSED,
    NOTHING,
    PERMANENT,
    Basis,
    Flow,
    Load,
    Spread,
    permanent,
    split,
    steady,
    times,
    total,
)
from engine.loadpath.limits import JOIST_SPACING, SLIVER, TOUCH, mm, steadied
from engine.loadpath.plan import clamp, united
from engine.loadpath.result import LoadDefaults
from engine.loadpath.slabs import SlabStatics
from engine.loadpath.spans import Line, envelope, part, parts_of, pressing, steps
from engine.loads.cases import Loads
from engine.loads.imposed import with_usual_imposed
from engine.model.inputs import Input, assumed

_USUAL_SPACING = 625.0
_WIDER = 1.3
"""A continuous deck puts up to a quarter more on a joist than their spacing."""
_EDGE = 0.01
"""A point load at the very end of a bed goes into it."""
USUAL_FACTORS = Loads(1.35, 1.5, 0.75, 0.0)
"""Which turn a stated design force into a load that can be handed down."""


class Stretch(NamedTuple):
    """A length of beam between the walls or slabs that it lies along, with its supports."""

    rests: list[Rest]
    places: list[float]
    start: float
    end: float


class BeamStatics:
    def __init__(self, beam: Beam, decks: Mapping[Body, SlabStatics], defaults: LoadDefaults) -> None:
        self.body, self._decks, self._defaults = beam, decks, defaults
        self.stretches = list(_stretches(beam))
        self.area: AreaLoads | None = None
        """The loads on the floor that it carries, if any."""
        self.width: Input | None = None
        self.wider_deck = 0.0
        """The width of slab that rests on it, where that is well over the stated width."""
        self.spreads: list[Spread] = []
        """All that it carries, without its own weight and its stated point loads."""
        self.reactions: dict[int, tuple[Flow, Loads]] = {}
        """The largest and least at each end that hangs."""
        self.overstated = False
        """Whether the design force stated for its connections is more than its floor gives."""
        self.applied = NOTHING

    def basis(self) -> Basis:
        beam = self.body
        guessed, category = self.area.basis if self.area else Basis()
        half_held = any(not rest.on for rest in beam.rests) and any(rest.on for rest in beam.rests)
        half_held = half_held and "span_mm" not in beam.member.inputs
        guessed_width = self.wider_deck or (self.width and self.width.source == "assumed")
        if half_held or guessed_width or self.overstated or on_doubtful_props(beam):
            guessed |= PERMANENT | IMPOSED
        return Basis(guessed | PERMANENT * beam.member.weight_assumed, category)

    def hand_down(self) -> Sent:
        beam = self.body
        own: list[Spread] = [steady((0.0, beam.axis.length, permanent(beam.member.own_weight * beam.bar.length)))]
        for at, g, q in beam.stated("point_loads") or ():
            place = beam.rests[0].start + at / beam.stretch
            own.append((place, place, times((g, q, 0.0, 0.0) * 2, 1000.0)))
        self.applied = total(spread[2] for spread in own)
        self.spreads = sorted(map(steady, self._carried()))
        spreads = own + self.spreads
        sent: Sent = []
        self.overstated, longer = False, _stated_over_found(beam)
        for stretch in self.stretches:
            here = parts_of(spreads, stretch.start, stretch.end)
            for rest, at, flow, least in zip(
                stretch.rests, stretch.places, *_reactions(beam, stretch, here), strict=True
            ):
                reaction = self._at_least_as_stated(rest, split(flow, longer, 1.0) if longer > 1 else flow)
                if (end := hung_end(beam, rest)) is not None:
                    self.reactions[end] = reaction, least
                sent += self._onto(rest, at, at, pressing(reaction))
        for rest, (before, after) in zip(filter(_is_bed, beam.rests), pairwise(self.stretches), strict=True):
            for piece in filter(None, (part(spread, before.end, after.start) for spread in spreads)):
                sent += self._onto(rest, *piece)
        return sent

    def _at_least_as_stated(self, rest: Rest, flow: Flow) -> Flow:
        """What a connector is stated to bring beyond the floor's loads reaches its header too."""
        stated = rest.joint and self.body.stated("fz_d_kn")
        excess = 1000.0 * stated - Loads(*flow[:4]).combined(USUAL_FACTORS) if stated else 0.0
        if excess < 1.0:
            return flow
        self.overstated = True
        case = int(self.body.stated("load_duration") not in ("permanent", "long"))
        return (*flow[:case], flow[case] + excess / USUAL_FACTORS[case], *flow[case + 1 :])

    def _onto(self, rest: Rest, start: float, end: float, flow: Flow) -> Sent:
        beam = self.body
        if rest.leans:
            rest = min((other for other in beam.rests if not other.leans), key=lambda other: abs(other.start - start))
            start = end = clamp(start, rest.start, rest.end)
        level = beam.feet[0].level(start)
        sent: Sent = []
        for body in rest.on or (None,):
            ends = beam.axis.point(start), beam.axis.point(end)
            if isinstance(body, Wall) and rest.start == rest.end and self.width and self.width.value < JOIST_SPACING:
                # A row of joists loads a wall evenly.
                at, half = body.axis.along(ends[0]), self.width.value / 2
                ends = body.axis.point(at - half), body.axis.point(at + half)
            sent.append((body, Load(*ends, times(flow, 1 / len(rest.on)) if len(rest.on) > 1 else flow, level)))
        return sent

    def _carried(self) -> list[Spread]:
        """What it receives, and its floor. Stated loads and widths take the place of a modelled deck's."""
        beam = self.body
        spreads: list[Spread] = []
        decked: list[tuple[Spread, float, SlabStatics]] = []
        for sender, loads in beam.received.items():
            for load in loads:
                a, b = beam.axis.along(load.start), beam.axis.along(load.end)
                spread = (min(a, b), max(a, b), load.flow)
                if load.deck_area:
                    decked.append((spread, load.deck_area, self._decks[sender]))
                else:
                    spreads.append(spread)
        widths = self._widths([(a, b, area) for (a, b, _), area, _ in decked], bool(spreads))
        if not widths:
            self.area = None
            return spreads + [spread for spread, _, _ in decked]
        decks = list(dict.fromkeys(deck for _, _, deck in decked))
        self.area = self._area_loads(decks)
        stated = beam.member.inputs
        if not any(key in stated for key in (*AREA_KEYS, "tributary_width_mm", "use")):
            spreads += [spread for spread, _, _ in decked]
            widths, decks, decked = (beam.tributary if decks else widths), [], []
        weight = max((deck.body.member.own_weight for deck in decks), default=0.0)
        per_area = self.area.flow(weight, min([1 / beam.stretch, *(deck.body.plate.normal[2] for deck in decks)]))
        floor = [(a, b, times(per_area, (b - a) * width)) for a, b, width in widths]
        replaced = (times(spread[2], -1) for spread, _, _ in decked)
        self.applied = total([self.applied, *(spread[2] for spread in floor), *replaced])
        return spreads + floor

    def _widths(self, decked: list[tuple[float, float, float]], loaded: bool) -> list[tuple[float, float, float]]:
        """Stretches of floor with their widths, which add up where they overlap. Also settles `width`."""
        beam = self.body
        length = beam.axis.length
        self.width = beam.member.inputs.get("tributary_width_mm")
        if self.width:
            found = mm(sum(area for _, _, area in decked) / length)
            self.wider_deck = found if found > _WIDER * self.width.value else 0.0
            return [(0.0, length, self.width.value)]
        widths = [(a, b, area / (b - a)) for a, b, area in decked if b - a > SLIVER] + beam.tributary
        if widths:
            covered = sum(b - a for a, b in united(width[:2] for width in widths))
            self.width = Input(mm(sum((b - a) * width for a, b, width in widths) / covered), "geometry")
            if len(widths) > 1 and not decked:
                summed = steps([(a, b, ((b - a) * width,) * 8) for a, b, width in widths])
                widths = [(a, b, flow[0]) for a, b, flow in summed if flow[0]]
        elif beam.lone and not loaded and not decked:
            self.width = assumed(_USUAL_SPACING, "the model shows no deck and no neighbouring joist")
            widths = [(0.0, length, _USUAL_SPACING)]
        return widths

    def _area_loads(self, decks: list[SlabStatics]) -> AreaLoads:
        beam = self.body
        member = beam.member
        if not decks or beam.stated("use"):
            return area_loads(beam, joist_use(beam, self._defaults), beam.finishes, self._defaults)
        inputs = {}
        for key in AREA_KEYS:
            options = [deck.area.inputs[key] for deck in decks if key in deck.area.inputs]
            if entry := member.inputs.get(key) or max(options, key=size, default=None):
                inputs[key] = entry
        basis = Basis()
        for deck in decks:
            basis = basis.joined(Basis(0, deck.area.inputs.get("category")))
        if category := member.inputs.get("category") or basis.category:
            inputs["category"] = category
        return AreaLoads(with_usual_imposed(inputs, roof=False))


def hung_end(beam: Beam, rest: Rest) -> int | None:
    """The end, 0 or 1, that hangs at the side of a beam or column or against a wall's face, if this rest is one."""
    if rest.joint:
        return rest.joint.end
    against_wall = rest.start == rest.end and not rest.modelled and rest.on and isinstance(rest.on[0], Wall)
    return int(rest.start > beam.axis.length / 2) if against_wall else None


def on_doubtful_props(beam: Beam) -> bool:
    """Whether something that may not be structure shortens its span."""
    props = (rest for i, rest in enumerate(beam.rests) if _is_bed(rest) or 0 < i < len(beam.rests) - 1)
    return any(body.doubtful for rest in props for body in rest.on)


def _stated_over_found(beam: Beam) -> float:
    """A stated span that is longer than the one found raises the reactions in proportion."""
    stated = beam.stated("span_mm")
    if stated is None or any(map(_is_bed, beam.rests)):
        return 1.0
    return float(max(stated) if isinstance(stated, tuple) else stated) / max(mm(beam.longest_span), 1.0)


def _is_bed(rest: Rest) -> bool:
    return rest.end > rest.start


def _stretches(beam: Beam) -> Iterator[Stretch]:
    """Where a beam lies along something, load goes straight down, and what is left spans from there."""
    current = Stretch([], [], -math.inf, math.inf)
    for rest in beam.rests:
        current.rests.append(rest)
        current.places.append(steadied(rest.start))
        if _is_bed(rest):
            yield current._replace(end=max(rest.start - _EDGE, current.start))
            current = Stretch([rest], [steadied(rest.end)], rest.end + _EDGE, math.inf)
    yield current


def line_of(beam: Beam, stretch: Stretch) -> Line | None:
    """None where there is no span. An overhang shorter than the beam is deep is none."""
    places = stretch.places
    if len(places) < 2 or min(b - a for a, b in pairwise(places)) < 1:
        return None
    start, end = clamp(stretch.start, 0.0, places[0]), clamp(stretch.end, places[-1], beam.axis.length)
    least = beam.bar.depth + TOUCH
    return Line(
        tuple(places),
        start if places[0] - start > least else places[0],
        end if end - places[-1] > least else places[-1],
    )


@lru_cache(maxsize=1024)
def _envelope(line: Line, spreads: tuple[Spread, ...]) -> tuple[list[Flow], list[Loads]]:
    return envelope(line, spreads, continuous=None)


def _reactions(beam: Beam, stretch: Stretch, spreads: list[Spread]) -> tuple[list[Flow], list[Loads]]:
    if line := line_of(beam, stretch):
        return _envelope(line, tuple(spreads))
    flow = times(total(spread[2] for spread in spreads), 1 / len(stretch.places))
    return [flow] * len(stretch.places), [Loads(flow[0], 0.0, flow[2], flow[3])] * len(stretch.places)
