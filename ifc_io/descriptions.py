"""What a model says about an element in words: names, type, storey, materials and properties."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from engine.model.messages import SILENT, Message, say
from engine.model.shapes import Role, Shape
from ifc_io import attributes
from ifc_io.build_ups import BuildUp
from ifc_io.damage import Damage
from ifc_io.elements import INPUT_SET, Element, PropertySets
from ifc_io.entities import FAULTS, MAX_NESTING, Entity, IfcFile, all_of, as_cause, entities_at, text_at
from ifc_io.materials import MaterialReader, Materials
from ifc_io.properties import Properties, merged
from ifc_io.relations import Relations
from ifc_io.units import Units

_UNSAID = ("", "NOTDEFINED")
_BEYOND_THE_CHECKS = {f"element.{name}" for name in ("tapers", "not_straight", "not_flat", "hollowed", "unknown_cut")}
"""Shapes that may be modelled rightly."""
_MISSING_ENTITY = say("element.missing_entity", "refers to an entity that is missing from the file")
_MISSING_TYPE = say("doubt.missing_type", "Its type is missing from the file, with any material or inputs that it had.")


class Description(NamedTuple):
    """The fields of an Element that need no geometry, and the materials that its layers will come from."""

    step_id: int
    guid: str
    ifc_class: str
    name: str
    description: str
    object_type: str
    type_name: str
    predefined_type: str
    tag: str
    storey: str
    is_roof: bool
    properties: PropertySets
    type_properties: PropertySets
    materials: Materials
    problem: Message
    doubt: Message

    def element(
        self,
        role: Role | None = None,
        shape: Shape | None = None,
        build_up: BuildUp | None = None,
        parts: tuple[Element, ...] = (),
        attached_to: tuple[str, ...] = (),
    ) -> Element:
        """The element, with what measuring found."""
        layers, along_normal, problem, doubt, uneven, courses, is_open, least = build_up or BuildUp(
            self.materials.layers
        )
        problem, doubt = self.problem or problem, all_of(self.doubt, doubt)
        return Element(
            self.step_id,
            self.guid,
            self.ifc_class,
            role,
            name=self.name,
            description=self.description,
            object_type=self.object_type,
            type_name=self.type_name,
            predefined_type=self.predefined_type,
            tag=self.tag,
            storey=self.storey,
            is_roof=self.is_roof,
            layers=layers,
            layers_along_normal=along_normal,
            properties=self.properties,
            type_properties=self.type_properties,
            shape=shape,
            problem=problem and _with_way_out(problem),
            parts=parts,
            attached_to=attached_to,
            doubt=doubt,
            uneven_layers=() if self.problem else uneven,
            courses=courses,
            is_order_open=is_open,
            least_thickness=0.0 if self.problem else least,
        )


class _Type(NamedTuple):
    name: str
    predefined_type: str
    properties: PropertySets
    material: Entity | None


_NO_TYPE = _Type("", "", {}, None)


class Describer:
    def __init__(self, file: IfcFile, relations: Relations, units: Units, damage: Damage) -> None:
        self._relations = relations
        self._damage = damage
        self._properties = Properties(units)
        self._materials = MaterialReader(file, units.mm)
        self._types: dict[int, _Type] = {}
        self._storeys: dict[int, str | None] = {}
        self._predefined_at: dict[str, int] = {}

    def describe(self, entity: Entity, container: Description | None = None) -> Description:
        """`container` is a whole that is not itself returned, and hands down what the element lacks."""
        key, ifc_class = entity.id(), entity.is_a()
        of_type = self._type(self._relations.type_of.get(key))
        definitions = self._relations.definitions_of.get(key, ())
        problem = _MISSING_ENTITY if key in self._damage.broken else SILENT
        doubt = _MISSING_TYPE if key in self._damage.untyped else SILENT
        try:
            materials = self._materials_of(key, of_type, definitions)
        except FAULTS:
            materials, problem = Materials(), say("element.unreadable_material", "has a material that cannot be read")
        predefined = self._predefined_type(entity)
        predefined = of_type.predefined_type or predefined if predefined in _UNSAID else predefined
        is_roof = ifc_class == "IfcRoof" or (predefined == "ROOF" and ifc_class.startswith("IfcSlab"))
        type_name, type_properties = of_type.name, of_type.properties
        if container:
            problem = problem or (container.problem if container.problem is _MISSING_ENTITY else SILENT)
            type_name = type_name or container.type_name
            is_roof = is_roof or container.is_roof
            if not materials.layers:
                materials = container.materials._replace(direction=None)
            if handed_down := _handed_down(container):
                type_properties = merged(handed_down, type_properties)
        return Description(
            key,
            text_at(entity, attributes.GLOBAL_ID),
            ifc_class,
            text_at(entity, attributes.NAME),
            text_at(entity, attributes.DESCRIPTION),
            text_at(entity, attributes.OBJECT_TYPE),
            type_name,
            predefined,
            text_at(entity, attributes.TAG),
            self._storey(key),
            is_roof,
            self._properties.of(definitions),
            type_properties,
            materials,
            problem,
            doubt,
        )

    def _materials_of(self, key: int, of_type: _Type, definitions: Sequence[Entity]) -> Materials:
        materials = self._materials.read(self._relations.material_of.get(key))
        if materials.fractions is not None and len(materials.layers) > 1:
            materials = self._materials.with_widths(materials, definitions)
        if (materials.thickness and not materials.doubt) or of_type.material is None:
            return materials
        from_type = self._materials.read(of_type.material)
        if from_type.fractions is not None and not materials.layers:
            return self._materials.with_widths(from_type, definitions)
        # The element may list the same materials that its type gives with their thicknesses.
        same = {layer.material for layer in materials.layers} == {layer.material for layer in from_type.layers}
        return from_type if not materials.layers or (same and from_type.thickness) else materials

    def _type(self, entity: Entity | None) -> _Type:
        if entity is None:
            return _NO_TYPE
        key = entity.id()
        if key not in self._types:
            definitions = entities_at(entity, attributes.TYPE_PROPERTY_SETS)
            properties = self._properties.of(definitions + self._relations.definitions_of.get(key, []))
            name, material = text_at(entity, attributes.NAME), self._relations.material_of.get(key)
            self._types[key] = _Type(name, self._predefined_type(entity), properties, material)
        return self._types[key]

    def _predefined_type(self, entity: Entity) -> str:
        ifc_class = entity.is_a()
        if ifc_class not in self._predefined_at:
            names = entity.get_attribute_names()
            self._predefined_at[ifc_class] = names.index("PredefinedType") if "PredefinedType" in names else 0
        position = self._predefined_at[ifc_class]
        return text_at(entity, position) if position else ""

    def _storey(self, key: int) -> str:
        """Through spaces and wholes, up to the first storey."""
        for _ in range(MAX_NESTING):
            above = self._relations.container_of.get(key)
            above = self._relations.parent_of.get(key) if above is None else above
            if above is None:
                break
            if (key := above.id()) not in self._storeys:
                self._storeys[key] = storey_name(above) if above.is_a() == "IfcBuildingStorey" else None
            if (name := self._storeys[key]) is not None:
                return name
        return ""


def _with_way_out(fault: Message) -> Message:
    if fault.code in _BEYOND_THE_CHECKS:
        text = "it {fault}, which the checks do not cover: check it by other means, and state ignore = true"
        return say("element.beyond_the_checks", text, fault=as_cause(fault))
    return say("element.problem", "it {fault}", fault=as_cause(fault))


def storey_name(storey: Entity) -> str:
    return text_at(storey, attributes.NAME) or text_at(storey, attributes.STOREY_LONG_NAME)


def _handed_down(container: Description) -> PropertySets:
    """Our inputs, and the common sets, which say whether an element bears load and stands outside."""
    sets = merged(container.type_properties, container.properties)
    return {name: values for name, values in sets.items() if name == INPUT_SET or name.endswith("Common")}
