"""Load on its way down.

A flow is eight forces in N. The first four, one for each load case, are the *envelope* that members are
checked for: where the statics are open, each support gets the most that it could get. The last four are the
same cases by plain statics, which neither make nor lose load, and give the balance.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache, reduce
from typing import NamedTuple, TypeAlias

from engine.loadpath.limits import steadied
from engine.model.inputs import Input, assumed

Flow: TypeAlias = tuple[float, ...]
Point: TypeAlias = tuple[float, float]
Spread: TypeAlias = tuple[float, float, Flow]
"""A flow spread evenly between two places along a member; a point load if they are the same."""

NOTHING: Flow = (0.0,) * 8
PERMANENT, IMPOSED, SNOW, WIND = 1, 2, 4, 8

LEAST_TO_MOST_ONEROUS = "HABGFCDE"


def permanent(force: float) -> Flow:
    return (force, 0.0, 0.0, 0.0, force, 0.0, 0.0, 0.0)


def plus(a: Flow, b: Flow) -> Flow:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], a[4] + b[4], a[5] + b[5], a[6] + b[6], a[7] + b[7])


def times(f: Flow, k: float) -> Flow:
    return (f[0] * k, f[1] * k, f[2] * k, f[3] * k, f[4] * k, f[5] * k, f[6] * k, f[7] * k)


def split(f: Flow, envelope: float, plain: float) -> Flow:
    """One share of the envelope, and another of the plain statics."""
    e, p = envelope, plain
    return (f[0] * e, f[1] * e, f[2] * e, f[3] * e, f[4] * p, f[5] * p, f[6] * p, f[7] * p)


def total(flows: Iterable[Flow]) -> Flow:
    return reduce(plus, flows, NOTHING)


@lru_cache(maxsize=4096)
def steady(spread: Spread) -> Spread:
    start, end, flow = spread
    return steadied(start), steadied(end), tuple([steadied(force) if force else 0.0 for force in flow])


class Load(NamedTuple):
    """What one member puts on another, spread evenly between two points in plan."""

    start: Point
    end: Point
    flow: Flow
    level: float
    deck_area: float = 0.0
    """Where this is a slab's own weight and area load: the plan area that it comes from."""


class Basis(NamedTuple):
    """What a member's load rests on."""

    assumed: int = 0
    """The load cases that derive from an assumed value, as a sum of PERMANENT, IMPOSED, SNOW and WIND."""
    category: Input | None = None
    """The most onerous category of the imposed loads in it."""

    def joined(self, other: Basis) -> Basis:
        if other == self:
            return self
        return Basis(self.assumed | other.assumed, _more_onerous(self.category, other.category))


def _more_onerous(a: Input | None, b: Input | None) -> Input | None:
    if a is None or b is None or a == b:
        return a or b
    value = max(a.value, b.value, key=LEAST_TO_MOST_ONEROUS.index)
    guesses = [entry.why for entry in (a, b) if entry.source == "assumed"]
    return assumed(value, min(guesses)) if guesses else Input(value, "load_path")
