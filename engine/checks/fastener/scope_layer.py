"""The layer that holds a fastener in a narrow face, which must be thick enough for it."""

from __future__ import annotations

from itertools import accumulate, pairwise

from engine.checks.fastener.breaches import Breaches, under
from engine.checks.fastener.distances import least_distances
from engine.checks.fastener.group import Group, across_panel, layup
from engine.model.inputs import Inputs, Missing, assumed
from engine.results.sheet import Sheet


def thin_layer(inputs: Inputs, group: Group) -> Breaches:
    """With no `layer` stated, the fastener is taken to sit in one that is thick enough, if there is one."""
    steps = [step for step in group.rule.min_layer_d if group.d > step[0]]
    if not steps:
        return
    times, clause = max(steps)[1], group.cite(group.rule.size_clause)
    plies = [ply.thickness for ply in layup(inputs).plies]
    thick = [number for number, ply in enumerate(plies, 1) if round(ply - times * group.d, 6) >= 0]
    possible = _within_reach(inputs, group, plies)
    fitting = [number for number in possible if number in thick]
    if fitting == possible and not inputs.peek("layer"):
        return
    nearest = min(fitting, key=lambda number: abs(2 * number - len(plies) - 1), default=None)
    number = inputs.get("layer", assumed(nearest, "a layer that is thick enough") if nearest else None)
    if number and number > len(plies):
        raise Missing(f"state a layer from 1 to {len(plies)}")
    needed = f"the layer that holds the fastener must be {times * group.d:g} mm thick ({clause})"
    if (number not in thick or not fitting) and inputs.used["layup"].source == "assumed":
        raise Missing(f"state layup: {needed}")
    if number and number not in thick:
        yield from under(f"layer {number} of", plies[int(number) - 1], times, group.d, clause)
    elif not fitting:
        thickest = max(plies[number - 1] for number in possible)
        yield from under("the thickest layer that the fastener can lie in,", thickest, times, group.d, clause)
    elif fitting != possible and not _surely_in(inputs, int(number), plies, possible, thick):
        inputs.doubt(f"By the distances across the face, a fastener may lie outside layer {number}: {needed}.")


def _within_reach(inputs: Inputs, group: Group, plies: list[float]) -> list[int]:
    """The layers that the edge distances leave for the axis, or the one at h_e for a single row."""
    edge, h_e = least_distances(Sheet("spacing", inputs, ""), group)["a4c"], inputs.get("h_e_mm")
    if h_e and h_e < sum(plies) and across_panel(inputs) and (inputs.get("rows") or 1) == 1:
        return _between(plies, h_e, h_e)
    return _between(plies, *sorted((edge, sum(plies) - edge)))


def _surely_in(inputs: Inputs, number: int, plies: list[float], possible: list[int], thick: list[int]) -> bool:
    """Whether every row lies in a thick layer: by the stated distances, or else a single row by its `layer`."""
    rows, a4c, a2 = int(inputs.get("rows") or 1), inputs.get("a4c_mm"), inputs.get("a2_mm")
    if a4c and (rows == 1 or a2):
        places = [a4c + row * (a2 or 0) for row in range(rows)]
        if places[-1] < sum(plies):
            return all(layer in thick for place in places for layer in _between(plies, place, place))
    return rows == 1 and bool({number, len(plies) + 1 - number} & set(possible))


def _between(plies: list[float], low: float, high: float) -> list[int]:
    """The layers between two depths, from 1. A single depth on a glue line touches both its layers."""
    layers = list(enumerate(pairwise(accumulate(plies, initial=0.0)), 1))
    inside = [number for number, (start, end) in layers if start < high and end > low]
    return inside or [number for number, (start, end) in layers if start <= high and end >= low]
