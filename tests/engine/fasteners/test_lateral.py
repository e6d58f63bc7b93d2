"""Embedment, the failure modes, the rope effect and rows."""

from math import sqrt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from engine.checks.fastener import johansen
from engine.model.inputs import Inputs
from engine.results.sheet import Sheet
from tests.engine.fasteners.groups import BBS, DESIGN_FACTOR, HMS, MERKLE, NARROW, checks, step


@pytest.mark.parametrize(
    ("product", "fastener", "d", "keys", "expected"),
    [
        (BBS, "dowel", 12, {}, 26.24),
        (BBS, "bolt", 12, {"force_angle_deg": 90}, 23.855),
        (BBS, "bolt", 12, {"force_angle_deg": -135}, 24.990),
        (BBS, "dowel", 12, {**NARROW, "force_angle_deg": 90}, 7.164),
        (BBS, "nail", 4, {}, 18.935),
        (BBS, "nail", 4, {"predrilled": True}, 27.552),
        (BBS, "screw", 8, {"force_angle_deg": 90}, 15.380),
        (BBS, "screw", 8, {"axis_angle_deg": 45}, 8.7886),
        (BBS, "screw", 8, {"axis_angle_deg": 45, "predrilled": True}, 15.088),
        (BBS, "screw", 8, NARROW, 7.0711),
        (HMS, "dowel", 16, {"force_angle_deg": 90}, 22.109),
        (HMS, "nail", 4, {}, 30),
        (HMS, "nail", 4, {"predrilled": True}, 27.552),
        (HMS, "screw", 9, {}, 20),
        (HMS, "screw", 8, NARROW, 6.8594),
        (HMS, "screw", 8, {**NARROW, "axis_angle_deg": 90}, 17.148),
        (MERKLE, "dowel", 12, {}, 25.256),
        (MERKLE, "bolt", 12, {"force_angle_deg": 90, "strength_class": "C30"}, 17.922),
        (MERKLE, "nail", 4, {"strength_class": "C16"}, 16.771),
        (MERKLE, "screw", 8, {}, 15.380),
        (MERKLE, "screw", 8, {"predrilled": True, "force_angle_deg": 90}, 17.962),
        (MERKLE, "screw", 10, NARROW, 6.3246),
    ],
)
def test_embedment_is_the_assessments(product, fastener, d, keys, expected):
    assert checks(product, fastener, d, **keys)["lateral"].values["f_h_k_mpa"] == approx(expected, rel=1e-4)


def least_work(cost):
    """The least of cost(u, slope) for a slip of 1, on a grid that closes in on it."""
    u, turn, reach = 0.5, -4.0, np.array([0.5, 5.0])
    for _ in range(14):
        us, turns = np.meshgrid(*(at + r * np.linspace(-1, 1, 41) for at, r in zip((u, turn), reach, strict=True)))
        work = cost(np.clip(us, 0, 1), np.exp(turns))
        u, turn, reach = us.flat[work.argmin()], turns.flat[work.argmin()], reach / 2
    return work.min()


@given(st.floats(8, 30), st.floats(8, 30), st.floats(30, 150), st.floats(30, 150), st.floats(2e4, 1e5))
def test_the_single_shear_modes_are_the_least_plastic_work_of_their_mechanisms(f_1, f_2, t_1, t_2, moment):
    d = 12

    def straight(f, t):
        return lambda u, slope: f * d * (u**2 + (slope * t - u) ** 2) / (2 * slope)

    def hinged(f):
        return lambda u, slope: f * d * u**2 / (2 * slope) + moment * slope

    def work(one, two):
        return least_work(lambda u, slope: one(u, slope) + two(1 - u, slope))

    beta = f_2 / f_1
    assert johansen.rotation(f_1, t_1, d, beta, t_2 / t_1) == approx(work(straight(f_1, t_1), straight(f_2, t_2)), 1e-3)
    assert johansen.one_hinge_by_t_1(f_1, t_1, d, beta, moment) == approx(
        1.05 * work(straight(f_1, t_1), hinged(f_2)), 1e-3
    )
    assert johansen.one_hinge_by_t_2(f_1, t_2, d, beta, moment) == approx(
        1.05 * work(hinged(f_1), straight(f_2, t_2)), 1e-3
    )
    assert johansen.two_hinges(f_1, d, beta, moment) == approx(1.15 * work(hinged(f_1), hinged(f_2)), 1e-3)


@given(st.floats(8, 30), st.floats(8, 30), st.floats(10, 200), st.floats(10, 200))
def test_single_shear_does_not_depend_on_which_member_is_first(f_1, f_2, t_1, t_2):
    sheet, shank = Sheet("lateral", Inputs({}), ""), johansen.Shank(12, 70_000, 4000, 0.25)
    one, two = johansen.Wood(f_1, t_1), johansen.Wood(f_2, t_2)
    forward = johansen.timber_to_timber(sheet, shank, one, two, 1)
    assert forward == approx(johansen.timber_to_timber(sheet, shank, two, one, 1))


# A dowel of 12 mm in BBS has f_h · d = 314.88 N/mm; in C24, 303.07 N/mm.
THIN, THICK = 1.15 * sqrt(2 * 70_000 * 314.88), 2.3 * sqrt(70_000 * 314.88)
DOUBLE, SLOTTED = {"shear_planes": 2, "middle": "panel"}, {"shear_planes": 2, "middle": "side"}
TWO_HINGES = 1.15 * sqrt(4 * 70_000 / (1 / 314.88 + 1 / 303.072))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"side_thickness_mm": 6}, THIN),
        ({"side_thickness_mm": 9}, (THIN + THICK) / 2),
        ({"side_thickness_mm": 12}, THICK),
        ({"side_thickness_mm": 6, "penetration_mm": 40}, 0.4 * 314.88 * 40),
        ({"side_thickness_mm": 12, "penetration_mm": 10}, 3148.8),
        ({"side_thickness_mm": 12, "penetration_mm": 50}, sqrt(2 * 15744**2 + 4 * 70_000 * 314.88) - 15744),
        ({**DOUBLE, "side_thickness_mm": 6}, 2 * THIN),
        ({**DOUBLE, "side_thickness_mm": 12}, 2 * THICK),
        ({**DOUBLE, "side_thickness_mm": 12, "penetration_mm": 60}, 314.88 * 60),
        ({**SLOTTED, "side_thickness_mm": 2, "penetration_mm": 95}, 2 * THICK),
        ({"side": "C24", "side_thickness_mm": 120}, TWO_HINGES),
        ({"side": "C24", "side_thickness_mm": 5}, 303.072 * 5),
        ({**DOUBLE, "side": "C24", "side_thickness_mm": 120}, 2 * TWO_HINGES),
        ({**DOUBLE, "side": "C24", "side_thickness_mm": 120, "penetration_mm": 30}, 314.88 * 30),
        ({**SLOTTED, "side": "C24", "side_thickness_mm": 30}, 303.072 * 30),
    ],
)
def test_the_governing_mode_is_the_closed_form(keys, expected):
    lateral = checks(BBS, "dowel", 12, yield_moment_nmm=70_000, side_angle_deg=0, **keys)["lateral"]
    assert lateral.values["f_v_rk_kn"] == approx(expected / 1000)
    assert lateral.utilisation == approx(1000 / (expected * DESIGN_FACTOR))
    assert lateral.status == ("pass" if expected * DESIGN_FACTOR > 1000 else "fail")


def one(product, fastener, d, **keys):
    return checks(product, fastener, d, **keys)["lateral"].values["f_v_rk_kn"]


def test_the_rope_effect_is_a_quarter_of_the_withdrawal():
    pulled = one(BBS, "screw", 8, f_ax_k_mpa=8, tensile_capacity_kn=20)
    assert pulled - one(BBS, "screw", 8) == approx(8 * 8 * 120 / 4000)


@pytest.mark.parametrize(
    ("fastener", "d", "keys", "gain"),
    [
        ("screw", 8, {"yield_moment_nmm": 5000}, 2),
        ("nail", 4, {"yield_moment_nmm": 5000, "threaded": True}, 1.5),
        ("nail", 4, {"threaded": False}, 1),
        ("bolt", 12, {"head_diameter_mm": 48, "side_thickness_mm": 6}, 1.25),
        ("dowel", 12, {}, 1),
        ("screw", 8, {"axial_d_kn": -1}, 1),
    ],
)
def test_the_rope_effect_is_capped_by_the_kind_of_fastener(fastener, d, keys, gain):
    assert one(BBS, fastener, d, f_ax_k_mpa=15, tensile_capacity_kn=30, **keys) == approx(
        gain * one(BBS, fastener, d, **keys)
    )


def test_no_rope_effect_is_counted_while_the_head_is_unknown():
    keys = {"side": "C24", "side_thickness_mm": 80}
    assert one(BBS, "screw", 8, f_ax_k_mpa=12, tensile_capacity_kn=20, **keys) == one(BBS, "screw", 8, **keys)


TIMBER = {"side": "C24", "side_thickness_mm": 80, "side_angle_deg": 0}
THICK_COVER = {"layup": "41-40-41"}


@pytest.mark.parametrize(
    ("product", "fastener", "d", "keys", "expected"),
    [
        (BBS, "dowel", 10, {"a1_mm": 50}, 4),
        (BBS, "dowel", 8, {"a1_mm": 40}, 2.7423),
        (BBS, "bolt", 10, {"a1_mm": 50}, 2.7423),
        (BBS, "bolt", 10, {"a1_mm": 50, "force_angle_deg": 45}, 3.3711),
        (BBS, "bolt", 10, {"a1_mm": 50, "count": 8, "rows": 2}, 5.4846),
        (BBS, "bolt", 10, {"rows": 4}, 4),
        (BBS, "dowel", 10, {"a1_mm": 50, **TIMBER, "side_is_clt": True}, 4),
        (BBS, "dowel", 10, {"a1_mm": 50, **TIMBER, "side_is_clt": False}, 2.7423),
        (BBS, "bolt", 10, {"a1_mm": 50, **TIMBER, "force_angle_deg": 90}, 2.7423),
        (BBS, "nail", 4, {}, 4),
        (BBS, "screw", 8, {}, 4),
        (BBS, "screw", 8, {**NARROW, "a1_mm": 80, "force_angle_deg": 90}, 3.2611),
        (HMS, "dowel", 10, {"a1_mm": 50}, 2.7423),
        (HMS, "nail", 4, {"a1_mm": 40}, 3.2490),
        (HMS, "nail", 4, {"a1_mm": 48}, 3.6050),
        (HMS, "nail", 4, {"a1_mm": 56}, 4),
        (HMS, "nail", 4, {"a1_mm": 40, "force_angle_deg": 30}, 3.7516),
        (HMS, "screw", 8, {"a1_mm": 80}, 3.2611),
        (MERKLE, "dowel", 10, {"a1_mm": 70}, 4),
        (MERKLE, "dowel", 10, {"a1_mm": 70, **THICK_COVER}, 2.6390),
        (MERKLE, "dowel", 10, {"a1_mm": 70, "layup": "30L-30L-20T-30L-30L"}, 2.6390),
        (MERKLE, "screw", 8, {"a1_mm": 32, "predrilled": True, **THICK_COVER}, 2),
        (MERKLE, "screw", 8, {"a1_mm": 32, **THICK_COVER}, 1),
        (MERKLE, "screw", 8, {**NARROW, "a1_mm": 80}, 3.2490),
    ],
)
def test_the_effective_number_follows_the_products_rule(product, fastener, d, keys, expected):
    lateral = checks(product, fastener, d, **{"count": 4, "rows": 1, **keys})["lateral"]
    assert lateral.capacity / (lateral.values["f_v_rk_kn"] * DESIGN_FACTOR) == approx(expected, rel=1e-4)
    assert lateral.status in ("pass", "fail")


def test_an_unstated_spacing_is_the_least_and_assumed():
    stated, unstated = (checks(BBS, "bolt", 10, count=4, rows=1, a1_mm=a1)["lateral"] for a1 in (50, None))
    assert (unstated.capacity, unstated.status) == (stated.capacity, "provisional")


def test_a_screws_yield_moment_comes_from_its_core():
    lateral = checks(BBS, "screw", 8, yield_moment_nmm=None, f_u_k_mpa=800, core_diameter_mm=5)["lateral"]
    assert step(lateral, "M_y,Rk") == approx(240 * 5.5**2.6)


def test_what_stands_out_of_the_panel_does_not_count():
    keys = {"layup": "20-20-20", "yield_moment_nmm": 500_000}
    assert one(BBS, "dowel", 20, penetration_mm=200, **keys) == approx(0.4 * 22.4 * 20 * 60 / 1000)


def test_a_missing_value_is_named_and_the_embedment_still_given():
    lateral = checks(BBS, "dowel", 12, side=None, yield_moment_nmm=None)["lateral"]
    assert lateral.status == "incomplete"
    assert lateral.message == "state side, yield_moment_nmm (or f_u_k_mpa)"
    assert lateral.values == {"f_h_k_mpa": approx(26.24)}


@pytest.mark.parametrize("force", [None, 0])
def test_a_group_with_no_force_is_incomplete_and_gives_its_capacity(force):
    lateral = checks(BBS, "dowel", 12, lateral_d_kn=force)["lateral"]
    assert (lateral.status, set(lateral.values)) == ("incomplete", {"f_h_k_mpa", "f_v_rk_kn"})
