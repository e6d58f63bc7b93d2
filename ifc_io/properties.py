"""Property sets as plain values: all of TimberCheck_Input, and the words and flags of the others."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from ifc_io import attributes
from ifc_io.elements import INPUT_SET, RESULT_SET, TWICE, PropertySets, PropertyValue
from ifc_io.entities import FAULTS, Entity, entities_at, text_at
from ifc_io.units import Units

_PURE_NUMBERS = ("IfcCountMeasure", "IfcNumericMeasure", "RatioMeasure")
_LISTS = ("IfcPropertyListValue", "IfcPropertyEnumeratedValue")
_UNREADABLE = "(unreadable)"
"""Stands for an input that is there but cannot be converted, so that it is refused and not overlooked."""


@lru_cache(maxsize=4096)
def set_name(name: str) -> str:
    """Our own two sets are known whatever their case, spaces and underscores, and with a `Pset_` in front."""
    plain = re.sub(r"[\s_-]", "", name).lower().removeprefix("pset")
    return {"timbercheckinput": INPUT_SET, "timbercheckresult": RESULT_SET}.get(plain, name)


def merged(below: PropertySets, above: PropertySets) -> PropertySets:
    """Both, with the values of `above` where both have one."""
    return {name: {**below.get(name, {}), **above.get(name, {})} for name in {**below, **above}}


def _united(name: str, pairs: Iterable[tuple[str, PropertyValue | None]]) -> dict[str, PropertyValue]:
    """Of two values of a property the last counts, but two values of an input are refused."""
    values: dict[str, PropertyValue] = {}
    for key, value in pairs:
        if value is not None:
            values[key] = TWICE if name == INPUT_SET and values.get(key, value) != value else value
    return values


class Properties:
    """Converts each set and each property once, however many elements share it."""

    def __init__(self, units: Units) -> None:
        self._units = units
        self._sets: dict[int, tuple[str, Mapping[str, PropertyValue]]] = {}
        self._words: dict[int, tuple[str, PropertyValue | None]] = {}

    def of(self, definitions: Iterable[Entity]) -> PropertySets:
        sets: dict[str, Mapping[str, PropertyValue]] = {}
        for definition in definitions:
            key = definition.id()
            if key not in self._sets:
                self._sets[key] = self._convert(definition)
            name, values = self._sets[key]
            if values:
                sets[name] = _united(name, [*sets[name].items(), *values.items()]) if name in sets else values
        return sets

    def _convert(self, definition: Entity) -> tuple[str, Mapping[str, PropertyValue]]:
        if definition.is_a() != "IfcPropertySet":
            return "", {}
        if (name := set_name(text_at(definition, attributes.NAME))) == RESULT_SET:
            return "", {}
        read = self._input if name == INPUT_SET else self._word
        return name, _united(name, map(read, entities_at(definition, attributes.PROPERTIES)))

    def _word(self, prop: Entity) -> tuple[str, PropertyValue | None]:
        key = prop.id()
        if key not in self._words:
            try:
                value = self._value(prop, with_numbers=False)
            except FAULTS:
                value = None
            self._words[key] = ("", None) if value is None else (text_at(prop, attributes.PROPERTY_NAME), value)
        return self._words[key]

    def _input(self, prop: Entity) -> tuple[str, PropertyValue | None]:
        try:
            return text_at(prop, attributes.PROPERTY_NAME), self._value(prop, with_numbers=True)
        except FAULTS:
            return text_at(prop, attributes.PROPERTY_NAME), _UNREADABLE

    def _value(self, prop: Entity, with_numbers: bool) -> PropertyValue | None:
        kind = prop.is_a()
        if kind == "IfcPropertySingleValue":
            return self._scalar(prop.get_argument(attributes.PROPERTY_VALUE), prop, with_numbers)
        if kind not in _LISTS:
            return _UNREADABLE if with_numbers else None
        entries = prop.get_argument(attributes.PROPERTY_VALUE) or ()
        scalars = (self._scalar(value, prop, with_numbers) for value in entries)
        values = tuple(value for value in scalars if value is not None)
        return values[0] if len(values) == 1 else values or None

    def _scalar(self, typed: Entity | None, prop: Entity, with_numbers: bool) -> PropertyValue | None:
        value = None if typed is None else typed.get_argument(attributes.WRAPPED)
        if typed is None or value is None or isinstance(value, bool):
            return value
        if isinstance(value, str):
            return None if typed.is_a() == "IfcLogical" else value.strip() or None
        if not with_numbers:
            return None
        type_name = typed.is_a()
        if not type_name.endswith("Measure") or type_name.endswith(_PURE_NUMBERS):
            return float(value)
        unit = prop.get_argument(attributes.PROPERTY_UNIT)
        if unit is not None and unit.is_a("IfcPropertyEnumeration"):
            unit = unit.Unit
        return self._units.measure(type_name, float(value), unit) or f"{value} as {type_name}"
