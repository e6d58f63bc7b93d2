"""Trying changes on a case."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, TypeVar

from engine.checks.case import Case
from engine.checks.solver import Solver
from engine.model import SILENT, Input, Key, Message, joined, keys, say, thickness_of, value_of
from engine.results import Assessment, Status, Suggestion

T = TypeVar("T")
Changes = Mapping[Key[Any], Any]


class Trial:
    """A case, and what becomes of it when a rule changes some of its inputs."""

    def __init__(self, solver: Solver, case: Case) -> None:
        self.solver = solver
        self.case = case
        self.before = solver.solve(case)
        self._solve = cache(solver.solve_afresh)
        self._open = {check.id for check in self.before.checks if check.status is Status.INCOMPLETE}

    def value(self, key: Key[T]) -> T | None:
        return value_of(self.before.inputs, key)

    def failing(self, check_id: str) -> bool:
        return any(check.id == check_id and check.status is Status.FAIL for check in self.before.checks)

    def after(self, changes: Changes, case: Case | None = None) -> Assessment:
        inputs = {key: Input(value, "rule") for key, value in changes.items()}
        if keys.layup in changes:
            inputs[keys.thickness_mm] = Input(thickness_of(changes[keys.layup]), "rule")
        return self._solve((case or self.case).with_inputs(inputs))

    def holds(self, changes: Changes, case: Case | None = None) -> bool:
        """Nothing fails, and the change has not merely put a check out of reach."""
        result = self.after(changes, case)
        return not result.fails and all(check.status.holds or check.id in self._open for check in result.checks)

    def suggestion(
        self, subject: Message, changes: Changes, more: Message = SILENT, case: Case | None = None
    ) -> Suggestion:
        result, but = self.after(changes, case), SILENT
        if unmade := [check.title for check in result.checks if check.status is Status.INCOMPLETE]:
            but = say("fix.but", ", but the check of {checks} would stay incomplete", checks=joined(unmade, " and "))
        holds = say("fix.holds", "{subject} would hold{at}{but}.", subject=subject, at=result.at_utilisation, but=but)
        return Suggestion(joined((holds, more), " "), changes, result.utilisation)


def least(options: Sequence[T], holds: Callable[[T], bool]) -> T | None:
    """The first option that holds, of options that grow in strength."""
    index = bisect_left(options, True, key=holds)
    return options[index] if index < len(options) else None
