"""The `scope` check: what the assessment and EN 1995-1-1 forbid or do not cover."""

from __future__ import annotations

from engine.checks.fastener.breaches import Breaches, gathered, under
from engine.checks.fastener.group import (
    CONNECTORS,
    EC5,
    LARGEST_DOWEL_MM,
    Group,
    axis_angle,
    boards,
    cross_axis_angle,
    head_in_panel,
    in_end_grain,
    need_thickness,
    penetration,
    point_in_side,
    predrilled,
    side_timber,
)
from engine.checks.fastener.scope_axial import AXIAL_RULES
from engine.checks.fastener.scope_lateral import LATERAL_RULES
from engine.checks.fastener.scope_layer import thin_layer
from engine.checks.panel.scope import layup_breaches, thickness_breaches
from engine.model.inputs import Input, Inputs, Missing
from engine.model.layup import parse_layup
from engine.model.messages import figure
from engine.results.assessment import Check
from engine.results.sheet import Sheet

SMALLEST_DOWEL_MM = 6
LARGEST_RING_MM = 200
LARGEST_UNDRILLED_NAIL_MM = 6


def check_scope(inputs: Inputs, group: Group) -> Check:
    sheet = Sheet("scope", inputs, group.cite(group.rule.clause))
    general = (_product, _forces, _diameter, _direction, _penetration, _side_penetration, _thickness, thin_layer)
    found = [rule(sheet.inputs, group) for rule in general]
    if (lateral := group.rule.lateral) and (group.lateral_force or not group.axial_force):
        found += [rule(sheet.inputs, group, lateral) for rule in LATERAL_RULES]
    if (axial := group.rule.axial) and (group.axial_force or not lateral):
        found += [rule(sheet.inputs, group, axial) for rule in AXIAL_RULES]
    breaches, lacking = gathered(found)
    return sheet.incomplete("; ".join(lacking)) if lacking and not breaches else sheet.yes_or_no(breaches)


def _product(inputs: Inputs, group: Group) -> Breaches:
    product, service_class = group.product, group.design.service_class
    if service_class not in product.limits.service_classes:
        allowed = " and ".join(map(str, product.limits.service_classes))
        yield f"service class {service_class} is outside the classes {allowed} ({product.eta.number})"
    if inputs.peek("strength_class") and (name := boards(inputs, group).name) not in product.boards.classes:
        allowed = ", ".join(product.boards.classes)
        yield f"boards of {name} are outside the classes {allowed} ({product.cite(product.boards.clause)})"
    if (plies := inputs.peek("layup")) and plies.source != "assumed":
        yield from layup_breaches(parse_layup(inputs.need("layup")), product)
    elif inputs.peek("thickness_mm"):
        yield from thickness_breaches(inputs.need("thickness_mm"), product)


def _forces(inputs: Inputs, group: Group) -> Breaches:
    rule, clause = group.rule, group.cite(group.rule.clause)
    lateral, axial = (figure(abs(force) / 1000) for force in (group.lateral_force, group.axial_force))
    if group.lateral_force and not rule.lateral:
        yield f"{group.name} carry no lateral force, and {lateral} kN is stated ({clause})"
    if group.axial_force and not rule.axial:
        yield f"{group.name} carry no axial force, and {axial} kN is stated ({clause})"
    elif group.axial_force < 0 and rule.axial and not group.may_be_pushed:
        clause = group.cite(rule.axial.clause)
        yield f"{group.name} are not assessed in compression, and {axial} kN is stated ({clause})"
    elif group.axial_force < 0 and rule.axial and not _fully_threaded(inputs):
        yield f"only fully threaded screws are assessed in compression ({clause})"


def _fully_threaded(inputs: Inputs) -> bool:
    """As in tension, the whole point is thread unless less is stated."""
    thread = inputs.get("thread_length_mm")
    point = "side_thickness_mm" if head_in_panel(inputs) else "penetration_mm"
    return bool(inputs.get("fully_threaded", Input(thread is None or thread >= inputs.need(point), "product")))


def _diameter(inputs: Inputs, group: Group) -> Breaches:
    d, least = group.d, group.rule.min_diameter_mm
    if d < least:
        yield f"diameter {d:g} mm is under the least {least:g} mm for {group.name} ({group.cite(group.rule.clause)})"
    if group.kind == "dowel" and d < SMALLEST_DOWEL_MM:
        yield f"diameter {d:g} mm is under the least {SMALLEST_DOWEL_MM} mm for dowels ({EC5}, 8.6)"
    most, clause = (LARGEST_RING_MM, "8.9") if group.kind in CONNECTORS else (LARGEST_DOWEL_MM, "8.5.1.1")
    if d > most:
        yield f"diameter {d:g} mm is over the limit of {most} mm ({EC5}, {clause})"
    if group.kind == "nail" and d > LARGEST_UNDRILLED_NAIL_MM and not predrilled(inputs, group):
        yield f"nails of {d:g} mm are over {LARGEST_UNDRILLED_NAIL_MM} mm and need predrilling ({EC5}, 8.3.1.1)"


def _direction(inputs: Inputs, group: Group) -> Breaches:
    if group.face == "wide" and group.kind != "screw":
        angles = {"axis_angle_deg": axis_angle(inputs, group), "cross_axis_angle_deg": cross_axis_angle(inputs)}
        for key, angle in angles.items():
            if angle < 90:
                raise Missing(f"{group.name} are checked at 90° to it only, and {key} is {angle:g}")
    if inputs.peek("end_grain") and in_end_grain(inputs, group) and axis_angle(inputs, group) == 90:
        raise Missing(
            "axis_angle_deg = 90 is square to the grain: state 0 for a fastener driven straight into end grain"
        )
    yield from ()


def _penetration(inputs: Inputs, group: Group) -> Breaches:
    if times := group.rule.min_penetration_d:
        clause = group.cite(group.rule.size_clause)
        yield from under("penetration", penetration(inputs, group), times, group.d, clause)
        if group.has_head and not group.rule.min_side_penetration_d and point_in_side(inputs):
            yield from under("point-side penetration", inputs.need("side_thickness_mm"), times, group.d, clause)


def _side_penetration(inputs: Inputs, group: Group) -> Breaches:
    if (times := group.rule.min_side_penetration_d) and inputs.peek("side") and side_timber(inputs):
        length, clause = inputs.need("side_thickness_mm"), group.cite(group.rule.size_clause)
        yield from under("length in the fixed part", length, times, group.d, clause)


def _thickness(inputs: Inputs, group: Group) -> Breaches:
    if times := group.rule.min_thickness_d:
        yield from under("panel thickness", need_thickness(inputs), times, group.d, group.cite(group.rule.size_clause))
