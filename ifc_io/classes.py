"""What each IFC class is to the reader."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Literal, TypeAlias

from ifc_io.descriptions import Description
from ifc_io.entities import Entity
from ifc_io.geometry.forms import Kind

Treatment: TypeAlias = Kind | Literal["stair", "fastener", "listed", "left out"]
"""Measured as a kind or as a stair, given with its relations, given by name alone, or not given."""

# The first class that an element belongs to decides.
_TREATMENTS: dict[Treatment, tuple[str, ...]] = {
    "wall": ("IfcWall",),
    "slab": ("IfcSlab", "IfcRoof"),
    "beam": ("IfcBeam",),
    "column": ("IfcColumn",),
    "plate": ("IfcPlate", "IfcBuildingElementPart"),
    "member": ("IfcMember",),
    "footing": ("IfcFooting",),
    "covering": ("IfcCovering",),
    "proxy": ("IfcBuildingElementProxy", "IfcElementAssembly"),
    "stair": ("IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight"),
    "fastener": ("IfcMechanicalFastener", "IfcFastener", "IfcDiscreteAccessory"),
    "left out": (
        *("IfcDoor", "IfcWindow", "IfcRailing", "IfcFurnishingElement", "IfcFeatureElement", "IfcVirtualElement"),
        *("IfcDistributionElement", "IfcElectricalElement", "IfcEquipmentElement", "IfcTransportElement"),
        *("IfcGeographicElement", "IfcReinforcingElement"),
    ),
}
_GLASS = re.compile(r"glas(?!s? ?w[ou]|fas)|glaz|verre|vitr|vetro|vidr|szk[lł]|\bsklo|\blasi", re.IGNORECASE)
_PROVISION = re.compile(r"provision[\s_-]*for[\s_-]*(?:void|space)", re.IGNORECASE)
_VOID = re.compile(
    r"(?:\w*(?:durchbr(?:u|ü|ue)ch|aussparung|kernbohrung|sparing|reikävaraus|håltagning|hulltaking)(?:e|en|s?vorschlag)?"
    r"|(?:wand|decken|boden)schlitz|r[ée]servations?|builder'?s?[ _]?work[ _](?:opening|hole)s?|bwic|void|pfv)"
    r"(?![^\W\d_])(?![ _-]*(?:former|filler|slab))",
    re.IGNORECASE,
)
"""How the names of placeholders begin."""
_by_class: dict[str, Treatment] = {}


def treatment_of(entity: Entity) -> Treatment:
    name = entity.is_a(True)
    if name not in _by_class:
        found = (treatment for treatment, classes in _TREATMENTS.items() if any(map(entity.is_a, classes)))
        _by_class[name] = next(found, "listed" if entity.is_a("IfcElement") else "left out")
    return _by_class[name]


def is_glazing(element: Description, in_curtain_wall: bool) -> bool:
    """A mullion, or a plate that is all glass."""
    if element.ifc_class.startswith("IfcMember"):
        return in_curtain_wall or element.predefined_type == "MULLION"
    if not element.ifc_class.startswith("IfcPlate"):
        return False
    if element.materials.layers:
        return all(_GLASS.search(layer.material) for layer in element.materials.layers)
    return in_curtain_wall and bool(_GLASS.search(f"{element.name} {element.type_name}"))


def is_placeholder(element: Description, marks: Sequence[str] = ()) -> bool:
    """Whether it only reserves room. `marks` are the names of a proxy's property sets, and its type's label."""
    if _PROVISION.search(f"{element.predefined_type} {element.object_type}"):
        return True
    if element.ifc_class != "IfcBuildingElementProxy":
        return False
    names = element.name, element.type_name, element.object_type
    return any(map(_PROVISION.search, (*names, element.description, *marks))) or any(map(_VOID.match, names))
