"""What the statics of one member take, and what they give."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from engine.analysis.flow import ContactLoad, Flow
from engine.loads import Category, Guess, LoadCase
from engine.model import Known, Member, keys, say
from engine.supports import Part, Slab, Structure

Received: TypeAlias = Mapping[Part, tuple[ContactLoad, ...]]
"""What one part carries, by the part that it comes from."""
DOUBTFUL_PROPS = say("guess.props", "supports that the model does not mark as load-bearing")


@dataclass(frozen=True, eq=False)
class LoadDefaults:
    """The loads of members that state none: the project's, else assumed ones."""

    floor: Known
    roof: Known
    wall: Known


class Setting(NamedTuple):
    """What one run of the analysis works on."""

    structure: Structure
    members: Mapping[str, Member]
    """The structure's, in the sizes of this run."""
    defaults: LoadDefaults
    uncovered: frozenset[Slab]
    """The floors that get snow."""

    def member(self, part: Part) -> Member:
        return self.members[part.member.id]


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
    return tuple([Guess(cases, DOUBTFUL_PROPS, keys.load_bearing, name) for name in sorted(doubtful)])
