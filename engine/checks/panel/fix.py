"""Fixes for slabs and walls: a layup, another maker's, or a shorter span."""

from __future__ import annotations

from engine.checks.case import Case
from engine.loads.systems import SpanSystem, Strip
from engine.model.layup import parse_layup
from engine.products.choice import panel, panels
from engine.products.panel import PanelProduct
from engine.results.assessment import Suggestion
from engine.sizing.layups import thinnest
from engine.sizing.trial import Trial, least

SPAN_STEP = 50


def fix_panel(trial: Trial) -> Suggestion | None:
    own = panel(trial.solver.catalogue, trial.value("product"))
    span = _longest_span(trial)
    shorter = f"So would the present panel, over a single span of at most {span} mm." if span else ""
    if trial.value("use") == "floor and roof":
        shorter += ' It is checked as a floor too, as nothing covers it: if it is a roof, state use = "roof".'
    if trial.value("cover_direction") == "horizontal" and trial.holds({"cover_direction": "vertical"}):
        return trial.suggestion("The same panel with vertical cover layers", {"cover_direction": "vertical"})
    for product in (own, *(other for other in panels(trial.solver.catalogue) if other is not own)):
        if suggestion := _with_a_layup_of(trial, product, shorter.strip()):
            return suggestion
    if span is None:
        return None
    return trial.suggestion(f"A single span of at most {span} mm", {"span_mm": span}, case=_spanning(trial.case, span))


def _with_a_layup_of(trial: Trial, product: PanelProduct, more: str) -> Suggestion | None:
    entry = trial.before.inputs["product"]
    naming = {} if entry.value == product.id and entry.source != "assumed" else {"product": product.id}
    # A panel that the product merely cannot make keeps its thickness if it can: more than statics chose that.
    layup = thinnest(product, [trial], naming, at_least=(trial.value("thickness_mm") or 0) - 1)
    if layup is None and trial.failing("scope"):
        layup = thinnest(product, [trial], naming)
    if layup is None:
        return None
    thickness = parse_layup(layup).thickness
    extra = round(thickness - (trial.value("thickness_mm") or thickness))
    change = f"{abs(extra)} mm {'more' if extra > 0 else 'less'}" if extra else "as thick as now"
    return trial.suggestion(f"{product.name} {layup} ({thickness:g} mm, {change})", {**naming, "layup": layup}, more)


def _longest_span(trial: Trial) -> int | None:
    """For a slab under area loads alone, where a shorter span is the whole of the change."""
    system = trial.before.system
    if not isinstance(system, SpanSystem) or trial.value("point_loads") or trial.failing("bearing"):
        return None
    if any(s.point_loads or s.patch_loads or any(s.cantilevers) or s.share != 1 for s in system.strips):
        return None
    longest = max(span for strip in system.strips for span in strip.spans)
    spans = range(int(longest) // SPAN_STEP * SPAN_STEP, 500, -SPAN_STEP)
    return least(spans, lambda span: trial.holds({"span_mm": span}, _spanning(trial.case, span)))


def _spanning(case: Case, span: float) -> Case:
    if not isinstance(case.system, SpanSystem):
        return case
    return case._replace(system=case.system._replace(strips=(Strip((span,)),)))
