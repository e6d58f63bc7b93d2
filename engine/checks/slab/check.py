"""The checks of a CLT floor or roof."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

from engine.analysis.section import STRIP
from engine.checks.panel.fire import Burnt, check_fire
from engine.checks.panel.panel import (
    Panel,
    bending_characteristic,
    bending_strength,
    boards_in,
    read_layup,
    read_panel,
    require_layers,
    shear_strength,
)
from engine.checks.panel.scope import check_scope, note_field, reach_of, too_long
from engine.checks.slab import bearing
from engine.checks.slab.response import Peak, Response, responses
from engine.checks.slab.strips import Piece, UnjointedStrip, length_of, pieces_of, stated_system, stated_wall_above
from engine.checks.slab.vibration import check_vibration
from engine.loads.cases import Loads
from engine.loads.combinations import LimitStates, limit_states
from engine.loads.systems import SpanSystem, Strip, System
from engine.model.design import Action, Design
from engine.model.inputs import Input, Inputs, Missing, assumed
from engine.products.panel import PanelProduct
from engine.results.assessment import Check
from engine.results.criteria import Criterion, verdict
from engine.results.sheet import Sheet
from engine.results.working import formula

DEFLECTION = "EN 1995-1-1, 7.2"
UPKEEP_KN_M2, UPKEEP_KN = 1.0, 1.5
"""The most that EN 1991-1-1, Table 6.10 puts on a roof of category H."""


class Loaded(NamedTuple):
    """A piece of the slab under one use."""

    piece: Piece
    run: UnjointedStrip
    states: LimitStates
    responses: list[Response]


Outcome = tuple[Check, Piece]


@formula("w_lim", "mm", "EN 1995-1-1, Table 7.2")
def deflection_limit(ell: float, n: float) -> float:
    return ell / n


def check_slab(
    inputs: Inputs, product: PanelProduct, design: Design, system: SpanSystem | None
) -> tuple[tuple[Check, ...], System | None]:
    """The checks, and the system with its governing strip first. With no system, the inputs describe one."""
    layup = read_layup(inputs)
    try:
        return _check_system(inputs, product, design, system or stated_system(inputs))
    except Missing as missing:
        scope = check_scope(inputs, read_panel(inputs, product, design, layup, 0, 0), [])
        return (scope, Sheet("bending", inputs, "EN 1995-1-1, 6.1.6").incomplete(str(missing))), system


def _check_system(
    inputs: Inputs, product: PanelProduct, design: Design, system: SpanSystem
) -> tuple[tuple[Check, ...], System]:
    if not system.strips or not all(strip.spans and min(strip.spans) > 0 for strip in system.strips):
        raise Missing("no span was found: state span_mm")
    for key in ("span_mm", "cantilever_mm"):
        inputs.get(key)  # the system holds their values, but the checks rest on their sources
    stated_width = inputs.peek("width_mm")
    along, across = system.extent or (0.0, stated_width.value if stated_width else 0.0)
    along = max(along, *(length_of(strip) + sum(_beyond(inputs, strip)) for strip in system.strips))
    panel = read_panel(inputs, product, design, read_layup(inputs), along, across)
    require_layers(panel, "along the span")
    reach = reach_of(inputs, panel)
    pieces = pieces_of(inputs, system, _continuity(inputs), reach[0])
    loaded = _load(inputs, panel, system, pieces)
    note_field(inputs, panel, along, across)
    _note_uplift(inputs, loaded)
    boards = boards_in(inputs, product, _narrow_width(inputs, across))
    outcomes = _member_checks(inputs, panel, loaded, boards) + _vibration(inputs, panel, loaded, across)
    governing = max(outcomes, key=lambda outcome: outcome[0].utilisation or 0)[1]
    _record_span(inputs, governing)
    checks = (
        check_scope(inputs, panel, too_long("span", _longest_bridge(inputs, system), reach[0], panel)),
        *(check for check, _ in outcomes),
        *_bearing(inputs, panel, loaded),
        *check_fire(inputs, panel, lambda sheet, burnt, _: _in_fire(sheet, burnt, loaded, boards)),
    )
    others = (strip for strip in system.strips if strip is not governing.strip)
    return checks, system._replace(strips=(governing.strip, *others))


def _continuity(inputs: Inputs) -> bool | None:
    continuous: bool | None = inputs.get("continuous")
    span = inputs.peek("span_mm")
    if continuous is None and span and span.is_stated and isinstance(span.value, tuple):
        return True
    return continuous


def _narrow_width(inputs: Inputs, across: float) -> float:
    """The slab's width, where it is under that of a strip."""
    width = inputs.peek("width_mm")
    if width is None:
        return across or STRIP
    return float(inputs.record("width_mm", width)) if width.value < STRIP else STRIP


def _beyond(inputs: Inputs, strip: Strip) -> list[float]:
    """How much further than its span or cantilever each end must reach, for a stated bearing."""
    bearing = inputs.peek("bearing_length_mm")
    return [max(0.0, bearing.value / 2 - overhang) if bearing else 0.0 for overhang in strip.cantilevers]


def _longest_bridge(inputs: Inputs, system: SpanSystem) -> float:
    """The longest length that one panel must cover: a span with its cantilevers or stated bearings."""
    lengths = []
    for strip in system.strips:
        spans = list(strip.spans)
        for end, overhang, beyond in zip((0, -1), strip.cantilevers, _beyond(inputs, strip), strict=True):
            spans[end] += overhang + beyond
        lengths += spans
    return max(lengths)


def _load(inputs: Inputs, panel: Panel, system: SpanSystem, pieces: list[Piece]) -> list[Loaded]:
    """Each piece under each use. A floor's loads come first."""
    cosine = math.cos(math.radians(system.slope_deg))
    if cosine < 0.99:
        inputs.note("The part of the load that runs down the slope is left to the supports and their fasteners.")
    permanent = (panel.weight + inputs.need("permanent_kn_m2")) * cosine
    imposed, snow, wind = (inputs.get(f"{case}_kn_m2") or 0.0 for case in ("imposed", "snow", "wind"))
    uses = [Loads(permanent, imposed * cosine**2, snow * cosine**2, wind)]
    if inputs.get("use") == "floor and roof":
        uses = [uses[0].changed({Loads.snow: 0.0, Loads.wind: 0.0}), uses[0].changed({Loads.imposed: 0.0})]
    category = _read_category(inputs, imposed)
    solved: dict[UnjointedStrip, list[Response]] = {}
    loaded = []
    for uniform in uses:
        for piece in pieces:
            run = piece.under(uniform, cosine)
            if run not in solved:
                solved[run] = responses(panel, run)
            present = [uniform, *(point.load for point in run.points), *(patch.load for patch in run.patches)]
            present += [seat.bearing.above for seat in piece.seats if seat]
            loaded.append(Loaded(piece, run, limit_states(panel.design, present, category), solved[run]))
    return loaded


def _read_category(inputs: Inputs, imposed: float) -> Action:
    """Category H is of short duration and does not creep, which would flatter a terrace that merely defaults to it."""
    category: Action = inputs.get("category", Input("A", "product"))
    if category == "H" and inputs.used["category"].source == "product":
        points = inputs.get("point_loads") or ()
        if imposed > UPKEEP_KN_M2 or any(imposed_kn > UPKEEP_KN for _, _, imposed_kn in points):
            inputs.record("category", assumed("H", "a roof, although its imposed load is more than that of upkeep"))
    return category


def _worst(loaded: list[Loaded], peak: Callable[[Response, LimitStates], Peak]) -> tuple[Peak, Piece]:
    distinct = {id(each.responses): each for each in reversed(loaded)}.values()
    peaks = ((peak(response, each.states), each.piece) for each in distinct for response in each.responses)
    return max(peaks, key=lambda pair: pair[0].severity)


def _member_checks(inputs: Inputs, panel: Panel, loaded: list[Loaded], boards: int) -> list[Outcome]:
    product, design = panel.product, panel.design
    peak, piece = _worst(loaded, lambda response, states: response.bending(states.ultimate))
    sheet = Sheet("bending", inputs, product.cite(product.bending.clause, "EN 1995-1-1, 6.1.6"))
    outcomes = [(verdict(sheet, _bending(sheet, panel, peak, boards)), piece)]

    peak, piece = _worst(loaded, lambda response, states: response.shear(states.ultimate))
    sheet = Sheet("rolling_shear", inputs, panel.method_clause)
    outcomes.append((verdict(sheet, _shear(sheet, panel, peak)), piece))

    peak, piece = _worst(loaded, lambda response, states: response.deflection(states.instantaneous))
    sheet = Sheet("deflection_inst", inputs, DEFLECTION)
    outcomes.append((_deflection(sheet, design, peak, "instantaneous", design.deflection_inst_ratio), piece))

    peak, piece = _worst(loaded, lambda response, states: response.deflection(states.final))
    sheet = Sheet("deflection_fin", inputs, DEFLECTION)
    creep = f"service class {design.service_class}; each load's factor below has ψ_2 · k_def added"
    sheet.take("k_def", design.k_def(clt=True), "", creep, "EN 1995-1-1, 2.2.3")
    return [*outcomes, (_deflection(sheet, design, peak, "final", design.deflection_fin_ratio), piece)]


def _bending(sheet: Sheet, panel: Panel, peak: Peak, boards: int) -> Criterion:
    sigma = peak.write(sheet)
    capacity = bending_strength(sheet, panel, bending_characteristic(sheet, panel), peak.combination.k_mod, boards)
    return Criterion("bending stress", sigma, capacity, "N/mm²", peak.combination.name)


def _shear(sheet: Sheet, panel: Panel, peak: Peak) -> Criterion:
    name = "rolling shear stress" if panel.section.cross_layers else "shear stress"
    tau = peak.write(sheet)
    return Criterion(name, tau, shear_strength(sheet, panel, peak.combination.k_mod), "N/mm²", peak.combination.name)


def _deflection(sheet: Sheet, design: Design, peak: Peak, name: str, ratio: float) -> Check:
    if peak.cantilever:
        ratio /= design.cantilever_limit_factor
    w = peak.write(sheet)
    limit = sheet.calc(deflection_limit, peak.length, ratio)
    remark = f"L/{ratio:g} of the cantilever" if peak.cantilever else f"L/{ratio:g}"
    return verdict(sheet, Criterion(f"{name} deflection", w, limit, "mm", remark))


def _vibration(inputs: Inputs, panel: Panel, loaded: list[Loaded], across: float) -> list[Outcome]:
    if inputs.get("use") == "roof":
        return []
    pieces = {
        each.run._replace(uniform=Loads(each.run.uniform.permanent)): each.piece
        for each in loaded
        if each.piece.governs_vibration
    }
    check, run = check_vibration(inputs, panel, list(pieces), across)
    return [(check, pieces[run])]


def _bearing(inputs: Inputs, panel: Panel, loaded: list[Loaded]) -> list[Check]:
    contacts = [
        contact
        for each in loaded
        if any(each.piece.seats)
        for contact in bearing.contacts(panel, each.responses[0], each.piece.seats, each.states.ultimate)
    ]
    sheet = Sheet("bearing", inputs, bearing.CLAUSE)
    if contacts:
        return [bearing.check_bearing(sheet, panel, max(contacts, key=lambda contact: contact.severity))]
    if any(stated_wall_above(inputs).values()):
        return [sheet.incomplete("a wall stands above, but the bearing is not known: state bearing_length_mm")]
    return []


def _in_fire(sheet: Sheet, burnt: Burnt, loaded: list[Loaded], boards: int) -> list[Criterion]:
    solved = {run: responses(burnt.panel, run) for run in {each.run for each in loaded}}
    loaded = [each._replace(responses=solved[each.run]) for each in loaded]
    bending, _ = _worst(loaded, lambda response, states: response.bending(states.fire))
    shear, _ = _worst(loaded, lambda response, states: response.shear(states.fire))
    return [_bending(sheet, burnt.panel, bending, boards), _shear(sheet, burnt.panel, shear)]


def _note_uplift(inputs: Inputs, loaded: list[Loaded]) -> None:
    may_lift = (each for each in loaded if not each.run.is_plain or each.run.uniform.wind < 0)
    lifts = (max(row) for each in may_lift for row in each.responses[0].reactions(each.states.equilibrium, -1))
    lift = max(lifts, default=0.0) / STRIP
    if lift >= 0.05:
        inputs.note(f"The slab can lift off a support: hold it down for a design force of {lift:.1f} kN/m.")


def _record_span(inputs: Inputs, governing: Piece) -> None:
    span, cantilever = inputs.peek("span_mm"), inputs.peek("cantilever_mm")
    if span and not span.is_stated:
        spans = tuple(round(length, 1) for length in governing.spans)
        inputs.record("span_mm", span._replace(value=spans if len(spans) > 1 else spans[0]))
    if cantilever and not cantilever.is_stated:
        overhangs = tuple(round(length, 1) for length in governing.strip.cantilevers)
        inputs.record("cantilever_mm", cantilever._replace(value=overhangs))
