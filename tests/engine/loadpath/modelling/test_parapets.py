"""Low walls with a free top, which carry nothing: docs/methods/walls.md."""

import pytest

from tests.engine.loadpath.building import HEIGHT, STOREY, Traced, cross_wall, joist_bay, one_span, slab, wall
from tests.engine.loadpath.modelling.test_loose_slabs import block
from tests.engine.loadpath.modelling.verdicts import WALL, assessed, doubts


def parapet(start=(50, 0), end=(50, 6000), z=STOREY):
    return wall("parapet", start, end, z, height=1100, inputs=WALL)


def mezzanine():
    hall = [cross_wall(f"wall {x}", x, height=5800) for x in (0, 4000)]
    roof = slab("roof", (-50, 0, 4050, 6000), 5800, inputs={"use": "roof"})
    return [*hall, roof, slab("floor", (0, 0, 4000, 3000)), parapet((50, 2950), (3950, 2950))]


@pytest.mark.parametrize(
    "members",
    [mezzanine(), [*one_span(inputs={}), parapet()], [*joist_bay(), parapet((0, 600), (4000, 600), HEIGHT)]],
    ids=["mezzanine", "top slab", "bare joists"],
)
def test_a_sound_parapet_passes_with_the_load_on_a_barrier(members):
    house = Traced(members)
    assert house.system("parapet").is_barrier
    assert assessed(house, "parapet").status.value == "pass"


@pytest.mark.parametrize(
    "others", [one_span(), [*one_span(inputs={}), wall("gable", (0, 50), (4000, 50), STOREY, height=2500)]]
)
def test_a_knee_wall_whose_roof_is_left_out_has_an_assumed_load(others):
    assert Traced([*others, parapet()]).inputs("parapet")["axial_permanent_kn_m"].is_assumed


def test_a_parapet_on_an_assumed_roof_rests_on_that_assumption():
    assumed, stated = (block(3, 2, parapet(z=3 * STOREY), **top) for top in ({}, {"use": "roof"}))
    (doubt,) = assumed.case("parapet").doubts
    assert [(root.member, root.key) for root in assumed.item("parapet").derived[doubt].roots()] == [("slab 2", "use")]
    assert (doubts(stated, "parapet"), assessed(stated, "parapet").status.value) == ([], "pass")
