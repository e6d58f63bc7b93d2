"""Which items share a topic."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from engine.results.assessment import Item, Status
from engine.results.report import Report
from ifc_io.bcf.guids import Scope, Subject

_PARTICULARS = re.compile(r"""(?<![\w$])[0-3][\w$]{21}(?![\w$])|"[^"]*"|“[^”]*”|\d+(?:[-.×x]\d+[LT]?|[LT]\b)*""")
_LISTS = re.compile(r"#(?:(?:, | and )#)+")


class Finding(NamedTuple):
    """What one open topic reports. The worst item comes first."""

    guid: str
    subject: Subject
    items: tuple[Item, ...]


def findings(report: Report, grouped: bool) -> list[Finding]:
    """One for each failing item, or each group of like failures, then one for each cause of being incomplete."""
    shares: dict[Subject, list[Item]] = {}
    for item in report.worst_first:
        if item.status is Status.FAIL:
            shares.setdefault(group_subject(item) if grouped else item_subject(item), []).append(item)
        elif item.status is Status.INCOMPLETE:
            shares.setdefault(_cause_subject(item.assessment.governing.reason), []).append(item)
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


@lru_cache(maxsize=1024)
def _cause_subject(reason: str) -> Subject:
    """Reasons have one cause when they differ only in their figures and the elements that they name."""
    return Subject.of(Scope.CAUSE, "", _LISTS.sub("#", _PARTICULARS.sub("#", reason)))
