"""The sheet on which one check is worked, and the way from its criteria to its verdict."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from engine.model import SILENT, Inputs, Message, Missing, joined, say
from engine.results.assessment import Check, Status
from engine.results.working import Arguments, Formula, Step, symbol

_DECIMALS = {"mm": 1, "m/(N·s²)": 4, "m/s²": 3}


class Sheet:
    """Collects a check's working and named values, and gives the verdict."""

    def __init__(self, check_id: str, inputs: Inputs, clause: str) -> None:
        self.id, self.inputs, self.clause = check_id, inputs.fork(), clause
        self.values: dict[str, float] = {}
        self.steps: list[Step] = []

    def calc(self, formula: Formula[*Arguments], *arguments: *Arguments, clause: str = "", name: str = "") -> float:
        """Evaluate a formula and write it down. `clause` and `name` replace the formula's own."""
        value = formula.function(*arguments)
        if not self.inputs.is_draft:
            numbers: Any = arguments
            result, clause = symbol(name) if name else formula.symbol, clause or formula.clause
            self.steps.append(Step(result, value, formula.unit, clause, formula.text, formula.template, numbers))
        return value

    def take(self, name: str, value: float, unit: str, origin: Message, clause: str = "") -> float:
        """Write down a value from a table or a numerical analysis, and return it."""
        if not self.inputs.is_draft:
            self.steps.append(Step(symbol(name), value, unit, clause, origin))
        return value

    def verdict(self, demand: float, capacity: float, unit: str, *, failure: Message | None = None) -> Check:
        """Compare demand with capacity. `failure` is the message if it does not hold."""
        ratio = demand / capacity
        status = self._status(ratio <= 1)  # NaN does not hold
        message = failure if status is Status.FAIL else None
        return Check(self.id, status, ratio, demand, capacity, unit, self.clause, self.values, message, (*self.steps,))

    def yes_or_no(self, breaches: list[Message]) -> Check:
        """A check without a utilisation, which holds if nothing is breached."""
        return self._bare(self._status(not breaches), joined(breaches) or None)

    def incomplete(self, reason: Message) -> Check:
        return self._bare(Status.INCOMPLETE, reason)

    def _status(self, holds: bool) -> Status:
        if not holds:
            return Status.FAIL
        return Status.PROVISIONAL if self.inputs.provisional else Status.PASS

    def _bare(self, status: Status, message: Message | None) -> Check:
        return Check(self.id, status, None, None, None, "", self.clause, self.values, message, (*self.steps,))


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
    worst, is_draft = max(criteria, key=lambda criterion: criterion.ratio), sheet.inputs.is_draft
    if len(criteria) > 1 and not is_draft:
        text = "{name}: {demand:.4g} against {capacity:.4g}{unit}"
        for name, demand, capacity, unit, *_ in criteria:
            both = say("criterion.against", text, name=name, demand=demand, capacity=capacity, unit=unit and f" {unit}")
            sheet.take("eta", demand / capacity, "", both)
    failure = None if is_draft or worst.ratio <= 1 else joined((when, worst.failure()), ", ")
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
