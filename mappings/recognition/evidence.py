"""All that an element says about itself, gathered so that equal elements are recognised once."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from engine.model.shapes import Plate
from ifc_io.elements import INPUT_SET, Element, Layer, PropertyValue, turned
from mappings.datafiles import folded
from mappings.recognition.names import NameReader
from mappings.recognition.words import lexicon, plain

_FLAGS = "loadbearing", "isexternal", "compartmentation"
_SERIAL = re.compile(r":\d{4,}$")
_FIRE_RATING = re.compile(r"(?:\b(?:r|re|rei|rei m|f|frl) |^)(\d{2,3})\b")
_HOURS = re.compile(
    r"(?:^|/|\bR(?:EI?)?) *(\d(?:[.,]\d+)?)[ -]?(?:h|hrs?|hours?|std|stunden?|heures?)\b(?: *(\d\d))?", re.IGNORECASE
)
_GERMAN_RATINGS = {"hochfeuerhemmend": 60.0, "feuerhemmend": 30.0, "feuerbeständig": 90.0}
_MAY_BE_RATED = re.compile(r"^(?!E[IW ]*\d|[A-F][12]?-s\d|[AB][12]$).*(?:[1-9]|hour|stunde|heure)", re.IGNORECASE)
"""A number or a time, but not in a class of insulation or of reaction to fire."""
_THINNEST_PLY = 17.0
_THICKEST_DENSE_FINISH = 100.0
_LIGHT = 5.0
"""kN/m³. Insulation is lighter, and boards, screeds and membranes are heavier."""


class Evidence(NamedTuple):
    layers: tuple[Layer, ...]
    type_names: tuple[str, ...]
    names: tuple[str, ...]
    """Its own name, its parts' and the properties that describe its material."""
    description: str
    maker: str
    connectors: tuple[str, ...]
    """What the properties that name a connector hold."""
    thickness: float | None
    along_normal: bool | None = None
    """Whether the layers run along a plate's normal, if the model says."""


class Marks(NamedTuple):
    """What the common property sets say."""

    load_bearing: bool | None
    external: bool | None
    fire_minutes: float | None
    unread_rating: str
    """A fire rating that may ask for load-bearing capacity, and gives no minutes."""
    compartment: bool | None = None
    """Whether it parts two fire compartments."""


def gather(element: Element, reader: NameReader) -> tuple[Evidence, Marks]:
    found: dict[str, PropertyValue] = {}
    connectors: dict[str, str] = {}
    names = [_SERIAL.sub("", element.name), *(part.name for part in element.parts)]
    for sets in (element.type_properties, element.properties):
        for set_name, properties in sets.items():
            if set_name == INPUT_SET:
                continue
            for name, value in properties.items():
                topic = _topic(name)
                if topic in ("material", "connector"):
                    if not isinstance(value, str):
                        continue
                    names.append(value)
                    if topic == "connector" and _names_the_connector(name):
                        connectors[name] = _unless_blank(value)
                elif topic and value != "":
                    found[topic] = value
    evidence = Evidence(
        _likelier(element.layers, reader) if element.is_order_open else element.layers,
        tuple(filter(None, (element.type_name, element.object_type))),
        tuple(dict.fromkeys(map(reader.without_serials, filter(None, names)))),
        element.description,
        _unless_blank(str(found.get("maker", ""))),
        tuple(sorted(filter(None, connectors.values()))),
        round(element.shape.thickness, 1) if isinstance(element.shape, Plate) else None,
        element.layers_along_normal,
    )
    rating = str(found.get("fire", ""))
    unread = "" if _minutes(rating) or not _MAY_BE_RATED.search(rating) else rating
    load_bearing, external, compartment = (_flag(found.get(name)) for name in _FLAGS)
    return evidence, Marks(load_bearing, external, _minutes(rating), unread, compartment)


def _likelier(layers: tuple[Layer, ...], reader: NameReader) -> tuple[Layer, ...]:
    """Of the two ways to pair materials with thicknesses, the first, unless the other has fewer that nobody builds."""

    def is_odd(layer: Layer) -> bool:
        reading, thickness = reader.read(layer.material), layer.thickness or 0.0
        if reading.says_clt:
            return thickness < _THINNEST_PLY
        material = reading.material
        is_dense_finish = material is not None and material.substance == "finish" and material.weight_kn_m3 > _LIGHT
        return is_dense_finish and thickness > _THICKEST_DENSE_FINISH

    return min(layers, turned(layers), key=lambda pairing: sum(map(is_odd, pairing)))


def _unless_blank(text: str) -> str:
    """Empty for what people write in place of nothing, as "Generic" or "n/a"."""
    return text if text and plain(text) and not lexicon().properties["no_maker"].find(plain(text)) else ""


@cache
def _names_the_connector(property_name: str) -> bool:
    """As "Connector Start" does, and "Connector Finish" does not."""
    words = lexicon().properties
    rest = words["which_connector"].remove(words["connector"].remove(plain(property_name)))
    return not any(map(str.isalpha, rest))


@cache
def _topic(property_name: str) -> str:
    if folded(property_name) in _FLAGS:
        return folded(property_name)
    words = lexicon().properties
    topics = ("maker", "fire", "material", "connector")
    return next((topic for topic in topics if words[topic].find(plain(property_name))), "")


def _flag(value: PropertyValue | None) -> bool | None:
    return value if value is None or isinstance(value, bool) else {"true": True, "false": False}.get(str(value).lower())


@cache
def _minutes(rating: str) -> float | None:
    """The most minutes of load-bearing capacity that a rating asks for: REI 60 and F90, but not EI 30."""
    text = plain(rating)
    found = [float(minutes) for minutes in _FIRE_RATING.findall(text)]
    found += [60 * float(hours.replace(",", ".")) + float(more or 0) for hours, more in _HOURS.findall(rating)]
    found += [minutes for word, minutes in _GERMAN_RATINGS.items() if plain(word) in text.replace(" ", "")]
    return max((minutes for minutes in found if 15 <= minutes <= 360), default=None)
