"""Reading a model into plain elements."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator

from engine.errors import InputError
from engine.model.messages import Message, listed, say
from ifc_io import attributes
from ifc_io.classes import treatment_of
from ifc_io.damage import damage_in
from ifc_io.descriptions import Describer, storey_name
from ifc_io.elements import Element, Model, Storey
from ifc_io.entities import FAULTS, Entity, IfcFile, Unreadable, text_at
from ifc_io.geometry.bodies import body_representation
from ifc_io.geometry.survey import Surveyor
from ifc_io.geometry.vectors import snapped
from ifc_io.quantities import contradictions
from ifc_io.relations import Relations
from ifc_io.source import Source, of_unknown_classes
from ifc_io.surroundings import with_provisions, with_railings
from ifc_io.units import Units, keep_one_project, supply_unit_of_angle
from ifc_io.wholes import ElementReader

MAX_ELEMENTS = 1_000_000


def read_model(source: Source, progress: Callable[[float], None] | None = None) -> Model:
    """A faulty element comes with a `problem`; only a fault of the whole model raises InputError.

    `progress` is called now and then with the share that is done.
    """
    file = source.file
    products = sorted(file.by_type("IfcElement"), key=lambda product: product.id())
    if len(products) > MAX_ELEMENTS:
        raise InputError(f"{source.path} has {len(products):,} elements, over the limit of {MAX_ELEMENTS:,}.")
    try:
        units = Units(file)
    except Unreadable as error:
        raise InputError(f"{source.path} {error.fault}: export it again.") from None
    damage = damage_in(source)
    keep_one_project(file)
    of_angles = () if units.states_angle else _with_unit_of_angle(file)
    relations = Relations(file)
    surveyor = Surveyor(units.mm, relations)
    reader = ElementReader(relations, Describer(file, relations, units, damage), surveyor)
    elements: list[Element] = []
    for count, product in enumerate(_wholes_first(products, relations)):
        elements += reader.read(product)
        if progress and count % 200 == 0:
            progress(len(reader.seen) / max(len(products), len(reader.seen)))
    if progress:
        progress(1.0)
    elements.sort(key=lambda element: element.step_id)
    elements = with_railings(with_provisions(elements, file, relations, surveyor), file, surveyor)
    project_guid, project_name = _project(file)
    return Model(
        name=source.path.name,
        schema=source.schema,
        application=_application(file),
        project_guid=project_guid,
        project_name=project_name,
        origin=surveyor.origin,
        storeys=_storeys(file, surveyor, units),
        elements=tuple(elements),
        warnings=(
            *source.warnings,
            *of_angles,
            *_warnings(elements, units),
            *_idle_openings(surveyor.openings.idle),
            *contradictions(elements, relations.definitions_of, units),
        ),
        unread=of_unknown_classes(source),
    )


def _with_unit_of_angle(file: IfcFile) -> tuple[Message, ...]:
    try:
        in_degrees = supply_unit_of_angle(file)
    except FAULTS:
        return (say("model.no_unit_of_angle", "The model states no unit of angle, so its arcs may be read wrongly."),)
    text = "The model states no unit of angle. Its arcs were read in degrees, since they are too large for radians."
    return (say("model.angles_in_degrees", text),) if in_degrees else ()


def _wholes_first(products: list[Entity], relations: Relations) -> list[Entity]:
    """Reading a whole reads its pieces. Those that are still unread at the end hang in a cycle."""
    ids = {product.id() for product in products}
    pieces = {key for key, parent in relations.parent_of.items() if parent.id() in ids}
    return sorted(products, key=lambda product: product.id() in pieces) if pieces else products


def _project(file: IfcFile) -> tuple[str, str]:
    """Its GlobalId and its name."""
    project = next(iter(file.by_type("IfcProject")), None)
    if project is None:
        return "", ""
    name = text_at(project, attributes.NAME) or text_at(project, attributes.PROJECT_LONG_NAME)
    return text_at(project, attributes.GLOBAL_ID), name


def _application(file: IfcFile) -> str:
    names = (text_at(application, attributes.APPLICATION_NAME) for application in file.by_type("IfcApplication"))
    try:
        in_header = str(file.header.file_name.originating_system or "")
    except FAULTS:
        in_header = ""
    return next((name for name in names if name not in ("", "timbercheck")), in_header)


def _storeys(file: IfcFile, surveyor: Surveyor, units: Units) -> tuple[Storey, ...]:
    """By their placements, which hold the site's height too, unless those are all the same."""
    placed, stated = [], []
    for storey in file.by_type("IfcBuildingStorey"):
        try:
            level = surveyor.bodies.placements.of_object(storey.ObjectPlacement).origin[2] - surveyor.origin[2]
            placed.append(Storey(storey_name(storey), snapped(level)))
            stated.append(Storey(storey_name(storey), snapped(level + (storey.Elevation or 0.0) * units.mm)))
        except FAULTS:
            continue
    all_alike = len(placed) > 1 and len({storey.elevation for storey in placed}) == 1
    return tuple(sorted(stated if all_alike else placed, key=lambda storey: (storey.elevation, storey.name)))


def _warnings(elements: list[Element], units: Units) -> Iterator[Message]:
    if not units.states_length:
        yield say("model.no_unit_of_length", "The model states no unit of length, so it was read in metres.")
    guids = Counter({element.step_id: element.guid for element in elements}.values())
    if nameless := guids.pop("", 0):
        text = "Elements with no GlobalId: {count}. They are checked, but a viewer cannot select them."
        yield say("model.no_guid", text, count=nameless)
    if shared := [guid for guid, count in guids.items() if count > 1]:
        shown = listed(shared[:5])
        if len(shared) > 5:
            shown = say("model.more_guids", "{guids} and {count} more", guids=shown, count=len(shared) - 5)
        text = "Several elements share a GlobalId ({guids}). Each is checked, but a viewer may select the wrong one."
        yield say("model.shared_guid", text, guids=shown)


def _idle_openings(hosts: list[Entity]) -> Iterator[Message]:
    """Exporters give a wall the openings of the walls that join it, so only slabs and wholes count."""
    if hosts := [host for host in hosts if treatment_of(host) == "slab" or body_representation(host) is None]:
        text = (
            "Openings that lie outside their element cut nothing: {count}, such as one of {name} ({guid}). "
            "If a hole is meant there, move the opening."
        )
        name, guid = text_at(hosts[0], attributes.NAME) or hosts[0].is_a(), text_at(hosts[0], attributes.GLOBAL_ID)
        yield say("model.idle_openings", text, count=len(hosts), name=name, guid=guid)
