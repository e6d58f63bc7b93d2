"""Finding known words in a model's text, in any of its markets' languages."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from engine.model.members import Substance
from mappings.datafiles import read_toml

_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{3})(?=[A-Z][a-z]{2})")
_TOKEN = re.compile(r"[0-9]+|[^\W\d_]+")
_GLOBAL_ID = re.compile(r"(?<![\w$])[0-3][\w$]{21}(?![\w$])")
_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ł": "l", "đ": "d"})


@lru_cache(maxsize=2**16)
def plain(text: str) -> str:
    """Lower-case words and numbers between single spaces; ä and ae alike become a."""
    text = _GLOBAL_ID.sub(lambda found: "" if found[0].count("_") < 2 else found[0], text[:1000])
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words = " ".join(_TOKEN.findall(_HUMP.sub(" ", text))).casefold().translate(_LETTERS)
    return re.sub(r"(?<=[aou])e", "", words)


def _pattern(word: str) -> str:
    return r"\w* ?".join(map(plain, word.strip("*").split("* "))) + (r"\w*" if word.endswith("*") else "")


class Words:
    """Words and phrases to look for in `plain` text."""

    def __init__(self, words: Iterable[str]) -> None:
        self.words = known = sorted((word for word in words if plain(word)), key=lambda word: (-len(word), word))
        whole, inner = ("|".join(_pattern(w) for w in known if w.startswith("*") == star) for star in (False, True))
        self.pattern = rf"(?:\b(?:{whole or '(?!)'}){'|' if inner else ''}{inner})\b"

    @cached_property
    def _regex(self) -> re.Pattern[str]:
        return re.compile(self.pattern)

    def find(self, text: str) -> str:
        """The first words found, or an empty string."""
        found = self._regex.search(text)
        return found[0] if found else ""

    def remove(self, text: str) -> str:
        return self._regex.sub("", text)


class Material(NamedTuple):
    name: str
    substance: Substance
    weight_kn_m3: float


class Lexicon:
    """The contents of words.toml."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        def table(name: str) -> dict[str, Words]:
            return {key: Words(words) for key, words in data[name].items()}

        self.clt = Words(data["clt"])
        self.mass_timber = Words(data["mass_timber"])
        self.ordinary = Words(data["ordinary"])
        self.adjectives = Words(data["adjectives"])
        self.places = Words(data["places"])
        self.brick_if_thick = Words(data["brick_if_thick"])
        self.brands = table("brands")
        self.makers = table("makers")
        self.connector_makers = table("connector_makers")
        self.plies = table("plies")
        self.properties = table("properties")
        self.materials = {
            Material(entry["name"], entry["substance"], entry["weight_kn_m3"]): Words(entry["words"])
            for entry in data["material"]
        }


@cache
def lexicon() -> Lexicon:
    return Lexicon(read_toml(Path(__file__).with_name("words.toml")))
