"""Unpacks a BCF file into memory, within limits."""

from __future__ import annotations

import re
import zipfile
import zlib
from pathlib import Path

from engine.errors import InputError
from ifc_io.bcf.xmltext import clean

MOST_BYTES = 1 << 30
"""Of the file, and of all that it unpacks to."""
MOST_ENTRIES = 500_000
MOST_FOLDERS_DEEP = 16
_LONGEST_NAME = 1000
_CLUTTER = re.compile(r"(^|/)(__MACOSX/|\.DS_Store$)")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)


def unpack(path: Path) -> dict[str, bytes]:
    """The files by their paths, with forward slashes, from the folder that holds bcf.version."""
    try:
        if path.stat().st_size > MOST_BYTES:
            raise InputError(f"it is larger than the limit of {MOST_BYTES >> 20} MB")
        with zipfile.ZipFile(path) as archive:
            return _from_root(_files(archive))
    except _DAMAGE as error:
        raise InputError(f"it is not a BCF file, or is damaged or cut off ({error})") from error
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror or error})") from error


def _files(archive: zipfile.ZipFile) -> dict[str, bytes]:
    entries = archive.infolist()
    if len(entries) > MOST_ENTRIES:
        raise InputError(f"it holds more than the limit of {MOST_ENTRIES:,} files")
    if sum(entry.file_size for entry in entries) > MOST_BYTES:
        raise InputError(f"it unpacks to more than the limit of {MOST_BYTES >> 20} MB")
    files: dict[str, bytes] = {}
    for entry in entries:
        name = _safe_name(entry.filename)
        if not name or entry.filename.endswith(("/", "\\")) or _CLUTTER.search(name):
            continue
        if entry.flag_bits & 1:
            raise InputError("it is protected by a password")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{name} is packed by a method other than deflate")
        with archive.open(entry) as stream:
            data = stream.read(entry.file_size)
        if files.setdefault(name, data) != data:
            raise InputError(f"it holds two different files named {name}")
    return files


def _safe_name(name: str) -> str:
    parts = [part for part in re.split(r"[\\/]", clean(name)) if part not in ("", ".")]
    if ".." in parts or re.match(r"[A-Za-z]:", "/".join(parts)):
        raise InputError(f"the path {name!r} leads out of the archive")
    if len(parts) > MOST_FOLDERS_DEEP or len(name) > _LONGEST_NAME:
        raise InputError(f"a path in it is over {MOST_FOLDERS_DEEP} folders deep or {_LONGEST_NAME} letters long")
    return "/".join(parts)


def _from_root(files: dict[str, bytes]) -> dict[str, bytes]:
    """People unpack a file and pack its folder again."""
    versions = [name for name in files if name.casefold().rpartition("/")[2] == "bcf.version"]
    root = min(versions, key=len)[: -len("bcf.version")] if versions else ""
    if not all(name.startswith(root) for name in files):
        return files
    return {name.removeprefix(root): data for name, data in files.items()}
