"""Load cases, their combinations, and the loads on floors and roofs."""

from .basis import CATEGORY, Basis, Category, Guess, Root, more_onerous
from .cases import AREA_KEYS, AXIAL_KEYS, LOAD_CASES, NO_LOAD, WALL_ABOVE_KEYS, Direction, LoadCase, Loads, Placing
from .combinations import Combination, LimitState, LimitStates, limit_states, ultimate
from .imposed import with_usual_imposed
from .systems import Bearing, JoistEnd, Lintel, PatchLoad, Pier, PointLoad, SpanSystem, Strip, System, WallSystem
