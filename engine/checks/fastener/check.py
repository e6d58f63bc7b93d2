"""All the checks of one group of fasteners in a CLT panel."""

import itertools
from math import hypot, sqrt
from typing import Any

from engine.checks.fastener.axial import check_axial
from engine.checks.fastener.group import EC5, Group
from engine.checks.fastener.lateral import check_lateral
from engine.checks.fastener.scope import check_scope
from engine.checks.fastener.spacing import check_spacing
from engine.checks.panel.panel import doubt_values
from engine.model import Design, Input, Inputs, ask_for, assumed, keys, listed, say
from engine.products.fasteners import Rule
from engine.products.panel import PanelProduct
from engine.results import Check, Checked, Sheet, Status, formula

_WIDE: Input[keys.Face] = assumed("wide", say("fastener.no_face", "no face is stated"))
POSSIBLE: dict[keys.Key[Any], tuple[Any, ...]] = {
    keys.side_angle_deg: (0, 15, 30, 45, 60, 75, 90),
    keys.side_is_clt: (True, False),
    keys.connector_type: ("C1", "C10"),
}
"""The values that are tried for a detail that nobody stated."""


@formula("eta", "", f"{EC5}, (8.28)")
def on_a_circle(eta_v: float, eta_ax: float) -> float:
    return sqrt(eta_v**2 + eta_ax**2)


@formula("eta", "", f"{EC5}, (8.27)")
def on_a_line(eta_v: float, eta_ax: float) -> float:
    return eta_v + eta_ax


def check_fastener(inputs: Inputs, product: PanelProduct, design: Design, system: None = None) -> Checked:
    """A force that the assessment does not allow fails `scope`, and has no check of its own."""
    if (rules := product.fasteners) is None:
        reason = say("fastener.no_table", "the file of {product} has no [fasteners]", product=product.id)
        if product.second_hand:
            text = (
                "no source gives the rules for fasteners in {product}: copy them from the maker's assessment into "
                "[fasteners] of a product file of your own"
            )
            reason = say("fastener.no_source", text, product=inputs.get(keys.maker) or product.name)
        return (Sheet("scope", inputs, "" if product.second_hand else product.eta.number).incomplete(reason),), None
    doubt_values(inputs, product)
    sheet, kind = Sheet("scope", inputs, product.cite(rules.clause)), inputs.get(keys.fastener)
    if kind is None:
        return (sheet.incomplete(ask_for(keys.fastener)),), None
    face = inputs.get(keys.face, _WIDE)
    rule = rules.of_face(face).get(kind, Rule(clause=rules.clause))
    lateral, axial = (1000 * (inputs.get(key) or 0) for key in (keys.lateral_d_kn, keys.axial_d_kn))
    group = Group(product, design, rules, rule, kind, face, inputs.get(keys.diameter_mm) or 0, lateral, axial)
    if not (rule.lateral or rule.axial):
        scope = _forbidden(inputs, group)
        return ((scope, check_spacing(inputs, group)) if group.d else (scope,)), None
    if not group.d:
        return (sheet.incomplete(ask_for(keys.diameter_mm)),), None
    return _checks(_settled(inputs, group), group), None


def _checks(inputs: Inputs, group: Group) -> tuple[Check, ...]:
    rule, unloaded = group.rule, not (group.lateral_force or group.axial_force)
    checks = [check_scope(inputs, group)]
    if rule.lateral and (group.lateral_force or unloaded):
        checks.append(check_lateral(inputs, group, rule.lateral))
    pushed = group.axial_force < 0 and group.may_be_pushed
    if rule.axial and (group.axial_force > 0 or pushed or (unloaded and not rule.lateral)):
        checks.append(check_axial(inputs, group, rule.axial))
    if len(checks) == 3:
        checks.append(_combined(inputs, group, checks[1], checks[2]))
    _require_the_rest(inputs, group)
    return (*checks, check_spacing(inputs, group))


def _settled(inputs: Inputs, group: Group) -> Inputs:
    """The ledger to work on, in which a detail that nobody stated is a plain default if no value changes a verdict."""
    first = Inputs(inputs.known)
    verdicts = _verdicts(_checks(first, group))
    unstated = [key for key in POSSIBLE if key in first.used and key not in inputs.known]
    if not unstated:
        return inputs
    worst = 0.0
    for values in itertools.product(*(POSSIBLE[key] for key in unstated)):
        tried = {key: Input(value, "rule") for key, value in zip(unstated, values, strict=True)}
        checks = _checks(Inputs({**inputs.known, **tried}), group)
        if _verdicts(checks) != verdicts:
            return inputs
        worst = max(worst, *(check.utilisation or 0 for check in checks))
    if worst:
        text = "No value of {details} changes the verdict: the utilisation may reach {worst:.2f}."
        inputs.note(say("fastener.no_value_matters", text, details=listed(unstated, " or "), worst=worst))
    return Inputs({**inputs.known, **{key: Input(first.used[key].value, "product") for key in unstated}}, inputs)


def _verdicts(checks: tuple[Check, ...]) -> list[Status]:
    return [Status.PASS if check.status.holds else check.status for check in checks]


def _forbidden(inputs: Inputs, group: Group) -> Check:
    sheet = Sheet("scope", inputs, group.cite(group.rule.clause))
    named = {"group": group.name, "clause": sheet.clause}
    if group.kind in group.rules.of_face(group.face):
        return sheet.yes_or_no([say("fastener.carries_nothing", "{group} carry no load ({clause})", **named)])
    return sheet.yes_or_no([say("fastener.not_assessed", "{group} are outside the assessment ({clause})", **named)])


def _combined(inputs: Inputs, group: Group, lateral: Check, axial: Check) -> Check:
    """EN 1995-1-1 has no rule for bolts, so they get the stricter one."""
    law = on_a_circle if group.has_head else on_a_line
    sheet = Sheet("combined", inputs, law.clause)
    if lateral.utilisation is None or axial.utilisation is None:
        return sheet.incomplete(lateral.reason if lateral.utilisation is None else axial.reason)
    ratio = sheet.calc(law, lateral.utilisation, axial.utilisation)
    text = "lateral and axial force together use {ratio} of the capacity"
    check = sheet.verdict(ratio, 1, "", failure=say("fastener.combined_over", text, ratio=ratio) if ratio > 1 else None)
    doubted = check.status.holds and Status.PROVISIONAL in (lateral.status, axial.status)
    return check._replace(status=Status.PROVISIONAL) if doubted else check


def _require_the_rest(inputs: Inputs, group: Group) -> None:
    """What the inputs do not describe."""
    text = "the fixed part, with its own distances, its net section and block shear"
    inputs.require(say("fastener.fixed_part", text), hypot(group.lateral_force, group.axial_force))
    if group.face == "narrow" and inputs.get(keys.reinforced):
        text = "fully threaded screws that keep the narrow face from splitting"
        inputs.require(say("fastener.reinforcing_screws", text), abs(group.lateral_force))
    if group.face == "narrow" and group.kind == "screw" and group.axial_force:
        inputs.require(say("fastener.in_one_layer", "a place for each screw that lies wholly within one layer"))
