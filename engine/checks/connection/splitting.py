"""The timber at a connector: tension across the grain by EN 1995-1-1, 8.1.4, and shear beside a slot.

The joint's force divides into the shear forces on its two sides. F_v,Ed is taken as all of it, which is
exact at a joist's end and beside a header's support, and up to twice too much elsewhere.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from engine.checks.beam.strength import shear_strength
from engine.checks.connection.assembly import Assembly, Stock
from engine.checks.connection.forces import Forces, design_forces
from engine.checks.connection.resistances import holds_down, lifting_forces
from engine.model import Inputs, Missing, keys, say
from engine.products.connector_table import TableConnector
from engine.results import Check, Sheet, formula

_DEEP_ENOUGH = 0.7
"""h_e / h beyond which a maker's table covers the joist. DIN EN 1995-1-1/NA asks for no check there."""


@formula("F_90_Rk", "N", "(8.4)")
def splitting_capacity(b: float, h_e: float, h: float) -> float:
    return 14 * b * math.sqrt(h_e / (1 - h_e / h))


@formula("F_90_Rd", "kN", "(2.17)")
def design_capacity(k_mod: float, F_90_Rk: float, gamma_M: float) -> float:
    return k_mod * F_90_Rk / gamma_M / 1000


@formula("F_t_90_d", "kN", "as DIN EN 1995-1-1/NA")
def force_to_reinforce(alpha: float, F_v_Ed: float) -> float:
    """α is h_e / h."""
    return (1 - 3 * alpha**2 + 2 * alpha**3) * F_v_Ed


@formula("tau_d", "N/mm²", "(6.13a)")
def slotted_shear_stress(V_d: float, k_cr: float, b: float, t_slot: float, h: float) -> float:
    return 1.5 * V_d / (k_cr * (b - t_slot) * h)


class _Crack(NamedTuple):
    """A way in which one member can split."""

    member: Stock
    b: float
    h: float
    reach: float
    """From the loaded edge to the connector's far edge."""
    force: Callable[[Forces], float]


def check_splitting(assembly: Assembly, sheet: Sheet) -> Check:
    combinations = _forces(sheet.inputs, assembly)
    cracks = [
        crack
        for crack in _cracks(sheet.inputs, assembly, combinations)
        if crack.member.material is None or crack.member.material.splits
    ]
    if not cracks or sheet.inputs.get(keys.joint_reinforced):
        for crack in cracks:
            _require_reinforcement(sheet, assembly, crack, combinations)
        return sheet.yes_or_no([])
    for member in (crack.member for crack in cracks if not crack.member.graded):
        if member.material is None:
            text = "(8.4) is for softwood, and the {part} is of {material}"
            raise Missing(say("connection.not_softwood", text, part=member.name, material=member.text))
        text = "Splitting of the {material} is judged by (8.4), which is given for softwood."
        sheet.inputs.doubt(say("connection.judged_as_softwood", text, material=member.text))
    worked = [(*_work(sheet, assembly, crack, combinations), crack.member.name) for crack in cracks]
    force, limit, part = max(worked, key=lambda entry: entry[0] / entry[1])
    text = "the {part} splits: {force} kN across its grain is over the limit of {limit} kN"
    failure = None if force <= limit else say("connection.splits", text, part=part, force=force, limit=limit)
    return sheet.verdict(force, limit, "kN", failure=failure)


def check_slotted_joist(assembly: Assembly, sheet: Sheet) -> Check:
    """The shear at the joist's end, in the timber beside the slot."""
    inputs, design = sheet.inputs, assembly.design
    combinations, joist = _forces(inputs, assembly), assembly.members(inputs)[0]
    b, h = inputs.need_all(keys.joist_width_mm, keys.joist_depth_mm)
    if joist.timber is None or b <= assembly.fitting.slot:
        text = "the shear in the slotted joist needs its strength class and a width over that of the slot: state {key}"
        raise Missing(say("connection.slot_unknown", text, key=keys.joist_class))
    forces = max(combinations, key=lambda f: math.hypot(f.y, f.z) / design.k_mod[f.duration])
    v_d = sheet.take("V_d", math.hypot(forces.y, forces.z), "N", forces.origin)
    sheet.values["v_ed_kn"] = v_d / 1000
    tau = sheet.calc(slotted_shear_stress, v_d, design.k_cr_of(joist.timber), b, assembly.fitting.slot, h)
    limit = sheet.calc(shear_strength, design.k_mod[forces.duration], joist.timber.f_v_k, design.gamma_m(joist.timber))
    text = "beside its slot the joist has a shear stress of {tau} N/mm², over the limit of {limit} N/mm²"
    return sheet.verdict(tau, limit, "N/mm²", failure=say("connection.slot_shears", text, tau=tau, limit=limit))


def _forces(inputs: Inputs, assembly: Assembly) -> list[Forces]:
    """With those that lift the joist, where the connector itself holds it down."""
    combinations = design_forces(inputs, assembly)
    holds = holds_down(inputs, assembly) and (assembly.product is None or isinstance(assembly.product, TableConnector))
    return [*combinations, *lifting_forces(inputs, assembly)] if holds else combinations


def _cracks(inputs: Inputs, assembly: Assembly, combinations: list[Forces]) -> Iterator[_Crack]:
    """F_z presses a joist's screws up and a header's down, and runs along a column's grain."""
    (joist, carrier), size, product = assembly.members(inputs), assembly.fitting, assembly.product
    sideways = any(forces.y for forces in combinations)
    lifts = holds_down(inputs, assembly) and any(forces.z < 0 for forces in combinations)
    sizes = [keys.joist_width_mm, keys.joist_depth_mm]
    if sideways or not assembly.on_column:
        sizes += [keys.header_width_mm, keys.column_face_mm if assembly.on_column else keys.header_depth_mm]
    b_j, h_j, b_h, h_h = (*inputs.need_all(*sizes, between=", "), 0.0, 0.0)[:4]
    seat = assembly.seat(h_j, h_h)
    if carrier.is_lvl:  # The LVL Handbook Europe counts no more of its thickness than the screws reach.
        screw = inputs.get(keys.screw_length_mm) or (product and product.screws.shortest_mm)
        b_h = min(b_h, screw or inputs.need(keys.screw_length_mm))
    b_j, drop = max(b_j - size.slot, 1.0), assembly.system.drop if assembly.system else 0.0
    in_joist = [] if size.is_hanger else [_Crack(joist, b_j, h_j, seat + size.length, lambda f: max(f.z, 0))]
    in_joist += [_Crack(joist, b_j, h_j, h_j - seat, lambda f: max(-f.z, 0))] if lifts else []
    is_tabulated = isinstance(product, TableConnector)
    yield from (crack for crack in in_joist if not is_tabulated or _h_e(assembly, crack) <= _DEEP_ENOUGH * h_j)
    if not assembly.on_column:
        reach = max(h_h - seat - drop, size.length)
        yield _Crack(carrier, b_h, h_h, reach, lambda f: max(f.z, 0) + max(f.opposite or 0, 0))
    if lifts and not assembly.on_column:  # The joist on the other side may lift too.
        yield _Crack(carrier, b_h, h_h, drop + seat + size.length, lambda f: max(-f.z, 0) * (1 + assembly.two_sided))
    if sideways and not is_tabulated:  # A table's value is for the joist's timber.
        side = joist._replace(name=say("connection.joist_side", "joist's side"))
        yield _Crack(side, h_j, b_j, (b_j + size.width) / 2, lambda f: abs(f.y))
    if sideways and assembly.on_column:
        yield _Crack(carrier, b_h, h_h, (h_h + size.width) / 2, lambda f: abs(f.y))


def _work(sheet: Sheet, assembly: Assembly, crack: _Crack, combinations: list[Forces]) -> tuple[float, float]:
    """The demand and the capacity in the worst combination, in kN."""
    material = crack.member.material
    forces = max(combinations, key=lambda f: crack.force(f) / assembly.k_mod(f.duration, material))
    origin = say("connection.force_in", "in the {part}, {origin}", part=crack.member.name, origin=forces.origin)
    demand = sheet.take("F_v_Ed", crack.force(forces) / 1000, "kN", origin, "(8.3)")
    h_e = _h_e(assembly, crack)
    sheet.take("h_e", h_e, "mm", say("connection.h_e", "from the loaded edge to the farthest screw"))
    characteristic = sheet.calc(splitting_capacity, crack.b, h_e, crack.h)
    k_mod = assembly.k_mod(forces.duration, material)
    capacity = sheet.calc(design_capacity, k_mod, characteristic, assembly.design.gamma_m_connection)
    if assembly.product is None and not sheet.inputs.peek(keys.connector_height_mm) and 0 < demand <= capacity:
        _require_reach(sheet.inputs, crack, h_e, demand / capacity, is_lifted=forces.z < 0)
    return demand, capacity


def _h_e(assembly: Assembly, crack: _Crack) -> float:
    reach = max(min(crack.reach, crack.h), 1.0)
    return max(reach - assembly.fitting.inset, reach / 2)


def _require_reach(inputs: Inputs, crack: _Crack, h_e: float, use: float, *, is_lifted: bool) -> None:
    """(8.4), solved for the h_e at which it is fully used."""
    least = math.ceil(1 / (1 / crack.h + (1 / h_e - 1 / crack.h) / use**2))
    if is_lifted:
        text = "Under uplift, a fastener in the {part} must lie at least {h_e} mm from its loaded edge"
        inputs.require(say("connection.least_reach_up", text, part=crack.member.name, h_e=least))
    else:
        text = "A fastener in the {part} must lie at least {h_e} mm from its loaded edge"
        inputs.require(say("connection.least_reach", text, part=crack.member.name, h_e=least))


def _require_reinforcement(sheet: Sheet, assembly: Assembly, crack: _Crack, combinations: list[Forces]) -> None:
    """Where the connector's height is not known, it may be small: the screws then take the whole force."""
    is_known = assembly.product or sheet.inputs.peek(keys.connector_height_mm)
    alpha = _h_e(assembly, crack) / crack.h if is_known else 0.0
    if force := sheet.calc(force_to_reinforce, alpha, max(map(crack.force, combinations)) / 1000):
        text = "Screws across the grain must keep the {part} from splitting at the connector"
        sheet.inputs.require(say("connection.reinforcement", text, part=crack.member.name), 1000 * force)
