"""Stairs, ramps, chimneys and other heavy things, as members that are only a load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType

from engine.model import Known, Member, Vector
from engine.model.members import Bulk, End
from ifc_io.elements import STAIRS, Element, Extent, Line
from mappings.recognition.evidence import Evidence
from mappings.recognition.makeup import named_material, strata, titles
from mappings.recognition.names import UNKNOWN, NameReader
from mappings.recognition.words import Material
from mappings.weights import weighed

LEAST_WEIGHT = 500.0
"""N. A lighter thing is furniture or a fitting, which the imposed load covers."""
_HEAVY = ("concrete", "masonry", "steel")
_WAIST = 200.0
"""mm. The thickness of a body that has only a surface."""
_STOREY = 3000.0


def is_stair(element: Element) -> bool:
    return element.ifc_class.startswith(STAIRS)


def material_of(evidence: Evidence, reader: NameReader) -> tuple[Material, bool]:
    """The heaviest structural one, and whether a weight that rests on it is a guess."""
    known = {layer.material for layer in strata(evidence, reader)} - {UNKNOWN}
    known = known or {named_material(titles(evidence, reader))}
    material = max(known, key=lambda each: (each.substance != "finish", each.weight_kn_m3, each.name))
    is_mixed = material.substance == "steel" and len(known) > 1
    return material, is_mixed or material.substance in ("unknown", "finish", "masonry")


def is_heavy(element: Element, material: Material) -> bool:
    return element.ifc_class == "IfcChimney" or material.substance in _HEAVY


def burden(
    name: str, element: Element, materials: Sequence[tuple[Material, bool]], inputs: Known, origin: Vector
) -> Member | None:
    """`materials` are the element's own, and then those of its parts. None where it has no place, or is too light."""
    extent, walked = element.extent, is_stair(element)
    if extent is None or extent.at is None or extent.plate is None:
        return None
    extents = [extent, *(part.extent or Extent(None) for part in element.parts)]
    volumes = [
        extent.volume or (0.0 if element.parts else extent.area * _WAIST),
        *(each.volume for each in extents[1:]),
    ]
    weight = sum(volume * m.weight_kn_m3 * 1e-6 for volume, (m, _) in zip(volumes, materials, strict=True))
    if not walked and not extent.problem and weight < LEAST_WEIGHT:
        return None
    x, y, z = (at - zero for at, zero in zip(extent.at, origin, strict=True))
    ends = [End(*_moved(end[:2], x, y), end.level + z, *end[3:]) for end in _ends(extent, walked)]
    middle = extent.plate.origin
    member = Member(
        name,
        "slab",
        replace(extent.plate, origin=(x + middle[0], y + middle[1], z + middle[2])),
        materials[0][0].substance,
        0.0,
        guid=element.guid,
        name=element.name,
        storey=element.storey,
        tag=element.tag,
        weight_assumed=volumes[0] > extent.volume or any(v and m[1] for v, m in zip(volumes, materials, strict=True)),
        inputs=MappingProxyType(inputs),
        bulk=Bulk(tuple(ends), 0.0 if extent.problem else weight, extent.area if walked else 0.0),
    )
    return weighed(member, sum(volumes))


def _ends(extent: Extent, walked: bool) -> list[End]:
    """A stair that turns may stand on its foot alone, as a spiral does, or rest on a wall where it turns."""
    if not walked:
        return [End(*extent.foot, extent.base, 1.0, 1.0)]
    head = End(*extent.head, _STOREY if extent.problem else extent.top, 0.5, 0.5)
    if extent.turn is None:
        return [End(*extent.foot, extent.base, 0.5, 0.5), head]
    x, y, level = extent.turn
    return [End(*extent.foot, extent.base, 1.0, 0.5), head, End((x, y), (x, y), level, 0.5, 0.0)]


def _moved(line: Line, x: float, y: float) -> Line:
    (x0, y0), (x1, y1) = line
    return (x0 + x, y0 + y), (x1 + x, y1 + y)
