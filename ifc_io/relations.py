"""The model's relations, indexed in one pass by the STEP id of the element that they describe."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ifc_io import attributes
from ifc_io.entities import MAX_NESTING, Entity, IfcFile, entities_at

_CONNECTIONS = ("IfcRelConnectsElements", "IfcRelConnectsWithRealizingElements")


class Relations:
    def __init__(self, file: IfcFile) -> None:
        self.type_of = dict(_described(file, "IfcRelDefinesByType"))
        self.material_of = dict(_described(file, "IfcRelAssociatesMaterial"))
        self.container_of = dict(_described(file, "IfcRelContainedInSpatialStructure"))
        self.definitions_of: dict[int, list[Entity]] = defaultdict(list)
        for key, definition in _described(file, "IfcRelDefinesByProperties"):
            # IFC4 may wrap several sets in an IfcPropertySetDefinitionSet, which has no id.
            sets = (definition,) if definition.id() else entities_at(definition, attributes.WRAPPED)
            self.definitions_of[key] += sets
        self.openings_of: dict[int, list[Entity]] = defaultdict(list)
        for host, opening in _pairs(file, "IfcRelVoidsElement"):
            self.openings_of[host.id()].append(opening)
        self.projections_of: dict[int, list[Entity]] = defaultdict(list)
        for host, projection in _pairs(file, "IfcRelProjectsElement"):
            self.projections_of[host.id()].append(projection)
        self.parent_of: dict[int, Entity] = {}
        self.children_of: dict[int, list[Entity]] = defaultdict(list)
        for relation in ("IfcRelAggregates", "IfcRelNests"):
            for parent, child in _pairs(file, relation):
                if child.id() not in self.parent_of and child.id() != parent.id():
                    self.parent_of[child.id()] = parent
                    self.children_of[parent.id()].append(child)
        self.connected_to: dict[int, list[Entity]] = defaultdict(list)
        for relation in _CONNECTIONS:
            for connection in file.by_type(relation, include_subtypes=False):
                self._connect(connection)

    def wholes_of(self, product: Entity) -> list[Entity]:
        """All that it is a part of, from the nearest outward."""
        found: dict[int, Entity] = {}
        whole = self.parent_of.get(product.id())
        while whole is not None and whole.id() not in found and len(found) < MAX_NESTING:
            found[whole.id()] = whole
            whole = self.parent_of.get(whole.id())
        found.pop(product.id(), None)
        return list(found.values())

    def _connect(self, connection: Entity) -> None:
        joined = entities_at(connection, attributes.CONNECTED_FROM) + entities_at(connection, attributes.CONNECTED_TO)
        for element in joined + entities_at(connection, attributes.CONNECTED_BY):
            self.connected_to[element.id()] += [other for other in joined if other.id() != element.id()]


def _described(file: IfcFile, relation: str) -> Iterator[tuple[int, Entity]]:
    """For relations that list their objects first: each object's id, with what is said of it."""
    for instance in file.by_type(relation):
        relating = instance.get_argument(attributes.DESCRIBING)
        if hasattr(relating, "is_a"):
            for related in entities_at(instance, attributes.DESCRIBED):
                yield related.id(), relating


def _pairs(file: IfcFile, relation: str) -> Iterator[tuple[Entity, Entity]]:
    """For relations that name the whole first: the whole, with each of its pieces."""
    for instance in file.by_type(relation):
        for relating in entities_at(instance, attributes.WHOLE):
            for related in entities_at(instance, attributes.PIECES):
                yield relating, related
