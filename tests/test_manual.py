"""The manual's links lead somewhere, its examples run, and it lists every key."""

import re
from pathlib import Path

import pytest

from engine.model.keys import KEYS
from mappings.datafiles import parse_toml
from mappings.project import parse_project
from tests.running import command

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md"))}


def example(page, language):
    return re.search(rf"```{language}\n(.*?)```", PAGES[ROOT / "docs" / page], re.DOTALL)[1]


@pytest.mark.parametrize("page", sorted(PAGES), ids=lambda path: str(path.relative_to(ROOT)))
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", PAGES[page])
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tests_that_the_manual_names_exist():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("*.py"))
    named = set(re.findall(r"[`:](test_\w+)`", "".join(PAGES.values())))
    assert named
    assert named - set(re.findall(r"def (test_\w+)", source)) == set()


def test_every_input_key_is_described():
    manual = "".join(PAGES.values())
    assert [key for key in KEYS if f"`{key}`" not in manual] == []


def test_the_example_project_file_is_valid():
    project = parse_project(parse_toml(example("project-file.md", "toml").encode(), "example"), "example", None)
    assert project.loads["roof"]["snow_kn_m2"] == 1.2


def test_the_python_example_prints_the_demos_failures(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    command("demo")
    exec(example("automation.md", "python"), {})
    assert "Floor 2 south" in capsys.readouterr().out
