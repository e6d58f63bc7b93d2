"""What a designation in its name says of an element, and whether its plies agree."""

from __future__ import annotations

from typing import NamedTuple

from engine.model import Layup, Message, Ply, say
from engine.products.designations import Designation
from engine.products.layups import fits, listed_as
from engine.products.limits import as_made, covers_along
from engine.products.panel import PanelProduct
from mappings.recognition.makeup import Stratum
from mappings.recognition.names import UNKNOWN, Reading

_ROUNDING = 1.5


class Designated(NamedTuple):
    name: str
    code: Designation
    meant: Layup | None
    """What it stands for, if the model names the maker and that is known for sure. Its cover layers are L."""

    def directed(self, sizes: list[float]) -> Layup | None:
        """Plies of these thicknesses, with the directions of the designation if they are its plies."""
        if self.meant is None or len(sizes) != len(self.meant.plies):
            return None
        layup = Layup(tuple(Ply(size, ply.along) for size, ply in zip(sizes, self.meant.plies, strict=True)))
        return layup if _alike(layup, self.meant) else None

    def against(self, plies: Layup, *, is_directed: bool) -> list[Message]:
        """Where the modelled plies disagree with it. `is_directed` says whether the model names their directions."""
        if self.meant and not _alike(self.meant, as_made(plies)):
            text = "It is checked with its plies, {plies}, but its name {name!r} stands for {meant}."
            return [say("clt.plies_against_layup", text, plies=str(plies), name=self.name, meant=str(self.meant))]
        # Parallel plies may be modelled as one layer.
        is_merged = self.code.doubled and len(plies.plies) < (self.code.plies or 0)
        is_counted = self.meant or is_merged or fits(self.code, plies)
        is_turned = is_directed and self.code.across and covers_along(plies)
        if is_counted and not is_turned and abs(self.code.thickness - plies.thickness) <= _ROUNDING:
            return []
        text = "It is checked with its plies, {plies}, but its name {name!r} says otherwise."
        return [say("clt.plies_against_name", text, plies=str(plies), name=self.name)]


def designated(plies: list[Stratum], names: list[Reading], product: PanelProduct | None) -> Designated | None:
    """The designation that says most. A bare number in the material of one ply among several is none."""
    materials = [reading for ply in plies for reading in ply.readings]
    own = [r for r in materials if r.designation and (r.designation.plies or len(plies) == 1)]
    found = [(reading.text, reading.designation) for reading in (*own, *names) if reading.designation]
    if not found:
        return None
    name, code = max(found, key=lambda each: (each[1].plies is not None, each[1].across is not None))
    return Designated(name, code, listed_as(code, product) if product and not product.designations_assumed else None)


def by_code_alone(layers: list[Stratum], names: list[Reading]) -> Reading | None:
    """Where nothing says CLT: a count of plies in a name of plain timber, or a material that is only a maker's name."""
    plain = [layer for layer in layers if layer.material is UNKNOWN or layer.material.name == "timber"]
    if not plain or any(name.material and name.material.name != "timber" for name in names[:1]):
        return None
    materials = [reading for layer in plain for reading in layer.readings]
    coded = (r for r in (*materials, *names) if r.designation and r.designation.plies)
    return next(coded, None) or next((r for r in materials if r.products and r.material is None), None)


def _alike(one: Layup, other: Layup) -> bool:
    first, second = one.merged().plies, other.merged().plies
    return len(first) == len(second) and all(
        a.along == b.along and abs(a.thickness - b.thickness) <= _ROUNDING for a, b in zip(first, second, strict=True)
    )
