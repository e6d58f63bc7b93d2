"""Where one part rests on another, or hangs from it."""

from itertools import combinations
from typing import Generic, NamedTuple, TypeAlias, TypeVar

import shapely
from shapely.geometry.base import BaseGeometry

from engine.geometry import Axis, Point
from engine.model import keys
from engine.supports.joints import Joint
from engine.supports.limits import LEVEL_GAP
from engine.supports.parts import Beam, Column, Part, Prop, Slab, Wall

Lower = TypeVar("Lower", bound=Part | None, covariant=True)


class Contact(NamedTuple, Generic[Lower]):
    """One part on another, from `start` to `end` along `axis`. With no lower part, its load leaves the model."""

    upper: Part
    lower: Lower
    start: float
    end: float
    modelled: bool = True
    """False where the two only lie against each other, or the lower one stops short of a slab."""
    joint: Joint | None = None
    """Set where a joist's end hangs at the side of a beam or column."""

    @property
    def axis(self) -> Axis:
        """The upper part's, but for a slab, whose contacts run along its supports."""
        lower: Part | None = self.lower
        if not lower or not isinstance(self.upper, Slab):
            return self.upper.foot_axis if isinstance(self.upper, Wall) else self.upper.axis
        return axis_under(self.upper, lower)

    @property
    def footprint(self) -> BaseGeometry:
        """The area in plan over which the two lie one above the other. It is empty where the upper one hangs."""
        upper, lower = self.upper, self.lower
        if lower is None or self.joint:
            return shapely.Polygon()
        shared = shapely.intersection(_in_plan(upper, at_foot=True), _in_plan(lower, at_foot=False))
        if self.end > self.start:
            half = (lower if isinstance(upper, Slab) else upper).half
            shared = shapely.intersection(shared, self.axis.rectangle(self.start, self.end, half))
        elif isinstance(upper, Beam) and isinstance(lower, Wall):
            solid = lower.elevation.solid_at(upper.feet[0].level(self.start) - LEVEL_GAP)
            piers = [shapely.intersection(shared, lower.axis.rectangle(*pier, lower.half)) for pier in solid]
            piers = [pier for pier in piers if pier.area] or [shapely.Polygon()]
            shared = min(piers, key=shapely.Point(self.axis.point(self.start)).distance)
        return shared if shared.area else shapely.Polygon()

    @property
    def offset(self) -> float:
        """How far to the left of a lower wall's, beam's or column's centre line the load arrives.

        That of a wall or column arrives on its own centre line, and that of a slab or beam amid the footprint.
        """
        if not isinstance(self.lower, Prop):
            return 0.0
        point = self.joint.at[:2] if self.joint else self.axis.point((self.start + self.end) / 2)
        if isinstance(self.upper, Column):
            point = self.upper.foot
        elif not isinstance(self.upper, Wall) and not (footprint := self.footprint).is_empty:
            point = footprint.centroid.x, footprint.centroid.y
        return self.lower.axis.across(point)


SlabContact: TypeAlias = Contact[Prop]
AnyContact: TypeAlias = Contact[Part | None]


class Support(NamedTuple):
    """A point or a stretch at which a wall, beam or column is held, and the parts that share its load there."""

    start: float
    end: float
    on: tuple[Part, ...]
    """Empty on the ground, and where the model shows nothing."""
    joint: Joint | None = None
    modelled: bool = True
    leans: bool = False
    """Whether it is a rafter's head, against another's: held sideways, while its weight goes to its foot."""
    beside: bool = False
    """Whether a beam runs along a wall's face, to which it may or may not be fixed."""
    short: bool = False
    """Whether the support's top stops short of a beam."""

    @property
    def is_bed(self) -> bool:
        return self.end > self.start

    def contacts(self, upper: Part) -> list[AnyContact]:
        return [Contact(upper, lower, self.start, self.end, self.modelled, self.joint) for lower in self.on or (None,)]

    def share_of(self, lower: Part | None) -> float:
        """The most of a beam's reaction that one of its parts may get. A post is stiffer than a wall beside it."""
        if len(self.on) < 2:
            return 1.0
        return 1 / (sum([isinstance(part, Column) for part in self.on]) if isinstance(lower, Column) else len(self.on))

    def is_on_overlapping_walls(self, point: Point) -> bool:
        """Whether two walls under a point are drawn in one place, as where a panel is modelled within a longer one."""
        walls = [part for part in self.on if isinstance(part, Wall)] if self.is_bed else []
        pairs = ((a, b) for a, b in combinations(walls, 2) if a.is_parallel_to(b))
        return any(abs(a.axis.spacing(b.axis, point)) < min(a.half, b.half) for a, b in pairs)

    def hung_end(self, beam: Beam) -> int | None:
        """The end, 0 or 1, if it hangs here: at the side of a beam or column, or against a wall's face."""
        if self.joint:
            return self.joint.end
        against_wall = not self.is_bed and not self.modelled and self.on and isinstance(self.on[0], Wall)
        return int(self.start > beam.axis.length / 2) if against_wall else None

    def needs_a_fixing(self, beam: Beam) -> bool:
        """Whether an end hangs here. One that runs along a wall, or has a stated bearing, may lie in it instead."""
        if self.joint or self.hung_end(beam) is None:
            return bool(self.joint)
        return not beam.is_parallel_to(self.on[0]) and keys.bearing_length_mm not in beam.member.inputs


def axis_under(slab: Slab, support: Part) -> Axis:
    """That of a leaning wall depends on the slab's level."""
    if isinstance(support, Wall) and support.lean:
        return support.axis_at(slab.underside(support.middle))
    return support.axis


def _in_plan(part: Part, *, at_foot: bool) -> BaseGeometry:
    if isinstance(part, Slab):
        return part.outline.grown(0)
    if isinstance(part, Column) and at_foot:
        return part.axis.through(part.foot).rectangle(-part.axis.length / 2, part.axis.length / 2, part.half)
    axis = part.foot_axis if at_foot and isinstance(part, Wall) else part.axis
    return axis.rectangle(0.0, axis.length, part.half)
