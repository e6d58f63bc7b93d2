"""Case files, for checks without a model."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from engine.checks.case import Case
from engine.checks.kinds import Kind
from engine.loads.imposed import with_usual_imposed
from engine.model.errors import InputError
from engine.model.inputs import Input
from engine.model.layup import parse_layup
from engine.products.choice import settle_panel
from mappings.datafiles import folded, spelled, unknown
from mappings.loads import default_loads
from mappings.project import Project, listed, parse_project
from mappings.rules import KINDS
from mappings.stated import applies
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


def _case(kind: Kind, stated: Mapping[str, Any], project: Project, place: str) -> Case:
    unused = [key for key, value in stated.items() if not applies(key, value, kind, project.catalogue)]
    if "product" in unused and kind != "beam":
        raise InputError(f'{place}: "{stated["product"]}" is no product for a {kind}')
    inputs = {key: Input(value, "rule") for key, value in stated.items() if key not in unused}
    if kind in ("slab", "beam"):
        inputs = default_loads(project, inputs.setdefault("use", Input("floor", "product")).value) | inputs
        inputs = with_usual_imposed(inputs, roof=inputs["use"].value == "roof")
    elif kind == "wall":
        inputs = default_loads(project, "wall") | inputs
    doubts = []
    if kind in ("slab", "wall", "fastener"):
        if "layup" in stated and "thickness_mm" in stated:
            thickness = parse_layup(stated["layup"]).thickness
            if abs(thickness - stated["thickness_mm"]) > 1:
                doubts.append(f"The layup is {thickness:g} mm thick, not the stated {stated['thickness_mm']:g} mm.")
        inputs = settle_panel(inputs, project.catalogue, project.design)
    notes = (f"Ignored, as not for a {kind}: {', '.join(unused)}.",) if unused else ()
    return Case.of(kind, inputs)._replace(notes=notes, doubts=tuple(doubts))
