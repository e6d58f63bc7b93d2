"""Compression across a slab at its supports, by EN 1995-1-1, 6.1.5."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.checks.panel.panel import Panel, strength
from engine.checks.slab.response import Response
from engine.checks.slab.strips import Seat
from engine.loads.combinations import Combination, LimitState
from engine.results.assessment import Check
from engine.results.criteria import Criterion, verdict
from engine.results.sheet import Sheet
from engine.results.working import formula

CLAUSE = "EN 1995-1-1, 6.1.5"


class Contact(NamedTuple):
    """One face of the slab at one support, in one combination."""

    severity: float
    reaction: float
    above: float
    length: float
    open_sides: int
    combination: Combination
    face: str


@formula("ell_ef", "mm", CLAUSE)
def contact_length(ell: float, n_sides: float, spread: float) -> float:
    return ell + n_sides * min(spread, ell)


@formula("sigma_c_90_d", "N/mm²", "EN 1995-1-1, (6.4)")
def bearing_stress(R_d: float, F_wall_d: float, ell_ef: float, b: float) -> float:
    return (R_d + F_wall_d) / (ell_ef * b)


@formula("f_c_90_ef_d", "N/mm²", "EN 1995-1-1, (6.3)")
def bearing_strength(k_c_90: float, f_c_90_d: float) -> float:
    return k_c_90 * f_c_90_d


def contacts(panel: Panel, response: Response, seats: Iterable[Seat | None], cases: LimitState) -> Iterator[Contact]:
    """The worst combination on each face: the support presses from below, and a wall from above."""
    for seat, reactions in zip(seats, response.reactions(cases, 1), strict=True):
        if seat is None:
            continue
        length, load, above_length = seat.bearing
        walls = [STRIP * max(load.combined(factors), 0) for factors, _ in cases.combinations]
        faces = [("at the support", length, [max(reaction, 0.0) for reaction in reactions])]
        if above_length and any(load):
            faces.append(("under the wall above", above_length, [0.0] * len(walls)))
        for face, contact, forces in faces:
            options = zip(forces, walls, cases.combinations, strict=True)
            reaction, wall, combination = max(options, key=lambda option: (option[0] + option[1]) / option[2].k_mod)
            ell_ef = contact_length(contact, seat.open_sides, panel.design.bearing_spread_mm)
            severity = bearing_stress(reaction, wall, ell_ef, STRIP) / combination.k_mod
            yield Contact(severity, reaction, wall, contact, seat.open_sides, combination, face)


def check_bearing(sheet: Sheet, panel: Panel, contact: Contact) -> Check:
    design, name = panel.design, contact.combination.name
    R_d = sheet.take("R_d", contact.reaction, "N", f"the slab's reaction on 1 m, {contact.face}", name)
    F_wall_d = sheet.take("F_wall_d", contact.above, "N", "from a wall above, on 1 m", name)
    ell_ef = sheet.calc(contact_length, contact.length, contact.open_sides, design.bearing_spread_mm)
    sigma = sheet.calc(bearing_stress, R_d, F_wall_d, ell_ef, STRIP)
    f_c_90_k = min(panel.along.timber.f_c_90_k, panel.across.timber.f_c_90_k)
    f_c_90_d = strength(sheet, panel, "f_c_90", f_c_90_k, contact.combination.k_mod)
    capacity = sheet.calc(bearing_strength, design.k_c_90_clt, f_c_90_d)
    remark = f"{contact.length:.0f} mm of contact, {name}"
    return verdict(sheet, Criterion(f"pressure {contact.face}", sigma, capacity, "N/mm²", remark))
