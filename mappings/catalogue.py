"""The catalogue: our product files, and those in a user's folder."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from engine.errors import InputError
from engine.products.product import Product
from mappings.datafiles import folded, overlaid, read_toml, unknown
from mappings.tables import tidied, validated

SHIPPED = Path(__file__).with_name("products")


class Catalogue(Mapping[str, Product]):
    """Products by id, which is the name of their file. Ours are read when first asked for, and yield to the user's."""

    def __init__(self, user_folder: Path | None = None) -> None:
        self._files = dict(_shipped_files())
        self._products: dict[str, Product] = {}
        self.second_hand = {name for name, path in self._files.items() if path.parent != SHIPPED}
        if user_folder is None:
            return
        if not user_folder.is_dir():
            raise InputError(f"{user_folder}: the folder of product files does not exist")
        for product_id, path in _product_files(user_folder).items():
            ours = next((name for name in _shipped_files() if folded(name) == folded(product_id)), None)
            if ours and ours != product_id:
                self._files.pop(ours, None)
            self._files[product_id] = path
            self.second_hand.discard(product_id)
            self._products[product_id] = _read_product(product_id, path, is_own=True)

    def __getitem__(self, product_id: str) -> Product:
        if product_id not in self._products and product_id in self._files:
            self._products[product_id] = _read_product(product_id, self._files[product_id], is_own=False)
        elif product_id not in self._products:
            self._products[product_id] = self._sizes_like(product_id)[product_id]
        return self._products[product_id]

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)

    def spell(self, name: str) -> str:
        """The id that a user means by `name`."""
        is_a_file = any(folded(product_id) == folded(name) for product_id in self._files)
        known = self._files if is_a_file else [*self._files, *self._sizes_like(name)]
        for product_id in known:
            if folded(product_id) == folded(name):
                return product_id
        raise InputError(unknown("product", name, known))

    def _sizes_like(self, name: str) -> dict[str, Product]:
        """The sizes of each family whose id begins this name. They are found by their ids, and are not listed."""
        families = (self[family] for family in self._files if folded(name).startswith(folded(family)))
        return {size.id: size for family in families for size in family.sized()}


@cache
def _shipped_files() -> dict[str, Path]:
    """Its subfolders hold the second-hand products, and the parts that products include."""
    folders = (SHIPPED, *sorted(path for path in SHIPPED.iterdir() if path.is_dir() and path.name != "parts"))
    return {product_id: path for folder in folders for product_id, path in _product_files(folder).items()}


def _product_files(folder: Path) -> dict[str, Path]:
    return {path.stem.lower(): path for path in sorted(folder.iterdir()) if path.suffix.lower() == ".toml"}


def _read_product(product_id: str, path: Path, *, is_own: bool) -> Product:
    table = read_toml(path)
    includes = _pop(table, "include", [])
    if not isinstance(includes, list):
        raise InputError(f'{path}: include must be a list of names, as ["bbs"]')
    files = [_part(str(name), path) for name in includes]
    tables = [*(dict(_our_part(file)) if SHIPPED in file.parents else read_toml(file) for file in files), table]
    kinds = [folded(str(kind)) for part in tables if (kind := _pop(part, "kind", None))]
    methods = [folded(str(value)) for part in tables for key, value in part.items() if folded(key) == "method"]
    model = _model(kinds[-1] if kinds else "panel", methods[-1] if methods else "constants", path)
    merged: dict[str, Any] = {"id": product_id}
    for file, part in zip([*files, path], tables, strict=True):
        sources = merged.get("second_hand")
        merged = overlaid(merged, tidied(part, model, str(file)))
        if sources and not merged["second_hand"]:  # An included value stays second-hand, whoever includes it.
            merged["second_hand"] = sources
    if folded(str(merged["id"])) != folded(product_id):
        raise InputError(f'{path}: id is "{merged["id"]}", so name the file {merged["id"]}.toml')
    return validated(model, {**merged, "id": product_id, "is_own": is_own}, str(path))


@cache
def _our_part(path: Path) -> Mapping[str, Any]:
    return read_toml(path)


def _pop(table: dict[str, Any], name: str, default: Any) -> Any:
    return table.pop(next((key for key in table if folded(key) == name), name), default)


def _part(name: str, including: Path) -> Path:
    """A file of values that several products share: the user's, else ours."""
    folders = [folder for folder in (SHIPPED / "parts", including.parent / "parts") if folder.is_dir()]
    parts = {part: path for folder in folders for part, path in _product_files(folder).items()}
    if name.lower() not in parts:
        raise InputError(f"{including}: {unknown('include', name, parts)}")
    return parts[name.lower()]


def _model(kind: str, method: str, path: Path) -> type[Product]:
    if kind == "panel":
        from engine.products.panel import PanelProduct

        return PanelProduct
    if kind == "connector":
        from engine.products.connector import ConnectorProduct
        from engine.products.connector_table import TableConnector

        models: dict[str, type[Product]] = {"constants": ConnectorProduct, "table": TableConnector}
        if method not in models:
            raise InputError(f"{path}: {unknown('method', method, models)}")
        return models[method]
    raise InputError(f"{path}: {unknown('kind', kind, ('panel', 'connector'))}")
