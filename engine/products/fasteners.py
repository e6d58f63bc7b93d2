"""The `[fasteners]` table of a product file. A name that ends in `_d` is a multiple of the diameter."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from engine.model import Data, Face, Fastener, Positive

Distance: TypeAlias = Literal["a1", "a2", "a3t", "a3c", "a4t", "a4c"]
NotNegative: TypeAlias = Annotated[float, Field(ge=0)]


class LeastDistance(Data):
    """max(d + cos · |cos α| + sin · |sin α|, least) diameters."""

    d: NotNegative = 0
    cos: NotNegative = 0
    sin: NotNegative = 0
    least: NotNegative = 0


class Lateral(Data):
    """How a fastener carries a force across its axis."""

    clause: str
    embedment: Literal["solid_timber", "as_nails", "linear_in_diameter", "power_of_diameter"] = "solid_timber"
    factor_mpa: Positive | None = None
    diameter_term: NotNegative = 0
    """b of (1 − b · d), or of d^−b."""
    angle_term: Annotated[float, Field(ge=1)] = 1
    """How many times weaker the wood is with the force across the grain (linear), or the axis along it (power)."""
    predrilled: Literal["same", "solid_timber", "not_covered"] = "same"
    min_axis_angle_deg: NotNegative = 0
    row: Literal["solid_timber", "as_nails", "as_bolts", "all_count"] = "solid_timber"
    all_count_from_diameter_mm: Positive | None = None
    all_count_up_to_cover_mm: Positive | None = None
    connector: Literal["solid_timber", "along_grain", "end_grain"] = "solid_timber"

    @model_validator(mode="after")
    def _has_its_factor(self) -> Self:
        if self.embedment.endswith("_diameter") and self.factor_mpa is None:
            raise ValueError(f"{self.embedment} needs factor_mpa")
        return self


class Axial(Data):
    """How a fastener carries a force along its axis."""

    clause: str
    withdrawal: Literal["solid_timber", "power_of_diameter"] = "solid_timber"
    factor: Positive | None = None
    exponent: NotNegative = 0
    """A nail holds factor · d^exponent newtons for each millimetre of thread."""
    min_f_ax: Positive | None = None
    min_f_head: Positive | None = None
    """A nail's least parameters, in 10⁻⁶ · ρ_k²."""
    min_count: Annotated[int, Field(ge=1)] = 1
    min_thread_d: NotNegative = 0
    min_thread_in_layer_d: NotNegative = 0
    min_axis_angle_deg: NotNegative | None = None
    """Without it, the screw's own assessment sets the limit."""
    end_grain_factor: Annotated[float, Field(ge=0, le=1)] = 1
    compression: bool = False

    @model_validator(mode="after")
    def _has_its_factor(self) -> Self:
        if self.withdrawal == "power_of_diameter" and self.factor is None:
            raise ValueError("power_of_diameter needs factor")
        return self


class Rule(Data):
    """One kind of fastener in one face. It carries no force for which it has no table."""

    clause: str
    lateral: Lateral | None = None
    axial: Axial | None = None
    density_kg_m3: Positive | None = None
    """Without it, that of the boards' strength class."""
    min_diameter_mm: NotNegative = 0
    min_penetration_d: NotNegative = 0
    min_side_penetration_d: NotNegative = 0
    min_thickness_d: NotNegative = 0
    min_layer_d: tuple[tuple[NotNegative, Positive], ...] = ()
    """Pairs of a diameter in mm, and the least thickness of the layer for fasteners above it."""
    size_clause: str = ""
    spacing: dict[Distance, LeastDistance] = Field(default_factory=dict)
    """What it leaves out is as in solid timber."""
    spacing_clause: str = ""


class FastenerRules(Data):
    """A fastener that a face does not list is outside the assessment."""

    clause: str
    wide: dict[Fastener, Rule] = Field(default_factory=dict)
    narrow: dict[Fastener, Rule] = Field(default_factory=dict)
    reinforce_below: Positive | None = None
    """The h_e / h under which a narrow face that is loaded across the panel needs reinforcement."""
    reinforce_at_limit: bool = False
    reinforce_clause: str = ""

    def of_face(self, face: Face) -> dict[Fastener, Rule]:
        return self.wide if face == "wide" else self.narrow
