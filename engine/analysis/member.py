"""What the statics of one member take, and what they give."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from engine.analysis.flow import ContactLoad, Flow
from engine.loads import Category, Guess, Loads
from engine.model import Known, Member, say
from engine.supports import Part, Slab, Structure

Received: TypeAlias = Mapping[Part, tuple[ContactLoad, ...]]
"""What one part carries, by the part that it comes from."""
DOUBTFUL_PROPS = say("guess.props", "supports that the model does not mark as load-bearing")
_WEIGHT = Guess.about(Loads.permanent, why=say("guess.weight", "its weight rests on a guessed material or density"))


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
    """The assumptions that are made here."""
    category: Category
    """Of the imposed load that enters here."""


def weight_guesses(member: Member) -> tuple[Guess, ...]:
    return (_WEIGHT,) if member.weight_assumed else ()
