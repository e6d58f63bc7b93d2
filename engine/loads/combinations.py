"""The load combinations of EN 1990, for each limit state."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from engine.loads.cases import ALWAYS, LOAD_CASES, LoadCase, Loads
from engine.model import Action, Design, Message, listed

_VARIABLE = [case for case in LOAD_CASES if not ALWAYS[case]]


class Combination(NamedTuple):
    factors: Loads
    k_mod: float

    @property
    def name(self) -> Message:
        return _name(self.factors)


class LimitState(NamedTuple):
    combinations: tuple[Combination, ...]
    relief: float = 1.0
    """The share of its factor that permanent load keeps where it helps."""

    def relieved(self, combination: Combination) -> Combination:
        """The combination in which permanent load helps."""
        return Combination(_weighted(combination.factors, self.relief, 1.0), combination.k_mod)


class LimitStates(NamedTuple):
    ultimate: LimitState
    equilibrium: LimitState
    instantaneous: LimitState
    final: LimitState
    """The factors hold the creep: EN 1995-1-1, (2.3) to (2.5)."""
    fire: LimitState


def limit_states(design: Design, present: list[Loads], category: Action, *, clt: bool = True) -> LimitStates:
    """For the load cases that are not zero in one of `present`. Most members of a building share theirs."""
    return _limit_states(design, Loads.of(map(any, zip(*present, strict=True))), category, design.k_def(clt=clt))


@lru_cache(maxsize=256)
def _limit_states(design: Design, present: Loads, category: Action, k_def: float) -> LimitStates:
    strength = ultimate(design, present, category)
    rare = list(_characteristic(design, present, category))
    psi_2 = {case: design.psi_2[case.weather or category] for case in _VARIABLE}
    lasting = ALWAYS.changed(psi_2).scaled(present)  # (6.16b): the loads that creep, and those in a fire
    crept = (Loads.of([f and f + k_def * psi for f, psi in zip(factors, lasting, strict=True)]) for factors in rare)
    return LimitStates(
        LimitState(strength, design.gamma_g_favourable / design.gamma_g),
        LimitState(strength, design.gamma_g_equilibrium / design.gamma_g),
        LimitState(tuple(Combination(factors, 1.0) for factors in rare)),
        LimitState(tuple(Combination(factors, 1.0) for factors in crept)),
        LimitState((Combination(ALWAYS, 1.0), Combination(lasting, 1.0))),
    )


def ultimate(design: Design, present: Loads, category: Action, gamma_g: float | None = None) -> tuple[Combination, ...]:
    """(6.10) for each subset of the variable actions that are not zero in `present`, each leading in turn.

    Subsets matter because k_mod follows the shortest action. Pass `gamma_g` where permanent load helps.
    """
    return _ultimate(design, Loads.of(map(bool, present)), category, design.gamma_g if gamma_g is None else gamma_g)


@lru_cache(maxsize=256)
def _ultimate(design: Design, present: Loads, category: Action, gamma_g: float) -> tuple[Combination, ...]:
    result = []
    for factors in _characteristic(design, present, category):
        durations = (design.duration[case.weather or category] for case in _VARIABLE if factors[case])
        k_mod = max((design.k_mod[duration] for duration in durations), default=design.k_mod["permanent"])
        result.append(Combination(_weighted(factors, gamma_g, design.gamma_q), k_mod))
    return tuple(result)


def _characteristic(design: Design, present: Loads, category: Action) -> Iterator[Loads]:
    """(6.14b), likewise."""
    psi_0: dict[LoadCase, float] = {case: design.psi_0[case.weather or category] for case in _VARIABLE if present[case]}
    yield ALWAYS
    for size in range(1, len(psi_0) + 1):
        for subset in combinations(psi_0, size):
            for leading in subset:
                factors = {case: 1.0 if case is leading else psi_0[case] for case in subset}
                if all(factors.values()):
                    yield ALWAYS.changed(factors)


@lru_cache(maxsize=1024)
def _weighted(factors: Loads, permanent: float, variable: float) -> Loads:
    return factors.scaled(Loads.of([permanent if always else variable for always in ALWAYS]))


@lru_cache(maxsize=1024)
def _name(factors: Loads) -> Message:
    return listed((f"{factor:.3g} {case.symbol}" for case, factor in factors.items() if factor), " + ")
