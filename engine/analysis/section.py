"""The section of a 1 m strip, by the gamma method: layers along the stress, joined by cross layers in shear."""

import math
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from engine.model import Inputs, Layup, say
from engine.results import Sheet, Step, formula

STRIP = 1000.0


class Section(NamedTuple):
    layers: tuple[float, ...]
    """The thicknesses of the layers along the stress."""
    cross_layers: tuple[float, ...]
    """Those of the layers between them."""
    centres: tuple[float, ...]
    """Where each layer lies, from the first face."""
    E_0: float
    G_R: float
    area: float
    centroid: float
    own_inertia: float
    """Of the layers, each about its own axis."""


class Effective(NamedTuple):
    """A section's values over one length."""

    I_ef: float
    z_ef: float
    """γ_i a_i + h_i / 2 of the layer that is stressed most."""
    S_ef: float
    """γ_i S_i of the cross layer that is stressed most; for a single layer, S at its middle."""
    steps: tuple[Step, ...]


@lru_cache(maxsize=4096)
def section_of(layup: Layup, E_0: float, G_R: float) -> Section:
    """The section of the layup's L layers, of which it must have one."""
    plies = layup.merged().plies
    ends = accumulate(ply.thickness for ply in plies)
    layers = tuple(ply.thickness for ply in plies if ply.along)
    centres = tuple(end - ply.thickness / 2 for ply, end in zip(plies, ends, strict=True) if ply.along)
    cross_layers = tuple(ply.thickness for ply in plies[1:-1] if not ply.along)
    centroid = sum(h * z for h, z in zip(layers, centres, strict=True)) / sum(layers)
    own_inertia = sum(STRIP * h**3 / 12 for h in layers)
    return Section(layers, cross_layers, centres, E_0, G_R, STRIP * sum(layers), centroid, own_inertia)


@lru_cache(maxsize=8192)
def effective(section: Section, length: float, clause: str = "") -> Effective:
    """Over an infinite length, these are the rigid net section's values."""
    sheet = Sheet("section", Inputs({}), clause)
    if len(section.layers) == 1:
        h = section.layers[0]
        values = sheet.calc(single_inertia, STRIP, h), h / 2, STRIP * h**2 / 8
    elif len(section.layers) <= 3:
        values = _three_members(sheet, section, length)
    else:
        values = _many_members(sheet, section, length)
    return Effective(*values, tuple(sheet.steps))


@formula("I_ef", "mm⁴")
def single_inertia(b: float, h: float) -> float:
    return b * h**3 / 12


@formula("gamma")
def gamma_factor(E_0: float, A_i: float, h_cross: float, G_R: float, b: float, ell: float) -> float:
    """A layer of area A_i is joined by a cross layer h_cross thick, of rolling shear modulus G_R, over b × ℓ."""
    return 1 / (1 + math.pi**2 * E_0 * A_i * h_cross / (G_R * b * ell**2))


@formula("a_2", "mm")
def axis_shift(gamma_1: float, A_1: float, d_1: float, A_2: float, gamma_3: float, A_3: float, d_3: float) -> float:
    """d_1 and d_3 are the distances between the members' centres."""
    return (gamma_1 * A_1 * d_1 - gamma_3 * A_3 * d_3) / (gamma_1 * A_1 + A_2 + gamma_3 * A_3)


@formula("I_ef", "mm⁴")
def effective_inertia(
    I_own: float, gamma_1: float, A_1: float, a_1: float, A_2: float, a_2: float, gamma_3: float, A_3: float, a_3: float
) -> float:
    """I_own is the sum of the members' inertias about their own axes, and each a is from the neutral axis."""
    return I_own + gamma_1 * A_1 * a_1**2 + A_2 * a_2**2 + gamma_3 * A_3 * a_3**2


@formula("z_ef", "mm")
def fibre_lever(gamma_i: float, a_i: float, h_i: float) -> float:
    """The lever that gives the stress at the outer edge of member i."""
    return gamma_i * a_i + h_i / 2


@formula("S_ef", "mm³")
def first_moment(gamma_i: float, A_i: float, a_i: float) -> float:
    """Of outer member i, whose force the cross layer beside it passes on."""
    return gamma_i * A_i * a_i


def _three_members(sheet: Sheet, section: Section, length: float) -> tuple[float, float, float]:
    """The assessments' formulas. With three layers, the middle member has no thickness."""
    if len(section.layers) == 2:
        (h_1, h_3), h_2, (cross_1, cross_3) = section.layers, 0.0, [section.cross_layers[0] / 2] * 2
    else:
        (h_1, h_2, h_3), (cross_1, cross_3) = section.layers, section.cross_layers
    A_1, A_2, A_3 = STRIP * h_1, STRIP * h_2, STRIP * h_3
    d_1, d_3 = h_1 / 2 + cross_1 + h_2 / 2, h_2 / 2 + cross_3 + h_3 / 2
    E_0, G_R, clause = section.E_0, section.G_R, sheet.clause
    gamma_1 = sheet.calc(gamma_factor, E_0, A_1, cross_1, G_R, STRIP, length, name="gamma_1", clause=clause)
    gamma_3, a_2 = gamma_1, 0.0
    if (h_1, cross_1) != (h_3, cross_3):
        gamma_3 = sheet.calc(gamma_factor, E_0, A_3, cross_3, G_R, STRIP, length, name="gamma_3", clause=clause)
        a_2 = sheet.calc(axis_shift, gamma_1, A_1, d_1, A_2, gamma_3, A_3, d_3, clause=clause)
    a_1, a_3 = d_1 - a_2, d_3 + a_2
    I_own = section.own_inertia
    I_ef = sheet.calc(effective_inertia, I_own, gamma_1, A_1, a_1, A_2, a_2, gamma_3, A_3, a_3, clause=clause)
    members = [(gamma_1, abs(a_1), h_1), (gamma_3, abs(a_3), h_3), (1.0, abs(a_2), h_2)]
    z_ef = sheet.calc(fibre_lever, *max(members, key=lambda member: fibre_lever(*member)), clause=clause)
    gamma_i, a_i, h_i = max(members[:2], key=math.prod)
    return I_ef, z_ef, sheet.calc(first_moment, gamma_i, STRIP * h_i, a_i, clause=clause)


def _many_members(sheet: Sheet, section: Section, length: float) -> tuple[float, float, float]:
    """The same theory for any number of layers: one equation of slip for each cross layer."""
    import numpy as np

    areas = [STRIP * h for h in section.layers]
    distances = [b - a for a, b in pairwise(section.centres)]
    slips = [math.pi**2 * section.E_0 * h / (section.G_R * STRIP * length**2) for h in section.cross_layers]
    diagonal = [1 / above + 1 / below + slip for (above, below), slip in zip(pairwise(areas), slips, strict=True)]
    beside = np.diag([-1 / area for area in areas[1:-1]], 1)
    moments = np.linalg.solve(np.diag(diagonal) + beside + beside.T, distances).tolist()
    levers = [abs(b - a) / area for (a, b), area in zip(pairwise([0, *moments, 0]), areas, strict=True)]
    inertia = section.own_inertia + sum(S * d for S, d in zip(moments, distances, strict=True))
    lever = max(a + h / 2 for a, h in zip(levers, section.layers, strict=True))
    text = "gamma method extended to {count} members, over {length:.0f} mm"
    method = say("section.extended_gamma", text, count=len(areas), length=length)
    largest_sum = say("section.first_moment", "the largest sum of γ_i · A_i · a_i beside a cross layer")
    sheet.take("I_ef", inertia, "mm⁴", method, "EN 1995-1-1, Annex B")
    sheet.take("z_ef", lever, "mm", say("section.lever", "the largest γ_i · a_i + h_i / 2"))
    return inertia, lever, sheet.take("S_ef", max(moments), "mm³", largest_sum)
