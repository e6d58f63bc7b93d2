"""Reading a model into plain elements."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator

from engine.model.errors import InputError
from ifc_io.damage import damage_in
from ifc_io.descriptions import Describer, storey_name
from ifc_io.elements import Element, Model, Storey
from ifc_io.entities import FAULTS, Entity, IfcFile, Unreadable, text_at
from ifc_io.geometry.survey import Surveyor
from ifc_io.geometry.vectors import snapped
from ifc_io.relations import Relations
from ifc_io.source import Source, of_unknown_classes
from ifc_io.units import Units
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
        raise InputError(f"{source.path} {error}: export it again.") from None
    relations = Relations(file)
    surveyor = Surveyor(units.mm, relations.openings_of)
    reader = ElementReader(relations, Describer(relations, units, damage_in(source)), surveyor)
    elements: list[Element] = []
    for count, product in enumerate(_wholes_first(products, relations)):
        elements += reader.read(product)
        if progress and count % 200 == 0:
            progress(len(reader.seen) / max(len(products), len(reader.seen)))
    if progress:
        progress(1.0)
    elements.sort(key=lambda element: element.step_id)
    project = next(iter(file.by_type("IfcProject")), None)
    return Model(
        name=source.path.name,
        schema=source.schema,
        application=_application(file),
        project_guid="" if project is None else text_at(project, 0),
        project_name="" if project is None else text_at(project, 2) or text_at(project, 5),
        origin=surveyor.origin,
        storeys=_storeys(file, surveyor, units),
        elements=tuple(elements),
        warnings=(*source.warnings, *_warnings(elements, units)),
        unread=of_unknown_classes(source),
    )


def _wholes_first(products: list[Entity], relations: Relations) -> list[Entity]:
    """Reading a whole reads its pieces. Those that are still unread at the end hang in a cycle."""
    ids = {product.id() for product in products}
    pieces = {key for key, parent in relations.parent_of.items() if parent.id() in ids}
    return sorted(products, key=lambda product: product.id() in pieces) if pieces else products


def _application(file: IfcFile) -> str:
    names = (text_at(application, 2) for application in file.by_type("IfcApplication"))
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


def _warnings(elements: list[Element], units: Units) -> Iterator[str]:
    if not units.states_length:
        yield "The model states no unit of length, so it was read in metres."
    guids = Counter({element.step_id: element.guid for element in elements}.values())
    if nameless := guids.pop("", 0):
        yield f"Elements with no GlobalId: {nameless}. They are checked, but a viewer cannot select them."
    if shared := [guid for guid, count in guids.items() if count > 1]:
        more = f" and {len(shared) - 5} more" if len(shared) > 5 else ""
        yield (
            f"Several elements share a GlobalId ({', '.join(shared[:5])}{more}). "
            "Each is checked, but a viewer may select the wrong one."
        )
