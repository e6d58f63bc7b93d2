"""The conditions for a force along the fasteners."""

from __future__ import annotations

from collections.abc import Callable

from engine.checks.fastener.breaches import Breaches, gathered, under
from engine.checks.fastener.group import (
    EC5,
    Group,
    axis_angle,
    count,
    cross_axis_angle,
    density,
    head_in_panel,
    in_end_grain,
    threaded,
)
from engine.checks.fastener.withdrawal import LEAST_AXIS_ANGLE, counts, thread_length, threads_in_panel
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.model.messages import figure
from engine.products.fasteners import Axial

ANY_SCREW_FROM_DEG = 45


def may_be_pulled(inputs: Inputs, group: Group, axial: Axial) -> bool:
    return gathered(rule(inputs, group, axial) for rule in AXIAL_RULES) == ([], [])


def _nail_kind(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    clause = group.cite(rule.clause)
    if group.kind == "nail" and not threaded(inputs):
        yield f"smooth nails carry no axial force: only threaded ones do ({clause})"
    if count(inputs) < rule.min_count:
        yield f"a count of {count(inputs)} is under the least {rule.min_count} for an axial force ({clause})"
    if rule.end_grain_factor == 0 and in_end_grain(inputs, group):
        yield f"{group.name} carry no axial force in end grain ({clause})"


def _nail_parameters(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    """A head on a steel plate pulls through no wood, so its parameter is judged only if it is stated."""
    side, clause, lacking = inputs.peek("side"), group.cite(rule.clause), []
    for key, factor in (("f_ax_k_mpa", rule.min_f_ax), ("f_head_k_mpa", rule.min_f_head)):
        if factor is None:
            continue
        value, least = inputs.get(key), round(factor * 1e-6 * min(density(inputs, group), 500) ** 2, 9)
        if value is None and not (key == "f_head_k_mpa" and side and side.value == "steel"):
            lacking.append(key)
        elif value is not None and value < least:
            yield f"{key} = {value:g} is under the least {figure(least)} = {factor:g}e-6 ρ_k² ({clause})"
    if lacking:
        raise Missing(f"state {' and '.join(lacking)}")


def _thread(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    if not group.has_head:
        return
    times, clause = rule.min_thread_d, group.cite(rule.clause)
    if head_in_panel(inputs) or not (times or rule.min_thread_in_layer_d):
        times, clause = 6, f"{EC5}, {'8.3.2' if group.kind == 'nail' else '8.7.2'}"
    yield from under("thread at the point", thread_length(inputs, group), times, group.d, clause)


def _screw_layers(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    if group.kind != "screw" or head_in_panel(inputs) or not (rule.min_thread_in_layer_d or rule.min_axis_angle_deg):
        return
    threads, clause = threads_in_panel(inputs, group, rule), group.cite(rule.clause)
    if any(counts(thread, group, rule) for thread in threads):
        return
    least = rule.min_axis_angle_deg or 0
    steep = [thread.length for thread in threads if thread.angle >= least]
    if threads and not steep:
        yield f"axis angle {max(thread.angle for thread in threads):g}° is under the least {least:g}° ({clause})"
    elif group.face == "wide" and (plies := inputs.peek("layup")) and plies.source == "assumed":
        raise Missing(f"state layup: only layers with {rule.min_thread_in_layer_d:g} d of thread count ({clause})")
    else:
        longest = max(steep, default=0)
        yield from under("the longest thread in a layer,", longest, rule.min_thread_in_layer_d, group.d, clause)


def _screw_angle(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    """The limit of the screw's own assessment."""
    if group.kind != "screw":
        return
    angle = min(axis_angle(inputs, group), cross_axis_angle(inputs) if group.face == "wide" else 90)
    default: Input | None = None
    if rule.min_axis_angle_deg is None and angle < ANY_SCREW_FROM_DEG:
        if angle < LEAST_AXIS_ANGLE and not inputs.peek("min_axis_angle_deg"):
            raise Missing(f"the screws lie at {angle:g}° to the grain: state axis_angle_deg, or min_axis_angle_deg")
        default = assumed(LEAST_AXIS_ANGLE, "the limit of EN 1995-1-1 stands in for the screw's own")
    least = inputs.get("min_axis_angle_deg", default)
    if least and angle < least:
        yield f"axis angle {angle:g}° is under the screw's least {least:g}° ({group.cite(rule.clause)})"


AXIAL_RULES: tuple[Callable[[Inputs, Group, Axial], Breaches], ...] = (
    _nail_kind,
    _nail_parameters,
    _thread,
    _screw_layers,
    _screw_angle,
)
