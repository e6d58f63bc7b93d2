"""The loads that apply where an element states none."""

from __future__ import annotations

from engine.model.inputs import Input, assumed
from mappings.project import Project

_ORDINARY = {
    "floor": {
        "permanent_kn_m2": assumed(1.5, "an ordinary floor build-up"),
        "imposed_kn_m2": assumed(2.0, "a residential floor"),
        "category": assumed("A", "a residential floor"),
    },
    "roof": {
        "permanent_kn_m2": assumed(1.0, "an ordinary roof build-up"),
        "snow_kn_m2": assumed(1.0, "snow at a lowland site"),
        "category": Input("H", "product"),
    },
    "wall": {"wind_kn_m2": assumed(0.8, "wind on a low building")},
}


def default_loads(project: Project, use: str) -> dict[str, Input]:
    """`[loads.*]`, and ordinary residential values for what it leaves out."""
    return _ORDINARY[use] | {key: Input(value, "project") for key, value in project.loads.get(use, {}).items()}
