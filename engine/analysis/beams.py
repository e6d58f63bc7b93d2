"""A beam's floor, and what rests on it, go to its supports."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from types import MappingProxyType
from typing import Any, NamedTuple, cast

from engine.analysis.area_loads import AreaLoads, joist_loads, on_joist
from engine.analysis.flow import UNIT, ContactLoad, Flow, Spread, steady, total
from engine.analysis.member import MemberForces, Received, Setting, prop_guesses
from engine.analysis.slab.direction import longest_stated_span
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.spans import Line, Reaction, parts_of, reactions, steps
from engine.geometry import clamp, mm, steadied, united
from engine.geometry.tolerance import ratio
from engine.loads import AREA_KEYS, NO_LOAD, Guess, Loads
from engine.model import Bar, Input, Key, Member, keys, say, value_of
from engine.supports import Beam, BeamSupports, Column, Part, Structure, Support, Tributary, Wall, Width, limits

USUAL_FACTORS = Loads(permanent=1.35, imposed=1.5, snow=0.75)
"""Which turn a stated design force into a load that can be handed down."""
FREE_END = say("guess.free_end", "an end that has no support in the model is taken to have one")
NO_FLOOR = say(
    "beam.no_floor",
    "It carries a post or wall, and the model shows no deck beside it, so it is given no floor there. "
    "If it has one, state tributary_width_mm.",
)
_OWN_FLOOR = keys.partition_kn_m2, keys.tributary_width_mm, keys.use
_UNSURE = Loads.permanent, Loads.imposed
"""The load cases that a guess about a beam's floor or supports bears on."""
_WIDER = ratio(1.1)
"""A floor that the model shows this many times as wide as is stated is a doubt."""
_EDGE = 0.01
"""A point load at the very end of a bed goes into it."""


class Stretch(NamedTuple):
    """A length of beam between the walls or slabs that it lies along, with its supports."""

    supports: tuple[Support, ...]
    places: tuple[float, ...]
    start: float
    end: float
    line: Line | None
    """None where there is no span."""


class Floor(NamedTuple):
    """The floor that a beam carries."""

    area: AreaLoads
    width: Input[float]
    wider_deck: float
    """The width of floor that the model shows, where that is well over the stated width."""
    decks: tuple[SlabStrips, ...]
    """The slabs whose area loads it takes over."""

    def decks_with(self, key: Key[Any] | None) -> list[Part]:
        """Those from which it has this input."""
        return [deck.slab for deck in self.decks if key and deck.area.inputs.get(key) == self.area.inputs[key]]


@dataclass(frozen=True, eq=False, slots=True)
class BeamForces(MemberForces):
    held: BeamSupports
    stretches: tuple[Stretch, ...]
    floor: Floor | None
    spreads: tuple[Spread, ...]
    """All that it carries, without its own weight and its stated point loads."""
    hung_ends: Mapping[int, Reaction]
    overstated: bool
    """Whether the design force stated for its connections is more than its floor gives."""


def beam_forces(beam: Beam, received: Received, decks: Mapping[Part, SlabStrips], setting: Setting) -> BeamForces:
    member, held = setting.member(beam), setting.structure.beams[beam]
    own, (floor, carried, added) = _own_loads(member, held), _carried(beam, received, decks, setting)
    spreads, stretches = tuple(sorted(map(steady, carried))), _stretches(held)
    sent, hung, overstated = _hand_down(member, held, stretches, [*own, *spreads], floor)
    applied, category = total([spread.flow for spread in own] + added), floor.area.category if floor else None
    guesses = *_guesses(member, held, floor, overstated), *_of_the_frame(beam, setting.structure)
    return BeamForces(member, applied, sent, guesses, category, held, stretches, floor, spreads, hung, overstated)


def _own_loads(member: Member, held: BeamSupports) -> list[Spread]:
    """Its weight, and its stated point loads."""
    beam = held.beam
    own = [steady(Spread(0.0, beam.axis.length, Flow.weight(_weight(member) * beam.bar.length)))]
    for point in member.stated(keys.point_loads) or ():
        at = held.supports[0].start + point[0] / beam.stretch
        own.append(Spread(at, at, Flow.of(Loads.of_point(point))))
    return own


def _weight(member: Member) -> float:
    """N/mm. A section that is stated larger than the modelled one weighs more."""
    bar = cast(Bar, member.shape)
    area = (member.stated(keys.width_mm) or bar.width) * (member.stated(keys.depth_mm) or bar.depth)
    return member.own_weight * max(area / (bar.width * bar.depth), 1.0)


def _hand_down(
    member: Member, held: BeamSupports, stretches: Sequence[Stretch], loads: list[Spread], floor: Floor | None
) -> tuple[tuple[ContactLoad, ...], Mapping[int, Reaction], bool]:
    """What its contacts get; the reactions at its hung ends; and whether a stated force has raised one of them."""
    sent, hung_ends, overstated, longer = list[ContactLoad](), {}, False, _stated_over_found(member, held)
    for stretch in stretches:
        found = _reactions(stretch, parts_of(loads, stretch.start, stretch.end))
        for support, at, (flow, least) in zip(stretch.supports, stretch.places, found, strict=True):
            flow = flow.shared(longer, 1.0)
            if support.joint and (excess := _beyond_the_floor(member.at_end(support.on[0].member), flow)):
                flow, overstated = flow.plus(excess), True
            if (end := support.hung_end(held.beam)) is not None:
                hung_ends[end] = Reaction(flow, least)
            sent += _onto(held, support, Spread(at, at, flow.pressing()), floor)
    for before, after in pairwise(stretches):
        for piece in parts_of(loads, before.end, after.start):
            sent += _onto(held, after.supports[0], piece, floor)
    return tuple(sent), MappingProxyType(hung_ends), overstated


def _stretches(held: BeamSupports) -> tuple[Stretch, ...]:
    """Where a beam lies along something, load goes straight down, and what is left spans from there."""
    stretches, start, points = [], -math.inf, []
    for support in held.supports:
        points.append((support, steadied(support.start)))
        if support.is_bed:
            stretches.append(_stretch(held.beam, points, start, max(support.start - _EDGE, start)))
            points, start = [(support, steadied(support.end))], support.end + _EDGE
    return *stretches, _stretch(held.beam, points, start, math.inf)


def _stretch(beam: Beam, points: list[tuple[Support, float]], start: float, end: float) -> Stretch:
    """An overhang shorter than the beam is deep is none."""
    supports, places = zip(*_with_back_span(beam, points), strict=True)
    if len(places) < 2 or min([b - a for a, b in pairwise(places)]) < 1:
        return Stretch(supports, places, start, end, None)
    first, last, least = places[0], places[-1], beam.bar.depth + limits.TOUCH
    low, high = clamp(start, 0.0, first), clamp(end, last, beam.axis.length)
    line = Line(places, low if first - low > least else first, high if high - last > least else last)
    return Stretch(supports, places, start, end, line)


def _with_back_span(beam: Beam, points: list[tuple[Support, float]]) -> list[tuple[Support, float]]:
    """An overhang whose support lies close to a bed is held down from up to a metre within that bed."""
    if len(points) != 2 or points[1][1] - points[0][1] > limits.ONE_SUPPORT:
        return points
    (first, start), (second, end), least = *points, beam.bar.depth + limits.TOUCH
    if second.is_bed and not first.is_bed and start > least:
        return [points[0], (second, steadied(min(start + limits.METRE, second.end)))]
    if first.is_bed and not second.is_bed and end < beam.axis.length - least:
        return [(first, steadied(max(end - limits.METRE, first.start))), points[1]]
    return points


def _reactions(stretch: Stretch, spreads: list[Spread]) -> Sequence[Reaction]:
    if stretch.line:
        return reactions(stretch.line, tuple(spreads), None)
    return [Reaction.of(total(spread.flow for spread in spreads).times(1 / len(stretch.places)))] * len(stretch.places)


def _stated_over_found(member: Member, held: BeamSupports) -> float:
    """A stated span that is longer than the one found raises the reactions in proportion."""
    stated = longest_stated_span(member)
    if stated is None or any(support.is_bed for support in held.supports):
        return 1.0
    return max(stated / max(mm(held.longest_span), 1.0), 1.0)


def _beyond_the_floor(member: Member, reaction: Flow) -> Flow | None:
    """What a connector is stated to bring beyond the floor's loads reaches its header too."""
    stated = member.stated(keys.fz_d_kn)
    if not stated or (excess := 1000.0 * stated - reaction.envelope.combined(USUAL_FACTORS)) < 1.0:
        return None
    case = Loads.permanent if member.stated(keys.load_duration) in ("permanent", "long") else Loads.imposed
    return Flow.of(NO_LOAD.changed({case: excess / USUAL_FACTORS[case]}), NO_LOAD)


def _onto(held: BeamSupports, support: Support, spread: Spread, floor: Floor | None) -> Iterator[ContactLoad]:
    beam, (start, end, flow) = held.beam, spread
    if support.leans:
        support = min((other for other in held.supports if not other.leans), key=lambda other: abs(other.start - start))
        start = end = clamp(start, support.start, support.end)
    contacts, level = support.contacts(beam), beam.feet[0].level(start)
    for contact in contacts:
        lower, ends = contact.lower, (beam.axis.point(start), beam.axis.point(end))
        if isinstance(lower, Wall) and not support.is_bed and floor and floor.width.value < limits.JOIST_SPACING:
            # A row of joists loads a wall evenly.
            at, half = lower.axis.along(ends[0]), floor.width.value / 2
            ends = lower.axis.point(at - half), lower.axis.point(at + half)
        yield ContactLoad(contact, *ends, flow.shared(support.share_of(lower), 1 / len(contacts)), level)


def _carried(
    beam: Beam, received: Received, strips: Mapping[Part, SlabStrips], setting: Setting
) -> tuple[Floor | None, list[Spread], list[Flow]]:
    """Its floor; that together with what it receives; and the load that this adds to the structure or takes from it.

    Stated loads and widths take the place of a modelled deck's.
    """
    member, tributary = setting.member(beam), setting.structure.tributaries[beam]
    loads = [(load.along(beam.axis), load.deck_area) for loads in received.values() for load in loads]
    others, from_decks = [spread for spread, area in loads if not area], [spread for spread, area in loads if area]
    if not (found := _widths(member, beam.axis.length, tributary, loads)):
        return None, others + from_decks, []
    decks = [strips[sender] for sender, loads in received.items() if any(load.deck_area for load in loads)]
    floor_area = sum([area for _, area in loads]) + sum([(b - a) * width for a, b, width in tributary.widths])
    (widths, mean), shown = found, mm(floor_area / beam.axis.length)
    is_wider = keys.tributary_width_mm in member.inputs and shown > _WIDER * mean.value
    lenders = () if keys.use in member.inputs else tuple(decks)
    floor = Floor(
        joist_loads(beam, [deck.area for deck in lenders], setting), mean, shown if is_wider else 0.0, lenders
    )
    if decks and not _replaces(member, decks):
        others, widths, decks, from_decks = others + from_decks, tributary.widths, [], []
    weight = max([deck.member.own_weight for deck in decks], default=0.0)
    cos_slope = min([1 / beam.stretch] + [deck.slab.plate.normal[2] for deck in decks])
    own = on_joist(beam, floor.area, widths, weight, cos_slope, setting)
    return floor, others + own, [spread.flow for spread in own] + [spread.flow.times(-1) for spread in from_decks]


def _replaces(member: Member, decks: Sequence[SlabStrips]) -> bool:
    """Whether a beam states another floor than its decks have. Their own loads, stated again, change nothing."""
    stated = ((key, load) for key in AREA_KEYS if (load := member.stated(key)) is not None)
    differs = any(load != (value_of(deck.area.inputs, key) or 0.0) for key, load in stated for deck in decks)
    return differs or any(key in member.inputs for key in _OWN_FLOOR)


def _widths(
    member: Member, length: float, tributary: Tributary, loads: list[tuple[Spread, float]]
) -> tuple[Sequence[Width], Input[float]] | None:
    """Stretches of floor with their widths, and their mean. Each load comes with the area of deck that gives it."""
    if stated := member.inputs.get(keys.tributary_width_mm):
        return [Width(0.0, length, stated.value)], stated
    decked = tuple([Width(a, b, area / (b - a)) for (a, b, _), area in loads if area and b - a > limits.SLIVER])
    if widths := decked + tributary.widths:
        return _added_up(widths, merge=not any(area for _, area in loads))
    if tributary.lone and not loads:
        why = say("guess.lone_joist", "the model shows no deck and no neighbouring joist")
        # It is confirmed and not stated, since a stated floor would also hold its posts sideways.
        usual = Input(limits.USUAL_SPACING, "product" if member.confirms(why) else "assumed", why)
        return [Width(0.0, length, usual.value)], usual
    return None


@lru_cache(maxsize=1024)
def _added_up(widths: tuple[Width, ...], merge: bool) -> tuple[tuple[Width, ...], Input[float]]:
    """Widths add up where they overlap. `merge` gives them as stretches that do not."""
    covered = sum([b - a for a, b in united([width[:2] for width in widths])])
    mean = Input(mm(sum([(b - a) * width for a, b, width in widths]) / covered), "geometry")
    if merge and len(widths) > 1:
        summed = steps([Spread(a, b, UNIT.times((b - a) * width)) for a, b, width in widths])
        widths = tuple([Width(a, b, width) for a, b, flow in summed if (width := flow.envelope.permanent)])
    return widths, mean


def _of_the_frame(beam: Beam, structure: Structure) -> Iterator[Guess]:
    if structure.tributaries[beam].left_bare:
        yield Guess(_UNSURE, NO_FLOOR)
    supports = structure.beams[beam].supports
    if not any(support.leans for support in supports):
        return
    if any(isinstance(part, Column) for support in supports for part in support.on):
        yield Guess(_UNSURE, say("guess.rafter_thrust", "a tie is taken to keep a rafter's thrust off its post"))


def _guesses(member: Member, held: BeamSupports, floor: Floor | None, overstated: bool) -> Iterator[Guess]:
    if floor:
        yield from [guess for guess in floor.area.guesses if not (floor.decks and floor.decks_with(guess.key))]
    if floor and (floor.wider_deck or floor.width.is_assumed):
        why = floor.width.why or say("guess.wider_floor", "the model shows more floor on it than is stated")
        yield Guess(_UNSURE, why, keys.tributary_width_mm)
    if held.lacks_a_support and any(support.on for support in held.supports) and keys.span_mm not in member.inputs:
        yield Guess(_UNSURE, FREE_END, keys.span_mm)
    if overstated:
        yield Guess(_UNSURE, say("guess.overstated", "its connections' stated force is more than its floor gives"))
    if held.on_doubtful_props:
        yield from prop_guesses([part for support in held.supports for part in support.on], _UNSURE)
