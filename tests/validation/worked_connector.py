"""The BB-Balkenverbinder, worked step by step as on paper. It shares no code or data file with the product.

The equations are those of ETA-09/0301, Annex B, in service class 1. Forces are in kN, and lengths in mm.
"""

from math import sqrt
from typing import NamedTuple

# Factors

K_MOD_MEDIUM, K_MOD_SHORT = 0.8, 0.9  # EN 1995-1-1, Table 3.1
GAMMA_M_TIMBER = 1.3  # EN 1995-1-1, Table 2.3, for connections
GAMMA_M_STEEL = 1.1  # the assessment gives no value: docs/methods/annexes.md

# Materials

RHO_K = {"C24": 350, "GL24h": 385, "GL28h": 425}  # kg/m³, EN 338:2016 and EN 14080:2013


class Size(NamedTuple):
    """A connector's length ℓ, and its constants of Table B.1."""

    length: float
    a: float
    b_x: float
    b_y: float
    b_z: float


BB_150 = Size(length=150, a=4.87, b_x=6.27, b_y=9.02, b_z=14.5)
BB_190 = Size(length=190, a=6.22, b_x=7.86, b_y=11.6, b_z=18.2)


def connector(size, joist, header, k_mod, f_x_ed=0, f_y_ed=0, f_z_ed=0, e_j=0):
    """The utilisation, F_X,Rd, F_Y,Rd and F_Z,Rd, where F_Z,Ed acts downward."""
    # 1. The factors for the lighter member's density, and for the eccentricity of F_Y,Ed.
    rho_k = min(RHO_K[joist], RHO_K[header], 460)
    k_rho = sqrt(rho_k / 350)
    k_e = 1 / (1 + 6 * e_j / size.length)

    # 2. The capacities.
    f_x_rd = min(size.a / GAMMA_M_STEEL, size.b_x * k_rho * k_mod / GAMMA_M_TIMBER)  # (B.1)
    f_y_rd = size.b_y * k_rho * k_mod * k_e / GAMMA_M_TIMBER  # (B.2)
    f_z_rd = size.b_z * k_rho * k_mod / GAMMA_M_TIMBER  # (B.3)

    # 3. The forces together. The utilisation is the root of the left side of (B.4), so it grows as the load does.
    left_side = (f_x_ed / f_x_rd) ** 2 + (f_y_ed / f_y_rd) ** 2 + (f_z_ed / f_z_rd) ** 2
    return sqrt(left_side), f_x_rd, f_y_rd, f_z_rd
