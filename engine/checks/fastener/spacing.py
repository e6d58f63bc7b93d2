"""The `spacing` check: the distances provided against the least ones."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from engine.checks.fastener.distances import least_distances
from engine.checks.fastener.group import CONNECTORS, Group, across_panel, count, thickness
from engine.model.inputs import Inputs, Missing, assumed
from engine.model.messages import figure
from engine.products.fasteners import Gap
from engine.results.assessment import Check
from engine.results.sheet import Sheet


def check_spacing(inputs: Inputs, group: Group) -> Check:
    """A distance that is not stated is assumed at its least, and named for the engineer to verify."""
    sheet = Sheet("spacing", inputs, group.cite(group.rule.spacing_clause))
    try:
        least = least_distances(sheet, group)
    except Missing as missing:
        return sheet.incomplete(str(missing))
    breaches, to_verify = [], []
    for gap, limit in least.items():
        key = f"{gap}_mm"
        sheet.values[key] = limit
        provided = sheet.inputs.get(key)
        if provided is None and _exists(sheet.inputs, gap):
            sheet.inputs.record(key, assumed(limit, "the least distance allowed"))
            to_verify.append(f"{key} ≥ {figure(limit)}")
        elif provided is not None and provided < limit:
            breaches.append(f"{gap} = {provided:g} mm is under the least {figure(limit)} mm ({sheet.clause})")
    if group.face == "narrow":
        breaches += _too_thin(sheet.inputs, group, least, sheet.clause)
    check = sheet.yes_or_no(breaches)
    if breaches or not to_verify:
        return check
    return replace(check, message=f"not stated, so verify on the drawings: {', '.join(to_verify)}")


def _exists(inputs: Inputs, gap: Gap) -> bool:
    """A single fastener has no spacing, and a single row none between rows."""
    total, rows = count(inputs), inputs.get("rows")
    if gap == "a1":
        return total > (rows or 1)
    return gap != "a2" or (rows or total) > 1


def _too_thin(inputs: Inputs, group: Group, least: dict[Gap, float], clause: str) -> Iterator[str]:
    """The edges of a narrow face are the panel's two wide faces, so its thickness must hold the distances."""
    panel = thickness(inputs)
    if panel is None:
        return
    across = bool(group.lateral_force) and group.kind not in CONNECTORS and across_panel(inputs)
    between_rows = ((inputs.get("rows") or 1) - 1) * least["a2"]
    needed = least["a4t" if across else "a4c"] + between_rows + least["a4c"]
    stated = {gap: inputs.get(f"{gap}_mm") or 0 for gap in ("a2", "a4t", "a4c")}
    taken = stated["a4t" if across else "a4c"] + ((inputs.get("rows") or 1) - 1) * stated["a2"] + stated["a4c"]
    if taken > panel + 0.5:
        inputs.doubt(f"The stated distances across the face add up to {taken:g} mm, in a panel of {panel:g} mm.")
    if panel < needed:
        yield f"the panel of {panel:g} mm is under the {figure(needed)} mm that the distances across it need ({clause})"
    elif across and (h_e := inputs.get("h_e_mm")):
        left: dict[Gap, float] = {"a4t": h_e - between_rows, "a4c": panel - h_e}
        for gap, distance in left.items():
            if round(distance, 6) < least[gap]:
                limit = figure(least[gap])
                yield f"h_e = {h_e:g} mm leaves {gap} = {distance:g} mm, under the least {limit} mm ({clause})"
