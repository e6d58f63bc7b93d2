"""Split rings, shear plates and toothed plates, for one shear plane: EN 1995-1-1, 8.9 and 8.10."""

from engine.checks.fastener.group import EC5, Group, cos, sin
from engine.model import Inputs, Message, Missing, assumed, keys, say
from engine.products.fasteners import Lateral
from engine.results import Sheet, formula

END_GRAIN_RULE = "DIN EN 1995-1-1/NA, 8.11"
_UNCONFIRMED = "The rule for rings in end grain ({clause}) was not confirmed from a source: verify it."
END_GRAIN_DOUBT = say("fastener.end_grain_rule", _UNCONFIRMED, clause=END_GRAIN_RULE)
LOADED_END_ANGLE = 30
_PANEL, _SIDE = say("fastener.panel_of", "the panel of"), say("fastener.side_of", "the fixed part of")


@formula("k_1", "", f"{EC5}, (8.62)")
def thickness_factor(t: float, k: float, h_e: float) -> float:
    return min(1, t / (k * h_e))


@formula("k_2")
def end_factor(k_a: float, a_3_t: float, k: float, d_c: float) -> float:
    return min(k_a, a_3_t / (k * d_c))


@formula("k_3")
def density_factor(k_max: float, rho_k: float) -> float:
    return min(k_max, rho_k / 350)


@formula("F_v_0_Rk", "N", f"{EC5}, (8.61)")
def ring_along_grain(k_1: float, k_2: float, k_3: float, k_4: float, d_c: float, h_e: float) -> float:
    return min(k_1 * k_2 * k_3 * k_4 * 35 * d_c**1.5, k_1 * k_3 * h_e * 31.5 * d_c)


@formula("F_v_Rk", "N", f"{EC5}, (8.67) and (8.68)")
def ring_at_an_angle(F_v_0_Rk: float, d_c: float, alpha: float) -> float:
    return F_v_0_Rk / ((1.3 + 0.001 * d_c) * sin(alpha) ** 2 + cos(alpha) ** 2)


@formula("F_v_Rk", "N", END_GRAIN_RULE)
def ring_in_end_grain(F_v_0_Rk: float, d_c: float) -> float:
    return 0.65 * F_v_0_Rk / (1.3 + 0.001 * d_c)


@formula("F_v_Rk", "N", f"{EC5}, (8.72)")
def of_teeth(k: float, k_1: float, k_2: float, k_3: float, d_c: float) -> float:
    return k * k_1 * k_2 * k_3 * d_c**1.5


def members(inputs: Inputs, group: Group) -> list[tuple[Message, float, bool]]:
    """Each timber member that a connector enters from the side: its name, thickness and whether it is the middle."""
    double = group.shear_planes(inputs) == 2
    middle = double and group.panel_in_middle(inputs)
    found = [(_PANEL, group.penetration(inputs), middle)] if group.face == "wide" else []
    if group.side_timber(inputs):
        found.append((_SIDE, inputs.need(keys.side_thickness_mm), double and not middle))
    return found


def has_cast_teeth(inputs: Inputs) -> bool:
    """Types C10 and C11, as against the sheet-metal ones."""
    weakest = assumed("C1", say("fastener.weakest_teeth", "the weakest kind of toothed plate"))
    return inputs.get(keys.connector_type, weakest) in ("C10", "C11")


def ring(sheet: Sheet, group: Group, rule: Lateral) -> float:
    inputs, d_c = sheet.inputs, group.d
    h_e, timber = inputs.need(keys.h_e_mm), group.side_timber(inputs)
    if group.kind == "split_ring" and not timber:
        text = "A split ring joins timber to timber: against steel it is checked as a shear plate, without k_4."
        inputs.doubt(say("fastener.ring_on_steel", text))
    if rule.connector == "end_grain":
        inputs.doubt(END_GRAIN_DOUBT)
        along = sheet.calc(ring_along_grain, _k_1(sheet, group), 1, _k_3(sheet, group, 1), 1, d_c, h_e)
        return sheet.calc(ring_in_end_grain, along, d_c)
    alpha = 0 if rule.connector == "along_grain" else group.force_angle(inputs)
    k_1, k_2 = _k_1(sheet, group), 1.0
    if alpha <= LOADED_END_ANGLE and (a3t := inputs.get(keys.a3t_mm)):
        k_a = 1.25 if group.count(inputs) == 1 and not timber else 1
        k_2 = sheet.calc(end_factor, k_a, a3t, 2, d_c, clause=f"{EC5}, (8.63)")
    k_4 = 1.1 if group.kind == "shear_plate" and not timber else 1
    along = sheet.calc(ring_along_grain, k_1, k_2, _k_3(sheet, group, 1.75), k_4, d_c, h_e)
    return sheet.calc(ring_at_an_angle, along, d_c, max(alpha, group.side_angle(inputs)) if timber else alpha)


def toothed_plate(sheet: Sheet, group: Group, rule: Lateral) -> float:
    """Without its bolt."""
    inputs = sheet.inputs
    if rule.connector == "end_grain":
        raise Missing(say("fastener.teeth_in_end_grain", "no rule for toothed plates in end grain is built in"))
    k_1, k_2 = _k_1(sheet, group), 1.0
    factor, full_end = (25, 2.0) if has_cast_teeth(inputs) else (18, 1.5)
    if a3t := inputs.get(keys.a3t_mm):
        k_2 = sheet.calc(end_factor, 1, a3t, full_end, group.d, clause=f"{EC5}, (8.74) and (8.76)")
    return sheet.calc(of_teeth, factor, k_1, k_2, _k_3(sheet, group, 1.5), group.d)


def _k_1(sheet: Sheet, group: Group) -> float:
    h_e, found = sheet.inputs.need(keys.h_e_mm), members(sheet.inputs, group)
    return min((sheet.calc(thickness_factor, t, 5 if middle else 3, h_e) for _, t, middle in found), default=1)


def _k_3(sheet: Sheet, group: Group, most: float) -> float:
    panel, timber = group.density(sheet.inputs), group.side_timber(sheet.inputs)
    return sheet.calc(density_factor, most, min(panel, timber.rho_k) if timber else panel)
