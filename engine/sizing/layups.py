"""The search for the thinnest layup that holds.

Thicker is not always stronger: doubled covers help a floor and do nothing for a lintel. So a layup is passed
over only if it has no more of any virtue than one that was overloaded.
"""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from operator import le

from engine.model import keys, parse_layup
from engine.products.panel import PanelProduct
from engine.sizing.trial import Changes, Trial

_BY_ARRANGEMENT = ("fire", "in_plane_shear")
"""These turn on where the glue lines lie, so their failing says nothing of other layups."""


def thinnest(product: PanelProduct, trials: Sequence[Trial], changes: Changes, at_least: float = 0) -> str | None:
    """Of the product's usual layups, the thinnest with which all trials hold, given these other changes."""
    left = [layup for layup in sorted(product.usual_layups, key=_thickness) if _thickness(layup) >= at_least]
    best = None
    while left:
        index = len(left) // 2
        tried = {**changes, keys.layup: left[index]}
        failed = next((trial for trial in trials if not trial.holds(tried)), None)
        if failed is None:
            best, left = left[index], left[:index]
        elif any(
            (check.utilisation or 0) > 1 and check.id not in _BY_ARRANGEMENT for check in failed.after(tried).checks
        ):
            virtues = _virtues(left[index])
            left = [layup for layup in left if not all(map(le, _virtues(layup), virtues))]
        else:
            del left[index]
    return best


@cache
def _thickness(layup: str) -> float:
    return parse_layup(layup).thickness


@cache
def _virtues(text: str) -> tuple[float, ...]:
    """Bending stiffness, the timber along the covers and across them, and the number of crossings."""
    plies, total = parse_layup(text).plies, _thickness(text)
    faces = accumulate((ply.thickness for ply in plies), initial=-total / 2)
    along = [(near, near + ply.thickness) for near, ply in zip(faces, plies, strict=False) if ply.along]
    area = sum(far - near for near, far in along)
    stiffness = sum(far**3 - near**3 for near, far in along)
    return stiffness, area, total - area, len(parse_layup(text).merged().plies)
