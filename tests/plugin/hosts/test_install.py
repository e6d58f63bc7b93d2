"""What `install` writes, and where."""

import json
import sys
import uuid

import ifcopenshell.guid
import pytest
from hypothesis import given, strategies

from engine.model.keys import KEYS
from plugin.hosts.client.results import expand_guid
from plugin.hosts.revit_parameters import property_sets, shared_parameters
from tests import running


@pytest.fixture
def user(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE", "APPDATA", "TIMBERCHECK_HOME"):
        monkeypatch.setenv(name, str(tmp_path / name))
    return tmp_path


def rows(text):
    return [line.split("\t") for line in text.splitlines()]


def test_revit_gets_an_extension_in_pyrevits_folder_and_a_second_install_replaces_it(user):
    extension = user / "APPDATA" / "pyRevit" / "Extensions" / "TimberCheck.extension"
    assert running.command("install", "revit").exit == 0
    assert str(extension) in running.command("install", "Revit", "--products", user).out
    buttons = {
        bundle.stem: {f.name for f in bundle.iterdir()} for bundle in extension.glob("*.tab/*.panel/*.pushbutton")
    }
    assert buttons == {name: {"script.py", "bundle.yaml", "icon.png"} for name in ("Check", "Next issue", "Clear")}
    recorded = json.loads((extension / "lib" / "timbercheck_client" / "installation.json").read_bytes())
    assert (recorded["command"][0], recorded["command"][-2:]) == (sys.executable, ["--products", str(user.resolve())])
    assert all(path.read_bytes().isascii() for path in extension.rglob("*.py"))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows names the real Documents folder")
def test_archicad_gets_its_scripts_in_tapirs_folder(user):
    assert running.command("install", "archicad").exit == 0
    listed = [
        path.name for path in (user / "HOME" / "Documents" / "Tapir" / "custom-scripts").iterdir() if path.is_file()
    ]
    assert sorted(listed) == ["TimberCheck clear.py", "TimberCheck.py"]


def test_a_place_that_cannot_take_the_client_is_refused(user, monkeypatch):
    monkeypatch.delenv("APPDATA")
    assert "--to" in running.command("install", "revit").err
    (user / "file").touch()
    ran = running.command("install", "archicad", "--to", user / "file")
    assert (ran.exit, "cannot be written" in ran.err) == (2, True)


def test_every_input_key_has_a_shared_parameter_that_the_mapping_exports():
    table = rows(shared_parameters().decode("utf-16"))
    (head,) = (row for row in table if row[0] == "*PARAM")
    parameters = [dict(zip(head, row, strict=True)) for row in table if row[0] == "PARAM"]
    assert len({uuid.UUID(parameter["GUID"]) for parameter in parameters}) == len(KEYS)
    assert {parameter["GROUP"] for parameter in parameters} == {row[1] for row in table if row[0] == "GROUP"}
    mapping = rows(property_sets().decode("ascii"))
    assert [row[1:3] for row in mapping if row[0] == "PropertySet:"] == [["TimberCheck_Input", level] for level in "IT"]
    exported = [(row[1], row[3]) for row in mapping if row[0] == ""]
    assert exported == [(key, parameter["NAME"]) for key, parameter in zip(KEYS, parameters, strict=True)] * 2


def test_a_parameters_guid_never_changes():
    guids = {row[2]: row[1] for row in rows(shared_parameters().decode("utf-16")) if row[0] == "PARAM"}
    assert guids["TimberCheck_span_mm"] == "88ddc482-c481-5bab-89df-1dd0bb9253dd"


def test_values_typed_into_text_parameters_are_read(tmp_path):
    typed = {"span_mm": "3500; 4000", "imposed_kn_m2": "2,5", "continuous": "yes", "fire_minutes": ""}
    floor = running.item(running.check(tmp_path, running.bay(properties={"TimberCheck_Input": typed})))
    assert running.given(floor, "span_mm") == ([3500, 4000], "pset")
    assert running.given(floor, "imposed_kn_m2") == (2.5, "pset")
    assert "fire" not in running.checks(floor)


@given(strategies.uuids())
def test_a_global_id_expands_as_in_ifcopenshell(guid):
    global_id = ifcopenshell.guid.compress(guid.hex)
    assert expand_guid(global_id) == str(guid)
    assert expand_guid(global_id[1:]) == expand_guid("4" + global_id[1:]) == ""
