"""What a designation in its name says of an element, and whether its plies agree."""

from __future__ import annotations

from typing import NamedTuple

from engine.model import Layup, Message, say
from engine.products.designations import Code, Designation
from engine.products.layups import fits, listed_as
from engine.products.limits import as_made, covers_along
from engine.products.panel import PanelProduct
from mappings.recognition.makeup import Stratum
from mappings.recognition.names import UNKNOWN, Reading
from mappings.recognition.words import lexicon, plain

_ROUNDING = 1.5


class Designated(NamedTuple):
    name: str
    code: Designation
    meant: Layup | None
    """What it stands for, if the model names the maker and that is known for sure. Its cover layers are L."""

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


def designated(
    plies: list[Stratum], names: list[Reading], product: PanelProduct | None, thickness: float | None
) -> Designated | None:
    """The designation that says most. A bare number in the material of one ply among several is none."""
    materials = [reading for ply in plies for reading in ply.readings]
    own = [r for r in materials if r.designation and (r.designation.plies or len(plies) == 1)]
    found = [(reading.text, reading.designation) for reading in (*own, *names) if reading.designation]
    best = max(found, key=lambda each: (each[1].plies is not None, each[1].across is not None), default=None)
    # In "BBS Großformat DQ" the letters name the product, and say nothing more.
    if not (product and product.limits.covers_across):
        best = _pieced_together(best, [*materials, *names], thickness) or best
    if best is None:
        return None
    name, code = best
    return Designated(name, code, listed_as(code, product) if product and not product.designations_assumed else None)


def _pieced_together(
    best: tuple[str, Designation] | None, readings: list[Reading], thickness: float | None
) -> tuple[str, Designation] | None:
    """From names that each give a part, as the material "KLH 5s TT" of a floor of 160 mm. None if they add nothing."""
    whole = best[1] if best else None
    size = whole.thickness if whole else thickness
    if size is None or (whole and (whole.across is not None or whole.variant)):
        return None
    telling = [r for r in readings if r.code.across is not None or (r.code.doubled and not (whole and whole.doubled))]
    if not telling:
        return None
    first = max(telling, key=lambda reading: (bool(reading.code.across), reading.code.across is not None))
    codes: list[Designation | Code] = [*([whole] if whole else []), first.code, *(reading.code for reading in readings)]
    plies = next((code.plies for code in codes if code.plies), None)
    plies = plies or next((reading.ply_count for reading in readings if reading.ply_count), None)
    said = [code.doubled for code in codes if code.doubled is not None]
    pieced = Code(plies, first.code.across, any(said) if said else None).at(size)
    return pieced and (first.text, pieced)


def turned_both_ways(readings: list[Reading]) -> list[Message]:
    """Where one name has the cover layers along the panel, and another across it."""
    ways = {(reading.designation or reading.code).across: reading.text for reading in readings}
    if True not in ways or False not in ways:
        return []
    text = "Its name {along!r} has the cover layers along the panel, but {across!r} has them across it."
    return [say("clt.covers_both_ways", text, along=ways[False], across=ways[True])]


def by_code_alone(layers: list[Stratum], names: list[Reading]) -> Reading | None:
    """Where nothing says CLT: a count of plies in a name of plain timber, or a material that is only a maker's name."""
    woods = [layer for layer in layers if layer.material is UNKNOWN or layer.material.name == "timber"]
    if not woods or any(name.material and name.material.name != "timber" for name in names[:1]):
        return None
    materials = [reading for layer in woods for reading in layer.readings]
    coded = (r for r in (*materials, *names) if r.designation and r.designation.plies)
    return next(coded, None) or next(filter(_is_only_a_maker, materials), None)


def _is_only_a_maker(reading: Reading) -> bool:
    """Alone, or beside a word for mass timber. An assessment's number may be that of any product."""
    is_a_maker = reading.products or (reading.other_maker and not reading.other_maker.startswith("ETA-"))
    return bool(is_a_maker and (reading.material is None or lexicon().mass_timber.find(plain(reading.text))))


def _alike(one: Layup, other: Layup) -> bool:
    first, second = one.merged().plies, other.merged().plies
    return len(first) == len(second) and all(
        a.along == b.along and abs(a.thickness - b.thickness) <= _ROUNDING for a, b in zip(first, second, strict=True)
    )
