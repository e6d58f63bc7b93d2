"""From a path to the bytes of one STEP file, or a message that says what the file is instead."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from engine.errors import InputError
from ifc_io.step_text import narrowed

MAX_BYTES = 1_000_000_000
"""Of the file, and of the model in a zip archive once unpacked."""
MAX_ARCHIVE_ENTRIES = 10_000

_START = re.compile(rb"(?:\s|/\*.*?\*/)*+ISO-10303-21\s*;", re.DOTALL | re.IGNORECASE)
_EXPORT = "export the model as IFC (.ifc or .ifczip)"
_LOOK_ALIKES = (
    (b"\xd0\xcf\x11\xe0", f"is a Revit project or an Office document, not an IFC file: {_EXPORT}"),
    (b"ROF FDB", f"is an ArchiCAD project, not an IFC file: {_EXPORT}"),
    (b"AC10", f"is a DWG drawing, not an IFC file: {_EXPORT}"),
    (b"%PDF", f"is a PDF document, not an IFC file: {_EXPORT}"),
    (b"\x1f\x8b", "is packed with gzip: unpack it first"),
    (b"version https://git-lfs", "is a Git LFS pointer, not the model itself: run `git lfs pull`"),
)


def step_bytes(path: Path) -> bytes:
    data = _read(path)
    if data.startswith(b"PK"):
        data = _unzip(data, path)
    data = narrowed(data)
    if not _START.match(data):
        raise InputError(f"{path} {_what_it_is(data)}.")
    return data


def _read(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: name the IFC file in it.")
        _limit_size(path.stat().st_size, f"{path} is")
        if not path.is_file():
            raise InputError(f"{path} is not an ordinary file.")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {getattr(error, 'strerror', None) or error}.") from None


def _limit_size(size: int, subject: str) -> None:
    if size > MAX_BYTES:
        raise InputError(
            f"{subject} {size / 1e6:,.0f} MB, over the limit of {MAX_BYTES / 1e6:,.0f} MB: export the structure alone."
        )


def _unzip(data: bytes, path: Path) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entry = _only_model(archive.infolist(), path)
            _limit_size(entry.file_size, f"{path} unpacks to")
            if entry.flag_bits & 1:
                raise InputError(f"{path} is protected by a password: unpack it first.")
            # Only these two methods unpack in bounded pieces, should the archive understate the size.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise InputError(f"{path} is packed by a method other than deflate: unpack it first.")
            with archive.open(entry) as stream:
                return stream.read(entry.file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError, OverflowError):
        raise InputError(f"{path} is a damaged or cut-off zip archive: export or copy it again.") from None


def _only_model(entries: list[zipfile.ZipInfo], path: Path) -> zipfile.ZipInfo:
    if len(entries) > MAX_ARCHIVE_ENTRIES:
        raise InputError(f"{path} holds {len(entries):,} files, over the limit of {MAX_ARCHIVE_ENTRIES:,}.")
    models = [entry for entry in entries if _is_model(entry)]
    if not models:
        raise InputError(f"{path} is a zip archive with no .ifc file in it.")
    if len(models) > 1:
        names = ", ".join(entry.filename for entry in models[:10])
        raise InputError(f"{path} holds {len(models)} models ({names}): unpack it and check each.")
    return models[0]


def _is_model(entry: zipfile.ZipInfo) -> bool:
    name = PurePosixPath(entry.filename.replace("\\", "/").lower())
    is_litter = "__macosx" in name.parts or name.name.startswith("._")
    return name.suffix in (".ifc", ".ifcxml") and not is_litter and not entry.is_dir()


def _what_it_is(data: bytes) -> str:
    head = data[:4096].lstrip()
    if not data.strip(b" \t\r\n\0"):
        return "is empty"
    if head.startswith(b"<") and b"ifc" in head.lower() and b"<html" not in head.lower():
        return f"is ifcXML, which is not read: {_EXPORT}"
    if b"ISO-10303-21;".startswith(head):
        return "is cut off in its first line: export or copy it again"
    known = (message for mark, message in _LOOK_ALIKES if head.startswith(mark))
    return next(known, "is not an IFC file: it does not begin with ISO-10303-21")
