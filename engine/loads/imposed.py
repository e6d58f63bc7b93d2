"""The imposed load that is assumed where none is stated."""

from engine.model import Action, Input, Known, assumed, keys, say

RESIDENTIAL: Input[Action] = assumed("A", say("load.residential", "a residential floor"))
_UPKEEP = assumed(0.4, say("load.upkeep", "a roof that is walked on for upkeep only"))
_BY_CATEGORY = {"B": 3.0, "C": 5.0, "D": 5.0, "E": 7.5, "F": 2.5, "G": 5.0}
LEAST_TO_MOST_ONEROUS = "HABGFCDE"


def with_usual_imposed(loads: Known, *, roof: bool) -> Known:
    """An assumed load follows the category. Upkeep and snow do not act together, so enough snow covers both."""
    if roof and keys.snow_kn_m2 in loads and loads[keys.snow_kn_m2].value < _UPKEEP.value:
        loads = {keys.imposed_kn_m2: _UPKEEP, **loads}
    imposed, category = loads.get(keys.imposed_kn_m2), loads.get(keys.category)
    if category and (imposed is None or imposed.is_assumed) and (usual := _BY_CATEGORY.get(category.value)):
        why = say("load.usual", "usual in category {category}", category=category.value)
        return {**loads, keys.imposed_kn_m2: assumed(usual, why)}
    return loads
