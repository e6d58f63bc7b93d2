"""All the checks of one group of fasteners in a CLT panel."""

from __future__ import annotations

from dataclasses import replace
from math import sqrt
from typing import TYPE_CHECKING

from engine.checks.fastener.axial import check_axial
from engine.checks.fastener.group import EC5, Group, count
from engine.checks.fastener.lateral import check_lateral
from engine.checks.fastener.scope import check_scope
from engine.checks.fastener.spacing import check_spacing
from engine.checks.fastener.unstated import settled
from engine.model.design import Design
from engine.model.inputs import Inputs, Missing, assumed
from engine.model.messages import figure
from engine.products.fasteners import Rule
from engine.results.assessment import Check, Checked, Status
from engine.results.sheet import Sheet
from engine.results.working import formula

if TYPE_CHECKING:
    from engine.products.panel import PanelProduct


@formula("eta", "", f"{EC5}, (8.28)")
def on_a_circle(eta_v: float, eta_ax: float) -> float:
    return sqrt(eta_v**2 + eta_ax**2)


@formula("eta", "", f"{EC5}, (8.27)")
def on_a_line(eta_v: float, eta_ax: float) -> float:
    return eta_v + eta_ax


def check_fastener(inputs: Inputs, product: PanelProduct, design: Design, system: None = None) -> Checked:
    """A force that the assessment does not allow fails `scope`, and has no check of its own."""
    group = _group(inputs, product, design)
    if isinstance(group, Check):
        return (group,), None
    if not group.carries_load:
        return (_forbidden(inputs, group), check_spacing(inputs, group)), None
    return _checks(settled(inputs, lambda trial: _checks(trial, group)), group), None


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
    _note_the_rest(inputs, group)
    return (*checks, check_spacing(inputs, group))


def _group(inputs: Inputs, product: PanelProduct, design: Design) -> Group | Check:
    """The group, or the `scope` check that says why there is none to work on."""
    rules = product.fasteners
    if rules is None:
        return Sheet("scope", inputs, product.eta.number).incomplete(f"the file of {product.id} has no [fasteners]")
    sheet = Sheet("scope", inputs, product.cite(rules.clause))
    try:
        kind = inputs.need("fastener")
        face = inputs.get("face", assumed("wide", "no face is stated"))
        rule = (rules.wide if face == "wide" else rules.narrow).get(kind, Rule(clause=rules.clause))
    except Missing as missing:
        return sheet.incomplete(str(missing))
    lateral, axial = (1000 * (inputs.get(key) or 0) for key in ("lateral_d_kn", "axial_d_kn"))
    group = Group(product, design, rules, rule, kind, face, inputs.get("diameter_mm") or 0, lateral, axial)
    if group.d:
        return group
    return sheet.incomplete("state diameter_mm") if group.carries_load else _forbidden(inputs, group)


def _forbidden(inputs: Inputs, group: Group) -> Check:
    listed = group.kind in (group.rules.wide if group.face == "wide" else group.rules.narrow)
    sheet = Sheet("scope", inputs, group.cite(group.rule.clause))
    return sheet.yes_or_no(
        [f"{group.name} {'carry no load' if listed else 'are outside the assessment'} ({sheet.clause})"]
    )


def _combined(inputs: Inputs, group: Group, lateral: Check, axial: Check) -> Check:
    """EN 1995-1-1 has no rule for bolts, so they get the stricter one."""
    law = on_a_circle if group.has_head else on_a_line
    sheet = Sheet("combined", inputs, law.clause)
    if lateral.utilisation is None or axial.utilisation is None:
        unknown = lateral if lateral.utilisation is None else axial
        return sheet.incomplete(unknown.reason)
    ratio = sheet.calc(law, lateral.utilisation, axial.utilisation)
    check = sheet.verdict(ratio, 1, "", failure=f"lateral and axial force together use {figure(ratio)} of the capacity")
    doubted = check.status.holds and Status.PROVISIONAL in (lateral.status, axial.status)
    return replace(check, status=Status.PROVISIONAL) if doubted else check


def _note_the_rest(inputs: Inputs, group: Group) -> None:
    inputs.note("Not checked: the fixed part itself and its distances, net sections, and block shear.")
    if group.kind == "nail" and count(inputs) == 1:
        inputs.note(f"A connection needs at least two nails ({EC5}, 8.3.1.1).")
    if (thread := inputs.used.get("thread_length_mm")) and thread.source == "product":
        inputs.note(f"All {thread.value:g} mm at the point are taken as thread: if less is, state thread_length_mm.")
    if group.axial_force < 0 and group.may_be_pushed and not inputs.peek("fully_threaded"):
        inputs.note("A screw in compression must be fully threaded.")
    if (across := inputs.used.get("across_panel")) and not across.value and across.source == "product":
        inputs.note("The force runs along the narrow face: for one across the panel, state h_e_mm.")
    if group.face == "wide" and (angle := inputs.used.get("force_angle_deg")) and angle.source == "product":
        inputs.note("The force runs along the cover layer's grain: for any other, state force_angle_deg.")
    if group.face == "narrow" and inputs.get("reinforced"):
        inputs.note("The screws that reinforce the narrow face are not checked.")
    if group.face == "narrow" and group.kind == "screw" and group.axial_force:
        inputs.note("A screw that is loaded along its axis in a narrow face must lie wholly within one layer.")
