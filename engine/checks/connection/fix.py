"""Fixes for connections and beams: a larger connector, and the member sizes that are needed."""

from __future__ import annotations

from collections.abc import Mapping

from engine.products.panel import PanelProduct
from engine.products.product import Product
from engine.results.assessment import Suggestion
from engine.sizing.sections import least_sizes
from engine.sizing.trial import Changes, Trial

_ROOM = {"joist_width_mm": 200, "header_width_mm": 240, "joist_depth_mm": 400, "header_depth_mm": 400}
"""How far each size may grow."""
_DENSER = "GL28h"


def connectors(catalogue: Mapping[str, Product]) -> list[Product]:
    """The connectors, from the smallest."""
    found = (product for product in catalogue.values() if not isinstance(product, PanelProduct))
    return sorted(found, key=lambda product: (product.rank, product.id))


def fix_connection(trial: Trial) -> Suggestion | None:
    sizes = connectors(trial.solver.catalogue)
    for connector in sizes:
        if trial.holds({"product": connector.id}):
            return trial.suggestion(connector.name, {"product": connector.id})
    # The present connector first, so that a misfit is mended by the members alone.
    sizes.sort(key=lambda connector: connector.id != trial.value("product"))
    denser = ({"header_class": _DENSER}, {"joist_class": _DENSER, "header_class": _DENSER})
    for others in ({}, {"screw_length_mm": 80}, *denser):
        for connector in sizes:
            changes = least_sizes(trial, {"product": connector.id, **others}, _ROOM)
            if changes is not None:
                return trial.suggestion(f"{connector.name} with {_in_words(changes)}", changes)
    return None


def fix_both_ends(trial: Trial, fix: Suggestion, other: Trial) -> Suggestion:
    """A rule reaches both ends of a joist, so one end's fix must not be the undoing of the other."""
    if other.holds(fix.inputs):
        return fix
    for connector in connectors(trial.solver.catalogue):
        changes = {"product": connector.id}
        if trial.holds(changes) and other.holds(changes):
            return trial.suggestion(connector.name, changes, "It is the smallest that holds at both ends of the joist.")
    return fix._replace(text=f"{fix.text} A rule reaches both ends of the joist, and the other would not hold so.")


def _in_words(changes: Changes) -> str:
    parts = [
        f"a {key.removesuffix('_mm').replace('_', ' ')} of {f'{value:g} mm' if key.endswith('_mm') else value}"
        for key, value in changes.items()
        if key != "product"
    ]
    return " and ".join(filter(None, (", ".join(parts[:-1]), *parts[-1:])))
