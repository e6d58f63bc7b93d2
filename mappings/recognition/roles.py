"""CLT that is exported as a beam, column or member is a slab or a wall where its shape says so."""

from __future__ import annotations

from engine.model.shapes import Plate
from ifc_io.elements import Element
from mappings.recognition.clt import clt_makeup
from mappings.recognition.evidence import gather
from mappings.recognition.makeup import bar_makeup
from mappings.recognition.names import NameReader

_DEEPEST_BEAM = 1500.0
"""An upright strip that is no deeper is a beam or a lintel, unless it stands as a column."""
_WIDEST_COLUMN = 4.0
"""Times its thickness."""


def in_its_role(element: Element, reader: NameReader) -> Element:
    """The element as a slab or wall if it is a CLT panel, and else as it is."""
    panel = element.as_panel
    if panel is None or not isinstance(panel.shape, Plate):
        return element
    if panel.role == "wall" and not _is_a_wall(panel.shape, stands=element.role == "column"):
        return element
    evidence = gather(panel, reader)[0]
    makeup = clt_makeup(evidence, reader, declared=False)
    if makeup is None or makeup.substance != "clt":
        return element
    # Glulam is made as deep as a wall, and is often named after the CLT that it carries.
    is_other_timber = bar_makeup(evidence, reader).material.name in ("glulam", "LVL")
    return element if panel.role == "wall" and is_other_timber else panel


def _is_a_wall(plate: Plate, *, stands: bool) -> bool:
    u_0, v_0, u_1, v_1 = plate.outline.bounds
    return u_1 - u_0 > _WIDEST_COLUMN * plate.thickness if stands else v_1 - v_0 > _DEEPEST_BEAM
