"""What a fire leaves of a panel: the reduced cross-section of EN 1995-1-2, 4.2.2."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from engine.checks.panel.panel import Panel
from engine.model.design import Design
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.model.layup import Layup, Ply
from engine.results.assessment import Check
from engine.results.criteria import Criterion, attempt, verdict, worst_check
from engine.results.sheet import Sheet
from engine.results.working import formula

SOFTWOOD_RATE = 0.65
CLAUSE = "EN 1995-1-2, 4.2.2"


class Burnt(NamedTuple):
    panel: Panel
    d_ef: float
    offset: float
    """From the panel's first face to that of what remains."""


class BurntThrough(Exception):
    """Nothing is left to carry the load. The message says of what."""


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


def check_fire(inputs: Inputs, panel: Panel, work: Callable[[Sheet, Burnt, Panel], list[Criterion]]) -> list[Check]:
    """`work` checks what remains of a panel. A layup that is not symmetric burns from its worse face."""
    if not inputs.peek("fire_minutes") or not inputs.fork().get("fire_minutes"):
        return []

    def from_face(layup: Layup) -> Check:
        return attempt("fire", inputs, CLAUSE, lambda sheet: _check(sheet, panel._replace(layup=layup), work))

    return [worst_check(map(from_face, dict.fromkeys((panel.layup, Layup(panel.layup.plies[::-1])))))]


def _check(sheet: Sheet, panel: Panel, work: Callable[[Sheet, Burnt, Panel], list[Criterion]]) -> Check:
    when = f"after {sheet.inputs.get('fire_minutes'):g} minutes of fire, "
    burnt = _burn(sheet, panel)
    try:
        if not burnt.panel.carries:
            raise BurntThrough("no layer is left to carry the load")
        return verdict(sheet, *work(sheet, burnt, panel), when=when)
    except BurntThrough as nothing:
        whole = panel.layup.thickness
        return sheet.yes_or_no([f"{when}{nothing} ({min(burnt.d_ef, whole):.0f} mm of {whole:g} mm lost on a face)"])


def _burn(sheet: Sheet, panel: Panel) -> Burnt:
    inputs, design, plies = sheet.inputs, panel.design, panel.layup.plies
    minutes, rate = inputs.get("fire_minutes"), _charring_rate(sheet, panel)
    d_0 = inputs.get("d0_mm", assumed(design.d0_mm, "the Eurocode's value; handbooks ask for more in CLT"))
    falls_off = inputs.get("layers_fall_off", Input(True, "product"))

    def lost(from_face: tuple[Ply, ...]) -> float:
        if not falls_off:
            return sheet.calc(effective_depth, sheet.calc(char_depth, rate, minutes), minutes, d_0)
        how = f"{minutes:g} min, {design.fall_off_factor:g} times as fast for {design.fall_off_depth_mm:g} mm"
        depth = falling_char_depth(from_face, rate, minutes, design)
        d_char = sheet.take("d_char", depth, "mm", f"{how} behind each glue line", "EN 1995-1-2, 3.4.3.2")
        return sheet.calc(effective_depth, d_char, minutes, d_0)

    front, back = lost(plies), 0.0
    if inputs.get("fire_sides", Input(1, "product")) == 2:
        back = front if plies == plies[::-1] else lost(plies[::-1])
    left = Layup(without(without(plies, front)[::-1], back)[::-1]).merged().plies
    offset = front
    if back and left and left[-1].thickness < design.least_remnant_mm:
        left = left[:-1]
    if left and left[0].thickness < design.least_remnant_mm:
        offset, left = front + left[0].thickness, left[1:]
    remains = Layup(left)
    sheet.values.update(d_ef_mm=max(front, back), d0_mm=d_0)
    words = "-".join(f"{round(thickness, 1):g}{'L' if along else 'T'}" for thickness, along in left) or "nothing"
    sheet.take("t_fi", remains.thickness, "mm", f"{words} remains", CLAUSE)
    return Burnt(panel._replace(layup=remains, in_fire=True), max(front, back), offset)


def _charring_rate(sheet: Sheet, panel: Panel) -> float:
    product, rule, key = panel.product, panel.product.charring, "charring_rate_mm_min"
    entry = sheet.inputs.peek(key)
    if rule is None:
        if entry is None:
            raise Missing(f"{product.eta.number} declares no charring rate: state {key}")
    elif rule.assumed:
        entry = entry or assumed(rule.rate_mm_min, rule.assumed)
    elif entry is None or entry.value < rule.rate_mm_min:
        if entry:
            sheet.inputs.note(f"{key} is not used: {product.name} declares {rule.rate_mm_min:g} mm/min.")
        entry = Input(rule.rate_mm_min, "product")
    if entry.value < min(SOFTWOOD_RATE, rule.rate_mm_min if rule else SOFTWOOD_RATE):
        sheet.inputs.doubt(
            f"{key} is under softwood's {SOFTWOOD_RATE:g} (EN 1995-1-2, Table 3.1): it needs a fire test."
        )
    if rule and rule.condition:
        sheet.inputs.note(rule.condition)
    origin = "declared" if entry.source == "product" else entry.why or "stated"
    clause = product.cite(rule.clause) if rule else ""
    return sheet.take("beta", sheet.inputs.record(key, entry), "mm/min", origin, clause)
