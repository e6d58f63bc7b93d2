"""Stating an input never drops a check of a member."""

import random

import pytest

from engine.model.keys import KEYS, StatedOpening, StatedPointLoad
from engine.products.connector import ConnectorProduct
from engine.products.panel import PanelProduct
from tests.engine.loadpath.houses import assessed, house, hung_joists, stating
from tests.engine.panels.cases import CATALOGUE

PRODUCTS = {"slab": PanelProduct, "wall": PanelProduct, "connection": ConnectorProduct}
BY_FORM = {
    "flag": [True, False],
    "layup": ["30-30-30", "40-20-40-20-40", "30T-30L-30T"],
    "lining": ["12.5 A", "2x15 F"],
    "spans": [1500, 5000, (2000, 2000)],
    "pair": [(0, 0), (0, 800), (500, 500)],
    "point_loads": [(), (StatedPointLoad(1000),), (StatedPointLoad(1000, 3, 2),)],
    "openings": [(), (StatedOpening(500, 900, 400),)],
    "names": [("wall.on_nothing",)],
}
BY_UNIT = {"mm": [40, 160, 2500], "kn": [-2, 5], "kn_m": [10], "kn_m2": [-1, 0.5, 3], "deg": [90], "minutes": [30]}


def plausible(key, kind, own):
    """With zero, and with the value that the check has used so far."""
    if key.form in BY_FORM:
        values = BY_FORM[key.form]
    elif key == "product":
        values = [name for name, product in CATALOGUE.items() if PRODUCTS.get(kind) is type(product)]
    elif key.form in ("number", "integer"):
        usual = next((values for unit, values in BY_UNIT.items() if key.endswith(f"_{unit}")), [key.low, key.high])
        values = [value for value in (0, *usual) if key.low <= value <= key.high] or [key.low]
    else:
        values = key.choices or ["C24"]
    return [*values, *([own[key].value] if key in own else [])]


EXEMPT = {
    ("fire_minutes", 0): "fire",  # No fire is to be resisted.
    ("use", "roof"): "vibration",  # Nobody lives on it. Where the model shows a room there, the check stays.
    ("continuous", False): "deep_beam",  # A field of panels is no beam, and the floor under it gets its load.
    ("eccentricity_mm", 0): "rolling_shear",  # With no wind either, no force acts across the wall.
}
"""Each says that an action does not exist. `ignore` is not among them, since only the mapping reads it."""


def ids(assessment):
    assert not any("verdict.not_made" in check.message.cause for check in assessment.checks if check.message)
    return {check.id for check in assessment.checks}


def statements(kind, own, rng):
    """Every key of a kind. Of a long list of choices, two are enough."""
    for key in (key for key in KEYS.values() if kind in key.kinds):
        values = list(dict.fromkeys(plausible(key, kind, own)))
        yield from ((key, value) for value in (values if len(values) < 7 else rng.sample(values, 2)))


def assert_nothing_is_dropped(members, member, rng):
    before, role = assessed(members, member.id), member.role
    assert before
    for kind, own in {role if len(names) == 1 else "connection": r.inputs for names, r in before.items()}.items():
        for key, value in statements(kind, own, rng):
            after = assessed([stating(m, **{key: value}) if m is member else m for m in members], member.id)
            for names, result in before.items():
                assert names in after, (names, key, value)
                assert ids(result) - ids(after[names]) <= {EXEMPT.get((key, value))}, (names, key, value)


@pytest.mark.parametrize("role", ["slab", "wall", "beam", "column"])
@pytest.mark.parametrize("seed", range(2))
def test_stating_an_input_drops_no_check_of_a_member(role, seed):
    rng = random.Random(f"{role} {seed}")
    houses = (house(rng.random()) for _ in range(100))
    members = next(each for each in houses if any(m.role == role for m in each))
    assert_nothing_is_dropped(members, rng.choice([m for m in members if m.role == role]), rng)


def test_stating_an_input_drops_no_check_of_a_connection():
    members = hung_joists(0)
    assert_nothing_is_dropped(members, members[0], random.Random(0))


@pytest.mark.parametrize("seed", range(20))
def test_every_needed_check_of_a_house_is_made(seed):
    assert all(map(ids, assessed(house(seed)).values()))
