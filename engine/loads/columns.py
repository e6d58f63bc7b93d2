"""The static system of a column. Places count from its foot, along its axis."""

from functools import lru_cache
from itertools import product
from typing import Literal, NamedTuple, TypeAlias

from engine.loads.cases import Loads
from engine.loads.pads import Pad
from engine.model import keys
from engine.model.cuts import Cut

Way: TypeAlias = Literal[0, 1]
"""A direction across a column, in which it may bow."""
DEPTH: Way = 0
WIDTH: Way = 1
WAYS = DEPTH, WIDTH
Pair: TypeAlias = tuple[float, float]
"""One value along the section's depth, and one along its width."""
HEAD_KEYS = {
    Loads.permanent: keys.axial_permanent_kn,
    Loads.imposed: keys.axial_imposed_kn,
    Loads.snow: keys.axial_snow_kn,
}


class ColumnLoad(NamedTuple):
    at: float
    load: Loads
    """N, downward."""
    offset: Pair = (0.0, 0.0)
    """From the axis."""
    is_deck: bool = False
    """Whether a beam or slab brings it, so that Q_k may stand right over it."""
    give: float = 0.0
    """Set where it is a knee brace's thrust on a rigid post: the mm that the brace's foot gives way under 1 N.

    The load then acts across the column, and comes from the side that `offset` points to.
    """


class ColumnSystem(NamedTuple):
    length: float
    holds: tuple[tuple[float, ...], tuple[float, ...]]
    """The places at which it is held in each way, from the lowest. Past a splice they lie beyond its ends."""
    loads: tuple[ColumnLoad, ...] = ()
    size: Pair | None = None
    """The section that the offsets were measured on. They grow with a larger one."""
    lean: Pair = (0.0, 0.0)
    """How far its head lies beside its foot, over its length."""
    facade: Pair = (0.0, 0.0)
    """The width of outside wall whose wind it takes."""
    sheathing: Way | None = None
    """The way in which the wall that it stands in may hold it."""
    is_round: bool = False
    cuts: tuple[Cut, ...] = ()
    pads: tuple[Pad, ...] = ()
    is_brace: bool = False
    """Whether it is a knee brace, whose joints take its whole force."""
    deck_torques: tuple[Loads, ...] = ()
    """Nmm of each header on it that a deck holds upright."""

    @classmethod
    def pinned(cls, length: float) -> "ColumnSystem":
        return cls(length, ((0.0, length), (0.0, length)))

    def in_one_sense(self) -> "ColumnSystem":
        """Of a column and its mirror images, the one that sorts first. Its cuts tell its sides apart."""
        return self if self.cuts else _first_image(self)

    def mirrored(self, *signs: int) -> "ColumnSystem":
        def turned(pair: Pair) -> Pair:
            return signs[DEPTH] * pair[DEPTH] + 0.0, signs[WIDTH] * pair[WIDTH] + 0.0

        loads = tuple(sorted(each._replace(offset=turned(each.offset)) for each in self.loads))
        return self._replace(loads=loads, lean=turned(self.lean))

    @property
    def carried(self) -> Loads:
        return Loads.of(map(sum, zip(Loads(), *(each.load for each in self.loads if not each.give), strict=True)))


@lru_cache(maxsize=1024)
def _first_image(system: ColumnSystem) -> ColumnSystem:
    return min(system.mirrored(*signs) for signs in product((1, -1), repeat=2))
