"""Posts, studs and plates get the load that sits on them, whatever else is near."""

from dataclasses import replace

import pytest

from engine.checks.beam.beam import load_beams
from engine.checks.beam.situations import under_concentrated
from engine.model import Inputs
from engine.model.shapes import Bar
from tests.engine.connections.ledgers import design
from tests.engine.loadpath.building import HEIGHT, WEIGHT, Traced, beam, column, moved, slab, wall

UNDER = HEIGHT - 200
FLOOR = {"tributary_width_mm": 2000}
IMPOSED_KN = 2.0 * 2 * 4 / 2
"""At each end of a 4 m beam under that floor."""
turned = pytest.mark.parametrize("angle", [0, 37])


def traced(members, angle=0):
    found = Traced([moved(member, angle) for member in members])
    assert not found.warnings
    return found


def on_posts(z=0, size=100):
    posts = [column(f"post {x}", (x, 0), z, height=UNDER - z, size=size) for x in (0, 4000)]
    return [*posts, beam("beam", (-size / 2, 0), (4000 + size / 2, 0), inputs=FLOOR)]


def connections(found):
    return [item for item in found.cases if item.case.kind == "connection"]


@turned
@pytest.mark.parametrize("substance", ["clt", "timber", "masonry"])
def test_a_post_in_a_wall_gets_the_whole_reaction(substance, angle):
    more = {"height": UNDER, "substance": substance, "checked": substance == "clt"}
    found = traced([*on_posts(), wall("wall", (0, -1500), (0, 1500), **more)], angle)
    assert found.value("post 0", "axial_imposed_kn") == pytest.approx(IMPOSED_KN, rel=0.03)
    assert found.balance["imposed"].arrived_kn == pytest.approx(found.balance["imposed"].applied_kn)


@pytest.mark.parametrize("mirror", [False, True])
def test_a_post_at_the_end_of_a_wall_gets_the_reaction_of_the_span_beyond(mirror):
    frame = wall("wall", (-3000, 0), (50, 0), height=UNDER, substance="timber", checked=False)
    ends = ((-3000, 0), (4050, 0))[:: -1 if mirror else 1]
    found = traced([*on_posts()[:2], beam("beam", *ends, inputs=FLOOR), frame], 37)
    assert found.value("post 0", "axial_imposed_kn") == pytest.approx(IMPOSED_KN, rel=0.05)
    assert max(pad.load.imposed for pad in found.system("post 0").pads) == pytest.approx(1000 * IMPOSED_KN, rel=0.05)


@turned
def test_a_header_bears_on_its_jack_studs_and_not_on_the_king_studs(angle):
    found = traced([*on_posts(), *(column(f"king {x}", (x, 0), size=100) for x in (-100, 4100))], angle)
    assert found.value("post 0", "axial_imposed_kn") == pytest.approx(IMPOSED_KN, rel=0.03)
    assert not connections(found)


@turned
@pytest.mark.parametrize(("seat", "height", "hung"), [(90, UNDER, 0), (20, UNDER, 2), (90, HEIGHT, 2)])
def test_a_joist_at_a_rim_board_hangs_only_if_it_has_no_seat(seat, height, hung, angle):
    members = [beam("joist", (0, 0), (4000, 0), inputs=FLOOR)]
    for face, inward in ((0, 1), (4000, -1)):
        rim, centre = face - inward * 25, face + inward * (seat - 70)
        members.append(beam(f"rim {face}", (rim, -1000), (rim, 1000), width=50))
        members.append(wall(f"wall {face}", (centre, -1000), (centre, 1000), height=height, thickness=140))
    assert len(connections(traced(members, angle))) == hung


def stud_wall(offset=0):
    members = [beam("plate", (0, -50), (0, 3650), UNDER, depth=60)]
    members += [column(f"stud {i}", (0, 600 * i), height=UNDER - 60, size=100) for i in range(7)]
    members += [beam(f"joist {i}", (-50, 600 * i + offset), (4000, 600 * i + offset)) for i in range(6)]
    return [*members, wall("far", (4000, -50), (4000, 3650), height=UNDER)]


@turned
def test_modelled_studs_take_the_load_of_their_framed_wall(angle):
    frame = wall("frame", (0, -50), (0, 3650), height=UNDER, substance="timber", checked=False)
    found = traced([*stud_wall(), frame], angle)
    assert found.value("stud 3", "axial_imposed_kn") == pytest.approx(2.0 * 0.6 * 2, rel=0.03)


@pytest.mark.parametrize(("offset", "acts"), [(0, False), (200, True)])
def test_the_concentrated_load_bends_a_top_plate_only_between_its_studs(offset, acts):
    case = traced(stud_wall(offset)).case("plate")
    inputs = Inputs(dict(case.inputs))
    (plate,) = load_beams(inputs, design(), case.system)
    assert (under_concentrated(inputs, plate) is not None) == acts


@turned
@pytest.mark.parametrize("has_slab", [True, False])
def test_a_sole_plate_under_the_lowest_posts_is_checked_for_bearing(has_slab, angle):
    ground = [slab("ground", (-500, -500, 4500, 500), -200, substance="concrete")] * has_slab
    found = traced([*on_posts(60), beam("sole", (-200, 0), (4200, 0), 60, depth=60), *ground], angle)
    sole = found.case("sole")
    assert sole.system.is_bedded
    assert max(pad.load.imposed for pad in sole.system.pads) == pytest.approx(1000 * IMPOSED_KN, rel=0.03)


@turned
def test_a_beam_spans_past_a_knee_brace_whose_post_takes_its_thrust(angle):
    bar = Bar((50, 0, UNDER - 700), (750, 0, UNDER), (-(0.5**0.5), 0, 0.5**0.5), 100, 100)
    knee = replace(beam("knee", (0, 0), (1, 0)), shape=bar, role="column", own_weight=1e4 * WEIGHT)
    found = traced([*on_posts(), knee], angle)
    assert found.system("beam").strips[0].spans == (4000,)
    assert found.system("knee").is_brace
    assert [any(load.give for load in found.system(f"post {x}").loads) for x in (0, 4000)] == [True, False]
