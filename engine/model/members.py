"""Members of a structure, and the cases that the checks take."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

from engine.model.inputs import Known, together, value_of
from engine.model.keys import Key, T, confirm, fz_rk_kn, product
from engine.model.messages import Message
from engine.model.shapes import Role, Shape

Substance: TypeAlias = Literal["clt", "timber", "concrete", "masonry", "steel", "finish", "unknown"]
"""`finish` is all that supports nothing: boards, insulation, screed, glass, cladding."""


class Leaf(NamedTuple):
    """A structural layer of a plate."""

    offset: float
    """From the plate's mid-plane to the leaf's, along the normal."""
    thickness: float


class End(NamedTuple):
    """A line in plan at which a burden needs something to hold it, and its shares of the load there."""

    start: tuple[float, float]
    end: tuple[float, float]
    level: float
    envelope: float
    plain: float


class Bulk(NamedTuple):
    """A flight of stairs, a ramp, a chimney or another heavy thing: it loads the structure, and holds nothing up."""

    ends: tuple[End, ...]
    """Its foot first."""
    weight: float = 0.0
    """N. It is zero where its geometry cannot be read, and its ends are then only a guess."""
    walked_area: float = 0.0


class EndInputs(NamedTuple):
    """What one rule states for those ends of a joist that hang on certain members."""

    carriers: frozenset[str] | None
    """Their GlobalIds. None stands for any."""
    inputs: Known
    rule: int

    def reaches(self, carrier: "Member") -> bool:
        return self.carriers is None or carrier.guid in self.carriers


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    """A slab, wall, beam or column of any material, as the load path sees it."""

    id: str
    """The GlobalId, with a suffix on a second element that has the same one."""
    role: Role
    shape: Shape
    """A plate, with all its layers, for slabs and walls; a bar for beams and columns."""
    substance: Substance
    own_weight: float
    """Of the structure itself, all leaves together: N/mm² for a plate, N/mm for a bar."""
    guid: str = ""
    name: str = ""
    storey: str = ""
    tag: str = ""
    """The authoring tool's id."""
    weight_assumed: bool = False
    """Whether `own_weight` rests on a guessed material or density."""
    weight_kn_m3: float = 0.0
    """That guess, over the volume of its structure."""
    build_up: float = 0.0
    """N/mm² of a plate's other layers, from assumed densities."""
    leaves: tuple[Leaf, ...] = ()
    """Empty where the whole thickness is structure."""
    load_bearing: bool | None = None
    external: bool | None = None
    is_roof: bool = False
    """The model says so."""
    checked: bool = False
    """Whether it becomes an item, or may as a joist or header."""
    inputs: Known = field(default_factory=dict)
    """What rules, property sets and the model's names state. A joist's hold its connections' too."""
    unhung_inputs: Known | None = None
    """A beam's inputs if it turns out to have no connection, where a rule for connections makes them differ."""
    ends: tuple[EndInputs, ...] = ()
    """In their order, where some rule addresses one end of a joist."""
    connector_is_general: bool = False
    """Whether the connector in its inputs comes only from rules that do not single it out, or from `--product`."""
    is_landing: bool = False
    is_walked_on: bool = False
    """Whether a slab's names, or a railing on it, tell of people."""
    soft_depth: float = 0.0
    """From a finish's underside to its first layer that can hold a beam sideways or upright. It may be infinite."""
    is_vouched_for: bool = False
    """Whether it would be a doubtful support, but for a stated `load_bearing`."""
    bulk: Bulk | None = None
    """Set where it is only a load. Its role and shape then serve to draw it."""

    def at_end(self, carrier: "Member") -> "Member":
        """A joist, with the inputs of the end that hangs on this member."""
        layers = [end.inputs for end in self.ends if end.reaches(carrier)]
        return replace(self, inputs=together((self.inputs, *layers))) if layers else self

    def has_own_connector(self, carrier: "Member | None" = None) -> bool:
        """Whether one is stated for this very joist, or for its end on this member, or on any. That end then hangs."""
        layers = [end.inputs for end in self.ends if end.carriers and (carrier is None or end.reaches(carrier))]
        layers += [] if self.connector_is_general else [self.inputs]
        return any(product in layer or fz_rk_kn in layer for layer in layers)

    def stated(self, key: Key[T]) -> T | None:
        return value_of(self.inputs, key)

    def confirms(self, doubt: Message) -> bool:
        return doubt.code in (self.stated(confirm) or ())
