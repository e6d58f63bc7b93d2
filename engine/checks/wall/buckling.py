"""A wall's piers as struts, pinned at top and bottom. Forces are those on a 1 m strip."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.checks.panel import stresses
from engine.checks.panel.panel import Panel
from engine.checks.panel.stresses import boards_in, characteristic, strength, system_factor
from engine.loads import NO_LOAD, Combination, LimitState, Loads, Pier, Placing
from engine.model import SILENT, Inputs, Message, say
from engine.results import Criterion, Sheet, formula

CLAUSE = "EN 1995-1-1, 6.3.2"
_BUCKLING, _TENSION = say("wall.buckling", "buckling ratio"), say("wall.tension", "ratio of tension and bending")
_NET = say("wall.net_share", "what holes or char leave of the pier's length; N_d and w_d are divided by it")
_AS_MODELLED = say("wall.modelled_offset", "from where the model shows its loads and its bearing")
_POST = 2
"""A pier that is so many times longer than it is thick never buckles in the wall's plane."""
_UNWRITTEN = Sheet("buckling", Inputs({}, is_draft=True), CLAUSE)


class Wall(NamedTuple):
    panel: Panel
    """Its L plies are the vertical ones."""
    height: float
    """Over which it buckles."""
    eccentricity: float
    """The least that is taken."""
    across: Loads
    """The wind, and any other load that presses square on its face."""
    weight: float
    """Its own, in N/mm at the foot."""
    centroids: tuple[float, float] = (0.0, 0.0)
    """Of what a fire leaves, and of the whole panel."""
    barrier: float = 0.0
    """The imposed load that pushes a parapet over, in N/mm."""
    rail: float = 0.0
    """How far above the level that is held that acts."""


class Thrust(NamedTuple):
    """One pier in one combination."""

    pier: Pier
    combination: Combination
    N_d: float
    w_d: float
    """The wind across it, in N/mm."""
    e: float
    F_d: float = 0.0
    """The push on its rail."""


@formula("e_fi", "mm")
def burnt_eccentricity(e: float, z_fi: float, z_0: float) -> float:
    """The centroid moves away from the fire, and the load stays where it was."""
    return e + abs(z_fi - z_0)


@formula("i", "mm")
def gyration_radius(I_ef: float, A_net: float) -> float:
    return math.sqrt(I_ef / A_net)


@formula("i", "mm", say("wall.in_plane_buckling", "buckling in the wall's plane"))
def post_radius(L: float) -> float:
    """Of a pier so short, L, that it is a post."""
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


@formula("M_d", "Nmm", "EN 1991-1-1, 6.4")
def barrier_moment(M_0_d: float, F_d: float, h_rail: float) -> float:
    """F_d pushes on the rail of a parapet."""
    return M_0_d + F_d * h_rail


@formula("V_d", "N", "EN 1991-1-1, 6.4")
def barrier_shear(V_0_d: float, F_d: float) -> float:
    return V_0_d + F_d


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
            yield thrust_on(wall, pier, combination, load.combined(combination.factors))


def thrust_on(wall: Wall, pier: Pier, combination: Combination, n_d: float) -> Thrust:
    """`n_d` is N/mm. What small holes leave of a pier has to carry all of it."""
    factors, e = combination.factors, wall.eccentricity
    if n_d > 0 and any(pier.offsets):
        e = max(e, pier.load.scaled(pier.offsets).combined(factors) / n_d)
    share = pier.catchment / pier.net
    w_d, F_d = wall.across.combined(factors) * share, STRIP * factors.imposed * wall.barrier * share
    return Thrust(pier, combination, STRIP * n_d / pier.net, w_d, e, F_d)


def pulling(wall: Wall, piers: tuple[Pier, ...], cases: LimitState) -> Iterator[Thrust]:
    """The tension at the top, in the combinations that give any. Only permanent load helps."""
    for pier in piers:
        if min(pier.load) >= 0:
            continue
        load = Loads.of([-n if case.placing is Placing.ALWAYS else max(-n, 0.0) for case, n in pier.load.items()])
        for combination in cases.combinations:
            acting = cases.relieved(combination) if min(load) < 0 else combination
            if (n_d := load.combined(acting.factors)) > 0:
                yield thrust_on(wall, pier._replace(offsets=NO_LOAD), acting, n_d)


def compression(sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: Message = _BUCKLING) -> tuple[Criterion, Thrust]:
    """Buckling under the worst of `thrusts`."""
    f_c_0_k, lengths = wall.panel.along.timber.f_c_0_k, {thrust.pier.length for thrust in thrusts}
    thrust = _worst(sheet, wall, thrusts, {at: k_c * f_c_0_k for at, k_c in _buckling_factors(wall, lengths).items()})
    k_c = _buckling_factor(sheet, wall, thrust.pier.length)
    sigma_c, sigma_m, f_m = _write_stresses(sheet, wall, thrust, "sigma_c_0_d")
    f_c = strength(sheet, wall.panel, "f_c_0", f_c_0_k, thrust.combination.k_mod)
    ratio = sheet.calc(buckling_ratio, sigma_c, k_c, f_c, sigma_m, f_m)
    sheet.values.update(k_c=k_c, n_d_kn_m=thrust.N_d / STRIP)
    return _criterion(name, ratio, thrust), thrust


def tension(sheet: Sheet, wall: Wall, thrusts: list[Thrust], name: Message = _TENSION) -> Criterion:
    f_t_0_k = characteristic(sheet, wall.panel, "f_t_0_k")
    thrust = _worst(sheet, wall, thrusts, {thrust.pier.length: f_t_0_k for thrust in thrusts})
    sigma_t, sigma_m, f_m = _write_stresses(sheet, wall, thrust, "sigma_t_0_d")
    f_t = strength(sheet, wall.panel, "f_t_0", f_t_0_k, thrust.combination.k_mod)
    return _criterion(name, sheet.calc(tension_ratio, sigma_t, f_t, sigma_m, f_m), thrust)


def rolling_shear(sheet: Sheet, wall: Wall, thrusts: list[Thrust]) -> Criterion:
    """From the wind across the wall, and from the eccentric load at its top."""
    panel, H, shift = wall.panel, wall.height, burnt_eccentricity(0.0, *wall.centroids)
    worst = max(thrusts, key=lambda t: (wall_shear(t.w_d, H, t.N_d, t.e + shift) + t.F_d) / t.combination.k_mod)
    _, combination, N_d, w_d, e, F_d = worst
    V_d = sheet.calc(wall_shear, w_d, H, N_d, e + shift, clause=combination.name, name="V_0_d" if F_d else "V_d")
    if F_d:
        V_d = sheet.calc(barrier_shear, V_d, F_d)
    return stresses.shear_criterion(sheet, panel, stresses.write_shear(sheet, panel, panel.over(H), V_d), combination)


def splice_moment(wall: Wall, thrusts: list[Thrust]) -> float:
    """The largest in the wall, with the moment that takes as much of its strength as buckling does."""
    panel, k_c = wall.panel, _buckling_factors(wall, {thrust.pier.length for thrust in thrusts})
    section, ratio = panel.over(wall.height), characteristic(_UNWRITTEN, panel, "f_m_k") / panel.along.timber.f_c_0_k
    lever = section.I_ef / section.z_ef / panel.section.area * ratio
    return max(
        wall_moment(w_d, wall.height, N_d, e) + F_d * wall.rail + N_d * (1 / k_c[pier.length] - 1) * lever
        for pier, _, N_d, w_d, e, F_d in thrusts
    )


def _buckling_factors(wall: Wall, lengths: set[float]) -> dict[float, float]:
    """Only to rank piers of these lengths."""
    longest = _POST * wall.panel.layup.thickness
    by_length = {at: _buckling_factor(_UNWRITTEN, wall, at) for at in {min(length, longest) for length in lengths}}
    return {length: by_length[min(length, longest)] for length in lengths}


def _buckling_factor(sheet: Sheet, wall: Wall, length: float) -> float:
    panel, rule = wall.panel, wall.panel.product.buckling
    section, timber = panel.over(wall.height), panel.along.timber
    stresses.write_section(sheet, section, "S_ef")
    clause = panel.product.cite(rule.clause)
    E_0_05 = timber.E_0_05
    if rule.e_05_ratio:
        E_0_05 = sheet.calc(fifth_percentile, rule.e_05_ratio, panel.along.E_0, clause=clause)
    i = sheet.calc(gyration_radius, section.I_ef, panel.section.area)
    if post_radius(length) < i:
        i = sheet.calc(post_radius, length)
    lam_rel = sheet.calc(relative_slenderness, wall.height, i, timber.f_c_0_k, E_0_05)
    return sheet.calc(buckling_factor, sheet.calc(instability_factor, rule.beta_c, lam_rel, clause=clause), lam_rel)


def _worst(sheet: Sheet, wall: Wall, thrusts: list[Thrust], f_axial: dict[float, float]) -> Thrust:
    """`f_axial` is the strength of a pier of each length."""
    panel, section, rule = wall.panel, wall.panel.over(wall.height), wall.panel.product.bending
    f_m_k, shift = characteristic(_UNWRITTEN, panel, "f_m_k"), burnt_eccentricity(0.0, *wall.centroids)
    boards = {length: boards_in(sheet.inputs, panel.product, length) for length in f_axial}
    k_ell = {length: system_factor(rule.k_l_step, count, rule.k_l_max) for length, count in boards.items()}
    bending = {length: section.z_ef / (section.I_ef * f_m_k * k) for length, k in k_ell.items()}
    axial = {length: 1 / (panel.section.area * f) for length, f in f_axial.items()}

    def severity(thrust: Thrust) -> float:
        pier, (_, k_mod), N_d, w_d, e, F_d = thrust
        moment = wall_moment.function(w_d, wall.height, N_d, e + shift) + F_d * wall.rail
        return (N_d * axial[pier.length] + moment * bending[pier.length]) / k_mod

    return max(thrusts, key=severity)


def _write_stresses(sheet: Sheet, wall: Wall, thrust: Thrust, name: str) -> tuple[float, float, float]:
    """The axial stress (written as `name`), the bending stress, and the bending strength."""
    panel, (pier, combination, N_d, w_d, e, F_d) = wall.panel, thrust
    if pier.net < 1:
        sheet.take("k_net", pier.net, "", _NET)
    where = say("wall.worst_metre", "per metre, where it is largest in {length:.0f} mm of wall", length=pier.length)
    N_d = sheet.take("N_d", N_d, "N", where, combination.name)
    if e > wall.eccentricity:
        sheet.take("e", e, "mm", _AS_MODELLED)
    if panel.in_fire:
        e = sheet.calc(burnt_eccentricity, e, *wall.centroids)
    M_d = sheet.calc(wall_moment, w_d, wall.height, N_d, e, name="M_0_d" if F_d else "M_d")
    if F_d:
        M_d = sheet.calc(barrier_moment, M_d, F_d, wall.rail)
    sigma = sheet.calc(axial_stress, N_d, panel.section.area, name=name)
    sigma_m = stresses.write_bending(sheet, panel, panel.over(wall.height), M_d)
    f_m_k, boards = characteristic(sheet, panel, "f_m_k"), boards_in(sheet.inputs, panel.product, pier.length)
    return sigma, sigma_m, stresses.bending_strength(sheet, panel, f_m_k, combination.k_mod, boards)


def _criterion(name: Message, ratio: float, thrust: Thrust) -> Criterion:
    text = "{load:.0f} kN/m under {loads}"
    load = SILENT if ratio <= 1 else say("wall.load", text, load=thrust.N_d / STRIP, loads=thrust.combination.name)
    return Criterion(name, ratio, 1.0, remark=load)
