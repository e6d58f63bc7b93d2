"""From the criteria of a check to its verdict."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from engine.model import SILENT, Inputs, Message, Missing, joined, say
from engine.results.assessment import Check
from engine.results.sheet import Sheet

_DECIMALS = {"mm": 1, "m/(N·s²)": 4, "m/s²": 3}


class Criterion(NamedTuple):
    name: Message
    demand: float
    capacity: float
    unit: str = ""
    remark: Message = SILENT
    """Follows the message, in brackets."""
    is_least: bool = False
    """Whether the demand is a least value, which the capacity must reach."""

    @property
    def ratio(self) -> float:
        return self.demand / self.capacity

    def failure(self) -> Message:
        places = _DECIMALS.get(self.unit, 2)
        while places < 4 and round(self.demand, places) == round(self.capacity, places):
            places += 1
        actual, limit = (self.capacity, self.demand) if self.is_least else (self.demand, self.capacity)
        sizes = {"actual": actual, "limit": limit, "n": places, "unit": f" {self.unit}".rstrip()}
        if self.is_least:
            breach = say("criterion.under", "{actual:.{n}f}{unit} is under the least of {limit:.{n}f}{unit}", **sizes)
        else:
            breach = say("criterion.over", "{actual:.{n}f}{unit} is over the limit of {limit:.{n}f}{unit}", **sizes)
        return joined((self.name, breach, self.remark and say("criterion.remark", "({why})", why=self.remark)), " ")


def verdict(sheet: Sheet, *criteria: Criterion, when: Message = SILENT) -> Check:
    """The worst of the criteria decides. `when` opens the message."""
    if len(criteria) > 1:
        text = "{name}: {demand:.4g} against {capacity:.4g}{unit}"
        for name, demand, capacity, unit, *_ in criteria:
            both = say("criterion.against", text, name=name, demand=demand, capacity=capacity, unit=unit and f" {unit}")
            sheet.take("eta", demand / capacity, "", both)
    worst = max(criteria, key=lambda criterion: criterion.ratio)
    failure = None if worst.ratio <= 1 else joined((when, worst.failure()), ", ")
    return sheet.verdict(worst.demand, worst.capacity, worst.unit, failure=failure)


def attempt(check_id: str, inputs: Inputs, clause: str, work: Callable[[Sheet], Check]) -> Check:
    """Work a check on a new sheet. It is incomplete where something is missing."""
    sheet = Sheet(check_id, inputs, clause)
    try:
        return work(sheet)
    except Missing as missing:
        return sheet.incomplete(missing.reason)


def worst_check(checks: Iterable[Check]) -> Check:
    """A failure without a utilisation, where nothing is left to carry load, is worst of all."""
    return max(checks, key=lambda c: (not c.status.holds and c.status.severity, c.utilisation is None, c.utilisation))
