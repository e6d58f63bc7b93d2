"""Connector files."""

import re
from pathlib import Path

from pytest import approx

from engine.checks.connection.check import check_connection
from mappings.catalogue import Catalogue
from tests.engine.connections.ledgers import CATALOGUE, JOINT, design, ledger

MANUAL = Path(__file__).parents[3] / "docs" / "products" / "bb-balkenverbinder.md"


def test_the_sizes_rank_from_small_to_large():
    sizes = sorted((CATALOGUE[name] for name in CATALOGUE if name.startswith("bb-")), key=lambda p: p.rank)
    assert [product.size.length_mm for product in sizes] == [90, 125, 150, 190]


def test_the_manuals_connector_file_needs_no_code(tmp_path):
    example = re.findall(r"```toml\n(include.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)[0]
    (tmp_path / "example-220.toml").write_text(example, encoding="utf-8")
    inputs = ledger(JOINT | {"fz_d_kn": 5, "load_duration": "medium"})
    scope, connector, *_ = check_connection(inputs, Catalogue(tmp_path)["example-220"], design(), None)[0]
    assert connector.capacity == approx(21 * 0.8 / 1.3)
    assert "under the 250 mm required (ETA-00/0000" in scope.message
