"""A model flows one way, and light commands stay light."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import pytest

from engine.model.keys import KEYS

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "engine": ("engine", "numpy", "shapely", "pydantic"),
    "ifc_io": ("ifc_io", "engine", "ifcopenshell", "lxml", "numpy", "shapely"),
    "mappings": ("mappings", "engine", "ifc_io.elements", "pydantic"),
    "sample_models": ("sample_models", "ifcopenshell", "numpy"),
}


def imports(package):
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield node.module


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_what_it_may(package):
    allowed = tuple(f"{name}." for name in (*MAY_IMPORT[package], *sys.stdlib_module_names))
    assert {name for name in imports(package) if not f"{name}.".startswith(allowed)} == set()


@pytest.mark.parametrize("arguments", [["--help"], ["calc", "docs/examples/cases.toml"]])
def test_help_and_calc_load_no_ifc_code(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "timbercheck", *arguments]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace", check=True)
    loaded = {line.split("|")[-1].strip() for line in ran.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"ifcopenshell", "shapely", "lxml", "fastapi"}


STAGES = ("errors", "model", "geometry", "loads", "results", "products", "supports", "analysis", "checks sizing")


def engine_modules():
    for path in (ROOT / "engine").rglob("*.py"):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        yield name, ast.parse(path.read_text(encoding="utf-8"))


def stage(module):
    return next(place for place, names in enumerate(STAGES) if module.split(".")[1] in names.split())


def test_a_stage_of_the_engine_imports_no_later_one_but_for_the_names_of_the_kinds():
    for name, tree in engine_modules():
        used = {node.module for node in tree.body if isinstance(node, ast.ImportFrom)} - {"engine.checks.kinds"}
        assert [module for module in used if module.startswith("engine.") and stage(module) > stage(name)] == [], name


def test_the_engine_names_no_input_by_a_string_and_knows_no_flag():
    keys = {key for key in KEYS if "_" in key} - {"end_grain"}  # A product file's word for a rule is spelt alike.
    for name, tree in engine_modules():
        texts = [
            node.value for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str)
        ]
        assert [text for text in texts if re.search(r"(?<!\S)--[a-z]", text)] == [], name
        if name != "engine.model.keys":
            assert [text for text in texts if text in keys] == [], name
