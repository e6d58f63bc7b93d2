"""Tension across the grain at a connector, by EN 1995-1-1, 8.1.4.

The joint's force divides into the shear forces on its two sides. F_v,Ed is taken as all of it, which is
exact at a joist's end and beside a header's support, and up to twice too much elsewhere.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.forces import Forces, design_forces
from engine.checks.connection.materials import Stock
from engine.model.inputs import Inputs, Missing
from engine.model.messages import figure
from engine.results.assessment import Check
from engine.results.sheet import Sheet
from engine.results.working import formula


@formula("F_90_Rk", "N", "(8.4)")
def splitting_capacity(b: float, h_e: float, h: float) -> float:
    return 14 * b * math.sqrt(h_e / (1 - h_e / h))


@formula("F_90_Rd", "kN", "(2.17)")
def design_capacity(k_mod: float, F_90_Rk: float, gamma_M: float) -> float:
    return k_mod * F_90_Rk / gamma_M / 1000


class _Crack(NamedTuple):
    """A way in which one member can split."""

    member: Stock
    words: str
    b: float
    h: float
    reach: float
    """From the loaded edge to the connector's far edge."""
    force: Callable[[Forces], float]


def check_splitting(inputs: Inputs, assembly: Assembly) -> Check:
    sheet = Sheet("splitting", inputs, "EN 1995-1-1, 8.1.4")
    try:
        combinations = design_forces(sheet.inputs, assembly.design, assembly.system, assembly.two_sided)
        cracks = list(_cracks(sheet.inputs, assembly, sideways=any(forces.y for forces in combinations)))
    except Missing as missing:
        return sheet.incomplete(str(missing))
    worked = [(*_work(sheet, assembly, crack, combinations), crack.words) for crack in cracks]
    demand, capacity, words = max(worked, key=lambda entry: entry[0] / entry[1])
    failure = f"{words} splits: {figure(demand)} kN across its grain is over the limit of {figure(capacity)} kN"
    return sheet.verdict(demand, capacity, "kN", failure=failure)


def _cracks(inputs: Inputs, assembly: Assembly, *, sideways: bool) -> Iterator[_Crack]:
    """F_z presses a joist's screws up and a header's down, and runs along a column's grain."""
    joist, carrier = assembly.members(inputs)
    size = assembly.product.size
    keys = ["joist_width_mm", "joist_depth_mm"]
    if sideways or not assembly.on_column:
        keys += ["header_width_mm", "column_face_mm" if assembly.on_column else "header_depth_mm"]
    if missing := [key for key in keys if inputs.peek(key) is None]:
        raise Missing(f"state {', '.join(missing)}")
    b_j, h_j, b_h, h_h = (*map(inputs.get, keys), 0.0, 0.0)[:4]
    seat = assembly.seat(h_j, h_h)
    yield _Crack(_judged(inputs, joist), "the joist", b_j, h_j, seat + size.length_mm, lambda f: max(f.z, 0))
    if not assembly.on_column:
        reach = max(h_h - seat - (assembly.system.drop if assembly.system else 0.0), size.length_mm)
        yield _Crack(_judged(inputs, carrier), "the header", b_h, h_h, reach, _both_sides)
    if sideways:
        yield _Crack(joist, "the joist's side", h_j, b_j, (b_j + size.width_mm) / 2, lambda f: abs(f.y))
    if sideways and assembly.on_column:
        yield _Crack(_judged(inputs, carrier), "the column", b_h, h_h, (h_h + size.width_mm) / 2, lambda f: abs(f.y))


def _both_sides(forces: Forces) -> float:
    return max(forces.z, 0) + max(forces.opposite or 0, 0)


def _judged(inputs: Inputs, member: Stock) -> Stock:
    if member.material is None and not member.graded:
        raise Missing(f"(8.4) is for softwood, and the {member.part} is of {member.text}")
    if not member.graded:
        inputs.doubt(f"Splitting of the {member.text} is judged by (8.4), which is given for softwood.")
    return member


def _work(sheet: Sheet, assembly: Assembly, crack: _Crack, combinations: list[Forces]) -> tuple[float, float]:
    """The demand and the capacity in the worst combination, in kN."""
    material = crack.member.material
    forces = max(combinations, key=lambda f: crack.force(f) / assembly.k_mod(f.duration, material))
    demand = sheet.take("F_v_Ed", crack.force(forces) / 1000, "kN", f"in {crack.words}, {forces.origin}", "(8.3)")
    reach = min(crack.reach, crack.h)
    h_e = max(reach - assembly.product.installation.screw_inset_mm, reach / 2)
    sheet.take("h_e", h_e, "mm", "from the loaded edge to the farthest screw")
    characteristic = sheet.calc(splitting_capacity, crack.b, h_e, crack.h)
    k_mod = assembly.k_mod(forces.duration, material)
    return demand, sheet.calc(design_capacity, k_mod, characteristic, assembly.design.gamma_m_connection)
