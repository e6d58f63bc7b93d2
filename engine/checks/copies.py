"""Each copy of a member that is modelled twice is checked as if it alone stood there."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from engine.analysis.forces import Forces
from engine.analysis.takedown import analyse
from engine.checks.case import PlacedCase
from engine.checks.findings import label
from engine.model import Member, Message, say
from engine.supports import Structure
from engine.supports.search import find_structure

_MOST_NAMED = 5


def cases_of_copies(
    forces: Forces, cases: Sequence[PlacedCase], find: Callable[[Forces], list[PlacedCase]]
) -> Iterator[PlacedCase]:
    """An exact copy has the `cases` of its original. For the others, the load path is found again with them in it."""
    members, others = forces.setting.members, dict[str, list[Member]]()
    for placed in cases if forces.structure.copies else ():
        name, *carrier = placed.members
        for copy in forces.structure.copies.get(name, ()):
            if _is_exact(copy, members[name]):
                yield placed._replace(members=(copy.id, *carrier))
    for name, copies in forces.structure.copies.items():
        others[name] = [copy for copy in copies if copy.checked and not _is_exact(copy, members[name])]
    for index in range(max(map(len, others.values()), default=0)):
        swapped = {name: copies[index] for name, copies in others.items() if index < len(copies)}
        structure, own = find_structure({**members, **swapped}.values()), {copy.id for copy in swapped.values()}
        yield from (each for each in find(analyse(structure, {}, forces.setting.defaults)) if each.members[0] in own)


def _is_exact(copy: Member, original: Member) -> bool:
    """In all but its names."""
    renamed = replace(copy, id=original.id, guid=original.guid, name=original.name, tag=original.tag)
    return all(getattr(renamed, name) == getattr(original, name) for name in Member.__slots__)


def warnings_of_copies(structure: Structure) -> Iterator[Message]:
    for name, copies in list(structure.copies.items())[:_MOST_NAMED]:
        text = (
            "The {role} {name} is modelled again in the same place, as {copy}. "
            "Each is checked under the whole load, and only the first loads the rest: delete one."
        )
        member = structure.members[name]
        yield say("model.copy", text, role=member.role, name=label(member), copy=label(copies[0]))
    if (more := len(structure.copies) - _MOST_NAMED) > 0:
        yield say("model.more_copies", "{count} more members are modelled twice.", count=more)
    if overlaps := structure.overlaps:
        text = (
            "Members that lie largely in the same place as another: {count}, such as {name} and {other}. "
            "The loads below them may count twice: delete or shorten one of each pair."
        )
        name, (other, *_) = next(iter(overlaps.items()))
        yield say("model.overlaps", text, count=len(overlaps), name=label(structure.members[name]), other=label(other))
