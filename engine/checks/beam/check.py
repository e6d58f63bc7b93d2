"""All checks of a timber beam."""

from engine.analysis.continuous_beam import reaction_bounds
from engine.checks.as_modelled import try_as_modelled
from engine.checks.beam.axial import check_axial_force
from engine.checks.beam.beam import Beam, load_beams, stated_system
from engine.checks.beam.deflection import check_deflections
from engine.checks.beam.situations import check_concentrated, check_fire, under_concentrated
from engine.checks.beam.stability import check_lateral_buckling
from engine.checks.beam.strength import check_bending, check_shear, check_torsion
from engine.checks.beam.weakening import check_cuts
from engine.checks.bearing.check import check_beam_bearing
from engine.checks.floor.joists import check_joist_vibration
from engine.checks.upright import require_deck
from engine.loads import Loads, SpanSystem
from engine.model import Design, Inputs, Missing, say
from engine.results import Check, Checked, Sheet, worst, worst_check

_LEAST_UPLIFT = 10.0


def check_beam(inputs: Inputs, product: None, design: Design, system: SpanSystem | None) -> Checked:
    """The checks, and the system that they were made on: without one, that which the inputs describe."""
    try:
        system = system or stated_system(inputs)
        beams = load_beams(inputs, design, system)
    except Missing as missing:
        return (Sheet("bending", inputs, "EN 1995-1-1, 6.1.6").incomplete(missing.reason),), system
    try_as_modelled(inputs, system, lambda draft, other: check_beam(draft, None, design, other)[0])
    checked = [_checks(inputs, beam) for beam in beams]
    for beam, checks in zip(beams, checked, strict=True):
        if not system.is_bedded:
            checks += _under_concentrated(inputs, beam)
        checks += check_fire(inputs, beam)
    _require_fixings(inputs, beams[0], system.fixings)
    require_deck(inputs, design, beams[0].category, [system.deck_torque])
    by_id: dict[str, list[Check]] = {}
    for check in (check for checks in sorted(checked, key=len, reverse=True) for check in checks):
        by_id.setdefault(check.id, []).append(check)
    if len(beams) > 1:
        ranked = sorted(zip(checked, system.strips, strict=True), key=lambda pair: -max(map(_use, pair[0])))
        system = system._replace(strips=tuple(strip for _, strip in ranked))
    whole = *check_beam_bearing(inputs, beams, system.pads), *check_joist_vibration(inputs, beams, system)
    return (*map(_governing, by_id.values()), *whole), system


def beam_bearing(inputs: Inputs, product: None, design: Design, system: SpanSystem) -> list[Check]:
    return check_beam_bearing(inputs, load_beams(inputs, design, system), system.pads)


def beam_vibration(inputs: Inputs, product: None, design: Design, system: SpanSystem) -> list[Check]:
    return check_joist_vibration(inputs, load_beams(inputs, design, system), system)


def _checks(inputs: Inputs, beam: Beam) -> list[Check]:
    checks = [check_bending(inputs, beam), shear := check_shear(inputs, beam)]
    if beam.is_twisted:
        checks.append(check_torsion(inputs, beam, _use(shear)))
    checks.append(check_lateral_buckling(inputs, beam))
    if beam.is_sloping:
        checks.append(check_axial_force(inputs, beam))
    _require_hold_down(inputs, beam)
    return [*checks, *check_deflections(inputs, beam), *check_cuts(inputs, beam)]


def _under_concentrated(inputs: Inputs, beam: Beam) -> list[Check]:
    """Its notches and holes have to carry Q_k too."""
    inputs = inputs.fork()
    if not (found := under_concentrated(inputs, beam)):
        return []
    loaded, force = found
    _require_hold_down(inputs, loaded)
    return [check_concentrated(inputs, loaded, force), *check_cuts(inputs, loaded)]


def _require_hold_down(inputs: Inputs, beam: Beam) -> None:
    """In static equilibrium: EN 1990, Table A1.2(A). The trial of an unstated suction is a draft that needs it."""
    if inputs.is_draft and not beam.present.wind:
        return
    design, uplift = beam.design, 0.0
    for least in reaction_bounds(beam.strip)[0]:
        weight = {Loads.permanent: design.gamma_g_equilibrium if least.permanent > 0 else design.gamma_g}
        forces = (least.combined(c.factors.changed(weight).scaled(beam.strong)) for c in beam.combinations)
        uplift = max(uplift, -min(forces))
    if uplift > _LEAST_UPLIFT:
        inputs.require(
            say("beam.require_hold_down", "The beam lifts off a support, and must be held down there."), uplift
        )


def _require_fixings(inputs: Inputs, beam: Beam, reactions: tuple[Loads, ...]) -> None:
    if not reactions or inputs.is_draft:
        return
    text = "An end hangs on a wall or on a member that is not timber, and needs a connector for this force."
    with_force = under_concentrated(inputs.fork(), beam)
    for reaction in reactions:
        forces = [reaction.combined(combination.factors) for combination in beam.combinations]
        if with_force:
            forces.append(Loads(reaction.permanent, with_force[1]).combined(with_force[0].combinations[0].factors))
        inputs.require(say("beam.require_connector", text), max(forces))


def _governing(checks: list[Check]) -> Check:
    """Of one check, made on several lengths of a beam or under several loads."""
    return checks[0] if len(checks) == 1 else worst_check(checks)._replace(status=worst(c.status for c in checks))


def _use(check: Check) -> float:
    return check.utilisation or 0.0
