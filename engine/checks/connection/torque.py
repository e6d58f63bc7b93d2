"""The torque that a header hands to a support, from the joists at its sides."""

from engine.analysis.flow import rounded
from engine.analysis.forces import Forces
from engine.checks.beam.case import torque_on_deck, torques_on
from engine.loads import LOAD_CASES, NO_LOAD, Loads, Placing
from engine.supports import Beam, Joint, Support


def support_torque(header: Beam, support: Support, forces: Forces) -> tuple[int, Loads]:
    """The side to which it tips the support most, with 1 for its left, and the Nmm of each load case that way.

    A torque divides between the two supports beside it by the lever rule.
    """
    if not (joints := _joints_on(header, forces)):
        return 1, NO_LOAD
    supports = forces.structure.beams[header].supports
    before = max((each.end for each in supports if each.end < support.start), default=None)
    after = min((each.start for each in supports if each.start > support.end), default=None)

    def share(at: float) -> float:
        near, far = (support.start, before) if at < support.start else (support.end, after)
        return 1.0 if far is None else min(max((far - at) / (far - near), 0.0), 1.0)

    parts = [torque.times(share(at)) for at, torque in torques_on(header, joints, forces)]

    def towards(side: int) -> Loads:
        """A load that is placed by span may be on the joists of one side alone."""
        totals = (
            sum(max(side * part[case], 0.0) if case.placing is Placing.BY_SPAN else side * part[case] for part in parts)
            for case in LOAD_CASES
        )
        return rounded(Loads.of([max(total, 0.0) for total in totals]))

    return max(((side, towards(side)) for side in (1, -1)), key=lambda each: sum(each[1]))


def _joints_on(header: Beam, forces: Forces) -> list[Joint]:
    loads = (load for loads in forces.received[header].values() for load in loads)
    return list(dict.fromkeys(load.contact.joint for load in loads if load.contact.joint))


def deck_torque(header: Beam, forces: Forces) -> Loads:
    """What a deck takes in place of the header's columns."""
    return torque_on_deck(header, torques_on(header, _joints_on(header, forces), forces), forces)
