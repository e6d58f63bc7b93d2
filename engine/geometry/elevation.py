"""A wall seen from the side: its top, its foot, and where it is solid."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from engine.geometry.plan import Ring, scan
from engine.geometry.ranges import Range, clamp, cuts_at, united
from engine.geometry.tolerance import NOISE


class Edge(NamedTuple):
    """A straight stretch of a member's top or underside: two places along it, and the levels there."""

    start: float
    end: float
    start_level: float
    end_level: float

    def level(self, at: float) -> float:
        start, end, a, b = self
        return a if a == b else a + (b - a) * (clamp(at, start, end) - start) / (end - start)


class Opening(NamedTuple):
    start: float
    end: float
    sill: float
    head: float
    lintel_depth: float


class Slice(NamedTuple):
    start: float
    end: float
    solids: tuple[Range, ...]
    """The levels between which there is wall, from the lowest."""


@dataclass(frozen=True, slots=True, eq=False)
class Elevation:
    """Equal walls at one level share one."""

    slices: tuple[Slice, ...]
    tops: tuple[Edge, ...]
    feet: tuple[Edge, ...]

    def solid_at(self, level: float) -> list[Range]:
        return united(piece[:2] for piece in self.slices if any(low < level < high for low, high in piece.solids))


@lru_cache(maxsize=8192)
def elevation_of(rings: tuple[Ring, ...], length: float) -> Elevation:
    """From rings whose points are a place along the wall and a level."""
    cuts = cuts_at((x for ring in rings for x, _ in ring), 0.0, length)
    slices: list[Slice] = []
    tops: list[Edge] = []
    feet: list[Edge] = []
    for (start, end), edges in zip(pairwise(cuts), scan(rings, cuts), strict=True):
        if edges:
            solids = tuple((low[0], high[0]) for low, high in zip(edges[::2], edges[1::2], strict=True))
            slices.append(Slice(start, end, solids))
            _extend(tops, start, end, *edges[-1])
            _extend(feet, start, end, *edges[0])
    return Elevation(tuple(slices), tuple(tops), tuple(feet))


def _extend(edges: list[Edge], start: float, end: float, level: float, slope: float) -> None:
    rise = slope * (end - start) / 2
    edge = Edge(start, end, level - rise, level + rise)
    if edges and (last := edges[-1]).end == start:
        both = Edge(last.start, end, last.start_level, edge.end_level)
        if abs(both.level(start) - last.end_level) + abs(last.end_level - edge.start_level) < NOISE:
            edges[-1] = both
            return
    edges.append(edge)
