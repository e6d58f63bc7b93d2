"""Each stage returns frozen data, which no later stage changes, and a structure can be analysed again."""

from dataclasses import fields, is_dataclass, replace
from types import MappingProxyType

import pytest
from hypothesis import given, settings

from engine.analysis.member import Size
from engine.analysis.takedown import analyse
from engine.checks.kinds import find_cases
from engine.geometry import Outline
from engine.model import Input, Member, keys
from engine.supports.search import find_structure
from tests.engine.loadpath.building import DEFAULTS, Traced, joist_bay, one_span, project
from tests.engine.loadpath.test_properties import building, jumble, seeds


def inside(value):
    """All that can be reached from a value, short of the members and loads that were handed in."""
    seen, waiting = {}, [value]
    while waiting:
        value = waiting.pop()
        if id(value) in seen or isinstance(value, Member) or value is DEFAULTS:
            continue
        seen[id(value)] = value
        if isinstance(value, MappingProxyType):
            waiting += [*value, *value.values()]
        elif isinstance(value, tuple | frozenset):
            waiting += value
        elif isinstance(value, Outline):
            waiting.append(value.rings)
        elif is_dataclass(value):
            waiting += (getattr(value, field.name) for field in fields(value))
    return seen.values()


def is_mutable(value):
    return isinstance(value, list | dict | set) or (is_dataclass(value) and not value.__dataclass_params__.frozen)


@settings(max_examples=15)
@given(seeds)
@pytest.mark.parametrize("make", [building, jumble])
def test_nothing_in_a_structure_or_its_forces_can_be_changed(make, seed):
    forces = analyse(find_structure(make(seed)), {}, DEFAULTS)
    assert {type(value) for value in inside(forces) if is_mutable(value)} == set()


def test_that_search_reaches_the_contacts_and_their_loads():
    names = {type(value).__name__ for value in inside(Traced(one_span()).forces)}
    assert {"Structure", "Contact", "Elevation", "SlabBand", "ContactLoad", "Flow", "Basis"} <= names


def outcome(forces):
    return [placed._replace(derived={}) for placed in find_cases(forces)], forces.balance


@settings(max_examples=15)
@given(seeds)
def test_a_structure_analysed_with_other_sizes_and_loads_equals_one_found_afresh_and_stays_as_it_was(seed):
    members = building(seed)
    structure = find_structure(members)
    before = outcome(analyse(structure, {}, DEFAULTS))
    thick = {keys.layup: Input("40-40-40-40-40-40-40", "rule"), keys.thickness_mm: Input(280.0, "rule")}
    panels = [m for m in members[::2] if m.role in ("slab", "wall")]
    sizes = {m.id: Size(m.own_weight * 1.4, "40-40-40-40-40-40-40") for m in panels}
    snowy = replace(DEFAULTS, roof={**DEFAULTS.roof, **project(snow_kn_m2=3.0)})
    resized = [
        replace(m, own_weight=m.own_weight * 1.4, inputs={**m.inputs, **thick}) if m in panels else m for m in members
    ]
    assert outcome(analyse(structure, sizes, snowy)) == outcome(analyse(find_structure(resized), {}, snowy))
    assert outcome(analyse(structure, {}, DEFAULTS)) == before


def test_a_heavier_floor_loads_its_walls_more():
    """A slab of 2.0 kN/m² in place of 1.0, under 1.5 kN/m², over half of 4 m."""
    forces = analyse(find_structure(one_span()), {"floor": Size(2e-3, "40-20-40")}, DEFAULTS)
    left = next(placed.case for placed in find_cases(forces) if placed.members == ("left",))
    assert dict(left.inputs)[keys.axial_permanent_kn_m].value == (2.0 + 1.5) * 2


def cases_with(sizes, members=None):
    forces = analyse(find_structure(members or joist_bay()), sizes, DEFAULTS)
    return {placed.members: placed.case for placed in find_cases(forces)}


def values(case, *names):
    return tuple(dict(case.inputs)[name].value for name in names)


@pytest.mark.parametrize("depth", [160, 320])
def test_a_joists_other_section_reaches_its_case_and_its_connections_with_its_weight(depth):
    cases, before = cases_with({"joist 3": Size(80 * depth * 5e-6, (80, depth))}), cases_with({})
    joist, end = cases["joist 3",], cases["joist 3", "west"]
    assert values(joist, "width_mm", "depth_mm") == values(end, "joist_width_mm", "joist_depth_mm") == (80, depth)
    assert end.system.reaction.permanent == pytest.approx((1.5 * 0.6 + 80 * depth * 5e-6) * 2000)
    assert joist.doubts == before["joist 3",].doubts


def test_a_headers_other_section_reaches_the_connections_on_it():
    end = cases_with({"west": Size(0.1, (90, 210))})["joist 3", "west"]
    assert values(end, "header_width_mm", "header_depth_mm") == (90, 210)


def test_another_size_takes_the_place_of_a_stated_one():
    stated = project(depth_mm=400.0, joist_depth_mm=400.0)
    members = [replace(m, inputs={**m.inputs, **stated}) if m.id == "joist 3" else m for m in joist_bay()]
    cases = cases_with({"joist 3": Size(0.1, (80, 160))}, members)
    assert values(cases["joist 3",], "depth_mm") == values(cases["joist 3", "west"], "joist_depth_mm") == (160,)


def test_a_layup_is_no_size_for_a_beam():
    with pytest.raises(ValueError, match="no size for the beam joist 3"):
        cases_with({"joist 3": Size(0.1, "40-20-40")})
