"""What a body is to statics: plates or a bar, and in which role."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from engine.model.messages import SILENT, Message, say
from engine.model.shapes import Plate, Role, Shape, Vector
from ifc_io.entities import Unreadable
from ifc_io.geometry.bars import UPRIGHT, bar_axis, measure_bar
from ifc_io.geometry.falls import has_falls, least_thickness, leaves_to_falls
from ifc_io.geometry.joints import joints_between
from ifc_io.geometry.leaves import NOT_FLAT, SAME_LEVEL, THICKEST, Leaf, is_faceted_curve, leaves_of
from ifc_io.geometry.plates import Course, as_plate, build_up, covering, stacks
from ifc_io.geometry.solids import Facet, Solid, directions, size_along
from ifc_io.geometry.vectors import PARALLEL, SQUARE, cross, dot, snapped

Kind: TypeAlias = Literal["slab", "wall", "beam", "column", "plate", "member", "footing", "covering", "proxy"]
"""What an element's class says that it is. The last five leave the role to the shape."""

EMPTY_BODY = say("element.empty_body", "has a body that encloses nothing")

_STEEPEST_SLAB = 0.17
"""The cosine of 80°."""
_FLATTEST_WALL = 0.5
_LONGEST = 2e6
_SAME_AREA = 1e4
_UNEVEN_LAYER = say("element.uneven_layer", "has solids of different thickness in one layer")


class Subject(NamedTuple):
    """All that measuring depends on, so that equal elements are measured once."""

    kind: Kind
    solids: tuple[Solid, ...]
    part_of: tuple[int, ...] = ()
    """For a composite, the index of the part that each solid belongs to."""
    thickness: float = 0.0
    """What the layers add up to, if that is known."""
    run: Vector | None = None
    """The direction of a wall's axis, if it has one."""


class Ply(NamedTuple):
    """A layer as the geometry shows it. A gap has no solids."""

    thickness: float
    solids: tuple[int, ...] = ()
    areas: tuple[float, ...] = ()
    problem: Message = SILENT


class Form(NamedTuple):
    role: Role
    shape: Shape
    problem: Message = SILENT
    doubt: Message = SILENT
    plies: tuple[Ply, ...] = ()
    """Along the normal."""
    parts: tuple[tuple[int, Form], ...] = ()
    courses: tuple[Plate, ...] = ()
    """Each layer as a plate of its own, where they differ in outline or have joints."""
    least: float = 0.0
    """The least thickness of one solid whose top is laid to falls."""
    left_over: tuple[int, ...] = ()
    """The large solids that are in no ply, such as a membrane that wraps an edge."""


def forms_of(subject: Subject) -> list[Form]:
    """One form, or one for each plane of a folded plate; none for a shape that is neither plate nor bar."""
    facets = [solid.stock.facets() for solid in subject.solids]
    facing = directions([facet for group in facets for facet in group])
    if not facing or not facing[0][0] < _LONGEST**2:
        raise Unreadable(say("element.no_surface_or_too_large", "has a body with no surface, or of an impossible size"))
    kind: Kind | None = subject.kind
    if subject.kind not in ("slab", "wall", "beam", "column"):
        kind = _kind_by_shape(subject.kind, subject.solids, facing)
    elif subject.kind in ("slab", "wall") and _normal(subject, facing, subject.kind) is None:
        kind = _kind_by_shape("plate", subject.solids, facing) or kind  # A panel or a pile in the wrong class.
    if kind is None:
        return []
    if kind in ("beam", "column"):
        forms = [_bar_form(subject, facing, kind)]
    elif kind == "slab" and has_falls(facing) and (leaves := leaves_to_falls(subject.solids, facets)):
        forms = _plate_forms(subject, leaves, kind)
        if len(subject.solids) == 1:
            forms = [forms[0]._replace(least=snapped(least_thickness(subject.solids[0], leaves[0][1])))]
    else:
        forms = _plate_forms(subject, _leaves(subject, facets, _normal(subject, facing, kind) or facing[0][1]), kind)
    return [] if subject.kind == "proxy" and not all(map(_is_clear, forms)) else forms


def _is_clear(form: Form) -> bool:
    """A proxy may be anything, so it counts only where it is plainly a plate or a bar."""
    return not form.problem and (not isinstance(form.shape, Plate) or form.shape.thickness <= THICKEST)


def _kind_by_shape(kind: Kind, solids: Sequence[Solid], facing: list[tuple[float, Vector]]) -> Kind | None:
    """From the sides of the box around the body, in the body's own directions."""
    lying: Kind | None = "slab" if facing[0][1][2] > _STEEPEST_SLAB else None
    if kind == "covering":
        return lying
    axis = bar_axis(solids, facing, None)
    side = next(way for _, way in facing if abs(dot(way, axis)) < SQUARE)
    sides = sorted((round(size_along(solids, way), 1), way) for way in (side, cross(side, axis), axis))
    (thin, across), (wide, _), (long, along) = sides
    lies, stands = abs(across[2]) > _STEEPEST_SLAB, abs(along[2]) > UPRIGHT
    plate: Kind = "slab" if lies else "wall"
    bar: Kind = "column" if stands else "beam"
    is_plate = wide >= 2.5 * thin and thin <= THICKEST
    is_bar = long >= 2.5 * wide and wide <= 1200
    if kind == "footing":
        return "wall" if is_plate and not lies else "beam" if is_bar and not stands else "slab"
    if is_plate and is_bar:  # A plank, a pier or a deep joist.
        widest_bar = {"plate": 0, "member": 1000}.get(kind, 400 if lies or stands else 1000)
        return plate if wide > widest_bar else bar
    if is_plate or is_bar or (kind == "member" and wide <= 600):
        return plate if is_plate else bar
    may_be_folded = kind in ("plate", "proxy") and facing[0][0] > 2e6 and thin > THICKEST
    return (lying or "wall") if may_be_folded else None


def _bar_form(subject: Subject, facing: list[tuple[float, Vector]], kind: Kind) -> Form:
    axis = bar_axis(subject.solids, facing, kind == "column" if kind == subject.kind else None)
    bar, problem = measure_bar(subject.solids, facing, axis)
    if not (min(bar.width, bar.depth, bar.length) >= 0.1 and max(bar.width, bar.depth, bar.length) < _LONGEST):
        raise Unreadable(say("element.too_thin_or_too_large", "has a body with no thickness, or of an impossible size"))
    stands = axis[2] > (_FLATTEST_WALL if kind == "column" else UPRIGHT)
    return Form("column" if stands else "beam", bar, problem)


def _normal(subject: Subject, facing: list[tuple[float, Vector]], kind: Kind) -> Vector | None:
    """The way that the largest faces look, of those that suit the kind; None if the body is plainly no such plate."""
    solids, largest = subject.solids, facing[0][1]
    ways = [way for _, way in facing if (way[2] > _STEEPEST_SLAB if kind == "slab" else way[2] < _FLATTEST_WALL)]
    if kind == "wall" and (told := _told_normal(subject, ways[:3])):
        return told
    if ways and (ways[0] is largest or size_along(solids, ways[0]) <= max(THICKEST, 2.5 * size_along(solids, largest))):
        return ways[0]
    return None


def _told_normal(subject: Subject, ways: list[Vector]) -> Vector | None:
    """A stub wall is shorter than it is thick, which only its axis or its layers can tell."""
    if subject.run:
        across = next((way for way in ways if abs(dot(way, subject.run)) < SQUARE), None)
        if across and (across is ways[0] or size_along(subject.solids, across) <= THICKEST):
            return across
    if subject.thickness:
        return next((way for way in ways if abs(size_along(subject.solids, way) - subject.thickness) < 1), None)
    return None


def _leaves(subject: Subject, facets: list[list[Facet]], normal: Vector) -> list[tuple[int, Leaf]]:
    """Each with the index of its solid."""
    leaves: list[tuple[int, Leaf]] = []
    normals = [normal]
    for index, (solid, own) in enumerate(zip(subject.solids, facets, strict=True)):
        way = normal if len(facets) == 1 else _own_normal(solid, own, normals)
        for leaf in leaves_of(solid, own, way):
            if leaf.thickness >= 0.01:
                leaves.append((index, leaf))
                normals += [] if leaf.axes.z in normals else [leaf.axes.z]
    if not leaves:
        raise Unreadable(EMPTY_BODY)
    return leaves


def _plate_forms(subject: Subject, leaves: list[tuple[int, Leaf]], kind: Kind) -> list[Form]:
    found = stacks(leaves)
    found = [stack for stack in found if not _is_trim(stack, found[0])]
    if is_faceted_curve([stack[0].leaf.axes.z for stack in found]):
        return [_plate_form(subject, found[0], leaves, kind)._replace(problem=NOT_FLAT)]
    forms = [_plate_form(subject, stack, leaves, kind) for stack in found]
    return forms if len(forms) == 1 else sorted(forms, key=_place)


def _is_trim(stack: list[Course], main: list[Course]) -> bool:
    """A flashing or the return of a lining is no plate of its own."""
    area, main_area = stack[0].leaf.outline.area, main[0].leaf.outline.area
    thickness, main_thickness = (sum(course.leaf.thickness for course in courses) for courses in (stack, main))
    return area < min(0.1 * main_area, 0.5e6) or (area < main_area / 4 and thickness < main_thickness / 4)


def _place(form: Form) -> list[float]:
    shape = form.shape
    return [round(value) for value in (shape.origin if isinstance(shape, Plate) else shape.start)]


def _own_normal(solid: Solid, facets: list[Facet], known: list[Vector]) -> Vector:
    """A stud or a strip lies in the plane of the whole, and only another leaf of a fold has a plane of its own."""
    if not facets:
        return known[0]
    own = directions(facets)[0][1]
    for normal in known:
        if abs(dot(own, normal)) > PARALLEL:
            return normal
    rests_on_it = any(abs(dot(facet.normal, known[0])) > PARALLEL for facet in facets)
    return known[0] if rests_on_it and size_along([solid], known[0]) <= THICKEST * 0.6 else own


def _plate_form(subject: Subject, stack: list[Course], leaves: list[tuple[int, Leaf]], kind: Kind) -> Form:
    layers, left_over = build_up(stack)
    layers = [_with_joints(subject, layer, leaves) for layer in layers]
    whole = covering([layer.leaf for layer in layers])
    plate = as_plate(whole)
    if not plate.outline.length < 100 * _LONGEST:
        raise Unreadable(say("element.too_large", "has a body of an impossible size"))
    role: Role = "slab" if plate.normal[2] > (_STEEPEST_SLAB if kind == "slab" else _FLATTEST_WALL) else "wall"
    problem = _UNEVEN_LAYER if left_over else whole.problem
    in_stack = {index for course in stack for index in course.solids}
    by_part: dict[int, list[Leaf]] = {}
    for index, leaf in leaves if subject.part_of else ():
        if index in in_stack and leaf.axes.z == whole.axes.z:
            by_part.setdefault(subject.part_of[index], []).append(leaf)
    covers = ((part, covering(own)) for part, own in by_part.items())
    parts = tuple((part, Form(role, as_plate(leaf), leaf.problem)) for part, leaf in covers)
    alike = all(
        layer.leaf.outline.area > whole.outline.area - _SAME_AREA and layer.leaf.joints == whole.joints
        for layer in layers
    )
    courses = () if alike else tuple(as_plate(layer.leaf) for layer in layers)
    astray = tuple(index for course in left_over for index in course.solids)
    return Form(role, plate, problem, plies=_plies(layers), parts=parts, courses=courses, left_over=astray)


def _with_joints(subject: Subject, course: Course, leaves: list[tuple[int, Leaf]]) -> Course:
    if len(course.solids) < 2:
        return course
    solids, at = set(course.solids), course.leaf
    panels = [
        (subject.part_of[index] if subject.part_of else 0, subject.solids[index], leaf)
        for index, leaf in leaves
        if index in solids and leaf.axes.z == at.axes.z and abs(leaf.low - at.low) < 2 * SAME_LEVEL
    ]
    return course._replace(leaf=at._replace(joints=joints_between(panels)))


def _plies(layers: Sequence[Course]) -> tuple[Ply, ...]:
    plies, reached = [], layers[0].leaf.low
    for leaf, solids, areas in layers:
        if leaf.low - reached > 1:
            plies.append(Ply(snapped(leaf.low - reached)))
        plies.append(Ply(snapped(leaf.high - max(leaf.low, reached)), solids, areas, leaf.problem))
        reached = max(reached, leaf.high)
    return tuple(plies)
