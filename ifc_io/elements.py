"""What a model says about its elements, as plain data in mm. Importing this loads no IFC code."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType
from typing import NamedTuple, TypeAlias

from engine.checks.kinds import KINDS, Kind, traits_of
from engine.model.messages import SILENT, Message
from engine.model.shapes import Plate, Role, Shape, Vector
from ifc_io.entities import each_of

INPUT_SET = "TimberCheck_Input"
RESULT_SET = "TimberCheck_Result"
STAIRS = ("IfcStair", "IfcRamp")
"""How the classes of stairs, ramps and their flights begin."""
TWICE = "(two values)"
"""Stands for an input that an element gives twice, differently."""


class Measure(NamedTuple):
    """A property typed as a measure, converted from the model's units."""

    value: float
    unit: str
    """One of mm, deg, kN, kN/m, kN/m2, Nmm and min. Pressures and moduli alike come as kN/m2."""


PropertyValue: TypeAlias = "str | float | bool | Measure | tuple[PropertyValue, ...]"
PropertySets: TypeAlias = Mapping[str, Mapping[str, PropertyValue]]


class Layer(NamedTuple):
    """One material of an element. Only layers of a build-up have a thickness."""

    material: str
    thickness: float | None = None
    name: str = ""
    """The layer's, constituent's or profile's own name."""
    category: str = ""
    wood: tuple[str, ...] = ()
    """The grade, species and layup among its material's properties."""


def turned(layers: tuple[Layer, ...]) -> tuple[Layer, ...]:
    """The same materials, with their thicknesses in the reverse order."""
    return tuple(layer._replace(thickness=other.thickness) for layer, other in zip(layers, layers[::-1], strict=True))


Line: TypeAlias = tuple[tuple[float, float], tuple[float, float]]


class Extent(NamedTuple):
    """Of a body that is neither a plate nor a bar. Its places and levels count from `at`."""

    at: Vector | None
    """In the model's own coordinates, and not from `Model.origin`."""
    volume: float = 0.0
    area: float = 0.0
    """In plan."""
    base: float = 0.0
    top: float = 0.0
    plate: Plate | None = None
    """To draw it by."""
    foot: Line = ((0.0, 0.0), (0.0, 0.0))
    head: Line = ((0.0, 0.0), (0.0, 0.0))
    turn: Vector | None = None
    """Its farthest point from both, unless it runs straight from one to the other."""
    problem: Message = SILENT
    """Why its body cannot be read. `at` is then its placement, if it has one."""

    @property
    def middle(self) -> Vector:
        """Between its foot and its head, in the model's own coordinates."""
        (x, y, z), (xs, ys) = self.at or (0.0, 0.0, 0.0), zip(*self.foot, *self.head, strict=True)
        return x + sum(xs) / 4, y + sum(ys) / 4, z + (self.base + self.top) / 2


class Element(NamedTuple):
    """One building element, counted once: a composite's parts are inside it, not beside it."""

    step_id: int
    guid: str
    ifc_class: str
    role: Role | None
    """How it acts, from its class or, for plates, roofs and proxies, its shape. None for fasteners."""
    name: str = ""
    description: str = ""
    object_type: str = ""
    type_name: str = ""
    predefined_type: str = ""
    tag: str = ""
    storey: str = ""
    is_roof: bool = False
    """The model says so: an IfcRoof, a part of one, or a slab of type ROOF."""
    layers: tuple[Layer, ...] = ()
    """The element's materials, else its type's, else its parts', in order from one face to the other."""
    layers_along_normal: bool | None = None
    """Whether `layers` run along the plate's normal or against it; None where the model does not say."""
    properties: PropertySets = MappingProxyType({})
    type_properties: PropertySets = MappingProxyType({})
    shape: Shape | None = None
    problem: Message = SILENT
    """Why there is no shape, or, beside a shape, why that shape does not describe the element."""
    parts: tuple[Element, ...] = ()
    attached_to: tuple[str, ...] = ()
    """GlobalIds of the elements that the model relates a fastener to."""
    position: Vector | None = None
    """A point of a fastener that has inputs, in the model's own coordinates and not from `Model.origin`."""
    doubt: Message = SILENT
    """Why the shape or layers, though usable, may flatter the element. A result on them is at best provisional."""
    uneven_layers: tuple[int, ...] = ()
    """Where `problem` is only about some of the layers, such as insulation laid to falls: their indices."""
    courses: tuple[Plate, ...] = ()
    """Each layer as a plate of its own, where they differ in outline or in joints. `shape` takes in them all."""
    is_landing: bool = False
    """A slab that is part of a stair or ramp."""
    extent: Extent | None = None
    """Of a flight, a chimney, or a proxy with no role. A flight's `parts` are its stringers and treads."""
    is_order_open: bool = False
    """Whether its `layers` may as well be `turned`."""
    least_thickness: float = 0.0
    """Where `problem` is only that the top of its one solid is laid to falls. `shape` has the greatest thickness."""
    is_placeholder: bool = False
    """It only reserves room for a hole or for access."""
    as_panel: Element | None = None
    """A wide, flat bar as the slab or wall that it may be. Only its material can tell."""
    has_railing: bool = False
    """Whether one of the model's highest railings stands on this slab."""

    @property
    def doubts(self) -> tuple[Message, ...]:
        return each_of(self.doubt)


@cache
def kinds_of(role: Role | None) -> tuple[Kind, ...]:
    """The kinds of item that an element in this role gives, its own first."""
    return tuple(
        sorted((kind for kind in KINDS if role and traits_of(kind).role == role), key=lambda kind: kind != role)
    )


class Storey(NamedTuple):
    name: str
    elevation: float


@dataclass(frozen=True, slots=True)
class Model:
    """Shapes and elevations are relative to `origin`, which keeps a far-off site's numbers small."""

    name: str
    schema: str
    application: str
    project_guid: str
    project_name: str
    origin: Vector
    storeys: tuple[Storey, ...]
    elements: tuple[Element, ...]
    warnings: tuple[Message, ...] = ()
    unread: tuple[tuple[str, str], ...] = ()
    """The GlobalId and class of each element whose class the schema lacks."""
