"""The user's own folder, where the service and the host clients find each other."""

from __future__ import annotations

import contextlib
import json
import os
import re
import secrets
import tempfile
from collections.abc import Iterator
from pathlib import Path

import click

from engine.errors import InputError
from plugin.options import VERSION

_TOKEN = re.compile(r"[!-~]+")


def default_home() -> Path:
    return Path(os.environ.get("TIMBERCHECK_HOME") or click.get_app_dir("timbercheck", roaming=False)).absolute()


def service_token(home: Path) -> str:
    """TIMBERCHECK_TOKEN, else the kept token. One that others could read is replaced."""
    if token := os.environ.get("TIMBERCHECK_TOKEN", "").strip():
        if not _TOKEN.fullmatch(token):
            raise InputError("TIMBERCHECK_TOKEN may hold only ASCII letters, digits and punctuation")
        return token
    path = home / "token"
    with contextlib.suppress(OSError, ValueError):
        token = path.read_text(encoding="ascii").strip()
        # On Windows the folder's access list keeps others out, and the mode says nothing.
        if _TOKEN.fullmatch(token) and (os.name == "nt" or not path.stat().st_mode & 0o077):
            return token
    token = secrets.token_urlsafe(32)
    try:
        _write_private(path, token)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}; set TIMBERCHECK_HOME to a folder") from error
    return token


@contextlib.contextmanager
def announced(home: Path, port: int, products: Path | None) -> Iterator[None]:
    """Tell host clients where the service listens, for as long as it does."""
    path = home / "service.json"
    text = json.dumps({"port": port, "pid": os.getpid(), "version": VERSION, "products": products and str(products)})
    try:
        _write_private(path, text)
    except OSError as error:
        click.echo(f"Revit and ArchiCAD will not find this service: {path}: {error.strerror}", err=True)
    try:
        yield
    finally:
        with contextlib.suppress(OSError):
            if path.read_bytes() == text.encode("ascii"):
                path.unlink()


def _write_private(path: Path, text: str) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, temporary = tempfile.mkstemp(dir=path.parent)
    try:
        with os.fdopen(descriptor, "w", encoding="ascii") as file:
            file.write(text)
        os.replace(temporary, path)
    finally:
        Path(temporary).unlink(missing_ok=True)
