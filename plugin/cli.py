"""The command line. Each command imports what it needs, so that the others start at once."""

from __future__ import annotations

import gc
import io
import os
import sys
from pathlib import Path
from typing import Any

import click

from engine.errors import InputError
from plugin.hosts.command import install
from plugin.options import BCF_VERSIONS, SUFFIXES, VERSION, Exit, Options, output_names
from plugin.reports.letters import SPELL_OUT, printable
from plugin.service.command import serve

_PATH = click.Path(path_type=Path)
_INTERRUPTED = 130


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(VERSION, prog_name="timbercheck")
def cli() -> None:
    """Check the CLT slabs, walls and beam connections of an IFC model by their ETAs and Eurocode 5.

    It supports the responsible engineer and does not replace them.
    """


def _outputs(context: click.Context, parameter: click.Parameter, text: str) -> tuple[str, ...]:
    names = output_names(text)
    if not set(names) <= set(SUFFIXES):
        raise click.BadParameter(f'"{text}": choose among {", ".join(SUFFIXES)}')
    return names


@cli.command(short_help="Check IFC models.")
@click.argument("models", metavar="MODEL...", nargs=-1, required=True, type=_PATH)
@click.option("--project", type=_PATH, metavar="FILE", help="Default: a timbercheck.toml beside the model.")
@click.option("--product", metavar="ID", help="Check every CLT panel as this product, whatever the model says.")
@click.option("--out", type=_PATH, metavar="DIR", help="Default: beside the model.")
@click.option("--only", "outputs", default=",".join(SUFFIXES), callback=_outputs, metavar="LIST", show_default=True,
              help="The outputs to write.")  # fmt: skip
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS), default=BCF_VERSIONS[0], show_default=True)
@click.option("--previous", type=_PATH, metavar="FILE", help="An earlier BCF file, whose topics and comments are kept.")
@click.option("--group", "grouped", is_flag=True, help="One BCF topic for like failures of one type.")
@click.option("--strict", is_flag=True, help="Exit with 3 if a result rests on an assumption.")
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Models checked at once. Default: one for each core.")
def check(models: tuple[Path, ...], out: Path | None, strict: bool, jobs: int | None, **options: Any) -> Exit:
    """Check IFC models, and write the annotated model, the issues and the reports.

    Exit: 0 all holds, 1 an item fails, 2 bad input, 3 incomplete or nothing found, 4 a fault of our own.
    """
    distinct = list({model.resolve(): model for model in models}.values())
    if len(distinct) == 1:
        return _check_one(distinct[0], Options(**options), out, strict)
    from plugin.batch import check_many
    from plugin.reports.terminal import show_outcome

    outcomes = check_many(distinct, Options(**options), out, strict=strict, workers=jobs)
    return max(map(show_outcome, outcomes), key=lambda code: code.gravity)


def _check_one(model: Path, options: Options, out: Path | None, strict: bool) -> Exit:
    from plugin.files import output_paths, write_outputs
    from plugin.pipeline import run
    from plugin.reports.terminal import progress_bar, show_summary

    paths = output_paths(model, out, options.outputs)
    with progress_bar() as progress:
        result = run(model, options, progress)
    kept = write_outputs(paths, result.files)
    show_summary(result.report, model, paths, found_project=options.project is None)
    if kept:
        click.echo(
            printable(f"  {kept}: the earlier issues, with people's comments. Pass it as --previous to merge them.")
        )
    return Exit.of(result.report.summary, strict=strict)


@cli.command(short_help="Write a project file for a model.")
@click.argument("model", type=_PATH)
@click.option("--out", type=_PATH, metavar="FILE", help="Default: timbercheck.toml beside the model.")
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
def init(model: Path, out: Path | None, force: bool) -> None:
    """Write a commented project file, with the keys that matter for the model."""
    from mappings.project import DEFAULT_NAME
    from plugin.files import write_all
    from plugin.pipeline import first_project_file

    text, out = first_project_file(model), out or model.parent / DEFAULT_NAME
    if out.exists() and (not force or out.samefile(model)):
        raise InputError(f"{out}: exists already; choose another --out, or replace a project file with --force")
    write_all({out: text.encode("utf-8", "replace")})
    click.echo(f"Wrote {out}, with {text.count('[[rule]]')} rules. State what you know in it, then check the model.")


@cli.command(short_help="Check cases without a model, and print the working.")
@click.argument("cases", type=_PATH)
@click.option("--json", "as_json", is_flag=True, help="Print the report as JSON.")
@click.option("--strict", is_flag=True, help="Exit with 3 if a result rests on an assumption.")
def calc(cases: Path, as_json: bool, strict: bool) -> Exit:
    """Check the cases of a TOML file without a model, and print the working."""
    from mappings.datafiles import read_toml
    from plugin.calc import calculate
    from plugin.reports import data, sheets

    report = calculate(read_toml(cases), str(cases), cases.parent)
    click.echo(data.render(report, working=True).decode() if as_json else sheets.render(report), nl=False)
    return Exit.of(report.summary, strict=strict)


@cli.command()
@click.argument("product", metavar="[ID]", required=False)
@click.option("--project", type=_PATH, metavar="FILE", help="Include the products that this project file adds.")
@click.option("--json", "as_json", is_flag=True, help="Print the data as JSON.")
def products(product: str | None, project: Path | None, as_json: bool) -> None:
    """Show the catalogue, or all values of one product."""
    from mappings.project import read_project
    from plugin.reports.catalogue import show_catalogue

    catalogue = read_project(project).catalogue
    show_catalogue(catalogue, None if product is None else catalogue.spell(product), as_json=as_json)


@cli.command()
@click.option("--out", type=_PATH, default="timbercheck-demo", metavar="DIR", show_default=True)
def demo(out: Path) -> None:
    """Build the sample house and check it. It has some failures on purpose."""
    import tempfile

    from plugin.files import write_all
    from sample_models.house import write_house

    with tempfile.TemporaryDirectory() as scratch:
        sample = write_house(Path(scratch))
        files = {out / path.name: path.read_bytes() for path in sample}
    project = out / sample.project.name
    if project.is_file() and project.read_bytes() != files[project]:
        raise InputError(f"{project}: exists and is not the sample's own; choose another --out")
    write_all(files)
    _check_one(out / sample.archicad.name, Options(), None, strict=False)


@cli.command()
@click.option("--out", type=_PATH, default="timbercheck.ids", metavar="FILE", show_default=True)
def ids(out: Path) -> None:
    """Write what a model should carry, as an IDS file."""
    from ifc_io.ids import write_ids
    from plugin.files import write_all

    if out.is_file() and out.suffix.lower() not in (".ids", ".xml"):
        raise InputError(f"{out}: exists already, and is no IDS file; choose another --out")
    write_all({out: write_ids()})
    click.echo(f"Wrote {out}")


cli.add_command(serve)
cli.add_command(install)


def main() -> None:
    """The whole life of a process. Only the service lives long enough to gain from collecting garbage."""
    if sys.argv[1:2] != ["serve"]:
        gc.disable()
    # Our matrices are tiny, so threads for them only cost time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)
    code = execute()
    gc.freeze()
    sys.exit(code)


def execute(arguments: list[str] | None = None) -> int:
    """Run a command, and return its exit code."""
    try:
        return int(cli.main(arguments, prog_name="timbercheck", standalone_mode=False) or 0)
    except InputError as error:
        click.echo(f"Error: {printable(str(error))}", err=True)
        return Exit.BAD_INPUT
    except click.ClickException as error:
        error.show()
        return Exit.BAD_INPUT
    except click.Abort:
        click.echo("Interrupted.", err=True)
        return _INTERRUPTED
    except Exception:
        import traceback

        traceback.print_exc()
        click.echo("This is a fault in timbercheck, not in your input. Please report the lines above.", err=True)
        return Exit.OWN_FAULT
