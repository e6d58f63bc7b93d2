"""Runs the checks of one case with the product that it names."""

from collections.abc import Mapping
from datetime import date

from engine.checks.case import Case
from engine.checks.kinds import checks_of
from engine.loads import AREA_KEYS, AXIAL_KEYS
from engine.model import Design, Inputs, Missing, keys, say
from engine.products.product import Product
from engine.results import Assessment, Check, Status

# The load path has used these, so they count as used even where no check reads them again.
_UPSTREAM_SOURCES = ("geometry", "load_path", "assumed")
_UPSTREAM_KEYS = {
    *AREA_KEYS, *AXIAL_KEYS.values(), keys.product, keys.load_bearing, keys.category, keys.use, keys.continuous,
    keys.span_mm, keys.cantilever_mm, keys.span_direction_deg, keys.point_loads, keys.tributary_width_mm,
    keys.thickness_mm,
}  # fmt: skip


class Solver:
    """Solves each distinct case once."""

    def __init__(self, design: Design, catalogue: Mapping[str, Product]) -> None:
        self.design = design
        self.catalogue = catalogue
        self._solved: dict[Case, Assessment] = {}
        self._today = date.today()

    def solve(self, case: Case) -> Assessment:
        """The checks as they come out, before doubts about the product or the load path are weighed."""
        if (assessment := self._solved.get(case)) is None:
            assessment = self._solved[case] = self._run(case, is_draft=False)
        return assessment

    def solve_afresh(self, case: Case) -> Assessment:
        """For a trial, of which there are too many to keep, or to write their working."""
        return self._run(case, is_draft=True)

    def _run(self, case: Case, *, is_draft: bool) -> Assessment:
        inputs = Inputs(dict(case.inputs), is_draft=is_draft)
        for key, entry in case.inputs:
            if key in _UPSTREAM_KEYS or entry.source in _UPSTREAM_SOURCES:
                inputs.record(key, entry)
        for doubt in case.doubts:
            inputs.doubt(doubt)
        named = inputs.peek(keys.product)
        product = self.catalogue[named.value] if named else None
        try:
            checks, system = checks_of(case.kind).check(inputs, product, self.design, case.system)
        except Missing as missing:
            checks, system = (Check("scope", Status.INCOMPLETE, message=missing.reason),), case.system
        notes = [*case.notes, *inputs.notes]
        if product and product.eta.valid_until and product.eta.valid_until < self._today:
            expired = "The validity of {eta} ended on {day}: look for a newer edition."
            notes.append(say("product.expired", expired, eta=str(product.eta), day=product.eta.valid_until))
        product_id, eta = (product.id, str(product.eta)) if product else (None, None)
        return Assessment(product_id, eta, inputs.used, checks, tuple(dict.fromkeys(notes)), system)
