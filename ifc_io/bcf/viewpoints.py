"""Our viewpoints: a selection, colours, a camera, and a snapshot of just what the viewpoint leaves visible."""

from __future__ import annotations

import math
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, Sequence

from engine.results.assessment import Item, Status
from engine.results.report import Report
from ifc_io.bcf.guids import Scope, Subject
from ifc_io.bcf.pictures import Motif, Paint, Photograph, Photographer
from ifc_io.bcf.records import Component, View, Viewpoint
from ifc_io.bcf.topics import Finding


def viewpoints(report: Report, found: Sequence[Finding], photographer: Photographer) -> Iterator[tuple[Viewpoint, ...]]:
    """For each finding: all its items, and then, if there are several, the worst from close by."""
    members = report.scene.members
    tags = {member.guid: member.tag for member in members.values()}
    shown = [[items] if len(items) == 1 else [items, items[:1]] for _, _, items in found]
    photographs = iter(photographer.photographs([_motif(items) for parts in shown for items in parts]))

    def viewpoint(topic: str, place: int, items: Sequence[Item], photograph: Photograph) -> Viewpoint:
        # Elements that share a GlobalId have tags of their own.
        own = (members[key] for item in items for key in item.members if key in members)
        view = _view(
            items, photograph, ChainMap({member.guid: member.tag for member in own}, tags), report.model.application
        )
        # Viewers take a viewpoint that they know to be unchanged, so its GUID follows from what it shows.
        guid = Subject.of(Scope.VIEW, "", topic, str(place), repr(view[:2])).guid()
        return Viewpoint(guid, view, photograph.snapshot)

    for finding, parts in zip(found, shown, strict=True):
        yield tuple(viewpoint(finding.guid, place, items, next(photographs)) for place, items in enumerate(parts))


def _motif(items: Sequence[Item]) -> Motif:
    at = items[0].at
    joint = at if len(items) == 1 and at and math.isfinite(sum(at)) else None
    return Motif(_paints((item, item.members) for item in items), joint)


def _view(items: Sequence[Item], photograph: Photograph, tags: Mapping[str, str], application: str) -> View:
    paints = _paints((item, item.guids) for item in items)
    own = {Component(guid): paint for guid, paint in paints.items()}
    selection = tuple([Component(guid, tags.get(guid, ""), application) for guid in paints])
    colours = tuple([(paint.value, tuple([part for part in own if own[part] is paint])) for paint in Paint])
    if photograph.visible is None:
        return View(photograph.camera, selection, colours=colours)
    return View(photograph.camera, selection, False, tuple(dict.fromkeys([*own, *photograph.visible])), colours)


def _paints(elements: Iterable[tuple[Item, Sequence[str]]]) -> dict[str, Paint]:
    """For the elements of each item. One that fails anywhere is painted as failing."""
    paints: dict[str, Paint] = {}
    for item, keys in elements:
        for place, key in enumerate(keys):
            is_header = item.kind == "connection" and place > 0
            if item.status is Status.FAIL and not is_header:
                paints[key] = Paint.FAILING
            else:
                paints.setdefault(key, Paint.SECOND)
    return paints
