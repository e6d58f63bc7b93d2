"""Reads a topic's folder of version 2.0, 2.1 or 3.0."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping
from hashlib import sha256

from engine.errors import InputError
from engine.model.messages import Message, listed, say, verbatim
from ifc_io.bcf.guids import derived_guid
from ifc_io.bcf.loose import Node, parse
from ifc_io.bcf.read_view import read_view
from ifc_io.bcf.records import Attachment, Comment, ModelFile, Snippet, Topic, View, Viewpoint

_NO_DATE = "1970-01-01T00:00:00Z"


class Folder:
    """A folder's files, found whatever their letter case. `rest` are those that nothing has claimed."""

    def __init__(self, name: str, files: Mapping[str, bytes], warnings: list[Message]) -> None:
        self.name = name
        self.rest = dict(files)
        self._files = files
        self._names = {file.casefold(): file for file in files}
        self._warnings = warnings

    def find(self, name: str) -> str:
        name = name.replace("\\", "/")
        if name in self._files:
            return name
        return self._names.get(name.casefold()) or self._names.get(posixpath.basename(name).casefold(), "")

    def claim(self, name: str) -> bytes:
        self.rest.pop(name, None)
        return self._files.get(name, b"")

    def xml(self, name: str) -> Node:
        """Claims and parses a file. One that is not readable is set aside, with a warning."""
        name = self.find(name)
        try:
            return parse(posixpath.join(self.name, name), self.claim(name)) if name else Node()
        except InputError as error:
            self._set_aside(name, verbatim(str(error)))
            return Node()

    def keep_if_unread(self, name: str, root: Node) -> None:
        """Sets a file aside if it holds text that nothing has taken."""
        if unknown := sorted(set(root.unread())):
            text = "{folder}/{file} holds what BCF has no place for ({elements})"
            why = say("bcf.unknown_elements", text, folder=self.name, file=name, elements=listed(unknown[:5]))
            self._set_aside(name, why)

    def _set_aside(self, name: str, why: Message) -> None:
        """Keeps a file as it came, under a name that no viewer will try to read."""
        data = self._files[name]
        self.rest[f"{name}.{sha256(data).hexdigest()[:8]}.original"] = data
        self._warnings.append(why)


def read_topic(folder: Folder, markup: Node, guid: str) -> Topic:
    topic = markup.one("Topic")
    comments = markup.all("Comment", "Comments/Comment", "Topic/Comments/Comment", "Topic/Comment")
    created = topic.time("CreationDate") or min(filter(None, (c.time("Date") for c in comments)), default=_NO_DATE)
    viewpoints = _viewpoints(folder, markup, guid)
    shown = {viewpoint.guid for viewpoint in viewpoints}
    attachments = topic.all("DocumentReference", "DocumentReferences/DocumentReference", "DocumentReferences")
    related = topic.all("RelatedTopic", "RelatedTopics/RelatedTopic", "RelatedTopics")
    # Before 2.1, a topic's status could be its last comment's.
    statuses = [topic.text("TopicStatus"), *(comment.text("VerbalStatus") for comment in reversed(comments))]
    return Topic(
        guid=guid,
        title=topic.text("Title"),
        created=created,
        author=topic.text("CreationAuthor"),
        type=topic.text("TopicType"),
        status=next(filter(None, statuses), ""),
        priority=topic.text("Priority"),
        description=topic.text("Description"),
        labels=topic.texts("Labels", "Labels/Label", "Label"),
        models=tuple(map(_model, markup.all("Header/File", "Header/Files/File"))),
        viewpoints=viewpoints,
        comments=tuple(_comment(node, f"{guid} {at}", created, shown) for at, node in enumerate(comments)),
        modified=topic.time("ModifiedDate"),
        modified_by=topic.text("ModifiedAuthor"),
        due=topic.time("DueDate"),
        assigned_to=topic.text("AssignedTo"),
        stage=topic.text("Stage"),
        index=topic.integer("Index"),
        server_id=topic.text("ServerAssignedId"),
        links=topic.texts("ReferenceLink", "ReferenceLinks/ReferenceLink"),
        related=tuple(dict.fromkeys(filter(None, (node.guid() for node in related)))),
        attachments=tuple(filter(None, (_attachment(node, f"{guid} {at}") for at, node in enumerate(attachments)))),
        snippet=_snippet(topic.one("BimSnippet")),
        files=folder.rest,
    )


def _model(node: Node) -> ModelFile:
    return ModelFile(
        node.text("Filename"),
        node.text("IfcProject"),
        node.text("IfcSpatialStructureElement"),
        node.time("Date"),
        node.text("Reference"),
        node.flag("IsExternal", True),
    )


def _comment(node: Node, place: str, created: str, viewpoints: set[str]) -> Comment:
    viewpoint = node.one("Viewpoint").guid()
    return Comment(
        node.guid() or derived_guid("comment", place),
        node.time("Date") or created,
        node.text("Author"),
        node.text("Comment") or node.own_text(),
        viewpoint if viewpoint in viewpoints else "",
        node.time("ModifiedDate"),
        node.text("ModifiedAuthor"),
    )


def _attachment(node: Node, place: str) -> Attachment | None:
    """`url` is as the file gives it: whether that is a path in the archive shows once all folders are read."""
    url = node.text("Url") or node.text("ReferencedDocument")
    description, document = node.text("Description"), node.guid("DocumentGuid")
    if not (url or description or document):
        return None
    return Attachment(node.guid() or derived_guid("attachment", place), description, url, "", document)


def _snippet(node: Node) -> Snippet | None:
    kind, reference, schema = map(node.text, ("SnippetType", "Reference", "ReferenceSchema"))
    return Snippet(kind, reference, schema, node.flag("IsExternal", False)) if kind or reference or schema else None


def _viewpoints(folder: Folder, markup: Node, topic: str) -> tuple[Viewpoint, ...]:
    entries = markup.all("Viewpoints", "Topic/Viewpoints")
    entries = [inner for entry in entries for inner in (entry.all("ViewPoint") if not entry.guid() else []) or [entry]]
    listed = [
        (node.guid(), node.text("Viewpoint") or node.own_text(), node.text("Snapshot"), node.integer("Index"))
        for node in entries
    ]
    listed = [entry for entry in listed if any(entry)] or [("", "viewpoint.bcfv", "snapshot.png", "")]
    viewpoints: dict[str, Viewpoint] = {}
    for guid, view_name, snapshot_name, order in listed:
        view_file, snapshot_file = folder.find(view_name), folder.find(snapshot_name)
        root, snapshot = folder.xml(view_file), folder.claim(snapshot_file)
        if not (root or snapshot or guid):
            continue
        guid = guid or root.guid()
        if not guid or guid in viewpoints:
            guid = derived_guid("viewpoint", topic, str(len(viewpoints)))
        viewpoints[guid] = Viewpoint(
            guid,
            _view(folder, view_file, root),
            snapshot or None,
            view_file if view_file.endswith(".bcfv") else "viewpoint.bcfv",
            snapshot_file if snapshot else "snapshot.png",
            order,
        )
    return tuple(viewpoints.values())


def _view(folder: Folder, name: str, root: Node) -> View | None:
    if not root:
        return None
    view = read_view(root)
    folder.keep_if_unread(name, root)
    return view
