"""Reads a BCF file that has been through other tools, and loses nothing of it."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from engine.errors import InputError
from engine.model.messages import Message, say
from ifc_io.bcf.archive import unpack
from ifc_io.bcf.guids import derived_guid
from ifc_io.bcf.loose import Node, as_guid, parse
from ifc_io.bcf.package import CHOICES
from ifc_io.bcf.read_topic import Folder, read_topic
from ifc_io.bcf.records import Attachment, Document, Previous, Project, Topic

__all__ = ["Previous", "read_files", "read_previous"]


def read_previous(path: Path) -> Previous:
    """Raises InputError for a file that could not be merged without losing a topic."""
    try:
        return read_files(unpack(path))
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def read_files(files: Mapping[str, bytes]) -> Previous:
    warnings: list[Message] = []
    root, folders = _folders(files, warnings)
    version = root.find("bcf.version")
    if not (version or folders):
        raise InputError("it is not a BCF file: it holds neither bcf.version nor a topic")
    root.claim(version)
    topics: dict[str, Topic] = {}
    for folder in folders:
        topic = _topic(folder, topics)
        topics[topic.guid] = topic
    described = root.xml("project.bcfp")
    choices = _choices(root.xml("extensions.xml"), root.xml(described.text("ExtensionSchema") or "extensions.xsd"))
    root.claim(root.find("extensions.xsd"))
    documents = _documents(root)

    places = {name.casefold(): name for name in root.rest}
    for folder, topic in zip(folders, topics.values(), strict=True):
        places |= {f"{folder.name}/{name}".casefold(): f"{topic.guid}/{name}" for name in topic.files}
        for point in topic.viewpoints:
            places[f"{folder.name}/{point.snapshot_file}".casefold()] = f"{topic.guid}/{point.snapshot_file}"
    located = tuple(
        replace(topic, attachments=tuple(_located(entry, folder.name, places) for entry in topic.attachments))
        for folder, topic in zip(folders, topics.values(), strict=True)
    )
    return Previous(located, _project(described.one("Project")), choices, documents, root.rest, _summed_up(warnings))


def _summed_up(reasons: list[Message]) -> tuple[Message, ...]:
    if not reasons:
        return ()
    if len(reasons) == 1:
        text = "kept 1 file of the previous BCF file as *.original, since not all could be carried over: {reason}"
        return (say("bcf.file_set_aside", text, reason=reasons[0]),)
    text = "kept {count} files of the previous BCF file as *.original, since not all could be carried over: {reason}"
    return (say("bcf.files_set_aside", text, count=len(reasons), reason=reasons[0]),)


def _folders(files: Mapping[str, bytes], warnings: list[Message]) -> tuple[Folder, list[Folder]]:
    """What lies outside any topic, and each folder that holds a markup file."""
    markups = (posixpath.split(path) for path in files if path.casefold().rpartition("/")[2] == "markup.bcf")
    contents: dict[str, dict[str, bytes]] = {folder: {} for folder, _ in markups}
    outside: dict[str, bytes] = {}
    if "" in contents:
        raise InputError("markup.bcf lies outside a topic's folder")
    for path, data in files.items():
        folder = posixpath.dirname(path)
        while folder and folder not in contents:
            folder = posixpath.dirname(folder)
        contents.get(folder, outside)[path[len(folder) + 1 :] if folder else path] = data
    return Folder("", outside, warnings), [Folder(name, inside, warnings) for name, inside in contents.items()]


def _topic(folder: Folder, taken: Mapping[str, Topic]) -> Topic:
    name = folder.find("markup.bcf")
    path = f"{folder.name}/{name}"
    markup = parse(path, folder.claim(name))
    if not markup.one("Topic"):
        raise InputError(f"{path} holds no topic")
    guid = markup.one("Topic").guid() or as_guid(posixpath.basename(folder.name))
    while guid in taken:
        guid = derived_guid(guid, folder.name)
    topic = read_topic(folder, markup, guid)
    folder.keep_if_unread(name, markup)
    return topic


def _located(attachment: Attachment, folder: str, places: Mapping[str, str]) -> Attachment:
    """Tools count a path from the topic's folder or from the root."""
    given = attachment.url.replace("\\", "/")
    for path in (posixpath.join(folder, given), given.lstrip("/")) if given else ():
        if place := places.get(posixpath.normpath(path).casefold()):
            return attachment._replace(url="", path=place)
    return attachment


def _project(node: Node) -> Project | None:
    name = node.text("Name")
    return Project(node.text("ProjectId") or derived_guid(name), name) if node else None


def _choices(new: Node, old: Node) -> dict[str, tuple[str, ...]]:
    types = {node.text("name"): node.all("restriction/enumeration") for node in old.all("redefine/simpleType")}
    choices = {
        name: new.texts(f"{name}/{entry}") or tuple(node.text("value") for node in types.get(type_name, ()))
        for name, (entry, type_name) in CHOICES.items()
    }
    return {name: values for name, values in choices.items() if values}


def _documents(root: Folder) -> dict[str, Document]:
    listed = {node.guid(): node for node in root.xml("documents.xml").all("Documents/Document", "Document")}
    documents = {}
    for path in list(root.rest):
        folder, name = posixpath.split(path)
        guid = as_guid(posixpath.splitext(name)[0])
        if folder.casefold() == "documents" and guid not in documents and (guid in listed or guid == name.lower()):
            node = listed.get(guid, Node())
            documents[guid] = Document(node.text("Filename") or name, node.text("Description"), root.claim(path))
    return documents
