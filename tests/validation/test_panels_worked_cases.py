"""Slabs and walls against the separate calculation in `worked_panels.py`. The figures are not published values."""

import pytest

from tests.engine.panels.cases import slab, wall
from tests.validation import worked_panels as worked

# Each case has the product's check, its inputs, what the separate calculation gives, and the expected figures.
CASES = {
    "five layers": (
        slab,
        {
            "product": "binderholz-bbs-gross",
            "layup": "40-20-40-20-40",
            "span_mm": 4500,
            "permanent_kn_m2": 1.5,
            "imposed_kn_m2": 2.0,
            "category": "A",
        },
        worked.slab(worked.BBS, (40, 20, 40, 20, 40), span=4500, permanent=1.5, imposed=2.0),
        {
            "bending": 0.2408,
            "rolling_shear": 0.1656,
            "deflection_inst": 0.4481,
            "deflection_fin": 0.573,
            "vibration.f1_hz": 9.4411,
        },
    ),
    "three layers": (
        slab,
        {
            "product": "binderholz-bbs-system",
            "layup": "40-20-40",
            "span_mm": 3200,
            "permanent_kn_m2": 1.5,
            "imposed_kn_m2": 2.0,
            "category": "A",
        },
        worked.slab(worked.BBS, (40, 20, 40), span=3200, permanent=1.5, imposed=2.0),
        {
            "bending": 0.2645,
            "rolling_shear": 0.202,
            "deflection_inst": 0.5503,
            "deflection_fin": 0.6954,
            "vibration.f1_hz": 10.4293,
        },
    ),
    "permanent load governs": (
        slab,
        {
            "product": "hms-element",
            "strength_class": "C24",
            "layup": "30-30-30-30-30",
            "span_mm": 4000,
            "permanent_kn_m2": 5.0,
            "imposed_kn_m2": 0.5,
            "category": "A",
        },
        worked.slab(worked.HMS, (30, 30, 30, 30, 30), span=4000, permanent=5.0, imposed=0.5),
        {
            "bending": 0.4518,
            "rolling_shear": 0.2083,
            "deflection_inst": 0.7129,
            "deflection_fin": 1.0428,
            "vibration.f1_hz": 6.0032,
        },
    ),
    "doubled cover layers": (
        slab,
        {
            "product": "merkle-xlam",
            "strength_class": "C24",
            "rolling_shear_strength_mpa": 0.7,
            "layup": "40L-40L-20T-40L-20T-40L-40L",
            "span_mm": 6500,
            "permanent_kn_m2": 1.5,
            "imposed_kn_m2": 2.0,
            "category": "A",
        },
        worked.slab(worked.MERKLE, (40 + 40, 20, 40, 20, 40 + 40), span=6500, permanent=1.5, imposed=2.0),
        {
            "bending": 0.2282,
            "rolling_shear": 0.2749,
            "deflection_inst": 0.4421,
            "deflection_fin": 0.5753,
            "vibration.f1_hz": 7.5684,
        },
    ),
    "seven plies": (
        slab,
        {
            "product": "binderholz-bbs-gross",
            "layup": "30-20-30-20-30-20-30",
            "span_mm": 5200,
            "permanent_kn_m2": 1.5,
            "imposed_kn_m2": 2.0,
            "category": "A",
        },
        worked.slab(worked.BBS, (30, 20, 30, 20, 30, 20, 30), span=5200, permanent=1.5, imposed=2.0),
        {
            "bending": 0.2909,
            "rolling_shear": 0.1933,
            "deflection_inst": 0.5584,
            "deflection_fin": 0.7167,
            "vibration.f1_hz": 7.7942,
        },
    ),
    "outside wall": (
        wall,
        {
            "product": "binderholz-bbs-gross",
            "layup": "30-30-30",
            "height_mm": 2900,
            "length_mm": 4000,
            "axial_permanent_kn_m": 60,
            "axial_imposed_kn_m": 25,
            "wind_kn_m2": 0.8,
            "eccentricity_mm": 15,
            "shear_wind_kn": 80,
            "cover_direction": "vertical",
        },
        {
            "buckling": worked.wall_buckling(
                worked.BBS, (30, 30, 30), height=2900, permanent=60, imposed=25, wind=0.8, eccentricity=15
            ),
            "in_plane_shear": worked.grossformat_in_plane_shear((30, 30, 30), length=4000, wind_kn=80),
        },
        {"buckling": 0.4199, "in_plane_shear": 0.25},
    ),
    "inside wall": (
        wall,
        {
            "product": "merkle-xlam",
            "strength_class": "C24",
            "layup": "30-20-30-20-30",
            "height_mm": 3200,
            "length_mm": 3000,
            "axial_permanent_kn_m": 150,
            "axial_imposed_kn_m": 70,
            "wind_kn_m2": 0.0,
            "eccentricity_mm": 0,
            "cover_direction": "vertical",
        },
        {
            "buckling": worked.wall_buckling(
                worked.MERKLE, (30, 20, 30, 20, 30), height=3200, permanent=150, imposed=70, wind=0, eccentricity=0
            ),
        },
        {"buckling": 0.5846},
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_worked_cases_agree_to_the_last_digit(name):
    check, inputs, on_paper, expected = CASES[name]
    assert on_paper == pytest.approx(expected, abs=5e-5)
    checks = check(**inputs)
    for key, value in expected.items():
        check_id, _, named = key.partition(".")
        result = checks[check_id].values[named] if named else checks[check_id].utilisation
        assert result == pytest.approx(value, abs=5e-5), key
