"""timbercheck works beside a user's own modules that have the names of our packages, and leaves those to the user."""

import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import timbercheck
from _timbercheck import PACKAGES
from engine.errors import InputError
from sample_models.export import write_ifc
from tests.plugin.service.serving import serving
from tests.running import bay

ROOT = Path(__file__).parents[1]
BUILD = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
THEIRS = f"""
import {", ".join(PACKAGES)}
assert [module.OWNER for module in ({", ".join(PACKAGES)})] == {len(PACKAGES)} * ["user"]
"""
CHECK = """
report = timbercheck.check("bay.ifc", out="out")
assert [(item["name"], item["status"]) for item in report["items"]] == [("Floor", "fail")]
"""


def write_theirs(folder, pattern="{}.py"):
    for package in PACKAGES:
        path = folder / pattern.format(package)
        path.parent.mkdir(exist_ok=True)
        path.write_text('OWNER = "user"\n', encoding="utf-8")


@pytest.fixture
def folder(tmp_path):
    """With a floor that fails, so that a snapshot is drawn too."""
    write_ifc(bay(7000), tmp_path / "bay.ifc")
    return tmp_path


def search_path(folder):
    return os.pathsep.join(map(str, (folder, ROOT)))


def python(folder, *arguments, exit=0):
    env = os.environ | {"PYTHONPATH": search_path(folder)}
    ran = subprocess.run([sys.executable, *arguments], cwd=folder, env=env, capture_output=True, check=False)
    assert (ran.returncode, ran.stderr.decode(errors="replace")) == (exit, "")
    return ran.stdout.decode(errors="replace")


@pytest.mark.parametrize(
    ("pattern", "script"),
    [
        ("{}.py", f"{THEIRS}import timbercheck{CHECK}{THEIRS}"),
        ("{}.py", f"import timbercheck{CHECK}{THEIRS}"),
        ("{}/__init__.py", f"import timbercheck{THEIRS}{CHECK}"),
        ("lib/{}.py", f"import sys, timbercheck{CHECK}sys.path.insert(0, 'lib'){THEIRS}{CHECK}"),
        ("{}/notes.txt", f"import timbercheck{CHECK}"),
    ],
    ids=["imported before", "imported afterwards", "packages", "put on the path afterwards", "folders of data"],
)
def test_the_api_writes_every_output_and_the_user_keeps_their_modules(folder, pattern, script):
    write_theirs(folder, pattern)
    python(folder, "-c", script)
    assert len(list((folder / "out").iterdir())) == 5


def test_a_script_may_have_the_name_of_one_of_our_packages(folder):
    (folder / "engine.py").write_text(f"import timbercheck{CHECK}", encoding="utf-8")
    python(folder, "engine.py")


def test_bad_input_in_a_users_own_worker_comes_back_as_an_input_error(folder):
    write_theirs(folder)
    script = """
import concurrent.futures, multiprocessing, timbercheck
with concurrent.futures.ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
    assert isinstance(pool.submit(timbercheck.check, "absent.ifc").exception(), timbercheck.InputError)
"""
    python(folder, "-c", script)


@pytest.mark.parametrize("start", [["-m", "timbercheck"], ["script.py"]], ids=["module", "console script"])
def test_the_command_and_its_batch_workers_run_in_such_a_folder(folder, start):
    write_theirs(folder)
    module, function = BUILD["project"]["scripts"]["timbercheck"].split(":")
    script = f"from {module} import {function}\nif __name__ == '__main__':\n    {function}()\n"
    (folder / "script.py").write_text(script, encoding="utf-8")
    write_ifc(bay(), folder / "short.ifc")
    python(folder, *start, "check", "bay.ifc", "short.ifc", "--only", "json", exit=1)
    assert sorted(path.name for path in folder.glob("*.json")) == ["bay.json", "short.json"]


def test_the_demo_finds_its_own_data_in_such_a_folder(folder):
    write_theirs(folder)
    assert "house-archicad.html" in python(folder, "-m", "timbercheck", "demo")


def test_the_service_and_its_workers_run_in_such_a_folder(folder, monkeypatch):
    write_theirs(folder)
    monkeypatch.chdir(folder)
    with serving(folder, PYTHONPATH=search_path(folder)) as server:
        assert server.report(server.submit(model=folder / "bay.ifc"))["summary"]["fail"] == 1
        assert server.http.get("/openapi.json").is_success


def test_every_package_is_loaded_and_installed_under_a_private_name():
    wheel = BUILD["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert {name for name in wheel["only-include"] if not name.endswith(".py")} == set(PACKAGES)
    assert wheel["sources"] == {package: f"_timbercheck/{package}" for package in PACKAGES}


def test_the_api_runs_the_modules_that_the_tests_import():
    assert timbercheck.InputError is InputError
