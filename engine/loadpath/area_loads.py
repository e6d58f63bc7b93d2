"""The loads per square metre on slabs, joists and walls, and where each comes from."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

import shapely

from engine.loadpath.bodies import Beam, Prop, Slab
from engine.loadpath.flow import IMPOSED, LEAST_TO_MOST_ONEROUS, PERMANENT, SNOW, WIND, Basis, Flow
from engine.loadpath.limits import FINISH_DEPTH, TOUCH, mm, significant
from engine.loadpath.result import LoadDefaults
from engine.loads.imposed import with_usual_imposed
from engine.model.inputs import Input, assumed

FLOOR, ROOF, BOTH, CEILING = "floor", "roof", "floor and roof", "ceiling"
AREA_KEYS = ("permanent_kn_m2", "imposed_kn_m2", "snow_kn_m2", "wind_kn_m2")
_KEYS = (*AREA_KEYS, "category")
_CASES = (PERMANENT, IMPOSED, SNOW, WIND)
_UNSTATED = assumed(0.0, "")
_LEAST_OVERLAP = 0.1e6
_KN_M2 = 1e-3
"""In N/mm²."""
_SLOPING_SLAB = math.radians(1.1)
_SLOPING_BEAM = 1 / math.cos(math.radians(3.1))
_BARE = 1 / 3
"""A modelled build-up that weighs less than this share of the ordinary one is a bare deck, or is not all there."""
_CEILING = {
    "permanent_kn_m2": assumed(0.3, "a ceiling, under a roof too low to stand in"),
    "imposed_kn_m2": assumed(0.25, "a roof space too low to stand in"),
    "category": assumed("A", "a roof space too low to stand in"),
}


class AreaLoads:
    def __init__(self, inputs: Mapping[str, Input], build_up: Input | None = None) -> None:
        """`inputs` are those of AREA_KEYS that apply, and `category`. `build_up` is the modelled one, used or not."""
        self.inputs = inputs
        self.build_up = build_up
        entries = [inputs.get(key) for key in AREA_KEYS]
        self._loads = [entry.value * _KN_M2 if entry else 0.0 for entry in entries]
        guessed = sum([case for case, e in zip(_CASES, entries, strict=True) if e and e.source == "assumed"])
        self.basis = Basis(guessed, inputs.get("category") if self._loads[1] else None)

    def flow(self, own_weight: float, cos_slope: float) -> Flow:
        """N per mm² of plan. Permanent load acts on the slope; so does wind, of which only this much is vertical."""
        g, q, s, w = self._loads
        return ((g + own_weight) / cos_slope, q, s, w) * 2


def use_of(slab: Slab) -> str:
    if stated := slab.stated("use"):
        return str(stated)
    if slab.built_on:
        return BOTH
    return ROOF if slab.member.is_roof or slab.slope > _SLOPING_SLAB else BOTH if slab.uncovered else FLOOR


def joist_use(beam: Beam, defaults: LoadDefaults) -> str:
    """For a beam with no structural deck. A flat deck that is open to the sky is part of a roof that covers it."""
    if stated := beam.stated("use"):
        return str(stated)
    if beam.member.is_roof or beam.stretch > _SLOPING_BEAM:
        return ROOF
    uses = {use_of(deck) for deck in beam.finishes}
    if ROOF in uses:
        return BOTH if FLOOR in uses else ROOF
    if BOTH in uses and snow_outweighs_floor(defaults):
        return BOTH
    return CEILING if beam.in_roof_space else FLOOR


def snow_outweighs_floor(defaults: LoadDefaults) -> bool:
    snow, imposed = defaults.roof.get("snow_kn_m2", _UNSTATED), defaults.floor.get("imposed_kn_m2", _UNSTATED)
    return bool(snow.source != "assumed" and snow.value > imposed.value)


def area_loads(body: Slab | Prop, use: str, finishes: Sequence[Slab], defaults: LoadDefaults) -> AreaLoads:
    own = tuple(map(body.member.inputs.get, _KEYS))
    shown = modelled(body.member.build_up + _heaviest_stack(finishes, body))
    if laid := stated_on(finishes):
        by_category = stated_on([f for f in finishes if "imposed_kn_m2" not in f.member.inputs]).get("category")
        # A finish may cover a part of the member, or be one layer of several, so it lowers nothing.
        for category in (own[-1], own[-1] or by_category):
            usual = _area_loads((*own[:-1], category), use, shown, defaults).inputs
            laid = {key: entry for key, entry in laid.items() if key not in usual or _raises(key, entry, usual[key])}
        own = tuple(entry or laid.get(key) for key, entry in zip(_KEYS, own, strict=True))
    return _area_loads(own, use, shown, defaults)


def stated_on(finishes: Sequence[Slab]) -> dict[str, Input]:
    """The most onerous of each load that is stated on a deck, screed or other finish."""
    laid: dict[str, Input] = {}
    for inputs in (finish.member.inputs for finish in finishes if finish.member.inputs):
        for key in _KEYS:
            if key in inputs and (key not in laid or _outweighs(key, inputs[key], laid[key])):
                laid[key] = inputs[key]
    return laid


def _raises(key: str, entry: Input, usual: Input) -> bool:
    """Suction does not stand for a lesser pressure, nor pressure for suction."""
    return _outweighs(key, entry, usual) and (key == "category" or entry.value * usual.value >= 0)


def _outweighs(key: str, entry: Input, other: Input) -> bool:
    if key == "category":
        return LEAST_TO_MOST_ONEROUS.index(entry.value) >= LEAST_TO_MOST_ONEROUS.index(other.value)
    return size(entry) > size(other)


@lru_cache(maxsize=1024)
def _area_loads(own: tuple[Input | None, ...], use: str, shown: Input | None, defaults: LoadDefaults) -> AreaLoads:
    """What is both floor and roof gets the larger of each load. `own` has an entry for each of _KEYS."""
    by_use = {FLOOR: [defaults.floor], ROOF: [defaults.roof], BOTH: [defaults.floor, defaults.roof]}
    tables, stated = by_use.get(use, [_CEILING]), dict(zip(_KEYS, own, strict=True))
    build_up = shown if any(table.get(AREA_KEYS[0], _UNSTATED).source == "assumed" for table in tables) else None
    inputs = {}
    for key in AREA_KEYS:
        if options := [entry for table in tables if (entry := _choose(key, stated[key] or table.get(key), build_up))]:
            inputs[key] = options[0] if len(options) == 1 else max(options, key=size)
    imposed = inputs.get("imposed_kn_m2")
    table = next((t for t in tables if imposed and t.get("imposed_kn_m2") == imposed), tables[0])
    if category := stated["category"] or table.get("category"):
        inputs["category"] = category
    return AreaLoads(with_usual_imposed(inputs, roof=use == ROOF), shown)


def _choose(key: str, entry: Input | None, build_up: Input | None) -> Input | None:
    """What is stated, else the modelled build-up, else the assumption."""
    if key == "permanent_kn_m2" and (entry is None or entry.source == "assumed"):
        is_bare = entry is not None and (build_up.value if build_up else 0.0) < _BARE * entry.value
        return entry if is_bare else build_up
    return entry


def modelled(build_up: float) -> Input | None:
    return assumed(significant(build_up / _KN_M2), "the modelled build-up, at usual densities") if build_up else None


def size(entry: Input) -> tuple[float, bool, Input]:
    """Sorts loads by size, and of equals a stated one last."""
    return abs(entry.value), entry.source != "assumed", entry


def _layer(finish: Slab, bed: Slab | Prop) -> tuple[float, float, float]:
    """The levels of its top and underside over what it lies on, and its weight."""
    point = finish.axis.point(finish.axis.length / 2)
    datum = bed.top_at(bed.axis.along(point)) if isinstance(bed, Prop) else bed.surface(point)
    weight = finish.member.own_weight + finish.member.build_up
    return mm(finish.surface(point) - datum), mm(finish.underside(point) - datum), weight


def _heaviest_stack(finishes: Sequence[Slab], bed: Slab | Prop) -> float:
    """N/mm². Only finishes that lie one above the other add up, not those of different rooms."""
    if len(finishes) < 2:
        return sum([finish.member.own_weight + finish.member.build_up for finish in finishes])
    layers: dict[tuple[float, float, float], list[Slab]] = {}
    for finish in finishes:
        layers.setdefault(_layer(finish, bed), []).append(finish)
    stacks: list[tuple[float, float, list[Slab]]] = []
    for (top, underside, weight), slabs in sorted(layers.items(), key=lambda layer: layer[0]):
        low, high = underside - FINISH_DEPTH, underside + min(TOUCH, (top - underside) / 2)
        below = (sum_ for level, sum_, others in stacks if low < level < high and _overlap(slabs, others))
        stacks.append((top, weight + max(below, default=0.0), slabs))
    return max((sum_ for _, sum_, _ in stacks), default=0.0)


def _overlap(upper: list[Slab], lower: list[Slab]) -> bool:
    """Whether any two overlap in plan by more than their edges."""
    tree = shapely.STRtree([slab.outline.grown(0) for slab in lower])
    shapes = [slab.outline.grown(0) for slab in upper]
    pairs = tree.query(shapes).T
    return any(shapely.intersection(shapes[i], tree.geometries[j]).area > _LEAST_OVERLAP for i, j in pairs)
