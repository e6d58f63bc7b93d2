"""From a model's elements to the members of its structure."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import cache
from types import MappingProxyType

from engine.checks.idle import NOT_LOAD_BEARING, is_board
from engine.checks.kinds import Kind
from engine.model import keys
from engine.model.inputs import Input, Known, together, value_of
from engine.model.members import Leaf, Member, Substance
from engine.model.messages import Message, say
from engine.model.shapes import Bar, Plate
from engine.products.designations import in_place_of_layup
from engine.results.report import Skipped
from ifc_io.elements import Element, Extent, Model, kinds_of
from mappings.assumptions.causes import Place
from mappings.burdens import burden, is_heavy, is_stair, material_of
from mappings.core import with_falls_apart, with_outline_of_core
from mappings.decks import under_the_stiff_layer
from mappings.ends import add_end_inputs
from mappings.fire import lining_of_frame, modelled_fire, notes_on_rating
from mappings.panels import Panels
from mappings.project import Project
from mappings.recognition.braces import with_knee_braces
from mappings.recognition.clt import clt_makeup
from mappings.recognition.evidence import Evidence, Marks, gather
from mappings.recognition.makeup import Makeup, bar_makeup, plate_makeup, strata
from mappings.recognition.names import NameReader
from mappings.recognition.roles import in_its_role
from mappings.rules import Rule, RuleBook
from mappings.stated import Stated, about, applies, idleness
from mappings.subjects import MappedModel, Subject
from mappings.terraces import is_walked_on
from mappings.weights import UNKNOWN_ROOF, weighed, weight_warnings

FASTENERS = ("IfcMechanicalFastener", "IfcFastener", "IfcDiscreteAccessory")
_NEVER_PANELS = ("IfcCovering", "IfcFooting")
_MAY_BE_PANELS = ("IfcBuildingElementProxy", "IfcPlate", "IfcRoof", "IfcBuildingElementPart")


def map_model(model: Model, project: Project, product: str | None = None) -> MappedModel:
    """`product` is the one that every panel, or every connection, is to be checked as."""
    mapper = _Mapper(model, project, product)
    elements = [with_falls_apart(in_its_role(element, mapper.reader), mapper.reader) for element in model.elements]
    gathered = [gather(element, mapper.reader) for element in elements]
    # An export that marks no beam as load-bearing has left the mark at its default.
    marked = any(marks.load_bearing for e, (_, marks) in zip(elements, gathered, strict=True) if e.role == "beam")
    for element, in_frame, (evidence, marks) in zip(elements, with_knee_braces(elements), gathered, strict=True):
        is_default = element.role == "beam" and not marked and not _is_board(element)
        mapper.add(in_frame, evidence, marks._replace(load_bearing=None) if is_default else marks)
    mapped = mapper.mapped
    add_end_inputs(mapped, model.elements, project, product)
    reached = {rule.title: kinds for rule, kinds in mapper.rules_for_burdens.matched()}
    for rule, kinds in mapper.rules.matched():
        if idle := idleness(rule, kinds | reached.get(rule.title, set()), project.catalogue):
            mapped.warnings.append(about(project.name, idle))
    for guid, name in model.unread:
        mapped.skipped.append(
            Skipped(guid, say("skipped.unknown_class", "{name} is no class of its schema", name=name))
        )
    if mapper.under_rating:
        text = "Members whose fire_minutes are stated below the model's rating: {count}, such as {name}."
        first = _name(mapper.under_rating[0])
        mapped.warnings.append(say("model.under_rating", text, count=len(mapper.under_rating), name=first))
    if mapped.subjects:
        mapped.warnings += weight_warnings(mapped.members.values(), mapper.unread)
    return mapped


def _name(element: Element) -> str:
    return element.name or element.guid


def _names_elements(rule: Rule) -> bool:
    """Only such a rule reaches a stair or a heavy thing. The others are meant for the structure."""
    return "kind" not in rule.match and not rule.match.keys().isdisjoint(("guid", "class", "name"))


def _is_board(element: Element) -> bool:
    return isinstance(element.shape, Bar) and is_board(element.shape)


class _Mapper:
    def __init__(self, model: Model, project: Project, product: str | None) -> None:
        self.project = project
        self.product = product
        self.mapped = MappedModel(model.origin)
        guids = {part.guid for element in model.elements for part in (element, *element.parts)}
        self.rules = RuleBook(project.rules, guids)
        self.reader = NameReader(project.catalogue)
        self.rules_for_burdens = RuleBook([rule for rule in project.rules if _names_elements(rule)], guids)
        self.unread: list[tuple[Element, Message]] = []
        self.under_rating: list[Element] = []
        self._seen: Counter[str] = Counter()
        self._makeup = cache(self._recognise)
        self._panels = Panels(project)

    def add(self, element: Element, evidence: Evidence, marks: Marks) -> None:
        self._seen[element.guid] += 1
        member_id = element.guid if self._seen[element.guid] == 1 else f"{element.guid}#{self._seen[element.guid]}"
        if element.is_placeholder:
            text = "a provision for a void: it weighs nothing, and cuts no hole"
            self._skip(element, say("skipped.placeholder", text))
            return
        if element.extent and self._add_burden(member_id, element, element.extent, evidence):
            return
        kinds = kinds_of(element.role)
        is_fastener = element.ifc_class in FASTENERS
        if element.role is None and element.problem and element.ifc_class in _MAY_BE_PANELS:
            kinds = ("slab",)
        if kinds:
            self.mapped.elements[Place(kinds[0], member_id)] = element
        is_plate = kinds in (("slab",), ("wall",))
        rules = self.rules.matching(element, (*kinds, "fastener") if is_plate or is_fastener else kinds)
        stated = Stated.of(element, rules, self.project.catalogue)
        doubts = (*stated.strangers, *element.doubts)
        subject = Subject(member_id, element, kinds, stated, {}, doubts=doubts)
        self.mapped.warnings += [about(_name(element), stranger) for stranger in stated.strangers]
        if is_fastener:
            if (
                stated.pset
                or stated.refused
                or any(keys.fastener in rule.inputs and rule.match.keys() - {"kind", "storey"} for rule, _ in rules)
            ):
                self.mapped.fasteners.append(subject)
        elif is_plate:
            self._add_plate(subject, evidence, marks)
        elif element.predefined_type == "BRACE":
            if self._makeup(evidence, False, False).substance in ("timber", "clt"):
                self._skip(element, say("skipped.brace", "braces are not checked, and count as no support"))
        elif element.role is not None:
            self._add_bar(subject, evidence, marks)
        elif self._makeup(evidence, False, False).substance in ("timber", "clt"):
            text = "timber, but an {ifc_class} that is no slab, wall or beam"
            self._skip(element, element.problem or say("skipped.no_role", text, ifc_class=element.ifc_class))

    def _add_burden(self, name: str, element: Element, extent: Extent, evidence: Evidence) -> bool:
        """Returns whether it is one."""
        parts = (gather(part, self.reader)[0] for part in element.parts)
        materials = [material_of(each, self.reader) for each in (evidence, *parts)]
        if not is_stair(element) and not is_heavy(element, materials[0][0]):
            return False
        rules = self.rules_for_burdens.matching(element, kinds_of("slab"))
        inputs = Stated.of(element, rules, self.project.catalogue).inputs("slab")
        if value_of(inputs, keys.ignore):
            self._skip(element, say("skipped.ignored_load", "ignored, so it loads nothing"))
            return True
        if is_stair(element) and any(material.substance in ("clt", "timber") for material, _ in materials):
            self._skip(element, say("skipped.stair", "a timber stair or ramp is a load, and is not checked itself"))
        if extent.problem:
            self.unread.append((element, extent.problem))
        if member := burden(name, element, materials, inputs, self.mapped.origin):
            self.mapped.members[name], self.mapped.elements[Place(None, name)] = member, element
        return True

    def _recognise(self, evidence: Evidence, is_plate: bool, declared: bool) -> Makeup:
        if not is_plate:
            return bar_makeup(evidence, self.reader)
        return clt_makeup(evidence, self.reader, declared=declared) or plate_makeup(evidence, self.reader)

    def _stated(self, subject: Subject) -> Known:
        return together(map(subject.stated.inputs, subject.kinds))

    def _forced(self, kind: Kind) -> Known:
        if self.product and applies(keys.product, self.product, kind, self.project.catalogue):
            return {keys.product: Input(self.product, "rule")}
        return {}

    def _add_plate(self, subject: Subject, evidence: Evidence, marks: Marks) -> None:
        element, stated = subject.element, self._stated(subject)
        declared = keys.product in stated or bool(
            {keys.layup, keys.product} & {*subject.stated.pset, *subject.stated.refused}
        )
        if element.ifc_class in _NEVER_PANELS:
            declared = any(
                keys.product in r.inputs and r.match.keys() & {"guid", "class"} for r, _ in subject.stated.rules
            )
        makeup = self._makeup(evidence, True, declared)
        if makeup.substance != "clt" or (element.ifc_class in _NEVER_PANELS and not declared):
            if in_place_of_layup(value_of(stated, keys.layup) or ""):  # It stands for plies of a CLT product only.
                stated = {key: entry for key, entry in stated.items() if key != keys.layup}
            in_fire, _ = modelled_fire(element, marks, stated)
            if element.role == "wall" and (lining := lining_of_frame(strata(evidence, self.reader))):
                in_fire = {**in_fire, keys.lining: Input(lining, "model")}
            self._add_other_plate(subject._replace(inputs={**in_fire, **stated}), makeup, marks)
            member = self.mapped.members.get(subject.id)
            is_layer = makeup.substance == "unknown" and marks.load_bearing is False and keys.load_bearing not in stated
            if member and member.role == "slab" and (member.substance == "finish" or is_layer):
                soft = under_the_stiff_layer(evidence, self.reader, element.layers_along_normal)
                self.mapped.members[subject.id] = replace(member, soft_depth=soft)
            return
        if subject.stated.rules:
            self.mapped.warnings += [about(self.project.name, slip) for slip in subject.stated.fastener_slips()]
        subject, weight = self._panels.settle(subject, makeup, marks, stated, self._forced(subject.kinds[0]))
        self._keep(subject, makeup, marks, "clt", weight, checked=True)

    def _add_other_plate(self, subject: Subject, makeup: Makeup, marks: Marks) -> None:
        element, substance, weight = subject.element, makeup.substance, makeup.weight
        if substance == "clt":
            weight = makeup.material.weight_kn_m3 * 1e-6 * (value_of(makeup.inputs, keys.thickness_mm) or 0)
            text = "CLT, but an {ifc_class}; a rule with its class and a product includes it"
            self._skip(element, say("skipped.never_a_panel", text, ifc_class=element.ifc_class))
        elif makeup.left_out:
            self._skip(element, makeup.left_out)
            if makeup.material.name == "timber" or makeup.contradicts:
                self.mapped.maybe_clt.append(subject)
        if substance == "unknown" and element.is_roof:
            weight = min(weight, UNKNOWN_ROOF)
        if makeup.contradicts:
            text = "{name} is not checked: {why}"
            self.mapped.warnings.append(say("model.not_checked", text, name=_name(element), why=makeup.left_out))
        self._keep(subject, makeup, marks, "finish" if element.ifc_class == "IfcCovering" else substance, weight)

    def _add_bar(self, subject: Subject, evidence: Evidence, marks: Marks) -> None:
        element, stated, rules = subject.element, self._stated(subject), subject.stated.rules
        makeup = self._makeup(evidence, False, False)
        substance, density = makeup.substance, makeup.material.weight_kn_m3
        if substance == "unknown" and {keys.strength_class, keys.joist_class} & stated.keys():
            substance = "timber"
        in_fire, fire_doubts = modelled_fire(element, marks, stated)
        subject = subject._replace(doubts=(*subject.doubts, *fire_doubts))
        forced = self._forced("connection") if "connection" in subject.kinds else {}
        inputs = dict(together((makeup.inputs, in_fire, stated, forced)))
        if keys.product in inputs:
            inputs.pop(keys.maker, None)
        is_timber = substance in ("timber", "clt")
        # The load path tells whether the model's mark is true of a bar.
        may_bear = marks.load_bearing is not False or isinstance(element.shape, Bar)
        idle = not inputs.get(keys.load_bearing, Input(may_bear, "model")).value
        if is_timber:
            density = max(self.project.design.timber_weight_kn_m3, density if substance == makeup.substance else 0)
        if is_timber and idle:
            self._skip(element, NOT_LOAD_BEARING)
        elif makeup.left_out or substance == "unknown":
            text = "no known material; if timber, strength_class in a rule includes it"
            self._skip(element, makeup.left_out or say("skipped.unknown_bar", text))
        bar = element.shape
        weight = density * 1e-6 * bar.width * bar.depth * bar.fill if isinstance(bar, Bar) else 0.0
        if any(kinds == {"connection"} for _, kinds in rules):
            own = {key: entry for key, entry in inputs.items() if key not in stated or "beam" not in key.kinds}
            subject = subject._replace(unhung_inputs={**own, **subject.stated.inputs("beam")})
        self._keep(subject._replace(inputs=inputs), makeup, marks, substance, weight, checked=is_timber and not idle)

    def _keep(
        self, subject: Subject, makeup: Makeup, marks: Marks, substance: Substance, weight: float, checked: bool = False
    ) -> None:
        element, inputs = subject.element, subject.inputs
        if element.ifc_class == "IfcFooting" and marks.load_bearing is None:
            inputs = {keys.load_bearing: Input(True, "model"), **inputs}
        if checked:
            on_rating = notes_on_rating(marks, inputs)
            self.mapped.subjects[subject.id] = subject._replace(notes=(*subject.notes, *on_rating))
            self.under_rating += [element] if on_rating else []
        elif refused := [why for kind in subject.kinds for why in subject.stated.incomplete_reasons(kind, inputs)]:
            unused = say("stated.not_used", "not used: {why}", why=refused[0])
            self.mapped.warnings.append(about(_name(element), unused))
        if element.shape is None or element.role is None:
            if not checked and substance != "finish" and element.role is not None:
                why = element.problem or say("element.no_shape", "it has no shape")
                text = "{name} supports and loads nothing, since {why}"
                self.mapped.warnings.append(say("model.shapeless", text, name=_name(element), why=why))
            return
        leaves = makeup.leaves
        if element.layers_along_normal is False:
            leaves = tuple(Leaf(-leaf.offset, leaf.thickness) for leaf in reversed(leaves))
        shape = element.shape
        if element.courses and isinstance(shape, Plate):
            shape = with_outline_of_core(shape, element.courses, leaves)
        is_in_doubt = substance == "unknown" or (element.role == "wall" and not marks.load_bearing)
        member = Member(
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
            load_bearing=inputs[keys.load_bearing].value if keys.load_bearing in inputs else marks.load_bearing,
            external=marks.external,
            is_roof=element.is_roof,
            checked=checked,
            inputs=MappingProxyType(inputs),
            unhung_inputs=subject.unhung_inputs,
            is_landing=element.is_landing or element.predefined_type == "LANDING",
            is_walked_on=is_walked_on(element),
            is_vouched_for=is_in_doubt and bool(value_of(subject.inputs, keys.load_bearing)),
        )
        self.mapped.members[subject.id] = weighed(member)

    def _skip(self, element: Element, reason: Message) -> None:
        self.mapped.skipped.append(Skipped(element.guid, reason, element.name))
