"""Frames as real exports have them: no load is imagined, no support is missed, and each remark is true."""

import random
import re
from dataclasses import replace

import pytest

from engine.checks.assess import Assessor
from engine.model import Input, keys
from engine.results import Status
from mappings.annex import read_design
from tests.engine.columns.posts import post
from tests.engine.connections.ledgers import CATALOGUE, design
from tests.engine.loadpath.building import (
    DEFAULTS,
    HEIGHT,
    STOREY,
    Traced,
    beam,
    column,
    joist_bay,
    moved,
    one_span,
    slab,
    wall,
)

turned = pytest.mark.parametrize("angle", [0, 37])


def traced(members, angle=0, defaults=DEFAULTS):
    return Traced([moved(member, angle) for member in members], defaults)


def assessed(found, name):
    item = found.item(name)
    return Assessor(design(), CATALOGUE).assess(item.case, item.alternative)


def stating(members, name, inputs):
    stated = {key: Input(value, "rule") for key, value in inputs.items()}
    return [replace(each, inputs={**each.inputs, **stated}) if each.id == name else each for each in members]


def transfer_frame(has_a_floor=True, gap=0):
    """Two beams, 4 m apart, each with a post amid its span. The posts carry a beam under a floor."""
    members = []
    for y in (0, 4000):
        members += [column(f"leg {x} {y}", (x, y), height=HEIGHT - 400) for x in (0, 5000)]
        members.append(beam(f"transfer {y}", (-100, y), (5100, y), width=200, depth=400))
        members.append(column(f"post {y}", (2500, y), HEIGHT + gap, height=HEIGHT - gap))
    members.append(beam("upper", (2500, -100), (2500, 4100), 2 * HEIGHT + 300, width=200, depth=300))
    far = [moved(each, shift=(20_000, 0, 0)) for each in one_span()]
    return members + far * has_a_floor


@turned
def test_a_transfer_beam_is_given_no_floor_where_the_model_shows_its_floors(angle):
    found = traced(transfer_frame(), angle)
    assert keys.tributary_width_mm not in found.inputs("transfer 0")
    assert found.balance["imposed"].applied_kn == pytest.approx(2.0 * 4 * 6)
    assert "beam.no_floor" in [doubt.code for doubt in found.case("transfer 0").doubts]
    assert not found.is_certain("leg 0 0")


@pytest.mark.parametrize("frame", [transfer_frame(has_a_floor=False), transfer_frame(gap=80)])
def test_it_keeps_its_floor_where_no_floor_is_modelled_or_its_post_leaves_room_for_one(frame):
    assert traced(frame).value("transfer 0", "tributary_width_mm") == 2000


def test_a_stated_width_gives_a_transfer_beam_its_floor_with_no_doubt():
    found = traced(stating(transfer_frame(), "transfer 0", {keys.tributary_width_mm: 2000}))
    assert found.is_certain("transfer 0")


@turned
@pytest.mark.parametrize(("is_backed", "width"), [(True, 0), (False, 3000)])
def test_insulation_on_a_solid_wall_brings_no_wind_to_a_post_beside_it(is_backed, width, angle):
    skin = wall("skin", (0, 180), (5000, 180), thickness=160, substance="finish", external=True)
    solid = [wall("solid", (0, 310), (5000, 310))] * is_backed
    members = [post(at=(0, 0), inputs={"axial_permanent_kn": 5}), skin, *solid]
    assert max(traced(members, angle).system("post").facade) == width


@turned
def test_a_sill_that_ends_just_past_a_joint_between_its_walls_lies_on_both(angle):
    walls = [wall(f"wall {x}", (x, 0), (x + 3000, 0), height=500, substance="concrete") for x in (0, 3000)]
    sills = [beam(f"sill {a}", (a, 0), (b, 0), 600, depth=100) for a, b in ((0, 3300), (3300, 6000))]
    found = traced([*walls, *sills], angle)
    assert {found.skipped[sill.id].code for sill in sills} == {"skip.plate"}
    first = next(held for each, held in found.structure.beams.items() if each.member.id == "sill 0")
    assert first.supports[-1].end == pytest.approx(3300)


def test_bare_joists_under_the_open_sky_of_a_model_with_a_roof_may_be_a_roof():
    house = [moved(each, shift=(20_000, 0, 0)) for each in one_span(inputs={"use": "roof"})]
    result = assessed(traced([*joist_bay(), *house]), "joist 3")
    assert result.status is Status.INCOMPLETE
    assert "state use" in next(check.message for check in result.checks if check.id == "vibration")
    assert assessed(traced(stating([*joist_bay(), *house], "joist 3", {keys.use: "floor"})), "joist 3").fails
    assert assessed(traced(stating([*joist_bay(), *house], "joist 3", {keys.use: "roof"})), "joist 3").status.holds


@pytest.mark.parametrize("others", [[], [slab("roof", (-500, -500, 4500, 4000), 2 * STOREY, inputs={"use": "roof"})]])
def test_under_a_roof_or_in_a_model_without_one_they_fail_and_the_beam_under_them_is_named(others):
    result = assessed(traced([*joist_bay(), *others]), "joist 3")
    assert result.fails
    assert "120 × 400 mm beam" in next(check.message for check in result.checks if check.id == "vibration")


@pytest.mark.parametrize("stated", [{keys.permanent_kn_m2: 1.5}, {keys.imposed_kn_m2: 2.0}, {keys.wind_kn_m2: 0.0}])
def test_stating_its_decks_load_on_a_beam_changes_none_of_its_loads(stated):
    posts = [column(f"post {x} {y}", (x, y), height=HEIGHT - 400) for x in (0, 3000, 7000) for y in (0, 4000)]
    beams = [beam(f"beam {x}", (x, -100), (x, 4100), width=200, depth=400) for x in (0, 3000, 7000)]
    members = [*posts, *beams, slab("floor", (-100, -100, 7100, 4100))]
    assert traced(stating(members, "beam 0", stated)).system("beam 0") == traced(members).system("beam 0")


def test_confirming_the_width_of_a_lone_joist_changes_neither_it_nor_its_posts():
    members = [column("west", (-100, 0)), column("east", (4100, 0)), beam("joist", (0, 0), (4000, 0))]
    before, after = traced(members), traced(stating(members, "joist", {keys.confirm: ("guess.lone_joist",)}))
    assert before.inputs("joist")[keys.tributary_width_mm].is_assumed
    assert all(before.system(name) == after.system(name) for name in ("joist", "west"))
    assert after.is_certain("joist")
    assert "load.carried" not in [doubt.code for doubt in after.case("west").doubts]


@pytest.mark.parametrize(
    ("factors", "is_an_item"), [({}, False), ({"gamma_q": 1.6}, True), ({"service_class": 3}, True)]
)
def test_a_batten_is_screened_with_the_factors_of_the_project(factors, is_an_item):
    """Half of 2 kN gives 0.2 · 1.5 · 1 kNm on 60 × 40 mm, or 18.75 N/mm². C24 bears 1.3 · 0.8 · 24 / 1.3 = 19.2."""
    grade = {"strength_class": "C24"}
    batten = beam("batten", (2000, 950), (2000, 5050), HEIGHT + 40, width=60, depth=40, inputs=grade)
    members = [*joist_bay(spacing=1000), batten, replace(moved(batten, shift=(400, 0, 0)), id="next", guid="next")]
    found = traced(members, defaults=replace(DEFAULTS, design=read_design(factors)))
    assert ("batten" not in found.skipped) == is_an_item


@pytest.mark.parametrize("seed", range(10))
def test_the_warnings_count_each_member_and_each_kilonewton_without_support_once(seed):
    rng = random.Random(seed)
    lengths = [rng.choice((500, 1000, 8000, 12_000)) for _ in range(rng.randrange(1, 14))]
    afloat = [beam(f"afloat {i}", (0, 7000 * (i + 2)), (length, 7000 * (i + 2))) for i, length in enumerate(lengths)]
    warnings = [each for each in traced([*one_span(), *afloat]).warnings if each.code.startswith("lost.")]
    assert len(warnings) <= 4
    assert sum(each.arguments.get("count", 1) for each in warnings) == len(afloat)
    assert sum(each.arguments["force"] for each in warnings) == pytest.approx(0.1 * sum(lengths) / 1000, abs=0.01)
    named = [re.search(r"afloat \d+", each).group() for each in warnings]
    assert len(set(named)) == len(named)
    assert all(each.arguments.get("count") != 1 for each in warnings)


def test_nothing_is_said_of_the_load_path_where_nothing_is_checked():
    concrete = [
        wall("wall", (0, 0), (3000, 0), substance="concrete"),
        beam("a", (0, 5000), (6000, 5000), substance="steel"),
    ]
    assert not traced([*concrete, beam("formwork", (0, 9000), (3000, 9000), load_bearing=False)]).warnings


@pytest.mark.parametrize(("depth", "count"), [(160, 1), (400, 0)])
def test_an_unchecked_beam_that_cannot_hold_its_timber_is_named(depth, count):
    posts = [column(f"post {x}", (x, 0), height=HEIGHT - depth, substance="steel") for x in (0, 12_000)]
    ridge = beam("ridge", (0, 0), (12_000, 0), depth=depth, substance="unknown")
    warnings = traced([*posts, ridge, column("strut", (6000, 0), HEIGHT)]).warnings
    assert ["ridge" in each and "12000 mm" in each for each in warnings] == [True] * count


def test_each_skipped_post_has_a_reason_that_is_true_of_it():
    studs = [column(f"stud {x}", (x, 60), size=100) for x in range(1000, 3001, 500)]
    found = traced([*one_span(), *studs, column("free", (9000, 0))])
    assert found.skipped["free"].code == "skip.light_post"
    assert {found.skipped[stud.id].code for stud in studs} == {"skip.bypassed_post"}


@turned
def test_a_purlin_overhangs_its_last_rafter_although_its_end_touches_the_verge(angle):
    """With a span of 2 m and an overhang of 0.35 m, the outer support takes 2.35² / 4 m of its load."""
    walls = [wall(f"wall {y}", (-600, y), (4200, y), height=HEIGHT - 200) for y in (0, 3000)]
    rafters = [beam(f"rafter {x}", (x, -50), (x, 3050)) for x in (-400, 0, 2000, 4000)]
    purlin = beam("purlin", (-350, 1500), (4050, 1500), HEIGHT + 100, depth=100, inputs={"tributary_width_mm": 1000})
    found = traced([*walls, *rafters, purlin], angle)
    assert sorted(found.system("purlin").strips[0].cantilevers) == [0, 350]
    reaction = sum(load.imposed for _, load in found.system("rafter 0").strips[0].point_loads)
    assert reaction == pytest.approx(2000 * 2.35**2 / 4, rel=0.02)


@turned
def test_a_post_on_a_sill_is_not_carried_by_the_joists_that_end_at_its_face(angle):
    walls = [wall(f"wall {x}", (x, 0), (x, 3000), height=500, substance="concrete") for x in (0, 4000)]
    sills = [beam(f"sill {x}", (x, 0), (x, 3000), 600, depth=100) for x in (0, 4000)]
    joist = beam("joist", (50, 1500), (3950, 1500), 600, depth=100)
    stud = post(at=(0, 1500), z=600, b=100, h=100, inputs={"axial_permanent_kn": 10})
    assert traced([*walls, *sills, joist, stud], angle).item("post").supported_by == ("sill 0",)
