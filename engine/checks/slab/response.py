"""What a run does under load. A plain span follows the assessments' formulas; `layered` solves the rest."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, Protocol

from engine.analysis.section import STRIP, Effective
from engine.checks.panel.panel import Panel
from engine.checks.slab.strips import UnjointedStrip
from engine.loads.cases import Loads
from engine.loads.combinations import Combination, LimitState
from engine.results.sheet import Sheet
from engine.results.working import formula


class Peak(NamedTuple):
    """The worst value of one effect. Many are compared, and one is written down."""

    severity: float
    """A stress over k_mod, or a deflection over its length."""
    combination: Combination
    write: Callable[[Sheet], float]
    """Writes the working and returns the value."""
    length: float = 0.0
    """Of the span or cantilever that deflects."""
    cantilever: bool = False


class Response(Protocol):
    def bending(self, cases: LimitState) -> Peak: ...

    def shear(self, cases: LimitState) -> Peak: ...

    def deflection(self, cases: LimitState) -> Peak: ...

    def reactions(self, cases: LimitState, sign: int) -> list[list[float]]:
        """For each support and combination, the largest pressure (`sign` 1) or lift (-1), in N."""
        ...


@formula("q_d", "kN/m²", "EN 1990")
def combined_load(k_G: float, g: float, k_Q: float, q: float, k_S: float, s: float, k_W: float, w: float) -> float:
    return k_G * g + k_Q * q + k_S * s + k_W * w


@formula("q_d", "kN/m²", "EN 1990")
def floor_load(k_G: float, g: float, k_Q: float, q: float) -> float:
    return k_G * g + k_Q * q


@formula("M_d", "Nmm")
def span_moment(q_d: float, ell: float) -> float:
    return q_d * ell**2 / 8


@formula("V_d", "N")
def span_shear(q_d: float, ell: float) -> float:
    return q_d * ell / 2


@formula("w", "mm")
def span_deflection(q_d: float, ell: float, E_0: float, I_ef: float) -> float:
    return 5 * q_d * ell**4 / (384 * E_0 * I_ef)


@formula("sigma_m_d", "N/mm²")
def bending_stress(M_d: float, I_ef: float, z_ef: float) -> float:
    return M_d / I_ef * z_ef


@formula("tau_d", "N/mm²")
def shear_stress(V_d: float, S_ef: float, I_ef: float, b: float) -> float:
    return V_d * S_ef / (I_ef * b)


def write_section(sheet: Sheet, section: Effective, *unused: str) -> None:
    """The section's working, less the symbols that this check does not need and lines that the sheet has."""
    sheet.steps += [step for step in section.steps if step.symbol not in unused and step not in sheet.steps]


def write_shear(sheet: Sheet, panel: Panel, section: Effective, V_d: float) -> float:
    write_section(sheet, section, "z_ef")
    return sheet.calc(shear_stress, V_d, section.S_ef, section.I_ef, STRIP, clause=panel.method_clause)


def write_bending(sheet: Sheet, panel: Panel, section: Effective, M_d: float) -> float:
    write_section(sheet, section, "S_ef")
    return sheet.calc(bending_stress, M_d, section.I_ef, section.z_ef, clause=panel.method_clause)


class PlainSpan:
    """One span under uniform load, by the gamma method."""

    def __init__(self, panel: Panel, span: float, load: Loads) -> None:
        self.panel, self.span, self.load = panel, span, load
        self.section = panel.over(span)

    def bending(self, cases: LimitState) -> Peak:
        def write(sheet: Sheet) -> float:
            M_d = sheet.calc(span_moment, self._write_load(sheet, combination), self.span)
            return write_bending(sheet, self.panel, self.section, M_d)

        q, combination = self._worst(cases)
        return Peak(bending_stress(span_moment(q, self.span), self.section.I_ef, self.section.z_ef), combination, write)

    def shear(self, cases: LimitState) -> Peak:
        def write(sheet: Sheet) -> float:
            V_d = sheet.calc(span_shear, self._write_load(sheet, combination), self.span)
            return write_shear(sheet, self.panel, self.section, V_d)

        q, combination = self._worst(cases)
        tau = shear_stress(span_shear(q, self.span), self.section.S_ef, self.section.I_ef, STRIP)
        return Peak(tau, combination, write)

    def deflection(self, cases: LimitState) -> Peak:
        def write(sheet: Sheet) -> float:
            q_d = self._write_load(sheet, combination)
            write_section(sheet, self.section, "z_ef", "S_ef")
            return sheet.calc(span_deflection, q_d, self.span, self.panel.along.E_0, self.section.I_ef)

        q, combination = self._worst(cases)
        w = span_deflection(q, self.span, self.panel.along.E_0, self.section.I_ef)
        return Peak(w / self.span, combination, write, self.span)

    def reactions(self, cases: LimitState, sign: int) -> list[list[float]]:
        load = (
            self.load
            if sign > 0
            else self.load.changed({Loads.permanent: self.load.permanent * cases.relief, Loads.imposed: 0.0})
        )
        return [[sign * load.combined(factors) * self.span / 2 for factors, _ in cases.combinations]] * 2

    def _worst(self, cases: LimitState) -> tuple[float, Combination]:
        """The largest load over k_mod, down or up."""
        options, combined = cases.combinations, self.load.combined
        if self.load.wind < 0:
            options += tuple(cases.relieved(combination) for combination in options)
        return max([(abs(combined(option.factors)) / option.k_mod, option) for option in options])

    def _write_load(self, sheet: Sheet, combination: Combination) -> float:
        (k_G, k_Q, k_S, k_W), (g, q, s, w) = combination.factors, self.load
        if k_S or k_W:
            return abs(sheet.calc(combined_load, k_G, g, k_Q, q, k_S, s, k_W, w, clause=combination.name))
        return sheet.calc(floor_load, k_G, g, k_Q, q, clause=combination.name)


def responses(panel: Panel, run: UnjointedStrip) -> list[Response]:
    """The run's own response first.

    A single span with loads standing on it is also taken without them, since the gamma method lies a
    little above the exact solution, and more load must not seem to help.
    """
    if run.is_plain:
        return [PlainSpan(panel, run.spans[0], run.uniform)]
    from engine.checks.slab.envelope import LayeredRun  # loads numpy

    exact = LayeredRun(panel, run)
    return [exact, PlainSpan(panel, run.spans[0], run.uniform)] if run.is_single else [exact]
