"""From a report to the bytes of each output."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from engine.results.report import Report, Scene
from ifc_io.annotate import annotate
from ifc_io.source import Source
from plugin.options import SUFFIXES, Options, Progress
from plugin.reports.data import render as render_json
from plugin.reports.properties import result_properties

if TYPE_CHECKING:
    from ifc_io.bcf.pictures import Photographer
    from ifc_io.bcf.read import Previous


class CheckOutput(NamedTuple):
    report: Report
    files: Mapping[str, bytes]
    """The outputs that were asked for, by their keys in `SUFFIXES`."""


def make_outputs(
    report: Report,
    source: Source,
    step_ids: Mapping[str, int],
    previous: Previous | None,
    options: Options,
    progress: Progress,
) -> CheckOutput:
    """Each writer is imported only if it is asked for."""
    files: dict[str, bytes] = {}
    topics: Mapping[str, str] = {}
    if "bcf" in options.outputs or ("ifc" in options.outputs and previous):
        from ifc_io.bcf.write import write_bcf

        progress("Writing the issues", 0.8)
        issues = write_bcf(
            report, _photographer, version=options.bcf_version, previous=previous, grouped=options.grouped
        )
        files["bcf"], topics = issues.data, issues.topic_guids
        if issues.warnings:  # A copy would sort its items again.
            report = replace(report, warnings=(*report.warnings, *issues.warnings))
    elif "ifc" in options.outputs:
        from ifc_io.bcf.topics import topic_guids

        topics = topic_guids(report, options.grouped)
    if "ifc" in options.outputs:
        progress("Annotating the model", 0.86)
        files["ifc"] = annotate(source, result_properties(report, step_ids, topics))
    progress("Writing the reports", 0.9)
    if "json" in options.outputs:
        files["json"] = render_json(report)
    if "html" in options.outputs:
        from plugin.reports.html.page import render as render_page

        files["html"] = render_page(report)
    if "xlsx" in options.outputs:
        from plugin.reports.workbook import render as render_workbook

        files["xlsx"] = render_workbook(report)
    progress("Done", 1.0)
    return CheckOutput(report, {name: files[name] for name in SUFFIXES if name in options.outputs})


def _photographer(scene: Scene, topics: int) -> Photographer:
    """A file without topics is spared the loading of all that draws."""
    from plugin.snapshots import photographer

    return photographer.Photographer(scene, topics)
