"""The `lateral` check: a force across the fasteners."""

# A power of floats is untyped.
# mypy: disable-error-code="no-any-return"

from __future__ import annotations

from dataclasses import replace

from engine.checks.fastener import connectors, embedment, johansen
from engine.checks.fastener.axial import NO_FORCE, holds
from engine.checks.fastener.distances import least_distances
from engine.checks.fastener.group import (
    CONNECTORS,
    EC5,
    Group,
    across_panel,
    axis_angle,
    known,
    panel_in_middle,
    penetration,
    resistance,
    shear_planes,
    side_timber,
)
from engine.checks.fastener.johansen import Shank, Wood
from engine.checks.fastener.rows import effective_number
from engine.checks.fastener.scope_axial import may_be_pulled
from engine.checks.fastener.withdrawal import LEAST_AXIS_ANGLE
from engine.model.inputs import Inputs, Missing
from engine.model.messages import figure
from engine.products.fasteners import Axial, Lateral
from engine.results.assessment import Check
from engine.results.sheet import Sheet
from engine.results.working import formula

ROPE_SHARES = {"screw": 1.0, "nail": 0.5, "bolt": 0.25}
"""8.2.2(2). Only threaded nails may be pulled, so smooth ones get none."""


@formula("M_y_Rk", "Nmm", f"{EC5}, (8.14) and (8.30)")
def round_bar_moment(f_u_k: float, d: float) -> float:
    return 0.3 * f_u_k * d**2.6


@formula("d_ef", "mm", f"{EC5}, 8.7.1(3)")
def effective_diameter(d_1: float) -> float:
    return 1.1 * d_1


@formula("F_v_Rk", "N")
def in_double_shear(F_v_Rk: float) -> float:
    return 2 * F_v_Rk


def check_lateral(inputs: Inputs, group: Group, rule: Lateral) -> Check:
    sheet = Sheet("lateral", inputs, group.cite(rule.clause))
    try:
        capacity = _capacity(sheet, group, rule) / 1000
    except Missing as missing:
        return sheet.incomplete(str(missing) if group.lateral_force else f"{NO_FORCE}; {missing}")
    demand = abs(group.lateral_force) / 1000
    if not demand:
        return sheet.incomplete(NO_FORCE)
    if group.face == "narrow" and not group.rules.reinforce_below and across_panel(sheet.inputs):
        sheet.inputs.doubt(f"A force across the panel may split its narrow face ({EC5}, 8.1.4): this is not checked.")
    failure = f"lateral force {figure(demand)} kN is over the {figure(capacity)} kN that the {group.name} carry"
    if group.kind == "toothed_plate" and demand > capacity and not inputs.peek("bolt_diameter_mm"):
        return sheet.incomplete(f"{failure} without their bolts: state bolt_diameter_mm and f_u_k_mpa")
    if "rows" in inputs.used and not inputs.peek("rows"):
        failure += " in one row: if there are more, state rows"
    return sheet.verdict(demand, capacity, "kN", failure=failure)


def _capacity(sheet: Sheet, group: Group, rule: Lateral) -> float:
    """The group's design resistance. A toothed plate and its bolt each bring their own."""
    parts = [(group, rule), *_bolt_through(sheet.inputs, group)]
    singles = [_one(sheet, part, part_rule) for part, part_rule in parts]
    sheet.values["f_v_rk_kn"] = sum(singles) / 1000
    least_a1 = least_distances(Sheet("spacing", sheet.inputs, ""), group)["a1"]
    shares = [
        resistance(sheet, part, effective_number(sheet, part, part_rule, least_a1), single, "F_v_Rd")
        for (part, part_rule), single in zip(parts, singles, strict=True)
    ]
    if len(shares) == 1:
        return shares[0]
    return sheet.take("F_v_Rd", sum(shares), "N", "the plates and their bolts together", f"{EC5}, 8.10(1)")


def _bolt_through(inputs: Inputs, group: Group) -> list[tuple[Group, Lateral]]:
    bolts = (group.rules.wide if group.face == "wide" else group.rules.narrow).get("bolt")
    if group.kind != "toothed_plate" or not (bolts and bolts.lateral and inputs.peek("bolt_diameter_mm")):
        return []
    return [(replace(group, kind="bolt", rule=bolts, d=inputs.need("bolt_diameter_mm")), bolts.lateral)]


def _one(sheet: Sheet, group: Group, rule: Lateral) -> float:
    """F_v,Rk of one fastener, over all its shear planes."""
    if group.kind == "toothed_plate":
        plane = connectors.toothed_plate(sheet, group, rule)
    elif group.kind in CONNECTORS:
        plane = connectors.ring(sheet, group, rule)
    else:
        plane = _dowel_type(sheet, group, rule)
    return sheet.calc(in_double_shear, plane) if shear_planes(sheet.inputs) == 2 else plane


def _dowel_type(sheet: Sheet, group: Group, rule: Lateral) -> float:
    inputs = sheet.inputs
    sheet.values["f_h_k_mpa"] = f_h = embedment.in_panel(sheet, group, rule)
    _need_the_joint(inputs, group)
    panel, timber, planes = Wood(f_h, penetration(inputs, group)), side_timber(inputs), shear_planes(inputs)
    side_in_middle = planes == 2 and not panel_in_middle(inputs)
    shank = Shank(group.d, _yield_moment(sheet, group), _withdrawal(sheet, group), ROPE_SHARES.get(group.kind, 0))
    if timber is None and side_in_middle:
        return johansen.steel_in_the_middle(sheet, shank, panel)
    if timber is None:
        return johansen.steel_outside(sheet, shank, panel, inputs.need("side_thickness_mm"), planes)
    side = Wood(embedment.in_side(sheet, group, timber), inputs.need("side_thickness_mm"))
    one, two = (panel, side) if side_in_middle else (side, panel)
    return johansen.timber_to_timber(sheet, shank, one, two, planes)


def _need_the_joint(inputs: Inputs, group: Group) -> None:
    """Name all that is lacking at once, not one key for each run."""
    lacking = [key for key in ("side", "side_thickness_mm") if not inputs.peek(key)]
    if group.kind != "bolt" and not inputs.peek("penetration_mm"):
        lacking.insert(0, "penetration_mm")
    by_steel = inputs.peek("f_u_k_mpa") and (group.kind != "screw" or inputs.peek("core_diameter_mm"))
    if not by_steel and not inputs.peek("yield_moment_nmm"):
        lacking.append(f"yield_moment_nmm (or f_u_k_mpa{' with core_diameter_mm' * (group.kind == 'screw')})")
    if lacking:
        raise Missing(f"state {', '.join(lacking)}")


def _yield_moment(sheet: Sheet, group: Group) -> float:
    inputs = sheet.inputs
    if stated := inputs.get("yield_moment_nmm"):
        return float(stated)
    d = sheet.calc(effective_diameter, inputs.need("core_diameter_mm")) if group.kind == "screw" else group.d
    return sheet.calc(round_bar_moment, inputs.need("f_u_k_mpa"), min(d, group.d))


def _withdrawal(sheet: Sheet, group: Group) -> float:
    """F_ax,Rk for the rope effect, which is nothing unless every mode of it is known."""
    inputs, rule = sheet.inputs, group.rule.axial
    if rule is None or group.kind not in ROPE_SHARES or group.axial_force < 0:
        return 0
    if why := _against_rope_effect(Inputs(known(inputs)), group, rule):
        return sheet.take("F_ax_Rk", 0, "N", f"no rope effect is counted: {why}", f"{EC5}, 8.2.2(2)")
    may_be_pulled(inputs, group, rule)  # the check now rests on what this reads
    return sheet.take("F_ax_Rk", holds(sheet, group, rule).least, "N", "for the rope effect, the least of the modes")


def _against_rope_effect(inputs: Inputs, group: Group, rule: Axial) -> str:
    key = "head_diameter_mm" if group.kind == "bolt" else "f_ax_k_mpa"
    if not inputs.peek(key):
        return f"state {key}"
    if group.face == "narrow" and axis_angle(inputs, group) < LEAST_AXIS_ANGLE:
        return f"the axis lies at under {LEAST_AXIS_ANGLE}° to the grain"
    if lacking := holds(Sheet("axial", inputs, ""), group, rule).lacking:
        return "; ".join(lacking)
    return "" if may_be_pulled(inputs, group, rule) else "the assessment allows no tension here"
