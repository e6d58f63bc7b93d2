"""The result of one run, which every writer takes."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from engine.checks.kinds import Kind
from engine.model import Key, Member, Message, Vector
from engine.results.assessment import Item, Status


class Skipped(NamedTuple):
    guid: str
    reason: Message
    name: str = ""


class Balance(NamedTuple):
    """One load case's way to the ground, in kN."""

    load_case: str
    applied_kn: float
    arrived_kn: float
    lost_kn: float
    lost_at: tuple[tuple[str, float], ...] = ()
    """Member ids, each with the load that found no support there."""


class Assumption(NamedTuple):
    """An assumed input or a doubt that rests on no other, and the items that rest on it."""

    key: Key[Any]
    """`confirm`, for a doubt."""
    kind: Kind
    """Of most of the elements that it is about."""
    text: Message
    """The key, the value or range of values, the elements and the reason."""
    item_ids: tuple[str, ...]
    settle: str
    """The lines of a project file that state it, and change nothing else."""
    guids: tuple[str, ...] = ()
    """The elements that it is about, which need not be items."""


class Offer(NamedTuple):
    """The thinnest layup of one product that holds for all panels of a type; None if none does."""

    product: str
    layup: str | None
    thickness_mm: float | None
    utilisation: float | None


class PanelType(NamedTuple):
    """Panels of one type and layup: what they would need from each maker, and what they could save."""

    name: str
    kind: Kind
    product: str | None
    layup: str | None
    thickness_mm: float
    count_items: int
    area_m2: float
    volume_m3: float
    offers: tuple[Offer, ...]
    saving_m3: float


class Quantity(NamedTuple):
    """The pieces of one product and layup. Connectors have no area or volume."""

    product: str
    layup: str
    pieces: int
    area_m2: float
    volume_m3: float


@dataclass(frozen=True, slots=True)
class Scene:
    """The structure, for drawing. Add `origin` to a point to get the model's own coordinates, in mm."""

    members: Mapping[str, Member] = field(default_factory=dict)
    origin: Vector = (0.0, 0.0, 0.0)
    storeys: tuple[tuple[str, float], ...] = ()
    """Names and elevations, from the lowest."""


class Origin(NamedTuple):
    """The file that was checked."""

    file: str
    schema: str = ""
    application: str = ""
    project_guid: str = ""
    project_name: str = ""


@dataclass(frozen=True)
class Report:
    model: Origin
    items: tuple[Item, ...]
    settings: Mapping[str, Any] = field(default_factory=dict)
    """The annex, service class, project file, overrides and version of this run, as JSON values."""
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[Message, ...] = ()
    balance: tuple[Balance, ...] = ()
    assumptions: tuple[Assumption, ...] = ()
    """Those that most items rest on come first."""
    panel_types: tuple[PanelType, ...] = ()
    quantities: tuple[Quantity, ...] = ()
    scene: Scene = field(default_factory=Scene)

    @cached_property
    def summary(self) -> dict[str, int]:
        counts = Counter(item.status for item in self.items)
        order = (Status.PASS, Status.PROVISIONAL, Status.FAIL, Status.INCOMPLETE)
        return {status.value: counts[status] for status in order}

    @property
    def skipped_by_reason(self) -> list[tuple[Message, list[Skipped]]]:
        """The commonest reason first."""
        groups: dict[Message, list[Skipped]] = {}
        for entry in self.skipped:
            groups.setdefault(entry.reason, []).append(entry)
        return sorted(groups.items(), key=lambda group: -len(group[1]))

    @cached_property
    def worst_first(self) -> Sequence[Item]:
        """A failure without a figure, such as a wall that burns through, comes before those that have one."""

        def how_bad(item: Item) -> float:
            if item.utilisation is None and item.status is Status.FAIL:
                return math.inf
            return item.assessment.highest or 0

        return sorted(self.items, key=lambda item: (-item.status.severity, -how_bad(item), item.id))
