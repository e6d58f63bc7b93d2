"""The JSON report, as the OpenAPI description gives it. `plugin.reports.data` writes it."""

from __future__ import annotations

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from engine.checks.kinds import Kind
from engine.model.inputs import Source
from engine.results.assessment import Status


class Schema(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class Summary(Schema):
    """The number of items with each status."""

    passed: int = Field(alias="pass")
    provisional: int
    fail: int
    incomplete: int


class Origin(Schema):
    """The file that was checked."""

    file: str
    ifc_schema: str = Field(alias="schema")
    application: str
    project_guid: str
    project_name: str


class RunSettings(Schema):
    timbercheck: str
    """The version."""
    annex: str
    service_class: int
    project_file: str | None
    overrides: dict[str, Any]
    product: str | None = None
    """The product that every panel was checked as."""


class Input(Schema):
    value: Any
    """In the unit that its key names."""
    source: Source
    why: str = ""


class Step(Schema):
    """One line of the working."""

    symbol: str
    formula: str
    numbers: str
    value: float | str | None
    unit: str
    clause: str


class Check(Schema):
    id: str
    status: Status
    utilisation: float | None
    """Null for a yes-or-no check."""
    demand: float | None
    capacity: float | None
    unit: str
    clause: str
    values: dict[str, float | None]
    message: str | None
    working: list[Step] = []
    """In the answer of /v1/calc."""


class Suggestion(Schema):
    text: str
    inputs: dict[str, Any]
    """As a rule, these make the item hold."""
    utilisation: float | None


class Requirement(Schema):
    """What a part that the model does not show must carry. It does not change the status."""

    what: str
    force_kn: float | None
    """The design force."""
    suggestion: str | None


class Item(Schema):
    id: str
    """The same in every run."""
    kind: Kind
    guids: list[str]
    """IFC GlobalIds. The first is the element that takes the result; a connection's second is its header."""
    name: str
    type: str
    storey: str
    tag: str
    """The first element's id in its authoring tool."""
    supported_by: list[str]
    carries: list[str]
    product: str | None
    eta: str | None
    status: Status
    utilisation: float | None
    """That of the governing check."""
    governing_check: str
    reason: str
    inputs: dict[str, Input]
    checks: list[Check]
    notes: list[str]
    requirements: list[Requirement]
    suggestion: Suggestion | None


class Assumption(Schema):
    key: str
    kind: Kind
    text: str
    item_ids: list[str]
    settle: str
    """The lines of a project file that state it, and change nothing else."""
    guids: list[str]
    """The elements that it is about."""


class Loss(Schema):
    guid: str
    kn: float


class Balance(Schema):
    """One load case's way to the ground."""

    load_case: str
    applied_kn: float
    arrived_kn: float
    lost_kn: float
    lost_at: list[Loss]


class Offer(Schema):
    """The thinnest layup of a product that holds for all panels of a type; null if none does."""

    product: str
    layup: str | None
    thickness_mm: float | None
    utilisation: float | None


class PanelType(Schema):
    name: str
    kind: Kind
    product: str | None
    layup: str | None
    thickness_mm: float
    count_items: int
    area_m2: float
    volume_m3: float
    offers: list[Offer]
    saving_m3: float


class Quantity(Schema):
    product: str
    layup: str
    pieces: int
    area_m2: float
    volume_m3: float


class Skipped(Schema):
    guid: str
    reason: str
    name: str


class Report(Schema):
    schema_version: Literal[1]
    summary: Summary
    model: Origin
    settings: RunSettings
    warnings: list[str]
    assumptions: list[Assumption]
    balance: list[Balance]
    panel_types: list[PanelType]
    quantities: list[Quantity]
    skipped: list[Skipped]
    items: list[Item]
