"""What a joist or header is made of, judged by the connector's list of materials."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from engine.model.inputs import Inputs, assumed
from engine.model.timber import STRENGTH_CLASSES
from engine.products.connector import ConnectorProduct, Material, Part

_KNOWN = re.compile(
    r"[cd]\d\d|gl\d\d[ch]?|c\d{4}|s\d{3}|clt|bsp|xlam|crosslaminatedtimber"
    r"|steel|aluminium|concrete|masonry|hardwood|oak|beech|particleboard|mdf|ijoist"
)
"""Materials that are surely outside a list that lacks them. Any other text may be a slip."""


class Stock(NamedTuple):
    """One of the two members of a joint."""

    part: Part
    text: str
    material: Material | None
    """None where the assessment does not list it."""
    rho_k: float | None
    graded: bool
    """Whether it is softwood or glulam of a strength class."""

    @property
    def prefix(self) -> str:
        """How its input keys start."""
        return "joist" if self.part == "joist" else "header"

    @property
    def recognised(self) -> bool:
        return self.material is not None or _KNOWN.fullmatch(_bare(self.text)) is not None


def read_stock(inputs: Inputs, product: ConnectorProduct, part: Part) -> Stock:
    prefix = "joist" if part == "joist" else "header"
    key = f"{prefix}_class"
    text = str(inputs.get(key, assumed("C24", "ungraded timber"))).strip()
    if re.fullmatch(r"gl\d\d", _bare(text)):
        text = inputs.record(key, assumed(f"{_bare(text).upper()}c", "the weaker build-up of that glulam class"))
    bare = _bare(text)
    material = next((m for m in product.use.materials if bare in _spellings((m.name, *m.words, *m.classes))), None)
    if material and material.usual_class and bare not in _spellings(material.classes):
        bare = _bare(inputs.record(key, assumed(material.usual_class, f"ungraded {text.lower()}")))
    timber = _CLASSES.get(bare)
    usual = material and material.usual_density_kg_m3
    default = assumed(usual, "a low density for that kind of engineered wood") if usual else None
    rho_k = inputs.get(f"{prefix}_density_kg_m3", default) or (timber.rho_k if timber else None)
    return Stock(part, text, material, rho_k, timber is not None or bool(material and material.classes))


@lru_cache(maxsize=512)
def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


@lru_cache(maxsize=128)
def _spellings(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(_bare, words))


_CLASSES = {_bare(name): timber for name, timber in STRENGTH_CLASSES.items()}
