"""The conditions for a force across the fasteners."""

from __future__ import annotations

from collections.abc import Callable

from engine.checks.fastener import connectors
from engine.checks.fastener.breaches import Breaches, under
from engine.checks.fastener.group import (
    CONNECTORS,
    EC5,
    Group,
    across_panel,
    axis_angle,
    need_thickness,
    penetration,
    point_in_side,
    predrilled,
    threaded,
)
from engine.model.inputs import Inputs, Missing
from engine.products.fasteners import Lateral


def _holes(inputs: Inputs, group: Group, rule: Lateral) -> Breaches:
    if rule.predrilled == "not_covered" and predrilled(inputs, group):
        clause = group.cite(rule.clause)
        raise Missing(
            f"{group.name} have an embedment strength only without predrilling ({clause}): leave the holes out"
        )
    yield from ()


def _inclination(inputs: Inputs, group: Group, rule: Lateral) -> Breaches:
    if (angle := axis_angle(inputs, group)) < rule.min_axis_angle_deg:
        yield f"axis angle {angle:g}° is under the least {rule.min_axis_angle_deg:g}° ({group.cite(rule.clause)})"


def _nail_point(inputs: Inputs, group: Group, rule: Lateral) -> Breaches:
    if not group.follows_nails or (group.rule.min_penetration_d and not point_in_side(inputs)):
        return
    length = inputs.need("side_thickness_mm") if point_in_side(inputs) else penetration(inputs, group)
    if length < 8 * group.d:
        times = 6 if group.kind == "screw" or threaded(inputs) else 8
        yield from under("point-side penetration", length, times, group.d, f"{EC5}, 8.3.1.2")


def _connector_members(inputs: Inputs, group: Group, rule: Lateral) -> Breaches:
    if group.kind in CONNECTORS:
        h_e = inputs.need("h_e_mm")
        for name, t, middle in connectors.members(inputs, group):
            yield from under(f"the {name} of", t, 3.75 if middle else 2.25, h_e, f"{EC5}, 8.9(2)", "h_e")


def _reinforcement(inputs: Inputs, group: Group, rule: Lateral) -> Breaches:
    limit, at_limit = group.rules.reinforce_below, group.rules.reinforce_at_limit
    if limit is None or group.face == "wide" or inputs.get("reinforced"):
        return
    if group.kind in CONNECTORS:
        if inputs.get("across_panel"):
            raise Missing(
                "connectors that are loaded across the panel may split it: reinforce it, and state reinforced"
            )
        return
    if not across_panel(inputs):
        return
    if not inputs.peek("h_e_mm"):
        raise Missing("state h_e_mm for a force across the panel, or across_panel = false")
    h_e, panel = inputs.need("h_e_mm"), need_thickness(inputs)
    if h_e >= panel:
        raise Missing(f"state an h_e_mm within the panel's {panel:g} mm")
    ratio = round(h_e / panel, 9)
    if ratio < limit or (at_limit and ratio == limit):
        yield (
            f"h_e / h = {ratio:.3g} is {'not over' if at_limit else 'under'} {limit:g}, so the panel needs fully "
            f"threaded screws against splitting, and reinforced = true ({group.cite(group.rules.reinforce_clause)})"
        )


LATERAL_RULES: tuple[Callable[[Inputs, Group, Lateral], Breaches], ...] = (
    _holes,
    _inclination,
    _nail_point,
    _connector_members,
    _reinforcement,
)
