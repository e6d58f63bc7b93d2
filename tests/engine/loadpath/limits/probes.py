"""What the tests of limits share. Each has a case at its limit and one just past it, with the number written out.

A length within half a millimetre of a limit counts as on it, and so does an angle within a tenth of a degree.
"""

import math
from dataclasses import replace

from tests.engine.loadpath.building import HEIGHT, beam, column, slab

ALONG_X = {"use": "floor", "span_direction_deg": 0}


def doubts(house, name):
    return {doubt.code for doubt in house.case(name).doubts}


def notes(house, name):
    return {note.code for note in house.case(name).notes}


def incomplete_reasons(house, name):
    return {reason.code for reason in house.case(name).incomplete_reasons}


def spans(house, name):
    """Of each strip that differs."""
    return {strip.spans for strip in house.system(name).strips}


def lintel_spans(house, name):
    return sorted(lintel.span for lintel in house.system(name).lintels)


def unsupported(house):
    """The members at which permanent load is lost."""
    return {name for name, _ in house.balance["permanent"].lost_at}


def tan(degrees):
    return math.tan(math.radians(degrees))


def finish(name, outline, z=HEIGHT, thickness=20, **more):
    return slab(name, outline, z, thickness=thickness, substance="finish", **{"inputs": {}, **more})


def between(member, start, end):
    """A beam or column with its axis between two points, which lie in a plane of constant y."""
    angle = math.atan2(end[2] - start[2], end[0] - start[0])
    return replace(member, shape=replace(member.shape, start=start, end=end, up=(-math.sin(angle), 0, math.cos(angle))))


def header(name, x, first=-1000, last=1000):
    """120 × 400 along y, on a post at each end."""
    posts = [column(f"{name} post {y}", (x, y), height=HEIGHT - 400, size=100) for y in (first, last)]
    return [beam(name, (x, first), (x, last), width=120, depth=400), *posts]


def hung(length=4000, **more):
    """A joist along x, which hangs on a header at x = 0 and has a free end."""
    return [*header("header", -60), beam("joist", (0, 0), (length, 0), **more)]


def bay(*places, length=4000):
    """Joists at these y, between the faces of two headers. The one at y = 0 is called "joist"."""
    joists = [beam(f"joist {y}" if y else "joist", (0, y), (length, y)) for y in places]
    ends = min(places) - 2000, max(places) + 2000
    return [*joists, *header("west", -60, *ends), *header("east", length + 60, *ends)]
