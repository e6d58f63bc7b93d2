"""A slab whose name says that its cover layers run across the panel, and not which way the panel lies.

It is checked along the panel's length, its weak direction. Only a span that is longer than a panel is wide proves that.
No size proves the other direction, since one slab in a model may stand for several short panels side by side.
"""

from collections.abc import Callable
from dataclasses import replace

from engine.checks.case import Case
from engine.loads import SpanSystem
from engine.model import Input, Message, keys, parse_layup, say
from engine.products.choice import ACROSS, Products, panels
from engine.results import Assessment, Check, Status

_WIDEST_PRESS = 3500.0
"""mm. Old brochures give less than some makers press today."""


def either_way_round(
    case: Case, weak: Assessment, catalogue: Products, assess: Callable[[Case], Assessment]
) -> Assessment:
    """A verdict stands only if the cover layers cannot span, or if it is the same where they do."""
    entry, system = dict(case.inputs).get(keys.layup), weak.system
    if not entry or ACROSS.code not in entry.why.cause or not isinstance(system, SpanSystem):
        return weak
    (product,) = panels(catalogue, [str(weak.product)])
    width = max(product.limits.width_mm, _WIDEST_PRESS if product.second_hand else 0.0)
    if any(span > width for strip in system.strips for span in strip.spans):
        text = "Its cover layers run across a panel of at most {width:g} mm, so they cannot bridge its span."
        return _noted(weak, say("covers.cannot_span", text, width=width))
    plies = str(parse_layup(entry.value).turned())
    strong = assess(case.with_inputs({keys.layup: Input(plies, "rule")}))
    if weak.fails == strong.fails:
        text = "It is checked with its cover layers across the span. With them along it, it fails too{at}."
        return _noted(weak, say("covers.fails_both_ways", text, at=strong.at_utilisation)) if weak.fails else weak
    text = (
        "its cover layers run across the panel, and the model does not show which way the panels lie: "
        'state layup = "{strong}" if the cover layers span, or layup = "{weak}" if they do not'
    )
    ask = say("covers.which_way", text, strong=plies, weak=entry.value)
    failures = {check.id for check in (*weak.checks, *strong.checks) if check.status is Status.FAIL}
    checks = tuple(check.undecided(ask) if check.id in failures else check for check in weak.checks)
    checks += tuple(Check(name, Status.INCOMPLETE, message=ask) for name in sorted(failures - {c.id for c in checks}))
    text = "Its highest utilisation is {weak:.2f} with the cover layers across the span, and {strong:.2f} along it."
    note = say("covers.both_ways", text, weak=weak.highest or 0.0, strong=strong.highest or 0.0)
    return replace(_noted(weak, note), checks=checks, open_choices=weak.open_choices | {keys.layup})


def _noted(result: Assessment, note: Message) -> Assessment:
    return replace(result, notes=(*result.notes, note))
