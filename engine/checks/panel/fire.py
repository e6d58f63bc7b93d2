"""What a fire leaves of a panel: the reduced cross-section of EN 1995-1-2, 4.2.2."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from engine.checks.panel.panel import Panel, take_value
from engine.model import Design, Input, Inputs, Layup, Missing, Ply, assumed, joined, keys, say, verbatim
from engine.products.panel import Charring, PanelProduct
from engine.results import Check, Criterion, Sheet, attempt, formula, verdict, worst_check

SOFTWOOD_RATE = 0.65
CLAUSE = "EN 1995-1-2, 4.2.2"
_USUAL_D0 = say("fire.usual_d0", "the Eurocode's value; handbooks ask for more in CLT")


class Burnt(NamedTuple):
    panel: Panel
    whole: Panel
    d_ef: float = 0.0
    offset: float = 0.0
    """From the panel's first face to that of what remains."""


class BurntThrough(Exception):
    """Nothing is left to carry the load. Its one argument is the message that says of what."""


@formula("d_char", "mm", "EN 1995-1-2, (3.1)")
def char_depth(beta: float, t: float) -> float:
    return beta * t


@formula("d_ef", "mm", "EN 1995-1-2, (4.1)")
def effective_depth(d_char: float, t: float, d_0: float) -> float:
    return d_char + min(t / 20, 1) * d_0


def falling_char_depth(plies: Iterable[Ply], rate: float, minutes: float, design: Design) -> float:
    """Behind each glue line the timber lies bare, and chars faster until it has a new layer of char."""
    depth = 0.0
    for index, (thickness, _) in enumerate(plies):
        fast = min(thickness, design.fall_off_depth_mm) if index else 0.0
        for stretch, speed in ((fast, design.fall_off_factor * rate), (thickness - fast, rate)):
            if stretch >= speed * minutes:
                return depth + speed * minutes
            depth, minutes = depth + stretch, minutes - stretch / speed
    return depth + rate * minutes


def without(plies: tuple[Ply, ...], depth: float) -> tuple[Ply, ...]:
    """The plies less `depth` from the first face."""
    for index, (thickness, along) in enumerate(plies):
        if thickness > depth:
            return (Ply(thickness - depth, along), *plies[index + 1 :])
        depth -= thickness
    return ()


def check_fire(inputs: Inputs, panel: Panel, work: Callable[[Sheet, Burnt], list[Criterion]]) -> list[Check]:
    """`work` checks what remains of a panel. A layup that is not symmetric burns from its worse face."""
    if not inputs.peek(keys.fire_minutes) or not inputs.fork().get(keys.fire_minutes):
        return []
    faces = [panel._replace(layup=layup) for layup in dict.fromkeys((panel.layup, Layup(panel.layup.plies[::-1])))]
    return [worst_check(attempt("fire", inputs, CLAUSE, partial(_check, panel=face, work=work)) for face in faces)]


def _check(sheet: Sheet, panel: Panel, work: Callable[[Sheet, Burnt], list[Criterion]]) -> Check:
    when = say("fire.after", "after {minutes:g} minutes of fire", minutes=sheet.inputs.need(keys.fire_minutes))
    burnt = _burn(sheet, panel)
    try:
        if not burnt.panel.carries:
            raise BurntThrough(say("fire.no_layer", "no layer is left to carry the load"))
        return verdict(sheet, *work(sheet, burnt), when=when)
    except BurntThrough as nothing:
        whole, text = panel.layup.thickness, "({lost:.0f} mm of {whole:g} mm lost on a face)"
        lost = say("fire.lost", text, lost=min(burnt.d_ef, whole), whole=whole)
        return sheet.yes_or_no([joined((joined((when, nothing.args[0]), ", "), lost), " ")])


def _burn(sheet: Sheet, panel: Panel) -> Burnt:
    inputs, design, plies = sheet.inputs, panel.design, panel.layup.plies
    minutes, rate = inputs.need(keys.fire_minutes), _charring_rate(sheet, panel.product)
    d_0 = inputs.get(keys.d0_mm, assumed(design.d0_mm, _USUAL_D0))
    falls_off = inputs.get(keys.layers_fall_off, Input(True, "product"))

    def lost(from_face: tuple[Ply, ...]) -> float:
        if not falls_off:
            return sheet.calc(effective_depth, sheet.calc(char_depth, rate, minutes), minutes, d_0)
        text = "{minutes:g} min, {factor:g} times as fast for {depth:g} mm behind each glue line"
        how = say("fire.fall_off", text, minutes=minutes, factor=design.fall_off_factor, depth=design.fall_off_depth_mm)
        depth = falling_char_depth(from_face, rate, minutes, design)
        return sheet.calc(effective_depth, sheet.take("d_char", depth, "mm", how, "EN 1995-1-2, 3.4.3.2"), minutes, d_0)

    front, back = lost(plies), 0.0
    if inputs.get(keys.fire_sides, Input(1, "product")) == 2:
        back = front if plies == plies[::-1] else lost(plies[::-1])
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
    return Burnt(panel._replace(layup=remains, in_fire=True), panel, max(front, back), offset)


def _charring_rate(sheet: Sheet, product: PanelProduct) -> float:
    key = keys.charring_rate_mm_min
    if product.charring is None and sheet.inputs.peek(key) is None:
        text = "{eta} declares no charring rate: state {key}"
        raise Missing(say("fire.no_rate", text, eta=product.eta.number, key=key))
    rule = product.charring or Charring(rate_mm_min=SOFTWOOD_RATE, assumed="none is declared", clause="")
    rate = take_value(sheet, product, rule)
    if rate < min(SOFTWOOD_RATE, rule.rate_mm_min):
        text = "{key} is under softwood's {rate:g} (EN 1995-1-2, Table 3.1): it needs a fire test."
        sheet.inputs.doubt(say("fire.slow_rate", text, key=key, rate=SOFTWOOD_RATE))
    if rule.condition:
        sheet.inputs.note(verbatim(rule.condition))
    return rate
