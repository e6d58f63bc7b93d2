"""Writes a report's failures as a BCF file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from engine.errors import InputError
from engine.model.messages import Message
from engine.results.report import Report
from ifc_io.bcf.package import package
from ifc_io.bcf.pictures import PhotographerFor
from ifc_io.bcf.records import VERSIONS, Previous


class Issues(NamedTuple):
    data: bytes
    topic_guids: Mapping[str, str]
    """From the id of each failing or incomplete item to its topic's GUID."""
    warnings: tuple[Message, ...] = ()


def write_bcf(
    report: Report,
    photographer_for: PhotographerFor,
    *,
    version: str = "2.1",
    previous: Previous | None = None,
    grouped: bool = False,
) -> Issues:
    """`grouped` gives like failures one topic. Everything in `previous` is kept, and our topics in it are updated."""
    if version not in VERSIONS:
        raise InputError(f"BCF version {version} cannot be written: choose {' or '.join(VERSIONS)}")
    previous = previous or Previous()
    if not previous.topics and all(item.status.holds for item in report.items):
        return Issues(package([], previous, version), {}, previous.warnings)
    # A file without topics is spared the loading of all that words and merges them.
    from ifc_io.bcf.drafting import draft

    topics, guids, warnings = draft(report, previous.topics, photographer_for, version, grouped)
    return Issues(package(topics, previous, version), guids, (*previous.warnings, *warnings))
