"""Runs the checks of one case with the product that it names."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache
from typing import Any

from engine.checks.case import Case
from engine.checks.choices import Changes, weigh_choices
from engine.checks.kinds import checks_of, traits_of
from engine.checks.suction import as_chosen
from engine.checks.weather import service_class
from engine.loads import AREA_KEYS, AXIAL_KEYS, System
from engine.model import Design, Input, Inputs, Key, Known, Missing, keys, say, value_of
from engine.model.inputs import Choice
from engine.products.product import Product
from engine.results import Assessment, Check, Status
from engine.results.assessment import title_of

# The load path has used these, so they count as used even where no check reads them again.
_UPSTREAM_SOURCES = ("geometry", "load_path", "assumed")
_UPSTREAM_KEYS = {
    *AREA_KEYS, *AXIAL_KEYS.values(), keys.product, keys.load_bearing, keys.category, keys.use, keys.continuous,
    keys.span_mm, keys.cantilever_mm, keys.span_direction_deg, keys.point_loads, keys.tributary_width_mm,
    keys.thickness_mm, keys.partition_kn_m2, keys.confirm,
}  # fmt: skip


class Solver:
    """Solves each distinct case once."""

    def __init__(self, design: Design, catalogue: Mapping[str, Product]) -> None:
        self.design = design
        self.catalogue = catalogue
        self._solved: dict[Case, Assessment] = {}
        self._drafted: dict[Case, Assessment] = {}
        self._today = date.today()
        self._in_service_class = cache(design.in_service_class)

    def solve(self, case: Case) -> Assessment:
        """The checks as they come out, before doubts about the product or the load path are weighed."""
        if (assessment := self._solved.get(case)) is None:
            assessment = self._solved[case] = self._run(case, is_draft=False)
        return assessment

    def solve_afresh(self, case: Case) -> Assessment:
        """For a trial, of which there are too many to keep, or to write their working."""
        return self._run(case, is_draft=True)

    def solve_as_usual(self, case: Case) -> Assessment:
        """A draft with no other choice tried. It fails in the same checks as the whole, since a choice only doubts."""
        if (assessment := self._drafted.get(case)) is None:
            assessment = self._drafted[case] = self._check(case, {}, is_draft=True)[0]
        return assessment

    def failure_in(self, check_id: str, case: Case) -> Check | None:
        """One check, if it fails. It is made without the others where its kind allows that."""
        if case.system is None or (alone := checks_of(case.kind).alone.get(check_id)) is None:
            checks: Iterable[Check] = self._check(case, {}, is_draft=True)[0].checks
        else:
            inputs = _ledger(case, {}, is_draft=True)
            try:
                checks = alone(inputs, *self._setting(case, inputs))
            except Missing:
                return None
        return next((check for check in checks if check.id == check_id and check.status is Status.FAIL), None)

    def _run(self, case: Case, *, is_draft: bool) -> Assessment:
        def with_others(changes: Changes) -> Assessment:
            return self._check(case, {key: Input(value, "rule") for key, value in changes.items()}, is_draft=True)[0]

        result, choices = self._check(case, {}, is_draft=is_draft)
        if is_draft:  # A trial asks whether it holds, which only a choice that the model speaks against can change.
            choices = {} if result.fails else {key: choices[key] for key in case.suggested if key in choices}
        return weigh_choices(result, choices, case.suggested, with_others) if choices else result

    def _check(self, case: Case, changes: Known, *, is_draft: bool) -> tuple[Assessment, Mapping[Key[Any], Choice]]:
        """With the usual value of each unstated choice. Those choices are returned too."""
        inputs = _ledger(case, changes, is_draft=is_draft)
        product, design, system = self._setting(case, inputs)
        try:
            checks, system = checks_of(case.kind).check(inputs, product, design, system)
        except Missing as missing:
            checks = (Check("scope", Status.INCOMPLETE, message=missing.reason),)
        notes = [*case.notes, *inputs.notes]
        if product and product.eta.valid_until and product.eta.valid_until < self._today:
            expired = "The validity of {eta} ended on {day}: look for a newer edition."
            notes.append(say("product.expired", expired, eta=str(product.eta), day=product.eta.valid_until))
        if keys.weight_kn_m3 in inputs.known:
            text = "{key} is not used: what is checked weighs what its product or timber_weight_kn_m3 says."
            notes.append(say("stated.weight_not_used", text, key=keys.weight_kn_m3))
        product_id, eta = (product.id, product.edition) if product else (None, None)
        checks += _not_made(case, inputs, checks)
        remarks, required = tuple(dict.fromkeys(notes)), tuple(inputs.requirements)
        result = Assessment(product_id, eta, inputs.used, checks, remarks, system, None, required, inputs.doubts)
        return result, inputs.choices

    def _setting(self, case: Case, inputs: Inputs) -> tuple[Product | None, Design, System | None]:
        named = inputs.peek(keys.product)
        design = self._in_service_class(service_class(inputs, self.design))
        system = as_chosen(case.system, inputs) if case.under_suction else case.system
        return self.catalogue[named.value] if named else None, design, system


def _ledger(case: Case, changes: Known, *, is_draft: bool) -> Inputs:
    inputs = Inputs({**dict(case.inputs), **changes}, is_draft=is_draft)
    for key, entry in case.inputs:
        if key in _UPSTREAM_KEYS or entry.source in _UPSTREAM_SOURCES:
            inputs.record(key, entry)
    for doubt in case.doubts:
        inputs.doubt(doubt)
    return inputs


def _not_made(case: Case, inputs: Inputs, checks: tuple[Check, ...]) -> tuple[Check, ...]:
    """Each check that is needed and lacking, as incomplete: for the reason that stopped the others, if there is one."""
    made, traits = {check.id for check in checks}, traits_of(case.kind)
    minutes = value_of(inputs.known, keys.fire_minutes)
    in_fire = ("fire",) if minutes and traits.role == case.kind else ()
    if not (lacking := [name for name in dict.fromkeys((*traits.needs, *case.needs, *in_fire)) if name not in made]):
        return ()
    cause = next((check.message for check in checks if check.status is Status.INCOMPLETE), None)
    text = "it needs a check of {check}, which could not be made"
    reasons = (cause or say("verdict.not_made", text, check=title_of(name)) for name in lacking)
    return tuple(Check(name, Status.INCOMPLETE, message=why) for name, why in zip(lacking, reasons, strict=True))
