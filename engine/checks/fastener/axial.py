"""The `axial` check: tension or compression along the fasteners."""

from collections.abc import Callable
from math import pi, sqrt
from typing import NamedTuple

from engine.checks.fastener import withdrawal
from engine.checks.fastener.group import EC5, Group, resistance
from engine.model import Inputs, Message, Missing, ask_for, joined, keys, say
from engine.products.fasteners import Axial
from engine.results import Check, Sheet, Status, formula

NO_FORCE = ask_for(keys.lateral_d_kn, keys.axial_d_kn, between=" or ")


class Holds(NamedTuple):
    """What one fastener holds, by failure mode, and what is lacking for the other modes."""

    wood: dict[Message, float]
    steel: float | None
    lacking: list[Message]

    @property
    def least(self) -> float:
        return min([*self.wood.values(), self.steel or float("inf")])


@formula("n_ef", "", f"{EC5}, (8.41)")
def screws_together(n: float) -> float:
    return n**0.9


@formula("F_t_Rd", "N", f"{EC5}, (8.40c)")
def steel_resistance(n_ef: float, f_tens_k: float, gamma_M: float) -> float:
    return n_ef * f_tens_k / gamma_M


@formula("N_pl_k", "N")
def squash_load(d_2: float, f_y_k: float) -> float:
    return pi * d_2**2 / 4 * f_y_k


@formula("c_h", "N/mm²")
def foundation_modulus(d: float, rho_k: float, alpha: float) -> float:
    return (0.19 + 0.012 * d) * rho_k * (90 + alpha) / 180


@formula("N_ki_k", "N")
def critical_load(c_h: float, d_2: float) -> float:
    return sqrt(c_h * 210000 * pi * d_2**4 / 64)


@formula("lam_k")
def slenderness(N_pl_k: float, N_ki_k: float) -> float:
    return sqrt(N_pl_k / N_ki_k)


@formula("k")
def curve(lam_k: float) -> float:
    return 0.5 * (1 + 0.49 * (lam_k - 0.2) + lam_k**2)


@formula("kappa_c")
def reduction(k: float, lam_k: float) -> float:
    return min(1, 1 / (k + sqrt(k**2 - lam_k**2)))


@formula("F_ki_Rk", "N")
def buckling_load(kappa_c: float, N_pl_k: float) -> float:
    return kappa_c * N_pl_k


def holds(sheet: Sheet, group: Group, rule: Axial) -> Holds:
    inputs, pushed = sheet.inputs, group.axial_force < 0
    modes: dict[Message, Callable[[Sheet, Group, Axial], float | None]]
    if group.kind == "bolt":
        modes = {say("fastener.washer", "crushing under the washer"): withdrawal.washer}
    elif pushed:
        modes = {
            say("fastener.push_point", "pushing in at the point"): withdrawal.point,
            say("fastener.push_head", "pushing in under the head"): withdrawal.head_thread,
            say("fastener.buckling", "buckling"): _buckling,
        }
    else:
        modes = {
            say("fastener.withdrawal", "withdrawal"): withdrawal.point,
            say("fastener.pull_through", "pull-through"): withdrawal.head,
        }
    wood, lacking = {}, []
    for mode, work in modes.items():
        try:
            if (force := work(sheet, group, rule)) is not None:
                wood[mode] = force
        except Missing as missing:
            lacking.append(missing.reason)
    steel = None if pushed else inputs.get(keys.tensile_capacity_kn)
    if steel is None and not pushed and group.kind != "nail":
        lacking.append(ask_for(keys.tensile_capacity_kn))
    if group.has_head and group.shear_planes(inputs) == 2:
        text = "nails and screws through three members are not checked along their axis"
        lacking.append(say("fastener.three_members", text))
    return Holds(wood, steel and steel * 1000, list(dict.fromkeys(lacking)))


def check_axial(inputs: Inputs, group: Group, rule: Axial) -> Check:
    """A mode that is known to fail gives a failure, whatever is lacking for the others."""
    sheet = Sheet("axial", inputs, group.cite(rule.clause))
    one = holds(sheet, group, rule)
    lacking = joined(one.lacking if group.axial_force else [NO_FORCE, *one.lacking])
    if not one.wood:
        return sheet.incomplete(lacking)
    if not one.lacking:
        sheet.values["f_ax_rk_kn"] = one.least / 1000
    mode, newtons = _capacity(sheet, group, one)
    demand, capacity = abs(group.axial_force) / 1000, newtons / 1000
    if not demand:
        return sheet.incomplete(lacking)
    if capacity <= 0:
        reason = say("fastener.no_resistance", "the {group} have no resistance to {mode}", group=group.name, mode=mode)
        return sheet.incomplete(reason) if sheet.inputs.provisional else sheet.yes_or_no([reason])
    check = sheet.verdict(demand, capacity, "kN")
    if not check.status.holds:
        text = "axial force {force} kN is over the {capacity} kN at which {mode} governs"
        return check._replace(message=say("fastener.axial_over", text, force=demand, capacity=capacity, mode=mode))
    return check._replace(status=Status.INCOMPLETE, message=lacking, utilisation=None) if lacking else check


def _capacity(sheet: Sheet, group: Group, one: Holds) -> tuple[Message, float]:
    n = group.count(sheet.inputs)
    n_ef = sheet.calc(screws_together, n) if group.kind == "screw" and n > 1 else n
    mode = min(one.wood, key=one.wood.__getitem__)
    least = sheet.take("F_ax_Rk", one.wood[mode], "N", say("fastener.governs", "{mode} governs in the wood", mode=mode))
    wood = resistance(sheet, group, n_ef, least, "F_ax_Rd")
    if one.steel is None:
        return mode, wood
    steel = sheet.calc(steel_resistance, n_ef, one.steel, group.design.gamma_m_connection)
    return (mode, wood) if wood <= steel else (say("fastener.steel", "the steel"), steel)


def _buckling(sheet: Sheet, group: Group, rule: Axial) -> float:
    """A fully threaded screw buckles in the softest of the layers and of a timber part that is fixed to the panel."""
    inputs, clause = sheet.inputs, group.cite(rule.clause)
    core, f_y_k = inputs.need_all(keys.core_diameter_mm, keys.f_y_k_mpa)
    if core >= group.d:
        text = "state a core_diameter_mm under the outer diameter of {d:g} mm"
        raise Missing(say("fastener.core_too_thick", text, d=group.d))
    beds = [(thread.rho_k, thread.angle) for thread in withdrawal.threads_in_panel(inputs, group, rule)]
    if inputs.peek(keys.side) and (timber := group.side_timber(inputs)):
        beds.append((timber.rho_k, group.side_axis_angle(inputs)))
    along_grain = group.density(inputs), 0.0
    softest = min(beds, key=lambda bed: foundation_modulus(group.d, *bed), default=along_grain)
    squash = sheet.calc(squash_load, core, f_y_k, clause=clause)
    c_h = sheet.calc(foundation_modulus, group.d, *softest, clause=clause)
    lam = sheet.calc(slenderness, squash, sheet.calc(critical_load, c_h, core, clause=clause), clause=clause)
    kappa = sheet.calc(reduction, sheet.calc(curve, lam, clause=clause), lam, clause=clause)
    return sheet.calc(buckling_load, kappa, squash, clause=clause)
