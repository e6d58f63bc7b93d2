"""Plies without directions, designations in parts, and makers' names that are ordinary words."""

import pytest
from hypothesis import given as any_of
from hypothesis import settings
from hypothesis import strategies as st

from engine.model import parse_layup
from engine.products.choice import panels
from engine.products.directions import directed
from engine.products.limits import as_made
from ifc_io.elements import Layer as ModelledLayer
from mappings.recognition.evidence import Evidence
from mappings.recognition.makeup import plate_makeup
from mappings.recognition.names import NameReader
from sample_models.building import Layer
from tests.engine.panels.cases import CATALOGUE
from tests.makers.test_designations import floor, rule
from tests.running import given

DOUBLED = "30L-30L-40T-30L-30L"


def layers(sizes, material):
    return [Layer(material, float(size)) for size in sizes.split("-")]


@pytest.mark.parametrize(
    ("material", "name", "sizes", "layup", "source"),
    [
        ("KLH", "KLH5/160TL", "30-30-40-30-30", DOUBLED, "model"),
        ("KLH", "Floor 160", "30-30-40-30-30", DOUBLED, "model"),
        ("Södra KL-trä", "Bjälklag 160", "30-30-40-30-30", DOUBLED, "model"),
        ("Stora Enso CLT", "CLT 160 L5s-2", "30-30-40-30-30", DOUBLED, "model"),
        ("Stora Enso CLT L5s-2", "Floor", "30-30-40-30-30", DOUBLED, "model"),
        ("KLH", "Floor", "40-40-30-40-40-30-40-40", "40L-40L-30T-40L-40L-30T-40L-40L", "model"),
        ("Leno", "Decke 140", "24-34-24-34-24", "24L-34L-24T-34L-24L", "model"),
        ("Leno", "Leno 160 Typ 1", "34-34-24-34-34", "34L-34L-24T-34L-34L", "model"),
        ("Leno", "Leno 160", "34-34-24-34-34", "34-34-24-34-34", "assumed"),
        ("Södra CLT", "CLT 200 L5s", "40-40-40-40-40", "40-40-40-40-40", "model"),
        ("Hasslacher CLT", "Floor", "30-30-40-30-30", DOUBLED, "assumed"),
        ("Hasslacher CLT", "Floor", "35-35-20-35-35", "35-35-20-35-35", "assumed"),
        ("CLT", "Floor", "30-30-40-30-30", DOUBLED, "assumed"),
        ("HMS-Element", "Floor", "30-30-40-30-30", "30-30-40-30-30", "model"),  # no parallel plies under 6
        *(
            (material, "Floor", sizes, sizes, "model")
            for material in ("CLT", "Hasslacher CLT", "KLH")
            for sizes in ("20-20-20-20-20", "30-30-30-30-30", "40-40-40-40-40", "40-20-40-20-40")
        ),
    ],
)
def test_plies_without_directions_run_as_they_are_made(tmp_path, material, name, sizes, layup, source):
    found = floor(tmp_path, layers=layers(sizes, material), type_name=name)
    assert given(found, "layup") == (layup, source)
    assert not any("its name" in note for note in found["notes"])


def test_thicknesses_in_a_name_give_no_directions_either(tmp_path):
    assert given(floor(tmp_path, material="KLH", type_name="30-30-40-30-30"), "layup") == (DOUBLED, "model")
    marked = floor(tmp_path, material="KLH", type_name="30L-30T-40L-30T-30L")
    assert given(marked, "layup") == ("30-30-40-30-30", "model")


def test_a_stated_product_gives_the_plies_their_directions(tmp_path):
    modelled = {"layers": layers("30-30-40-30-30", "CLT")}
    settled = 'product = "klh"\nuse = "floor"\nspan_direction_deg = 0\nconfirm = "klh"'
    found = floor(tmp_path, rule(settled), **modelled)
    assert (given(found, "layup"), found["status"]) == ((DOUBLED, "model"), "pass")
    first = floor(tmp_path, **modelled)
    assert floor(tmp_path, rule(f'product = "{first["product"]}"'), **modelled)["utilisation"] == first["utilisation"]


MADE = [(product, text) for product in panels(CATALOGUE) for text in product.designations.values()]


@settings(max_examples=150, derandomize=True, deadline=None)
@any_of(st.sampled_from(MADE))
def test_a_makers_plies_are_read_as_made_or_else_assumed(made):
    product, layup = made[0], as_made(parse_layup(made[1]))
    found = directed([ply.thickness for ply in layup.plies], None, [product], panels(CATALOGUE))
    assert found.is_assumed or found.value == layup


@pytest.mark.parametrize(
    ("material", "name"),
    [
        ("KLH 5s TT", "Floor 160"),
        ("Stora Enso CLT C5s", "Floor 160"),
        ("KLH DQ", "Floor 160"),
        ("KLH", "KLH 160mm 5-layer TT"),
        ("KLH TT", "KLH 160 5s"),
        ("KLH 160", "Floor 5sTT"),
    ],
)
def test_covers_run_across_wherever_the_thickness_stands(tmp_path, material, name):
    assert given(floor(tmp_path, material=material, type_name=name), "layup")[0] == "40T-20L-40T-20L-40T"


def test_names_that_turn_the_covers_both_ways_are_a_doubt(tmp_path):
    found = floor(tmp_path, material="KLH TT", type_name="KLH 160 5s TL")
    assert any("'KLH TT' has them across it" in note for note in found["notes"])


def test_the_letters_of_a_products_name_turn_nothing(tmp_path):
    assert "T" not in given(floor(tmp_path, material="BBS Großformat DQ"), "layup")[0]


@pytest.mark.parametrize(
    ("material", "name", "product"),
    [
        ("KL-trä", "Bjälklag södra", ("martinsons", "project")),
        ("KL-trä", "Södra 160-5s", ("martinsons", "project")),
        ("CLT", "Vloer merk V12", ("martinsons", "project")),
        ("binderholz BBS XL", "Södra KL-trä", ("binderholz-bbs-gross", "model")),
        ("Holmen Martinsons KL-trä", "Bjälklag", ("martinsons", "model")),
        ("Södra", "Bjälklag", ("sodra", "model")),
        ("Trä", "Södra KL-trä", ("sodra", "model")),
        ("Trä", "Södra 160 L5s", ("sodra", "model")),
        ("CLT", "Eugen Decker", ("cl24", "product")),
    ],
)
def test_an_ordinary_word_names_a_maker_only_in_a_material_or_next_to_clt(tmp_path, material, name, product):
    found = floor(tmp_path, '[design]\ndefault_product = "martinsons"', material=material, type_name=name)
    assert given(found, "product") == product


def test_martinsons_designation_with_no_maker_is_generic_and_weakest(tmp_path):
    found = floor(tmp_path, material="KL-trä", type_name="140-5s", thickness=140)
    assert (given(found, "product"), given(found, "layup")) == (("cl24", "assumed"), ("20-40-20-40-20", "assumed"))


@pytest.mark.parametrize(
    "material", ["Splitkon massivtre", "Piveteau Hexapli", "Holmen KL-trä", "Haas BSP", "Mosser CLT"]
)
def test_a_maker_with_no_file_is_checked_as_generic(tmp_path, material):
    assert given(floor(tmp_path, material=material), "product")[0] == "cl24"


@pytest.mark.parametrize(("thickness", "substance"), [(250, "masonry"), (20, "finish")])
def test_thick_tegel_is_brick(thickness, substance):
    named = Evidence((), ("Tegel",), (), "", "", (), thickness)
    layered = Evidence((ModelledLayer("Tegel", thickness), ModelledLayer("Puts", 10)), (), (), "", "", (), None)
    assert [plate_makeup(each, NameReader(CATALOGUE)).substance for each in (named, layered)] == [substance] * 2
