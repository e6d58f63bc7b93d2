"""The failure modes of a dowel-type fastener, for one shear plane: EN 1995-1-1, 8.2.

Member 1 is the outer one in double shear. The letters are those of Figures 8.2 and 8.3.
"""

from math import sqrt
from typing import NamedTuple

from engine.checks.fastener.group import EC5
from engine.model import say
from engine.results import Arguments, Formula, Sheet, formula


class Shank(NamedTuple):
    d: float
    yield_moment: float
    withdrawal: float = 0
    rope_share: float = 0
    """The most that the rope effect may add, as a share of the Johansen part."""


class Wood(NamedTuple):
    f_h: float
    t: float


@formula("F", "N")
def crushing(f_h: float, t: float, d: float) -> float:
    return f_h * t * d


@formula("F", "N")
def partial_crushing(k: float, f_h: float, t: float, d: float) -> float:
    return k * f_h * t * d


@formula("beta", "", f"{EC5}, (8.8)")
def strength_ratio(f_h_2: float, f_h_1: float) -> float:
    return f_h_2 / f_h_1


@formula("r")
def thickness_ratio(t_2: float, t_1: float) -> float:
    return t_2 / t_1


@formula("F", "N")
def rotation(f_h_1: float, t_1: float, d: float, beta: float, r: float) -> float:
    return f_h_1 * t_1 * d / (1 + beta) * (sqrt(beta + 2 * beta**2 * (1 + r + r**2) + beta**3 * r**2) - beta * (1 + r))


# fmt: off
@formula("F", "N")
def one_hinge_by_t_1(f_h_1: float, t_1: float, d: float, beta: float, M_y: float) -> float:
    return 1.05 * f_h_1 * t_1 * d / (2 + beta) * (
        sqrt(2 * beta * (1 + beta) + 4 * beta * (2 + beta) * M_y / (f_h_1 * d * t_1**2)) - beta)


@formula("F", "N")
def one_hinge_by_t_2(f_h_1: float, t_2: float, d: float, beta: float, M_y: float) -> float:
    return 1.05 * f_h_1 * t_2 * d / (1 + 2 * beta) * (
        sqrt(2 * beta**2 * (1 + beta) + 4 * beta * (1 + 2 * beta) * M_y / (f_h_1 * d * t_2**2)) - beta)
# fmt: on


@formula("F", "N")
def two_hinges(f_h_1: float, d: float, beta: float, M_y: float) -> float:
    return 1.15 * sqrt(2 * beta / (1 + beta)) * sqrt(2 * M_y * f_h_1 * d)


@formula("F", "N")
def hinge_under_thin_plate(f_h: float, d: float, M_y: float) -> float:
    return 1.15 * sqrt(2 * M_y * f_h * d)


@formula("F", "N")
def hinge_at_thick_plate(f_h: float, t: float, d: float, M_y: float) -> float:
    return f_h * t * d * (sqrt(2 + 4 * M_y / (f_h * d * t**2)) - 1)


@formula("F", "N")
def two_hinges_at_thick_plate(f_h: float, d: float, M_y: float) -> float:
    return 2.3 * sqrt(M_y * f_h * d)


@formula("F", "N", f"{EC5}, 8.2.2(2)")
def with_rope_effect(F_J: float, F_ax_Rk: float, k: float) -> float:
    return F_J + min(F_ax_Rk / 4, k * F_J)


@formula("F_v_Rk", "N", f"{EC5}, 8.2.3(1)")
def between_thin_and_thick(F_thin: float, F_thick: float, t_s: float, d: float) -> float:
    return F_thin + (F_thick - F_thin) * (t_s - 0.5 * d) / (0.5 * d)


class _Modes:
    """The modes of one equation, as they are worked."""

    def __init__(self, sheet: Sheet, shank: Shank, equation: str) -> None:
        self.sheet, self.shank, self.clause = sheet, shank, f"{EC5}, ({equation})"
        self.forces: dict[str, float] = {}

    def crush(self, letter: str, wood: Wood, share: float = 1) -> None:
        name, d = f"F_{letter}", self.shank.d
        if share == 1:
            self.forces[letter] = self.sheet.calc(crushing, *wood, d, name=name, clause=self.clause)
        else:
            self.forces[letter] = self.sheet.calc(partial_crushing, share, *wood, d, name=name, clause=self.clause)

    def tilt(self, letter: str, mode: Formula[*Arguments], *arguments: *Arguments) -> None:
        """A mode in which the shank tilts, and so pulls the members together."""
        force = self.sheet.calc(mode, *arguments, name=f"F_{letter}", clause=self.clause)
        if (withdrawal := self.shank.withdrawal) > 0:
            force = self.sheet.calc(with_rope_effect, force, withdrawal, self.shank.rope_share, name=f"F_{letter}_rope")
        self.forces[letter] = force

    def least(self, name: str = "F_v_Rk") -> float:
        letter = min(self.forces, key=self.forces.__getitem__)
        origin = say("fastener.mode", "mode ({letter}) governs a shear plane", letter=letter)
        return self.sheet.take(name, self.forces[letter], "N", origin, self.clause)


def timber_to_timber(sheet: Sheet, shank: Shank, one: Wood, two: Wood, planes: int) -> float:
    d, M_y = shank.d, shank.yield_moment
    beta = sheet.calc(strength_ratio, two.f_h, one.f_h)
    if planes == 1:
        modes = _Modes(sheet, shank, "8.6")
        modes.crush("a", one)
        modes.crush("b", two)
        modes.tilt("c", rotation, one.f_h, one.t, d, beta, sheet.calc(thickness_ratio, two.t, one.t))
        modes.tilt("d", one_hinge_by_t_1, one.f_h, one.t, d, beta, M_y)
        modes.tilt("e", one_hinge_by_t_2, one.f_h, two.t, d, beta, M_y)
        modes.tilt("f", two_hinges, one.f_h, d, beta, M_y)
    else:
        modes = _Modes(sheet, shank, "8.7")
        modes.crush("g", one)
        modes.crush("h", two, 0.5)
        modes.tilt("j", one_hinge_by_t_1, one.f_h, one.t, d, beta, M_y)
        modes.tilt("k", two_hinges, one.f_h, d, beta, M_y)
    return modes.least()


def steel_in_the_middle(sheet: Sheet, shank: Shank, wood: Wood) -> float:
    return _clamped(_Modes(sheet, shank, "8.11"), wood, "fgh").least()


def steel_outside(sheet: Sheet, shank: Shank, wood: Wood, plate: float, planes: int) -> float:
    if plate <= 0.5 * shank.d:
        return _thin_plate(sheet, shank, wood, planes).least()
    text = "A plate thicker than d/2 clamps the fasteners only if its holes are under 0.1 d too wide."
    sheet.inputs.note(say("fastener.tight_holes", text))
    if plate >= shank.d:
        return _thick_plate(sheet, shank, wood, planes).least()
    thin = _thin_plate(sheet, shank, wood, planes).least("F_thin")
    thick = _thick_plate(sheet, shank, wood, planes).least("F_thick")
    return sheet.calc(between_thin_and_thick, thin, thick, plate, shank.d)


def _thin_plate(sheet: Sheet, shank: Shank, wood: Wood, planes: int) -> _Modes:
    equation, crushed, share, hinged = ("8.9", "a", 0.4, "b") if planes == 1 else ("8.12", "j", 0.5, "k")
    modes = _Modes(sheet, shank, equation)
    modes.crush(crushed, wood, share)
    modes.tilt(hinged, hinge_under_thin_plate, wood.f_h, shank.d, shank.yield_moment)
    return modes


def _thick_plate(sheet: Sheet, shank: Shank, wood: Wood, planes: int) -> _Modes:
    if planes == 1:
        return _clamped(_Modes(sheet, shank, "8.10"), wood, "cde")
    modes = _Modes(sheet, shank, "8.13")
    modes.crush("l", wood, 0.5)
    modes.tilt("m", two_hinges_at_thick_plate, wood.f_h, shank.d, shank.yield_moment)
    return modes


def _clamped(modes: _Modes, wood: Wood, letters: str) -> _Modes:
    d, M_y = modes.shank.d, modes.shank.yield_moment
    modes.crush(letters[0], wood)
    modes.tilt(letters[1], hinge_at_thick_plate, wood.f_h, wood.t, d, M_y)
    modes.tilt(letters[2], two_hinges_at_thick_plate, wood.f_h, d, M_y)
    return modes
