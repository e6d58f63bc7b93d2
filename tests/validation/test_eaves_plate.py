"""A roof that overhangs its four walls, against a thin orthotropic plate of bicubic elements."""

import numpy as np
import pytest

from engine.analysis.slab.jetties import TWISTING
from engine.checks.slab.eaves import eaves_deflection, fading_length

GAUSS = np.polynomial.legendre.leggauss(4)


def shapes(x, h):
    """Hermite's cubics at a share x of an element of length h, with their slopes and curvatures."""
    return np.array(
        [
            [1 - 3 * x**2 + 2 * x**3, h * (x - 2 * x**2 + x**3), 3 * x**2 - 2 * x**3, h * (x**3 - x**2)],
            [(6 * x**2 - 6 * x) / h, 1 - 4 * x + 3 * x**2, (6 * x - 6 * x**2) / h, 3 * x**2 - 2 * x],
            [(12 * x - 6) / h**2, (6 * x - 4) / h, (6 - 12 * x) / h**2, (6 * x - 2) / h],
        ]
    )


def line(nodes):
    """The integrals of the products of each derivative, and of the shapes alone, element by element."""
    products, loads = np.zeros((3, 2 * len(nodes), 2 * len(nodes))), np.zeros((len(nodes) - 1, 2 * len(nodes)))
    for i, h in enumerate(np.diff(nodes)):
        for point, weight in zip(*GAUSS, strict=True):
            n, own = shapes((point + 1) / 2, h), slice(2 * i, 2 * i + 4)
            products[:, own, own] += n[:, :, None] * n[:, None, :] * weight * h / 2
            loads[i, own] += n[0] * weight * h / 2
    return products, loads


def plate(span, overhang, eaves, across, inside):
    """Half the span, with a unit stiffness along it, under a unit load on the overhangs and another `inside`.

    Returns the sag at the middle of the eaves, and the moment on the worst metre of their root.
    """
    xs = np.r_[np.linspace(-overhang, 0, 4)[:-1] if overhang else [], 0, 0.25, 0.5, 0.75, np.linspace(1, span / 2, 3)]
    ys = np.r_[np.linspace(-eaves, 0, 4), 0.25, 0.5, 1, 2, 3, 5]
    ((x0, x1, x2), fx), ((y0, y1, y2), fy) = line(xs), line(ys)
    twisting = 0.02 * (1 + across)  # 0.65 · G t³ / 12, with G = E / 16, taken at half
    stiffness = np.kron(x2, y0) + across * np.kron(x0, y2) + 2 * twisting * np.kron(x1, y1)
    i, j = 3 * bool(overhang), 3
    load = np.kron(fx.sum(0), fy.sum(0)) - np.kron(fx[i:].sum(0), fy[j:].sum(0)) * (1 - inside)
    held = np.zeros((2 * len(xs), 2 * len(ys)), bool)
    held[2 * i, 2 * j :] = held[2 * i :, 2 * j] = held[-1] = True
    free, w = ~held.ravel(), np.zeros(held.size)
    w[free] = np.linalg.solve(stiffness[np.ix_(free, free)], load[free])
    w = w.reshape(held.shape)
    moments = across * w[::2, 2 * j : 2 * j + 4] @ shapes(0.0, 0.25)[2]
    places = np.linspace(xs[0], xs[-1], 200)
    metre = round(1 / (places[1] - places[0]))
    return w[-2, 0], np.convolve(np.interp(places, xs, moments), np.ones(metre) / metre, "valid").max()


@pytest.mark.parametrize("across", [0.04, 0.26, 0.6])
@pytest.mark.parametrize("span", [2.5, 5.0, 8.0])
@pytest.mark.parametrize(("overhang", "eaves"), [(0, 0.6), (0.6, 0.6), (0.4, 1.2), (1.2, 0.6), (1.5, 1.5)])
@pytest.mark.parametrize("inside", [1 / 3, 1])
def test_the_cantilever_lies_on_the_safe_side_of_a_plate(across, span, overhang, eaves, inside):
    middle, moment = plate(span, overhang, eaves, across, inside)
    own = eaves**2 / 2 * (1 + overhang) + TWISTING * span**2
    sag = eaves_deflection(max(overhang / eaves, 1.0), eaves, fading_length(span, across, 1.0), 1.0, across)
    assert moment < own
    assert middle < sag
