"""What a BCF file holds, whatever its version. GUIDs are in lower case, and times have a zone."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.model.messages import Message
from engine.model.shapes import Vector

AUTHOR = "timbercheck"
VERSIONS = ("2.1", "3.0")
PRIORITIES = ("High", "Normal", "Low")


class Component(NamedTuple):
    guid: str
    tag: str = ""
    """The authoring tool's id."""
    system: str = ""


class Camera(NamedTuple):
    """In metres. A perspective camera has a field of view, an orthogonal one a scale."""

    position: Vector
    direction: Vector
    up: Vector
    field_of_view: float | None
    scale: float | None = None
    aspect: float = 4 / 3


class Bitmap(NamedTuple):
    format: str
    reference: str
    location: Vector
    normal: Vector
    up: Vector
    height: float


class View(NamedTuple):
    """The contents of a .bcfv file."""

    camera: Camera | None = None
    selection: tuple[Component, ...] = ()
    visible_by_default: bool = True
    exceptions: tuple[Component, ...] = ()
    colours: tuple[tuple[str, tuple[Component, ...]], ...] = ()
    hints: tuple[tuple[str, bool], ...] = ()
    lines: tuple[tuple[Vector, Vector], ...] = ()
    clipping_planes: tuple[tuple[Vector, Vector], ...] = ()
    bitmaps: tuple[Bitmap, ...] = ()


class Viewpoint(NamedTuple):
    guid: str
    view: View | None
    snapshot: bytes | None
    view_file: str = "viewpoint.bcfv"
    snapshot_file: str = "snapshot.png"
    order: str = ""


class Comment(NamedTuple):
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified: str = ""
    modified_by: str = ""


class Attachment(NamedTuple):
    """Refers to one of a URL, a path from the archive's root, and a document of BCF 3.0."""

    guid: str
    description: str = ""
    url: str = ""
    path: str = ""
    document: str = ""


class Document(NamedTuple):
    filename: str
    description: str
    data: bytes


class ModelFile(NamedTuple):
    """A model that a topic is about."""

    name: str
    project: str = ""
    spatial_element: str = ""
    date: str = ""
    reference: str = ""
    external: bool = True


class Snippet(NamedTuple):
    type: str
    reference: str
    schema: str
    external: bool


@dataclass(frozen=True, slots=True)
class Topic:
    guid: str
    title: str
    created: str
    author: str
    type: str = ""
    status: str = ""
    priority: str = ""
    description: str = ""
    labels: tuple[str, ...] = ()
    models: tuple[ModelFile, ...] = ()
    viewpoints: tuple[Viewpoint, ...] = ()
    comments: tuple[Comment, ...] = ()
    modified: str = ""
    modified_by: str = ""
    due: str = ""
    assigned_to: str = ""
    stage: str = ""
    index: str = ""
    server_id: str = ""
    links: tuple[str, ...] = ()
    related: tuple[str, ...] = ()
    attachments: tuple[Attachment, ...] = ()
    snippet: Snippet | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)
    """Everything else in the topic's folder."""


class Project(NamedTuple):
    id: str
    name: str


@dataclass(frozen=True, slots=True)
class Previous:
    """A BCF file as it came back from a review."""

    topics: tuple[Topic, ...] = ()
    project: Project | None = None
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The project's lists of statuses, users and so on, by their names in BCF 3.0."""
    documents: Mapping[str, Document] = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)
    """Everything else outside the topics' folders."""
    warnings: tuple[Message, ...] = ()
