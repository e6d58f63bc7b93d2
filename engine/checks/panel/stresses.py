"""The stresses in a 1 m strip of a slab or wall, and the design strengths that they must not exceed."""

from typing import Literal

from engine.analysis.section import STRIP, Effective
from engine.checks.panel.panel import Panel, take_value
from engine.loads import Combination
from engine.model import Inputs, keys, say
from engine.products.panel import PanelProduct, RollingShear
from engine.results import Criterion, Sheet, formula

_LEAST_ROLLING_SHEAR = 0.1
_WIDEST_BOARD = 250.0
"""Where no limit is known."""


@formula("sigma_m_d", "N/mm²")
def bending_stress(M_d: float, I_ef: float, z_ef: float) -> float:
    return M_d / I_ef * z_ef


@formula("tau_d", "N/mm²")
def shear_stress(V_d: float, S_ef: float, I_ef: float, b: float) -> float:
    return V_d * S_ef / (I_ef * b)


def write_section(sheet: Sheet, section: Effective, *unused: str) -> None:
    """The section's working, less the symbols that this check does not need and lines that the sheet has."""
    if not sheet.inputs.is_draft:
        sheet.steps += [step for step in section.steps if step.symbol not in unused and step not in sheet.steps]


def write_shear(sheet: Sheet, panel: Panel, section: Effective, V_d: float) -> float:
    write_section(sheet, section, "z_ef")
    return sheet.calc(shear_stress, V_d, section.S_ef, section.I_ef, STRIP, clause=panel.method_clause)


def write_bending(sheet: Sheet, panel: Panel, section: Effective, M_d: float) -> float:
    write_section(sheet, section, "S_ef")
    return sheet.calc(bending_stress, M_d, section.I_ef, section.z_ef, clause=panel.method_clause)


@formula("f_d", "N/mm²", "EN 1995-1-1, 2.4.1")
def design_strength(k_mod: float, f_k: float, gamma_M: float) -> float:
    return k_mod * f_k / gamma_M


@formula("f_d", "N/mm²", "EN 1995-1-2, 2.3 and 4.2.2")
def fire_strength(k_fi: float, f_k: float, gamma_M_fi: float) -> float:
    return k_fi * f_k / gamma_M_fi


@formula("f_k", "N/mm²")
def jointed_strength(k_joint: float, f_k: float) -> float:
    """k_joint is the share of the strength that a large finger joint leaves."""
    return k_joint * f_k


@formula("k_ell")
def system_factor(k_step: float, n: float, k_max: float) -> float:
    """Each of the n boards that share the load adds k_step."""
    return min(1 + k_step * n, k_max)


@formula("f_m_ell_d", "N/mm²")
def system_strength(k_ell: float, f_m_d: float) -> float:
    return k_ell * f_m_d


def strength(sheet: Sheet, panel: Panel, name: str, f_k: float, k_mod: float) -> float:
    """Write down the design value of `f_k`. In a fire, k_fi takes the place of `k_mod`."""
    design = panel.design
    if panel.in_fire:
        return sheet.calc(fire_strength, design.k_fi_clt, f_k, design.gamma_m_fire, name=f"{name}_d_fi")
    return sheet.calc(design_strength, k_mod, f_k, design.gamma_m_clt, name=f"{name}_d")


def characteristic(sheet: Sheet, panel: Panel, name: Literal["f_m_k", "f_t_0_k"]) -> float:
    """The strength in bending or in tension, which a large finger joint lowers."""
    timber, _, joint = panel.along
    f_k = timber.f_m_k if name == "f_m_k" else timber.f_t_0_k
    if joint is None:
        return f_k
    clause = say("panel.joint_clause", "large finger joint: {clause}", clause=panel.product.cite(joint.clause))
    k_joint = joint.bending if name == "f_m_k" else joint.tension
    return sheet.calc(jointed_strength, k_joint, f_k, name=name, clause=clause)


def boards_in(inputs: Inputs, product: PanelProduct, width: float) -> int:
    """The boards side by side in a 1 m strip or a narrower panel; the widest allowed, unless stated."""
    board = inputs.get(keys.board_width_mm) or max(product.limits.board_width_mm or (_WIDEST_BOARD,))
    return max(1, int(min(width, STRIP) / board + 1e-9))


def bending_strength(sheet: Sheet, panel: Panel, f_m_k: float, k_mod: float, boards: int) -> float:
    """k_ℓ · f_m,d, where `boards` share the load."""
    rule = panel.product.bending
    f_m_d = strength(sheet, panel, "f_m", f_m_k, k_mod)
    if rule.k_l_max == 1 or not boards:
        return f_m_d
    k_ell = sheet.calc(system_factor, rule.k_l_step, boards, rule.k_l_max, clause=panel.product.cite(rule.clause))
    return sheet.calc(system_strength, k_ell, f_m_d)


def _rolling_shear(panel: Panel) -> RollingShear:
    rule = panel.product.rolling_shear
    if rule.by_cross_layer is None:
        return rule
    (a, b), inner = rule.by_cross_layer, panel.layup.merged().plies[1:-1]
    strength = max(a - max([ply.thickness for ply in inner if not ply.along], default=0) / b, _LEAST_ROLLING_SHEAR)
    return rule.model_copy(update={"strength_mpa": min(rule.strength_mpa, round(strength, 3))})


def shear_criterion(sheet: Sheet, panel: Panel, tau: float, combination: Combination) -> Criterion:
    """Shear across the plane: rolling shear, or that of a lone layer, which no cross layer joins."""
    if panel.section.cross_layers:
        f_k = take_value(sheet, panel.product, _rolling_shear(panel))
        name, symbol = say("panel.rolling_shear_stress", "rolling shear stress"), "f_R"
    else:
        f_k = panel.design.k_cr_of(panel.along.timber) * panel.along.timber.f_v_k
        name, symbol = say("panel.shear_stress", "shear stress"), "f_v"
    return Criterion(name, tau, strength(sheet, panel, symbol, f_k, combination.k_mod), "N/mm²", combination.name)
