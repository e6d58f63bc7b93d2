"""Sorting, filtering and the keyboard."""

from engine.results.report import Origin, Report
from tests.plugin.html.reading import WORST_FIRST, names, painted, selected
from tests.plugin.html.reports import estate, house


def test_failures_come_first_and_a_heading_sorts_both_ways(page):
    assert names(page) == WORST_FIRST
    page.get_by_role("button", name="Name", exact=True).click()
    assert names(page) == ["Floor", "Joist end", "Lost", "Träger", "Wall 2", "Wall 10"]
    page.locator("th.column-utilisation button").click()
    assert names(page) == ["Floor", "Joist end", "Träger", "Wall 10", "Wall 2", "Lost"]
    page.locator("th.column-utilisation button").click()
    assert names(page) == ["Lost", "Wall 2", "Wall 10", "Träger", "Joist end", "Floor"]


def test_search_and_filters_narrow_the_table_together(page):
    page.fill("#search", "TRAGER beam")
    assert names(page) == ["Träger"]
    page.fill("#search", "4711")
    assert names(page) == ["Joist end", "Träger"]
    page.click("#clear")
    page.click("[data-status=fail]")
    page.click("[data-status=provisional]")
    assert names(page) == ["Floor", "Joist end", "Wall 10"]
    page.select_option("#storey", label="Upper")
    assert names(page) == ["Floor", "Joist end"]
    page.select_option("#kind", label="Walls")
    assert page.inner_text("#shown") == "0 of 6 items"
    assert page.is_visible("#no-match")


def test_the_summary_leads_to_the_items_of_a_status_or_an_assumption(open_report):
    page = open_report(house())
    page.click("[data-show-status=pass]")
    assert names(page) == ["Träger", "Wall 2"]
    page.get_by_role("button", name="Show items").click()
    assert names(page) == ["Floor", "Lost"]
    page.click("#assumptions summary")
    page.click("#assumptions [data-copy]")
    page.wait_for_selector("#announcer:text('Copied')")
    assert page.evaluate("navigator.clipboard.readText()").splitlines() == ["[loads.floor]", "imposed_kn_m2 = 2.0"]


def test_the_keyboard_alone_finds_an_item_and_opens_its_sheet(page):
    page.keyboard.press("/")
    page.keyboard.type("buckling")
    for key, name in [("Enter", ""), ("ArrowDown", "Wall 10"), ("End", "Wall 2"), ("ArrowUp", "Wall 10")]:
        page.keyboard.press(key)
        assert selected(page) == name
    assert page.get_attribute("#items table", "aria-activedescendant") == "row-0"
    page.keyboard.press("Enter")
    assert page.evaluate("document.activeElement.id") == "sheet"
    page.keyboard.press("Escape")
    assert page.evaluate("document.activeElement.role") == "grid"
    page.keyboard.press("Escape")
    assert selected(page) == ""


def test_five_thousand_items_are_all_within_reach_of_a_few_rows(open_report):
    page = open_report(estate(5000), "#workspace")
    assert len(names(page)) < 60
    page.locator("#items table").press("End")
    assert selected(page) == "Slab 951"  # the last id, as text, of those with the least utilisation
    row, table = (page.locator(each).bounding_box() for each in ("[aria-selected=true]", "#items"))
    assert abs(row["y"] + row["height"] - table["y"] - table["height"]) < 3
    page.evaluate("document.getElementById('items').scrollTop = 70000")
    painted(page)
    assert page.locator("#row-2500").count() == 1
    page.click("[data-status=fail]")
    assert page.inner_text("#shown") == "100 of 5,000 items"


def test_a_report_with_no_items_opens_without_a_table(open_report):
    page = open_report(Report(Origin("empty.ifc"), ()))
    assert page.is_visible("#verdict")
    assert page.is_hidden("#workspace")
