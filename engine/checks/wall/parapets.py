"""The walls with a low, free top, and the floors from which people lean on them."""

from collections.abc import Iterable, Sequence

from engine.analysis.area_loads import area_loads, slab_use
from engine.checks.findings import Findings
from engine.loads import CATEGORY, Basis, Guess, Loads
from engine.loads.basis import more_onerous
from engine.model import keys, say
from engine.supports import Beam, Slab, Structure, Wall
from engine.supports.limits import BRACING_WIDTH, FINISH_DEPTH, JOIST_SPACING, PARAPET
from engine.supports.parts import parts_near


def decks_beside(structure: Structure, walls: Iterable[Wall]) -> dict[Wall, list[Slab | Beam]]:
    """For each parapet, the floors and roofs that it stands out of, and the joists whose deck is not modelled."""
    parapets = [wall for wall in walls if structure.heights[wall].cantilever]
    reaches = {wall: wall.space(BRACING_WIDTH, wall.top - PARAPET, wall.top - FINISH_DEPTH) for wall in parapets}
    decks = [*structure.parts.slabs, *structure.parts.finishes]
    near = parts_near(reaches, [deck for deck in decks if not structure.slabs[deck].beds])
    bare = [beam for beam, own in structure.tributaries.items() if not own.finishes and _has_floor(beam, structure)]
    reaches = {wall: wall.space(JOIST_SPACING / 2, wall.top - PARAPET, wall.top - FINISH_DEPTH) for wall in parapets}
    joists = parts_near(reaches, bare, lambda beam: beam.space(0.0, beam.top, beam.top))
    return {wall: [*(slab for slab in near[wall] if _is_beside(slab, wall)), *joists[wall]] for wall in parapets}


def _has_floor(beam: Beam, structure: Structure) -> bool:
    own = structure.tributaries[beam]
    return bool(own.widths or own.lone) or keys.tributary_width_mm in beam.member.inputs


def _is_beside(slab: Slab, wall: Wall) -> bool:
    lines = (wall.axis.shifted(side * (wall.half_skin + BRACING_WIDTH)) for side in (-1, 1))
    stretches = (stretch for line in lines for stretch in slab.outline.clip(line, 0.0))
    is_below = FINISH_DEPTH < wall.top - slab.surface(wall.middle) < PARAPET
    return is_below and any(min(end, wall.axis.length) - max(start, 0.0) > BRACING_WIDTH for start, end in stretches)


def guards_a_floor(decks: Sequence[Slab | Beam], found: Findings) -> bool:
    """Whether people walk on one of the decks. The wall is then given their category."""
    setting, bases, roofs = found.forces.setting, list[Basis](), list[Basis]()
    for deck in decks:
        if isinstance(deck, Beam):
            own = found.forces.of[deck].category
        else:
            own = area_loads(deck, slab_use(deck, setting), setting.structure.slabs[deck].finishes, setting).category
        if own and own.value != "H":
            bases.append(Basis.of((), deck.member.id, (), own))
        elif (use := setting.member(deck).inputs.get(keys.use)) and use.is_assumed:
            roofs.append(Basis.of((), deck.member.id, (Guess((Loads.imposed,), use.why, keys.use, value=use.value),)))
    if not bases:
        text = "It is checked with no barrier load, since the slab beside it is assumed to be a roof."
        found.doubt_from(Basis.of(roofs), say("wall.beside_assumed_roof", text))
        return False
    basis = Basis.of([*bases, found.derived.get(keys.category, Basis())])
    if category := more_onerous(basis.category, found.inputs.get(keys.category)):
        found.inputs[keys.category], found.derived[keys.category] = category, basis.only(CATEGORY)
    return True
