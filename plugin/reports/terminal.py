"""Progress and the summary, in the terminal. A model's text is never read as markup."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from textwrap import wrap
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from engine.model.messages import common
from engine.results.assessment import Item, Status
from engine.results.report import Report, Skipped
from plugin.options import Exit, Progress
from plugin.reports.letters import printable

if TYPE_CHECKING:
    from plugin.batch import Outcome

MOST_ROWS = 6
MANY_FAILURES = 100
_STYLES = {"pass": "green", "provisional": "cyan", "fail": "bold red", "incomplete": "yellow"}


def _console(*, stderr: bool = False) -> Console:
    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    console.width = min(console.width, 120) if console.is_terminal else 200
    return console


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, which is gone when the work is done; nothing in a log."""
    console = _console(stderr=True)
    if not console.is_terminal:
        yield lambda stage, done: None
        return
    from rich import progress

    columns = progress.TextColumn("{task.description:<24}"), progress.BarColumn(), progress.TimeElapsedColumn()
    with progress.Progress(*columns, console=console, transient=True, refresh_per_second=5) as bar:
        task = bar.add_task("", total=1)
        yield lambda stage, done: bar.update(task, description=stage, completed=done)


def show_outcome(outcome: Outcome) -> Exit:
    """One line for one of several models."""
    if outcome.summary is None:
        _console(stderr=True).print(printable(f"Error: {outcome.error}"), soft_wrap=True)
    else:
        counts = _counts(outcome.summary) if any(outcome.summary.values()) else Text("nothing to check was found")
        _console().print(Text.assemble(printable(f"{outcome.model}: "), counts), soft_wrap=True)
    return outcome.exit


def show_summary(report: Report, model: Path, written: Mapping[str, Path], *, found_project: bool) -> None:
    console = _console()
    project = report.settings["project_file"]
    using = f"using {project}{' beside the model' if found_project else ''}" if project else "with no project file"
    console.print(
        printable(f"{model.name} ({report.model.schema}), annex {report.settings['annex']}, {using}"), style="bold"
    )
    if report.items:
        kinds = ", ".join(_plural(count, kind) for kind, count in Counter(item.kind for item in report.items).items())
        console.print(Text.assemble(f"{kinds}: ", _counts(report.summary)))
    else:
        console.print("No CLT panel, and no timber beam or column to check, was found.")
    failing = _alike(report.worst_first, Status.FAIL)
    incomplete = sorted(_alike(report.worst_first, Status.INCOMPLETE), key=len, reverse=True)
    assumptions = [(_plural(len(a.item_ids), "item"), a.text) for a in report.assumptions]
    _section(console, "Failures", "bold red", [(_utilisations(group), _explained(group)) for group in failing])
    _section(console, "Incomplete", "bold yellow", [(str(len(group)), _explained(group)) for group in incomplete])
    _section(console, "Assumptions that most items rest on", "bold cyan", assumptions)
    _section(console, "Warnings", "bold yellow", [("-", warning) for warning in report.warnings])
    _section(console, "Not checked", "bold", [_skipped(*group) for group in report.skipped_by_reason], most=3)
    _section(console, "Next", "bold", [("-", step) for step in _next_steps(report, model, written)])
    console.print("\nWritten", style="bold")
    for path in written.values():
        console.print(printable(f"  {path}"), soft_wrap=True)


def _plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _counts(summary: Mapping[str, int]) -> Text:
    return Text(", ").join(Text(f"{n} {status}", _STYLES[status] if n else "dim") for status, n in summary.items())


def _section(console: Console, title: str, style: str, rows: Sequence[tuple[str, str]], most: int = MOST_ROWS) -> None:
    if not rows:
        return
    more = [("", f"and {len(rows) - most} more in the report")] if len(rows) > most else []
    shown = [*rows[:most], *more]
    indent = max(len(head) for head, _ in shown) + 2
    console.print(f"\n{title}", style=style)
    for head, text in shown:
        lines = (
            line for part in text.split("\n") for line in wrap(printable(part), max(20, console.width - indent - 2))
        )
        console.print(
            "\n".join(f"{'' if n else head:>{indent}}  {line}" for n, line in enumerate(lines)), soft_wrap=True
        )


def _named(items: list[Item]) -> str:
    first = items[0]
    storey = f" ({first.storey})" if first.storey else ""
    return printable(f"{first.name}{storey}{f' and {len(items) - 1} more' if len(items) > 1 else ''}")


def _alike(items: Sequence[Item], status: Status) -> list[list[Item]]:
    """Those whose reasons differ only in figures and names, the worst first."""
    groups: dict[tuple[str, ...], list[Item]] = defaultdict(list)
    for item in (item for item in items if item.status is status):
        check = item.assessment.governing
        groups[item.kind, check.id, *check.reason.wording].append(item)
    return list(groups.values())


def _explained(items: list[Item]) -> str:
    """What is true of them all. A fix that is not is given as the first one's."""
    reason = common(item.assessment.governing.reason for item in items)
    fix, *others = [item.assessment.suggestion and item.assessment.suggestion.text for item in items]
    whose = "" if all(other == fix for other in others) else "For the first: "
    return f"{_named(items)}: {reason}" + (f"\n{whose}{fix}" if fix else "")


def _skipped(reason: str, entries: Sequence[Skipped]) -> tuple[str, str]:
    name = entries[0].name or entries[0].guid
    return str(len(entries)), f"{name}{f' and {len(entries) - 1} more' if entries[1:] else ''}: {reason}"


def _utilisations(items: list[Item]) -> str:
    ratios = [item.utilisation for item in items if item.utilisation]
    ends = dict.fromkeys(f"{ratio:.2f}" for ratio in (min(ratios), max(ratios))) if ratios else ("-",)
    return "-".join(ends)


def _next_steps(report: Report, model: Path, written: Mapping[str, Path]) -> Iterator[str]:
    summary = report.summary
    if "html" in written and report.items:
        yield f"Open {written['html'].name} for the plans and each item's calculation."
    if "bcf" in written and (summary["fail"] or summary["incomplete"]):
        yield f"Import {written['bcf'].name} into your CAD tool. Pass it back with --previous to keep its comments."
    if "bcf" in written and summary["fail"] > MANY_FAILURES:
        yield "With --group, like failures of one type share a BCF topic."
    if not report.settings["project_file"] and (report.assumptions or not report.items):
        aim = "replace assumptions with your own values" if report.items else "say which types are CLT"
        yield f'Run timbercheck init "{model}" and {aim}.'
    elif report.assumptions:
        yield f"State the assumed values in {report.settings['project_file']}: the report gives the lines."
