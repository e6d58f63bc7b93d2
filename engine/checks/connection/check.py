"""All checks of one joist end on its connector."""

from functools import partial

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.capacity import check_connector, check_uplift
from engine.checks.connection.scope import check_scope
from engine.checks.connection.splitting import check_splitting
from engine.loads import JoistEnd
from engine.model import Design, Input, Inputs, keys, say
from engine.products.connector import ConnectorProduct
from engine.results import Checked, attempt


def check_connection(inputs: Inputs, product: ConnectorProduct, design: Design, system: JoistEnd | None) -> Checked:
    """Without a system, the forces are the stated ones."""
    on_column = system.on_column if system else bool(inputs.get(keys.on_column))
    opposite = inputs.peek(keys.fz_opposite_d_kn)
    facing = opposite is not None or (system is not None and system.opposite is not None)
    two_sided = inputs.get(keys.two_sided, Input(facing, "geometry" if system else "product"))
    if opposite and not two_sided:
        text = "fz_opposite_d_kn is not used, since two_sided is false: remove one of them."
        inputs.doubt(say("connection.opposite_unused", text))
    if on_column:
        inputs.note(say("connection.column_unchecked", "Columns are not checked."))
    assembly = Assembly(product, design, system, on_column, two_sided)
    checks = (
        ("scope", assembly.cite(f"{product.use.clause} and {product.installation.clause}"), check_scope),
        ("connector", assembly.cite("Annex B, (B.1) to (B.4)"), check_connector),
        ("uplift", assembly.cite("Annex B, (B.3a)"), check_uplift),
        ("splitting", "EN 1995-1-1, 8.1.4", check_splitting),
    )
    return tuple(attempt(name, inputs, clause, partial(work, assembly)) for name, clause, work in checks), system
