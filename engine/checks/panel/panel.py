"""A panel as the checks see it: its layup along the stress, and its timber."""

from functools import lru_cache
from typing import NamedTuple

from engine.analysis.section import Effective, Section, effective, section_of
from engine.model import Design, Input, Inputs, Layup, Message, Timber, assumed, joined, keys, say, verbatim
from engine.products.limits import covers_along
from engine.products.panel import Charring, FingerJoint, PanelProduct, RollingShear
from engine.results import Sheet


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

    def turned(self) -> "Panel":
        return Panel(self.product, self.design, _turned(self.layup), self.across, self.along, self.in_fire)


_turned = lru_cache(maxsize=1024)(Layup.turned)


def read_panel(inputs: Inputs, product: PanelProduct, design: Design, layup: Layup, size: tuple[float, float]) -> Panel:
    """`size` is the element's, along and across the layup's L plies."""
    (along, across), boards, timber = size, product.boards, _read_timber(inputs, product)
    doubt_values(inputs, product)
    cover = cross = Grain(timber, boards.e_0_mean_mpa or timber.E_0_mean)
    if boards.cross_class:
        cross = Grain(boards.timber(boards.cross_class), boards.timber(boards.cross_class).E_0_mean)
    too_long = Input((along if covers_along(layup) else across) > product.limits.length_mm, "product")
    if inputs.get(keys.large_finger_joint, too_long if product.limits.jointed_length_mm else None):
        cover = cover._replace(joint=product.finger_joint)
    return Panel(product, design, layup, *((cover, cross) if covers_along(layup) else (cross, cover)))


def doubt_values(inputs: Inputs, product: PanelProduct) -> None:
    """Second-hand values keep an item provisional, until `confirm` lists the product."""
    if maker := inputs.get(keys.maker):
        text = "{maker} is not in the catalogue, so it is checked as {product}."
        as_generic = say("maker.as_generic", text, maker=maker, product=product.name)
        inputs.doubt(joined((as_generic, _second_hand(product) if product.second_hand else None), " "), name=product.id)
    elif product.second_hand:
        inputs.doubt(_second_hand(product), name=product.id)


def _second_hand(product: PanelProduct) -> Message:
    text = "The values of {product} were not read in an assessment: they are second-hand, from {sources}."
    return say("product.second_hand", text, product=product.name, sources=verbatim(product.second_hand))


def _read_timber(inputs: Inputs, product: PanelProduct) -> Timber:
    classes, usual = product.boards.classes, product.boards.usual_class
    entry = inputs.peek(keys.strength_class) or usual
    if entry.value not in classes and not entry.is_stated:
        text = "The model says {given}, but {product} is not made of it: {usual} is used."
        inputs.doubt(say("panel.other_class", text, given=entry.value, product=product.name, usual=classes[0]))
        entry = usual
    timber = product.boards.timber(inputs.record(keys.strength_class, entry))
    return timber if timber.name in classes else min(timber, product.boards.timber(classes[0]), key=lambda t: t.f_m_k)


def take_value(sheet: Sheet, product: PanelProduct, rule: RollingShear | Charring) -> float:
    """The product's value. A stated one replaces it if it is safer, or if the product's is not declared."""
    if isinstance(rule, Charring):
        key, symbol, own, unit, safer = keys.charring_rate_mm_min, "beta", rule.rate_mm_min, "mm/min", max
    else:
        key, symbol, own, unit, safer = keys.rolling_shear_strength_mpa, "f_R_k", rule.strength_mpa, "N/mm²", min
    entry = sheet.inputs.peek(key) or (assumed(own, verbatim(rule.assumed)) if rule.assumed else Input(own, "product"))
    if not rule.assumed and not product.second_hand and safer(entry.value, own) != entry.value:
        text = "{key} is not used: {product} declares {value:g} {unit}."
        sheet.inputs.note(say("panel.declared_instead", text, key=key, product=product.name, value=own, unit=unit))
        entry = Input(own, "product")
    origin, clause = say("panel.declared", "declared"), product.cite(rule.clause)
    if entry.source != "product":
        origin, clause = say("panel.stated", "stated"), "" if product.second_hand else clause
    elif product.second_hand:
        entry = entry._replace(why=say("panel.second_hand", "second-hand, not read in the assessment"))
    return sheet.take(symbol, sheet.inputs.record(key, entry), unit, entry.why or origin, clause)
