"""The last line of our descriptions, by which a later run knows a topic, its model and what people changed."""

from __future__ import annotations

import heapq
import re
from typing import NamedTuple

from engine.results.report import Report
from ifc_io.bcf.guids import digest
from ifc_io.bcf.records import ModelFile
from ifc_io.bcf.xmltext import clean

EDITED = "The title or description had been edited, and read:"
_LEAD = "Reference for timbercheck:"
_LINE = re.compile(
    rf"{_LEAD}\s*([0-9a-f]{{32}})\.([0-9a-f]{{6}})([0-9a-f]{{6}})((?:[0-9a-f]{{8}})*)\.([HNLP])([0-9a-f]{{6}})"
)
_WITNESSES = 3
_SUFFIXES = re.compile(r"(\.checked)*(\.ifc(zip)?)?$")


class ModelMark(NamedTuple):
    """Short digests that tell one model from another."""

    project: str
    file: str
    witnesses: tuple[str, ...] = ()
    """Of a few of its GlobalIds. Files made from one template have the same project, but other elements."""

    @classmethod
    def of_file(cls, file: ModelFile) -> ModelMark:
        stem = _SUFFIXES.sub("", re.split(r"[\\/]", clean(file.name))[-1].casefold())
        return cls(digest(file.project).hex()[:6], digest(stem).hex()[:6])

    @classmethod
    def of_report(cls, report: Report) -> ModelMark:
        mark = cls.of_file(ModelFile(report.model.file, report.model.project_guid))
        return mark._replace(witnesses=tuple(heapq.nsmallest(_WITNESSES, map(witness, element_guids(report)))))


class Stamp(NamedTuple):
    guid: str
    """The topic's, as we made it."""
    model: ModelMark
    priority: str
    """The first letter of the priority that we gave, or P once people have set their own."""
    words: str
    """A digest of the title and description that we wrote."""


def stamped(title: str, description: str, guid: str, model: ModelMark, priority: str) -> str:
    mark = model.project + model.file + "".join(model.witnesses)
    return f"{description}\n\n{_LEAD} {guid.replace('-', '')}.{mark}.{priority[0]}{words(title, description)}"


def stamp_of(description: str) -> Stamp | None:
    found = _LINE.search(description)
    if not found:
        return None
    guid, project, file, witnesses, priority, written = found.groups()
    return Stamp(guid, ModelMark(project, file, tuple(re.findall(".{8}", witnesses))), priority, written)


def with_their_priority(description: str) -> str:
    return _LINE.sub(lambda line: f"{line[0][: line.start(5) - line.start()]}P{line[6]}", description)


def unstamped(description: str) -> str:
    return _LINE.sub("", description).strip()


def words(title: str, description: str) -> str:
    """Blind to spaces and line ends, which tools change."""
    return digest("".join(clean(title + description).split())).hex()[:6]


def witness(guid: str) -> str:
    return digest(guid).hex()[:8]


def element_guids(report: Report) -> set[str]:
    """Every element that the report knows of."""
    guids = {member.guid for member in report.scene.members.values()}
    guids.update(guid for item in report.items for guid in item.guids)
    guids.update(entry.guid for entry in report.skipped)
    return guids - {""}
