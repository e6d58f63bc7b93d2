"""Decks and finishes that are no structure: their stated loads, what stands on them, and roofs of layers alone."""

import math
import random
from dataclasses import replace

import pytest

from engine.analysis.member import LoadDefaults
from engine.model.inputs import assumed
from tests.engine.loadpath.building import (
    DEFAULTS,
    HEIGHT,
    STOREY,
    Traced,
    beam,
    column,
    cross_wall,
    joist_bay,
    moved,
    one_span,
    project,
    slab,
    wall,
)

ARCHIVE = {"imposed_kn_m2": 7.5, "category": "E"}
ALPINE = LoadDefaults(DEFAULTS.floor, {**DEFAULTS.roof, **project(snow_kn_m2=6.0)}, DEFAULTS.wall)


def finish(outline=(0, 0, 4000, 3600), z=HEIGHT, thickness=20, name="deck", **more):
    return slab(name, outline, z, thickness=thickness, substance="finish", **more)


def permanent_on(house, joist):
    return 2 * house.system(joist, "west").reaction.permanent


def test_joists_carry_what_is_stated_on_their_deck():
    house = Traced([*joist_bay(), finish(inputs=ARCHIVE)])
    assert (house.value("joist 3", "imposed_kn_m2"), house.value("joist 3", "category")) == (7.5, "E")


@pytest.mark.parametrize(("stated", "checked"), [(7.5, 7.5), (1.0, 2.0)])
def test_one_rooms_finish_can_raise_a_slabs_load_but_not_lower_it(stated, checked):
    house = Traced([*one_span(), finish((0, 0, 4000, 2000), STOREY, inputs={"imposed_kn_m2": stated})])
    assert house.value("floor", "imposed_kn_m2") == checked


def test_a_slabs_own_load_wins_over_its_finishes_with_a_doubt():
    house = Traced([*one_span(inputs={"use": "floor", "imposed_kn_m2": 2.5}), finish(z=STOREY, inputs=ARCHIVE)])
    assert house.value("floor", "imposed_kn_m2") == 2.5
    assert any("7.5 is stated" in doubt for doubt in house.case("floor").doubts)


@pytest.mark.parametrize(
    ("standing", "weight"),
    [
        (wall("partition", (0, 1400), (4000, 1400), HEIGHT + 20, substance="masonry"), 4000 * HEIGHT * 0.5e-3),
        (column("post", (2000, 1400), HEIGHT + 20), 200 * 200 * HEIGHT * 5e-6),
    ],
)
def test_what_stands_between_two_joists_loads_them_by_the_lever_rule(standing, weight):
    bare, loaded = Traced([*joist_bay(), finish()]), Traced([*joist_bay(), finish(), standing])
    more = [permanent_on(loaded, f"joist {i}") - permanent_on(bare, f"joist {i}") for i in (1, 2, 3, 4)]
    assert more == pytest.approx([0, weight * 2 / 3, weight / 3, 0], abs=5)
    assert loaded.balance["permanent"].lost_kn == 0


def test_battens_across_joists_add_their_weight_and_no_floor():
    battens = [beam(f"batten {x}", (x, 550), (x, 3050), HEIGHT + 50, width=50, depth=50) for x in range(250, 4000, 500)]
    bare, battened = Traced(joist_bay()), Traced([*joist_bay(), *battens])
    assert battened.balance["imposed"].applied_kn == bare.balance["imposed"].applied_kn
    assert permanent_on(battened, "joist 3") - permanent_on(bare, "joist 3") == pytest.approx(8 * 7.5, rel=0.15)


def test_a_roof_of_layers_alone_loads_its_walls_once():
    roof = {"outline": (0, 0, 4000, 6000), "thickness": 200, "is_roof": True, "inputs": {}}
    house = Traced([*one_span()[:2], finish(**roof), finish(**roof, z=STOREY, name="tiles")])
    assert house.value("left", "axial_snow_kn_m") == pytest.approx(2.0)
    assert house.balance["snow"].applied_kn == 24


@pytest.mark.parametrize("z", [HEIGHT - 200, STOREY])
def test_insulation_under_or_on_a_structural_roof_brings_no_second_snow(z):
    roof = {"is_roof": True, "inputs": {}}
    assert Traced([*one_span(**roof), finish((0, 0, 4000, 6000), z, 200, **roof)]).balance["snow"].applied_kn == 24


def test_a_bearing_wall_with_nothing_on_it_leaves_the_one_below_in_doubt():
    def source(**upper):
        return (
            Traced([*one_span(), cross_wall("upper", 0, STOREY, **upper)]).inputs("left")["axial_imposed_kn_m"].source
        )

    assert [source(), source(height=1000), source(inputs={"axial_permanent_kn_m": 0})] == [
        "assumed",
        *["load_path"] * 2,
    ]


def storey_over(length):
    """Two walls and a roof on the first metres of a floor."""
    walls = [cross_wall(f"upper {x}", x, STOREY, length=length) for x in (0, 4000)]
    return [*walls, slab("top", (0, 0, 4000, length), STOREY + HEIGHT, is_roof=True, inputs={})]


def test_a_roof_with_a_room_on_it_is_a_floor_too():
    roof = one_span(is_roof=True, inputs={})
    assert [Traced(members).value("floor", "use") for members in (roof, roof + storey_over(3000))] == [
        "roof",
        "floor and roof",
    ]


@pytest.mark.parametrize(("defaults", "use"), [(DEFAULTS, "floor"), (ALPINE, "floor and roof")])
def test_a_small_terrace_gets_snow_where_that_outweighs_the_floors_load(defaults, use):
    walls = [cross_wall(f"wall {x}", x, length=12000) for x in (0, 4000)]
    house = Traced([*walls, slab("floor", (0, 0, 4000, 12000), inputs={}), *storey_over(10000)], defaults)
    assert house.value("floor", "use") == use


def test_a_stated_floor_under_heavy_snow_is_in_doubt():
    doubts = [" ".join(Traced(one_span(), defaults).case("floor").doubts) for defaults in (DEFAULTS, ALPINE)]
    assert ["open to the sky" in text for text in doubts] == [False, True]


def test_an_attic_floor_under_low_eaves_is_covered():
    roof = slab("roof", (0, 0, 4000, 6000), STOREY, slope=20, is_roof=True)
    assert Traced([*one_span(inputs={}), roof]).value("floor", "use") == "floor"


def test_a_finish_lowers_nothing_and_says_so():
    house = Traced([*joist_bay(), finish(inputs={"permanent_kn_m2": 0.15})])
    assert house.value("joist 3", "permanent_kn_m2") == 1.5
    assert any("is not used" in note for note in house.case("joist 3").notes)


def test_shallow_rafters_are_no_battens():
    purlins = [beam(f"purlin {y}", (0, y), (3000, y), HEIGHT + y * 0.36) for y in (0, 1200, 2400, 3600)]
    rafters = []
    for x in range(0, 3001, 600):
        rafter = beam(f"rafter {x}", (x, 0), (x, 3600), HEIGHT + 85, width=60, depth=80)
        rafters.append(replace(rafter, shape=replace(rafter.shape, end=(x, 3600, rafter.shape.start[2] + 1296))))
    assert Traced([*purlins, *rafters]).balance["snow"].applied_kn == pytest.approx(3.0 * 3.6, rel=0.02)


def test_a_lintel_beam_is_no_rafter_of_a_roof_of_layers():
    roof = finish((0, 0, 4000, 6000), thickness=200, is_roof=True, inputs={})
    assert Traced([*one_span()[:2], roof, beam("lintel", (0, 1000), (0, 3000), 2600)]).balance["snow"].applied_kn == 24


def test_a_green_roof_on_thick_insulation_does_not_span_by_itself():
    roof = {"is_roof": True, "inputs": {}}
    layers = [finish((0, 0, 4000, 6000), STOREY, 320), finish((0, 0, 4000, 6000), STOREY + 320, 110, "soil", **roof)]
    assert Traced([*one_span(**roof), *layers]).balance["snow"].applied_kn == 24


def test_a_bearing_wall_on_a_deck_is_in_doubt():
    house = Traced([*joist_bay(), finish(), wall("upper", (0, 1500), (4000, 1500), HEIGHT + 20)])
    assert any("stands on a deck" in doubt for doubt in house.case("upper").doubts)


def test_a_rooflight_lets_no_snow_in():
    roof = slab("top", (0, 0, 4000, 6000), STOREY + HEIGHT, holes=[(200, 2000, 3800, 3800)], is_roof=True, inputs={})
    assert Traced([*one_span(inputs={}), roof], ALPINE).value("floor", "use") == "floor"


def test_a_patio_is_no_rooflight():
    roof = slab("top", (0, 0, 4000, 6000), STOREY + HEIGHT, holes=[(500, 1500, 3500, 4500)], is_roof=True, inputs={})
    assert Traced([*one_span(inputs={}), roof], ALPINE).value("floor", "use") == "floor and roof"


@pytest.mark.parametrize("gap", [0, 150])
def test_a_roof_of_layers_spans_onto_a_few_beams(gap):
    """Two spans of 2 m, jointed: the beam has half the roof."""
    halves = [beam(f"purlin {y}", (2000, y), (2000, y + 3000), HEIGHT - gap) for y in (0, 3000)]
    roof = finish((0, 0, 4000, 6000), thickness=200, is_roof=True, inputs={"continuous": False})
    house = Traced([*one_span()[:2], roof, *halves])
    assert (house.balance["snow"].applied_kn, house.value("left", "axial_snow_kn_m")) == (24, 1.0)


def test_a_roof_of_layers_on_low_knee_walls_spans():
    knees = [cross_wall(f"knee {x}", x, STOREY, height=400) for x in (0, 4000)]
    roof = finish((0, 0, 4000, 6000), STOREY + 400, 200, is_roof=True, inputs={})
    assert Traced([*one_span(), *knees, roof]).balance["snow"].applied_kn == 24


def test_one_short_joist_does_not_turn_battens_into_joists():
    battens = [beam(f"batten {x}", (x, 550), (x, 3050), HEIGHT + 50, width=50, depth=50) for x in (1750, 2250)]
    members = [*joist_bay(), beam("stub", (1500, 1500), (2500, 1500))]
    assert Traced([*members, *battens]).balance["imposed"].applied_kn == Traced(members).balance["imposed"].applied_kn


@pytest.mark.parametrize("z", [HEIGHT, HEIGHT + 400], ids=["joists within it", "on joists"])
@pytest.mark.parametrize("more", [[], range(6000, 12001, 400)], ids=["one row", "two rows"])
def test_a_roof_of_layers_spans_by_itself_where_its_joists_end(z, more):
    walls = [cross_wall(f"wall {x}", x, length=12000) for x in (0, 4000)]
    joists = [beam(f"joist {y}", (0, y), (4000, y), HEIGHT + 400, depth=400) for y in [*range(0, 2401, 400), *more]]
    house = Traced([*walls, *joists, finish((0, 0, 4000, 12000), z, 400, is_roof=True, inputs={})])
    assert (house.balance["snow"].applied_kn, house.balance["snow"].lost_kn) == pytest.approx((48, 0), abs=0.1)


def test_a_canopy_past_the_ends_of_the_joists_loads_them():
    joists = [beam(f"joist {y}", (0, y), (4500, y), HEIGHT + 200) for y in range(0, 6001, 600)]
    roof = finish((0, 0, 5500, 6000), HEIGHT + 200, 200, is_roof=True, inputs={})
    snow = Traced([*one_span()[:2], *joists, roof]).balance["snow"]
    assert (snow.applied_kn, snow.lost_kn) == pytest.approx((33, 0), abs=0.1)


def test_close_purlins_under_a_low_pitch_are_no_attic_floor():
    rise = math.tan(math.radians(7))
    gable = [(0, 0), (6000, 0), (6000, HEIGHT + 6000 * rise), (0, HEIGHT)]
    purlins = [beam(f"purlin {y}", (0, y), (4000, y), HEIGHT + 200 + y * rise) for y in range(0, 6001, 600)]
    roof = finish((0, 0, 4000, 6000), HEIGHT + 350, 200, slope=7, is_roof=True, inputs={})
    snow = Traced([*(cross_wall(f"wall {x}", x, outline=gable) for x in (0, 4000)), *purlins, roof]).balance["snow"]
    assert (snow.applied_kn, snow.lost_kn) == pytest.approx((24, 0), abs=0.1)


def test_a_roof_of_layers_spans_onto_beams_too_far_apart_for_joists():
    walls = [cross_wall(f"wall {x}", x, length=9600) for x in (0, 4000)]
    beams = [beam(f"beam {y}", (0, y), (4000, y)) for y in range(1600, 8001, 1600)]
    house = Traced([*walls, *beams, finish((0, 0, 4000, 9600), thickness=200, is_roof=True, inputs={})])
    assert house.balance["snow"].applied_kn == pytest.approx(4 * 9.6)


def test_a_sloping_roof_of_layers_does_not_rest_on_the_attics_joists():
    eaves = [wall("low", (0, 0), (4000, 0)), wall("high", (0, 4800), (4000, 4800), height=HEIGHT + 1286)]
    joists = [beam(f"joist {y}", (0, y), (4000, y)) for y in range(600, 4201, 600)]
    roof = finish((0, 0, 4000, 4800), thickness=200, slope=15, is_roof=True, inputs={})
    snow = Traced([*eaves, *joists, roof]).inputs("low")["axial_snow_kn_m"]
    assert (snow.value, snow.source) == (pytest.approx(2.4, rel=0.02), "assumed")


def test_a_small_rooms_stated_load_does_not_lower_the_usual_one_of_an_archive():
    open_load = LoadDefaults({"imposed_kn_m2": assumed(2.0, "usual")}, DEFAULTS.roof, DEFAULTS.wall)
    archive = finish((0, 0, 4000, 4500), STOREY, inputs={"category": "E"})
    room = finish((0, 4500, 4000, 6000), STOREY, name="room", inputs={"imposed_kn_m2": 2.5})
    assert Traced([*one_span(), archive, room], open_load).value("floor", "imposed_kn_m2") == 7.5


def test_suction_on_a_finish_does_not_replace_the_roofs_pressure():
    windy = LoadDefaults(DEFAULTS.floor, {**DEFAULTS.roof, **project(wind_kn_m2=0.6)}, DEFAULTS.wall)
    edge = finish((0, 0, 4000, 600), STOREY, inputs={"wind_kn_m2": -1.8})
    house = Traced([*one_span(is_roof=True, inputs={}), edge], windy)
    assert house.value("floor", "wind_kn_m2") == 0.6
    assert any("the other way" in doubt for doubt in house.case("floor").doubts)


def test_battens_bring_their_stated_load_to_a_joist_that_does_not_state_it():
    heavy = {"inputs": {"imposed_kn_m2": 5.0}}
    members = [
        plain if plain.id == "joist 3" else own for plain, own in zip(joist_bay(), joist_bay(**heavy), strict=True)
    ]
    battens = [
        beam(f"batten {x}", (x, 550), (x, 3050), HEIGHT + 50, width=50, depth=50, **heavy)
        for x in range(250, 4000, 500)
    ]
    assert 2 * Traced([*members, *battens]).system("joist 3", "west").reaction.imposed >= 5 * 600 * 3.5


@pytest.mark.parametrize(
    ("places", "eaves"), [(range(0, 6001, 600), 500), ([1400, 1600, 4400, 4600], 0)], ids=["eaves", "twin beams"]
)
def test_all_of_a_roof_of_layers_comes_down(places, eaves):
    joists = [beam(f"joist {y}", (0, y), (4000, y), HEIGHT + 200) for y in places]
    roof = finish((-eaves, 0, 4000 + eaves, 6000), HEIGHT + 200, 200, is_roof=True, inputs={})
    snow = Traced([*one_span()[:2], *joists, roof]).balance["snow"]
    assert snow.arrived_kn == pytest.approx(6 * (4 + eaves / 500), abs=0.1)


@pytest.mark.parametrize(("past", "width", "in_doubt"), [(1400, 1700, False), (3000, 1050, True)])
def test_the_last_joist_carries_a_short_overhang_and_is_in_doubt_beside_a_long_one(past, width, in_doubt):
    house = Traced([*joist_bay(), finish((0, 600, 4000, 3000 + past), thickness=200, is_roof=True, inputs={})])
    assert house.value("joist 5", "tributary_width_mm") == pytest.approx(width, abs=1)
    assert any("no more joists" in doubt for doubt in house.case("joist 5").doubts) == in_doubt


@pytest.mark.parametrize("seed", range(12))
def test_a_roof_of_layers_is_cut_alike_however_the_model_is_turned(seed):
    chance = random.Random(seed)
    eaves, spacing, last = chance.choice([0, 300, 900]), chance.choice([400, 625, 1200]), chance.randint(3700, 9000)
    outline = [(-eaves, 0), (4000, 0), (4000, 9000), (-eaves, chance.choice([9000, 7000]))]
    members = [cross_wall(f"wall {x}", x, length=9000) for x in (0, 4000)]
    members += [beam(f"joist {y}", (0, y), (4000, y), HEIGHT + 200) for y in range(0, last, spacing)]
    members.append(finish(outline, HEIGHT + 200, 200, is_roof=True, inputs={}))
    turned = [moved(member, 33.0 * seed, (2e5, -3e5, 0), seed % 2) for member in members]
    plain, other = (Traced(model).balance["snow"] for model in (members, turned))
    assert (other.applied_kn, other.lost_kn) == pytest.approx((plain.applied_kn, 0), abs=0.1)


def test_a_deck_that_overhangs_only_part_of_the_last_joist_is_carried():
    outline = [(0, 600), (4000, 600), (4000, 3000), (1800, 3000), (1800, 4000), (0, 4000)]
    assert Traced([*joist_bay(), finish(outline)]).value("joist 5", "tributary_width_mm") == 1300
