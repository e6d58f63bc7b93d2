"""The checks of a CLT floor or roof."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple, TypeAlias

from engine.analysis.section import STRIP
from engine.checks.as_modelled import try_as_modelled
from engine.checks.deck_loads import read_area_loads
from engine.checks.floor.deeper import on_deeper_beams
from engine.checks.panel.fire import Burnt, check_fire
from engine.checks.panel.panel import Panel, read_panel
from engine.checks.panel.scope import check_scope, note_field, reach_of, too_long
from engine.checks.panel.stresses import bending_strength, boards_in, characteristic, shear_criterion
from engine.checks.slab.bearing import check_bearing
from engine.checks.slab.concentrated import check_concentrated
from engine.checks.slab.deflection import check_deflections
from engine.checks.slab.fixings import lift_of, require_against_sliding, require_hold_downs, require_joints
from engine.checks.slab.jetty import check_jetties, jetties_in_fire
from engine.checks.slab.response import Loaded, Peak, PlainSpan, Response, worst_peak
from engine.checks.slab.strips import Piece, UnjointedStrip, pieces_of, stated_system
from engine.checks.slab.vibration import Outcome, check_vibration
from engine.loads import LOAD_CASES, Loads, SpanSystem, Strip, limit_states
from engine.loads.cases import ALWAYS
from engine.loads.floors import Remains
from engine.model import Action, Design, Input, Inputs, Missing, assumed, joined, keys, say, value_of
from engine.model.layup import Layup, parse_layup
from engine.products.panel import PanelProduct
from engine.results import Check, Checked, Criterion, Sheet, Status, verdict, worst_check

UPKEEP_KN_M2, UPKEEP_KN = 1.0, 1.5
"""The most that EN 1991-1-1, Table 6.10 puts on a roof of category H."""
Solve: TypeAlias = Callable[[UnjointedStrip], list[Response]]


class Slab(NamedTuple):
    """Its pieces under their loads, as each kind of check takes them. They differ only where there are holes."""

    panel: Panel
    system: SpanSystem
    category: Action
    boards: int
    narrowest: float
    solve: Solve
    loaded: list[Loaded]
    stressed: list[Loaded]
    """On the net width."""
    bent: list[Loaded]
    """Likewise, and without the load that would lie in a hole."""


def check_slab(inputs: Inputs, product: PanelProduct, design: Design, system: SpanSystem | None) -> Checked:
    """The checks, and the system with its governing strip first. With no system, the inputs describe one."""
    layup = parse_layup(inputs.need(keys.layup))
    if system and system.sway:
        system = system._replace(sway=on_deeper_beams(inputs, system.sway))
    try:
        return _check_system(inputs, product, design, layup, system or stated_system(inputs))
    except Missing as missing:
        scope = check_scope(inputs, read_panel(inputs, product, design, layup, (0, 0)), [])
        return (scope, Sheet("bending", inputs, "EN 1995-1-1, 6.1.6").incomplete(missing.reason)), system


def slab_bearing(inputs: Inputs, product: PanelProduct, design: Design, system: SpanSystem) -> list[Check]:
    """A pad that is crushed settles it, with no analysis of the strips."""
    panel, _ = _read_panel(inputs, product, design, parse_layup(inputs.need(keys.layup)), system)
    _read_category(inputs, 0.0)
    if crushed := [check for check in check_bearing(inputs, panel, [], system.pads) if check.status is Status.FAIL]:
        return crushed
    return check_bearing(inputs, panel, _load(inputs, panel, system).stressed, system.pads)


def _read_panel(
    inputs: Inputs, product: PanelProduct, design: Design, layup: Layup, system: SpanSystem
) -> tuple[Panel, tuple[float, float]]:
    """With its size along the span and across it."""
    if not system.strips or not all(strip.spans and min(strip.spans) > 0 for strip in system.strips):
        raise Missing(say("slab.no_span", "no span was found: state span_mm"))
    inputs.get(keys.span_mm)  # The system holds the values of these two, but the checks rest on their sources.
    inputs.get(keys.cantilever_mm)
    along, across = system.extent or (0.0, value_of(inputs.known, keys.width_mm) or 0.0)
    along = max(along, *[sum(_bridged(inputs, strip)) for strip in system.strips])
    panel = read_panel(inputs, product, design, layup, (along, across))
    if not panel.carries:
        raise Missing(say("slab.no_layer", "no layer runs along the span: state a layup that has one"))
    return panel, (along, across)


def _check_system(inputs: Inputs, product: PanelProduct, design: Design, layup: Layup, system: SpanSystem) -> Checked:
    panel, (along, across) = _read_panel(inputs, product, design, layup, system)
    longest, (reach, _) = max(max(_bridged(inputs, strip)) for strip in system.strips), reach_of(inputs, panel)
    slab = _load(inputs, panel, system)
    note_field(inputs, panel, along, across)
    require_hold_downs(inputs, slab.loaded)
    require_against_sliding(inputs, slab.loaded, abs(system.slope_deg))
    require_joints(inputs, panel, along, across, value_of(inputs.known, keys.width_mm) or 0.0)
    try_as_modelled(inputs, system, lambda draft, other: _check_system(draft, product, design, layup, other)[0])
    if not inputs.is_draft:
        _try_unheld(inputs, slab)
    outcomes = _member_checks(inputs, slab)
    governing = max(outcomes, key=lambda outcome: outcome[0].utilisation or 0)[1]
    _record_span(inputs, governing)
    checks = (
        *([Check("load_path", Status.INCOMPLETE, message=joined(system.omissions))] if system.omissions else []),
        check_scope(inputs, panel, too_long(say("slab.span", "span"), longest, reach, panel)),
        *(check for check, _ in outcomes),
        check_concentrated(inputs, panel, slab.stressed, slab.solve, slab.narrowest, slab.boards),
        *check_bearing(inputs, panel, slab.stressed, system.pads),
        *check_fire(inputs, panel, lambda sheet, burnt: _in_fire(sheet, burnt, slab)),
    )
    others = (strip for strip in system.strips if strip is not governing.strip)
    return checks, system._replace(strips=(governing.strip, *others))


def _bridged(inputs: Inputs, strip: Strip) -> list[float]:
    """The lengths that one panel must cover: each span, with its cantilever or the far half of a stated bearing."""
    lengths, bearing = list(strip.spans), value_of(inputs.known, keys.bearing_length_mm) or 0.0
    for end, overhang in zip((0, -1), strip.cantilevers, strict=True):
        lengths[end] += max(overhang, bearing / 2)
    return lengths


def _load(inputs: Inputs, panel: Panel, system: SpanSystem) -> Slab:
    """Each piece under each use. A floor's loads come first."""
    pieces = pieces_of(inputs, system, reach_of(inputs, panel)[0])
    cosine = math.cos(math.radians(system.slope_deg))
    inputs.need(keys.permanent_kn_m2)
    area = read_area_loads(inputs).plus(Loads(permanent=panel.weight))
    uses = [Loads.of([load * case.direction.square_to(cosine) for case, load in area.items()])]
    if inputs.get(keys.use) == "floor and roof":
        as_floor = uses[0].changed({case: 0.0 for case in LOAD_CASES if case.weather})
        uses = [as_floor, uses[0].changed({case: 0.0 for case in LOAD_CASES if not case.weather and not ALWAYS[case]})]
    category, solve = _read_category(inputs, area.imposed), cache(partial(_responses, panel))

    def under(uniform: Loads, piece: Piece, weighted: Piece) -> Loaded:
        strip = weighted.under(uniform, cosine)
        present = [uniform, *(point.load for point in strip.points), *(patch.load for patch in strip.patches)]
        present += [support.above for support in piece.bearings if support]
        return Loaded(piece, strip, limit_states(panel.design, present, category), solve(strip))

    def weighted(net: float, shares: dict[float, float]) -> list[Loaded]:
        others = [piece.weighted(shares.get(piece.strip.share, piece.strip.share), net) for piece in pieces]
        return [under(uniform, *pair) for uniform in uses for pair in zip(pieces, others, strict=True)]

    _, net, in_bending = system.remains or Remains()
    loaded = [under(uniform, piece, piece) for uniform in uses for piece in pieces]
    stressed = weighted(net, {}) if net > 1 else loaded
    bent = weighted(net, dict(in_bending)) if in_bending else stressed
    if system.under_posts:
        local = _load(inputs, panel, system._replace(strips=system.under_posts, under_posts=()))
        stressed, bent = stressed + local.stressed, bent + local.bent
    floor, narrowest = _widths(inputs, system)
    boards = boards_in(inputs, panel.product, floor)
    return Slab(panel, system, category, boards, narrowest, solve, loaded, stressed, bent)


def _widths(inputs: Inputs, system: SpanSystem) -> tuple[float, float]:
    """Up to a metre: the width whose boards share an even load, and the narrowest timber that may be stood on."""
    if (width := inputs.peek(keys.width_mm)) and width.value < STRIP:
        inputs.record(keys.width_mm, width)  # Only a slab that is narrower than a strip loses by it.
    own = system.extent[1] if system.extent else STRIP
    known = (
        width.value if width else own,
        system.sway and system.sway.width,
        system.remains and system.remains.narrowest,
    )
    floor = min(STRIP, *filter(None, known))
    return floor, min(floor, own)


def _responses(panel: Panel, strip: UnjointedStrip) -> list[Response]:
    """The strip's own response first.

    A single span with loads standing on it is also taken without them, since the gamma method lies a
    little above the exact solution, and more load must not seem to help.
    """
    if strip.is_plain:
        return [PlainSpan(panel, strip.spans[0], strip.uniform)]
    from engine.checks.slab.layered import LayeredStrip  # loads numpy

    exact = LayeredStrip(panel, strip)
    return [exact, PlainSpan(panel, strip.spans[0], strip.uniform)] if strip.is_single else [exact]


def _read_category(inputs: Inputs, imposed: float) -> Action:
    """Category H is of short duration and does not creep, which would flatter a terrace that merely defaults to it."""
    entry: Input[Action] = inputs.peek(keys.category) or Input("A", "product")
    if inputs.record(keys.category, entry) == "H" and entry.source == "product":
        points = inputs.get(keys.point_loads) or ()
        if imposed > UPKEEP_KN_M2 or any(point.imposed_kn > UPKEEP_KN for point in points):
            why = say("slab.loaded_roof", "a roof, although its imposed load is more than that of upkeep")
            inputs.record(keys.category, assumed(entry.value, why))
    return entry.value


def _member_checks(inputs: Inputs, slab: Slab) -> list[Outcome]:
    panel, system, product = slab.panel, slab.system, slab.panel.product
    peak, piece = worst_peak(slab.bent, lambda response, states: response.bending(states.ultimate))
    sheet = Sheet("bending", inputs, product.cite(product.bending.clause, "EN 1995-1-1, 6.1.6"))
    outcomes = [(verdict(sheet, _bending(sheet, panel, peak, slab.boards)), piece)]

    peak, piece = worst_peak(slab.stressed, lambda response, states: response.shear(states.ultimate))
    sheet = Sheet("rolling_shear", inputs, panel.method_clause)
    outcomes.append((verdict(sheet, shear_criterion(sheet, panel, peak.write(sheet), peak.combination)), piece))

    outcomes += check_deflections(inputs, panel.design, system, slab.loaded, slab.category)
    for index, (check, piece) in enumerate(outcomes if system.jetties else ()):
        across = check_jetties(check.id, inputs, panel, system.jetties, slab.category)
        outcomes[index] = worst_check([check, *across]), piece

    if inputs.get(keys.use) != "roof" or (system.sway and system.sway.is_walked_on):
        softest = {strip: piece for piece, strip, _, _ in slab.loaded if piece.governs_vibration}
        outcomes.append(check_vibration(inputs, panel, system, softest))
    return outcomes


def _try_unheld(inputs: Inputs, slab: Slab) -> None:
    """A span that lifts off its far support in service no longer restrains its neighbour."""
    alone = (each for each in slab.loaded if each.piece.governs_vibration and len(each.unjointed.spans) > 1)
    if not any(lift_of(each, each.states.instantaneous) for each in alone):
        return
    draft = Inputs({**inputs.known, keys.continuous: Input(False, "rule")}, is_draft=True)
    check = worst_check(check for check, _ in _member_checks(draft, _load(draft, slab.panel, slab.system)))
    if check.status is Status.FAIL:
        text = (
            "It lifts off a support in service, and relies on being held down there: if not, {check} is at {ratio:.2f}."
        )
        inputs.doubt(say("slab.relies_on_hold_down", text, check=check.title, ratio=check.utilisation))


def _bending(sheet: Sheet, panel: Panel, peak: Peak, boards: int) -> Criterion:
    sigma = peak.write(sheet)
    capacity = bending_strength(sheet, panel, characteristic(sheet, panel, "f_m_k"), peak.combination.k_mod, boards)
    return Criterion(say("slab.bending_stress", "bending stress"), sigma, capacity, "N/mm²", peak.combination.name)


def _in_fire(sheet: Sheet, burnt: Burnt, slab: Slab) -> list[Criterion]:
    solved = {strip: _responses(burnt.panel, strip) for strip in {each.unjointed for each in slab.stressed}}
    loaded = [each._replace(responses=solved[each.unjointed]) for each in slab.stressed]
    bending, _ = worst_peak(loaded, lambda response, states: response.bending(states.fire))
    shear, _ = worst_peak(loaded, lambda response, states: response.shear(states.fire))
    in_bending = _bending(sheet, burnt.panel, bending, slab.boards)
    in_shear = shear_criterion(sheet, burnt.panel, shear.write(sheet), shear.combination)
    return [in_bending, in_shear, *jetties_in_fire(sheet, burnt.panel, slab.system.jetties, slab.category)]


def _record_span(inputs: Inputs, governing: Piece) -> None:
    span, cantilever = inputs.peek(keys.span_mm), inputs.peek(keys.cantilever_mm)
    if span and not span.is_stated:
        spans = tuple(round(length, 1) for length in governing.part.spans)
        inputs.record(keys.span_mm, span._replace(value=spans if len(spans) > 1 else spans[0]))
    if cantilever and not cantilever.is_stated:
        start, end = governing.strip.cantilevers
        inputs.record(keys.cantilever_mm, cantilever._replace(value=(round(start, 1), round(end, 1))))
