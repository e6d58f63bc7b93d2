"""A column's load goes straight down."""

from dataclasses import dataclass

from engine.analysis.flow import Flow, total
from engine.analysis.member import MemberForces, Received, Setting
from engine.analysis.wall.forces import onto
from engine.loads import NO_LOAD, LoadCase
from engine.loads.columns import HEAD_KEYS
from engine.model import keys
from engine.supports import Column

_ROUNDING = 0.995
"""A stated load of this share of the model's is the same load."""


@dataclass(frozen=True, eq=False, slots=True)
class ColumnForces(MemberForces):
    covered: tuple[LoadCase, ...]
    """The load cases in which a stated load is at least what it receives, and so rests on nothing above."""


def column_forces(column: Column, received: Received, setting: Setting) -> ColumnForces:
    """A stated axial load counts where it is more than the model brings. Imposed load is then that of a floor."""
    member, (support,) = setting.member(column), setting.structure.uprights[column].supports
    carried = total(load.flow for loads in received.values() for load in loads)
    shown = carried.envelope
    stated = {case: 1000.0 * kn for case, key in HEAD_KEYS.items() if (kn := member.stated(key)) is not None}
    excess = NO_LOAD.changed({case: max(force - shown[case], 0.0) for case, force in stated.items()})
    applied = Flow.weight(member.own_weight * column.bar.length).plus(Flow.of(excess))
    # A knee brace's force runs along its axis, and so reaches that of its post.
    foot = knee.post.middle if (knee := setting.structure.knees.get(column)) else column.foot
    sent = onto(column, support, foot, foot, applied.plus(carried), column.base)
    covered = tuple(case for case, force in stated.items() if force >= _ROUNDING * shown[case])
    of_floors = setting.defaults.floor.get(keys.category) if excess.imposed > 1 else None
    return ColumnForces(member, applied, tuple(sent), (), member.inputs.get(keys.category, of_floors), covered)
