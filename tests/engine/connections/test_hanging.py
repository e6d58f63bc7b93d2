"""An end hangs only if it needs the joint to hold it."""

import pytest

from tests.engine.loadpath.building import HEIGHT, Traced, beam, column, moved, wall

UNDER = HEIGHT - 200
turned = pytest.mark.parametrize(("angle", "mirror"), [(0, False), (37, True)])


def traced(members, angle=0, mirror=False):
    return Traced([moved(member, angle, mirror=mirror) for member in members])


def hung(found):
    return sorted(item.members for item in found.cases if item.case.kind == "connection")


def sills(gap=0, **inputs):
    """One sill butts against another, and its footing stops `gap` short of it."""
    footings = ("long", (0, -2000), (0, 2000)), ("cross", (50 + gap, 0), (4000, 0))
    members = [wall(*footing, height=UNDER, substance="concrete") for footing in footings]
    return [*members, beam("first", (0, -2000), (0, 2000)), beam("second", (50, 0), (4000, 0), inputs=inputs)]


@turned
@pytest.mark.parametrize(("gap", "count"), [(0, 0), (150, 0), (700, 1)])
def test_a_sill_hangs_only_where_its_footing_leaves_it_unsupported(gap, count, angle, mirror):
    assert len(hung(traced(sills(gap), angle, mirror))) == count


def test_a_sill_hangs_for_a_stated_force_and_not_for_a_mere_product():
    assert hung(traced(sills(fz_d_kn=3))) == [("second", "first")]
    assert hung(traced(sills(product="bb-90x70"))) == []


def eaves(overhang):
    """Joists over two walls 4 m apart, with a board across their tips."""
    members = [wall(f"wall {x}", (x, -300), (x, 2700), height=UNDER) for x in (0, 4000)]
    members += [beam(f"joist {y}", (-50, y), (4000 + overhang, y)) for y in range(0, 2401, 600)]
    return [*members, beam("board", (4020 + overhang, -50), (4020 + overhang, 2450), width=40)]


@turned
def test_an_edge_board_is_carried_by_the_joists_whose_tips_it_covers(angle, mirror):
    found = traced(eaves(800), angle, mirror)
    assert hung(found) == []
    assert found.system("joist 1200").strips[0].spans == (4000,)
    assert max(found.system("joist 1200").strips[0].cantilevers) == pytest.approx(800, abs=1)
    assert not found.warnings


def test_joists_hang_on_a_beam_that_they_could_not_carry_or_that_has_posts():
    posts = [column(f"post {y}", (4820, y), height=UNDER, size=100) for y in (0, 2400)]
    assert len(hung(traced(eaves(3000)))) == 5
    assert len(hung(traced([*eaves(800), *posts]))) == 5


def test_a_loaded_lintel_hangs_on_its_studs_and_an_idle_nogging_does_not():
    studs = [column(f"stud {x}", (x, 0), size=100) for x in (0, 1000)]
    lintel = beam("lintel", (50, 0), (950, 0), 2200, inputs={"tributary_width_mm": 2000})
    found = traced([*studs, lintel, beam("nogging", (50, 0), (950, 0), 1000, width=45, depth=95)])
    assert hung(found) == [("lintel", "stud 0"), ("lintel", "stud 1000")]
    assert "only its own weight" in found.skipped["nogging"]
