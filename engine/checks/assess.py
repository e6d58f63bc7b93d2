"""From a case to its verdict: what a failure means when the product or the load path is in doubt."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from engine.checks.case import AlternativeSupports, Case
from engine.checks.kinds import checks_of, traits_of
from engine.checks.panel.covers import either_way_round
from engine.checks.solver import Solver
from engine.model import Design, Input, Message, joined, keys, say
from engine.products.product import Product
from engine.results import Assessment, Check, Status, Suggestion


class Assessor:
    """Assesses each distinct case once."""

    def __init__(self, design: Design, catalogue: Mapping[str, Product]) -> None:
        self.solver = Solver(design, catalogue)
        self._assessed: dict[Case, Assessment] = {}
        self._paired: dict[tuple[Case, Case], Assessment] = {}

    def assess(
        self, case: Case, alternative: AlternativeSupports | None = None, other_end: Case | None = None
    ) -> Assessment:
        """`other_end` is the connection at the other end of a connection's joist, which its fix must heed."""
        if (result := self._assessed.get(case)) is None:
            result = self._assessed[case] = self._assess(case)
        if result.suggestion and other_end and other_end != case and keys.maker not in result.inputs:
            from engine.checks.connection.fix import fix_both_ends

            if (case, other_end) not in self._paired:
                both = fix_both_ends(self.solver, case, result.suggestion, other_end)
                self._paired[case, other_end] = replace(result, suggestion=both) if both else result
            result = self._paired[case, other_end]
        if alternative and result.fails and not self.solver.solve(alternative.case).fails:
            return mark_incomplete(result, alternative.reason, lambda check: check.id != "scope")
        return result

    def _assess(self, case: Case) -> Assessment:
        if traits_of(case.kind).product == "connector":
            from engine.checks.connection.verdict import assess_connection

            return assess_connection(self.solver, case, self._judge)
        return self._judge(case)

    def _judge(self, case: Case) -> Assessment:
        known = dict(case.inputs)
        result = self.solver.solve(case)
        is_panel = traits_of(case.kind).product == "panel"
        if keys.maker in known and " or " in known[keys.maker].value:
            return self._of_another_maker(case, result, known[keys.maker])
        if case.incomplete_reasons:
            why = say("verdict.as_modelled", "as far as the model shows")
            result = mark_incomplete(result, why, lambda check: check.id != "scope")
        if reasons := (*case.omissions, *case.incomplete_reasons):
            load_path = Check("load_path", Status.INCOMPLETE, message=joined(reasons))
            result = replace(result, checks=(load_path, *result.checks))
        if case.kind == "slab":
            result = either_way_round(case, result, self.solver.catalogue, self.assess)
        if not result.fails:
            return result
        if is_panel and case.kind != "fastener" and self.solver.catalogue[str(result.product)].second_hand:
            result = self._of_second_hand_values(case, result)
        if is_panel and keys.product in known and known[keys.product].is_assumed:
            result = _of_an_assumed_product(result)
        if suggestion := self._fix(case):
            return replace(result, suggestion=suggestion)
        note = say("fix.none", "No change of product, size or number alone was found that makes it hold.")
        return replace(result, notes=(*result.notes, note))

    def _fix(self, case: Case) -> Suggestion | None:
        from engine.checks.bearing.fix import fix_with_bearing
        from engine.sizing.trial import Trial  # A sound panel needs neither these nor the connectors.

        return fix_with_bearing(Trial(self.solver, case), checks_of(case.kind).fix)

    def _of_second_hand_values(self, case: Case, result: Assessment) -> Assessment:
        from engine.checks.panel.second_hand import curable_failures

        for why, checks in curable_failures(self.solver, case, result).items():
            result = mark_incomplete(result, why, partial(_is_among, checks))
        return result

    def _of_another_maker(self, case: Case, nearest: Assessment, maker: Input[str]) -> Assessment:
        """Its inputs, but no verdict from values that are not its own."""
        text = "the model names more than one product, {names}: state which as product"
        reason = say("maker.several", text, names=maker.value)
        inputs = {k: v for k, v in nearest.inputs.items() if k != keys.product and v.source != "product"}
        checks = (Check("scope", Status.INCOMPLETE, message=reason),)
        notes = (*case.notes, *case.doubts, *case.omissions, *case.incomplete_reasons)
        substitute = self._substitute(case, nearest)
        return Assessment(None, None, {keys.maker: maker, **inputs}, checks, notes, nearest.system, substitute)

    def _substitute(self, case: Case, nearest: Assessment) -> Suggestion:
        """The nearest product, which the case holds as assumed."""
        product = self.solver.catalogue[str(nearest.product)]
        outcome = say("maker.would_stay_incomplete", "it would stay incomplete")
        if nearest.fails:
            outcome = say("maker.would_fail", "it would fail")
        elif nearest.status.holds and not case.incomplete_reasons and not case.omissions:
            outcome = say("maker.would_hold", "it would hold")
        text = "As {name}, the nearest in the catalogue, {outcome}{at}."
        verdict = say("maker.nearest", text, name=product.name, outcome=outcome, at=nearest.at_utilisation)
        fix = self._fix(case) if nearest.fails else None
        inputs = {keys.product: product.id, **(fix.inputs if fix else {})}
        accept = say("maker.accept", 'To accept that, put product = "{id}" in a rule.', id=inputs[keys.product])
        words = joined((verdict, fix.text if fix else None, accept), " ")
        return Suggestion(words, inputs, fix.utilisation if fix else nearest.highest)


def _is_among(ids: list[str], check: Check) -> bool:
    return check.id in ids


def _of_an_assumed_product(result: Assessment) -> Assessment:
    why = say("product.assumed", "state product, since the assumed {product} does not cover it", product=result.product)
    return mark_incomplete(result, why, lambda check: check.id == "scope")


def mark_incomplete(result: Assessment, why: Message, which: Callable[[Check], bool]) -> Assessment:
    """A failure is no verdict where it rests on something that nobody chose, or that may not be so."""

    def marked(check: Check) -> Check:
        if check.status is not Status.FAIL or not which(check):
            return check
        return check.undecided(joined((why, check.reason), ": "))

    return replace(result, checks=tuple(map(marked, result.checks)))
