"""The search for the least sections of timber that hold."""

import math

from engine.model import keys
from engine.sizing.trial import Changes, Trial, least

SIZE_STEP = 20


def least_sizes(trial: Trial, fixed: Changes, room: Changes, proportion: bool = False) -> Changes | None:
    """Grow all sizes, each by at most its `room`, until it holds. Then take each back as far as it goes."""
    options = {key: _steps(now, more) for key, more in room.items() if (now := trial.value(key))}

    def grown(share: float) -> dict[keys.Key[float], float]:
        return {key: steps[round(share * (len(steps) - 1))] for key, steps in options.items()}

    shares = [step / 12 for step in range(1, 13)] if proportion else [0.25, 1.0]
    share = least(shares, lambda share: trial.holds({**fixed, **grown(share)}))
    if share is None:
        return None
    chosen = grown(share)
    for key in reversed(options) if proportion else options:
        chosen[key] = _shrunk(trial, {**fixed, **chosen}, key, [s for s in options[key] if s <= chosen[key]])
    return {key: to for key, to in {**fixed, **chosen}.items() if key == keys.product or to != trial.value(key)}


def _shrunk(trial: Trial, changes: Changes, key: keys.Key[float], steps: list[float]) -> float:
    def holds(size: float) -> bool:
        return trial.holds({**changes, key: size})

    return steps[0] if holds(steps[0]) else least(steps, holds) or steps[-1]


def _steps(now: float, more: float) -> list[float]:
    return [now, *range(math.floor(now / SIZE_STEP + 1) * SIZE_STEP, int(now + more) + 1, SIZE_STEP)]
