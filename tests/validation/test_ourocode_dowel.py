"""The dowel of ourocode's tests: d 16, f_u 400, GL24h 100 mm at 0°, a steel plate in the middle, 2 rows of 2."""

import pytest
from pytest import approx

from engine.checks.fastener.check import check_fastener
from engine.products.fasteners import FastenerRules
from tests.engine.fasteners.groups import CATALOGUE, DESIGN, DESIGN_FACTOR, MERKLE, ledger, step


@pytest.fixture
def lateral():
    """A product that leaves every rule to EN 1995-1-1 is the solid glulam of the source."""
    rules = FastenerRules(clause="8", wide={"dowel": {"clause": "8.6", "lateral": {"clause": "8.2.3"}}})
    glulam = CATALOGUE[MERKLE].model_copy(update={"fasteners": rules})
    joint = {"layup": None, "strength_class": "GL24h", "penetration_mm": 100, "shear_planes": 2, "middle": "side"}
    inputs = ledger("dowel", 16, yield_moment_nmm=None, f_u_k_mpa=400, count=4, rows=2, a1_mm=100, **joint)
    return check_fastener(inputs, glulam, DESIGN)[0][1]


@pytest.mark.parametrize(("symbol", "published"), [("M_y,Rk", 162141), ("f_h,k", 26.52), ("n_ef", 1.554)])
def test_the_working_has_the_published_values(lateral, symbol, published):
    assert step(lateral, symbol) == approx(published, rel=3e-4)


def test_a_shear_plane_carries_the_published_force(lateral):
    assert lateral.values["f_v_rk_kn"] == approx(2 * 19.077, rel=1e-4)
    assert lateral.capacity == approx(2 * 1.554 * 2 * 19.077 * DESIGN_FACTOR, rel=3e-4)
