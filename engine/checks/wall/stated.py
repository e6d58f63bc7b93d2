"""A wall's piers and lintels, where the inputs alone describe it."""

from __future__ import annotations

from engine.analysis.section import STRIP
from engine.loads.cases import Loads
from engine.loads.systems import Lintel, Pier, WallSystem
from engine.model.inputs import Inputs, Missing, assumed
from engine.model.keys import StatedOpening


def stated_system(inputs: Inputs) -> WallSystem:
    """A wall of no stated length is a 1 m strip."""
    load = _stated_load(inputs)
    openings: list[StatedOpening] = sorted(inputs.get("openings") or ())
    length = inputs.need("length_mm") if openings else inputs.get("length_mm") or STRIP
    starts = [0.0, *(opening.at_mm + opening.width_mm for opening in openings)]
    ends = [*(opening.at_mm for opening in openings), length]
    halves = [0.0, *(opening.width_mm / 2 for opening in openings), 0.0]
    layers = inputs.get("permanent_kn_m2")
    clad = load.plus(Loads(layers * inputs.need("height_mm") / 1000)) if layers else load
    piers = []
    for index, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if end <= start:
            raise Missing(f"no pier is left at {start:g} mm to carry a lintel: state openings that leave one")
        piers.append(_pier(end - start, halves[index], halves[index + 1], clad))
    if any(opening.lintel_depth_mm >= inputs.need("height_mm") for opening in openings):
        raise Missing("a lintel is as deep as the wall is high: state lintel_depth_mm as the wall above the opening")
    lintels = tuple(Lintel(opening.width_mm, opening.lintel_depth_mm, load) for opening in openings if opening.width_mm)
    return WallSystem(tuple(piers), lintels, sum(pier.length for pier in piers) if inputs.peek("length_mm") else 0.0)


def net_length_of(inputs: Inputs, system: WallSystem | None) -> float:
    """The wall's length less its openings."""
    if system and system.net_length:
        return system.net_length
    length: float = inputs.need("length_mm") - sum(opening.width_mm for opening in inputs.get("openings") or ())
    if length <= 0 or (system and system.lintels):
        raise Missing("the openings leave no known length of wall to take the shear force")
    return length


def _stated_load(inputs: Inputs) -> Loads:
    imposed, snow = inputs.get("axial_imposed_kn_m"), inputs.get("axial_snow_kn_m")
    if imposed is None and snow is None:
        if inputs.peek("axial_permanent_kn_m") is None:
            raise Missing("the load on the wall is not known: state axial_permanent_kn_m and axial_imposed_kn_m")
        inputs.note("No imposed load or snow on the wall was given (axial_imposed_kn_m, axial_snow_kn_m).")
    permanent = inputs.get("axial_permanent_kn_m", assumed(0.0, "only a variable load is stated"))
    return Loads(permanent, imposed or 0.0, snow or 0.0)


def _pier(length: float, left: float, right: float, load: Loads) -> Pier:
    """`left` and `right` are the halves of the openings beside it. Each lands on the nearest metre."""
    extra = max((left + right) / length, max(left, right) / STRIP)
    return Pier(length, load.times(1 + extra), 1 + (left + right) / length)
