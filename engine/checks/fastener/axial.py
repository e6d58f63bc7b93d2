"""The `axial` check: tension or compression along the fasteners."""

# A power of floats is untyped.
# mypy: disable-error-code="no-any-return"

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from engine.checks.fastener import withdrawal
from engine.checks.fastener.buckling import buckling
from engine.checks.fastener.group import EC5, Group, count, resistance, shear_planes
from engine.model.inputs import Inputs, Missing
from engine.model.messages import figure
from engine.products.fasteners import Axial
from engine.results.assessment import Check, Status
from engine.results.sheet import Sheet
from engine.results.working import formula

NO_FORCE = "state lateral_d_kn or axial_d_kn"


class Holds(NamedTuple):
    """What one fastener holds, by failure mode, and what is lacking for the other modes."""

    wood: dict[str, float]
    steel: float | None
    lacking: list[str]

    @property
    def least(self) -> float:
        return min([*self.wood.values(), self.steel or float("inf")])


@formula("n_ef", "", f"{EC5}, (8.41)")
def screws_together(n: float) -> float:
    return n**0.9


@formula("F_t_Rd", "N", f"{EC5}, (8.40c)")
def steel_resistance(n_ef: float, f_tens_k: float, gamma_M: float) -> float:
    return n_ef * f_tens_k / gamma_M


def holds(sheet: Sheet, group: Group, rule: Axial) -> Holds:
    inputs, pushed = sheet.inputs, group.axial_force < 0
    modes: dict[str, Callable[[], float | None]]
    if group.kind == "bolt":
        modes = {"crushing under the washer": lambda: withdrawal.washer(sheet, group)}
    elif pushed:
        modes = {
            "pushing in at the point": lambda: withdrawal.point(sheet, group, rule),
            "pushing in under the head": lambda: withdrawal.head_thread(sheet, group, rule),
            "buckling": lambda: buckling(sheet, group, rule),
        }
    else:
        modes = {
            "withdrawal": lambda: withdrawal.point(sheet, group, rule),
            "pull-through": lambda: withdrawal.head(sheet, group, rule),
        }
    wood, lacking = {}, []
    for mode, work in modes.items():
        try:
            if (force := work()) is not None:
                wood[mode] = force
        except Missing as missing:
            lacking.append(str(missing))
    steel = None if pushed else inputs.get("tensile_capacity_kn")
    if steel is None and not pushed and group.kind != "nail":
        lacking.append("state tensile_capacity_kn")
    if group.has_head and shear_planes(inputs) == 2:
        lacking.append("nails and screws through three members are not checked along their axis")
    return Holds(wood, steel and steel * 1000, list(dict.fromkeys(lacking)))


def check_axial(inputs: Inputs, group: Group, rule: Axial) -> Check:
    """A mode that is known to fail gives a failure, whatever is lacking for the others."""
    sheet = Sheet("axial", inputs, group.cite(rule.clause))
    one = holds(sheet, group, rule)
    lacking = "; ".join(one.lacking if group.axial_force else [NO_FORCE, *one.lacking])
    if not one.wood:
        return sheet.incomplete(lacking)
    if not one.lacking:
        sheet.values["f_ax_rk_kn"] = one.least / 1000
    mode, capacity = _capacity(sheet, group, one)
    demand = abs(group.axial_force)
    if demand and capacity <= 0:
        reason = f"the {group.name} have no resistance to {mode}"
        return sheet.incomplete(reason) if sheet.inputs.provisional else sheet.yes_or_no([reason])
    if not demand:
        return sheet.incomplete(lacking)
    demand, capacity = demand / 1000, capacity / 1000
    failure = f"axial force {figure(demand)} kN is over the {figure(capacity)} kN at which {mode} governs"
    check = sheet.verdict(demand, capacity, "kN", failure=failure)
    if lacking and check.status.holds:
        return replace(check, status=Status.INCOMPLETE, message=lacking, utilisation=None)
    return check


def _capacity(sheet: Sheet, group: Group, one: Holds) -> tuple[str, float]:
    n = count(sheet.inputs)
    n_ef = sheet.calc(screws_together, n) if group.kind == "screw" and n > 1 else n
    mode = min(one.wood, key=one.wood.__getitem__)
    least = sheet.take("F_ax_Rk", one.wood[mode], "N", f"{mode} governs in the wood")
    wood = resistance(sheet, group, n_ef, least, "F_ax_Rd")
    if one.steel is None:
        return mode, wood
    steel = sheet.calc(steel_resistance, n_ef, one.steel, group.design.gamma_m_connection)
    return (mode, wood) if wood <= steel else ("the steel", steel)
