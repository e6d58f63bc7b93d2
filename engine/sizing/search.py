"""The searches for the thinnest layup and the least sections of timber that hold."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from operator import le

from engine.model import keys, parse_layup, thickness_of
from engine.products.panel import PanelProduct
from engine.sizing.trial import Changes, Trial, least

SIZE_STEP = 20
_BY_ARRANGEMENT = ("fire", "in_plane_shear")
"""These turn on where the glue lines lie, so their failing says nothing of other layups."""


def thinnest(product: PanelProduct, trials: Sequence[Trial], changes: Changes, at_least: float = 0) -> str | None:
    """Of the product's usual layups, the thinnest with which all trials hold, given these other changes.

    Thicker is not always stronger: doubled covers help a floor and do nothing for a lintel. So a layup is passed
    over only if it has no more of any virtue than one that was overloaded.
    """
    left = [layup for layup in sorted(product.usual_layups, key=thickness_of) if thickness_of(layup) >= at_least]
    best = None
    while left:
        index = len(left) // 2
        tried = {**changes, keys.layup: left[index]}
        failed = next((trial.after(tried) for trial in trials if not trial.holds(tried)), None)
        if failed is None:
            best, left = left[index], left[:index]
        elif any((check.utilisation or 0) > 1 and check.id not in _BY_ARRANGEMENT for check in failed.checks):
            virtues = _virtues(left[index])
            left = [layup for layup in left if not all(map(le, _virtues(layup), virtues))]
        else:
            del left[index]
    return best


@cache
def _virtues(text: str) -> tuple[float, ...]:
    """Bending stiffness, the timber along the covers and across them, and the number of crossings."""
    plies, total = parse_layup(text).plies, thickness_of(text)
    faces = accumulate((ply.thickness for ply in plies), initial=-total / 2)
    along = [(near, near + ply.thickness) for near, ply in zip(faces, plies, strict=False) if ply.along]
    area = sum(far - near for near, far in along)
    stiffness = sum(far**3 - near**3 for near, far in along)
    return stiffness, area, total - area, len(parse_layup(text).merged().plies)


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
    if trial.holds({**changes, key: steps[0]}):
        return steps[0]
    return least(steps, lambda size: trial.holds({**changes, key: size})) or steps[-1]


def _steps(now: float, more: float) -> list[float]:
    return [now, *range(math.floor(now / SIZE_STEP + 1) * SIZE_STEP, int(now + more) + 1, SIZE_STEP)]
