"""The part of walls and columns in the take-down: openings load piers, and piers their footings."""

from __future__ import annotations

import math
from collections.abc import Sequence
from operator import mul

from engine.loadpath.area_loads import modelled
from engine.loadpath.bodies import Beam, Body, Column, Footing, Sent, Wall
from engine.loadpath.flow import (
    IMPOSED,
    NOTHING,
    PERMANENT,
    Basis,
    Flow,
    Load,
    Spread,
    permanent,
    plus,
    steady,
    times,
    total,
)
from engine.loadpath.limits import FLOOR_DEPTH, HEADROOM, PARALLEL, REACH, SLIVER, TOUCH, mm
from engine.loadpath.piers import ANY_LEVEL, Face, TopLoads, descend
from engine.loadpath.plan import widened
from engine.loadpath.result import LoadDefaults
from engine.loadpath.spans import steps
from engine.model.inputs import Input
from engine.model.members import Member

AXIAL_KEYS = ("axial_permanent_kn_m", "axial_imposed_kn_m", "axial_snow_kn_m")


class ColumnStatics:
    def __init__(self, column: Column) -> None:
        self.body = column
        self.applied = permanent(column.member.own_weight * column.bar.length)

    def basis(self) -> Basis:
        return Basis(PERMANENT * self.body.member.weight_assumed)

    def hand_down(self) -> Sent:
        column = self.body
        flow = total([self.applied, *(load.flow for load in column.loads())])
        return _shared(column.holders, Load(column.foot, column.foot, flow, column.base))


class WallStatics:
    def __init__(self, wall: Wall, defaults: LoadDefaults) -> None:
        self.body = wall
        self.cladding = _cladding(wall.member, defaults)
        self.applied = NOTHING
        self.top_loads: TopLoads = ()
        self.least = NOTHING
        """N/mm at its top that its lintel beams are checked for, whatever comes down."""
        self.least_basis = Basis()
        self._feet = foot_supports(wall)
        feet = tuple((round(start, 3), round(end, 3)) for start, end, _ in self._feet)
        ends, bridged = tuple(wall.hung_ends), tuple(wall.lintel_beams)
        self.face = Face(wall.axis.length, wall.top, wall.elevation, wall.openings, wall.piers, ends, feet, bridged)

    @property
    def cladding_weight(self) -> float:
        """N/mm² on this leaf."""
        return self.cladding.value * 1e-3 * self.body.share if self.cladding else 0.0

    def basis(self) -> Basis:
        """A storey-high wall that is marked load-bearing and carries nothing may lack its floor or roof."""
        wall, member = self.body, self.body.member
        guessed = member.weight_assumed or (self.cladding is not None and self.cladding.source == "assumed")
        bare = member.load_bearing and not wall.received and wall.top - wall.base > HEADROOM
        lacking = (PERMANENT | IMPOSED) if bare and AXIAL_KEYS[0] not in member.inputs else 0
        return Basis(PERMANENT * guessed | lacking, member.inputs.get("category"))

    def hand_down(self) -> Sent:
        wall = self.body
        self.top_loads, stated = self._top_loads()
        descent = descend(self.face, wall.member.own_weight * wall.share + self.cladding_weight, self.top_loads)
        self.applied = plus(descent.own_weight, stated)
        sent: Sent = []
        for at, spreads in descent.ends.items():
            sent += self._onto(Footing(at, at, (wall.hung_ends[at],)), spreads)
        for footing, spreads in zip(self._feet or [Footing(0.0, self.face.length, ())], descent.feet, strict=True):
            sent += self._onto(footing, spreads)
        return sent

    def _onto(self, footing: Footing, spreads: list[Spread]) -> Sent:
        wall = self.body
        level = wall.base if footing.end > footing.start else wall.top_at(footing.start)
        loads = (Load(wall.axis.point(start), wall.axis.point(end), flow, level) for start, end, flow in spreads)
        return [entry for load in loads for entry in _shared(footing.on, load)]

    def _top_loads(self) -> tuple[TopLoads, Flow]:
        """What it receives, and how much a stated axial load, which takes the place of its own case, adds."""
        wall = self.body
        axis, length = wall.axis, wall.axis.length
        levels: dict[float, list[Spread]] = {}
        for start, end, flow, level, _ in wall.loads():
            a, b = axis.along(start), axis.along(end)
            spread = *widened(min(a, b), max(a, b), TOUCH, 0.0, length), flow
            levels.setdefault(mm(level) if level < wall.top - FLOOR_DEPTH else wall.top, []).append(spread)
        tops = [
            (steady((a, b, times(flow, b - a))), level)
            for level, spreads in sorted(levels.items())
            for a, b, flow in steps(spreads)
            if flow is not NOTHING
        ]
        if all(wall.stated(key) is None for key in AXIAL_KEYS):
            return tuple(tops), NOTHING
        given = times(stated_axial(wall), length * wall.share)
        left = [((a, b, unstated_cases(wall, flow)), level) for (a, b, flow), level in tops]
        left.append(((0.0, length, given), ANY_LEVEL))
        return tuple(left), plus(total(top[2] for top, _ in left), times(total(top[2] for top, _ in tops), -1))


def stated_axial(wall: Wall) -> Flow:
    """N/mm on all its leaves."""
    return (*(wall.stated(key) or 0.0 for key in AXIAL_KEYS), 0.0) * 2


def unstated_cases(wall: Wall, flow: Flow) -> Flow:
    """A flow without the load cases that a stated axial load replaces."""
    kept = (*(float(wall.stated(key) is None) for key in AXIAL_KEYS), 1.0) * 2
    return tuple(map(mul, kept, flow))


def foot_supports(wall: Wall) -> list[Footing]:
    """Its footings, and the ends beyond them that hang on another wall."""
    first, last = (wall.footings[0].start, wall.footings[-1].end) if wall.footings else (math.inf, -math.inf)
    hung = (Footing(at, at, (body,)) for at, body in wall.hung_ends.items() if not first - REACH < at < last + REACH)
    return sorted([*wall.footings, *hung], key=lambda footing: footing[:2])


def _cladding(member: Member, defaults: LoadDefaults) -> Input | None:
    """The weight of a wall's other layers. An assumed default is for outside walls that show none."""
    if own := member.inputs.get("permanent_kn_m2"):
        return own
    entry = defaults.wall.get("permanent_kn_m2")
    if entry and entry.source != "assumed" and member.substance != "finish":
        return entry
    return modelled(member.build_up) or (entry if member.external and member.substance != "finish" else None)


def _shared(holders: Sequence[Body], load: Load) -> Sent:
    if len(holders) < 2:
        return [(holders[0] if holders else None, load)]
    shares = _levered(holders[0], holders[1], load) if len(holders) == 2 else None
    return [
        (holder, load._replace(flow=times(load.flow, share)))
        for holder, share in zip(holders, shares or [1 / len(holders)] * len(holders), strict=True)
    ]


def _levered(first: Body, second: Body, load: Load) -> tuple[float, float] | None:
    """The shares of two parallel lines that a load lies between."""
    if (
        not all(isinstance(body, Beam | Wall) for body in (first, second))
        or abs(first.axis.sine(second.axis)) > PARALLEL
    ):
        return None
    point = (load.start[0] + load.end[0]) / 2, (load.start[1] + load.end[1]) / 2
    spacing = first.axis.spacing(second.axis, point)
    far = first.axis.across(point) / spacing if abs(spacing) > SLIVER else 0.0
    return (1 - far, far) if 0 < far < 1 else None
