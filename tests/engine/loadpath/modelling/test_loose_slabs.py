"""Slabs on nothing, slabs beside concrete ones, and roofs that are not marked: docs/methods/slabs.md."""

from dataclasses import replace

import pytest

from engine.model.members import Bulk, End
from tests.engine.loadpath.building import HEIGHT, STOREY, Traced, cross_wall, one_span, slab
from tests.engine.loadpath.modelling.verdicts import doubts, reasons

AWAY = (10_000, 0, 13_000, 6000)


@pytest.mark.parametrize("z", [HEIGHT, 0])
def test_a_slab_on_nothing_is_incomplete_where_the_model_has_supports(z):
    assert reasons(Traced([*one_span(), slab("loose", AWAY, z)]), "loose") == ["slab.on_nothing"]


def test_a_stated_span_or_a_model_of_slabs_alone_gives_it_a_verdict():
    assert not reasons(Traced([*one_span(), slab("loose", AWAY, inputs={"span_mm": 3000.0})]), "loose")
    assert not reasons(Traced([slab("loose", AWAY), slab("other", (0, 0, 4000, 6000))]), "loose")


def test_a_slab_on_partitions_alone_names_them():
    partitions = [cross_wall(f"partition {x}", x, load_bearing=False) for x in (10_000, 13_000)]
    assert reasons(Traced([*one_span(), *partitions, slab("loose", AWAY)]), "loose") == ["slab.only_on_left_out"]


@pytest.mark.parametrize(("substance", "is_doubt"), [("concrete", True), ("clt", False)])
def test_concrete_may_stand_without_the_overhang_that_it_meets(substance, is_doubt):
    landing = [slab("landing", (5000, 0, 6500, 6000), substance=substance), cross_wall("core", 6500)]
    house = Traced([*one_span()[:2], slab("floor", (0, 0, 5000, 6000)), *landing])
    assert ("slab.concrete_beside" in doubts(house, "floor")) == is_doubt
    assert ("slab.neighbour_hangs" in reasons(house, "floor")) != is_doubt


def block(storeys, flights, *more, **top):
    members = list(more)
    for level in range(storeys):
        z, inputs = level * STOREY, top if level == storeys - 1 else {}
        members += [cross_wall(f"wall {level} {x}", x, z) for x in (0, 4000)]
        members.append(slab(f"slab {level}", (0, 0, 4000, 6000), z + HEIGHT, inputs=inputs))
    for level in range(flights):
        ends = tuple(End((1000, y), (2000, y), (level + up) * STOREY, 0.5, 0.5) for y, up in ((500, 0), (4500, 1)))
        members.append(replace(slab(f"flight {level}", AWAY, substance="steel"), bulk=Bulk(ends, 5000.0, 4e6)))
    return Traced(members)


def test_the_slab_above_the_last_stair_is_assumed_to_be_a_roof_and_stating_so_moves_no_load():
    house, stated = block(3, 2), block(3, 2, use="roof")
    assert house.inputs("slab 2")["use"][:2] == ("roof", "assumed")
    assert house.inputs("wall 2 0")["axial_permanent_kn_m"].is_assumed
    assert not stated.inputs("wall 2 0")["axial_permanent_kn_m"].is_assumed
    assert house.axial("wall 0 0") == stated.axial("wall 0 0")


@pytest.mark.parametrize("stated", [{"imposed_kn_m2": 4.0}, {"category": "C"}, {"partition_kn_m2": 0.5}])
def test_a_floor_s_loads_tell_that_it_is_no_roof(stated):
    assert block(3, 2, **stated).value("slab 2", "use") == "floor and roof"
    assert block(3, 2, imposed_kn_m2=0.75, category="H").value("slab 2", "use") == "roof"


@pytest.mark.parametrize(("sill", "use"), [(0, "floor and roof"), (900, "roof")])
def test_so_does_a_door_onto_it(sill, use):
    opening = (1000, STOREY + sill, 2000, STOREY + 2100)
    neighbour = cross_wall("neighbour", -100, 2 * STOREY, height=STOREY + HEIGHT, openings=[opening])
    assert block(3, 2, neighbour).value("slab 2", "use") == use


@pytest.mark.parametrize("flights", [0, 1, 3])
def test_it_may_be_a_floor_if_a_stair_reaches_it_or_the_stairs_are_not_all_there(flights):
    assert block(3, flights).value("slab 2", "use") == "floor and roof"
