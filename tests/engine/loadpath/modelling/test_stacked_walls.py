"""Walls on each other with no floor at their joint: docs/methods/walls.md."""

import math
from dataclasses import replace

import pytest

from tests.engine.loadpath.building import STOREY, Traced, cross_wall, moved, slab
from tests.engine.loadpath.modelling.test_leaning_walls import leaning
from tests.engine.loadpath.modelling.test_panel_joints import jointed
from tests.engine.loadpath.modelling.verdicts import FLOOR, WALL, assessed, doubts, reasons

REST = [cross_wall("right", 4000), slab("floor", (-50, 0, 4050, 6000), inputs=FLOOR)]


def stack(*leans):
    """From the top down."""
    walls, top, height = [], 0.0, 2800 / len(leans)
    for index, degrees in enumerate(leans):
        wall = leaning(degrees, top, 2800 - (index + 1) * height, height)
        walls.append(replace(wall, id=f"wall {index}"))
        top -= height * math.tan(math.radians(degrees))
    return walls


def splices(result):
    return [each for each in result.requirements if each.what.code == "wall.splice"]


@pytest.mark.parametrize("leans", [(28, 0), (0, 10), (10, -10), (5, 0, 0)])
@pytest.mark.parametrize("mirror", [False, True])
def test_all_walls_between_two_floors_are_incomplete_if_any_make_a_kink(leans, mirror):
    house = Traced([moved(member, 0, mirror=mirror) for member in (*stack(*leans), *REST)])
    assert all(reasons(house, f"wall {index}") == ["wall.kinked"] for index in range(len(leans)))


@pytest.mark.parametrize("degrees", [0, 12])
def test_a_straight_stack_bears_face_to_face_and_passes_with_a_splice(degrees):
    house = Traced([*stack(degrees, degrees), *REST])
    for name in ("wall 0", "wall 1"):
        result = assessed(house, name, height_mm=2800.0)
        assert (doubts(house, name), result.status.value, len(splices(result))) == ([], "pass", 1)


def test_a_floor_holds_a_kink():
    house = Traced([cross_wall("low", 0, inputs=WALL), leaning(-10, -494, STOREY), *REST])
    assert reasons(house, "low") == reasons(house, "leaning") == []
    assert not splices(assessed(house, "low"))


def test_a_splice_takes_the_moment_of_the_wind_and_more():
    house = Traced([jointed(cross_wall("left", 0, inputs=WALL), ((0, 1400), (6000, 1400))), *REST])
    result = assessed(house, "left", wind_kn_m2=2.0)
    (splice,), of_wind = splices(result), 1.5 * 2.0 * 2.8**2 / 8
    assert result.status.value == "pass"
    assert of_wind < float(splice.what.split("moment of ")[1].split()[0]) < 1.4 * of_wind
