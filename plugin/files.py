"""Writing files whole or not at all."""

from __future__ import annotations

import contextlib
import errno
import os
import secrets
from collections.abc import Iterable, Mapping
from itertools import count
from pathlib import Path

from engine.errors import InputError
from plugin.options import SUFFIXES


def output_paths(model: Path, folder: Path | None, outputs: Iterable[str]) -> dict[str, Path]:
    """Where a model's outputs go. It refuses a place that cannot take them, before any long work."""
    folder = model.parent if folder is None else folder
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file, but the outputs need a folder")
    paths = {name: folder / f"{model.stem}{SUFFIXES[name]}" for name in SUFFIXES if name in outputs}
    for path in paths.values():
        if path.exists() and model.exists() and path.samefile(model):
            raise InputError(f"{model}: an output would overwrite it; name it .ifc, or choose another folder")
    return paths


def write_outputs(paths: Mapping[str, Path], outputs: Mapping[str, bytes]) -> Path | None:
    """Returns where an earlier BCF file with people's comments was kept, if the new one lacks them."""
    from ifc_io.bcf.reviewed import loses_review

    files, kept = {paths[name]: data for name, data in outputs.items()}, None
    if "bcf" in paths and paths["bcf"].is_file() and loses_review(paths["bcf"], outputs["bcf"]):
        names = (paths["bcf"].with_suffix(f".reviewed-{number}.bcf") for number in count(1))
        kept = next(path for path in names if not path.exists())
        files[kept] = paths["bcf"].read_bytes()
    write_all(files)
    return kept


def write_all(files: Mapping[Path, bytes]) -> None:
    """Write every file or, on any error or interrupt, leave the earlier ones as they were."""
    token = secrets.token_hex(4)
    fresh = {path: path.parent / f".{token}-{index}.new" for index, path in enumerate(files)}
    earlier = {path: temporary.with_suffix(".old") for path, temporary in fresh.items()}
    begun: list[Path] = []
    path = Path()
    try:
        for path, data in files.items():
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, "a folder has that name")
            path.parent.mkdir(parents=True, exist_ok=True)
            fresh[path].write_bytes(data)
        for path in files:
            begun.append(path)
            if path.exists():
                os.replace(path, earlier[path])
            os.replace(fresh[path], path)
    except BaseException as error:
        for done in begun:
            with contextlib.suppress(OSError):
                if earlier[done].exists():
                    os.replace(earlier[done], done)
                elif not fresh[done].exists():
                    done.unlink()
        _remove(fresh.values())
        if isinstance(error, OSError):
            hint = "; is it open in another program?" if isinstance(error, PermissionError) else ""
            raise InputError(f"{path}: cannot be written, so nothing was: {error.strerror or error}{hint}") from error
        raise
    _remove(earlier.values())


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()
