"""The plies of a CLT panel."""

import re
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from engine.errors import InputError

MAX_PLIES = 99
_PLY = re.compile(r"([0-9]{1,3}(?:[.,][0-9]{1,6})?)\s*([LT]?)", re.IGNORECASE)


class Ply(NamedTuple):
    thickness: float
    along: bool
    """Whether its grain runs as the cover layers' does."""


class Layup(NamedTuple):
    plies: tuple[Ply, ...]

    @property
    def thickness(self) -> float:
        return sum([ply.thickness for ply in self.plies])

    def merged(self) -> "Layup":
        """Neighbouring parallel plies as one layer."""
        runs = groupby(self.plies, key=lambda ply: ply.along)
        return Layup(tuple(Ply(sum(ply.thickness for ply in run), along) for along, run in runs))

    def turned(self) -> "Layup":
        """The same panel, seen across its cover layers."""
        return Layup(tuple(Ply(ply.thickness, not ply.along) for ply in self.plies))

    def __str__(self) -> str:
        alternates = all(ply.along == (index % 2 == 0) for index, ply in enumerate(self.plies))
        return "-".join(f"{t:g}{'' if alternates else 'L' if along else 'T'}" for t, along in self.plies)


@lru_cache(maxsize=4096)
def parse_layup(text: str) -> Layup:
    """Read "40-20-40", which alternates from L, or "40L-40L-20T-40L-40L"."""
    parts = re.split(r"[-–—/|+]", text)
    plies = [ply for part in parts if (ply := _PLY.fullmatch(part.strip()))]
    if len(plies) != len(parts) or len(plies) > MAX_PLIES:
        raise InputError(f'"{text}" is no layup: write the plies in mm, as "40-20-40" or "40L-40L-20T-40L-40L"')
    thicknesses = [float(ply[1].replace(",", ".")) for ply in plies]
    marks = [ply[2].upper() for ply in plies]
    if min(thicknesses) < 1:
        raise InputError(f'layup "{text}" has a ply under 1 mm: plies are in mm')
    if any(marks) and not all(marks):
        raise InputError(f'layup "{text}" gives a direction for some plies only: mark each L or T, or none')
    directions = [mark == "L" if mark else index % 2 == 0 for index, mark in enumerate(marks)]
    return Layup(tuple(map(Ply, thicknesses, directions)))


@lru_cache(maxsize=4096)
def thickness_of(layup: str) -> float:
    return parse_layup(layup).thickness if layup else 0.0
