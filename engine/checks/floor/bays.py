"""What the beams under a span add to its vibration and its deflection."""

import math
from collections.abc import Collection, Sequence

from engine.checks.floor.criteria import Beneath, Motion
from engine.loads import Strip
from engine.loads.floors import Bay, Sway
from engine.model import SILENT, Message, joined, say
from engine.results import Check, Sheet, Status, formula

SAG_TO_HZ = 17.8
"""An even span that sags by w mm under its own weight has a first frequency of this over √w."""


@formula("f_b", "Hz")
def beam_frequency(w_b: float) -> float:
    return 17.8 / math.sqrt(w_b)


@formula("f_1", "Hz")
def joint_frequency(f_0: float, f_b: float) -> float:
    """By Rayleigh and Ritz, with a half sine wave for the floor and another for its beams. 2.63 is 4 (8/π²)²."""
    return math.sqrt(
        2 / (1 / f_0**2 + 1 / f_b**2 + math.sqrt((1 / f_0**2 - 1 / f_b**2) ** 2 + 2.63 / (f_0 * f_b) ** 2))
    )


@formula("w_1kN", "mm", "EN 1995-1-1, (7.3)")
def joint_deflection(w_0: float, w_between: float, w_over: float) -> float:
    """The beams add w_between where the load stands between them, and yield by w_over where it stands over one."""
    return max(w_0 + w_between, w_over)


def bays_under(sway: Sway | None, spans: Collection[float], strips: Sequence[Strip]) -> list[Bay]:
    """Those of these spans. A bay that none of a member's strips has, as with a stated span, counts for all."""
    bays = sway.bays if sway else ()
    return [bay for bay in bays if bay.span in spans or all(bay.span not in strip.spans for strip in strips)]


def at_tips(bay: Bay, first: float, second: float) -> tuple[float, float]:
    """How far its two ends sink, or the tips of its overhangs, when its supports sink by these."""
    (before, after), tilt = bay.overhangs, (first - second) / bay.span
    return max(first + tilt * before, first), max(second - tilt * after, second)


def sag_of(bay: Bay) -> float:
    """Rayleigh's quotient for a floor that tilts with its two supports, as the sag of an even span."""
    (a, b), spread = at_tips(bay, *(end.sag for end in bay.ends)), max(bay.ends).spread
    return a + b and (spread * 2 / 3 * (a * a + a * b + b * b) + (1 - spread) * (a * a + b * b)) / (a + b)


def mass_of(bay: Bay) -> float:
    """The modal mass of its softer support. A floor that tilts towards that one moves less than it does."""
    softer = max(bay.ends)
    return softer.mass * (1 - softer.spread / 3)


def softness_of(bay: Bay) -> tuple[float, float]:
    """What its supports add to the deflection under 1 N in its span or at a tip, and the most that one yields."""
    first, second = (end.softness for end in bay.ends)
    levers = (0.5, *(lever for lever in (-bay.overhangs[0] / bay.span, 1 + bay.overhangs[1] / bay.span) if lever % 1))
    return max(first * (1 - lever) ** 2 + second * lever**2 for lever in levers), max(first, second)


def with_supports(bay: Bay, own: float, first: float, second: float) -> float:
    """The largest deflection of a span that sags by `own`, as a parabola, between two supports that sink."""
    step = abs(first - second)
    if any(bay.overhangs) or step >= 4 * own:
        return max(at_tips(bay, first, second)) + own * any(bay.overhangs)
    return own + (first + second) / 2 + step**2 / (16 * own)


def with_beams(sheet: Sheet, bays: Sequence[Bay], own: Motion, heavier: float) -> tuple[Motion, Message]:
    """With their part, and the words that open a failure. `heavier` is its weight over the modelled one."""
    if not bays or not sag_of(bay := max(bays, key=sag_of)):
        return own, SILENT
    origin = say("vibration.beam_sag", "the sag of an even span that has the first mode of the beams under it")
    f_0, f_b = own.f_1, sheet.calc(beam_frequency, sheet.take("w_b", sag_of(bay) * max(heavier, 1.0), "mm", origin))
    sheet.values.update(f1_rigid_hz=f_0, f1_beams_hz=f_b)
    text = "with the {b:g} × {h:g} mm beam under it ({f_b:.1f} Hz alone, against its own {f_0:.1f} Hz)"
    b, h = max(bay.ends).section
    motion = own._replace(f_1=sheet.calc(joint_frequency, f_0, f_b), beams=Beneath(f_0, f_b, mass_of(bay)))
    return motion, say("vibration.with_beam", text, b=b, h=h, f_b=f_b, f_0=f_0)


def write_deflection(sheet: Sheet, bays: Sequence[Bay], w_0: float) -> float:
    """Under 1 kN, with its beams."""
    between, over = (1000 * max(each) for each in zip((0.0, 0.0), *map(softness_of, bays), strict=True))
    return sheet.calc(joint_deflection, w_0, between, over) if over else w_0


def remark_on_beams(sheet: Sheet, sway: Sway | None) -> None:
    if sway and sway.is_guessed:
        text = "The stiffness of a beam under it is assumed: state that beam's strength_class, or model its material."
        sheet.inputs.doubt(say("vibration.guessed_beam", text))


def unless_propped(check: Check, sway: Sway | None) -> Check:
    """A failure that a beam causes is no verdict if the model may lack that beam's supports."""
    if check.status is not Status.FAIL or not sway or not sway.may_be_propped:
        return check
    text = "a beam under it seems to have supports that the model does not show: model them, or state its span_mm"
    message = joined((say("vibration.beam_needs_props", text), check.reason), ": ")
    values = {**check.values, "indicative_utilisation": check.utilisation or 0.0}
    return check._replace(status=Status.INCOMPLETE, utilisation=None, values=values, message=message)
