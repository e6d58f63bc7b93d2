"""Which way the plies run, where a model gives only their thicknesses. They need not alternate."""

from collections.abc import Iterable, Sequence

from engine.model import Input, Layup, Ply, assumed, parse_layup, say
from engine.products.designations import Designation
from engine.products.layups import fits, inertia, listed_as
from engine.products.limits import as_made, layup_breaches
from engine.products.panel import PanelProduct

UNDIRECTED = say("layup.undirected", "its plies do not say which way they run, and its cover layers may be doubled")
"""The reason of a layup of which only the thicknesses are known."""
_ROUNDING = 1.0


def directed(
    sizes: Sequence[float], name: Designation | None, makers: Sequence[PanelProduct], others: Sequence[PanelProduct]
) -> Input[Layup] | None:
    """The plies with their cover layers as L, assumed unless they are made in one way only.

    `makers` are the products that it may be. `others` show how such plies are made where their tables do not.
    None for an even number of plies that no table or name explains.
    """
    own = _as_listed(sizes, _tables(makers)) if len(makers) == 1 else []
    # A brand with a bare thickness is what anyone would write, of whichever type.
    if own and name and (name.plies or name.variant) and (exact := listed_as(name, makers[0])):
        own = _as_listed(sizes, [exact]) or own
    if name and name.doubled and name.plies == len(sizes) >= 5:
        own = [layup for layup in own if fits(name, layup)] or [_doubled(sizes)]
    if own:
        return _one_of(own)
    if len(sizes) % 2 == 0:
        return None
    plain = Layup(tuple(Ply(size, index % 2 == 0) for index, size in enumerate(sizes)))
    is_named_plain = name is not None and name.across is not None and name.doubled is False
    if len(sizes) == 3 or is_named_plain or (len(sizes) == 5 and len(set(sizes)) == 1):
        return Input(plain, "model")
    known = _as_listed(sizes, _tables(others))
    is_paired = abs(sizes[0] - sizes[1]) < _ROUNDING and abs(sizes[-1] - sizes[-2]) < _ROUNDING
    ways = known or ([plain, _doubled(sizes)] if is_paired else [plain])
    made = [way for way in ways if way == plain or not makers or not all(layup_breaches(way, p) for p in makers)]
    if made in ([], [plain]):
        return Input(plain, "model")
    return assumed(min(made, key=inertia), UNDIRECTED)


def _one_of(layups: list[Layup]) -> Input[Layup]:
    return Input(layups[0], "model") if len(layups) == 1 else assumed(min(layups, key=inertia), UNDIRECTED)


def _tables(products: Iterable[PanelProduct]) -> list[Layup]:
    return [parse_layup(text) for product in products for text in product.designations.values()]


def _as_listed(sizes: Sequence[float], layups: Iterable[Layup]) -> list[Layup]:
    """The plies, in each of the ways in which these layups have them."""
    alike = (
        as_made(layup).plies
        for layup in layups
        if len(layup.plies) == len(sizes)
        and all(abs(ply.thickness - size) < _ROUNDING for ply, size in zip(layup.plies, sizes, strict=True))
    )
    return list(dict.fromkeys(Layup(tuple(map(Ply, sizes, (ply.along for ply in plies)))) for plies in alike))


def _doubled(sizes: Sequence[float]) -> Layup:
    """Two plies to each cover layer, and alternating from there to the middle."""
    depths = (min(index, len(sizes) - 1 - index) for index in range(len(sizes)))
    return Layup(tuple(map(Ply, sizes, (depth == 0 or depth % 2 == 1 for depth in depths))))
