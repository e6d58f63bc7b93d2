"""Where walls are held sideways, and so how high they buckle."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product

from engine.geometry import Edge, Range, Space, gaps_between, mm, united, up_to, where_between
from engine.supports import limits
from engine.supports.limits import BRACING_LEVEL, BRACING_WIDTH, END_ZONE, FINISH_DEPTH, FLOOR_DEPTH, PLAN_GAP, TOUCH
from engine.supports.parts import Beam, Part, Slab, Wall, parts_near
from engine.supports.structure import Height, Structure

Bearings = Mapping[Part, Sequence[tuple[float, float]]]
"""The level and length of each contact with a floor that rests on a wall."""
WallLevel = tuple[Wall, float]


def find_heights(structure: Structure) -> dict[Wall, Height]:
    """A model with no floors is taken to have left them out."""
    walls, bearings = sorted(structure.parts.walls, key=lambda wall: wall.base), _bearings(structure)
    floors = {wall: _floors(wall, bearings) for wall in walls}
    loose = _loose_levels(structure, floors, bearings) if structure.has_floors else set()
    levels = {wall: [wall.base, *[z for z in floors[wall] if (wall, z) not in loose], wall.top] for wall in walls}
    under = ((low, high) for high in walls for low in _walls_under(high, structure)) if loose else ()
    stacked = [(low, high) for low, high in under if (low, low.top) in loose]
    for low, high in stacked:
        levels[high][0] = min(levels[high][0], levels[low][-2])
    for low, high in reversed(stacked):
        levels[low][-1] = max(levels[low][-1], levels[high][1])
    loose -= {(low, low.top) for low, _ in stacked}
    free_tops = {wall: _free_height(wall, levels[wall], bearings) for wall in walls if (wall, wall.top) in loose}
    for low, high in reversed(stacked):
        if high in free_tops and len(levels[high]) == 2:
            free_tops[low] = max(free_tops[high], free_tops.get(low, 0.0))
    spliced = [(low, high) for low, high in stacked if low.is_parallel_to(high)]
    in_splices, kinked = {wall for pair in spliced for wall in pair}, _kinked(spliced, levels)
    heights = {}
    for wall in walls:
        own = _most([wall.base, *floors[wall], wall.top])
        met = (sum(length for z, length in bearings[wall] if abs(z - level) < BRACING_LEVEL) for level in floors[wall])
        free = mm(wall.axis.length - min(met)) if floors[wall] else 0.0
        cantilever = free_tops.get(wall, 0.0)
        on_its_foot = cantilever > max(wall.top - wall.base - FLOOR_DEPTH, 0.0)
        beside_floor, held_at = free if free > own else 0.0, tuple(levels[wall][1:-1])
        joints = wall in in_splices, wall in kinked
        heights[wall] = Height(own, _most(levels[wall]), cantilever, on_its_foot, beside_floor, held_at, *joints)
    return heights


def _kinked(spliced: Sequence[tuple[Wall, Wall]], levels: Mapping[Wall, list[float]]) -> set[Wall]:
    """The walls that have a change of lean between the levels that hold them. The pairs come from the lowest."""
    kinks: dict[Wall, set[float]] = defaultdict(set)
    for low, high in spliced:
        kinks[high] |= kinks[low] | ({low.top} if _kink(low, high) > limits.PLUMB else set())
    for low, high in reversed(spliced):
        kinks[low] |= kinks[high]
    return {wall for wall, own in kinks.items() if any(levels[wall][0] < z < levels[wall][-1] for z in own)}


def _kink(low: Wall, high: Wall) -> float:
    """How far their joint lies from the straight line between their other ends."""
    turn = low.lean - high.lean * math.copysign(1.0, low.axis.dx * high.axis.dx + low.axis.dy * high.axis.dy)
    return abs(turn) / (1 / (low.top - low.base) + 1 / (high.top - high.base))


def _free_height(wall: Wall, levels: list[float], bearings: Bearings) -> float:
    """Above the last level that holds it, which may be a roof just under its top."""
    upper = [(z, length) for z, length in bearings[wall] if z > max(wall.top - END_ZONE, wall.base)]
    met, longest = sum(length for _, length in upper), 2 * max(_most(levels), limits.LOWEST_STOREY)
    is_held = met > wall.axis.length / 2 - TOUCH and wall.axis.length - met < longest
    is_under_the_top = upper and max(upper)[0] < wall.top - FINISH_DEPTH
    return mm(wall.top - (min(upper)[0] if is_held and is_under_the_top else levels[-2]))


def _bearings(structure: Structure) -> Bearings:
    found: dict[Part, list[tuple[float, float]]] = defaultdict(list)
    for slab, supports in structure.slabs.items():
        for _, wall, start, end, _, _ in supports.contacts + supports.left_out:
            if isinstance(wall, Wall) and slab.slope < limits.BRACING_SLOPE:
                found[wall].append((slab.level(wall.axis.point((start + end) / 2)), end - start))
    return found


def _walls_under(wall: Wall, structure: Structure) -> Iterator[Wall]:
    """Also through a plate or ring beam. An upstand of concrete on the ground stands by itself."""
    for holder in structure.holders_of(wall):
        for part in structure.holders_of(holder) if isinstance(holder, Beam) else (holder,):
            is_upstand = part in structure.grounded and part.member.substance == "concrete"
            if isinstance(part, Wall) and not is_upstand and abs(wall.base - part.top) < FLOOR_DEPTH:
                yield part


def _most(levels: list[float]) -> float:
    return mm(max([b - a for a, b in pairwise(levels)]))


def _floors(wall: Wall, bearings: Bearings) -> list[float]:
    between = [(z, length) for z, length in bearings[wall] if wall.base + END_ZONE < z < wall.top - END_ZONE]
    floors = united([(z, z) for z, _ in between], limits.FLOOR_STEP)
    met = {(low + high) / 2: sum(length for z, length in between if low <= z <= high) for low, high in floors}
    return [level for level, length in met.items() if length > wall.axis.length / 2 - TOUCH]


def _loose_levels(structure: Structure, floors: Mapping[Wall, list[float]], bearings: Bearings) -> set[WallLevel]:
    """The floors and tops at which nothing holds a wall, at all or for a length of two storeys."""
    widest: dict[WallLevel, float] = {}
    for wall, levels in floors.items():
        free = up_to(2 * max(_most([wall.base, *levels, wall.top]), limits.LOWEST_STOREY))
        near_top = max(wall.top - END_ZONE, (wall.base + wall.top) / 2)
        if wall.axis.length > free or not any(z > near_top for z, _ in bearings[wall]):
            widest |= {(wall, z): free for z in (*levels, wall.top)}
    decks = dict.fromkeys(deck for tributary in structure.tributaries.values() for deck in tributary.finishes)
    loose: dict[WallLevel, list[Range]] = {key: [] for key in widest}
    # Beams are only looked for where the slabs are not enough.
    for braces in ((*structure.parts.slabs, *decks), structure.parts.beams):
        for (wall, level), near in parts_near({key: _reach(*key) for key in loose}, braces).items():
            held = loose[wall, level]
            for part in near:
                held += _held_by(part, wall, level)
                gaps = gaps_between(united(held), 0.0, wall.axis.length)
                if held and all(end - start <= widest[wall, level] for start, end in gaps):
                    del loose[wall, level]
                    break
    return set(loose)


def _reach(wall: Wall, level: float) -> Space:
    """A gable's top reaches down to its eaves."""
    lowest = wall.lowest_top if level == wall.top else level
    return wall.space(BRACING_WIDTH, lowest - FINISH_DEPTH, level + FLOOR_DEPTH)


def _held_by(part: Part, wall: Wall, level: float) -> Iterator[Range]:
    """Where a slab lies beside it at a level, or a joist's depth above; or the point at which a beam meets it."""
    if isinstance(part, Slab):
        edges = wall.tops if level == wall.top else (Edge(0.0, wall.axis.length, level, level),)
        half = part.plate.thickness / 2 / part.plate.normal[2]
        for (a, b), edge in product(_beside(part, wall), edges):
            start, end = max(a, edge.start), min(b, edge.end)
            rises = [part.level(wall.axis.point(at)) - edge.level(at) for at in (start, end)]
            start, end = where_between(start, end, rises, -half - FINISH_DEPTH, half + FLOOR_DEPTH)
            if end - start > TOUCH:
                yield start, end
    elif not wall.is_parallel_to(part):
        at, short_by = wall.axis.meets(part.axis), part.axis.beyond(part.axis.meets(wall.axis))
        if short_by < wall.half_skin + 2 * PLAN_GAP and wall.axis.beyond(at) < TOUCH:
            yield at, at


def _beside(slab: Slab, wall: Wall) -> Iterator[Range]:
    """The stretches along which a slab reaches from one of a wall's faces outward."""
    for face, sign in zip(wall.skin, (-1, 1), strict=True):
        if far := slab.outline.clip(wall.axis.shifted(face + sign * BRACING_WIDTH), 0.0):
            near = slab.outline.clip(wall.axis.shifted(face + sign * (2 * PLAN_GAP + slab.play)), 0.0)
            yield from ((max(a, start), min(b, end)) for a, b in far for start, end in near)
