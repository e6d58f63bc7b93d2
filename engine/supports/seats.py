"""Where a beam truly sits on something, whatever else it touches there."""

from engine.geometry import clamp
from engine.geometry.tolerance import at_least
from engine.model import keys
from engine.supports.contacts import Support
from engine.supports.limits import LONGEST_BLOCKING, ONE_SUPPORT, PLAN_GAP, TOUCH
from engine.supports.parts import Beam, Column, Prop
from engine.supports.walls import crossing

LEAST_SEAT = at_least(35)  # A beam that lies on less only grazes its support.


def is_on_post(beam: Beam, support: Support) -> bool:
    """Whether the support is a checked post whose head is right under the beam."""
    post = support.on[0]
    if not isinstance(post, Column) or not post.member.checked or not _is_under(beam, support, post):
        return False
    start, end = crossing(beam, post)
    return min(end, beam.axis.length) - max(start, 0.0) > LEAST_SEAT


def is_seated(beam: Beam, hung: Support, bearings: list[Support]) -> bool:
    """Whether an end that meets the side of another bar lies on a wall, post or plate, and so needs no connector."""
    if hung.joint is None or keys.fz_d_kn in beam.member.at_end(hung.on[0].member).inputs:
        return False
    face, inward = beam.axis.along(hung.joint.at[:2]), -1 if hung.joint.end else 1
    gap = max(inward * (hung.joint.end * beam.axis.length - face), 0.0)
    for support in bearings:
        prop = support.on[0]
        if support.is_bed or abs(support.start - face) > ONE_SUPPORT or not isinstance(prop, Prop):
            continue
        is_in_line = beam.is_parallel_to(prop)
        if (is_in_line and beam.axis.length < LONGEST_BLOCKING) or not _is_under(beam, support, prop):
            continue
        stretch = beam.axis.shadow(prop.axis) if is_in_line else crossing(beam, prop)
        near, far = sorted(inward * (at - face) for at in stretch)
        holds_carrier = near < -TOUCH
        reaches = holds_carrier or isinstance(prop, Column) or (near < PLAN_GAP and not isinstance(prop, Beam))
        if reaches and far - max(near, gap) > LEAST_SEAT:
            return True
    return False


def _is_under(beam: Beam, support: Support, prop: Prop) -> bool:
    """Whether its top is level with the beam's underside, and it lies under more than the beam's edge."""
    if not support.modelled or support.short or support.beside:
        return False
    along, foot = prop.axis.along(beam.axis.point(support.start)), beam.feet[0]
    fall = abs(foot.end_level - foot.start_level) / beam.axis.length * prop.half
    if prop.top_at(along) > foot.level(clamp(support.start, 0.0, beam.axis.length)) + fall + TOUCH:
        return False
    if not isinstance(prop, Column):
        return any(top.start - TOUCH < along < top.end + TOUCH for top in prop.tops)
    sides = [beam.axis.across(prop.axis.point(at, side)) for at in (0.0, prop.axis.length) for side in prop.skin]
    return min(max(sides), beam.half) - max(min(sides), -beam.half) > min(LEAST_SEAT, beam.half)
