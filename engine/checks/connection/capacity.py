"""A connector that four constants describe: Annex B of ETA-09/0301. Forces are in kN here, as in its table."""

import math

from engine.checks.connection.assembly import Assembly, Stock
from engine.checks.connection.forces import Forces, design_forces
from engine.checks.connection.moment import require_moment
from engine.model import Inputs, Missing, Vector, assumed, keys, say, value_of
from engine.products.connector import Capacity, ConnectorProduct
from engine.results import Check, Sheet, formula

_CENTRED = assumed(0.0, say("connection.centred", "F_y acts at the connector's centre"))


@formula("k_rho", "", "Annex B")
def density_factor(rho_k: float, rho_max: float, rho_ref: float) -> float:
    """The capacities are declared for ρ_ref, and denser timber than ρ_max counts as ρ_max."""
    return math.sqrt(min(rho_k, rho_max) / rho_ref)


@formula("k_e", "", "Annex B")
def eccentricity_factor(e_J: float, ell: float) -> float:
    """e_J is the eccentricity of the sideways force, and ℓ is the connector's length."""
    return 1 / (1 + 6 * e_J / ell)


@formula("F_X_Rd", "kN", "(B.1)")
def axial_capacity(A: float, gamma_M_S: float, B_X: float, k_rho: float, k_mod: float, gamma_M_T: float) -> float:
    """A is the steel's constant in Table B.1. B_X, like B_Y and B_Z, is the timber's."""
    return min(A / gamma_M_S, B_X * k_rho * k_mod / gamma_M_T)


@formula("F_Y_Rd", "kN", "(B.2)")
def lateral_capacity(B_Y: float, k_rho: float, k_mod: float, k_e: float, gamma_M_T: float) -> float:
    return B_Y * k_rho * k_mod * k_e / gamma_M_T


@formula("F_Z_Rd", "kN", "(B.3)")
def downward_capacity(B_Z: float, k_rho: float, k_mod: float, gamma_M_T: float) -> float:
    return B_Z * k_rho * k_mod / gamma_M_T


@formula("eta", "", "(B.4)")
def interaction(F_X_Ed: float, F_X_Rd: float, F_Y_Ed: float, F_Y_Rd: float, F_Z_Ed: float, F_Z_Rd: float) -> float:
    """The root of the left side, which is linear in the load."""
    return math.sqrt((F_X_Ed / F_X_Rd) ** 2 + (F_Y_Ed / F_Y_Rd) ** 2 + (F_Z_Ed / F_Z_Rd) ** 2)


def check_by_constants(product: ConnectorProduct, assembly: Assembly, sheet: Sheet) -> Check:
    members = assembly.members(sheet.inputs)
    combinations = design_forces(sheet.inputs, assembly)
    sheet.values["fz_rk_needed_kn"] = needed(assembly, members, combinations)
    rho_k, density, table = lower_density(sheet, members), product.density, product.capacity
    k_rho = sheet.calc(density_factor, rho_k, density.greatest_kg_m3, density.reference_kg_m3)
    e_j = _side_eccentricity(sheet.inputs, assembly) if any(forces.y for forces in combinations) else 0.0
    k_e = sheet.calc(eccentricity_factor, e_j, product.size.length_mm)
    durations, scrap = {each.duration for each in combinations}, Sheet(sheet.id, Inputs({}, is_draft=True), "")
    k_mods = {duration: assembly.k_mod(duration, *[m.material for m in members]) for duration in durations}
    capacities = {
        duration: _capacities(scrap, table, assembly, k_rho, k_e, k_mod) for duration, k_mod in k_mods.items()
    }
    forces = max(combinations, key=lambda each: _use(scrap, each, capacities[each.duration]))
    eta = _combine(sheet, table, assembly, k_rho, k_e, forces, k_mods[forces.duration])
    require_moment(sheet, assembly, combinations)
    name = product.name
    if forces.x or forces.y:
        text = "the forces together use {eta:.2f} of the capacity of the {name} (B.4)"
        failure = None if eta <= 1 else say("connection.forces_over", text, eta=eta, name=name)
        return sheet.verdict(eta, 1.0, "", failure=failure)
    force, limit = max(forces.z, 0.0) / 1000, sheet.values["fz_rd_kn"]
    text = "downward force {force} kN is over the {limit} kN that the {name} carries (B.3)"
    failure = None if force <= limit else say("connection.force_over", text, force=force, limit=limit, name=name)
    return sheet.verdict(force, limit, "kN", failure=failure)


def _side_eccentricity(inputs: Inputs, assembly: Assembly) -> float:
    """Unless it is stated, F_y may as well act at the joist's top, where the deck brings it."""
    length, cover = assembly.fitting.length, assembly.fitting.end_cover
    joist_depth = value_of(inputs.known, keys.joist_depth_mm) or length + 2 * cover
    seat = assembly.seat(joist_depth, value_of(inputs.known, keys.header_depth_mm) or math.inf)
    return inputs.choose(keys.e_j_mm, _CENTRED, seat + length / 2)


def needed(assembly: Assembly, members: tuple[Stock, Stock], combinations: list[Forces], way: int = 1) -> float:
    """The characteristic resistance in kN that F_z alone asks of any connector. `way` is -1 for uplift."""
    materials = [member.material for member in members]
    force = max(way * each.z / assembly.k_mod(each.duration, *materials) for each in combinations)
    return max(force, 0.0) * assembly.design.gamma_m_connection / 1000


def lower_density(sheet: Sheet, members: tuple[Stock, Stock]) -> float:
    text = "the lower of the joist's and the {part}'s"
    origin = say("connection.lower_density", text, part=members[1].name)
    return sheet.take("rho_k", min(map(_density, members)), "kg/m³", origin)


def _density(member: Stock) -> float:
    if member.rho_k is not None:
        return member.rho_k
    if member.material is None:
        text = "the assessment gives no capacity in a {part} of {material}"
        raise Missing(say("connection.no_capacity", text, part=member.name, material=member.text))
    raise Missing(member.query)


def _combine(
    sheet: Sheet, table: Capacity, assembly: Assembly, k_rho: float, k_e: float, forces: Forces, k_mod: float
) -> float:
    z = sheet.take("F_Z_Ed", forces.z / 1000, "kN", forces.origin)
    duration = say("connection.duration", "load duration: {duration}", duration=forces.duration)
    sheet.take("k_mod", k_mod, "", duration, "EN 1995-1-1, Table 3.1")
    x_rd, y_rd, z_rd = capacities = _capacities(sheet, table, assembly, k_rho, k_e, k_mod)
    sheet.values.update(fz_ed_kn=z, fx_rd_kn=x_rd, fy_rd_kn=y_rd, fz_rd_kn=z_rd)
    return _use(sheet, forces, capacities)


def _capacities(sheet: Sheet, table: Capacity, assembly: Assembly, k_rho: float, k_e: float, k_mod: float) -> Vector:
    design, gamma = assembly.design, assembly.design.gamma_m_connection
    x_rd = sheet.calc(axial_capacity, table.a_kn, design.gamma_m_steel, table.b_x_kn, k_rho, k_mod, gamma)
    y_rd = sheet.calc(lateral_capacity, table.b_y_kn, k_rho, k_mod, k_e, gamma)
    return x_rd, y_rd, sheet.calc(downward_capacity, table.b_z_kn, k_rho, k_mod, gamma)


def _use(sheet: Sheet, forces: Forces, capacities: Vector) -> float:
    x, y, z, (x_rd, y_rd, z_rd) = forces.x / 1000, forces.y / 1000, forces.z / 1000, capacities
    return sheet.calc(interaction, abs(x), x_rd, abs(y), y_rd, max(z, 0.0), z_rd)
