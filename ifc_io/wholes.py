"""From products and their aggregates to elements, each counted once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import chain

from engine.model.messages import SILENT, say
from engine.model.shapes import Bar, Plate, Role, Shape
from ifc_io import attributes
from ifc_io.build_ups import BuildUp, composite_build_up, own_build_up
from ifc_io.classes import is_glazing, is_placeholder, treatment_of
from ifc_io.descriptions import Describer, Description
from ifc_io.elements import INPUT_SET, STAIRS, Element, Extent, Layer
from ifc_io.entities import MAX_NESTING, Entity, as_cause, entities_at, text_at
from ifc_io.geometry.bodies import body_representation
from ifc_io.geometry.bulks import measure
from ifc_io.geometry.forms import Form, Kind
from ifc_io.geometry.overlap import lies_within, plate_area, touching
from ifc_io.geometry.survey import Survey, Surveyor
from ifc_io.panels import with_joints_of
from ifc_io.properties import merged
from ifc_io.relations import Relations

_ROLES: dict[Kind, Role] = {"slab": "slab", "wall": "wall", "beam": "beam", "column": "column"}
_FLAT = ("slab", "wall", "plate", "covering", "proxy")
_PART = "IfcBuildingElementPart"
_MAY_BE_HEAVY = ("IfcBuildingElementProxy", "IfcChimney")
_FITTINGS = ("member", "plate", "proxy", "covering")
_DEEPEST_PANEL = 4
_LEAST_LANDING = 0.6e6
"""A smaller slab of a stair is a tread."""


class ElementReader:
    def __init__(self, relations: Relations, describer: Describer, surveyor: Surveyor) -> None:
        self._relations = relations
        self._describer = describer
        self._surveyor = surveyor
        self.seen: set[int] = set()

    def read(self, product: Entity, container: Description | None = None, depth: int = 0) -> list[Element]:
        """The elements that a product and all that it aggregates amount to."""
        if product.id() in self.seen or depth > MAX_NESTING:
            return []
        self.seen.add(product.id())
        treatment = treatment_of(product)
        children = self._relations.children_of.get(product.id(), [])
        if treatment == "left out":
            self._leave_out(children)
            return []
        about = self._describer.describe(product, container)
        in_curtain_wall = container is not None and container.ifc_class == "IfcCurtainWall"
        if is_glazing(about, in_curtain_wall):
            return []
        if self._is_placeholder(product, about):
            self._leave_out(children)
            return [about.element()._replace(is_placeholder=True)]
        if treatment == "stair":
            return self._stair(product, about, children, depth)
        if treatment == "fastener":
            found = [about.element(attached_to=self._hosts(product))]
            if INPUT_SET in about.properties or INPUT_SET in about.type_properties:
                found = [found[0]._replace(position=self._surveyor.position(product))]
        elif treatment == "listed" or (in_curtain_wall and treatment == "plate"):
            found = [] if _stand_for_it(children) and not _has_body(product) else [about.element()]
        elif children:
            found = self._whole(product, about, treatment, children)
        else:
            found = self._single(product, about, treatment)
        if len(found) == 1 and _is_flat(found[0].shape):
            flat = self._whole(product, about, "plate", children) if found[0].parts else []
            flat = flat or self._single(product, about, "plate")
            found = [found[0]._replace(as_panel=flat[0] if len(flat) == 1 else None)]
        if about.ifc_class in _MAY_BE_HEAVY and len(found) == 1 and found[0].role is None:
            bodied = [product] if _has_body(product) else [c for c in children if found[0].parts and _has_body(c)]
            found = [found[0]._replace(extent=measure(self._surveyor.bodies, *bodied) if bodied else None)]
        hands_down = not found or about.ifc_class == "IfcCurtainWall"
        if hands_down:
            found += self._of_triangles(product, about, children)
        for child in children:
            found += self.read(child, about if hands_down else None, depth + 1)
        return found

    def _is_placeholder(self, product: Entity, about: Description) -> bool:
        if treatment_of(product) != "proxy":
            return is_placeholder(about)
        of_type = self._relations.type_of.get(about.step_id)
        sets = self._relations.definitions_of.get(about.step_id, [])
        if of_type is None:
            return is_placeholder(about, [text_at(each, attributes.NAME) for each in sets])
        sets = sets + entities_at(of_type, attributes.TYPE_PROPERTY_SETS)
        marks = [text_at(of_type, attributes.ELEMENT_TYPE), *(text_at(each, attributes.NAME) for each in sets)]
        return is_placeholder(about, marks)

    def _of_triangles(self, product: Entity, about: Description, children: list[Entity]) -> list[Element]:
        """Like slabs that are all triangles, and make one plate, are an exporter's mesh of it and no panels."""
        alike: dict[object, list[tuple[Entity, Description]]] = {}
        slabs = [c for c in children if c.id() not in self.seen and treatment_of(c) in ("slab", "plate", "proxy")]
        for child in slabs if len(slabs) > 1 else ():
            if child.id() not in self._relations.children_of and self._surveyor.is_triangle(child):
                own = self._describer.describe(child, about)
                alike.setdefault(_likeness(own), []).append((child, own))
        elements = []
        for group in (group for group in alike.values() if len(group) > 1):
            forms = self._surveyor.survey(product, "slab", 0.0, [child for child, _ in group]).forms
            for form in forms:
                if form.role == "slab" and len(form.plies) == 1:
                    for indices in touching(form):
                        elements += self._as_one(product, about, [group[index] for index in indices])
        return elements

    def _as_one(self, product: Entity, about: Description, pieces: list[tuple[Entity, Description]]) -> list[Element]:
        """It is known as their whole, and is made as they are."""
        children, (first, own) = [child for child, _ in pieces], pieces[0]
        survey = self._surveyor.survey(product, "slab", own.materials.thickness, children)
        if len(survey.forms) != 1:
            return []
        self._leave_out(children)
        form = survey.forms[0]
        whole = own._replace(
            step_id=about.step_id, guid=about.guid, name=about.name or own.name, tag=about.tag or own.tag
        )
        parts = tuple(_part(pieces[index][1], part) for index, part in form.parts)
        return [whole.element(form.role, form.shape, own_build_up(first, own.materials, survey, form), parts)]

    def _stair(self, product: Entity, about: Description, children: list[Entity], depth: int) -> list[Element]:
        """Its flights, or else itself, with their stringers and treads as parts; and its landings and posts."""
        bodies, unread = self._surveyor.bodies, [child for child in children if child.id() not in self.seen]
        extents = {child: measure(bodies, child) for child in unread if treatment_of(child) in (*_FITTINGS, "slab")}
        pieces = [c for c, e in extents.items() if e.area and (treatment_of(c) != "slab" or e.area < _LEAST_LANDING)]
        self._leave_out(pieces)
        found = [element for child in unread for element in self.read(child, about, depth + 1)]
        others = [e._replace(is_landing=e.role == "slab") for e in found if not e.ifc_class.startswith(STAIRS)]
        flights = [element for element in found if element.ifc_class.startswith(STAIRS)]
        if not flights or (_has_body(product) and all(each.extent and each.extent.problem for each in flights)):
            is_in_pieces = pieces and not _has_body(product)
            extent = measure(bodies, *pieces)._replace(volume=0.0) if is_in_pieces else measure(bodies, product)
            flights = [about.element()._replace(extent=extent)]
        for piece in pieces:
            part = self._describer.describe(piece, about).element()._replace(extent=extents[piece])
            index = min(range(len(flights)), key=lambda i: _distance(flights[i].extent, extents[piece]))
            flights[index] = flights[index]._replace(parts=(*flights[index].parts, part))
        return flights + others

    def _whole(self, product: Entity, about: Description, kind: Kind, children: list[Entity]) -> list[Element]:
        """The product as a composite, or by its own body, or nothing if its children are the elements."""
        pieces = [child for child in children if _has_body(child)]
        if about.ifc_class == "IfcElementAssembly":
            is_container = _stand_for_it(children) or not _has_body(product)
            return [] if is_container else self._single(product, about, kind)
        parts = [piece for piece in pieces if piece.is_a() == _PART]
        panels = [piece for piece in pieces if kind in _FLAT and treatment_of(piece) in _FLAT]
        if parts or len(panels) > 1:
            survey = self._surveyor.survey(product, kind, about.materials.thickness, parts or panels)
            if parts or _are_layers(survey, len(panels)):
                composite = self._composite(about, kind, parts or panels, survey)
                self._leave_out([child for child in children if child.is_a() == _PART] + ([] if parts else panels))
                own = self._single(product, about, kind, parts or panels) if _has_body(product) else []
                if own and not _fills(composite, own):
                    return [with_joints_of(element, survey.forms) for element in own]
                return composite
        if _has_body(product):
            return self._by_its_own_body(product, about, kind, children, panels)
        if _stand_for_it([child for child in children if child.is_a() != _PART]):
            return []
        self._leave_out([child for child in children if not self._relations.children_of.get(child.id())])
        return self._single(product, about, kind)

    def _by_its_own_body(
        self, product: Entity, about: Description, kind: Kind, children: list[Entity], panels: list[Entity]
    ) -> list[Element]:
        """Children of its kind that lie within it are counted with it. A roof gives way to panels that make it up."""
        own = self._single(product, about, kind)
        shapes = [element.shape for element in own if element.shape]
        is_roof = about.ifc_class == "IfcRoof"
        inner: dict[Entity, list[Shape]] = {}
        for child in (child for child in children if treatment_of(child) == kind or (is_roof and child in panels)):
            found = [form.shape for form in self._surveyor.survey(child, kind, 0.0).forms]
            if not shapes or all(any(lies_within(shape, whole) for whole in shapes) for shape in found):
                inner[child] = found
        if is_roof and panels and plate_area(chain(*inner.values())) >= plate_area(shapes) / 2:
            return []
        within = [child for child in children if child.is_a() == _PART or child in inner]
        self._leave_out(within)
        is_cut = any(child.id() in self._relations.openings_of for child in within)
        own = self._single(product, about, kind, within) if is_cut else own
        pieces = self._smallest_pieces(within) if kind in _FLAT else []
        forms = self._surveyor.survey(product, kind, about.materials.thickness, pieces).forms if pieces[1:] else ()
        return [with_joints_of(element, forms) for element in own]

    def _smallest_pieces(self, products: Sequence[Entity], depth: int = 0) -> list[Entity]:
        """Each of them that has a body, or else the panels that it is made of in turn."""
        found = []
        for product in products if depth < _DEEPEST_PANEL else ():
            children = self._relations.children_of.get(product.id(), ())
            inner = self._smallest_pieces([child for child in children if treatment_of(child) in _FLAT], depth + 1)
            found += [product] if len(inner) < 2 and _has_body(product) else inner
        return found

    def _single(self, product: Entity, about: Description, kind: Kind, within: Sequence[Entity] = ()) -> list[Element]:
        survey = self._surveyor.survey(product, kind, about.materials.thickness, within=within)
        return [
            about.element(form.role, form.shape, own_build_up(product, about.materials, survey, form))
            for form in survey.forms
        ] or [about.element(_ROLES.get(kind), None, _unmeasured(about.materials.layers, survey))]

    def _composite(self, about: Description, kind: Kind, products: list[Entity], survey: Survey) -> list[Element]:
        described = [self._describer.describe(product) for product in products]
        if damage := next((part.problem for part in described if part.problem), SILENT):
            problem = say("element.faulty_part", "has a part that {fault}", fault=as_cause(damage))
            about = about._replace(problem=problem)
        elements = []
        for form in survey.forms:
            build_up = composite_build_up(
                about.materials, [(p.name, p.materials.layers) for p in described], survey, form
            )
            parts = [_part(described[index], part) for index, part in form.parts] or [p.element() for p in described]
            elements.append(about.element(form.role, form.shape, build_up, tuple(parts)))
        if elements:
            return elements
        layers = about.materials.layers or tuple(layer for part in described for layer in part.materials.layers)
        parts = [part.element() for part in described]
        return [about.element(_ROLES.get(kind), None, _unmeasured(layers, survey), tuple(parts))]

    def _leave_out(self, products: Sequence[Entity]) -> None:
        """With all that is in them, but for fasteners."""
        waiting = list(products)
        while waiting:
            product = waiting.pop()
            if product.id() not in self.seen and treatment_of(product) != "fastener":
                self.seen.add(product.id())
                waiting += self._relations.children_of.get(product.id(), ())

    def _hosts(self, fastener: Entity) -> tuple[str, ...]:
        hosts = list(self._relations.connected_to.get(fastener.id(), ()))
        parent = self._relations.parent_of.get(fastener.id())
        if not hosts and parent is not None:
            siblings = self._relations.children_of[parent.id()]
            hosts = siblings[:50] if parent.is_a() == "IfcElementAssembly" else [parent]
        hosts = [host for host in hosts if treatment_of(host) not in ("fastener", "left out")]
        return tuple(dict.fromkeys(text_at(host, attributes.GLOBAL_ID) for host in hosts))


def _distance(first: Extent | None, second: Extent) -> float:
    return math.dist(first.middle, second.middle) if first and first.area else math.inf


def _is_flat(shape: Shape | None) -> bool:
    """Whether it is a bar that is wide enough for a floor panel, or, on edge, deep enough for a wall."""
    if not isinstance(shape, Bar):
        return False
    thin, wide, _ = sorted((shape.width, shape.depth, shape.length))
    is_on_edge = thin == shape.width and abs(shape.up[2]) > 0.5
    return wide >= 2.5 * thin and wide > (1000 if is_on_edge else 400)


def _likeness(about: Description) -> object:
    """What two pieces of one slab have in common."""
    sets = merged(about.type_properties, about.properties)
    ours = {name: dict(values) for name, values in sets.items() if name == INPUT_SET or name.endswith("Common")}
    return about.materials, about.type_name, about.is_roof, about.problem, repr(sorted(ours.items()))


def _has_body(product: Entity) -> bool:
    return body_representation(product) is not None


def _stand_for_it(children: Sequence[Entity]) -> bool:
    """Whether the children are what a whole consists of. Its bolts and its windows are not."""
    return any(treatment_of(child) not in ("left out", "fastener") for child in children)


def _are_layers(survey: Survey, count: int) -> bool:
    """Whether whole elements lie on each other with much the same outline. Across a gap they are two leaves."""
    if len(survey.forms) != 1 or len(survey.forms[0].parts) != count:
        return False
    areas = [sum(ply.areas) for ply in survey.forms[0].plies]
    return len(areas) > 1 and min(areas) > 0.7 * max(areas) and _takes_in_all(survey.forms[0])


def _takes_in_all(form: Form) -> bool:
    return sum(len(ply.solids) for ply in form.plies) >= len(form.parts)


def _fills(composite: list[Element], whole: list[Element]) -> bool:
    """Whether the parts make up the body that their whole has as well."""
    volumes = [
        sum(e.shape.outline.area * e.shape.thickness for e in group if isinstance(e.shape, Plate))
        for group in (composite, whole)
    ]
    return whole[0].shape is None or volumes[0] > 0.9 * volumes[1] > 0


def _part(about: Description, form: Form) -> Element:
    return about.element(form.role, form.shape, BuildUp(about.materials.layers, problem=form.problem))


def _unmeasured(layers: tuple[Layer, ...], survey: Survey) -> BuildUp:
    problem = survey.problem or say("element.neither_plate_nor_bar", "is neither a plate nor a bar")
    return BuildUp(layers, problem=problem)
