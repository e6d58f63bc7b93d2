"""The samples come out as their docstrings say."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from sample_models.blocks import block
from sample_models.export import write_ifc
from sample_models.house import write_house


def checked(model):
    command = [sys.executable, "-m", "timbercheck", "check", str(model), "--only", "json"]
    subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=False)
    return json.loads(model.with_suffix(".json").read_text(encoding="utf-8"))["items"]


def test_both_exports_of_the_house_have_its_faults_and_no_other(tmp_path):
    files = write_house(tmp_path)
    revit, archicad = checked(files.revit), checked(files.archicad)
    assert {item["name"]: item["status"] for item in archicad if item["status"] in ("fail", "incomplete")} == {
        "Floor 2 south": "fail",
        "Wall 0 south, east part": "fail",
        "Joist 1.2 on Beam 1 south": "fail",
        "Joist 1.2 on Beam 1 north": "fail",
        "Beam 1 north": "incomplete",
        "Beam 1 south": "fail",
        "Post 0 south-west": "fail",
        "Wall 0 spine": "fail",
    }
    assert sum(item["status"] == "pass" for item in archicad) > len(archicad) / 2
    for key in ("status", "utilisation"):
        assert {i["id"]: i[key] for i in revit} == pytest.approx({i["id"]: i[key] for i in archicad}, abs=1e-3)


def test_an_ordinary_block_holds_but_for_the_bearings_of_some_beams(tmp_path):
    items = checked(write_ifc(block(150, False), tmp_path / "block.ifc"))
    kinds = ("slab", "wall", "beam", "connection", "column")
    assert {(item["kind"], item["status"]) for item in items} == {
        ("beam", "fail"),
        *((kind, "provisional") for kind in kinds),
    }
    assert {check["id"] for item in items for check in item["checks"] if check["status"] == "fail"} == {"bearing"}


def test_a_failing_block_fails_throughout_but_for_some_columns(tmp_path):
    items = checked(write_ifc(block(150, True), tmp_path / "block.ifc"))
    assert {(item["kind"], item["status"]) for item in items if item["kind"] != "column"} == {
        (kind, "fail") for kind in ("slab", "wall", "beam", "connection")
    }
    assert {item["status"] for item in items if item["kind"] == "column"} == {"fail", "provisional"}
