"""The checks of a CLT wall."""

from engine.analysis.section import STRIP
from engine.checks.bearing.check import check_wall_bearing
from engine.checks.fire.charring import BurntThrough
from engine.checks.panel.fire import Burnt, check_fire
from engine.checks.panel.panel import Panel, read_panel
from engine.checks.panel.scope import check_scope, note_field, reach_of, too_long
from engine.checks.wall.buckling import CLAUSE, Wall, compression, pressing, pulling, rolling_shear, tension
from engine.checks.wall.deep_beam import check_deep_beam, deep_beam_criteria
from engine.checks.wall.fixings import require_fixings
from engine.checks.wall.in_plane import in_plane_clause
from engine.checks.wall.leaning import along_its_slope, leaning_piers, require_ties
from engine.checks.wall.lintel import lintel_criteria
from engine.checks.wall.racking import in_plane_shear, overturning, shear_force
from engine.checks.wall.stated import stated_system
from engine.loads import NO_LOAD, LimitStates, Loads, Pier, WallSystem, limit_states
from engine.loads.cases import SQUARE_CASES
from engine.model import Action, Design, Input, Inputs, Layup, Missing, assumed, keys, parse_layup, say
from engine.products.limits import covers_along
from engine.products.panel import PanelProduct
from engine.results import Check, Checked, Criterion, Sheet, Status, attempt, formula, verdict

_INSIDE = say("wall.inside", "taken for an inside wall, since it has a floor or roof on both sides")
_MARKED_INSIDE = say("wall.marked_inside", "the model marks it as an inside wall, although it faces the open air")
_HELD = assumed(True, say("wall.held_by_its_load", "what loads it is taken to hold its top"))
_HIGHEST_RAIL = 1500.0
"""Above the structure: 1.2 m (EN 1991-1-1, 6.4), and a floor's build-up."""
_USUAL_CATEGORY: Input[Action] = assumed("A", say("wall.usual_category", "that of dwellings"))


@formula("ell_ef", "mm", say("wall.cantilever", "a cantilever, since nothing holds its top"))
def cantilever_length(H_free: float) -> float:
    """A pinned strut of this length also has the cantilever's moment and shear force under wind."""
    return 2 * H_free


def check_wall(inputs: Inputs, product: PanelProduct, design: Design, system: WallSystem | None) -> Checked:
    """The checks, and the system with its governing pier first. With no system, the inputs describe one."""
    if system:
        _compare_with_the_model(inputs, product, design, system)
    height, length = _size(inputs, system)
    panel = read_panel(inputs, product, design, _upright_layup(inputs), (height, length))
    too_high = too_long(say("wall.height", "height"), height, reach_of(inputs, panel)[0], panel)
    scope = check_scope(inputs, panel, too_high)
    note_field(inputs, panel, height, length)
    try:
        checks, checked = _check_system(inputs, _read_wall(inputs, panel, system), system or stated_system(inputs))
    except Missing as missing:
        unknown = Sheet("buckling", inputs, CLAUSE).incomplete(missing.reason)
        return (scope, unknown, *_in_plane_shear(inputs, panel, system)), system
    return (scope, *checks), checked


def wall_lintel(inputs: Inputs, product: PanelProduct, design: Design, system: WallSystem) -> list[Check]:
    panel = read_panel(inputs, product, design, _upright_layup(inputs), _size(inputs, system))
    return _check_lintels(inputs, panel, system, _limit_states(inputs, _read_wall(inputs, panel, system), system)[0])


def _size(inputs: Inputs, system: WallSystem | None) -> tuple[float, float]:
    """The height and the length."""
    height, length = inputs.get(keys.height_mm) or 0.0, inputs.get(keys.length_mm) or 0.0
    return height, max(length, system.size[1]) if system else length


def _compare_with_the_model(inputs: Inputs, product: PanelProduct, design: Design, system: WallSystem) -> None:
    """Where a stated height or axial load is less than the model's, the wall is tried with the model's too."""
    stated, (height, _) = inputs.peek(keys.height_mm), system.size
    is_lower = stated is not None and stated.is_stated and stated.value < height
    if not is_lower and system.as_modelled is None:
        return
    known = {**inputs.known, keys.height_mm: Input(height, "geometry")} if is_lower else inputs.known
    checks, _ = check_wall(Inputs(known, is_draft=True), product, design, system.as_modelled or system)
    if failing := [check for check in checks if check.status is Status.FAIL]:
        text = "A stated height or axial load is less than the model's, with which the check of {check} fails."
        inputs.doubt(say("wall.fails_as_modelled", text, check=failing[0].title))
    else:
        text = "A stated height or axial load is less than the model's, with which no check fails."
        inputs.note(say("wall.holds_as_modelled", text))


def _upright_layup(inputs: Inputs) -> Layup:
    """The layup with its vertical plies as L."""
    layup = parse_layup(inputs.need(keys.layup))
    if covers_along(layup):
        usual = assumed("vertical", say("wall.usual_direction", "the usual direction in a wall"))
        return layup if inputs.choose(keys.cover_direction, usual, "horizontal") == "vertical" else layup.turned()
    given = inputs.peek(keys.cover_direction)
    if given is None or given.is_assumed:
        why = say("wall.marked_across", "its layup marks the cover layers T")
        inputs.record(keys.cover_direction, assumed("horizontal", why))
    elif inputs.get(keys.cover_direction) == "vertical":
        text = "The layup marks the cover layers T, so they are taken as horizontal: mark them L if they stand."
        inputs.doubt(say("wall.taken_as_horizontal", text))
    return layup


def _read_wall(inputs: Inputs, panel: Panel, system: WallSystem | None) -> Wall:
    if not panel.carries:
        raise Missing(say("wall.no_layer", "no layer runs vertically: state a layup that has one"))
    height = inputs.need(keys.height_mm)
    inputs.get(keys.permanent_kn_m2)  # The piers' loads hold its other layers, but the checks rest on their source.
    usual = Input(round(panel.layup.thickness * panel.design.wall_eccentricity_ratio, 2), "product")
    if system and system.outside_wind:
        why = _MARKED_INSIDE if system.is_marked_inside else _INSIDE
        inputs.choose(keys.wind_kn_m2, assumed(0.0, why), system.outside_wind)
    across = NO_LOAD.changed({case: abs(inputs.get(case.area_key) or 0.0) for case in SQUARE_CASES})
    free = _free_height(inputs, system)
    if free and system and system.indoor_wind:
        across = across.changed({Loads.wind: abs(system.indoor_wind)})
    length = max(height, cantilever_length(free))
    wall = Wall(panel, length, inputs.get(keys.eccentricity_mm, usual), across, panel.weight * height / 1000)
    if system and system.lean:
        wall = along_its_slope(inputs, wall, system)
    if free and (system is None or system.is_barrier or inputs.peek(keys.barrier_kn_m)):
        return wall._replace(barrier=_barrier(inputs, panel.design, system), rail=min(free, _HIGHEST_RAIL))
    return wall


def _barrier(inputs: Inputs, design: Design, system: WallSystem | None) -> float:
    if system is None or inputs.peek(keys.barrier_kn_m):
        return inputs.get(keys.barrier_kn_m) or 0.0
    category = inputs.get(keys.category, _USUAL_CATEGORY)
    return inputs.get(keys.barrier_kn_m, Input(design.barrier_kn_m[category], "product"))


def _free_height(inputs: Inputs, system: WallSystem | None) -> float:
    """What stands as a cantilever."""
    if system is None:
        return inputs.need(keys.height_mm) if inputs.get(keys.held_sideways) is False else 0.0
    if system.may_be_held:
        return 0.0 if inputs.choose(keys.held_sideways, _HELD, False) else system.cantilever
    return system.cantilever if system.cantilever and not inputs.get(keys.held_sideways) else 0.0


def _limit_states(inputs: Inputs, wall: Wall, system: WallSystem) -> tuple[LimitStates, Action]:
    present = [Loads(permanent=1.0, imposed=wall.barrier, wind=shear_force(inputs.fork())), wall.across]
    present += [each.load for each in system.piers] + [each.load for each in system.lintels]
    present += [point.load for lintel in system.lintels for point in lintel.point_loads]
    present += [section.shear for beam in system.beams for section in beam.sections]
    category: Action
    if any(load.imposed for load in present):
        category = inputs.choose(keys.category, _USUAL_CATEGORY, "E")
    else:
        category = inputs.get(keys.category, _USUAL_CATEGORY._replace(source="product"))
    return limit_states(wall.panel.design, present, category), category


def _check_system(inputs: Inputs, wall: Wall, system: WallSystem) -> tuple[list[Check], WallSystem]:
    if system.lean:
        system = system._replace(piers=leaning_piers(system, _free_height(inputs, system)))
    panel, piers = wall.panel, system.piers
    if not piers or min(pier.length for pier in piers) <= 0:
        text = "no part of the wall runs from top to bottom: check it as a beam, separately"
        raise Missing(say("wall.no_pier", text))
    states, category = _limit_states(inputs, wall, system)
    pressed, pulled = list(pressing(wall, piers, states.ultimate)), list(pulling(wall, piers, states.ultimate))

    sheet = Sheet("buckling", inputs, CLAUSE)
    if wall.height == cantilever_length(free := _free_height(inputs, system)):
        sheet.calc(cantilever_length, free)
    criterion, governing = compression(sheet, wall, pressed)
    checks = [verdict(sheet, criterion)]
    _record_eccentricity(inputs, wall, governing.e)
    if any(wall.across) or wall.barrier or any(thrust.e for thrust in pressed):
        sheet = Sheet("rolling_shear", inputs, panel.method_clause)
        checks.append(verdict(sheet, rolling_shear(sheet, wall, pressed + pulled)))
    if pulled:
        sheet = Sheet("tension", inputs, "EN 1995-1-1, 6.2.3")
        checks.append(verdict(sheet, tension(sheet, wall, pulled)))
    require_fixings(inputs, wall, system, states, pressed, free)
    if system.lean and not (free and system.on_its_foot):
        require_ties(inputs, system, pressed)
    if shear_force(inputs.fork()):
        checks += _in_plane_shear(inputs, panel, system)
        checks.append(attempt("overturning", inputs, CLAUSE, lambda s: overturning(s, wall, system, states)))
    elif inputs.peek(keys.shear_wind_kn) is None:
        text = "No shear force along the wall was given (shear_wind_kn), so it is not checked as a shear wall."
        inputs.note(say("wall.no_shear_force", text))
    checks += _check_lintels(inputs, panel, system, states)
    checks += check_deep_beam(inputs, panel, system.beams, states.ultimate)
    checks += check_wall_bearing(inputs, panel, category, system.pads)
    checks += check_fire(inputs, panel, lambda s, burnt: _in_fire(s, wall, burnt, system, states))
    first = piers.index(governing.pier)
    return checks, system._replace(piers=(piers[first], *piers[:first], *piers[first + 1 :]))


def _record_eccentricity(inputs: Inputs, wall: Wall, e: float) -> None:
    if round(e) <= round(wall.eccentricity):
        return
    inputs.record(keys.eccentricity_mm, Input(round(e, 1), "geometry"))
    if inputs.peek(keys.eccentricity_mm):
        text = "The stated eccentricity_mm is not used: the model shows its load {e:.0f} mm off centre."
        inputs.note(say("wall.more_eccentric", text, e=e))


def _in_plane_shear(inputs: Inputs, panel: Panel, system: WallSystem | None) -> list[Check]:
    """It needs no axial load, so it is made even where buckling cannot be."""
    if not shear_force(inputs.fork()):
        return []
    return [attempt("in_plane_shear", inputs, in_plane_clause(panel), lambda s: in_plane_shear(s, panel, system))]


def _check_lintels(inputs: Inputs, panel: Panel, system: WallSystem, states: LimitStates) -> list[Check]:
    if not system.lintels:
        return []
    return [attempt("lintel", inputs, in_plane_clause(panel), lambda s: _lintel(s, panel, system, states))]


def _lintel(sheet: Sheet, panel: Panel, system: WallSystem, states: LimitStates) -> Check:
    span, reach = max(lintel.span for lintel in system.lintels), reach_of(sheet.inputs, panel)[1]
    if span > reach:
        text = "A lintel spans more than the {reach:g} mm of one panel: make it of one piece, turned."
        sheet.inputs.doubt(say("lintel.too_long", text, reach=reach))
    return verdict(sheet, *lintel_criteria(sheet, Burnt(panel, panel), system.lintels, states.ultimate))


def _in_fire(sheet: Sheet, wall: Wall, burnt: Burnt, system: WallSystem, states: LimitStates) -> list[Criterion]:
    centroids = burnt.offset + burnt.panel.section.centroid, burnt.whole.section.centroid
    wall, has_openings = wall._replace(panel=burnt.panel, centroids=centroids), _has_openings(system)
    piers = tuple([_burnt_at_its_sides(pier, burnt.d_ef, has_openings) for pier in system.piers])
    pressed, pulled = list(pressing(wall, piers, states.fire)), list(pulling(wall, piers, states.fire))
    criteria = [compression(sheet, wall, pressed)[0], rolling_shear(sheet, wall, pressed + pulled)]
    if pulled:
        criteria.append(tension(sheet, wall, pulled))
    try:
        criteria += lintel_criteria(sheet, burnt, system.lintels, states.fire) if system.lintels else ()
        criteria += deep_beam_criteria(sheet, burnt, system.beams, states.fire) if system.beams else ()
    except Missing:
        if all(criterion.ratio <= 1 for criterion in criteria):
            raise
    return criteria


def _has_openings(system: WallSystem) -> bool:
    return bool(system.lintels) or any(pier.catchment > 1 for pier in system.piers)


def _burnt_at_its_sides(pier: Pier, d_ef: float, has_openings: bool) -> Pier:
    """A pier's worst metre chars from the opening beside it, and a narrower pier from both sides."""
    if pier.length >= STRIP:
        return pier._replace(net=pier.net * (1 - d_ef / STRIP)) if has_openings else pier
    if (left := pier.length - 2 * d_ef) <= 0:
        raise BurntThrough(say("wall.pier_burnt", "a pier of {length:.0f} mm has burnt away", length=pier.length))
    return pier._replace(length=left, net=pier.net * left / pier.length)
