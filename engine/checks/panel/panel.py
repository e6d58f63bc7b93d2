"""A panel as the checks see it: its layup along the stress, its timber and its design strengths."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from engine.analysis.section import STRIP, Effective, Section, effective, section_of
from engine.model.design import Design
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.model.layup import Layup, parse_layup
from engine.model.timber import STRENGTH_CLASSES, Timber
from engine.products.panel import FingerJoint, PanelProduct
from engine.results.sheet import Sheet
from engine.results.working import formula


class Grain(NamedTuple):
    """The layers that run in one direction."""

    timber: Timber
    E_0: float
    joint: FingerJoint | None = None
    """Set where a large finger joint cuts them."""


class Panel(NamedTuple):
    product: PanelProduct
    design: Design
    layup: Layup
    """Its L plies run along the stress."""
    along: Grain
    across: Grain
    in_fire: bool = False

    @property
    def weight(self) -> float:
        """kN/m², which is N/mm on a 1 m strip."""
        return (self.product.weight_kn_m3 or self.design.timber_weight_kn_m3) * self.layup.thickness / 1000

    @property
    def carries(self) -> bool:
        return any(ply.along for ply in self.layup.plies)

    @property
    def section(self) -> Section:
        return section_of(self.layup, self.along.E_0, self.product.rolling_shear.modulus_mpa)

    @property
    def method_clause(self) -> str:
        return self.product.cite(self.product.bending.method_clause, "EN 1995-1-1, Annex B")

    def over(self, length: float) -> Effective:
        return effective(self.section, length, self.method_clause)

    def turned(self) -> Panel:
        return Panel(self.product, self.design, _turned(self.layup), self.across, self.along, self.in_fire)


_turned = lru_cache(maxsize=1024)(Layup.turned)


def covers_along(layup: Layup) -> bool:
    """Whether the cover layers are L plies. Where the two differ, one is enough."""
    return layup.plies[0].along or layup.plies[-1].along


def read_panel(
    inputs: Inputs, product: PanelProduct, design: Design, layup: Layup, along: float, across: float
) -> Panel:
    """`along` and `across` are the element's size, along and across the layup's L plies."""
    boards = product.boards
    timber = _read_timber(inputs, product)
    cover = cross = Grain(timber, boards.e_0_mean_mpa or timber.E_0_mean)
    if boards.cross_class:
        cross = Grain(STRENGTH_CLASSES[boards.cross_class], STRENGTH_CLASSES[boards.cross_class].E_0_mean)
    by_default = None
    if product.limits.jointed_length_mm:
        by_default = Input((along if covers_along(layup) else across) > product.limits.length_mm, "product")
    if inputs.get("large_finger_joint", by_default):
        cover = cover._replace(joint=product.finger_joint)
    return Panel(product, design, layup, *((cover, cross) if covers_along(layup) else (cross, cover)))


def read_layup(inputs: Inputs) -> Layup:
    return parse_layup(inputs.need("layup"))


def _read_timber(inputs: Inputs, product: PanelProduct) -> Timber:
    classes = product.boards.classes
    usual = assumed(classes[0], "the usual class of the boards") if len(classes) > 1 else Input(classes[0], "product")
    entry = inputs.peek("strength_class") or usual
    if entry.value not in classes and not entry.is_stated:
        inputs.doubt(f"The model says {entry.value}, but {product.name} is not made of it: {classes[0]} is used.")
        entry = usual
    timber = STRENGTH_CLASSES[inputs.record("strength_class", entry)]
    if timber.name in classes:
        return timber
    return min(timber, STRENGTH_CLASSES[classes[0]], key=lambda option: option.f_m_k)


def require_layers(panel: Panel, direction: str) -> None:
    if not panel.carries:
        raise Missing(f"no layer runs {direction}: state a layup that has one")


@formula("f_d", "N/mm²", "EN 1995-1-1, 2.4.1")
def design_strength(k_mod: float, f_k: float, gamma_M: float) -> float:
    return k_mod * f_k / gamma_M


@formula("f_d", "N/mm²", "EN 1995-1-2, 2.3 and 4.2.2")
def fire_strength(k_fi: float, f_k: float, gamma_M_fi: float) -> float:
    return k_fi * f_k / gamma_M_fi


@formula("f_k", "N/mm²")
def jointed_strength(k_joint: float, f_k: float) -> float:
    return k_joint * f_k


@formula("k_ell")
def system_factor(k_step: float, n: float, k_max: float) -> float:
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


def bending_characteristic(sheet: Sheet, panel: Panel) -> float:
    timber, _, joint = panel.along
    if joint is None:
        return timber.f_m_k
    return sheet.calc(jointed_strength, joint.bending, timber.f_m_k, name="f_m_k", clause=_joint_clause(panel, joint))


def tension_characteristic(sheet: Sheet, panel: Panel) -> float:
    timber, _, joint = panel.along
    if joint is None:
        return timber.f_t_0_k
    clause = _joint_clause(panel, joint)
    return sheet.calc(jointed_strength, joint.tension, timber.f_t_0_k, name="f_t_0_k", clause=clause)


def _joint_clause(panel: Panel, joint: FingerJoint) -> str:
    return f"large finger joint: {panel.product.cite(joint.clause)}"


def boards_in(inputs: Inputs, product: PanelProduct, width: float) -> int:
    """The boards side by side in a 1 m strip or a narrower panel; the widest allowed, unless stated."""
    board: float = inputs.get("board_width_mm") or product.limits.board_width_mm[1]
    return max(1, int(min(width, STRIP) / board + 1e-9))


def bending_strength(sheet: Sheet, panel: Panel, f_m_k: float, k_mod: float, boards: int) -> float:
    """k_ℓ · f_m,d, where `boards` share the load."""
    rule = panel.product.bending
    f_m_d = strength(sheet, panel, "f_m", f_m_k, k_mod)
    if rule.k_l_max == 1 or not boards:
        return f_m_d
    k_ell = sheet.calc(system_factor, rule.k_l_step, boards, rule.k_l_max, clause=panel.product.cite(rule.clause))
    return sheet.calc(system_strength, k_ell, f_m_d)


def shear_strength(sheet: Sheet, panel: Panel, k_mod: float) -> float:
    """Against shear across the plane: rolling shear, or that of a lone layer, which no cross layer joins."""
    if len(panel.section.layers) == 1:
        return strength(sheet, panel, "f_v", panel.design.k_cr * panel.along.timber.f_v_k, k_mod)
    rule, key = panel.product.rolling_shear, "rolling_shear_strength_mpa"
    entry = sheet.inputs.peek(key)
    if rule.assumed:
        entry = entry or assumed(rule.strength_mpa, rule.assumed)
    elif entry is None or entry.value > rule.strength_mpa:
        if entry:
            sheet.inputs.note(f"{key} is not used: {panel.product.name} declares {rule.strength_mpa:g} N/mm².")
        entry = Input(rule.strength_mpa, "product")
    origin = "declared" if entry.source == "product" else entry.why or "stated"
    f_R_k = sheet.take("f_R_k", sheet.inputs.record(key, entry), "N/mm²", origin, panel.product.cite(rule.clause))
    return strength(sheet, panel, "f_R", f_R_k, k_mod)
