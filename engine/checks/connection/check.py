"""All checks of one joist end on its connector."""

from __future__ import annotations

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.capacity import check_connector, check_uplift
from engine.checks.connection.scope import check_scope
from engine.checks.connection.splitting import check_splitting
from engine.loads.systems import JoistEnd
from engine.model.design import Design
from engine.model.inputs import Inputs
from engine.products.connector import ConnectorProduct
from engine.results.assessment import Checked


def check_connection(inputs: Inputs, product: ConnectorProduct, design: Design, system: JoistEnd | None) -> Checked:
    """Without a system, the forces are the stated ones."""
    assembly = Assembly.of(inputs, product, design, system)
    if assembly.on_column:
        inputs.note("Columns are not checked.")
    checks = (check_scope, check_connector, check_uplift, check_splitting)
    return tuple(check(inputs, assembly) for check in checks), system
