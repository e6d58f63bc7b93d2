"""Partitions, Q_k and the suction that is tried on roofs: docs/methods/loads.md."""

from dataclasses import replace

import pytest

from engine.checks.deck_loads import read_concentrated
from engine.model import Inputs, keys
from mappings.project import read_project
from sample_models.building import Beam, Building, Column, inputs
from tests.engine.loadpath.building import DEFAULTS, Traced, beam, column, joist_bay, one_span, project, slab
from tests.running import calc, check, checks, command

PARTITIONS = replace(DEFAULTS, floor={**DEFAULTS.floor, **project(partition_kn_m2=0.8)})
SUCTION = replace(DEFAULTS, suction=-0.8)


def slab_on_beams(**stated):
    """4 m between two beams."""
    beams = [beam(f"beam {x}", (x, 0), (x, 6000), depth=400) for x in (0, 4000)]
    posts = [column(f"post {x} {y}", (x, y), height=2400) for x in (0, 4000) for y in (100, 5900)]
    return [*beams, *posts, slab("floor", (0, 0, 4000, 6000), inputs={"use": "floor", **stated})]


def q_k(house, *names):
    return read_concentrated(Inputs(house.inputs(*names)), read_project(None).design)[0] / 1000


def test_partitions_go_down_as_imposed_load():
    house = Traced(one_span(), PARTITIONS)
    assert house.axial("left")[1] == pytest.approx(2.8 * 2)
    assert house.balance["imposed"].arrived_kn == pytest.approx(2.8 * 24)


def test_partitions_reach_joists_and_their_connections():
    assert Traced(joist_bay(), PARTITIONS).system("joist 3", "west").reaction.imposed == pytest.approx(2.8 * 600 * 2)


def test_a_beam_has_the_partitions_and_the_q_k_of_its_slab():
    house = Traced(slab_on_beams(partition_kn_m2=1.2, concentrated_kn=9.0))
    assert (house.value("beam 0", "partition_kn_m2"), q_k(house, "beam 0")) == (1.2, 9.0)


def test_a_roof_has_no_partitions():
    assert Traced(one_span(is_roof=True, inputs={}), PARTITIONS).balance["imposed"].applied_kn == 0.5 * 24


@pytest.mark.parametrize(("stated", "force"), [({}, 1.0), ({"category": "E"}, 7.0), ({"concentrated_kn": 0.5}, 0.5)])
def test_a_tables_q_k_does_not_lower_that_of_a_members_own_category(stated, force):
    defaults = replace(DEFAULTS, floor={**DEFAULTS.floor, **project(concentrated_kn=1.0)})
    assert q_k(Traced(one_span(inputs={"use": "floor", **stated}), defaults), "floor") == force


def test_a_roofs_q_k_does_not_lower_that_of_a_slab_that_is_a_floor_too():
    defaults = replace(DEFAULTS, roof={**DEFAULTS.roof, **project(concentrated_kn=1.5)})
    assert q_k(Traced(one_span(inputs={}), defaults), "floor") == 2.0


def test_a_roof_with_a_terraces_load_is_only_assumed_to_be_of_category_h(tmp_path):
    case = '[[case]]\nname="a"\nkind="beam"\nuse="roof"\nspan_mm=3000\nwidth_mm=120\ndepth_mm=240\n'
    (entry,) = calc(tmp_path, f"[loads.roof]\nimposed_kn_m2 = 3\n{case}tributary_width_mm=600")
    assert entry["inputs"]["category"]["source"] == "assumed"


def test_partitions_in_calc_weigh_as_much_as_more_imposed_load(tmp_path):
    case = '[[case]]\nname="{}"\nkind="slab"\nlayup="40-20-40-20-40"\nspan_mm=4500\n{}\n'
    cases = case.format("a", "imposed_kn_m2=2\npartition_kn_m2=0.8") + case.format("b", "imposed_kn_m2=2.8")
    first, second = (checks(entry)["bending"]["utilisation"] for entry in calc(tmp_path, cases))
    assert first == second


def test_a_roof_takes_no_partitions_from_its_table(tmp_path):
    (tmp_path / "cases.toml").write_text("[loads.roof]\npartition_kn_m2 = 0.8", encoding="utf-8")
    assert command("calc", tmp_path / "cases.toml").exit == 2


def test_the_suction_that_is_tried_reaches_connections_and_is_no_part_of_the_balance():
    house = Traced(joist_bay(inputs={"use": "roof"}), SUCTION)
    assert house.system("joist 3", "west").least_reaction.wind == pytest.approx(-0.8 * 600 * 2)
    assert house.case("joist 3", "west").under_suction
    assert house.case("west").under_suction
    assert "wind" not in house.balance


def test_the_suction_that_is_tried_changes_no_wall():
    calm, tried = (Traced(one_span(is_roof=True, inputs={}), each).case("left") for each in (DEFAULTS, SUCTION))
    assert calm == tried


@pytest.mark.parametrize("wind", [0.0, -0.3])
def test_nothing_is_tried_where_the_wind_is_stated(wind):
    house = Traced(joist_bay(inputs={"use": "roof", "wind_kn_m2": wind}), SUCTION)
    assert house.system("joist 3", "west").least_reaction.wind == pytest.approx(wind * 600 * 2)
    assert not house.case("west").under_suction


def joisted_roof(folder, permanent, wind=""):
    """The report on joists 4 m long at 625 mm, which hang on connectors."""
    building = Building()
    for x in (-70, 4070):
        building.add(Beam((x, 0, 2640), (x, 2500, 2640), 140, 320, name=f"Header {x}", material="GL24h"))
        for y in (70, 2430):
            building.add(Column((x, y), height=2480, width=140, depth=140))
    for y in (625, 1250, 1875):
        ends = (0, y, 2680), (4000, y, 2680)
        building.add(Beam(*ends, 100, 240, name=f"Joist {y}", material="GL24h", properties=inputs(use="roof")))
    rule = '[[rule]]\nmatch = { kind = "connection" }\nproduct = "bb-125x70"'
    return check(folder, building, f"[loads.roof]\npermanent_kn_m2 = {permanent}\nsnow_kn_m2 = 1.0\n{wind}\n{rule}")


def middle(report, kind):
    return next(each for each in report["items"] if each["kind"] == kind and "Joist 1250" in each["name"])


def test_a_light_roof_whose_connectors_would_lift_asks_for_the_wind(tmp_path):
    """1.5 · 0.8 kN/m² lift more than 0.4 kN/m² and the joists weigh."""
    report, calm = joisted_roof(tmp_path, 0.4), joisted_roof(tmp_path, 0.4, "wind_kn_m2 = 0")
    uplift = checks(middle(report, "connection"))["uplift"]
    assert uplift["status"] == "incomplete"
    assert "wind_kn_m2" in uplift["message"]
    assert checks(middle(calm, "connection"))["uplift"]["status"] == "pass"
    for kind, name in (("connection", "connector"), ("beam", "bending")):
        assert len({checks(middle(each, kind))[name]["utilisation"] for each in (report, calm)}) == 1
    assert [each for each in report["assumptions"] if each["key"] == keys.wind_kn_m2] == []  # Least of all a calm.


def test_a_heavy_roof_holds_without_its_wind_stated(tmp_path):
    assert checks(middle(joisted_roof(tmp_path, 1.5), "connection"))["uplift"]["status"] == "pass"


def test_a_light_roof_panel_passes_and_is_to_be_held_down(tmp_path):
    """0.9 · (0.3 + 0.1) kN/m² hold down less than 1.5 · 0.8 lift."""
    case = (
        '[[case]]\nname="a"\nkind="slab"\nuse="roof"\nproduct="binderholz-bbs-gross"\nlayup="20-20-20"\nspan_mm=2000\n'
    )
    loads = "permanent_kn_m2=0.1\nsnow_kn_m2=1\n"
    (tried,), (calm,) = (calc(tmp_path, case + loads + wind) for wind in ("", "wind_kn_m2=0"))
    assert tried["status"] == calm["status"]
    assert len(tried["requirements"]) == len(calm["requirements"]) + 1
