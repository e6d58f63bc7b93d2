"""Ways to keep the page small and quick to write: each value once, flat lists, and no digits that are never shown."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable
from itertools import chain, count
from typing import Any, TypeVar

import numpy as np

Value = TypeVar("Value", bound=Hashable)


class Pool(defaultdict[Value, int]):
    """Numbers the distinct values that it is asked for. `list(pool)` gives them in that order."""

    def __init__(self) -> None:
        super().__init__(count().__next__)

    def numbers(self, values: Iterable[Value]) -> list[int]:
        return [*map(self.__getitem__, values)]


def lists(rows: Collection[Collection[Any]], pack: Callable[[Iterable[Any]], list[Any]]) -> tuple[list[int], list[Any]]:
    """A column of lists, as their lengths and all their entries in one."""
    return list(map(len, rows)), pack(chain.from_iterable(rows))


def whole(values: Iterable[float]) -> list[int]:
    result: list[int] = np.rint(np.fromiter(values, dtype=float)).astype(np.int64).tolist()
    return result


def rounded(values: Iterable[float]) -> list[float]:
    """To the digits that `engine.model.messages.figure` prints: four, and whole numbers below a million."""
    exact = np.fromiter(values, dtype=float)
    with np.errstate(all="ignore"):
        exponent = np.floor(np.log10(np.abs(exact)))
        decimals = np.where((exponent >= 3) & (exponent < 6), 0, 3 - exponent)
        scale = 10.0 ** np.abs(decimals)
        short = np.where(decimals < 0, np.round(exact / scale) * scale, np.round(exact * scale) / scale)
    result: list[float] = np.where(np.isfinite(short), short, exact).tolist()
    return result
