"""Small buildings for tests, in mm, with round loads so that hand statics stay short."""

import math
from dataclasses import replace

import shapely

from engine.analysis.member import LoadDefaults
from engine.analysis.takedown import analyse
from engine.checks import omissions
from engine.checks.kinds import find_cases
from engine.model.inputs import Input
from engine.model.keys import KEYS
from engine.model.members import Member
from engine.model.shapes import Bar, Plate
from engine.supports.search import find_structure

HEIGHT = 2800
SLAB = 200
STOREY = HEIGHT + SLAB
WEIGHT = 5e-6
"""N/mm³, so a slab weighs 1.0 kN/m² and a wall 0.5."""


def project(**values):
    return {KEYS[key]: Input(value, "project") for key, value in values.items()}


DEFAULTS = LoadDefaults(
    floor=project(permanent_kn_m2=1.5, imposed_kn_m2=2.0, category="A"),
    roof=project(permanent_kn_m2=1.0, imposed_kn_m2=0.5, snow_kn_m2=1.0, category="H"),
    wall=project(wind_kn_m2=0.8),
)


def _member(name, role, shape, weight, substance, inputs, more):
    stated = {KEYS[key]: Input(value, "rule") for key, value in inputs.items()}
    more = {"checked": substance in ("clt", "timber"), "guid": name, **more}
    return Member(name, role, shape, substance, weight, inputs=stated, **more)


def slab(name, outline, z=HEIGHT, *, holes=(), thickness=SLAB, substance="clt", inputs=None, slope=0, **more):
    """`outline` and `holes` are boxes (x0, y0, x1, y1) or lists of points, in plan. It slopes up along y from z."""
    shape = shapely.box(*outline) if isinstance(outline, tuple) else shapely.Polygon(outline)
    for hole in holes:
        shape -= shapely.box(*hole)
    cos, sin = math.cos(math.radians(slope)), math.sin(math.radians(slope))
    shape = shapely.transform(shape, lambda points: points / (1, cos))
    plate = Plate((0, 0, z + thickness / 2 / cos), (1, 0, 0), (0, cos, sin), (0, -sin, cos), shape, thickness)
    inputs = {"use": "floor"} if inputs is None and not slope else inputs or {}
    return _member(name, "slab", plate, thickness * WEIGHT, substance, inputs, more)


def wall(name, start, end, z=0, *, height=HEIGHT, thickness=100, openings=(), outline=None, **more):
    """`openings` are boxes, and `outline` points, along the wall and up from its foot."""
    length = math.dist(start, end)
    ux, uy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    shape = shapely.Polygon(outline) if outline else shapely.box(0, 0, length, height)
    for opening in openings:
        shape -= shapely.box(*opening)
    plate = Plate((*start, z), (ux, uy, 0), (0, 0, 1), (uy, -ux, 0), shape, thickness)
    more = {"load_bearing": True, "external": False, **more}
    structure = sum(leaf.thickness for leaf in more.get("leaves", ())) or thickness
    return _member(name, "wall", plate, structure * WEIGHT, more.pop("substance", "clt"), more.pop("inputs", {}), more)


def cross_wall(name, x, z=0, *, length=6000, **more):
    return wall(name, (x, 0), (x, length), z, **more)


def beam(name, start, end, top=HEIGHT, *, width=100, depth=200, substance="timber", inputs=None, **more):
    bar = Bar((*start, top - depth / 2), (*end, top - depth / 2), (0, 0, 1), width, depth)
    inputs = {"strength_class": "GL24h", **(inputs or {})}
    return _member(name, "beam", bar, width * depth * WEIGHT, substance, inputs, more)


def column(name, at, z=0, *, height=HEIGHT, size=200, substance="timber", **more):
    bar = Bar((*at, z), (*at, z + height), (1, 0, 0), size, size)
    return _member(name, "column", bar, size * size * WEIGHT, substance, {"strength_class": "GL24h"}, more)


def one_span(span=4000, **more):
    return [cross_wall("left", 0), cross_wall("right", span), slab("floor", (0, 0, span, 6000), **more)]


def joist_bay(count=5, spacing=600, **joist):
    """Joists 4 m long between the faces of two headers, each of which lies on two columns."""
    last = (count + 1) * spacing
    members = [beam(f"joist {i}", (0, i * spacing), (4000, i * spacing), **joist) for i in range(1, count + 1)]
    for name, x in (("west", -60), ("east", 4060)):
        members.append(beam(name, (x, -100), (x, last + 100), width=120, depth=400))
        members += [column(f"{name} post {y}", (x, y), height=HEIGHT - 400) for y in (0, last)]
    return members


def moved(member, angle=0.0, shift=(0, 0, 0), mirror=False):
    """Mirrored in x, then turned about z, then shifted."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))

    def turn(vector):
        x, y, z = vector
        x = -x if mirror else x
        return x * cos - y * sin, x * sin + y * cos, z

    def place(point):
        return tuple(a + b for a, b in zip(turn(point), shift, strict=True))

    shape = member.shape
    if isinstance(shape, Bar):
        return replace(member, shape=replace(shape, start=place(shape.start), end=place(shape.end), up=turn(shape.up)))
    sign = -1 if mirror else 1
    outline = shapely.transform(shape.outline, lambda points: points * (sign, 1))
    u = tuple(sign * part for part in turn(shape.u))
    plate = Plate(place(shape.origin), u, turn(shape.v), turn(shape.normal), outline, shape.thickness)
    return replace(member, shape=plate)


class Traced:
    """A traced building, whose items are looked up by their members' names."""

    def __init__(self, members, defaults=DEFAULTS):
        self.structure = find_structure(members)
        self.forces = analyse(self.structure, {}, defaults)
        self.cases = find_cases(self.forces)
        self.items = {item.members: item for item in self.cases}
        self.balance = {balance.load_case: balance for balance in self.forces.balance}
        self.skipped = {entry.guid: entry.reason for entry in omissions.skipped(self.structure, self.cases)}
        self.warnings = tuple(omissions.warnings(self.forces))

    def item(self, *names):
        return self.items[names]

    def case(self, *names):
        return self.items[names].case

    def system(self, *names):
        return self.case(*names).system

    def inputs(self, *names):
        return dict(self.case(*names).inputs)

    def value(self, name, key):
        return self.inputs(name)[key].value

    def axial(self, name):
        return self.value(name, "axial_permanent_kn_m"), self.value(name, "axial_imposed_kn_m")

    def is_certain(self, *names):
        case = self.case(*names)
        return (
            not case.doubts
            and not case.incomplete_reasons
            and all(entry.source != "assumed" for _, entry in case.inputs)
        )
