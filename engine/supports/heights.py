"""Where walls are held sideways, and so how high they buckle."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from engine.geometry import Edge, Range, gaps_between, mm, near_pairs, united, up_to, where_between
from engine.supports import limits
from engine.supports.limits import BRACING_WIDTH, END_ZONE, FINISH_DEPTH, FLOOR_DEPTH, PLAN_GAP, TOUCH
from engine.supports.parts import Beam, Part, Slab, Wall, spaces_of
from engine.supports.structure import Height, Structure

Bearings = Mapping[Part, Sequence[tuple[float, float]]]
"""The level and length of each contact with a floor that rests on a wall."""


def find_heights(structure: Structure) -> dict[Wall, Height]:
    """A model with no floors is taken to have left them out."""
    walls, bearings = sorted(structure.parts.walls, key=lambda wall: wall.base), _bearings(structure)
    floors = {wall: _floors(wall, bearings) for wall in walls}
    loose = _loose_levels(structure, floors, bearings) if structure.has_floors else set()
    levels = {wall: [wall.base, *[z for z in floors[wall] if (wall, z) not in loose], wall.top] for wall in walls}
    joints = [
        (low, high)
        for high in walls
        for low in _walls_under(high, structure)
        if (low, low.top) in loose and abs(high.base - low.top) < FLOOR_DEPTH
    ]
    for low, high in joints:
        levels[high][0] = min(levels[high][0], levels[low][-2])
    for low, high in reversed(joints):
        levels[low][-1] = max(levels[low][-1], levels[high][1])
    loose -= {(low, low.top) for low, _ in joints}
    heights = {}
    for wall in walls:
        own = _most([wall.base, *floors[wall], wall.top])
        met = (sum(length for z, length in bearings[wall] if abs(z - level) < FLOOR_DEPTH) for level in floors[wall])
        free = mm(wall.axis.length - min(met, default=wall.axis.length))
        heights[wall] = Height(own, _most(levels[wall]), (wall, wall.top) in loose, free if free > own else 0.0)
    return heights


def _bearings(structure: Structure) -> Bearings:
    found: dict[Part, list[tuple[float, float]]] = defaultdict(list)
    for slab, supports in structure.slabs.items():
        for _, wall, start, end, _, _ in supports.contacts + supports.left_out:
            if isinstance(wall, Wall) and slab.slope < limits.BRACING_SLOPE:
                found[wall].append((slab.level(wall.axis.point((start + end) / 2)), end - start))
    return found


def _walls_under(wall: Wall, structure: Structure) -> Iterator[Wall]:
    """Also through a plate or ring beam. An upstand of concrete on the ground stands by itself."""
    for holder in structure.holders[wall]:
        for part in structure.holders[holder] if isinstance(holder, Beam) else (holder,):
            if isinstance(part, Wall) and not (part in structure.grounded and part.member.substance == "concrete"):
                yield part


def _most(levels: list[float]) -> float:
    return mm(max([b - a for a, b in pairwise(levels)]))


def _floors(wall: Wall, bearings: Bearings) -> list[float]:
    between = [(z, length) for z, length in bearings[wall] if wall.base + END_ZONE < z < wall.top - END_ZONE]
    return [
        (low + high) / 2
        for low, high in united([(z, z) for z, _ in between], limits.FLOOR_STEP)
        if sum(length for z, length in between if low <= z <= high) > wall.axis.length / 2 - TOUCH
    ]


def _loose_levels(
    structure: Structure, floors: Mapping[Wall, Sequence[float]], bearings: Bearings
) -> set[tuple[Wall, float]]:
    """The floors and tops at which nothing holds a wall, at all or for a length of two storeys."""
    widest: dict[tuple[Wall, float], float] = {}
    for wall, levels in floors.items():
        free = up_to(2 * max(_most([wall.base, *levels, wall.top]), limits.LOWEST_STOREY))
        if wall.axis.length > free or not any(z > wall.top - END_ZONE for z, _ in bearings[wall]):
            widest |= {(wall, z): free for z in (*levels, wall.top)}
    asked = list(widest)
    decks = dict.fromkeys(deck for tributary in structure.tributaries.values() for deck in tributary.finishes)
    braces: list[Part] = [*structure.parts.slabs, *decks, *structure.parts.beams] if asked else []
    # A gable's top reaches down to its eaves.
    lows = (wall.lowest_top if z == wall.top else z for wall, z in asked)
    spaces = [
        w.space(BRACING_WIDTH, low - FINISH_DEPTH, z + FLOOR_DEPTH) for (w, z), low in zip(asked, lows, strict=True)
    ]
    held: dict[tuple[Wall, float], list[Range]] = defaultdict(list)
    for i, j in near_pairs(spaces, spaces_of(braces)):
        held[asked[i]] += _held_by(braces[j], *asked[i])
    return {key for key in asked if not held[key] or _longest_gap(held[key], key[0].axis.length) > widest[key]}


def _held_by(part: Part, wall: Wall, level: float) -> Iterator[Range]:
    if isinstance(part, Slab):
        edges = wall.tops if level == wall.top else (Edge(0.0, wall.axis.length, level, level),)
        for start, end in _beside(part, wall):
            stretches = (_at_level(part, wall, edge, max(start, edge.start), min(end, edge.end)) for edge in edges)
            yield from ((a, b) for a, b in stretches if b - a > TOUCH)
    elif abs(wall.axis.sine(part.axis)) > limits.PARALLEL:
        at = wall.axis.meets(part.axis)
        if (
            part.axis.beyond(part.axis.meets(wall.axis)) < wall.half_skin + 2 * PLAN_GAP
            and wall.axis.beyond(at) < TOUCH
        ):
            yield at, at


def _beside(slab: Slab, wall: Wall) -> Iterator[Range]:
    """The stretches along which a slab reaches from one of a wall's faces outward."""
    for face, sign in zip(wall.skin, (-1, 1), strict=True):
        if far := slab.outline.clip(wall.axis.shifted(face + sign * BRACING_WIDTH), 0.0):
            near = slab.outline.clip(wall.axis.shifted(face + sign * (2 * PLAN_GAP + slab.play)), 0.0)
            yield from ((max(a, start), min(b, end)) for a, b in far for start, end in near)


def _at_level(slab: Slab, wall: Wall, edge: Edge, start: float, end: float) -> Range:
    """The part of a stretch in which the slab lies at an edge, or a joist's depth above it."""
    if end <= start:
        return start, end
    rises = [slab.level(wall.axis.point(at)) - edge.level(at) for at in (start, end)]
    half = slab.plate.thickness / 2 / slab.plate.normal[2]
    return where_between(start, end, rises, -half - FINISH_DEPTH, half + FLOOR_DEPTH)


def _longest_gap(ranges: list[Range], length: float) -> float:
    return max(b - a for a, b in gaps_between(united(ranges), 0.0, length))
