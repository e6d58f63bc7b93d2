"""A plate's layers, from what its materials say and what its solids show."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from engine.model.messages import SILENT, Message, listed, say
from engine.model.shapes import Plate
from ifc_io import attributes
from ifc_io.elements import Layer
from ifc_io.entities import Entity, all_of, entities_at, text_at
from ifc_io.geometry.forms import Form, Ply
from ifc_io.geometry.leaves import HOLLOWED, NOT_FLAT
from ifc_io.geometry.survey import Survey
from ifc_io.geometry.vectors import dot, snapped
from ifc_io.materials import GAP, Materials, fitted, named

_MOST_LAYERS = 14
_HIDDEN_GAP = say("element.hidden_gap", "has leaves with a gap that its materials do not show")


class BuildUp(NamedTuple):
    layers: tuple[Layer, ...]
    along_normal: bool | None = None
    problem: Message = SILENT
    doubt: Message = SILENT
    uneven_layers: tuple[int, ...] = ()
    courses: tuple[Plate, ...] = ()
    is_order_open: bool = False
    least_thickness: float = 0.0


def own_build_up(product: Entity, materials: Materials, survey: Survey, form: Form) -> BuildUp:
    """Of an element with a body of its own."""
    plate = form.shape
    if not isinstance(plate, Plate):
        return BuildUp(materials.layers, None, form.problem, form.doubt)
    if len(form.plies) > 1 and (by_solid := _by_shape_aspects(product, materials, survey.items)):
        return _from_plies(form, by_solid)
    layers, problem = fitted(materials, plate.thickness), form.problem
    if by_solid := _around_uneven(materials.layers, form, len(survey.items)):
        return _from_plies(form, by_solid)
    if len(form.plies) > 1 and (len(layers) < 2 or materials.thickness < plate.thickness - 1):
        if by_solid := _by_thickness(materials.layers, form, len(survey.items)):
            return _from_plies(form, by_solid)
        areas = [sum(ply.areas) for ply in form.plies if ply.solids]
        problem = problem or (NOT_FLAT if min(areas) < 0.8 * max(areas) else SILENT)
        if len(areas) < len(form.plies):  # Leaves with a gap between them must not pass as one solid panel.
            if len(layers) > 1:
                return BuildUp(layers, None, problem or _HIDDEN_GAP, form.doubt)
            same = [layers or (Layer(""),)] * len(survey.items)
            return _from_plies(form, same)._replace(problem=problem, uneven_layers=())
    along = None
    if materials.direction:
        axis, sense = materials.direction
        agreement = sense * dot(survey.frame[axis], plate.normal)
        along = agreement > 0 if abs(agreement) > 0.1 else None
    doubt = materials.doubt if any(layer.thickness for layer in layers) else SILENT
    return BuildUp(
        layers,
        along,
        problem,
        all_of(doubt, form.doubt),
        is_order_open=materials.is_order_open,
        least_thickness=form.least,
    )


def composite_build_up(
    materials: Materials, parts: Sequence[tuple[str, tuple[Layer, ...]]], survey: Survey, form: Form
) -> BuildUp:
    """Of an element made of parts, each given by its name and its layers. One with no material goes by its name."""
    if not isinstance(form.shape, Plate):
        distinct = dict.fromkeys(layer._replace(thickness=None) for _, layers in parts for layer in layers)
        return BuildUp(materials.layers or tuple(distinct), None, form.problem, form.doubt)
    fallback = materials.layers[0].material if len(materials.layers) == 1 else ""
    by_part = [layers or (Layer(fallback, None, name),) for name, layers in parts]
    found = _from_plies(form, [by_part[index] for index in survey.part_of])
    if not any(layers for _, layers in parts) and len(materials.layers) > 1:
        if by_solid := _around_uneven(materials.layers, form, len(survey.items)):
            return _from_plies(form, by_solid)
        return BuildUp(fitted(materials, form.shape.thickness), None, found.problem, found.doubt)
    return found


def _from_plies(form: Form, by_solid: Sequence[tuple[Layer, ...]]) -> BuildUp:
    """Each ply is of the material that covers most of it."""
    layers: list[Layer] = []
    uneven: list[int] = []
    doubt = form.doubt
    for ply in form.plies:
        if not ply.solids:
            layers.append(Layer(GAP, ply.thickness))
            continue
        names = [tuple(layer.material for layer in by_solid[index]) for index in ply.solids]
        shares = {name: sum(area for n, area in zip(names, ply.areas, strict=True) if n == name) for name in names}
        main = max(shares, key=lambda name: shares[name])
        filling = _filling(by_solid[ply.solids[names.index(main)]], ply)
        uneven += range(len(layers), len(layers) + len(filling)) if ply.problem else ()
        layers += filling
        if shares[main] < 0.95 * sum(ply.areas):
            beside = listed(main) or say("element.main_material", "the main one")
            text = "It has other materials beside {main} in one layer, which is taken to be all of that."
            doubt = all_of(doubt, say("doubt.mixed_layer", text, main=beside))
    for layer in dict.fromkeys(layer for index in form.left_over for layer in by_solid[index] or (Layer(""),)):
        uneven.append(len(layers))
        layers.append(layer._replace(thickness=0.0))
    uneven = uneven if form.left_over or form.problem in (NOT_FLAT, HOLLOWED) else []
    return BuildUp(tuple(layers), True, form.problem, doubt, tuple(uneven), form.courses)


def _filling(layers: tuple[Layer, ...], ply: Ply) -> list[Layer]:
    """The layers of one ply. A part may have plies of its own, or repeat the layer set of the whole."""
    if len(layers) == 1:
        return [layers[0]._replace(thickness=ply.thickness)]
    if abs(sum(layer.thickness or 0.0 for layer in layers) - ply.thickness) < 1:
        return list(layers)
    alike = {layer for layer in layers if abs((layer.thickness or 0.0) - ply.thickness) < 0.5}
    if len({layer.material for layer in alike}) == 1:
        return [min(alike)._replace(thickness=ply.thickness)]
    return [Layer(" / ".join(dict.fromkeys(layer.material for layer in layers)), ply.thickness)]


def _by_thickness(layers: tuple[Layer, ...], form: Form, count: int) -> list[tuple[Layer, ...]] | None:
    """Each solid's layer, where the layers' thicknesses are those of the plies, read from either face."""
    plies = [ply for ply in form.plies if ply.solids]
    for order in (layers, layers[::-1]) if len(layers) == len(plies) else ():
        pairs = list(zip(order, plies, strict=True))
        if all(abs((layer.thickness or 0.0) - ply.thickness) < 1 for layer, ply in pairs):
            of_solid = {index: (layer,) for layer, ply in pairs for index in ply.solids}
            return [of_solid.get(index, ()) for index in range(count)]
    return None


def _around_uneven(layers: tuple[Layer, ...], form: Form, count: int) -> list[tuple[Layer, ...]] | None:
    """Each solid's layers, where some plies are uneven and the others are as thick as their layers."""
    plies = [ply for ply in form.plies if ply.solids]
    layers = tuple(layer for layer in layers if layer.thickness)
    if len({bool(ply.problem) for ply in plies}) < 2 or not len(plies) <= len(layers) <= _MOST_LAYERS:
        return None

    def misfit(groups: Sequence[tuple[Layer, ...]]) -> float:
        gaps = [
            abs(ply.thickness - sum(layer.thickness or 0.0 for layer in own))
            for ply, own in zip(plies, groups, strict=True)
        ]
        return (
            math.inf if any(gap >= 1 and not ply.problem for gap, ply in zip(gaps, plies, strict=True)) else sum(gaps)
        )

    splits = list(combinations(range(1, len(layers)), len(plies) - 1))
    ways = (
        [order[a:b] for a, b in pairwise((0, *at, len(layers)))] for order in (layers, layers[::-1]) for at in splits
    )
    if misfit(best := min(ways, key=misfit)) == math.inf:
        return None
    of_solid = {index: _swollen(own, ply) for own, ply in zip(best, plies, strict=True) for index in ply.solids}
    return [of_solid.get(index, ()) for index in range(count)]


def _swollen(layers: tuple[Layer, ...], ply: Ply) -> tuple[Layer, ...]:
    """The thickest layer makes up the difference to the ply's thickness."""
    sizes = [layer.thickness or 0.0 for layer in layers]
    at, size = sizes.index(max(sizes)), max(max(sizes) + ply.thickness - sum(sizes), 0.0)
    return (*layers[:at], layers[at]._replace(thickness=snapped(size)), *layers[at + 1 :])


def _by_shape_aspects(product: Entity, materials: Materials, items: tuple[int, ...]) -> list[tuple[Layer, ...]] | None:
    """Each solid's constituent, where shape aspects of the same name pick out the items of the body."""
    of_item = {}
    for aspect in getattr(product.get_argument(attributes.REPRESENTATION), "HasShapeAspects", ()):
        if layer := named(materials, text_at(aspect, attributes.ASPECT_NAME)):
            for representation in entities_at(aspect, attributes.ASPECT_SHAPES):
                of_item.update({item.id(): (layer,) for item in entities_at(representation, attributes.ITEMS)})
    return [of_item[item] for item in items] if all(item in of_item for item in items) else None
