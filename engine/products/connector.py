"""What a product file says of a beam connector. Each table carries the clause that it comes from."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from engine.model import Data, Duration, Positive, Share
from engine.products.product import Product

Part: TypeAlias = Literal["joist", "header", "column"]
Force: TypeAlias = Annotated[float, Field(gt=0, le=500)]
OWN_RULE = "timbercheck's own choice"


class Cited(Data):
    """A table whose values come from its clause."""

    clause: str
    origins: dict[str, str] | None = None
    """By key, where the values come from that the clause does not give."""

    @model_validator(mode="after")
    def _names_its_keys(self) -> Self:
        if strangers := sorted((self.origins or {}).keys() - type(self).model_fields.keys()):
            raise ValueError(f"origins names {strangers[0]}, which is no key of this table")
        return self


class Size(Data):
    length_mm: Positive
    """ℓ, along the joist's depth."""
    width_mm: Positive
    clause: str


class Capacity(Data):
    a_kn: Force
    b_x_kn: Force
    b_y_kn: Force
    b_z_kn: Force
    clause: str


class Density(Cited):
    """Characteristic. Denser timber counts as `greatest_kg_m3`."""

    least_kg_m3: Positive
    greatest_kg_m3: Positive
    reference_kg_m3: Positive


class Screws(Cited):
    """The screws or nails in the header."""

    diameter_mm: Positive
    shortest_mm: Positive
    longest_mm: Positive | None = None


class Installation(Cited):
    two_sided_diameters: Positive
    """How much wider than the screws are long a header must be, with joists on both sides."""
    balanced_within: Share
    """How far the two sides' forces may differ before M_v counts."""
    skew_deg: Positive
    screw_inset_mm: Positive
    """From the connector's edge to its outermost screws."""
    conditions: tuple[str, ...] = ()
    """What the assessment demands and a model cannot show."""


class CoveredInstallation(Installation):
    side_cover_mm: Positive
    end_cover_mm: Positive
    """The joist's timber beside the connector, and above and below it."""


class Material(Data):
    """A material that the connector may be fixed to."""

    name: str
    words: tuple[str, ...] = ()
    classes: tuple[str, ...] = ()
    usual_class: str | None = None
    """Assumed where only one of `words` is given."""
    usual_density_kg_m3: Positive | None = None
    """Characteristic and on the low side. Assumed for a material without classes."""
    parts: tuple[Part, ...] = ("joist", "header", "column")
    k_mod: tuple[dict[Duration, Positive], dict[Duration, Positive]] | None = None
    """In service classes 1 and 2, where it is below solid timber's."""
    service_classes: tuple[int, ...] = (1, 2, 3)
    splits: bool = True
    condition: str = ""


class Use(Cited):
    service_classes: tuple[int, ...]
    materials: tuple[Material, ...]


class Connector(Product):
    """What the methods share."""

    density: Density
    screws: Screws
    installation: Installation
    use: Use

    @property
    def family(self) -> str:
        """The id by which its values are confirmed."""
        return self.id

    def origin(self, table: Cited, key: str) -> str:
        """Where one value comes from."""
        return (table.origins or {}).get(key) or self.cite(table.clause)


class ConnectorProduct(Connector):
    """One size, whose capacities follow from four constants, as in Annex B of ETA-09/0301."""

    method: Literal["constants"] = "constants"
    size: Size
    capacity: Capacity
    installation: CoveredInstallation
