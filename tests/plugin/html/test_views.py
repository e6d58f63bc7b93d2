"""The 3D view and the plans."""

from dataclasses import replace

import pytest
from PIL import ImageOps

from engine.results.report import Scene
from tests.plugin.html.reading import green, picture, pixels, red, select, selected
from tests.plugin.html.reports import estate, house, item, slab


def click_on(page, view, colour):
    places = pixels(picture(page, view), colour)
    x, y = places[len(places) // 3]
    page.click(view, position={"x": x, "y": y})


def labels(page):
    return set(page.locator("#plan g .label").all_text_contents())


def test_a_click_in_the_3d_view_selects_what_is_drawn_there(page):
    click_on(page, "#solid", red)
    assert selected(page) == "Floor"
    click_on(page, "#solid", green)
    assert selected(page) == "Wall 2"
    page.click("#solid", position={"x": 3, "y": 3})
    assert selected(page) == ""


def test_picking_finds_the_right_one_of_thousands(open_report):
    page = open_report(estate(2000), "#workspace")
    page.select_option("#storey", label="Level 19")
    page.fill("#search", "Slab 1950")
    click_on(page, "#solid", red)
    assert selected(page) == "Slab 1950"


def test_the_storey_filter_lifts_off_the_floor_above(page):
    page.select_option("#storey", label="Ground")
    image = picture(page, "#solid")
    assert pixels(image, green)
    assert not pixels(image, red)


def test_mouse_and_keys_move_the_camera_and_home_fits_it_again(page):
    def floor():
        return pixels(picture(page, "#solid"), red)

    fitted = floor()
    page.locator("#solid").press("-")
    assert 0.5 < len(floor()) / len(fitted) < 0.75  # the area goes with 0.8²
    page.locator("#solid").press("Home")
    assert len(floor()) == pytest.approx(len(fitted), rel=0.05)
    page.drag_and_drop("#solid", "#solid", source_position={"x": 20, "y": 20}, target_position={"x": 20, "y": 120})
    assert len(floor()) > 1.5 * len(fitted)  # seen from higher up
    assert selected(page) == ""


def test_the_unchecked_cellar_that_holds_up_a_selected_item_is_seen_whole(page):
    select(page, "Floor")
    image = picture(page, "#solid")
    left, top, right, bottom = ImageOps.invert(image).getbbox()
    assert min(left, top, image.width - right, image.height - bottom) > 5
    assert top == pytest.approx(image.height - bottom, abs=5)


def test_a_plan_shows_spans_supports_and_statuses_without_colour(page):
    page.click("[data-view=plan]")
    page.wait_for_selector("#plan [aria-label='Plan of Upper']")
    assert {"× S1", "✓ B1"} <= labels(page)
    assert [page.locator(f"#plan g {each}").count() for each in (".span", ".support", "[fill*=hatch-fail]")] == [
        1,
        2,
        1,
    ]
    page.click("[data-colouring=utilisation]")
    assert {"× S1: 1.25", "✓ B1: 0.80"} <= labels(page)
    assert page.locator("#plan [fill*=hatch-fail]").count() == 1


def test_a_click_in_a_plan_selects_and_the_plan_follows_the_selection(page):
    page.click("[data-view=plan]")
    click_on(page, "#plan", red)
    assert selected(page) == "Floor"
    assert page.locator("#plan .halo.below").count() == 2
    select(page, "Wall 2")
    assert page.get_attribute("#plan svg", "aria-label") == "Plan of Ground"


def test_a_roof_in_the_storey_of_a_floor_gets_a_plan_of_its_own(open_report):
    floor, roof = slab("Floor", "Attic", 0.0), slab("Roof", "Attic", 2800.0)
    items = tuple(item(member, house().items[0].assessment) for member in (floor, roof))
    page = open_report(replace(house(), items=items, scene=Scene({"Floor": floor, "Roof": roof})), "#item=Roof")
    page.click("[data-view=plan]")
    page.wait_for_selector("#plan svg")
    assert page.locator("#level option").all_text_contents() == ["Attic", "Attic, overhead"]
    assert labels(page) == {"✓ S2"}


def test_without_webgl_the_plan_takes_over_and_says_why(open_report):
    page = open_report(house(), "#workspace", before="HTMLCanvasElement.prototype.getContext = () => null")
    page.wait_for_selector("#plan svg")
    assert "WebGL" in page.inner_text("#view-hint")
    assert page.is_disabled("[data-view=solid]")
