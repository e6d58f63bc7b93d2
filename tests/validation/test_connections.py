"""The BB connector against a separate calculation, and splitting against the ourocode library's tests."""

from pytest import approx

from engine.checks.connection.splitting import splitting_capacity
from tests.engine.connections.ledgers import connection


def figures(check):
    return check.utilisation, *(check.values[f"f{axis}_rd_kn"] for axis in "xyz")


def test_a_downward_force_agrees_with_the_separate_calculation():
    checks = connection("bb-150x70", fz_d_kn=7.5)
    assert figures(checks["connector"]) == approx((0.8405, 3.8585, 5.5508, 8.9231), abs=1e-4)
    assert {check.status for check in checks.values()} == {"pass"}


def test_three_forces_agree_with_the_separate_calculation():
    forces = {"fx_d_kn": 2.0, "fy_d_kn": 2.5, "fz_d_kn": 9.0, "e_j_mm": 40, "load_duration": "short"}
    check = connection("bb-190x70", joist_class="GL28h", **forces)["connector"]
    assert figures(check) == approx((1.0199, 5.6545, 3.7217, 13.2150), abs=1e-4)
    assert check.status == "fail"


def test_the_splitting_capacity_is_ourocodes():
    assert splitting_capacity(100, 150, 200) == approx(34293, abs=0.5)
