"""The connector itself: Annex B of ETA-09/0301. Forces are in kN here, as in its table."""

from __future__ import annotations

import math
from collections.abc import Sequence

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.forces import Forces, design_forces, least_force
from engine.checks.connection.materials import Stock
from engine.model.inputs import Inputs, Missing, assumed
from engine.model.messages import figure
from engine.results.assessment import Check
from engine.results.sheet import Sheet
from engine.results.working import formula

_NOTHING = 0.5
"""N that are rounding."""


@formula("k_rho", "", "Annex B")
def density_factor(rho_k: float, rho_max: float, rho_ref: float) -> float:
    return math.sqrt(min(rho_k, rho_max) / rho_ref)


@formula("k_e", "", "Annex B")
def eccentricity_factor(e_J: float, ell: float) -> float:
    return 1 / (1 + 6 * e_J / ell)


@formula("F_X_Rd", "kN", "(B.1)")
def axial_capacity(A: float, gamma_M_S: float, B_X: float, k_rho: float, k_mod: float, gamma_M_T: float) -> float:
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


@formula("M_v", "kNm")
def eccentricity_moment(F_J: float, B_H: float) -> float:
    return F_J * B_H / 2 / 1000


def check_connector(inputs: Inputs, assembly: Assembly) -> Check:
    sheet = Sheet("connector", inputs, assembly.cite("Annex B, (B.1) to (B.4)"))
    members = assembly.members(sheet.inputs)
    try:
        rho_k = min(_density(member) for member in members)
        combinations = design_forces(sheet.inputs, assembly.design, assembly.system, assembly.two_sided)
    except Missing as missing:
        return sheet.incomplete(str(missing))
    density = assembly.product.density
    sheet.take("rho_k", rho_k, "kg/m³", f"the lower of the joist's and the {assembly.carrier}'s")
    k_rho = sheet.calc(density_factor, rho_k, density.greatest_kg_m3, density.reference_kg_m3)
    sideways = any(forces.y for forces in combinations)
    e_j = sheet.inputs.get("e_j_mm", assumed(0.0, "F_y acts at the connector's centre") if sideways else None)
    k_e = sheet.calc(eccentricity_factor, e_j or 0.0, assembly.product.size.length_mm)

    def ratio(forces: Forces) -> float:
        return _combine(Sheet(sheet.id, inputs, ""), assembly, members, forces, k_rho, k_e)

    forces = max(combinations, key=ratio) if len(combinations) > 1 else combinations[0]
    eta = _combine(sheet, assembly, members, forces, k_rho, k_e)
    _eccentricity(sheet, assembly, combinations)
    name = assembly.product.name
    if forces.x or forces.y:
        failure = f"the forces together use {eta:.2f} of the capacity of the {name} (B.4)"
        return sheet.verdict(eta, 1.0, "", failure=failure)
    demand, capacity = max(forces.z, 0.0) / 1000, sheet.values["fz_rd_kn"]
    failure = f"downward force {figure(demand)} kN is over the {figure(capacity)} kN that the {name} carries (B.3)"
    return sheet.verdict(demand, capacity, "kN", failure=failure)


def _density(member: Stock) -> float:
    if member.rho_k is not None:
        return member.rho_k
    if member.material is None:
        raise Missing(f"the assessment gives no capacity in a {member.part} of {member.text}")
    raise Missing(f"state {member.prefix}_density_kg_m3 for the {member.text}")


def _combine(
    sheet: Sheet, assembly: Assembly, members: Sequence[Stock], forces: Forces, k_rho: float, k_e: float
) -> float:
    table, design = assembly.product.capacity, assembly.design
    x, y, z = forces.x / 1000, forces.y / 1000, forces.z / 1000
    gamma = design.gamma_m_connection
    sheet.take("F_Z_Ed", z, "kN", forces.origin)
    k_mod = assembly.k_mod(forces.duration, *(member.material for member in members))
    sheet.take("k_mod", k_mod, "", f"load duration: {forces.duration}", "EN 1995-1-1, Table 3.1")
    x_rd = sheet.calc(axial_capacity, table.a_kn, design.gamma_m_steel, table.b_x_kn, k_rho, k_mod, gamma)
    y_rd = sheet.calc(lateral_capacity, table.b_y_kn, k_rho, k_mod, k_e, gamma)
    z_rd = sheet.calc(downward_capacity, table.b_z_kn, k_rho, k_mod, gamma)
    sheet.values.update(fz_ed_kn=z, fx_rd_kn=x_rd, fy_rd_kn=y_rd, fz_rd_kn=z_rd)
    return sheet.calc(interaction, abs(x), x_rd, abs(y), y_rd, max(z, 0.0), z_rd)


def _eccentricity(sheet: Sheet, assembly: Assembly, combinations: Sequence[Forces]) -> None:
    """This joist's largest M_v, which the other side cancels only while it brings nearly the same force.

    The note gives the larger of the two sides' moments, which is the one to design for.
    """
    rules = assembly.product.installation
    clause = assembly.cite(rules.clause)
    lopsided = [
        forces
        for forces in combinations
        if forces.opposite is None
        or abs(forces.z - forces.opposite) > rules.balanced_within * min(forces.z, forces.opposite) + _NOTHING
    ]
    if not lopsided:
        reason = f"the two sides differ by at most {rules.balanced_within:.0%}"
        sheet.values["m_v_knm"] = sheet.take("M_v", 0.0, "kNm", reason, clause)
    elif (width := sheet.inputs.get("header_width_mm")) is not None:
        own, other = max(0, *(f.z for f in lopsided)), max(f.opposite or 0 for f in lopsided)
        m_v = sheet.values["m_v_knm"] = sheet.calc(eccentricity_moment, own / 1000, width, clause=clause)
        if other > own:
            m_v = sheet.calc(eccentricity_moment, other / 1000, width, name="M_v_opposite", clause=clause)
        if m_v and not assembly.on_column:
            sheet.inputs.note(f"The header and its supports must take M_v = {figure(m_v)} kNm in torsion.")
        elif m_v:
            sheet.inputs.note(f"The column must take M_v = {figure(m_v)} kNm in bending.")


def check_uplift(inputs: Inputs, assembly: Assembly) -> Check:
    """The connector is slid in from above, so nothing holds the joist down."""
    sheet = Sheet("uplift", inputs, assembly.cite("Annex B, (B.3a)"))
    design, system = assembly.design, assembly.system
    try:
        force, origin = least_force(sheet.inputs, design, system, design.gamma_g_favourable)
    except Missing as missing:
        return sheet.incomplete(str(missing))
    sheet.values["fz_min_kn"] = sheet.take("F_Z_Ed_min", force / 1000, "kN", origin)
    if force < -_NOTHING:
        lift = f"the joist lifts with {figure(-force / 1000)} kN ({origin})"
        return sheet.yes_or_no([f"{lift}, and the connector carries no uplift: hold it down by other means"])
    if system and min(system.least_reaction) < 0:
        force, origin = least_force(sheet.inputs, design, system, design.gamma_g_equilibrium)
        if force < -_NOTHING:
            sheet.inputs.doubt(f"Under {origin} the joist would lift: confirm its least permanent load.")
    return sheet.yes_or_no([])
