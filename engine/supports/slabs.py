"""What holds each slab up, and what lies on it."""

import math
from collections import defaultdict
from collections.abc import Iterator

import shapely

from engine.geometry import Edge, Range, near_pairs, where_positive
from engine.supports import limits
from engine.supports.contacts import Contact, SlabContact, axis_under
from engine.supports.limits import FINISH_DEPTH, LEVEL_GAP, PLAN_GAP, PURLIN_DROP, SUPPORT_REACH, TOUCH
from engine.supports.parts import Beam, Column, Parts, Prop, Slab, parts_near
from engine.supports.structure import SlabSupports


def find_slab_supports(parts: Parts) -> dict[Slab, SlabSupports]:
    contacts, (finishes, beds) = _contacts(parts), _build_ups(parts)
    found = {}
    for slab in (*parts.slabs, *parts.finishes):
        held = _without_posts([contact for contact in contacts[slab] if contact.lower.bears])
        held = held or [Contact(slab, joist, 0.0, joist.axis.length, modelled=False) for joist in slab.row]
        left_out = tuple([contact for contact in contacts[slab] if not contact.lower.bears])
        found[slab] = SlabSupports(tuple(held), left_out, tuple(finishes[slab]), tuple(beds[slab]))
    return found


def _contacts(parts: Parts) -> dict[Slab, list[SlabContact]]:
    props = [prop for prop in parts.props if prop.member.substance != "finish"]
    drops = {slab: _drop_to_bearings(slab) for slab in parts.slabs}
    lows = {slab: slab.base - LEVEL_GAP - max(PURLIN_DROP * bool(slab.purlins), drop) for slab, drop in drops.items()}
    reaches = {slab: slab.space(PLAN_GAP + slab.play, low, slab.top) for slab, low in lows.items()}
    found: dict[Slab, list[SlabContact]] = defaultdict(list)
    for slab, near in parts_near(reaches, props, lambda p: p.space(0.0, p.base + LEVEL_GAP / 4, p.top)).items():
        for prop in near:
            found[slab] += _on_prop(slab, prop, PURLIN_DROP if prop in slab.purlins else drops[slab])
    return found


def _drop_to_bearings(slab: Slab) -> float:
    """How far under it a support may end. Where a row of joists stops, more like them are taken to follow."""
    depths = (slab.underside(joist.middle) - joist.feet[0].level(joist.axis.length / 2) for joist in slab.row)
    return LEVEL_GAP + max([0.0, *depths])


def _without_posts(contacts: list[SlabContact]) -> list[SlabContact]:
    """A column in or under a wall or beam that holds the slab is part of that line."""
    posts = [(contact, contact.lower) for contact in contacts if isinstance(contact.lower, Column)]
    lines = [contact for contact in contacts if not isinstance(contact.lower, Column)]
    spaces, dropped = [post.space(SUPPORT_REACH / 2, 0, 0) for _, post in posts], set()
    for i, j in near_pairs(spaces, [line.lower.space(SUPPORT_REACH / 2, 0, 0) for line in lines if posts]):
        (_, post), line = posts[i], lines[j]
        beside = abs(line.axis.across(post.middle)) < line.lower.half + post.radius + LEVEL_GAP
        if beside and line.start - SUPPORT_REACH < line.axis.along(post.middle) < line.end + SUPPORT_REACH:
            dropped.add(i)
    return lines + [contact for i, (contact, _) in enumerate(posts) if i not in dropped]


def _on_prop(slab: Slab, prop: Prop, gap: float) -> Iterator[SlabContact]:
    right, left = prop.skin
    margin = (left - right) / 2 + PLAN_GAP + slab.play
    fall = slab.fall_across(prop.axis) * prop.half  # from the prop's centre to its face
    for start, end in slab.outline.clip(axis_under(slab, prop).shifted((left + right) / 2), margin):
        if end - start < min(margin + PLAN_GAP, prop.axis.length - TOUCH):
            continue  # Only its end touches the slab's edge.
        for top in prop.tops:
            a, b = _reaching(slab, prop, top, max(start, top.start), min(end, top.end), gap + fall)
            if b - a > limits.SLIVER:
                yield Contact(slab, prop, a, b, _is_level(slab, prop, top, (a + b) / 2, TOUCH + fall))


def _reaching(slab: Slab, prop: Prop, top: Edge, start: float, end: float, gap: float) -> Range:
    """The part of a range in which the prop starts below the slab and reaches up to it."""
    if end <= start:
        return start, end
    a, b = slab.underside(prop.axis.point(start)), slab.underside(prop.axis.point(end))
    reaches = where_positive(start, end, top.level(start) + gap - a, top.level(end) + gap - b)
    if isinstance(prop, Beam):
        foot, rise = prop.feet[0], slab.plate.thickness / 2 - TOUCH / 4
        below = where_positive(start, end, a + rise - foot.level(start), b + rise - foot.level(end))
    else:
        below = where_positive(start, end, a - LEVEL_GAP - prop.base, b - LEVEL_GAP - prop.base)
    return max(reaches[0], below[0]), min(reaches[1], below[1])


def _is_level(slab: Slab, prop: Prop, top: Edge, at: float, play: float) -> bool:
    """Whether the top lies between the slab's underside and that of its structure."""
    point = prop.axis.point(at)
    core = min([leaf.offset - leaf.thickness / 2 for leaf in slab.member.leaves], default=-slab.plate.thickness / 2)
    return slab.underside(point) - play < top.level(at) < slab.level(point, core) + play


def _build_ups(parts: Parts) -> tuple[dict[Slab, list[Slab]], dict[Slab, list[Slab]]]:
    """The finishes and toppings on each slab, and the slabs under each of those."""
    finishes: dict[Slab, list[Slab]] = defaultdict(list)
    beds: dict[Slab, list[Slab]] = defaultdict(list)
    layers = {layer: layer.space(0.0, layer.base, layer.top) for layer in (*parts.finishes, *parts.slabs)}
    for layer, near in parts_near(layers, parts.slabs, lambda s: s.space(-TOUCH, s.base, s.top + FINISH_DEPTH)).items():
        under = {slab: area for slab in near if (area := _area_lying_on(layer, slab))}
        if not layer.is_structure or sum(under.values()) > limits.BEDDED_SHARE * layer.outline.area:
            beds[layer] += under
            for slab, area in under.items():
                if area > min(limits.LEAST_FINISH, slab.outline.area / 4):
                    finishes[slab].append(layer)
    return finishes, beds


def _area_lying_on(layer: Slab, slab: Slab) -> float:
    if layer.member is slab.member or math.dist(layer.plate.normal, slab.plate.normal) > 0.1:
        return 0.0
    middle = layer.middle
    surface, underside = slab.surface(middle), layer.underside(middle)
    if layer.is_structure:
        # A thinner timber slab under this one is its ceiling, not its bed.
        stiffer = slab.member.substance in ("concrete", "clt") and slab.member.substance != layer.member.substance
        if not (stiffer or slab.thickness >= layer.thickness) or underside < surface - TOUCH:
            return 0.0
    if layer.surface(middle) < surface - TOUCH or underside > surface + FINISH_DEPTH:
        return 0.0
    if layer.outline is slab.outline:
        return layer.outline.area
    shape, bed = layer.outline.grown(0), slab.outline.grown(0)
    return layer.outline.area if shapely.covers(bed, shape) else shapely.area(shapely.intersection(shape, bed))
