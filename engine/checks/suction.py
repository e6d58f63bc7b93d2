"""The suction that is tried on a roof for which no wind is stated, and on the beams and columns under it."""

from functools import lru_cache
from typing import Any, cast

from engine.loads import Loads, System
from engine.loads.cases import TRIED_SUCTION
from engine.model import Inputs, assumed, keys, say

NO_WIND = assumed(0.0, say("load.no_wind", "no wind is stated for the roof"))


def choose_wind(inputs: Inputs) -> float:
    """In kN/m²: none as shown, and the suction in the other trial."""
    return inputs.choose(keys.wind_kn_m2, NO_WIND, TRIED_SUCTION)


def as_chosen(system: System | None, inputs: Inputs) -> System | None:
    """A system whose only wind is the suction that the take-down carried along, with it or without it."""
    return system if choose_wind(inputs) else _calm(system)


@lru_cache(maxsize=32)
def _calm(system: System | None) -> System | None:
    """A search asks for the same one in each of its trials."""
    return cast("System | None", _without_wind(system))


def _without_wind(part: Any) -> Any:
    """A system is tuples within tuples, with `Loads` wherever something acts."""
    if isinstance(part, Loads):
        return part.changed({Loads.wind: 0.0}) if part.wind else part
    if not isinstance(part, tuple):
        return part
    return tuple.__new__(type(part), map(_without_wind, part))
