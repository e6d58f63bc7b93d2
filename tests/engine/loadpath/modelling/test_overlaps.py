"""Members that lie largely in each other: docs/methods/supports.md."""

import random

import pytest

from tests.engine.loadpath.building import Traced, beam, column, cross_wall, moved, one_span, slab
from tests.engine.loadpath.modelling.verdicts import FLOOR, assessed, reasons


def frame(*more):
    posts = [column(f"post {y}", (0, y), height=2400) for y in (100, 5900)]
    girder = beam("girder", (0, 0), (0, 6000), width=200, depth=400)
    return Traced([*posts, girder, cross_wall("right", 4000), slab("floor", (-100, 0, 4050, 6000)), *more])


def warned(house):
    return [warning.code for warning in house.warnings]


@pytest.mark.parametrize("lower", [350, 900])
def test_a_column_s_copy_takes_none_of_its_load_wherever_it_starts(lower):
    house = frame(column("again", (0, 100), -lower, height=2400 + lower))
    assert house.value("post 100", "axial_imposed_kn") == frame().value("post 100", "axial_imposed_kn")
    assert "model.copy" in warned(house)


@pytest.mark.parametrize(
    ("extra", "other"),
    [
        (beam("extra", (0, 0), (0, 6400), width=200, depth=400), "girder"),
        (column("extra", (0, 100), height=2800), "post 100"),
        (slab("extra", (-100, 0, 4050, 3000)), "floor"),
    ],
)
def test_a_member_within_a_larger_one_leaves_neither_to_pass(extra, other):
    house = frame(extra)
    assert "model.overlaps" in warned(house)
    items = [name for name in ("extra", other) if name not in house.skipped]
    assert items
    assert all("model.overlapped" in reasons(house, name) for name in items)
    assert warned(frame()) == []


@pytest.mark.parametrize("seed", range(6))
def test_lapped_panels_do_not_overlap(seed):
    draw = random.Random(seed)
    at, lap = draw.uniform(1500, 4500), draw.uniform(0, 120)
    stretches = {"first": (0, at + lap), "second": (at, 6000)}
    inputs = {key: value for key, value in FLOOR.items() if key != "span_direction_deg"}
    panels = [slab(name, (-50, a, 4050, b), inputs=inputs) for name, (a, b) in stretches.items()]
    house = Traced([moved(member, seed * 47.0) for member in (*one_span()[:2], *panels)])
    assert warned(house) == []
    assert assessed(house, "first", span_direction_deg=seed * 47.0 % 180).status.value == "pass"
