"""Whether a layup can be made within the limits of a product's assessment."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby

from engine.model import Layup, Message, Ply, joined, say
from engine.products.panel import Limits, PanelProduct

SYMMETRY_SLACK_MM = 1.0
"""Models round their plies, as in 34-33-33."""
THICKNESS = say("limit.thickness", "thickness")


def covers_along(layup: Layup) -> bool:
    """Whether the cover layers are L plies. Where the two differ, one is enough."""
    return layup.plies[0].along or layup.plies[-1].along


def as_made(layup: Layup) -> Layup:
    """The layup with its cover layers as L, whichever way it spans."""
    return layup if covers_along(layup) else layup.turned()


def layup_breaches(layup: Layup, product: PanelProduct) -> list[Message]:
    """Each limit that the layup breaks, with the value, the limit and the clause."""
    return with_clause(_layup_breaches(layup, product.limits), product)


def with_clause(breaches: Iterable[Message], product: PanelProduct) -> list[Message]:
    clause = product.cite(product.limits.clause)
    return [joined((breach, say("limit.clause", "({clause})", clause=clause)), " ") for breach in breaches]


def outside(name: Message, value: float, bounds: tuple[float, float] | None, unit: str = " mm") -> Iterator[Message]:
    if bounds is None:
        return
    if round(value, 6) < bounds[0]:
        text = "{value:g}{unit} is under the least of {least:g}{unit}"
        yield joined((name, say("limit.under", text, value=value, least=bounds[0], unit=unit)), " ")
    if round(value, 6) > bounds[1]:
        text = "{value:g}{unit} is over the limit of {most:g}{unit}"
        yield joined((name, say("limit.over", text, value=value, most=bounds[1], unit=unit)), " ")


@lru_cache(maxsize=4096)
def _layup_breaches(layup: Layup, limits: Limits) -> tuple[Message, ...]:
    layup = as_made(layup)
    breaches = list(outside(THICKNESS, layup.thickness, limits.thickness_mm))
    breaches += outside(say("limit.layers", "number of layers"), len(layup.plies), limits.layers, unit="")
    breaches += _arrangement(layup, limits)
    for thickness, along in layup.plies:
        name = say("limit.ply", "ply thickness") if along else say("limit.cross_ply", "cross ply thickness")
        breaches += outside(name, thickness, limits.ply_mm if along else limits.cross_ply_mm or limits.ply_mm)
    return tuple(dict.fromkeys(breaches))


def _arrangement(layup: Layup, limits: Limits) -> Iterator[Message]:
    in_a_row = [len(list(layer)) for _, layer in groupby(ply.along for ply in layup.plies)]
    if len(in_a_row) < 3:
        yield say("limit.uncrossed", "layup {layup} has no cross layer between two cover layers", layup=str(layup))
    elif limits.parallel_plies and max(in_a_row) > limits.parallel_plies:
        text = "{count} parallel plies in a row are over the limit of {most}"
        yield say("limit.parallel_plies", text, count=max(in_a_row), most=limits.parallel_plies)
    elif max(in_a_row) > 1 and len(layup.plies) < limits.parallel_from_layers:
        text = "parallel plies need at least {least} layers, not {count}"
        yield say("limit.parallel_from_layers", text, least=limits.parallel_from_layers, count=len(layup.plies))
    if limits.symmetric and not _is_symmetric(layup.plies) and not _has_split_cover(layup, in_a_row, limits):
        yield say("limit.symmetry", "layup {layup} is not symmetric, as it must be", layup=str(layup))


def _is_symmetric(plies: tuple[Ply, ...]) -> bool:
    pairs = zip(plies, reversed(plies), strict=True)
    return all(a.along == b.along and round(abs(a.thickness - b.thickness), 6) <= SYMMETRY_SLACK_MM for a, b in pairs)


def _has_split_cover(layup: Layup, in_a_row: list[int], limits: Limits) -> bool:
    """Whether the layup is symmetric but for a cover layer that is made of two thinner plies."""
    if limits.split_cover_tolerance_mm is None or sorted((in_a_row[0], in_a_row[-1])) != [1, 2]:
        return False
    core = layup.plies[in_a_row[0] : -in_a_row[-1]]
    first, *_, last = layup.merged().plies
    alike = first.along == last.along and abs(first.thickness - last.thickness) <= limits.split_cover_tolerance_mm
    return alike and _is_symmetric(core)
