"""What a check, an assessment and an item are."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias

from engine.checks.kinds import Kind
from engine.loads import Basis, Root, System
from engine.model import SILENT, Key, Known, Message, Requirement, Vector, say
from engine.results.working import Step


class Status(StrEnum):
    """From best to worst."""

    PASS = "pass"
    PROVISIONAL = "provisional"
    INCOMPLETE = "incomplete"
    FAIL = "fail"

    @property
    def severity(self) -> int:
        return _SEVERITY[self]

    @property
    def holds(self) -> bool:
        return self in _HOLDING


_SEVERITY = {status: rank for rank, status in enumerate(Status)}
_HOLDING = Status.PASS, Status.PROVISIONAL


def worst(statuses: Iterable[Status]) -> Status:
    """Where nothing was checked, nothing has passed."""
    return max(statuses, key=_SEVERITY.__getitem__, default=Status.INCOMPLETE)


_TITLES = {
    "deflection_inst": say("check.deflection_inst", "instantaneous deflection"),
    "deflection_fin": say("check.deflection_fin", "final deflection"),
    "in_plane_shear": say("check.in_plane_shear", "in-plane shear"),
}


def title_of(check_id: str) -> Message:
    return _TITLES.get(check_id) or say(f"check.{check_id}", check_id.replace("_", " "))


class Check(NamedTuple):
    id: str
    status: Status
    utilisation: float | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    clause: str = ""
    values: Mapping[str, float] = {}
    message: Message | None = None
    working: tuple[Step, ...] = ()

    @property
    def title(self) -> Message:
        return title_of(self.id)

    def undecided(self, why: Message) -> "Check":
        """The same check as incomplete. Its figure stays, as an indication."""
        indicative = {} if self.utilisation is None else {"indicative_utilisation": self.utilisation}
        values = {**self.values, **indicative}
        return self._replace(status=Status.INCOMPLETE, utilisation=None, values=values, message=why)

    @property
    def reason(self) -> Message:
        """The check's outcome in words."""
        if self.message:
            return self.message
        if self.demand is None or self.capacity is None:
            return say("verdict.holds", "{check} holds", check=self.title)
        sizes = {"demand": float(self.demand), "capacity": float(self.capacity), "unit": self.unit and f" {self.unit}"}
        return say("verdict.against", "{check}: {demand}{unit} against {capacity}{unit}", check=self.title, **sizes)


Checked: TypeAlias = tuple[tuple[Check, ...], System | None]
"""An item's checks, and the system that they were made on."""


class Suggestion(NamedTuple):
    """As a rule, `inputs` make the item hold, at `utilisation`."""

    text: Message
    inputs: Mapping[Key[Any], Any]
    utilisation: float | None = None


@dataclass(frozen=True, eq=False)
class Assessment:
    """The engine's answer for one case. Equal members share one, so writers may key on its identity."""

    product: str | None
    eta: str | None
    """The assessment's number and edition."""
    inputs: Known
    checks: tuple[Check, ...]
    notes: tuple[Message, ...] = ()
    system: System | None = None
    """What was checked, with the governing strip or pier first."""
    suggestion: Suggestion | None = None
    requirements: tuple[Requirement, ...] = ()
    doubts: Mapping[Message, str] = field(default_factory=dict)
    """What keeps it from passing besides its assumed inputs, each with the name that `confirm` takes."""
    suggested: Mapping[Key[Any], Any] = field(default_factory=dict)
    """The values that the model points to, where it holds only with the usual ones."""
    open_choices: frozenset[Key[Any]] = frozenset()
    """The unstated choices whose usual values are not to be offered, as they would settle nothing or say too much."""
    status: Status = field(init=False)
    utilisation: float | None = field(init=False)
    """That of the governing check."""
    governing: Check = field(init=False)
    """The check that gives the status, and of those the most used."""

    def __post_init__(self) -> None:
        status = worst([check.status for check in self.checks])
        deciding = self.checks if status.holds else [check for check in self.checks if check.status is status]
        object.__setattr__(self, "status", status)
        object.__setattr__(self, "governing", max(deciding, key=_use))
        object.__setattr__(self, "utilisation", self.governing.utilisation)

    @property
    def fails(self) -> bool:
        return self.status is Status.FAIL

    def fails_in(self, check_id: str) -> bool:
        return any(check.id == check_id and check.status is Status.FAIL for check in self.checks)

    @property
    def highest(self) -> float | None:
        """The largest utilisation of its checks, also where one without a figure governs."""
        return max((check.utilisation for check in self.checks if check.utilisation is not None), default=None)

    @property
    def at_utilisation(self) -> Message:
        """The end of a sentence that says whether it holds."""
        return SILENT if (ratio := self.highest) is None else say("fix.at", ", at {ratio:.2f}", ratio=ratio)

    @property
    def confirmations(self) -> list[Message]:
        """The notes on doubts that the engineer answers for."""
        return [note for note in self.notes if note.code == "doubt.confirmed"]

    @property
    def assumptions(self) -> Known:
        return {key: entry for key, entry in self.inputs.items() if entry.is_assumed}


def _use(check: Check) -> float:
    """A member that has burnt through is used more than any that has a figure."""
    burnt = check.id == "fire" and check.status is Status.FAIL and check.utilisation is None
    return math.inf if burnt else check.utilisation or 0


Segment = tuple[Vector, Vector]


@dataclass(frozen=True, slots=True)
class Item:
    """An assessment, and where in the model it belongs. Members are named by their `Member.id`."""

    id: str
    kind: Kind
    name: str
    assessment: Assessment
    guids: tuple[str, ...] = ()
    members: tuple[str, ...] = ()
    storey: str = ""
    type_name: str = ""
    supported_by: tuple[str, ...] = ()
    carries: tuple[str, ...] = ()
    span_lines: tuple[Segment, ...] = ()
    """Typical spans, from support to support, for drawing."""
    support_lines: tuple[Segment, ...] = ()
    at: Vector | None = None
    """Where a connection is."""
    derived: Mapping[str, Basis] = field(default_factory=dict)
    """For each input and doubt that follows from other members: what it rests on."""

    def roots(self, subject: Key[Any] | Message) -> frozenset[Root]:
        """The assumptions at the root of one of its inputs or doubts. An input that is assumed here is its own."""
        entry = self.assessment.assumptions.get(subject) if isinstance(subject, Key) else None
        if subject in self.derived and (entry or subject in self.assessment.notes):
            return self.derived[subject].roots()
        here = self.members[0] if self.members else self.id
        return frozenset([Root(here, entry.why, subject, entry.value)] if entry and isinstance(subject, Key) else ())

    @property
    def status(self) -> Status:
        return self.assessment.status

    @property
    def utilisation(self) -> float | None:
        return self.assessment.utilisation
