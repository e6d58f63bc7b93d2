"""Reads XML as loosely as tools write it: in any order, letter case, namespace and encoding."""

from __future__ import annotations

import codecs
import math
import re
import uuid
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from lxml import etree

from engine.errors import InputError
from ifc_io.bcf.guids import derived_guid
from ifc_io.bcf.xmltext import clean

MOST_XML_BYTES = 32 << 20
_DECLARATION = re.compile(r"^\s*<\?xml[^>]*>")
_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["']([-\w]+)""")
_AMPERSAND = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:(?:amp|lt|gt|quot|apos);|#(\d{1,8}|x[0-9a-fA-F]{1,6});)?", re.S
)
_STRICT_TIME = re.compile(r"\d{4}-\d\d-\d\dT([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,9})?(Z|[+-](0\d|1[0-3]):[0-5]\d)", re.A)
_LOCAL_TIMES = ("%d.%m.%Y %H:%M:%S", "%d.%m.%Y %H:%M", "%d.%m.%Y", "%Y/%m/%d %H:%M:%S", "%m/%d/%Y %I:%M:%S %p")


class Node:
    """An element that remembers whether it was read. One that is missing reads as empty."""

    __slots__ = ("_attributes", "_children", "_text", "name", "read")

    def __init__(self, element: etree._Element | None = None) -> None:
        self.read = False
        self.name = ""
        self._text = ""
        self._attributes: dict[str, str] = {}
        self._children: dict[str, list[Node]] = {}
        if element is not None:
            self.name = _plain(element.tag)
            self._text = (element.text or "").strip()
            self._attributes = {_plain(str(key)): str(value).strip() for key, value in element.items()}
            for child in map(Node, element):
                self._children.setdefault(child.name, []).append(child)

    def __bool__(self) -> bool:
        return bool(self.name)

    def all(self, *paths: str) -> list[Node]:
        """The elements at each of these paths, such as "Labels/Label"."""
        found = []
        for path in paths:
            nodes = [self]
            for step in path.lower().split("/"):
                nodes = [child for node in nodes for child in node._children.get(step, ())]
            found += nodes
        return found

    def one(self, *paths: str) -> Node:
        return next(iter(self.all(*paths)), _MISSING)

    def own_text(self) -> str:
        self.read = True
        return self._text

    def text(self, name: str) -> str:
        """The attribute of this name, else the text of the first such element."""
        key = name.lower()
        return self._attributes.get(key) or (self._children[key][0].own_text() if key in self._children else "")

    def texts(self, *paths: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, (node.own_text() for node in self.all(*paths)))))

    def flag(self, name: str, default: bool) -> bool:
        return {"true": True, "1": True, "false": False, "0": False}.get(self.text(name).lower(), default)

    def number(self, name: str) -> float | None:
        try:
            value = float(self.text(name).replace(",", "."))
        except ValueError:
            return None
        return value if math.isfinite(value) else None

    def integer(self, name: str) -> str:
        text = self.text(name)
        return text if re.fullmatch(r"-?[0-9]{1,9}", text) else ""

    def guid(self, name: str = "Guid") -> str:
        return as_guid(self.text(name))

    def time(self, name: str) -> str:
        """With a zone, which is UTC where none is given. One that cannot be understood stays unread."""
        moment = _as_time(self.text(name))
        if not moment:
            for node in self.all(name):
                node.read = False
        return moment

    def unread(self) -> Iterator[str]:
        """The names of the elements whose text nobody took."""
        if self._text and not self.read:
            yield self.name
        for children in self._children.values():
            for child in children:
                yield from child.unread()


_MISSING = Node()


def parse(name: str, data: bytes) -> Node:
    if len(data) > MOST_XML_BYTES:
        raise InputError(f"{name} is larger than the limit of {MOST_XML_BYTES >> 20} MB")
    text = _AMPERSAND.sub(_mended, _DECLARATION.sub("", clean(_decoded(data))))
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"{name} is not readable XML ({error.msg})") from error
    if root.getroottree().docinfo.internalDTD is not None:
        raise InputError(f"{name} has a document type declaration, which BCF does not allow")
    return Node(root)


def as_guid(text: str) -> str:
    """In lower case. Another kind of id becomes a GUID that is the same wherever that id is used."""
    try:
        return str(uuid.UUID(text))
    except ValueError:
        return derived_guid(text.casefold()) if text else ""


def _plain(tag: str) -> str:
    return tag.rpartition("}")[2].lower()


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    declared = _ENCODING.match(data)
    stated = declared[1].decode().lower() if declared else ""
    for encoding in ("utf-8-sig", *([] if stated.startswith("utf") else [stated])):
        try:
            return data.decode(encoding)
        except (UnicodeError, LookupError):
            continue
    return data.decode("cp1252", "replace")


def _mended(found: re.Match[str]) -> str:
    """A bare ampersand, and so any entity, becomes text, and a reference to a forbidden character is dropped."""
    if found[0] == "&":
        return "&amp;"
    if not found[1]:
        return found[0]
    code = int(found[1][1:], 16) if found[1].startswith("x") else int(found[1])
    return found[0] if code <= 0x10FFFF and clean(chr(code)) else ""


def _as_time(text: str) -> str:
    for form in ("", *_LOCAL_TIMES) if text else ():
        try:
            moment = datetime.strptime(text, form) if form else datetime.fromisoformat(text)
        except ValueError:
            continue
        if _STRICT_TIME.fullmatch(text):
            return text
        offset = moment.utcoffset()
        if offset is None or abs(offset) > timedelta(hours=14) or offset % timedelta(minutes=1):
            moment = moment.replace(tzinfo=UTC)
        return moment.isoformat()
    return ""
