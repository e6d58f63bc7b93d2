"""The main job: from a model to a report, and from the report to each output."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from engine.analysis import takedown
from engine.analysis.forces import Forces
from engine.checks import omissions
from engine.checks.assess import Assessor
from engine.checks.case import PlacedCase
from engine.checks.connection.arms import ConnectorArms
from engine.checks.kinds import find_cases
from engine.errors import InputError
from engine.model import keys
from engine.model.messages import joined, say
from engine.results.assessment import Assessment, Item
from engine.results.report import Origin, Report, Scene, Skipped
from engine.sizing.takeoff import panel_types, quantities
from engine.supports.search import find_structure
from ifc_io.elements import Element, Model
from ifc_io.reader import read_model
from ifc_io.source import open_source
from mappings.assumptions.causes import Place
from mappings.assumptions.ranking import Entry, rank_assumptions
from mappings.datafiles import read_toml, unknown
from mappings.ends import idle_end_rules
from mappings.items import Job, jobs
from mappings.loads import model_loads
from mappings.mapped_model import map_model
from mappings.project import DEFAULT_NAME, Project, parse_project, read_project
from mappings.subjects import MappedModel
from plugin.calc import design_warnings, settings
from plugin.options import BCF_VERSIONS, SUFFIXES, Options, Progress
from plugin.outputs import CheckOutput, make_outputs

if TYPE_CHECKING:
    from ifc_io.bcf.read import Previous


class _Checked(NamedTuple):
    report: Report
    step_ids: dict[str, int]
    """For each item, that of the element which takes its result."""
    mapped: MappedModel
    elements: dict[Place, Element]
    entries: list[Entry]


def _silent(stage: str, done: float) -> None:
    """Progress that nobody watches."""


def analyse(path: Path, options: Options) -> Report:
    """The report alone."""
    return run(path, replace(options, outputs=())).report


def run(path: Path, options: Options, progress: Progress = _silent) -> CheckOutput:
    """Check a model. Nothing is written: the outputs come back as bytes."""
    project = _project(path, options)
    product = _product(project, options)
    previous = _previous(options)
    with _collector_paused():
        progress("Opening the model", 0.0)
        source = open_source(path)
        model = read_model(source, _stage(progress, "Reading elements", 0.1, 0.35))
        checked = _check(model, project, product, progress)
        return make_outputs(checked.report, source, checked.step_ids, previous, options, progress)


def first_project_file(path: Path) -> str:
    """What `init` writes: the keys that a check without a project file shows to matter."""
    from mappings.template import project_template

    with _collector_paused():
        checked = _check(read_model(open_source(path)), read_project(None), None, _silent)
    return project_template(checked.report, checked.mapped, checked.elements, checked.entries)


def _project(model: Path, options: Options) -> Project:
    if options.uploaded:
        path = options.project
        tables, name = ({}, "") if path is None else (read_toml(path), path.name)
        return parse_project(tables, name, None, options.products)
    beside = model.parent / DEFAULT_NAME
    return read_project(options.project or (beside if beside.is_file() else None))


def _product(project: Project, options: Options) -> str | None:
    return None if options.product is None else project.catalogue.spell(options.product)


def _previous(options: Options) -> Previous | None:
    """Also refuses wrong options, before any long work."""
    if strangers := [name for name in options.outputs if name not in SUFFIXES]:
        raise InputError(unknown("output", strangers[0], SUFFIXES))
    if options.bcf_version not in BCF_VERSIONS:
        raise InputError(unknown("BCF version", options.bcf_version, BCF_VERSIONS))
    if options.previous is None:
        return None
    from ifc_io.bcf.read import read_previous

    return read_previous(options.previous)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A run builds millions of small objects that all stay alive, so looking for garbage only costs time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _stage(progress: Progress, name: str, start: float, end: float) -> Callable[[float], None]:
    progress(name, start)
    return lambda done: progress(name, start + done * (end - start))


def _check(model: Model, project: Project, product: str | None, progress: Progress) -> _Checked:
    mapped = map_model(model, project, product)
    progress("Finding the load path", 0.35)
    structure = find_structure(mapped.members.values())
    progress("Finding the load path", 0.42)
    forces = takedown.analyse(structure, {}, model_loads(project))
    progress("Finding the load path", 0.49)
    assessor = Assessor(project.design, project.catalogue)
    forces, placed, todo, ignored = _with_connectors(forces, mapped, project, assessor)
    items, with_hints = [], cache(_with_flag_hints)
    advance = _stage(progress, "Checking", 0.55, 0.8)
    for index, job in enumerate(todo):
        assessment = assessor.assess(job.placed.case, job.placed.alternative, job.other_end)
        items.append(_item(job, with_hints(assessment, product)))
        if index % 100 == 0:
            advance(index / len(todo))
    cases = [(item, job.placed.case) for item, job in zip(items, todo, strict=True)]
    warnings = *model.warnings, *design_warnings(project), *mapped.warnings, *omissions.warnings(forces)
    warnings += tuple(idle_end_rules(mapped, placed, project))
    elements = mapped.elements | {Place(job.placed.case.kind, job.id): job.subject.element for job in todo}
    entries = rank_assumptions(items, project, mapped.members, elements)
    report = Report(
        Origin(model.name, model.schema, model.application, model.project_guid, model.project_name),
        tuple(items),
        settings(project) | {"product": product},
        skipped=(*ignored, *mapped.skipped, *omissions.skipped(structure, placed)),
        warnings=tuple(dict.fromkeys(warnings)),
        balance=forces.balance,
        assumptions=tuple(entry.assumption for entry in entries),
        panel_types=panel_types(assessor.solver, cases, mapped.members),
        quantities=quantities(items, mapped.members),
        scene=Scene(mapped.members, model.origin, model.storeys),
    )
    return _Checked(report, {job.id: job.subject.element.step_id for job in todo}, mapped, elements, entries)


def _with_connectors(
    forces: Forces, mapped: MappedModel, project: Project, assessor: Assessor
) -> tuple[Forces, list[PlacedCase], list[Job], list[Skipped]]:
    """Connectors twist headers and bend columns, so the cases of those follow the choice of connectors."""
    placed = find_cases(forces)
    todo, ignored = jobs(mapped, placed, project)
    arms = ConnectorArms(assessor, placed, (job.placed for job in todo))
    if arms.taken:
        placed = find_cases(forces := replace(forces, arms=arms.taken))
        todo, ignored = jobs(mapped, placed, project)
    weighed = arms.weighed(forces, [job.placed for job in todo])
    return forces, placed, [job._replace(placed=each) for job, each in zip(todo, weighed, strict=True)], ignored


def _with_flag_hints(assessment: Assessment, forced: str | None) -> Assessment:
    """The engine's fixes are rules. Say where `--product` would do as well, or stands in their way."""
    fix = assessment.suggestion
    if fix is None or (product := fix.inputs.get(keys.product)) is None:
        return assessment
    if assessment.product is None:
        hint = say("flag.product", "Or pass --product {product}.", product=product)
    elif assessment.product == forced != product:
        hint = say("flag.overrides", "That needs a run without --product, which overrides every rule.")
    else:
        return assessment
    return replace(assessment, suggestion=fix._replace(text=joined((fix.text, hint), " ")))


def _item(job: Job, assessment: Assessment) -> Item:
    placed, element = job.placed, job.subject.element
    return Item(
        job.id,
        placed.case.kind,
        job.name,
        assessment,
        guids=job.guids,
        members=placed.members,
        storey=element.storey,
        type_name=element.type_name or element.object_type,
        supported_by=placed.supported_by,
        carries=placed.carries,
        span_lines=placed.span_lines,
        support_lines=placed.support_lines,
        at=placed.at,
        derived=placed.derived,
    )
