"""Each derived value knows the assumptions at its root."""

from dataclasses import replace

from hypothesis import given

from engine.loads import Root
from engine.model import assumed, keys, verbatim
from plugin.options import Options
from plugin.pipeline import analyse
from sample_models.house import write_house
from tests.engine.loadpath.building import DEFAULTS, STOREY, Traced, cross_wall, one_span, slab
from tests.engine.loadpath.test_properties import building, jumble, seeds

GUESS = verbatim("a guess")
GUESSED_FLOORS = replace(
    DEFAULTS, floor={**DEFAULTS.floor, keys.imposed_kn_m2: assumed(2.0, GUESS), keys.category: assumed("A", GUESS)}
)


def storeys(count, special=None):
    """`special` holds more arguments for some of the members, by name."""
    members, special = [], special or {}
    for level in range(count):
        for name, x in ((f"left {level}", 0), (f"right {level}", 4000)):
            members.append(cross_wall(name, x, level * STOREY, **special.get(name, {})))
        members.append(slab(f"slab {level}", (0, 0, 4000, 6000), level * STOREY + 2800))
    return members


def roots(house, name, subject):
    return {(root.member, root.key) for root in house.item(name).derived[subject].roots()}


def test_a_thin_layer_at_the_top_is_named_as_the_root_three_storeys_down():
    house = Traced(storeys(4, {"left 3": {"build_up": 5e-5}}))
    assert roots(house, "left 0", keys.axial_permanent_kn_m) == {("left 3", keys.permanent_kn_m2)}
    assert house.inputs("left 0")["axial_imposed_kn_m"].source == "load_path"
    assert house.is_certain("right 0")


def test_a_slab_knows_the_root_of_what_presses_through_it():
    house = Traced(storeys(3, {"left 2": {"build_up": 5e-5}}))
    (doubt,) = house.case("slab 0").doubts
    assert roots(house, "slab 0", doubt) == {("left 2", keys.permanent_kn_m2)}


def test_each_load_case_and_the_category_have_roots_of_their_own():
    house = Traced(storeys(3, {"left 1": {"weight_assumed": True}}), GUESSED_FLOORS)
    assert roots(house, "left 0", keys.axial_permanent_kn_m) == {("left 1", keys.weight_kn_m3)}
    assert roots(house, "left 0", keys.axial_imposed_kn_m) == {(f"slab {n}", keys.imposed_kn_m2) for n in range(3)}
    assert roots(house, "left 1", keys.category) == {(f"slab {n}", keys.category) for n in (1, 2)}


def test_a_stated_axial_load_cuts_off_the_roots_above_it():
    house = Traced(storeys(3, {"left 1": {"inputs": {"axial_imposed_kn_m": 9}}}), GUESSED_FLOORS)
    assert roots(house, "left 0", keys.axial_imposed_kn_m) == {("slab 0", keys.imposed_kn_m2)}


def test_a_wall_with_nothing_on_it_is_the_root_for_the_floor_under_it():
    house = Traced([*one_span(), cross_wall("upper", 1000, STOREY)])
    (doubt,) = house.case("floor").doubts
    assert roots(house, "floor", doubt) == {("upper", keys.axial_permanent_kn_m)}


@given(seeds)
def test_whatever_is_said_to_rest_on_assumed_values_has_a_root_in_the_model(seed):
    for members in (building(seed), jumble(seed)):
        house = Traced(members, GUESSED_FLOORS)
        for item in house.cases:
            inputs = [key for key, entry in item.case.inputs if "taken down" in entry.why]
            for subject in (*inputs, *(doubt for doubt in item.case.doubts if "assumed values" in doubt)):
                found = item.derived[subject].roots()
                assert found
                assert {root.member for root in found} <= {member.id for member in members}


def test_each_assumed_input_in_a_report_leads_to_roots_that_are_not_derived(tmp_path):
    sample = write_house(tmp_path)
    sample.project.unlink()
    items = analyse(sample.archicad, Options()).items
    found = {(item.id, key): item.roots(key) for item in items for key in item.assessment.assumptions}
    assert all(found.values())
    assert not any("taken down" in root.why for each in found.values() for root in each)
    floor = next(item for item in items if keys.imposed_kn_m2 in item.assessment.assumptions and item.kind == "slab")
    (own,) = floor.roots(keys.imposed_kn_m2)
    assert own == Root(floor.id, floor.assessment.inputs[keys.imposed_kn_m2].why, keys.imposed_kn_m2, 2.0)
    assert any(own in found.get((wall, keys.axial_imposed_kn_m), ()) for wall in floor.supported_by)


def test_a_span_that_rests_on_an_unmarked_wall_has_that_wall_as_its_root():
    walls = [cross_wall("left", 0), cross_wall("right", 8000)]
    walls.append(cross_wall("middle", 4000, substance="masonry", load_bearing=None))
    house = Traced([*walls, slab("floor", (0, 0, 8000, 6000))])
    assert roots(house, "floor", keys.span_mm) == {("middle", keys.load_bearing)}
