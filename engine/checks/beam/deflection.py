"""Deflection: EN 1995-1-1, 2.2.3 and 7.2."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.checks.beam.beam import Beam, Envelope, shares
from engine.loads.cases import Loads
from engine.loads.combinations import Combination, limit_states
from engine.model.inputs import Inputs
from engine.results.assessment import Check
from engine.results.sheet import Sheet
from engine.results.working import formula


@formula("EI", "Nmm²")
def bending_stiffness(E_0_mean: float, b: float, h: float) -> float:
    return E_0_mean * b * h**3 / 12


@formula("w_lim", "mm", "Table 7.2")
def deflection_limit(L: float, n: float) -> float:
    return L / n


class _Sag(NamedTuple):
    ratio: float
    """The deflection over `length`."""
    length: float
    """The span, or the cantilever times its factor."""
    factors: Loads


def check_deflections(inputs: Inputs, beam: Beam) -> tuple[Check, Check]:
    design = beam.design
    envelope = Envelope.of([(diagram.case, diagram.deflections) for diagram in beam.response.diagrams])
    k_def, states = design.k_def(clt=False), limit_states(design, [beam.present], beam.category, clt=False)
    at_once, crept = ([c.factors for c in state.combinations] for state in (states.instantaneous, states.final))
    instantaneous, final = (Sheet(name, inputs, "EN 1995-1-1, 7.2") for name in ("deflection_inst", "deflection_fin"))
    final.take("k_def", k_def, "", "G creeps by k_def, and a variable load by ψ_2 k_def", "Table 3.2; 2.2.3")
    return (
        _check(instantaneous, "instantaneous", beam, envelope, at_once, design.deflection_inst_ratio),
        _check(final, "final", beam, envelope, crept, design.deflection_fin_ratio),
    )


def _check(sheet: Sheet, kind: str, beam: Beam, envelope: Envelope, loadings: Sequence[Loads], n: float) -> Check:
    stiffness = sheet.calc(bending_stiffness, beam.timber.E_0_mean, beam.b, beam.h)
    sag = max(sag for factors in loadings for sag in _sags(beam, envelope, factors))
    origin = f"beam analysis under {Combination(sag.factors, 1).name}"
    w = sheet.take(f"w_{sheet.id.removeprefix('deflection_')}", sag.ratio * sag.length / stiffness, "mm", origin)
    limit = sheet.calc(deflection_limit, sag.length, n)
    shear_share = 1.2 * beam.timber.E_0_mean / beam.timber.G_mean * (beam.h / sag.length) ** 2
    if w <= limit < w * (1 + shear_share):
        sheet.inputs.doubt(
            f"The {kind} deflection holds without shear deformation, which adds about {shear_share:.0%}."
        )
    failure = f"{kind} deflection {w:.1f} mm is over the limit of {limit:.1f} mm (L/{n:g})"
    return sheet.verdict(w, limit, "mm", failure=failure)


def _sags(beam: Beam, envelope: Envelope, factors: Loads) -> Iterator[_Sag]:
    """Times EI. A tip that only rises with its span's rotation is held to that span's limit."""
    for index, (stations, length, cantilever) in enumerate(beam.response.fields):
        if cantilever and length < beam.h:
            continue
        low, high = envelope.bounds(shares(factors, beam.strong), stations)
        if beam.weak:
            softer = (beam.h / beam.b) ** 2
            left, right = envelope.bounds(shares(factors, beam.weak), stations)
            low, high = (math.copysign(math.hypot(w, softer * v), w) for w, v in ((low, left), (high, right)))
        if cantilever:
            reach = beam.design.cantilever_limit_factor * length
            beside = max(reach, beam.strip.spans[-1 if index else 0])
            yield _Sag(high / reach, reach, factors)
            yield _Sag(-low / beside, beside, factors)
        else:
            yield _Sag(max(high, -low) / length, length, factors)
