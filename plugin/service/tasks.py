"""What a worker process does. The service itself never opens a model."""

from __future__ import annotations

import gc
import json
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from engine.errors import InputError
from plugin.options import Options, Progress

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

MAX_MESSAGE = 2000


class Upload(NamedTuple):
    path: Path
    """Where it lies, under a name of our own."""
    name: str
    """What its sender calls it, which is only ever shown."""


class Advance(NamedTuple):
    stage: str
    done: float


class Outcome(NamedTuple):
    summary: dict[str, int] | None = None
    error: str | None = None
    bad_input: bool = False


class _Shown(type(Path())):  # type: ignore[misc]
    """An upload's path, whose `name` in reports is the sender's."""

    name = ""


def _shown(upload: Upload) -> Path:
    path = _Shown(upload.path)
    path.name = upload.name
    return path


@dataclass(frozen=True)
class CheckTask:
    """Check a model, and write each output into `folder` under its key."""

    folder: Path
    source: Upload
    extras: Mapping[str, Upload]
    """`project` and `previous`, as far as they were sent."""
    options: Options

    @property
    def uploads(self) -> tuple[Upload, ...]:
        return (self.source, *self.extras.values())

    def run(self, progress: Progress) -> dict[str, int]:
        from plugin.pipeline import run

        extras: dict[str, Any] = {key: _shown(upload) for key, upload in self.extras.items()}
        result = run(_shown(self.source), replace(self.options, uploaded=True, **extras), progress)
        for key, data in result.files.items():
            (self.folder / key).write_bytes(data)
        return result.report.summary


@dataclass(frozen=True)
class CalcTask:
    """Check a case file in JSON or TOML, and write the report into `folder` as `json`."""

    folder: Path
    source: Upload
    is_json: bool
    products: Path | None

    @property
    def uploads(self) -> tuple[Upload, ...]:
        return (self.source,)

    def run(self, progress: Progress) -> dict[str, int]:
        from mappings.datafiles import parse_toml
        from plugin.calc import calculate
        from plugin.reports.data import render

        data, name = self.source.path.read_bytes(), self.source.name
        tables = _parse_json(data, name) if self.is_json or data.lstrip()[:1] == b"{" else parse_toml(data, name)
        if "cases" in tables and "case" not in tables:
            tables["case"] = tables.pop("cases")
        report = calculate(tables, name, products=self.products)
        (self.folder / "json").write_bytes(render(report, working=True))
        return report.summary


Task = CheckTask | CalcTask


def _parse_json(data: bytes, name: str) -> dict[str, Any]:
    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        """As in TOML, a key stands once, and one with no value is not there."""
        entries: dict[str, Any] = {}
        for key, value in pairs:
            if key in entries:
                raise InputError(f"{name}: {key} is given twice")
            entries[key] = value
        return {key: value for key, value in entries.items() if value is not None}

    try:
        tables = json.loads(data, object_pairs_hook=table)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: is not valid JSON: {error}") from error
    if not isinstance(tables, dict):
        raise InputError(f'{name}: must be an object, as {{"design": {{}}, "case": []}}')
    return tables


def work(pipe: Connection[Advance | Outcome, Task]) -> None:
    """A worker's life: it answers each task with its advances and then its outcome."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        while True:
            pipe.send(_outcome(pipe.recv(), lambda stage, done: pipe.send(Advance(stage, done))))
            gc.collect()
    except (EOFError, OSError):
        return


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _outcome(task: Task, progress: Progress) -> Outcome:
    name = task.source.name
    try:
        return Outcome(task.run(progress))
    except InputError as error:
        return Outcome(error=_for_sender(str(error), task), bad_input=True)
    except MemoryError:
        return Outcome(error=f"{name}: the check ran out of memory")
    except OSError as error:
        return Outcome(error=f"{name}: the service cannot read or write its files: {error.strerror}")
    except Exception as error:
        traceback.print_exc()
        return Outcome(error=_for_sender(f"{name}: a fault in timbercheck, not in your input: {error!r}", task))


def _for_sender(message: str, task: Task) -> str:
    for upload in task.uploads:
        message = message.replace(str(upload.path), upload.name)
    return message[:MAX_MESSAGE].encode("utf-8", "replace").decode("utf-8")
