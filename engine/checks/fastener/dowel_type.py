"""A nail, screw, dowel or bolt in one shear plane: its yield moment, rope effect and embedment strengths."""

from engine.checks.fastener import johansen
from engine.checks.fastener.axial import holds
from engine.checks.fastener.group import EC5, LARGEST_DOWEL_MM, Group, cos, sin
from engine.checks.fastener.johansen import Shank, Wood
from engine.checks.fastener.scope import may_be_pulled
from engine.checks.fastener.withdrawal import LEAST_AXIS_ANGLE
from engine.model import Inputs, Message, Missing, ask_for, joined, keys, listed, say
from engine.products.fasteners import Axial, Lateral
from engine.results import Sheet, formula

LARGEST_NAIL_MM = 8
ROPE_SHARES = {"screw": 1.0, "nail": 0.5, "bolt": 0.25}
"""8.2.2(2). Only threaded nails may be pulled, so smooth ones get none."""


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


@formula("M_y_Rk", "Nmm", f"{EC5}, (8.14) and (8.30)")
def round_bar_moment(f_u_k: float, d: float) -> float:
    return 0.3 * f_u_k * d**2.6


@formula("d_ef", "mm", f"{EC5}, 8.7.1(3)")
def effective_diameter(d_1: float) -> float:
    return 1.1 * d_1


def shear_plane(sheet: Sheet, group: Group, rule: Lateral) -> float:
    inputs = sheet.inputs
    if (f_h := _embedment_in_panel(sheet, group, rule)) <= 0:
        text = "the product's formula gives no embedment strength at this diameter"
        raise Missing(say("fastener.embedment_none", text))
    sheet.values["f_h_k_mpa"] = f_h
    _need_the_joint(inputs, group)
    panel = Wood(f_h, group.penetration(inputs))
    timber, planes = group.side_timber(inputs), group.shear_planes(inputs)
    side_in_middle = planes == 2 and not group.panel_in_middle(inputs)
    shank = Shank(group.d, _yield_moment(sheet, group), _withdrawal(sheet, group), ROPE_SHARES.get(group.kind, 0))
    if timber is None and side_in_middle:
        return johansen.steel_in_the_middle(sheet, shank, panel)
    if timber is None:
        return johansen.steel_outside(sheet, shank, panel, inputs.need(keys.side_thickness_mm), planes)
    axis = group.side_axis_angle(inputs) if group.kind == "screw" else 90
    side = Wood(_solid(sheet, group, timber.rho_k, axis, in_side=True), inputs.need(keys.side_thickness_mm))
    one, two = (panel, side) if side_in_middle else (side, panel)
    return johansen.timber_to_timber(sheet, shank, one, two, planes)


def _need_the_joint(inputs: Inputs, group: Group) -> None:
    """Name all that is lacking at once, not one key for each run."""
    length = () if group.kind == "bolt" else (keys.penetration_mm,)
    lacking: list[str] = [key for key in (*length, keys.side, keys.side_thickness_mm) if key not in inputs.known]
    by_steel = inputs.peek(keys.f_u_k_mpa) and (group.kind != "screw" or inputs.peek(keys.core_diameter_mm))
    if not by_steel and not inputs.peek(keys.yield_moment_nmm):
        of_screw = say("fastener.screw_moment", "yield_moment_nmm (or f_u_k_mpa with core_diameter_mm)")
        lacking.append(of_screw if group.kind == "screw" else say("fastener.moment", "yield_moment_nmm (or f_u_k_mpa)"))
    if lacking:
        raise Missing(say("fastener.state_joint", "state {lacking}", lacking=listed(lacking)))


def _yield_moment(sheet: Sheet, group: Group) -> float:
    inputs = sheet.inputs
    if stated := inputs.get(keys.yield_moment_nmm):
        return stated
    d = sheet.calc(effective_diameter, inputs.need(keys.core_diameter_mm)) if group.kind == "screw" else group.d
    return sheet.calc(round_bar_moment, inputs.need(keys.f_u_k_mpa), min(d, group.d))


def _withdrawal(sheet: Sheet, group: Group) -> float:
    """F_ax,Rk for the rope effect, which is nothing unless every mode of it is known."""
    inputs, rule = sheet.inputs, group.rule.axial
    if rule is None or group.kind not in ROPE_SHARES or group.axial_force < 0:
        return 0
    if why := _against_rope_effect(Inputs(inputs.known), group, rule):
        origin = say("fastener.no_rope", "no rope effect is counted: {why}", why=why)
        return sheet.take("F_ax_Rk", 0, "N", origin, f"{EC5}, 8.2.2(2)")
    may_be_pulled(inputs, group, rule)  # the check now rests on what this reads
    origin = say("fastener.rope", "for the rope effect, the least of the modes")
    return sheet.take("F_ax_Rk", holds(sheet, group, rule).least, "N", origin)


def _against_rope_effect(inputs: Inputs, group: Group, rule: Axial) -> Message | None:
    key = keys.head_diameter_mm if group.kind == "bolt" else keys.f_ax_k_mpa
    if not inputs.peek(key):
        return ask_for(key)
    if group.face == "narrow" and group.axis_angle(inputs) < LEAST_AXIS_ANGLE:
        return say("fastener.flat_axis", "the axis lies at under {angle}° to the grain", angle=LEAST_AXIS_ANGLE)
    if lacking := holds(Sheet("axial", inputs, ""), group, rule).lacking:
        return joined(lacking)
    forbidden = say("fastener.no_tension", "the assessment allows no tension here")
    return None if may_be_pulled(inputs, group, rule) else forbidden


def _embedment_in_panel(sheet: Sheet, group: Group, rule: Lateral) -> float:
    if group.d > LARGEST_DOWEL_MM:
        text = "no embedment strength is known for a diameter over {most} mm"
        raise Missing(say("fastener.embedment_unknown", text, most=LARGEST_DOWEL_MM))
    inputs, clause, factor = sheet.inputs, group.cite(rule.clause), rule.factor_mpa or 0
    axis = group.axis_angle(inputs)
    if rule.embedment == "as_nails":
        return _as_nail(sheet, group, group.density(inputs), axis, "f_h_k", clause)
    if rule.embedment == "solid_timber" or (rule.predrilled == "solid_timber" and group.predrilled(inputs)):
        return _solid(sheet, group, group.density(inputs), axis, in_side=False)
    if rule.embedment == "power_of_diameter" and rule.angle_term > 1:
        return sheet.calc(power_by_axis, factor, rule.diameter_term, group.d, rule.angle_term, axis, clause=clause)
    if group.face == "wide" and axis < 90:
        text = "{clause} does not reduce the embedment strength for an inclined screw: its own ETA may."
        inputs.doubt(say("fastener.embedment_inclined", text, clause=clause))
    if rule.embedment == "power_of_diameter":
        return sheet.calc(power_of_diameter, factor, rule.diameter_term, group.d, clause=clause)
    alpha = group.force_angle(inputs)
    return sheet.calc(linear_in_diameter, factor, rule.diameter_term, group.d, rule.angle_term, alpha, clause=clause)


def _solid(sheet: Sheet, group: Group, rho_k: float, axis: float, *, in_side: bool) -> float:
    """A large screw is a bolt in EN 1995-1-1 and a nail in screws' assessments, so it gets the lesser."""
    name = "f_h_side_k" if in_side else "f_h_k"
    if group.follows_nails and group.d <= LARGEST_NAIL_MM:
        return _as_nail(sheet, group, rho_k, axis, name)
    alpha = group.side_angle(sheet.inputs) if in_side else group.force_angle(sheet.inputs)
    as_bolt = sheet.calc(of_bolt, rho_k, group.d, alpha, name=name)
    if group.kind != "screw":
        return as_bolt
    as_nail = _as_nail(sheet, group, rho_k, axis, name)
    return sheet.take(name, min(as_bolt, as_nail), "N/mm²", say("fastener.lesser", "the lesser of the two"))


def _as_nail(sheet: Sheet, group: Group, rho_k: float, axis: float, name: str, clause: str = "") -> float:
    upright = in_drilled_hole if group.predrilled(sheet.inputs) else not_predrilled
    if axis == 90:
        return sheet.calc(upright, rho_k, group.d, name=name, clause=clause)
    strength = sheet.calc(upright, rho_k, group.d, name="f_h_90_k", clause=clause)
    return sheet.calc(of_inclined_screw, strength, axis, name=name, clause=clause)
