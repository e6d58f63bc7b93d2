"""Which beams are items. Sills, plates and battens are not, unless their loads call for it."""

from collections.abc import Iterator

from engine.analysis.area_loads import AreaLoads, joist_loads
from engine.analysis.beams import BeamForces
from engine.analysis.flow import total
from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.analysis.spans import worst_metre
from engine.checks.beam.strength import solid_depth_factor
from engine.checks.bearing.search import pressed_through_by
from engine.loads import Loads, ultimate
from engine.loads.imposed import RESIDENTIAL
from engine.model import STRENGTH_CLASSES, Design, keys, value_of
from engine.supports import Beam, Slab
from engine.supports.beams import lies_all_along
from engine.supports.laths import is_batten, strain_of
from engine.supports.limits import SLIVER

_CONNECTOR_FORCES = {keys.fz_d_kn, keys.fy_d_kn}
_HARMLESS_PRESSURE = 0.5004
"""N/mm² across the grain, characteristic, which the weakest softwood bears for good in any service class."""
_STRESS_FACTOR = 6 * 0.107
"""From load · strain to the bending stress over the second support of a continuous lath."""
_MOMENT_FACTOR = 0.2
"""From force · span to the moment in the end span of a continuous lath."""


def is_an_item(own: BeamForces, has_joists: bool, forces: Forces) -> bool:
    """`omissions.py` gives the reason for each of the others."""
    held, stated, senders = own.held, own.member.inputs, forces.received[own.held.beam]
    if any(end.inputs.keys() & _CONNECTOR_FORCES for end in own.member.ends):
        return True
    if has_joists or keys.span_mm in stated or keys.point_loads in stated or stated.keys() & _CONNECTOR_FORCES:
        return True
    if pressed_through_by(held.beam, forces) or is_overloaded_batten(held.beam, forces):
        return True
    is_loaded = bool(own.floor or senders or held.lintel_of) or own.member.id in forces.structure.bypassed
    if lies_all_along(held):
        is_vouched_for = any(part.member.is_vouched_for for support in held.supports for part in support.on)
        may_span = (held.on_doubtful_props or is_vouched_for) and held.beam not in forces.structure.grounded
        return (may_span and is_loaded) or _is_pressed_hard(own, forces)
    if is_batten(held.beam, forces.structure):
        return any(part.member.checked or not isinstance(part, Slab) for part in senders) or bool(own.floor)
    return is_loaded


def _is_pressed_hard(own: BeamForces, forces: Forces) -> bool:
    """Whether a post, a beam or a wall on a sill or plate may crush it."""
    beam = own.held.beam
    for sender, loads in forces.received[beam].items():
        for contact, each in grouped((load.contact, load) for load in loads).items():
            spreads = tuple([load.along(beam.axis) for load in each])
            if all(end - start > SLIVER for start, end, _ in spreads):
                width = 2 * min(beam.half, sender.half)
                stress = sum(map(abs, worst_metre(spreads, 0.0, beam.axis.length))) / width
            else:
                force = sum(map(abs, total(spread.flow for spread in spreads).envelope))
                stress = force / (contact.footprint.area or 4 * sender.half * min(beam.half, sender.half))
            if stress > _HARMLESS_PRESSURE:
                return True
    return False


def is_overloaded_batten(beam: Beam, forces: Forces) -> bool:
    """Whether the stated loads are too much for it to count as part of its deck. Without a grade, it is C24."""
    design = forces.setting.defaults.design
    if not design or not is_batten(beam, forces.structure) or not strain_of(beam, forces.structure):
        return False
    joist = next(part for part in forces.structure.holders[beam] if isinstance(part, Beam))
    area = joist_loads(joist, (), forces.setting)
    variable = (area.inputs.get(key) for key in (keys.imposed_kn_m2, keys.snow_kn_m2))
    if all(entry is None or entry.is_assumed or not entry.value for entry in variable):
        return False
    member = forces.setting.member(beam)
    design = design.in_service_class(member.stated(keys.service_class) or design.service_class)
    timber = STRENGTH_CLASSES.get(member.stated(keys.strength_class) or "", STRENGTH_CLASSES["C24"])
    k_h = solid_depth_factor(beam.bar.depth) if timber.family == "solid" else 1.0
    strength = k_h * timber.f_m_k / design.gamma_m(timber)
    return any(stress > k_mod * strength for stress, k_mod in _stresses(beam, area, design, forces))


def _stresses(batten: Beam, area: AreaLoads, design: Design, forces: Forces) -> Iterator[tuple[float, float]]:
    """Design bending stresses, each with its k_mod. The boards of a floor hand half of Q_k to the next battens."""
    category, strain = (area.category or RESIDENTIAL).value, strain_of(batten, forces.structure)
    for factors, k_mod in ultimate(design, area.loads, category):
        yield _STRESS_FACTOR * strain * area.loads.combined(factors), k_mod
    if area.category and category != "H":
        stated = value_of(area.inputs, keys.concentrated_kn)
        force = 1000 * (design.concentrated_kn[category] if stated is None else stated) / 2
        moment = _MOMENT_FACTOR * force * forces.structure.beams[batten].longest_span
        stress = Loads(imposed=6 * moment / (batten.bar.width * batten.bar.depth**2))
        yield from ((stress.combined(factors), k_mod) for factors, k_mod in ultimate(design, stress, category))
