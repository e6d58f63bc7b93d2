"""A strip that is continuous, overhangs or carries point loads: its worst arrangement of load, and its first mode."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.analysis.layered_beam import Array, Geometry, flexibility, solve
from engine.analysis.section import STRIP, Section
from engine.checks.panel.panel import Panel
from engine.checks.panel.stresses import write_shear
from engine.checks.slab.response import Peak, helping_shares
from engine.checks.slab.strips import UnjointedStrip
from engine.loads import LOAD_CASES, Combination, LimitState, LoadCase, Placing
from engine.loads.cases import ALWAYS
from engine.model import Message, listed, say
from engine.results import Sheet

GRAVITY = 9.81

# Gauss's five points, as shares of a field, with the middle of a span and the tip of a cantilever among them.
_PLACES = (0.0, 0.046910077, 0.230765345, 0.5, 0.769234655, 0.953089923, 1.0)
_WEIGHTS = (0.0, 0.118463443, 0.239314335, 0.284444444, 0.239314335, 0.118463443, 0.0)


class Found(NamedTuple):
    severity: float
    value: float
    station: int
    combination: Combination
    factors: Array
    """On each of the strip's loads."""


class LayeredStrip:
    """A strip by the exact layered beam.

    Each load is set to do its worst on its own: imposed load on each field, permanent load on the spans
    together and on each cantilever, and each load that stands on the strip. Snow and wind act as a whole.
    """

    def __init__(self, panel: Panel, strip: UnjointedStrip) -> None:
        self.panel, self.strip = panel, strip
        geometry = Geometry(strip.spans, strip.cantilevers)
        fields = geometry.fields
        low, high = fields[0][0], fields[-1][1]
        patches = (*fields, *((max(patch.start, low), min(patch.end, high)) for patch in strip.patches))
        points = tuple(min(max(point.at, low), high) for point in strip.points)
        self.solution = solve(panel.section, geometry, patches, points)
        self.fields = [(end - start, geometry.overhangs((start, end))) for start, end in fields]
        self.load_cases, self.loads = _independent_loads(strip, [overhangs for _, overhangs in self.fields])

    def bending(self, cases: LimitState) -> Peak:
        def write(sheet: Sheet) -> float:
            moment = float(self.solution.moment[found.station] @ self.loads @ found.factors)
            sheet.take("M_d", moment, "Nmm", self._origin(found), found.combination.name)
            where = say("slab.layer_edge", "at the edge of a layer, with its local bending")
            return sheet.take("sigma_m_d", found.value, "N/mm²", where)

        found = self._find(self.solution.stress, cases)
        return Peak(found.severity, found.combination, write)

    def shear(self, cases: LimitState) -> Peak:
        """By the assessments' formula over each field's length, and no less than the exact stress."""

        def write(sheet: Sheet) -> float:
            origin, name = self._origin(found), found.combination.name
            V_d = abs(float(self.solution.shear[found.station] @ self.loads @ found.factors))
            section = sections[self.solution.field[found.station]]
            if V_d * section.S_ef / (section.I_ef * STRIP) < found.value * (1 - 1e-9):
                return sheet.take("tau_d", found.value, "N/mm²", origin, name)
            return write_shear(sheet, self.panel, section, sheet.take("V_d", V_d, "N", origin, name))

        sections = [self.panel.over(2 * length if overhangs else length) for length, overhangs in self.fields]
        per_newton = np.array([section.S_ef / (section.I_ef * STRIP) for section in sections])
        by_formula = self.solution.shear * per_newton[self.solution.field, None]
        found = self._find(np.concatenate([by_formula[None], self.solution.flow]), cases)
        return Peak(found.severity, found.combination, write)

    def deflection(self, cases: LimitState) -> Peak:
        """A tip that rises as its back span sags is no fault. One that suction lifts is."""

        def write(sheet: Sheet) -> float:
            return sheet.take("w", found.value * measures[field], "mm", self._origin(found), found.combination.name)

        factor = self.panel.design.cantilever_limit_factor
        measures = [factor * length if overhangs else length for length, overhangs in self.fields]
        lifting = [self.strip.uniform.combined(factors) < 0 for factors, _ in cases.combinations]
        is_span = np.array([not overhangs for _, overhangs in self.fields])
        may_rise = np.logical_or.outer(is_span[self.solution.field], lifting)
        per_length = self.solution.deflection / np.array(measures)[self.solution.field, None]
        found = self._find(per_length[None], cases, may_rise)
        field = self.solution.field[found.station]
        return Peak(found.severity, found.combination, write, *self.fields[field])

    def reactions(self, cases: LimitState, sign: int) -> list[list[float]]:
        most, least, _ = _factors(cases, self.load_cases)
        effects = sign * self.solution.reactions @ self.loads
        return list((np.maximum(effects, 0) @ most + np.minimum(effects, 0) @ least).tolist())

    def _find(self, unit_effects: Array, cases: LimitState, negative_counts: Array | bool = True) -> Found:
        """The largest of effects of either sign, which are given by kind of effect, station and unit load."""
        most, least, k_mod = _factors(cases, self.load_cases)
        effects = unit_effects.reshape(-1, len(self.loads)) @ self.loads
        middle, swing = effects @ (most + least), np.abs(effects) @ (most - least)
        severity = np.array([swing + middle, (swing - middle) * negative_counts]) / (2 * k_mod)
        negative, row, column = map(int, np.unravel_index(severity.argmax(), severity.shape))
        adverse = effects[row] * (-1 if negative else 1) > 0
        combination = cases.combinations[column]
        if not adverse[[case.placing is Placing.ALWAYS for case in self.load_cases]].any():
            combination = cases.relieved(combination)
        worst = float(severity[negative, row, column])
        factors = np.where(adverse, most[:, column], least[:, column])
        return Found(worst, worst * combination.k_mod, row % unit_effects.shape[1], combination, factors)

    def _origin(self, found: Found) -> Message:
        spans = listed([f"{span:.0f}" for span in self.strip.spans], " + ")
        text = "layered beam over {spans} mm with the loads at their worst, {at:.0f} mm from the first support"
        return say("slab.layered_beam", text, spans=spans, at=float(self.solution.x[found.station]))


def _independent_loads(strip: UnjointedStrip, overhangs: list[bool]) -> tuple[tuple[LoadCase, ...], Array]:
    """The load case of each load that varies on its own, and how much of each unit load it is made of."""
    units = np.array([*[strip.uniform] * len(overhangs), *(load[-1] for load in (*strip.patches, *strip.points))])
    each = np.eye(len(units))
    spans = [index for index, overhang in enumerate(overhangs) if not overhang]
    by_placing = {
        Placing.ALWAYS: np.column_stack([each[:, spans].sum(axis=1), np.delete(each, spans, axis=1)]),
        Placing.BY_SPAN: each,
        Placing.AS_A_WHOLE: np.ones((len(units), 1)),
    }
    loads = {case: by_placing[case.placing] * units[:, [case.index]] for case in LOAD_CASES}
    return tuple(case for case in loads for _ in loads[case].T), np.column_stack(list(loads.values()))


@lru_cache(maxsize=1024)
def _factors(cases: LimitState, loads: tuple[LoadCase, ...]) -> tuple[Array, Array, Array]:
    """By load and combination, the factors where a load harms and where it helps; and k_mod."""
    most = np.array([[factors[case] for factors, _ in cases.combinations] for case in loads], dtype=float)
    least = most * np.array([[helping_shares(cases.relief)[case]] for case in loads])
    return most, least, np.array([k_mod for _, k_mod in cases.combinations])


class Mode(NamedTuple):
    frequency: float
    mass: float
    """The modal mass, in kg per metre of width, of the field that moves most."""
    length: float
    """Of that field; a cantilever counts twice, and at least as its back span."""
    yields: tuple[tuple[float, float], ...]
    """For each field, that length and the largest deflection under 1 N."""


@lru_cache(maxsize=1024)
def first_mode(section: Section, topping: float, strip: UnjointedStrip) -> Mode:
    """With the mass of the permanent loads."""
    geometry = Geometry(strip.spans, strip.cantilevers)
    fields = geometry.fields
    lumps = [lump for start, end in fields for lump in _lumps(start, end, strip.uniform.combined(ALWAYS))]
    on_fields = len(lumps)
    lumps += [lump for start, end, load in strip.patches for lump in _lumps(start, end, load.combined(ALWAYS))]
    lumps += [(at, load.combined(ALWAYS)) for at, load in strip.points]
    places = np.clip([at for at, _ in lumps], fields[0][0], fields[-1][1])
    masses = np.maximum([weight for _, weight in lumps], 0) / GRAVITY
    yields = flexibility(section, topping, geometry, places.tolist())
    roots = np.sqrt(masses)
    values, vectors = np.linalg.eigh(roots[:, None] * yields * roots)
    shape = np.abs(yields @ (roots * vectors[:, -1]))
    liveliest = int(shape[:on_fields].argmax()) // len(_PLACES)
    start, end = fields[liveliest]
    mass = float((masses * (shape / shape.max()) ** 2)[(places >= start) & (places <= end)].sum())
    lengths = [end - start for start, end in fields]
    for tip, back in ((0, 1), (-1, -2)):
        if geometry.overhangs(fields[tip]):
            lengths[tip] = max(2 * lengths[tip], lengths[back])
    largest = yields.diagonal()[:on_fields].reshape(len(fields), -1).max(axis=1).tolist()
    frequency = 1 / (2 * math.pi * math.sqrt(values[-1] / 1000))  # kg · mm/N is 1/1000 s²
    return Mode(frequency, mass, lengths[liveliest], tuple(zip(lengths, largest, strict=True)))


def _lumps(start: float, end: float, load: float) -> list[tuple[float, float]]:
    length = end - start
    return [(start + place * length, weight * length * load) for place, weight in zip(_PLACES, _WEIGHTS, strict=True)]
