"""What holds for any building: load is conserved, and place, direction and order change nothing."""

import math
import random
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.loads import PointLoad
from engine.model.members import Leaf
from tests.engine.loadpath.building import HEIGHT, STOREY, Traced, beam, column, moved, slab, wall


def building(seed):
    """Up to three storeys on a grid, loosely modelled, with whatever a designer might leave out or add."""
    rng = random.Random(seed)
    xs = [0]
    for _ in range(rng.randint(1, 3)):
        xs.append(xs[-1] + rng.randrange(2400, 5400, 300))
    depth = rng.randrange(4200, 8400, 600)
    members = []
    for level in range(rng.randint(1, 3)):
        z = level * STOREY
        members += walls(rng, f"{level}", xs, depth, z)
        members += floor(rng, f"{level}", xs, depth, z + HEIGHT)
    return members


def walls(rng, name, xs, depth, z):
    lines = [((x, rng.choice([0, 0, 0, 1500])), (x, depth)) for x in xs if rng.random() < 0.9]
    lines += [((50, y), (xs[-1] - 50, y)) for y in (50, depth - 50) if rng.random() < 0.6]
    if rng.random() < 0.4:
        lines.append(((600, 900), (rng.choice([600, 1800, 2100]), 3300)))
    for index, (start, end) in enumerate(lines):
        at = rng.randrange(0, 1500, 300)
        more = rng.choice([{}, {}, {}, {"load_bearing": None}, {"load_bearing": False}, {"substance": "concrete"}])
        if rng.random() < 0.15:
            more = {"thickness": 260, "leaves": (Leaf(-80, 100), Leaf(90, 80))}
        openings = [(at, rng.choice([0, 900]), at + 900, 2100)] if rng.random() < 0.5 else []
        height = HEIGHT + rng.choice([0, 0, 0, -70, 200])
        yield wall(f"wall {name}.{index}", start, end, z, height=height, openings=openings, external=None, **more)
    if rng.random() < 0.2:
        yield column(f"column {name}", (1500, 3600), z)


def floor(rng, name, xs, depth, z):
    kind = rng.choice(["whole", "whole", "panels", "joists"])
    if kind == "whole":
        x, y = rng.randrange(0, 1500, 300), rng.randrange(0, 2400, 300)
        holes = [(x, y, x + 900, y + rng.choice([200, 900, 1800]))] if rng.random() < 0.5 else []
        yield slab(f"slab {name}", (0, 0, xs[-1] + rng.choice([0, 50, 1200]), depth), z, holes=holes, inputs={})
    elif kind == "panels":
        for y in range(0, depth, 1200):
            yield slab(f"panel {name}.{y}", (0, y, xs[-1], min(y + 1200, depth)), z, inputs={})
    else:
        for x in xs:
            yield beam(f"header {name}.{x}", (x, 0), (x, depth), z + 200, width=120)
        for left, right in pairwise(xs):
            for y in range(300, depth, 600):
                yield beam(f"joist {name}.{left}.{y}", (left + 60, y), (right - 60, y), z + 200)


def numbers(value):
    if isinstance(value, PointLoad):  # In kN, since a small one is the difference between two large ones.
        return numbers((value.at, value.load.times(1e-3)))
    if isinstance(value, tuple):
        return [number for part in value for number in numbers(part)]
    return [value]


def outcome(house):
    """All that the checks and the report get, but for directions and places."""
    result = {"balance": numbers(house.forces.balance), "skipped": numbers(tuple(house.skipped.items()))}
    for names, item in house.items.items():
        case = item.case
        inputs = tuple(entry for entry in case.inputs if entry[0] != "span_direction_deg")
        system = case.system
        if case.kind == "beam":  # A mirror reverses the sense of twist.
            twists = (tuple(sorted((at, abs(sum(load))) for at, load in strip.torques)) for strip in system.strips)
            system = (*(strip._replace(torques=()) for strip in system.strips), *twists)
        result[names] = numbers(
            (inputs, system, case.notes, case.doubts, case.incomplete_reasons, item.supported_by, item.carries)
        )
    return result


def about(value):
    """Lengths are given to the millimetre, and loads to four digits."""
    if not isinstance(value, float):
        return value
    return pytest.approx(value, rel=2e-3, abs=1 if value.is_integer() and abs(value) > 20 else 2e-3)


seeds = st.integers(0, 10**6)


def assert_conserved(members, house, tolerance_kn):
    """The balance adds up, and covers at least the members' own weight, which is worked out here."""
    if not any(member.checked for member in members):
        assert house.balance == {}
        return
    members = [member for member in members if member.id in house.structure.members]  # A copy weighs nothing.
    sizes = (m.shape.length if m.role in ("beam", "column") else m.shape.outline.area for m in members)
    weight_kn = sum(member.own_weight * size for member, size in zip(members, sizes, strict=True)) / 1000
    assert house.balance["permanent"].applied_kn > 0.99 * weight_kn > 0
    if any(member.role == "slab" and member.shape.outline.area for member in members):
        assert house.balance["imposed"].applied_kn > 0
    for balance in house.balance.values():
        assert balance.arrived_kn + balance.lost_kn == pytest.approx(balance.applied_kn, abs=tolerance_kn)


@given(seeds)
def test_what_is_applied_arrives_or_is_reported_lost(seed):
    members = building(seed)
    house = Traced(members)
    assert_conserved(members, house, 0.005)
    for balance in house.balance.values():
        assert sum(force for _, force in balance.lost_at) == pytest.approx(balance.lost_kn, abs=0.05)


@given(seeds)
def test_the_applied_load_is_the_weight_of_the_members_and_the_load_on_the_floors(seed):
    members = [m for m in building(seed) if m.role != "beam"]
    plates = [m for m in members if m.role != "column"]
    floors = sum(m.shape.outline.area for m in plates if m.role == "slab") / 1e6
    weight = sum(m.own_weight * (m.shape.outline.area if m in plates else m.shape.length) for m in members) / 1000
    if any(m.checked for m in members):
        assert Traced(members).balance["permanent"].applied_kn == pytest.approx(weight + 1.5 * floors, rel=1e-4)


@given(seeds, st.sampled_from([0, 90, 180, 45, 17.3, 211.7]), st.booleans(), st.sampled_from([0, 123_456.7]))
def test_moving_turning_mirroring_and_reordering_change_nothing(seed, angle, mirror, shift):
    members = building(seed)
    others = [moved(member, angle, (shift, -shift, shift / 10), mirror) for member in members]
    random.Random(seed).shuffle(others)
    before, after = outcome(Traced(members)), outcome(Traced(others))
    assert before.keys() == after.keys()
    for key, values in before.items():
        assert after[key] == [about(v) for v in values], key


@given(seeds)
def test_every_checked_member_is_an_item_or_skipped_and_no_figure_is_nonsense(seed):
    members = building(seed)
    house = Traced(members)
    assert {m.id for m in members if m.checked} <= {names[0] for names in house.items} | house.skipped.keys()
    for item in house.cases:
        assert all(math.isfinite(n) for n in numbers(item.case.system) if isinstance(n, float))
        assert all(min(strip.spans) > 0 for strip in getattr(item.case.system, "strips", ()))


def jumble(seed):
    """Members of any size thrown together on a coarse grid, so that they touch, cross and coincide."""
    rng = random.Random(seed)

    def point():
        return rng.choice([0, 20, 100, 600, 2000, 2100, 4000]), rng.choice([0, 50, 600, 1000, 3000])

    members = []
    for index in range(rng.randint(2, 16)):
        start, end, z = point(), point(), rng.choice([0, 100, 2600, 2730, 2800, 3000, 5800])
        name, kind = f"member {index}", rng.choice(["slab", "wall", "wall", "beam", "beam", "beam", "column"])
        stated = rng.choice([{}, {}, {"span_mm": 3000}, {"span_mm": (900, 2000), "cantilever_mm": (0, 500)}])
        if kind == "column":
            members.append(column(name, start, z, height=rng.choice([200, 2600, 2800])))
        elif kind == "slab":
            box = (*start, start[0] + rng.choice([30, 400, 4000]), start[1] + rng.choice([200, 3000]))
            holes = [(end[0], end[1], end[0] + 900, end[1] + 2000)] * rng.randint(0, 1)
            members.append(slab(name, box, z, holes=holes, slope=rng.choice([0, 0, 2, 40]), inputs=stated))
        elif start != end and kind == "beam":
            members.append(beam(name, start, end, z + 200, depth=rng.choice([100, 200, 400]), inputs=stated))
        elif start != end:
            openings = [(at, rng.choice([0, 900]), at + 1200, rng.choice([2100, 2790, 2800])) for at in point()]
            members.append(wall(name, start, end, z, openings=openings[: rng.randint(0, 2)]))
    return members


@given(seeds)
def test_a_jumble_of_members_is_traced_and_its_load_accounted_for(seed):
    members = jumble(seed)
    house = Traced(members)
    assert_conserved(members, house, 0.01)
    for item in house.cases:
        assert all(math.isfinite(n) for n in numbers(item.case.system) if isinstance(n, float))
