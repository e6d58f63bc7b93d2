"""The fix for a connection: a larger connector, and the member sizes that are needed."""

from engine.model import Message, joined, keys, say, verbatim
from engine.products.connector import connectors
from engine.results import Suggestion
from engine.sizing.sections import least_sizes
from engine.sizing.trial import Changes, Trial

_ROOM = {keys.joist_width_mm: 200, keys.header_width_mm: 240, keys.joist_depth_mm: 400, keys.header_depth_mm: 400}
"""How far each size may grow."""
_DENSER = "GL28h"
_IN_WORDS = {
    keys.joist_width_mm: lambda to: say("connection.joist_width", "a joist width of {to:g} mm", to=to),
    keys.joist_depth_mm: lambda to: say("connection.joist_depth", "a joist depth of {to:g} mm", to=to),
    keys.joist_class: lambda to: say("connection.joist_class", "a joist class of {to}", to=to),
    keys.header_width_mm: lambda to: say("connection.header_width", "a header width of {to:g} mm", to=to),
    keys.header_depth_mm: lambda to: say("connection.header_depth", "a header depth of {to:g} mm", to=to),
    keys.header_class: lambda to: say("connection.header_class", "a header class of {to}", to=to),
    keys.screw_length_mm: lambda to: say("connection.screw_length", "a screw length of {to:g} mm", to=to),
}


def fix_connection(trial: Trial) -> Suggestion | None:
    sizes = connectors(trial.solver.catalogue)
    for connector in sizes:
        if trial.holds({keys.product: connector.id}):
            return trial.suggestion(verbatim(connector.name), {keys.product: connector.id})
    # The present connector first, so that a misfit is mended by the members alone.
    sizes.sort(key=lambda connector: connector.id != trial.value(keys.product))
    denser = ({keys.header_class: _DENSER}, {keys.joist_class: _DENSER, keys.header_class: _DENSER})
    for others in ({}, {keys.screw_length_mm: 80}, *denser):
        for connector in sizes:
            changes = least_sizes(trial, {keys.product: connector.id, **others}, _ROOM)
            if changes is not None:
                return trial.suggestion(_in_words(connector.name, changes), changes)
    return None


def fix_both_ends(trial: Trial, fix: Suggestion, other: Trial) -> Suggestion:
    """A rule reaches both ends of a joist, so one end's fix must not be the undoing of the other."""
    if other.holds(fix.inputs):
        return fix
    for connector in connectors(trial.solver.catalogue):
        changes = {keys.product: connector.id}
        if trial.holds(changes) and other.holds(changes):
            smallest = say("connection.holds_at_both_ends", "It is the smallest that holds at both ends of the joist.")
            return trial.suggestion(verbatim(connector.name), changes, smallest)
    text = "{fix} A rule reaches both ends of the joist, and the other would not hold so."
    return fix._replace(text=say("connection.not_at_both_ends", text, fix=fix.text))


def _in_words(connector: str, changes: Changes) -> Message:
    parts = [_IN_WORDS[key](to) for key, to in changes.items() if key != keys.product]
    listing = joined((joined(parts[:-1], ", "), *parts[-1:]), " and ")
    return say("connection.with_changes", "{connector} with {changes}", connector=connector, changes=listing)
