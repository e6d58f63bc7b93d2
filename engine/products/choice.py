"""Choosing a product and a layup for a panel that names neither, in the open."""

from collections.abc import Iterator, Mapping, Sequence

from engine.model import Design, Input, Known, Layup, Ply, assumed, keys, parse_layup, say
from engine.products.limits import layup_breaches
from engine.products.panel import PanelProduct
from engine.products.product import Product

Products = Mapping[str, Product]
USUAL_PLY = 32.0
_NO_FORMAT = say("product.no_format", "the model names its maker but not its format")
_NO_MAKER = say("product.no_maker", "no maker is named")


def panels(catalogue: Products, among: Sequence[str] = ()) -> list[PanelProduct]:
    """The CLT products, in the order in which they are tried."""
    products = (catalogue[product] for product in among or catalogue)
    return sorted((p for p in products if isinstance(p, PanelProduct)), key=lambda p: (p.rank, p.id))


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
    catalogue, stays only while the user names no product: the one chosen then is merely the nearest.
    """
    settled = dict(inputs)
    if keys.product in settled:
        settled.pop(keys.maker, None)
    elif (design.default_product and keys.maker not in settled and not among) or design.default_product in among:
        settled[keys.product] = Input(design.default_product, "project")
    candidates = panels(catalogue, (settled[keys.product].value,) if keys.product in settled else among)
    layup, thickness = settled.get(keys.layup), settled.get(keys.thickness_mm)
    product = candidates[0]
    if layup:
        plies = parse_layup(layup.value)
        product = next((p for p in candidates if not layup_breaches(plies, p)), product)
        if thickness is None or abs(thickness.value - plies.thickness) > 0.05:
            settled[keys.thickness_mm] = layup._replace(value=round(plies.thickness, 1))
    elif thickness:
        made = ((p, plies) for p in candidates for plies in _layups(p, thickness.value, ply_count))
        product, plies = next(made, (product, next(_even_layups(thickness.value, ply_count))))
        settled[keys.layup] = assumed(str(plies), say("layup.usual", "the usual one for its thickness"))
    settled.setdefault(keys.product, assumed(product.id, _NO_FORMAT if among else _NO_MAKER))
    return settled


def _layups(product: PanelProduct, thickness: float, ply_count: int | None) -> Iterator[Layup]:
    """Layups of this thickness that the product can make: the usual ones, then even ones."""
    usual = [layup for layup in map(parse_layup, product.usual_layups) if abs(layup.thickness - thickness) <= 0.5]
    for layup in (*usual, *_even_layups(thickness, ply_count)):
        if ply_count in (None, len(layup.plies)) and not layup_breaches(layup, product):
            yield layup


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
    declared = None if keys.maker in inputs else panels(catalogue, [inputs[keys.product].value])[0].weight_kn_m3
    return (declared or design.timber_weight_kn_m3) * 1e-6
