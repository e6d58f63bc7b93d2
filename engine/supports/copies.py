"""Members that are modelled twice. One of them stands in the structure, so that no load is shared or doubled."""

import math
from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from engine.geometry import Axis, Point, Space, mm, near_pairs, up_to
from engine.model import Member, keys
from engine.supports.limits import TOUCH
from engine.supports.parts import Beam, Column, Part, Parts, Slab, Wall, spaces_of

_END_PLAY = up_to(300)  # Two copies may be joined differently to their neighbours,
_END_SHARE = 0.15  # but by no more than this share of their size.
_SAME_AREA = 0.85
_SHORTEST = 500.0
_LOAD_KEYS = (
    *(keys.permanent_kn_m2, keys.imposed_kn_m2, keys.snow_kn_m2),
    *(keys.axial_permanent_kn_m, keys.axial_imposed_kn_m, keys.axial_snow_kn_m),
)


def find_copies(parts: Parts) -> dict[str, tuple[Member, ...]]:
    """By the id of the one that stands for them. Each leaf of a copy lies in one of its leaves, by more than half."""
    own: dict[Member, list[Part]] = {}
    for part in (*parts.slabs, *parts.finishes, *parts.props):
        own.setdefault(part.member, []).append(part)
    members, spots = list(own), [_spot(leaves[0]) for leaves in own.values()]
    alike: dict[Member, list[Member]] = {}
    for first, second in ((members[i], members[j]) for i, j in near_pairs(spots, spots) if i < j):
        if _may_be_copies(first, second) and _lie_in_each_other(own[first], own[second]):
            alike.setdefault(first, []).append(second)
            alike.setdefault(second, []).append(first)
    found, placed = {}, set[Member]()
    for member in sorted(alike, key=lambda each: _precedence(own[each][0])):
        if member not in placed and (copies := [other for other in alike[member] if other not in placed]):
            found[member.id] = tuple(sorted(copies, key=lambda copy: copy.id))
            placed.update((member, *copies))
    return found


def find_overlaps(parts: Parts) -> dict[str, tuple[Member, ...]]:
    """By their ids, the supports and slabs that share more than half of the smaller one with another of their role."""
    found: dict[str, dict[Member, None]] = {}
    groups: tuple[Sequence[Part], ...] = parts.slabs, parts.walls, parts.beams, parts.columns
    for group in groups:
        own = [part for part in group if part.bears or isinstance(part, Slab)]
        middles = [Space(part.axis.through(part.middle), 0.0, 0.0, *[(part.base + part.top) / 2] * 2) for part in own]
        for a, b in ((own[i], own[j]) for i, j in near_pairs(middles, spaces_of(own)) if i != j):
            if a.member is not b.member and (a.member.checked or b.member.checked) and _overlap(a, b):
                found.setdefault(a.member.id, {})[b.member] = None
                found.setdefault(b.member.id, {})[a.member] = None
    return {name: tuple(sorted(others, key=lambda other: other.id)) for name, others in sorted(found.items())}


def _overlap(a: Part, b: Part) -> bool:
    """By more than half the thinner one, over more than half of the smaller one. A stub or a fitting does not count."""
    if isinstance(a, Slab) and isinstance(b, Slab):
        a, b = sorted((a, b), key=lambda slab: slab.outline.area)
        if not _in_one_plane(a, b):
            return False
        shared = a.outline.grown(0).intersection(b.outline.grown(0), grid_size=TOUCH / 64)
        return bool(shared.area > max(a.outline.area / 2, _SHORTEST**2))
    across, height = min(a.half, b.half) - 1, min(a.top, b.top) - max(a.base, b.base)
    shares_height = height > min(a.top - a.base, b.top - b.base) / 2
    if isinstance(a, Column) and isinstance(b, Column):
        reach, ends = min(across, a.axis.length / 2, b.axis.length / 2), (min(a.top, b.top), max(a.base, b.base))
        return shares_height and all(math.dist(_centre(a, level), _centre(b, level)) < reach for level in ends)
    a, b = sorted((a, b), key=lambda part: part.axis.length)
    start, end = a.axis.shadow(b.axis)
    points = [(at, a.axis.point(at)) for at in (start, end)]
    if end - start < max(a.axis.length / 2, _SHORTEST) or any(abs(b.axis.across(p)) >= across for _, p in points):
        return False
    if isinstance(a, Beam) and isinstance(b, Beam):
        depth = min(a.bar.depth, b.bar.depth) / 2 - 1
        return all(abs(a.at(at)[2] - b.at(b.axis.along(point))[2]) < depth for at, point in points)
    return shares_height and isinstance(a, Wall) and isinstance(b, Wall) and _share_timber(a, b, (start + end) / 2)


def _centre(column: Column, level: float) -> Point:
    (x, y), (foot_x, foot_y), down = column.middle, column.foot, (column.top - level) / (column.top - column.base or 1)
    return x + (foot_x - x) * down, y + (foot_y - y) * down


def _share_timber(a: Wall, b: Wall, at: float) -> bool:
    """A panel that fills another's opening does not."""
    level, there = (max(a.base, b.base) + min(a.top, b.top)) / 2, b.axis.along(a.axis.point(at))
    return all(any(s < x < e for s, e in wall.elevation.solid_at(level)) for wall, x in ((a, at), (b, there)))


def _spot(part: Part) -> Space:
    """Two copies of a column need only share their head."""
    level, reach = part.top if isinstance(part, Column) else (part.base + part.top) / 2, _END_PLAY / 2
    return Space(Axis(*part.middle, 1.0, 0.0), reach, reach, level - reach, level + reach)


def _may_be_copies(first: Member, second: Member) -> bool:
    """Insulation may well lie in the same place as a structure, or as another finish."""
    if "finish" in (first.substance, second.substance):
        return first.substance == second.substance and math.isclose(first.own_weight, second.own_weight)
    return True


def _lie_in_each_other(first: list[Part], second: list[Part]) -> bool:
    return len(first) == len(second) and all(any(_coincide(a, b) for b in second) for a in first)


def _coincide(a: Part, b: Part) -> bool:
    if isinstance(a, Slab) and isinstance(b, Slab):
        return _slabs_coincide(a, b)
    across, height = min(a.half, b.half) - 1, min(a.top - a.base, b.top - b.base)
    if isinstance(a, Beam) and isinstance(b, Beam):
        levels = ((a.at(at)[2], b.at(b.axis.along(a.axis.point(at)))[2]) for at in (0.0, a.axis.length))
        is_level = all(abs(own - other) < min(a.bar.depth, b.bar.depth) / 2 - 1 for own, other in levels)
        return is_level and _in_line(a.axis, b.axis, across)
    if isinstance(a, Column) and isinstance(b, Column):
        return abs(a.top - b.top) < _play(height) and _overlap(a, b)
    if max(abs(a.base - b.base), abs(a.top - b.top)) > _play(height):
        return False
    if isinstance(a, Wall) and isinstance(b, Wall):
        return _in_line(a.axis, b.axis, across) and _in_line(a.foot_axis, b.foot_axis, across) and _same_tops(a, b)
    return False


def _play(size: float) -> float:
    return min(_END_PLAY, _END_SHARE * size)


def _ends(axis: Axis) -> tuple[Point, Point]:
    return axis.point(0.0), axis.point(axis.length)


def _in_line(a: Axis, b: Axis, across: float) -> bool:
    start, end = sorted(map(a.along, _ends(b)))
    same_ends = max(abs(start), abs(end - a.length)) < _play(min(a.length, b.length))
    return same_ends and all(abs(a.across(point)) < across for point in _ends(b))


def _same_tops(a: Wall, b: Wall) -> bool:
    """Two triangles may make up one wall."""
    for at in (a.axis.length / 4, a.axis.length * 3 / 4):
        there = b.axis.along(a.axis.point(at))
        if abs(a.top_at(at) - b.top_at(there)) > _play(a.top - a.base) + _END_PLAY:
            return False
    return True


def _slabs_coincide(a: Slab, b: Slab) -> bool:
    """One of them may lack the other's holes."""
    if not _in_one_plane(a, b):
        return False
    first, second = (_filled(slab) for slab in (a, b))
    return bool(first.intersection(second, grid_size=TOUCH / 64).area > _SAME_AREA * max(first.area, second.area))


def _in_one_plane(a: Slab, b: Slab) -> bool:
    depth = min(a.thickness, b.thickness) / 2 - 1
    return all(abs(_core_level(a, point) - _core_level(b, point)) <= depth for point in a.outline.rings[0])


def _core_level(slab: Slab, point: Point) -> float:
    offsets = [leaf.offset for leaf in slab.member.leaves] or [0.0]
    return slab.level(point, sum(offsets) / len(offsets))


def _filled(slab: Slab) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(piece.exterior) for piece in shapely.get_parts(slab.outline.grown(0))])


def _precedence(part: Part) -> tuple[bool, bool, bool, float, float, float, str]:
    """The first is the one that is most surely structure, and then the one that brings the most load."""
    member = part.member
    stated = sum(abs(member.stated(key) or 0.0) for key in _LOAD_KEYS)
    size = part.outline.area if isinstance(part, Slab) else part.axis.length * (part.top - part.base)
    is_ignored = bool(member.stated(keys.ignore))
    return not part.bears, is_ignored, not member.checked, -stated, -member.own_weight, -mm(size / 1e3), member.id
