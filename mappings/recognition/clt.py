"""Finding the CLT in a slab or wall: its leaves, layup, class and maker."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

from engine.model import keys
from engine.model.inputs import Input, Known, assumed, value_of
from engine.model.keys import Key
from engine.model.layup import Layup, Ply, parse_layup
from engine.model.messages import SILENT, Message, say
from engine.products.choice import GENERIC, Products
from engine.products.directions import UNDIRECTED, directed
from mappings.recognition.designated import by_code_alone, designated, turned_both_ways
from mappings.recognition.evidence import Evidence
from mappings.recognition.linings import modelled_lining
from mappings.recognition.makeup import (
    THINNEST_STRUCTURE,
    Makeup,
    Stratum,
    build_up_of,
    leaf,
    plate_makeup,
    strata,
    titles,
)
from mappings.recognition.names import CLT, UNKNOWN, NameReader, Reading, agreed

THICKEST_PLY = 80.0
THINNEST_PANEL = 50.0
THINNEST_MADE = 45.0
"""Three of the thinnest plies that an assessment allows."""
TOLERANCE = 1.5
"""Thicknesses this close are the same, rounded differently."""


def clt_makeup(evidence: Evidence, reader: NameReader, *, declared: bool) -> Makeup | None:
    """None if it is not CLT. `declared` is true where the user gave it a panel product."""
    layers = strata(evidence, reader) or [Stratum(UNKNOWN, None, ())]
    names = titles(evidence, reader)
    maker = reader.read(evidence.maker)
    notes: list[Message] = []
    doubts: list[Message] = []
    chosen = [layer.material is CLT for layer in layers]
    by_material = any(chosen)
    mixed = None if by_material else _mixed(layers)
    if mixed:
        chosen = [layer is mixed for layer in layers]
        text = "Its material names both CLT and {material}, which is not counted."
        doubts.append(say("clt.mixed_material", text, material=mixed.material.name))
    elif not by_material:
        said = next((reading for reading in (*names, maker) if reading.says_clt), None)
        if said is None and any(layer.material.name == "timber" for layer in layers):
            said = next((reading for reading in (reader.read_title(evidence.description),) if reading.says_clt), None)
        if said is None and not declared and (said := by_code_alone(layers, names)):
            doubts += _only_by_code(said, [maker, *names, *(each for layer in layers for each in layer.readings)])
        chosen = _core_by_name(layers, said, declared)
        if not any(chosen):
            return None
        core = layers[chosen.index(True)].material
        if core.substance not in ("timber", "unknown"):
            text = "Its material is {material}, but it was given a CLT product."
            doubts.append(say("clt.other_material", text, material=core.name))
        elif core.name != "timber" and core is not UNKNOWN:
            notes.append(_clt_despite(core.name, said))
    elif other := next((r for r in names[:1] if not r.says_clt and r.material and _rivals(r)), None):
        text = "Its material is CLT, but its type {name!r} suggests otherwise."
        notes.append(say("clt.other_type", text, name=other.text))

    measured = all(layer.thickness is not None for layer in layers)
    panels = _panels(layers, chosen, by_material) if measured else [[chosen.index(True)]]
    weaker = min(panels, key=lambda panel: leaf(layers, panel).thickness)
    plies = [layers[index] for index in weaker]
    readings = [*(reading for ply in plies for reading in ply.readings), *names]
    thickness, unknown_thickness = _thickness(evidence, layers, weaker, readings, doubts)
    if thickness and not declared and _is_a_board(layers, chosen, thickness.value):
        return _board(evidence, reader, thickness.value)
    if mixed and thickness and not any(reading.layup or reading.thickness for reading in readings):
        unknown_thickness = _share_not_given(thickness.value)
    inputs: dict[Key[Any], Input[Any]] = {keys.thickness_mm: thickness} if thickness else {}
    products, other_maker = _maker(evidence, [*readings, maker, reader.read_title(evidence.description)], notes)
    if other_maker:
        inputs[keys.maker] = Input(other_maker, "model")
    elif len(products) == 1 or (not products and any(reading.is_generic for reading in readings)):
        inputs[keys.product] = Input(products[0] if products else GENERIC, "model")
    catalogue = reader.panels.products
    makers = [catalogue[product] for product in products]
    named = designated(plies, names, makers[0] if len(makers) == 1 else None, thickness.value if thickness else None)
    doubts += turned_both_ways(readings)
    likeliest = partial(directed, name=named.code if named else None, makers=makers, others=list(catalogue.values()))
    layup = _layup(plies, readings, thickness.value, likeliest, doubts) if thickness else None
    if layup:
        inputs[keys.layup] = layup
    is_directed = _are_directed(plies)
    if named and not (layup and is_directed):
        inputs[keys.designation] = Input(named.code.text, "model")
    if named and layup and len(plies) >= 3:
        doubts += named.against(parse_layup(layup.value), is_directed=is_directed)
    if grade := _grade(plies, names):
        inputs[keys.strength_class] = Input(grade, "model")
    inside = {index for panel in panels for index in panel}
    others = [layer for index, layer in enumerate(layers) if index not in inside]
    if measured and (
        lining := modelled_lining(layers[: min(inside)], layers[max(inside) + 1 :], evidence.along_normal)
    ):
        inputs[keys.lining] = Input(lining, "model")
    return Makeup(
        CLT,
        build_up=build_up_of(others),
        leaves=tuple(leaf(layers, panel) for panel in panels) if measured and (others or len(panels) > 1) else (),
        inputs=inputs,
        products=products,
        ply_count=next((reading.ply_count for reading in readings if reading.ply_count), None),
        notes=tuple(notes),
        doubts=tuple(doubts),
        unknown_thickness=unknown_thickness,
    )


def _only_by_code(said: Reading, readings: list[Reading]) -> list[Message]:
    if said.designation is None:
        return [say("clt.by_maker", "It is taken for CLT only because its material names a maker of CLT.")]
    if any(reading.products or reading.other_maker for reading in readings):
        return []
    return [say("clt.by_code", "It is taken for CLT only because its name gives a number of plies.")]


def _is_a_board(layers: list[Stratum], chosen: list[bool], thickness: float) -> bool:
    """Whether it is thinner than any CLT, even with the timber next to it, which may be its other plies."""
    woody = [is_chosen or layer.material.name == "timber" for layer, is_chosen in zip(layers, chosen, strict=True)]
    runs = (list(run) for is_woody, run in groupby(range(len(layers)), key=woody.__getitem__) if is_woody)
    thickest = max(leaf(layers, run).thickness for run in runs) if len(layers) > 1 else 0.0
    return max(thickness, thickest) < THINNEST_MADE


def _board(evidence: Evidence, reader: NameReader, thickness: float) -> Makeup:
    """Whatever else it is made of may still be a structure."""
    makeup = plate_makeup(evidence, reader)
    material = makeup.material._replace(substance="finish") if makeup.substance == "clt" else makeup.material
    text = "named as CLT, but {thickness:g} mm is thinner than any CLT panel, so it is taken for a board"
    left_out = say("skipped.thinner_than_clt", text, thickness=thickness)
    return replace(makeup, material=material, left_out=left_out, contradicts=False)


def _clt_despite(material: str, said: Reading | None) -> Message:
    if said is None:
        return say("clt.declared", "Its material is {material}, but it was declared CLT.", material=material)
    return say("clt.by_name", "Its material is {material}, but {name!r} says CLT.", material=material, name=said.text)


def _share_not_given(whole: float) -> Message:
    text = "the model does not say how much of its {thickness:g} mm is CLT: state layup"
    return say("clt.share_not_given", text, thickness=whole)


def _mixed(layers: list[Stratum]) -> Stratum | None:
    """A layer of a material such as "CLT with gypsum lining", unless another is the structure."""
    mixed = [layer for layer in layers if layer.readings and layer.readings[0].clt_first]
    if any(layer.material.substance in ("concrete", "masonry") and layer not in mixed for layer in layers):
        return None
    return next((layer for layer in mixed if (layer.thickness or THINNEST_PANEL) >= THINNEST_PANEL), None)


def _rivals(reading: Reading) -> bool:
    return reading.material is not None and reading.material.name in ("concrete", "masonry", "glulam", "stacked planks")


def _core_by_name(layers: list[Stratum], said: Reading | None, declared: bool) -> list[bool]:
    """Which layers are meant, where only a name or the user says CLT."""
    if said is None and not declared:
        return []
    structure = any(layer.material.substance in ("concrete", "masonry") for layer in layers)
    for substance in ("timber", "unknown"):
        chosen = [layer.material.substance == substance and layer.material.name != "framing" for layer in layers]
        thickness = sum(layer.thickness or THINNEST_PANEL for layer, c in zip(layers, chosen, strict=True) if c)
        # "Insulation on CLT", of no known material, is insulation.
        is_finish = substance == "unknown" and said and said.material and said.material.substance == "finish"
        if thickness >= THINNEST_STRUCTURE and (declared or not (is_finish or (structure and substance == "unknown"))):
            return chosen
    thickest = max(layers, key=lambda layer: (layer.material.substance != "finish", layer.thickness or 0))
    return [declared and layer is thickest for layer in layers]


def _panels(layers: list[Stratum], chosen: list[bool], by_material: bool) -> list[list[int]]:
    """Neighbouring plies make one panel. Two panels are never added, whether or not a gap parts them."""
    panels = []
    for is_chosen, group in groupby(range(len(layers)), key=chosen.__getitem__):
        run = list(group)
        if not is_chosen:
            continue
        sizes = [layers[index].thickness or 0 for index in run]
        symmetric = all(abs(a - b) <= TOLERANCE for a, b in zip(sizes, reversed(sizes), strict=True))
        are_plies = len(run) >= 3 and max(sizes) <= THICKEST_PLY and (by_material or symmetric)
        panels += [run] if are_plies or max(sizes) < THINNEST_PANEL else [[index] for index in run]
    thickest = max(panels, key=lambda panel: leaf(layers, panel).thickness)
    return [panel for panel in panels if leaf(layers, panel).thickness >= THINNEST_PANEL] or [thickest]


def _thickness(
    evidence: Evidence, layers: list[Stratum], panel: list[int], readings: list[Reading], doubts: list[Message]
) -> tuple[Input[float] | None, Message]:
    """The CLT's thickness, and the reason if the model does not settle it."""
    whole = evidence.thickness
    named = next((r.layup.thickness if r.layup else r.thickness for r in readings if r.layup or r.thickness), None)
    if any(layer.thickness is None for layer in layers):
        if whole is None:
            return (Input(named, "model") if named else None), SILENT
        if len(layers) > 1 and named and named <= whole + TOLERANCE:
            return Input(named, "model"), SILENT
        if len(layers) > 1:
            return assumed(whole, say("clt.no_thicknesses", "the layers have no thicknesses")), _share_not_given(whole)
        found = Input(whole, "geometry")
    else:
        core, total = round(leaf(layers, panel).thickness, 1), sum(layer.thickness or 0 for layer in layers)
        found = Input(core, "model")
        if whole is not None and min(abs(whole - total), abs(whole - core)) > TOLERANCE:
            if len(layers) > 1:
                text = "Its layers add up to {layers:g} mm, but its body is {body:g} mm thick."
                doubts.append(say("clt.layers_against_body", text, layers=total, body=whole))
            if len(layers) == 1 or whole < core:
                found = Input(whole, "geometry")
    if named and named < found.value - TOLERANCE and len(panel) == 1 and layers[panel[0]].material is not CLT:
        return assumed(named, say("clt.less_by_name", "its name gives less CLT than its body holds")), SILENT
    if named and abs(named - found.value) > TOLERANCE and len(panel) == 1:
        text = "Its name gives {named:g} mm of CLT, but {modelled:g} mm are modelled."
        doubts.append(say("clt.name_against_body", text, named=named, modelled=found.value))
    return found, SILENT


def _layup(
    plies: list[Stratum],
    readings: list[Reading],
    thickness: float,
    likeliest: Callable[[list[float]], Input[Layup] | None],
    doubts: list[Message],
) -> Input[str] | None:
    """Thicknesses alone are marked as such, since their directions depend on the product, which a rule may give."""
    sizes = [round(ply.thickness or 0, 1) for ply in plies]
    written = [(r.layup, r.is_directed) for r in readings if r.layup]
    if len(plies) >= 3 and abs(sum(sizes) - thickness) <= TOLERANCE:
        if _are_directed(plies):
            return Input(str(Layup(tuple(map(Ply, sizes, (bool(_direction(ply)) for ply in plies))))), "model")
        alike = [each for each in written if [ply.thickness for ply in each[0].plies] == sizes]
        if not alike and (found := likeliest(sizes)):
            return assumed(str(found.value), UNDIRECTED)
        if not alike:
            text = "Its {count} plies do not say which way they run."
            doubts.append(say("clt.no_directions", text, count=len(plies)))
        written = alike or written
    for layup, is_directed in written:
        if abs(layup.thickness - thickness) <= TOLERANCE:
            found = None if is_directed else likeliest([ply.thickness for ply in layup.plies])
            return assumed(str(found.value), UNDIRECTED) if found else Input(str(layup), "model")
    return None


def _are_directed(plies: list[Stratum]) -> bool:
    return len(plies) >= 3 and set(map(_direction, plies)) == {True, False}


def _direction(ply: Stratum) -> bool | None:
    return next((reading.along for reading in ply.readings if reading.along is not None), None)


def _grade(plies: list[Stratum], names: list[Reading]) -> str:
    """The lowest softwood class named, cross layers apart."""
    readings = [reading for ply in plies if _direction(ply) is not False for reading in ply.readings]
    return min((r.grade for r in (*readings, *names) if r.grade.startswith("C")), default="")


def _maker(evidence: Evidence, readings: list[Reading], notes: list[Message]) -> tuple[tuple[str, ...], str]:
    """The catalogue products that the names allow, or a maker outside the catalogue."""
    firm = [reading for reading in readings if not reading.by_ordinary_word]
    readings = firm if evidence.maker or any(r.products or r.other_maker for r in firm) else readings
    named = [reading.products for reading in readings if reading.products]
    other = next((reading.other_maker for reading in readings if reading.other_maker), "")
    if evidence.maker and not any(reading.products for reading in readings if reading.text == evidence.maker):
        other = other or evidence.maker
    products, other = agreed(named, other)
    if named and other:
        notes.append(say("clt.several_products", "The model names more than one product for it: {names}.", names=other))
    return products, other


def overruled(makeup: Makeup, inputs: Known, catalogue: Products) -> tuple[Message, ...]:
    """A note where the user's product is not the one that the model names."""
    product, other = inputs[keys.product], value_of(makeup.inputs, keys.maker)
    if not product.is_stated or product.value in makeup.products or (other and product.value == GENERIC):
        return ()
    named = [catalogue[each] for each in makeup.products]
    if not (name := other or (named and (named[0].name if len(named) == 1 else named[0].maker))):
        return ()
    text = "It is checked as stated, as {product}, but the model names {named}."
    return (say("clt.product_overruled", text, product=catalogue[product.value].name, named=name),)
