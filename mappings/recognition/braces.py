"""Knee braces, which a model may call beams, members or braces. They are struts, and so are checked as columns."""

from collections.abc import Sequence

from engine.model import Bar, Member
from engine.supports.knees import find_knees, is_a_strut
from engine.supports.parts import Parts
from ifc_io.elements import Element


def with_knee_braces(elements: Sequence[Element]) -> list[Element]:
    """The same elements, with each knee brace as a plain column."""
    bars = {i: (each.role, each.shape) for i, each in enumerate(elements) if each.role and isinstance(each.shape, Bar)}
    if not (struts := {i for i, (_, bar) in bars.items() if is_a_strut(bar)}):
        return list(elements)
    frame = [Member(str(i), role, bar, "timber", 0.0) for i, (role, bar) in bars.items()]
    frame += [Member(str(i), "column", bars[i][1], "timber", 0.0) for i in struts if bars[i][0] != "column"]
    braces = {int(brace.member.id) for brace in find_knees(Parts.of(frame))}
    return [
        each._replace(role="column", predefined_type="") if i in braces else each for i, each in enumerate(elements)
    ]
