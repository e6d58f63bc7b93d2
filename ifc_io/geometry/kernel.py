"""ifcopenshell's geometry kernel, for what is not read straight from its entities: curves, sweeps, unions."""

from __future__ import annotations

from functools import cache
from typing import Any

import ifcopenshell

from engine.model.messages import say
from ifc_io.entities import MAX_NESTING, TOO_DEEP, Entity, Unreadable
from ifc_io.geometry.solids import Mesh


class Kernel:
    """The kernel kills the process on some faults, so they are looked for first."""

    def __init__(self, mm: float) -> None:
        self._mm = mm
        self._units_are_sound = False

    def mesh(self, item: Entity) -> Mesh:
        """A representation item in its own coordinates."""
        if not self._units_are_sound:
            if len(item.file.by_type("IfcProject")) > 1:
                raise Unreadable(say("element.no_units", "has curves whose units a second, damaged project hides"))
            for assignment in item.file.by_type("IfcUnitAssignment"):
                _require_sound(assignment)
            self._units_are_sound = True
        _require_sound(item)
        geom, settings = _kernel()
        shape = geom.create_shape(settings, item)
        at, corners, mm = shape.verts, shape.faces, self._mm
        if not corners:
            raise Unreadable(say("element.no_surface", "has a body with no surface ({item})", item=item.is_a()))
        points = tuple((at[i] * mm, at[i + 1] * mm, at[i + 2] * mm) for i in range(0, len(at), 3))
        return Mesh(points, tuple((tuple(corners[i : i + 3]),) for i in range(0, len(corners), 3)))


@cache
def _kernel() -> tuple[Any, Any]:
    from ifcopenshell import geom

    settings = geom.settings()
    settings.set("convert-back-units", True)
    settings.set("no-normals", True)
    return geom, settings


def _require_sound(root: Entity) -> None:
    """No cycle, and no entity in the place of one of another class."""
    reached, inner_of = {root.id(): root}, {}
    for _ in range(4 * MAX_NESTING):
        inner_of.update({key: _referred_to(entity) for key, entity in reached.items() if key not in inner_of})
        reached = {inner.id(): inner for key in reached for inner in inner_of[key]}
        if not reached:
            return
    raise Unreadable(TOO_DEEP)


def _referred_to(entity: Entity) -> list[Entity]:
    found = []
    for position, (classes, is_required) in enumerate(_expected(entity.is_a(True))):
        waiting = [entity.get_argument(position)]
        if is_required and waiting[0] in (None, ()):
            text = "rests on an {entity} that is incomplete"
            raise Unreadable(say("element.incomplete_entity", text, entity=entity.is_a()))
        while classes and waiting:
            value = waiting.pop()
            if isinstance(value, tuple):
                waiting += value
            elif value is not None:
                if not any(map(value.is_a, classes)):
                    text = "rests on an {entity} that holds an {inner}"
                    raise Unreadable(say("element.misplaced_entity", text, entity=entity.is_a(), inner=value.is_a()))
                found += [value] if value.id() else []
    return found


@cache
def _expected(qualified_class: str) -> list[tuple[tuple[str, ...], bool]]:
    """For each attribute: the classes that it may hold, if it holds entities, and whether it must be there."""
    schema, name = qualified_class.split(".")
    declared = ifcopenshell.schema_by_name(schema).declaration_by_name(name).as_entity()
    return [
        (_classes(attribute.type_of_attribute()), not (attribute.optional() or is_derived))
        for attribute, is_derived in zip(declared.all_attributes(), declared.derived(), strict=True)
    ]


def _classes(kind: Any) -> tuple[str, ...]:
    while kind.as_aggregation_type():
        kind = kind.as_aggregation_type().type_of_element()
    named = kind.as_named_type() and kind.as_named_type().declared_type()
    return _choices(named) if named and (named.as_entity() or named.as_select_type()) else ()


def _choices(declared: Any) -> tuple[str, ...]:
    if select := declared.as_select_type():
        return tuple(name for choice in select.select_list() for name in _choices(choice))
    return (declared.name(),)
