"""The layup that a designation stands for. One designation means different layups for different makers."""

from collections.abc import Iterable
from itertools import accumulate

from engine.model import Layup, parse_layup
from engine.products.designations import Designation, parse_designation
from engine.products.limits import as_made, covers_along
from engine.products.panel import PanelProduct


def listed_as(name: Designation, product: PanelProduct) -> Layup | None:
    """The layup of this very designation, with its cover layers as L."""
    found = [layup for own, layup in _listed(product, name) if name.spells(own)]
    return as_made(found[0]) if len(found) == 1 else None


def meant_by(name: Designation, product: PanelProduct) -> list[Layup]:
    """The layups that it may mean, with their cover layers as L. Those that lie as it says shut out the others."""
    if exact := listed_as(name, product):
        return [exact]
    fitting = [layup for own, layup in _listed(product, name) if fits(name, layup) and name.variant in (0, own.variant)]
    return list(map(as_made, [layup for layup in fitting if covers_along(layup) != bool(name.across)] or fitting))


def fits(name: Designation, layup: Layup) -> bool:
    """Whether the layup has the plies that the name counts."""
    is_doubled = len(layup.plies) > 2 and layup.plies[0].along == layup.plies[1].along
    return name.plies in (None, len(layup.plies)) and name.doubled in (None, is_doubled)


def weakest(layups: Iterable[Layup]) -> Layup | None:
    """In bending along its L plies."""
    return min(layups, key=inertia, default=None)


def inertia(layup: Layup) -> float:
    """Of its L plies, about its middle, per unit width."""
    faces = accumulate((ply.thickness for ply in layup.plies), initial=-layup.thickness / 2)
    return sum((near + t) ** 3 - near**3 for near, (t, along) in zip(faces, layup.plies, strict=False) if along) / 3


def designation_of(layup: str, product: PanelProduct) -> str:
    """The maker's name for a layup, or an empty string."""
    return next((name for name, own in product.designations.items() if own == layup), "")


def _listed(product: PanelProduct, name: Designation) -> list[tuple[Designation, Layup]]:
    """The product's designations of this thickness."""
    digits = f"{name.thickness:g}"
    named = ((parse_designation(text), layup) for text, layup in product.designations.items() if digits in text)
    return [(own, parse_layup(layup)) for own, layup in named if own and own.thickness == name.thickness]
