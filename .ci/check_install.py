"""Installs the wheel, or with --git this repository's URL, outside the checkout, and runs it there."""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="timbercheck install é ") as name:
        folder = Path(name)
        venv.create(folder / "env", with_pip=True)
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")

        def run(program: str, *arguments: str | Path) -> None:
            subprocess.run([scripts / program, *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)

        pip = ("python", "-m", "pip", "--disable-pip-version-check")
        if "--git" in sys.argv:
            run(*pip, "install", f"git+{ROOT.as_uri()}")
        else:
            run(*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
            run(*pip, "install", *folder.glob("*.whl"))
        # A folder without __init__.py loses against any installed package of its name.
        for package in ("engine", "ifc_io", "mappings", "plugin", "sample_models"):
            (folder / package).mkdir()
            (folder / package / "theirs.py").touch()
            run("python", "-c", f"import timbercheck, {package}.theirs")
        run("timbercheck", "demo", "--out", "demo")
        run("timbercheck", "ids")
        run("timbercheck", "install", "revit", "--to", "revit")
        run("timbercheck", "install", "archicad", "--to", "archicad")
        for pattern in (
            "demo/*.checked.ifc",
            "demo/*.bcf",
            "demo/*.html",
            "demo/*.json",
            "demo/*.xlsx",
            "revit/**/*.py",
        ):
            if not any(folder.glob(pattern)):
                sys.exit(f"The installed timbercheck wrote no {pattern}")
    print("The installed package runs the demo with all its data.")


if __name__ == "__main__":
    main()
