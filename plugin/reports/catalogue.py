"""The catalogue, as `products` shows it."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from typing import Any

import click

from engine.products.panel import PanelProduct
from engine.products.product import Product
from mappings.toml_text import value_text
from plugin.reports.letters import printable

_SHOWN_APART = ("id", "kind", "name", "maker", "eta", "second_hand", "declared", "rank")


def product_data(product: Product) -> dict[str, Any]:
    kind = "panel" if isinstance(product, PanelProduct) else "connector"
    data = product.model_dump(mode="json", exclude_none=True)
    return {"id": product.id, "kind": kind, **data, "eta": {"issued": None, **data["eta"]}}


def in_order(catalogue: Mapping[str, Product]) -> list[Product]:
    """Panels first, and each family of connectors followed by its sizes."""
    products = sorted(catalogue.values(), key=lambda p: (not isinstance(p, PanelProduct), p.rank, p.id))
    return [each for p in products for each in (p, *(size for size in p.sized() if size is not p))]


def show_catalogue(catalogue: Mapping[str, Product], product_id: str | None, *, as_json: bool) -> None:
    products = in_order(catalogue)
    if as_json:
        data = product_data(catalogue[product_id]) if product_id else list(map(product_data, products))
        click.echo(json.dumps(data, indent=1))
        return
    lines = _sheet(catalogue[product_id]) if product_id else _overview(products)
    click.echo("\n".join(printable(line).rstrip() for line in lines))


def _edition(product: Product) -> str:
    if product.second_hand:
        return f"second-hand values{f'; {product.eta.number} not read' if product.eta.number else ''}"
    return f"{product.eta}{f', valid until {product.eta.valid_until}' if product.eta.valid_until else ''}"


def _overview(products: list[Product]) -> Iterator[str]:
    rows = [("Id", "Product", "Assessment"), *((p.id, p.name, _edition(p)) for p in products)]
    id_width, name_width = (max(len(row[column]) for row in rows) for column in (0, 1))
    yield from (f"{product:<{id_width}}  {name:<{name_width}}  {eta}" for product, name, eta in rows)
    yield from ("", "timbercheck products ID shows a product's values, each with its clause.")
    if any(product.second_hand for product in products):
        yield "Results with second-hand values are provisional until you confirm them, or supply your own file."


def _sheet(product: Product) -> Iterator[str]:
    yield from (f"{product.name} ({product.id})", f"{product.maker}, {_edition(product)}", "")
    if product.second_hand:
        yield from (f"Its values are from {product.second_hand}. Each source is in brackets.", "")
    yield from _table({key: value for key, value in product_data(product).items() if key not in _SHOWN_APART}, "")
    if product.declared:
        yield from ("", "Used by no check" if product.second_hand else "Declared, and used by no check")
        yield from (f"  {entry.name}: {entry.value}  [{entry.clause}]" for entry in product.declared)


def _table(table: Mapping[str, Any], indent: str) -> Iterator[str]:
    origins = table.get("origins", {})
    for key, value in sorted(table.items(), key=lambda entry: isinstance(entry[1], dict)):
        if key == "origins":
            continue
        origin = f"  [{origins[key]}]" if key in origins else ""
        if isinstance(value, dict):
            clause = f"  [{value['clause']}]" if value.get("clause") else ""
            yield from (f"{indent}{key}{clause}",) if indent else ("", f"{key}{clause}")
            yield from _table({name: entry for name, entry in value.items() if name != "clause"}, f"{indent}  ")
        elif isinstance(value, list) and len(value_text(value)) > 100:
            yield f"{indent}{key}{origin}"
            yield from (f"{indent}  {entry if isinstance(entry, str) else value_text(entry)}" for entry in value)
        elif value not in ("", []):
            yield f"{indent}{key} = {value if isinstance(value, str) else value_text(value)}{origin}"
