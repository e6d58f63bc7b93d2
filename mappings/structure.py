"""From a model's elements to the members of its structure."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from engine.checks.kinds import Kind
from engine.model.inputs import Input
from engine.model.keys import KEYS
from engine.model.layup import parse_layup
from engine.model.members import Leaf, Member, Substance
from engine.model.shapes import Bar, Plate, Role, Vector
from engine.products.choice import own_weight, settle_panel
from engine.results.report import Skipped
from ifc_io.elements import Element, Layer, Model
from mappings.core import with_outline_of_core
from mappings.project import Project
from mappings.recognition.clt import TOLERANCE, clt_makeup
from mappings.recognition.evidence import Evidence, Marks, gather
from mappings.recognition.makeup import UNKNOWN_BUILD_UP, Makeup, bar_makeup, plate_makeup
from mappings.recognition.names import NameReader
from mappings.rules import RuleBook
from mappings.stated import Stated, applies, idleness

FASTENERS = ("IfcMechanicalFastener", "IfcFastener", "IfcDiscreteAccessory")
THINNEST_JOIST = 35.0
_NO_FIRE = "beams and connectors are not checked in fire"
_HEAVY = ("concrete", "masonry", "steel")
_NEVER_PANELS = ("IfcCovering", "IfcFooting")
_MAY_BE_PANELS = ("IfcBuildingElementProxy", "IfcPlate", "IfcRoof", "IfcBuildingElementPart")
_KINDS: dict[Role | None, tuple[Kind, ...]] = {
    "slab": ("slab",),
    "wall": ("wall",),
    "beam": ("beam", "connection"),
    "column": (),
    None: (),
}


class Subject(NamedTuple):
    """An element that may become an item, and all that is known of it before the load path."""

    id: str
    element: Element
    kinds: tuple[Kind, ...]
    stated: Stated
    inputs: Mapping[str, Input]
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    incomplete_reasons: tuple[str, ...] = ()
    unhung_inputs: Mapping[str, Input] | None = None


@dataclass(slots=True)
class Structure:
    origin: Vector
    members: dict[str, Member] = field(default_factory=dict)
    subjects: dict[str, Subject] = field(default_factory=dict)
    """By member id. One whose geometry could not be read has no member."""
    fasteners: list[Subject] = field(default_factory=list)
    maybe_clt: list[Subject] = field(default_factory=list)
    """Solid timber plates that a rule could include."""
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def map_structure(model: Model, project: Project, product: str | None = None) -> Structure:
    """`product` is the one that every panel, or every connection, is to be checked as."""
    mapper = _Mapper(model, project, product)
    gathered = [gather(element, mapper.reader) for element in model.elements]
    # An export that marks no beam as load-bearing has left the mark at its default.
    marked = any(marks.load_bearing for e, (_, marks) in zip(model.elements, gathered, strict=True) if e.role == "beam")
    for element, (evidence, marks) in zip(model.elements, gathered, strict=True):
        is_default = element.role == "beam" and not marked and not _is_board(element)
        mapper.add(element, evidence, marks._replace(load_bearing=None) if is_default else marks)
    for rule, kinds in mapper.rules.matched():
        if idle := idleness(rule, kinds, project.catalogue):
            mapper.structure.warnings.append(f"{project.name}: {rule} {idle}")
    mapper.structure.skipped += (Skipped(guid, f"{name} is no class of its schema") for guid, name in model.unread)
    unknown = [m for m in mapper.structure.members.values() if m.substance == "unknown" and m.role in ("slab", "wall")]
    if unknown and mapper.structure.subjects:
        mapper.structure.warnings.append(
            f"Slabs and walls of no known material: {len(unknown)}, such as {unknown[0].name or unknown[0].guid}. "
            "Floors and walls are weighed as concrete, and roofs as light ones."
        )
    stairs = [element for element in model.elements if element.ifc_class.startswith(("IfcStair", "IfcRamp"))]
    left_out = {"Stairs and ramps": stairs, "Heavy things that are no slab, wall, beam or column": mapper.weighty}
    for what, elements in left_out.items():
        if elements and mapper.structure.subjects:
            mapper.structure.warnings.append(
                f"{what} load nothing here: {len(elements)}, such as {elements[0].name or elements[0].guid}. "
                "State point_loads on what carries them."
            )
    return mapper.structure


def _is_board(element: Element) -> bool:
    return isinstance(element.shape, Bar) and min(element.shape.width, element.shape.depth) < THINNEST_JOIST


class _Mapper:
    def __init__(self, model: Model, project: Project, product: str | None) -> None:
        self.project = project
        self.product = product
        self.structure = Structure(model.origin)
        guids = {part.guid for element in model.elements for part in (element, *element.parts)}
        self.rules = RuleBook(project.rules, guids)
        self.reader = NameReader(project.catalogue)
        self.weighty: list[Element] = []
        self._seen: Counter[str] = Counter()
        self._makeup = cache(self._recognise)
        self._settled = cache(self._settle)

    def add(self, element: Element, evidence: Evidence, marks: Marks) -> None:
        self._seen[element.guid] += 1
        member_id = element.guid if self._seen[element.guid] == 1 else f"{element.guid}#{self._seen[element.guid]}"
        kinds = _KINDS[element.role]
        is_fastener = element.ifc_class in FASTENERS
        if element.role is None and element.problem and element.ifc_class in _MAY_BE_PANELS:
            kinds = ("slab",)
        is_plate = kinds in (("slab",), ("wall",))
        rules = self.rules.matching(element, (*kinds, "fastener") if is_plate or is_fastener else kinds)
        stated = Stated.of(element, rules, self.project.catalogue)
        if element.uneven_layers and all(self._is_finish(element.layers[index]) for index in element.uneven_layers):
            element = element._replace(problem="")
        doubts = (*stated.strangers, element.doubt) if element.doubt else tuple(stated.strangers)
        subject = Subject(member_id, element, kinds, stated, {}, doubts=doubts)
        self.structure.warnings += [f"{element.name or element.guid}: {text}" for text in stated.strangers]
        if element.role is None and self._is_heavy(element, evidence):
            self.weighty.append(element)
        if is_fastener:
            if (
                stated.pset
                or stated.refused
                or any("fastener" in rule.inputs and rule.match.keys() - {"kind", "storey"} for rule, _ in rules)
            ):
                self.structure.fasteners.append(subject)
        elif is_plate:
            self._add_plate(subject, evidence, marks)
        elif element.predefined_type == "BRACE":
            if self._makeup(evidence, False, False).substance in ("timber", "clt"):
                self._skip(element, "braces are not checked, and count as no support")
        elif element.role is not None:
            self._add_bar(subject, evidence, marks)
        elif self._makeup(evidence, False, False).substance in ("timber", "clt"):
            self._skip(element, element.problem or f"timber, but an {element.ifc_class} that is no slab, wall or beam")

    def _is_heavy(self, element: Element, evidence: Evidence) -> bool:
        is_proxy = element.ifc_class == "IfcBuildingElementProxy"
        return element.ifc_class == "IfcChimney" or (
            is_proxy and self._makeup(evidence, False, False).substance in _HEAVY
        )

    def _is_finish(self, layer: Layer) -> bool:
        material = self.reader.read(layer.material).material
        return material is not None and material.substance == "finish"

    def _recognise(self, evidence: Evidence, is_plate: bool, declared: bool) -> Makeup:
        if not is_plate:
            return bar_makeup(evidence, self.reader)
        return clt_makeup(evidence, self.reader, declared=declared) or plate_makeup(evidence, self.reader)

    def _settle(
        self, inputs: tuple[tuple[str, Input], ...], among: tuple[str, ...], plies: int | None
    ) -> dict[str, Input]:
        return settle_panel(dict(inputs), self.project.catalogue, self.project.design, among, plies)

    def _stated(self, subject: Subject) -> dict[str, Input]:
        return {key: entry for kind in subject.kinds for key, entry in subject.stated.inputs(kind).items()}

    def _forced(self, kind: Kind) -> dict[str, Input]:
        if self.product and applies("product", self.product, kind, self.project.catalogue):
            return {"product": Input(self.product, "rule")}
        return {}

    def _add_plate(self, subject: Subject, evidence: Evidence, marks: Marks) -> None:
        element, stated = subject.element, self._stated(subject)
        declared = "product" in stated or bool({"layup", "product"} & {*subject.stated.pset, *subject.stated.refused})
        if element.ifc_class in _NEVER_PANELS:
            declared = any(
                "product" in r.inputs and r.match.keys() & {"guid", "class"} for r, _ in subject.stated.rules
            )
        makeup = self._makeup(evidence, True, declared)
        if makeup.substance != "clt" or (element.ifc_class in _NEVER_PANELS and not declared):
            self._add_other_plate(subject._replace(inputs=stated), makeup, marks)
            return
        if subject.stated.rules:
            self.structure.warnings += [f"{self.project.name}: {slip}" for slip in subject.stated.fastener_slips()]
        modelled = makeup.inputs.get("thickness_mm")
        inputs = dict(makeup.inputs)
        if "thickness_mm" in stated:
            inputs.pop("layup", None)
        if marks.fire_minutes:
            inputs["fire_minutes"] = Input(marks.fire_minutes, "model")
        inputs |= stated | self._forced(subject.kinds[0])
        inputs = self._settled(tuple(inputs.items()), makeup.products, makeup.ply_count)
        doubts = [*subject.doubts, *makeup.doubts]
        if marks.unread_rating and "fire_minutes" not in stated:
            doubts.append(f'Its fire rating "{marks.unread_rating}" was not understood: state fire_minutes.')
        thickness = parse_layup(inputs["layup"].value).thickness if "layup" in inputs else 0.0
        is_stated = bool({"layup", "thickness_mm"} & stated.keys())
        if is_stated and modelled and modelled.source != "assumed" and abs(thickness - modelled.value) > TOLERANCE:
            doubts.append(f"It is checked as stated, {thickness:g} mm thick, but {modelled.value:g} mm are modelled.")
        if "layup" in stated and (asked := stated.get("thickness_mm")) and abs(thickness - asked.value) > TOLERANCE:
            doubts.append(f"The layup is {thickness:g} mm thick, not the stated {asked.value:g} mm.")
        if len(makeup.leaves) > 1 and subject.kinds == ("slab",):
            doubts.append("It has several CLT panels above one another, and the thinnest is checked under all load.")
        incomplete_reasons = (makeup.thickness_gap,) if makeup.thickness_gap and not is_stated else ()
        subject = subject._replace(
            inputs=inputs, notes=makeup.notes, doubts=tuple(doubts), incomplete_reasons=incomplete_reasons
        )
        leaves = [leaf.thickness for leaf in makeup.leaves] or [0.0]
        weight = own_weight(inputs, self.project.catalogue, self.project.design) * (
            sum(leaves) - min(leaves) + thickness
        )
        self._keep(subject, makeup, marks, "clt", weight, checked=True)

    def _add_other_plate(self, subject: Subject, makeup: Makeup, marks: Marks) -> None:
        element, substance, weight = subject.element, makeup.substance, makeup.weight
        if substance == "clt":
            weight = makeup.material.weight_kn_m3 * 1e-6 * makeup.inputs.get("thickness_mm", Input(0, "model")).value
            self._skip(element, f"CLT, but an {element.ifc_class}; a rule with its class and a product includes it")
        elif makeup.left_out:
            self._skip(element, makeup.left_out)
            if makeup.material.name == "timber" or makeup.contradicts:
                self.structure.maybe_clt.append(subject)
        if substance == "unknown" and element.is_roof:
            weight = min(weight, UNKNOWN_BUILD_UP)
        if makeup.contradicts:
            self.structure.warnings.append(f"{element.name or element.guid} is not checked: {makeup.left_out}")
        self._keep(subject, makeup, marks, "finish" if element.ifc_class == "IfcCovering" else substance, weight)

    def _add_bar(self, subject: Subject, evidence: Evidence, marks: Marks) -> None:
        element, stated = subject.element, self._stated(subject)
        makeup = self._makeup(evidence, False, False)
        substance, density = makeup.substance, makeup.material.weight_kn_m3
        if substance == "unknown" and {"strength_class", "joist_class"} & stated.keys():
            substance = "timber"
        inputs = {**makeup.inputs, **stated, **self._forced("connection")}
        if "product" in inputs:
            inputs.pop("maker", None)
        is_timber = substance in ("timber", "clt")
        idle = not inputs.get("load_bearing", Input(marks.load_bearing is not False, "model")).value
        if is_timber:
            density = max(self.project.design.timber_weight_kn_m3, density if substance == makeup.substance else 0)
        if is_timber and idle:
            self._skip(element, "timber that is marked not load-bearing; load_bearing = true in a rule includes it")
        elif makeup.left_out or (substance == "unknown" and element.role == "beam"):
            self._skip(element, makeup.left_out or "no known material; if timber, strength_class in a rule includes it")
        elif is_timber and element.shape is None and element.role == "column":
            self._skip(element, f"columns are not checked, and {element.problem}")
        bar = element.shape
        weight = density * 1e-6 * bar.width * bar.depth * bar.fill if isinstance(bar, Bar) else 0.0
        if marks.fire_minutes or marks.unread_rating:
            subject = subject._replace(doubts=(*subject.doubts, f"The model gives it a fire rating, but {_NO_FIRE}."))
        elif "fire_minutes" in subject.stated.pset or any("fire_minutes" in r.inputs for r, _ in subject.stated.rules):
            subject = subject._replace(notes=(f"fire_minutes is ignored: {_NO_FIRE}.",))
        if any(kinds == {"connection"} for _, kinds in subject.stated.rules):
            own = {key: entry for key, entry in inputs.items() if key not in stated or "beam" not in KEYS[key].kinds}
            subject = subject._replace(unhung_inputs=own | subject.stated.inputs("beam"))
        self._keep(subject._replace(inputs=inputs), makeup, marks, substance, weight, checked=is_timber and not idle)

    def _keep(
        self, subject: Subject, makeup: Makeup, marks: Marks, substance: Substance, weight: float, checked: bool = False
    ) -> None:
        element, inputs = subject.element, subject.inputs
        if checked:
            self.structure.subjects[subject.id] = subject
        elif refused := [gap for kind in subject.kinds for gap in subject.stated.incomplete_reasons(kind, inputs)]:
            self.structure.warnings.append(f"{element.name or element.guid}: not used: {refused[0]}")
        if element.shape is None or element.role is None:
            if not checked and substance != "finish" and element.role is not None:
                why = f"supports and loads nothing, since {element.problem or 'it has no shape'}"
                self.structure.warnings.append(f"{element.name or element.guid} {why}")
            return
        leaves = makeup.leaves
        if element.layers_along_normal is False:
            leaves = tuple(Leaf(-leaf.offset, leaf.thickness) for leaf in reversed(leaves))
        shape = element.shape
        if element.courses and isinstance(shape, Plate):
            shape = with_outline_of_core(shape, element.courses, leaves)
        self.structure.members[subject.id] = Member(
            id=subject.id,
            role=element.role,
            shape=shape,
            substance=substance,
            own_weight=weight,
            guid=element.guid,
            name=element.name,
            storey=element.storey,
            tag=element.tag,
            weight_assumed=substance in ("unknown", "finish", "masonry"),
            build_up=makeup.build_up,
            leaves=leaves,
            load_bearing=inputs["load_bearing"].value if "load_bearing" in inputs else marks.load_bearing,
            external=marks.external,
            is_roof=element.is_roof,
            checked=checked,
            inputs=inputs,
            unhung_inputs=subject.unhung_inputs,
        )

    def _skip(self, element: Element, reason: str) -> None:
        self.structure.skipped.append(Skipped(element.guid, reason, element.name))
