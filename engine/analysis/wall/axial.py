"""The axial load that a wall is checked for, and what of it reaches the beams over its openings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from engine.analysis.area_loads import AreaLoads, on_plan
from engine.analysis.flow import Flow, Spread, total
from engine.analysis.forces import Forces
from engine.analysis.spans import parts_of, worst_metre
from engine.analysis.wall.forces import BARE, WallForces, cladding_weight, stated_axial, without_cases
from engine.analysis.wall.lintels import clad_height, levels_over, loads_over
from engine.analysis.wall.piers import TopLoad, TopLoads
from engine.geometry import NOISE, Opening, mm, significant
from engine.loads import AXIAL_KEYS, CATEGORY, NO_LOAD, Basis, Guess, Loads
from engine.model import Input, Key, Known, assumed, keys, say
from engine.supports import Beam, Wall
from engine.supports.limits import FLOOR_DEPTH, METRE, TOUCH
from engine.supports.openings import middle_on, strength_of

_NOMINAL_FLOOR = 2500.0
"""The width of floor on a wall in a model that has no floors."""
_NOMINAL_SLAB = 0.8e-3
_MOST_CELLS = 100
_HIGHEST_PARAPET = 1500.0
_TAKEN_DOWN = say("load.taken_down", "taken down from loads or spans that are assumed")


class AxialLoads(NamedTuple):
    """On the thinnest leaf. A thicker one that is more highly stressed lends it its load, by their thicknesses."""

    thinnest: WallForces
    inputs: Known
    bases: Mapping[Key[Any], Basis]
    """What each input that is taken down rests on."""
    by_leaf: Sequence[TopLoads]
    raised: Loads
    """N/mm that these hold beyond what comes down, to reach the project's least load."""


def axial_loads(leaves: Sequence[WallForces], forces: Forces) -> AxialLoads:
    thinnest = min(leaves, key=lambda leaf: mm(2 * leaf.wall.half))
    wall, member, length = thinnest.wall, thinnest.member, thinnest.wall.axis.length
    tops = [scaled(leaf.top_loads, wall.half / leaf.wall.half) for leaf in leaves]
    by_leaf = [worst_metre(tuple([load.spread for load in loads]), 0.0, length) for loads in tops]
    worst = Loads.of(map(max, by_leaf[0], *by_leaf))
    senders = [sender for leaf in leaves for sender in forces.received[leaf.wall]]
    basis = Basis.of([forces.basis[sender] for sender in senders])
    bare = wall.bears and (not forces.structure.has_floors or not (senders or _is_parapet(wall, forces)))
    least = _least(forces) if bare else forces.setting.defaults.wall
    inputs, bases, raised = dict[Key[Any], Input[Any]](), dict[Key[Any], Basis](), {}
    for case, key in AXIAL_KEYS.items():
        value, default = significant(worst[case.index]), least.get(key)
        if key in member.inputs:
            continue
        if default and (bare or not default.is_assumed) and default.value * wall.share >= value:
            inputs[key], raised[case] = default, default.value * wall.share - worst[case]
        elif bare and not case.weather:
            inputs[key] = assumed(value, BARE)
        elif case in basis.subjects:
            inputs[key], bases[key] = assumed(value, _TAKEN_DOWN), basis.only([case])
        elif value or not case.weather:
            inputs[key] = Input(value, "load_path")
    comes_down = worst.imposed and not raised.get(Loads.imposed)
    is_stated = keys.axial_imposed_kn_m in member.inputs
    if basis.category and comes_down and (not is_stated or basis.category.value in "CDEF"):
        inputs[keys.category], bases[keys.category] = basis.category, basis.only(CATEGORY)
    extra = NO_LOAD.changed(raised)
    added = (TopLoad(Spread(0.0, length, Flow.of(extra).times(length)), wall.top),) if any(extra) else ()
    return AxialLoads(thinnest, inputs, bases, [loads + added for loads in tops], extra)


def _is_parapet(wall: Wall, forces: Forces) -> bool:
    """A low wall with a free top is not meant to carry anything, unless it is a knee wall whose roof is left out.

    A free gable beside it tells of such a roof. So does a floor under it that is stated as one, and lies open.
    """
    structure, floors = forces.structure, forces.structure.uprights[wall].floors
    if not 0 < structure.heights[wall].cantilever <= _HIGHEST_PARAPET:
        return False
    if any(structure.is_roof(slab) or slab in structure.balconies for slab in floors):
        return True
    lacks_a_roof = any(slab in structure.open_floors and keys.use in slab.member.inputs for slab in floors)
    has_gables = any(abs(level - wall.base) < FLOOR_DEPTH for level in structure.roofless_levels)
    return wall not in structure.grounded and bool(structure.holders[wall]) and not lacks_a_roof and not has_gables


def scaled(loads: TopLoads, factor: float) -> TopLoads:
    return loads if factor == 1 else tuple(TopLoad(spread.times(factor), level) for spread, level in loads)


def _least(forces: Forces) -> Known:
    """The project's loads on walls, and, where the model has no floors, a nominal one."""
    defaults = forces.setting.defaults
    if forces.structure.has_floors:
        return defaults.wall
    load = on_plan(AreaLoads.of(defaults.floor).loads, _NOMINAL_SLAB, 1.0).envelope.times(_NOMINAL_FLOOR)
    why = say("load.nominal", "the model has no floors, so it carries {width} m of one", width=_NOMINAL_FLOOR / 1000)
    nominal = {key: assumed(significant(load[case]), why) for case, key in AXIAL_KEYS.items() if not case.weather}
    return {**nominal, **defaults.wall}


def lintel_loads(
    beam: Beam, wall: Wall, opening: Opening, direct: Sequence[Spread], forces: Forces
) -> tuple[list[Spread], list[Basis]]:
    """A beam's share, by stiffness, of what is over an opening. The wall hands that to its piers, so the beam does not.

    A load that is stated for the wall includes the `direct` loads, which rest on the beam itself.
    """
    leaves = forces.leaves[wall.member.id]
    leaf = next(leaf for leaf in leaves if leaf.wall is wall)
    bars = {b: forces.setting.bar(b) for under, b in forces.structure.lintel_beams[wall] if under == opening}
    stiffnesses = {b: strength_of(b, bar) * bar.depth for b, bar in bars.items()}

    def on_beam(start: float, end: float, flow: Flow) -> Spread:
        a, b = sorted(beam.axis.along(wall.axis.point(at)) for at in (start, end))
        return Spread(a, b, flow.times(stiffnesses[beam] / sum(stiffnesses.values())))

    length, stated = opening.end - opening.start, stated_axial(leaf.member)
    cladding = cladding_weight(wall, leaf.cladding) * clad_height(opening, leaf.face)
    weight = (leaf.member.own_weight * wall.share * opening.lintel_depth + cladding) * length
    # The beam's own reactions are among the loads, at the opening's edges.
    inner = parts_of(loads_over(opening, leaf.face, leaf.top_loads), opening.start + TOUCH, opening.end - TOUCH)
    over = [on_beam(*without_cases(spread, stated)) for spread in inner]
    spreads = [on_beam(opening.start, opening.end, Flow.weight(weight)), *over]
    least, least_basis = _least_over_openings(leaves, forces) if leaf.member.checked else (NO_LOAD, Basis())
    low, high = levels_over(opening, leaf.face)
    if any(asked := (least if low < wall.top < high else NO_LOAD).changed(stated)):
        extent = on_beam(opening.start, opening.end, Flow.of(asked).times(wall.share * length))
        walls = forces.structure.beams[beam].lintel_of
        share = wall.share / sum(w.share for w, under in walls if extent.start < middle_on(beam, w, under) < extent.end)
        spreads += _topped_up(extent, [*over, *(spread.times(share) for spread in direct)])
    return spreads, [forces.basis[wall], least_basis]


def _least_over_openings(leaves: Sequence[WallForces], forces: Forces) -> tuple[Loads, Basis]:
    """N/mm at a wall's top that its lintel beams are checked for, whatever comes down."""
    floor, stated, wall_loads = _least(forces), leaves[0].member.inputs, forces.setting.defaults.wall
    least = {case: floor[key].value for case, key in AXIAL_KEYS.items() if key in floor and key not in stated}
    axial, above, own = axial_loads(leaves, forces), [], []
    for case, key in AXIAL_KEYS.items():
        if key in axial.bases:
            above.append(replace(axial.bases[key], category=None))
        elif key in axial.inputs and axial.inputs[key].is_assumed:
            own.append(Guess((case,), axial.inputs[key].why, key, value=axial.inputs[key].value))
    category = wall_loads.get(keys.category) if least.get(Loads.imposed) else None
    return NO_LOAD.changed(least), Basis.of(above, leaves[0].member.id, tuple(own), category)


def _topped_up(asked: Spread, found: Sequence[Spread]) -> Iterator[Spread]:
    """What each metre lacks of an even load, so that a heavy load in one place takes nothing off the rest."""
    start, end, flow = asked
    count = min(max(int((end - start + NOISE) / METRE), 1), _MOST_CELLS)
    # A point load on the border of two cells counts half in each.
    found = [Spread(a - NOISE, b + NOISE, load) for a, b, load in found]
    for a, b in pairwise(start + (end - start) * i / count for i in range(count + 1)):
        there = total(piece.flow for piece in parts_of(found, a, b))
        yield Spread(a, b, Flow(max(x / count - y, 0.0) if x else 0.0 for x, y in zip(flow, there, strict=True)))
