"""A connector between its two members: what all checks of a connection share."""

import math
from typing import NamedTuple, Self

from engine.checks.connection.materials import Stock, read_stock
from engine.loads import JoistEnd
from engine.model import Design, Duration, Input, Inputs, keys, say
from engine.products.connector import ConnectorProduct, Material


class Assembly(NamedTuple):
    product: ConnectorProduct
    design: Design
    system: JoistEnd | None
    on_column: bool
    two_sided: bool

    @classmethod
    def of(cls, inputs: Inputs, product: ConnectorProduct, design: Design, system: JoistEnd | None) -> Self:
        if system is None:
            on_column, facing = bool(inputs.get(keys.on_column)), False
        else:
            on_column, facing = system.on_column, system.opposite is not None
        facing |= inputs.peek(keys.fz_opposite_d_kn) is not None
        two_sided = inputs.get(keys.two_sided, Input(facing, "geometry" if system else "product"))
        if not two_sided and inputs.peek(keys.fz_opposite_d_kn):
            text = "fz_opposite_d_kn is not used, since two_sided is false: remove one of them."
            inputs.doubt(say("connection.opposite_unused", text))
        return cls(product, design, system, on_column, two_sided)

    def cite(self, clause: str) -> str:
        return f"{self.product.eta.number}, {clause}"

    def members(self, inputs: Inputs) -> tuple[Stock, Stock]:
        carrier = read_stock(inputs, self.product, "column" if self.on_column else "header")
        return read_stock(inputs, self.product, "joist"), carrier

    def k_mod(self, duration: Duration, *materials: Material | None) -> float:
        """The lowest of solid timber's and these materials'."""
        tables = (m.k_mod[min(self.design.service_class, 2) - 1] for m in materials if m and m.k_mod)
        return min(table.get(duration, math.inf) for table in (self.design.k_mod, *tables))

    def room(self, joist_depth: float, header_depth: float) -> tuple[float, float]:
        """Between which depths below the joist's top the connector may lie, with the tops `drop` apart."""
        drop, cover = self.system.drop if self.system else 0.0, self.product.installation.end_cover_mm
        return max(cover, -drop), min(joist_depth - cover, math.inf if self.on_column else header_depth - drop)

    def seat(self, joist_depth: float, header_depth: float) -> float:
        """The depth of the connector's top below the joist's: centred, or as near that as the header allows."""
        length = self.product.size.length_mm
        centred = max(joist_depth - length, 0.0) / 2
        top, bottom = self.room(joist_depth, header_depth)
        return min(max(centred, top), bottom - length) if bottom - top >= length else centred
