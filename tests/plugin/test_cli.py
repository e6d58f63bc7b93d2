import errno
import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

import timbercheck
from plugin import pipeline
from sample_models.building import Building
from sample_models.export import write_ifc
from tests.ifc_io.bcf.files import discuss, edited
from tests.running import bay, command, item

ROOT = Path(__file__).parents[2]
OUTPUTS = {"model.checked.ifc", "model.bcf", "model.html", "model.json", "model.xlsx"}


@pytest.fixture
def model(tmp_path):
    return write_ifc(bay(), tmp_path / "model.ifc")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_check_writes_five_outputs_beside_the_unchanged_model(model):
    before = model.read_bytes()
    ran = command("check", model)
    assert (ran.exit, set(contents(model.parent)), model.read_bytes()) == (0, {"model.ifc", *OUTPUTS}, before)
    assert "1 provisional" in ran.out
    assert "imposed_kn_m2" in ran.out
    report = json.loads((model.parent / "model.json").read_bytes())
    assert report == timbercheck.check(model)
    annotated = ifcopenshell.open(model.parent / "model.checked.ifc")
    result = get_pset(annotated.by_guid(item(report)["id"]), "TimberCheck_Result")
    assert (result["Status"], result["Product"]) == ("provisional", "binderholz-bbs-gross")


@pytest.mark.parametrize(
    ("building", "flags", "code"),
    [(bay(), ["--strict"], 3), (bay(7000), [], 1), (bay(material="KLH or BBS"), [], 3), (Building(), [], 3)],
)
def test_the_exit_code_tells_the_outcome(tmp_path, building, flags, code):
    assert command("check", write_ifc(building, tmp_path / "model.ifc"), "--only", "json", *flags).exit == code


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: b"%PDF-1.7"])
def test_a_bad_model_gets_one_message_and_no_output(model, damage):
    model.write_bytes(damage(model.read_bytes()))
    ran = command("check", model)
    assert (ran.exit, len(ran.err.splitlines()), set(contents(model.parent))) == (2, 1, {"model.ifc"})
    assert "model.ifc" in ran.err


@pytest.mark.parametrize(
    "flags", [["--product", "bbs"], ["--only", "pdf"], ["--project", "none.toml"], ["--previous", "none.bcf"]]
)
def test_a_wrong_option_is_named(model, flags):
    ran = command("check", model, *flags)
    assert (ran.exit, set(contents(model.parent))) == (2, {"model.ifc"})
    assert flags[1] in ran.err


def test_a_fault_of_our_own_exits_with_4(model, monkeypatch):
    monkeypatch.setattr(pipeline, "find_structure", lambda *_: 1 / 0)
    assert command("check", model).exit == 4


@pytest.mark.parametrize(
    ("owner", "name", "error", "code"),
    [
        (Path, "write_bytes", OSError(errno.ENOSPC, "No space left on device"), 2),
        (os, "replace", PermissionError(errno.EACCES, "Permission denied"), 2),
        (os, "replace", KeyboardInterrupt(), 130),
    ],
)
@pytest.mark.parametrize("at_call", [1, 4])
def test_a_failed_write_leaves_earlier_outputs_as_they_were(model, monkeypatch, owner, name, error, code, at_call):
    for output in OUTPUTS - {"model.json"}:
        (model.parent / output).write_text("earlier")
    before, real, calls = contents(model.parent), getattr(owner, name), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == at_call:
            raise error
        return real(*arguments)

    monkeypatch.setattr(owner, name, failing)
    assert (command("check", model).exit, contents(model.parent)) == (code, before)


def test_one_bad_model_does_not_stop_the_others(tmp_path, model):
    (tmp_path / "bad.ifc").write_text("no model")
    failing = write_ifc(bay(7000), tmp_path / "long.ifc")
    ran = command("check", tmp_path / "bad.ifc", model, failing, "--out", tmp_path / "out", "--only", "json")
    assert (ran.exit, set(contents(tmp_path / "out"))) == (2, {"model.json", "long.json"})
    assert "bad.ifc" in ran.err


def test_two_models_never_write_the_same_files(tmp_path, model):
    assert command("check", model, tmp_path / "other" / "model.ifc", "--out", tmp_path / "out").exit == 2


def test_accents_in_paths_and_names_survive_an_ascii_console(tmp_path):
    folder = tmp_path / "Büro é 1"
    folder.mkdir()
    model = write_ifc(bay(7000, name="[bold]Träger σ\x1b[2J"), folder / "Haus ü.ifc")
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    arguments = [sys.executable, "-m", "timbercheck", "check", model]
    ran = subprocess.run(arguments, cwd=ROOT, env=environment, capture_output=True, check=False)
    assert (ran.returncode, ran.stderr) == (1, b"")
    assert b"[bold]Trager sigma" in ran.stdout
    assert b"\x1b" not in ran.stdout


def test_the_file_of_init_changes_no_result_until_its_lines_are_taken_up(tmp_path):
    model = write_ifc(bay(type_name='CLT [160] "a*"\nx = 1'), tmp_path / "model.ifc")
    before = timbercheck.check(model)
    assert command("init", model).exit == 0
    after = timbercheck.check(model)
    assert (after["items"], after["warnings"]) == (before["items"], before["warnings"])
    project = tmp_path / "timbercheck.toml"
    text = project.read_text(encoding="utf-8")
    assert [rule["match"].keys() for rule in tomllib.loads(text)["rule"]] == [{"kind"}, {"kind", "type"}]
    project.write_text(text.replace("# product =", "product ="), encoding="utf-8")
    assert item(timbercheck.check(model))["inputs"]["product"]["source"] == "rule"
    assert command("init", model).exit == 2


def test_the_lines_offered_for_the_assumptions_settle_them(model):
    text = "\n".join(assumption["settle"] for assumption in timbercheck.check(model)["assumptions"])
    (model.parent / "timbercheck.toml").write_text(text, encoding="utf-8")
    assert timbercheck.check(model)["summary"]["pass"] == 1


def test_calc_prints_formula_numbers_and_clause():
    ran = command("calc", ROOT / "docs" / "examples" / "cases.toml")
    assert ran.exit == 0
    assert all(text in ran.out for text in ("σ_m,d = ", "N/mm²", "ETA-06/0009"))


def test_products_shows_declared_values_with_their_clause():
    assert "bb-190x70" in command("products").out
    sheet = command("products", "HMS-Element").out
    assert "0.13" in sheet
    assert "Annex 3" in sheet


def test_the_demo_shows_the_faults_built_into_the_sample(tmp_path):
    assert command("demo", "--out", tmp_path).exit == 0
    report = json.loads((tmp_path / "house-archicad.json").read_bytes())
    failing = {entry["kind"] for entry in report["items"] if entry["status"] == "fail"}
    assert {"slab", "wall", "connection"} <= failing
    assert len({entry["eta"] for entry in report["items"]} - {None}) == 4


def test_issues_that_people_have_commented_in_are_never_overwritten(tmp_path):
    model, issues = write_ifc(bay(span=8000), tmp_path / "model.ifc"), tmp_path / "model.bcf"
    for _ in range(2):
        command("check", model, "--only", "bcf")
    assert set(contents(tmp_path)) == {"model.ifc", "model.bcf"}
    issues.write_bytes(discussed := edited(issues.read_bytes(), discuss))
    assert "model.reviewed-1.bcf" in command("check", model, "--only", "bcf").out
    assert (tmp_path / "model.reviewed-1.bcf").read_bytes() == discussed != issues.read_bytes()
    for _ in range(2):
        command("check", model, "--only", "bcf", "--previous", tmp_path / "model.reviewed-1.bcf")
    assert not (tmp_path / "model.reviewed-2.bcf").exists()


def test_ids_overwrites_no_model_and_no_folder(model, monkeypatch):
    monkeypatch.chdir(model.parent)
    before = contents(model.parent)
    assert [command("ids", "--out", target).exit for target in (model, ".")] == [2, 2]
    assert contents(model.parent) == before
