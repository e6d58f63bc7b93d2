"""A group of like fasteners, and the inputs that several of its checks read."""

import math
from dataclasses import dataclass

from engine.model import Design, Duration, Input, Inputs, Message, Missing, assumed, keys, say
from engine.model.layup import Layup, parse_layup
from engine.model.timber import STRENGTH_CLASSES, Timber
from engine.products.fasteners import FastenerRules, Rule
from engine.products.panel import PanelProduct
from engine.results import Sheet, formula

EC5 = "EN 1995-1-1"
CONNECTORS = ("split_ring", "shear_plate", "toothed_plate")
LARGEST_DOWEL_MM = 30
LARGEST_NAIL_LIKE_SCREW_MM = 6
NAMES: dict[keys.Fastener, Message] = {
    "nail": say("fastener.nails", "nails"),
    "screw": say("fastener.screws", "screws"),
    "dowel": say("fastener.dowels", "dowels"),
    "bolt": say("fastener.bolts", "bolts"),
    "split_ring": say("fastener.split_rings", "split rings"),
    "shear_plate": say("fastener.shear_plates", "shear plates"),
    "toothed_plate": say("fastener.toothed_plates", "toothed plates"),
}
THREADED_FROM_MPA = 6
"""A smooth nail's f_ax,k is 20e-6 ρ_k² by (8.25), which is about half of this at most."""

_NOT_PREDRILLED = assumed(False, say("fastener.no_predrilling", "no predrilling is stated"))
_MEDIUM: Input[Duration] = assumed("medium", say("fastener.no_duration", "no load duration is stated"))
_THREADED = assumed(True, say("fastener.taken_as_threaded", "smooth nails would not do"))
_ALONG_THE_GRAIN = Input(0.0, "product", say("fastener.along_the_grain", "the force is taken along the grain"))
_PANEL_IN_MIDDLE = assumed("panel", say("fastener.taken_as_middle", "the panel is taken as the middle member"))


@dataclass(frozen=True, slots=True)
class Group:
    """Forces are in N, and 0 where none is stated. A method reads from the ledger of the check that asks."""

    product: PanelProduct
    design: Design
    rules: FastenerRules
    rule: Rule
    kind: keys.Fastener
    face: keys.Face
    d: float
    lateral_force: float
    axial_force: float

    @property
    def name(self) -> Message:
        if self.face == "wide":
            return say("fastener.in_wide_face", "{fasteners} in a wide face", fasteners=NAMES[self.kind])
        return say("fastener.in_narrow_face", "{fasteners} in a narrow face", fasteners=NAMES[self.kind])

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

    def count(self, inputs: Inputs) -> int:
        return inputs.get(keys.count, Input(1, "product"))

    def force_angle(self, inputs: Inputs) -> float:
        if not self.lateral_force or (self.face == "narrow" and inputs.peek(keys.across_panel)):
            return _acute(inputs.get(keys.force_angle_deg, Input(0, "product")))
        return _acute(inputs.choose(keys.force_angle_deg, _ALONG_THE_GRAIN, 30, 60, 90))

    def axis_angle(self, inputs: Inputs) -> float:
        return inputs.get(keys.axis_angle_deg, Input(90 if self.face == "wide" else 0, "product"))

    def cross_axis_angle(self, inputs: Inputs) -> float:
        return inputs.need(keys.cross_axis_angle_deg) if inputs.peek(keys.cross_axis_angle_deg) else 90

    def in_end_grain(self, inputs: Inputs) -> bool:
        if self.face == "wide":
            return False
        angle = self.axis_angle(inputs)
        return inputs.get(keys.end_grain, Input(angle < 90, "product")) or angle == 0

    def predrilled(self, inputs: Inputs) -> bool:
        return not self.has_head or inputs.get(keys.predrilled, _NOT_PREDRILLED)

    def threaded(self, inputs: Inputs) -> bool:
        f_ax_k = inputs.peek(keys.f_ax_k_mpa)
        evident = f_ax_k is not None and f_ax_k.value >= THREADED_FROM_MPA
        return inputs.get(keys.threaded, Input(True, "product") if evident else _THREADED)

    def across_panel(self, inputs: Inputs) -> bool:
        """Whether the force on a narrow face may split the panel. One along the grain lies in the panel's plane."""
        evident = inputs.peek(keys.h_e_mm) is not None or self.force_angle(inputs) > 0
        return inputs.get(keys.across_panel, Input(evident, "product"))

    def layup(self, inputs: Inputs) -> Layup:
        return parse_layup(inputs.need(keys.layup))

    def thickness(self, inputs: Inputs) -> float | None:
        """The panel's, if it is known."""
        stated, plies = inputs.peek(keys.thickness_mm), inputs.peek(keys.layup)
        if plies and not (stated and plies.is_assumed):
            return self.layup(inputs).thickness
        return inputs.need(keys.thickness_mm) if stated else None

    def need_thickness(self, inputs: Inputs) -> float:
        return self.thickness(inputs) or self.layup(inputs).thickness

    def steepness(self, inputs: Inputs) -> float:
        """The depth that a fastener gains in a wide face for each millimetre of its length."""
        squared = 1 - cos(self.axis_angle(inputs)) ** 2 - cos(self.cross_axis_angle(inputs)) ** 2
        if squared < 1e-6:
            text = "a fastener at this axis_angle_deg and cross_axis_angle_deg does not enter the wide face"
            raise Missing(say("fastener.misses_face", text))
        return math.sqrt(squared)

    def penetration(self, inputs: Inputs) -> float:
        """The length in the panel. What stands out of the far face counts for nothing."""
        if self.face == "narrow":
            return inputs.need(keys.penetration_mm)
        panel = self.thickness(inputs)
        unstated = self.kind in ("bolt", *CONNECTORS) and not inputs.peek(keys.penetration_mm)
        if panel and unstated and (self.shear_planes(inputs) == 1 or self.panel_in_middle(inputs)):
            why = say("fastener.taken_through", "the bolts are taken to pass through the panel")
            return inputs.record(keys.penetration_mm, assumed(panel, why))
        stated = inputs.need(keys.penetration_mm)
        most = (panel or max(self.product.limits.thickness_mm or (math.inf,))) / self.steepness(inputs)
        if stated > most + 0.5:
            text = "Only {most:.0f} mm of the {stated:g} mm penetration lie in the panel, and only these count."
            inputs.note(say("fastener.stands_out", text, most=most, stated=stated))
        return min(stated, most)

    def shear_planes(self, inputs: Inputs) -> int:
        return inputs.get(keys.shear_planes, Input(1, "product"))

    def panel_in_middle(self, inputs: Inputs) -> bool:
        return inputs.get(keys.middle, _PANEL_IN_MIDDLE) == "panel"

    def head_in_panel(self, inputs: Inputs) -> bool:
        if inputs.get(keys.head_in, Input("side", "product")) == "side":
            return False
        if self.side_timber(inputs) is None:
            raise Missing(say("fastener.point_in_steel", 'a steel part holds no point: state head_in = "side"'))
        return True

    def point_in_side(self, inputs: Inputs) -> bool:
        """Whether a nail or screw ends in the timber that is fixed to the panel."""
        if self.shear_planes(inputs) == 2:
            return self.panel_in_middle(inputs) and self.side_timber(inputs) is not None
        return self.head_in_panel(inputs)

    def boards(self, inputs: Inputs) -> Timber:
        boards = self.product.boards
        entry = inputs.peek(keys.strength_class) or boards.usual_class
        if not entry.is_stated and entry.value not in boards.classes:
            why = say("fastener.other_class", "the product is not made of the class that the model names")
            entry = assumed(boards.classes[0], why)
        return boards.timber(inputs.record(keys.strength_class, entry))

    def density(self, inputs: Inputs, *, cover: bool = True) -> float:
        """ρ_k of the cover layers, or else of the lightest layers."""
        if self.rule.density_kg_m3:
            return self.rule.density_kg_m3
        along, cross = self.boards(inputs).rho_k, self.product.boards.cross_class
        return min(along, STRENGTH_CLASSES[cross].rho_k) if cross and not (cover and self.face == "wide") else along

    def side_timber(self, inputs: Inputs) -> Timber | None:
        """The part that is fixed to the panel, or None for steel."""
        if (side := inputs.get(keys.side)) is None:
            raise Missing(say("fastener.state_side", 'state side, as "steel" or a strength class'))
        return None if side == "steel" else STRENGTH_CLASSES[side]

    def side_angle(self, inputs: Inputs) -> float:
        why = say("fastener.taken_along_side", "the force is taken along the grain of the fixed part")
        return _acute(inputs.get(keys.side_angle_deg, Input(0, "assumed", why)))

    def side_axis_angle(self, inputs: Inputs) -> float:
        """A part that lies on a wide face is at worst met at the screw's angle to that face."""
        if self.face == "wide":
            default = Input(round(math.degrees(math.asin(self.steepness(inputs))), 3), "product")
        elif (angle := self.axis_angle(inputs)) in (0, 90):
            default = Input(90, "product")
        else:
            default = assumed(angle, say("fastener.as_inclined", "the screw is as inclined as in the panel"))
        return inputs.get(keys.side_axis_angle_deg, default)


def _acute(degrees: float) -> float:
    """The angle between two lines, from 0 to 90."""
    return min(degrees % 180, -degrees % 180)


def sin(degrees: float) -> float:
    return round(math.sin(math.radians(degrees)), 14)


def cos(degrees: float) -> float:
    return round(math.cos(math.radians(degrees)), 14)


@formula("F_Rd", "N", f"{EC5}, (2.17)")
def design_resistance(n_ef: float, F_Rk: float, k_mod: float, gamma_M: float) -> float:
    return n_ef * F_Rk * k_mod / gamma_M


def resistance(sheet: Sheet, group: Group, n_ef: float, characteristic: float, name: str) -> float:
    k_mod = group.design.k_mod[sheet.inputs.get(keys.load_duration, _MEDIUM)]
    return sheet.calc(design_resistance, n_ef, characteristic, k_mod, group.design.gamma_m_connection, name=name)
