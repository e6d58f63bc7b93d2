"""The `lateral` check: a force across the fasteners, of which those in a row do not all count."""

import math
from dataclasses import replace
from itertools import pairwise

from engine.checks.fastener import connectors, dowel_type
from engine.checks.fastener.axial import NO_FORCE
from engine.checks.fastener.group import CONNECTORS, EC5, Group, cos, resistance
from engine.checks.fastener.spacing import LEAST_ALLOWED, least_distances
from engine.model import Input, Inputs, Missing, assumed, joined, keys, say
from engine.products.fasteners import Lateral
from engine.results import Check, Sheet, formula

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


@formula("F_v_Rk", "N")
def in_double_shear(F_v_Rk: float) -> float:
    return 2 * F_v_Rk


def check_lateral(inputs: Inputs, group: Group, rule: Lateral) -> Check:
    sheet = Sheet("lateral", inputs, group.cite(rule.clause))
    try:
        capacity = _capacity(sheet, group, rule) / 1000
    except Missing as missing:
        return sheet.incomplete(missing.reason if group.lateral_force else joined((NO_FORCE, missing.reason)))
    demand = abs(group.lateral_force) / 1000
    if not demand:
        return sheet.incomplete(NO_FORCE)
    if group.face == "narrow" and not group.rules.reinforce_below and group.across_panel(sheet.inputs):
        text = "A force across the panel may split its narrow face (EN 1995-1-1, 8.1.4): this is not checked."
        sheet.inputs.doubt(say("fastener.may_split", text))
    if demand <= capacity:
        return sheet.verdict(demand, capacity, "kN")
    text = "lateral force {force} kN is over the {capacity} kN that the {group} carry"
    failure = say("fastener.lateral_over", text, force=demand, capacity=capacity, group=group.name)
    if group.kind == "toothed_plate" and not inputs.peek(keys.bolt_diameter_mm):
        text = "{failure} without their bolts: state bolt_diameter_mm and f_u_k_mpa"
        return sheet.incomplete(say("fastener.without_bolts", text, failure=failure))
    if keys.rows in inputs.used and not inputs.peek(keys.rows):
        failure = say("fastener.in_one_row", "{failure} in one row: if there are more, state rows", failure=failure)
    return sheet.verdict(demand, capacity, "kN", failure=failure)


def _capacity(sheet: Sheet, group: Group, rule: Lateral) -> float:
    """The group's design resistance. A toothed plate and its bolt each bring their own."""
    parts, bolts = [(group, rule)], group.rules.of_face(group.face).get("bolt")
    if group.kind == "toothed_plate" and bolts and bolts.lateral and (d := sheet.inputs.get(keys.bolt_diameter_mm)):
        parts.append((replace(group, kind="bolt", rule=bolts, d=d), bolts.lateral))
    singles = [_one(sheet, part, part_rule) for part, part_rule in parts]
    sheet.values["f_v_rk_kn"] = sum(singles) / 1000
    least_a1 = assumed(least_distances(Sheet("spacing", sheet.inputs, ""), group)["a1"], LEAST_ALLOWED)
    shares = [
        resistance(sheet, part, _effective_number(sheet, part, part_rule, least_a1), single, "F_v_Rd")
        for (part, part_rule), single in zip(parts, singles, strict=True)
    ]
    if len(shares) == 1:
        return shares[0]
    origin = say("fastener.with_bolts", "the plates and their bolts together")
    return sheet.take("F_v_Rd", sum(shares), "N", origin, f"{EC5}, 8.10(1)")


def _one(sheet: Sheet, group: Group, rule: Lateral) -> float:
    """F_v,Rk of one fastener, over all its shear planes."""
    if group.kind == "toothed_plate":
        plane = connectors.toothed_plate(sheet, group, rule)
    elif group.kind in CONNECTORS:
        plane = connectors.ring(sheet, group, rule)
    else:
        plane = dowel_type.shear_plane(sheet, group, rule)
    return sheet.calc(in_double_shear, plane) if group.shear_planes(sheet.inputs) == 2 else plane


def _effective_number(sheet: Sheet, group: Group, rule: Lateral, least_a1: Input[float]) -> float:
    """`least_a1` stands in for a spacing that is not stated."""
    inputs, total = sheet.inputs, group.count(sheet.inputs)
    if total == 1:
        return 1
    in_solid = not group.follows_nails
    in_panel = in_solid if rule.row == "solid_timber" else rule.row == "as_bolts"
    as_bolts = [] if _all_count(inputs, group, rule) else [in_panel]
    if in_solid not in as_bolts and _side_is_solid(inputs, group):
        as_bolts.append(in_solid)
    if not as_bolts:
        origin = say("fastener.all_count", "every fastener counts")
        return sheet.take("n_ef", total, "", origin, group.cite(rule.clause))
    if (rows := inputs.get(keys.rows, Input(1, "product"))) > total:  # A single row is the worst case.
        raise Missing(say("fastener.more_rows_than_count", "state a count of at least the {rows} rows", rows=rows))
    n = math.ceil(total / rows)  # in the longest row
    if n == 1:
        return sheet.take("n_ef", total, "", say("fastener.side_by_side", "no fastener stands behind another"))
    n_ef, *others = (_of_a_row(sheet, group, rule, n, least_a1, as_bolts=law) for law in as_bolts)
    if others:
        origin = say("fastener.lesser_row", "the lesser of the panel's and the fixed part's")
        n_ef = sheet.take("n_ef", min(n_ef, *others), "", origin)
    return n_ef if n == total else sheet.calc(in_all_rows, n_ef, n, total)


def _of_a_row(sheet: Sheet, group: Group, rule: Lateral, n: int, least_a1: Input[float], *, as_bolts: bool) -> float:
    inputs, at_an_angle = sheet.inputs, part_along_the_row
    if group.kind in CONNECTORS:
        n_ef = sheet.calc(connectors_in_a_row, min(n, MOST_CONNECTORS_IN_A_ROW))
    elif as_bolts:
        n_ef, at_an_angle = sheet.calc(bolts_in_a_row, n, inputs.get(keys.a1_mm, least_a1), group.d), bolts_at_an_angle
    else:
        n_ef = sheet.calc(nails_in_a_row, n, _k_ef(sheet, group, least_a1))
    alpha = group.force_angle(inputs) if group.face == "wide" and rule.connector != "along_grain" else 0
    if alpha and group.side_timber(inputs):
        alpha = min(alpha, group.side_angle(inputs))
    return sheet.calc(at_an_angle, n_ef, n, alpha) if alpha else n_ef


def _side_is_solid(inputs: Inputs, group: Group) -> bool:
    """Cross layers keep a row from splitting the panel, but not the solid timber that is fixed to it."""
    why = say("fastener.taken_as_clt", "the fixed part is taken not to split along a row")
    return group.side_timber(inputs) is not None and not inputs.get(keys.side_is_clt, assumed(True, why))


def _all_count(inputs: Inputs, group: Group, rule: Lateral) -> bool:
    if rule.row == "all_count" or group.d >= (rule.all_count_from_diameter_mm or math.inf):
        return True
    if (cover := rule.all_count_up_to_cover_mm) is None:
        return False
    layers = group.layup(inputs).merged().plies
    return max(layers[0].thickness, layers[-1].thickness) <= cover


def _k_ef(sheet: Sheet, group: Group, least_a1: Input[float]) -> float:
    inputs, clause = sheet.inputs, f"{EC5}, Table 8.1"
    table = K_EF if group.predrilled(inputs) else K_EF[1:]
    closest = table[0][0]
    if not inputs.peek(keys.a1_mm) and round(least_a1.value / group.d, 6) < closest:
        raise Missing(say("fastener.state_a1", "state a1_mm, on which the effective number depends"))
    ratio = round(inputs.get(keys.a1_mm, least_a1) / group.d, 6)
    if ratio < closest:
        text = "{clause} has no k_ef for a1 under {closest} d, so each row counts as one fastener."
        inputs.note(say("fastener.row_as_one", text, clause=clause, closest=closest))
        origin = say("fastener.below_table", "a_1 = {ratio:.3g} d is below the table", ratio=ratio)
        return sheet.take("k_ef", 0, "", origin, clause)
    lines = (k0 + (k1 - k0) * (ratio - a0) / (a1 - a0) for (a0, k0), (a1, k1) in pairwise(table) if ratio <= a1)
    origin = say("fastener.k_ef", "for a_1 = {ratio:.3g} d", ratio=ratio)
    return sheet.take("k_ef", next(lines, 1.0), "", origin, clause)
