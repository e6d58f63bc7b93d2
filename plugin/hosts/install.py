"""Copying each client to where its host looks for it."""

from __future__ import annotations

import json
import os
import sys
from pathlib import Path

from engine.errors import InputError
from mappings.catalogue import Catalogue
from plugin.files import write_all
from plugin.hosts.revit_parameters import property_sets, shared_parameters
from plugin.hosts.ribbon import ribbon
from plugin.options import VERSION
from plugin.service.home import default_home

CLIENT = Path(__file__).with_name("client")
IDLE_SECONDS = 3600
_TAPIR_SCRIPT = """\
# /// script
# requires-python = ">=3.9"
# dependencies = []
# ///
import sys

from timbercheck_client import archicad

sys.exit(archicad.main(archicad.{}))
"""


def install_revit(folder: Path | None, products: Path | None) -> str:
    """Returns what to tell the user."""
    extension = (folder or _pyrevit_extensions()) / "TimberCheck.extension"
    parameters = extension / "TimberCheck shared parameters.txt"
    write_all(
        ribbon(extension)
        | _client(extension / "lib", ("revit_buttons", "revit_model"), products)
        | {parameters: shared_parameters(), extension / "TimberCheck property sets.txt": property_sets()}
    )
    listed = f"Add {folder} to pyRevit's custom extension folders, if it is not among them.\n" if folder else ""
    return (
        f"Installed {extension}\n{listed}Restart Revit: pyRevit then shows the TimberCheck tab.\n"
        f"To state inputs in the model, add project parameters from {parameters}"
    )


def install_archicad(folder: Path | None, products: Path | None) -> str:
    """Returns what to tell the user."""
    folder = folder or _documents() / "Tapir" / "custom-scripts"
    scripts = {"TimberCheck.py": "check", "TimberCheck clear.py": "clear"}
    write_all(
        {folder / name: _TAPIR_SCRIPT.format(function).encode() for name, function in scripts.items()}
        | _client(folder, ("archicad",), products)
    )
    return f"Installed {folder / 'TimberCheck.py'}\nIn ArchiCAD, reload the scripts in the Tapir palette and run it."


def _client(folder: Path, modules: tuple[str, ...], products: Path | None) -> dict[Path, bytes]:
    """The client's package, with a record of how to start this installation's service."""
    Catalogue(products)  # A wrong product file is refused here, where the user can read why.
    # -E and -P keep the host's PYTHONHOME, PYTHONPATH and working folder out of our interpreter.
    command = [sys.executable, "-E", "-P", "-m", "timbercheck", "serve"]
    home = str(default_home())
    command += ["--port", "0", "--idle-exit", str(IDLE_SECONDS), "--home", home]
    record = {
        "command": [*command, "--products", str(products)] if products else command,
        "home": home,
        "version": VERSION,
        "products": products and str(products),
    }
    files = {
        f"{name}.py": (CLIENT / f"{name}.py").read_bytes() for name in ("__init__", "service", "results", *modules)
    }
    files["installation.json"] = json.dumps(record, indent=1).encode("ascii")
    return {folder / "timbercheck_client" / name: data for name, data in files.items()}


def _pyrevit_extensions() -> Path:
    if not os.environ.get("APPDATA"):
        raise InputError("Revit runs on Windows only: on this system, name a folder with --to")
    return Path(os.environ["APPDATA"], "pyRevit", "Extensions")


def _documents() -> Path:
    if sys.platform == "win32":
        import ctypes

        # OneDrive and company policies often move the folder.
        csidl_personal, path = 5, ctypes.create_unicode_buffer(260)
        if ctypes.windll.shell32.SHGetFolderPathW(None, csidl_personal, None, 0, path) == 0:
            return Path(path.value)
    return Path.home() / "Documents"
