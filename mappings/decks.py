"""Whether a floor or roof that is no structure can still hold the beams under it."""

import math

from mappings.recognition.evidence import Evidence
from mappings.recognition.makeup import Stratum, named_material, strata, titles
from mappings.recognition.names import UNKNOWN, NameReader

_THINNEST = 12.0
"""mm. Thinner wood is a veneer or a lining."""
_BOARDS = "wood-based board", "wood decking"


def under_the_stiff_layer(evidence: Evidence, reader: NameReader, is_bottom_up: bool | None) -> float:
    """mm of other layers under the lowest one of CLT, timber, a wood-based board or concrete. Infinite without one.

    No membrane, carpet, insulation or glass holds a beam. Layers in no known order count in the kinder one.
    """
    layers = strata(evidence, reader)
    if all(layer.material is UNKNOWN for layer in layers):
        layers = [Stratum(named_material(titles(evidence, reader)), None, ())]
    stiff = [
        index
        for index, (material, thickness, _) in enumerate(layers)
        if (material.substance in ("clt", "timber", "concrete") or material.name in _BOARDS)
        and (thickness or evidence.thickness or 0) >= _THINNEST
    ]
    if not stiff:
        return math.inf
    before, after = (
        sum(each.thickness or 0 for each in side) for side in (layers[: stiff[0]], layers[stiff[-1] + 1 :])
    )
    return min(before, after) if is_bottom_up is None else before if is_bottom_up else after
