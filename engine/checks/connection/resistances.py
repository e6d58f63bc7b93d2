"""A connector whose resistances are tabulated or stated, and uplift on any connector. Forces are in kN here."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from engine.checks.connection.assembly import Assembly, Stock
from engine.checks.connection.capacity import eccentricity_factor, lower_density, needed
from engine.checks.connection.forces import NOTHING, Forces, design_forces, least_forces
from engine.checks.connection.moment import require_moment
from engine.model import Input, Inputs, Key, Message, Missing, keys, listed, say, verbatim
from engine.products.connector import ConnectorProduct
from engine.products.connector_table import Cell, TableConnector, capacity_with
from engine.results import Check, Sheet, formula

NO_VALUE = "connection.no_value", "connection.no_value_with", "connection.no_value_on_column"
"""The codes that say that a table lacks a capacity."""
_AS_STATED = say("connection.as_stated", "as stated")
_STATED = say("connection.stated_connector", "stated connector")
_WEAKEST = say("connection.weakest_fasteners", "not stated, so the weakest are taken")
_WAYS = {
    keys.fz_rk_kn: ("Z", say("connection.downward", "downward force")),
    keys.uplift_rk_kn: ("Z", say("connection.upward", "uplift")),
    keys.fy_rk_kn: ("Y", say("connection.sideways", "sideways force")),
    keys.fx_rk_kn: ("X", say("connection.lengthways", "force along the joist")),
}


@formula("k_rho", "")
def lighter_timber_factor(rho_k: float, rho_ref: float, n: float) -> float:
    """The capacities are tabulated for ρ_ref. Denser timber gains nothing."""
    return min(rho_k / rho_ref, 1) ** n  # type: ignore[no-any-return]


@formula("F_Rd", "kN", "EN 1995-1-1, (2.17)")
def timber_resistance(k_mod: float, k_rho: float, R_k: float, gamma_M: float) -> float:
    return k_mod * k_rho * R_k / gamma_M


@formula("F_Rd", "kN")
def lesser_resistance(F_Rd_timber: float, R_k_metal: float, gamma_M2: float) -> float:
    """The metal has no k_mod."""
    return min(F_Rd_timber, R_k_metal / gamma_M2)


@formula("eta", "")
def combined_use(eta_X: float, eta_Y: float, eta_Z: float) -> float:
    """The squares may sum to 1. Their root is linear in the load."""
    return math.sqrt(eta_X**2 + eta_Y**2 + eta_Z**2)


class _Resistance(NamedTuple):
    timber: float
    origin: Message
    k_rho: float = 1.0
    metal: float | None = None
    gamma_metal: float = 1.0


Resistances = Mapping[Key[float], _Resistance]


def check_by_resistances(assembly: Assembly, sheet: Sheet) -> Check:
    members, combinations = assembly.members(sheet.inputs), design_forces(sheet.inputs, assembly)
    sheet.values["fz_rk_needed_kn"] = needed(assembly, members, combinations)
    require_moment(sheet, assembly, combinations)
    return _verdict(sheet, assembly, members, [each._replace(z=max(each.z, 0.0)) for each in combinations])


def check_uplift(assembly: Assembly, sheet: Sheet) -> Check:
    inputs, design, system = sheet.inputs, assembly.design, assembly.system
    least = min(least_forces(inputs, assembly, design.gamma_g_favourable), key=lambda each: each.z)
    sheet.values["fz_min_kn"] = sheet.take("F_Z_Ed_min", least.z / 1000, "kN", least.origin)
    if not (lifting := lifting_forces(inputs, assembly)):
        return sheet.yes_or_no([])
    members = assembly.members(inputs)
    sheet.values["uplift_rk_needed_kn"] = needed(assembly, members, lifting, -1)
    if not holds_down(inputs, assembly):
        if system and least.z >= -NOTHING:
            text = "Under {origin} the joist would lift: confirm its least permanent load."
            inputs.doubt(say("connection.would_lift", text, origin=min(lifting, key=lambda each: each.z).origin))
            return sheet.yes_or_no([])
        if isinstance(assembly.product, ConnectorProduct):  # It is slid in from above.
            text = (
                "the joist lifts with {kn} kN ({why}), and the connector carries no uplift: hold it down by other means"
            )
            return sheet.yes_or_no([say("connection.lifts", text, kn=-least.z / 1000, why=least.origin)])
    if isinstance(assembly.product, ConnectorProduct):  # Something else holds it down, and takes no other force.
        lifting = [each._replace(x=0.0, y=0.0) for each in lifting]
    return _verdict(sheet, assembly, members, lifting)


def lifting_forces(inputs: Inputs, assembly: Assembly) -> list[Forces]:
    """With the factor of static equilibrium on permanent load that helps."""
    return [each for each in least_forces(inputs, assembly, assembly.design.gamma_g_equilibrium) if each.z < -NOTHING]


def holds_down(inputs: Inputs, assembly: Assembly) -> bool:
    product = assembly.product
    is_tabulated = isinstance(product, TableConnector) and cell_of(product, keys.uplift_rk_kn, assembly.on_column)
    return bool(is_tabulated or inputs.peek(keys.uplift_rk_kn))


def _verdict(sheet: Sheet, assembly: Assembly, members: tuple[Stock, Stock], combinations: list[Forces]) -> Check:
    """With the weakest fasteners and in the worst combination."""
    inputs, product = sheet.inputs, assembly.product
    vertical = keys.uplift_rk_kn if combinations[0].z < 0 else keys.fz_rk_kn
    acting = {vertical: max(abs(each.z) for each in combinations)}
    acting |= {key: most for key in (keys.fy_rk_kn, keys.fx_rk_kn) if (most := max(_in(f, key) for f in combinations))}
    options = _options(sheet, assembly, members, acting)
    name = verbatim(product.name) if product and inputs.peek(vertical) is None else _STATED
    if none := [key for each in options.values() for key, resistance in each.items() if not resistance.timber]:
        text = "{key} is 0, but a {way} of {force} kN acts"
        force = acting[none[0]] / 1000
        return sheet.yes_or_no([say("connection.no_resistance", text, key=none[0], way=_WAYS[none[0]][1], force=force)])
    scrap, materials = Sheet(sheet.id, Inputs(inputs.known, is_draft=True), ""), [m.material for m in members]
    tries = [(choice, each, assembly.k_mod(each.duration, *materials)) for choice in options for each in combinations]
    choice, forces, k_mod = max(tries, key=lambda t: math.hypot(*_uses(scrap, assembly, options[t[0]], t[1], t[2])))
    if choice and not inputs.peek(keys.connector_fasteners):
        inputs.record(keys.connector_fasteners, Input(choice, "product", _WEAKEST))
        if len(options) > 1 and name != _STATED:
            name = say("connection.with_weakest", "{name} with its weakest fasteners", name=name)
    force = sheet.values["fz_ed_kn"] = sheet.take("F_Z_Ed", forces.z / 1000, "kN", forces.origin)
    duration = say("connection.duration", "load duration: {duration}", duration=forces.duration)
    sheet.take("k_mod", k_mod, "", duration, "EN 1995-1-1, Table 3.1")
    uses = _uses(sheet, assembly, options[choice], forces, k_mod)
    if forces.y and not inputs.get(keys.e_j_mm):
        text = "The sideways force must act at the connector's centre, so the joist must be held against rolling"
        inputs.require(say("connection.no_rolling", text))
    if forces.x or forces.y:
        return _together(sheet, assembly, uses, name)
    text, limit = "{way} {force} kN is over the {limit} kN that the {name} carries", sheet.values["fz_rd_kn"]
    over = say("connection.over_resistance", text, way=_WAYS[vertical][1], force=abs(force), limit=limit, name=name)
    return sheet.verdict(abs(force), limit, "kN", failure=over)


def _together(sheet: Sheet, assembly: Assembly, uses: tuple[float, float, float], name: Message) -> Check:
    eta = sheet.calc(combined_use, *uses)
    if sheet.inputs.peek(keys.fz_rk_kn) and eta <= 1 < sum(uses):
        text = "It holds if the squares of the forces' utilisations are added, but not if they are added as they are."
        sheet.inputs.doubt(say("connection.squares_added", text))
    text = "the forces together use {eta:.2f} of the capacity of the {name}"
    return sheet.verdict(eta, 1.0, "", failure=say("connection.together_over", text, eta=eta, name=name))


def _in(forces: Forces, key: Key[float]) -> float:
    return abs({"X": forces.x, "Y": forces.y, "Z": forces.z}[_WAYS[key][0]])


def _uses(
    sheet: Sheet, assembly: Assembly, resistances: Resistances, forces: Forces, k_mod: float
) -> tuple[float, float, float]:
    """Along, across and down or up."""
    uses = dict.fromkeys("XYZ", 0.0)
    for key, (r_k, origin, k_rho, metal, gamma_metal) in resistances.items():
        axis = _WAYS[key][0]
        sheet.take(f"R_{axis}_k", r_k, "kN", origin)
        if axis == "Y" and (e_j := sheet.inputs.get(keys.e_j_mm)):
            k_e = sheet.calc(eccentricity_factor, e_j, assembly.fitting.length, clause="as ETA-09/0301")
            r_k, metal = r_k * k_e, metal and metal * k_e
        r_d = sheet.calc(timber_resistance, k_mod, k_rho, r_k, assembly.design.gamma_m_connection, name=f"F_{axis}_Rd")
        if metal:
            r_d = sheet.calc(lesser_resistance, r_d, metal, gamma_metal, name=f"F_{axis}_Rd")
        sheet.values[f"f{axis.lower()}_rd_kn"], uses[axis] = r_d, _in(forces, key) / 1000 / r_d
    return uses["X"], uses["Y"], uses["Z"]


def _options(
    sheet: Sheet, assembly: Assembly, members: tuple[Stock, Stock], acting: Mapping[Key[float], float]
) -> dict[str, Resistances]:
    """For each choice of fasteners that is left, the resistance to each force that acts."""
    inputs, product = sheet.inputs, assembly.product
    is_stated = inputs.peek(keys.fz_rk_kn) is not None
    if not isinstance(product, TableConnector) or (is_stated and all(map(inputs.peek, acting))):
        if lacking := [key for key in acting if not inputs.peek(key)]:
            text = "a {way} of {force} kN acts, and no resistance to it is stated: state {key}"
            way, force = _WAYS[lacking[0]][1], acting[lacking[0]] / 1000
            raise Missing(say("connection.unstated_resistance", text, way=way, force=force, key=lacking[0]))
        return {"": {key: _Resistance(inputs.need(key), _AS_STATED) for key in acting}}
    stated = inputs.get(keys.connector_fasteners) if product.fasteners else None
    if not (choices := product.choices(stated or "")):
        text = 'the {name} is not made for "{stated}": state {key} as {known}'
        known, key = listed(product.choices(), " or "), keys.connector_fasteners
        raise Missing(say("connection.other_fasteners", text, name=product.name, stated=stated, key=key, known=known))
    rho_k, rules = lower_density(sheet, members), product.capacity
    rho_ref, origin = product.density.reference_kg_m3, product.origin(rules, "density_exponent")
    k_rho = sheet.calc(lighter_timber_factor, rho_k, rho_ref, rules.density_exponent, clause=origin)
    metal = {keys.fy_rk_kn: product.row.fy_metal_rk_kn, keys.fx_rk_kn: product.row.fx_metal_rk_kn}

    def resistance(key: Key[float], choice: str) -> _Resistance:
        cell = cell_of(product, key, assembly.on_column)
        if not (is_stated and inputs.peek(key)) and (r_k := capacity_with(cell, choice)):
            origin = listed(filter(None, (product.name, choice, product.cite(rules.clause))))
            return _Resistance(r_k, origin, k_rho, metal.get(key), rules.gamma_metal)
        if inputs.peek(key):
            return _Resistance(inputs.need(key), _AS_STATED)
        raise Missing(_no_value(product, key, acting[key] / 1000, choice if cell else "", assembly.on_column))

    return {choice: {key: resistance(key, choice) for key in acting} for choice in choices}


def cell_of(product: TableConnector, key: Key[float], on_column: bool) -> Cell:
    row = product.row
    if key == keys.fz_rk_kn or (key == keys.uplift_rk_kn and product.capacity.uplift_as_down):
        return row.column_fz_rk_kn if on_column else row.fz_rk_kn
    cells = {keys.uplift_rk_kn: row.uplift_rk_kn, keys.fy_rk_kn: row.fy_rk_kn, keys.fx_rk_kn: row.fx_rk_kn}
    return None if on_column else cells[key]


def _no_value(product: TableConnector, key: Key[float], force: float, choice: str, on_column: bool) -> Message:
    name, way = product.name, _WAYS[key][1]
    if choice:
        text = "the {name} with {choice} has no tabulated value for the {way} of {force} kN: state {key}"
        key_ = keys.connector_fasteners
        return say("connection.no_value_with", text, name=name, choice=choice, way=way, force=force, key=key_)
    if on_column:
        text = "on a column, the {name} has no tabulated value for the {way} of {force} kN: state {key}"
        return say("connection.no_value_on_column", text, name=name, way=way, force=force, key=key)
    text = "the {name} has no tabulated value for the {way} of {force} kN: state {key}"
    return say("connection.no_value", text, name=name, way=way, force=force, key=key)
