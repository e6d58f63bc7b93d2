"""A model flows one way, and light commands stay light."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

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
