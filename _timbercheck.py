"""Loads our packages under private names, so that a user's own `engine` or `plugin` and ours never meet.

Our code says `from engine.model import keys`. In a module that is loaded here, that gives
`_timbercheck.engine.model.keys`. The imports of all other code stay as they are.
"""

from __future__ import annotations

import builtins
import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import ModuleType

PACKAGES = ("engine", "ifc_io", "mappings", "plugin", "sample_models")

_HERE = Path(__file__).resolve().parent
__path__ = [str(_HERE / "_timbercheck"), str(_HERE)]
"""Where the packages lie: in a folder of their own once installed, and beside this file in a checkout."""


def load(name: str) -> ModuleType:
    """One of our modules, by the name that our code gives it."""
    return import_module(name if _PLAIN_NAMES else f"_timbercheck.{name}")


def main() -> None:
    """The command `timbercheck`."""
    load("plugin.cli").main()


def _is_imported_plainly() -> bool:
    """Tests and benchmarks import our packages directly, and must not get a second copy of them through the API."""
    file = getattr(sys.modules.get("plugin"), "__file__", None)
    return file is not None and Path(file).resolve() == _HERE / "plugin" / "__init__.py"


def _import(
    name: str,
    globals: Mapping[str, object] | None = None,
    locals: Mapping[str, object] | None = None,
    fromlist: Sequence[str] | None = (),
    level: int = 0,
) -> ModuleType:
    """What an `import` statement calls in our modules."""
    package = name.partition(".")[0]
    if level or package not in PACKAGES:
        return __import__(name, globals, locals, fromlist or (), level)
    module = __import__(f"_timbercheck.{name}", fromlist=fromlist or ())
    return module if fromlist else sys.modules[f"_timbercheck.{package}"]


class _Loader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = _BUILTINS
        super().exec_module(module)


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.startswith("_timbercheck.") else None
        if spec and spec.origin:
            spec.loader = _Loader(name, spec.origin)
        return spec


_PLAIN_NAMES = _is_imported_plainly()
_BUILTINS = vars(builtins) | {"__import__": _import}
sys.meta_path.insert(0, _Finder())
