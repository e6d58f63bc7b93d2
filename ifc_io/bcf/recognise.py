"""Which topics of an earlier file are ours, and which of today's items they are about."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.results.assessment import Item, Status
from engine.results.report import Report
from ifc_io.bcf.guids import Scope, Subject, subject_of
from ifc_io.bcf.pictures import is_ours
from ifc_io.bcf.records import Component, Topic, View, Viewpoint
from ifc_io.bcf.stamp import ModelMark, element_guids, stamp_of, witness
from ifc_io.bcf.topics import group_subject, item_subject


class Known(NamedTuple):
    """One of our topics, as today's model sees it."""

    topic: Topic
    subject: Subject
    here: bool
    """Whether it is about this model."""
    elements: tuple[str, ...]
    """Today's GlobalIds of the elements that it selected, as far as they are still there."""
    items: tuple[Item, ...]
    traceable: bool
    """False where it has lost its viewpoint, so that `items` may be too few."""
    unchecked: Item | None = None
    """An incomplete item behind which the failure that it reported may hide."""
    unaccounted: int = 0
    """How many of a shared topic's elements are gone, or no longer checked."""


def recognise(report: Report, topics: Sequence[Topic]) -> list[Known]:
    ours = _ours(topics)
    if not ours:
        return []
    today = _Today(report)
    marks = {topic.guid: _mark(topic) for topic, _ in ours}
    # One element that is still there shows that all topics of the same run are about this model.
    proven = {
        marks[topic.guid]
        for topic, subject in ours
        if subject in today.by_subject or any(part.guid in today.elements for part in _selection(topic))
    }
    proven |= {mark for mark in set(marks.values()) if today.is_named_by(mark)}
    proven |= {marks[topic.guid] for topic, _ in ours if today.was_exported_anew(marks[topic.guid], topic)}
    proven.discard(None)
    return [today.find(topic, subject, marks[topic.guid] in proven) for topic, subject in ours]


def is_untouched(viewpoint: Viewpoint) -> bool:
    """Whether we made this viewpoint, and nobody has since drawn on it or cut a section through it."""
    view = viewpoint.view or View()
    drawn_on = viewpoint.snapshot and not is_ours(viewpoint.snapshot)
    marked = drawn_on or view.lines or view.clipping_planes or view.bitmaps
    return subject_of(viewpoint.guid) is not None and not marked


def _ours(topics: Sequence[Topic]) -> list[tuple[Topic, Subject]]:
    """By the GUID or, where a tool gave a new one, the stamp. A copy beside its original is its maker's."""
    originals = {topic.guid.replace("-", "") for topic in topics}
    ours = []
    for topic in topics:
        subject = subject_of(topic.guid)
        if subject is None and (stamp := stamp_of(topic.description)) and stamp.guid not in originals:
            originals.add(stamp.guid)
            subject = subject_of(stamp.guid)
        if subject and subject.scope is not Scope.VIEW:
            ours.append((topic, subject))
    return ours


def _mark(topic: Topic) -> ModelMark | None:
    if stamp := stamp_of(topic.description):
        return stamp.model
    return ModelMark.of_file(topic.models[0]) if topic.models else None


def _selection(topic: Topic) -> tuple[Component, ...]:
    """Of our own viewpoint or, where a tool gave that a new GUID, of the first."""
    viewpoints = sorted(topic.viewpoints, key=lambda viewpoint: subject_of(viewpoint.guid) is None)
    return next((point.view.selection for point in viewpoints if point.view and point.view.selection), ())


def _first_incomplete(items: Iterable[Item]) -> Item | None:
    return next((item for item in items if item.status is Status.INCOMPLETE), None)


class _Today:
    """The report, indexed."""

    def __init__(self, report: Report) -> None:
        self.elements = element_guids(report)
        self.by_subject = {item_subject(item): item for item in report.items}
        self._mark = ModelMark.of_report(report)
        self._witnesses = set(map(witness, self.elements))
        members = report.scene.members.values()
        self._names = {member.guid: member.name for member in members}
        owners: dict[str, set[str]] = defaultdict(set)
        for member in members:
            owners[member.tag].add(member.guid)
        self._by_tag = {member.tag: member for member in members if member.tag and len(owners[member.tag]) == 1}
        self._by_element: dict[str, list[Item]] = defaultdict(list)
        self._by_group: dict[Subject, list[Item]] = defaultdict(list)
        self._incomplete: dict[str, list[Item]] = defaultdict(list)
        for item in report.items:
            self._by_element[item.guids[0] if item.guids else ""].append(item)
            if item.status is Status.FAIL:
                self._by_group[group_subject(item)].append(item)
            elif item.status is Status.INCOMPLETE:
                self._incomplete[item.kind].append(item)

    def is_named_by(self, mark: ModelMark | None) -> bool:
        if mark is None:
            return False
        return mark[:2] == self._mark[:2] or not self._witnesses.isdisjoint(mark.witnesses)

    def was_exported_anew(self, mark: ModelMark | None, topic: Topic) -> bool:
        """Tags repeat from model to model, so the element's name must agree, and the project or the file's name."""
        if mark is None or (mark.project != self._mark.project and mark.file != self._mark.file):
            return False
        members = (self._by_tag.get(part.tag) for part in _selection(topic))
        return any(member and member.name in topic.title + topic.description for member in members)

    def find(self, topic: Topic, subject: Subject, here: bool) -> Known:
        selection = _selection(topic)
        here = here or subject in self.by_subject or any(part.guid in self.elements for part in selection)
        if not here:
            return Known(topic, subject, False, (), (), False)
        today = {part.guid: self._element(part, topic.title + topic.description) for part in selection}
        elements = tuple(filter(None, today.values()))
        renamed = {new: old for old, new in today.items() if new not in ("", old)}
        if subject in self.by_subject and not renamed:
            item = self.by_subject[subject]
            return Known(topic, subject, True, elements, (item,), True, _first_incomplete([item]))
        beside = [item for guid in elements for item in self._by_element.get(guid, ())]
        present = set(elements)
        items = [
            item
            for item in beside
            if subject.kind in ("", item.kind) and (item.kind != "connection" or present.issuperset(item.guids))
        ]
        if subject.scope is Scope.ITEM:
            items = _meant(items, topic, subject, renamed)
            subject = item_subject(items[0]) if len(items) == 1 else subject
        items = list({item.id: item for item in (*items, *self._by_group.get(subject, ()))}.values())
        suspects = items or (beside if selection else self._incomplete[subject.kind])
        unchecked = None if subject.scope is Scope.CAUSE else _first_incomplete(suspects)
        checked = {guid for item in items for guid in item.guids}
        lost = 0 if subject.scope is Scope.ITEM else sum(guid not in checked for guid in today.values())
        return Known(topic, subject, True, elements, tuple(items), bool(selection), unchecked, lost)

    def _element(self, part: Component, wording: str) -> str:
        """Where two elements shared a GlobalId and one has a new one, its tag and name tell which."""
        tagged = self._by_tag.get(part.tag)
        if part.guid not in self.elements:
            return tagged.guid if tagged else ""
        if tagged and tagged.guid != part.guid and not _is_named(self._names.get(part.guid, ""), wording):
            return tagged.guid if _is_named(tagged.name, wording) else part.guid
        return part.guid


def _is_named(name: str, wording: str) -> bool:
    return bool(name and re.search(rf"(?<!\w){re.escape(name)}(?!\.?\w)", wording))


def _meant(items: list[Item], topic: Topic, subject: Subject, renamed: Mapping[str, str]) -> list[Item]:
    """Of the items on a topic's elements, the one that had its id. Another group of fasteners never stands for it."""
    stamp = stamp_of(topic.description)
    latest = subject_of(stamp.guid) if stamp else subject
    for item in items:
        earlier_id = item.id
        for guid in item.guids:
            earlier_id = earlier_id.replace(guid, renamed.get(guid, guid))
        if Subject.of(Scope.ITEM, item.kind, earlier_id) == latest:
            return [item]
    return [] if subject.kind == "fastener" else items
