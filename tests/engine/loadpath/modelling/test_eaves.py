"""Roofs that overhang a wall along their span: docs/methods/slabs.md."""

from dataclasses import replace

import pytest

from tests.engine.loadpath.building import STOREY, Traced, cross_wall, moved, slab, wall
from tests.engine.loadpath.modelling.verdicts import FLOOR, WALL, assessed, reasons

ROOF = {**FLOOR, "use": "roof"}


def hut(eaves, overhang=0, gable=4000, **inputs):
    walls = [cross_wall(f"side {x}", x, inputs=WALL) for x in (0, 4000)]
    walls += [wall(f"gable {y}", (0, y), (gable, y), inputs=WALL) for y in (0, 6000)]
    return [*walls, slab("roof", (-overhang, -eaves, 4000 + overhang, 6000 + eaves), inputs={**ROOF, **inputs})]


@pytest.mark.parametrize(("eaves", "overhang"), [(700, 0), (600, 600), (1000, 400)])
@pytest.mark.parametrize(("angle", "mirror"), [(0, False), (31, False), (110, True)])
def test_a_sound_roof_passes_with_its_walls_and_loses_no_load(eaves, overhang, angle, mirror):
    house = Traced([moved(m, angle, mirror=mirror) for m in hut(eaves, overhang, span_direction_deg=float(angle))])
    assert {assessed(house, name).status.value for name in ("roof", "gable 0", "side 0")} == {"pass"}
    roof, walls = 2.0 * (4 + overhang / 500) * (6 + eaves / 500), 20 * 1.4
    assert house.balance["permanent"].arrived_kn == pytest.approx(roof + walls, rel=0.001)


def test_the_wall_carries_the_eaves_with_their_lever_and_half_a_metre_of_roof():
    assert Traced(hut(1000)).axial("gable 0")[0] == pytest.approx(2.0 * (1.0 + 0.5 + 0.5), rel=0.01)


def test_the_overhang_beside_the_eaves_carries_their_corner():
    strips = Traced(hut(1000, 600)).system("roof").strips
    assert max(patch.load.permanent for strip in strips for patch in strip.patch_loads) == pytest.approx(2.0 * 1.5)


@pytest.mark.parametrize("inputs", [{"layup": "30-20-30"}, {"layup": "40-20-40", "snow_kn_m2": 4.0}])
def test_one_thin_cross_layer_does_not_carry_wide_eaves(inputs):
    checks = assessed(Traced(hut(1400, **inputs)), "roof").checks
    assert any(check.status.value == "incomplete" and "cross layers" in check.message for check in checks)


def test_suction_asks_for_the_eaves_to_be_held_down():
    result = assessed(Traced(hut(1000, wind_kn_m2=-3.0)), "roof")
    (force,) = [each.force_kn for each in result.requirements if each.what.code == "eaves.hold_down"]
    assert force > (1.5 * 3.0 - 0.9 * 2.0) * 2.0


@pytest.mark.parametrize(
    ("members", "reason"),
    [
        (hut(1600), "slab.partly_unsupported"),
        (hut(900, gable=3000), "slab.partly_unsupported"),
        (hut(900, use="floor"), "slab.side_overhang"),
        ([*hut(900), wall("fascia", (0, -850), (4000, -850), STOREY, height=600)], "slab.side_overhang"),
    ],
    ids=["too wide", "short wall", "floor", "loaded"],
)
def test_other_overhangs_stay_incomplete(members, reason):
    assert reasons(Traced(members), "roof") == [reason]


def test_a_joint_behind_the_wall_leaves_the_eaves_nothing_to_hang_on():
    *walls, roof = hut(900)
    roof = replace(roof, shape=replace(roof.shape, joints=(((0, 300), (4000, 300)),)))
    assert reasons(Traced([*walls, roof]), "roof") == ["slab.partly_unsupported"]
