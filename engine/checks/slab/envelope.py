"""The worst arrangement of load on a run that is continuous, overhangs or carries point loads."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.analysis.layered_beam import Array, Geometry, solve
from engine.analysis.section import STRIP
from engine.checks.panel.panel import Panel
from engine.checks.slab.response import Peak, write_shear
from engine.checks.slab.strips import UnjointedStrip
from engine.loads.combinations import Combination, LimitState
from engine.results.sheet import Sheet

PERMANENT, IMPOSED, SNOW, WIND = range(4)


class Found(NamedTuple):
    severity: float
    value: float
    station: int
    combination: Combination
    factors: Array
    """On each of the run's loads."""


class LayeredRun:
    """A run by the exact layered beam.

    Each load is set to do its worst on its own: imposed load on each field, permanent load on the spans
    together and on each cantilever, and each load that stands on the run. Snow and wind act as a whole.
    """

    def __init__(self, panel: Panel, run: UnjointedStrip) -> None:
        self.panel, self.run = panel, run
        geometry = Geometry(run.spans, run.cantilevers)
        fields = geometry.fields
        low, high = fields[0][0], fields[-1][1]
        patches = (*fields, *((max(patch.start, low), min(patch.end, high)) for patch in run.patches))
        points = tuple(min(max(point.at, low), high) for point in run.points)
        self.solution = solve(panel.section, geometry, patches, points)
        self.lengths = [end - start for start, end in fields]
        self.overhangs = [geometry.overhangs(field) for field in fields]
        self.kinds, self.loads = _independent_loads(run, self.overhangs)

    def bending(self, cases: LimitState) -> Peak:
        def write(sheet: Sheet) -> float:
            moment = float(self.solution.moment[found.station] @ self.loads @ found.factors)
            sheet.take("M_d", moment, "Nmm", self._origin(found), found.combination.name)
            return sheet.take("sigma_m_d", found.value, "N/mm²", "at the edge of a layer, with its local bending")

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

        sections = [self.panel.over(2 * length if overhangs else length) for length, overhangs in self._fields()]
        per_newton = np.array([section.S_ef / (section.I_ef * STRIP) for section in sections])
        by_formula = self.solution.shear * per_newton[self.solution.field, None]
        found = self._find(np.concatenate([by_formula[None], self.solution.flow]), cases)
        return Peak(found.severity, found.combination, write)

    def deflection(self, cases: LimitState) -> Peak:
        """A tip that rises as its back span sags is no fault. One that suction lifts is."""

        def write(sheet: Sheet) -> float:
            return sheet.take("w", found.value * measures[field], "mm", self._origin(found), found.combination.name)

        factor = self.panel.design.cantilever_limit_factor
        measures = [factor * length if overhangs else length for length, overhangs in self._fields()]
        lifting = [self.run.uniform.combined(factors) < 0 for factors, _ in cases.combinations]
        may_rise = np.logical_or.outer(~np.array(self.overhangs)[self.solution.field], lifting)
        found = self._find(
            (self.solution.deflection / np.array(measures)[self.solution.field, None])[None], cases, may_rise
        )
        field = self.solution.field[found.station]
        return Peak(found.severity, found.combination, write, self.lengths[field], self.overhangs[field])

    def reactions(self, cases: LimitState, sign: int) -> list[list[float]]:
        most, least, _ = _factors(cases)
        effects = sign * self.solution.reactions @ self.loads
        table: list[list[float]] = (
            np.maximum(effects, 0) @ most[self.kinds] + np.minimum(effects, 0) @ least[self.kinds]
        ).tolist()
        return table

    def _fields(self) -> zip[tuple[float, bool]]:
        return zip(self.lengths, self.overhangs, strict=True)

    def _find(self, unit_effects: Array, cases: LimitState, negative_counts: Array | bool = True) -> Found:
        """The largest of effects of either sign, which are given by kind of effect, station and unit load."""
        all_most, all_least, k_mod = _factors(cases)
        most, least = all_most[self.kinds], all_least[self.kinds]
        effects = unit_effects.reshape(-1, len(self.loads)) @ self.loads
        middle, swing = effects @ (most + least), np.abs(effects) @ (most - least)
        severity = np.array([swing + middle, (swing - middle) * negative_counts]) / (2 * k_mod)
        negative, row, column = map(int, np.unravel_index(severity.argmax(), severity.shape))
        adverse = effects[row] * (-1 if negative else 1) > 0
        combination = cases.combinations[column]
        if not adverse[self.kinds == PERMANENT].any():
            combination = cases.relieved(combination)
        worst = float(severity[negative, row, column])
        factors = np.where(adverse, most[:, column], least[:, column])
        return Found(worst, worst * combination.k_mod, row % unit_effects.shape[1], combination, factors)

    def _origin(self, found: Found) -> str:
        spans = " + ".join(f"{span:.0f}" for span in self.run.spans)
        at = self.solution.x[found.station]
        return f"layered beam over {spans} mm with the loads at their worst, {at:.0f} mm from the first support"


def _independent_loads(run: UnjointedStrip, overhangs: list[bool]) -> tuple[NDArray[np.intp], Array]:
    """The load case of each load that varies on its own, and how much of each unit load it is made of."""
    units = np.array([*[run.uniform] * len(overhangs), *(load[-1] for load in (*run.patches, *run.points))])
    each = np.eye(len(units))
    spans = [index for index, overhang in enumerate(overhangs) if not overhang]
    permanent = np.column_stack([each[:, spans].sum(axis=1), np.delete(each, spans, axis=1)])
    loads = np.column_stack([permanent * units[:, [PERMANENT]], each * units[:, [IMPOSED]], units[:, SNOW:]])
    return np.array([PERMANENT] * permanent.shape[1] + [IMPOSED] * len(units) + [SNOW, WIND]), loads


@lru_cache(maxsize=256)
def _factors(cases: LimitState) -> tuple[Array, Array, Array]:
    """By load case and combination, the factors where a load harms and where it helps; and k_mod."""
    most = np.array([factors for factors, _ in cases.combinations], dtype=float).T
    least = most * np.array([[cases.relief], [0], [1], [1]])
    return most, least, np.array([k_mod for _, k_mod in cases.combinations])
