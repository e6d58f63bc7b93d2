"""Which items share a topic."""

from __future__ import annotations

from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from engine.results.assessment import Assessment, Item, Status
from engine.results.report import Report
from ifc_io.bcf.guids import Scope, Subject
from ifc_io.bcf.worded_causes import worded_subject


class Finding(NamedTuple):
    """What one open topic reports. The worst item comes first."""

    guid: str
    subject: Subject
    items: tuple[Item, ...]


def findings(report: Report, grouped: bool, earlier: Collection[Subject] = ()) -> list[Finding]:
    """One for each failing item, or each group of like failures, then one for each cause of being incomplete.

    `earlier` are the subjects of this model's topics in the previous file.
    """
    cause_subject = cache(lambda assessment: _cause_subject(assessment, earlier))
    shares: dict[Subject, list[Item]] = {}
    for item in report.worst_first:
        if item.status is Status.FAIL:
            shares.setdefault(group_subject(item) if grouped else item_subject(item), []).append(item)
        elif item.status is Status.INCOMPLETE:
            shares.setdefault(cause_subject(item.assessment), []).append(item)
    found = []
    for subject, items in shares.items():
        if subject.scope is Scope.GROUP and len(items) == 1:
            subject = item_subject(items[0])
        model = "" if subject.scope is Scope.ITEM else report.model.project_guid
        found.append(Finding(subject.guid(model), subject, tuple(items)))
    return found


def topic_guids(report: Report, grouped: bool = False) -> dict[str, str]:
    """From the id of each failing or incomplete item to the GUID that its topic has in a new file."""
    return {item.id: finding.guid for finding in findings(report, grouped) for item in finding.items}


def item_subject(item: Item) -> Subject:
    return Subject.of(Scope.ITEM, item.kind, item.id)


def group_subject(item: Item) -> Subject:
    """Failures are alike when they have the kind, type, product and governing check in common."""
    assessment = item.assessment
    return Subject.of(Scope.GROUP, item.kind, item.type_name, assessment.product or "", assessment.governing.id)


def _cause_subject(assessment: Assessment, earlier: Collection[Subject]) -> Subject:
    """It follows from the reason's codes, unless the previous file has a topic that is named after its wording.

    How often a code is said, and in which order, does not count.
    """
    reason = assessment.governing.reason
    if earlier and (worded := worded_subject(reason)) in earlier:
        return worded
    return Subject.of(Scope.CAUSE, "", *sorted(set(reason.cause)))
