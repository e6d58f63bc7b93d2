"""The weight of a member that is not checked: as stated, else as guessed in figures that a rule can repeat."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from engine.geometry import significant
from engine.model import Bar, Member, Message, keys, say
from ifc_io.elements import Element

KN_M3 = 1e-6
"""In N/mm³."""
UNKNOWN_ROOF = 0.5e-3
"""N/mm² of a roof of no known material: its boards and rafters. The roofs' permanent load comes on top."""


def weighed(member: Member, volume: float = 0.0) -> Member:
    """`volume` is that of a stair or a heavy thing."""
    stated, shape, bulk = member.stated(keys.weight_kn_m3), member.shape, member.bulk
    if member.checked or (stated is None and not member.weight_assumed):
        return member
    if bulk:
        size, weight = volume, bulk.weight
    elif isinstance(shape, Bar):
        size, weight = shape.width * shape.depth * shape.fill, member.own_weight
    else:
        size, weight = sum(leaf.thickness for leaf in member.leaves) or shape.thickness, member.own_weight
    unit = stated if stated is not None else significant(weight / size / KN_M3) if size else 0.0
    member, weight = replace(member, weight_assumed=stated is None, weight_kn_m3=unit), unit * KN_M3 * size
    return replace(member, bulk=bulk._replace(weight=weight)) if bulk else replace(member, own_weight=weight)


def weight_warnings(members: Collection[Member], unread: Sequence[tuple[Element, Message]]) -> Iterator[Message]:
    """On the weights that are guessed, and those that are left out."""
    plates = (member for member in members if not member.bulk)
    if unknown := [m for m in plates if m.substance == "unknown" and m.role in ("slab", "wall")]:
        text = (
            "Slabs and walls of no known material: {count}, such as {name}. "
            "Floors and walls are weighed as concrete, and roofs as light ones."
        )
        yield say("model.unknown_material", text, count=len(unknown), name=unknown[0].name or unknown[0].guid)
    if unknown := [m for m in members if m.substance == "unknown" and m.bulk and m.bulk.weight]:
        text = "Stairs and chimneys of no known material: {count}, such as {name}. They are weighed as concrete."
        yield say("model.unknown_stairs", text, count=len(unknown), name=unknown[0].name or unknown[0].guid)
    if unread:
        text = (
            "Stairs and heavy things whose geometry cannot be read load nothing here: {count}, such as {name}, which "
            "{fault}. Mend them, or state point_loads on what carries them and ignore them by a rule."
        )
        element, fault = unread[0]
        yield say("model.unread_loads", text, count=len(unread), name=element.name or element.guid, fault=fault)
