"""What all products of the catalogue have in common."""

from datetime import date

from engine.model import Data


class Eta(Data):
    number: str
    issued: date
    valid_until: date | None = None

    def __str__(self) -> str:
        return f"{self.number} of {self.issued}"


class Declared(Data):
    """A value of the assessment that no check uses."""

    name: str
    value: str
    clause: str


class Product(Data):
    id: str
    name: str
    maker: str
    eta: Eta
    recognise: tuple[str, ...] = ()
    """Phrases that name this very product in a model."""
    recognise_maker: tuple[str, ...] = ()
    """Phrases that name its maker or family."""
    rank: int = 100
    """Where no product is named, lower ranks are tried first."""
    declared: tuple[Declared, ...] = ()
