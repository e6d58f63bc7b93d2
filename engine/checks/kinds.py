"""The kinds of item. To add one, name it in `Kind`: mypy then asks for its row in `checks_of` and in `cases_of`."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, TypeAlias, assert_never, get_args

if TYPE_CHECKING:
    from engine.analysis.forces import Forces
    from engine.checks.case import PlacedCase
    from engine.model.design import Design
    from engine.model.inputs import Inputs
    from engine.results.assessment import Checked, Suggestion
    from engine.sizing.trial import Trial

Kind: TypeAlias = Literal["slab", "wall", "connection", "beam", "fastener"]
KINDS: tuple[Kind, ...] = get_args(Kind)
"""A new kind goes last, since its place is part of its topics' GUIDs."""


class Checks(NamedTuple):
    check: Callable[[Inputs, Any, Design, Any], Checked]
    """Takes the item's product, and its system, which is None where the inputs alone describe it."""
    fix: Callable[[Trial], Suggestion | None]
    product: Literal["panel", "connector"] | None
    default_loads: Literal["by_use", "wall"] | None
    """The table of loads that fills in what a `calc` case leaves out."""
    quantity: Literal["area", "pieces"] | None
    """How the take-off counts it."""


@cache
def checks_of(kind: Kind) -> Checks:
    """A kind's code is imported when it is needed, so that a short `calc` starts at once."""
    match kind:
        case "slab":
            from engine.checks.panel.fix import fix_panel
            from engine.checks.slab.check import check_slab

            return Checks(check_slab, fix_panel, "panel", "by_use", "area")
        case "wall":
            from engine.checks.panel.fix import fix_panel
            from engine.checks.wall.check import check_wall

            return Checks(check_wall, fix_panel, "panel", "wall", "area")
        case "connection":
            from engine.checks.connection.check import check_connection
            from engine.checks.connection.fix import fix_connection

            return Checks(check_connection, fix_connection, "connector", None, "pieces")
        case "beam":
            from engine.checks.beam.check import check_beam
            from engine.checks.beam.fix import fix_beam

            return Checks(check_beam, fix_beam, None, "by_use", None)
        case "fastener":
            from engine.checks.fastener.check import check_fastener
            from engine.checks.fastener.fix import fix_fastener

            return Checks(check_fastener, fix_fastener, "panel", None, None)
    assert_never(kind)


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
        case "fastener":
            return ()  # Rules state them.
        case _:
            assert_never(kind)
    return find(forces)


def find_cases(forces: Forces) -> list[PlacedCase]:
    """In the order of their members' ids, a joist's connections after it."""
    cases = (placed for kind in KINDS for placed in cases_of(kind, forces))
    return sorted(cases, key=lambda placed: (placed.members[0], len(placed.members)))
