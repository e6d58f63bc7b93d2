"""Case files, for checks without a model."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any, assert_never

from engine.checks.case import Case
from engine.checks.kinds import KINDS, Kind, traits_of
from engine.errors import InputError
from engine.loads.imposed import with_usual_imposed
from engine.model import keys, messages
from engine.model.inputs import Input, Known
from engine.model.keys import Key
from engine.model.layup import thickness_of
from engine.products.choice import settle_panel
from mappings.datafiles import folded, spelled, unknown
from mappings.loads import default_loads
from mappings.project import Project, listed, parse_project
from mappings.stated import applies, not_as_thick_as_stated
from mappings.values import read_inputs


def parse_cases(
    tables: Mapping[str, Any], where: str, folder: Path | None, products: Path | None
) -> tuple[Project, dict[str, Case]]:
    """The file's settings, and its cases by name."""
    top = spelled(tables, ("format_version", "products", "design", "loads", "case"), where)
    entries = listed(top.pop("case", []), "case", where)
    project = parse_project(top, where, folder, products)
    cases = {}
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, dict):
            raise InputError(f"{where}: case {number} must be a table")
        head = {folded(key): str(value).strip() for key, value in entry.items() if folded(key) in ("name", "kind")}
        if missing := [key for key in ("name", "kind") if not head.get(key)]:
            raise InputError(f"{where}: case {number}: {missing[0]} is missing")
        name, place = head["name"], f'{where}: case "{head["name"]}"'
        if name in cases:
            raise InputError(f"{place}: another case has the same name")
        kind = next((kind for kind in KINDS if kind == folded(head["kind"])), None)
        if kind is None:
            raise InputError(f"{place}: {unknown('kind', head['kind'], KINDS)}")
        stated = {key: value for key, value in entry.items() if folded(key) not in head}
        cases[name] = _case(kind, read_inputs(stated, project.catalogue, place), project, place)
    return project, cases


def _case(kind: Kind, stated: Mapping[Key[Any], Any], project: Project, place: str) -> Case:
    traits = traits_of(kind)
    unused = [key for key, value in stated.items() if not applies(key, value, kind, project.catalogue)]
    if keys.product in unused and traits.product:
        raise InputError(f'{place}: "{stated[keys.product]}" is no product for a {kind}')
    inputs = _with_loads(
        kind, {key: Input(value, "rule") for key, value in stated.items() if key not in unused}, project
    )
    doubts = []
    if traits.product == "panel":
        inputs = settle_panel(inputs, project.catalogue, project.design)
        if keys.layup in stated and keys.thickness_mm in stated:
            thickness = thickness_of(inputs[keys.layup].value)
            if abs(thickness - stated[keys.thickness_mm]) > 1:
                doubts.append(not_as_thick_as_stated(thickness, stated[keys.thickness_mm]))
    text = "Ignored, as not for a {kind}: {keys}."
    notes = (messages.say("case.unused_keys", text, kind=kind, keys=messages.listed(unused)),) if unused else ()
    return Case.of(kind, inputs)._replace(notes=notes, doubts=tuple(doubts))


def _with_loads(kind: Kind, inputs: Known, project: Project) -> Known:
    """A connection's case states its forces, so only an element's own gets loads."""
    traits = traits_of(kind)
    match table := traits.loads if traits.role == kind else None:
        case "by_use":
            use = inputs.get(keys.use, Input("floor", "product"))
            loads = default_loads(project, use.value)
            if kind == "beam" and keys.point_loads in inputs and keys.tributary_width_mm not in inputs:
                # It carries no floor, so none is assumed for it.
                kept = {key: entry for key, entry in loads.items() if key is keys.category or not entry.is_assumed}
                return {**kept, **inputs}
            return with_usual_imposed({**loads, **inputs, keys.use: use}, roof=use.value == "roof")
        case "wall":
            return {**default_loads(project, table), **inputs}
        case None:
            return inputs
    assert_never(table)
