"""What a slab has to do with the slabs that are modelled beside it."""

import math
from collections import defaultdict
from collections.abc import Sequence

from engine.analysis.groups import linked
from engine.analysis.slab.strips import SlabStrips
from engine.geometry import Axis, Space, near_pairs, ratio
from engine.model import keys
from engine.supports import Part, Slab, spaces_of
from engine.supports.limits import PARALLEL, PLAN_GAP, TOUCH


def hanging_slabs(slabs: Sequence[SlabStrips], grounded: frozenset[Part]) -> dict[Slab, list[Slab]]:
    """For each slab on supports, those that cannot span by themselves and whose free end meets it."""
    ends = [
        (strips.slab, strips.layout.frame.point(s, (band.low + band.high) / 2))
        for strips in slabs
        if strips.slab not in grounded and keys.cantilever_mm not in strips.member.inputs
        for band in strips.layout.bands
        if band.is_unsupported
        for s in band.ends
        if all(abs(s - crossing.s) > crossing.track.touch for crossing in band.crossings)
    ]
    carriers = [strips.slab for strips in slabs if strips.contacts] if ends else []
    points = [Space(Axis(*at, 1.0, 0.0), PLAN_GAP, PLAN_GAP, slab.level(at), slab.level(at)) for slab, at in ends]
    found = defaultdict(list)
    for i, j in near_pairs(points, spaces_of(carriers)):
        (slab, at), carrier = ends[i], carriers[j]
        level = carrier.underside(at) < slab.level(at) < carrier.surface(at)
        if carrier is not slab and level and carrier.outline.holds(at, PLAN_GAP):
            found[carrier].append(slab)
    return found


def floor_widths(slabs: Sequence[SlabStrips]) -> dict[Slab, float]:
    """For each slab, the width of the floor that it makes with the panels that lie beside it and span the same way."""
    spaces = [strips.slab.space(PLAN_GAP / 2, strips.slab.base, strips.slab.top) for strips in slabs]
    pairs = ((i, j) for i, j in near_pairs(spaces, spaces) if i < j and _side_by_side(slabs[i], slabs[j]))
    widths: dict[Slab, float] = {}
    for floor in linked(slabs, pairs):
        frame, cuts = floor[0].layout.frame, floor[0].layout.cuts
        ts = [*cuts, *(frame.across(point) for strips in floor for point in strips.slab.outline.rings[0])]
        width = (max(ts) - min(ts)) * math.hypot(1.0, floor[0].slab.fall_across(frame))
        widths |= {strips.slab: width for strips in floor}
    return widths


def _side_by_side(a: SlabStrips, b: SlabStrips) -> bool:
    frame, point = a.layout.frame, b.slab.axis.point(0.0)
    if abs(frame.sine(b.layout.frame)) > PARALLEL / 10 or abs(a.slab.surface(point) - b.slab.surface(point)) > TOUCH:
        return False
    ((s0, s1), (t0, t1)), ring = a.extent, b.slab.outline.rings[0]
    ss, ts = [frame.along(p) for p in ring], [frame.across(p) for p in ring]
    touching = min(abs(min(ts) - t1), abs(max(ts) - t0)) < PLAN_GAP
    return touching and min(s1, max(ss)) - max(s0, min(ss)) > ratio(0.5) * max(s1 - s0, max(ss) - min(ss))
