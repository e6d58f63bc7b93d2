"""Base quantities that contradict the body. They never give a size, but they can show that an export went wrong."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from engine.model.messages import Message, say
from engine.model.shapes import Bar, Plate
from ifc_io import attributes
from ifc_io.elements import Element
from ifc_io.entities import FAULTS, Entity, entities_at, text_at
from ifc_io.units import Units

_POWERS = {"Width": 1, "Depth": 1, "Length": 1, "Height": 1, "CrossSectionArea": 2, "NetVolume": 3}
"""The quantities that exporters agree on. Gross ones ignore every cut, and a net area may be that of all faces."""
_SHOWN = {1: (1.0, "mm"), 2: (1.0, "mm²"), 3: (1e-9, "m³")}
_JOIN = 1000.0
"""mm. A wall's length may be taken along its axis, which a join can lengthen or shorten by this."""
_LONGER = 1.75
"""A wall may be trimmed or extended after its length or height was set, but hardly by this factor."""
_SMALLEST_BAR = 20.0
_LAYERS = "Layers"
"""Stands among the quantities if they describe a composite, of which some layers may not be exported."""


class _Clash(NamedTuple):
    quantity: str
    measured: float


def contradictions(
    elements: Sequence[Element], definitions_of: Mapping[int, list[Entity]], units: Units
) -> Iterator[Message]:
    """One warning for the whole model."""
    planes = Counter(element.step_id for element in elements)
    found = []
    for element in elements:
        if element.shape and not element.problem and planes[element.step_id] == 1:
            definitions = definitions_of.get(element.step_id, ())
            # Most agree at a glance, which takes half the time.
            stated = _stated(definitions, units, closely=False)
            if stated and any(_clashes(element, stated)):
                stated = _stated(definitions, units, closely=True)
                found += [(element, clash, stated[clash.quantity]) for clash in islice(_clashes(element, stated), 1)]
    if found:
        element, (quantity, measured), value = found[0]
        scale, unit = _SHOWN[_POWERS[quantity]]
        text = (
            "Elements whose base quantities contradict their bodies: {count}, such as {name} ({guid}). Its "
            "{quantity} is {stated} {unit}, but its body has {measured} {unit}. "
            "The bodies are checked, so see that they are right."
        )
        yield say(
            "model.quantities_against_bodies",
            text,
            count=len(found),
            name=element.name or element.ifc_class,
            guid=element.guid,
            quantity=quantity,
            stated=value * scale,
            measured=measured * scale,
            unit=unit,
        )


def _stated(definitions: Sequence[Entity], units: Units, *, closely: bool) -> dict[str, float]:
    """In mm, mm² and mm³. Only a close look sees a quantity's own unit, and the layers."""
    stated = {}
    for definition in definitions:
        if definition.is_a() != "IfcElementQuantity" or "BaseQuantities" not in text_at(definition, attributes.NAME):
            continue
        for quantity in entities_at(definition, attributes.QUANTITIES):
            try:
                if power := _POWERS.get(name := quantity.get_argument(attributes.QUANTITY_NAME)):
                    unit = quantity.get_argument(attributes.QUANTITY_UNIT) if closely else None
                    value = quantity.get_argument(attributes.QUANTITY_VALUE) * units.in_mm(power, unit)
                    if value > 0:  # Zero stands for one that the exporter did not work out.
                        stated[name] = value
                elif closely and quantity.is_a() == "IfcPhysicalComplexQuantity":
                    stated[_LAYERS] = 1.0
            except FAULTS:
                continue
    return stated


def _clashes(element: Element, stated: Mapping[str, float]) -> Iterator[_Clash]:
    if isinstance(element.shape, Bar):
        yield from _of_bar(element.shape, stated) if not element.parts else ()
    elif element.shape and element.ifc_class.startswith(("IfcWall", "IfcSlab", "IfcPlate", "IfcRoof")):
        yield from _of_plate(element, element.shape, stated)


def _of_plate(element: Element, plate: Plate, stated: Mapping[str, float]) -> Iterator[_Clash]:
    """A gable's height may be that before it was trimmed, and a volume may leave out the layers of air."""
    thickness, (length, height) = plate.thickness, plate.outline.bounds[2:]
    across = {name: stated[name] for name in ("Width", "Depth") if name in stated}
    if not any(_is_its_thickness(value, element, plate, stated) for value in across.values()):
        for name, value in across.items():
            is_in_plan = element.role == "slab" and _JOIN < value < 1.5 * max(length, height)
            if not (is_in_plan or _near(value, length) or _near(value, height)):
                yield _Clash(name, thickness)
    if element.role == "wall" and element.ifc_class.startswith("IfcWall"):
        if not length - _JOIN < stated.get("Length", length) < max(_LONGER * length, length + _JOIN):
            yield _Clash("Length", length)
        tall = stated.get("Height", height)
        is_level = plate.outline.convex_hull.area > 0.99 * length * height and height > _JOIN
        least, most = (height / _LONGER, height * _LONGER) if is_level else (height / 8, 8 * height + 4 * _JOIN)
        if not least < tall < most and not _near(tall, thickness):
            yield _Clash("Height", height)
    volume = plate.outline.area * thickness
    if len(element.layers) < 2 and not element.parts and not 0.6 < stated.get("NetVolume", volume) / volume < 1.5:
        yield _Clash("NetVolume", volume)


def _is_its_thickness(value: float, element: Element, plate: Plate, stated: Mapping[str, float]) -> bool:
    """Square or plumb, of all layers or of one. It may take in a nib, or layers and parts that were not exported."""
    thickness = plate.thickness
    plumb = thickness / plate.normal[2] if element.role == "slab" else thickness
    layers = [layer.thickness or 0.0 for layer in element.layers] if len(element.layers) > 1 else []
    if any(_near(value, size) for size in (thickness, plumb, *layers)):
        return True
    has_nib = 1.005 < stated.get("NetVolume", 0.0) / (plate.outline.area * thickness) < 0.9 * value / thickness
    is_plinth = element.role == "wall" and plate.outline.bounds[3] < _JOIN / 2
    return thickness < value < thickness + _JOIN and bool(element.parts or _LAYERS in stated or has_nib or is_plinth)


def _of_bar(bar: Bar, stated: Mapping[str, float]) -> Iterator[_Clash]:
    """A length may be taken before the ends are cut, or along another side of a short block."""
    sides = bar.width, bar.depth, bar.length
    if bar.fill < 0.99 or min(sides) < _SMALLEST_BAR:
        return
    slack = 2 * max(bar.width, bar.depth) + 0.1 * bar.length
    length = stated.get("Length", bar.length)
    if abs(length - bar.length) > slack and not any(_near(length, side) for side in sides):
        yield _Clash("Length", bar.length)
    if not _near(length, bar.length):
        return
    for name, size in (("Width", bar.width), ("Depth", bar.depth)):
        if not any(_near(stated.get(name, size), side) for side in sides):
            yield _Clash(name, size)
    area = bar.width * bar.depth
    if not 0.9 < stated.get("CrossSectionArea", area) / area < 1.1:
        yield _Clash("CrossSectionArea", area)
    if not bar.cuts and not 0.6 < stated.get("NetVolume", area * length) / (area * length) < 1.5:
        yield _Clash("NetVolume", area * bar.length)


def _near(stated: float, measured: float) -> bool:
    return abs(stated - measured) <= max(2.0, 0.02 * measured)
