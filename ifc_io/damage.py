"""Which elements a dangling reference touches. The parser drops it, so a corner or a layer would just be gone."""

from __future__ import annotations

from typing import NamedTuple

from ifc_io import attributes
from ifc_io.elements import INPUT_SET
from ifc_io.entities import Entity, IfcFile, entities_at, text_at
from ifc_io.properties import set_name
from ifc_io.source import Source

_HARMLESS = ("IfcOwnerHistory", "IfcRepresentationContext", "IfcSpatialStructureElement", "IfcProject")
_OUTLINES = ("Axis", "Box", "FootPrint")
_FEATURING = ("IfcRelVoidsElement", "IfcRelProjectsElement")
_DESCRIBING = ("IfcRelAssociatesMaterial", "IfcRelDefinesByType", "IfcRelDefinesByProperties")


class Damage(NamedTuple):
    """Elements by their STEP ids."""

    broken: set[int]
    """Their placement, body, openings, material or inputs lack an entity."""
    untyped: set[int]
    """Their type is gone, as it is when an exporter writes a class of type that the schema does not have."""


def damage_in(source: Source) -> Damage:
    users = [(source.file.by_id(key), position) for key, position in source.dangling]
    hurt = [user for user, position in users if _matters(user, position)]
    typing = [user for user in hurt if user.is_a("IfcRelDefinesByType")]
    untyped = {element.id() for relation in typing for element in entities_at(relation, attributes.DESCRIBED)}
    return Damage(_resting_on(source.file, [user for user in hurt if not user.is_a("IfcRelDefinesByType")]), untyped)


def _resting_on(file: IfcFile, waiting: list[Entity]) -> set[int]:
    seen, damaged = set(), set()
    while waiting:
        entity = waiting.pop()
        if entity.id() in seen or any(map(entity.is_a, _HARMLESS)):
            continue
        seen.add(entity.id())
        if any(map(entity.is_a, _FEATURING)):
            waiting += entities_at(entity, attributes.WHOLE)
        elif any(map(entity.is_a, _DESCRIBING)):
            waiting += entities_at(entity, attributes.DESCRIBED)
        elif entity.is_a("IfcFeatureElement"):
            waiting += [user for user in file.get_inverse(entity) if any(map(user.is_a, _FEATURING))]
        elif entity.is_a("IfcProduct"):
            damaged.add(entity.id())
        elif entity.is_a("IfcTypeObject"):
            waiting += [user for user in file.get_inverse(entity) if user.is_a("IfcRelDefinesByType")]
        elif _is_read(entity):
            waiting += file.get_inverse(entity)
    return damaged


def _matters(entity: Entity, position: int) -> bool:
    """Of the entities with a GlobalId, only some attributes bear on a check."""
    if entity.is_a("IfcProduct"):
        return position in (attributes.PLACEMENT, attributes.REPRESENTATION)
    if entity.is_a("IfcRelationship"):
        return position in (attributes.DESCRIBING, attributes.PIECES) and not entity.is_a("IfcRelDefinesByProperties")
    return position == attributes.PROPERTIES if entity.is_a("IfcPropertySet") else not entity.is_a("IfcRoot")


def _is_read(entity: Entity) -> bool:
    if entity.is_a("IfcRoot"):
        return bool(entity.is_a("IfcPropertySet")) and set_name(text_at(entity, attributes.NAME)) == INPUT_SET
    return not entity.is_a("IfcRepresentation") or text_at(entity, attributes.IDENTIFIER) not in _OUTLINES
