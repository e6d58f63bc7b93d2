"""Bearing on both sides of each contact, against hand statics.

With medium-term loads, CLT and GL24h have f_c,90,d = 0.8 · 2.5 / 1.25 = 1.6, and C24 plies f_c,0,d = 13.44.
"""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine.checks.assess import Assessor
from engine.model import Input, keys
from engine.model.keys import KEYS, StatedPointLoad
from engine.model.shapes import Bar
from tests.engine.connections.ledgers import CATALOGUE, design
from tests.engine.loadpath.building import HEIGHT, STOREY, Traced, beam, column, cross_wall, moved, slab, wall
from tests.running import calc_case

CLT = {"product": "binderholz-bbs-gross", "strength_class": "C24"}
FLOOR = {**CLT, "layup": "40-40-40-40-40", "use": "floor", "vibration_class": "II"}
WALL = {**CLT, "layup": "30-40-30", "cover_direction": "vertical"}
CLT_FACE, PLIES = 1.25 * 1.6, 13.44
PLACINGS = pytest.mark.parametrize(("angle", "mirror"), [(0, False), (37, False), (200, True)])


def stating(member, **inputs):
    return replace(
        member, inputs={**member.inputs, **{KEYS[key]: Input(value, "rule") for key, value in inputs.items()}}
    )


class Built:
    def __init__(self, members, angle=0, mirror=False):
        panels = {"slab": {**FLOOR, "span_direction_deg": angle}, "wall": WALL}
        members = [
            replace(m, inputs={**stating(m, **panels[m.role]).inputs, **m.inputs}) if m.substance == "clt" else m
            for m in members
        ]
        self.members = members
        self.traced = Traced([moved(member, angle, (500, -300, 0), mirror) for member in members])
        self.assessor = Assessor(design(), CATALOGUE)

    def result(self, name):
        return self.assessor.assess(self.traced.case(name))

    def bearing(self, name):
        return next((check for check in self.result(name).checks if check.id == "bearing"), None)

    def use(self, name):
        return self.bearing(name).utilisation

    def required(self, name, words):
        return next((each for each in self.result(name).requirements if words in each.what), None)

    def doubts(self, name):
        return {doubt.code for doubt in self.traced.case(name).doubts}

    def fixed(self, name):
        changes = self.result(name).suggestion.inputs
        return Built([stating(m, **changes) if m.id == name else m for m in self.members])


def post(at, z, kn, size=160, name="post", **more):
    """Its permanent and its imposed load are both `kn`, and it has no weight."""
    member = replace(column(name, at, z, size=size, **more), own_weight=0.0)
    return stating(member, axial_permanent_kn=kn, axial_imposed_kn=kn, category="A")


def design_force(kn):
    return 1000 * kn * (1.35 + 1.5)


def two_bays(**inputs):
    walls = [cross_wall(f"wall {x}", x, thickness=200, substance="concrete") for x in (0, 3000, 6000)]
    return [*walls, slab("floor", (-100, 0, 6100, 6000), inputs=inputs)]


@PLACINGS
@pytest.mark.parametrize("size", [160, 200])
def test_a_post_over_a_wall_crushes_the_floor_on_its_own_footprint(angle, mirror, size):
    house = Built([*two_bays(), post((3000, 3000), STOREY, 100, size)], angle, mirror)
    assert house.use("floor") == approx(design_force(100) / (size + 60) ** 2 / CLT_FACE, rel=2e-3)
    assert "under a column" in house.bearing("floor").message


def test_a_lightly_loaded_post_passes():
    assert Built([*two_bays(), post((3000, 3000), STOREY, 25)]).bearing("floor").status == "pass"


def test_a_post_in_the_span_at_the_edge_has_less_timber_to_spread_into():
    house = Built([*two_bays(), post((1500, 80), STOREY, 10)])
    assert house.use("floor") == approx(design_force(10) / (220 * 190) / CLT_FACE, rel=2e-3)


def test_a_round_post_bears_on_its_own_section():
    square = post((1500, 3000), STOREY, 10)
    house = Built([*two_bays(), replace(square, shape=replace(square.shape, fill=math.pi / 4))])
    assert house.use("floor") == approx(design_force(10) / (220 * (40 * math.pi + 60)) / CLT_FACE, rel=5e-3)


def test_two_posts_side_by_side_share_the_timber_between_them():
    posts = [post((1500, y), STOREY, 10, name=f"post {y}") for y in (3000, 3180)]
    assert Built([*two_bays(), *posts]).use("floor") == approx(design_force(10) / (220 * 200) / CLT_FACE, rel=2e-3)


def test_a_post_that_passes_through_the_floor_does_not_press_it():
    house = Built([*two_bays(), post((3000, 3000), HEIGHT, 100)])
    assert house.use("floor") == approx(Built(two_bays()).use("floor"))


def test_a_narrow_wall_under_a_post_crushes_the_floor_from_below():
    members = [cross_wall("wall 3000", 3000, thickness=80, substance="concrete"), *two_bays()[::2], two_bays()[3]]
    house, length = Built([*members, post((3000, 3000), STOREY, 100, 240)]), 240 + 2 * 200 / 3
    own = 1.25 * 3000 * (1.35 * 2.5 + 1.5 * 2.0) / 1000 * length
    assert house.use("floor") == approx((design_force(100) + own) / (140 * (length + 60)) / CLT_FACE, rel=0.01)


def test_the_plate_that_is_suggested_holds_and_is_required():
    house = Built([*two_bays(), post((3000, 3000), STOREY, 100)])
    side = math.sqrt(design_force(100) / CLT_FACE) - 60  # The lower face has the floor's own reaction too.
    assert house.result("floor").suggestion.inputs == {keys.bearing_plate_mm: approx(side + 10, abs=10)}
    fixed = house.fixed("floor")
    assert fixed.bearing("floor").status == "pass"
    assert fixed.required("floor", "under a column").force_kn == approx(285, rel=2e-3)


def test_the_category_and_the_doubt_of_a_load_that_presses_through_reach_the_floor():
    stored = Built([*two_bays(), stating(post((3000, 3000), STOREY, 25), category="E")])
    assert stored.use("floor") == approx(design_force(25) / 220**2 / (CLT_FACE * 0.7 / 0.8), rel=2e-3)
    guessed = replace(column("post", (3000, 3000), STOREY), weight_assumed=True)
    assert Built([*two_bays(), guessed]).bearing("floor").status == "provisional"


def pierced(sill):
    """A pier of 400 mm between openings of 2 m, which takes 2.4 m of the wall's load."""
    openings = [(800, sill, 2800, 2200), (3200, sill, 5200, 2200)]
    loads = {"axial_permanent_kn_m": 30, "axial_imposed_kn_m": 30, "category": "A"}
    return replace(cross_wall("upper", 3000, STOREY, openings=openings, inputs=loads), own_weight=0.0)


@PLACINGS
@pytest.mark.parametrize(("sill", "length"), [(0, 400), (600, 800)])
def test_a_pier_presses_the_floor_over_its_own_length_and_what_it_spreads_under_a_sill(angle, mirror, sill, length):
    house = Built([*two_bays(), pierced(sill)], angle, mirror)
    assert house.use("floor") == approx(design_force(72) / (160 * (length + 60)) / CLT_FACE, rel=2e-3)
    assert house.use("upper") == approx(design_force(72) / (60 * length) / PLIES, rel=2e-3)


def test_a_wall_puts_nothing_on_the_edge_of_a_floor_that_ends_under_it():
    upper = cross_wall("upper", 3000, STOREY, inputs={"axial_permanent_kn_m": 30, "axial_imposed_kn_m": 30})
    short = [*two_bays()[:3], slab("floor", (-100, 0, 6100, 3000)), upper]
    assert Built(short).use("floor") == approx(Built([*two_bays(), upper]).use("floor"), rel=2e-3)


@PLACINGS
def test_a_wall_that_crosses_its_supports_presses_through_the_floor_on_short_lengths(angle, mirror):
    loads = {"axial_permanent_kn_m": 20, "axial_imposed_kn_m": 20, "category": "A"}
    upper = replace(wall("upper", (-100, 3000), (3100, 3000), STOREY, inputs=loads), own_weight=0.0)
    house, length = Built([*two_bays()[:2], slab("floor", (-100, 0, 3100, 6000)), upper], angle, mirror), 200 + 200 / 3
    assert house.use("floor") == approx(design_force(32) / (160 * (length + 30)) / CLT_FACE, rel=0.01)
    assert house.use("upper") == approx(design_force(32) / (60 * length) / PLIES, rel=0.01)


def test_a_floor_on_columns_bears_on_their_heads():
    posts = [column(f"post {x} {y}", (x, y)) for x in (100, 3100) for y in (100, 3100)]
    house, force = Built([*posts, slab("floor", (0, 0, 3200, 3200))]), 1.6**2 * (1350 * 2.5 + 1500 * 2.0)
    assert house.bearing("floor").demand == approx(force / 230**2, rel=2e-3)
    assert house.bearing("post 100 100").values["f_ed_kn"] == approx(force / 1000 + 1.35 * 0.56, rel=2e-3)


def girder(kn=35, start=0, end=4000, **more):
    """200 × 400 with no weight. Each end has `kn` of permanent and of imposed load."""
    inputs = {"point_loads": (StatedPointLoad(1950, 2 * kn, 2 * kn),), "category": "A", "held_sideways": True}
    more = {"width": 200, "depth": 400, **more}
    return replace(beam("beam", (start, 1000), (end, 1000), inputs=inputs, **more), own_weight=0.0)


def pockets(thickness=100, **more):
    cut = [(900, HEIGHT - 400, 1100, HEIGHT)]
    places = ("west", thickness / 2), ("east", 4000 - thickness / 2)
    return [cross_wall(name, x, thickness=thickness, openings=cut, **more) for name, x in places]


@PLACINGS
def test_a_beam_in_a_pocket_bears_across_its_grain_and_on_the_upright_plies(angle, mirror):
    house = Built([*pockets(), girder()], angle, mirror)
    assert house.use("beam") == approx(design_force(35) / (200 * 130) / (1.75 * 1.6), rel=2e-3)
    assert house.use("west") == approx(design_force(35) / (200 * 60) / PLIES, rel=2e-3)


def test_only_the_plies_under_a_beams_end_count():
    house = Built([*pockets(), girder(start=50, end=3950)])
    assert house.use("west") == approx(design_force(35) / (200 * 30) / PLIES, rel=2e-3)
    lying = Built([*pockets(inputs={"cover_direction": "horizontal"}), girder(start=70, end=3930)])
    assert lying.use("west") == approx(design_force(35) / (200 * 30) / 1.6, rel=2e-3)


def test_a_wider_beam_cures_its_bearing_on_a_wall_but_not_on_a_post_that_is_no_wider():
    on_walls = Built([*pockets(substance="concrete"), replace(girder(depth=600), own_weight=0.6)])
    suggestion = on_walls.result("beam").suggestion
    assert suggestion.inputs[keys.width_mm] > 200
    assert on_walls.fixed("beam").result("beam").utilisation == approx(suggestion.utilisation, rel=1e-3)
    posts = [column(f"post {x}", (x, 1000), height=HEIGHT - 600, size=100) for x in (50, 3950)]
    assert keys.bearing_length_mm in Built([*posts, girder(depth=600)]).result("beam").suggestion.inputs


def test_a_thicker_wall_has_more_plies_under_a_beam():
    house = Built([*pockets(inputs={"layup": "40-40-40"}), girder()])
    assert house.use("west") == approx(design_force(35) / (200 * 80) / PLIES, rel=2e-3)


@pytest.mark.parametrize("length", [80, 150])
def test_a_stated_bearing_is_checked_and_one_longer_than_the_models_is_a_doubt(length):
    house = Built([*pockets(substance="concrete"), stating(girder(17.5), bearing_length_mm=length)])
    assert house.use("beam") == approx(design_force(17.5) / (200 * (length + 30)) / 2.8, rel=2e-3)
    assert ("stated.larger" in house.doubts("beam")) == (length > 100)


def test_a_slabs_stated_bearing_that_is_longer_than_the_models_is_a_doubt():
    stated = [Built(two_bays(bearing_length_mm=length)).doubts("floor") for length in (200, 220)]
    assert stated == [set(), {"stated.larger"}]


@pytest.mark.parametrize("overlap", [-20, 0, 5])
def test_a_beam_that_barely_reaches_its_wall_has_a_requirement_and_no_check(overlap):
    walls = [cross_wall(name, x, substance="concrete") for name, x in (("west", 50), ("east", 3950))]
    house = Built([*walls, girder(10, 100 - overlap, 3900 + overlap)])
    assert house.bearing("beam") is None
    assert "bearing.loose" not in house.doubts("beam")
    required = house.required("beam", "needs a connector")
    assert required.force_kn == approx(28.5, rel=0.01)


def test_a_beam_in_line_with_its_walls_is_told_the_least_bearing():
    ends = (("west", (-1000, 1000), (100, 1000)), ("east", (3900, 1000), (5000, 1000)))
    house = Built([*(wall(*each, substance="concrete") for each in ends), girder(10, 100, 3900)])
    required = house.required("beam", "at least 30 mm long")  # 29.25 kN / (200 · 2.8) = 52, as 2 · 26
    assert required.force_kn == approx(57 * 1950 / 3800, rel=0.01)


def test_a_sliver_of_a_bearing_is_a_doubt_and_is_checked_as_it_is_drawn():
    walls = [cross_wall(name, x, substance="concrete") for name, x in (("west", 50), ("east", 3950))]
    house = Built([*walls, girder(10, 80, 3920)])
    assert house.use("beam") == approx(28_500 / (200 * 2 * 20) / 2.8, rel=0.01)
    assert "bearing.loose" in house.doubts("beam")


def test_a_joist_on_hangers_has_no_bearing():
    headers = [beam(f"header {x}", (x, 0), (x, 2000), width=120, depth=400) for x in (-60, 4060)]
    house = Built([*headers, beam("joist", (0, 1000), (4000, 1000))])
    assert house.bearing("joist") is None
    assert not house.required("joist", "bearing")


@pytest.mark.parametrize(("reach", "length"), [(0, 100), (100, 100)])
def test_two_beams_share_a_posts_head_also_where_they_are_drawn_through_each_other(reach, length):
    posts = [
        column(f"post {x}", (x, 1000), height=HEIGHT - 400, size=size)
        for x, size in ((0, 600), (4000, 200), (8000, 600))
    ]
    loaded = stating(girder(start=0, end=4000 + reach), point_loads=(StatedPointLoad(2000, 40, 40),))
    other = replace(girder(start=4000 - reach, end=8000), id="other")
    house = Built([*posts, loaded, other])
    assert house.use("beam") == approx(design_force(20) / (200 * (length + 30)) / 2.8, rel=0.01)


@PLACINGS
def test_a_post_over_a_post_crushes_the_beam_between_them(angle, mirror):
    posts = [column(f"under {x}", (x, 1000), height=HEIGHT - 400) for x in (100, 2000, 3900)]
    bare = beam("beam", (0, 1000), (4000, 1000), width=200, depth=400)
    house = Built([*posts, bare, post((2000, 1000), HEIGHT, 50)], angle, mirror)
    assert house.use("beam") == approx(design_force(50) / (160 * 220) / 1.6, rel=2e-3)
    assert house.use("post") == approx(design_force(50) / 160**2 / (0.8 * 24 / 1.25), rel=2e-3)


def test_a_stud_on_a_sill_agrees_with_the_published_example():
    """C24, 80 × 120, F_d = 20.25 kN of permanent load: A_ef = 14,400 mm² with the spread to the sill's end cut off."""
    sill = beam("sill", (0, 0), (3000, 0), HEIGHT + 60, width=120, depth=60, inputs={"strength_class": "C24"})
    stud = stating(post((50, 0), HEIGHT + 60, 15), axial_imposed_kn=0)
    stud = replace(stud, shape=replace(stud.shape, width=120, depth=80))
    house = Built([wall("base", (0, 0), (3000, 0), thickness=240, substance="concrete"), sill, stud])
    assert house.use("sill") == approx(0.98, abs=0.01)


def test_joists_press_a_header_and_the_header_presses_them():
    posts = [column(f"post {x} {y}", (x, y), height=HEIGHT - 400, size=400) for x in (0, 4000) for y in (0, 3000)]
    headers = [beam(f"header {x}", (x, -200), (x, 3200), width=120, depth=400) for x in (0, 4000)]
    joists = [beam(f"joist {y}", (-60, y), (4060, y), HEIGHT + 200, width=60) for y in range(500, 2600, 500)]
    heavy = [stating(joist, permanent_kn_m2=3, imposed_kn_m2=3, category="A") for joist in joists]
    house, force = Built([*posts, *headers, *heavy]), 2060 * (0.5 * 3 * 2.85 + 1.35 * 0.06)
    assert house.use("joist 1500") == approx(force / (60 * 150) / 2.8, rel=0.01)
    assert house.use("header 0") == approx(force / (120 * 120) / 1.6, rel=0.01)


def test_a_lintel_beam_presses_its_piers_with_the_wall_over_it():
    loads = {"axial_permanent_kn_m": 20, "axial_imposed_kn_m": 20, "category": "A"}
    openings = [(2000, 0, 4000, 2400), (1850, 2400, 4150, HEIGHT)]
    pierced = replace(wall("wall", (0, 0), (6000, 0), openings=openings, inputs=loads), own_weight=0.0)
    house = Built([pierced, replace(beam("lintel", (1850, 0), (4150, 0), depth=400), own_weight=0.0)])
    assert house.use("lintel") == approx(design_force(23) / (100 * 180) / 2.8, rel=0.01)
    assert house.use("wall") == approx(design_force(23) / (150 * 60) / PLIES, rel=0.01)


def rafter(notch):
    """At 30°, on two concrete walls of 200 mm whose tops lie `notch` above its underside at their lower faces."""
    fall, rise = math.tan(math.radians(30)), 100 / math.cos(math.radians(30))
    walls = [
        cross_wall(f"wall {x}", x, height=HEIGHT + (x - 100) * fall + notch, thickness=200, substance="concrete")
        for x in (0, 3000)
    ]
    ends = [(x, 1000, HEIGHT + rise + x * fall) for x in (-200, 3200)]
    member = replace(girder(), shape=Bar(*ends, (-0.5, 0, math.sqrt(0.75)), 100, 200))
    return [*walls, stating(member, point_loads=(StatedPointLoad(1732, 10, 10),))]


def test_a_rafter_bears_on_its_birdsmouth_at_an_angle_to_the_grain():
    seat, sine = 40 / math.tan(math.radians(30)), math.sin(math.radians(60))
    strength = 15.36 / (15.36 / 2.8 * sine**2 + 0.25)
    assert Built(rafter(40)).use("beam") == approx(design_force(5) / (100 * (seat + 60 * sine)) / strength, rel=0.01)


def test_a_rafter_that_only_touches_an_edge_needs_a_seat():
    house = Built(rafter(0))
    assert house.bearing("beam").status.holds
    assert house.required("beam", "needs a bearing").force_kn == approx(14.25, rel=0.01)


BEAM_CASE = {"kind": "beam", "strength_class": "C24", "width_mm": 100, "depth_mm": 300, "span_mm": 4000}
DECK = {"permanent_kn_m2": 2.0, "imposed_kn_m2": 2.0, "category": "A"}


def test_in_calc_a_beam_with_no_bearing_length_is_told_the_least_one():
    case, force = {**BEAM_CASE, **DECK, "tributary_width_mm": 1500}, 2000 * (1.5 * 2 * 2.85 + 1.35 * 0.15)
    strength = 1.5 * 0.8 * 2.5 / 1.3
    (required,) = [each for each in calc_case(**case)["requirements"] if "bearing" in each["what"]]
    assert required["force_kn"] == approx(force / 1000, rel=1e-3)
    assert f"{5 * math.ceil((force / 100 / strength - 30) / 5)} mm" in required["what"]
    stated = calc_case(**case, bearing_length_mm=40)
    assert stated["checks"]["bearing"]["utilisation"] == approx(force / (100 * 70) / strength, rel=1e-3)
    assert stated["suggestion"]["inputs"]


def test_in_calc_a_slab_with_no_bearing_length_is_told_the_least_one():
    result = calc_case(kind="slab", **FLOOR, **DECK, span_mm=4000)
    (required,) = [each for each in result["requirements"] if "bearing" in each["what"]]
    assert required["force_kn"] == approx(2 * (1.35 * 3 + 3), rel=0.03)
    assert "bearing" not in result["checks"]


def test_the_concentrated_load_can_govern_a_short_joists_bearing():
    case = {**BEAM_CASE, **DECK, "span_mm": 1000, "tributary_width_mm": 500, "concentrated_kn": 7}
    force = 1.35 * 500 * (1.0 + 0.15) + 1.5 * 7000
    assert calc_case(**case, bearing_length_mm=50)["checks"]["bearing"]["demand"] == approx(force / 8000, rel=1e-3)
