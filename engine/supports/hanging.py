"""An end that meets the side of another beam hangs from it only if it needs that joint to hold it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from engine.model import keys
from engine.supports.contacts import Support
from engine.supports.limits import BEAM_OVERHANG, ONE_SUPPORT, TOUCH
from engine.supports.parts import Beam, Part, Prop


def unless_bedded(beam: Beam, supports: list[Support]) -> list[Support]:
    """Without the joints at ends that lie along a wall, beam or slab, as those of a sill or a rim board do."""
    if not (beds := [each for each in supports if each.is_bed and not each.beside and not each.short]):
        return supports
    return [each for each in supports if _is_asked_for(beam, each) or not _is_bedded(beam, each, beds)]


def _is_bedded(beam: Beam, hung: Support, beds: list[Support]) -> bool:
    """An overhang that is shorter than the beam is deep is none."""
    if hung.joint is None:
        return False
    face, reach = beam.axis.along(hung.joint.at[:2]), beam.bar.depth + TOUCH
    if hung.joint.end:
        return any(bed.start < face - reach < bed.end for bed in beds)
    return any(bed.start < face + reach < bed.end for bed in beds)


def relieved_by_doubtful(beam: Beam, met: list[Support], held: Sequence[Support]) -> Iterator[tuple[Part, Part]]:
    """The parts that it meets, but does not load because a support next to them, which may not be structure, does."""
    props = [(at, part) for at in held for part in at.on if part.doubtful or part.member.is_vouched_for]
    if not props:
        return
    holders = {part for support in held for part in support.on}
    for other in met:
        if isinstance(part := other.on[0], Prop) and part not in holders and not other.beside:
            reach = ONE_SUPPORT + beam.bar.depth + part.half
            yield from (
                (part, prop) for at, prop in props if at.start - reach < other.end and other.start < at.end + reach
            )


def _is_asked_for(beam: Beam, hung: Support) -> bool:
    return hung.joint is not None and keys.fz_d_kn in beam.member.at_end(hung.on[0].member).inputs


def with_edge_boards(held: Mapping[Beam, list[Support]]) -> dict[Beam, list[Support]]:
    """A beam on nothing, across the tips of joists that stand without it, is carried by them."""
    tips: dict[Beam, list[tuple[Beam, Support]]] = defaultdict(list)
    for joist, supports in held.items():
        for hung in supports:
            if hung.joint and isinstance(board := hung.on[0], Beam) and not held[board]:
                tips[board].append((joist, hung))
    found: dict[Beam, list[Support]] = {}
    for board, ends in tips.items():
        if len(ends) < 2 or not all(_overhangs(joist, hung, held) for joist, hung in ends):
            continue
        places = {joist: board.axis.along(hung.joint.at[:2]) for joist, hung in ends if hung.joint}
        found[board] = sorted((Support(at, at, (joist,), modelled=False) for joist, at in places.items()), key=_start)
        for joist, hung in ends:
            found[joist] = [other for other in found.get(joist, held[joist]) if other is not hung]
    return found


def _overhangs(joist: Beam, tip: Support, held: Mapping[Beam, list[Support]]) -> bool:
    """Whether its other supports hold it, with a back span of at least twice the overhang."""
    firm = [each for each in held[joist] if not (each.joint and isinstance(on := each.on[0], Beam) and not held[on])]
    if not firm or _is_asked_for(joist, tip):
        return False
    first, last = min(each.start for each in firm), max(each.end for each in firm)
    overhang = max(first - tip.start, tip.start - last)
    return last - first > ONE_SUPPORT and overhang <= max((last - first) / 2 + TOUCH, BEAM_OVERHANG)


def _start(support: Support) -> float:
    return support.start
