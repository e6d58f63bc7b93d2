"""Published values for CLT, on 1 m strips."""

import math

import pytest

from engine.analysis.section import effective, section_of
from engine.model.layup import parse_layup
from tests.engine.panels.cases import CATALOGUE, GROSS, HMS, slab, step


@pytest.mark.parametrize(
    ("layup", "I_cm4", "W_cm3", "S_cm3"),
    [("20-20-20", 1733, 578, 400), ("30-40-30", 7800, 1560, 1050), ("40-20-40", 8267, 1653, 1200)],
)
def test_net_sections_match_table_3_11_of_the_swedish_clt_handbook(layup, I_cm4, W_cm3, S_cm3):
    rigid = effective(section_of(parse_layup(layup), 11000, 50), math.inf)
    ours = rigid.I_ef / 1e4, rigid.I_ef / rigid.z_ef / 1e3, rigid.S_ef / 1e3
    assert ours == pytest.approx((I_cm4, W_cm3, S_cm3), abs=0.5)


@pytest.mark.parametrize(("plies", "EI", "GA"), [(3, 1088e9, 7.31e6), (7, 10306e9, 21.94e6)])
def test_stiffnesses_match_grade_e1_of_prg_320(plies, EI, GA):
    """The shear analogy's GA is our beam's over a very short length, where its layers slip but do not stretch.

    PRG 320 also shears the layers along the span, which for equal plies is a modulus in series with G_R.
    It counts E_90 too, which we do not.
    """
    section = section_of(parse_layup("-".join(["35"] * plies)), 11700, 1 / (1 / 56.25 + 1 / 731.25))
    short = 1.0
    by_slip = 11700 * (effective(section, short).I_ef - section.own_inertia) * math.pi**2 / short**2
    assert by_slip == pytest.approx(GA, abs=0.005e6)
    assert 0.989 < 11700 * effective(section, math.inf).I_ef / EI < 1


def test_the_shear_stiffness_lies_7_percent_over_that_of_dlubal_faq_004281():
    """Timoshenko's GA is our beam's over a long span, but for the shear of the layers along it, and E_90."""
    section, span = section_of(parse_layup("20-20-20-20-20"), 11000, 50), 100_000
    flexible, rigid = (11000 * effective(section, length).I_ef for length in (span, math.inf))
    GA = math.pi**2 / span**2 / (1 / flexible - 1 / rigid)
    assert pytest.approx(1.07, abs=0.005) == GA / 7964.7e3


def test_vibration_matches_example_4_1_of_the_proholz_guide():
    """The guide takes E as 11550, 5.5 kN/m³ and a rigid section."""
    usual = CATALOGUE[GROSS]
    rigid = usual.model_copy(
        update={
            "weight_kn_m3": 5.5,
            "boards": usual.boards.model_copy(update={"e_0_mean_mpa": 11550}),
            "rolling_shear": usual.rolling_shear.model_copy(update={"modulus_mpa": 1e9}),
        }
    )
    floor = {"layup": "30-30-30-30-30", "span_mm": 4600, "width_mm": 5000, "permanent_kn_m2": 2.0, "screed_mm": 50}
    check = slab(rigid, **floor)["vibration"]
    assert (step(check, "EI_L"), step(check, "EI_B")) == pytest.approx((2.83e6, 9.36e5), rel=2e-3)
    assert (check.values["f1_hz"], check.values["b_f_m"]) == pytest.approx((7.36, 3.17), abs=0.005)
    assert check.values["w_1kn_mm"] == pytest.approx(0.23, abs=0.005)


def remains(check):
    return next(line.formula for line in check.working if line.symbol == "t_fi")


def test_the_residual_section_matches_dlubal_faq_004349():
    fire = {"layup": "35-20-35", "span_mm": 2000, "charring_rate_mm_min": 0.65, "d0_mm": 7}
    assert remains(slab(HMS, fire_minutes=30, **fire)["fire"]) == "8.5L-20T-35L remains"
    assert remains(slab(HMS, fire_minutes=39, **fire)["fire"]) == "20T-35L remains"  # 2.65 mm is dropped


@pytest.mark.parametrize(("falls_off", "depth"), [(False, 39), (True, 59)])
def test_char_depths_match_7_4_1_of_the_swedish_clt_handbook(falls_off, depth):
    fire = {"fire_minutes": 60, "charring_rate_mm_min": 0.65, "layers_fall_off": falls_off}
    assert step(slab(HMS, layup="-".join(["19"] * 7), **fire)["fire"], "d_char") == pytest.approx(depth)
