"""The inputs that the checks of a beam and those of its connections read alike."""

from collections.abc import Sequence

from engine.loads import AREA_KEYS, LOAD_CASES, Loads, Placing
from engine.model import Action, Input, Inputs, assumed, keys, say

UNGRADED = assumed("C24", say("joist.ungraded", "ungraded timber"))
_RESIDENTIAL: Input[Action] = assumed("A", say("joist.residential", "a residential floor"))
_BY_CATEGORY = [case.index for case in LOAD_CASES if case.placing is not Placing.ALWAYS and not case.weather]


def imposed_category(inputs: Inputs, loads: Sequence[Loads]) -> Action:
    """A check rests on the category only where an imposed load acts."""
    acts = any(load[case] for load in loads for case in _BY_CATEGORY)
    return inputs.get(keys.category, _RESIDENTIAL) if acts else _RESIDENTIAL.value


def rest_on_deck(inputs: Inputs) -> None:
    """Record the inputs that a joist's loads come from."""
    for key in (*AREA_KEYS, keys.tributary_width_mm):
        inputs.get(key)
