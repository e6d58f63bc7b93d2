"""A column with its loads, and the forces that they give in it. It is pinned at each place that holds it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from engine.loads import LOAD_CASES, NO_LOAD, Combination, Direction, Loads, Placing
from engine.loads.columns import DEPTH, WAYS, WIDTH, ColumnLoad, ColumnSystem, Pair, Way
from engine.model import Action, Design, Timber

_STOCKIEST = 4
"""A length under this many times the section's side is a block, which takes a moment without much shear."""


class Post(NamedTuple):
    design: Design
    timber: Timber
    b: float
    h: float
    system: ColumnSystem
    """With every load on it."""
    category: Action
    least_length: float
    """The stated height, under which no length between two holds is taken."""
    eccentricity: float
    """The stated one, along the depth."""
    wind: Pair
    """N/mm across it, in either sense."""
    held: Way | None
    """The way in which it is held all along."""
    concentrated: float
    """Q_k in N."""

    @property
    def weight(self) -> float:
        """N/mm."""
        return self.design.timber_weight_kn_m3 * 1e-6 * self.b * self.h * (math.pi / 4 if self.system.is_round else 1)

    @property
    def present(self) -> Loads:
        """Not zero for the load cases that act."""
        loads = Loads(permanent=1.0, wind=max(self.wind)), *(each.load for each in self.system.loads)
        return Loads.of(map(any, zip(*loads, strict=True)))


class Length(NamedTuple):
    """The part of a column that buckles as one, in one way."""

    start: float
    end: float
    overhang: float = 0.0
    """The part of it that stands above the last hold."""

    @property
    def effective(self) -> float:
        """Twice an overhang, and the length under it that clamps it. That is exact for a cantilever, and else safe."""
        return self.end - self.start + self.overhang


class Thrust(NamedTuple):
    """The forces in one stretch, in one combination and one placing of the imposed load. Compression is positive."""

    combination: Combination
    start: float
    end: float
    lengths: Pair
    """The effective ones; zero where it is held all along."""
    N_d: float
    M_d: Pair
    V_d: Pair


def thrusts(post: Post, combinations: Sequence[Combination], *, lifting: bool = False) -> Iterator[Thrust]:
    """At the foot of each stretch between two holds, with the largest moments of the lengths that it lies in.

    Loads that pull are left out. With `lifting`, only permanent load presses, and its own weight does not.
    """
    system, lengths = post.system, [_lengths(post, way) for way in WAYS]
    upright = math.sqrt(max(1 - math.hypot(*system.lean) ** 2, 0.01))
    edges = sorted({0.0, system.length, *(at for each in system.holds for at in each if 0 < at < system.length)})
    placings = list(dict.fromkeys(_lifted(system.loads) if lifting else _placings(post)))
    for (start, end), (loads, is_concentrated) in product(pairwise(edges), placings):
        here = [next((each for each in way if each.end >= end), None) for way in lengths]
        if None in here and not any(each.at > start for each in loads) and not any(post.wind):
            continue
        spans = [each or Length(start, end, end - start) for each in here]
        above = [each.load for each in loads if (each.at > start or not start) and not each.give]
        own = Loads(permanent=0.0 if lifting else post.weight * (system.length - start))
        axial = Loads.of(map(sum, zip(own, *above, strict=True))).times(1 / upright)
        effects = [_effects(post, loads, spans[way], way) for way in WAYS]
        l_y, l_z = (0.0 if way == post.held else _effective(post, spans[way]) for way in WAYS)
        for combination in combinations:
            factors = combination.factors
            if is_concentrated and any(factors[case] for case in LOAD_CASES if case.weather):
                continue
            N_d = axial.combined(factors)
            least = abs(N_d) * post.eccentricity, 0.0
            (M_y, V_y), (M_z, V_z) = (effects[way].under(factors, least[way]) for way in WAYS)
            yield Thrust(combination, start, end, (l_y, l_z), N_d, (M_y, M_z), (V_y, V_z))


def _effective(post: Post, length: Length) -> float:
    return max(length.effective, post.least_length)


def _lengths(post: Post, way: Way) -> list[Length]:
    """A piece above the last hold counts only where something acts on it."""
    holds, top = post.system.holds[way], post.system.length
    lengths = [Length(start, end) for start, end in pairwise(holds)]
    is_loaded = any(post.wind) or any(each.at > holds[-1] for each in post.system.loads)
    if holds[-1] < top and (is_loaded or not lengths):
        lengths[-1:] = [Length(lengths[-1].start if lengths else holds[-1], top, top - holds[-1])]
    return lengths


def _placings(post: Post) -> Iterator[tuple[tuple[ColumnLoad, ...], bool]]:
    """Imposed load everywhere, and left off where it lessens a moment. Then Q_k in its place, where that is more."""
    loads = [each._replace(load=Loads.of([max(force, 0.0) for force in each.load])) for each in post.system.loads]
    bare = [each._replace(load=_without_imposed(each.load)) for each in loads]
    levels = {each.at for each in loads if any(each.offset)}
    for y, z in product((0, 1, -1), repeat=2) if levels else ((0, 0),):
        for level in (None, *levels) if len(levels) > 1 else (None,):
            harms = (y * each.offset[DEPTH] + z * each.offset[WIDTH] >= 0 for each in loads)
            kept = (harm or level not in (None, each.at) for harm, each in zip(harms, loads, strict=True))
            yield tuple(full if keep else left for keep, full, left in zip(kept, loads, bare, strict=True)), False
    for index, each in enumerate(loads):
        if each.is_deck and 0 < each.load.imposed < post.concentrated:
            loaded = each._replace(load=bare[index].load.changed({Loads.imposed: post.concentrated}))
            yield (*bare[:index], loaded, *bare[index + 1 :]), True


def _without_imposed(load: Loads) -> Loads:
    return Loads.of([0.0 if case.placing is Placing.BY_SPAN else force for case, force in load.items()])


def _lifted(loads: Iterable[ColumnLoad]) -> Iterator[tuple[tuple[ColumnLoad, ...], bool]]:
    def least(load: Loads) -> Loads:
        return Loads.of([force if case.placing is Placing.ALWAYS else min(force, 0.0) for case, force in load.items()])

    yield tuple(each._replace(load=least(each.load)) for each in loads), False


class _Effects(NamedTuple):
    """Of the characteristic loads, in one way of one length."""

    moments: list[Loads]
    shears: list[Loads]
    """Of the loads at points, at each place where they may be largest."""
    spread_moment: Loads
    spread_shear: Loads
    """Of what acts all along it. They are added in full."""
    lever: float

    def under(self, factors: Loads, least: float) -> tuple[float, float]:
        """The moment and the shear force. `least` is a moment at the head that takes the place of lesser ones."""
        moment = max([least, *(abs(each.combined(factors)) for each in self.moments)])
        shear = max([least / self.lever, *(abs(each.combined(factors)) for each in self.shears)])
        return moment + self.spread_moment.combined(factors), shear + self.spread_shear.combined(factors)


def give_across(EI: float, below: float, above: float) -> float:
    """mm under 1 N across a pinned length, at these distances from its ends."""
    return (below * above) ** 2 / (3 * EI * (below + above))


def _relieved(post: Post, thrust: ColumnLoad, length: Length, way: Way) -> ColumnLoad:
    """A post bends away from a knee brace, and so takes less than a rigid one."""
    b, h = (post.b, post.h) if way == DEPTH else (post.h, post.b)
    EI = post.timber.E_0_mean * b * h**3 / 12
    yields = give_across(EI, thrust.at - length.start, length.end - thrust.at)
    share = thrust.give / (thrust.give + yields * thrust.offset[way] ** 2)
    return thrust._replace(load=thrust.load.times(share))


def _effects(post: Post, loads: Sequence[ColumnLoad], length: Length, way: Way) -> _Effects:
    """A moment at a floor acts in full on the length below it and on that above."""
    (start, end, overhang), lean, side = length, post.system.lean[way], (post.h, post.b)[way]
    hold, growth = end - overhang, max(side / post.system.size[way], 1.0) if post.system.size else 1.0
    span, lever = hold - start, max(hold - start, _STOCKIEST * side) if hold > start else math.inf
    acting = [each for each in loads if start <= each.at <= end and (each.offset[way] or lean)]
    acting = [_relieved(post, each, length, way) if each.give else each for each in acting]

    def moment(each: ColumnLoad, at: float, is_above: bool) -> float:
        """Of a unit load, just above or below a place. A leaning column has a share of that load across it."""
        e, is_over = each.offset[way] * growth, each.at > at or (each.at == at and not is_above)
        e, across = (0.0, -each.offset[way]) if each.give else (e, lean)
        if at > hold or (at == hold and is_above) or not span:
            return (e + across * (each.at - at)) * is_over
        reaction = (e + across * (each.at - hold)) / span
        return reaction * (at - start) if is_over else reaction * (at - start) - e - across * (each.at - at)

    def summed(units: Iterable[float]) -> Loads:
        parts = (each.load.times(unit) for each, unit in zip(acting, units, strict=True))
        return Loads.of(map(sum, zip(NO_LOAD, *parts, strict=True)))

    places = sorted({start, hold, end, *(each.at for each in acting)}) if acting else []
    moments, shears = [], []
    for low, high in pairwise(places):
        ends = [(moment(each, low, True), moment(each, high, False)) for each in acting]
        moments += [summed(lower for lower, _ in ends), summed(upper for _, upper in ends)]
        shears.append(
            summed((upper - lower) / (high - low) * (span / lever if high <= hold else 1) for lower, upper in ends)
        )
    across = Loads.of([post.wind[way] * (case.direction is Direction.SQUARE) for case in LOAD_CASES])
    across = NO_LOAD if way == post.held else across.plus(Loads(permanent=post.weight * abs(lean)))
    span = max(span, post.least_length) if span else 0.0
    shear = max(span / 2 + overhang**2 / (2 * span), overhang) if span else overhang
    return _Effects(moments, shears, across.times(max(span**2 / 8, overhang**2 / 2)), across.times(shear), lever)
