"""The fix for a connection: another connector, and the member sizes or reinforcement that it needs."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from typing import Any

from engine.checks.case import Case
from engine.checks.connection.choice import Demand, candidates, connectors, fits, with_a_connector
from engine.checks.connection.fitting import arm_of
from engine.checks.solver import Solver
from engine.model import SILENT, Key, Message, joined, keys, say, verbatim
from engine.products.connector import Connector
from engine.products.connector_table import TableConnector, most_downward
from engine.results import Suggestion
from engine.sizing.trial import Changes, Trial, least_sizes

_ROOM = {keys.joist_width_mm: 200, keys.header_width_mm: 240, keys.joist_depth_mm: 400, keys.header_depth_mm: 400}
"""How far each size may grow."""
_DENSER = "GL28h"
_SIZES_TO_GROW_FOR = 4
"""Of each family, from the smallest that may carry the forces."""
_REINFORCED: Changes = {keys.joint_reinforced: True}
_A_CONNECTOR = say("connection.a_connector", "A connector")
_IN_WORDS: Mapping[Key[Any], Callable[[Any], Message]] = {
    keys.joist_width_mm: lambda to: say("connection.joist_width", "a joist width of {to:g} mm", to=to),
    keys.joist_depth_mm: lambda to: say("connection.joist_depth", "a joist depth of {to:g} mm", to=to),
    keys.joist_class: lambda to: say("connection.joist_class", "a joist class of {to}", to=to),
    keys.header_width_mm: lambda to: say("connection.header_width", "a header width of {to:g} mm", to=to),
    keys.header_depth_mm: lambda to: say("connection.header_depth", "a header depth of {to:g} mm", to=to),
    keys.header_class: lambda to: say("connection.header_class", "a header class of {to}", to=to),
    keys.screw_length_mm: lambda to: say("connection.screw_length", "a screw length of {to:g} mm", to=to),
    keys.connector_fasteners: lambda to: say("connection.fasteners", "{to} as its fasteners", to=to),
    keys.joint_reinforced: lambda _: say("connection.reinforced", "screws across the grain against splitting"),
}


def fix_connection(trial: Trial) -> Suggestion | None:
    """Another connector comes before larger members, and those before a connector from outside the catalogue."""
    if keys.fz_rk_kn in dict(trial.case.inputs):
        return _by_resistance(trial)
    options = _options(trial)
    fitting = [(size, changes) for size, changes in options if fits(size, dict(trial.case.inputs))]
    for size, changes in fitting:
        if trial.holds(changes):
            return trial.suggestion(_in_words(verbatim(size.name), changes), changes)
    denser = ({keys.header_class: _DENSER}, {keys.joist_class: _DENSER, keys.header_class: _DENSER})
    for others in ({}, {keys.screw_length_mm: 80}, *denser, _REINFORCED):
        for size, fixed in _few(options, trial.value(keys.product)):
            if (found := least_sizes(trial, {**fixed, **others}, _ROOM)) is not None:
                found = {**found, **fixed}
                more = _or_reinforced(trial, found)
                return trial.suggestion(_in_words(verbatim(size.name), found), found, more)
    return _by_resistance(trial)


def _options(trial: Trial) -> list[tuple[Connector, Changes]]:
    """The connectors that may carry the forces, with the present family first."""
    solver, known = trial.solver, dict(trial.case.inputs)
    present, demand = solver.catalogue[known[keys.product].value], Demand.of(trial.case, trial.before)
    family = present.family if isinstance(present, Connector) and present.family != present.id else None
    open_ = {key: entry for key, entry in known.items() if key != keys.connector_fasteners}
    found = list(candidates(connectors(solver), demand, open_))
    if stated := known.get(keys.connector_fasteners):  # Only other fasteners replace these.
        found = [(size, choice or stated.value) for size, choice in found]
    found.sort(key=lambda option: option[0].family != family)
    return [(size, {keys.product: size.id, **_with(size, choice)}) for size, choice in found]


def _with(size: Connector, fasteners: str) -> Changes:
    return (
        {keys.connector_fasteners: fasteners}
        if fasteners and isinstance(size, TableConnector) and size.fasteners
        else {}
    )


def _few(options: list[tuple[Connector, Changes]], present: str | None) -> Iterator[tuple[Connector, Changes]]:
    """The present connector first, so that a misfit is mended by the members alone."""
    yield from [option for option in options if option[0].id == present][:1]
    for _, run in groupby(options, key=lambda option: option[0].family):
        yield from [option for option in run if option[0].id != present][:_SIZES_TO_GROW_FOR]


def _or_reinforced(trial: Trial, found: Changes) -> Message:
    if keys.joint_reinforced in found or not trial.failing("splitting") or not trial.holds(_REINFORCED):
        return SILENT
    return say("connection.or_reinforced", "So would the present joint, with joint_reinforced = true.")


def _by_resistance(trial: Trial) -> Suggestion | None:
    """The least resistances that hold, for a connector that the user finds."""
    values = {name: value for check in trial.before.checks for name, value in check.values.items()}
    forces = {keys.fx_rk_kn: trial.value(keys.fx_d_kn), keys.fy_rk_kn: trial.value(keys.fy_d_kn)}
    least = {keys.fz_rk_kn: values.get("fz_rk_needed_kn") or 1.0, keys.uplift_rk_kn: values.get("uplift_rk_needed_kn")}
    design = trial.solver.design
    least |= {key: abs(kn) * design.gamma_m_connection / design.k_mod["permanent"] for key, kn in forces.items() if kn}
    share = 1 + sum(map(bool, forces.values()))  # Each force then uses no more than its part of the whole.
    needed = {key: float(math.ceil(share * kn)) for key, kn in least.items() if kn}
    stated = {key: entry.value for key, entry in trial.case.inputs if key in needed}
    stronger: Changes = {key: kn for key, kn in needed.items() if kn > stated.get(key, 0)}
    if keys.fz_rk_kn in stated and not trial.failing("connector") and not trial.failing("uplift"):
        stronger = {}
    if any(kn > key.high for key, kn in stronger.items()):
        return None
    for connector, changes in _with_resistances(trial, stronger):
        if changes and trial.holds(changes):
            return trial.suggestion(_in_words(connector, changes), changes)
        for others in ({}, _REINFORCED):
            if found := least_sizes(trial, {**changes, **others}, _ROOM):
                return trial.suggestion(_in_words(connector, found), found, _or_reinforced(trial, found))
    return None


def _with_resistances(trial: Trial, stronger: Changes) -> Iterator[tuple[Message, Changes]]:
    """The named product, if its table leaves room for them, and then another connector with the same arm."""
    known = dict(trial.case.inputs)
    if keys.product not in known or known[keys.product].is_assumed or keys.connector_arm_mm in known:
        yield _A_CONNECTOR, stronger
        return
    product = trial.solver.catalogue[known[keys.product].value]
    assert isinstance(product, Connector)
    on_column = Demand.of(trial.case, trial.before).on_column
    if stronger.get(keys.fz_rk_kn, 0) <= (most_downward(product, on_column) or most_downward(product, False)):
        yield verbatim(product.name), stronger
    yield _A_CONNECTOR, {**stronger, keys.connector_arm_mm: arm_of(product)}


def fix_both_ends(solver: Solver, case: Case, fix: Suggestion, other_end: Case) -> Suggestion | None:
    """A rule may reach both ends of a joist, so one end's fix should not undo the other. None if `fix` does not."""
    trial, other = (Trial(solver, with_a_connector(solver, end)) for end in (case, other_end))
    if other.holds(fix.inputs):
        return None
    if not any(keys.fz_rk_kn in dict(end.inputs) for end in (case, other_end)):
        for size, changes in _options(trial):
            if fits(size, dict(case.inputs)) and trial.holds(changes) and other.holds(changes):
                text = "It is the smallest that holds at both ends of the joist."
                smallest = say("connection.holds_at_both_ends", text)
                return trial.suggestion(_in_words(verbatim(size.name), changes), changes, smallest)
    text = "{fix} The joist's other end would not hold so: name this one in the rule's match, with on."
    return fix._replace(text=say("connection.for_this_end", text, fix=fix.text))


def _in_words(connector: Message, changes: Changes) -> Message:
    if not (parts := [_change(key, to) for key, to in changes.items() if key != keys.product]):
        return connector
    listing = joined((joined(parts[:-1], ", "), *parts[-1:]), " and ")
    return say("connection.with_changes", "{connector} with {changes}", connector=connector, changes=listing)


def _change(key: Key[Any], to: Any) -> Message:
    return _IN_WORDS[key](to) if key in _IN_WORDS else say("connection.set_to", "{key} = {to:g}", key=key, to=to)
