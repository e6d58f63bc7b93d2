"""What an element is made of, from its materials, type and name together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from engine.model import keys
from engine.model.inputs import Input, Known, assumed
from engine.model.members import Leaf, Substance
from engine.model.messages import SILENT, Message, joined, say
from engine.model.timber import STRENGTH_CLASSES
from mappings.recognition.evidence import Evidence
from mappings.recognition.names import CLT, UNKNOWN, NameReader, Reading, agreed
from mappings.recognition.words import Material, lexicon, plain

THINNEST_STRUCTURE = 40.0
"""A thinner layer of timber, metal or stone is a facing."""
THINNEST_BRICK = 80.0
UNKNOWN_BUILD_UP = 1.5e-3
"""N/mm². A thin layer of no known material may be a screed, but a thick one is insulation or air."""


class Stratum(NamedTuple):
    """A layer with its material recognised."""

    material: Material
    thickness: float | None
    readings: tuple[Reading, ...]


@dataclass(frozen=True, slots=True)
class Makeup:
    material: Material
    """Of the structure, or of the thickest layer where there is none."""
    weight: float = 0.0
    """N/mm² of a plate's structure; a CLT panel's follows from its product and layup."""
    build_up: float = 0.0
    leaves: tuple[Leaf, ...] = ()
    """With offsets in the order of the layers."""
    inputs: Known = field(default_factory=dict)
    products: tuple[str, ...] = ()
    """The catalogue products that the model's words leave open."""
    ply_count: int | None = None
    notes: tuple[Message, ...] = ()
    doubts: tuple[Message, ...] = ()
    unknown_thickness: Message = SILENT
    """Why the CLT's thickness is not known."""
    left_out: Message = SILENT
    """Why something that looks like a candidate is not checked."""
    contradicts: bool = False
    """Whether its name says CLT and its material something else."""

    @property
    def substance(self) -> Substance:
        return self.material.substance


def strata(evidence: Evidence, reader: NameReader) -> list[Stratum]:
    result = []
    for layer in evidence.layers:
        texts = layer.material, layer.name, layer.category, *layer.wood
        readings = tuple(reader.read(text) for text in texts if text)
        material = next(filter(None, (reading.weighed for reading in readings)), UNKNOWN)
        if any(reading.says_clt for reading in readings) and material.substance in ("timber", "unknown"):
            material = CLT
        if layer.thickness != 0:
            material = _at_thickness(material, readings, layer.thickness)
            result.append(Stratum(material, layer.thickness, readings))
    if all(layer.material.name == "air" for layer in result):  # Air is a layer, and never a whole element.
        return [layer._replace(material=UNKNOWN) for layer in result]
    return result


def _at_thickness(material: Material, readings: Sequence[Reading], thickness: float | None) -> Material:
    """The word tegel is a tile in Dutch and a brick in Swedish."""
    if material.name != "tiles" or (thickness or 0) < THINNEST_BRICK:
        return material
    words = lexicon()
    is_brick = any(words.brick_if_thick.find(plain(reading.text)) for reading in readings)
    return next(each for each in words.materials if each.name == "masonry") if is_brick else material


def titles(evidence: Evidence, reader: NameReader) -> list[Reading]:
    """The readings of the element's type and own names."""
    return [reader.read_title(text) for text in (*evidence.type_names, *evidence.names)]


def named_material(readings: list[Reading]) -> Material:
    named = filter(None, (reading.weighed for reading in readings))
    return next((material for material in named if material.name != "air"), UNKNOWN)


def weight_of(layers: list[Stratum]) -> float:
    """N/mm² of the layers whose thickness is known."""
    return sum(layer.material.weight_kn_m3 * 1e-6 * (layer.thickness or 0) for layer in layers)


def build_up_of(layers: list[Stratum]) -> float:
    """The same, of layers that are not the structure."""
    unknown = weight_of([layer for layer in layers if layer.material is UNKNOWN])
    return weight_of(layers) - unknown + min(unknown, UNKNOWN_BUILD_UP)


def leaf(layers: list[Stratum], indices: list[int]) -> Leaf:
    """Neighbouring layers as one leaf."""
    faces = list(accumulate((layer.thickness or 0 for layer in layers), initial=0.0))
    near, far = faces[indices[0]], faces[indices[-1] + 1]
    return Leaf((near + far - faces[-1]) / 2, far - near)


def plate_makeup(evidence: Evidence, reader: NameReader) -> Makeup:
    """A slab or wall that is not CLT."""
    names = titles(evidence, reader)
    layers = strata(evidence, reader) or [Stratum(UNKNOWN, None, ())]
    mixed = next((reading.text for layer in layers for reading in layer.readings if reading.says_clt), "")
    if all(layer.material is UNKNOWN for layer in layers):
        layers = [layer._replace(material=named_material(names)) for layer in layers]
    if len(layers) == 1 or any(layer.thickness is None for layer in layers):
        # Without thicknesses, the structure is taken to fill the element.
        filling = max(
            layers,
            key=lambda layer: (layer.material.substance not in ("finish", "unknown"), layer.material.weight_kn_m3),
        )
        thickness = evidence.thickness or filling.thickness
        layers = [
            Stratum(
                _at_thickness(filling.material, [*filling.readings, *names], thickness), thickness, filling.readings
            )
        ]
    thickest = max(range(len(layers)), key=lambda i: (_bears(layers, i), layers[i].thickness or 0))
    material = layers[thickest].material
    clt = next((reading.text for reading in names if reading.says_clt), "")
    left_out = _why_not_clt(material, layers, clt or mixed)
    if not _bears(layers, thickest):
        finish = material._replace(substance="finish")
        return Makeup(finish, weight_of(layers), left_out=left_out, contradicts=bool(mixed))
    core = _run(layers, thickest)
    own = weight_of([layers[index] for index in core])
    leaves = (leaf(layers, core),) if len(core) < len(layers) else ()
    return Makeup(
        material,
        own,
        build_up_of([layer for i, layer in enumerate(layers) if i not in core]),
        leaves,
        left_out=left_out,
        contradicts=bool(clt or mixed),
    )


def _run(layers: list[Stratum], index: int) -> list[int]:
    """The layer and its neighbours of the same material."""
    first = last = index
    while first > 0 and layers[first - 1].material == layers[index].material:
        first -= 1
    while last + 1 < len(layers) and layers[last + 1].material == layers[index].material:
        last += 1
    return list(range(first, last + 1))


def _bears(layers: list[Stratum], index: int) -> int:
    """2 for a layer of structure, 1 for one that may be, 0 for a finish."""
    substance = layers[index].material.substance
    if substance == "finish" or leaf(layers, _run(layers, index)).thickness < THINNEST_STRUCTURE:
        return 0
    return 1 if substance == "unknown" else 2


def _why_not_clt(material: Material, layers: list[Stratum], clt_name: str) -> Message:
    why = _instead_of_clt(material, layers, clt_name)
    return why and joined(
        (why, say("skipped.include_as_clt", "if it is CLT, a rule that gives it a product includes it"))
    )


def _instead_of_clt(material: Material, layers: list[Stratum], clt_name: str) -> Message:
    if clt_name:
        text = '"{name}" says CLT, but its material is {material}'
        return say("skipped.clt_in_name_only", text, name=clt_name, material=material.name)
    if material.name == "timber":
        return say("skipped.solid_timber", "solid timber, and nothing says that it is CLT")
    if material is UNKNOWN:
        return say("skipped.unknown_plate", "no known material")
    woods = (
        layer.material for layer in layers if layer.material.substance == "timber" or "board" in layer.material.name
    )
    wood = material if material.substance == "timber" else next((w for w in woods if w.name != "gypsum board"), None)
    if wood and wood.name == "timber":
        return say("skipped.timber_facing", "its timber is a facing, not CLT")
    return say("skipped.other_wood", "{material}, not CLT", material=wood.name) if wood else SILENT


def bar_makeup(evidence: Evidence, reader: NameReader) -> Makeup:
    """A beam or column, with its strength class and connector if it is timber."""
    layers, names = strata(evidence, reader), titles(evidence, reader)
    own = [reading for layer in layers for reading in layer.readings]
    readings = [*own, *names, reader.read(evidence.description)]
    known = [layer.material for layer in layers if layer.material is not UNKNOWN]
    material = next((m for m in known if m.substance != "finish"), known[0] if known else named_material(names))
    if material.substance == "timber" and any(r.material and r.material.name == "formwork" for r in names):
        formwork = say("skipped.formwork", "timber formwork, which is no part of the structure")
        return Makeup(material._replace(substance="finish"), left_out=formwork)
    if material.name == "timber" or material is UNKNOWN:
        timbers = [r.material for r in names if r.material and r.material.substance == "timber"]
        refined = next((m for m in timbers if m.name != "timber"), material)
        material = CLT if any(reading.says_clt and not reading.by_maker for reading in names[:1]) else refined
    if material.substance not in ("timber", "clt"):
        board = say("skipped.board", "a wood-based board, not a beam")
        return Makeup(material, left_out=board if material.name == "wood-based board" else SILENT)
    grades = list(dict.fromkeys(reading.grade for reading in readings if reading.grade))
    inputs = {keys.strength_class: _strength_class(material, grades)}
    return Makeup(material, inputs={**inputs, **_connector(evidence, readings, reader)})


def _connector(evidence: Evidence, readings: list[Reading], reader: NameReader) -> Known:
    """The one connector that is named, or else whatever is named and is not in the catalogue."""
    other = next((reading.other_connector for reading in readings if reading.other_connector), "")
    other = other or next((text for text in evidence.connectors if not reader.read(text).connectors), "")
    connectors, other = agreed([reading.connectors for reading in readings if reading.connectors], other)
    if other:
        return {keys.maker: Input(other, "model")}
    return {keys.product: Input(connectors[0], "model")} if len(connectors) == 1 else {}


def _strength_class(material: Material, grades: list[str]) -> Input[str]:
    if material.name in ("CLT", "I-joist"):
        return Input(material.name, "model")
    if material.name == "LVL" and not (grades := [grade for grade in grades if grade.startswith("LVL")]):
        return assumed("LVL48P", say("grade.usual_lvl", "the usual class of LVL beams"))
    if material.name == "hardwood":
        return Input(next((grade for grade in grades if grade.startswith("D")), "hardwood"), "model")
    known = [STRENGTH_CLASSES[grade] for grade in grades if grade in STRENGTH_CLASSES]
    if len(known) == 1:
        return Input(known[0].name, "model")
    if known:
        weakest = min(known, key=lambda timber: (timber.f_m_k, timber.rho_k))
        return assumed(weakest.name, say("grade.weakest", "the weakest of several classes that the model names"))
    if grades and f"{grades[0]}c" in STRENGTH_CLASSES:
        why = say("grade.combined_glulam", "the model does not say whether the glulam is homogeneous")
        return assumed(f"{grades[0]}c", why)
    if grades:
        return Input(grades[0], "model")
    return assumed("GL24h" if material.name == "glulam" else "C24", say("grade.not_given", "the model gives no grade"))
