"""What holds each column sideways, and the outside wall that it carries."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.geometry import Axis, Point, Space, clamp, mm, ratio, united, up_to
from engine.loads.columns import DEPTH, WAYS, WIDTH, Pair, Way
from engine.model import keys
from engine.supports.facades import find_facades, gap_beside
from engine.supports.limits import FLOOR_DEPTH, PLAN_GAP, STUD_SPACING, TOUCH
from engine.supports.parts import Beam, Column, Part, Prop, Slab, Wall, parts_near
from engine.supports.structure import Structure

FLOOR_GAP = up_to(100)  # A floor that stops this far from a column's face holds it.
LEAST_FLOOR = ratio(1e6)  # A smaller slab is a cap or a pad, and holds nothing.
THICKEST_STUD = up_to(120)  # A thicker post in a close row is no stud.
FACADE_GAP = up_to(100)  # An outside wall this far from a column's face is fixed to it.
WIDEST_OPENING = up_to(3000)  # A wider gap between studs ends their wall.
_ALONG = math.cos(math.radians(30))
"""A beam or wall that is nearer to a side of the section holds it in that way."""


class Bracing(NamedTuple):
    """Levels are the model's."""

    floors: tuple[float, ...]
    """The levels at which a floor or roof holds it in both ways, also through a beam."""
    ties: tuple[tuple[float, Way], ...]
    """Where a beam or wall meets it that no floor holds in turn, and in which way that runs."""
    sheathing: Way | None
    facade: Pair
    held_by: tuple[tuple[float, Part], ...] = ()
    """The slab, beam or king stud at each of `floors`."""


def find_bracing(structure: Structure) -> dict[Column, Bracing]:
    """Nothing holds a knee brace but its own ends, and it carries no wall."""
    columns = [column for column in structure.parts.columns if column not in structure.knees]
    uppers: dict[Part, list[Prop]] = defaultdict(list)
    for upper in (*structure.parts.beams, *structure.parts.walls):
        for lower in structure.holders[upper]:
            uppers[lower].append(upper)
    braced, walls, rows = _braced_beams(structure), _walls_along(structure, columns), _rows(columns)
    decks = dict.fromkeys(deck for tributary in structure.tributaries.values() for deck in tributary.finishes)
    slabs = [slab for slab in (*structure.parts.slabs, *decks) if slab.outline.area > LEAST_FLOOR]
    near = parts_near({column: _reach(column, FLOOR_GAP, FLOOR_DEPTH) for column in columns}, slabs)
    facades, kings, found = find_facades(walls, structure), _king_studs(list(rows)), {}
    for column in columns:
        ties = []
        floors: list[tuple[float, Part]] = [
            (level, slab) for slab in near[column] for level in _floor_level(column, slab)
        ]
        floors += [(column.top, king) for king in kings.get(column, ())]
        for upper in uppers[column]:
            if upper in braced:
                floors.append((level_on(column, upper), upper))
            elif (way := _way(column, upper.axis)) is not None:
                ties.append((level_on(column, upper), way))
        ways = {way for wall in walls.get(column, ()) if (way := _way(column, wall.axis)) is not None}
        row, facade = rows.get(column, {}), facades.get(column, (0.0, 0.0))
        if column.member.external and not any(facade):
            facade = row.get(WIDTH, 0.0), row.get(DEPTH, 0.0)
        if not any(facade) and column not in walls:
            lintels = (upper for upper in uppers[column] if isinstance(upper, Beam))
            gaps = {_way(column, b.axis): gap for b in lintels if (gap := gap_beside(column, b, structure))}
            facade = gaps.get(WIDTH, 0.0), gaps.get(DEPTH, 0.0)
        levels = tuple([level for level, _ in floors])
        found[column] = Bracing(levels, tuple(ties), _weaker(column, ways.union(row)), facade, tuple(floors))
    for jack, king in ((jack, king) for jack, own in kings.items() for king in own):
        (a, b), (c, d) = found[king].facade, found[jack].facade[:: 1 if _way(king, jack.axis) == DEPTH else -1]
        found[king] = found[king]._replace(facade=(a + c, b + d))
    return found | {brace: Bracing((), (), None, (0.0, 0.0)) for brace, _, _ in structure.knees.values()}


def _king_studs(studs: Sequence[Column]) -> dict[Column, list[Column]]:
    """For a jack stud, the taller stud that it stands against, which holds its head and takes its wind."""
    near = parts_near({stud: _reach(stud, TOUCH, 0.0) for stud in studs}, studs)

    def holds(king: Column, jack: Column) -> bool:
        sides = min(king.bar.width, king.bar.depth) + min(jack.bar.width, jack.bar.depth)
        is_taller = king.base < jack.base + TOUCH and king.top > jack.top + TOUCH
        return is_taller and math.dist(king.middle, jack.middle) < sides / 2 + TOUCH

    return {jack: [king for king in near[jack] if holds(king, jack)][:1] for jack in studs}


def _weaker(column: Column, ways: set[Way]) -> Way | None:
    """Where two walls meet, only a column's weak way counts as held, and a square one has none."""
    if len(ways) < 2:
        return min(ways, default=None)
    excess = mm(column.bar.depth) - mm(column.bar.width)
    return WIDTH if excess > 0 else DEPTH if excess else None


def centre_at(column: Column, level: float) -> Point:
    share = clamp((level - column.base) / (column.top - column.base), 0.0, 1.0)
    (x_0, y_0), (x_1, y_1) = column.foot, column.middle
    return x_0 + (x_1 - x_0) * share, y_0 + (y_1 - y_0) * share


def level_on(column: Column, upper: Prop) -> float:
    """Where something meets it: a beam with its top, where the floor is."""
    if isinstance(upper, Beam):
        return min(upper.top_at(upper.axis.along(centre_at(column, upper.top))), column.top)
    return clamp(upper.base, column.base, column.top)


def _reach(column: Column, beside: float, above: float) -> Space:
    size = column.radius + beside + math.dist(column.foot, column.middle) / 2
    centre = column.axis.through(centre_at(column, (column.base + column.top) / 2))
    return Space(centre, size, size, column.base + TOUCH, column.top + above)


def _way(column: Column, axis: Axis) -> Way | None:
    sine = abs(column.axis.sine(axis))
    return WIDTH if sine > _ALONG else DEPTH if 1 - sine**2 > _ALONG**2 else None


def _floor_level(column: Column, slab: Slab) -> Iterator[float]:
    point = centre_at(column, slab.level(column.middle))
    is_level = slab.level(point) > column.base and slab.underside(point) < column.top + FLOOR_DEPTH
    if is_level and slab.outline.holds(point, column.radius + FLOOR_GAP):
        yield min(slab.level(point), column.top)


def _braced_beams(structure: Structure) -> set[Part]:
    """Those that carry a floor or roof, and the beams that carry these."""
    decked = {contact.lower for supports in structure.slabs.values() for contact in supports.contacts}
    waiting: list[Part] = [
        beam
        for beam, tributary in structure.tributaries.items()
        if tributary.widths or tributary.finishes or beam in decked or keys.tributary_width_mm in beam.member.inputs
    ]
    braced = set(waiting)
    while waiting:
        holders = {part for part in structure.holders[waiting.pop()] if isinstance(part, Beam)} - braced
        braced |= holders
        waiting += holders
    return braced


def _walls_along(structure: Structure, columns: Sequence[Column]) -> dict[Column, list[Wall]]:
    """The walls that each column stands in or against, for more than half of its height."""
    reaches = {column: _reach(column, FACADE_GAP, -TOUCH) for column in columns}
    found = {}
    for column, near in parts_near(reaches, structure.parts.walls).items():
        tall = (w for w in near if min(w.top, column.top) - max(w.base, column.base) > (column.top - column.base) / 2)
        if walls := [wall for wall in tall if _lies_along(column, wall)]:
            found[column] = walls
    return found


def _lies_along(column: Column, wall: Wall) -> bool:
    sine = abs(column.axis.sine(wall.axis))
    across = column.axis.length / 2 * sine + column.half * math.sqrt(max(1 - sine**2, 0.0))
    offset = wall.axis.across(column.middle)
    is_beside = abs(offset - clamp(offset, *wall.skin)) < across + FACADE_GAP
    return is_beside and wall.axis.beyond(wall.axis.along(column.middle)) < column.radius + PLAN_GAP


def _rows(columns: Sequence[Column]) -> Mapping[Column, dict[Way, float]]:
    """For each stud, which is one of three or more in a close row: the length of row that it has, by that row's way."""
    thin = [column for column in columns if min(column.bar.width, column.bar.depth) < THICKEST_STUD]
    middles = {column: (column.base + column.top) / 2 for column in thin}
    reaches = {c: Space(c.axis.through(c.middle), WIDEST_OPENING, WIDEST_OPENING, z, z) for c, z in middles.items()}
    found: dict[Column, dict[Way, float]] = defaultdict(dict)
    for column, near in parts_near(reaches, columns).items():
        frame = column.axis.through(column.middle)
        offsets = [(frame.along(other.middle), frame.across(other.middle)) for other in near]
        for way, side in zip(WAYS, (column.bar.depth, column.bar.width), strict=True):
            places = sorted(offset[way] for offset in offsets if abs(offset[1 - way]) < PLAN_GAP)
            runs = united(((at, at) for at in places), STUD_SPACING)
            in_row = [at for low, high in runs if low < 1 and high > -1 for at in places if low <= at <= high]
            if side < THICKEST_STUD and len(in_row) > 2:
                before = max((at for at in places if at < -1), default=0.0)
                after = min((at for at in places if at > 1), default=0.0)
                found[column][way] = mm((after - before) / 2)
    return found
