"""The exact solution of the layered beam on which the gamma method rests, for any supports and loads.

The layers along the span bend alike, and the cross layers join them in shear. The equations of slip
fall apart into one for each cross layer, z'' − α² z = M'', where z is zero at the beam's two ends. Each z
is a local moment that dies away beside a load or support, and every result is linear in M and the z.
"""

from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.analysis.section import STRIP, Section

Array: TypeAlias = NDArray[np.float64]
Patches: TypeAlias = tuple[tuple[float, float], ...]

DIVISIONS = 24
"""Results are sought at this many steps along each span or cantilever, and at every load."""


class Modes(NamedTuple):
    """A row of `stress` or `flow` multiplies M and the z, in that order; likewise their slopes."""

    alpha: Array
    rigid_stiffness: float
    curvature: Array
    """What each z adds to the curvature."""
    stress: Array
    """For each fibre that may govern."""
    flow: Array
    """The shear stress in each cross layer."""


class Geometry(NamedTuple):
    """Distances count from the first support."""

    spans: tuple[float, ...]
    cantilevers: tuple[float, float]

    @property
    def supports(self) -> list[float]:
        return list(accumulate(self.spans, initial=0.0))

    @property
    def fields(self) -> list[tuple[float, float]]:
        """Where each span and cantilever starts and ends, in order."""
        supports = self.supports
        edges = [-self.cantilevers[0], *supports, supports[-1] + self.cantilevers[1]]
        return [(start, end) for start, end in pairwise(edges) if end > start]

    def overhangs(self, field: tuple[float, float]) -> bool:
        return field[0] < 0 or field[1] > self.supports[-1]


class Solution(NamedTuple):
    """The last axis runs over the unit loads, patches first; the one before it over `x`."""

    x: Array
    field: NDArray[np.intp]
    """Which field each `x` lies in. A support, like a point load, has an `x` on either side."""
    moment: Array
    shear: Array
    deflection: Array
    stress: Array
    flow: Array
    reactions: Array


@lru_cache(maxsize=512)
def modes_of(section: Section, topping: float = 0.0) -> Modes:
    """`topping` is the bending stiffness of a screed that lies loose on the panel."""
    h, E = np.array(section.layers), section.E_0
    loose = E * section.own_inertia + topping
    d = np.diff(section.centres)
    root_k = np.sqrt(section.G_R * STRIP / np.array(section.cross_layers))
    # Turns the forces that the cross layers have passed on into the layers' normal forces.
    passed_on = np.eye(len(h), len(d), -1) - np.eye(len(h), len(d))
    compliance = passed_on.T @ (passed_on / (E * STRIP * h)[:, None]) + np.outer(d, d) / loose
    squares, vectors = np.linalg.eigh(root_k[:, None] * compliance * root_k)
    drive = vectors.T @ (root_k * d)
    active = np.abs(drive) > 1e-9 * np.abs(drive).sum()
    forces = (root_k[:, None] * vectors * drive / (squares * loose))[:, active]
    curvature = d @ forces / loose
    rigid = loose + E * STRIP * float(h @ (np.array(section.centres) - section.centroid) ** 2)
    by_cross_layer = np.column_stack([forces.sum(axis=1), -forces])
    normal = passed_on @ by_cross_layer / (STRIP * h)[:, None]
    bending = np.outer(E * h / 2, [1 / rigid, *curvature])
    fibres = np.vstack([normal + bending, bending - normal])
    inner_thick = h > min(h[0], h[-1])
    may_govern = np.concatenate([inner_thick, inner_thick])
    may_govern[[len(h) - 1, len(h)]] = True
    stress, flow = _distinct(fibres[may_govern]), _distinct(by_cross_layer / STRIP)
    return Modes(np.sqrt(squares[active]), rigid, curvature, stress, flow)


def _distinct(rows: Array) -> Array:
    """Without the rows that symmetry repeats."""
    kept = [row for i, row in enumerate(rows) if not any(np.allclose(row, other, 1e-7, 0) for other in rows[:i])]
    return np.array(kept).reshape(-1, rows.shape[1])


@lru_cache(maxsize=64)
def solve(section: Section, geometry: Geometry, patches: Patches, points: tuple[float, ...]) -> Solution:
    """Under 1 N/mm on each patch and 1 N at each point."""
    modes = modes_of(section)
    x, side, field, at_supports = _stations(geometry, patches, points)
    values, slopes, deflection = _free_beam(modes, x, side, patches, [*points, *geometry.supports])
    mix, deflection = _supported(x, at_supports, values[0, -1], slopes[0, -1], deflection)
    values, slopes = (values @ mix)[:, :-1], slopes[:, :-1] @ mix
    stress, flow = np.tensordot(modes.stress, values, 1), np.tensordot(modes.flow, slopes, 1)
    return Solution(x[:-1], field, values[0], slopes[0], deflection[:-1], stress, flow, -mix[mix.shape[1] :])


def flexibility(section: Section, topping: float, geometry: Geometry, points: list[float]) -> Array:
    """The deflection at each point under 1 N at each."""
    modes, fields = modes_of(section, topping), geometry.fields
    forces = [*points, *geometry.supports]
    x = np.array([fields[0][0], *forces, fields[-1][1]])
    values, slopes, deflection = _free_beam(modes, x, np.ones(len(x)), (), forces)
    at_supports = list(range(1 + len(points), 1 + len(forces)))
    return _supported(x, at_supports, values[0, -1], slopes[0, -1], deflection)[1][1 : 1 + len(points)]


def _stations(
    geometry: Geometry, patches: Patches, points: tuple[float, ...]
) -> tuple[Array, Array, NDArray[np.intp], list[int]]:
    """Places, the side of each that is meant, their fields, and those at supports. The last is past the end."""
    stations: list[tuple[float, int, int]] = []
    for index, (start, end) in enumerate(geometry.fields):
        step = (end - start) / DIVISIONS
        stations += [(start + step * i, 1, index) for i in range(DIVISIONS)]
        stations += [(at, side, index) for at in points if start < at < end for side in (-1, 1)]
        stations += [((a + b) / 2, 1, index) for a, b in patches if start <= a and b <= end and b - a < end - start]
        stations.append((end, -1, index))
    places, sides, fields = zip(*stations, strict=True)
    at_supports = [places.index(support) for support in geometry.supports]
    return np.array([*places, places[-1]]), np.array([*sides, 1.0]), np.array(fields), at_supports


def _free_beam(modes: Modes, x: Array, side: Array, patches: Patches, forces: list[float]) -> tuple[Array, ...]:
    """M and the z, their slopes, and the deflection of a beam without supports, by mode, place and load."""
    alpha = modes.alpha[:, None, None]
    distance = x[:, None] - np.array([*(edge for patch in patches for edge in patch), *forces])
    sign = np.where(distance == 0, side[:, None], np.sign(distance))
    past, decay = np.maximum(distance, 0), np.exp(-alpha * np.abs(distance))
    edges = 2 * len(patches)

    def by_load(step: Array, force: Array) -> Array:
        """A patch is a load that starts at one edge, less one that starts at the other."""
        return np.concatenate([step[..., :edges:2] - step[..., 1:edges:2], force[..., edges:]], axis=-1)

    z = by_load(sign * (1 - decay) / (2 * alpha**2), decay / (2 * alpha))
    z_slope = by_load(decay / (2 * alpha), -sign * decay / 2)
    from_start, from_end = np.exp(-alpha * (x - x[0])[:, None]), np.exp(-alpha * (x[-1] - x)[:, None])
    reach = from_start[:, -1:]
    start = from_start * (z[:, :1] - reach * z[:, -1:]) / (1 - reach**2)
    end = from_end * (z[:, -1:] - reach * z[:, :1]) / (1 - reach**2)
    squares = past**2
    moment, shear = -by_load(squares / 2, past), -by_load(past, (sign + 1) / 2)
    values = np.concatenate([moment[None], z - start - end])
    if_rigid = by_load(squares**2, squares * past) / np.array([24] * len(patches) + [6] * len(forces))
    by_slip = ((modes.curvature / modes.alpha**2)[:, None, None] * (values[0] - values[1:])).sum(axis=0)
    slopes = np.concatenate([shear[None], z_slope + alpha * (start - end)])
    return values, slopes, if_rigid / modes.rigid_stiffness + by_slip


def _supported(x: Array, at_supports: list[int], moment: Array, shear: Array, deflection: Array) -> tuple[Array, Array]:
    """Find the forces at the supports that leave no moment or shear past the end, and no deflection there.

    Returns what each load case takes of each of the free beam's loads, and the deflections.
    """
    count = len(at_supports)
    loads = deflection.shape[1] - count
    length, softness = x[-1] - x[0], np.abs(deflection[:, loads:]).max()
    motion = np.column_stack([np.ones(len(x)), x / length])
    conditions = np.vstack([deflection[at_supports] / softness, moment / length, shear])
    matrix = np.hstack([conditions[:, loads:], np.vstack([motion[at_supports], np.zeros((2, 2))])])
    unknowns = np.linalg.solve(matrix, -conditions[:, :loads])
    mix = np.vstack([np.eye(loads), unknowns[:count]])
    return mix, deflection @ mix + softness * motion @ unknowns[count:]
