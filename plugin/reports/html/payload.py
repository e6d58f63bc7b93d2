"""The data from which the browser draws the table, the views and the sheets. scripts/data.js reads it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from engine.checks.kinds import KINDS, traits_of
from engine.results.assessment import Assessment, Item, Segment
from engine.results.report import Report
from plugin.reports.html.packing import Pool, lists, whole
from plugin.reports.html.scene import scene_data
from plugin.reports.html.sheets import sheet_data
from plugin.reports.json_text import utf8_json


def payload(report: Report, items: Sequence[Item]) -> bytes:
    """JSON with no `<` in it, so that no text of a model can end or disturb its script element."""
    texts: Pool[str | None] = Pool()
    assessments: Pool[Assessment] = Pool()
    members: Pool[str] = Pool()
    members.numbers(report.scene.members)
    places = {item.id: place for place, item in enumerate(items)}
    data = {
        "kinds": {kind: (traits_of(kind).letter, traits_of(kind).drawn_as) for kind in KINDS},
        "items": _items(items, texts, assessments, members),
        "spans": lists([item.span_lines for item in items], _coordinates),
        "supports": lists([item.support_lines for item in items], _coordinates),
        "assumptions": [[places[i] for i in each.item_ids if i in places] for each in report.assumptions],
        **sheet_data(list(assessments), texts),
        **scene_data(report.scene, texts),
        "memberIds": list(members),
        "texts": list(texts),
    }
    return utf8_json(data).replace(b"<", rb"\u003c")


def _items(
    items: Sequence[Item], texts: Pool[str | None], assessments: Pool[Assessment], members: Pool[str]
) -> dict[str, Any]:
    return {
        "id": [item.id for item in items],
        "kind": texts.numbers([item.kind for item in items]),
        "name": texts.numbers([item.name for item in items]),
        "storey": texts.numbers([item.storey for item in items]),
        "type": texts.numbers([item.type_name for item in items]),
        "assessment": assessments.numbers([item.assessment for item in items]),
        "guids": lists([item.guids for item in items], members.numbers),
        "members": lists([item.members for item in items], members.numbers),
        "supportedBy": lists([item.supported_by for item in items], members.numbers),
        "carries": lists([item.carries for item in items], members.numbers),
        "at": lists([item.at or () for item in items], whole),
    }


def _coordinates(segments: Iterable[Segment]) -> list[int]:
    """Six for each segment."""
    return whole(chain.from_iterable(chain.from_iterable(segments)))
