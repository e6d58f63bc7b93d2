"""Whether a panel lies within its product's assessment."""

import math

from engine.checks.panel.panel import Panel
from engine.model import Inputs, Message, joined, keys, listed, say
from engine.products.limits import as_made, covers_along, layup_breaches, outside, with_clause
from engine.results import Check, Sheet


def check_scope(inputs: Inputs, panel: Panel, size_breaches: list[Message]) -> Check:
    product, limits, service_class = panel.product, panel.product.limits, panel.design.service_class
    sheet = Sheet("scope", inputs, product.cite(limits.clause))
    grade, stated = sheet.inputs.used[keys.strength_class].value, []
    if grade not in product.boards.classes:
        text = "strength class {grade} is not among the product's: {classes}"
        stated.append(say("panel.strength_class", text, grade=grade, classes=listed(sorted(product.boards.classes))))
    if product.finger_joint is None and sheet.inputs.get(keys.large_finger_joint):
        stated.append(say("panel.finger_joint", "a large finger joint is not covered"))
    if width := sheet.inputs.get(keys.board_width_mm):
        stated += outside(say("limit.board_width", "board width"), width, limits.board_width_mm)
        cross = max((ply.thickness for ply in as_made(panel.layup).plies if not ply.along), default=0.0)
        if width < (least := (limits.cross_board_ratio or 0) * cross):
            text = "board width {width:g} mm is under {least:g} mm, {ratio:g} times a cross ply's thickness"
            stated.append(say("panel.narrow_boards", text, width=width, least=least, ratio=limits.cross_board_ratio))
    breaches = with_clause(stated + size_breaches, product)
    if service_class not in limits.service_classes:
        allowed = listed(map(str, limits.service_classes), " and ")
        text = "service class {given} is not covered: {eta} has {allowed} only"
        breaches.append(say("panel.service_class", text, given=service_class, eta=product.authority, allowed=allowed))
    return sheet.yes_or_no(layup_breaches(panel.layup, product) + breaches)


def reach_of(inputs: Inputs, panel: Panel) -> tuple[float, float]:
    """The largest panel, along and across the stress."""
    limits, joint = panel.product.limits, inputs.peek(keys.large_finger_joint)
    length = limits.jointed_length_mm if limits.jointed_length_mm and (not joint or joint.value) else limits.length_mm
    lengthwise = limits.covers_either_way or covers_along(panel.layup) != limits.covers_across
    return (length, limits.width_mm) if lengthwise else (limits.width_mm, length)


def too_long(name: Message, length: float, reach: float, panel: Panel) -> list[Message]:
    if round(length, 1) <= reach or panel.product.limits.usual_size:
        return []
    way = say("panel.along", "along") if covers_along(panel.layup) else say("panel.across", "across")
    text = "{length:g} mm is over the {reach:g} mm that one panel reaches {way} its cover layers"
    return [joined((name, say("panel.too_long", text, length=length, reach=reach, way=way)), " ")]


def note_field(inputs: Inputs, panel: Panel, along: float, across: float) -> None:
    """An element that is larger than the largest panel is a field of panels."""
    reach = reach_of(inputs, panel)
    count = math.prod(max(1, math.ceil(round(a, 1) / most)) for a, most in zip((along, across), reach, strict=True))
    if count > 1:
        text = "It is a field of at least {count} panels of up to {long:g} × {wide:g} m. Their joints are not checked."
        inputs.note(say("panel.field", text, count=count, long=max(reach) / 1000, wide=min(reach) / 1000))
