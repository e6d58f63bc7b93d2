"""Embedment strengths, in the panel and in solid softwood."""

# A power of floats is untyped.
# mypy: disable-error-code="no-any-return"

from __future__ import annotations

from engine.checks.fastener.angles import cos, sin
from engine.checks.fastener.group import (
    EC5,
    LARGEST_DOWEL_MM,
    Group,
    axis_angle,
    density,
    force_angle,
    predrilled,
    side_angle,
    side_axis_angle,
)
from engine.model.inputs import Missing
from engine.model.timber import Timber
from engine.products.fasteners import Lateral
from engine.results.sheet import Sheet
from engine.results.working import formula

LARGEST_NAIL_MM = 8


@formula("f_h_k", "N/mm²", f"{EC5}, (8.15)")
def not_predrilled(rho_k: float, d: float) -> float:
    return 0.082 * rho_k * d**-0.3


@formula("f_h_k", "N/mm²", f"{EC5}, (8.16)")
def in_drilled_hole(rho_k: float, d: float) -> float:
    return 0.082 * (1 - 0.01 * d) * rho_k


@formula("f_h_k", "N/mm²", f"{EC5}, (8.31) to (8.33)")
def of_bolt(rho_k: float, d: float, alpha: float) -> float:
    return 0.082 * (1 - 0.01 * d) * rho_k / ((1.35 + 0.015 * d) * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("f_h_k", "N/mm²")
def of_inclined_screw(f_h_90_k: float, epsilon: float) -> float:
    return f_h_90_k / (2.5 * cos(epsilon) ** 2 + sin(epsilon) ** 2)


@formula("f_h_k", "N/mm²")
def linear_in_diameter(f: float, b: float, d: float, k_90: float, alpha: float) -> float:
    return f * (1 - b * d) / (k_90 * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("f_h_k", "N/mm²")
def power_of_diameter(f: float, b: float, d: float) -> float:
    return f * d**-b


@formula("f_h_k", "N/mm²")
def power_by_axis(f: float, b: float, d: float, k_0: float, epsilon: float) -> float:
    return f * d**-b / (k_0 * cos(epsilon) ** 2 + sin(epsilon) ** 2)


def in_panel(sheet: Sheet, group: Group, rule: Lateral) -> float:
    if group.d > LARGEST_DOWEL_MM:
        raise Missing(f"no embedment strength is known for a diameter over {LARGEST_DOWEL_MM} mm")
    strength = _in_panel(sheet, group, rule)
    if strength <= 0:
        raise Missing("the product's formula gives no embedment strength at this diameter")
    return strength


def _in_panel(sheet: Sheet, group: Group, rule: Lateral) -> float:
    inputs, clause, factor = sheet.inputs, group.cite(rule.clause), rule.factor_mpa or 0
    axis = axis_angle(inputs, group)
    if rule.embedment == "as_nails":
        return _as_nail(sheet, group, density(inputs, group), axis, "f_h_k", clause)
    if rule.embedment == "solid_timber" or (rule.predrilled == "solid_timber" and predrilled(inputs, group)):
        by_force = _by_force_angle(group)
        return _solid(sheet, group, density(inputs, group), axis, force_angle(inputs) if by_force else None, "f_h_k")
    if rule.embedment == "power_of_diameter" and rule.angle_term > 1:
        return sheet.calc(power_by_axis, factor, rule.diameter_term, group.d, rule.angle_term, axis, clause=clause)
    if group.face == "wide" and axis < 90:
        inputs.doubt(f"{clause} does not reduce the embedment strength for an inclined screw: its own ETA may.")
    if rule.embedment == "power_of_diameter":
        return sheet.calc(power_of_diameter, factor, rule.diameter_term, group.d, clause=clause)
    alpha = force_angle(inputs)
    return sheet.calc(linear_in_diameter, factor, rule.diameter_term, group.d, rule.angle_term, alpha, clause=clause)


def in_side(sheet: Sheet, group: Group, timber: Timber) -> float:
    axis = side_axis_angle(sheet.inputs, group) if group.kind == "screw" else 90
    alpha = side_angle(sheet.inputs) if _by_force_angle(group) else None
    return _solid(sheet, group, timber.rho_k, axis, alpha, "f_h_side_k")


def _by_force_angle(group: Group) -> bool:
    return group.d > LARGEST_NAIL_MM or not group.follows_nails


def _solid(sheet: Sheet, group: Group, rho_k: float, axis: float, alpha: float | None, name: str) -> float:
    """A large screw is a bolt in EN 1995-1-1 and a nail in screws' assessments, so it gets the lesser."""
    if alpha is None:
        return _as_nail(sheet, group, rho_k, axis, name)
    as_bolt = sheet.calc(of_bolt, rho_k, group.d, alpha, name=name)
    if group.kind != "screw":
        return as_bolt
    as_nail = _as_nail(sheet, group, rho_k, axis, name)
    return sheet.take(name, min(as_bolt, as_nail), "N/mm²", "the lesser of the two")


def _as_nail(sheet: Sheet, group: Group, rho_k: float, axis: float, name: str, clause: str = "") -> float:
    upright = in_drilled_hole if predrilled(sheet.inputs, group) else not_predrilled
    if axis == 90:
        return sheet.calc(upright, rho_k, group.d, name=name, clause=clause)
    strength = sheet.calc(upright, rho_k, group.d, name="f_h_90_k", clause=clause)
    return sheet.calc(of_inclined_screw, strength, axis, name=name, clause=clause)
