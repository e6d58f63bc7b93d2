"""The least spacings and distances: the product's, and else those of solid timber."""

from __future__ import annotations

from typing import NamedTuple, get_args

from engine.checks.fastener.angles import cos, sin
from engine.checks.fastener.connectors import END_GRAIN_DOUBT, END_GRAIN_RULE, has_cast_teeth
from engine.checks.fastener.group import CONNECTORS, EC5, Group, density, force_angle, predrilled, thickness
from engine.model.inputs import Inputs, Missing
from engine.products.fasteners import Gap
from engine.results.sheet import Sheet
from engine.results.working import formula

GAPS: tuple[Gap, ...] = get_args(Gap)
SYMBOLS = dict(zip(GAPS, ("a_1", "a_2", "a_3_t", "a_3_c", "a_4_t", "a_4_c"), strict=True))


class Least(NamedTuple):
    """max((d + cos · cos α + sin · sin α) diameters, `least` diameters, `mm`)."""

    d: float = 0
    cos: float = 0
    sin: float = 0
    least: float = 0
    mm: float = 0


class Table(NamedTuple):
    """A row of distances, in the order of `GAPS`."""

    clause: str
    row: tuple[Least, ...]


_EDGES = Least(2, sin=2, least=3), Least(3)
_CONNECTOR_EDGES = Least(0.6, sin=0.2), Least(0.6)
_RINGS = Least(1.2, cos=0.8), Least(1.2), Least(2), Least(0.4, sin=1.6, least=1.2), *_CONNECTOR_EDGES
_TEETH = Least(1.2, cos=0.3), Least(1.2), Least(1.5), Least(0.9, sin=0.6, least=1.2), *_CONNECTOR_EDGES
BOLTS = Table(f"{EC5}, Table 8.4", (Least(4, cos=1), Least(4), Least(7, mm=80), Least(1, sin=6, least=4), *_EDGES))
PULLED_SCREWS = Table(f"{EC5}, Table 8.6", tuple(map(Least, (7, 5, 10, 10, 4, 4))))
PULLED_SCREWS_THICKNESS_D = 12
RINGS_IN_END_GRAIN = ((65, 80, 55), (80, 95, 65), (95, 110, 75), (126, 145, 100))
"""Up to a diameter: the spacing and the edge distance, in mm."""


@formula("a", "mm")
def diameters(k: float, d: float) -> float:
    return k * d


@formula("a", "mm")
def by_cosine(k: float, k_cos: float, alpha: float, d: float) -> float:
    return (k + k_cos * cos(alpha)) * d


@formula("a", "mm")
def by_angle(k: float, k_cos: float, k_sin: float, alpha: float, d: float) -> float:
    return (k + k_cos * cos(alpha) + k_sin * sin(alpha)) * d


@formula("a", "mm")
def by_sine(k: float, k_sin: float, alpha: float, d: float) -> float:
    return (k + k_sin * sin(alpha)) * d


def least_distances(sheet: Sheet, group: Group) -> dict[Gap, float]:
    own, clause = group.rule.spacing, group.cite(group.rule.spacing_clause)
    tables = _solid_timber(sheet.inputs, group) if len(own) < len(GAPS) else []
    if not own:
        sheet.clause = "; ".join(table.clause for table in tables)
    least = {}
    for column, gap in enumerate(GAPS):
        if rule := own.get(gap):
            options = [(clause, Least(rule.d, rule.cos, rule.sin, rule.least))]
        else:
            options = [(table.clause, table.row[column]) for table in tables]
        least[gap] = max(_work(sheet, SYMBOLS[gap], group.d, *option) for option in options)
    return least


def _work(sheet: Sheet, name: str, d: float, clause: str, rule: Least) -> float:
    alpha = force_angle(sheet.inputs) if rule.cos or rule.sin else 0
    if rule.cos and rule.sin:
        value = sheet.calc(by_angle, rule.d, rule.cos, rule.sin, alpha, d, name=name, clause=clause)
    elif rule.cos or rule.sin:
        law = by_cosine if rule.cos else by_sine
        value = sheet.calc(law, rule.d, rule.cos or rule.sin, alpha, d, name=name, clause=clause)
    else:
        value = sheet.calc(diameters, rule.d, d, name=name, clause=clause) if rule.d else 0
    if (floor := max(rule.least * d, rule.mm)) > value:
        value = sheet.take(name, floor, "mm", "the least at any angle", clause)
    return round(value, 6)


def _solid_timber(inputs: Inputs, group: Group) -> list[Table]:
    if group.kind in CONNECTORS:
        return [_connectors(inputs, group)]
    across = _nails(inputs, group) if group.follows_nails else _dowels(group) if group.kind == "dowel" else BOLTS
    if group.kind != "screw" or not group.axial_force:
        return [across]
    if (panel := thickness(inputs)) is None or panel < PULLED_SCREWS_THICKNESS_D * group.d:
        inputs.doubt(f"{PULLED_SCREWS.clause} holds for timber of at least 12 d: verify that, or use the screw's ETA.")
    return [across, PULLED_SCREWS] if group.lateral_force else [PULLED_SCREWS]


def _nails(inputs: Inputs, group: Group) -> Table:
    thin = group.d < 5
    if predrilled(inputs, group):
        a1, a2, end, edge = Least(4, cos=1), Least(3, sin=1), 7, Least(3, sin=2 if thin else 4)
    elif density(inputs, group) <= 420:
        a1, a2, end, edge = Least(5, cos=5 if thin else 7), Least(5), 10, Least(5, sin=2 if thin else 5)
    else:
        a1, a2, end, edge = Least(7, cos=8), Least(7), 15, Least(7, sin=2 if thin else 5)
    clause, side = f"{EC5}, Table 8.2", inputs.peek("side")
    if side and side.value == "steel":
        a1, a2 = (Least(*(0.7 * term for term in gap)) for gap in (a1, a2))
        clause += " and 8.3.1.4"
    return Table(clause, (a1, a2, Least(end, cos=5), Least(end), edge, Least(edge.d)))


def _dowels(group: Group) -> Table:
    loaded = max(7, 80 / group.d)
    unloaded = Least(sin=loaded, least=3.5, mm=40)
    return Table(f"{EC5}, Table 8.5", (Least(3, cos=2), Least(3), Least(7, mm=80), unloaded, *_EDGES))


def _connectors(inputs: Inputs, group: Group) -> Table:
    if group.rule.lateral and group.rule.lateral.connector == "end_grain":
        inputs.doubt(END_GRAIN_DOUBT)
        for diameter, spacing, edge in RINGS_IN_END_GRAIN:
            if group.d <= diameter:
                return Table(END_GRAIN_RULE, (Least(mm=spacing),) * 2 + (Least(mm=edge),) * 4)
        raise Missing(f"{END_GRAIN_RULE} ends at rings of {RINGS_IN_END_GRAIN[-1][0]} mm")
    if group.kind != "toothed_plate":
        return Table(f"{EC5}, Table 8.7", _RINGS)
    number, row = ("8.9", _RINGS) if has_cast_teeth(inputs) else ("8.8", _TEETH)
    loaded_end = row[2]._replace(mm=max(80, 7 * (inputs.get("bolt_diameter_mm") or 0)))
    return Table(f"{EC5}, Table {number}", (*row[:2], loaded_end, *row[3:]))
