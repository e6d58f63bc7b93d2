"""Taking the results of an earlier check out of a file's text, however another tool has rewritten it since."""

from __future__ import annotations

import re

from ifc_io import attributes
from ifc_io.elements import RESULT_SET
from ifc_io.entities import Entity, IfcFile, entities_at, text_at
from ifc_io.properties import set_name
from ifc_io.step_text import STRING_OR_COMMENT

_SIDES = (attributes.DESCRIBED, attributes.DESCRIBING)
_RECORD = re.compile(STRING_OR_COMMENT + rb"|#(\d+)\s*=(?:[^;'/]++|'[^']*+'|/\*.*?\*/|/)*+;(?:[ \t]*\r?\n)?", re.DOTALL)
_LIST = re.compile(STRING_OR_COMMENT + rb"|\((\s*#\d+\s*(?:,\s*#\d+\s*)*)\)|#(\d+)", re.DOTALL)


def earlier_results(file: IfcFile) -> tuple[set[int], set[int]]:
    """The STEP ids of the entities to remove, and of those that stay but list one of them."""
    every_set = file.by_type("IfcPropertySet")
    sets = [found for found in every_set if set_name(text_at(found, attributes.NAME)) == RESULT_SET]
    gone = {found.id(): found for found in sets}
    listing = set()
    for user in [user for found in sets for user in file.get_inverse(found)]:
        if user.is_a("IfcRelationship") and any(_is_emptied(user, side, gone) for side in _SIDES):
            gone[user.id()] = user
        else:
            listing.add(user.id())
    _add_orphans(file, gone)
    return set(gone), listing


def without(data: bytes, gone: set[int], listing: set[int]) -> bytes:
    def shortened(found: re.Match[bytes]) -> bytes:
        if found[1] is None:
            return b"$" if found[2] and int(found[2]) in gone else found[0]
        members = found[1].split(b",")
        kept = [member for member in members if int(member.strip()[1:]) not in gone]
        return b"(" + b",".join(kept) + b")" if kept else b"$"

    def edited(record: re.Match[bytes]) -> bytes:
        key = int(record[1] or 0)
        if key in gone:
            return b""
        return _LIST.sub(shortened, record[0]) if key in listing else record[0]

    return _RECORD.sub(edited, data) if gone else data


def _referred_to(entity: Entity, position: int) -> list[Entity]:
    found = entities_at(entity, position)
    return [inner for value in found for inner in ([value] if value.id() else entities_at(value, attributes.WRAPPED))]


def _is_emptied(relation: Entity, position: int, gone: dict[int, Entity]) -> bool:
    members = _referred_to(relation, position)
    return bool(members) and all(member.id() in gone for member in members)


def _add_orphans(file: IfcFile, gone: dict[int, Entity]) -> None:
    """Properties, owner histories and the like that nothing else uses. Objects stay, whoever refers to them."""
    latest = list(gone.values())
    while latest:
        used = {
            inner.id(): inner
            for entity in latest
            for position in range(len(entity))
            for inner in entities_at(entity, position)
        }
        latest = [
            entity
            for key, entity in used.items()
            if key and key not in gone and not entity.is_a("IfcRoot")
            if all(user.id() in gone for user in file.get_inverse(entity))
        ]
        gone.update({entity.id(): entity for entity in latest})
