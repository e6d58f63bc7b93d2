"""What a fire leaves of a panel: the reduced cross-section of EN 1995-1-2, 4.2.2."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from engine.checks.fire.charring import CLAUSE, BurntThrough, Fire, after, depth_lost, unwritten_depth
from engine.checks.fire.protection import Cover, read_covers
from engine.checks.panel.panel import Panel, take_value
from engine.model import Input, Inputs, Layup, Missing, Ply, assumed, joined, keys, say, value_of, verbatim
from engine.products.panel import Charring, PanelProduct
from engine.results import Check, Criterion, Sheet, Status, attempt, verdict, worst_check

SOFTWOOD_RATE = 0.65
LARGEST_D0 = 25.0
"""The most that handbooks ask for in CLT."""
LEAST_TOPPING = 0.5
"""kN/m². So much build-up keeps a fire from a floor's top."""
_USUAL_D0 = say("fire.usual_d0", "the Eurocode's value; handbooks ask for more in CLT")
_ONE_SIDE = say("fire.one_side", "it is taken to part two fire compartments, or the inside from the outside")
_FROM_BELOW = Input(1, "product", say("fire.from_below", "a roof, or a floor under a build-up, burns from below"))


class Burnt(NamedTuple):
    panel: Panel
    whole: Panel
    d_ef: float = 0.0
    """What the sides of an opening lose."""
    offset: float = 0.0
    """From the panel's first face to that of what remains."""


Work: TypeAlias = Callable[[Sheet, Burnt], list[Criterion]]


def without(plies: tuple[Ply, ...], depth: float) -> tuple[Ply, ...]:
    """The plies less `depth` from the first face."""
    for index, (thickness, along) in enumerate(plies):
        if thickness > depth:
            return (Ply(thickness - depth, along), *plies[index + 1 :])
        depth -= thickness
    return ()


def check_fire(inputs: Inputs, panel: Panel, work: Work) -> list[Check]:
    """`work` checks what remains of a panel. A layup that is not symmetric burns from its worse face."""
    if not inputs.peek(keys.fire_minutes) or not (inputs := inputs.fork()).get(keys.fire_minutes):
        return []
    is_wall = inputs.peek(keys.height_mm) is not None
    faces = [panel._replace(layup=layup) for layup in dict.fromkeys((panel.layup, Layup(panel.layup.plies[::-1])))]
    works = (partial(_check, face, covers, is_wall, work) for covers in _exposed(inputs, is_wall) for face in faces)
    check = worst_check(attempt("fire", inputs, CLAUSE, each) for each in works)
    sides = inputs.peek(keys.fire_sides)
    if check.status is Status.FAIL and check.message and sides and sides.value == 2 and not sides.is_stated:
        text = "it burns on both faces, as it has a room on each: if it parts two fire compartments, state {key} = 1"
        check = check._replace(message=joined((check.message, say("fire.both_faces", text, key=keys.fire_sides))))
    return [check]


def _exposed(inputs: Inputs, is_wall: bool) -> list[tuple[Cover, ...]]:
    """For each fire that it must stand, what is on the faces that burn. Of a slab, one lining is the underside's."""
    covers = read_covers(inputs)
    front, back = covers[0], covers[-1] if is_wall or len(covers) > 1 else Cover()
    has_topping = (value_of(inputs.known, keys.permanent_kn_m2) or 0) >= LEAST_TOPPING
    if not is_wall and (has_topping or value_of(inputs.known, keys.use) == "roof"):
        sides = inputs.get(keys.fire_sides, _FROM_BELOW)
    else:
        sides = inputs.choose(keys.fire_sides, assumed(1, _ONE_SIDE), 2)
    if sides == 2:
        return [(front, back)]
    return [(front,), (back,)] if is_wall and front != back else [(front,)]


def _check(panel: Panel, covers: tuple[Cover, ...], is_wall: bool, work: Work, sheet: Sheet) -> Check:
    when = after(sheet.inputs.need(keys.fire_minutes))
    burnt = _burn(sheet, panel, covers, is_wall)
    try:
        if not burnt.panel.carries:
            raise BurntThrough(say("fire.no_layer", "no layer is left to carry the load"))
        return verdict(sheet, *work(sheet, burnt), when=when)
    except BurntThrough as nothing:
        whole, text = panel.layup.thickness, "({lost:.0f} mm of {whole:g} mm lost on a face)"
        lost = say("fire.lost", text, lost=min(sheet.values["d_ef_mm"], whole), whole=whole)
        return sheet.yes_or_no([joined((joined((when, nothing.reason), ", "), lost), " ")])


def _burn(sheet: Sheet, panel: Panel, covers: tuple[Cover, ...], is_wall: bool) -> Burnt:
    inputs, design, plies = sheet.inputs, panel.design, panel.layup.plies
    minutes, rate = inputs.need(keys.fire_minutes), _charring_rate(sheet, panel.product)
    d_0 = inputs.choose(keys.d0_mm, assumed(design.d0_mm, _USUAL_D0), max(LARGEST_D0, design.d0_mm))
    falls_off = inputs.get(keys.layers_fall_off, Input(True, "product"))
    falling = tuple(ply.thickness for ply in plies) if falls_off else ()
    fire = Fire(design, minutes, rate, d_0, is_wall, falling)
    front, back = depth_lost(sheet, fire, covers[0]), 0.0
    if len(covers) > 1:
        is_alike = falling == falling[::-1] and covers[0] == covers[1]
        back = front if is_alike else depth_lost(sheet, fire._replace(falling_plies=falling[::-1]), covers[1])
    left = Layup(without(without(plies, front)[::-1], back)[::-1]).merged().plies
    offset = front
    if back and left and left[-1].thickness < design.least_remnant_mm:
        left = left[:-1]
    if left and left[0].thickness < design.least_remnant_mm:
        offset, left = front + left[0].thickness, left[1:]
    remains = Layup(left)
    sheet.values.update(d_ef_mm=max(front, back), d0_mm=d_0)
    words = "-".join(f"{round(thickness, 1):g}{'L' if along else 'T'}" for thickness, along in left)
    origin = say("fire.remains", "{layup} remains", layup=words) if left else say("fire.all_gone", "nothing remains")
    sheet.take("t_fi", remains.thickness, "mm", origin, CLAUSE)
    # A model's layers show what is on the faces, and say nothing of the sides of an opening.
    is_modelled = (lining := inputs.peek(keys.lining)) and lining.source == "model" and not covers[0].tested
    at_openings = max(front, back, unwritten_depth(fire, Cover()) if is_modelled else 0.0)
    return Burnt(panel._replace(layup=remains, in_fire=True), panel, at_openings, offset)


def _charring_rate(sheet: Sheet, product: PanelProduct) -> float:
    key = keys.charring_rate_mm_min
    if product.charring is None and sheet.inputs.peek(key) is None:
        text = "{eta} declares no charring rate: state {key}"
        raise Missing(say("fire.no_rate", text, eta=product.authority, key=key))
    rule = product.charring or Charring(rate_mm_min=SOFTWOOD_RATE, assumed="none is declared", clause="")
    rate = take_value(sheet, product, rule)
    if rate < min(SOFTWOOD_RATE, rule.rate_mm_min):
        text = "{key} is under softwood's {rate:g} (EN 1995-1-2, Table 3.1): it needs a fire test."
        sheet.inputs.doubt(say("fire.slow_rate", text, key=key, rate=SOFTWOOD_RATE))
    if rule.condition:
        sheet.inputs.note(verbatim(rule.condition))
    return rate
