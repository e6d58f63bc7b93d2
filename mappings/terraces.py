"""The slabs that the model shows to be meant for people."""

from __future__ import annotations

from functools import lru_cache

from ifc_io.elements import Element
from mappings.recognition.words import lexicon, plain


def is_walked_on(element: Element) -> bool:
    """By a railing on it, or by a word such as "terrace" among its names, its storey's or its layers'."""
    if element.role != "slab":
        return False
    names = element.name, element.type_name, element.object_type, element.description, element.storey
    return element.has_railing or any(map(_names_a_terrace, (*names, *(layer.material for layer in element.layers))))


@lru_cache(maxsize=4096)
def _names_a_terrace(text: str) -> bool:
    return bool(lexicon().properties["terrace"].find(plain(text)))
