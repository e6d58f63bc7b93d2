"""Rules that address one end of a joist."""

import pytest

from engine.errors import InputError
from sample_models.building import Beam, Building
from tests.running import LOADS, check, checks, given


def frame():
    """A joist between the headers West and East."""
    building = Building()
    for name, y in (("West", 0), ("East", 3120)):
        building.add(Beam((0, y, 2800), (3000, y, 2800), name=name, depth=320))
    building.add(Beam((1500, 60, 2800), (1500, 3060, 2800), name="Joist", depth=240))
    return building


def run(folder, *rules, **options):
    """The report, and its connections by their headers' names."""
    text = "".join(f"[[rule]]\nmatch = {{ {match} }}\n{inputs}\n" for match, inputs in rules)
    report = check(folder, frame(), LOADS + text, **options)
    return report, {i["name"].removeprefix("Joist on "): i for i in report["items"] if i["kind"] == "connection"}


def named(ends):
    return {name: end["product"] for name, end in ends.items() if given(end, "product")[1] != "assumed"}


@pytest.mark.parametrize("match", ['on = "we*"', 'guid = "{0}", on = "{1}"', 'guid = "{id}"', 'guid = ["x:y", "{id}"]'])
def test_a_rule_reaches_the_end_that_it_names_and_no_other(tmp_path, match):
    west = run(tmp_path)[1]["West"]
    report, ends = run(tmp_path, (match.format(*west["guids"], id=west["id"]), 'product = "bb-190x70"'))
    assert named(ends) == {"West": "bb-190x70"}
    assert not [warning for warning in report["warnings"] if "rule" in warning]


def test_the_last_rule_wins_whether_it_names_an_end_or_not(tmp_path):
    one, both = ('on = "West"', 'product = "bb-190x70"'), ('kind = "connection"', 'product = "bb-150x70"')
    assert named(run(tmp_path, both, one)[1]) == {"West": "bb-190x70", "East": "bb-150x70"}
    assert named(run(tmp_path, one, both)[1]) == {"West": "bb-150x70", "East": "bb-150x70"}
    assert named(run(tmp_path, one, product="bb-125x70")[1]) == {"West": "bb-125x70", "East": "bb-125x70"}


def test_one_end_can_be_ignored(tmp_path):
    report, ends = run(tmp_path, ('on = "West"', "ignore = true"))
    assert list(ends) == ["East"]
    assert any(i["kind"] == "beam" and i["name"] == "Joist" for i in report["items"])
    assert "connection ignored by a rule" in [entry["reason"] for entry in report["skipped"]]


@pytest.mark.parametrize("match", ['on = "North"', 'name = "West", on = "East"', 'kind = "beam", on = "West"'])
def test_a_rule_for_an_end_that_is_not_there_is_reported_once(tmp_path, match):
    report, _ = run(tmp_path, (match, 'product = "bb-190x70"'))
    assert sum("matches nothing" in warning for warning in report["warnings"]) == 1


def test_a_load_cannot_be_stated_for_one_end(tmp_path):
    with pytest.raises(InputError, match="imposed_kn_m2 belongs to the whole joist"):
        run(tmp_path, ('on = "West"', "imposed_kn_m2 = 5"))


def test_a_later_product_replaces_a_resistance_and_a_later_connector_a_product(tmp_path):
    stated = 'kind = "connection"', "fz_rk_kn = 30\nconnector_arm_mm = 0"
    product = 'kind = "connection"', 'product = "alumidi-160"'
    for first, last, products in ((stated, product, [None, "alumidi-160"]), (product, stated, ["alumidi-160", None])):
        ends = run(tmp_path, first, ('on = "West"', last[1]))[1]
        assert [ends["East"]["product"], ends["West"]["product"]] == products
    assert run(tmp_path, stated, product="alumidi")[1]["West"]["product"].startswith("alumidi-")


def test_a_force_stated_for_one_end_reaches_that_header_alone(tmp_path):
    def shears(*rules):
        items = run(tmp_path, *rules)[0]["items"]
        return [checks(i)["shear"]["values"]["v_ed_kn"] for n in ("West", "East") for i in items if i["name"] == n]

    (west, east), (more, same) = shears(), shears(('on = "West"', "fz_d_kn = 20"))
    assert more > west + 5 and same == east
