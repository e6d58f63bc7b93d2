"""Checking several models at once, each in a process of its own, so that none can stop the rest."""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError
from plugin.files import output_paths, write_outputs
from plugin.options import Exit, Options


class Outcome(NamedTuple):
    model: Path
    exit: Exit
    summary: dict[str, int] | None = None
    error: str = ""


def check_many(
    models: Sequence[Path], options: Options, out: Path | None, *, strict: bool, workers: int | None
) -> Iterator[Outcome]:
    """An outcome for each model, in their order."""
    if options.previous is not None:
        raise InputError("--previous belongs to one model: check that model by itself")
    names: dict[tuple[Path, str], Path] = {}
    for model in models:
        other = names.setdefault(((out or model.parent).resolve(), model.stem.casefold()), model)
        if other is not model:
            raise InputError(f"{other} and {model} would write the same files: rename one, or check them apart")

    def in_own_process(model: Path) -> Outcome:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            try:
                return process.submit(_check_one, model, options, out, strict).result()
            except BrokenProcessPool:
                return Outcome(model, Exit.OWN_FAULT, error=f"{model}: the check crashed or ran out of memory")

    threads = ThreadPoolExecutor(workers or os.cpu_count())
    try:
        yield from threads.map(in_own_process, models)
    finally:
        threads.shutdown(cancel_futures=True)


def _check_one(model: Path, options: Options, out: Path | None, strict: bool) -> Outcome:
    from plugin.pipeline import run

    try:
        paths = output_paths(model, out, options.outputs)
        result = run(model, options)
        write_outputs(paths, result.files)
    except InputError as error:
        return Outcome(model, Exit.BAD_INPUT, error=str(error))
    except Exception as error:
        return Outcome(model, Exit.OWN_FAULT, error=f"{model}: a fault in timbercheck: {error!r}")
    return Outcome(model, Exit.of(result.report.summary, strict=strict), result.report.summary)
