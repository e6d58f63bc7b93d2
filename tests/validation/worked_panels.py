"""CLT slabs and walls, worked step by step as on paper. It shares no code or data file with the product.

The rules are those of the assessments, EN 1990 and EN 1995-1-1, with the choices of docs/methods/panels.md. It covers
symmetric layups, one span, service class 1 and imposed load of category A. The strip is 1 m wide and the units are
N and mm, so a load in kN/m² or kN/m has the same number in N/mm.
"""

from math import pi, sqrt
from typing import NamedTuple

# Factors

GAMMA_G, GAMMA_Q = 1.35, 1.5  # EN 1990, (6.10) and Table A1.2(B)
PSI_0_IMPOSED, PSI_2_IMPOSED, PSI_0_WIND = 0.7, 0.3, 0.6  # EN 1990, Table A1.1
K_MOD_PERMANENT, K_MOD_MEDIUM, K_MOD_SHORT = 0.6, 0.8, 0.9  # EN 1995-1-1, Table 3.1
GAMMA_M = 1.25  # EN 1995-1-1, Table 2.3, as for glulam
K_DEF = 0.8  # EN 1995-1-1 has none for CLT: docs/methods/annexes.md
GRAVITY = 9.81  # m/s²
B = 1000  # the width of the strip

# Materials

F_M_K, F_C_0_K = 24, 21  # EN 338, C24
G_R = 50  # Annex 3 of each assessment


class Panel(NamedTuple):
    """A product whose layers along the stress are of C24."""

    e_0_mean: float
    e_0_05: float
    f_r_k: float
    weight_kn_m3: float
    widest_board: float
    greatest_k_l: float
    beta_c: float


# ETA-06/0009. Großformat and Systemformat do not differ in these values.
BBS = Panel(
    e_0_mean=12000,  # Annex 3
    e_0_05=5 / 6 * 12000,  # Annex 4, 1.5
    f_r_k=1.0,  # Annex 3
    weight_kn_m3=4.5,  # Annex 5, Table 3
    widest_board=250,  # Annex 2
    greatest_k_l=1.1,  # Annex 4, 1.3.1
    beta_c=0.1,  # Annex 4, 1.5
)

# ETA-08/0242
HMS = Panel(
    e_0_mean=11000,  # EN 338, C24
    e_0_05=7400,  # EN 338, C24
    f_r_k=1.25,  # Annex 3
    weight_kn_m3=5.0,  # none is declared: docs/methods/annexes.md
    widest_board=1200,  # Annex 2
    greatest_k_l=1.1,  # Annex 4, 1.3.1
    beta_c=0.2,  # EN 1995-1-1, (6.29), as for solid timber
)

# ETA-11/0210
MERKLE = Panel(
    e_0_mean=11000,  # EN 338, C24
    e_0_05=7400,  # EN 338, C24
    f_r_k=0.7,  # stated by the case, in place of Figure 3
    weight_kn_m3=5.0,  # none is declared: docs/methods/annexes.md
    widest_board=240,  # Annex 2
    greatest_k_l=1.2,  # Annex 4
    beta_c=0.2,  # EN 1995-1-1, (6.29), as for solid timber
)


def system_factor(panel):
    """k_ℓ by Annex 4 of each assessment. The strip counts its whole boards, and at least one."""
    n = max(1, B // panel.widest_board)
    return min(1 + 0.025 * n, panel.greatest_k_l)


# Sections. `layers` are the thicknesses from face to face: along the stress and across it, in turn.


class Section(NamedTuple):
    """σ_m = M / w_ef at the face, and τ_R = V · s_ef / (i_ef · b) in the worst cross layer."""

    i_ef: float
    w_ef: float
    s_ef: float


def section(panel, layers, length):
    assert layers == layers[::-1], "only symmetric layups are worked here"
    if len(layers) == 3:  # The middle member has no thickness, and half of the cross layer lies on each side of it.
        return gamma_method(panel, length, h_1=layers[0], cross=layers[1] / 2, h_2=0)
    if len(layers) == 5:
        return gamma_method(panel, length, h_1=layers[0], cross=layers[1], h_2=layers[2])
    assert len(layers) == 7, "only three, five and seven layers are worked here"
    return seven_layers(panel, length, h_1=layers[0], cross=layers[1], h_2=layers[2], middle_cross=layers[3])


def gamma_method(panel, length, h_1, cross, h_2):
    """ETA-06/0009, Annex 4; ETA-08/0242, Annex 5; ETA-11/0210, Annex 6. By symmetry, a_2 = 0 and member 3 is as 1."""
    area_1 = B * h_1
    a_1 = h_1 / 2 + cross + h_2 / 2
    gamma_1 = 1 / (1 + pi**2 * panel.e_0_mean * area_1 * cross / (G_R * B * length**2))
    i_ef = 2 * (B * h_1**3 / 12 + gamma_1 * area_1 * a_1**2) + B * h_2**3 / 12
    return Section(i_ef, w_ef=i_ef / (gamma_1 * a_1 + h_1 / 2), s_ef=gamma_1 * area_1 * a_1)


def seven_layers(panel, length, h_1, cross, h_2, middle_cross):
    """The gamma method extended, for the half of the section that has the outer member 1 and the inner member 2.

    The slab bends as a sine wave, and the strain at a member's centre is z = γ · a times the curvature. Each cross
    layer's stiffness c, times its slip, balances the change of normal force in the members outside it:

        outer cross layer:   c_outer · ((a_1 − a_2) − (z_1 − z_2)) = d_1 · z_1
        middle cross layer:  c_middle · 2 · (a_2 − z_2)            = d_1 · z_1 + d_2 · z_2
    """
    area_1, area_2 = B * h_1, B * h_2
    a_2 = middle_cross / 2 + h_2 / 2
    a_1 = a_2 + h_2 / 2 + cross + h_1 / 2
    c_outer, c_middle = G_R * B / cross, G_R * B / middle_cross
    d_1 = pi**2 * panel.e_0_mean * area_1 / length**2
    d_2 = pi**2 * panel.e_0_mean * area_2 / length**2

    # The first equation gives z_1 = share · (a_1 − a_2 + z_2). Put that into the second.
    share = c_outer / (c_outer + d_1)
    z_2 = (2 * c_middle * a_2 - d_1 * share * (a_1 - a_2)) / (2 * c_middle + d_2 + d_1 * share)
    z_1 = share * (a_1 - a_2 + z_2)

    i_ef = 2 * (B * h_1**3 / 12 + area_1 * z_1 * a_1 + B * h_2**3 / 12 + area_2 * z_2 * a_2)
    return Section(i_ef, w_ef=i_ef / (z_1 + h_1 / 2), s_ef=area_1 * z_1 + area_2 * z_2)


# Slabs


def slab(panel, layers, span, permanent, imposed):
    """The utilisations and the first frequency of a floor on two supports, with loads in kN/m²."""
    # 1. The section, and the loads with the slab's own weight.
    i_ef, w_ef, s_ef = section(panel, layers, span)
    g_k = panel.weight_kn_m3 * sum(layers) / 1000 + permanent
    q_k = imposed

    # 2. Strength. The shortest load sets k_mod (EN 1995-1-1, 3.1.3), so permanent load alone may govern.
    bending, rolling_shear = [], []
    for q_d, k_mod in [(GAMMA_G * g_k, K_MOD_PERMANENT), (GAMMA_G * g_k + GAMMA_Q * q_k, K_MOD_MEDIUM)]:
        m_d = q_d * span**2 / 8
        sigma_m_d = m_d / w_ef
        f_m_d = k_mod * F_M_K / GAMMA_M
        bending.append(sigma_m_d / (system_factor(panel) * f_m_d))

        v_d = q_d * span / 2
        tau_r_d = v_d * s_ef / (i_ef * B)
        f_r_d = k_mod * panel.f_r_k / GAMMA_M
        rolling_shear.append(tau_r_d / f_r_d)

    # 3. Deflection: EN 1995-1-1, 2.2.3, with limits from the ranges of Table 7.2.
    stiffness = panel.e_0_mean * i_ef
    w_g = 5 * g_k * span**4 / (384 * stiffness)
    w_q = 5 * q_k * span**4 / (384 * stiffness)
    w_inst = w_g + w_q
    w_fin = w_g * (1 + K_DEF) + w_q * (1 + PSI_2_IMPOSED * K_DEF)

    # 4. The first frequency: EN 1995-1-1, (7.5), in m, N·m² and kg/m².
    mass = 1000 * g_k / GRAVITY
    f_1 = pi / (2 * (span / 1000) ** 2) * sqrt(stiffness / 1e6 / mass)

    return {
        "bending": max(bending),
        "rolling_shear": max(rolling_shear),
        "deflection_inst": w_inst / (span / 300),
        "deflection_fin": w_fin / (span / 250),
        "vibration.f1_hz": f_1,
    }


# Walls


def wall_buckling(panel, layers, height, permanent, imposed, wind, eccentricity):
    """The utilisation of a pinned wall with vertical cover layers. Axial loads are in kN/m, and wind in kN/m²."""
    # 1. The section, and the loads with the wall's whole weight. Only the vertical layers carry.
    i_ef, w_ef, _ = section(panel, layers, height)
    a_net = B * sum(layers[::2])
    own_weight = panel.weight_kn_m3 * sum(layers) / 1000 * height / 1000
    g_k = B * (permanent + own_weight)
    q_k = B * imposed

    # 2. The buckling factor: EN 1995-1-1, (6.21), (6.27) and (6.25).
    slenderness = height / sqrt(i_ef / a_net)
    lambda_rel = slenderness / pi * sqrt(F_C_0_K / panel.e_0_05)
    k = 0.5 * (1 + panel.beta_c * (lambda_rel - 0.3) + lambda_rel**2)
    k_c = 1 / (k + sqrt(k**2 - lambda_rel**2))

    # 3. The combinations: the factor on imposed load, the factor on wind, and k_mod.
    combinations = [
        (0, 0, K_MOD_PERMANENT),
        (GAMMA_Q, 0, K_MOD_MEDIUM),
        (0, GAMMA_Q, K_MOD_SHORT),
        (GAMMA_Q, GAMMA_Q * PSI_0_WIND, K_MOD_SHORT),
        (GAMMA_Q * PSI_0_IMPOSED, GAMMA_Q, K_MOD_SHORT),
    ]

    # 4. Compression with bending: EN 1995-1-1, (6.23).
    utilisations = []
    for on_imposed, on_wind, k_mod in combinations:
        n_d = GAMMA_G * g_k + on_imposed * q_k
        m_d = on_wind * wind * height**2 / 8 + n_d * eccentricity
        sigma_c_d, f_c_0_d = n_d / a_net, k_mod * F_C_0_K / GAMMA_M
        sigma_m_d, f_m_d = m_d / w_ef, k_mod * F_M_K / GAMMA_M
        utilisations.append(sigma_c_d / (k_c * f_c_0_d) + sigma_m_d / (system_factor(panel) * f_m_d))
    return max(utilisations)


def grossformat_in_plane_shear(layers, length, wind_kn):
    """The utilisation of a wall of BBS Großformat: ETA-06/0009, Annex 4, 1.4.1."""
    # 1. The strength. The boards' widths are unknown, so both are the least of Annex 2.
    a = b = 100
    n, thickness = len(layers), sum(layers)
    net_thickness = min(sum(layers[::2]), sum(layers[1::2]))
    f_v_k = min(3.5, 8.0 * net_thickness / thickness, 2.5 * (n - 1) * (a**2 + b**2) / (6 * thickness * b))
    f_v_d = K_MOD_SHORT * f_v_k / GAMMA_M

    # 2. The stress on the gross section.
    tau_d = GAMMA_Q * 1000 * wind_kn / (thickness * length)
    return tau_d / f_v_d
