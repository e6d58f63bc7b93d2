"""Members as statics sees them: a line or an outline in plan, between two levels. Each leaf of a wall is a part."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeVar

from shapely import MultiPolygon, Polygon

from engine.geometry import NOISE, Axis, Edge, Elevation, Outline, Point, Range, Space, clamp, near_pairs, steadied
from engine.geometry.elevation import elevation_of
from engine.geometry.plan import Ring, rings_of
from engine.geometry.ranges import where_between
from engine.model import Bar, Leaf, Member, Plate, Vector, keys
from engine.supports import limits

T = TypeVar("T")
P = TypeVar("P", bound="Part")
Room = Callable[[P], Space]


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Part:
    member: Member
    axis: Axis
    half: float
    """Half the structure's width, across the axis."""
    half_skin: float
    """From the axis to the further face, with the finishes."""
    base: float
    top: float
    bears: bool
    """False where it is left out as a support."""
    doubtful: bool
    """Whether it may not be structure: an unmarked wall, or an unknown material."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.member.id!r})"

    def space(self, margin: float, low: float, high: float) -> Space:
        return Space(self.axis, self.half_skin + margin, margin, low, high)

    @property
    def middle(self) -> Point:
        return self.axis.point(self.axis.length / 2)


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Prop(Part):
    """A wall, beam or column: something that can hold a slab up."""

    tops: tuple[Edge, ...]
    feet: tuple[Edge, ...]
    skin: Range
    """The faces that others butt against, across the axis."""

    @property
    def lowest_top(self) -> float:
        return min([level for edge in self.tops for level in edge[2:]])

    def is_parallel_to(self, other: Part) -> bool:
        """In plan. Nothing is parallel to a column."""
        return abs(self.axis.sine(other.axis)) < limits.PARALLEL and not isinstance(other, Column)

    def top_at(self, along: float) -> float:
        """The highest level of the top at this place, or else of its nearest stretch."""
        if len(self.tops) == 1:
            return self.tops[0].level(along)
        return -min((int(abs(clamp(along, e.start, e.end) - along) + NOISE), -e.level(along)) for e in self.tops)[1]


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Wall(Prop):
    elevation: Elevation
    share: float
    """Of the thickness of all leaves."""
    lean: float = 0.0
    """How far it moves to the left of its axis, which is that of its top, for each mm further down."""

    def space(self, margin: float, low: float, high: float) -> Space:
        if not self.lean:
            return Space(self.axis, self.half_skin + margin, margin, low, high)
        half = self.lean * (self.top - self.base) / 2
        return Space(self.axis.shifted(half), self.half_skin + abs(half) + margin, margin, low, high)

    def axis_at(self, level: float) -> Axis:
        return self.axis.shifted(self.lean * (self.top - clamp(level, self.base, self.top))) if self.lean else self.axis

    @property
    def foot_axis(self) -> Axis:
        return self.axis_at(self.base)

    @property
    def stretch(self) -> float:
        """Length along the slope over height."""
        return math.hypot(1.0, self.lean)


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Beam(Prop):
    bar: Bar

    @property
    def stretch(self) -> float:
        """Length along the slope over length in plan."""
        return self.bar.length / self.axis.length

    @property
    def slope(self) -> float:
        return math.acos(min(1 / self.stretch, 1.0))

    def at(self, along: float) -> Vector:
        """The point of its own axis over a place in plan."""
        (x0, y0, z0), (x1, y1, z1), share = self.bar.start, self.bar.end, along / self.axis.length
        return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share, z0 + (z1 - z0) * share


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Column(Prop):
    """Its axis runs through the section at its head, along the depth."""

    bar: Bar
    foot: Point

    @property
    def radius(self) -> float:
        """Half the longer side of its section."""
        return max(self.half, self.axis.length / 2)


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Slab(Part):
    """Its axis and `half` give the rectangle around it in plan."""

    plate: Plate
    outline: Outline
    thickness: float
    """Of the structure."""
    purlins: frozenset[Beam] = frozenset()
    """The beams under a roof of finishes, which its rafters reach although the model does not show them."""
    row: tuple[Beam, ...] = ()
    """Those of them that are its joists or rafters, under another part of it."""
    is_cut: bool = False
    """Whether it is the part of such a roof that lies on them, while the rest spans by itself."""

    @property
    def is_structure(self) -> bool:
        return self.bears or self.member.checked

    @property
    def slope(self) -> float:
        return math.acos(min(self.plate.normal[2], 1.0))

    @property
    def play(self) -> float:
        """How far in plan a sloping slab's underside may end from its mid-plane."""
        return self.plate.thickness / 2 * math.hypot(*self.plate.normal[:2])

    def fall_across(self, axis: Axis) -> float:
        """Its gradient, square to a direction in plan."""
        nx, ny, nz = self.plate.normal
        return abs(nx * axis.dy - ny * axis.dx) / nz

    def stretches_under(self, axis: Axis, foot: Edge, sunk: float, gap: float) -> Iterator[Range]:
        """Where a wall's or beam's foot lies on it: no deeper in it than `sunk`, and no higher above it than `gap`."""
        for start, end in self.outline.clip(axis, limits.TOUCH):
            start, end = max(start, foot.start), min(end, foot.end)
            clear = [foot.level(at) - self.surface(axis.point(at)) for at in (start, end)]
            yield where_between(start, end, clear, -sunk, gap)

    def level(self, point: Point, offset: float = 0.0) -> float:
        """Of the plane at this offset from the mid-plane, along the normal."""
        (x, y, z), (nx, ny, nz) = self.plate.origin, self.plate.normal
        return z + (offset - nx * (point[0] - x) - ny * (point[1] - y)) / nz

    def underside(self, point: Point) -> float:
        return self.level(point, -self.plate.thickness / 2)

    def surface(self, point: Point) -> float:
        return self.level(point, self.plate.thickness / 2)


class Parts(NamedTuple):
    slabs: tuple[Slab, ...]
    finishes: tuple[Slab, ...]
    walls: tuple[Wall, ...]
    beams: tuple[Beam, ...]
    columns: tuple[Column, ...]
    shapeless: tuple[Member, ...]
    """Those whose shape cannot act in their role."""

    @classmethod
    def of(cls, members: Sequence[Member]) -> "Parts":
        marked = any(m.role == "wall" and m.load_bearing and keys.load_bearing not in m.inputs for m in members)
        outline_of = cache(Outline)  # Slabs with the same plan share one, from storey to storey.
        by_member = {member: _parts(member, marked, outline_of) for member in members}
        parts = [part for found in by_member.values() for part in found]
        return cls(
            tuple(part for part in parts if isinstance(part, Slab) and part.is_structure),
            tuple(part for part in parts if isinstance(part, Slab) and not part.is_structure),
            tuple(part for part in parts if isinstance(part, Wall)),
            tuple(part for part in parts if isinstance(part, Beam) and part.member.substance != "finish"),
            tuple(part for part in parts if isinstance(part, Column) and part.member.substance != "finish"),
            tuple(member for member, found in by_member.items() if not found),
        )

    @property
    def props(self) -> tuple[Prop, ...]:
        return *self.walls, *self.beams, *self.columns


def spaces_of(parts: Iterable[Part]) -> list[Space]:
    """The room that each takes."""
    return [part.space(0.0, part.base, part.top) for part in parts]


def parts_near(reaches: Mapping[T, Space], parts: Sequence[P], room: Room[P] | None = None) -> dict[T, list[P]]:
    """For each thing, the parts that its reach overlaps, in their order. `room` gives a part another space."""
    spaces = [] if not reaches else list(map(room, parts)) if room else spaces_of(parts)
    found: list[list[P]] = [[] for _ in reaches]
    for i, j in near_pairs(list(reaches.values()), spaces):
        found[i].append(parts[j])
    return dict(zip(reaches, found, strict=True))


def _parts(member: Member, marks_count: bool, outline_of: Callable[..., Outline]) -> Sequence[Part]:
    shape = member.shape
    if isinstance(shape, Bar):
        if not shape.length > 1 or not all(map(math.isfinite, (shape.length, shape.width, shape.depth))):
            return ()
        is_beam = member.role == "beam" and math.dist(shape.start[:2], shape.end[:2]) > 0.1 * shape.length
        return (_beam(member, shape) if is_beam else _column(member, shape),)
    if not 100 < shape.outline.area < math.inf or not math.isfinite(sum(shape.origin) + shape.thickness):
        return ()
    if member.role == "wall" and shape.v[2] > 0.1:
        return list(_leaves(member, shape, marks_count))
    return (_slab(member, shape, outline_of),) if member.role == "slab" and shape.normal[2] > 0.05 else ()


def _bears(member: Member, marks_count: bool = False) -> bool:
    """A diagonal holds the frame square, and no floor up, unless it is marked so."""
    shape = member.shape
    rise = abs(shape.end[2] - shape.start[2]) / shape.length if isinstance(shape, Bar) else 0.0
    is_brace = not member.load_bearing and limits.FLATTEST_BRACE < rise < limits.STEEPEST_BRACE
    is_left_out = member.load_bearing is False and (marks_count or keys.load_bearing in member.inputs)
    return member.substance != "finish" and not is_brace and not is_left_out


def _is_doubtful(member: Member, unmarked: bool = False) -> bool:
    return keys.load_bearing not in member.inputs and (unmarked or member.substance == "unknown")


@lru_cache(maxsize=4096)
def _measured(outline: Polygon | MultiPolygon) -> tuple[list[Ring], Range, Range]:
    """A plate's rings without the small holes, and their extent along `u` and along `v`. Equal plates share them."""
    rings = rings_of(outline, limits.LEAST_HOLE)
    us, vs = zip(*(point for ring in rings for point in ring), strict=True)
    return rings, (min(us), max(us)), (min(vs), max(vs))


def _slab(member: Member, plate: Plate, outline_of: Callable[..., Outline]) -> Slab:
    rings, (u_0, u_1), (v_0, v_1) = _measured(plate.outline)
    (x, y, z), (ux, uy, _), (vx, vy, vz) = plate.origin, plate.u, plate.v
    axis = Axis(*plate.point(u_0, (v_0 + v_1) / 2)[:2], ux, uy, u_1 - u_0)
    half, rise = (v_1 - v_0) / 2 * plate.normal[2], plate.thickness / 2 / plate.normal[2]
    low, high = sorted((z + v_0 * vz, z + v_1 * vz))
    outline = outline_of(tuple(tuple([(x + u * ux + v * vx, y + u * uy + v * vy) for u, v in ring]) for ring in rings))
    thickness = sum(leaf.thickness for leaf in member.leaves) or plate.thickness
    return Slab(member, axis, half, half, low - rise, high + rise, _bears(member), False, plate, outline, thickness)


def _leaves(member: Member, plate: Plate, marks_count: bool) -> Iterator[Wall]:
    rings, (u_0, u_1), (v_0, v_1) = _measured(plate.outline)
    z, rise = plate.origin[2], plate.v[2]
    drift = plate.v[0] * plate.u[1] - plate.v[1] * plate.u[0]
    lean = drift / rise if abs(drift) * (v_1 - v_0) > limits.PLUMB else 0.0
    axis = Axis(*plate.point(u_0, v_1 if lean else (v_0 + v_1) / 2)[:2], *plate.u[:2], steadied(u_1 - u_0))
    seen = tuple([tuple([(steadied(u - u_0), steadied(z + v * rise)) for u, v in ring]) for ring in rings])
    elevation = elevation_of(seen, axis.length)
    if not elevation.slices:
        return
    left = math.copysign(1.0, plate.normal[1] * axis.dx - plate.normal[0] * axis.dy)
    leaves = sorted([Leaf(left * offset, t) for offset, t in member.leaves]) or [Leaf(0.0, plate.thickness)]
    between = [(a.offset + a.thickness / 2 + b.offset - b.thickness / 2) / 2 for a, b in pairwise(leaves)]
    faces = pairwise([-plate.thickness / 2, *between, plate.thickness / 2])
    base, top, tops, feet = steadied(z + v_0 * rise), steadied(z + v_1 * rise), elevation.tops, elevation.feet
    bears, doubtful = _bears(member, marks_count), _is_doubtful(member, unmarked=not member.load_bearing)
    for (offset, t), (right_face, left_face) in zip(leaves, faces, strict=True):
        line, skin = axis.shifted(offset), (right_face - offset, left_face - offset)
        half_skin, share = max(-skin[0], skin[1]), t / sum([leaf.thickness for leaf in leaves])
        yield Wall(member, line, t / 2, half_skin, base, top, bears, doubtful, tops, feet, skin, elevation, share, lean)


def _beam(member: Member, bar: Bar) -> Beam:
    (x0, y0, z0), (x1, y1, z1) = bar.start, bar.end
    length, half = math.hypot(x1 - x0, y1 - y0), bar.width / 2
    axis, rise = Axis(x0, y0, (x1 - x0) / length, (y1 - y0) / length, length), bar.depth / 2 * bar.length / length
    upper, lower = Edge(0.0, length, z0 + rise, z1 + rise), Edge(0.0, length, z0 - rise, z1 - rise)
    base, top, bears, doubtful = min(z0, z1) - rise, max(z0, z1) + rise, _bears(member), _is_doubtful(member)
    return Beam(member, axis, half, half, base, top, bears, doubtful, (upper,), (lower,), (-half, half), bar)


def _column(member: Member, bar: Bar) -> Column:
    (foot_x, foot_y, base), (x, y, top) = sorted((bar.start, bar.end), key=lambda point: point[2])
    size, half, foot = math.hypot(*bar.up[:2]), bar.width / 2, (foot_x, foot_y)
    dx, dy = (bar.up[0] / size, bar.up[1] / size) if size > 0.01 else (1.0, 0.0)
    axis = Axis(x - dx * bar.depth / 2, y - dy * bar.depth / 2, dx, dy, bar.depth)
    tops, feet = (Edge(0.0, bar.depth, top, top),), (Edge(0.0, bar.depth, base, base),)
    bears, doubtful = _bears(member), _is_doubtful(member)
    return Column(member, axis, half, half, base, top, bears, doubtful, tops, feet, (-half, half), bar, foot)
