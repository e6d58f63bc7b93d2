"""Brings our topics in an earlier file up to date, and leaves all that people added."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from engine.model.messages import Message, say
from engine.results.assessment import Item, Status
from engine.results.report import Report
from ifc_io.bcf.guids import Scope, Subject, derived_guid, subject_of
from ifc_io.bcf.recognise import Known, is_untouched
from ifc_io.bcf.records import AUTHOR, PRIORITIES, Comment, ModelFile, Topic, Viewpoint
from ifc_io.bcf.stamp import EDITED, stamp_of, unstamped, with_their_priority, words
from ifc_io.bcf.topics import Finding, group_subject
from ifc_io.bcf.wording import counted, ratio

CLOSED, REOPENED, LEFT_OPEN = (f"{verb} by {AUTHOR}:" for verb in ("Closed", "Reopened", "Not closed"))
_MOST_NAMES = 10
_UNSETTLED = "this is not settled"
_STATES = {
    Status.FAIL: ("it still fails", "it fails again"),
    Status.INCOMPLETE: ("it is still incomplete", "it is incomplete again"),
}
_SHUT = re.compile(r"closed?|geschlossen|abgeschlossen|ferm[ée]e?|clos|cl[ôo]tur[ée]e?|chius[oa]|cerrad[oa]|gesloten|"
                   r"lukket|stängd|suljettu")  # fmt: skip
_SETTLED = re.compile(r"(re)?solved|done|fixed|finished|completed?|erledigt|gelöst|behoben|résolue?|risolt[oa]|"
                      r"resuelt[oa]|opgelost|løst|löst|ratkaistu")  # fmt: skip


class Draft(NamedTuple):
    """A finding, and the topic that it would be in a new file."""

    finding: Finding
    topic: Topic


class Merged(NamedTuple):
    topics: list[Topic]
    guids: dict[str, str]
    warnings: list[Message]


def merge(
    report: Report, drafts: Sequence[Draft], earlier: Sequence[Topic], known: Sequence[Known], now: str, grouped: bool
) -> Merged:
    """`known` are our own among the `earlier` topics."""
    waiting: dict[Subject, Known] = {}
    for entry in sorted(
        known, key=lambda entry: (_is_shut(entry.topic), subject_of(entry.topic.guid) != entry.subject)
    ):
        if entry.here:
            waiting.setdefault(entry.subject, entry)
    kept = {topic.guid: topic for topic in earlier}
    live: dict[str, Topic] = {}
    guids: dict[str, str] = {}
    shown: dict[str, set[str]] = {}
    for finding, topic in drafts:
        if match := _match(finding, waiting, grouped):
            topic = _refreshed(match.topic, topic, finding.items[0], now)
        while not match and topic.guid in kept:  # the same cause in another model of the same project
            topic = replace(topic, guid=finding.subject.guid(topic.guid))
        live[topic.guid], shown[topic.guid] = topic, {guid for item in finding.items for guid in item.guids}
        guids |= {item.id: topic.guid for item in finding.items}

    skipped = {entry.guid: entry.reason for entry in report.skipped}
    handed_on: dict[str, list[Topic]] = defaultdict(list)
    for entry in known:
        guid = entry.topic.guid
        if not entry.here or (guid in live and entry.subject.scope is not Scope.GROUP):
            continue
        moved = [item for item in entry.items if item.id in guids and item.guids[0] not in shown.get(guid, ())]
        heirs = [live[heir] for heir in dict.fromkeys(guids[item.id] for item in moved)]
        if guid in live:
            live[guid] = _with_leavers(live[guid], moved, heirs, entry.unaccounted, now)
        else:
            kept[guid] = _lapsed(entry, heirs, skipped, now)
        for heir in heirs if _is_open(entry) else ():
            handed_on[heir.guid].append(entry.topic)
    topics = [_inheriting(topic, handed_on.get(guid, ())) for guid, topic in live.items()]
    topics += [topic for guid, topic in kept.items() if guid not in live]
    strangers = sum(not entry.here and not _is_shut(entry.topic) for entry in known)
    return Merged(topics, guids, [_left_alone(strangers)] if strangers else [])


def _left_alone(count: int) -> Message:
    if count == 1:
        return say("bcf.foreign_topic", "left 1 open topic of the previous BCF file unchanged, as about another model")
    text = "left {count} open topics of the previous BCF file unchanged, as about another model"
    return say("bcf.foreign_topics", text, count=count)


def _match(finding: Finding, waiting: dict[Subject, Known], grouped: bool) -> Known | None:
    """A group that is down to its last item keeps its topic."""
    if grouped and finding.subject.scope is Scope.ITEM:
        group = waiting.get(group_subject(finding.items[0]))
        if group and _is_open(group):
            return waiting.pop(group.subject)
    return waiting.pop(finding.subject, None)


def _refreshed(old: Topic, new: Topic, worst: Item, now: str) -> Topic:
    """Today's words and view on a topic that is still, or again, a finding."""
    stamp = stamp_of(old.description)
    priority_is_ours = not old.priority or (stamp is not None and old.priority in _priorities(stamp.priority))
    (today,) = new.models
    viewpoints, comments = _viewpoints(old, new.viewpoints)
    topic = replace(
        old,
        title=new.title,
        description=new.description if priority_is_ours or not stamp else with_their_priority(new.description),
        type=old.type or new.type,
        priority=new.priority if priority_is_ours else old.priority,
        labels=tuple(dict.fromkeys((*old.labels, *new.labels))),
        models=(today, *(model for model in old.models if not _is_version_of(model, today))),
        viewpoints=viewpoints,
        comments=comments,
    )
    text = unstamped(old.description)
    ours = (stamp.words if stamp else "", words(new.title, unstamped(new.description)))
    if words(old.title, text) not in ours and (text or old.title not in ("", new.title)):
        note = f"{EDITED}\n\n{old.title}\n\n{text}".strip()
        if all(comment.text.split() != note.split() for comment in old.comments):
            topic = _commented(topic, note, now)
    if _is_settled(old):
        was_mended = _last_word(old).startswith(CLOSED) and _UNSETTLED not in _last_word(old)
        state = _STATES[worst.status][was_mended]
        topic = _commented(replace(topic, status="Open"), f"{REOPENED} {state}. {new.title}.", now)
    changed = (topic.title, topic.description.split()) != (old.title, old.description.split())
    return replace(topic, modified=now, modified_by=AUTHOR) if changed else topic


def _is_version_of(model: ModelFile, today: ModelFile) -> bool:
    return model.name == today.name or (bool(model.project) and model.project == today.project)


def _priorities(letter: str) -> tuple[str, ...]:
    return tuple(spelled for name in PRIORITIES if name[0] == letter for spelled in (name, name.upper(), name.lower()))


def _viewpoints(old: Topic, new: tuple[Viewpoint, ...]) -> tuple[tuple[Viewpoint, ...], tuple[Comment, ...]]:
    """Today's, then those that people made, drew on or commented on."""
    fresh = {viewpoint.guid for viewpoint in new}
    discussed = {comment.viewpoint for comment in old.comments} - fresh
    theirs = [point for point in old.viewpoints if point.guid in discussed or not is_untouched(point)]
    moved = {point.guid: derived_guid(repr(point)) for point in theirs if point.guid in fresh}
    viewpoints = (*new, *(point._replace(guid=moved.get(point.guid, point.guid)) for point in theirs))
    comments = (comment._replace(viewpoint=moved.get(comment.viewpoint, comment.viewpoint)) for comment in old.comments)
    return tuple({point.guid: point for point in viewpoints}.values()), tuple(comments)


def _with_leavers(topic: Topic, moved: Sequence[Item], heirs: Sequence[Topic], lost: int, now: str) -> Topic:
    """Says on a shared topic which failures have left it without being mended."""
    texts = []
    if moved:
        names = ", ".join(item.name or item.id for item in moved[:_MOST_NAMES])
        more = " and others" if len(moved) > _MOST_NAMES else ""
        texts.append(f"No longer in this topic, and not settled: {names}{more}. See {_onward(heirs)}.")
    if lost:
        texts.append(_unaccounted(lost))
    return _commented(_linked(topic, heirs), " ".join(texts), now) if texts else topic


def _unaccounted(count: int) -> str:
    return f"Gone or no longer checked, and not shown to hold: {counted(count, 'element')} of this topic."


def _onward(heirs: Sequence[Topic]) -> str:
    more = f" and {counted(len(heirs) - 1, 'other related topic')}" if len(heirs) > 1 else ""
    return f'"{heirs[0].title}"{more}'


def _linked(topic: Topic, others: Iterable[Topic]) -> Topic:
    return replace(topic, related=tuple(dict.fromkeys((*topic.related, *(other.guid for other in others)))))


def _lapsed(entry: Known, heirs: Sequence[Topic], skipped: Mapping[str, str], now: str) -> Topic:
    """A topic that no finding continues. A failure that can no longer be checked has not been mended."""
    topic = entry.topic
    if _is_closed_by_us(topic):
        return topic
    topic = _linked(topic, heirs)
    if entry.unchecked is None:
        outcome = _outcome(entry, heirs, skipped)
        if entry.unaccounted and entry.items:
            outcome += f" {_unaccounted(entry.unaccounted)}"
        status = topic.status if _is_shut(topic) else "Closed"
        return _commented(replace(topic, status=status), f"{CLOSED} {outcome}", now)
    if _is_to_reopen(entry):
        topic = replace(topic, status="Open")
    elif _is_settled(topic) or _last_word(topic).startswith(LEFT_OPEN):
        return topic
    reason = entry.unchecked.assessment.governing.reason.rstrip(".")
    return _commented(topic, f"{LEFT_OPEN} the check is now incomplete, so it may still fail: {reason}.", now)


def _outcome(entry: Known, heirs: Sequence[Topic], skipped: Mapping[str, str]) -> str:
    holding = [item for item in entry.items if item.status.holds]
    if heirs:
        return f"{_UNSETTLED}, and continues in {_onward(heirs)}."
    if holding:
        ratios = [item.utilisation for item in holding if item.utilisation is not None]
        who = "it now holds" if len(holding) == 1 else f"all {len(holding)} items now hold"
        if entry.unaccounted:
            who = "what is still checked now holds"
        used = f", at {'up to ' if len(ratios) > 1 else ''}{ratio(max(ratios))}" if ratios else ""
        assumed = any(item.status is Status.PROVISIONAL for item in holding)
        return f"{who}{used}{', on assumed inputs' if assumed else ''}."
    if not entry.traceable:
        return "the check no longer reports this."
    if reason := next((skipped[guid] for guid in entry.elements if guid in skipped), ""):
        return f"it is no longer checked, which does not mean that it holds: {reason.rstrip('.')}."
    if entry.subject.kind == "connection":
        return "the connection is no longer found in the model."
    if entry.elements:
        return "it is no longer checked, which does not mean that it holds."
    return "it is no longer in the model."


def _inheriting(topic: Topic, forerunners: Sequence[Topic]) -> Topic:
    """Links a topic to those that it continues, and takes their assignee if they agree on one."""
    related = {forerunner.guid: forerunner.assigned_to for forerunner in forerunners}
    if set(related) <= set(topic.related):
        return topic
    assignees = set(related.values()) - {""}
    assigned_to = topic.assigned_to or (assignees.pop() if len(assignees) == 1 else "")
    return replace(_linked(topic, forerunners), assigned_to=assigned_to)


def _is_shut(topic: Topic) -> bool:
    return _SHUT.fullmatch(topic.status.casefold()) is not None


def _is_open(entry: Known) -> bool:
    return not _is_shut(entry.topic) or _is_to_reopen(entry)


def _is_to_reopen(entry: Known) -> bool:
    """Whether people settled it, while its own item can no longer be checked."""
    by_people = _is_settled(entry.topic) and not _is_closed_by_us(entry.topic)
    return by_people and any(item is entry.unchecked for item in entry.items)


def _is_closed_by_us(topic: Topic) -> bool:
    return _is_shut(topic) and _last_word(topic).startswith(CLOSED)


def _is_settled(topic: Topic) -> bool:
    return _is_shut(topic) or _SETTLED.fullmatch(topic.status.casefold()) is not None


def _last_word(topic: Topic) -> str:
    """Our latest comment on the topic's state. Tools change authors and order, but keep text and dates."""
    ours = [
        (comment.date[:19], place, comment.text)
        for place, comment in enumerate(topic.comments)
        if comment.text.startswith((CLOSED, REOPENED, LEFT_OPEN))
    ]
    return max(ours)[2] if ours else ""


def _commented(topic: Topic, text: str, now: str) -> Topic:
    comment = Comment(derived_guid(topic.guid, str(len(topic.comments)), now, text), now, AUTHOR, text)
    return replace(topic, comments=(*topic.comments, comment), modified=now, modified_by=AUTHOR)
