"""All checks of one joist end on its connector."""

from functools import partial

from engine.checks.connection.assembly import Assembly
from engine.checks.connection.capacity import check_by_constants
from engine.checks.connection.fitting import fitting_of, is_described, stated_fitting
from engine.checks.connection.forces import force_in_fire, modelled_forces
from engine.checks.connection.moment import require_torque
from engine.checks.connection.resistances import cell_of, check_by_resistances, check_uplift
from engine.checks.connection.scope import check_scope
from engine.checks.connection.splitting import check_slotted_joist, check_splitting
from engine.loads import JoistEnd
from engine.model import Design, Input, Inputs, Missing, ask_for, assumed, keys, say, value_of, verbatim
from engine.products.connector import Connector, ConnectorProduct
from engine.products.connector_table import TableConnector, tabulated
from engine.results import Check, Checked, Sheet, Status, attempt

_ONE_SIDED = assumed(False, say("connection.one_sided", "no joist is stated on the other side"))
_AS_STATED = "EN 1995-1-1, 2.4.3"
_NO_SLOT = assumed(0.0, say("connection.no_slot", "no slot in the joist is stated"))
_SLOT, _LEAST_SLOTTED = 10.0, 60.0
"""mm. The widest slot in the catalogue, and the narrowest joist that takes one."""
_SAME_FORCE = 1.02
"""A reaction of up to this many times the stated force is that force."""


def _check_connector(assembly: Assembly, sheet: Sheet) -> Check:
    if isinstance(assembly.product, ConnectorProduct) and not sheet.inputs.peek(keys.fz_rk_kn):
        return check_by_constants(assembly.product, assembly, sheet)
    return check_by_resistances(assembly, sheet)


_WORK = {"scope": check_scope, "connector": _check_connector, "uplift": check_uplift, "splitting": check_splitting}


def check_connection(inputs: Inputs, product: Connector | None, design: Design, system: JoistEnd | None) -> Checked:
    """Without a system, the forces are the stated ones."""
    assembly = _assembly(inputs, product, design, system)
    if assembly.product:
        _remark_on_values(inputs, assembly.product, assembly.on_column)
    if minutes := inputs.get(keys.fire_minutes):
        text = "The connector has no declared fire resistance, and must be protected for {minutes:g} minutes"
        force = force_in_fire(inputs, design, system)
        inputs.require(say("connection.fire_protection", text, minutes=minutes), force if force > 0 else None)
    if system and system.torque:
        require_torque(inputs, design, system.torque)
    checks = _checks(inputs, assembly)
    if system and (stated := value_of(inputs.known, keys.fz_d_kn)) is not None:
        unstated = Inputs({key: entry for key, entry in inputs.known.items() if key != keys.fz_d_kn}, is_draft=True)
        if (
            shown := max(forces.z for forces in modelled_forces(unstated, design, system)) / 1000
        ) > _SAME_FORCE * stated:
            checks = tuple(map(partial(_unless_overloaded, shown), checks, _checks(unstated, assembly)))
    return checks, system


def _remark_on_values(inputs: Inputs, product: Connector, on_column: bool) -> None:
    if product.second_hand:
        text = "The values of {family} are second-hand, from {source}: compare them with its assessment."
        family, source = product.family, verbatim(product.second_hand)
        inputs.doubt(say("connector.second_hand", text, family=family.upper(), source=source), name=family)
    if stated := value_of(inputs.known, keys.fz_rk_kn):
        if stated > _SAME_FORCE * (most := tabulated(product, on_column)):
            text = (
                "It is checked for the stated fz_rk_kn, but the catalogue gives the {name} {most} kN. "
                "If it is another connector, state connector_arm_mm too."
            )
            inputs.doubt(say("connection.over_the_table", text, name=product.name, most=most))
        return
    for key in filter(inputs.peek, keys.RESISTANCES):
        if cell_of(product, key, on_column) if isinstance(product, TableConnector) else key != keys.uplift_rk_kn:
            text = "{key} is not used where the {name} has a value of its own. With fz_rk_kn, it would be."
            inputs.note(say("connection.resistance_unused", text, key=key, name=product.name))


def _alone(name: str, inputs: Inputs, product: Connector | None, design: Design, system: JoistEnd) -> list[Check]:
    return [attempt(name, inputs, "", partial(_WORK[name], _assembly(inputs, product, design, system)))]


ALONE = {name: partial(_alone, name) for name in _WORK}


def _assembly(inputs: Inputs, product: Connector | None, design: Design, system: JoistEnd | None) -> Assembly:
    on_column = system.on_column if system else bool(inputs.get(keys.on_column))
    if is_described(inputs.known):
        product, fitting = None, stated_fitting(inputs.known, system.drop if system else 0.0, on_column)
        if (value_of(inputs.known, keys.joist_width_mm) or 0.0) >= _LEAST_SLOTTED:
            inputs.choose(keys.connector_slot_mm, _NO_SLOT, _SLOT)
    elif product:
        fitting = fitting_of(product, inputs.known)
    else:
        raise Missing(ask_for(keys.product, keys.fz_rk_kn, between=" or "))
    arm, slot = (inputs.get(key) or 0.0 for key in (keys.connector_arm_mm, keys.connector_slot_mm))
    fitting = fitting._replace(arm=max(fitting.arm, arm), slot=max(fitting.slot, slot))
    return Assembly(product, fitting, design, system, on_column, _is_two_sided(inputs, system))


def _is_two_sided(inputs: Inputs, system: JoistEnd | None) -> bool:
    opposite = inputs.peek(keys.fz_opposite_d_kn)
    if system is None and opposite is None:
        return inputs.choose(keys.two_sided, _ONE_SIDED, True)
    facing = opposite is not None or (system is not None and system.opposite is not None)
    two_sided = inputs.get(keys.two_sided, Input(facing, "geometry" if system else "product"))
    if opposite and not two_sided:
        text = "fz_opposite_d_kn is not used, since two_sided is false: remove one of them."
        inputs.doubt(say("connection.opposite_unused", text))
    return two_sided


def _checks(inputs: Inputs, assembly: Assembly) -> tuple[Check, ...]:
    clauses = _clauses(assembly.product) | {"splitting": "EN 1995-1-1, 8.1.4", "shear": "EN 1995-1-1, 6.1.7"}
    if inputs.peek(keys.fz_rk_kn):
        clauses |= dict.fromkeys(("connector", "uplift"), _AS_STATED)
    works = {**_WORK, "shear": check_slotted_joist} if assembly.fitting.slot else _WORK
    return tuple(attempt(name, inputs, clauses[name], partial(work, assembly)) for name, work in works.items())


def _clauses(product: Connector | None) -> dict[str, str]:
    if product is None:
        return {"scope": ""}
    clauses = product.use.clause, product.installation.clause
    if isinstance(product, TableConnector):
        scope = product.cite(" and ".join(dict.fromkeys(clauses)))
        return {"scope": scope} | dict.fromkeys(("connector", "uplift"), product.cite(product.capacity.clause))
    return {
        "scope": product.cite(" and ".join(clauses)),
        "connector": product.cite("Annex B, (B.1) to (B.4)"),
        "uplift": product.cite("Annex B, (B.3a)"),
    }


def _unless_overloaded(force: float, check: Check, as_modelled: Check) -> Check:
    """A check that holds for the stated force, and not for the larger one that the model shows, has no verdict."""
    if not check.status.holds or as_modelled.status is not Status.FAIL or check.utilisation is None:
        return check
    text = (
        "{check} holds for the stated force, but is at {ratio:.2f} for the {force:.1f} kN that the model shows: "
        "correct fz_d_kn, or the joist's loads"
    )
    message = say("connection.model_shows_more", text, check=check.title, ratio=as_modelled.utilisation, force=force)
    return check.undecided(message)
