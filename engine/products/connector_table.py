"""A family of connectors whose capacities are tabulated, with a row for each size."""

import re
from functools import cached_property, lru_cache
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, ValidationInfo, field_validator, model_validator

from engine.model import Data, Positive, Share
from engine.products.connector import Cited, Connector, ConnectorProduct, Installation

Length: TypeAlias = Annotated[float, Field(ge=0, le=1000)]
Cell: TypeAlias = float | dict[str, float] | None
"""A characteristic capacity in kN: one for all fasteners, or one for each. None where the table gives none."""
_CAPACITY = "_rk_kn"
"""How the key of a capacity ends."""
_GREATEST_KN = 5000


class Row(Data):
    name: str
    height_mm: Positive | None = None
    girth_mm: Positive | None = None
    """Of a hanger that is bent to the joist's width: that width and twice the hanger's depth."""
    least_joist_width_mm: Positive
    greatest_joist_width_mm: Positive | None = None
    least_joist_depth_mm: Positive | None = None
    fz_rk_kn: float | dict[str, float]
    column_fz_rk_kn: Cell = None
    """Downward, on a column. The other directions are for a header."""
    uplift_rk_kn: Cell = None
    fy_rk_kn: Cell = None
    fx_rk_kn: Cell = None
    fy_metal_rk_kn: Positive | None = None
    fx_metal_rk_kn: Positive | None = None

    @field_validator("*")
    @classmethod
    def _is_a_force(cls, cell: Cell, info: ValidationInfo) -> Cell:
        if not str(info.field_name).endswith(_CAPACITY):
            return cell
        forces = list(cell.values()) if isinstance(cell, dict) else [] if cell is None else [cell]
        if cell == {} or not all(0 < force <= _GREATEST_KN for force in forces):
            raise ValueError(f"a capacity must be over 0 and at most {_GREATEST_KN} kN")
        return cell

    @model_validator(mode="after")
    def _has_one_height(self) -> Self:
        if (self.height_mm is None) == (self.girth_mm is None):
            raise ValueError("state either height_mm or girth_mm")
        return self

    def height(self, joist_width: float) -> float:
        return self.height_mm or max(((self.girth_mm or 0) - joist_width) / 2, 1.0)


class Rules(Cited):
    uplift_as_down: bool = False
    """Whether it carries as much upward as downward."""
    gamma_metal: Annotated[float, Field(ge=1, le=2)] = 1.25
    density_exponent: Annotated[float, Field(ge=0.5, le=3)] = 2
    """On ρ_k over the reference, for lighter timber. Denser timber gains nothing."""


class Fixing(Installation):
    form: Literal["slotted", "hanger", "plate"]
    """The joist is slotted over a blade, sits in a hanger, or has a plate on its end grain."""
    width_mm: Positive
    """Of the part on the header. A hanger is wider than its joist by this."""
    slot_mm: Length = 0
    eccentricity_mm: Length
    """From the header's face to where the joist's force acts."""
    header_cover_mm: Length = 0
    """The header's timber above and below the connector."""
    least_share: Share | None = None
    """Of the joist's depth, which the connector must cover."""

    @model_validator(mode="after")
    def _has_its_slot(self) -> Self:
        if (self.form == "slotted") != (self.slot_mm > 0):
            raise ValueError('slot_mm goes with form = "slotted"')
        return self


class TableConnector(Connector):
    method: Literal["table"]
    capacity: Rules
    installation: Fixing
    fasteners: dict[str, str] = Field(default_factory=dict)
    """The choices that it leaves, as "SBD+LBA", each with its description."""
    sizes: Annotated[tuple[Row, ...], Field(min_length=1)]
    size_of: str = Field(default="", exclude=True)
    """The family's id, where this is one of its sizes."""

    @field_validator("sizes")
    @classmethod
    def _are_consistent(cls, rows: tuple[Row, ...], info: ValidationInfo) -> tuple[Row, ...]:
        choices = [_words(name) for name in info.data.get("fasteners", ())]
        for row in rows:
            for name in (name for _, cell in row if isinstance(cell, dict) for name in cell):
                if not any(_words(name) <= choice for choice in choices):
                    raise ValueError(f'"{name}" in {row.name} is not listed under [fasteners]')
        if len({_slug(row.name).replace("-", "") for row in rows}) < len(rows):
            raise ValueError("two sizes have the same name")
        return rows

    @property
    def family(self) -> str:
        return self.size_of or self.id

    @property
    def row(self) -> Row:
        return self.sizes[0]

    def sized(self) -> tuple[Connector, ...]:
        return self._sized if self.sizes[1:] else (self,)

    @cached_property
    def _sized(self) -> tuple[Connector, ...]:
        """A size's id is its name, after the family's id unless it begins with that."""

        def of(row: Row) -> Connector:
            slug = _slug(row.name)
            is_whole = slug.startswith(self.id) and slug != self.id
            size_id, name = (slug, row.name) if is_whole else (f"{self.id}-{slug}", f"{self.name} {row.name}")
            return self.model_copy(update={"id": size_id, "name": name, "sizes": (row,), "size_of": self.id})

        return tuple(map(of, self.sizes))

    def choices(self, stated: str = "") -> list[str]:
        """The fasteners that this size is made for, of those that agree with what is stated."""
        if not self.fasteners:
            return [""]
        asked = _words(stated)
        agreeing = (name for name in self.fasteners if asked <= _words(name) or _words(name) <= asked)
        return [name for name in agreeing if capacity_with(self.row.fz_rk_kn, name)]


def most_downward(product: Connector, on_column: bool) -> float:
    """The characteristic capacity in kN, at the reference density and with the strongest fasteners."""
    if isinstance(product, ConnectorProduct):
        return product.capacity.b_z_kn
    assert isinstance(product, TableConnector)
    cell = product.row.column_fz_rk_kn if on_column else product.row.fz_rk_kn
    return max(cell.values()) if isinstance(cell, dict) else cell or 0.0


def tabulated(product: Connector, on_column: bool) -> float:
    """The kN that a stated resistance is compared with: that on a header, where the table has none for a column."""
    return most_downward(product, on_column) or most_downward(product, False)


def capacity_with(cell: Cell, fasteners: str) -> float | None:
    """An entry for "SBD" serves "SBD+LBA" too."""
    if not isinstance(cell, dict):
        return cell
    return min((force for name, force in cell.items() if _words(name) <= _words(fasteners)), default=None)


@lru_cache(maxsize=256)
def _words(fasteners: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", fasteners.casefold()))


def _slug(name: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", name.casefold()))
