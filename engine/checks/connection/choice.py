"""The connector of a connection that names none, or only a family. The tables are read before any case is solved."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf, sqrt
from typing import NamedTuple
from weakref import WeakKeyDictionary

from engine.checks.case import Case
from engine.checks.connection.fitting import fitting_of, is_described
from engine.checks.connection.resistances import NO_VALUE, cell_of
from engine.checks.solver import Solver
from engine.loads import JoistEnd
from engine.model import Key, Known, assumed, keys, say, value_of
from engine.products.connector import Connector, ConnectorProduct
from engine.products.connector_table import TableConnector, capacity_with, most_downward, tabulated
from engine.products.product import Product
from engine.results import Assessment, Check

_SLACK = 0.05
_CONNECTORS: WeakKeyDictionary[Solver, list[Connector]] = WeakKeyDictionary()
_UNNAMED = say("connector.unnamed", "no connector is named")
_STRONGER = say("connector.stronger_fasteners", "no fasteners are named, and the weakest would not hold")


class Demand(NamedTuple):
    """What any connector of one joint has to do."""

    down: float
    """The characteristic resistance in kN."""
    up: float
    others: tuple[Key[float], ...]
    """The other directions for which it needs a value."""
    on_column: bool

    @classmethod
    def of(cls, case: Case, result: Assessment) -> "Demand":
        """From the result with any connector. What is stated to hold the joist down spares the connector."""
        known, values = dict(case.inputs), {name: value for c in result.checks for name, value in c.values.items()}
        lifts = values.get("fz_min_kn", 0) < 0 and keys.uplift_rk_kn not in known
        forces = {keys.fx_rk_kn: keys.fx_d_kn, keys.fy_rk_kn: keys.fy_d_kn}
        others = tuple(key for key, force in forces.items() if value_of(known, force) and key not in known)
        on_column = _is_on_a_column(case)
        return cls(values.get("fz_rk_needed_kn", 0), values.get("uplift_rk_needed_kn", 0) * lifts, others, on_column)

    def may_be_met_by(self, product: Connector, fasteners: str = "") -> bool:
        """Without `fasteners`, by the weakest of them. Only the checks tell whether it is met."""
        if isinstance(product, ConnectorProduct):
            gain = sqrt(product.density.greatest_kg_m3 / product.density.reference_kg_m3)
            return not self.up and product.capacity.b_z_kn * gain >= self.down
        assert isinstance(product, TableConnector)
        least = {keys.fz_rk_kn: self.down, **dict.fromkeys(self.others, 0.0)}
        least |= {keys.uplift_rk_kn: self.up} if self.up else {}
        return all(
            (capacity_with(cell_of(product, key, self.on_column), choice) or -1) >= force
            for choice in product.choices(fasteners)
            for key, force in least.items()
        )


def _is_on_a_column(case: Case) -> bool:
    if isinstance(case.system, JoistEnd):
        return case.system.on_column
    return bool(value_of(dict(case.inputs), keys.on_column))


def connectors(solver: Solver) -> list[Connector]:
    """Each size, in the order in which they are tried."""
    if solver not in _CONNECTORS:
        products = solver.catalogue
        families = sorted((p for p in products.values() if isinstance(p, Connector)), key=lambda p: (p.rank, p.id))
        _CONNECTORS[solver] = list({size.id: size for each in families for size in sizes_of(each, products)}.values())
    return _CONNECTORS[solver]


def sizes_of(family: Product, catalogue: Mapping[str, Product]) -> list[Connector]:
    """A user's file for one size takes the place of that row."""
    sizes = (catalogue[size.id] for size in family.sized()) if isinstance(family, Connector) else ()
    return [size for size in sizes if isinstance(size, Connector)]


def with_a_connector(solver: Solver, case: Case) -> Case:
    """With a size and, if the weakest would not hold, fasteners: the first that work, else those that come nearest."""
    known = dict(case.inputs)
    named = known.get(keys.product)
    if is_described(known):
        inputs = tuple(each for each in case.inputs if each[0] not in (keys.product, keys.maker))
        text = "It is not checked as {product}: fz_rk_kn and connector_arm_mm describe another connector."
        notes = [say("connection.not_the_product", text, product=named.value)] if named and not named.is_assumed else []
        return case._replace(inputs=inputs, notes=(*case.notes, *notes))
    if named and isinstance(solver.catalogue[named.value], ConnectorProduct):
        return case
    sizes = sizes_of(solver.catalogue[named.value], solver.catalogue) if named else connectors(solver)

    def having(size: Connector, fasteners: str = "") -> Case:
        product = named._replace(value=size.id) if named else assumed(size.id, _UNNAMED)
        chosen: Known = {keys.connector_fasteners: assumed(fasteners, _STRONGER)} if fasteners else {}
        return case.with_inputs({keys.product: product, **chosen})

    fitting = [size for size in sizes if fits(size, known)]
    if resistance := value_of(known, keys.fz_rk_kn):  # It is that of a size whose table gives as much.
        strong = [size for size in fitting if tabulated(size, _is_on_a_column(case)) >= resistance]
        tried = list(map(having, strong or fitting[-1:] or sizes[:1]))
        return next((each for each in tried if works(solver.solve_as_usual(each))), tried[0])
    first = having((fitting or sizes)[0])
    if works(result := solver.solve_as_usual(first)):
        return first
    demand = Demand.of(case, result)
    tried = [having(size, fasteners) for size, fasteners in candidates(fitting, demand, known)]
    if working := next((each for each in tried if works(solver.solve_as_usual(each))), None):
        return working
    if tried:  # They are strong enough by the tables, so the members may be at fault.
        return min(tried, key=lambda each: _shortfall(solver.solve_as_usual(each)))
    return having(max(fitting, key=lambda size: most_downward(size, demand.on_column))) if fitting else first


def candidates(sizes: Sequence[Connector], demand: Demand, known: Known) -> Iterator[tuple[Connector, str]]:
    """Those that may carry the forces: first with any fasteners, and then with stronger ones."""
    stated = value_of(known, keys.connector_fasteners) or ""
    weak = []
    for size in sizes:
        if isinstance(size, TableConnector) and not size.choices(stated):
            continue
        if demand.may_be_met_by(size, stated):
            yield size, ""
        weak += [size] if isinstance(size, TableConnector) and not stated and size.choices()[1:] else []
    for size in weak:
        cell = cell_of(size, keys.fz_rk_kn, demand.on_column)
        choices = sorted(size.choices(), key=lambda choice: capacity_with(cell, choice) or 0)
        yield from ((size, choice) for choice in choices if demand.may_be_met_by(size, choice))


def fits(product: Connector, known: Known) -> bool:
    """Whether the joist may take it. A size that is not known rules nothing out."""
    width, depth = value_of(known, keys.joist_width_mm), value_of(known, keys.joist_depth_mm)
    fitting, (least, most), share = fitting_of(product, known), joist_widths(product), 0.0
    if isinstance(product, TableConnector):
        share = product.installation.least_share or 0.0
    if width and not least - _SLACK <= width <= most + _SLACK:
        return False
    return not depth or share * depth - _SLACK <= fitting.length <= depth - 2 * fitting.end_cover + _SLACK


def joist_widths(product: Connector) -> tuple[float, float]:
    if isinstance(product, TableConnector):
        return product.row.least_joist_width_mm, product.row.greatest_joist_width_mm or inf
    assert isinstance(product, ConnectorProduct)
    return product.size.width_mm + 2 * product.installation.side_cover_mm, inf


def works(result: Assessment) -> bool:
    return not result.fails and not any(map(lacks_a_value, result.checks))


def lacks_a_value(check: Check) -> bool:
    return check.message is not None and check.message.code in NO_VALUE


def _shortfall(result: Assessment) -> tuple[bool, bool, float]:
    """Sorts first a connector that fits the members and carries its forces, then the one that is least used."""
    misfit = result.fails_in("scope")
    is_weak = result.fails_in("connector") or result.fails_in("uplift") or any(map(lacks_a_value, result.checks))
    return misfit, is_weak, 0 if misfit else round(result.highest or 0, 6)
