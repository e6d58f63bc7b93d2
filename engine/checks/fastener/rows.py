"""The effective number of laterally loaded fasteners."""

# A power of floats is untyped.
# mypy: disable-error-code="no-any-return"

from __future__ import annotations

import math
from itertools import pairwise

from engine.checks.fastener.angles import cos
from engine.checks.fastener.group import (
    CONNECTORS,
    EC5,
    Group,
    count,
    force_angle,
    layup,
    predrilled,
    side_angle,
    side_timber,
)
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.products.fasteners import Lateral
from engine.results.sheet import Sheet
from engine.results.working import formula

K_EF = ((4, 0.5), (7, 0.7), (10, 0.85), (14, 1.0))
"""Table 8.1: a_1 / d and k_ef. Its first line holds for predrilled holes only."""
MOST_CONNECTORS_IN_A_ROW = 10


@formula("n_ef", "", f"{EC5}, (8.17)")
def nails_in_a_row(n: float, k_ef: float) -> float:
    return n**k_ef


@formula("n_ef", "", f"{EC5}, (8.34)")
def bolts_in_a_row(n: float, a_1: float, d: float) -> float:
    return min(n, n**0.9 * (a_1 / (13 * d)) ** 0.25)


@formula("n_ef", "", f"{EC5}, (8.71)")
def connectors_in_a_row(n: float) -> float:
    return min(n, 2 + (1 - n / 20) * (n - 2))


@formula("n_ef", "", f"{EC5}, 8.5.1.1(6)")
def bolts_at_an_angle(n_ef_0: float, n: float, alpha: float) -> float:
    return n_ef_0 + (n - n_ef_0) * alpha / 90


@formula("n_ef", "", f"{EC5}, 8.1.2(5)")
def part_along_the_row(n_ef_0: float, n: float, alpha: float) -> float:
    return n_ef_0 / max(cos(alpha), n_ef_0 / n)


@formula("n_ef_group")
def in_all_rows(n_ef: float, n: float, n_group: float) -> float:
    return n_ef / n * n_group


def effective_number(sheet: Sheet, group: Group, rule: Lateral, least_a1: float) -> float:
    """`least_a1` stands in for a spacing that is not stated."""
    inputs, total = sheet.inputs, count(sheet.inputs)
    if total == 1:
        return 1
    in_solid = not group.follows_nails
    in_panel = in_solid if rule.row == "solid_timber" else rule.row == "as_bolts"
    as_bolts = [] if _all_count(inputs, group, rule) else [in_panel]
    if in_solid not in as_bolts and _side_is_solid(inputs):
        as_bolts.append(in_solid)
    if not as_bolts:
        return sheet.take("n_ef", total, "", "every fastener counts", group.cite(rule.clause))
    n = _in_a_row(inputs)
    if n == 1:
        return sheet.take("n_ef", total, "", "no fastener stands behind another")
    n_ef, *others = (_of_a_row(sheet, group, rule, n, least_a1, as_bolts=law) for law in as_bolts)
    if others:
        n_ef = sheet.take("n_ef", min(n_ef, *others), "", "the lesser of the panel's and the fixed part's")
    return n_ef if n == total else sheet.calc(in_all_rows, n_ef, n, total)


def _of_a_row(sheet: Sheet, group: Group, rule: Lateral, n: int, least_a1: float, *, as_bolts: bool) -> float:
    inputs = sheet.inputs
    if group.kind in CONNECTORS:
        n_ef, at_an_angle = sheet.calc(connectors_in_a_row, min(n, MOST_CONNECTORS_IN_A_ROW)), part_along_the_row
    elif as_bolts:
        n_ef, at_an_angle = sheet.calc(bolts_in_a_row, n, _a1(inputs, least_a1), group.d), bolts_at_an_angle
    else:
        n_ef, at_an_angle = sheet.calc(nails_in_a_row, n, _k_ef(sheet, group, least_a1)), part_along_the_row
    if group.face == "wide" and rule.connector != "along_grain" and (alpha := _least_angle(inputs)):
        return sheet.calc(at_an_angle, n_ef, n, alpha)
    return n_ef


def _side_is_solid(inputs: Inputs) -> bool:
    """Cross layers keep a row from splitting the panel, but not the solid timber that is fixed to it."""
    why = "the fixed part is taken not to split along a row"
    return side_timber(inputs) is not None and not inputs.get("side_is_clt", assumed(True, why))


def _least_angle(inputs: Inputs) -> float:
    alpha = force_angle(inputs)
    return min(alpha, side_angle(inputs)) if alpha and side_timber(inputs) else alpha


def _in_a_row(inputs: Inputs) -> int:
    """The fasteners in the longest row. A single row is the worst case."""
    total, rows = count(inputs), inputs.get("rows", Input(1, "product"))
    if rows > total:
        raise Missing(f"state a count of at least the {rows} rows")
    return math.ceil(total / int(rows))


def _all_count(inputs: Inputs, group: Group, rule: Lateral) -> bool:
    if rule.row == "all_count" or group.d >= (rule.all_count_from_diameter_mm or math.inf):
        return True
    cover = rule.all_count_up_to_cover_mm
    if cover is None:
        return False
    layers = layup(inputs).merged().plies
    return max(layers[0].thickness, layers[-1].thickness) <= cover


def _a1(inputs: Inputs, least: float) -> float:
    return float(inputs.get("a1_mm", assumed(least, "the least distance allowed")))


def _k_ef(sheet: Sheet, group: Group, least_a1: float) -> float:
    inputs, clause = sheet.inputs, f"{EC5}, Table 8.1"
    table = K_EF if predrilled(inputs, group) else K_EF[1:]
    closest = table[0][0]
    if not inputs.peek("a1_mm") and round(least_a1 / group.d, 6) < closest:
        raise Missing("state a1_mm, on which the effective number depends")
    ratio = round(_a1(inputs, least_a1) / group.d, 6)
    if ratio < closest:
        inputs.note(f"{clause} has no k_ef for a1 under {closest} d, so each row counts as one fastener.")
        return sheet.take("k_ef", 0, "", f"a_1 = {ratio:.3g} d is below the table", clause)
    lines = (k0 + (k1 - k0) * (ratio - a0) / (a1 - a0) for (a0, k0), (a1, k1) in pairwise(table) if ratio <= a1)
    return sheet.take("k_ef", next(lines, 1.0), "", f"for a_1 = {ratio:.3g} d", clause)
