"""Whether a panel lies within its product's assessment."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from engine.checks.panel.panel import Panel, covers_along
from engine.model.inputs import Inputs
from engine.model.layup import Layup, Ply
from engine.products.panel import Limits, PanelProduct
from engine.results.assessment import Check
from engine.results.sheet import Sheet

SYMMETRY_TOLERANCE_MM = 1.0
"""Models round their plies, as in 34-33-33."""


def check_scope(inputs: Inputs, panel: Panel, size_breaches: list[str]) -> Check:
    product = panel.product
    sheet = Sheet("scope", inputs, product.cite(product.limits.clause))
    breaches = [f"{breach} ({sheet.clause})" for breach in (*_stated_breaches(sheet.inputs, panel), *size_breaches)]
    if panel.design.service_class not in product.limits.service_classes:
        allowed = " and ".join(map(str, product.limits.service_classes))
        service_class = panel.design.service_class
        breaches.append(f"service class {service_class} is not covered: {product.eta.number} has {allowed} only")
    return sheet.yes_or_no(layup_breaches(panel.layup, product) + breaches)


def reach_of(inputs: Inputs, panel: Panel) -> tuple[float, float]:
    """The largest panel, along and across the stress."""
    limits, joint = panel.product.limits, inputs.peek("large_finger_joint")
    length = limits.jointed_length_mm if limits.jointed_length_mm and (not joint or joint.value) else limits.length_mm
    lengthwise = covers_along(panel.layup) != limits.covers_across
    return (length, limits.width_mm) if lengthwise else (limits.width_mm, length)


def too_long(name: str, length: float, reach: float, panel: Panel) -> list[str]:
    if round(length, 1) <= reach:
        return []
    way = "along" if covers_along(panel.layup) else "across"
    return [f"{name} {length:g} mm is over the {reach:g} mm that one panel reaches {way} its cover layers"]


def note_field(inputs: Inputs, panel: Panel, along: float, across: float) -> None:
    """An element that is larger than the largest panel is a field of panels."""
    reach = reach_of(inputs, panel)
    count = math.prod(
        max(1, math.ceil(round(size, 1) / most)) for size, most in zip((along, across), reach, strict=True)
    )
    if count > 1:
        largest = f"{max(reach) / 1000:g} × {min(reach) / 1000:g} m"
        inputs.note(f"It is a field of at least {count} panels of up to {largest}. Their joints are not checked.")


def _stated_breaches(inputs: Inputs, panel: Panel) -> Iterator[str]:
    product, limits = panel.product, panel.product.limits
    grade = inputs.used["strength_class"].value
    if grade not in product.boards.classes:
        yield f"strength class {grade} is not among the product's: {', '.join(sorted(product.boards.classes))}"
    if product.finger_joint is None and inputs.get("large_finger_joint"):
        yield "a large finger joint is not covered"
    if width := inputs.get("board_width_mm"):
        yield from _outside("board width", width, limits.board_width_mm, " mm")
        cross = max((ply.thickness for ply in as_made(panel.layup).plies if not ply.along), default=0.0)
        ratio = limits.cross_board_ratio
        if width < ratio * cross:
            yield f"board width {width:g} mm is under {ratio * cross:g} mm, {ratio:g} times a cross ply's thickness"


def layup_breaches(layup: Layup, product: PanelProduct) -> list[str]:
    """Each limit that the layup breaks, with the value, the limit and the clause."""
    return [f"{breach} ({product.cite(product.limits.clause)})" for breach in _layup_breaches(layup, product.limits)]


def thickness_breaches(thickness: float, product: PanelProduct) -> list[str]:
    """For a panel whose layup is not known."""
    clause = product.cite(product.limits.clause)
    return [f"{breach} ({clause})" for breach in _outside("thickness", thickness, product.limits.thickness_mm, " mm")]


def as_made(layup: Layup) -> Layup:
    """The layup with its cover layers as L, whichever way it spans."""
    return layup if covers_along(layup) else layup.turned()


@lru_cache(maxsize=4096)
def _layup_breaches(layup: Layup, limits: Limits) -> tuple[str, ...]:
    layup = as_made(layup)
    breaches = [
        *_outside("thickness", layup.thickness, limits.thickness_mm, " mm"),
        *_outside("number of layers", len(layup.plies), limits.layers),
        *_arrangement(layup, limits),
    ]
    for thickness, along in layup.plies:
        if along:
            breaches += _outside("ply thickness", thickness, limits.ply_mm, " mm")
        else:
            breaches += _outside("cross ply thickness", thickness, limits.cross_ply_mm or limits.ply_mm, " mm")
    return tuple(dict.fromkeys(breaches))


def _outside(name: str, value: float, bounds: tuple[float, float], unit: str = "") -> Iterator[str]:
    if round(value, 6) < bounds[0]:
        yield f"{name} {value:g}{unit} is under the least of {bounds[0]:g}{unit}"
    if round(value, 6) > bounds[1]:
        yield f"{name} {value:g}{unit} is over the limit of {bounds[1]:g}{unit}"


def _arrangement(layup: Layup, limits: Limits) -> Iterator[str]:
    runs = [len(list(run)) for _, run in groupby(ply.along for ply in layup.plies)]
    if len(runs) < 3:
        yield f"layup {layup} has no cross layer between two cover layers"
    elif max(runs) > limits.parallel_plies:
        yield f"{max(runs)} parallel plies in a row are over the limit of {limits.parallel_plies}"
    elif max(runs) > 1 and len(layup.plies) < limits.parallel_from_layers:
        yield f"parallel plies need at least {limits.parallel_from_layers} layers, not {len(layup.plies)}"
    if limits.symmetric and not _is_symmetric(layup.plies) and not _has_split_cover(layup, runs, limits):
        yield f"layup {layup} is not symmetric, as it must be"


def _is_symmetric(plies: tuple[Ply, ...]) -> bool:
    return all(
        ply.along == opposite.along and round(abs(ply.thickness - opposite.thickness), 6) <= SYMMETRY_TOLERANCE_MM
        for ply, opposite in zip(plies, reversed(plies), strict=True)
    )


def _has_split_cover(layup: Layup, runs: list[int], limits: Limits) -> bool:
    """Whether the layup is symmetric but for a cover layer that is made of two thinner plies."""
    if limits.split_cover_tolerance_mm is None or sorted((runs[0], runs[-1])) != [1, 2]:
        return False
    core = layup.plies[runs[0] : -runs[-1]]
    first, *_, last = layup.merged().plies
    alike = first.along == last.along and abs(first.thickness - last.thickness) <= limits.split_cover_tolerance_mm
    return alike and _is_symmetric(core)
