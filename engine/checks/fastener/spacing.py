"""The `spacing` check: the distances provided against the least ones, of the product or else of solid timber."""

from collections.abc import Iterator
from typing import NamedTuple, get_args

from engine.checks.fastener.connectors import END_GRAIN_DOUBT, END_GRAIN_RULE, has_cast_teeth
from engine.checks.fastener.group import CONNECTORS, EC5, Group, cos, sin
from engine.model import Inputs, Message, Missing, assumed, keys, listed, say
from engine.products.fasteners import Distance
from engine.results import Check, Sheet, formula

DISTANCE_KEYS = keys.a1_mm, keys.a2_mm, keys.a3t_mm, keys.a3c_mm, keys.a4t_mm, keys.a4c_mm
DISTANCES: dict[Distance, keys.Key[float]] = dict(zip(get_args(Distance), DISTANCE_KEYS, strict=True))
SYMBOLS = dict(zip(DISTANCES, ("a_1", "a_2", "a_3_t", "a_3_c", "a_4_t", "a_4_c"), strict=True))
LEAST_ALLOWED = say("fastener.least_allowed", "the least distance allowed")


class Least(NamedTuple):
    """max((d + cos · cos α + sin · sin α) diameters, `least` diameters, `mm`)."""

    d: float = 0
    cos: float = 0
    sin: float = 0
    least: float = 0
    mm: float = 0


class Table(NamedTuple):
    """A row of distances, in the order of `DISTANCES`."""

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


def check_spacing(inputs: Inputs, group: Group) -> Check:
    """A distance that is not stated is assumed at its least, and named for the engineer to verify."""
    sheet = Sheet("spacing", inputs, group.cite(group.rule.spacing_clause))
    try:
        least = least_distances(sheet, group)
    except Missing as missing:
        return sheet.incomplete(missing.reason)
    breaches, to_verify = [], []
    for distance, limit in least.items():
        key = DISTANCES[distance]
        sheet.values[key] = limit
        provided = sheet.inputs.get(key)
        if provided is None and _exists(sheet.inputs, group, distance):
            sheet.inputs.record(key, assumed(limit, LEAST_ALLOWED))
            to_verify.append(say("fastener.at_least", "{key} ≥ {least}", key=key, least=float(limit)))
        elif provided is not None and provided < limit:
            text = "{a} = {value:g} mm is under the least {least} mm ({clause})"
            sizes = {"value": provided, "least": float(limit)}
            breaches.append(say("fastener.too_close", text, a=distance, clause=sheet.clause, **sizes))
    if group.face == "narrow":
        breaches += _too_thin(sheet.inputs, group, least, sheet.clause)
    check = sheet.yes_or_no(breaches)
    if breaches or not to_verify:
        return check
    text = "not stated, so verify on the drawings: {distances}"
    return check._replace(message=say("fastener.verify_distances", text, distances=listed(to_verify)))


def _exists(inputs: Inputs, group: Group, distance: Distance) -> bool:
    """A single fastener has no spacing, and a single row none between rows."""
    total, rows = group.count(inputs), inputs.get(keys.rows)
    if distance == "a1":
        return total > (rows or 1)
    return distance != "a2" or (rows or total) > 1


def _too_thin(inputs: Inputs, group: Group, least: dict[Distance, float], clause: str) -> Iterator[Message]:
    """The edges of a narrow face are the panel's two wide faces, so its thickness must hold the distances."""
    if (panel := group.thickness(inputs)) is None:
        return
    across = bool(group.lateral_force) and group.kind not in CONNECTORS and group.across_panel(inputs)
    spaces = (inputs.get(keys.rows) or 1) - 1
    needed = least["a4t" if across else "a4c"] + spaces * least["a2"] + least["a4c"]
    a2, a4t, a4c = (inputs.get(key) or 0 for key in (keys.a2_mm, keys.a4t_mm, keys.a4c_mm))
    if (taken := (a4t if across else a4c) + spaces * a2 + a4c) > panel + 0.5:
        text = "The stated distances across the face add up to {taken:g} mm, in a panel of {panel:g} mm."
        inputs.doubt(say("fastener.distances_too_wide", text, taken=taken, panel=panel))
    if panel < needed:
        text = "the panel of {panel:g} mm is under the {needed} mm that the distances across it need ({clause})"
        yield say("fastener.face_too_narrow", text, panel=panel, needed=float(needed), clause=clause)
    elif across and (h_e := inputs.get(keys.h_e_mm)):
        left: dict[Distance, float] = {"a4t": h_e - spaces * least["a2"], "a4c": panel - h_e}
        for edge, value in left.items():
            if round(value, 6) < least[edge]:
                text = "h_e = {h_e:g} mm leaves {a} = {value:g} mm, under the least {least} mm ({clause})"
                yield say("fastener.edge", text, h_e=h_e, a=edge, value=value, least=float(least[edge]), clause=clause)


def least_distances(sheet: Sheet, group: Group) -> dict[Distance, float]:
    own, clause = group.rule.spacing, group.cite(group.rule.spacing_clause)
    tables = _solid_timber(sheet.inputs, group) if len(own) < len(DISTANCES) else []
    if not own:
        sheet.clause = "; ".join(table.clause for table in tables)
    least = {}
    for column, distance in enumerate(DISTANCES):
        if rule := own.get(distance):
            options = [(clause, Least(rule.d, rule.cos, rule.sin, rule.least))]
        else:
            options = [(table.clause, table.row[column]) for table in tables]
        least[distance] = max(_work(sheet, group, SYMBOLS[distance], *option) for option in options)
    return least


def _work(sheet: Sheet, group: Group, name: str, clause: str, rule: Least) -> float:
    d, alpha = group.d, group.force_angle(sheet.inputs) if rule.cos or rule.sin else 0
    if rule.cos and rule.sin:
        value = sheet.calc(by_angle, rule.d, rule.cos, rule.sin, alpha, d, name=name, clause=clause)
    elif rule.cos or rule.sin:
        law = by_cosine if rule.cos else by_sine
        value = sheet.calc(law, rule.d, rule.cos or rule.sin, alpha, d, name=name, clause=clause)
    else:
        value = sheet.calc(diameters, rule.d, d, name=name, clause=clause) if rule.d else 0
    if (floor := max(rule.least * d, rule.mm)) > value:
        value = sheet.take(name, floor, "mm", say("fastener.at_any_angle", "the least at any angle"), clause)
    return round(value, 6)


def _solid_timber(inputs: Inputs, group: Group) -> list[Table]:
    if group.kind in CONNECTORS:
        return [_connectors(inputs, group)]
    if group.kind == "dowel":
        unloaded = Least(sin=max(7, 80 / group.d), least=3.5, mm=40)
        return [Table(f"{EC5}, Table 8.5", (Least(3, cos=2), Least(3), Least(7, mm=80), unloaded, *_EDGES))]
    across = _nails(inputs, group) if group.follows_nails else BOLTS
    if group.kind != "screw" or not group.axial_force:
        return [across]
    if (panel := group.thickness(inputs)) is None or panel < PULLED_SCREWS_THICKNESS_D * group.d:
        text = "{clause} holds for timber of at least {times} d: verify that, or use the screw's ETA."
        inputs.doubt(say("fastener.thin_for_table", text, clause=PULLED_SCREWS.clause, times=PULLED_SCREWS_THICKNESS_D))
    return [across, PULLED_SCREWS] if group.lateral_force else [PULLED_SCREWS]


def _nails(inputs: Inputs, group: Group) -> Table:
    thin = group.d < 5
    if group.predrilled(inputs):
        a1, a2, end, edge = Least(4, cos=1), Least(3, sin=1), 7, Least(3, sin=2 if thin else 4)
    elif group.density(inputs) <= 420:
        a1, a2, end, edge = Least(5, cos=5 if thin else 7), Least(5), 10, Least(5, sin=2 if thin else 5)
    else:
        a1, a2, end, edge = Least(7, cos=8), Least(7), 15, Least(7, sin=2 if thin else 5)
    clause, side = f"{EC5}, Table 8.2", inputs.peek(keys.side)
    if side and side.value == "steel":
        a1, a2 = (Least(*(0.7 * term for term in least)) for least in (a1, a2))
        clause += " and 8.3.1.4"
    return Table(clause, (a1, a2, Least(end, cos=5), Least(end), edge, Least(edge.d)))


def _connectors(inputs: Inputs, group: Group) -> Table:
    if group.rule.lateral and group.rule.lateral.connector == "end_grain":
        inputs.doubt(END_GRAIN_DOUBT)
        for diameter, spacing, edge in RINGS_IN_END_GRAIN:
            if group.d <= diameter:
                return Table(END_GRAIN_RULE, (Least(mm=spacing),) * 2 + (Least(mm=edge),) * 4)
        text = "{clause} ends at rings of {most} mm"
        raise Missing(say("fastener.ring_too_large", text, clause=END_GRAIN_RULE, most=RINGS_IN_END_GRAIN[-1][0]))
    if group.kind != "toothed_plate":
        return Table(f"{EC5}, Table 8.7", _RINGS)
    number, row = ("8.9", _RINGS) if has_cast_teeth(inputs) else ("8.8", _TEETH)
    loaded_end = row[2]._replace(mm=max(80, 7 * (inputs.get(keys.bolt_diameter_mm) or 0)))
    return Table(f"{EC5}, Table {number}", (*row[:2], loaded_end, *row[3:]))
