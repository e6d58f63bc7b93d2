"""The factors and limits of a national annex. A project can override each."""

from typing import Annotated, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

Duration: TypeAlias = Literal["permanent", "long", "medium", "short", "instantaneous"]
Action: TypeAlias = Literal["A", "B", "C", "D", "E", "F", "G", "H", "snow", "wind"]
Positive: TypeAlias = Annotated[float, Field(gt=0)]
Share: TypeAlias = Annotated[float, Field(ge=0, le=1)]
PartialFactor: TypeAlias = Annotated[float, Field(ge=1, le=3)]
Length: TypeAlias = Annotated[float, Field(ge=0)]
VibrationClass: TypeAlias = Literal["I", "II", "III"]
ByClass: TypeAlias = dict[Literal["I", "II"], Positive]
TimberWeight: TypeAlias = Annotated[float, Field(ge=2, le=12)]
SpanRatio: TypeAlias = Annotated[float, Field(ge=50, le=5000)]
Damping: TypeAlias = Annotated[float, Field(gt=0, le=0.2)]


class Data(BaseModel):
    """A table of a data file: frozen, and with no unknown key."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Design(Data):
    annex: str
    service_class: Literal[1, 2, 3] = 1
    default_product: str | None = None
    unconfirmed: tuple[str, ...] = ()
    """The keys whose values were not confirmed from a source."""

    gamma_g: PartialFactor
    gamma_q: PartialFactor
    gamma_g_favourable: Share
    gamma_g_equilibrium: Share
    psi_0: dict[Action, Share]
    psi_2: dict[Action, Share]
    duration: dict[Action, Duration]
    k_mod: dict[Duration, Annotated[float, Field(gt=0, le=1.1)]]

    gamma_m_clt: PartialFactor
    gamma_m_glulam: PartialFactor
    gamma_m_solid: PartialFactor
    gamma_m_connection: PartialFactor
    gamma_m_steel: PartialFactor
    k_def_clt: tuple[Positive, Positive]
    k_def_timber: tuple[Positive, Positive]
    """In service classes 1 and 2."""
    k_cr: Annotated[float, Field(gt=0, le=1)]
    timber_weight_kn_m3: TimberWeight

    deflection_inst_ratio: SpanRatio
    deflection_fin_ratio: SpanRatio
    """The limits are the span over these, and twice that for a cantilever."""

    cantilever_limit_factor: Positive
    wall_eccentricity_ratio: Share
    """The eccentricity of a wall's load over its thickness, unless stated."""
    k_c_90_clt: Annotated[float, Field(ge=1, le=4)]
    bearing_spread_mm: Length

    vibration_by_class: bool
    """Whether the classes apply to every floor, and not just to those below `vibration_limit_hz`."""
    vibration_class: VibrationClass
    vibration_limit_hz: Positive
    vibration_a_mm_kn: Positive
    vibration_b: Annotated[float, Field(gt=1, le=1000)]
    vibration_class_hz: ByClass
    vibration_class_mm: ByClass
    vibration_class_m_s2: ByClass
    vibration_least_hz: Positive
    walker_weight_n: Positive
    damping_bare: Damping
    damping_covered: Damping
    damping_cover_kn_m2: Positive
    """The load on top from which a floor without a screed counts as covered."""
    screed_modulus_mpa: Annotated[float, Field(ge=500, le=60_000)]

    k_fi_clt: Annotated[float, Field(ge=1, le=1.25)]
    gamma_m_fire: PartialFactor
    d0_mm: Length
    fall_off_factor: Annotated[float, Field(ge=1)]
    fall_off_depth_mm: Length
    least_remnant_mm: Length

    def __hash__(self) -> int:
        """For caches. The tables are not hashable, and equality still compares them."""
        return hash((self.annex, self.service_class))

    def k_def(self, *, clt: bool) -> float:
        return (self.k_def_clt if clt else self.k_def_timber)[min(self.service_class, 2) - 1]
