"""What the modelled joints of a wall mean for its case. They carry shear, and a moment only if they are spliced."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.analysis.wall.piers import Face
from engine.checks.findings import Findings
from engine.geometry import Opening, Range
from engine.loads import WallSystem
from engine.model import Plate, keys
from engine.supports import Wall
from engine.supports.limits import FLOOR_STEP, LEVEL_GAP, PLAN_GAP, SLIVER

_LONGEST_SEAT = 300.0
"""A level joint that reaches no further into a pier, nor past a third of it, is a lintel's seat."""


class _Joint(NamedTuple):
    """As seen from the side."""

    along: Range
    levels: Range

    @property
    def is_upright(self) -> bool:
        return self.along[1] - self.along[0] < PLAN_GAP


def needs_a_splice(wall: Wall, face: Face, found: Findings) -> bool:
    """Whether it buckles over a level joint, in itself or at an end. A stated height may tell that an end is held."""
    height, stated = found.forces.structure.heights[wall], found.member.stated(keys.height_mm)
    if height.is_kinked:
        return False
    if height.is_spliced and (stated is None or stated > height.own or stated >= height.unheld or height.cantilever):
        return True
    return any(_cuts_a_pier(joint, face) and not _is_held(joint, wall, height.floors) for joint in _joints(wall))


def remark_on_joints(wall: Wall, face: Face, system: WallSystem, racked: bool, found: Findings) -> None:
    if found.forces.structure.heights[wall].is_kinked:
        text = (
            "It makes a kink with a wall above or below, and no floor holds that kink: "
            "model the floor or the beams that hold it, or analyse the walls as a frame."
        )
        found.incomplete("wall.kinked", text)
    if not (joints := list(_joints(wall))):
        return
    lintels = [opening for opening in face.openings if opening not in face.bridged]
    over = [(joint, opening) for opening in lintels for joint in joints if _is_over(joint, opening)]
    if any(_cuts_a_lintel(*pair) for pair in over) or system.beams or face.hangs:
        text = "A modelled joint cuts it where it spans as a lintel or a beam: move the joint, or model a beam there."
        found.incomplete("wall.joint_in_span", text)
    elif over:
        text = "A lintel is modelled as a panel of its own: confirm that its ends are seated or hung."
        found.doubt("wall.lintel_apart", text)
    if racked and any(joint.is_upright or _cuts_a_pier(joint, face) for joint in joints):
        text = "It is checked as one shear wall: confirm that the joints between its panels carry the shear."
        found.doubt("wall.racked_in_panels", text)


def _joints(wall: Wall) -> Iterator[_Joint]:
    plate = wall.member.shape
    if not isinstance(plate, Plate):
        return
    for joint in plate.joints:
        ends = [plate.point(*end) for end in joint]
        (start, end), (low, high) = sorted(wall.axis.along(end[:2]) for end in ends), sorted(end[2] for end in ends)
        yield _Joint((start, end), (low, high))


def _cuts_a_pier(joint: _Joint, face: Face) -> bool:
    lengths = ((min(end, joint.along[1]) - max(start, joint.along[0]), end - start) for start, end in face.piers)
    return not joint.is_upright and any(cut > min(_LONGEST_SEAT, whole / 3) for cut, whole in lengths)


def _is_held(joint: _Joint, wall: Wall, floors: tuple[float, ...]) -> bool:
    holds = [(wall.base, LEVEL_GAP), (wall.top, LEVEL_GAP), *((level, FLOOR_STEP) for level in floors)]
    return any(all(abs(level - held) < reach for level in joint.levels) for held, reach in holds)


def _is_over(joint: _Joint, opening: Opening) -> bool:
    """Whether it lies in the lintel, or at one of its ends."""
    (start, end), (low, high) = joint
    in_depth = low < opening.head + opening.lintel_depth - SLIVER and high > opening.head + SLIVER
    return in_depth and start < opening.end + _LONGEST_SEAT and end > opening.start - _LONGEST_SEAT


def _cuts_a_lintel(joint: _Joint, opening: Opening) -> bool:
    return joint.along[0] < opening.end - PLAN_GAP and joint.along[1] > opening.start + PLAN_GAP
