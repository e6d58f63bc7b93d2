"""Which floor a joist carries, and what stated spans and forces do to its header."""

from dataclasses import replace

import pytest

from tests.engine.connections.ledgers import usual
from tests.engine.loadpath.building import DEFAULTS, HEIGHT, Traced, beam, joist_bay, project, slab, wall

ORDINARY = replace(DEFAULTS, floor={**DEFAULTS.floor, "permanent_kn_m2": usual(1.5)})


def boards(outline=(0, 600, 4000, 3000), thickness=20, **more):
    return slab("deck", outline, thickness=thickness, substance="finish", **more)


@pytest.mark.parametrize(("thickness", "expected"), [(30, 1.5), (98, 1.5), (100, 0.5), (400, 2.0)])
def test_a_bare_deck_is_no_build_up(thickness, expected):
    house = Traced([*joist_bay(), boards(thickness=thickness)], ORDINARY)
    assert house.inputs("joist 3")["permanent_kn_m2"][:2] == (expected, "assumed")


def test_the_last_joist_carries_the_deck_that_reaches_past_it():
    house = Traced([*joist_bay(), boards((0, 200, 4000, 3000))])
    assert [house.value(f"joist {i}", "tributary_width_mm") for i in (1, 2, 5)] == [700, 600, 300]


def test_an_overhanging_deck_does_not_relieve_the_second_joist():
    house = Traced([*joist_bay(), slab("deck", (0, 0, 4000, 3000), thickness=60)])
    assert [house.value(f"joist {i}", "tributary_width_mm") for i in (1, 2)] == [1200, 600]


@pytest.mark.parametrize(("snow", "expected"), [(1.0, 0), (3.0, 3600)])
def test_an_open_deck_gets_the_snow_that_its_imposed_load_does_not_cover(snow, expected):
    defaults = replace(DEFAULTS, roof=project(snow_kn_m2=snow))
    assert Traced([*joist_bay(), boards(inputs={})], defaults).system("joist 3", "west").reaction.snow == expected


@pytest.mark.parametrize("deck", [{"inputs": {"use": "roof"}}, {"slope": 2}], ids=["stated", "sloping"])
def test_joists_under_a_roof_deck_carry_roof_loads(deck):
    reaction = Traced([*joist_bay(), boards(**deck)]).system("joist 3", "west").reaction
    assert (reaction.imposed, reaction.snow) == (600, 1200)


@pytest.mark.parametrize(("rise", "imposed"), [(1000, (0.25, "assumed")), (2500, (2.0, "project"))])
def test_bare_beams_under_a_low_roof_carry_a_ceiling(rise, imposed):
    walls = [wall(f"wall {x}", (x, 0), (x, 3600), height=HEIGHT + rise) for x in (-500, 4500)]
    house = Traced([*joist_bay(), *walls, slab("roof", (-500, 0, 4500, 3600), HEIGHT + rise, is_roof=True, inputs={})])
    assert house.inputs("joist 3")["imposed_kn_m2"][:2] == imposed


def test_a_stated_force_beyond_the_floors_reaches_the_header():
    house = Traced(joist_bay(count=1, inputs={"fz_d_kn": 40, "tributary_width_mm": 600}))
    (point,) = house.system("west").strips[0].point_loads
    assert 1.35 * point.load.permanent + 1.5 * point.load.imposed == pytest.approx(40_000, rel=0.001)
    assert [house.is_certain(*names) for names in (("joist 1", "west"), ("joist 1",), ("west",))] == [1, 0, 0]


def test_a_stated_force_that_the_floor_covers_leaves_no_doubt():
    assert Traced(joist_bay(inputs={"fz_d_kn": 2})).is_certain("west")


def test_a_stated_span_settles_a_free_end_and_sets_the_reaction():
    joist = beam("joist", (0, 0), (3940, 0), inputs={"span_mm": 6000, "tributary_width_mm": 1000})
    house = Traced([beam("header", (-60, -1000), (-60, 1000), width=120), joist])
    assert house.is_certain("joist", "header")
    assert house.system("joist", "header").reaction.imposed == pytest.approx(6000, rel=0.04)


def two_sided(**inputs):
    others = [beam(f"other {i}", (4120, i * 600), (8120, i * 600), inputs=inputs) for i in range(1, 6)]
    return Traced([*joist_bay(), *others, beam("far", (8180, 0), (8180, 3600), width=120, depth=400)])


@pytest.mark.parametrize(
    ("inputs", "twisted"),
    [
        ({}, False),
        ({"permanent_kn_m2": 3.0, "imposed_kn_m2": 0.5}, True),
        ({"two_sided": False}, True),
        ({"fz_d_kn": 1.0, "fz_opposite_d_kn": 2.0}, True),
    ],
)
def test_sides_that_differ_in_any_combination_twist_the_header(inputs, twisted):
    assert bool(two_sided(**inputs).system("east").strips[0].torques) == twisted
