"""GUIDs that follow from what a topic is about, and that can be told from other people's.

Other tools rewrite authors, labels and text, but seldom a GUID. So ours carry their own proof: eight bytes
for the subject, four for the model, one for the scope and kind, and three that sign the rest.
"""

from __future__ import annotations

from enum import IntEnum
from hashlib import sha256
from typing import NamedTuple

from engine.checks.kinds import KINDS

_KINDS = ("", *KINDS)
"""The place of a kind is its number in a GUID, which has room for 15 kinds."""


class Scope(IntEnum):
    """What one of our GUIDs stands for."""

    ITEM = 1
    GROUP = 2
    CAUSE = 3
    VIEW = 4


class Subject(NamedTuple):
    """What one of our topics is about, in any model."""

    scope: Scope
    kind: str
    digest: bytes

    @classmethod
    def of(cls, scope: Scope, kind: str, *key: str) -> Subject:
        return cls(scope, kind, _with_version(digest(*key)[:8]))

    def guid(self, model: str = "") -> str:
        place = _with_variant(digest(self.digest.hex(), model)[:4])
        body = self.digest + place + bytes([self.scope << 4 | _KINDS.index(self.kind)])
        return _spelled(body + _signature(body))


def subject_of(guid: str) -> Subject | None:
    """None for a GUID that is not ours."""
    raw = bytes.fromhex(guid.replace("-", ""))
    scope, kind = divmod(raw[12], 16)
    if raw[13:] != _signature(raw[:13]) or not 1 <= scope <= len(Scope) or kind >= len(_KINDS):
        return None
    return Subject(Scope(scope), _KINDS[kind], raw[:8])


def derived_guid(*key: str) -> str:
    """An ordinary GUID that is the same in every run."""
    raw = digest(*key)
    return _spelled(_with_version(raw[:8]) + _with_variant(raw[8:16]))


def digest(*key: str) -> bytes:
    return sha256("\0".join(key).encode("utf-8", "replace")).digest()


def _signature(body: bytes) -> bytes:
    return sha256(b"timbercheck" + body).digest()[:3]


def _with_version(head: bytes) -> bytes:
    return head[:6] + bytes([head[6] & 0x0F | 0x50]) + head[7:]


def _with_variant(tail: bytes) -> bytes:
    return bytes([tail[0] & 0x3F | 0x80]) + tail[1:]


def _spelled(raw: bytes) -> str:
    text = raw.hex()
    return f"{text[:8]}-{text[8:12]}-{text[12:16]}-{text[16:20]}-{text[20:]}"
