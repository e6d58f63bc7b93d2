"""What may hold a header upright or a joist sideways, and what an end at a wall or a vouched-for wall leaves."""

import pytest
from pytest import approx

from sample_models.building import Beam, Building, Column, Layer, Slab, Wall, rectangle
from tests.engine.connections.test_arms import LOADS, RULE, beam, floor, post_figures
from tests.engine.connections.test_families import required
from tests.running import check, checks, item

STIFF = [[("Floorboards", 24)], [("OSB", 22)], [("Spruce", 28)], [("Concrete", 35)], [("Carpet", 8), ("Plywood", 18)]]
LIMP = [
    [("Vapour membrane", 2)],
    [("Carpet", 10)],
    [("Mineral wool", 80)],
    [("Glass", 20)],
    [("Oak", 3)],
    [("X1", 22)],
    [("Parquet", 15)],
    [("Oak", 15), ("Mineral wool", 80)],
]


def decked(building, layers, outline):
    layers = [Layer(*layer) for layer in layers]
    building.add(Slab(rectangle(*outline), z=3000, layers=layers, name="Layer", load_bearing=False))
    return building


def header_under(folder, layers, lines=""):
    building = decked(floor(160, deck=False), layers, (-400, -100, 5800, 4100))
    return check(folder, building, LOADS + RULE + 'product = "alumini"\n' + lines)


def torque_of_ten_joists(report):
    """The two at the edges carry less, so each is counted."""
    ends = (each for each in report["items"] if each["name"].endswith("on Header 0"))
    return sum(checks(end)["connector"]["values"]["m_v_knm"] for end in ends)


def moment_in_post(report):
    figures = post_figures(report, "Post -300 0")
    return max(figures["m_y_ed_knm"], figures["m_z_ed_knm"])


@pytest.mark.parametrize("layers", LIMP)
def test_a_limp_layer_leaves_the_torque_to_the_posts(tmp_path, layers):
    report = header_under(tmp_path, layers)
    assert moment_in_post(report) == approx(torque_of_ten_joists(report) / 2, rel=0.03)
    assert "from tipping" not in required(item(report, "Post -300 0", "column"))


@pytest.mark.parametrize(
    ("layers", "lines"),
    [*((layers, "") for layers in STIFF), (LIMP[1], '[[rule]]\nmatch = { name = "Header*" }\nheld_sideways = true')],
)
def test_a_deck_that_takes_the_torque_is_required_to(tmp_path, layers, lines):
    report = header_under(tmp_path, layers, lines)
    assert moment_in_post(report) == 0
    for each in (item(report, "Post -300 0", "column"), item(report, "Header 0", "beam")):
        assert float(required(each).split("it takes T = ")[1].split()[0]) == approx(
            torque_of_ten_joists(report), rel=0.02
        )


def joists_between_walls(seat, width=100, depth=240, material="Concrete"):
    building = Building()
    for x in (-100, 5100):
        building.add(Wall((x, -300), (x, 2100), 0, 3000 - depth * bool(seat), material=material, thickness=200))
    for y in range(0, 1801, 600):
        beam(building, f"Joist {y}", (-seat, y), (5000 + seat, y), width, depth)
    return building


@pytest.mark.parametrize(
    ("layers", "status"), [(STIFF[0], "pass"), (LIMP[1], "provisional"), ([("X1", 60)], "provisional")]
)
def test_only_a_stiff_deck_holds_a_slender_joist_sideways(tmp_path, layers, status):
    building = decked(joists_between_walls(150, 45, 400), layers, (-150, -100, 5150, 1900))
    report = check(tmp_path, building, LOADS + '[[rule]]\nmatch = { kind = "beam" }\nvibration_class = "III"')
    joist = item(report, "Joist 600", "beam")
    assert joist["status"] == status
    assert ("held_sideways" in " ".join(joist["notes"])) == (status != "pass")


@pytest.mark.parametrize("material", ["Concrete", "binderholz CLT BBS XL"])
@pytest.mark.parametrize("lines", ["", RULE + 'product = "alumini"'])
def test_an_end_at_a_walls_face_needs_a_connector(tmp_path, material, lines):
    joist = item(check(tmp_path, joists_between_walls(0, material=material), LOADS + lines), "Joist 600", "beam")
    [force] = [each["force_kn"] for each in joist["requirements"] if "needs a connector" in each["what"]]
    assert force >= (1.35 * 0.8 + 1.5 * 2.0) * 0.6 * 5 / 2
    assert "needs a bearing" not in required(joist)


@pytest.mark.parametrize(
    ("seat", "lines"), [(150, ""), (0, '[[rule]]\nmatch = { kind = "beam" }\nbearing_length_mm = 80')]
)
def test_an_end_on_a_modelled_or_stated_bearing_needs_none(tmp_path, seat, lines):
    joist = item(check(tmp_path, joists_between_walls(seat), LOADS + lines), "Joist 600", "beam")
    assert "needs a connector" not in required(joist) and checks(joist)["bearing"]["utilisation"] > 0


def test_vouching_for_a_wall_removes_no_item(tmp_path):
    building = Building()
    for x in (0, 5000):
        building.add(Column((x, 2500), 0, 2600, 140, 140, name=f"Post {x}"))
    building.add(Beam((-70, 2500, 2700), (5070, 2500, 2700), 140, 200, material="GL24h", name="Head"))
    for y in (0, 5000):
        building.add(Wall((-70, y), (5070, y), 0, 2800, material="Concrete", thickness=200))
    building.add(
        Wall((70, 2500), (4930, 2500), 0, 2600, material="Brick", thickness=100, name="Between", load_bearing=None)
    )
    building.add(Slab(rectangle(-70, -100, 5070, 5100), 2800, name="Floor"))
    rule = '[[rule]]\nmatch = { name = "Between" }\nload_bearing = true'
    before, after = (
        {each["name"]: each for each in check(tmp_path, building, LOADS + lines)["items"]} for lines in ("", rule)
    )
    for name in ("Head", "Post 0", "Post 5000"):
        assert (before[name]["status"], after[name]["utilisation"]) == ("provisional", before[name]["utilisation"])
