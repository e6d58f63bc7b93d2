"""An element's materials as layers, from a layer set, constituents, profiles, a list or one material."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from engine.model.messages import SILENT, Message, say
from ifc_io import attributes
from ifc_io.elements import Layer, turned
from ifc_io.entities import FAULTS, Entity, IfcFile, entities_at, text_at
from ifc_io.geometry.vectors import snapped

GAP = "Air gap"

_WIDTH = re.compile(r"width|thick|dicke|stärke|épaisseur|spessore|espesor|dikte", re.IGNORECASE)
_COPY_NUMBER = re.compile(r"\s*\(\d+\)$")
_COMPONENT = re.compile(r"(?:component|komponente|composant|componente) (\d{1,3})", re.IGNORECASE)
"""How ArchiCAD names the layers of a composite. It lists their materials from the last to the first, less the air."""
_UNNAMED_WIDTHS = say(
    "doubt.unnamed_widths", "The model gives its layers' widths without saying which material has which."
)
_OF_WOOD = ("strengthgrade", "species", "layup")
_MM_IN_A_UNIT = (1.0, 10.0, 25.4, 304.8, 1000.0)


class Materials(NamedTuple):
    layers: tuple[Layer, ...] = ()
    direction: tuple[int, float] | None = None
    """The element's own axis (0, 1 or 2) that the layers run along, and the sense (1 or -1)."""
    fractions: tuple[float, ...] | None = None
    """None unless the materials are a list, constituents or profiles, and empty unless each states its share."""
    doubt: Message = SILENT
    is_order_open: bool = False
    """Whether the thicknesses may belong to the materials in the reverse order."""

    @property
    def thickness(self) -> float:
        return sum(layer.thickness or 0.0 for layer in self.layers)


class MaterialReader:
    def __init__(self, file: IfcFile, mm: float) -> None:
        self._file = file
        self._mm = mm
        self._wood = _wood_in(file)
        self._known: dict[int, Materials] = {}

    def read(self, definition: Entity | None) -> Materials:
        if definition is None:
            return Materials()
        key = definition.id()
        if key not in self._known:
            self._known[key] = Materials()  # A usage that is its own set ends here.
            found = self._convert(definition)
            if said := self._wood.get(key):
                found = found._replace(layers=tuple(layer._replace(wood=layer.wood or said) for layer in found.layers))
            self._known[key] = found
        return self._known[key]

    def with_widths(self, materials: Materials, definitions: Iterable[Entity]) -> Materials:
        """Materials as layers, if the element's quantities give each a width: under its name, or else in a row."""
        widths = [
            (text_at(quantity, attributes.QUANTITY_NAME), width * self._mm)
            for definition in definitions
            if definition.is_a() == "IfcElementQuantity"
            for quantity in entities_at(definition, attributes.QUANTITIES)
            if (width := _width(quantity))
        ]
        by_quantity = [layer._replace(thickness=width) for name, width in widths if (layer := named(materials, name))]
        if not by_quantity and len(widths) == len(materials.layers):
            return self._paired(materials, widths)
        if {layer.material for layer in by_quantity} != {layer.material for layer in materials.layers}:
            return materials
        layers = _in_order_of(materials.layers, by_quantity)
        if layers is None:  # Like layers share one constituent, so only the quantities list them all.
            complete = len(by_quantity) >= len(materials.layers)
            return materials._replace(layers=tuple(by_quantity)) if complete else materials
        if layers in (by_quantity, by_quantity[::-1]):
            return materials._replace(layers=tuple(layers))
        doubt = say("doubt.layer_order", "Its materials and its quantities list its layers in different orders.")
        return materials._replace(layers=tuple(layers), doubt=doubt)

    def _paired(self, materials: Materials, widths: list[tuple[str, float]]) -> Materials:
        """Widths that name no material may run either way. A layer set of the same build-up tells which."""
        numbers = [int(found[1]) for name, _ in widths[::-1] if (found := _COMPONENT.fullmatch(name))]
        sizes = [snapped(width) for _, width in (widths[::-1] if len(numbers) == len(widths) else widths)]
        usual = tuple(layer._replace(thickness=size) for layer, size in zip(materials.layers, sizes, strict=True))
        if len(gaps := [place for place, (a, b) in enumerate(pairwise(numbers), 1) if a - b > 1]) == 1:
            layers = (*usual[: gaps[0]], Layer(GAP), *usual[gaps[0] :])
            return materials._replace(layers=layers, doubt=SILENT if layers == layers[::-1] else _UNNAMED_WIDTHS)
        for layers in (usual, turned(usual)):
            if sizes == sizes[::-1] or _build_up(layers) in self._build_ups:
                return materials._replace(layers=layers)
        return materials._replace(layers=usual, doubt=_UNNAMED_WIDTHS, is_order_open=True)

    @cached_property
    def _build_ups(self) -> set[tuple[tuple[str, float | None], ...]]:
        """Those of the file's layer sets, from either face."""
        found = set()
        for layer_set in self._file.by_type("IfcMaterialLayerSet"):
            try:
                layers = self.read(layer_set).layers
            except FAULTS:
                continue
            found |= {_build_up(layers), _build_up(layers[::-1])}
        return found

    def _convert(self, definition: Entity) -> Materials:
        match definition.is_a():
            case "IfcMaterial":
                return Materials((self._layer(definition),))
            case "IfcMaterialList":
                return Materials(tuple(map(self._layer, entities_at(definition, attributes.MATERIALS))), fractions=())
            case "IfcMaterialLayerSetUsage":
                axis = {"AXIS1": 0, "AXIS2": 1, "AXIS3": 2}.get(text_at(definition, attributes.LAYER_AXIS))
                sense = -1.0 if text_at(definition, attributes.LAYER_SENSE) == "NEGATIVE" else 1.0
                direction = None if axis is None else (axis, sense)
                return self.read(definition.get_argument(attributes.USED_SET))._replace(direction=direction)
            case "IfcMaterialLayerSet":
                return Materials(tuple(map(self._ply, entities_at(definition, attributes.LAYERS))))
            case "IfcMaterialLayer" | "IfcMaterialLayerWithOffsets":
                return Materials((self._ply(definition),))
            case "IfcMaterialProfileSetUsage" | "IfcMaterialProfileSetUsageTapering":
                return self.read(definition.get_argument(attributes.USED_SET))
            case "IfcMaterialProfileSet":
                members = entities_at(definition, attributes.SET_MEMBERS)
                layers = tuple(self._member(member, attributes.PROFILE_CATEGORY) for member in members)
                return Materials(layers, fractions=())
            case "IfcMaterialProfile" | "IfcMaterialProfileWithOffsets":
                return Materials((self._member(definition, attributes.PROFILE_CATEGORY),))
            case "IfcMaterialConstituent":
                return Materials((self._member(definition, attributes.CONSTITUENT_CATEGORY),))
            case "IfcMaterialConstituentSet":
                members = entities_at(definition, attributes.SET_MEMBERS)
                shares = tuple(member.get_argument(attributes.CONSTITUENT_FRACTION) for member in members)
                stated = all(isinstance(share, float) and share > 0 for share in shares)
                layers = tuple(self._member(member, attributes.CONSTITUENT_CATEGORY) for member in members)
                return Materials(layers, fractions=shares if stated else ())
        return Materials()

    def _ply(self, ply: Entity) -> Layer:
        thickness = snapped(ply.get_argument(attributes.LAYER_THICKNESS) * self._mm)
        if thickness < 0:
            raise ValueError(thickness)
        name, category = text_at(ply, attributes.LAYER_NAME), text_at(ply, attributes.LAYER_CATEGORY)
        layer = self._layer(ply.get_argument(attributes.LAYER_MATERIAL), name, category)
        return layer._replace(thickness=thickness, wood=self._wood.get(ply.id(), layer.wood))

    def _member(self, member: Entity, category_position: int) -> Layer:
        name, category = text_at(member, attributes.MEMBER_NAME), text_at(member, category_position)
        layer = self._layer(member.get_argument(attributes.MEMBER_MATERIAL), name, category)
        return layer._replace(wood=self._wood.get(member.id(), layer.wood))

    def _layer(self, material: Entity | None, name: str = "", category: str = "") -> Layer:
        if material is None:
            return Layer("", None, name, category)
        category = category or text_at(material, attributes.MATERIAL_CATEGORY)
        wood = self._wood.get(material.id(), ())
        return Layer(text_at(material, attributes.MATERIAL_NAME), None, name, category, wood)


def named(materials: Materials, name: str) -> Layer | None:
    """The constituent of this name, else the one of this material. Revit adds ` (2)` to a repeated name."""
    for wanted in (name, _COPY_NUMBER.sub("", name)) if name else ():
        for field in ("name", "material"):
            for layer in materials.layers:
                if getattr(layer, field) == wanted:
                    return layer
    return None


def fitted(materials: Materials, thickness: float) -> tuple[Layer, ...]:
    """The layers of a plate this thick. Constituents' widths may be in the wrong unit, or only be shares."""
    layers, total = materials.layers, materials.thickness
    if materials.fractions is None or len(layers) < 2:
        return layers
    if Layer(GAP) in layers and 0.05 * thickness < total <= thickness:
        return tuple(Layer(GAP, snapped(thickness - total)) if layer == Layer(GAP) else layer for layer in layers)
    for factor in (ours / theirs for ours in _MM_IN_A_UNIT for theirs in _MM_IN_A_UNIT):
        if math.isclose(total * factor, thickness, rel_tol=0.01):
            return tuple(layer._replace(thickness=snapped((layer.thickness or 0) * factor)) for layer in layers)
    if len(materials.fractions) == len(layers) and math.isclose(sum(materials.fractions), 1, abs_tol=0.01):
        shares = zip(layers, materials.fractions, strict=True)
        return tuple(layer._replace(thickness=snapped(share * thickness)) for layer, share in shares)
    if 0.5 < total / thickness < 2:
        return tuple(layer._replace(thickness=snapped(layer.thickness or 0)) for layer in layers)
    return tuple(layer._replace(thickness=None) for layer in layers)


def _in_order_of(constituents: tuple[Layer, ...], measured: list[Layer]) -> list[Layer] | None:
    """The measured layers in the constituents' order, if they pair off one to one."""
    waiting: dict[str, list[Layer]] = defaultdict(list)
    for layer in measured:
        waiting[layer.material].append(layer)
    ordered = []
    for constituent in constituents:
        queue = waiting[constituent.material]
        if not queue:
            return None
        ordered.append(next((layer for layer in queue if layer.name == constituent.name), queue[0]))
        queue.remove(ordered[-1])
    return ordered if len(ordered) == len(measured) else None


def _width(quantity: Entity) -> float | None:
    if quantity.is_a() != "IfcPhysicalComplexQuantity":
        return None
    inner = entities_at(quantity, attributes.INNER_QUANTITIES)
    lengths = [each for each in inner if each.is_a() == "IfcQuantityLength"]
    widths = [length for length in lengths if _WIDTH.search(text_at(length, attributes.QUANTITY_NAME))]
    value = widths[0].get_argument(attributes.QUANTITY_VALUE) if widths else None
    return value if isinstance(value, float) and 0 < value < math.inf else None


def _build_up(layers: tuple[Layer, ...]) -> tuple[tuple[str, float | None], ...]:
    return tuple((layer.material, layer.thickness) for layer in layers)


def _wood_in(file: IfcFile) -> dict[int, tuple[str, ...]]:
    """What the properties of Pset_MaterialWood say, by the id of the material, layer or set that has them."""
    found: dict[int, tuple[str, ...]] = {}
    for properties in file.by_type("IfcMaterialProperties"):
        if properties.is_a() == "IfcExtendedMaterialProperties":
            owner, members = attributes.EXTENDED_MATERIAL, attributes.EXTENDED_PROPERTIES
        else:
            owner, members = attributes.DESCRIBED_MATERIAL, attributes.MATERIAL_PROPERTIES
        by_name = {
            text_at(p, attributes.PROPERTY_NAME).replace(" ", "").lower(): p for p in entities_at(properties, members)
        }
        values = (
            value
            for name in _OF_WOOD
            if name in by_name
            for value in entities_at(by_name[name], attributes.PROPERTY_VALUE)
        )
        if texts := tuple(filter(None, (text_at(value, attributes.WRAPPED) for value in values))):
            for material in entities_at(properties, owner):
                found[material.id()] = found.get(material.id(), ()) + texts
    return found
