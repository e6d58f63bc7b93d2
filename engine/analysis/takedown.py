"""Hands load down from member to member, and with it what that load rests on."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import MappingProxyType as Frozen

from engine.analysis.area_loads import KN_M2, find_open_joists
from engine.analysis.beams import beam_forces
from engine.analysis.columns import ColumnForces, column_forces
from engine.analysis.flow import NOTHING, ContactLoad, total
from engine.analysis.forces import Forces
from engine.analysis.groups import from_the_top, grouped
from engine.analysis.member import LoadDefaults, MemberForces, Setting, Size, prop_guesses
from engine.analysis.slab.forces import slab_forces
from engine.analysis.slab.strips import SlabStrips
from engine.analysis.stairs import burden_forces
from engine.analysis.wall.forces import stated_axial, wall_forces
from engine.loads import Basis, Guess, Loads
from engine.model import Member, keys, say
from engine.supports import Beam, Column, Part, Structure, Wall, limits
from engine.supports.cover import find_uncovered
from engine.supports.stairs import Burden

_MOST_ROUNDS = 60
_SETTLED = 1e-9
_NO_LOAD = 0.51
"""N. Less is the noise of arithmetic."""
_WEIGHT = say("guess.density", "a usual density, or that of a guessed material")
_LIGHT_ROOF = say("guess.light_roof", "a light roof of boards and rafters, as its material is not known")


def analyse(structure: Structure, sizes: Mapping[str, Size], loads: LoadDefaults) -> Forces:
    """`sizes` are by member id. One structure can be analysed any number of times."""
    members = {**structure.members, **{name: size.applied_to(structure.members[name]) for name, size in sizes.items()}}
    uncovered = find_uncovered(structure, terraces=True) if loads.snow_outweighs_floor else structure.uncovered
    open_joists = find_open_joists(structure) if loads.snow_outweighs_floor else frozenset()
    return _TakeDown(Setting(structure, Frozen(members), loads, uncovered, open_joists)).run()


class _TakeDown:
    def __init__(self, setting: Setting) -> None:
        self.setting, structure = setting, setting.structure
        self.strips: dict[Part, SlabStrips] = {slab: SlabStrips.of(slab, setting) for slab in structure.spanning_slabs}
        # Cladding and glazing that stand on nothing hang on fixings that no model shows.
        held = structure.grounded.union(part for part, holders in structure.holders.items() if holders)
        props = [prop for prop in structure.parts.props if prop.member.substance != "finish" or prop in held]
        parts = *structure.burdens, *self.strips, *props
        self.received: dict[Part, dict[Part, tuple[ContactLoad, ...]]] = {part: {} for part in parts}
        self.forces: dict[Part, MemberForces] = {}
        self.basis: dict[Part, Basis] = {}
        self.in_stated_wind: set[Part] = set()
        self.under_suction: set[Part] = set()

    def run(self) -> Forces:
        structure, unsettled = self.setting.structure, set[Part]()
        groups = from_the_top(list(self.received), structure.holders)
        for group in groups:
            if len(group) == 1:
                self._deliver(group[0], self._statics(group[0]))
                self._find_basis(group[0])
            else:
                unsettled.update(() if self._settle(group) else group)
                self._find_ring_bases(group)
        unsupported: set[Part] = set()
        for group in reversed(groups):
            contacts = (load.contact for part in group for load in self.forces[part].sent)
            if any(c.lower in unsupported if c.lower else c.upper not in structure.grounded for c in contacts):
                unsupported.update(part for part in group if part not in structure.grounded)
        forces = Frozen({part: self.forces[part] for part in self.received})
        received = Frozen({part: Frozen(loads) for part, loads in self.received.items()})
        # A column always has the suction, which can only ask for it to be held down. Its wind_kn_m2 acts across it.
        under_suction = frozenset(self.under_suction.difference(structure.parts.columns))
        marked = frozenset(unsupported), frozenset(unsettled), under_suction
        return Forces(self.setting, forces, received, Frozen(self.basis), *marked)

    def _statics(self, part: Part) -> MemberForces:
        received = self.received[part]
        states_wind = isinstance(part, Beam) and keys.wind_kn_m2 in self.setting.member(part).inputs
        if states_wind or not self.in_stated_wind.isdisjoint(received):
            received |= {each: tuple(map(_calm, received[each])) for each in self.under_suction.intersection(received)}
        if isinstance(part, Wall):
            return wall_forces(part, received, self.setting)
        if isinstance(part, Beam):
            return beam_forces(part, received, self.strips, self.setting)
        if isinstance(part, Column):
            return column_forces(part, received, self.setting)
        if isinstance(part, Burden):
            return burden_forces(part, self.setting)
        return slab_forces(self.strips[part], received, self.setting)

    def _deliver(self, part: Part, forces: MemberForces) -> None:
        sent = [load for load in forces.sent if max(load.flow) > _NO_LOAD or min(load.flow) < -_NO_LOAD]
        if isinstance(part, Burden):  # One that cannot be read has only its doubt to hand on.
            sent = list(forces.sent)
        self.forces[part] = forces if len(sent) == len(forces.sent) else replace(forces, sent=tuple(sent))
        if forces.applied.plain.wind or not self.in_stated_wind.isdisjoint(self.received[part]):
            self.in_stated_wind.add(part)
        elif self.setting.defaults.suction and any(load.flow.envelope.wind for load in sent):
            # Under a wall or on a floor it only takes weight off, so it goes no further than the frame.
            self.under_suction.add(part)
            sent = [load if isinstance(load.contact.lower, Beam | Column) else _calm(load) for load in sent]
            self.forces[part] = replace(forces, sent=tuple(sent))
        for lower, loads in grouped([(load.contact.lower, load) for load in sent]).items():
            if lower:
                self.received[lower][part] = tuple(loads)

    def _settle(self, ring: Sequence[Part]) -> bool:
        """Members that rest on each other pass load round until it has all left them. Returns whether it has.

        All move at once, so that their order does not matter. A ring with no way out keeps its load, and loses it.
        """
        way_out = not set(ring).issuperset(lower for part in ring for lower in self.setting.structure.holders[part])
        before = math.inf
        for _ in range(_MOST_ROUNDS):
            found = [self._statics(part) for part in ring]
            way_out = way_out or any(load.contact.lower is None for own in found for load in own.sent)
            for part, own in zip(ring, found, strict=True):
                lost = (load._replace(contact=load.contact._replace(lower=None)) for load in own.sent)
                self._deliver(part, replace(own, sent=_gathered(own.sent if way_out else tuple(lost))))
            moving = sum(sum(map(abs, load.flow.plain)) for own in found for load in own.sent)
            if abs(moving - before) <= _SETTLED * moving:
                return True
            before = moving
        return False

    def _find_basis(self, part: Part) -> None:
        own, above = self.forces[part], [self.basis[sender] for sender in self.received[part] if sender in self.basis]
        if isinstance(part, Wall) and (replaced := stated_axial(own.member)):
            above = [basis.only(basis.subjects.difference(replaced)) for basis in above]
        if isinstance(own, ColumnForces) and own.covered:
            above = [basis.only(basis.subjects.difference(own.covered)) for basis in above]
        guesses = [each for each in (*own.guesses, *_weight_guesses(own.member)) if not own.member.confirms(each.why)]
        if props := self.setting.structure.relieved.get(own.member.id):
            guesses += prop_guesses(props, (Loads.permanent, Loads.imposed))
        self.basis[part] = Basis.of(above, own.member.id, tuple(guesses), own.category)

    def _find_ring_bases(self, ring: Sequence[Part]) -> None:
        """Again and again, until each has heard of all whose load reaches it."""
        heard, before = {part: frozenset({part}) for part in ring}, None
        while before != heard:
            before = heard.copy()
            for part in ring:
                senders = [sender for sender in self.received[part] if sender in self.basis and sender in heard]
                heard[part] = heard[part].union(*[heard[sender] for sender in senders])
                self._find_basis(part)


def _weight_guesses(member: Member) -> tuple[Guess, ...]:
    """A wall of boards and insulation has no structure, so the load that is stated on it is for all its layers."""
    stated = member.stated(keys.permanent_kn_m2) if member.role == "wall" and member.substance == "finish" else None
    if not member.weight_assumed or (stated is not None and stated * KN_M2 >= limits.LIGHTER * member.own_weight):
        return ()
    why = _LIGHT_ROOF if member.is_roof and member.substance == "unknown" else _WEIGHT
    return (Guess((Loads.permanent,), why, keys.weight_kn_m3, value=member.weight_kn_m3),)


def _calm(load: ContactLoad) -> ContactLoad:
    return load._replace(flow=load.flow.without(Loads.wind))


def _gathered(sent: Sequence[ContactLoad]) -> tuple[ContactLoad, ...]:
    """Loads in one place as one, so that they do not multiply on their way round."""
    places = grouped((load._replace(flow=NOTHING, deck_area=bool(load.deck_area)), load) for load in sent)
    return tuple(
        place._replace(flow=total(load.flow for load in loads), deck_area=sum(load.deck_area for load in loads))
        for place, loads in places.items()
    )
