"""A file's topics: today's findings in words and pictures, merged into those of the earlier file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from engine.results.report import Report
from ifc_io.bcf.merge import Draft, Merged, merge
from ifc_io.bcf.pictures import Photographer, PhotographerFor
from ifc_io.bcf.recognise import recognise
from ifc_io.bcf.records import AUTHOR, ModelFile, Topic, View, Viewpoint
from ifc_io.bcf.stamp import ModelMark, stamped
from ifc_io.bcf.topics import findings
from ifc_io.bcf.viewpoints import viewpoints
from ifc_io.bcf.wording import Writer


def draft(
    report: Report, earlier: Sequence[Topic], photographer_for: PhotographerFor, version: str, grouped: bool
) -> Merged:
    known = recognise(report, earlier)
    found = findings(report, grouped, {entry.subject for entry in known if entry.here})
    photographer = photographer_for(report.scene, len(found))
    now = datetime.now(UTC).isoformat(timespec="seconds")
    writer, mark = Writer(), ModelMark.of_report(report)
    models = (ModelFile(report.model.file, report.model.project_guid),)
    drafts = []
    for finding, views in zip(found, viewpoints(report, found, photographer), strict=True):
        title, description, topic_type, priority, labels = writer.word(finding.items)
        description = stamped(title, description, finding.guid, mark, priority)
        topic = Topic(
            finding.guid, title, now, AUTHOR, topic_type, "Open", priority, description, labels, models, views
        )
        drafts.append(Draft(finding, topic))

    merged = merge(report, drafts, earlier, known, now, grouped)
    if not earlier:
        return merged
    return merged._replace(topics=[_fit_for_viewers(topic, photographer, version) for topic in merged.topics])


def _fit_for_viewers(topic: Topic, photographer: Photographer, version: str) -> Topic:
    """Some viewers refuse a viewpoint without a picture, and BCF 3.0 one without a camera."""
    camera = photographer.overview if version == "3.0" else None

    def whole(viewpoint: Viewpoint) -> Viewpoint:
        view = viewpoint.view or View()
        return viewpoint._replace(
            view=view._replace(camera=view.camera or camera),
            snapshot=viewpoint.snapshot or photographer.placard("This viewpoint came without a picture."),
        )

    return replace(topic, viewpoints=tuple(map(whole, topic.viewpoints)))
