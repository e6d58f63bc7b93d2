"""The lines that a report offers settle what they are offered for, and change nothing else."""

import re
import tomllib

import pytest

import timbercheck
from sample_models.export import write_ifc
from sample_models.house import house
from tests.mappings.settling.buildings import any_building, any_export
from tests.running import command


def checked(model, folder, lines=()):
    project = folder / "project.toml"
    project.write_text("\n".join(lines), encoding="utf-8")
    return timbercheck.check(model, project)


def offered(report):
    return [entry["settle"] for entry in report["assumptions"]]


def provisional(report):
    return {entry["id"] for entry in report["items"] if entry["status"] == "provisional"}


def assert_no_figure_moves(before, after):
    later = {entry["id"]: entry for entry in after["items"]}
    for entry in (entry for entry in before["items"] if entry["status"] in ("pass", "provisional")):
        assert later[entry["id"]]["status"] in ("pass", entry["status"]), entry["name"]
        assert later[entry["id"]]["utilisation"] == pytest.approx(entry["utilisation"], abs=1e-5), entry["name"]
    assert later.keys() == {entry["id"] for entry in before["items"]}
    assert set(after["warnings"]) <= set(before["warnings"])


def assert_two_pastes_settle(model, folder):
    reports, lines = [checked(model, folder)], []
    assert provisional(reports[0])
    while len(reports) < 3 and (report := reports[-1])["assumptions"]:
        assert provisional(report) <= {name for entry in report["assumptions"] for name in entry["item_ids"]}
        lines += offered(report)
        reports.append(checked(model, folder, lines))
        assert_no_figure_moves(reports[0], reports[-1])
    assert provisional(reports[-1]) == set()


@pytest.mark.parametrize("seed", range(12))
def test_two_pastes_settle_any_building_and_move_no_figure(tmp_path, seed):
    assert_two_pastes_settle(write_ifc(any_building(seed), tmp_path / "model.ifc", any_export(seed)), tmp_path)


def test_they_settle_the_sample_house(tmp_path):
    assert_two_pastes_settle(write_ifc(house(), tmp_path / "model.ifc", any_export(3)), tmp_path)


def test_they_settle_the_reference_building(tmp_path, shared):
    assert_two_pastes_settle(shared / "models" / "clt-revit21-ifc4-refbuilding.ifc", tmp_path)


@pytest.mark.parametrize("seed", range(12, 15))
def test_the_lines_of_one_entry_settle_it_alone_and_leave_the_other_items_as_they_are(tmp_path, seed):
    model = write_ifc(any_building(seed), tmp_path / "model.ifc", any_export(seed))
    before = checked(model, tmp_path)
    for entry in before["assumptions"]:
        after = checked(model, tmp_path, [entry["settle"]])
        assert_no_figure_moves(before, after)
        assert entry["text"] not in [other["text"] for other in after["assumptions"]]
        assert provisional(before) - provisional(after) <= set(entry["item_ids"])


@pytest.mark.parametrize("seed", range(15, 19))
def test_init_offers_each_key_once_and_its_lines_settle_what_was_assumed(tmp_path, seed):
    model = write_ifc(any_building(seed), tmp_path / "model.ifc", any_export(seed))
    before = checked(model, tmp_path)
    assert command("init", model, "--out", tmp_path / "init.toml").exit == 0
    text = (tmp_path / "init.toml").read_text(encoding="utf-8")
    assert checked(model, tmp_path, [text])["items"] == before["items"]
    everything = tomllib.loads(re.sub(r"(?m)^# (\w+ = )", r"\1", text))
    tables = [*everything["rule"], *everything["loads"].values()]
    assert {entry["key"] for entry in before["assumptions"]} <= {key for table in tables for key in table}
    assert len({str(rule["match"]) for rule in everything["rule"]}) == len(everything["rule"])
    after = checked(model, tmp_path, [re.sub(r"(?m)^# (\w+ = .*rests? on )", r"\1", text)])
    assert_no_figure_moves(before, after)
    assert len(provisional(after)) < len(provisional(before)) / 4
