"""Puts the report's text, data, styles and scripts into one page."""

from __future__ import annotations

from collections import Counter

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from engine.model.messages import figure
from engine.results.report import Report
from plugin.reports.html import assets, summary
from plugin.reports.html.payload import payload

_TEMPLATES = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    optimized=False,  # A template is filled once, so folding its constants costs more than it saves.
)
_TEMPLATES.filters.update(figure=figure, counted=summary.counted)


def render(report: Report) -> bytes:
    """The whole report as UTF-8. It loads nothing, and runs no script but its own."""
    items, counts = report.worst_first, report.summary
    page = _TEMPLATES.get_template("page.html").render(
        report=report,
        items=items,
        counts=counts,
        kinds=Counter([item.kind for item in report.items]),
        verdict=summary.verdict(counts),
        settings=summary.settings(report.settings),
        skipped=report.skipped_by_reason,
        policy=assets.policy(),
        style=Markup(assets.style()),
        script=Markup(assets.script()),
    )
    # The data goes in last, so that its megabytes are not copied through the template.
    before, after = page.encode("utf-8", "replace").split(b"<!--data-->")
    return b"".join((before, payload(report, items), after))
