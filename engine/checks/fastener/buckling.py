"""A fully threaded screw that buckles in the wood around it."""

from __future__ import annotations

from math import pi, sqrt

from engine.checks.fastener.group import Group, density, need_all, side_axis_angle, side_timber
from engine.checks.fastener.withdrawal import threads_in_panel
from engine.model.inputs import Missing
from engine.products.fasteners import Axial
from engine.results.sheet import Sheet
from engine.results.working import formula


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


def buckling(sheet: Sheet, group: Group, rule: Axial) -> float:
    """In the softest of the layers and of a timber part that is fixed to the panel."""
    inputs, clause = sheet.inputs, group.cite(rule.clause)
    core, f_y_k = need_all(inputs, "core_diameter_mm", "f_y_k_mpa")
    if core >= group.d:
        raise Missing(f"state a core_diameter_mm under the outer diameter of {group.d:g} mm")
    beds = [(thread.rho_k, thread.angle) for thread in threads_in_panel(inputs, group, rule)]
    if inputs.peek("side") and (timber := side_timber(inputs)):
        beds.append((timber.rho_k, side_axis_angle(inputs, group)))
    softest = min(beds, key=lambda bed: foundation_modulus(group.d, *bed), default=(density(inputs, group), 0.0))
    squash = sheet.calc(squash_load, core, f_y_k, clause=clause)
    c_h = sheet.calc(foundation_modulus, group.d, *softest, clause=clause)
    lam = sheet.calc(slenderness, squash, sheet.calc(critical_load, c_h, core, clause=clause), clause=clause)
    kappa = sheet.calc(reduction, sheet.calc(curve, lam, clause=clause), lam, clause=clause)
    return sheet.calc(buckling_load, kappa, squash, clause=clause)
