import math

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from engine.model.keys import StatedOpening
from engine.model.layup import Layup, Ply
from tests.engine.panels.cases import CATALOGUE, GROSS, PRODUCTS, design, slab, wall

STATIC = ("bending", "rolling_shear", "deflection_inst", "deflection_fin")


def maybe(strategy):
    return st.none() | strategy


usual_layups = st.sampled_from(CATALOGUE[GROSS].usual_layups)
any_layups = st.lists(st.builds(Ply, st.integers(1, 120), st.booleans()), min_size=1, max_size=25).map(
    lambda plies: Layup(tuple(plies))
)
spans = st.integers(100, 60_000)
common = {
    "product": st.sampled_from(PRODUCTS),
    "factors": st.sampled_from([design(), design(annex="AT"), design(annex="DE", service_class=3)]),
    "layup": any_layups.map(str) | usual_layups,
    "category": st.sampled_from("ABCDEFGH"),
    "wind_kn_m2": maybe(st.floats(-20, 20)),
    "board_width_mm": maybe(st.integers(20, 3000)),
    "large_finger_joint": maybe(st.booleans()),
    "fire_minutes": maybe(st.integers(0, 360) | st.just(30)),
    "fire_sides": maybe(st.integers(1, 2)),
    "layers_fall_off": maybe(st.booleans()),
    "charring_rate_mm_min": maybe(st.floats(0.3, 3)),
}
slabs = st.fixed_dictionaries(
    {
        **common,
        "use": st.sampled_from(["floor", "roof", "floor and roof"]),
        "span_mm": spans | st.lists(spans, min_size=1, max_size=4).map(tuple),
        "continuous": maybe(st.booleans()),
        "cantilever_mm": maybe(st.tuples(*[st.just(0) | st.floats(0, 20_000)] * 2)),
        "point_loads": st.lists(st.tuples(st.floats(-50, 3000), *[st.floats(0, 5000)] * 2), max_size=2).map(tuple),
        "permanent_kn_m2": st.floats(0, 100),
        "imposed_kn_m2": maybe(st.floats(0, 100)),
        "snow_kn_m2": maybe(st.floats(0, 50)),
        "width_mm": maybe(st.integers(20, 500_000)),
        "screed_mm": maybe(st.integers(0, 300)),
        "vibration_class": maybe(st.sampled_from(["I", "II", "III"])),
        "bearing_length_mm": maybe(st.integers(10, 3000)),
    }
)
walls = st.fixed_dictionaries(
    {
        **common,
        "height_mm": st.integers(100, 40_000),
        "length_mm": st.integers(50, 500_000),
        "cover_direction": maybe(st.sampled_from(["vertical", "horizontal"])),
        "axial_permanent_kn_m": st.floats(0, 5000),
        "axial_snow_kn_m": maybe(st.floats(0, 5000)),
        "eccentricity_mm": maybe(st.floats(0, 1000)),
        "shear_wind_kn": maybe(st.floats(-10_000, 10_000)),
        "openings": st.lists(st.builds(StatedOpening, *[st.integers(0, 3000)] * 3), max_size=2).map(tuple),
    }
)


def utilisations(checks):
    return {name: check.utilisation or 0 for name, check in checks.items()}


def assert_sound(checks):
    assert len(checks) >= 2
    for check in checks.values():
        numbers = [check.utilisation or 0, *check.values.values(), *(line.value for line in check.working)]
        assert all(type(number) in (int, float) and math.isfinite(number) for number in numbers), check
        assert all(line.formula and "{" not in line.numbers for line in check.working)
        assert check.status.holds or check.message
        assert (check.utilisation or 0) >= 0


@settings(max_examples=150)
@given(slabs)
def test_no_slab_gives_nan_or_an_exception(stated):
    assert_sound(slab(**stated))


@settings(max_examples=150)
@given(walls)
def test_no_wall_gives_nan_or_an_exception(stated):
    assert_sound(wall(**stated))


@given(usual_layups, st.integers(500, 9000), st.floats(0, 10), st.floats(0, 10), st.floats(0, 1), st.floats(0, 1))
def test_more_load_or_span_never_helps_a_single_span(layup, span, permanent, imposed, more, where):
    floor = {"layup": layup, "span_mm": span, "permanent_kn_m2": permanent, "imposed_kn_m2": imposed}
    before = slab(**floor)
    for change in (
        {"span_mm": span * (1 + more)},
        {"permanent_kn_m2": permanent + more},
        {"imposed_kn_m2": imposed + more},
        {"snow_kn_m2": more},
        {"point_loads": ((where * span, more, more),)},
    ):
        after = slab(**{**floor, **change})
        assert all(after[name].utilisation >= before[name].utilisation * (1 - 1e-9) for name in STATIC)
        assert after["vibration"].values["f1_hz"] <= before["vibration"].values["f1_hz"] * 1.001


@given(usual_layups, st.integers(1000, 6000), st.floats(0, 300), st.floats(0, 1))
def test_more_load_never_helps_a_wall_and_more_height_never_raises_k_c(layup, height, load, more):
    usual = {"layup": layup, "height_mm": height, "axial_permanent_kn_m": load, "wind_kn_m2": 0.5}
    before = wall(**usual)["buckling"]
    for change in ({"axial_permanent_kn_m": load + more}, {"axial_snow_kn_m": more}, {"wind_kn_m2": 1}):
        assert wall(**{**usual, **change})["buckling"].utilisation >= before.utilisation * (1 - 1e-9)
    assert wall(**{**usual, "height_mm": height * (1 + more)})["buckling"].values["k_c"] <= before.values["k_c"] + 1e-9


@given(any_layups, st.sampled_from([4000, (4000, 3000)]), st.integers(1, 2))
def test_results_do_not_depend_on_the_face_that_a_layup_is_read_from(layup, span, sides):
    fire = {"fire_minutes": 45, "fire_sides": sides}
    racked = {"shear_wind_kn": 20, "openings": (StatedOpening(1000, 900, 600),)}
    for check, stated in ((slab, {"span_mm": span}), (wall, racked)):
        one, other = (check(layup=str(Layup(plies)), **stated, **fire) for plies in (layup.plies, layup.plies[::-1]))
        assert utilisations(one) == approx(utilisations(other), rel=1e-6)
        assert one["scope"].status == other["scope"].status


@given(usual_layups, st.lists(st.integers(1000, 7000), min_size=1, max_size=3), st.integers(0, 2000), st.floats(0, 1))
def test_a_strip_gives_the_same_results_from_either_end(layup, lengths, overhang, where):
    at, floor = round(where * sum(lengths)), {"layup": layup, "bearing_length_mm": 100, "width_mm": 5000}
    one = slab(span_mm=tuple(lengths), cantilever_mm=(overhang, 0), point_loads=((at, 3, 2),), **floor)
    mirrored = {"cantilever_mm": (0, overhang), "point_loads": ((sum(lengths) - at, 3, 2),)}
    assert utilisations(one) == approx(utilisations(slab(span_mm=tuple(lengths[::-1]), **mirrored, **floor)), rel=1e-5)
