"""Failures that rest on a second-hand value, and that the declared one could well cure.

The case is solved again with the best values that an assessment may well declare. What then holds is no verdict.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from engine.checks.case import Case
from engine.checks.solver import Solver
from engine.model import STRENGTH_CLASSES, Key, Message, ask_for, joined, keys, listed, say, value_of
from engine.products.panel import OPEN_LIMITS, FingerJoint, PanelProduct
from engine.results import Assessment, Status


class _Hope(NamedTuple):
    """One value of a product file, at its best."""

    table: str
    field: str
    value: float
    asked: Key[Any] | Message
    """The key that states it, or its name where only a product file can."""


def curable_failures(solver: Solver, case: Case, result: Assessment) -> dict[Message, list[str]]:
    """For each request, the failing checks that wait for it. Once the values are confirmed, none do."""
    known, product = dict(case.inputs), solver.catalogue[str(result.product)]
    assert isinstance(product, PanelProduct)
    if product.id in (value_of(known, keys.confirm) or ()):
        return {}

    def failing(other: PanelProduct) -> set[str]:
        return _failing(Solver(solver.design, {product.id: other}).solve_as_usual(case))

    hopes, failing_with = tuple(_hopes(product)), cache(lambda some: failing(_with(product, some)))
    requests: dict[Message, list[str]] = defaultdict(list)
    if result.fails_in("scope") and "scope" not in failing(_unlimited(product)):
        text = 'look up the limits of {product}, as these are second-hand, and supply your own file or confirm "{id}"'
        requests[say("second_hand.limits", text, product=product.name, id=product.id)].append("scope")
    if cured := _failing(result) - {"scope"} - failing_with(hopes):
        for check in sorted(cured):
            needed = hopes
            for hope in reversed(hopes):
                fewer = tuple(other for other in needed if other != hope)
                needed = needed if check in failing_with(fewer) else fewer
            requests[_request(needed, product)].append(check)
    return requests


def _failing(result: Assessment) -> set[str]:
    return {check.id for check in result.checks if check.status is Status.FAIL}


def _hopes(product: PanelProduct) -> Iterator[_Hope]:
    """Those that are better than its own values. The ones that a key can state come first."""
    best, boards = product.at_best, product.boards
    timber, shear, charring = boards.timber(boards.classes[0]), product.in_plane_shear, product.charring
    if best.rolling_shear_mpa:
        yield _Hope("rolling_shear", "strength_mpa", best.rolling_shear_mpa, keys.rolling_shear_strength_mpa)
    if charring and (rate := best.charring_rate_mm_min) and rate < charring.rate_mm_min:
        yield _Hope("charring", "rate_mm_min", rate, keys.charring_rate_mm_min)
    if shear and best.board_width_mm:
        yield _Hope("in_plane_shear", "narrowest_board_mm", best.board_width_mm, keys.board_width_mm)
    if shear and best.net_shear_mpa:
        yield _Hope("in_plane_shear", "net_mpa", best.net_shear_mpa, say("second_hand.net", "in-plane shear strength"))
    for field, own, symbol in (
        ("f_c_90_k_mpa", timber.f_c_90_k, "f_c,90,k"),
        ("e_0_mean_mpa", boards.e_0_mean_mpa or timber.E_0_mean, "E_0,mean"),
        ("f_c_0_k_mpa", timber.f_c_0_k, "f_c,0,k"),
        ("f_t_0_k_mpa", timber.f_t_0_k, "f_t,0,k"),
    ):
        if (value := getattr(best, field)) and value > own:
            yield _Hope("boards", field, value, listed([symbol]))
    if best.k_l_max:
        yield _Hope("bending", "k_l_max", best.k_l_max, say("second_hand.k_l", "system factor"))
    if best.beta_c:
        yield _Hope("buckling", "beta_c", best.beta_c, listed(["β_c"]))


def _with(product: PanelProduct, hopes: Sequence[_Hope]) -> PanelProduct:
    changes: dict[str, dict[str, Any]] = defaultdict(dict)
    for table, field, value, _ in hopes:
        changes[table][field] = value
    if "rolling_shear" in changes:
        changes["rolling_shear"]["by_cross_layer"] = None
    return _changed(product, changes)


def _unlimited(product: PanelProduct) -> PanelProduct:
    """It still needs cross layers, and a dry place."""
    classes = (*product.boards.classes, *STRENGTH_CLASSES)
    opened = _changed(product, {"limits": {**OPEN_LIMITS, "usual_size": True}, "boards": {"classes": classes}})
    return opened.model_copy(update={"finger_joint": FingerJoint(bending=1, tension=1, clause="")})


def _changed(product: PanelProduct, changes: dict[str, dict[str, Any]]) -> PanelProduct:
    """Each table is made anew, since a copy would keep what it has cached."""
    tables = {name: getattr(product, name) for name in changes}
    fields = {
        name: {field: getattr(table, field) for field in type(table).model_fields} for name, table in tables.items()
    }
    return product.model_copy(update={name: type(tables[name])(**fields[name] | changes[name]) for name in changes})


def _request(hopes: Sequence[_Hope], product: PanelProduct) -> Message:
    stated = [hope.asked for hope in hopes if isinstance(hope.asked, Key)]
    filed = [hope.asked for hope in hopes if not isinstance(hope.asked, Key)]
    to_file = say("second_hand.to_file", "give {values} in a product file of your own", values=listed(filed, " and "))
    asks = joined((ask_for(*stated, between=" and ") if stated else None, to_file if filed else None), ", and ")
    text = "{asks}, since the maker may declare better than the second-hand values of {product}"
    return say("second_hand.curable", text, asks=asks, product=product.name)
