"""From the criteria of a check to its verdict."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from engine.model.inputs import Inputs, Missing
from engine.results.assessment import Check
from engine.results.sheet import Sheet

_DECIMALS = {"mm": 1, "m/(N·s²)": 4, "m/s²": 3}


class Criterion(NamedTuple):
    name: str
    demand: float
    capacity: float
    unit: str = ""
    remark: str = ""
    """Follows the message, in brackets."""

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity

    @property
    def failure(self) -> str:
        decimals = _DECIMALS.get(self.unit, 2)
        while decimals < 4 and round(self.demand, decimals) == round(self.capacity, decimals):
            decimals += 1
        demand, capacity = (f"{value:.{decimals}f} {self.unit}".strip() for value in (self.demand, self.capacity))
        remark = f" ({self.remark})" if self.remark else ""
        if self.unit == "Hz":  # the one demand that is a least value
            return f"{self.name} {capacity} is under the least of {demand}{remark}"
        return f"{self.name} {demand} is over the limit of {capacity}{remark}"


def verdict(sheet: Sheet, *criteria: Criterion, when: str = "") -> Check:
    """The worst of the criteria decides. `when` opens the message."""
    if len(criteria) > 1:
        for name, demand, capacity, unit, _ in criteria:
            sheet.take("eta", demand / capacity, "", f"{name}: {demand:.4g} against {capacity:.4g} {unit}".strip())
    worst = max(criteria, key=lambda criterion: criterion.ratio)
    failure = "" if worst.ratio <= 1 else when + worst.failure
    return sheet.verdict(worst.demand, worst.capacity, worst.unit, failure=failure)


def attempt(check_id: str, inputs: Inputs, clause: str, work: Callable[[Sheet], Check]) -> Check:
    """Work a check on a new sheet. It is incomplete where something is missing."""
    sheet = Sheet(check_id, inputs, clause)
    try:
        return work(sheet)
    except Missing as missing:
        return sheet.incomplete(str(missing))


def worst_check(checks: Iterable[Check]) -> Check:
    """A failure without a utilisation, where nothing is left to carry load, is worst of all."""
    return max(checks, key=lambda c: (not c.status.holds and c.status.severity, c.utilisation is None, c.utilisation))
