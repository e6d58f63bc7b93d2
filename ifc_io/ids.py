"""What a model should carry for a check without guesses, as an Information Delivery Specification (IDS 1.0)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from lxml import etree

from engine.checks.kinds import Kind
from engine.model.keys import KEYS, Key
from engine.model.shapes import Role
from ifc_io.elements import INPUT_SET, kinds_of

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMAS = "IFC2X3 IFC4 IFC4X3_ADD2"
_CALC_ONLY = ("openings", "point_loads")

Element = etree._Element


class _Family(NamedTuple):
    name: str
    classes: tuple[str, ...]
    common_set: str
    role: Role
    material: str


_LAYERS = (
    "Give the build-up as layers. Name the CLT layer with its maker and plies, such as "
    '"binderholz BBS XL 40-20-40-20-40", and the others by what they are.'
)
_GRADE = 'Name the material with its strength class, such as "Glulam GL24h" or "Timber C24".'
_FAMILIES = (
    _Family("Slabs", ("IFCSLAB",), "Pset_SlabCommon", "slab", _LAYERS),
    _Family("Walls", ("IFCWALL", "IFCWALLSTANDARDCASE"), "Pset_WallCommon", "wall", _LAYERS),
    _Family("Beams", ("IFCBEAM",), "Pset_BeamCommon", "beam", _GRADE),
    _Family("Columns", ("IFCCOLUMN",), "Pset_ColumnCommon", "column", _GRADE),
)


def write_ids() -> bytes:
    root = etree.Element(f"{{{_IDS}}}ids", nsmap={None: _IDS, "xs": _XS, "xsi": _XSI})  # type: ignore[dict-item]
    root.set(f"{{{_XSI}}}schemaLocation", f"{_IDS} {_IDS}/1.0/ids.xsd")
    info = _add(root, "info")
    _add(info, "title").text = "timbercheck: what to export"
    _add(info, "description").text = "What timbercheck reads from a model. It has to assume whatever is missing."
    _add(info, "purpose").text = "Structural checks of CLT panels, joists and their connections"
    specifications = _add(root, "specifications")
    _named(specifications, "Storeys", ["IFCBUILDINGSTOREY"], "Reports and project rules go by the storey's name.")
    _named(
        specifications,
        "Types",
        [f"{family.classes[0]}TYPE" for family in _FAMILIES],
        "Give each slab, wall, beam and column a type. Project rules, quantities and grouped issues go by its name.",
    )
    for family in _FAMILIES:
        _structure(specifications, family)
    for family in _FAMILIES:
        if kinds := kinds_of(family.role):
            _inputs(specifications, family.name, family.classes, kinds)
    _inputs(specifications, "Fasteners", ["IFCMECHANICALFASTENER"], ["fastener"])
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _named(parent: Element, name: str, classes: Sequence[str], why: str) -> None:
    needs = _specification(parent, f"{name} are exported and named", classes, why, least=1)
    _value(_add(needs, "attribute", cardinality="required"), "name", "Name")


def _structure(parent: Element, family: _Family) -> None:
    why = "Elements of every material count, since they carry load down or hold timber up."
    needs = _specification(parent, f"{family.name} say what and where they are", family.classes, why)
    storey = _add(needs, "partOf", cardinality="required", instructions="Put it on a storey.")
    _value(_add(storey, "entity"), "name", "IFCBUILDINGSTOREY")
    for attribute, cardinality, advice in (
        ("Name", "required", "Issues and reports show this name."),
        ("Tag", "optional", "The authoring tool's id lets an issue follow the element if its GlobalId changes."),
    ):
        _value(_add(needs, "attribute", cardinality=cardinality, instructions=advice), "name", attribute)
    advice = "Export the common property sets. A partition that is taken for a support shortens a span."
    _property(needs, family.common_set, "LoadBearing", "required", advice).set("dataType", "IFCBOOLEAN")
    if family.role == "wall":
        advice = "Outside walls are checked for wind."
        _property(needs, family.common_set, "IsExternal", "required", advice).set("dataType", "IFCBOOLEAN")
    _add(needs, "material", cardinality="required", instructions=family.material)


def _inputs(parent: Element, name: str, classes: Sequence[str], kinds: Sequence[Kind]) -> None:
    why = "On the element or its type. A project file can state the same, and wins."
    needs = _specification(parent, f"{name} may state their inputs in {INPUT_SET}", classes, why)
    for key in KEYS.values():
        if key.form not in _CALC_ONLY and not set(kinds).isdisjoint(key.kinds):
            spelling = "".join(word.capitalize() for word in key.split("_"))
            facet = _property(needs, INPUT_SET, spelling, "optional", _advice(key))
            if key.choices:
                _value(facet, "value", *key.choices)


def _advice(key: Key[Any]) -> str:
    bounds = f" ({key.low:.10g} to {key.high:.10g})" if key.high else ""
    return f"{key}: {key.meaning}{bounds}"


def _specification(parent: Element, name: str, classes: Sequence[str], why: str, least: int = 0) -> Element:
    """Adds a specification, and returns its list of requirements."""
    specification = _add(parent, "specification", name=name, ifcVersion=_SCHEMAS, instructions=why)
    applies = _add(specification, "applicability", minOccurs=str(least), maxOccurs="unbounded")
    _value(_add(applies, "entity"), "name", *classes)
    return _add(specification, "requirements")


def _property(parent: Element, property_set: str, name: str, cardinality: str, advice: str) -> Element:
    facet = _add(parent, "property", cardinality=cardinality, instructions=advice)
    _value(facet, "propertySet", property_set)
    _value(facet, "baseName", name)
    return facet


def _value(parent: Element, name: str, *choices: str) -> None:
    holder = _add(parent, name)
    if len(choices) == 1:
        _add(holder, "simpleValue").text = choices[0]
        return
    restriction = etree.SubElement(holder, f"{{{_XS}}}restriction", base="xs:string")
    for choice in choices:
        etree.SubElement(restriction, f"{{{_XS}}}enumeration", value=choice)


def _add(parent: Element, tag: str, /, **attributes: str) -> Element:
    return etree.SubElement(parent, f"{{{_IDS}}}{tag}", attributes)
