"""A knee brace pushes its post as the beam sags. A plane frame by stiffness matrices is the second method."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from engine.model import Bar
from engine.results import Status
from tests.engine.columns.posts import modelled, post
from tests.engine.loadpath.building import HEIGHT, WEIGHT, Traced, beam, moved

E = 11_500.0
WIDTH, FLOOR = 120, 1500


def portal(span=4000, depth=280, size=140, reach=700, sides=(0,)):
    """A beam on the heads of two posts. A brace at 45° meets the axes at `reach` from their corner."""
    axis = HEIGHT - depth / 2
    members = [post(f"post {i}", (x, 0), height=HEIGHT - depth, b=size, h=size) for i, x in enumerate((0, span))]
    floor = {"tributary_width_mm": FLOOR, "held_sideways": True}
    members.append(beam("beam", (-size / 2, 0), (span + size / 2, 0), width=WIDTH, depth=depth, inputs=floor))
    for side in sides:
        x, sign = side * span, 1 - 2 * side
        foot, head = (
            (x + sign * size / 2, 0, axis - reach + size / 2),
            (x + sign * (reach - depth / 2), 0, axis - depth / 2),
        )
        bar = Bar(foot, head, (-sign * 0.5**0.5, 0, 0.5**0.5), 100, 100)
        members.append(replace(beam(f"knee {side}", (0, 0), (1, 0)), shape=bar, role="column", own_weight=1e4 * WEIGHT))
    return members


def bending(length, EI):
    a, b = 6 * length, 2 * length**2
    return EI / length**3 * np.array([[12, a, -12, a], [a, 2 * b, -a, b], [-12, -a, 12, -a], [a, b, -a, 2 * b]])


def frame_moment(span, depth, size, reach, sides):
    """kNm in the first post under 1.35 G + 1.5 Q. Members do not shorten, and the floor holds the heads."""
    height, load = HEIGHT - depth, 1.35 * (1.5e-3 * FLOOR + WIDTH * depth * WEIGHT) + 1.5 * 2e-3 * FLOOR
    level = HEIGHT - depth / 2 - reach
    K, F = np.zeros((20, 20)), np.zeros(20)
    lines = [(0, (reach, span - 2 * reach, reach), WIDTH * depth**3, load)]
    lines += [(first, (level, height - level), size**4, 0.0) for first in (8, 14)]
    for first, lengths, section, q in lines:
        for index, length in enumerate(lengths):
            at = slice(first + 2 * index, first + 2 * index + 4)
            K[at, at] += bending(length, E * section / 12)
            F[at] += q * length * np.array([1 / 2, length / 12, 1 / 2, -length / 12])
    stiff = 1e9
    for held in (0, 6, 8, 12, 14, 18):
        K[held, held] += stiff
    for side in sides:
        K[np.ix_(*[((2, 10), (4, 16))[side]] * 2)] += stiff * np.array([[1, -1], [-1, 1]])
    moved = np.linalg.solve(K, F)
    return abs(bending(level, E * size**4 / 12) @ moved[8:12])[3] / 1e6


def test_the_moment_in_the_post_is_that_of_the_frame():
    found = modelled(portal(), "post 0").figures["m_y_ed_knm"]
    assert found == pytest.approx(frame_moment(4000, 280, 140, 700, (0,)), rel=0.02)


@pytest.mark.parametrize("seed", range(8))
def test_it_is_never_less_however_the_frame_is_sized_and_turned(seed):
    rng = random.Random(seed)
    sizes = rng.randrange(3000, 5500, 100), rng.choice((280, 360)), rng.choice((120, 160, 200)), rng.choice((800, 1000))
    sides = rng.choice(((0,), (0, 1)))
    found = modelled(portal(*sizes, sides), "post 0", rng.uniform(0, 360), rng.random() < 0.5)
    moment = math.hypot(found.figures["m_y_ed_knm"], found.figures["m_z_ed_knm"])
    assert 0.98 < moment / frame_moment(*sizes, sides) < 1.4


def test_a_sound_post_with_a_knee_brace_passes_and_the_brace_adds_no_weight_of_floor():
    braced, plain = modelled(portal(sides=(0, 1)), "post 0"), modelled(portal(sides=()), "post 0")
    assert braced.status is Status.PASS
    assert braced.figures["n_ed_kn"] == pytest.approx(plain.figures["n_ed_kn"], rel=0.01)


def test_a_post_that_holds_only_without_its_brace_fails():
    sizes = {"span": 6000, "depth": 200, "size": 100, "reach": 700}
    assert modelled(portal(**sizes, sides=()), "post 0").status is Status.PASS
    assert modelled(portal(**sizes), "post 0").status is Status.FAIL


def strut(foot, head):
    slope = math.atan2(head[2] - foot[2], abs(head[0] - foot[0]))
    up = -math.copysign(math.sin(slope), head[0] - foot[0]), 0, math.cos(slope)
    return replace(beam("knee", (0, 0), (1, 0)), shape=Bar(foot, head, up, 100, 100), role="column", own_weight=0.05)


@pytest.mark.parametrize("degrees", [35, 45, 60])
def test_a_brace_is_found_wherever_it_is_cut(degrees):
    gradient, axis = math.tan(math.radians(degrees)), HEIGHT - 140
    to_axes = strut((0, 0, axis - 600 * gradient), (600, 0, axis))
    to_faces = strut((70, 0, axis - 530 * gradient), (600 - 140 / gradient, 0, axis - 140))
    moments = []
    for members in ([*portal(sides=()), brace] for brace in (to_axes, to_faces)):
        assert Traced(members).system("beam").strips[0].spans == (4000,)
        moments.append(modelled(members, "post 0").figures["m_y_ed_knm"])
    assert moments[0] == pytest.approx(moments[1], rel=0.02)
    assert moments[0] > 3


def test_a_brace_that_an_overhang_rests_on_pushes_its_post_with_that_reaction():
    """At 45° the thrust is the reaction, and a force at a from one end of a pinned post gives F a b / L."""
    *posts, _ = portal(sides=())
    floor = {"tributary_width_mm": FLOOR}
    members = [*posts, beam("beam", (-1200, 0), (4070, 0), width=WIDTH, depth=280, inputs=floor)]
    members.append(strut((0, 0, HEIGHT - 1000), (-720, 0, HEIGHT - 280)))
    found = Traced(members)
    reaction = found.system("knee").carried
    force = (1.35 * reaction.permanent + 1.5 * reaction.imposed) / 1000
    assert modelled(members, "post 0").figures["m_y_ed_knm"] == pytest.approx(force * 1.8 * 0.72 / 2.52, rel=0.1)


@pytest.mark.parametrize("sides", [(0,), (0, 1)])
def test_the_brace_is_a_strut_under_the_force_of_the_frame(sides):
    """A force H at a from one end of a pinned post gives M = H a b / L. At 45° the brace has H √2."""
    height, level = HEIGHT - 280, HEIGHT - 140 - 700
    thrust = 1000 * frame_moment(4000, 280, 140, 700, sides) * height / (level * (height - level))
    brace = modelled(portal(sides=sides), "knee 0", angle=25)
    assert 0.98 < brace.figures["n_ed_kn"] / (thrust * 2**0.5) < (1.03 if sides == (0,) else 1.4)
    assert brace.required["column.brace_joints"].force_kn == pytest.approx(brace.figures["n_ed_kn"], rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_a_brace_under_an_overhang_neither_holds_its_post_nor_loses_its_load(seed):
    rng = random.Random(seed)
    run, rise = rng.choice(((500, 1200), (700, 700), (1000, 1000), (1800, 1200), (2000, 700)))
    *posts, _ = portal(sides=())
    members = [*posts, beam("beam", (-run - 400, 0), (4070, 0), depth=280, inputs={"tributary_width_mm": FLOOR})]
    members.append(strut((-70, 0, HEIGHT - 280 - rise), (-70 - run, 0, HEIGHT - 280)))
    angle, mirror = rng.uniform(0, 360), rng.random() < 0.5
    found = Traced([moved(member, angle, mirror=mirror) for member in members])
    assert found.system("post 0").holds == ((0, HEIGHT - 280),) * 2
    assert not found.warnings
    reaction, thrust = found.system("knee").carried, next(each for each in found.system("post 0").loads if each.give)
    assert thrust.load.permanent == pytest.approx(reaction.permanent * run / rise, rel=0.01)
