"""A knee brace is a strut, whatever class the model gives it."""

import ifcopenshell
import pytest

import timbercheck
from sample_models.building import Beam, Building, Column, inputs
from tests.running import check, checks, given, item

ROOF = "[loads.roof]\npermanent_kn_m2 = 0.4\nsnow_kn_m2 = 0.8\nwind_kn_m2 = -1.2\n"


def canopy(post=110, brace=100, side=1, **more):
    """A plate overhangs its post by 1.5 m. A brace at 45° rises under the overhang, or under the span."""
    building = Building()
    for x in (0, 4000):
        building.add(Column((x, 0), 0, 2400, post, post, name=f"Post {x}", material="C24"))
    roof = inputs(tributary_width_mm=2500.0, use="roof")
    building.add(Beam((-100, 0, 2500), (5500, 0, 2500), 140, 200, name="Plate", material="C24", properties=roof))
    foot, head = (4000 + side * post / 2, 0, 1400), (4000 + side * (1000 + post / 2), 0, 2400)
    building.add(Beam(foot, head, brace, brace, name="Knee", **more))
    return building


@pytest.mark.parametrize("ifc_class", ["IfcBeam", "IfcMember", "IfcColumn"])
def test_a_brace_under_an_overhang_bends_its_post_and_does_not_shorten_it(tmp_path, ifc_class):
    """At 45° the thrust H is the brace's reaction, and gives M = H a b / L where the axes meet."""
    report = check(tmp_path, canopy(ifc_class=ifc_class), ROOF)
    post, thrust = item(report, "Post 4000"), checks(item(report, "Knee"))["buckling"]["values"]["n_ed_kn"] / 2**0.5
    assert (post["status"], given(post, "height_mm")[0]) == ("fail", 2400)
    assert thrust > 1.35 * 1.0 + 1.5 * 2.0 * 0.9  # The 445 mm past the brace, and half the way to the post.
    assert 1 <= checks(post)["buckling"]["values"]["m_y_ed_knm"] / (thrust * 1.345 * 1.055 / 2.4) < 1.35
    assert not report["warnings"]
    assert {each["kind"] for each in report["items"]} == {"beam", "column"}


@pytest.mark.parametrize("side", [1, -1])
def test_a_sound_frame_passes_and_a_lath_is_no_brace(tmp_path, side):
    assert {each["status"] for each in check(tmp_path, canopy(160, side=side), ROOF)["items"]} == {"pass"}
    lath = item(check(tmp_path, canopy(160, 25, side), ROOF), "Knee")
    assert (lath["status"], lath["governing_check"]) == ("fail", "buckling")
    fix = "".join(f"{key} = {value}\n" for key, value in lath["suggestion"]["inputs"].items())
    mended = check(tmp_path, canopy(160, 25, side), f'{ROOF}[[rule]]\nmatch = {{ name = "Knee" }}\n{fix}')
    assert item(mended, "Knee")["utilisation"] <= 1


def test_a_member_of_the_type_brace_pushes_its_post_too(tmp_path):
    plain = check(tmp_path, canopy(ifc_class="IfcMember"), ROOF)
    model = ifcopenshell.open(tmp_path / "model.ifc")
    model.by_type("IfcMember")[0].PredefinedType = "BRACE"
    model.write(tmp_path / "model.ifc")
    typed = timbercheck.check(tmp_path / "model.ifc")
    assert item(typed, "Post 4000")["utilisation"] == item(plain, "Post 4000")["utilisation"]
