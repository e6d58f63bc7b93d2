"""A CLT panel's product and layup, from what is modelled and what is stated, with a doubt where those differ."""

from __future__ import annotations

from functools import cache
from typing import Any

from engine.model import keys
from engine.model.inputs import Input, Known, value_of
from engine.model.keys import Key
from engine.model.layup import thickness_of
from engine.model.messages import say
from engine.model.shapes import Plate
from engine.products.choice import own_weight, panels, settle_panel
from ifc_io.elements import Element
from mappings.fire import modelled_fire
from mappings.project import Project
from mappings.recognition.clt import TOLERANCE, overruled
from mappings.recognition.evidence import Marks
from mappings.recognition.makeup import Makeup
from mappings.stated import not_as_thick_as_stated
from mappings.subjects import Subject


class Panels:
    """Settles equal panels once."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._settled = cache(self._settle)

    def settle(
        self, subject: Subject, makeup: Makeup, marks: Marks, stated: Known, forced: Known
    ) -> tuple[Subject, float]:
        """With its own weight in N/mm². `forced` has the product that every panel is to be checked as."""
        element = subject.element
        modelled = makeup.inputs.get(keys.thickness_mm)
        found = dict(makeup.inputs)
        if keys.thickness_mm in stated:
            found.pop(keys.layup, None)
        in_fire, fire_doubts = modelled_fire(element, marks, stated)
        found |= {**in_fire, **stated, **forced}
        inputs = self._settled(tuple(found.items()), makeup.products, makeup.ply_count, subject.kinds == ("wall",))
        if subject.kinds == ("wall",) and self._is_of_narrow_panels(element, inputs):
            inputs = {keys.continuous: Input(False, "product"), **inputs}
        doubts = [*subject.doubts, *makeup.doubts, *fire_doubts]
        thickness = thickness_of(value_of(inputs, keys.layup) or "")
        is_stated = keys.layup in stated or keys.thickness_mm in stated
        if is_stated and modelled and not modelled.is_assumed and abs(thickness - modelled.value) > TOLERANCE:
            text = "It is checked as stated, {stated:g} mm thick, but {modelled:g} mm are modelled."
            doubts.append(say("stated.not_as_modelled", text, stated=thickness, modelled=modelled.value))
        asked = value_of(stated, keys.thickness_mm)
        if keys.layup in stated and asked and abs(thickness - asked) > TOLERANCE:
            doubts.append(not_as_thick_as_stated(thickness, asked))
        if len(makeup.leaves) > 1 and subject.kinds == ("slab",):
            text = "It has several CLT panels above one another, and the thinnest is checked under all load."
            doubts.append(say("model.stacked_panels", text))
        incomplete_reasons = (makeup.unknown_thickness,) if makeup.unknown_thickness and not is_stated else ()
        notes = (*makeup.notes, *overruled(makeup, inputs, self.project.catalogue))
        subject = subject._replace(
            inputs=inputs, notes=notes, doubts=tuple(doubts), incomplete_reasons=incomplete_reasons
        )
        leaves = [leaf.thickness for leaf in makeup.leaves] or [0.0]
        weight = own_weight(inputs, self.project.catalogue, self.project.design) * (
            sum(leaves) - min(leaves) + thickness
        )
        return subject, weight

    def _is_of_narrow_panels(self, element: Element, inputs: Known) -> bool:
        """Whether no panel of its product is wide enough for it, however that is turned."""
        if not isinstance(element.shape, Plate):
            return False
        u_0, v_0, u_1, v_1 = element.shape.outline.bounds
        (product,) = panels(self.project.catalogue, [inputs[keys.product].value])
        return min(u_1 - u_0, v_1 - v_0) > product.limits.width_mm + TOLERANCE

    def _settle(
        self, inputs: tuple[tuple[Key[Any], Input[Any]], ...], among: tuple[str, ...], plies: int | None, is_wall: bool
    ) -> Known:
        return settle_panel(dict(inputs), self.project.catalogue, self.project.design, among, plies, is_wall)
