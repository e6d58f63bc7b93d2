"""Checking cases without a model. It loads no IFC code."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from engine.checks.assess import Assessor
from engine.model import keys
from engine.model.inputs import value_of
from engine.model.messages import Message, listed, say
from engine.results.assessment import Item
from engine.results.report import Origin, Report, Skipped
from mappings.assumptions.ranking import rank_assumptions
from mappings.cases import parse_cases
from mappings.project import Project
from plugin.options import VERSION


def calculate(tables: Mapping[str, Any], name: str, folder: Path | None = None, products: Path | None = None) -> Report:
    """The report of a case file's tables. `folder` and `products` are those of `parse_project`."""
    project, cases = parse_cases(tables, name, folder, products)
    assessor = Assessor(project.design, project.catalogue)
    ignored = [title for title, case in cases.items() if value_of(dict(case.inputs), keys.ignore)]
    items = tuple(
        Item(title, case.kind, title, assessor.assess(case)) for title, case in cases.items() if title not in ignored
    )
    return Report(
        Origin(Path(name).name),
        items,
        settings(project),
        skipped=tuple(Skipped(title, say("ignored.by_case", "ignored by its case"), title) for title in ignored),
        warnings=design_warnings(project),
        assumptions=tuple(entry.assumption for entry in rank_assumptions(items, project, {}, {})),
    )


def settings(project: Project) -> dict[str, Any]:
    design = project.design
    return {
        "timbercheck": VERSION,
        "annex": design.annex,
        "service_class": design.service_class,
        "project_file": project.name or None,
        "overrides": dict(project.overrides),
    }


def design_warnings(project: Project) -> tuple[Message, ...]:
    design = project.design
    if design.annex == "EN" or not design.unconfirmed:
        return ()
    text = "These values of annex {annex} were not confirmed from a source; state them in [design]: {names}"
    return (say("annex.unconfirmed", text, annex=design.annex, names=listed(design.unconfirmed)),)
