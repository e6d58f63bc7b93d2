"""Trying changes on a case, and the searches for the thinnest layup and the least sections of timber that hold."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from operator import le
from typing import Any, TypeVar

from engine.checks.case import Case
from engine.checks.kinds import checks_of
from engine.checks.solver import Solver
from engine.model import SILENT, Input, Key, Message, joined, keys, parse_layup, say, thickness_of, value_of
from engine.products.layups import inertia
from engine.products.panel import PanelProduct
from engine.results import Assessment, Check, Status, Suggestion

T = TypeVar("T")
Changes = Mapping[Key[Any], Any]
Holds = Callable[[Changes], bool]
SIZE_STEP = 20
_BY_ARRANGEMENT = ("fire", "in_plane_shear")
"""These turn on where the glue lines lie, so their failing says nothing of other layups."""


class Trial:
    """A case, and what becomes of it when a rule changes some of its inputs."""

    def __init__(self, solver: Solver, case: Case) -> None:
        self.solver = solver
        self.case = case
        self.before = solver.solve(case)
        self._solve = cache(solver.solve_afresh)
        self._open = {check.id for check in self.before.checks if check.status is Status.INCOMPLETE}
        self._suspect = self._quick_failure(self.before)

    def value(self, key: Key[T]) -> T | None:
        return value_of(self.before.inputs, key)

    def failing(self, check_id: str) -> bool:
        return self.before.fails_in(check_id)

    def after(self, changes: Changes, case: Case | None = None) -> Assessment:
        return self._solve(_changed(case or self.case, changes))

    def failure_in(self, check_id: str, changes: Changes, case: Case | None = None) -> Check | None:
        return self.solver.failure_in(check_id, _changed(case or self.case, changes))

    def holds(self, changes: Changes, case: Case | None = None) -> bool:
        """Nothing fails, and the change has not merely put a check out of reach."""
        return not self.obstacles(changes, case)

    def obstacles(self, changes: Changes, case: Case | None = None) -> list[Check]:
        """Checks that keep it from holding. What failed last time is tried first, and is enough if it fails again."""
        if self._suspect and (failure := self.failure_in(self._suspect, changes, case)):
            return [failure]
        result = self.after(changes, case)
        self._suspect = self._quick_failure(result)
        unsound = [check for check in result.checks if not check.status.holds]
        return [check for check in unsound if check.status is Status.FAIL or check.id not in self._open]

    def _quick_failure(self, result: Assessment) -> str | None:
        """The first of its failing checks that can be made alone."""
        alone = checks_of(self.case.kind).alone if self.case.system else {}
        return next((check.id for check in result.checks if check.status is Status.FAIL and check.id in alone), None)

    def suggestion(
        self, subject: Message, changes: Changes, more: Message = SILENT, case: Case | None = None
    ) -> Suggestion:
        result, but = self.after(changes, case), SILENT
        if unmade := [check.title for check in result.checks if check.status is Status.INCOMPLETE]:
            but = say("fix.but", ", but the check of {checks} would stay incomplete", checks=joined(unmade, " and "))
        holds = say("fix.holds", "{subject} would hold{at}{but}.", subject=subject, at=result.at_utilisation, but=but)
        return Suggestion(joined((holds, more), " "), changes, result.highest)


def _changed(case: Case, changes: Changes) -> Case:
    inputs = {key: Input(value, "rule") for key, value in changes.items()}
    if keys.layup in changes:
        inputs[keys.thickness_mm] = Input(thickness_of(changes[keys.layup]), "rule")
    return case.with_inputs(inputs)


def least(options: Sequence[T], holds: Callable[[T], bool]) -> T | None:
    """The first option that holds, of options that grow in strength."""
    index = bisect_left(options, True, key=holds)
    return options[index] if index < len(options) else None


def thinnest(product: PanelProduct, trials: Sequence[Trial], changes: Changes, at_least: float = 0) -> str | None:
    """Of the product's usual layups, the thinnest with which all trials hold, given these other changes.

    Thicker is not always stronger: doubled covers help a floor and do nothing for a lintel. So a layup is passed
    over only if it has no more of any virtue than one that was overloaded.
    """
    left = [layup for layup in sorted(product.layups, key=thickness_of) if thickness_of(layup) >= at_least]
    best = None
    while left:
        index = len(left) // 2
        tried = {**changes, keys.layup: left[index]}
        obstacles = next(filter(None, (trial.obstacles(tried) for trial in trials)), None)
        if obstacles is None:
            best, left = left[index], left[:index]
        elif any((check.utilisation or 0) > 1 and check.id not in _BY_ARRANGEMENT for check in obstacles):
            virtues = _virtues(left[index])
            left = [layup for layup in left if not all(map(le, _virtues(layup), virtues))]
        else:
            del left[index]
    return best


@cache
def _virtues(text: str) -> tuple[float, ...]:
    """Bending stiffness, the timber along the covers and across them, and the number of crossings."""
    layup = parse_layup(text)
    area = sum(ply.thickness for ply in layup.plies if ply.along)
    return inertia(layup), area, layup.thickness - area, len(layup.merged().plies)


def least_sizes(trial: Trial, fixed: Changes, room: Changes, proportion: bool = False) -> Changes | None:
    """The choices that the model speaks against are tried on the answer alone, unless they upset it."""
    usual = trial.case._replace(suggested=())
    found = _least_sizes(trial, partial(trial.holds, case=usual), fixed, room, proportion)
    if found is not None and not trial.holds(found):
        found = _least_sizes(trial, trial.holds, fixed, room, proportion)
    return found and {key: to for key, to in found.items() if key == keys.product or to != trial.value(key)}


def _least_sizes(trial: Trial, holds: Holds, fixed: Changes, room: Changes, proportion: bool) -> Changes | None:
    """Grow all sizes, each by at most its `room`, until it holds. Then take each back as far as it goes."""
    options = {key: _steps(now, more) for key, more in room.items() if (now := trial.value(key))}

    def grown(share: float) -> dict[Key[float], float]:
        return {key: steps[round(share * (len(steps) - 1))] for key, steps in options.items()}

    shares = [step / 12 for step in range(1, 13)] if proportion else [0.25, 1.0]
    share = least(shares, lambda share: holds({**fixed, **grown(share)}))
    if share is None:
        return None
    chosen = grown(share)
    for key in reversed(options) if proportion else options:
        chosen[key] = _shrunk(holds, {**fixed, **chosen}, key, [s for s in options[key] if s <= chosen[key]])
    return {**fixed, **chosen}


def _shrunk(holds: Holds, changes: Changes, key: Key[float], steps: list[float]) -> float:
    if holds({**changes, key: steps[0]}):
        return steps[0]
    return least(steps, lambda size: holds({**changes, key: size})) or steps[-1]


def _steps(now: float, more: float) -> list[float]:
    return [now, *range(math.floor(now / SIZE_STEP + 1) * SIZE_STEP, int(now + more) + 1, SIZE_STEP)]
