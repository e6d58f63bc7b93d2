"""The moment that a joist's force puts on its header or column, since it acts beside their centre."""

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.forces import NOTHING, Forces
from engine.loads import Loads, ultimate
from engine.loads.imposed import RESIDENTIAL
from engine.model import Design, Inputs, keys, say, value_of
from engine.results import Sheet, formula


@formula("M_v", "kNm")
def eccentricity_moment(F_J: float, B_H: float) -> float:
    """The joist's force F_J acts at the face of a header of width B_H."""
    return F_J * B_H / 2 / 1000


@formula("M_v", "kNm")
def moment_with_arm(F_J: float, B_H: float, e: float) -> float:
    """The joist's force F_J acts at e from the face of a header of width B_H."""
    return F_J * (B_H / 2 + e) / 1000


def require_moment(sheet: Sheet, assembly: Assembly, combinations: list[Forces]) -> None:
    """This joist's largest M_v, which the other side cancels only while it brings nearly the same force.

    The requirement gives the larger of the two sides' moments, which is the one to design for.
    """
    product, rules = assembly.product, assembly.fitting
    clause = product.origin(product.installation, keys.eccentricity_mm) if product else ""

    def moment(force: float, width: float, name: str = "") -> float:
        if rules.arm:
            return sheet.calc(moment_with_arm, force / 1000, width, rules.arm, name=name, clause=clause)
        return sheet.calc(eccentricity_moment, force / 1000, width, name=name, clause=clause)

    lopsided = [
        forces
        for forces in combinations
        if not forces.is_concentrated
        if forces.opposite is None
        or abs(forces.z - forces.opposite) > rules.balanced_within * min(forces.z, forces.opposite) + NOTHING
    ]
    if not lopsided:
        reason = say("connection.balanced", "the two sides differ by at most {share:.0%}", share=rules.balanced_within)
        origin = product.origin(product.installation, "balanced_within") if product else ""
        sheet.values["m_v_knm"] = sheet.take("M_v", 0.0, "kNm", reason, origin)
        if assembly.system is None and not sheet.inputs.peek(keys.fz_opposite_d_kn):
            text = "The joist on the other side must bring the same force within {share:.0%}, or M_v acts"
            sheet.inputs.require(say("connection.must_balance", text, share=rules.balanced_within))
    elif (width := sheet.inputs.get(keys.header_width_mm)) is not None:
        own, other = max(0, *(f.z for f in lopsided)), max(f.opposite or 0 for f in lopsided)
        m_v = sheet.values["m_v_knm"] = moment(own, width)
        if other > own:
            m_v = moment(other, width, "M_v_opposite")
        if m_v and not (product or assembly.system or sheet.inputs.peek(keys.connector_arm_mm)):
            text = "The connector must take its force at the face, since no connector_arm_mm is stated"
            sheet.inputs.require(say("connection.at_the_face", text))
        if m_v and not assembly.on_column:
            text = "The header and its supports must take M_v = {m_v} kNm in torsion"
            sheet.inputs.require(say("connection.header_torsion", text, m_v=m_v))
        elif m_v and assembly.system is None:  # In a model, the column's own check has it.
            text = "The column must take M_v = {m_v} kNm in bending"
            sheet.inputs.require(say("connection.column_moment", text, m_v=m_v))


def require_torque(inputs: Inputs, design: Design, torque: Loads) -> None:
    """No connector has a value for a torque about its joist's axis."""
    combinations = ultimate(design, torque, value_of(inputs.known, keys.category) or RESIDENTIAL.value)
    text = "The connector is not checked for torque: it, or a fixing beside it, must take T = {t_d} kNm about the joist"
    inputs.require(say("connection.end_torque", text, t_d=max(torque.combined(c.factors) for c in combinations) / 1e6))
