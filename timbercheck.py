"""Checks the CLT panels and beam connections of an IFC model. This module is the whole Python API."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from _timbercheck import load

_options = load("plugin.options")

__all__ = ["InputError", "check"]
__version__: str = _options.VERSION
InputError: type[Exception] = load("engine.errors").InputError


def check(
    model: str | PathLike[str],
    project: str | PathLike[str] | None = None,
    *,
    product: str | None = None,
    out: str | PathLike[str] | None = None,
    only: Iterable[str] = tuple(_options.SUFFIXES),
    bcf_version: str = "2.1",
    previous: str | PathLike[str] | None = None,
    group: bool = False,
) -> dict[str, Any]:
    """Check a model and return its report, with the fields of the JSON report.

    The arguments are the flags of `timbercheck check`, but files are written only if `out` names a folder.
    Bad input raises `InputError`.
    """
    files = load("plugin.files")
    outputs = () if out is None else _options.output_names(only)
    paths = files.output_paths(Path(model), _path(out), outputs)
    options = _options.Options(_path(project), product, outputs, str(bcf_version), _path(previous), group)
    result = load("plugin.pipeline").run(Path(model), options)
    files.write_outputs(paths, result.files)
    report: dict[str, Any] = load("plugin.reports.data").as_data(result.report)
    return report


def _path(name: str | PathLike[str] | None) -> Path | None:
    return None if name is None else Path(name)


if __name__ == "__main__":
    load("plugin.cli").main()
