"""Floors and roofs that are modelled as a build-up alone: which part is a deck on joists, and which part spans."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import shapely

from engine.geometry import NOISE, Outline, Space, ratio, rings_of
from engine.supports import limits
from engine.supports.limits import FLOOR_DEPTH, JOIST_SPACING, LEVEL_GAP, TOUCH
from engine.supports.openings import lies_in
from engine.supports.parts import Beam, Parts, Slab, Wall, parts_near

_LENGTH_TO_OVERLAP = ratio(3)  # The beams of a row lie side by side for a third of their length.
_SPECK = 1e4
_GRID = 1 / 64
"""Outlines are cut on a grid, since edges that all but coincide defeat floating point."""


def with_framed_slabs(parts: Parts) -> Parts:
    """A roof or load-bearing floor of finishes, with no structure at it, has its rafters or joists within it."""
    framed = [slab for slab in parts.finishes if slab.member.is_roof or slab.member.load_bearing]
    framed = _without_layers_of_others([s for s in framed if s.plate.thickness > limits.THINNEST_FRAMED], parts)
    if not framed:
        return parts
    beams = _beams_clear_of_walls(parts)
    falls = _falls_to_neighbours(beams)
    near = parts_near(_reaches(framed), beams)
    divided = {slab: pieces for slab in framed if (pieces := _divided(slab, near[slab], falls))}
    spanning, decks = [pieces[0] for pieces in divided.values()], [d for pieces in divided.values() for d in pieces[1:]]
    finishes = [slab for slab in parts.finishes if slab not in divided]
    return parts._replace(slabs=(*parts.slabs, *spanning), finishes=(*finishes, *decks))


def _reaches(slabs: Sequence[Slab]) -> dict[Slab, Space]:
    return {slab: slab.space(-TOUCH, slab.base - FLOOR_DEPTH, slab.top + FLOOR_DEPTH) for slab in slabs}


def _is_under(beam: Beam, slab: Slab) -> bool:
    """Whether its middle lies within a build-up, or close enough below to hold it."""
    drop = slab.underside(beam.middle) - beam.top_at(beam.axis.length / 2)
    is_near = -slab.plate.thickness - FLOOR_DEPTH < drop < limits.PURLIN_DROP
    return is_near and slab.outline.holds(beam.middle, beam.half + TOUCH)


def _divided(slab: Slab, near: Sequence[Beam], falls: Mapping[Beam, float]) -> list[Slab]:
    """The part that spans by itself, and then the deck over a row of joists or rafters; none if all is deck."""
    under = [beam for beam in near if _is_under(beam, slab)]
    level = {beam for beam in under if beam.top - beam.base < beam.bar.depth + LEVEL_GAP}
    row = [beam for beam in under if beam in falls and (slab.slope < limits.ROW_SLOPE or beam not in level)]
    # A row that does not rise with a sloping roof is the attic's floor.
    attic = {beam for beam in under if beam in falls and falls[beam] < math.tan(slab.slope) / 2}.difference(row)
    purlins = frozenset(under) - attic
    if len(row) < limits.LEAST_ROW:
        return [replace(slab, bears=True, purlins=purlins)]
    whole = slab.outline.grown(0)
    left = shapely.difference(whole, _around(row, JOIST_SPACING / 2, 2 * NOISE), grid_size=_GRID)
    overhung = _around(row, limits.DECK_OVERHANG, limits.HEADER_WIDTH)
    left = _polygons([part for part in shapely.get_parts(left) if not shapely.covers(overhung, part)])
    if left.is_empty:
        return []
    spanning = replace(slab, bears=True, purlins=purlins, row=tuple(row))
    deck = _polygons(shapely.get_parts(shapely.difference(whole, left, grid_size=_GRID)))
    if deck.is_empty:
        return [spanning]
    rest, over_row = (Outline(rings_of(shape, limits.LEAST_HOLE)) for shape in (left, deck))
    return [replace(spanning, outline=rest), replace(slab, outline=over_row, is_cut=True)]


def _around(row: Sequence[Beam], beside: float, beyond: float) -> shapely.Geometry:
    rectangles = [beam.axis.rectangle(-beyond, beam.axis.length + beyond, beside) for beam in row]
    return shapely.union_all(rectangles, grid_size=_GRID)


def _polygons(parts: Iterable[shapely.Polygon]) -> shapely.MultiPolygon:
    """Without the specks and the needless corners that cutting leaves."""
    return shapely.MultiPolygon([shapely.simplify(part, 4 * _GRID) for part in parts if part.area > _SPECK])


def _falls_to_neighbours(beams: Sequence[Beam]) -> dict[Beam, float]:
    """For those with a parallel beam at about their level, as near as joists lie: the least gradient to one."""
    near = parts_near({beam: Space(beam.axis, JOIST_SPACING, 0.0, beam.base, beam.top) for beam in beams}, beams)
    found: dict[Beam, float] = {}
    for beam, others in near.items():
        for other in filter(beam.is_parallel_to, others):
            start, end = beam.axis.shadow(other.axis)
            point = beam.axis.point((start + end) / 2)
            step = abs(beam.top_at((start + end) / 2) - other.top_at(other.axis.along(point)))
            spacing, side_by_side = abs(other.axis.across(point)), beam.axis.length < _LENGTH_TO_OVERLAP * (end - start)
            if side_by_side and step < LEVEL_GAP and limits.LEAST_SPACING < spacing < JOIST_SPACING:
                found[beam] = min(found.get(beam, math.inf), step / spacing)
    return found


def _without_layers_of_others(framed: list[Slab], parts: Parts) -> list[Slab]:
    """Without those that lie at a slab. On another finish, they may be further from it."""
    finishes, slabs = (parts_near(_reaches(framed), others) for others in (parts.finishes, (*parts.slabs, *framed)))
    on_finish = {slab for slab in framed if any(_lies_at(slab, other, LEVEL_GAP) for other in finishes[slab])}
    gaps = {slab: FLOOR_DEPTH if slab in on_finish else limits.FINISH_DEPTH for slab in framed}
    return [slab for slab in framed if not any(_lies_at(slab, other, gaps[slab]) for other in slabs[slab])]


def _lies_at(slab: Slab, other: Slab, gap: float) -> bool:
    """Whether the other is its structure. Of two build-ups, the lower one is."""
    if other is slab:
        return False
    shared = shapely.intersection(slab.outline.grown(0), other.outline.grown(0))
    if shared.area < min(slab.outline.area, other.outline.area) / 2:
        return False
    point = shared.centroid.x, shared.centroid.y
    rise = slab.level(point) - other.level(point)
    near = abs(rise) < gap + (slab.plate.thickness + other.plate.thickness) / 2
    return near and (other.member.substance != "finish" or rise > TOUCH)


def _beams_clear_of_walls(parts: Parts) -> list[Beam]:
    """The beams but for lintels and wall plates."""
    reaches = {beam: beam.space(0.0, beam.base - LEVEL_GAP, beam.top) for beam in parts.beams}
    near = parts_near(reaches, [wall for wall in parts.walls if wall.bears])
    return [beam for beam, walls in near.items() if not any(_is_mostly_in(beam, wall) for wall in walls)]


def _is_mostly_in(beam: Beam, wall: Wall) -> bool:
    start, end = beam.axis.shadow(wall.axis)
    return end - start > beam.axis.length / 2 + TOUCH and lies_in(beam, wall)
