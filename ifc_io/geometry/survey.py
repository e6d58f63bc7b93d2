"""Measuring the products of one model: each about a point of its own, and equal ones once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from shapely.errors import ShapelyError

from engine.model.messages import SILENT, Message, say
from engine.model.shapes import Bar, Plate, Shape, Vector
from ifc_io import attributes
from ifc_io.entities import FAULTS, NOTHING_LEFT, Entity, Unreadable, all_of, entities_at, text_at
from ifc_io.geometry.bodies import MAX_SOLIDS, Bodies, Body, body_representation
from ifc_io.geometry.forms import EMPTY_BODY, Form, Kind, Subject, forms_of
from ifc_io.geometry.joints import is_triangle
from ifc_io.geometry.openings import Opening, Openings, about, lie_apart
from ifc_io.geometry.profiles import NeedsKernel, corners
from ifc_io.geometry.solids import Solid, extent
from ifc_io.geometry.vectors import WORLD, ZERO, Frame, cross, dot, moved, snapped_point, tidy, unit
from ifc_io.relations import Relations

_NEAR = 1e6
"""A model within this of its zero, in mm, keeps its coordinates."""
_FARTHEST = 1e11
_NO_BODY = say("element.no_body", "has no body")
_PART_WITHOUT_BODY = say("element.part_without_body", "has a part with no body")
_FILLS_OPENING = say(
    "doubt.fills_opening", "It lies wholly in an opening of the element that it is a part of, and is taken to fill it."
)
_PROJECTION_LEFT_OUT = say(
    "doubt.projection_left_out",
    "It has a projection, such as a corbel or a rib, that counts neither as weight nor as support.",
)


class _Cut(NamedTuple):
    opening: Opening
    solids: list[Solid]


class _Piece(NamedTuple):
    """One product's solids, with what is cut from them and what was added to them."""

    solids: list[Solid]
    items: tuple[int, ...]
    own: list[_Cut]
    inherited: list[_Cut]
    added: list[list[Solid]]
    """The solids of each projection, which are among `solids` too."""


class Survey(NamedTuple):
    forms: Sequence[Form] = ()
    problem: Message = SILENT
    frame: Frame = WORLD
    items: tuple[int, ...] = ()
    """The representation item of each solid."""
    part_of: tuple[int, ...] = ()
    """The product of each solid, by its index."""


class Surveyor:
    def __init__(self, mm: float, relations: Relations) -> None:
        self.bodies = Bodies(mm)
        self.openings = Openings(relations, self.bodies)
        self._relations = relations
        self._known: dict[Subject, list[Form]] = {}
        self._origin: Vector | None = None

    @property
    def origin(self) -> Vector:
        """Whole metres near the first element that was measured, if that lies far out."""
        return self._origin or ZERO

    def survey(
        self, whole: Entity, kind: Kind, thickness: float, parts: Sequence[Entity] = (), within: Sequence[Entity] = ()
    ) -> Survey:
        """The product's own body, or the bodies of its parts, with their projections and less their openings.

        `within` are the products that its own body stands for, whose openings cut it too.
        """
        try:
            return self._survey(whole, kind, thickness, parts, within)
        except Unreadable as error:
            return Survey(problem=error.fault)
        except (*FAULTS, ShapelyError):
            return Survey(problem=say("element.broken_geometry", "has broken geometry"))

    def is_triangle(self, product: Entity) -> bool:
        try:
            body = self.bodies.of(product)
            return body is not None and all(map(is_triangle, body.solids))
        except (*FAULTS, ShapelyError):
            return False

    def position(self, product: Entity) -> Vector | None:
        """A point of its body, else its placement."""
        try:
            body = self.bodies.of(product)
            if body is None:
                return self.bodies.placements.of_object(product.get_argument(attributes.PLACEMENT)).origin
            return body.frame.place(body.solids[0].first_point)
        except (*FAULTS, ShapelyError):
            return None

    def _survey(
        self, whole: Entity, kind: Kind, thickness: float, parts: Sequence[Entity], within: Sequence[Entity]
    ) -> Survey:
        bodies = [self.bodies.of(product) for product in parts or (whole,)]
        first = bodies[0]
        if first is None or None in bodies:
            raise Unreadable(_PART_WITHOUT_BODY if parts else _NO_BODY)
        anchor = first.frame.place(first.solids[0].first_point)
        if not math.hypot(*anchor) < _FARTHEST:
            raise Unreadable(say("element.too_far", "lies at an impossible distance"))
        products = zip(parts or (whole,), filter(None, bodies), strict=True)
        pieces = [self._piece(product, body, within, anchor) for product, body in products]
        subject = Subject(kind, (), (), thickness, self._run(whole) if kind == "wall" else None)
        try:
            forms = self._forms(subject, pieces, bool(parts))
        except Unreadable as error:
            if error.fault not in (NOTHING_LEFT, EMPTY_BODY) or not any(piece.inherited for piece in pieces):
                raise
            forms = self._forms(subject, [piece._replace(inherited=[]) for piece in pieces], bool(parts))
            forms = [form._replace(doubt=all_of(form.doubt, _FILLS_OPENING)) for form in forms]
        if self._origin is None and forms:
            x, y, z = (round(value, -3) if abs(value) > _NEAR else 0.0 for value in anchor)
            self._origin = (x, y, z)
        for piece in pieces:
            if piece.own or piece.inherited or piece.added:
                forms = self._accounted(piece, forms)
        if self._relations.projections_of and self._has_projection_on_a_whole((parts or (whole,))[0]):
            forms = [form._replace(doubt=all_of(form.doubt, _PROJECTION_LEFT_OUT)) for form in forms]
        shift = moved(anchor, self.origin, -1.0)
        items = tuple([item for piece in pieces for item in piece.items])
        return Survey([_shifted(form, shift) for form in forms], SILENT, first.frame, items, _part_of(pieces))

    def _piece(self, product: Entity, body: Body, within: Sequence[Entity], anchor: Vector) -> _Piece:
        own = self.openings.own(product)
        if fault := next((opening.fault for opening in own if opening.fault), SILENT):
            raise Unreadable(fault)
        inherited = self.openings.inherited(product, body)
        inherited += [opening for inner in within for opening in self.openings.own(inner)]
        solids, items, added = about(body, anchor), body.items, []
        for projection in self._relations.projections_of.get(product.id(), ()):
            found = self.bodies.of(projection)
            added.append(about(found, anchor) if found else [])
            solids, items = solids + added[-1], items + body.items[:1] * len(added[-1])
        if not own and not inherited:
            return _Piece(solids, items, [], [], added)
        cuts = [[_Cut(each, about(each.body, anchor) if each.body else []) for each in own] for own in (own, inherited)]
        return _Piece(solids, items, cuts[0], cuts[1], added)

    def _forms(self, subject: Subject, pieces: Sequence[_Piece], are_parts: bool) -> list[Form]:
        solids: list[Solid] = []
        for piece in pieces:
            cuts = tuple([solid for cut in piece.own + piece.inherited for solid in cut.solids])
            solids += [Solid(solid.stock, solid.cuts + cuts) for solid in piece.solids] if cuts else piece.solids
        if sum([1 + len(solid.cuts) for solid in solids]) > 10 * MAX_SOLIDS:
            raise Unreadable(say("element.too_many_cuts", "has more solids and openings than the limit"))
        subject = Subject(subject.kind, tuple(solids), _part_of(pieces) if are_parts else (), *subject[3:])
        forms = self._known.get(subject)
        if forms is None:
            forms = self._known[subject] = forms_of(subject)
        return forms

    def _accounted(self, piece: _Piece, forms: list[Form]) -> list[Form]:
        """Records which openings cut the piece, and marks the forms with what they may lack."""
        for opening, solids in piece.own + piece.inherited:
            if solids:
                self.openings.record(opening, not forms or not lie_apart(piece.solids, solids, _axes(forms[0].shape)))
            elif opening.fault:
                forms = [form._replace(problem=form.problem or opening.fault) for form in forms]
            else:
                forms = list(map(_with_an_unknown_opening, forms))
        if not all(any(_takes_in(form.shape, solids) for form in forms) for solids in piece.added):
            forms = [form._replace(doubt=all_of(form.doubt, _PROJECTION_LEFT_OUT)) for form in forms]
        return forms

    def _has_projection_on_a_whole(self, product: Entity) -> bool:
        """One that has no body of its own for the projection to be added to."""
        wholes = self._relations.wholes_of(product)
        return any(each.id() in self._relations.projections_of and not body_representation(each) for each in wholes)

    def _run(self, wall: Entity) -> Vector | None:
        """The direction of the wall's axis, where it is drawn as one straight line."""
        for shape in entities_at(wall, attributes.REPRESENTATION):
            for representation in entities_at(shape, attributes.REPRESENTATIONS):
                if text_at(representation, attributes.IDENTIFIER) == "Axis":
                    try:
                        (a, b, *_), (p, q, *_) = corners(representation.get_argument(attributes.ITEMS)[0])
                        along = unit((p - a, q - b, 0.0))
                    except (*FAULTS, NeedsKernel):
                        return None
                    return tidy(self.bodies.placements.of_object(wall.get_argument(attributes.PLACEMENT)).turn(along))
        return None


def _with_an_unknown_opening(form: Form) -> Form:
    """Some exporters cut the body themselves, so an outline that shows holes or notches may be all there is."""
    shape = form.shape
    if isinstance(shape, Plate) and shape.outline.area < 0.999 * shape.outline.convex_hull.area:
        doubt = say("doubt.opening_taken_as_cut", "It has an opening with no body, which is taken to be cut already.")
        return form._replace(doubt=all_of(form.doubt, doubt))
    return form._replace(problem=form.problem or say("element.opening_without_body", "has an opening with no body"))


def _part_of(pieces: Sequence[_Piece]) -> tuple[int, ...]:
    return tuple([index for index, piece in enumerate(pieces) for _ in piece.solids])


def _axes(shape: Shape) -> tuple[Vector, Vector, Vector]:
    if isinstance(shape, Plate):
        return shape.u, shape.v, shape.normal
    along = unit(moved(shape.end, shape.start, -1.0))
    return along, cross(shape.up, along), shape.up


def _takes_in(shape: Shape, solids: Sequence[Solid]) -> bool:
    """Whether the solids lie within the shape's thickness or section."""
    _, across, through = _axes(shape)
    if isinstance(shape, Plate):
        middle, sizes = shape.origin, {through: shape.thickness}
    else:
        middle, sizes = shape.start, {across: shape.width, through: shape.depth}
    reaches = ((abs(at - dot(middle, way)), size) for way, size in sizes.items() for at in extent(solids, way))
    return bool(solids) and all(reach < size / 2 + 1 for reach, size in reaches)


def _shifted(form: Form, shift: Vector) -> Form:
    role, old, problem, doubt, plies, parts, courses, least, left_over = form
    shape: Shape
    if isinstance(old, Plate):
        shape = _shifted_plate(old, shift)
    else:
        start, end = snapped_point(moved(old.start, shift)), snapped_point(moved(old.end, shift))
        shape = Bar(start, end, old.up, old.width, old.depth, old.fill, old.cuts)
    parts = parts and tuple([(index, _shifted(part, shift)) for index, part in parts])
    courses = courses and tuple([_shifted_plate(course, shift) for course in courses])
    return Form(role, shape, problem, doubt, plies, parts, courses, least, left_over)


def _shifted_plate(old: Plate, shift: Vector) -> Plate:
    origin = snapped_point(moved(old.origin, shift))
    return Plate(origin, old.u, old.v, old.normal, old.outline, old.thickness, old.undercut, old.joints)
