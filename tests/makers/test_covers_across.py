"""A slab of TT, DQ or C panels, which may lie either way."""

import pytest

from sample_models.building import Layer
from tests.running import LOADS, bay, check, given, item

STRONG, WEAK = "30-20-20-20-30", "30T-20L-20T-20L-30T"
SETTLED = '[[rule]]\nmatch = { name = "Floor" }\nuse = "floor"\nspan_direction_deg = 0\nconfirm = "klh"\n'
NAMED = {"material": "KLH", "type_name": "KLH 120 5s TT", "thickness": 120}
LAYERED = {"layers": [Layer("KLH", t) for t in (30, 20, 20, 20, 30)], "type_name": "KLH 120 5s TT"}


@pytest.mark.parametrize(
    ("slab", "stated"), [(NAMED, ""), (LAYERED, ""), ({**NAMED, "type_name": "Floor"}, 'layup = "120 5s TT"')]
)
def test_a_slab_that_holds_one_way_only_asks_which_way_it_lies(tmp_path, slab, stated):
    report = check(tmp_path, bay(2800, **slab), LOADS + SETTLED + stated)
    found = item(report)
    assert found["status"] == "incomplete"
    assert f'layup = "{STRONG}"' in found["reason"]
    assert f'layup = "{WEAK}"' in found["reason"]
    assert not any("layup" in entry["settle"] for entry in report["assumptions"])


@pytest.mark.parametrize(("layup", "status"), [(STRONG, "pass"), (WEAK, "fail")])
def test_the_stated_plies_decide_it(tmp_path, layup, status):
    assert item(check(tmp_path, bay(2800, **NAMED), f'{LOADS}{SETTLED}layup = "{layup}"'))["status"] == status


def test_a_slab_that_holds_both_ways_passes(tmp_path):
    assert item(check(tmp_path, bay(1500, **NAMED), LOADS + SETTLED))["status"] == "pass"


def test_covers_cannot_bridge_more_than_the_width_of_a_panel(tmp_path):
    found = item(check(tmp_path, bay(3700, **NAMED), LOADS + SETTLED))
    assert (found["status"], given(found, "layup")[0]) == ("fail", WEAK)
    assert any("at most 3500 mm" in note for note in found["notes"])


def test_a_slab_that_fails_both_ways_fails(tmp_path):
    found = item(check(tmp_path, bay(2800, material="KLH", type_name="KLH 60 3s TT", thickness=60), LOADS + SETTLED))
    assert found["status"] == "fail"
    assert any("it fails too" in note for note in found["notes"])


def test_its_cover_layers_are_not_said_to_run_along_the_span(tmp_path):
    report = check(tmp_path, bay(1500, **NAMED), LOADS)
    assert not any("cover layers run along" in entry["text"] for entry in report["assumptions"])
