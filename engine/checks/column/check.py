"""All checks of one column."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from engine.checks.bearing.check import check_column_bearing
from engine.checks.column import strength
from engine.checks.column.statics import Post, Thrust, thrusts
from engine.checks.column.strength import Section
from engine.checks.fire.bars import Residual, check_bar_fire
from engine.checks.joists import UNGRADED
from engine.checks.upright import require_deck
from engine.loads import NO_LOAD, limit_states, ultimate
from engine.loads.columns import DEPTH, HEAD_KEYS, WIDTH, ColumnLoad, ColumnSystem, Pair, Way
from engine.loads.imposed import RESIDENTIAL
from engine.model import STRENGTH_CLASSES, Design, Input, Inputs, Missing, ask_for, assumed, keys, say
from engine.results import Check, Checked, Criterion, Sheet, verdict

_CLAUSE = "EN 1995-1-1, 6.3.2"
_SHEATHED = assumed(True, say("column.sheathed", "it stands in a wall, whose sheathing holds it"))
_BRACING_SHARE = {"solid": 1 / 50, "glulam": 1 / 80, "lvl": 1 / 80}
"""Of its axial force, which a place that holds it must take: EN 1995-1-1, (9.35)."""
_SAME_LOAD = 0.995


def check_column(inputs: Inputs, product: None, design: Design, system: ColumnSystem | None) -> Checked:
    """The checks, and the system that they were made on: without one, that which the inputs describe."""
    try:
        post = _read_post(inputs, design, system or _stated_system(inputs))
    except Missing as missing:
        return (Sheet("buckling", inputs, _CLAUSE).incomplete(missing.reason),), system
    forces = list(thrusts(post, ultimate(design, post.present, post.category)))
    size = post.b, post.h
    checks = (
        *_strength_checks(inputs, post, forces),
        *check_column_bearing(inputs, design, post.timber, size, post.category, post.system.pads),
        *check_bar_fire(inputs, design, post.timber, size, "column", partial(_in_fire, post)),
    )
    if not inputs.is_draft:
        _require(inputs, post, forces)
        require_deck(inputs, design, post.category, post.system.deck_torques)
        if system is None and not inputs.peek(keys.eccentricity_mm):
            inputs.require(say("column.centred", "Its load must act on its axis, since no eccentricity_mm is stated"))
    return checks, post.system


def _stated_system(inputs: Inputs) -> ColumnSystem:
    *_, height = inputs.need_all(keys.width_mm, keys.depth_mm, keys.height_mm, between=", ")
    if not any(map(inputs.peek, HEAD_KEYS.values())):
        raise Missing(ask_for(keys.axial_permanent_kn))
    return ColumnSystem.pinned(float(height))


def _read_post(inputs: Inputs, design: Design, system: ColumnSystem) -> Post:
    name = inputs.get(keys.strength_class, UNGRADED)
    if name not in STRENGTH_CLASSES:
        text = (
            "only classes of softwood, glulam and LVL are checked, and this column is of {name}: state strength_class"
        )
        raise Missing(say("column.no_class", text, name=name))
    b, h = inputs.need_all(keys.width_mm, keys.depth_mm)
    system = _with_stated_loads(inputs, system)
    category = inputs.get(keys.category, RESIDENTIAL) if system.carried.imposed else RESIDENTIAL.value
    concentrated = 0.0
    if any(each.is_deck and each.load.imposed for each in system.loads):
        concentrated = 1000 * inputs.get(keys.concentrated_kn, Input(design.concentrated_kn[category], "product"))
    height, eccentricity = _height(inputs, system), inputs.get(keys.eccentricity_mm) or 0.0
    wind = _wind(inputs, system)
    held = _held(inputs, system, b, h)
    return Post(design, STRENGTH_CLASSES[name], b, h, system, category, height, eccentricity, wind, held, concentrated)


def _with_stated_loads(inputs: Inputs, system: ColumnSystem) -> ColumnSystem:
    """What is stated beyond the model's loads acts amid the head."""
    shown, excess = system.carried, {}
    for case, key in HEAD_KEYS.items():
        if (kn := inputs.get(key)) is None or inputs.known[key].source == "load_path":
            continue
        if 1000 * kn < _SAME_LOAD * shown[case]:
            text = "It is checked for the {load:.1f} kN that the model shows, which is more than the stated {key}."
            inputs.note(say("column.heavier", text, load=shown[case] / 1000, key=key))
        excess[case] = max(1000.0 * kn - shown[case], 0.0)
    if not any(excess.values()):
        return system
    return system._replace(loads=(*system.loads, ColumnLoad(system.length, NO_LOAD.changed(excess))))


def _height(inputs: Inputs, system: ColumnSystem) -> float:
    """The stated one, or zero."""
    ends = [(*places, max(places[-1], system.length)) for places in system.holds]
    shown = max(b - a for places in ends for a, b in pairwise(places))
    if not inputs.peek(keys.height_mm):
        inputs.record(keys.height_mm, Input(shown, "geometry"))
        return 0.0
    if (height := inputs.need(keys.height_mm)) < shown - 1:
        text = "It is checked for the {length:g} mm that the model shows, which is more than the stated height_mm."
        inputs.note(say("column.higher", text, length=shown))
    return height


def _wind(inputs: Inputs, system: ColumnSystem) -> Pair:
    """A stated width of wall acts along the depth, where it is more than the model shows."""
    if not (entry := inputs.peek(keys.wind_kn_m2)) or not entry.value:
        return 0.0, 0.0
    along_depth, along_width = system.facade
    if not any(system.facade) and not inputs.peek(keys.tributary_width_mm):
        if system.size is None:
            raise Missing(say("column.no_wall", "state tributary_width_mm, the width of wall whose wind it takes"))
        return 0.0, 0.0
    stated = inputs.get(keys.tributary_width_mm) or 0.0
    widths = (
        (along_depth, max(along_width, stated))
        if along_width > along_depth
        else (max(along_depth, stated), along_width)
    )
    if not stated:
        inputs.record(keys.tributary_width_mm, Input(max(widths), "geometry"))
    pressure = abs(inputs.need(keys.wind_kn_m2)) / 1000
    return pressure * widths[DEPTH], pressure * widths[WIDTH]


def _held(inputs: Inputs, system: ColumnSystem, b: float, h: float) -> Way | None:
    """Sheathing holds it along its wall. With no wall in the model, it is the weak way that is stated to be held."""
    if system.sheathing is not None:
        return system.sheathing if inputs.choose(keys.held_sideways, _SHEATHED, False) else None
    return (WIDTH if b < h else DEPTH) if inputs.get(keys.held_sideways) and b != h else None


def _strength_checks(inputs: Inputs, post: Post, forces: list[Thrust]) -> Iterator[Check]:
    section = Section.of(post, post.b, post.h)
    sheet = Sheet("buckling", inputs, _CLAUSE)
    yield verdict(sheet, strength.compression(sheet, post, section, forces))
    sheet = Sheet("shear", inputs, "EN 1995-1-1, 6.1.7")
    yield verdict(sheet, strength.shear(sheet, post, section, forces))
    if post.system.cuts:
        sheet = Sheet("net_section", inputs, "EN 1995-1-1, 5.2 and 6.3.2")
        yield verdict(sheet, strength.at_cuts(sheet, post, section, forces))
    if any(min(each.load) < 0 for each in post.system.loads):
        sheet = Sheet("tension", inputs, "EN 1995-1-1, 6.2.3")
        pulls = _pulls(post, post.design.gamma_g_favourable)
        yield verdict(sheet, strength.tension(sheet, post, section, pulls)) if pulls else sheet.yes_or_no([])
        if lifts := _pulls(post, post.design.gamma_g_equilibrium):
            what = say("column.hold_down", "Its head and its foot must be fixed against uplift")
            inputs.require(what, max(-thrust.N_d for thrust in lifts))


def _pulls(post: Post, gamma_g: float) -> list[Thrust]:
    combinations = ultimate(post.design, post.present, post.category, gamma_g)
    return [thrust for thrust in thrusts(post, combinations, lifting=True) if thrust.N_d < 0]


def _in_fire(post: Post, sheet: Sheet, left: Residual) -> list[Criterion]:
    """Sheathing still holds it where it covers a face that does not burn: EN 1995-1-2, 4.3.5."""
    shift = left.shift_h, left.shift_b
    section = Section.of(post, left.b, left.h)._replace(shift=shift, gamma_m=post.design.gamma_m_fire, k_fi=left.k_fi)
    if post.held is not None:
        lost = post.b - left.b if post.held == DEPTH else post.h - left.h
        post = post if lost < 2 * left.d_ef - 0.01 or not left.d_ef else post._replace(held=None)
    combinations = limit_states(post.design, [post.present], post.category, clt=False).fire.combinations
    forces = list(thrusts(post._replace(concentrated=0.0), combinations))
    cuts = [strength.at_cuts(sheet, post, section, forces)] if post.system.cuts else []
    return [strength.compression(sheet, post, section, forces), *cuts]


def _require(inputs: Inputs, post: Post, forces: list[Thrust]) -> None:
    """What must hold it, which no model shows."""
    share = _BRACING_SHARE[post.timber.family] + math.tan(math.asin(min(math.hypot(*post.system.lean), 0.99)))
    sideways = max(thrust.N_d * share + math.hypot(*thrust.V_d) for thrust in forces)
    if post.system.is_brace:
        what = say("column.brace_joints", "Its joints with the post and the beam must carry its axial force")
        inputs.require(what, max(thrust.N_d for thrust in forces))
    elif all(len(places) > 1 for places in post.system.holds):
        inputs.require(say("column.fixings", "Its ends, and each floor along it, must hold it sideways"), sideways)
    else:
        moment = max(
            math.hypot(*t.M_d) + t.N_d * _BRACING_SHARE[post.timber.family] * post.system.length for t in forces
        )
        text = "Its foot must be fixed against turning, for {moment:.1f} kNm"
        inputs.require(say("column.fixed_foot", text, moment=moment / 1e6), sideways)
