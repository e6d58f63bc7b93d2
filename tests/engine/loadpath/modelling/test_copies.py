"""Members that are modelled twice: docs/methods/supports.md."""

import random
from dataclasses import replace

import pytest

from engine.model.members import Leaf
from sample_models.building import Building, Slab, Wall, rectangle
from tests.engine.loadpath.building import STOREY, Traced, cross_wall, joist_bay, moved, one_span, slab, wall
from tests.running import LOADS, check, item


def two_storeys():
    upper = [cross_wall("upper left", 0, STOREY), cross_wall("upper right", 4000, STOREY)]
    return [*one_span(), *upper, slab("top", (0, 0, 4000, 6000), STOREY + 2800)]


def copy_of(member, shift=(0, 0, 0), **changes):
    return replace(moved(member, shift=shift), id=f"{member.id} again", guid=f"{member.id} again", **changes)


def copies(house):
    return {name: [copy.id for copy in own] for name, own in house.structure.copies.items()}


@pytest.mark.parametrize("shift", [0, 1, 4, 12])
def test_each_copy_of_a_wall_carries_the_whole_load(shift):
    members = two_storeys()
    house = Traced([*members, copy_of(members[0], (shift, 0, 0))])
    # Two floors of 2 m at 2.5 and 2.0 kN/m², and 2.8 m of wall at 0.5.
    assert house.axial("left") == house.axial("left again") == pytest.approx((11.4, 8.0), rel=0.01)
    assert [warning.code for warning in house.warnings] == ["model.copy"]


@pytest.mark.parametrize("seed", range(12))
def test_copies_change_no_load_in_the_rest_and_each_has_its_item(seed):
    rng = random.Random(seed)
    members = [moved(member, seed * 31.0) for member in (two_storeys() if seed % 2 else joist_bay())]
    shifts = [(0, 0, 0), (2, -3, 0), (0, 4, 2)]
    extra = [copy_of(member, rng.choice(shifts)) for member in rng.sample(members, 3)]
    plain, doubled = Traced(members), Traced([*members, *extra])
    assert len(copies(doubled)) == 3
    assert doubled.balance["permanent"].applied_kn == pytest.approx(plain.balance["permanent"].applied_kn, rel=0.01)
    names = {case.members[0] for case in plain.cases}
    expected = names | {copy.id for copy in extra if copy.id.removesuffix(" again") in names}
    assert {case.members[0] for case in doubled.cases} == expected
    assert len(doubled.items) == len(doubled.cases)


def test_the_leaves_of_a_double_wall_are_no_copies():
    assert not copies(Traced([*one_span(), cross_wall("second leaf", 100)]))


def test_insulation_in_the_place_of_a_wall_is_no_copy():
    assert not copies(Traced([*one_span(), cross_wall("infill", 0, substance="finish")]))


def test_a_bare_core_is_a_copy_of_the_wall_with_all_its_layers():
    layered = cross_wall("layered", -100, thickness=300, leaves=(Leaf(100, 100),))
    assert copies(Traced([*one_span(), layered])) == {"layered": ["left"]}


def test_a_copy_is_checked_with_its_own_openings():
    house = Traced([*one_span(), cross_wall("with a door", 0, openings=[(1000, 0, 3000, 2100)])])
    assert (len(house.system("left").lintels), len(house.system("with a door").lintels)) == (0, 1)


def test_the_copy_with_the_heavier_stated_load_loads_the_walls():
    heavy = slab("heavy", (0, 0, 4000, 6000), inputs={"use": "floor", "imposed_kn_m2": 5.0})
    assert Traced([*one_span(), heavy]).axial("left") == pytest.approx((5.0, 10.0))


def test_a_panel_within_a_longer_wall_takes_nothing_off_it():
    house = Traced([*two_storeys(), wall("half", (0, 0), (0, 3000))])
    assert house.axial("half") == house.axial("left") == pytest.approx((11.4, 8.0), rel=0.01)


def test_both_copies_get_the_result_of_one_alone(tmp_path):
    def run(*names):
        building = Building()
        for x, name in ((4000, "Other"), *((0, name) for name in names)):
            building.add(Wall((x, 0), (x, 6000), name=name))
        building.add(Slab(rectangle(-50, 0, 4050, 6000), z=2800, thickness=160))
        return check(tmp_path, building, LOADS)

    alone, both = run("First"), run("First", "Second")
    assert item(both, "First")["utilisation"] == item(both, "Second")["utilisation"]
    assert item(both, "First")["utilisation"] == item(alone, "First")["utilisation"]
