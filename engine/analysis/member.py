"""What the statics of one member take, and what they give."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple, TypeAlias, cast

from engine.analysis.flow import ContactLoad, Flow
from engine.loads import Category, Guess, LoadCase
from engine.loads.imposed import on_balconies, on_stairs
from engine.model import Bar, Design, Input, Known, Member, Plate, keys, say, thickness_of
from engine.supports import Beam, Column, Part, Slab, Structure

Received: TypeAlias = Mapping[Part, tuple[ContactLoad, ...]]
"""What one part carries, by the part that it comes from."""
DOUBTFUL_PROPS = say("guess.props", "supports that the model does not mark as load-bearing")
_SIZE_KEYS = keys.width_mm, keys.depth_mm, keys.joist_width_mm, keys.joist_depth_mm


@dataclass(frozen=True, eq=False)
class LoadDefaults:
    """The loads of members that state none: the project's, else assumed ones."""

    floor: Known
    roof: Known
    wall: Known
    stated_balcony: Known = field(default_factory=dict)
    stated_stair: Known = field(default_factory=dict)
    suction: float = 0.0
    """kN/m², negative. It is tried on the roofs for which no wind is stated, and is no part of the balance."""
    design: Design | None = None
    """The factors with which a batten is screened for its stated loads."""

    @property
    def snow_outweighs_floor(self) -> bool:
        snow, imposed = self.roof.get(keys.snow_kn_m2), self.floor.get(keys.imposed_kn_m2)
        return snow is not None and not snow.is_assumed and snow.value > (imposed.value if imposed else 0.0)

    @cached_property
    def balcony(self) -> Known:
        snow = {keys.snow_kn_m2: self.roof[keys.snow_kn_m2]} if self.snow_outweighs_floor else {}
        return {**snow, **on_balconies(self.stated_balcony, self.floor)}

    @cached_property
    def stair(self) -> Known:
        return on_stairs(self.stated_stair, self.floor)


class Size(NamedTuple):
    """Another size for a member, which stays where it is. It takes the place of a size that is stated."""

    own_weight: float
    section: str | tuple[float, float]
    """A panel's layup, or the width and depth of a beam or column."""

    def applied_to(self, member: Member) -> Member:
        shape, inputs = member.shape, {key: entry for key, entry in member.inputs.items() if key not in _SIZE_KEYS}
        match shape, self.section:
            case Plate(), str(layup):
                inputs |= {keys.layup: Input(layup, "rule"), keys.thickness_mm: Input(thickness_of(layup), "rule")}
            case Bar() as bar, (width, depth):
                shape = replace(bar, width=width, depth=depth, fill=1.0)
            case _:
                raise ValueError(f"{self.section} is no size for the {member.role} {member.id}")
        return replace(member, shape=shape, own_weight=self.own_weight, inputs=MappingProxyType(inputs))


class Setting(NamedTuple):
    """What one run of the analysis works on."""

    structure: Structure
    members: Mapping[str, Member]
    """The structure's, in the sizes of this run."""
    defaults: LoadDefaults
    uncovered: frozenset[Slab]
    """The floors that get snow."""
    open_joists: frozenset[Beam] = frozenset()
    """The joists with no deck that do."""

    def member(self, part: Part) -> Member:
        return self.members[part.member.id]

    def bar(self, part: Beam | Column) -> Bar:
        return cast(Bar, self.member(part).shape)


@dataclass(frozen=True, eq=False, slots=True)
class MemberForces:
    member: Member
    applied: Flow
    """The load that enters the structure here."""
    sent: tuple[ContactLoad, ...]
    """Where that goes, with all that it carries."""
    guesses: tuple[Guess, ...]
    """The assumptions that its statics make."""
    category: Category
    """Of the imposed load that enters here."""


def prop_guesses(props: Iterable[Part], cases: tuple[LoadCase, ...]) -> tuple[Guess, ...]:
    """For those of a member's supports that may not be structure. It is on them that load_bearing is stated."""
    doubtful = {prop.member.id for prop in props if prop.doubtful}
    return tuple([Guess(cases, DOUBTFUL_PROPS, keys.load_bearing, name, True) for name in sorted(doubtful)])
