"""From a maker's name for a panel to its layup."""

import pytest
from hypothesis import given as any_of
from hypothesis import settings
from hypothesis import strategies as st

from engine.products.designations import find_designation, parse_designation
from sample_models.building import Beam, Building, Layer, Wall, plies
from tests.engine.panels.cases import CATALOGUE
from tests.running import LOADS, bay, check, given, item


def floor(folder, project="", **slab):
    return item(check(folder, bay(3000, **slab), LOADS + project))


def rule(line):
    return f'[[rule]]\nmatch = {{ name = "Floor" }}\n{line}\n'


@pytest.mark.parametrize(
    ("material", "name", "thickness", "product", "layup"),
    [
        ("Holz", "KLH5/140TL", 140, "klh", "40-20-20-20-40"),
        ("KLH", "Floor:KLH 140 5s TL:4711", 140, "klh", "40-20-20-20-40"),
        ("KLH", "KLH 7ss 220 DL REI 90", 220, "klh", "40L-40L-20T-20L-20T-40L-40L"),
        ("KLH", "KLH 100 3s TT", 100, "klh", "30T-40L-30T"),
        ("Södra CLT", "CLT 160 L5s-2", 160, "sodra", "30L-30L-40T-30L-30L"),
        ("Södra CLT", "CLT_240_L7s", 240, "sodra", "40-20-40-40-40-20-40"),
        ("Södra CLT", "CLT 100 C3s", 100, "sodra", "30T-40L-30T"),
        ("Holz", "Derix L-120/5s", 120, "derix", "20-30-20-30-20"),
        ("Derix X-LAM", "LL-240/7s", 240, "derix", "40L-40L-20T-40L-20T-40L-40L"),
        ("Setra", "CL080L3S", 80, "setra", "20-40-20"),
        ("Setra KL-trä", "CL220L7D", 220, "setra", "30L-30L-30T-40L-30T-30L-30L"),
        ("Martinsons KL-trä", "140-5s", 140, "martinsons", "20-40-20-40-20"),
        ("Holz", "Leno DE 190", 190, "leno", "24.3L-34.3L-24.3T-24.3L-24.3T-34.3L-24.3L"),
        ("Holz", "Leno 150 Typ 1", 150, "leno", "24L-34L-34T-34L-24L"),
    ],
)
def test_a_makers_designation_gives_its_layup(tmp_path, material, name, thickness, product, layup):
    found = floor(tmp_path, material=material, type_name=name, thickness=thickness)
    assert (given(found, "product"), given(found, "layup")) == ((product, "model"), (layup, "model"))


@pytest.mark.parametrize(
    ("name", "thickness", "layup"),
    [
        ("Stora Enso CLT 180 L7s", 180, "30-20-30-20-30-20-30"),  # its source cannot be looked up
        ("Leno 90", 90, "22.5L-22.5T-22.5T-22.5L"),  # the weaker of two
        ("KLH5/160TL", 160, "40-20-40-20-40"),  # 5s or 5ss
        ("Leno 81", 81, "27-27-27"),  # in no table
    ],
)
def test_a_layup_that_is_not_sure_is_assumed(tmp_path, name, thickness, layup):
    assert given(floor(tmp_path, type_name=name, thickness=thickness), "layup") == (layup, "assumed")


def test_a_designation_picks_no_maker_and_a_stated_product_decides_it(tmp_path):
    named = {"type_name": "CLT 240 L7s", "thickness": 240}
    unknown = floor(tmp_path, **named)
    assert given(unknown, "product") == ("cl24", "assumed")
    assert given(unknown, "layup") == ("30-40-30-40-30-40-30", "assumed")
    assert floor(tmp_path, rule('product = "cl24"'), **named)["utilisation"] == unknown["utilisation"]
    for project in (rule('product = "sodra"'), '[design]\ndefault_product = "sodra"'):
        assert given(floor(tmp_path, project, **named), "layup") == ("40-20-40-40-40-20-40", "model")


def test_a_plain_count_of_plies_keeps_the_usual_product(tmp_path):
    assert given(floor(tmp_path, type_name="CLT 160 5s"), "product") == ("binderholz-bbs-gross", "assumed")


def test_covers_across_the_panel_stand_upright_in_a_wall(tmp_path):
    building = Building()
    building.add(Wall((0, 0), (4000, 0), name="Panel", material="KLH", type_name="KLH 100 3s TT", thickness=100))
    wall = item(check(tmp_path, building), "Panel")
    assert (given(wall, "layup"), given(wall, "cover_direction")[0]) == (("30-40-30", "model"), "vertical")


def test_plies_that_give_no_directions_take_those_of_the_designation(tmp_path):
    layers = [Layer("KLH", t) for t in (40, 40, 20, 20, 20, 40, 40)]
    found = floor(tmp_path, layers=layers, type_name="KLH 220 7ss TL")
    assert given(found, "layup") == ("40L-40L-20T-20L-20T-40L-40L", "model")
    assert not any("its name" in note for note in found["notes"])


@pytest.mark.parametrize("name", ["KLH 150 5s TL", "KLH 160 5s TL", "CLT 150 L7s"])
def test_modelled_plies_win_over_the_name_and_the_difference_is_reported(tmp_path, name):
    found = floor(tmp_path, rule('confirm = ["klh", "cl24"]'), layers=plies("30-30-30-30-30"), type_name=name)
    assert (given(found, "layup")[0], found["status"]) == ("30-30-30-30-30", "provisional")
    assert any(f"its name '{name}'" in note for note in found["notes"])


def test_a_name_of_another_thickness_gives_no_layup(tmp_path):
    found = floor(tmp_path, material="KLH", type_name="KLH5/140TL", thickness=160)
    assert (given(found, "thickness_mm")[0], given(found, "layup")[1]) == (160, "assumed")
    assert "Its name gives 140 mm of CLT, but 160 mm are modelled." in found["notes"]


def test_a_ply_code_alone_makes_solid_timber_clt_until_that_is_confirmed(tmp_path):
    found = floor(tmp_path, material="Holz", type_name="Floor:140-05s-1-TL", thickness=140)
    assert (found["status"], given(found, "layup")) == ("provisional", ("40-20-20-20-40", "assumed"))
    settled = 'product = "klh"\nuse = "floor"\nspan_direction_deg = 0\nconfirm = "klh"'
    assert floor(tmp_path, rule(settled), material="Holz", type_name="140-05s-1-TL", thickness=140)["status"] == "pass"


@pytest.mark.parametrize("material", ["Concrete", "Brettschichtholz", "OSB"])
def test_a_ply_code_makes_no_other_material_clt(tmp_path, material):
    assert check(tmp_path, bay(material=material, type_name="160 5s"))["items"] == []


@pytest.mark.parametrize("thickness", [19, 27, 42])
def test_a_board_that_is_thinner_than_any_clt_is_skipped(tmp_path, thickness):
    building = Building()
    building.add(Wall((0, 0), (4000, 0), name="Board", material="CLT", thickness=thickness))
    report = check(tmp_path, building)
    assert report["items"] == []
    assert f"{thickness} mm is thinner than any CLT" in report["skipped"][0]["reason"]


def test_a_clt_board_on_concrete_is_a_finish_but_a_ply_among_others_is_no_board(tmp_path):
    assert check(tmp_path, bay(layers=[Layer("CLT", 27), Layer("Concrete", 200)]))["items"] == []
    assert item(check(tmp_path, bay(layers=[Layer("CLT", 30), Layer("Holz", 30), Layer("CLT", 30)])))


def test_a_beam_of_a_clt_brand_is_not_taken_for_sawn_timber(tmp_path):
    building = bay()
    building.add(Beam((-100, 900, 2800), (4100, 900, 2800), name="Lintel", material="Holz", type_name="KLH lintel"))
    loaded = '[[rule]]\nmatch = { name = "Lintel" }\ntributary_width_mm = 600'
    assert item(check(tmp_path, building, loaded), "Lintel")["status"] == "incomplete"


@pytest.mark.parametrize("name", ["Wall 120", "REI 90 5s", "3S-Platte 27", "C24 5s", "Level 3 slab 200", "120 5 star"])
def test_these_names_hold_no_designation(name):
    assert find_designation(name) is None


LISTED = [text for name in ("klh", "sodra", "setra", "derix", "martinsons") for text in CATALOGUE[name].designations]


@settings(max_examples=200, derandomize=True)
@any_of(
    st.sampled_from(LISTED),
    st.sampled_from(["", "CLT ", "Basic Wall:", "AW-01_", "REI 90 "]),
    st.sampled_from(["", ":482377", " (visible)", " REI 60"]),
    st.sampled_from([str.lower, str.upper, lambda text: text.replace(" ", "_")]),
)
def test_a_designation_is_read_whatever_stands_around_it(text, before, after, spelled):
    assert find_designation(before + spelled(text) + after)[1:] == parse_designation(text)[1:]
