"""What all products of the catalogue have in common."""

from collections.abc import Collection, Mapping
from datetime import date
from typing import Protocol, runtime_checkable

from pydantic import Field, ValidationInfo, field_validator

from engine.model import Data


class Eta(Data):
    """Only a product with second-hand values may lack a number or a date."""

    number: str = ""
    issued: date | None = None
    valid_until: date | None = None

    def __str__(self) -> str:
        return f"{self.number} of {self.issued}" if self.issued else self.number


class Declared(Data):
    """A value of the assessment that no check uses."""

    name: str
    value: str
    clause: str


class Product(Data):
    id: str
    name: str
    maker: str
    second_hand: str = ""
    """Where its values come from, if they were not read in its assessment. Its clauses then name their sources."""
    eta: Eta = Field(default_factory=Eta, validate_default=True)
    recognise: tuple[str, ...] = ()
    """Phrases that name this very product in a model."""
    recognise_maker: tuple[str, ...] = ()
    """Phrases that name its maker or family."""
    rank: int = 100
    """Where no product is named, lower ranks are tried first."""
    declared: tuple[Declared, ...] = ()
    is_own: bool = Field(default=False, exclude=True)
    """Whether its file is the user's. The catalogue sets this."""

    @field_validator("eta")
    @classmethod
    def _is_identified(cls, eta: Eta, info: ValidationInfo) -> Eta:
        lacking = [name for name in ("number", "issued") if not getattr(eta, name)]
        if lacking and not info.data.get("second_hand"):
            raise ValueError(f"{lacking[0]} is missing")
        return eta

    @property
    def edition(self) -> str | None:
        """The assessment that its results rest on. Second-hand values rest on none."""
        return None if self.second_hand else str(self.eta)

    def sized(self) -> "tuple[Product, ...]":
        """One product for each size of a family, or else itself."""
        return (self,)

    def cite(self, clause: str, otherwise: str = "") -> str:
        """A clause with the assessment's number, or `otherwise` where the assessment is silent."""
        if not clause:
            return otherwise
        return f"second-hand: {clause}" if self.second_hand else f"{self.eta.number}, {clause}"


@runtime_checkable
class Sorted(Protocol):
    """A catalogue that knows of some products that they are second-hand, without reading their files."""

    second_hand: Collection[str]


def first_hand(catalogue: Mapping[str, Product]) -> list[str]:
    """The ids of the products whose values were read in their assessments."""
    known = catalogue.second_hand if isinstance(catalogue, Sorted) else ()
    return [name for name in catalogue if name not in known and not catalogue[name].second_hand]
