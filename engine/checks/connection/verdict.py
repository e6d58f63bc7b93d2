"""What the result of a connection means where nobody has named its connector, or one that the catalogue lacks."""

import math
from collections.abc import Callable
from dataclasses import replace

from engine.checks.assess import mark_incomplete
from engine.checks.case import Case
from engine.checks.connection.choice import Demand, lacks_a_value, with_a_connector, works
from engine.checks.solver import Solver
from engine.loads import JoistEnd
from engine.model import Input, Message, Requirement, joined, keys, listed, say
from engine.results import Assessment, Check, Status, Suggestion

_NONE_SERVES = "connector.none_serves"


def assess_connection(solver: Solver, stated: Case, judge: Callable[[Case], Assessment]) -> Assessment:
    """`judge` gives the verdict and the fix of a case that has its connector."""
    known = dict(stated.inputs)
    named, maker = known.get(keys.product), known.get(keys.maker)
    stated = stated._replace(inputs=tuple(entry for entry in stated.inputs if entry[0] != keys.maker))
    case = with_a_connector(solver, stated)
    result = judge(case)
    if result.product is None:
        return result
    name = solver.catalogue[result.product].name
    if named and named.value == result.product:
        return result
    if named:
        size = Requirement(say("connector.size", "The connector must be the size {name}", name=name))
        return replace(result, requirements=(size, *result.requirements)) if result.status.holds else result
    solved = solver.solve(case)
    if maker:
        return _of_another_maker(stated, maker, result, name, _ask(case, solved))
    if works(solved) or _only_the_timber_fails(solved):
        return result
    ask = _ask(case, solved)
    if isinstance(case.system, JoistEnd) and case.system.on_column:  # As a lintel that butts against a stud.
        ask = say("connector.or_post", "{ask}, or model a post under the end", ask=ask)
    why = say("connector.none_serves", "no connector in the catalogue fits and holds: {ask}", ask=ask)
    faults = [check for check in result.checks if check.status is Status.FAIL or lacks_a_value(check)]
    text = "The nearest connector is the {name}: {reasons}."
    note = say("connector.nearest", text, name=name, reasons=joined(dict.fromkeys(each.reason for each in faults)))
    pairs = zip(result.checks, mark_incomplete(result, why, lambda _: True).checks, strict=True)
    checks = (marked._replace(message=why) if check in faults else marked for check, marked in pairs)
    doubts = {doubt: about for doubt, about in result.doubts.items() if doubt.code != "connector.second_hand"}
    return replace(result, checks=tuple(checks), notes=(*result.notes, note) if faults else result.notes, doubts=doubts)


def is_a_stand_in(result: Assessment) -> bool:
    """Whether its connector serves only to show a figure."""
    return any(check.message and _NONE_SERVES in check.message.cause for check in result.checks)


def _only_the_timber_fails(result: Assessment) -> bool:
    """No stronger connector would help then."""
    own = (check for check in result.checks if check.id in ("scope", "connector", "uplift"))
    return all(check.status.holds for check in own)


def _ask(case: Case, result: Assessment) -> Message:
    """The keys that state a connector's resistance, with the least values that are known."""
    demand = Demand.of(case, result)
    asks: list[str] = []
    for key, least in ((keys.fz_rk_kn, demand.down), *([(keys.uplift_rk_kn, demand.up)] if demand.up else [])):
        text = "{key} (at least {least:.1f} kN)"
        asks.append(say("connector.at_least", text, key=key, least=math.ceil(10 * least) / 10) if least else key)
    return say("connector.state", "state {keys}", keys=listed([*asks, *demand.others], " and "))


def _of_another_maker(case: Case, maker: Input[str], nearest: Assessment, name: str, ask: Message) -> Assessment:
    """Its inputs, but no verdict from values that are not its own."""
    text = "{maker} is not in the catalogue: {ask}, add its product file, or name a product to check it as"
    reason = say("connector.unknown_maker", text, maker=maker.value, ask=ask)
    if " or " in maker.value:
        text = "the model names more than one product, {names}: state which as product"
        reason = say("maker.several", text, names=maker.value)
    chosen = keys.product, keys.connector_fasteners
    inputs = {key: entry for key, entry in nearest.inputs.items() if key not in chosen and entry.source != "product"}
    substitute = nearest.suggestion
    if nearest.status.holds:
        text = 'In its place, {name} would hold{at}. To accept that, put product = "{id}" in a rule.'
        words = say("connector.substitute", text, name=name, at=nearest.at_utilisation, id=nearest.product)
        substitute = Suggestion(words, {keys.product: nearest.product}, nearest.highest)
    checks = (Check("scope", Status.INCOMPLETE, message=reason),)
    notes = (*case.notes, *case.doubts, *case.omissions, *case.incomplete_reasons)
    return Assessment(None, None, {keys.maker: maker, **inputs}, checks, notes, nearest.system, substitute)
