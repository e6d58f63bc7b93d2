"""The loads that apply where an element states none."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.loads.cases import TRIED_SUCTION
from engine.loads.imposed import RESIDENTIAL, on_balconies, on_stairs
from engine.model import keys
from engine.model.inputs import Input, Known, assumed
from engine.model.messages import say
from mappings.project import Project

if TYPE_CHECKING:
    from engine.analysis.member import LoadDefaults

_ORDINARY: dict[str, Known] = {
    "floor": {
        keys.permanent_kn_m2: assumed(1.5, say("load.floor_build_up", "an ordinary floor build-up")),
        keys.imposed_kn_m2: assumed(2.0, RESIDENTIAL.why),
        keys.category: RESIDENTIAL,
    },
    "roof": {
        keys.permanent_kn_m2: assumed(1.0, say("load.roof_build_up", "an ordinary roof build-up")),
        keys.snow_kn_m2: assumed(1.0, say("load.lowland_snow", "snow at a lowland site")),
        keys.category: Input("H", "product"),
    },
    "wall": {keys.wind_kn_m2: assumed(0.8, say("load.low_building_wind", "wind on a low building"))},
}


def default_loads(project: Project, use: str) -> Known:
    """`[loads.*]`, and ordinary residential values for what it leaves out."""
    if use in _ORDINARY:
        return {**_ORDINARY[use], **_stated(project, use)}
    like_floors = on_balconies if use == "balcony" else on_stairs
    return like_floors(_stated(project, use), default_loads(project, "floor"))


def model_loads(project: Project) -> LoadDefaults:
    """All the tables, for the take-down."""
    from engine.analysis.member import LoadDefaults  # `calc` needs no geometry.

    floor, roof, wall = (default_loads(project, use) for use in ("floor", "roof", "wall"))
    balcony, stair = _stated(project, "balcony"), _stated(project, "stair")
    return LoadDefaults(floor, roof, wall, balcony, stair, TRIED_SUCTION, project.design)


def _stated(project: Project, use: str) -> Known:
    return {key: Input(value, "project") for key, value in project.loads.get(use, {}).items()}
