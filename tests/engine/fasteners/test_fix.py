"""The search for a fix, on groups that are only partly described."""

import pytest

from engine.checks.case import Case
from engine.checks.fastener.fix import fix_fastener
from engine.checks.solver import Solver
from engine.model import keys
from engine.sizing.trial import Trial
from tests.engine.fasteners.groups import BBS, CATALOGUE, DESIGN, HMS, NARROW, ledger

TIMBER = {"side": "C24", "side_thickness_mm": 80}


class WatchedSolver(Solver):
    def __init__(self):
        super().__init__(DESIGN, CATALOGUE)
        self.tried = []

    def solve_afresh(self, case):
        self.tried += case.inputs
        return super().solve_afresh(case)


def trial(product, fastener, d, **stated):
    return Trial(WatchedSolver(), Case.of("fastener", ledger(fastener, d, product=product, **stated).known))


@pytest.mark.parametrize(
    ("product", "fastener", "d", "stated"),
    [
        (BBS, "screw", 6, NARROW),
        (BBS, "dowel", 2.5, TIMBER),
        (HMS, "nail", 8, {"side_thickness_mm": 10}),
        (HMS, "nail", None, NARROW),
    ],
)
def test_a_size_that_is_not_stated_is_never_tried_as_nothing(product, fastener, d, stated):
    failing = trial(product, fastener, d, penetration_mm=None, **stated)
    assert failing.failing("scope")
    fix_fastener(failing)
    sizes = [(key, entry.value) for key, entry in failing.solver.tried if key.form == "number"]
    assert [(key, value) for key, value in sizes if value < key.low] == []


def test_a_thin_screw_of_unknown_length_gets_the_least_diameter_and_ten_times_that_in_the_panel():
    """The assessment allows screws from 8 mm in a narrow face."""
    inputs = fix_fastener(trial(BBS, "screw", 6, penetration_mm=None, **NARROW)).inputs
    assert (inputs[keys.diameter_mm], inputs[keys.penetration_mm]) == (8, 80)
