"""A wall's piers as struts, pinned at top and bottom. Forces are those on a 1 m strip."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.checks.panel import stresses
from engine.checks.panel.panel import Panel
from engine.checks.panel.stresses import boards_in, characteristic, strength, system_factor
from engine.loads import Combination, LimitState, Loads, Pier, Placing
from engine.model import SILENT, Message, say
from engine.results import Criterion, Sheet, formula

CLAUSE = "EN 1995-1-1, 6.3.2"
_BUCKLING, _TENSION = say("wall.buckling", "buckling ratio"), say("wall.tension", "ratio of tension and bending")


class Wall(NamedTuple):
    panel: Panel
    """Its L plies are the vertical ones."""
    height: float
    eccentricity: float
    across: Loads
    """The wind, and any other load that presses square on its face."""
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


@formula("i", "mm", say("wall.in_plane_buckling", "buckling in the wall's plane"))
def post_radius(L: float) -> float:
    """Of a wall so short, L, that it is a post."""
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
    """w_d is the wind across the wall, H its height, and e the eccentricity of the load on it."""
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
        load = Loads.of([max(value, 0.0) for value in pier.load]).plus(Loads(permanent=wall.weight * pier.catchment))
        for combination in cases.combinations:
            w_d = wall.across.combined(combination.factors) * pier.catchment
            yield Thrust(pier, combination, STRIP * load.combined(combination.factors), w_d)


def pulling(wall: Wall, piers: tuple[Pier, ...], cases: LimitState) -> Iterator[Thrust]:
    """The tension at the top, in the combinations that give any. Only permanent load helps."""
    for pier in piers:
        if min(pier.load) >= 0:
            continue
        load = Loads.of([-n if case.placing is Placing.ALWAYS else max(-n, 0.0) for case, n in pier.load.items()])
        for combination in cases.combinations:
            acting = cases.relieved(combination) if min(load) < 0 else combination
            if (N_d := STRIP * load.combined(acting.factors)) > 0:
                yield Thrust(pier, acting, N_d, wall.across.combined(acting.factors) * pier.catchment)


def compression(sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: Message = _BUCKLING) -> tuple[Criterion, Thrust]:
    """Buckling under the worst of `thrusts`."""
    f_c_0_k, k_c = wall.panel.along.timber.f_c_0_k, _buckling_factor(sheet, wall)
    thrust, sigma_c, sigma_m, f_m = _write_worst(sheet, wall, thrusts, "sigma_c_0_d", k_c * f_c_0_k)
    f_c = strength(sheet, wall.panel, "f_c_0", f_c_0_k, thrust.combination.k_mod)
    ratio = sheet.calc(buckling_ratio, sigma_c, k_c, f_c, sigma_m, f_m)
    sheet.values.update(k_c=k_c, n_d_kn_m=thrust.N_d / STRIP)
    return _criterion(name, ratio, thrust), thrust


def tension(sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: Message = _TENSION) -> Criterion:
    f_t_0_k = characteristic(sheet, wall.panel, "f_t_0_k")
    thrust, sigma_t, sigma_m, f_m = _write_worst(sheet, wall, thrusts, "sigma_t_0_d", f_t_0_k)
    f_t = strength(sheet, wall.panel, "f_t_0", f_t_0_k, thrust.combination.k_mod)
    return _criterion(name, sheet.calc(tension_ratio, sigma_t, f_t, sigma_m, f_m), thrust)


def rolling_shear(sheet: Sheet, wall: Wall, thrusts: list[Thrust]) -> Criterion:
    """From the wind across the wall, and from the eccentric load at its top."""
    panel, H, e = wall.panel, wall.height, wall.eccentricity
    _, combination, N_d, w_d = max(thrusts, key=lambda t: wall_shear(t.w_d, H, t.N_d, e) / t.combination.k_mod)
    V_d = sheet.calc(wall_shear, w_d, H, N_d, e, clause=combination.name)
    return stresses.shear_criterion(sheet, panel, stresses.write_shear(sheet, panel, panel.over(H), V_d), combination)


def _buckling_factor(sheet: Sheet, wall: Wall) -> float:
    panel, rule = wall.panel, wall.panel.product.buckling
    section, timber = panel.over(wall.height), panel.along.timber
    stresses.write_section(sheet, section, "S_ef")
    clause = panel.product.cite(rule.clause)
    E_0_05 = timber.E_0_05
    if rule.e_05_ratio:
        E_0_05 = sheet.calc(fifth_percentile, rule.e_05_ratio, panel.along.E_0, clause=clause)
    i = sheet.calc(gyration_radius, section.I_ef, panel.section.area)
    if post_radius(wall.free_length) < i:
        i = sheet.calc(post_radius, wall.free_length)
    lam_rel = sheet.calc(relative_slenderness, wall.height, i, timber.f_c_0_k, E_0_05)
    return sheet.calc(buckling_factor, sheet.calc(instability_factor, rule.beta_c, lam_rel, clause=clause), lam_rel)


def _write_worst(
    sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: str, f_axial: float
) -> tuple[Thrust, float, float, float]:
    """The worst thrust, its axial stress (written as `name`), its bending stress, and the bending strength."""
    panel, section, rule = wall.panel, wall.panel.over(wall.height), wall.panel.product.bending
    axial, f_m_k = 1 / (panel.section.area * f_axial), characteristic(sheet, panel, "f_m_k")
    boards = {length: boards_in(sheet.inputs, panel.product, length) for length in {t.pier.length for t in thrusts}}
    k_ell = {length: system_factor(rule.k_l_step, count, rule.k_l_max) for length, count in boards.items()}
    bending = {length: section.z_ef / (section.I_ef * f_m_k * k) for length, k in k_ell.items()}

    def severity(thrust: Thrust) -> float:
        moment = wall_moment(thrust.w_d, wall.height, thrust.N_d, wall.eccentricity)
        return (thrust.N_d * axial + moment * bending[thrust.pier.length]) / thrust.combination.k_mod

    pier, combination, N_d, w_d = thrust = max(thrusts, key=severity)
    where = say("wall.worst_metre", "per metre, where it is largest in {length:.0f} mm of wall", length=pier.length)
    N_d = sheet.take("N_d", N_d, "N", where, combination.name)
    M_d = sheet.calc(wall_moment, w_d, wall.height, N_d, wall.eccentricity)
    sigma = sheet.calc(axial_stress, N_d, panel.section.area, name=name)
    sigma_m = stresses.write_bending(sheet, panel, section, M_d)
    f_m = stresses.bending_strength(sheet, panel, f_m_k, combination.k_mod, boards[pier.length])
    return thrust, sigma, sigma_m, f_m


def _criterion(name: Message, ratio: float, thrust: Thrust) -> Criterion:
    text = "{load:.0f} kN/m under {loads}"
    load = SILENT if ratio <= 1 else say("wall.load", text, load=thrust.N_d / STRIP, loads=thrust.combination.name)
    return Criterion(name, ratio, 1.0, remark=load)
