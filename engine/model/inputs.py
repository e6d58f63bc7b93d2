"""Inputs with their sources, and the ledger that knows which of them a check rests on."""

from collections.abc import Iterable, Mapping
from typing import Any, Generic, Literal, NamedTuple, TypeAlias, TypeVar, overload

from engine.model.keys import FITTING, RESISTANCES, Key, T, confirm, connector_arm_mm, fz_rk_kn, product
from engine.model.messages import SILENT, Message, joined, listed, say

Value = TypeVar("Value", covariant=True)
Source: TypeAlias = Literal["rule", "pset", "model", "geometry", "load_path", "project", "product", "assumed"]


class Input(NamedTuple, Generic[Value]):
    """A value in the unit that its key names. It is hashable: lists are tuples."""

    value: Value
    source: Source
    why: Message = SILENT
    """For an assumed value, the reason as a short phrase, the same for every item that shares it."""

    @property
    def is_assumed(self) -> bool:
        return self.source == "assumed"

    @property
    def is_stated(self) -> bool:
        return self.source in ("rule", "pset", "project")


Known: TypeAlias = Mapping[Key[Any], Input[Any]]
BEFORE_THE_PRODUCT = say("input.before_the_product", "stated before the product, whose own arm counts if it is longer")


def assumed(value: T, why: Message) -> Input[T]:
    return Input(value, "assumed", why)


def value_of(known: Known, key: Key[T]) -> T | None:
    entry = known.get(key)
    return None if entry is None else entry.value


def together(layers: Iterable[Known]) -> Known:
    """A later value replaces an earlier one, and a later product a stated connector. What is confirmed adds up."""
    known: dict[Key[Any], Input[Any]] = {}
    for layer in layers:
        earlier, later = known.get(confirm), layer.get(confirm)
        if product in layer and fz_rk_kn in known:
            known = {key: entry for key, entry in known.items() if key not in FITTING + RESISTANCES}
        elif product in layer and (arm := known.get(connector_arm_mm)):
            known[connector_arm_mm] = arm._replace(why=BEFORE_THE_PRODUCT)
        known.update(layer)
        if earlier and later:
            known[confirm] = later._replace(value=tuple(sorted({*earlier.value, *later.value})))
    return known


def confirmed(doubt: Message, name: str) -> Message:
    return say("doubt.confirmed", "Confirmed as {name}: {doubt}", name=name, doubt=doubt)


def ask_for(*keys: Key[Any], between: str = ", ") -> Message:
    return say("input.state", "state {keys}", keys=listed(keys, between))


class Missing(Exception):
    """A check cannot be made. The reason says what to supply."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


class Requirement(NamedTuple):
    """What a part that the model does not show must do. It does not change the status."""

    what: Message
    force_kn: float | None = None
    """The design force."""
    suggestion: Message | None = None

    @property
    def text(self) -> Message:
        force = self.force_kn and say("requirement.force", "the design force is {force:.1f} kN", force=self.force_kn)
        return joined((self.what, force or None, self.suggestion))


class Choice(NamedTuple):
    """An input that nobody stated: the value that is shown, and the others that are plausible and may be worse."""

    usual: Input[Any]
    others: tuple[Any, ...]
    doubt: Message | None = None
    """What to confirm in its place, where stating the usual value would say more than the model does."""


class Inputs:
    """One item's inputs. Reading one records it as used, and reading an assumed one casts doubt.

    Read what all checks share from the item's ledger, and what one check needs from its `fork`.
    A trial `is_draft`: only its verdicts and figures count, so no working is written and no failure is worded.
    """

    __slots__ = ("_doubted", "_parent", "choices", "doubts", "is_draft", "known", "notes", "requirements", "used")

    def __init__(self, known: Known, parent: "Inputs | None" = None, is_draft: bool = False) -> None:
        self.known, self._parent, self.is_draft = known, parent, is_draft
        self._doubted = False
        self.used: dict[Key[Any], Input[Any]] = parent.used if parent else {}
        self.notes: list[Message] = parent.notes if parent else []
        self.doubts: dict[Message, str] = parent.doubts if parent else {}
        self.choices: dict[Key[Any], Choice] = parent.choices if parent else {}
        self.requirements: list[Requirement] = parent.requirements if parent else []

    def fork(self) -> "Inputs":
        """A ledger that shares this one's doubt, and keeps its own to itself."""
        return Inputs(self.known, self, self.is_draft)

    @property
    def provisional(self) -> bool:
        return self._doubted or (self._parent is not None and self._parent.provisional)

    def peek(self, key: Key[T]) -> Input[T] | None:
        """Look at an input without resting on it."""
        return self.known.get(key)

    def record(self, key: Key[T], entry: Input[T]) -> T:
        """Use a value that the calculation settled, such as the governing span, and return it."""
        self.used[key] = entry
        self._doubted |= entry.source == "assumed"
        return entry.value

    @overload
    def get(self, key: Key[T], default: Input[T]) -> T: ...
    @overload
    def get(self, key: Key[T], default: Input[T] | None = None) -> T | None: ...
    def get(self, key: Key[T], default: Input[T] | None = None) -> T | None:
        """The value, else the default's (a method's default has the source "product"), else None."""
        entry = self.known.get(key, default)
        return None if entry is None else self.record(key, entry)

    def choose(self, key: Key[T], usual: Input[T], *others: T) -> T:
        """The value if it is known, else the usual one. The item is then also tried with each of the others."""
        if key in self.known:
            return self.record(key, self.known[key])
        self.used[key], self.choices[key] = usual, Choice(usual, others)
        return usual.value

    def need(self, key: Key[T]) -> T:
        if (value := self.get(key)) is None:
            raise Missing(ask_for(key))
        return value

    def need_all(self, *keys: Key[T], between: str = " and ") -> list[T]:
        """The values, or one reason that names all that are lacking."""
        if lacking := [key for key in keys if key not in self.known]:
            raise Missing(ask_for(*lacking, between=between))
        return [self.need(key) for key in keys]

    def note(self, message: Message) -> None:
        if message not in self.notes:
            self.notes.append(message)

    def require(self, what: Message, force: float | None = None, suggestion: Message | None = None) -> None:
        """`force` is a design force in N. Of two for the same part, the larger one counts."""
        requirement = Requirement(what, None if force is None else force / 1000, suggestion)
        same = [other for other in self.requirements if other.what == what]
        if all((other.force_kn or 0) < (requirement.force_kn or 0) for other in same):
            self.requirements[:] = [*(other for other in self.requirements if other.what != what), requirement]

    def doubt(self, message: Message, name: str = "") -> None:
        """A note that makes the results provisional until `confirm` lists its name, which is its code by default."""
        if not self.confirms(message, name := name or message.code):
            self._doubted, self.doubts[message] = True, name
            self.note(message)

    def confirms(self, message: Message, name: str) -> bool:
        """Whether `confirm` lists the name. The sheet then says so."""
        if is_listed := name in (self.get(confirm) or ()):
            self.note(confirmed(message, name))
        return is_listed
