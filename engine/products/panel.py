"""What a product file says about a CLT product. A clause is one of the product's own assessment."""

from functools import cached_property
from types import NoneType
from typing import Annotated, Any, Literal, Self, TypeAlias, get_args

from pydantic import AfterValidator, Field, model_validator

from engine.errors import InputError
from engine.model import STRENGTH_CLASSES, Data, Input, Positive, TimberWeight, assumed, parse_layup, say, thickness_of
from engine.model.timber import Edition, Timber, by_edition
from engine.products.designations import parse_designation
from engine.products.fasteners import FastenerRules
from engine.products.product import Product


def _ordered(bounds: tuple[float, float]) -> tuple[float, float]:
    if bounds[0] > bounds[1]:
        raise ValueError("write the least value first")
    return bounds


def _layup(text: str) -> str:
    try:
        return str(parse_layup(text))
    except InputError as error:
        raise ValueError(str(error)) from error


def _designation(text: str) -> str:
    if parse_designation(text) is None:
        raise ValueError('write it as "160 L5s", "140 5s TL", "L-120/5s", "160-5s" or "160"')
    return text


def _strength_class(text: str) -> str:
    for name in STRENGTH_CLASSES:
        if name.lower() == text.strip().lower():
            return name
    raise ValueError(f"the classes are {', '.join(STRENGTH_CLASSES)}")


Range: TypeAlias = Annotated[tuple[Positive, Positive], AfterValidator(_ordered)]
LayupText: TypeAlias = Annotated[str, AfterValidator(_layup)]
ClassName: TypeAlias = Annotated[str, AfterValidator(_strength_class)]
PanelSize: TypeAlias = Annotated[float, Field(ge=200, le=200_000)]
ShearStrength: TypeAlias = Annotated[float, Field(ge=0.1, le=20)]
Strength: TypeAlias = Annotated[float, Field(ge=0.1, le=100)]
Modulus: TypeAlias = Annotated[float, Field(ge=4000, le=20_000)]
Reduction: TypeAlias = Annotated[float, Field(gt=0, le=1)]


class Limits(Data):
    """What the product can be made in. Cross layers are those across the cover layers."""

    partial: bool = False
    """Whether the limits on the layup that are left out are not known, and so not checked."""
    thickness_mm: Range | None
    layers: Range | None
    ply_mm: Range | None
    cross_ply_mm: Range | None = None
    """Where it differs from `ply_mm`."""
    board_width_mm: Range | None
    cross_board_ratio: Positive | None = 4
    """The least width of a cross layer's boards, over their thickness."""
    parallel_plies: Annotated[int, Field(ge=1)] | None = 1
    parallel_from_layers: int = 3
    """Plies may lie parallel only in a panel of at least this many."""
    symmetric: bool = True
    split_cover_tolerance_mm: Annotated[float, Field(ge=0)] | None = None
    """Where two thinner plies may stand for one cover layer: by how much their sum may differ from it."""
    length_mm: PanelSize
    width_mm: PanelSize
    usual_size: bool = False
    """Whether that size is merely usual. It then places the joints, and limits nothing."""
    jointed_length_mm: PanelSize | None = None
    """The length that large finger joints reach."""
    covers_across: bool = False
    """Whether the cover layers run across the panel's width."""
    covers_either_way: bool = False
    """Whether it is made both ways."""
    service_classes: tuple[int, ...] = (1, 2)
    clause: str

    @model_validator(mode="before")
    @classmethod
    def _left_open(cls, table: Any) -> Any:
        return {**OPEN_LIMITS, **table} if isinstance(table, dict) and table.get("partial") is True else table


OPEN_LIMITS: dict[str, Any] = {
    **{
        name: None
        for name, field in Limits.model_fields.items()
        if field.is_required() and NoneType in get_args(field.annotation)
    },
    "cross_board_ratio": None,
    "parallel_plies": None,
    "symmetric": False,
}
"""No limit on the layup or its boards."""


class Boards(Data):
    classes: Annotated[tuple[ClassName, ...], Field(min_length=1)]
    """The first is taken until another is stated."""
    cross_class: ClassName | None = None
    """Where the cross layers are of another class; they then take all its values."""
    e_0_mean_mpa: Modulus | None = None
    f_m_k_mpa: Strength | None = None
    f_t_0_k_mpa: Strength | None = None
    f_c_0_k_mpa: Strength | None = None
    f_c_90_k_mpa: ShearStrength | None = None
    f_v_k_mpa: ShearStrength | None = None
    """Each in place of the class's. The strengths are those of the first class."""
    edition: Edition = 2016
    """Of EN 338, as the assessment cites it."""
    clause: str

    def timber(self, name: str) -> Timber:
        return self._usual if name == self.classes[0] else by_edition(name, self.edition)

    @cached_property
    def _usual(self) -> Timber:
        names = ("f_m_k", "f_t_0_k", "f_c_0_k", "f_c_90_k", "f_v_k")
        own = {name: value for name in names if (value := getattr(self, f"{name}_mpa"))}
        return by_edition(self.classes[0], self.edition)._replace(**own)

    @property
    def usual_class(self) -> Input[str]:
        why = say("panel.usual_class", "the usual class of the boards")
        return assumed(self.classes[0], why) if len(self.classes) > 1 else Input(self.classes[0], "product")


class RollingShear(Data):
    strength_mpa: Annotated[float, Field(ge=0.1, le=6)]
    modulus_mpa: Annotated[float, Field(ge=10, le=500)]
    by_cross_layer: tuple[ShearStrength, Positive] | None = None
    """a and b of a second limit on the strength, a − t / b, where t is the thickest cross layer."""
    assumed: str = ""
    """Why the strength is an assumption, if it is one."""
    clause: str


class Bending(Data):
    """The system factor is k_ℓ = min(1 + k_l_step · n, k_l_max)."""

    k_l_step: Annotated[float, Field(ge=0, le=0.1)] = 0.025
    k_l_max: Annotated[float, Field(ge=1, le=1.5)] = 1
    k_l_in_plane: bool = False
    clause: str = ""
    method_clause: str = ""
    """Where the assessment gives the gamma method."""


class Buckling(Data):
    beta_c: Reduction = 0.2
    e_05_ratio: Reduction | None = None
    """E_0,05 over E_0,mean, in place of the class's."""
    clause: str = ""


_SHEAR_VALUES = {
    "effective_strength": ("gross_mpa", "net_mpa", "torsion_mpa"),
    "crossing_torsion": ("torsion_mpa",),
    "table": ("table",),
}


class InPlaneShear(Data):
    method: Literal["effective_strength", "crossing_torsion", "table"]
    gross_mpa: ShearStrength | None = None
    net_mpa: ShearStrength | None = None
    torsion_mpa: ShearStrength | None = None
    table: dict[LayupText, ShearStrength] | None = None
    """f_v,k on the gross section, by layup."""
    narrowest_board_mm: Annotated[float, Field(ge=20, le=3000)] = 80
    """Taken where the limits give none, and none is stated."""
    note: str = ""
    """For every check that uses the rule."""
    clause: str

    @model_validator(mode="after")
    def _has_its_values(self) -> Self:
        lacking = [name for name in _SHEAR_VALUES[self.method] if not getattr(self, name)]
        if lacking:
            raise ValueError(f'method "{self.method}" needs {", ".join(lacking)}')
        return self


class FingerJoint(Data):
    """What a large finger joint leaves of each strength."""

    bending: Reduction
    tension: Reduction
    clause: str


class Charring(Data):
    rate_mm_min: Annotated[float, Field(ge=0.3, le=3)]
    assumed: str = ""
    """Why the rate is an assumption, if it is one."""
    condition: str = ""
    """A note for every fire check that uses the rate."""
    clause: str


class AtBest(Data):
    """The best that an unread assessment may well declare. No check is ever passed with these."""

    rolling_shear_mpa: ShearStrength | None = None
    charring_rate_mm_min: Positive | None = None
    board_width_mm: Positive | None = None
    net_shear_mpa: ShearStrength | None = None
    e_0_mean_mpa: Modulus | None = None
    f_t_0_k_mpa: Strength | None = None
    f_c_0_k_mpa: Strength | None = None
    f_c_90_k_mpa: ShearStrength | None = None
    k_l_max: Annotated[float, Field(ge=1, le=1.5)] | None = None
    beta_c: Reduction | None = None


class PanelProduct(Product):
    weight_kn_m3: TimberWeight | None = None
    """None: the annex's weight of timber."""
    weight_clause: str = ""
    usual_layups: tuple[LayupText, ...] = ()
    """From thinnest to thickest; of one thickness, the most usual first."""
    designations: dict[Annotated[str, AfterValidator(_designation)], LayupText] = Field(default_factory=dict)
    """The maker's names for its layups. Cover layers that run across the panel's length are marked T."""
    designations_assumed: str = ""
    """Why their layups are assumptions, if they are."""
    limits: Limits
    boards: Boards
    rolling_shear: RollingShear
    bending: Bending = Field(default_factory=Bending)
    buckling: Buckling = Field(default_factory=Buckling)
    in_plane_shear: InPlaneShear | None = None
    finger_joint: FingerJoint | None = None
    charring: Charring | None = None
    fasteners: FastenerRules | None = None
    at_best: AtBest = Field(default_factory=AtBest, exclude=True)

    @model_validator(mode="after")
    def _joints_have_a_strength(self) -> Self:
        if self.limits.jointed_length_mm and self.finger_joint is None:
            raise ValueError("limits.jointed_length_mm needs a table [finger_joint]")
        return self

    @cached_property
    def layups(self) -> tuple[str, ...]:
        """The usual layups, else those of its designations whose cover layers are L."""
        along = dict.fromkeys(text for text in self.designations.values() if parse_layup(text).plies[0].along)
        return self.usual_layups or tuple(sorted(along, key=lambda text: round(thickness_of(text))))

    @property
    def authority(self) -> str:
        """What its limits are said of."""
        return self.name if self.second_hand else self.eta.number
