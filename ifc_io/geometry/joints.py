"""Where the leaves of one course are separate panels."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import shapely

from engine.model.shapes import Joint
from ifc_io.geometry.leaves import Leaf
from ifc_io.geometry.plates import WIDEST_JOINT
from ifc_io.geometry.sections import Area, pieces, section, united
from ifc_io.geometry.solids import Prism, Solid, directions, extent, ring_area
from ifc_io.geometry.vectors import plane

_SHORTEST_JOINT = 50.0
_TOUCH = 0.5
_MOST_CORNERS = 12


def joints_between(panels: Sequence[tuple[int, Solid, Leaf]]) -> tuple[Joint, ...]:
    """Each comes with the index of its part. Solids of one part that touch are one panel, and so are triangles."""
    by_part: dict[int, list[Area]] = {}
    for part, _, leaf in panels:
        by_part.setdefault(part, []).append(leaf.outline)
    if len(panels) < 2 or all(is_triangle(solid) for _, solid, _ in panels):
        return ()
    found = [(part, piece) for part, outlines in by_part.items() for piece in pieces(united(outlines))]
    found.sort(key=lambda entry: round(entry[1].area))
    outlines = [piece for _, piece in found]
    pairs = shapely.STRtree(outlines).query(outlines, "dwithin", WIDEST_JOINT).T.tolist() if len(found) > 1 else []
    return tuple(
        joint
        for i, j in sorted(pairs)
        if i < j and (found[i][0] != found[j][0] or outlines[i].distance(outlines[j]) > _TOUCH)
        for joint in _edges_against(outlines[i], outlines[j])
    )


def is_triangle(solid: Solid) -> bool:
    """As a plate, before its openings are cut."""
    stock = solid.stock
    if (
        isinstance(stock, Prism)
        and len(stock.profile[0]) == 4
        and ring_area(stock.profile[0]) > 0.99 * _box_area(stock)
    ):
        return False
    if not (facing := directions(stock.facets())):
        return False
    axes = plane(facing[0][1])
    hull = section(Solid(stock), axes, sum(extent([solid], axes.z)) / 2).convex_hull
    corners = shapely.get_coordinates(hull)[:-1].tolist()
    if not 3 <= len(corners) <= _MOST_CORNERS:
        return False
    return bool(max(map(ring_area, combinations(corners, 3))) > 0.995 * hull.area)


def _box_area(prism: Prism) -> float:
    us, vs = zip(*prism.profile[0], strict=True)
    return float((max(us) - min(us)) * (max(vs) - min(vs)))


def _edges_against(panel: shapely.Polygon, other: shapely.Polygon) -> Iterator[Joint]:
    """The stretches of the panel's edges just beyond which the other lies."""
    ring = shapely.LinearRing(shapely.get_coordinates(panel.exterior.simplify(_TOUCH)))
    reach = (WIDEST_JOINT + 1) * (1 if ring.is_ccw else -1)
    for (a, b), (p, q) in pairwise(ring.coords):
        if (length := math.hypot(p - a, q - b)) < _SHORTEST_JOINT:
            continue
        du, dv = reach * (q - b) / length, reach * (a - p) / length
        beyond = shapely.intersection(shapely.linestrings([(a + du, b + dv), (p + du, q + dv)]), other)
        for line in shapely.get_parts(beyond):
            if line.length >= _SHORTEST_JOINT:
                (u_0, v_0), *_, (u_1, v_1) = line.coords
                yield (u_0 - du, v_0 - dv), (u_1 - du, v_1 - dv)
