"""The sheet on which one check is worked."""

from typing import cast

from engine.model import Inputs, Message, joined
from engine.results.assessment import Check, Status
from engine.results.working import Arguments, Formula, Step, symbol


class Sheet:
    """Collects a check's working and named values, and gives the verdict."""

    def __init__(self, check_id: str, inputs: Inputs, clause: str) -> None:
        self.id = check_id
        self.inputs = inputs.fork()
        self.clause = clause
        self.values: dict[str, float] = {}
        self.steps: list[Step] = []

    def calc(self, formula: Formula[*Arguments], *arguments: *Arguments, clause: str = "", name: str = "") -> float:
        """Evaluate a formula and write it down. `clause` and `name` replace the formula's own."""
        value = formula.function(*arguments)
        result, numbers = symbol(name) if name else formula.symbol, cast("tuple[float, ...]", arguments)
        self.steps.append(
            Step(result, value, formula.unit, clause or formula.clause, formula.text, formula.template, numbers)
        )
        return value

    def take(self, name: str, value: float, unit: str, origin: Message, clause: str = "") -> float:
        """Write down a value from a table or a numerical analysis, and return it."""
        self.steps.append(Step(symbol(name), value, unit, clause, origin))
        return value

    def verdict(
        self,
        demand: float,
        capacity: float,
        unit: str,
        *,
        utilisation: float | None = None,
        failure: Message | None = None,
    ) -> Check:
        """Compare demand with capacity. `failure` is the message if it does not hold."""
        ratio = demand / capacity if utilisation is None else utilisation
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
