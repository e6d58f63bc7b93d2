"""Load cases, their combinations, and the loads on floors and roofs."""

from engine.loads.basis import CATEGORY, Basis, Category, Guess, Root, more_onerous
from engine.loads.cases import (
    AREA_KEYS,
    AXIAL_KEYS,
    LOAD_CASES,
    NO_LOAD,
    SQUARE_CASES,
    WALL_ABOVE_KEYS,
    Direction,
    LoadCase,
    Loads,
    Placing,
)
from engine.loads.combinations import Combination, LimitState, LimitStates, limit_states, ultimate
from engine.loads.imposed import with_usual_imposed
from engine.loads.systems import (
    Bearing,
    JoistEnd,
    Lintel,
    PatchLoad,
    Pier,
    PointLoad,
    SpanSystem,
    Strip,
    System,
    WallSystem,
)
