"""When a floor is too lively: EN 1995-1-1, 7.3.3 and the classes of ÖNORM B 1995-1-1. Formulas are in m, kg and N."""

import math
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.model import SILENT, Design, Input, Inputs, Message, keys, say
from engine.model.design import VibrationClass
from engine.results import Check, Criterion, Sheet, formula, verdict

EUROCODE = "EN 1995-1-1, 7.3.3"
CLASSES = "ÖNORM B 1995-1-1, 7.3.3"
LIGHTEST_SCREED_KN_M3 = 18
_FREQUENCY = say("vibration.frequency", "fundamental frequency")
_STIFFNESS = say("vibration.stiffness", "deflection under 1 kN")
_USUAL_CLASS: Input[VibrationClass] = Input(
    "II", "product", say("vibration.dwellings_class", "the class that is usual within one dwelling")
)


class Beneath(NamedTuple):
    """The frequencies of a floor on rigid supports and of the beams under it, and the modal mass of those."""

    f_0: float
    f_b: float
    M_b: float


class Motion(NamedTuple):
    """What the criteria need to know of a floor."""

    f_1: float
    w_1kN: float
    L: float
    B: float
    b_F: float
    EI_L: float
    EI_B: float
    m: float
    M_strip: float | None = None
    """The modal mass per metre of width, where it is not that of an even span."""
    beams: Beneath | None = None


class Cover(NamedTuple):
    """What lies on a floor."""

    stiffness: float
    """The screed's, in Nmm² on a 1 m strip."""
    damps: bool


@formula("m", "kg/m²", EUROCODE)
def floor_mass(g: float) -> float:
    return 1000 * g / 9.81


@formula("f_1", "Hz", "EN 1995-1-1, (7.5)")
def fundamental_frequency(L: float, EI_L: float, m: float) -> float:
    return math.pi / (2 * L**2) * math.sqrt(EI_L / m)


@formula("b_F", "m", CLASSES)
def spread_width(L: float, EI_B: float, EI_L: float, B: float) -> float:
    """The width that shares a point load. EI_L and EI_B are along the span L and across the floor, B wide."""
    return min(max(L / 1.1 * math.sqrt(math.sqrt(EI_B / EI_L)), 1), B)


@formula("n_40", "", "EN 1995-1-1, (7.7)")
def modes_below_40(f_1: float, B: float, L: float, EI_L: float, EI_B: float) -> float:
    return B / L * math.sqrt(math.sqrt(max((40 / f_1) ** 2 - 1, 0) * EI_L / EI_B))


@formula("v", "m/(N·s²)", "EN 1995-1-1, (7.6)")
def impulse_velocity(n_40: float, m: float, B: float, L: float) -> float:
    return 4 * (0.4 + 0.6 * n_40) / (m * B * L + 200)


@formula("v_lim", "m/(N·s²)", "EN 1995-1-1, (7.4)")
def velocity_limit(b: float, f_1: float, zeta: float) -> float:
    """The exponent is capped where the limit has long ceased to matter."""
    return math.pow(b, min(f_1 * zeta - 1, 1))


@formula("M_strip", "kg/m", CLASSES)
def modal_mass(m: float, L: float) -> float:
    return m * L / 2


@formula("M_strip", "kg/m")
def joint_mass(M_strip: float, f_0: float, M_b: float, b_F: float, f_b: float) -> float:
    """The floor's and the beams' modal masses, each by its share of the deflection."""
    return (M_strip / f_0**2 + M_b / b_F / f_b**2) / (1 / f_0**2 + 1 / f_b**2)


@formula("a_rms", "m/s²", CLASSES)
def acceleration(f_1: float, F_0: float, zeta: float, M_strip: float, b_F: float) -> float:
    """F_0 is a walker's weight, ζ the damping ratio, and M_strip the modal mass per metre of width."""
    return 0.4 * math.exp(-0.4 * f_1) * F_0 / (2 * zeta * M_strip * b_F)


def read_cover(inputs: Inputs, design: Design) -> Cover:
    screed, on_top = inputs.get(keys.screed_mm) or 0.0, inputs.get(keys.permanent_kn_m2) or 0.0
    modulus = inputs.get(keys.screed_modulus_mpa, Input(design.screed_modulus_mpa, "product")) if screed else 0.0
    if on_top < LIGHTEST_SCREED_KN_M3 * screed / 1000:
        text = "A {screed:g} mm screed weighs more than the {on_top:g} kN/m² on top: add it to permanent_kn_m2."
        inputs.doubt(say("vibration.heavy_screed", text, screed=screed, on_top=on_top))
    return Cover(modulus * STRIP * screed**3 / 12, bool(screed) or on_top >= design.damping_cover_kn_m2)


def goes_by_class(design: Design, f_1: float) -> bool:
    return design.vibration_by_class or f_1 < design.vibration_limit_hz


def judge(sheet: Sheet, design: Design, zeta: float, motion: Motion, when: Message = SILENT) -> Check:
    """`zeta` is the damping ratio, and `when` opens the message of a failure."""
    sheet.values.update(f1_hz=motion.f_1, w_1kn_mm=motion.w_1kN, b_f_m=motion.b_F)
    if not goes_by_class(design, motion.f_1):
        _remark_on_a_missed_class(sheet, design, zeta, motion)
        return verdict(sheet, *_eurocode_criteria(sheet, design, zeta, motion), when=when)
    sheet.clause = CLASSES
    if design.vibration_class:
        grade = sheet.inputs.get(keys.vibration_class, Input(design.vibration_class, "product"))
    else:
        grade = sheet.inputs.choose(keys.vibration_class, _USUAL_CLASS, "I")
    if criteria := _class_criteria(sheet, design, zeta, motion, grade):
        return verdict(sheet, *criteria, when=when)
    sheet.inputs.note(say("vibration.no_limit", "Vibration class III sets no limit: the floor may be lively."))
    return sheet.yes_or_no([])


def _remark_on_a_missed_class(sheet: Sheet, design: Design, zeta: float, motion: Motion) -> None:
    """The Eurocode's route has no classes, but a floor that misses a stated one must not simply pass."""
    grade, unprinted = sheet.inputs.get(keys.vibration_class), Sheet(sheet.id, sheet.inputs, CLASSES)
    if grade and any(each.ratio > 1 for each in _class_criteria(unprinted, design, zeta, motion, grade)):
        text = (
            "It misses vibration class {grade}, which annex {annex} applies only below {hz:g} Hz: "
            "set vibration_by_class = true in [design] to require it."
        )
        sheet.inputs.doubt(say("vibration.missed", text, grade=grade, annex=design.annex, hz=design.vibration_limit_hz))


def _eurocode_criteria(sheet: Sheet, design: Design, zeta: float, motion: Motion) -> list[Criterion]:
    f_own = motion.beams.f_0 if motion.beams else motion.f_1  # The modes across a floor hardly move its beams.
    # A panel without cross layers is out of scope, and has next to no stiffness across.
    n_40 = sheet.calc(modes_below_40, f_own, motion.B, motion.L, motion.EI_L, max(motion.EI_B, 1.0))
    v = sheet.values["velocity_m_ns2"] = sheet.calc(impulse_velocity, n_40, motion.m, motion.B, motion.L)
    v_lim = sheet.calc(velocity_limit, design.vibration_b, motion.f_1, zeta)
    return [
        Criterion(_FREQUENCY, design.vibration_limit_hz, motion.f_1, "Hz", is_least=True),
        Criterion(_STIFFNESS, motion.w_1kN, design.vibration_a_mm_kn, "mm/kN"),
        Criterion(say("vibration.velocity", "velocity under a unit impulse"), v, v_lim, "m/(N·s²)"),
    ]


def _class_criteria(
    sheet: Sheet, design: Design, zeta: float, motion: Motion, grade: VibrationClass
) -> list[Criterion]:
    if grade == "III":
        return []
    remark = say("vibration.class", "vibration class {grade}, at {f_1:.2f} Hz", grade=grade, f_1=motion.f_1)
    stiffness = Criterion(_STIFFNESS, motion.w_1kN, design.vibration_class_mm[grade], "mm/kN", remark)
    if motion.f_1 >= design.vibration_class_hz[grade]:
        return [Criterion(_FREQUENCY, design.vibration_class_hz[grade], motion.f_1, "Hz", is_least=True), stiffness]
    frequency = Criterion(_FREQUENCY, design.vibration_least_hz, motion.f_1, "Hz", is_least=True)
    if motion.M_strip is None:
        M_strip = sheet.calc(modal_mass, motion.m, motion.L)
    else:
        origin = say("vibration.modal_mass", "modal mass of the field that moves most")
        M_strip = sheet.take("M_strip", motion.M_strip, "kg/m", origin)
    if beams := motion.beams:
        M_strip = sheet.calc(joint_mass, M_strip, beams.f_0, beams.M_b, motion.b_F, beams.f_b)
    a_rms = sheet.calc(acceleration, motion.f_1, design.walker_weight_n, zeta, M_strip, motion.b_F)
    sheet.values["acceleration_m_s2"] = a_rms
    name = say("vibration.acceleration", "acceleration")
    return [frequency, stiffness, Criterion(name, a_rms, design.vibration_class_m_s2[grade], "m/s²", remark)]
