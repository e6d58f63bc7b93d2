"""A wall that spans or overhangs: a beam in its own plane, on its horizontal layers alone."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.checks.fire.charring import BurntThrough
from engine.checks.panel.fire import Burnt
from engine.checks.panel.panel import Panel
from engine.checks.panel.scope import reach_of
from engine.checks.panel.stresses import characteristic, strength
from engine.checks.wall.in_plane import in_plane_clause, strength_left
from engine.checks.wall.lintel import bending_depth, lintel_shear
from engine.loads import Combination, LimitState
from engine.loads.walls import DeepBeam
from engine.model import Inputs, Message, Missing, keys, say
from engine.results import Check, Criterion, Sheet, attempt, formula, verdict

_SHARE = say("deep_beam.share", "of the forces, on the deepest strip beside an opening")


class Forces(NamedTuple):
    """At one section, in one combination."""

    span: float
    depth: float
    share: float
    """Of the forces, on its deepest strip. Strips share them by their stiffness, and do not act together."""
    combination: Combination
    M_d: float
    V_d: float
    overhangs: bool

    @property
    def bending(self) -> float:
        return self.share * self.M_d / (bending_depth(self.depth, self.span) ** 2 * self.combination.k_mod)

    @property
    def shear(self) -> float:
        return self.share * self.V_d / (min(self.depth, self.span) * self.combination.k_mod)

    @property
    def origin(self) -> Message:
        if self.overhangs:
            text = "{length:.0f} mm overhang, {depth:.0f} mm deep"
            return say("deep_beam.overhang", text, length=self.span / 2, depth=self.depth)
        return say("lintel.size", "{span:.0f} mm span, {depth:.0f} mm deep", span=self.span, depth=self.depth)


@formula("z", "mm")
def lever_arm(h_ef: float) -> float:
    return 2 * h_ef / 3


@formula("T_d", "N")
def chord_force(M_d: float, z: float) -> float:
    return M_d / z


@formula("sigma_t_d", "N/mm²")
def chord_stress(T_d: float, t_hor: float, h_ef: float) -> float:
    """At the edge. It grows evenly over half the depth, in the horizontal layers, which are t_hor thick together."""
    return 4 * T_d / (t_hor * h_ef)


def check_deep_beam(inputs: Inputs, panel: Panel, beams: Sequence[DeepBeam], cases: LimitState) -> list[Check]:
    return [attempt("deep_beam", inputs, in_plane_clause(panel), partial(_check, panel, beams, cases))] if beams else []


def _check(panel: Panel, beams: Sequence[DeepBeam], cases: LimitState, sheet: Sheet) -> Check:
    check = verdict(sheet, *deep_beam_criteria(sheet, Burnt(panel, panel), beams, cases))
    if check.status.holds:
        _require_one_piece(sheet.inputs, panel, list(_forces(beams, 0.0, cases)))
    elif not sheet.inputs.peek(keys.continuous):
        text = "If a slab under it is meant to carry it, and it is not meant to span, state continuous = false."
        sheet.inputs.note(say("deep_beam.or_on_the_slab", text))
    return check


def deep_beam_criteria(sheet: Sheet, left: Burnt, beams: Sequence[DeepBeam], cases: LimitState) -> list[Criterion]:
    """Bending and shear at the worst sections, in what a fire leaves if there is one. The L plies are vertical."""
    panel, depths = left.panel.turned(), [max(each.strips, default=0.0) for beam in beams for each in beam.sections]
    if not min(depths):
        raise Missing(say("deep_beam.cut", "it is cut through where it has to span: support each part"))
    if panel.in_fire and (not panel.carries or min(depths) <= left.d_ef):
        raise BurntThrough(say("deep_beam.burnt", "no horizontal layer is left where it has to span"))
    if not panel.carries:
        raise Missing(say("deep_beam.no_layer", "no layer runs along its span: state a layup that has one"))
    forces = list(_forces(beams, left.d_ef, cases))
    bending = _bending(sheet, panel, max(forces, key=lambda each: each.bending))
    try:
        return [bending, _shear(sheet, panel, left.whole.turned(), max(forces, key=lambda each: each.shear))]
    except Missing:
        if bending.ratio > 1:
            return [bending]
        raise


def _forces(beams: Sequence[DeepBeam], lost: float, cases: LimitState) -> Iterator[Forces]:
    for span, sections, overhangs in beams:
        for strips, moment, shear in sections:
            left = [depth - lost for depth in strips if depth > lost]
            share = left[0] ** 3 / sum([depth**3 for depth in left])
            for each in cases.combinations:
                M_d, V_d = moment.combined(each.factors), shear.combined(each.factors)
                yield Forces(span, left[0], share, each, M_d, V_d, overhangs)


def _on_its_strip(sheet: Sheet, forces: Forces, name: str, value: float, unit: str) -> float:
    if forces.share < 1:
        sheet.take("k_strip", forces.share, "", _SHARE)
    return sheet.take(name, forces.share * value, unit, forces.origin, forces.combination.name)


def _bending(sheet: Sheet, panel: Panel, forces: Forces) -> Criterion:
    """The edge board of so deep a beam is in all but even tension, so the strength is that in tension."""
    M_d = _on_its_strip(sheet, forces, "M_d", forces.M_d, "Nmm")
    h_ef = sheet.calc(bending_depth, forces.depth, forces.span)
    T_d = sheet.calc(chord_force, M_d, sheet.calc(lever_arm, h_ef))
    sigma = sheet.calc(chord_stress, T_d, panel.section.area / STRIP, h_ef)
    capacity = strength(sheet, panel, "f_t_0", characteristic(sheet, panel, "f_t_0_k"), forces.combination.k_mod)
    return Criterion(say("deep_beam.bending", "stress in the tension chord"), sigma, capacity, "N/mm²", forces.origin)


def _shear(sheet: Sheet, panel: Panel, whole: Panel, forces: Forces) -> Criterion:
    V_d = _on_its_strip(sheet, forces, "V_d", forces.V_d, "N")
    tau = sheet.calc(lintel_shear, V_d, panel.layup.thickness, forces.depth, forces.span)
    f_v_k = strength_left(sheet, panel, whole, forces.depth, forces.span)
    capacity = strength(sheet, panel, "f_v", f_v_k, forces.combination.k_mod)
    return Criterion(say("deep_beam.shear", "shear stress as a beam"), tau, capacity, "N/mm²", forces.origin)


def _require_one_piece(inputs: Inputs, panel: Panel, forces: list[Forces]) -> None:
    """An ordinary joint between two panels carries no chord force. A row of narrow panels is no beam at all."""
    reach, span = reach_of(inputs, panel)[1], max(each.span for each in forces)
    height, limits = inputs.need(keys.height_mm), panel.product.limits
    entry = inputs.peek(keys.continuous)
    if (entry and entry.is_stated and not entry.value) or (
        min(height, span) > limits.width_mm and not limits.usual_size
    ):
        text = "a field of several panels is no deep beam: support each panel, or name a product that is wide enough"
        raise Missing(say("deep_beam.field", text))
    if max(span, inputs.get(keys.length_mm) or 0.0) > reach:
        chord = max(chord_force(each.M_d, lever_arm(bending_depth(each.depth, each.span))) for each in forces)
        text = (
            "Make the wall of one panel, or join its panels for a design shear of {shear:.1f} kN and this chord force."
        )
        inputs.require(say("deep_beam.one_piece", text, shear=round(max(each.V_d for each in forces) / 1000, 1)), chord)
