"""The structure's shapes for the browser, to the millimetre, with equal outlines and frames said once."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from engine.model.shapes import Bar, Plate, Vector
from engine.results.report import Scene
from plugin.reports.html.packing import Pool


def scene_data(scene: Scene, texts: Pool[str | None]) -> dict[str, Any]:
    members = scene.members.values()
    outlines: Pool[bytes] = Pool()
    directions: Pool[Vector] = Pool()
    plates = [member.shape.outline for member in members if isinstance(member.shape, Plate)]
    distinct = {id(outline): outline for outline in plates}
    spelled = shapely.to_wkb(np.array(list(distinct.values()), dtype=object))
    outline_numbers = dict(zip(distinct, outlines.numbers(spelled), strict=True))

    def shape(of: Plate | Bar) -> tuple[Any, ...]:
        if isinstance(of, Bar):
            return "bar", directions[of.up], *map(round, (of.width, of.depth, *of.start, *of.end))
        frame = directions[of.u], directions[of.v]
        return "plate", outline_numbers[id(of.outline)], *frame, *map(round, (of.thickness, *of.origin))

    return {
        "members": {
            "name": texts.numbers([member.name for member in members]),
            "role": texts.numbers([member.role for member in members]),
            "substance": texts.numbers([member.substance for member in members]),
            "storey": texts.numbers([member.storey for member in members]),
            "tag": [member.tag for member in members],
            "shape": [shape(member.shape) for member in members],
        },
        "outlines": _rings(list(outlines)),
        "directions": np.round(list(directions), 5).tolist(),
        "storeys": [name for name, _ in scene.storeys],
    }


def _rings(outlines: list[bytes]) -> list[list[list[int]]]:
    """For each outline, its boundaries and holes as closed lists of u, v, u, v …"""
    polygons, outline_of = shapely.get_parts(shapely.from_wkb(np.array(outlines, dtype=object)), return_index=True)
    rings, polygon_of = shapely.get_rings(polygons, return_index=True)
    coordinates = np.rint(shapely.get_coordinates(rings)).astype(np.int64).ravel().tolist()
    ends = (2 * np.cumsum(shapely.get_num_coordinates(rings))).tolist()
    result: list[list[list[int]]] = [[] for _ in outlines]
    for outline, start, end in zip(outline_of[polygon_of].tolist(), [0, *ends], ends, strict=False):
        result[outline].append(coordinates[start:end])
    return result
