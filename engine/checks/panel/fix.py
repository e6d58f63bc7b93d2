"""Fixes for slabs and walls: a layup, another maker's, a shorter span, or a lining."""

from engine.checks.case import Case
from engine.checks.fire.fix import or_lined
from engine.checks.floor.fix import or_deeper_beams
from engine.loads import SpanSystem, Strip
from engine.model import Message, joined, keys, listed, say, thickness_of
from engine.products.choice import on_offer
from engine.products.layups import designation_of
from engine.products.panel import PanelProduct
from engine.results import Suggestion
from engine.sizing.trial import Changes, Trial, least, thinnest

SPAN_STEP = 50


def fix_panel(trial: Trial) -> Suggestion | None:
    return or_deeper_beams(trial, lambda trial: or_lined(trial, _other_panel))


def _other_panel(trial: Trial) -> Suggestion | None:
    upright: Changes = {keys.cover_direction: "vertical"}
    if trial.value(keys.cover_direction) == "horizontal" and trial.holds(upright):
        return trial.suggestion(say("fix.upright", "The same panel with vertical cover layers"), upright)
    span, more = _longest_span(trial), []
    if span:
        text = "So would the present panel, over a single span of at most {span} mm."
        more.append(say("fix.or_shorter", text, span=span))
    if trial.value(keys.use) == "floor and roof":
        text = 'It is checked as a floor too, as nothing covers it: if it is a roof, state use = "roof".'
        more.append(say("fix.or_roof", text))
    own = str(trial.before.product)
    for product in sorted(on_offer(trial.solver.catalogue, [own]), key=lambda product: product.id != own):
        if suggestion := _with_a_layup_of(trial, product, joined(more, " ")):
            return suggestion
    if span is None:
        return None
    shorter = say("fix.shorter", "A single span of at most {span} mm", span=span)
    return trial.suggestion(shorter, {keys.span_mm: span}, case=_spanning(trial.case, span))


def _with_a_layup_of(trial: Trial, product: PanelProduct, more: Message) -> Suggestion | None:
    entry = trial.before.inputs[keys.product]
    naming: Changes = {} if entry.value == product.id and not entry.is_assumed else {keys.product: product.id}
    # A panel that the product merely cannot make keeps its thickness if it can: more than statics chose that.
    layup = thinnest(product, [trial], naming, at_least=(trial.value(keys.thickness_mm) or 0) - 1)
    if layup is None and trial.failing("scope"):
        layup = thinnest(product, [trial], naming)
    if layup is None:
        return None
    thickness = thickness_of(layup)
    extra = round(thickness - (trial.value(keys.thickness_mm) or thickness))
    change = say("fix.thicker", "{n} mm more", n=extra) if extra > 0 else say("fix.thinner", "{n} mm less", n=-extra)
    if not extra:
        change = say("fix.as_thick", "as thick as now")
    text = "{product} {layup} ({thickness:g} mm, {change})"
    named = listed(filter(None, (designation_of(layup, product), layup)))
    subject = say("fix.layup", text, product=product.name, layup=named, thickness=thickness, change=change)
    return trial.suggestion(subject, {**naming, keys.layup: layup}, more)


def _longest_span(trial: Trial) -> int | None:
    """For a slab under area loads alone, where a shorter span is the whole of the change."""
    system, point_loads = trial.before.system, trial.value(keys.point_loads)
    if not isinstance(system, SpanSystem) or point_loads or trial.failing("bearing"):
        return None
    if any(s.point_loads or s.patch_loads or any(s.cantilevers) or s.share != 1 for s in system.strips):
        return None
    longest = max(span for strip in system.strips for span in strip.spans)
    spans = range(int(longest) // SPAN_STEP * SPAN_STEP, 500, -SPAN_STEP)
    return least(spans, lambda span: trial.holds({keys.span_mm: span}, _spanning(trial.case, span)))


def _spanning(case: Case, span: float) -> Case:
    system = case.system
    if isinstance(system, SpanSystem):
        system = system._replace(strips=(Strip((span,)),), under_posts=())
    return case._replace(system=system)
