"""The kinds of item. To add one, name it in `Kind`: mypy then asks for its row in each table of this file."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, assert_never, get_args

from engine.model import Design, Inputs, Message, Role, say

if TYPE_CHECKING:
    from engine.analysis.forces import Forces
    from engine.checks.case import PlacedCase
    from engine.results import Check, Checked, Suggestion
    from engine.sizing.trial import Trial

Kind: TypeAlias = Literal["slab", "wall", "connection", "beam", "fastener", "column"]
KINDS: tuple[Kind, ...] = get_args(Kind)
"""A new kind goes last, since its place is part of its topics' GUIDs."""
_DEFLECTIONS = "deflection_inst", "deflection_fin"


class Traits(NamedTuple):
    plural: Message
    letter: str
    """Of its marks on a plan."""
    role: Role | None
    """Of the element that it belongs to. An item that is its element has the role's name as its kind."""
    product: Literal["panel", "connector"] | None
    loads: Literal["by_use", "wall"] | None
    """Which of a project's tables of loads reach it."""
    quantity: Literal["area", "pieces"] | None
    drawn_as: Literal["deck", "member", "hanger", "fixing"]
    """A deck has strips. A hanger joins its first member to its second, and a fixing sits in its last."""
    needs: tuple[str, ...] = ()
    """The checks that every item of the kind needs. `needs.py` adds those that a shape or a contact calls for."""


@cache
def traits_of(kind: Kind) -> Traits:
    needs: tuple[str, ...]
    match kind:
        case "slab":
            needs = "scope", "bending", "rolling_shear", "concentrated_load", *_DEFLECTIONS
            return Traits(say("kind.slabs", "slabs"), "S", "slab", "panel", "by_use", "area", "deck", needs)
        case "wall":
            needs = "scope", "buckling"
            return Traits(say("kind.walls", "walls"), "W", "wall", "panel", "wall", "area", "member", needs)
        case "connection":
            name, needs = say("kind.joints", "connections"), ("scope", "connector", "uplift", "splitting")
            return Traits(name, "C", "beam", "connector", "by_use", "pieces", "hanger", needs)
        case "beam":
            needs = "bending", "shear", "lateral_buckling", *_DEFLECTIONS
            return Traits(say("kind.beams", "beams"), "B", "beam", None, "by_use", None, "member", needs)
        case "fastener":
            return Traits(say("kind.fasteners", "fasteners"), "F", None, "panel", None, None, "fixing", ("scope",))
        case "column":
            needs = "buckling", "shear"
            return Traits(say("kind.columns", "columns"), "P", "column", None, None, None, "member", needs)
    assert_never(kind)


class Checks(NamedTuple):
    check: Callable[[Inputs, Any, Design, Any], Checked]
    """Takes the item's product, and its system, which is None where the inputs alone describe it."""
    fix: Callable[[Trial], Suggestion | None]
    alone: Mapping[str, Callable[[Inputs, Any, Design, Any], Iterable[Check]]] = {}
    """Checks that a search can make without the others. Each must fail just where it fails among them."""


@cache
def checks_of(kind: Kind) -> Checks:
    """A kind's code is imported when it is needed, so that a short `calc` starts at once."""
    match kind:
        case "slab":
            from engine.checks.slab.check import check_slab, slab_bearing

            return Checks(check_slab, _fix_panel, {"bearing": slab_bearing})
        case "wall":
            from engine.checks.wall.check import check_wall, wall_lintel

            return Checks(check_wall, _fix_panel, {"lintel": wall_lintel})
        case "connection":
            from engine.checks.connection.check import ALONE, check_connection
            from engine.checks.connection.fix import fix_connection

            return Checks(check_connection, fix_connection, ALONE)
        case "beam":
            from engine.checks.beam.check import beam_bearing, beam_vibration, check_beam
            from engine.checks.beam.fix import fix_beam

            return Checks(check_beam, fix_beam, {"bearing": beam_bearing, "vibration": beam_vibration})
        case "fastener":
            from engine.checks.fastener.check import check_fastener
            from engine.checks.fastener.fix import fix_fastener

            return Checks(check_fastener, fix_fastener)
        case "column":
            from engine.checks.column.check import check_column
            from engine.checks.column.fix import fix_column

            return Checks(check_column, fix_column)
    assert_never(kind)


def _fix_panel(trial: Trial) -> Suggestion | None:
    from engine.checks.panel.fix import fix_panel  # A sound panel does not need it.

    return fix_panel(trial)


def cases_of(kind: Kind, forces: Forces) -> Iterable[PlacedCase]:
    """The items of a kind that a structure has. This is apart from `checks_of`, since `calc` needs no geometry."""
    match kind:
        case "slab":
            from engine.checks.slab.case import slab_cases as find
        case "wall":
            from engine.checks.wall.case import wall_cases as find
        case "connection":
            from engine.checks.connection.case import connection_cases as find
        case "beam":
            from engine.checks.beam.case import beam_cases as find
        case "column":
            from engine.checks.column.case import column_cases as find
        case "fastener":
            return ()  # Rules state them.
        case _:
            assert_never(kind)
    return find(forces)


def find_cases(forces: Forces) -> list[PlacedCase]:
    """In the order of their members' ids, a joist's connections after it."""
    from engine.checks.copies import cases_of_copies

    cases = [placed for kind in KINDS for placed in cases_of(kind, forces)]
    cases += list(cases_of_copies(forces, cases, find_cases))
    return sorted(cases, key=lambda placed: (placed.members[0], len(placed.members)))
