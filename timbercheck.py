"""Checks the CLT panels and beam connections of an IFC model. This module is the whole Python API."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from engine.model.errors import InputError
from plugin.options import SUFFIXES, VERSION, Options, output_names

__all__ = ["InputError", "check"]
__version__ = VERSION


def check(
    model: str | PathLike[str],
    project: str | PathLike[str] | None = None,
    *,
    product: str | None = None,
    out: str | PathLike[str] | None = None,
    only: Iterable[str] = tuple(SUFFIXES),
    bcf_version: str = "2.1",
    previous: str | PathLike[str] | None = None,
    group: bool = False,
) -> dict[str, Any]:
    """Check a model and return its report, with the fields of the JSON report.

    The arguments are the flags of `timbercheck check`, but files are written only if `out` names a folder.
    Bad input raises `InputError`.
    """
    from plugin.files import output_paths, write_outputs
    from plugin.pipeline import run
    from plugin.reports.data import as_data

    outputs = () if out is None else output_names(only)
    paths = output_paths(Path(model), _path(out), outputs)
    result = run(Path(model), Options(_path(project), product, outputs, str(bcf_version), _path(previous), group))
    write_outputs(paths, result.files)
    return as_data(result.report)


def _path(name: str | PathLike[str] | None) -> Path | None:
    return None if name is None else Path(name)


if __name__ == "__main__":
    from plugin.cli import main

    main()
