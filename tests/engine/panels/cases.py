"""Running the panel checks on stated inputs."""

from functools import cache

from engine.checks.slab.check import check_slab
from engine.checks.wall.check import check_wall
from engine.model.inputs import Input, Inputs
from engine.model.keys import KEYS, StatedPointLoad
from mappings.annex import read_design
from mappings.catalogue import Catalogue

GROSS, SYSTEM, DQ = "binderholz-bbs-gross", "binderholz-bbs-system", "binderholz-bbs-gross-dq"
HMS, MERKLE = "hms-element", "merkle-xlam"
PRODUCTS = (GROSS, SYSTEM, DQ, HMS, MERKLE)
CATALOGUE = Catalogue()

SLAB = {
    "layup": "40-20-40-20-40",
    "span_mm": 4500,
    "use": "floor",
    "category": "A",
    "permanent_kn_m2": 1.5,
    "imposed_kn_m2": 2.0,
}
WALL = {
    "layup": "30-30-30",
    "height_mm": 2900,
    "length_mm": 4000,
    "cover_direction": "vertical",
    "axial_permanent_kn_m": 60,
    "axial_imposed_kn_m": 25,
    "wind_kn_m2": 0.0,
}


class Result(dict):
    """The checks by id, with the ledger and the system."""


@cache
def design(**overrides):
    return read_design(overrides)


def _run(check, usual, product, system, factors, stated):
    values = {key: value for key, value in {**usual, **stated}.items() if value is not None}
    if "point_loads" in values:
        values["point_loads"] = tuple(StatedPointLoad(*point) for point in values["point_loads"])
    inputs = Inputs({KEYS[key]: v if isinstance(v, Input) else Input(v, "rule") for key, v in values.items()})
    made = CATALOGUE[product] if isinstance(product, str) else product
    checks, checked = check(inputs, made, factors or design(), system)
    result = Result({each.id: each for each in checks})
    result.used, result.notes, result.system = inputs.used, " ".join(inputs.notes), checked
    return result


def slab(product=GROSS, system=None, factors=None, **stated):
    """A usual floor, with `stated` in place of its inputs; None leaves one out."""
    return _run(check_slab, SLAB, product, system, factors, stated)


def wall(product=GROSS, system=None, factors=None, **stated):
    return _run(check_wall, WALL, product, system, factors, stated)


def step(check, symbol):
    """The value of the last line of working for a symbol."""
    return [line.value for line in check.working if line.symbol == symbol][-1]
