"""The BB connector against the separate calculation in `worked_connector.py`, and splitting against ourocode."""

from pytest import approx

from engine.checks.connection.splitting import splitting_capacity
from tests.engine.connections.ledgers import connection
from tests.validation import worked_connector as worked


def figures(check):
    return check.utilisation, *(check.values[f"f{axis}_rd_kn"] for axis in "xyz")


def test_a_downward_force_agrees_with_the_separate_calculation():
    expected = approx((0.8405, 3.8585, 5.5508, 8.9231), abs=1e-4)
    assert worked.connector(worked.BB_150, "C24", "GL24h", worked.K_MOD_MEDIUM, f_z_ed=7.5) == expected

    checks = connection("bb-150x70", fz_d_kn=7.5)
    assert figures(checks["connector"]) == expected
    assert {check.status for check in checks.values()} == {"pass"}


def test_three_forces_agree_with_the_separate_calculation():
    expected = approx((1.0199, 5.6545, 3.7217, 13.2150), abs=1e-4)
    on_paper = worked.connector(
        worked.BB_190, "GL28h", "GL24h", worked.K_MOD_SHORT, f_x_ed=2.0, f_y_ed=2.5, f_z_ed=9.0, e_j=40
    )
    assert on_paper == expected

    forces = {"fx_d_kn": 2.0, "fy_d_kn": 2.5, "fz_d_kn": 9.0, "e_j_mm": 40, "load_duration": "short"}
    check = connection("bb-190x70", joist_class="GL28h", **forces)["connector"]
    assert figures(check) == expected
    assert check.status == "fail"


def test_the_splitting_capacity_is_ourocodes():
    assert splitting_capacity(100, 150, 200) == approx(34293, abs=0.5)
