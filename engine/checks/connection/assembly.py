"""What all checks of a connection share: the connector, and its two members as its list of materials sees them."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from engine.checks.connection.fitting import ANY_MATERIAL, Fitting
from engine.checks.joists import UNGRADED
from engine.loads import JoistEnd
from engine.model import SILENT, STRENGTH_CLASSES, Design, Duration, Inputs, Message, Timber, assumed, keys, say
from engine.products.connector import Connector, Material, Part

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
    """Whether it is softwood, glulam or LVL of a strength class."""
    timber: Timber | None
    recognised: bool
    query: Message
    """What to state, where its material or its density is not known."""

    @property
    def is_lvl(self) -> bool:
        return self.timber is not None and self.timber.family == "lvl"


class Assembly(NamedTuple):
    product: Connector | None
    """None where its resistance is stated."""
    fitting: Fitting
    design: Design
    system: JoistEnd | None
    on_column: bool
    two_sided: bool

    def members(self, inputs: Inputs) -> tuple[Stock, Stock]:
        carrier = _read_stock(inputs, self.product, "column" if self.on_column else "header")
        return _read_stock(inputs, self.product, "joist"), carrier

    def k_mod(self, duration: Duration, *materials: Material | None) -> float:
        """The lowest of solid timber's and these materials'."""
        least = self.design.k_mod[duration]
        for material in materials:
            if material and material.k_mod:
                least = min(least, material.k_mod[min(self.design.service_class, 2) - 1].get(duration, math.inf))
        return least

    def room(self, joist_depth: float, header_depth: float) -> tuple[float, float]:
        """Between which depths below the joist's top the connector may lie, with the tops `drop` apart."""
        drop, fitting = self.system.drop if self.system else 0.0, self.fitting
        top = joist_depth - fitting.length if fitting.is_hanger else fitting.end_cover
        underside = math.inf if self.on_column else header_depth - drop - fitting.header_cover
        return max(top, fitting.header_cover - drop), min(joist_depth - fitting.end_cover, underside)

    def seat(self, joist_depth: float, header_depth: float) -> float:
        """The depth of the connector's top below the joist's: centred, or as near that as the header allows."""
        length = self.fitting.length
        if self.fitting.is_hanger:
            return max(joist_depth - length, 0.0)
        centred = max(joist_depth - length, 0.0) / 2
        top, bottom = self.room(joist_depth, header_depth)
        return min(max(centred, top), bottom - length) if bottom - top >= length else centred


def _read_stock(inputs: Inputs, product: Connector | None, part: Part) -> Stock:
    materials = product.use.materials if product else ANY_MATERIAL
    name, class_key, density_key = _PARTS[part]
    text = inputs.get(class_key, UNGRADED).strip()
    if re.fullmatch(r"gl\d\d", _bare(text)):
        why = say("connection.weaker_glulam", "the weaker build-up of that glulam class")
        text = inputs.record(class_key, assumed(f"{_bare(text).upper()}c", why))
    bare = _bare(text)
    is_lvl = bare in _CLASSES and _CLASSES[bare].family == "lvl"
    material = _listed(materials, bare) or (_listed(materials, "lvl") if is_lvl else None)
    if material and material.usual_class and bare not in _spellings(material.classes):
        why = say("connection.ungraded", "ungraded {material}", material=text.lower())
        bare = _bare(inputs.record(class_key, assumed(material.usual_class, why)))
    timber = _CLASSES.get(bare)
    usual = material.usual_density_kg_m3 if material and not timber else None
    rho_k = inputs.get(density_key, assumed(usual, _LOW_DENSITY) if usual else None) or (timber and timber.rho_k)
    graded = timber is not None or bool(material and material.classes)
    recognised, query = bool(material or timber or _KNOWN.fullmatch(_bare(text))), SILENT
    if not recognised:
        template = '{key} "{material}" is not known: state a class, as C24 or GL24h, or a material'
        query = say("connection.unknown_material", template, key=class_key, material=text)
    elif rho_k is None and product:
        query = say("connection.no_density", "state {key} for the {material}", key=density_key, material=text)
    return Stock(part, name, text, material, rho_k, graded, timber, recognised, query)


def _listed(materials: tuple[Material, ...], bare: str) -> Material | None:
    return next((m for m in materials if bare in _spellings((m.name, *m.words, *m.classes))), None)


@lru_cache(maxsize=512)
def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", text).casefold()


@lru_cache(maxsize=128)
def _spellings(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(_bare, words))


_CLASSES = {_bare(name): timber for name, timber in STRENGTH_CLASSES.items()}
