"""A wall's piers as struts, pinned at top and bottom. Forces are those on a 1 m strip."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.checks.panel.panel import (
    Panel,
    bending_characteristic,
    bending_strength,
    boards_in,
    shear_strength,
    strength,
    system_factor,
    tension_characteristic,
)
from engine.checks.slab.response import write_bending, write_section, write_shear
from engine.loads.cases import Loads
from engine.loads.combinations import Combination, LimitState
from engine.loads.systems import Pier
from engine.results.criteria import Criterion
from engine.results.sheet import Sheet
from engine.results.working import formula

CLAUSE = "EN 1995-1-1, 6.3.2"


class Wall(NamedTuple):
    panel: Panel
    """Its L plies are the vertical ones."""
    height: float
    eccentricity: float
    wind: float
    weight: float
    """Its own, in N/mm at the foot."""
    free_length: float = math.inf
    """Its length, where no lintel or sill holds it in its own plane."""


class Thrust(NamedTuple):
    """One pier in one combination."""

    pier: Pier
    combination: Combination
    N_d: float
    w_d: float
    """The wind across it, in N/mm."""


@formula("i", "mm")
def gyration_radius(I_ef: float, A_net: float) -> float:
    return math.sqrt(I_ef / A_net)


@formula("i", "mm", "buckling in the wall's plane")
def post_radius(L: float) -> float:
    return L / math.sqrt(12)


@formula("E_0_05", "N/mm²")
def fifth_percentile(k_05: float, E_0: float) -> float:
    return k_05 * E_0


@formula("lam_rel", "", "EN 1995-1-1, (6.21)")
def relative_slenderness(H: float, i: float, f_c_0_k: float, E_0_05: float) -> float:
    return H / (i * math.pi) * math.sqrt(f_c_0_k / E_0_05)


@formula("k", "", "EN 1995-1-1, (6.27)")
def instability_factor(beta_c: float, lam_rel: float) -> float:
    return 0.5 * (1 + beta_c * (lam_rel - 0.3) + lam_rel**2)


@formula("k_c", "", "EN 1995-1-1, (6.25)")
def buckling_factor(k: float, lam_rel: float) -> float:
    return min(1, 1 / (k + math.sqrt(max(k**2 - lam_rel**2, 0))))


@formula("M_d", "Nmm")
def wall_moment(w_d: float, H: float, N_d: float, e: float) -> float:
    return w_d * H**2 / 8 + N_d * e


@formula("V_d", "N")
def wall_shear(w_d: float, H: float, N_d: float, e: float) -> float:
    return w_d * H / 2 + N_d * e / H


@formula("sigma_d", "N/mm²")
def axial_stress(N_d: float, A_net: float) -> float:
    return N_d / A_net


@formula("eta", "", "EN 1995-1-1, (6.23)")
def buckling_ratio(sigma_c_0_d: float, k_c: float, f_c_0_d: float, sigma_m_d: float, f_m_ell_d: float) -> float:
    return sigma_c_0_d / (k_c * f_c_0_d) + sigma_m_d / f_m_ell_d


@formula("eta", "", "EN 1995-1-1, (6.17)")
def tension_ratio(sigma_t_0_d: float, f_t_0_d: float, sigma_m_d: float, f_m_ell_d: float) -> float:
    return sigma_t_0_d / f_t_0_d + sigma_m_d / f_m_ell_d


def pressing(wall: Wall, piers: tuple[Pier, ...], cases: LimitState) -> Iterator[Thrust]:
    """With the wall's whole weight, and no help from loads that pull."""
    for pier in piers:
        permanent, imposed, snow, wind = (max(value, 0.0) for value in pier.load)
        load = Loads(permanent + wall.weight * pier.catchment, imposed, snow, wind)
        for combination in cases.combinations:
            w_d = combination.factors.wind * wall.wind * pier.catchment
            yield Thrust(pier, combination, STRIP * load.combined(combination.factors), w_d)


def pulling(wall: Wall, piers: tuple[Pier, ...], cases: LimitState) -> Iterator[Thrust]:
    """The tension at the top, in the combinations that give any. Only permanent load helps."""
    for pier in piers:
        if min(pier.load) >= 0:
            continue
        load = Loads(-pier.load.permanent, *(max(-value, 0.0) for value in pier.load[1:]))
        for combination in cases.combinations:
            acting = cases.relieved(combination) if load.permanent < 0 else combination
            if (N_d := STRIP * load.combined(acting.factors)) > 0:
                yield Thrust(pier, acting, N_d, acting.factors.wind * wall.wind * pier.catchment)


def compression(sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: str) -> tuple[Criterion, Thrust]:
    """Buckling under the worst of `thrusts`."""
    panel = wall.panel
    f_c_0_k, k_c = panel.along.timber.f_c_0_k, _buckling_factor(sheet, wall)
    f_m_k = bending_characteristic(sheet, panel)
    thrust = _worst(sheet, wall, thrusts, k_c * f_c_0_k, f_m_k)
    sigma_c, sigma_m, f_m = _write_stresses(sheet, wall, thrust, "sigma_c_0_d", f_m_k)
    f_c = strength(sheet, panel, "f_c_0", f_c_0_k, thrust.combination.k_mod)
    ratio = sheet.calc(buckling_ratio, sigma_c, k_c, f_c, sigma_m, f_m)
    sheet.values.update(k_c=k_c, n_d_kn_m=thrust.N_d / STRIP)
    return Criterion(name, ratio, 1.0, "", _remark(thrust)), thrust


def tension(sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: str) -> Criterion:
    f_t_0_k, f_m_k = tension_characteristic(sheet, wall.panel), bending_characteristic(sheet, wall.panel)
    thrust = _worst(sheet, wall, thrusts, f_t_0_k, f_m_k)
    sigma_t, sigma_m, f_m = _write_stresses(sheet, wall, thrust, "sigma_t_0_d", f_m_k)
    f_t = strength(sheet, wall.panel, "f_t_0", f_t_0_k, thrust.combination.k_mod)
    return Criterion(name, sheet.calc(tension_ratio, sigma_t, f_t, sigma_m, f_m), 1.0, "", _remark(thrust))


def rolling_shear(sheet: Sheet, wall: Wall, thrusts: list[Thrust]) -> Criterion:
    """From the wind across the wall, and from the eccentric load at its top."""
    panel, H, e = wall.panel, wall.height, wall.eccentricity
    _, combination, N_d, w_d = max(thrusts, key=lambda t: wall_shear(t.w_d, H, t.N_d, e) / t.combination.k_mod)
    tau = write_shear(sheet, panel, panel.over(H), sheet.calc(wall_shear, w_d, H, N_d, e, clause=combination.name))
    name = "rolling shear stress" if panel.section.cross_layers else "shear stress"
    return Criterion(name, tau, shear_strength(sheet, panel, combination.k_mod), "N/mm²", combination.name)


def _buckling_factor(sheet: Sheet, wall: Wall) -> float:
    panel, rule = wall.panel, wall.panel.product.buckling
    section, timber = panel.over(wall.height), panel.along.timber
    write_section(sheet, section, "S_ef")
    clause = panel.product.cite(rule.clause)
    E_0_05 = timber.E_0_05
    if rule.e_05_ratio:
        E_0_05 = sheet.calc(fifth_percentile, rule.e_05_ratio, panel.along.E_0, clause=clause)
    i = sheet.calc(gyration_radius, section.I_ef, panel.section.area)
    if post_radius(wall.free_length) < i:
        i = sheet.calc(post_radius, wall.free_length)
    lam_rel = sheet.calc(relative_slenderness, wall.height, i, timber.f_c_0_k, E_0_05)
    return sheet.calc(buckling_factor, sheet.calc(instability_factor, rule.beta_c, lam_rel, clause=clause), lam_rel)


def _worst(sheet: Sheet, wall: Wall, thrusts: list[Thrust], f_axial: float, f_m_k: float) -> Thrust:
    product, section = wall.panel.product, wall.panel.over(wall.height)
    axial, rule = 1 / (wall.panel.section.area * f_axial), product.bending
    bending = {
        length: section.z_ef
        / (section.I_ef * f_m_k * system_factor(rule.k_l_step, boards_in(sheet.inputs, product, length), rule.k_l_max))
        for length in {thrust.pier.length for thrust in thrusts}
    }

    def severity(thrust: Thrust) -> float:
        moment = wall_moment(thrust.w_d, wall.height, thrust.N_d, wall.eccentricity)
        return (thrust.N_d * axial + moment * bending[thrust.pier.length]) / thrust.combination.k_mod

    return max(thrusts, key=severity)


def _write_stresses(sheet: Sheet, wall: Wall, thrust: Thrust, name: str, f_m_k: float) -> tuple[float, float, float]:
    panel, combination = wall.panel, thrust.combination
    where = f"per metre, where it is largest in {thrust.pier.length:.0f} mm of wall"
    N_d = sheet.take("N_d", thrust.N_d, "N", where, combination.name)
    M_d = sheet.calc(wall_moment, thrust.w_d, wall.height, N_d, wall.eccentricity)
    sigma = sheet.calc(axial_stress, N_d, panel.section.area, name=name)
    sigma_m = write_bending(sheet, panel, panel.over(wall.height), M_d)
    boards = boards_in(sheet.inputs, panel.product, thrust.pier.length)
    return sigma, sigma_m, bending_strength(sheet, panel, f_m_k, combination.k_mod, boards)


def _remark(thrust: Thrust) -> str:
    return f"{thrust.N_d / STRIP:.0f} kN/m under {thrust.combination.name}"
