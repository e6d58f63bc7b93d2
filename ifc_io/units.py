"""The model's units, and measures converted from them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress

from engine.model.messages import say
from ifc_io import attributes
from ifc_io.elements import Measure
from ifc_io.entities import FAULTS, MAX_NESTING, Entity, IfcFile, Unreadable, entities_at, text_at

_PREFIXES = {
    "EXA": 1e18,
    "PETA": 1e15,
    "TERA": 1e12,
    "GIGA": 1e9,
    "MEGA": 1e6,
    "KILO": 1e3,
    "HECTO": 1e2,
    "DECA": 1e1,
    "DECI": 1e-1,
    "CENTI": 1e-2,
    "MILLI": 1e-3,
    "MICRO": 1e-6,
    "NANO": 1e-9,
    "PICO": 1e-12,
    "FEMTO": 1e-15,
    "ATTO": 1e-18,
    "": 1.0,
}
_MOST_RADIANS = 4 * math.pi + 0.01
"""Two turns. A larger angle in a model with no unit for it is in degrees."""
_OF_QUANTITIES = {1: "LENGTHUNIT", 2: "AREAUNIT", 3: "VOLUMEUNIT"}
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}

# A measure's type: the kind of unit that it is in, our unit, and how many of ours make the SI unit.
_MEASURES = {
    "IfcLengthMeasure": ("LENGTHUNIT", "mm", 1e3),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", "mm", 1e3),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", "mm", 1e3),
    "IfcPlaneAngleMeasure": ("PLANEANGLEUNIT", "deg", 180 / math.pi),
    "IfcPositivePlaneAngleMeasure": ("PLANEANGLEUNIT", "deg", 180 / math.pi),
    "IfcForceMeasure": ("FORCEUNIT", "kN", 1e-3),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", "kN/m", 1e-3),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", "kN/m2", 1e-3),
    "IfcPressureMeasure": ("PRESSUREUNIT", "kN/m2", 1e-3),
    "IfcModulusOfElasticityMeasure": ("MODULUSOFELASTICITYUNIT", "kN/m2", 1e-3),
    "IfcShearModulusMeasure": ("SHEARMODULUSUNIT", "kN/m2", 1e-3),
    "IfcTorqueMeasure": ("TORQUEUNIT", "Nmm", 1e3),
    "IfcTimeMeasure": ("TIMEUNIT", "min", 1 / 60),
}


class Units:
    """A kind of unit that the project does not assign is the SI unit."""

    def __init__(self, file: IfcFile) -> None:
        projects = file.by_type("IfcProject")
        assignments = [found for project in projects for found in entities_at(project, attributes.PROJECT_UNITS)]
        self._assigned: dict[str, Entity] = {}
        for assignment in (assignments or file.by_type("IfcUnitAssignment"))[:1]:
            for unit in entities_at(assignment, attributes.UNITS):
                self._assigned.setdefault(text_at(unit, attributes.UNIT_TYPE), unit)
        self._in_mm: dict[int, float] = {}
        self.states_length = "LENGTHUNIT" in self._assigned
        self.states_angle = "PLANEANGLEUNIT" in self._assigned
        self.mm = 1e3 * self._size("LENGTHUNIT", None)
        """Millimetres in the model's unit of length."""

    def measure(self, type_name: str, value: float, unit: Entity | None = None) -> Measure | None:
        """The value in our unit for its type, or None if we have none. `unit` overrides the project's."""
        if type_name not in _MEASURES:
            return None
        kind, ours, factor = _MEASURES[type_name]
        return Measure(float(f"{value * self._size(kind, unit) * factor:.10g}"), ours)

    def in_mm(self, power: int, unit: Entity | None = None) -> float:
        """The size of the unit of length, area or volume in mm to that power. Zero if the model states none."""
        if unit is None and power in self._in_mm:
            return self._in_mm[power]
        kind = _OF_QUANTITIES[power]
        size = self._size(kind, unit) * 1e3**power if unit or power == 1 or kind in self._assigned else 0.0
        return size if unit else self._in_mm.setdefault(power, size)

    def _size(self, kind: str, unit: Entity | None) -> float:
        unit = self._assigned.get(kind) if unit is None else unit
        try:
            size = 1.0 if unit is None else _in_si(unit, MAX_NESTING // 8)
        except FAULTS:
            size = math.nan
        if not 1e-12 < size < 1e12:
            raise Unreadable(say("model.unreadable_unit", "has a {unit} that cannot be read", unit=kind))
        return size


def _in_si(unit: Entity, depth: int) -> float:
    if depth == 0:
        return math.nan
    if unit.is_a("IfcSIUnit"):
        prefix, name = text_at(unit, attributes.UNIT_PREFIX), text_at(unit, attributes.UNIT_NAME)
        return _PREFIXES[prefix] ** _POWERS.get(name, 1) * (1e-3 if name == "GRAM" else 1.0) if name else math.nan
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(_in_si(part.Unit, depth - 1) ** part.Exponent for part in unit.Elements))
    factor = unit.ConversionFactor
    return float(factor.ValueComponent.get_argument(attributes.WRAPPED)) * _in_si(factor.UnitComponent, depth - 1)


def keep_one_project(file: IfcFile) -> None:
    """With several, the geometry kernel reads no units at all. The parsed model keeps the one whose units count."""
    projects = sorted(file.by_type("IfcProject"), key=lambda each: not entities_at(each, attributes.PROJECT_UNITS))
    for project in projects[1:]:
        with suppress(*FAULTS):
            file.remove(project)


def supply_unit_of_angle(file: IfcFile) -> bool:
    """Without one, the geometry kernel runs arcs backwards. Returns whether it is the degree, and not the radian.

    Only the parsed model gets it: the annotated copy starts from the file's own text.
    """
    if not (angles := list(_angles(file))):
        return False
    unit = file.create_entity("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")
    if in_degrees := max(map(abs, angles)) > _MOST_RADIANS:
        factor = file.create_entity("IfcPlaneAngleMeasure", math.pi / 180)
        size = file.create_entity("IfcMeasureWithUnit", factor, unit)
        exponents = file.create_entity("IfcDimensionalExponents", *[0] * 7)
        unit = file.create_entity("IfcConversionBasedUnit", exponents, "PLANEANGLEUNIT", "DEGREE", size)
    for project in file.by_type("IfcProject") or [file.create_entity("IfcProject")]:
        assignments = entities_at(project, attributes.PROJECT_UNITS) or file.by_type("IfcUnitAssignment")[:1]
        others = [each for assignment in assignments for each in entities_at(assignment, attributes.UNITS)]
        project.UnitsInContext = file.create_entity("IfcUnitAssignment", [*others, unit])
    return in_degrees


def _angles(file: IfcFile) -> Iterator[float]:
    """Where its arcs start and end, and how far its solids revolve."""
    values = [solid.Angle for solid in file.by_type("IfcRevolvedAreaSolid")]
    for curve in file.by_type("IfcTrimmedCurve"):
        if any(basis.is_a("IfcConic") for basis in entities_at(curve, attributes.BASIS_CURVE)):
            trims = entities_at(curve, attributes.FIRST_TRIM) + entities_at(curve, attributes.SECOND_TRIM)
            values += [trim.get_argument(attributes.WRAPPED) for trim in trims]
    return (value for value in values if isinstance(value, float))
