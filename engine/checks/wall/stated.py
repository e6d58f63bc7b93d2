"""A wall's piers and lintels, where the inputs alone describe it."""

from engine.analysis.section import STRIP
from engine.loads import AXIAL_KEYS, Lintel, Loads, Pier, WallSystem
from engine.model import Inputs, Missing, assumed, keys, listed, say


def stated_system(inputs: Inputs) -> WallSystem:
    """A wall of no stated length is a 1 m strip."""
    load = _stated_load(inputs)
    openings = sorted(inputs.get(keys.openings) or ())
    length = inputs.need(keys.length_mm) if openings else inputs.get(keys.length_mm) or STRIP
    starts = [0.0, *(opening.at_mm + opening.width_mm for opening in openings)]
    ends = [*(opening.at_mm for opening in openings), length]
    halves = [0.0, *(opening.width_mm / 2 for opening in openings), 0.0]
    layers = inputs.get(keys.permanent_kn_m2)
    clad = load.plus(Loads(permanent=layers * inputs.need(keys.height_mm) / 1000)) if layers else load
    piers = []
    for index, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if end <= start:
            text = "no pier is left at {at:g} mm to carry a lintel: state openings that leave one"
            raise Missing(say("wall.no_pier_left", text, at=start))
        piers.append(_pier(end - start, halves[index], halves[index + 1], clad))
    if any(opening.lintel_depth_mm >= inputs.need(keys.height_mm) for opening in openings):
        text = "a lintel is as deep as the wall is high: state lintel_depth_mm as the wall above the opening"
        raise Missing(say("lintel.too_deep", text))
    lintels = tuple(Lintel(opening.width_mm, opening.lintel_depth_mm, load) for opening in openings if opening.width_mm)
    return WallSystem(tuple(piers), lintels, sum(pier.length for pier in piers) if inputs.peek(keys.length_mm) else 0.0)


def _stated_load(inputs: Inputs) -> Loads:
    variable_keys = {case: key for case, key in AXIAL_KEYS.items() if case is not Loads.permanent}
    variable = {case: load for case, key in variable_keys.items() if (load := inputs.get(key)) is not None}
    if not variable:
        if inputs.peek(keys.axial_permanent_kn_m) is None:
            text = "the load on the wall is not known: state axial_permanent_kn_m and axial_imposed_kn_m"
            raise Missing(say("wall.no_load", text))
        text = "No imposed load or snow on the wall was given ({keys})."
        inputs.note(say("wall.no_variable_load", text, keys=listed(variable_keys.values())))
    none = assumed(0.0, say("wall.no_permanent_load", "only a variable load is stated"))
    return Loads(permanent=inputs.get(keys.axial_permanent_kn_m, none)).changed(variable)


def _pier(length: float, left: float, right: float, load: Loads) -> Pier:
    """`left` and `right` are the halves of the openings beside it. Each lands on the nearest metre."""
    extra = max((left + right) / length, max(left, right) / STRIP)
    return Pier(length, load.times(1 + extra), 1 + (left + right) / length)
