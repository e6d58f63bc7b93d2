"""The loads that apply where an element states none."""

from __future__ import annotations

from engine.loads.imposed import RESIDENTIAL
from engine.model import keys
from engine.model.inputs import Input, Known, assumed
from engine.model.messages import say
from mappings.project import Project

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
    stated = {key: Input(value, "project") for key, value in project.loads.get(use, {}).items()}
    return {**_ORDINARY[use], **stated}
