"""Details that nobody stated are assumptions only where another value would change a verdict."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import product

from engine.checks.fastener.group import known
from engine.model.inputs import Input, Inputs
from engine.results.assessment import Check, Status

POSSIBLE = {
    "side_angle_deg": (0, 15, 30, 45, 60, 75, 90),
    "side_is_clt": (True, False),
    "connector_type": ("C1", "C10"),
}


def settled(inputs: Inputs, run: Callable[[Inputs], Sequence[Check]]) -> Inputs:
    """The ledger to work on, in which such a detail is a plain default if every possible value was tried."""
    given = known(inputs)
    first = Inputs(given)
    verdicts = _verdicts(run(first))
    defaults = {key: first.used[key].value for key in POSSIBLE if key in first.used and key not in given}
    if not defaults:
        return inputs
    worst = 0.0
    for values in product(*(POSSIBLE[key] for key in defaults)):
        checks = run(Inputs(given | {key: Input(value, "rule") for key, value in zip(defaults, values, strict=True)}))
        if _verdicts(checks) != verdicts:
            return inputs
        worst = max(worst, *(check.utilisation or 0 for check in checks))
    if worst:
        inputs.note(f"No value of {' or '.join(defaults)} changes the verdict: the utilisation may reach {worst:.2f}.")
    return Inputs(given | {key: Input(value, "product") for key, value in defaults.items()}, inputs)


def _verdicts(checks: Sequence[Check]) -> list[Status]:
    return [Status.PASS if check.status.holds else check.status for check in checks]
