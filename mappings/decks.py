"""Whether a floor or roof that is no structure can still hold the beams under it."""

from mappings.recognition.evidence import Evidence
from mappings.recognition.makeup import Stratum, named_material, strata, titles
from mappings.recognition.names import UNKNOWN, NameReader

_THINNEST = 12.0
"""mm. Thinner wood is a veneer or a lining."""
_BOARDS = "wood-based board", "wood decking"


def has_a_stiff_layer(evidence: Evidence, reader: NameReader) -> bool:
    """One of CLT, timber, a wood-based board or concrete. No membrane, carpet, insulation or glass holds a beam."""
    layers = strata(evidence, reader)
    if all(layer.material is UNKNOWN for layer in layers):
        layers = [Stratum(named_material(titles(evidence, reader)), None, ())]
    return any(
        (material.substance in ("clt", "timber", "concrete") or material.name in _BOARDS)
        and (thickness or evidence.thickness or 0) >= _THINNEST
        for material, thickness, _ in layers
    )
