"""Choosing a product and a layup for a panel that names neither, in the open."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from engine.model import Design, Input, Known, Layup, Ply, assumed, joined, keys, listed, parse_layup, say, verbatim
from engine.model.inputs import Source
from engine.products.designations import Designation, in_place_of_layup, parse_designation
from engine.products.directions import UNDIRECTED, directed
from engine.products.layups import fits, listed_as, meant_by, weakest
from engine.products.limits import covers_along, layup_breaches
from engine.products.panel import PanelProduct
from engine.products.product import Product, first_hand

Products = Mapping[str, Product]
GENERIC = "cl24"
"""The product that stands for a maker with no file."""
USUAL_PLY = 32.0
_AS_NAMED = 1.5
"""A panel is as thick as its designation says, within so many mm."""
_NO_FORMAT = say("product.no_format", "the model names its maker but not its format")
_NO_MAKER = say("product.no_known_maker", "no maker that we know is named")
_USUAL = say("layup.usual", "the usual one for its thickness")
_WEAKEST = say("layup.weakest", "the weakest that its name may stand for")
_OF_OTHERS = say("layup.of_other_makers", "the weakest that its name stands for with any maker in the catalogue")
ACROSS = say("layup.covers_across", "its name says that the cover layers run across the panel")
"""Among the reasons of a slab's layup that is turned to its weak direction, though the panels may lie either way."""


def panels(catalogue: Products, among: Sequence[str] = ()) -> list[PanelProduct]:
    """The CLT products, in the order in which they are tried."""
    products = (catalogue[product] for product in among or catalogue)
    return sorted((p for p in products if isinstance(p, PanelProduct)), key=lambda p: (p.rank, p.id))


def on_offer(catalogue: Products, in_use: Sequence[str] = ()) -> list[PanelProduct]:
    """Those that may be chosen unasked: none with second-hand values, unless it is in use."""
    return panels(catalogue, list(dict.fromkeys([*first_hand(catalogue), *filter(None, in_use)])))


def settle_panel(
    inputs: Known,
    catalogue: Products,
    design: Design,
    among: Sequence[str] = (),
    ply_count: int | None = None,
    is_wall: bool = False,
) -> Known:
    """The inputs with a product and, if the thickness is known, a layup.

    `among` holds the products of a named maker. The input `maker`, which marks CLT from outside the
    catalogue, stays only while the user names no product.
    """
    settled = dict(inputs)
    named = settled.pop(keys.designation, None)
    name = parse_designation(named.value) if named else None
    source: Source = "model"
    if (layup := settled.get(keys.layup)) and layup.is_stated and (stated := in_place_of_layup(layup.value)):
        name, source, ply_count = stated, layup.source, stated.plies
        settled[keys.thickness_mm] = Input(stated.thickness, settled.pop(keys.layup).source)
    if keys.product in settled:
        settled.pop(keys.maker, None)
    elif product_entry := _unstated_product(settled, catalogue, design, among, name):
        settled[keys.product] = product_entry
    among_these = (settled[keys.product].value,) if keys.product in settled else among
    candidates = panels(catalogue, among_these) if among_these else on_offer(catalogue)
    layup, thickness = settled.get(keys.layup), settled.get(keys.thickness_mm)
    product = candidates[0]
    if layup and layup.why == UNDIRECTED:
        sizes = [ply.thickness for ply in parse_layup(layup.value).plies]
        if ways := directed(sizes, name, candidates, panels(catalogue)):
            layup = settled[keys.layup] = Input(str(ways.value), ways.source, ways.why)
    if layup:
        plies = parse_layup(layup.value)
        product = next((p for p in candidates if not layup_breaches(plies, p)), product)
        if thickness is None or abs(thickness.value - plies.thickness) > 0.05:
            settled[keys.thickness_mm] = layup._replace(value=round(plies.thickness, 1))
        if name and name.across and not is_wall and not layup.is_stated and covers_along(plies):
            settled[keys.layup] = assumed(str(plies.turned()), ACROSS)
    elif thickness:
        fitting = name if name and abs(name.thickness - thickness.value) <= _AS_NAMED else None
        found = ((p, entry) for p in candidates if (entry := _layup(p, catalogue, thickness.value, ply_count, fitting)))
        product, entry = next(found, None) or (product, assumed(next(_even_layups(thickness.value, ply_count)), _USUAL))
        if name and name.across and not is_wall:  # In a wall, a panel's length is usually level.
            entry = Input(entry.value.turned(), entry.source, joined((entry.why, ACROSS)))
        settled[keys.layup] = Input(str(entry.value), "assumed" if entry.is_assumed else source, entry.why)
    settled.setdefault(keys.product, assumed(product.id, _NO_FORMAT if among else _NO_MAKER))
    return settled


def _unstated_product(
    inputs: Known, catalogue: Products, design: Design, among: Sequence[str], name: Designation | None
) -> Input[str] | None:
    """None where it depends on which product can make the layup."""
    if keys.maker in inputs:
        is_one = " or " not in inputs[keys.maker].value
        return Input(GENERIC, "product") if is_one and isinstance(catalogue.get(GENERIC), PanelProduct) else None
    if design.default_product and (not among or design.default_product in among):
        return Input(design.default_product, "project")
    if among or name is None or not name.is_a_makers:
        return None
    if makers := [p.name for p in panels(catalogue) if p.second_hand and listed_as(name, p)]:
        text = "no maker that we know is named, and its name is written as by {makers}"
        return assumed(GENERIC, say("product.only_designation", text, makers=listed(makers, " or ")))
    return None


def _layup(
    product: PanelProduct, catalogue: Products, thickness: float, ply_count: int | None, name: Designation | None
) -> Input[Layup] | None:
    """The likeliest layup of this thickness that the product can make, with its cover layers as L."""
    if name and (exact := listed_as(name, product)):
        why = product.designations_assumed
        return assumed(exact, verbatim(why)) if why else Input(exact, "model")
    if name and (meant := weakest(each for each in meant_by(name, product) if ply_count in (None, len(each.plies)))):
        return assumed(meant, _WEAKEST)
    usual = (layup for layup in map(parse_layup, product.layups) if abs(layup.thickness - thickness) <= 0.5)
    made = [layup for layup in usual if ply_count in (None, len(layup.plies)) and not layup_breaches(layup, product)]
    fitting = [layup for layup in made if name and fits(name, layup)]
    if name and name.is_a_makers and (product.id == GENERIC or not fitting):
        others = panels(catalogue)
        known = [layup for other in others if (layup := listed_as(name, other))]
        known = known or [layup for other in others for layup in meant_by(name, other)]
        if meant := weakest(layup for layup in known if not layup_breaches(layup, product)):
            return assumed(meant, _OF_OTHERS)
    even = (layup for layup in _even_layups(thickness, ply_count) if not layup_breaches(layup, product))
    return next((assumed(layup, _USUAL) for layup in chain(fitting, made, even)), None)


def _even_layups(thickness: float, ply_count: int | None) -> Iterator[Layup]:
    """Equal plies, then thinner cross plies; those nearest to a usual ply first."""
    counts = [ply_count] if ply_count else sorted(range(3, 26, 2), key=lambda n: abs(thickness / n - USUAL_PLY))
    for cross_share in (1.0, 0.5):
        for count in counts:
            across = count // 2
            cross = max(1.0, round(thickness / (across + 1 + across * cross_share) * cross_share, 1))
            along = max(1.0, round((thickness - across * cross) / (across + 1), 2))
            yield Layup(tuple(Ply(cross if index % 2 else along, index % 2 == 0) for index in range(count)))


def own_weight(inputs: Known, catalogue: Products, design: Design) -> float:
    """N/mm³ of a settled panel."""
    (product,) = panels(catalogue, [inputs[keys.product].value])
    return (product.weight_kn_m3 or design.timber_weight_kn_m3) * 1e-6
