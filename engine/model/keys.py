"""The input keys that project rules, `calc` cases and `TimberCheck_Input` share, each with the type of its value."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple, Self, TypeAlias, TypeVar, get_args

from engine.model.design import Action, Duration, VibrationClass
from engine.model.timber import STRENGTH_CLASSES

if TYPE_CHECKING:
    from engine.checks.kinds import Kind

T = TypeVar("T")
Kinds: TypeAlias = "tuple[Kind, ...]"
Form = Literal[
    "number", "integer", "flag", "choice", "text", "names", "layup", "lining", "spans", "pair", "point_loads",
    "openings",
]  # fmt: skip
Fastener: TypeAlias = Literal["nail", "screw", "dowel", "bolt", "split_ring", "shear_plate", "toothed_plate"]
Face: TypeAlias = Literal["wide", "narrow"]


class Key(str, Generic[T]):
    """A key is its own name. Only a `Key` opens an item's inputs, so a misspelt one is a type error."""

    form: Form
    meaning: str
    low: float
    high: float
    """A number outside these bounds is surely a slip, and is refused."""
    choices: tuple[str, ...]

    @classmethod
    def of(cls, name: str, kinds: Kinds, form: Form, meaning: str, low: float = 0, high: float = 0) -> Self:
        key = cls(name)
        key.form, key.meaning, key.low, key.high, key.choices = form, meaning, low, high, ()
        if kinds:
            key.kinds = kinds
        return key

    @cached_property
    def kinds(self) -> Kinds:
        """The kinds of item that read it: all of them, unless it names some."""
        from engine.checks.kinds import KINDS

        return KINDS


class StatedPointLoad(NamedTuple):
    """An entry of `point_loads`; `at_mm` counts from the first support."""

    at_mm: float
    permanent_kn: float = 0.0
    imposed_kn: float = 0.0


class StatedOpening(NamedTuple):
    """An entry of `openings`; `at_mm` is its near edge, from the wall's start."""

    at_mm: float
    width_mm: float
    lintel_depth_mm: float


def _number(name: str, kinds: Kinds, meaning: str, low: float, high: float) -> Key[float]:
    return Key.of(name, kinds, "number", meaning, low, high)


def _integer(name: str, kinds: Kinds, meaning: str, low: int, high: int) -> Key[int]:
    return Key.of(name, kinds, "integer", meaning, low, high)


def _flag(name: str, kinds: Kinds, meaning: str) -> Key[bool]:
    return Key.of(name, kinds, "flag", meaning)


def _text(name: str, kinds: Kinds, meaning: str, choices: tuple[str, ...] = ()) -> Key[str]:
    return _choice(name, kinds, meaning, choices) if choices else Key.of(name, kinds, "text", meaning)


def _choice(name: str, kinds: Kinds, meaning: str, choices: Any) -> Key[Any]:
    """`choices` is a tuple of them, or their `Literal`."""
    key: Key[Any] = Key.of(name, kinds, "choice", meaning)
    key.choices = get_args(choices) or choices
    return key


_SLAB: Kinds = ("slab",)
_WALL: Kinds = ("wall",)
_JOINT: Kinds = ("connection",)
_GROUP: Kinds = ("fastener",)
_PANELS: Kinds = ("slab", "wall")
_CLT: Kinds = (*_PANELS, "fastener")
_JOISTS: Kinds = ("connection", "beam")
_SPANNING: Kinds = ("slab", "beam")
_DECKS: Kinds = ("slab", "beam", "connection")
_BEAM: Kinds = ("beam",)
_COLUMN: Kinds = ("column",)
_BARS: Kinds = ("beam", "column")
_MEMBERS: Kinds = (*_PANELS, *_BARS)
_ALL: Kinds = ()

# What an element is, how it spans and what it carries
product = _text("product", _ALL, "a catalogue id")
ignore = _flag("ignore", _ALL, "leave it unchecked, and list it under skipped")
confirm: Key[tuple[str, ...]] = Key.of("confirm", _ALL, "names", "the doubts and product values that you answer for")
load_bearing = _flag("load_bearing", _MEMBERS, "whether it supports others, whatever the model says")
category: Key[Action] = _choice("category", _ALL, "of the imposed load, EN 1991-1-1", tuple("ABCDEFGH"))
service_class = _integer("service_class", _ALL, "where it is not the project's", 1, 3)
use = _text("use", _SPANNING, "what a slab or joist serves as", ("floor", "roof"))
continuous = _flag("continuous", _PANELS, "whether panels run unbroken over inner supports; a wall, between two")
span_mm: Key[float | tuple[float, ...]] = Key.of(
    "span_mm", _SPANNING, "spans", "between support centres; a list for continuous spans", 100, 60_000
)
cantilever_mm: Key[tuple[float, float]] = Key.of(
    "cantilever_mm", _SPANNING, "pair", "the overhangs, [start, end]", 0, 20_000
)
span_direction_deg = _number(
    "span_direction_deg", _SLAB, "the cover layers' direction in plan, from the x axis", -360, 360
)
point_loads: Key[tuple[StatedPointLoad, ...]] = Key.of(
    "point_loads", _SPANNING, "point_loads", "[{at_mm, permanent_kn, imposed_kn}]; slabs: per m", 0, 5000
)
permanent_kn_m2 = _number("permanent_kn_m2", ("wall", *_DECKS), "on top of the member's own weight", 0, 100)
weight_kn_m3 = _number("weight_kn_m3", _MEMBERS, "of what is not checked but loads others, such as masonry", 0, 120)
imposed_kn_m2 = _number("imposed_kn_m2", _DECKS, "the imposed load", 0, 100)
partition_kn_m2 = _number("partition_kn_m2", _DECKS, "for light walls that the model does not show", 0, 10)
concentrated_kn = _number("concentrated_kn", (*_DECKS, "column"), "Q_k, in place of its category's", 0, 500)
snow_kn_m2 = _number("snow_kn_m2", _DECKS, "snow on the roof, over its plan area", 0, 50)
barrier_kn_m = _number("barrier_kn_m", ("wall",), "characteristic, horizontal, on the top of a parapet", 0, 20)
wind_kn_m2 = _number(
    "wind_kn_m2", ("wall", *_DECKS, "column"), "characteristic, across the panel; suction negative", -20, 20
)
axial_permanent_kn_m = _number("axial_permanent_kn_m", _WALL, "characteristic, at the top", 0, 5000)
axial_imposed_kn_m = _number("axial_imposed_kn_m", _WALL, "characteristic, at the top", 0, 5000)
axial_snow_kn_m = _number("axial_snow_kn_m", _WALL, "characteristic, at the top", 0, 5000)
axial_permanent_kn = _number("axial_permanent_kn", _COLUMN, "characteristic, at the top", 0, 50_000)
axial_imposed_kn = _number("axial_imposed_kn", _COLUMN, "characteristic, at the top", 0, 50_000)
axial_snow_kn = _number("axial_snow_kn", _COLUMN, "characteristic, at the top", 0, 50_000)
tributary_width_mm = _number(
    "tributary_width_mm", (*_JOISTS, "column"), "of the floor on a joist, or of the wall on a post", 50, 30_000
)
load_duration: Key[Duration] = _choice("load_duration", _JOINT + _GROUP, "of the stated design forces", Duration)

# CLT slabs and walls
layup: Key[str] = Key.of("layup", _CLT, "layup", 'plies in mm: "40-20-40", or "40L-40L-20T-40L-40L"')
thickness_mm = _number("thickness_mm", _CLT, "of the CLT alone, where the layup is not known", 20, 1200)
strength_class = _text("strength_class", (*_MEMBERS, "fastener"), "of the timber", tuple(STRENGTH_CLASSES))
board_width_mm = _number("board_width_mm", _PANELS, "where the product leaves a choice", 20, 3000)
rolling_shear_strength_mpa = _number("rolling_shear_strength_mpa", _PANELS, "where the product declares none", 0.1, 4)
large_finger_joint = _flag("large_finger_joint", _PANELS, "whether the panel has one")
width_mm = _number("width_mm", ("slab", *_BARS), "a floor's extent across the span; a section's width", 20, 500_000)
screed_mm = _number("screed_mm", _SPANNING, "a stiffening screed", 0, 300)
screed_modulus_mpa = _number("screed_modulus_mpa", _SPANNING, "the screed's modulus of elasticity", 500, 60_000)
beam_depth_factor = _number("beam_depth_factor", _SPANNING, "to try deeper beams under a floor", 1, 3)
bearing_length_mm = _number("bearing_length_mm", _SPANNING, "the contact at each support, along the span", 10, 3000)
bearing_plate_mm = _number("bearing_plate_mm", _MEMBERS, "the side of steel plates at its short contacts", 20, 1500)
_FROM_ABOVE = "from a wall standing over each support"
wall_above_permanent_kn_m = _number("wall_above_permanent_kn_m", _SLAB, _FROM_ABOVE, 0, 5000)
wall_above_imposed_kn_m = _number("wall_above_imposed_kn_m", _SLAB, _FROM_ABOVE, 0, 5000)
wall_above_snow_kn_m = _number("wall_above_snow_kn_m", _SLAB, _FROM_ABOVE, 0, 5000)
wall_above_thickness_mm = _number("wall_above_thickness_mm", _SLAB, "that wall's contact with the slab", 10, 3000)
vibration_class: Key[VibrationClass] = _choice("vibration_class", _SPANNING, "where there are classes", VibrationClass)
height_mm = _number("height_mm", ("wall", "column"), "between the floors that hold it", 100, 40_000)
length_mm = _number("length_mm", _WALL, "along the wall", 50, 500_000)
openings: Key[tuple[StatedOpening, ...]] = Key.of(
    "openings", _WALL, "openings", "[{at_mm, width_mm, lintel_depth_mm}], in calc", 0, 500_000
)
cover_direction = _text("cover_direction", _WALL, "of the cover layers", ("vertical", "horizontal"))
eccentricity_mm = _number("eccentricity_mm", ("wall", "column"), "of the axial load", 0, 1000)
shear_wind_kn = _number("shear_wind_kn", _WALL, "characteristic wind along the wall", -10_000, 10_000)

# Joists, headers and their connectors
fx_d_kn = _number("fx_d_kn", _JOINT, "design force along the joist", -1000, 1000)
fy_d_kn = _number("fy_d_kn", _JOINT, "design force sideways", -1000, 1000)
fz_d_kn = _number("fz_d_kn", _JOINT, "design force, downward positive", -1000, 1000)
_RESISTANCE = "characteristic resistance of a connector that the catalogue lacks"
fz_rk_kn = _number("fz_rk_kn", _JOINT, f"{_RESISTANCE}, downward", 0.1, 5000)
fy_rk_kn = _number("fy_rk_kn", _JOINT, f"{_RESISTANCE}, sideways", 0, 5000)
fx_rk_kn = _number("fx_rk_kn", _JOINT, f"{_RESISTANCE}, along the joist", 0, 5000)
uplift_rk_kn = _number("uplift_rk_kn", _JOINT, f"{_RESISTANCE}, upward", 0, 5000)
RESISTANCES = fz_rk_kn, fy_rk_kn, fx_rk_kn, uplift_rk_kn
connector_height_mm = _number("connector_height_mm", _JOINT, "of a connector whose resistance is stated", 40, 5000)
connector_arm_mm = _number("connector_arm_mm", _JOINT, "from the header's face to where the force acts", 0, 1000)
connector_slot_mm = _number("connector_slot_mm", _JOINT, "width of the joist's slots together; 0 for none", 0, 200)
FITTING = connector_height_mm, connector_arm_mm, connector_slot_mm
connector_fasteners = _text("connector_fasteners", _JOINT, 'where the connector leaves a choice: "STA+LBS"')
joint_reinforced = _flag("joint_reinforced", _JOINT, "whether screws keep the joist and the header from splitting")
e_j_mm = _number("e_j_mm", _JOINT, "eccentricity of the sideways force", 0, 2000)
screw_length_mm = _number("screw_length_mm", _JOINT, "of the screws in the header", 20, 600)
two_sided = _flag("two_sided", _JOINT, "whether a joist hangs on the other side too")
fz_opposite_d_kn = _number("fz_opposite_d_kn", _JOINT, "design force of the joist on the other side", 0, 1000)
on_column = _flag("on_column", _JOINT, "whether the joist hangs from a column, in calc")
joist_class = _text("joist_class", _JOINT, "strength class or material")
joist_width_mm = _number("joist_width_mm", _JOINT, "of the joist", 10, 3000)
joist_depth_mm = _number("joist_depth_mm", _JOINT, "of the joist", 10, 5000)
joist_density_kg_m3 = _number("joist_density_kg_m3", _JOINT, "characteristic, in place of its class's", 100, 1500)
header_class = _text("header_class", _JOINT, "strength class or material")
header_width_mm = _number("header_width_mm", _JOINT, "of the header or column, along the joist", 10, 3000)
header_depth_mm = _number("header_depth_mm", _JOINT, "of the header", 10, 5000)
column_face_mm = _number("column_face_mm", _JOINT, "a column's width across the joist", 10, 5000)
header_density_kg_m3 = _number("header_density_kg_m3", _JOINT, "characteristic, in place of its class's", 100, 1500)

# Beams and columns
depth_mm = _number("depth_mm", _BARS, "of the section", 10, 5000)
held_sideways = _flag("held_sideways", ("wall", *_BARS), "whether it is held along its length; a wall, at its top")
notch_depth_mm = _number("notch_depth_mm", _BEAM, "cut from the underside at each end support", 0, 2500)
notch_distance_mm = _number("notch_distance_mm", _BEAM, "from the support's centre to the notch's corner", 0, 5000)
hole_depth_mm = _number("hole_depth_mm", _BEAM, "height or diameter of a hole at mid-depth", 1, 5000)
hole_length_mm = _number("hole_length_mm", _BEAM, "of a rectangular hole; without it, the hole is round", 1, 10_000)
hole_at_mm = _number("hole_at_mm", _BEAM, "from the first support to the hole's centre", -20_000, 100_000)
cuts_reinforced = _flag("cuts_reinforced", _BEAM, "whether screws keep its notches and holes from splitting")

# Fire
fire_minutes = _number("fire_minutes", (*_MEMBERS, "connection"), "the required fire resistance", 0, 360)
fire_sides = _integer("fire_sides", _PANELS, "a panel's exposed faces", 1, 2)
fire_faces = _integer("fire_faces", _BARS, "a beam's or column's exposed faces", 1, 4)
lining: Key[str] = Key.of("lining", _MEMBERS, "lining", 'gypsum boards on the exposed faces: "12.5 A", "2x15 F"')
protection_minutes = _number("protection_minutes", _MEMBERS, "until charring starts, from a test", 0, 360)
charring_rate_mm_min = _number("charring_rate_mm_min", _PANELS, "where the product declares none", 0.3, 3)
layers_fall_off = _flag("layers_fall_off", _PANELS, "whether charred layers fall off")
d0_mm = _number("d0_mm", _PANELS, "the layer of no strength behind the char", 0, 60)

# A group of fasteners in a CLT panel
fastener: Key[Fastener] = _choice("fastener", _GROUP, "the kind of fastener", Fastener)
fastener_group = _text("fastener_group", _GROUP, "a name, to tell several groups on one panel apart")
face: Key[Face] = _choice("face", _GROUP, "of the panel that the fasteners enter", Face)
diameter_mm = _number("diameter_mm", _GROUP, "outer thread or shank; d_c of a ring or plate", 1.5, 300)
penetration_mm = _number("penetration_mm", _GROUP, "the fastener's length in the panel", 5, 3000)
thread_length_mm = _number("thread_length_mm", _GROUP, "the thread in the member that holds the point", 5, 3000)
count = _integer("count", _GROUP, "fasteners in the group", 1, 10_000)
rows = _integer("rows", _GROUP, "rows along the grain, or along a narrow face", 1, 10_000)
predrilled = _flag("predrilled", _GROUP, "whether nails or screws have drilled holes")
threaded = _flag("threaded", _GROUP, "whether nails are threaded")
fully_threaded = _flag("fully_threaded", _GROUP, "whether screws are threaded up to the head")
force_angle_deg = _number("force_angle_deg", _GROUP, "between the cover layer's grain and the force", -360, 360)
axis_angle_deg = _number("axis_angle_deg", _GROUP, "between the grain and the axis", 0, 90)
cross_axis_angle_deg = _number(
    "cross_axis_angle_deg", _GROUP, "between the cross layers' grain and a screw in a wide face", 0, 90
)
layer = _integer("layer", _GROUP, "the ply that holds a fastener in a narrow face, counted from 1", 1, 99)
end_grain = _flag("end_grain", _GROUP, "whether a fastener in a narrow face enters end grain")
across_panel = _flag("across_panel", _GROUP, "whether the force on a narrow face has a part across the panel")
reinforced = _flag("reinforced", _GROUP, "whether fully threaded screws keep a narrow face from splitting")
h_e_mm = _number("h_e_mm", _GROUP, "a connector's embedment depth; else loaded face to farthest fastener", 1, 1200)
yield_moment_nmm = _number("yield_moment_nmm", _GROUP, "M_y,Rk of the fastener", 100, 10_000_000)
f_u_k_mpa = _number("f_u_k_mpa", _GROUP, "the steel's tensile strength, where no yield moment is stated", 200, 2000)
f_y_k_mpa = _number("f_y_k_mpa", _GROUP, "a screw's yield strength", 150, 2000)
f_ax_k_mpa = _number("f_ax_k_mpa", _GROUP, "the withdrawal parameter", 0.5, 50)
f_head_k_mpa = _number("f_head_k_mpa", _GROUP, "the pull-through parameter", 0.5, 100)
rho_a_kg_m3 = _number("rho_a_kg_m3", _GROUP, "the density for which these two parameters are declared", 250, 800)
min_axis_angle_deg = _number(
    "min_axis_angle_deg", _GROUP, "the least angle to the grain in the screw's assessment", 0, 90
)
tensile_capacity_kn = _number("tensile_capacity_kn", _GROUP, "characteristic, of one fastener's steel", 0.1, 900)
head_diameter_mm = _number("head_diameter_mm", _GROUP, "of the head, or of a bolt's washer", 2, 300)
core_diameter_mm = _number("core_diameter_mm", _GROUP, "a screw's inner thread diameter", 1, 30)
connector_type = _text("connector_type", _GROUP, "of a toothed plate, by EN 912", tuple(f"C{n}" for n in range(1, 12)))
bolt_diameter_mm = _number("bolt_diameter_mm", _GROUP, "of the bolt through a toothed plate", 6, 30)
side = _text("side", _GROUP, "the part fixed to the panel", ("steel", *STRENGTH_CLASSES))
side_thickness_mm = _number(
    "side_thickness_mm", _GROUP, "a plate's thickness, or the length in a timber part", 0.5, 3000
)
side_is_clt = _flag("side_is_clt", _GROUP, "whether a timber part is CLT too")
side_angle_deg = _number("side_angle_deg", _GROUP, "between a timber part's grain and the force", -360, 360)
side_axis_angle_deg = _number("side_axis_angle_deg", _GROUP, "between a timber part's grain and a screw's axis", 0, 90)
shear_planes = _integer("shear_planes", _GROUP, "of each fastener", 1, 2)
middle = _text("middle", _GROUP, "the middle member in double shear", ("panel", "side"))
head_in = _text("head_in", _GROUP, "the member under the head of a nail or screw", ("side", "panel"))
lateral_d_kn = _number("lateral_d_kn", _GROUP, "design force on the group, across the axes", -5000, 5000)
axial_d_kn = _number("axial_d_kn", _GROUP, "design force on the group, tension positive", -5000, 5000)
a1_mm = _number("a1_mm", _GROUP, "spacing along the grain, or along a narrow face", 1, 100_000)
a2_mm = _number("a2_mm", _GROUP, "spacing between rows", 1, 100_000)
a3t_mm = _number("a3t_mm", _GROUP, "distance to the loaded end", 1, 100_000)
a3c_mm = _number("a3c_mm", _GROUP, "distance to the unloaded end", 1, 100_000)
a4t_mm = _number("a4t_mm", _GROUP, "distance to the loaded edge", 1, 100_000)
a4c_mm = _number("a4c_mm", _GROUP, "distance to the unloaded edge", 1, 100_000)

KEYS: dict[str, Key[Any]] = {key: key for key in list(globals().values()) if isinstance(key, Key)}
"""Those that a user can state, by name. The two below are only ever read from a model."""

maker = _text("maker", ("slab", "wall", "connection", "fastener"), "a maker outside the catalogue")
designation = _text("designation", _PANELS, 'the part of a name that stands for a layup, as "160 L5s"')
