"""The calculation sheet."""

import math
import tomllib
from dataclasses import replace

import pytest

from engine.model.inputs import Input
from engine.model.keys import StatedPointLoad
from engine.results.assessment import Status
from engine.results.report import Scene
from plugin.reports.html.page import render
from tests.plugin.html.reading import names, select, selected
from tests.plugin.html.reports import FLOOR, assessment, house, house_that_says


def words(page, selector):
    return " ".join(" ".join(page.locator(f"#sheet {selector}").all_inner_texts()).split())


def test_a_sheet_sets_out_inputs_working_and_the_rule_that_mends_it(page):
    select(page, "Floor")
    assert words(page, ".working") == "σm,d = Md / Wef = (−2.5×107) / 2025 12.35 N/mm² Annex 4 (3)"
    assert page.locator("#sheet sub").all_text_contents() == ["mod", "m,d", "d", "ef"]
    assert page.locator("#sheet sup").all_text_contents() == ["7"]
    assert "12.5 N/mm² against 10 N/mm²" in words(page, ".conclusion")
    assert words(page, ".assumed").endswith("2 assumed: no load was stated")
    assert "span_mm" in words(page, "li")
    assert "Signature" in words(page, ".signatures")
    assert tomllib.loads(page.inner_text("#sheet pre"))["rule"] == [
        {"match": {"kind": "slab", "guid": "Floor"}, "layup": "40-40-40-40-40", "span_mm": [4000, 2500]}
    ]


def test_the_drawings_carry_the_plies_lengths_and_loads(page):
    expected = {
        "Floor": ({"4000", "2500", "900", "F1", "q1", "150 mm", "30 L", "20 T"}, "F1, at 1500 mm kN 7.5"),
        "Wall 2": ({"Pier 1", "1500", "Lintel 1", "1000", "700 deep"}, "1500 mm long kN/m 21 8"),
        "Joist end": ({"Joist", "Header", "F"}, "F, largest kN 2.4 3.1"),
    }
    for name, (labels, loads) in expected.items():
        select(page, name)
        assert labels <= set(page.locator("#sheet svg text").all_text_contents())
        assert loads in words(page, ".loads")


def test_stated_point_loads_and_bearings_are_drawn_with_the_strip(open_report):
    stated = {"point_loads": (StatedPointLoad(3000, 4, 2),), "bearing_length_mm": 80, "wall_above_snow_kn_m": 3}
    outcome = assessment(Status.PASS, 0.5, FLOOR, inputs={key: Input(value, "rule") for key, value in stated.items()})
    page = open_report(replace(house(), items=(replace(house().items[2], assessment=outcome),)), "#item=Floor")
    assert "F2, at 3000 mm kN 4 2" in words(page, ".loads")
    assert "Wall over support 2 kN/m – – 3" in words(page, ".loads")
    assert page.locator("#sheet svg .quiet").all_text_contents() == ["bearing 80"] * 3


def test_the_load_path_runs_down_through_other_items_and_its_links_open_them(page):
    select(page, "Floor")
    assert words(page, ".path") == "Rests on W2 Wall 10W1 Wall 2 Then on Cellar wall (concrete wall, not checked)"
    page.click("#sheet .path a:has-text('Wall 2')")
    page.wait_for_selector("#sheet h2:text('Wall 2')")
    assert words(page, ".path").startswith("Carries S1 Floor Rests on Cellar wall")


def test_a_load_path_that_goes_round_in_a_circle_ends(open_report):
    south, north, *_ = house().items
    circle = (
        replace(south, supported_by=(north.id,), carries=()),
        replace(north, supported_by=(south.id,), carries=()),
    )
    page = open_report(replace(house(), items=circle, scene=Scene()), "#item=Wall+2")
    assert words(page, ".path") == "Rests on W1 Wall 10"


def test_a_link_opens_its_item_and_the_address_follows_the_selection(open_report):
    page = open_report(house(), "#item=Tr%C3%A4ger%2Fend+%231")
    assert selected(page) == "Joist end"
    select(page, "Lost")
    assert page.url.endswith("#item=Lost")
    assert page.inner_text("#view-hint") == "The selected item has no geometry to draw."


def test_links_work_in_a_sandboxed_frame(context):
    page = context.new_page()
    page.set_content('<iframe sandbox="allow-scripts" width="1200" height="750"></iframe>')
    show = "text => document.querySelector('iframe').src = URL.createObjectURL(new Blob([text], {type: 'text/html'}))"
    page.evaluate(show, render(house()).decode("utf-8"))
    frame = page.frame_locator("iframe")
    select(frame, "Floor")
    frame.locator("#sheet .path a:has-text('Wall 2')").click()
    assert selected(frame) == "Wall 2"
    page.close()


def test_a_failure_never_reads_as_a_utilisation_of_one(open_report):
    outcomes = [assessment(Status.FAIL, utilisation) for utilisation in (1.000001, 1.004, math.inf)]
    items = tuple(replace(item, assessment=outcome) for item, outcome in zip(house().items, outcomes, strict=False))
    page = open_report(replace(house(), items=items))
    assert page.locator("#items .gauge").all_text_contents() == ["∞", "1.0040", "1.0001"]


@pytest.mark.parametrize("text", ["</script><script>alert(1)</script>", '<!--<script>"><img src=x> =1+1 {{7*7}}'])
def test_users_text_stays_text(open_report, text):
    page = open_report(house_that_says(text), "#workspace")
    page.click("[data-view=plan]")
    page.click("#row-0")
    assert names(page) == [text]
    assert selected(page) == page.inner_text("h1") == page.inner_text("#warnings li") == text
    assert tomllib.loads(page.inner_text("#sheet pre"))["rule"][0]["product"] == text
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)
