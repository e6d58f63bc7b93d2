"""A group of like fasteners, and the inputs that several of its checks read."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from engine.checks.fastener.angles import acute, cos
from engine.model.design import Design
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.model.keys import KEYS
from engine.model.layup import Layup, parse_layup
from engine.model.timber import STRENGTH_CLASSES, Timber
from engine.products.fasteners import Fastener, FastenerRules, Rule
from engine.results.sheet import Sheet
from engine.results.working import formula

if TYPE_CHECKING:
    from engine.products.panel import PanelProduct

EC5 = "EN 1995-1-1"
CONNECTORS = ("split_ring", "shear_plate", "toothed_plate")
LARGEST_DOWEL_MM = 30
LARGEST_NAIL_LIKE_SCREW_MM = 6
THREADED_FROM_MPA = 6
"""A smooth nail's f_ax,k is 20e-6 ρ_k² by (8.25), which is about half of this at most."""


@dataclass(frozen=True, slots=True)
class Group:
    """Forces are in N, and 0 where none is stated."""

    product: PanelProduct
    design: Design
    rules: FastenerRules
    rule: Rule
    kind: Fastener
    face: Literal["wide", "narrow"]
    d: float
    lateral_force: float
    axial_force: float

    @property
    def name(self) -> str:
        return f"{self.kind.replace('_', ' ')}s in a {self.face} face"

    @property
    def carries_load(self) -> bool:
        return bool(self.rule.lateral or self.rule.axial)

    @property
    def has_head(self) -> bool:
        return self.kind in ("nail", "screw")

    @property
    def follows_nails(self) -> bool:
        """Whether solid timber's rules for nails apply, and not those for bolts (8.7.1)."""
        return self.kind == "nail" or (self.kind == "screw" and self.d <= LARGEST_NAIL_LIKE_SCREW_MM)

    @property
    def may_be_pushed(self) -> bool:
        return self.kind == "screw" and self.rule.axial is not None and self.rule.axial.compression

    def cite(self, clause: str) -> str:
        return self.product.cite(clause or self.rule.clause)


def known(inputs: Inputs) -> dict[str, Input]:
    """For a trial on a ledger of its own, which leaves no doubt or note behind."""
    return {key: entry for key in KEYS if (entry := inputs.peek(key))}


def need_all(inputs: Inputs, *keys: str) -> list[float]:
    """The values, or one message that names all that are lacking."""
    lacking = [key for key in keys if inputs.peek(key) is None]
    if lacking:
        raise Missing(f"state {' and '.join(lacking)}")
    return [inputs.need(key) for key in keys]


def count(inputs: Inputs) -> int:
    return int(inputs.get("count", Input(1, "product")))


def force_angle(inputs: Inputs) -> float:
    return acute(inputs.get("force_angle_deg", Input(0, "product")))


def axis_angle(inputs: Inputs, group: Group) -> float:
    return float(inputs.get("axis_angle_deg", Input(90 if group.face == "wide" else 0, "product")))


def cross_axis_angle(inputs: Inputs) -> float:
    return float(inputs.get("cross_axis_angle_deg") if inputs.peek("cross_axis_angle_deg") else 90)


def in_end_grain(inputs: Inputs, group: Group) -> bool:
    if group.face == "wide":
        return False
    angle = axis_angle(inputs, group)
    return bool(inputs.get("end_grain", Input(angle < 90, "product"))) or angle == 0


def predrilled(inputs: Inputs, group: Group) -> bool:
    return not group.has_head or bool(inputs.get("predrilled", assumed(False, "no predrilling is stated")))


def threaded(inputs: Inputs) -> bool:
    f_ax_k = inputs.peek("f_ax_k_mpa")
    evident = f_ax_k is not None and f_ax_k.value >= THREADED_FROM_MPA
    return bool(
        inputs.get("threaded", Input(True, "product") if evident else assumed(True, "smooth nails would not do"))
    )


def across_panel(inputs: Inputs) -> bool:
    """Whether the force on a narrow face may split the panel. One along the grain lies in the panel's plane."""
    return bool(inputs.get("across_panel", Input(bool(inputs.peek("h_e_mm")) or force_angle(inputs) > 0, "product")))


def layup(inputs: Inputs) -> Layup:
    return parse_layup(inputs.need("layup"))


def thickness(inputs: Inputs) -> float | None:
    """The panel's, if it is known."""
    stated, plies = inputs.peek("thickness_mm"), inputs.peek("layup")
    if plies and not (stated and plies.source == "assumed"):
        return layup(inputs).thickness
    return float(inputs.need("thickness_mm")) if stated else None


def need_thickness(inputs: Inputs) -> float:
    if (panel := thickness(inputs)) is None:
        raise Missing("state layup")
    return panel


def steepness(inputs: Inputs, group: Group) -> float:
    """The depth that a fastener gains in a wide face for each millimetre of its length."""
    squared = 1 - cos(axis_angle(inputs, group)) ** 2 - cos(cross_axis_angle(inputs)) ** 2
    if squared < 1e-6:
        raise Missing("a fastener at this axis_angle_deg and cross_axis_angle_deg does not enter the wide face")
    return math.sqrt(squared)


def penetration(inputs: Inputs, group: Group) -> float:
    """The length in the panel. What stands out of the far face counts for nothing."""
    if group.face == "narrow":
        return float(inputs.need("penetration_mm"))
    panel = thickness(inputs)
    if panel and group.kind in ("bolt", *CONNECTORS) and not inputs.peek("penetration_mm") and not _is_slotted(inputs):
        return float(inputs.record("penetration_mm", assumed(panel, "the bolts are taken to pass through the panel")))
    stated = float(inputs.need("penetration_mm"))
    most = (panel or group.product.limits.thickness_mm[1]) / steepness(inputs, group)
    if stated > most + 0.5:
        inputs.note(f"Only {most:.0f} mm of the {stated:g} mm penetration lie in the panel, and only these count.")
    return min(stated, most)


def _is_slotted(inputs: Inputs) -> bool:
    return shear_planes(inputs) == 2 and not panel_in_middle(inputs)


def shear_planes(inputs: Inputs) -> int:
    return int(inputs.get("shear_planes", Input(1, "product")))


def panel_in_middle(inputs: Inputs) -> bool:
    return bool(inputs.get("middle", assumed("panel", "the panel is taken as the middle member")) == "panel")


def head_in_panel(inputs: Inputs) -> bool:
    if inputs.get("head_in", Input("side", "product")) == "side":
        return False
    if side_timber(inputs) is None:
        raise Missing('a steel part holds no point: state head_in = "side"')
    return True


def point_in_side(inputs: Inputs) -> bool:
    """Whether a nail or screw ends in the timber that is fixed to the panel."""
    if shear_planes(inputs) == 2:
        return panel_in_middle(inputs) and side_timber(inputs) is not None
    return head_in_panel(inputs)


def boards(inputs: Inputs, group: Group) -> Timber:
    first, *others = group.product.boards.classes
    default = assumed(first, "the usual class of the boards") if others else Input(first, "product")
    entry = inputs.peek("strength_class") or default
    if entry.source not in ("rule", "pset") and entry.value not in (first, *others):
        entry = assumed(first, "the product is not made of the class that the model names")
    return STRENGTH_CLASSES[inputs.record("strength_class", entry)]


def density(inputs: Inputs, group: Group, *, cover: bool = True) -> float:
    """ρ_k of the cover layers, or else of the lightest layers."""
    if group.rule.density_kg_m3:
        return group.rule.density_kg_m3
    along, cross = boards(inputs, group).rho_k, group.product.boards.cross_class
    return min(along, STRENGTH_CLASSES[cross].rho_k) if cross and not (cover and group.face == "wide") else along


def side_timber(inputs: Inputs) -> Timber | None:
    """The part that is fixed to the panel, or None for steel."""
    if inputs.peek("side") is None:
        raise Missing('state side, as "steel" or a strength class')
    side = inputs.need("side")
    return None if side == "steel" else STRENGTH_CLASSES[side]


def side_angle(inputs: Inputs) -> float:
    return acute(inputs.get("side_angle_deg", assumed(0, "the force is taken along the grain of the fixed part")))


def side_axis_angle(inputs: Inputs, group: Group) -> float:
    """A part that lies on a wide face is at worst met at the screw's angle to that face."""
    if group.face == "wide":
        default = Input(round(math.degrees(math.asin(steepness(inputs, group))), 3), "product")
    elif (angle := axis_angle(inputs, group)) in (0, 90):
        default = Input(90, "product")
    else:
        default = assumed(angle, "the screw is as inclined as in the panel")
    return float(inputs.get("side_axis_angle_deg", default))


@formula("F_Rd", "N", f"{EC5}, (2.17)")
def design_resistance(n_ef: float, F_Rk: float, k_mod: float, gamma_M: float) -> float:
    return n_ef * F_Rk * k_mod / gamma_M


def resistance(sheet: Sheet, group: Group, n_ef: float, characteristic: float, name: str) -> float:
    duration = sheet.inputs.get("load_duration", assumed("medium", "no load duration is stated"))
    k_mod = group.design.k_mod[duration]
    return sheet.calc(design_resistance, n_ef, characteristic, k_mod, group.design.gamma_m_connection, name=name)
