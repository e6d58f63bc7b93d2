"""The `scope` check: what the assessment and EN 1995-1-1 forbid or do not cover."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import TypeAlias

from engine.checks.fastener import connectors
from engine.checks.fastener.group import CONNECTORS, EC5, LARGEST_DOWEL_MM, Group
from engine.checks.fastener.spacing import least_distances
from engine.checks.fastener.withdrawal import LEAST_AXIS_ANGLE, counts, thread_length, threads_in_panel
from engine.model import Input, Inputs, Message, Missing, ask_for, assumed, joined, keys, listed, say
from engine.products.fasteners import Axial, Lateral
from engine.products.limits import THICKNESS, layup_breaches, outside, with_clause
from engine.results import Check, Sheet

SMALLEST_DOWEL_MM = 6
LARGEST_RING_MM = 200
LARGEST_UNDRILLED_NAIL_MM = 6
ANY_SCREW_FROM_DEG = 45

Breaches: TypeAlias = Iterator[Message]
"""A rule of scope yields its breaches, and raises `Missing` where it cannot judge."""

_PENETRATION = say("fastener.penetration", "penetration")
_POINT = say("fastener.point_penetration", "point-side penetration")
_IN_SIDE = say("fastener.length_in_side", "length in the fixed part")
_PANEL = say("fastener.panel_thickness", "panel thickness")
_THREAD = say("fastener.point_thread", "thread at the point")


def check_scope(inputs: Inputs, group: Group) -> Check:
    sheet = Sheet("scope", inputs, group.cite(group.rule.clause))
    sizes = (_count, _diameter, _direction, _penetration, _side_penetration, _thickness, _thin_layer)
    found = [rule(sheet.inputs, group) for rule in (_product, _forces, *sizes)]
    if (lateral := group.rule.lateral) and (group.lateral_force or not group.axial_force):
        found.append(_embedment(sheet.inputs, group, lateral))
        found += [rule(sheet.inputs, group) for rule in (_nail_point, _connector_members, _reinforcement)]
    if (axial := group.rule.axial) and (group.axial_force or not lateral):
        found += _axial_rules(sheet.inputs, group, axial)
    breaches, lacking = _gathered(found)
    return sheet.incomplete(joined(lacking)) if lacking and not breaches else sheet.yes_or_no(breaches)


def may_be_pulled(inputs: Inputs, group: Group, axial: Axial) -> bool:
    return _gathered(_axial_rules(inputs, group, axial)) == ([], [])


def _gathered(rules: list[Breaches]) -> tuple[list[Message], list[Message]]:
    """The breaches, and what is lacking to judge the other rules."""
    breaches, lacking = [], []
    for rule in rules:
        try:
            for breach in rule:
                breaches.append(breach)
        except Missing as missing:
            lacking.append(missing.reason)
    return breaches, list(dict.fromkeys(lacking))


def _under(what: Message, value: float, times: float, d: float, clause: str, of: str = "d") -> Breaches:
    if round(value - times * d, 6) < 0:
        text = "{what} {value} mm is under the least {least} mm = {times:g} {of} ({clause})"
        sizes = {"value": float(value), "least": float(times * d), "times": times}
        yield say("fastener.under_least", text, what=what, of=of, clause=clause, **sizes)


def _too_flat(angle: float, least: float, clause: str) -> Message:
    text = "axis angle {angle:g}° is under the least {least:g}° ({clause})"
    return say("fastener.too_flat", text, angle=angle, least=least, clause=clause)


def _product(inputs: Inputs, group: Group) -> Breaches:
    product, service_class, boards = group.product, group.design.service_class, group.product.boards
    if service_class not in product.limits.service_classes:
        text = "service class {stated} is outside the classes {allowed} ({eta})"
        allowed = listed(map(str, product.limits.service_classes), " and ")
        yield say("fastener.service_class", text, stated=service_class, allowed=allowed, eta=product.authority)
    if inputs.peek(keys.strength_class) and (name := group.boards(inputs).name) not in boards.classes:
        text, clause = "boards of {name} are outside the classes {allowed} ({clause})", product.cite(boards.clause)
        yield say("fastener.board_class", text, name=name, allowed=listed(boards.classes), clause=clause)
    if (plies := inputs.peek(keys.layup)) and not plies.is_assumed:
        yield from layup_breaches(group.layup(inputs), product)
    elif inputs.peek(keys.thickness_mm):
        yield from with_clause(outside(THICKNESS, inputs.need(keys.thickness_mm), product.limits.thickness_mm), product)


def _forces(inputs: Inputs, group: Group) -> Breaches:
    rule, clause = group.rule, group.cite(group.rule.clause)
    lateral, axial = abs(group.lateral_force) / 1000, abs(group.axial_force) / 1000
    if lateral and not rule.lateral:
        text = "{group} carry no lateral force, and {force} kN is stated ({clause})"
        yield say("fastener.no_lateral_force", text, group=group.name, force=lateral, clause=clause)
    if axial and not rule.axial:
        text = "{group} carry no axial force, and {force} kN is stated ({clause})"
        yield say("fastener.no_axial_force", text, group=group.name, force=axial, clause=clause)
    elif group.axial_force < 0 and rule.axial and not group.may_be_pushed:
        text = "{group} are not assessed in compression, and {force} kN is stated ({clause})"
        yield say("fastener.no_compression", text, group=group.name, force=axial, clause=group.cite(rule.axial.clause))
    elif group.axial_force < 0 and rule.axial and not _fully_threaded(inputs, group):
        text = "only fully threaded screws are assessed in compression ({clause})"
        yield say("fastener.partly_threaded", text, clause=clause)


def _fully_threaded(inputs: Inputs, group: Group) -> bool:
    """As in tension, the whole point is thread unless less is stated."""
    thread = inputs.get(keys.thread_length_mm)
    point = keys.side_thickness_mm if group.head_in_panel(inputs) else keys.penetration_mm
    if thread is None:
        why = say("fastener.pushed", "a screw in compression has to be fully threaded")
        return inputs.get(keys.fully_threaded, assumed(True, why))
    return inputs.get(keys.fully_threaded, Input(thread >= inputs.need(point), "product"))


def _count(inputs: Inputs, group: Group) -> Breaches:
    if group.kind == "nail" and group.count(inputs) == 1:
        if inputs.peek(keys.count):
            yield say("fastener.one_nail", "a connection needs at least two nails (EN 1995-1-1, 8.3.1.1)")
        else:
            text = "It is checked as one nail, but a connection needs at least two (EN 1995-1-1, 8.3.1.1): state count."
            inputs.doubt(say("fastener.uncounted_nails", text))


def _diameter(inputs: Inputs, group: Group) -> Breaches:
    d, least, clause = group.d, group.rule.min_diameter_mm, group.cite(group.rule.clause)
    if d < least:
        text = "diameter {d:g} mm is under the least {least:g} mm for {group} ({clause})"
        yield say("fastener.too_thin", text, d=d, least=least, group=group.name, clause=clause)
    if group.kind == "dowel" and d < SMALLEST_DOWEL_MM:
        text = "diameter {d:g} mm is under the least {least} mm for dowels (EN 1995-1-1, 8.6)"
        yield say("fastener.thin_dowel", text, d=d, least=SMALLEST_DOWEL_MM)
    most, clause = (LARGEST_RING_MM, "8.9") if group.kind in CONNECTORS else (LARGEST_DOWEL_MM, "8.5.1.1")
    if d > most:
        text = "diameter {d:g} mm is over the limit of {most} mm (EN 1995-1-1, {clause})"
        yield say("fastener.too_thick", text, d=d, most=most, clause=clause)
    if group.kind == "nail" and d > LARGEST_UNDRILLED_NAIL_MM and not group.predrilled(inputs):
        text = "nails of {d:g} mm are over {most} mm and need predrilling (EN 1995-1-1, 8.3.1.1)"
        yield say("fastener.needs_predrilling", text, d=d, most=LARGEST_UNDRILLED_NAIL_MM)


def _direction(inputs: Inputs, group: Group) -> Breaches:
    if group.face == "wide" and group.kind != "screw":
        along, across = group.axis_angle(inputs), group.cross_axis_angle(inputs)
        key, angle = (keys.axis_angle_deg, along) if along < 90 else (keys.cross_axis_angle_deg, across)
        if angle < 90:
            text = "{group} are checked at 90° to it only, and {key} is {angle:g}"
            raise Missing(say("fastener.inclined", text, group=group.name, key=key, angle=angle))
    if inputs.peek(keys.end_grain) and group.in_end_grain(inputs) and group.axis_angle(inputs) == 90:
        text = "axis_angle_deg = 90 is square to the grain: state 0 for a fastener driven straight into end grain"
        raise Missing(say("fastener.square_to_grain", text))
    yield from ()


def _penetration(inputs: Inputs, group: Group) -> Breaches:
    if times := group.rule.min_penetration_d:
        clause = group.cite(group.rule.size_clause)
        yield from _under(_PENETRATION, group.penetration(inputs), times, group.d, clause)
        if group.has_head and not group.rule.min_side_penetration_d and group.point_in_side(inputs):
            yield from _under(_POINT, inputs.need(keys.side_thickness_mm), times, group.d, clause)


def _side_penetration(inputs: Inputs, group: Group) -> Breaches:
    if (times := group.rule.min_side_penetration_d) and inputs.peek(keys.side) and group.side_timber(inputs):
        length, clause = inputs.need(keys.side_thickness_mm), group.cite(group.rule.size_clause)
        yield from _under(_IN_SIDE, length, times, group.d, clause)


def _thickness(inputs: Inputs, group: Group) -> Breaches:
    if times := group.rule.min_thickness_d:
        yield from _under(_PANEL, group.need_thickness(inputs), times, group.d, group.cite(group.rule.size_clause))


def _thin_layer(inputs: Inputs, group: Group) -> Breaches:
    """With no `layer` stated, the fastener is taken to sit in one that is thick enough, if there is one."""
    if not (steps := [step for step in group.rule.min_layer_d if group.d > step[0]]):
        return
    times, clause = max(steps)[1], group.cite(group.rule.size_clause)
    plies = [ply.thickness for ply in group.layup(inputs).plies]
    thick = [number for number, ply in enumerate(plies, 1) if round(ply - times * group.d, 6) >= 0]
    possible = _within_reach(inputs, group, plies)
    fitting = [number for number in possible if number in thick]
    if fitting == possible and not inputs.peek(keys.layer):
        return
    nearest = min(fitting, key=lambda number: abs(2 * number - len(plies) - 1), default=None)
    why = say("fastener.thick_layer", "a layer that is thick enough")
    number = inputs.get(keys.layer, assumed(nearest, why) if nearest else None)
    if number and number > len(plies):
        raise Missing(say("fastener.no_such_layer", "state a layer from 1 to {last}", last=len(plies)))
    text = "the layer that holds the fastener must be {least:g} mm thick ({clause})"
    needed = say("fastener.layer_needed", text, least=times * group.d, clause=clause)
    if (number not in thick or not fitting) and inputs.used[keys.layup].is_assumed:
        raise Missing(say("fastener.state_layup_for_layer", "state layup: {needed}", needed=needed))
    if number and number not in thick:
        what = say("fastener.layer_of", "layer {number} of", number=number)
        yield from _under(what, plies[number - 1], times, group.d, clause)
    elif not fitting:
        what = say("fastener.thickest_layer", "the thickest layer that the fastener can lie in,")
        yield from _under(what, max(plies[number - 1] for number in possible), times, group.d, clause)
    elif number and fitting != possible and not _surely_in(inputs, number, plies, possible, thick):
        text = "By the distances across the face, a fastener may lie outside layer {number}: {needed}."
        inputs.doubt(say("fastener.outside_layer", text, number=number, needed=needed))


def _within_reach(inputs: Inputs, group: Group, plies: list[float]) -> list[int]:
    """The layers that the edge distances leave for the axis, or the one at h_e for a single row."""
    edge, h_e = least_distances(Sheet("spacing", inputs, ""), group)["a4c"], inputs.get(keys.h_e_mm)
    if h_e and h_e < sum(plies) and group.across_panel(inputs) and (inputs.get(keys.rows) or 1) == 1:
        return _between(plies, h_e, h_e)
    return _between(plies, *sorted((edge, sum(plies) - edge)))


def _surely_in(inputs: Inputs, number: int, plies: list[float], possible: list[int], thick: list[int]) -> bool:
    """Whether every row lies in a thick layer: by the stated distances, or else a single row by its `layer`."""
    rows, a4c, a2 = inputs.get(keys.rows) or 1, inputs.get(keys.a4c_mm), inputs.get(keys.a2_mm)
    if a4c and (rows == 1 or a2):
        places = [a4c + row * (a2 or 0) for row in range(rows)]
        if places[-1] < sum(plies):
            return all(layer in thick for place in places for layer in _between(plies, place, place))
    return rows == 1 and bool({number, len(plies) + 1 - number} & set(possible))


def _between(plies: list[float], low: float, high: float) -> list[int]:
    """The layers between two depths, from 1. A single depth on a glue line touches both its layers."""
    layers = list(enumerate(pairwise(accumulate(plies, initial=0.0)), 1))
    inside = [number for number, (start, end) in layers if start < high and end > low]
    return inside or [number for number, (start, end) in layers if start <= high and end >= low]


def _embedment(inputs: Inputs, group: Group, rule: Lateral) -> Breaches:
    """The angles and holes for which the product gives an embedment strength."""
    drilled = rule.predrilled == "not_covered" and group.predrilled(inputs)
    if (angle := group.axis_angle(inputs)) < rule.min_axis_angle_deg:
        yield _too_flat(angle, rule.min_axis_angle_deg, group.cite(rule.clause))
    if drilled:
        text = "{group} have an embedment strength only without predrilling ({clause}): leave the holes out"
        raise Missing(say("fastener.holes_not_covered", text, group=group.name, clause=group.cite(rule.clause)))


def _nail_point(inputs: Inputs, group: Group) -> Breaches:
    if not group.follows_nails or (group.rule.min_penetration_d and not group.point_in_side(inputs)):
        return
    length = inputs.need(keys.side_thickness_mm) if group.point_in_side(inputs) else group.penetration(inputs)
    if length < 8 * group.d:
        times = 6 if group.kind == "screw" or group.threaded(inputs) else 8
        yield from _under(_POINT, length, times, group.d, f"{EC5}, 8.3.1.2")


def _connector_members(inputs: Inputs, group: Group) -> Breaches:
    if group.kind in CONNECTORS:
        h_e = inputs.need(keys.h_e_mm)
        for name, t, middle in connectors.members(inputs, group):
            yield from _under(name, t, 3.75 if middle else 2.25, h_e, f"{EC5}, 8.9(2)", "h_e")


def _reinforcement(inputs: Inputs, group: Group) -> Breaches:
    limit, at_limit = group.rules.reinforce_below, group.rules.reinforce_at_limit
    if limit is None or group.face == "wide" or inputs.get(keys.reinforced):
        return
    if group.kind in CONNECTORS and inputs.get(keys.across_panel):
        text = "connectors that are loaded across the panel may split it: reinforce it, and state reinforced"
        raise Missing(say("fastener.connectors_across", text))
    if group.kind in CONNECTORS or not group.across_panel(inputs):
        return
    if not inputs.peek(keys.h_e_mm):
        raise Missing(say("fastener.state_h_e", "state h_e_mm for a force across the panel, or across_panel = false"))
    h_e, panel = inputs.need(keys.h_e_mm), group.need_thickness(inputs)
    if h_e >= panel:
        raise Missing(say("fastener.h_e_outside", "state an h_e_mm within the panel's {panel:g} mm", panel=panel))
    if (ratio := round(h_e / panel, 9)) < limit or (at_limit and ratio == limit):
        if at_limit:
            low = say("fastener.h_e_not_over", "h_e / h = {ratio:.3g} is not over {limit:g}", ratio=ratio, limit=limit)
        else:
            low = say("fastener.h_e_under", "h_e / h = {ratio:.3g} is under {limit:g}", ratio=ratio, limit=limit)
        text = "{low}, so the panel needs fully threaded screws against splitting, and reinforced = true ({clause})"
        yield say("fastener.needs_reinforcement", text, low=low, clause=group.cite(group.rules.reinforce_clause))


def _axial_rules(inputs: Inputs, group: Group, axial: Axial) -> list[Breaches]:
    """The conditions for a force along the fasteners."""
    return [rule(inputs, group, axial) for rule in (_nail_kind, _nail_parameters, _thread, _screw_layers, _screw_angle)]


def _nail_kind(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    clause = group.cite(rule.clause)
    if group.kind == "nail" and not group.threaded(inputs):
        text = "smooth nails carry no axial force: only threaded ones do ({clause})"
        yield say("fastener.smooth_nails", text, clause=clause)
    if (count := group.count(inputs)) < rule.min_count:
        text = "a count of {count} is under the least {least} for an axial force ({clause})"
        yield say("fastener.too_few", text, count=count, least=rule.min_count, clause=clause)
    if rule.end_grain_factor == 0 and group.in_end_grain(inputs):
        text = "{group} carry no axial force in end grain ({clause})"
        yield say("fastener.pulled_from_end_grain", text, group=group.name, clause=clause)


def _nail_parameters(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    """A head on a steel plate pulls through no wood, so its parameter is judged only if it is stated."""
    side, clause, lacking = inputs.peek(keys.side), group.cite(rule.clause), []
    for key, factor in ((keys.f_ax_k_mpa, rule.min_f_ax), (keys.f_head_k_mpa, rule.min_f_head)):
        if factor is None:
            continue
        value, least = inputs.get(key), round(factor * 1e-6 * min(group.density(inputs), 500) ** 2, 9)
        if value is None and not (key == keys.f_head_k_mpa and side and side.value == "steel"):
            lacking.append(key)
        elif value is not None and value < least:
            text = "{key} = {value:g} is under the least {least} = {factor:g}e-6 ρ_k² ({clause})"
            yield say("fastener.weak_nail", text, key=key, value=value, least=least, factor=factor, clause=clause)
    if lacking:
        raise Missing(ask_for(*lacking, between=" and "))


def _thread(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    if group.has_head:
        times, clause = rule.min_thread_d, group.cite(rule.clause)
        if group.head_in_panel(inputs) or not (times or rule.min_thread_in_layer_d):
            times, clause = 6, f"{EC5}, {'8.3.2' if group.kind == 'nail' else '8.7.2'}"
        yield from _under(_THREAD, thread_length(inputs, group), times, group.d, clause)


def _screw_layers(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    by_layer = rule.min_thread_in_layer_d or rule.min_axis_angle_deg
    if group.kind != "screw" or group.head_in_panel(inputs) or not by_layer:
        return
    threads, clause = threads_in_panel(inputs, group, rule), group.cite(rule.clause)
    if any(counts(thread, group, rule) for thread in threads):
        return
    least = rule.min_axis_angle_deg or 0
    steep = [thread.length for thread in threads if thread.angle >= least]
    if threads and not steep:
        yield _too_flat(max(thread.angle for thread in threads), least, clause)
    elif group.face == "wide" and (plies := inputs.peek(keys.layup)) and plies.is_assumed:
        text = "state layup: only layers with {times:g} d of thread count ({clause})"
        raise Missing(say("fastener.state_layup_for_thread", text, times=rule.min_thread_in_layer_d, clause=clause))
    else:
        what = say("fastener.longest_thread", "the longest thread in a layer,")
        yield from _under(what, max(steep, default=0), rule.min_thread_in_layer_d, group.d, clause)


def _screw_angle(inputs: Inputs, group: Group, rule: Axial) -> Breaches:
    """The limit of the screw's own assessment."""
    if group.kind != "screw":
        return
    angle = min(group.axis_angle(inputs), group.cross_axis_angle(inputs) if group.face == "wide" else 90)
    default: Input[float] | None = None
    if rule.min_axis_angle_deg is None and angle < ANY_SCREW_FROM_DEG:
        if angle < LEAST_AXIS_ANGLE and not inputs.peek(keys.min_axis_angle_deg):
            text = "the screws lie at {angle:g}° to the grain: state axis_angle_deg, or min_axis_angle_deg"
            raise Missing(say("fastener.state_axis_angle", text, angle=angle))
        why = say("fastener.limit_of_standard", "the limit of EN 1995-1-1 stands in for the screw's own")
        default = assumed(LEAST_AXIS_ANGLE, why)
    least = inputs.get(keys.min_axis_angle_deg, default)
    if least and angle < least:
        text = "axis angle {angle:g}° is under the screw's least {least:g}° ({clause})"
        yield say("fastener.too_flat_for_screw", text, angle=angle, least=least, clause=group.cite(rule.clause))
