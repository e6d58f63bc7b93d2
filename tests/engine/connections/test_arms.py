"""A connector's arm and slot, and what they do to joists, headers and columns, against closed forms."""

import random

import pytest
from pytest import approx

from mappings.catalogue import Catalogue
from sample_models.building import Beam, Building, Column, Slab, rectangle
from tests.engine.connections.test_families import NARROW, joint, required
from tests.running import check, checks, item

RULE = '[[rule]]\nmatch = { kind = "connection" }\n'
LOADS = '[loads.floor]\npermanent_kn_m2 = 0.8\nimposed_kn_m2 = 2.0\ncategory = "A"\n'
OFFICE = '[loads.floor]\npermanent_kn_m2 = 2.5\nimposed_kn_m2 = 3.0\ncategory = "B"\n[loads.wall]\nwind_kn_m2 = 0\n'
GIRDER = {"joist_width_mm": 200, "joist_depth_mm": 560, "header_width_mm": 300, "header_depth_mm": None}
GIRDER |= {"on_column": True, "column_face_mm": 300, "confirm": "alumaxi"}


def beam(building, name, start, end, width, depth, top=3000):
    level = top - depth / 2
    building.add(Beam((*start, level), (*end, level), width, depth, name=name, material="GL24h"))


def portal(folder, side, lines):
    building = Building()
    for x in (0, 5000 + side):
        building.add(Column((x, 0), 0, 3000, side, side, name=f"Post {x}"))
    beam(building, "Beam", (side / 2, 0), (5000 + side / 2, 0), 160, 560)
    floor = '[[rule]]\nmatch = { name = "Beam" }\ntributary_width_mm = 3000\nvibration_class = "II"\n'
    return check(folder, building, OFFICE + floor + RULE + lines)


def floor(header_width=100, *, deck=True, hung=False, joist="Joist"):
    building = Building()
    for y in (0, 4000):
        for x in (-300, 5700):
            building.add(Column((x, y), 0, 3000 if hung else 2560, 200, 200, name=f"Post {x} {y}"))
        beam(building, f"Header {y}", (-200 if hung else -400, y), (5600 if hung else 5800, y), header_width, 440)
    for x in range(0, 5401, 600):
        beam(building, f"{joist} {x}", (x, header_width / 2), (x, 4000 - header_width / 2), 120, 240)
    if deck:
        building.add(Slab(rectangle(-400, -100, 5800, 4100), z=3000, thickness=22, material="OSB", name="Deck"))
    return building


def post_figures(report, name="Post 0"):
    return checks(item(report, name, "column"))["buckling"]["values"]


@pytest.mark.parametrize(("side", "status"), [(160, "fail"), (200, "pass")])
def test_a_product_keeps_its_arm_beside_a_stated_resistance(tmp_path, side, status):
    report = portal(tmp_path, side, 'product = "alumaxi-448"\nfz_rk_kn = 153\nconfirm = "alumaxi"')
    hung, figures = item(report, "Beam", "connection"), post_figures(report)
    assert (hung["status"], hung["product"]) == ("pass", "alumaxi-448")
    force = checks(hung)["connector"]["demand"]
    assert checks(hung)["connector"]["capacity"] == approx(153 * 0.8 / 1.3, rel=1e-4)
    assert max(figures["m_y_ed_knm"], figures["m_z_ed_knm"]) == approx(force * (side / 2 + 139) / 1000, rel=0.01)
    assert item(report, "Post 0", "column")["status"] == status


@pytest.mark.parametrize(
    ("side", "line", "status"),
    [
        (160, "", "provisional"),
        (160, "connector_arm_mm = 0", "pass"),
        (160, "connector_arm_mm = 139", "fail"),
        (200, "", "pass"),
    ],
)
def test_a_resistance_alone_leaves_the_arm_open(tmp_path, side, line, status):
    assert item(portal(tmp_path, side, f"fz_rk_kn = 153\n{line}"), "Post 0", "column")["status"] == status


def test_a_product_keeps_its_slot_and_its_least_sizes_beside_a_stated_resistance():
    result = joint("alumaxi-512", fz_d_kn=109, fz_rk_kn=179.4, **GIRDER)
    assert result["checks"]["shear"]["demand"] == approx(1.5 * 109_000 / (0.67 * 190 * 560), rel=1e-3)
    assert result["status"] == "fail"
    assert joint("alumaxi-512", fz_rk_kn=179.4, **GIRDER | {"fz_d_kn": 100})["status"] == "pass"
    assert joint("alumaxi-960", fz_rk_kn=389.7, **GIRDER)["checks"]["scope"]["status"] == "fail"


def test_a_family_with_a_resistance_gets_a_size_whose_table_gives_as_much():
    assert joint("alumaxi", fz_rk_kn=153, **GIRDER)["product"] == "alumaxi-448"


def test_a_resistance_beyond_the_table_is_a_doubt_unless_an_arm_describes_another_connector():
    assert joint("alumidi-200", fz_rk_kn=90, confirm="alumidi")["status"] == "provisional"
    other = joint("alumidi-200", fz_rk_kn=90, connector_arm_mm=40)
    assert (other["status"], other["product"]) == ("pass", None)
    assert other["checks"]["connector"]["values"]["m_v_knm"] == approx(20 * (100 + 40) / 1000)


@pytest.mark.parametrize(("slot", "status"), [(None, "provisional"), (0, "pass"), (10, "fail")])
def test_a_slot_that_decides_must_be_stated(slot, status):
    result = joint(fz_d_kn=109, fz_rk_kn=180, connector_slot_mm=slot, **GIRDER)
    assert result["status"] == status and "at the face" in required(result)


@pytest.mark.parametrize("joist", ["Joist", "Joist Simpson BT120"])
def test_a_header_that_a_plausible_connector_would_break_waits_for_it(tmp_path, joist):
    first = check(tmp_path, floor(joist=joist), LOADS)
    header = item(first, "Header 0", "beam")
    assert header["status"] == "provisional" and "connector_arm_mm" in " ".join(header["notes"])
    lines = "\n".join(entry["settle"] or "" for entry in first["assumptions"])
    settled = item(check(tmp_path, floor(joist=joist), f"{LOADS}\n{lines}"), "Header 0", "beam")
    assert (settled["status"], settled["utilisation"]) == ("pass", header["utilisation"])


@pytest.mark.parametrize("seed", range(3))
def test_no_header_passes_that_fails_on_a_slotted_connector(tmp_path, seed):
    building = floor(random.Random(seed).randrange(90, 140, 5))
    unnamed, slotted = (check(tmp_path, building, LOADS + rule) for rule in ("", RULE + 'product = "alumini"'))
    statuses = tuple(item(report, "Header 0", "beam")["status"] for report in (unnamed, slotted))
    assert statuses[0] != "pass" if statuses[1] == "fail" else statuses[0] == statuses[1]


@pytest.mark.parametrize("hung", [True, False])
def test_a_header_with_no_deck_hands_its_torque_to_its_posts(tmp_path, hung):
    project = LOADS + '[[rule]]\nmatch = { name = "Joist*" }\ntributary_width_mm = 600\n' + RULE + 'product = "alumini"'
    report = check(tmp_path, floor(160, deck=False, hung=hung), project)
    torque = 10 / 2 * checks(item(report, "Joist 1200", "connection"))["connector"]["values"]["m_v_knm"]
    figures = post_figures(report, "Post -300 0")
    assert approx(torque, rel=0.02) in (figures["m_y_ed_knm"], figures["m_z_ed_knm"])
    if hung:
        end = next(each for each in report["items"] if each["name"] == "Header 0 on Post -300 0")
        assert float(required(end).split("T = ")[1].split()[0]) == approx(torque, rel=0.02)


def test_a_deck_holds_a_header_upright(tmp_path):
    figures = post_figures(check(tmp_path, floor(160, hung=True), LOADS), "Post -300 0")
    assert min(figures["m_y_ed_knm"], figures["m_z_ed_knm"]) == 0


@pytest.mark.parametrize(("match", "count"), [('kind = "connection"', 0), ('name = "*"', 0), ('name = "Nogging"', 2)])
def test_only_a_rule_that_singles_out_a_nogging_hangs_it(tmp_path, match, count):
    building = floor(160)
    beam(building, "Nogging", (60, 2000), (540, 2000), 45, 95, top=2900)
    report = check(tmp_path, building, f'{LOADS}[[rule]]\nmatch = {{ {match} }}\nproduct = "alumidi-80"')
    assert sum(each["name"].startswith("Nogging on") for each in report["items"]) == count


def test_our_own_limits_are_not_laid_at_the_source():
    for values in ({"header_depth_mm": 220, "joist_depth_mm": 240}, {"header_density_kg_m3": 280}):
        message = joint("alumidi-200", **values)["checks"]["scope"]["message"]
        assert "timbercheck's own" in message and "Rothoblaas" not in message
    assert "Rothoblaas" in joint("alumidi-200", joist_width_mm=100)["checks"]["scope"]["message"]
    assert "(ETA-" not in " ".join(joint("alumidi-200")["notes"] + joint("sae380", **NARROW)["notes"])
    hanger = Catalogue()["sae380"]
    assert "own" in hanger.origin(hanger.installation, "eccentricity_mm")
    assert "Annex D34" in hanger.origin(hanger.installation, "least_share")


@pytest.mark.parametrize(("height", "header", "status"), [(400, 280, "fail"), (260, 240, "fail"), (260, 280, "pass")])
def test_a_connector_is_no_higher_than_either_member(height, header, status):
    assert joint(fz_rk_kn=50, connector_height_mm=height, header_depth_mm=header)["status"] == status


def test_where_nothing_holds_the_reason_is_short_and_a_note_has_the_nearest():
    result = joint(fz_d_kn=80)
    assert len(result["checks"]["connector"]["message"]) < 100
    assert "weakest fasteners" in " ".join(result["notes"])


@pytest.mark.parametrize(("side", "status"), [(160, "fail"), (200, "pass")])
@pytest.mark.parametrize(
    "rules",
    [
        ("fz_rk_kn = 20\nconnector_arm_mm = 0", 'product = "alumaxi-448"\nfz_rk_kn = 153'),
        ("connector_arm_mm = 0", 'product = "alumaxi-448"\nfz_rk_kn = 153'),
        ("connector_arm_mm = 0", 'product = "alumaxi-448"', "fz_rk_kn = 153"),
    ],
)
@pytest.mark.parametrize("later", [RULE, '[[rule]]\nmatch = { on = "Post*" }\n'])
def test_an_earlier_arm_never_cancels_a_later_product(tmp_path, side, status, rules, later):
    report = portal(tmp_path, side, f"\n{later}".join(rules) + '\nconfirm = "alumaxi"')
    assert item(report, "Beam", "connection")["product"] == "alumaxi-448"
    assert item(report, "Post 0", "column")["status"] == status


def test_a_later_product_displaces_the_slot_and_height_of_a_described_connector(tmp_path):
    product = 'product = "alumaxi-448"\nfz_rk_kn = 153\n'
    earlier = "fz_rk_kn = 20\nconnector_slot_mm = 60\nconnector_height_mm = 100\n" + RULE
    alone, after = (item(portal(tmp_path, 200, each + product), "Beam", "connection") for each in ("", earlier))
    assert after["checks"] == alone["checks"]


def test_a_slot_that_was_stated_alone_stays_beside_a_later_product_with_its_resistance(tmp_path):
    product, slot = 'product = "alumaxi-448"\nfz_rk_kn = 153\n', "connector_slot_mm = 60\n"
    together, apart = (
        item(portal(tmp_path, 200, rules), "Beam", "connection") for rules in (slot + product, slot + RULE + product)
    )
    assert apart["checks"] == together["checks"]


def test_stating_the_assumed_product_keeps_an_arm_that_was_stated_alone(tmp_path):
    project = LOADS + RULE + "connector_arm_mm = 86\n"
    first = check(tmp_path, floor(160), project)
    pasted = check(tmp_path, floor(160), project + "\n".join(entry["settle"] or "" for entry in first["assumptions"]))
    assert item(pasted, "Header 0", "beam")["utilisation"] == item(first, "Header 0", "beam")["utilisation"]


def test_on_a_column_a_family_gets_a_size_whose_value_for_columns_gives_as_much():
    result = joint("alumidi", fz_d_kn=46, fz_rk_kn=90, **GIRDER | {"confirm": "alumidi"})
    size = Catalogue()[result["product"]]
    assert result["status"] == "pass" and max(size.row.column_fz_rk_kn.values()) >= 90


@pytest.mark.parametrize(("lines", "status"), [("fz_d_kn = 400", "incomplete"), ("fz_d_kn = 30", "provisional")])
def test_a_connector_that_only_stands_in_raises_no_doubt(tmp_path, lines, status):
    report = portal(tmp_path, 300, lines + "\ntributary_width_mm = 600\nconcentrated_kn = 2")
    assert item(report, "Beam", "connection")["status"] == status
    assert any("second-hand" in entry["text"] for entry in report["assumptions"]) == (status == "provisional")
