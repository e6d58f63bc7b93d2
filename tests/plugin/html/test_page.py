"""The file as written, with no browser."""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html

from engine.model.messages import figure
from engine.results.assessment import Status
from engine.results.report import Origin, Report
from plugin.reports.html.packing import rounded
from plugin.reports.html.page import render
from tests.plugin.html.reports import estate, house, house_that_says


def parsed(report):
    return html.fromstring(render(report).decode("utf-8"))


def data(report):
    return json.loads(parsed(report).get_element_by_id("data").text)


@pytest.mark.parametrize(
    ("worst", "headline"),
    [
        (Status.FAIL, "1 of 6 items fails"),
        (Status.INCOMPLETE, "1 of 5 items could not be checked in full"),
        (Status.PROVISIONAL, "Every check holds, on assumptions"),
        (Status.PASS, "Every check holds"),
    ],
)
def test_the_verdict_follows_the_worst_item(worst, headline):
    items = tuple(item for item in house().items if item.status.severity <= worst.severity)
    assert parsed(replace(house(), items=items)).get_element_by_id("verdict").text_content() == headline


def test_a_report_with_no_items_claims_no_pass():
    verdict = parsed(Report(Origin("empty.ifc"), ())).get_element_by_id("verdict")
    assert (verdict.get("class"), verdict.text_content()) == ("incomplete", "Nothing to check was found")


@pytest.mark.parametrize(
    ("section", "phrases"),
    [
        ("summary", ["house.ifc", "IFC4", "Annex EN", "gamma_g = 1.4", "does not replace them"]),
        ("assumptions", ["2 items", "no load was stated", "[loads.floor] imposed_kn_m2 = 2.0"]),
        ("panel-types", ["CLT 150", "200 mm, at 0.90", "none holds", "save 0.7 m³ of 3.4 m³"]),
        ("quantities", ["maker-clt 40-20-30-20-40 3 52.8 7.0"]),
        ("balance", ["permanent 120.0 117.5 2.5", "2.5 kN at Wall 10"]),
        ("skipped", ["joist bears on top of its support", "Rafter 0abc"]),
        ("warnings", ["A rule matches nothing."]),
    ],
)
def test_each_section_reads_without_scripts(section, phrases):
    text = " ".join(" ".join(parsed(house()).get_element_by_id(section).itertext()).split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_policy_allows_nothing_from_outside_and_no_loose_script():
    (policy,) = parsed(house()).xpath("//meta[@http-equiv='Content-Security-Policy']/@content")
    assert policy.startswith("default-src 'none';")
    assert "unsafe" not in policy
    assert "*" not in policy


def test_equal_assessments_steps_and_outlines_are_written_once():
    packed = data(estate(500))
    tables = packed["items"]["id"], packed["assessments"]["status"], packed["stepValues"], packed["formulas"]
    counts = [len(table) for table in (*tables, packed["outlines"])]
    assert counts == [500, 50, 1, 1, 1]


@given(
    st.lists(st.sampled_from(["<", "/", "script>", "!--", "data", "-->", '"', "\\", "&", "ä"]), min_size=1).map("".join)
)
def test_any_name_comes_through_whole_and_adds_no_element(name):
    report = house_that_says(name)
    assert name in data(report)["texts"]
    assert [each.tag for each in parsed(report).iter()] == [each.tag for each in parsed(house_that_says("a")).iter()]


def test_half_a_surrogate_pair_in_a_name_does_not_stop_the_report():
    assert "Tr?ger" in data(house_that_says("Tr\udce4ger"))["texts"]


@given(st.floats(1e-12, 1e18), st.sampled_from([-1, 1]))
def test_rounding_changes_no_printed_digit_except_at_a_tie(size, sign):
    value = sign * size
    assert figure(rounded([value])[0]) in {figure(value * (1 + slack)) for slack in (-1e-12, 1e-12)}


def test_rounding_keeps_zero_and_infinity():
    assert rounded([0.0, math.inf, 123456.7, 1234567.0, 0.0123456]) == [0.0, math.inf, 123457.0, 1235000.0, 0.01235]
