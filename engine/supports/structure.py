"""The structure: the members, what holds each up, and all else that geometry tells of them. It is frozen."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.geometry import Opening, Range
from engine.model import Member, keys
from engine.supports import limits
from engine.supports.contacts import AnyContact, Contact, SlabContact, Support
from engine.supports.joints import Joints
from engine.supports.parts import Beam, Column, Part, Parts, Prop, Slab, Wall

if TYPE_CHECKING:
    from engine.supports.balconies import OpenPart
    from engine.supports.stairs import Burden, BurdenSupports


class SlabSupports(NamedTuple):
    contacts: tuple[SlabContact, ...] = ()
    left_out: tuple[SlabContact, ...] = ()
    """With what is marked as not load-bearing."""
    finishes: tuple[Slab, ...] = ()
    """The slabs that lie on it."""
    beds: tuple[Slab, ...] = ()
    """The slabs that it lies on. If there are any, it does not span."""


class WallSupports(NamedTuple):
    """What a wall or column stands on."""

    supports: tuple[Support, ...]
    floors: tuple[Slab, ...]
    """The slabs at its foot, also those that it only presses through."""
    openings: tuple[Opening, ...] = ()
    piers: tuple[Range, ...] = ()
    hung_ends: tuple[Support, ...] = ()
    """Ends with nothing under them, each on the wall or column that it butts against."""
    between_joists: bool = False

    @property
    def feet(self) -> list[Support]:
        """Its supports, and the hung ends beyond them, which have to hold its foot."""
        if not self.supports:
            return list(self.hung_ends)
        first, last = self.supports[0].start - limits.WALL_OVERHANG, self.supports[-1].end + limits.WALL_OVERHANG
        hung = [end for end in self.hung_ends if not first < end.start < last]
        return sorted([*self.supports, *hung], key=lambda support: support[:2])


class Knee(NamedTuple):
    """A short strut from the side of a post up to a beam that this post carries."""

    brace: Column
    post: Column
    beam: Beam


class BeamSupports(NamedTuple):
    beam: Beam
    supports: tuple[Support, ...]
    passes: tuple[Part, ...]
    """The walls that it runs beside, on supports of its own."""
    lintel_of: tuple[tuple[Wall, Opening], ...]
    relieves: tuple[tuple[Part, Part], ...] = ()
    """The parts that it would rest on, each with the doubtful support that takes its load instead."""

    @property
    def longest_span(self) -> float:
        """Along the slope."""
        return max((b.start - a.end for a, b in pairwise(self.supports)), default=0.0) * self.beam.stretch

    @property
    def is_slender(self) -> bool:
        return self.longest_span > limits.SLENDER * self.beam.bar.depth

    @property
    def lacks_a_support(self) -> bool:
        return any(not support.on and not support.is_bed for support in self.supports)

    @property
    def on_doubtful_props(self) -> bool:
        """Whether something that may not be structure shortens its span."""
        props = (each for i, each in enumerate(self.supports) if each.is_bed or 0 < i < len(self.supports) - 1)
        return any(part.doubtful for support in props for part in support.on)


class Width(NamedTuple):
    """Of the floor along a stretch of beam."""

    start: float
    end: float
    width: float


class Tributary(NamedTuple):
    """The floor that a beam carries where no structural deck is modelled."""

    widths: tuple[Width, ...] = ()
    finishes: tuple[Slab, ...] = ()
    lone: bool = False
    """Whether it hangs from a connector, and has neither a deck nor a neighbour to tell what it carries."""
    in_roof_space: bool = False
    """Whether it has no floor deck, and lies under a roof too low to stand in."""
    left_bare: bool = False
    """Whether it is a transfer beam, and the wide gap to the next beam is taken to have no floor."""


class Height(NamedTuple):
    own: float
    """The most between a wall's ends and the floors that meet at least half its length."""
    unheld: float
    """The same, on past the levels at which a long stretch has no floor, and through the walls above and below."""
    cantilever: float
    """Where nothing holds its top: how far that, or the top of a wall on it, is above the last level that is held."""
    on_its_foot: bool
    """Whether no floor holds such a wall, so that its foot has to."""
    beside_floor: float
    """The length that a floor between its ends does not meet, where that is more than `own`."""
    floors: tuple[float, ...] = ()
    """The levels between its ends at which it is held."""
    is_spliced: bool = False
    """Whether no floor holds its joint with the wall above or below."""
    is_kinked: bool = False
    """Whether the walls that it buckles with change their lean at such a joint."""


def _unfound() -> Any:
    return field(default_factory=lambda: MappingProxyType({}))


@dataclass(frozen=True, eq=False)
class Structure:
    """Each step of `search.find_structure` returns one more of these fields, from those above it."""

    members: Mapping[str, Member]
    """With the inputs that apply. A beam's own `member` may still hold those of a connection that it lacks."""
    parts: Parts
    joints: Joints
    slabs: Mapping[Slab, SlabSupports]
    """Finishes too."""
    grounded: frozenset[Part]
    """The parts whose load has reached the ground when it leaves the model."""
    knees: Mapping[Part, Knee] = _unfound()
    """By their braces."""
    uprights: Mapping[Wall | Column, WallSupports] = _unfound()
    beams: Mapping[Beam, BeamSupports] = _unfound()
    built_on: frozenset[Slab] = frozenset()
    """The roofs that have a room on part of them."""
    uncovered: frozenset[Slab] = frozenset()
    """The floors that lie open to the sky."""
    tributaries: Mapping[Beam, Tributary] = _unfound()
    heights: Mapping[Wall, Height] = _unfound()
    outside: frozenset[str] = frozenset()
    """The ids of the walls that get wind."""
    balconies: Mapping[Slab | Beam, "OpenPart"] = _unfound()
    burdens: Mapping["Burden", "BurdenSupports"] = _unfound()
    """The stairs and other things that only load the structure."""
    open_floors: frozenset[Slab] = frozenset()
    """The slabs under a low wall with a free top that lie open to the sky, whatever their stated use."""
    copies: Mapping[str, tuple[Member, ...]] = _unfound()
    """Of the members that are modelled more than once, by their ids. The copies are no members of the structure."""
    overlaps: Mapping[str, tuple[Member, ...]] = _unfound()
    """For a member's id, those that lie largely in the same place, and are no copies of it."""

    @property
    def spanning_slabs(self) -> list[Slab]:
        return [slab for slab in self.parts.slabs if not self.slabs[slab].beds]

    @property
    def carriers(self) -> list[Part]:
        """All that a wall, beam or column may bear on."""
        return [*(prop for prop in self.parts.props if prop.bears), *self.spanning_slabs]

    @cached_property
    def has_floors(self) -> bool:
        return not self.grounded.issuperset((*self.parts.slabs, *self.parts.beams))

    @cached_property
    def roofless_levels(self) -> frozenset[float]:
        """Those on which walls stand that are as high as a room, and have nothing on top."""
        return frozenset(wall.base for wall, height in self.heights.items() if height.cantilever > limits.PARAPET)

    @cached_property
    def has_supports(self) -> bool:
        """A model of slabs alone has left them out."""
        return any(prop.member.substance != "finish" for prop in self.parts.props)

    @property
    def contacts(self) -> list[AnyContact]:
        return [contact for part in (*self.spanning_slabs, *self.parts.props) for contact in self.contacts_of(part)]

    def contacts_of(self, part: Part) -> list[AnyContact]:
        """With what holds a part up. Where nothing does, there is one that has no lower part."""
        if isinstance(part, Slab):
            return list(self.slabs[part].contacts) or [Contact(part, None, 0.0, part.axis.length)]
        supports = self._supports(part) or (Support(0.0, part.axis.length, ()),)
        return [contact for support in supports for contact in support.contacts(part)]

    @cached_property
    def holders(self) -> Mapping[Part, tuple[Part, ...]]:
        """For each part, all that it may put load on."""
        holders = {part: self.holders_of(part) for part in (*self.slabs, *self.parts.props)}
        return MappingProxyType(holders | {burden: held.holders for burden, held in self.burdens.items()})

    def holders_of(self, part: Part) -> tuple[Part, ...]:
        if isinstance(part, Slab):
            return tuple(dict.fromkeys([contact.lower for contact in self.slabs[part].contacts]))
        return tuple(dict.fromkeys([lower for each in self._supports(part) if not each.leans for lower in each.on]))

    @cached_property
    def beams_on(self) -> Mapping[Part, list[Beam]]:
        """For the parts that hold any."""
        found: dict[Part, list[Beam]] = {}
        for beam in self.parts.beams:
            for lower in self.holders_of(beam):
                found.setdefault(lower, []).append(beam)
        return MappingProxyType(found)

    @cached_property
    def knees_at(self) -> Mapping[Part, list[Knee]]:
        """For the posts that have any."""
        found: dict[Part, list[Knee]] = {}
        for knee in self.knees.values():
            found.setdefault(knee.post, []).append(knee)
        return MappingProxyType(found)

    @cached_property
    def relieved(self) -> Mapping[str, list[Part]]:
        """By member id: the supports that may not be structure, and that keep a beam's load off that member."""
        found: dict[str, list[Part]] = {}
        for part, prop in (pair for own in self.beams.values() for pair in own.relieves):
            if prop.doubtful:
                found.setdefault(part.member.id, []).append(prop)
        return MappingProxyType(found)

    @cached_property
    def bypassed(self) -> frozenset[str]:
        """The ids of those members, also once such a support is vouched for. They stay items."""
        return frozenset(part.member.id for own in self.beams.values() for part, _ in own.relieves)

    @cached_property
    def lintel_beams(self) -> Mapping[Wall, tuple[tuple[Opening, Beam], ...]]:
        """For the walls that have any."""
        found: dict[Wall, tuple[tuple[Opening, Beam], ...]] = {}
        for beam, own in self.beams.items():
            for wall, opening in own.lintel_of:
                found[wall] = (*found.get(wall, ()), (opening, beam))
        return MappingProxyType(found)

    def connected_ends(self, beam: Beam) -> Iterator[tuple[int, Support]]:
        """The ends that hang on a connector: from timber, or from anything if one is stated for this joist."""
        for support in self.beams[beam].supports:
            if (end := support.hung_end(beam)) is not None and isinstance(carrier := support.on[0], Prop):
                on_timber = carrier.member.substance == "timber" and not isinstance(carrier, Wall)
                if on_timber or self.members[beam.member.id].has_own_connector(carrier.member):
                    yield end, support

    def is_roof(self, slab: Slab) -> bool:
        """Whether it is a roof and nothing else."""
        if use := slab.member.stated(keys.use):
            return use == "roof"
        return slab not in self.built_on and (slab.member.is_roof or slab.slope > limits.ROOF_SLOPE)

    def _supports(self, part: Part) -> tuple[Support, ...]:
        if isinstance(part, Wall | Column):
            return self.uprights[part].supports + self.uprights[part].hung_ends
        return self.beams[part].supports if isinstance(part, Beam) else ()
