"""A product or a designation that the user states."""

import pytest

from engine.errors import InputError
from sample_models.building import inputs
from tests.makers.test_designations import floor, rule
from tests.running import LOADS, bay, calc_case, check, given, item


def test_a_note_says_that_the_model_names_another_maker(tmp_path):
    note = "but the model names KLH."
    forced = item(check(tmp_path, bay(material="KLH"), LOADS, product="binderholz-bbs-gross"))
    assert any(note in each for each in forced["notes"])
    for product, is_noted in (("leno", True), ("klh", False)):
        notes = floor(tmp_path, rule(f'product = "{product}"'), material="KLH")["notes"]
        assert any(note in each for each in notes) == is_noted


@pytest.mark.parametrize(
    ("product", "text", "layup"),
    [
        ("sodra", "160 L5s", ("40-20-40-20-40", "rule")),
        ("sodra", "CLT 160 L5s-2", ("30L-30L-40T-30L-30L", "rule")),
        ("klh", "KLH5/140TL", ("40-20-20-20-40", "rule")),
        ("klh", "160 5s TT", ("40T-20L-40T-20L-40T", "rule")),
        ("leno", "Leno 160 Typ 1", ("34L-34L-24T-34L-34L", "rule")),
        ("binderholz-bbs-gross", "160 L5s", ("40-20-40-20-40", "assumed")),
    ],
)
def test_a_designation_stands_for_the_layup_of_the_named_product(tmp_path, product, text, layup):
    assert given(floor(tmp_path, rule(f'product = "{product}"\nlayup = "{text}"')), "layup") == layup
    assert given(calc_case(kind="slab", product=product, layup=text, span_mm=3000, thickness_mm=160), "layup") == layup


def test_a_property_set_takes_a_designation_of_the_models_maker(tmp_path):
    found = floor(tmp_path, material="KLH", properties=inputs(Layup="160 5ss TL"))
    assert given(found, "layup") == ("30L-30L-40T-30L-30L", "pset")


def test_a_designation_for_all_walls_leaves_concrete_alone(tmp_path):
    assert floor(tmp_path, '[[rule]]\nmatch = { kind = ["slab", "wall"] }\nlayup = "160 L5s"')["utilisation"]


@pytest.mark.parametrize("text", ["160", "40L-20T-40", "40-20-4O", "thick"])
def test_what_is_neither_plies_nor_a_designation_is_refused(tmp_path, text):
    with pytest.raises(InputError, match="layup"):
        floor(tmp_path, rule(f'layup = "{text}"'))
