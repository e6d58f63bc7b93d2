"""What a derived load rests on: the assumptions at its root, and the members at which they were made."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias, TypeVar

from engine.loads.cases import LoadCase
from engine.loads.imposed import LEAST_TO_MOST_ONEROUS
from engine.model import Action, Input, Key, Message, assumed, keys

Category: TypeAlias = Input[Action] | None
Subjects: TypeAlias = frozenset[LoadCase | Key[Action]]
"""What an assumption bears on: load cases, and `keys.category`."""
Label = TypeVar("Label", bound=Hashable)
CATEGORY: Subjects = frozenset({keys.category})


class Guess(NamedTuple):
    subjects: Collection[LoadCase | Key[Action]]
    why: Message
    key: Key[Any] | None = None
    """The input that it is about, if there is one."""
    member: str = ""
    """The id of the member that it is about, if that is another than the one that makes it."""
    value: Any = None
    """Stating this for its key settles it and changes nothing. Without one, it is settled by confirming its code."""


class Root(NamedTuple):
    """An assumption that rests on no other, with the id of its member."""

    member: str
    why: Message
    key: Key[Any] | None
    value: Any = None


@dataclass(frozen=True, eq=False, slots=True)
class Basis:
    """It links to those of the loads above, so that a tall building does not copy its roots at every storey."""

    subjects: Subjects = frozenset()
    category: Category = None
    """The most onerous category of the imposed loads in it."""
    above: tuple[Basis, ...] = ()
    member: str = ""
    guesses: tuple[Guess, ...] = ()

    @staticmethod
    def of(above: Sequence[Basis], member: str = "", own: tuple[Guess, ...] = (), category: Category = None) -> Basis:
        """A member's own guesses and category, together with all that it carries."""
        if category and category.is_assumed:
            own += (Guess(CATEGORY, category.why, keys.category, value=category.value),)
        for basis in above:
            category = more_onerous(category, basis.category)
        doubted = tuple([basis for basis in above if basis.subjects])
        subjects: Subjects = frozenset().union(*[each.subjects for each in own + doubted])
        return Basis(subjects, category, doubted, member, own)

    @property
    def is_assumed(self) -> bool:
        """Whether any of its loads is."""
        return not self.subjects <= CATEGORY

    def only(self, subjects: Iterable[LoadCase | Key[Action]]) -> Basis:
        kept = self.subjects.intersection(subjects)
        return self if kept == self.subjects else Basis(kept, self.category, (self,))

    def roots(self) -> frozenset[Root]:
        return tracer(lambda root: root)(self)


def tracer(label: Callable[[Root], Label]) -> Callable[[Basis], frozenset[Label]]:
    """A function that gives the labels of a basis's roots. It passes each link once, however often it is called."""
    found: dict[tuple[Basis, Subjects], frozenset[Label]] = {}

    def trace(start: Basis) -> frozenset[Label]:
        waiting = [(start, start.subjects)]
        while waiting:
            basis, subjects = link = waiting.pop()
            if link in found:
                continue
            onward = [(above, shared) for above in basis.above if (shared := subjects & above.subjects)]
            if unknown := [each for each in onward if each not in found]:
                waiting += link, *unknown
                continue
            guesses = (guess for guess in basis.guesses if not subjects.isdisjoint(guess.subjects))
            own = [label(Root(g.member or basis.member, g.why, g.key, g.value)) for g in guesses]
            found[link] = frozenset(own).union(*[found[each] for each in onward])
        return found[start, start.subjects]

    return trace


def more_onerous(a: Category, b: Category) -> Category:
    if a is None or b is None or a == b:
        return a or b
    value = max(a.value, b.value, key=LEAST_TO_MOST_ONEROUS.index)
    reasons = [entry.why for entry in (a, b) if entry.is_assumed]
    return assumed(value, min(reasons)) if reasons else Input(value, "load_path")
