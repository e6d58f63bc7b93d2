"""What a joist or header is made of, judged by the connector's list of materials."""

import re
from functools import lru_cache
from typing import NamedTuple

from engine.checks.joists import UNGRADED
from engine.model import SILENT, STRENGTH_CLASSES, Inputs, Message, assumed, keys, say
from engine.products.connector import ConnectorProduct, Material, Part

_KNOWN = re.compile(
    r"[cd]\d\d|gl\d\d[ch]?|c\d{4}|s\d{3}|clt|bsp|xlam|crosslaminatedtimber"
    r"|steel|aluminium|concrete|masonry|hardwood|oak|beech|particleboard|mdf|ijoist"
)
"""Materials that are surely outside a list that lacks them. Any other text may be a slip."""
_PARTS = {
    "joist": (say("connection.joist", "joist"), keys.joist_class, keys.joist_density_kg_m3),
    "header": (say("connection.header", "header"), keys.header_class, keys.header_density_kg_m3),
    "column": (say("connection.column", "column"), keys.header_class, keys.header_density_kg_m3),
}
_LOW_DENSITY = say("connection.low_density", "a low density for that kind of engineered wood")


class Stock(NamedTuple):
    """One of the two members of a joint."""

    part: Part
    name: Message
    text: str
    material: Material | None
    """None where the assessment does not list it."""
    rho_k: float | None
    graded: bool
    """Whether it is softwood or glulam of a strength class."""
    recognised: bool
    query: Message
    """What to state, where its material or its density is not known."""


def read_stock(inputs: Inputs, product: ConnectorProduct, part: Part) -> Stock:
    name, class_key, density_key = _PARTS[part]
    text = inputs.get(class_key, UNGRADED).strip()
    if re.fullmatch(r"gl\d\d", _bare(text)):
        why = say("connection.weaker_glulam", "the weaker build-up of that glulam class")
        text = inputs.record(class_key, assumed(f"{_bare(text).upper()}c", why))
    bare = _bare(text)
    material = next((m for m in product.use.materials if bare in _spellings((m.name, *m.words, *m.classes))), None)
    if material and material.usual_class and bare not in _spellings(material.classes):
        why = say("connection.ungraded", "ungraded {material}", material=text.lower())
        bare = _bare(inputs.record(class_key, assumed(material.usual_class, why)))
    timber = _CLASSES.get(bare)
    usual = material.usual_density_kg_m3 if material else None
    rho_k = inputs.get(density_key, assumed(usual, _LOW_DENSITY) if usual else None) or (timber and timber.rho_k)
    graded = timber is not None or bool(material and material.classes)
    recognised, query = bool(material or _KNOWN.fullmatch(_bare(text))), SILENT
    if not recognised:
        template = '{key} "{material}" is not known: state a class, as C24 or GL24h, or a material'
        query = say("connection.unknown_material", template, key=class_key, material=text)
    elif rho_k is None:
        query = say("connection.no_density", "state {key} for the {material}", key=density_key, material=text)
    return Stock(part, name, text, material, rho_k, graded, recognised, query)


@lru_cache(maxsize=512)
def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


@lru_cache(maxsize=128)
def _spellings(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(_bare, words))


_CLASSES = {_bare(name): timber for name, timber in STRENGTH_CLASSES.items()}
