"""The cases of a model: what the load path found, joined with what the mapping knows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from engine.checks.case import Case, PlacedCase
from engine.checks.idle import is_marked_idle
from engine.checks.kinds import Kind, traits_of
from engine.geometry.nearby import plates_near
from engine.model import keys
from engine.model.inputs import Known, together
from engine.model.keys import KEYS, Key
from engine.model.messages import say
from engine.model.shapes import Plate
from engine.products.choice import settle_panel
from engine.results.report import Skipped
from mappings.project import Project
from mappings.subjects import MappedModel, Subject

FASTENER_REACH = 150.0
_UNREAD_CUTS = {"element.unknown_cut", "element.hollowed", "element.opening_without_body"}
_OF_THE_PANEL = (keys.product, keys.maker, keys.layup, keys.thickness_mm, keys.strength_class, keys.confirm)


class Job(NamedTuple):
    """An item that is yet to be assessed."""

    id: str
    name: str
    subject: Subject
    guids: tuple[str, ...]
    placed: PlacedCase
    other_end: Case | None = None
    """The connection at the other end of a connection's joist."""


def jobs(mapped: MappedModel, cases: Sequence[PlacedCase], project: Project) -> tuple[list[Job], list[Skipped]]:
    """The items to assess, and those that the user asked to ignore."""
    beams = {placed.members[0] for placed in cases if placed.case.kind == "beam"}
    idle = {name for name, member in mapped.members.items() if name not in beams and is_marked_idle(member)}
    found = [_placed_job(mapped, p) for p in cases if p.case.kind != "connection" or p.members[0] not in idle]
    found += [_shapeless_job(s) for s in mapped.subjects.values() if s.id not in mapped.members and s.kinds]
    found += _fastener_jobs(mapped, project)
    kept, ignored = [], []
    for job in found:
        kind = job.placed.case.kind
        inputs = dict(job.placed.case.inputs) if kind == "fastener" else job.subject.stated.inputs(kind)
        if kind == "connection" and len(job.placed.members) > 1:
            joist, carrier = (mapped.members[name] for name in job.placed.members)
            inputs = replace(joist, inputs=inputs).at_end(carrier).inputs if joist.ends else inputs
        if (ignore := inputs.get(keys.ignore)) and ignore.value:
            by_rule = say("ignored.by_rule", "{kind} ignored by a rule", kind=kind)
            by_pset = say("ignored.by_property_set", "{kind} ignored by its TimberCheck_Input", kind=kind)
            reason = by_rule if ignore.source == "rule" else by_pset
            ignored.append(Skipped(job.guids[0], reason, job.subject.element.name))
        else:
            kept.append(job)
    return _with_other_ends(kept), list(dict.fromkeys(ignored))


def _with_other_ends(found: list[Job]) -> list[Job]:
    """A joist's connections follow each other."""
    for index, (first, second) in enumerate(pairwise(found[:])):
        if first.subject is second.subject and first.placed.case.kind == second.placed.case.kind == "connection":
            found[index] = first._replace(other_end=second.placed.case)
            found[index + 1] = second._replace(other_end=first.placed.case)
    return found


def _title(subject: Subject) -> str:
    element = subject.element
    return element.name or element.type_name or f"{element.ifc_class} {element.guid}"


@cache
def _keys_of(kind: Kind) -> set[Key[Any]]:
    """With those that only the mapping sets. A joist holds a product for its connections, but has none itself."""
    own = {key for key in (*KEYS.values(), keys.maker) if kind in key.kinds}
    return own if traits_of(kind).product else own - {keys.product}


def _completed(case: Case, subject: Subject) -> Case:
    problem = (subject.element.problem,) if subject.element.problem else ()
    # A joist's odd shape casts doubt on its connection, but leaves only the beam incomplete.
    shape_reasons, shape_doubts = (problem, ()) if traits_of(case.kind).role == case.kind else ((), problem)
    omissions = shape_reasons if _only_lacks_timber(subject) else ()
    own_keys = _keys_of(case.kind)
    inputs = tuple([entry for entry in case.inputs if entry[0] in own_keys])
    by_rule = {key for key, entry in inputs if entry.source == "rule"} if subject.stated.refused else ()
    return case._replace(
        inputs=inputs,
        notes=(*subject.notes, *case.notes),
        doubts=(*subject.doubts, *shape_doubts, *case.doubts),
        incomplete_reasons=(
            *(() if omissions else shape_reasons),
            *subject.incomplete_reasons,
            *subject.stated.incomplete_reasons(case.kind, by_rule),
            *case.incomplete_reasons,
        ),
        omissions=(*omissions, *case.omissions),
    )


def _only_lacks_timber(subject: Subject) -> bool:
    """Whether its shape is right but for a cut. One that is curved, folded or misread may be stronger than it seems."""
    return not _UNREAD_CUTS.isdisjoint(subject.element.problem.cause)


def _placed_job(mapped: MappedModel, placed: PlacedCase) -> Job:
    subject = mapped.subjects[placed.members[0]]
    alternative = placed.alternative and placed.alternative._replace(case=_completed(placed.alternative.case, subject))
    placed = placed._replace(case=_completed(placed.case, subject), alternative=alternative)
    if placed.case.kind != "connection":
        guids = dict.fromkeys((subject.element.guid, *(part.guid for part in subject.element.parts)))
        return Job(subject.id, _title(subject), subject, tuple(guids), placed)
    carrier = mapped.members[placed.members[1]]
    name = f"{_title(subject)} on {carrier.name or carrier.role}"
    return Job(":".join(placed.members), name, subject, (subject.element.guid, carrier.guid), placed)


def _shapeless_job(subject: Subject) -> Job:
    mend = say("element.mend_geometry", "mend its geometry and export it again")
    subject = subject._replace(incomplete_reasons=(*subject.incomplete_reasons, mend))
    case = _completed(Case.of(subject.kinds[0], subject.inputs), subject)
    return Job(subject.id, _title(subject), subject, (subject.element.guid,), PlacedCase((subject.id,), case))


def _fastener_jobs(mapped: MappedModel, project: Project) -> Iterator[Job]:
    panels = {s.id: s for s in mapped.subjects.values() if s.kinds in (("slab",), ("wall",))}
    for subject in panels.values():
        if not subject.stated.rules and not subject.stated.pset:
            continue
        for name, group in subject.stated.fastener_groups().items():
            if keys.fastener in group:
                item_id = ":".join(filter(None, (subject.id, "fastener", name)))
                title = f"{name or group[keys.fastener].value.replace('_', ' ') + 's'} in {_title(subject)}"
                yield _fastener_job(item_id, title, subject, subject, group, project)
    for subject, hosts in zip(mapped.fasteners, _hosts(mapped, panels), strict=True):
        host = panels[hosts[0]] if hosts else None
        if host and len(hosts) > 1:
            text = "It may be in any of {count} panels, and is checked in {panel}."
            doubt = say("fastener.several_panels", text, count=len(hosts), panel=_title(host))
            subject = subject._replace(doubts=(*subject.doubts, doubt))
        group = subject.stated.inputs("fastener")
        if not host and not {keys.product, keys.layup} & group.keys():
            text = "No CLT panel was found within {reach:g} mm of it: state product and layup."
            reason = say("fastener.no_panel", text, reach=FASTENER_REACH)
            subject = subject._replace(incomplete_reasons=(*subject.incomplete_reasons, reason))
        yield _fastener_job(subject.id, _title(subject), subject, host, group, project)


def _hosts(mapped: MappedModel, panels: Mapping[str, Subject]) -> list[list[str]]:
    """For each modelled fastener, the panels that the model relates it to, else those that it is near."""
    hosts = [[guid for guid in each.element.attached_to if guid in panels] for each in mapped.fasteners]
    x_0, y_0, z_0 = mapped.origin
    loose = {
        index: (at[0] - x_0, at[1] - y_0, at[2] - z_0)
        for index, each in enumerate(mapped.fasteners)
        if not hosts[index] and (at := each.element.position)
    }
    if loose:
        plates = {key: shape for key, each in panels.items() if isinstance(shape := each.element.shape, Plate)}
        for index, near in zip(loose, plates_near(list(loose.values()), plates, FASTENER_REACH), strict=True):
            hosts[index] = near
    return hosts


def _fastener_job(
    item_id: str, name: str, subject: Subject, host: Subject | None, group: Known, project: Project
) -> Job:
    inherited = {key: host.inputs[key] for key in _OF_THE_PANEL if key in host.inputs} if host else {}
    inputs: Known = together((group, inherited) if host is subject else (inherited, group))
    maker = {keys.maker: inputs[keys.maker]} if keys.maker in inputs and keys.product not in group else {}
    inputs = {**settle_panel(inputs, project.catalogue, project.design), **maker}
    involved = (subject,) if host in (None, subject) else (subject, host)
    case = _completed(Case.of("fastener", inputs), subject)
    placed = PlacedCase(tuple(each.id for each in involved if each), case)
    return Job(item_id, name, subject, tuple(each.element.guid for each in involved if each), placed)
