"""A wall's load goes through its piers to what it stands on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from engine.analysis.area_loads import KN_M2, LIGHTER, is_lighter, modelled
from engine.analysis.flow import NOTHING, ContactLoad, Flow, Spread, steady, total
from engine.analysis.groups import grouped
from engine.analysis.member import LoadDefaults, MemberForces, Received, Setting
from engine.analysis.spans import steps
from engine.analysis.wall.descent import descend
from engine.analysis.wall.piers import Face, TopLoad, TopLoads, lengthened
from engine.geometry import Point, clamp, mm
from engine.loads import AXIAL_KEYS, LOAD_CASES, NO_LOAD, Guess, LoadCase, Loads
from engine.model import Input, Member, keys, say
from engine.supports import Beam, Column, Part, Slab, Support, Wall, limits

BARE = say("guess.bare", "the model shows nothing resting on it")
_UNDERSTATED = say("guess.understated", "its stated axial load is less than the model shows")
_LINING = 0.25
"""kN/m². Layers that a stated load falls short of by less than this are no more than a lining."""
ROUNDED_DOWN = 0.98
"""A stated load that is this share of the model's counts as the same."""


@dataclass(frozen=True, eq=False, slots=True)
class WallForces(MemberForces):
    """Of one leaf."""

    wall: Wall
    face: Face
    top_loads: TopLoads
    modelled_loads: TopLoads
    """The same, as if no axial load were stated."""
    cladding: Input[float] | None
    """The weight of the wall's other layers, of which the leaf has its share."""


def wall_forces(wall: Wall, received: Received, setting: Setting) -> WallForces:
    member, below, axis = setting.member(wall), setting.structure.uprights[wall], wall.axis
    feet, hung = below.feet, {end.start: end for end in below.hung_ends}
    held = tuple([(round(foot.start, 3), round(foot.end, 3)) for foot in feet])
    bridged = tuple([opening for opening, _ in setting.structure.lintel_beams.get(wall, ())])
    face = Face(axis.length, wall.top, wall.elevation, below.openings, below.piers, tuple(hung), held, bridged)
    cladding, modelled_loads = _cladding(member, setting.defaults), _top_loads(wall, received)
    top_loads, stated = _as_stated(wall, member, modelled_loads)
    weight = (member.own_weight * wall.share + cladding_weight(wall, cladding)) * wall.stretch
    descent = descend(face, weight, top_loads)
    loaded = [(hung[at], spreads) for at, spreads in descent.ends]
    loaded += zip(feet or [Support(0.0, axis.length, ())], descent.feet, strict=True)
    sent: list[ContactLoad] = []
    for support, spreads in loaded:
        level = wall.base if support.is_bed else wall.top_at(support.start)
        line = wall.axis_at(level)
        for start, end, flow in spreads:
            sent += onto(wall, support, line.point(start), line.point(end), flow, level)
    applied, guesses = total([descent.own_weight, *stated]), tuple(_guesses(wall, member, cladding, received))
    category = member.inputs.get(keys.category)
    return WallForces(member, applied, tuple(sent), guesses, category, wall, face, top_loads, modelled_loads, cladding)


def cladding_weight(wall: Wall, cladding: Input[float] | None) -> float:
    """N/mm² on one leaf."""
    return cladding.value * KN_M2 * wall.share if cladding else 0.0


def _cladding(member: Member, defaults: LoadDefaults) -> Input[float] | None:
    """An assumed default is for outside walls that show no other layers."""
    if own := member.inputs.get(keys.permanent_kn_m2):
        return own
    entry = defaults.wall.get(keys.permanent_kn_m2) if member.substance != "finish" else None
    if entry and not entry.is_assumed:
        return entry
    return modelled(member.build_up) or (entry if member.external else None)


def hidden_layers(member: Member, cladding: Input[float] | None) -> float:
    """kN/m² that its modelled layers weigh, where much less is stated."""
    if not cladding or cladding.is_assumed or not (shown := modelled(member.build_up)):
        return 0.0
    return shown.value if is_lighter(cladding, shown) and shown.value - cladding.value > _LINING else 0.0


def _guesses(wall: Wall, member: Member, cladding: Input[float] | None, received: Received) -> Iterator[Guess]:
    """A storey-high wall that is marked load-bearing and carries nothing may lack its floor or roof."""
    if cladding and cladding.is_assumed:
        yield Guess((Loads.permanent,), cladding.why, keys.permanent_kn_m2, value=cladding.value)
    if hidden_layers(member, cladding):
        yield LIGHTER
    bare = member.load_bearing and not received and wall.top - wall.base > limits.PARAPET
    if bare and keys.axial_permanent_kn_m not in member.inputs:
        yield Guess((Loads.permanent, Loads.imposed), BARE, keys.axial_permanent_kn_m, value=0.0)
    for case, stated in stated_axial(member).items():
        shown = sum([load.flow.plain[case] for loads in received.values() for load in loads])
        if stated * wall.axis.length * wall.share < ROUNDED_DOWN * shown:
            yield Guess((case,), _UNDERSTATED)


def _top_loads(wall: Wall, received: Received) -> TopLoads:
    loads, length, near_top = chain(*received.values()), wall.axis.length, wall.top - limits.FLOOR_DEPTH
    levels = grouped([(mm(load.level) if load.level < near_top else wall.top, load.along(wall.axis)) for load in loads])
    tops = [
        TopLoad(steady(step.times(step.end - step.start)), level)
        for level, spreads in sorted(levels.items())
        for step in steps(lengthened(spreads, 0.0, length))
        if step.flow is not NOTHING
    ]
    return tuple(tops)


def _as_stated(wall: Wall, member: Member, tops: TopLoads) -> tuple[TopLoads, list[Flow]]:
    """A stated axial load takes the place of its own case. What that adds and removes is returned too."""
    if not (stated := stated_axial(member)):
        return tops, []
    length = wall.axis.length
    left = [TopLoad(without_cases(spread, stated), level) for spread, level in tops]
    left.append(TopLoad(Spread(0.0, length, Flow.of(NO_LOAD.changed(stated)).times(length * wall.share)), math.inf))
    return tuple(left), [*(top.spread.flow for top in left), *(top.spread.flow.times(-1) for top in tops)]


def stated_axial(member: Member) -> dict[LoadCase, float]:
    """N/mm on all its leaves."""
    return {case: member.inputs[key].value for case, key in AXIAL_KEYS.items() if key in member.inputs}


def without_cases(spread: Spread, cases: dict[LoadCase, float]) -> Spread:
    kept = Flow.of(Loads.of([float(case not in cases) for case in LOAD_CASES]))
    return spread._replace(flow=spread.flow.scaled(kept))


def onto(part: Part, support: Support, start: Point, end: Point, flow: Flow, level: float) -> list[ContactLoad]:
    contacts, point = support.contacts(part), ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    second = _share_of_second(part, support, point)
    shares = [1 / len(contacts)] * len(contacts) if second is None else [1 - second, second]
    if len(contacts) > 1 and support.is_on_overlapping_walls(point):  # Either may be the real one.
        return [ContactLoad(each, start, end, flow.shared(1.0, 1 / len(contacts)), level) for each in contacts]
    return [
        ContactLoad(each, start, end, flow.times(share), level) for each, share in zip(contacts, shares, strict=True)
    ]


def _share_of_second(part: Part, support: Support, point: Point) -> float | None:
    """Where two supports share a load unequally.

    Two parallel lines do so by the lever rule. A wall beside a foot gets what spreads to it at 45° through the slab.
    """
    match support.on:
        case Slab() as slab, Wall() as wall:
            half = part.radius if isinstance(part, Column) else part.half
            clear = abs(wall.axis.across(point)) - wall.half - half + limits.TOUCH
            return clamp(1 - clear / min(slab.plate.thickness, limits.OFFSET_SPREAD), 0.0, 1.0)
        case Beam(axis=first) | Wall(axis=first), Beam(axis=second) | Wall(axis=second):
            spacing = first.spacing(second, point) if abs(first.sine(second)) <= limits.PARALLEL else 0.0
            if abs(spacing) > limits.SLIVER and 0 < (far := first.across(point) / spacing) < 1:
                return far
    return None
