"""The forces in a structure: by member, by contact and by load case. They are frozen."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType

from engine.analysis.beams import BeamForces
from engine.analysis.flow import ContactLoad, Flow, total
from engine.analysis.groups import grouped
from engine.analysis.member import MemberForces, Received, Setting
from engine.analysis.wall.forces import WallForces
from engine.loads import LOAD_CASES, Basis, Loads
from engine.results.report import Balance
from engine.supports import AnyContact, Joint, Part, Structure

_LEAST_LOSS = 1.0


@dataclass(frozen=True, eq=False)
class Forces:
    setting: Setting
    of: Mapping[Part, MemberForces]
    """Of each part that passes load on."""
    received: Mapping[Part, Received]
    basis: Mapping[Part, Basis]
    """What the load that a part passes on rests on."""
    unsupported: frozenset[Part]
    """The parts of which some load never reaches the ground."""
    unsettled: frozenset[Part]
    """Those that rest on each other in a ring, round which load has not stopped going."""
    under_suction: frozenset[Part] = frozenset()
    """Those whose only wind is the suction that is tried on a roof. It is in the envelope, and not in the balance."""
    arms: Mapping[tuple[str, ...], float] = field(default_factory=lambda: MappingProxyType({}))
    """By joist and carrier: how far from the carrier's face a connector takes the force, once it is chosen."""

    def arm(self, joint: Joint) -> float:
        return self.arms.get((joint.joist, joint.carrier), 0.0)

    @property
    def structure(self) -> Structure:
        return self.setting.structure

    @cached_property
    def leaves(self) -> Mapping[str, tuple[WallForces, ...]]:
        """By the id of their wall."""
        walls = grouped((own.member.id, own) for own in self.of.values() if isinstance(own, WallForces))
        return MappingProxyType({name: tuple(leaves) for name, leaves in walls.items()})

    @cached_property
    def beams(self) -> Mapping[str, BeamForces]:
        return MappingProxyType({own.member.id: own for own in self.of.values() if isinstance(own, BeamForces)})

    def through(self, contact: AnyContact) -> list[ContactLoad]:
        sent = self.of[contact.upper].sent if contact.upper in self.of else ()
        return [load for load in sent if load.contact == contact]

    def at(self, contact: AnyContact) -> Loads:
        """The most that a contact may have to carry, in N."""
        return total(load.flow for load in self.through(contact)).envelope

    @cached_property
    def balance(self) -> tuple[Balance, ...]:
        """For each load case that acts. What leaves the model on the ground has arrived, and elsewhere is lost."""
        arrivals: list[Flow] = []
        losses: dict[str, list[Flow]] = defaultdict(list)
        for part, own in self.of.items():
            for load in own.sent:
                if load.contact.lower is None:
                    (arrivals if part in self.structure.grounded else losses[part.member.id]).append(load.flow)
            if part in self.unsettled:
                entering = (load.flow for loads in self.received[part].values() for load in loads)
                losses[part.member.id] += [own.applied, *entering, *(load.flow.times(-1) for load in own.sent)]
        applied, arrived = total(own.applied for own in self.of.values()).plain, total(arrivals).plain
        lost = {member: total(flows).plain for member, flows in losses.items()}
        result = []
        for case in (case for case in LOAD_CASES if abs(applied[case]) > _LEAST_LOSS):
            places = [(member, _kn(loads[case])) for member, loads in lost.items() if abs(loads[case]) > _LEAST_LOSS]
            places.sort(key=lambda place: (-round(abs(place[1]) + 1e-4, 1), place[0]))
            in_all = math.fsum(loads[case] for loads in lost.values())
            result.append(Balance(case.name, _kn(applied[case]), _kn(arrived[case]), _kn(in_all), tuple(places)))
        return tuple(result)


def _kn(force: float) -> float:
    return round(force / 1000, 3) + 0.0
