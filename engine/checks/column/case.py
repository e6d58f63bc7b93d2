"""The case that each checked column is given: what it carries and where, and what holds it sideways."""

import math
from collections.abc import Collection, Iterator, Mapping
from itertools import chain, pairwise
from typing import cast

from engine.analysis.columns import ColumnForces
from engine.analysis.flow import ContactLoad, rounded, total
from engine.analysis.forces import Forces
from engine.analysis.groups import grouped
from engine.checks.case import AlternativeSupports, Case, PlacedCase
from engine.checks.column.cuts import weakening_cuts
from engine.checks.column.knees import loads_on_brace, thrusts_on_post
from engine.checks.connection.torque import deck_torque, support_torque
from engine.checks.findings import Findings, measured, shapeless_cases
from engine.checks.idle import idle_bars
from engine.checks.weather import MAY_BE_WET
from engine.geometry import NOISE, Point, clamp, mm, significant, united
from engine.loads import NO_LOAD, Loads, more_onerous
from engine.loads.cases import TRIED_SUCTION
from engine.loads.columns import DEPTH, HEAD_KEYS, WAYS, WIDTH, ColumnLoad, ColumnSystem, Pair, Way
from engine.model import Input, keys, say, value_of
from engine.supports import Beam, Column, Slab
from engine.supports.columns import Bracing, centre_at, find_bracing, level_on
from engine.supports.limits import FLOOR_DEPTH
from engine.supports.walls import crossing

LEAST_LOAD = 500.0
"""N. A post that carries less, all of it permanent, is trim."""
_ROUND, _FULL = 0.74, 0.95
"""The least share of its box that a round section fills, and a rectangle."""
_SLENDER = 90
"""No one designs a column that is free for more times its side. That is a relative slenderness of about 5."""
_STOREY = 3000.0
Bracings = Mapping[Column, Bracing]
Holds = tuple[tuple[float, ...], tuple[float, ...]]


def column_cases(forces: Forces) -> Iterator[PlacedCase]:
    idle = idle_bars(forces)
    if checked := [column for column in forces.structure.parts.columns if column.member.checked and column not in idle]:
        bracings = find_bracing(forces.structure)
        yield from (_placed(column, bracings, forces) for column in checked if _is_loaded(column, bracings, forces))
    yield from shapeless_cases("column", forces)


def column_systems(forces: Forces, names: Collection[str]) -> Mapping[str, ColumnSystem]:
    """Those of some columns alone."""
    columns = [each for each in forces.structure.parts.columns if each.member.checked and each.member.id in names]
    bracings, systems = find_bracing(forces.structure) if columns else {}, {}
    for column in columns:
        found = Findings(column, forces)
        holds = _holds(column, bracings, forces, tied=keys.height_mm in found.member.inputs)
        systems[column.member.id] = _system(column, bracings, holds, found)
    return systems


def _is_loaded(column: Column, bracings: Bracings, forces: Forces) -> bool:
    stated = forces.setting.member(column).inputs
    if column in forces.structure.knees or column.member.id in forces.structure.bypassed:
        return True
    if any(bracings[column].facade) or stated.keys() & {*HEAD_KEYS.values(), keys.wind_kn_m2}:
        return True
    carried = total(load.flow for loads in forces.received[column].values() for load in loads).envelope
    return carried.permanent > LEAST_LOAD or any(carried.changed({Loads.permanent: 0.0}))


def _placed(column: Column, bracings: Bracings, forces: Forces) -> PlacedCase:
    found, bar, bracing = Findings(column, forces), forces.setting.bar(column), bracings[column]
    stated = found.member.inputs
    holds, if_tied = (_holds(column, bracings, forces, tied=tied) for tied in (keys.height_mm in stated, True))
    system = _system(column, bracings, holds, found)
    found.inputs |= {keys.width_mm: measured(bar.width), keys.depth_mm: measured(bar.depth)}
    found.sections(keys.width_mm, keys.depth_mm)
    if bar.fill < _FULL and not system.is_round and not {keys.width_mm, keys.depth_mm} <= stated.keys():
        text = "Its section is neither a full rectangle nor round: state width_mm and depth_mm."
        found.incomplete("column.odd_section", text)
    _take_loads(system, found)
    _remark(column, system, found)
    if column.member.external and bracing.sheathing is None:
        found.inputs[keys.service_class] = MAY_BE_WET
    case = found.case("column", system)
    if category := more_onerous(stated.get(keys.category), found.inputs.get(keys.category)):
        is_settled = keys.category in stated and stated[keys.category].value == category.value
        case = case if is_settled else case.with_inputs({keys.category: category})
    on_more = None if keys.height_mm in stated else _on_more_supports(case, if_tied)
    return found.placed(case, [], [], on_more or _as_held(case, if_tied))


def _system(column: Column, bracings: Bracings, holds: Holds, found: Findings) -> ColumnSystem:
    forces, bar, bracing = found.forces, found.forces.setting.bar(column), bracings[column]
    torques = {deck_torque(upper, forces) for upper in forces.received[column] if isinstance(upper, Beam)}
    return ColumnSystem(
        length=mm(bar.length),
        holds=holds,
        loads=tuple(sorted((*_loads(column, holds, forces), *_of_knees(found, column, bracings)))),
        size=(mm(column.bar.depth), mm(column.bar.width)),
        lean=_lean(column),
        facade=bracing.facade,
        sheathing=bracing.sheathing,
        is_round=_ROUND < bar.fill < _FULL and abs(bar.width - bar.depth) < 0.05 * bar.depth,
        cuts=weakening_cuts(column, forces),
        is_brace=column in forces.structure.knees,
        deck_torques=tuple(sorted(filter(any, torques))),
    ).in_one_sense()


def _of_knees(found: Findings, column: Column, bracings: Bracings) -> Iterator[ColumnLoad]:
    """The thrusts on a post, or the loads on a brace."""
    forces = found.forces
    for knee in forces.structure.knees_at.get(column, ()):
        yield from thrusts_on_post(knee, found)
    if own := forces.structure.knees.get(column):
        yield from loads_on_brace(own, sorted({*chain(*_holds(own.post, bracings, forces, tied=True))}), found)


def _take_loads(system: ColumnSystem, found: Findings) -> None:
    """As inputs, with what they rest on."""
    forces, defaults = found.forces, found.forces.setting.defaults
    own, senders = cast(ColumnForces, forces.of[found.part]), forces.received[found.part]
    for case, key in HEAD_KEYS.items():
        if force := system.carried[case]:
            found.inputs[key] = Input(significant(force / 1000), "load_path")
    if own.category:
        found.inputs[keys.category] = own.category
    found.carries([forces.basis[part].only(forces.basis[part].subjects.difference(own.covered)) for part in senders])
    table = defaults.roof if value_of(found.inputs, keys.category) == "H" else defaults.floor
    decks = [forces.setting.member(part).inputs for part in senders if isinstance(part, Beam | Slab)]
    stated = [value_of(deck if keys.concentrated_kn in deck else table, keys.concentrated_kn) for deck in decks]
    if stated and None not in stated and system.carried.imposed:
        found.inputs[keys.concentrated_kn] = Input(max(kn or 0.0 for kn in stated), "load_path")
    if any(system.facade) and (wind := defaults.wall.get(keys.wind_kn_m2)):
        found.inputs[keys.wind_kn_m2] = wind
    if system.carried.wind and not any(load.flow.plain.wind for loads in senders.values() for load in loads):
        text = "No wind is stated for the roof over it, so it is checked for a suction of {suction:g} kN/m² there."
        found.note("column.tried_suction", text, suction=-TRIED_SUCTION)


def _remark(column: Column, system: ColumnSystem, found: Findings) -> None:
    structure = found.forces.structure
    found.held_by(structure.holders[column])
    if not structure.holders[column] and column not in structure.grounded:
        found.doubt("column.on_nothing", "The model shows nothing under it.")
    if structure.uprights[column].between_joists:
        text = "It stands on a deck with no beam under it in the model, and that deck is not checked."
        found.doubt("column.on_deck", text)
    if keys.height_mm in found.member.inputs:
        return
    if any(len(places) == 1 for places in system.holds):
        text = (
            "The model shows no floor or roof that holds it sideways, so it is checked as a cantilever. "
            "If its head is held, state height_mm."
        )
        found.doubt("column.free_head", text)
    if any(places[0] < 0 or places[-1] > system.length for places in system.holds):
        text = (
            "It is spliced where no floor holds it, and the splice is taken as rigid. If it is held, state height_mm."
        )
        found.doubt("column.spliced", text)


def _as_held(case: Case, holds: Holds) -> AlternativeSupports | None:
    """A model may lack the bracing that makes a bare beam hold a column."""
    if not isinstance(case.system, ColumnSystem) or case.system.holds == holds:
        return None
    text = "It holds only if it is held where the model shows no floor: model what holds it, or state height_mm"
    held = case._replace(system=case.system._replace(holds=holds))
    return AlternativeSupports(held, say("column.needs_holding", text))


def _on_more_supports(case: Case, holds: Holds) -> AlternativeSupports | None:
    """Where it is slender beyond all practice, a failure is no verdict if it would hold when held at every storey."""
    if not isinstance(system := case.system, ColumnSystem) or not system.size:
        return None
    free = (max(b - a for a, b in pairwise(holds[way])) / system.size[way] for way in WAYS if way != system.sheathing)
    if max(free) <= _SLENDER:
        return None

    def closer(places: tuple[float, ...]) -> tuple[float, ...]:
        lengths = ((a, b, math.ceil((b - a) / _STOREY)) for a, b in pairwise(places))
        return *(mm(a + (b - a) * i / count) for a, b, count in lengths for i in range(count)), places[-1]

    held = case._replace(system=system._replace(holds=(closer(holds[DEPTH]), closer(holds[WIDTH]))))
    text = "Nothing in the model holds it sideways over {length:.1f} m: model the floors, stairs or rails that do"
    length = max(b - a for way in WAYS if way != system.sheathing for a, b in pairwise(holds[way]))
    return AlternativeSupports(held, say("column.long_and_free", text, length=length / 1000))


def _holds(column: Column, bracings: Bracings, forces: Forces, *, tied: bool) -> Holds:
    """`tied` takes its ends as held, and counts the beams that have no floor too."""
    bracing = bracings[column]
    if column in forces.structure.knees:
        return ColumnSystem.pinned(mm(column.bar.length)).holds
    if tied:
        foot, levels = column.base, [*bracing.floors, column.top]
    else:
        foot, levels = _held_below(column, bracings, forces), list(bracing.floors)
        levels += [] if _holds_head(column, bracings) else _held_above(column, bracings, forces)

    def places(way: Way) -> tuple[float, ...]:
        ties = [level for level, along in bracing.ties if tied and along == way]
        ends = [column.top if abs(level - column.top) < FLOOR_DEPTH else level for level in (*levels, *ties)]
        clear = [(level, level) for level in ends if level > foot + FLOOR_DEPTH or level == column.top]
        return _place(column, foot), *(_place(column, high) for _, high in united(clear, FLOOR_DEPTH))

    return places(DEPTH), places(WIDTH)


def _holds_head(column: Column, bracings: Bracings) -> bool:
    return any(level > column.top - FLOOR_DEPTH for level in bracings[column].floors)


def _held_below(column: Column, bracings: Bracings, forces: Forces) -> float:
    """The level of its foot, or that of the floor under a splice."""
    lower = next((p for p in forces.structure.holders[column] if isinstance(p, Column) and p.base < column.base), None)
    if lower is None or lower.member.substance != "timber" or _holds_head(lower, bracings):
        return column.base
    return max(floors) if (floors := bracings[lower].floors) else _held_below(lower, bracings, forces)


def _held_above(column: Column, bracings: Bracings, forces: Forces) -> list[float]:
    """The level of the first floor that holds the columns on its head, if there is one."""
    uppers = (part for part in forces.received[column] if part not in forces.structure.knees)
    upper = next((part for part in uppers if isinstance(part, Column) and part.base > column.base), None)
    if upper is None:
        return []
    return sorted(bracings[upper].floors)[:1] or _held_above(upper, bracings, forces)


def _place(column: Column, level: float) -> float:
    return mm((level - column.base) / (column.top - column.base) * column.bar.length)


def _loads(column: Column, holds: Holds, forces: Forces) -> tuple[ColumnLoad, ...]:
    """A load within a floor's depth of that floor acts there."""
    stations = sorted({mm(column.bar.length), *(at for places in holds for at in places if at > 0)})
    found, tipping = [], dict[Beam, ColumnLoad]()
    for upper, loads in forces.received[column].items():
        for load in loads:
            level = level_on(column, upper) if isinstance(upper, Beam) else clamp(load.level, column.base, column.top)
            at = _place(column, level)
            nearest = min(stations, key=lambda station: abs(station - at))
            at = min(nearest, mm(column.bar.length)) if abs(nearest - at) < FLOOR_DEPTH else at
            place = ColumnLoad(at, NO_LOAD, _offset(column, load, level, forces), isinstance(upper, Beam | Slab))
            found.append((place, load.flow))
            if isinstance(upper, Beam):
                tipping.setdefault(upper, place)
    summed = {place: total(flows).envelope for place, flows in grouped(found).items()}
    beside = []
    for header, place in tipping.items():
        for part, offset in _tipped(column, header, summed[place], forces):
            summed[place] = Loads.of([round(whole - less, 3) for whole, less in zip(summed[place], part, strict=True)])
            y, z = (mm(own + more) + 0.0 for own, more in zip(place.offset, offset, strict=True))
            beside.append(place._replace(load=rounded(part), offset=(y, z)))
    return tuple(sorted([*(place._replace(load=rounded(load)) for place, load in summed.items()), *beside]))


def _tipped(column: Column, header: Beam, reaction: Loads, forces: Forces) -> Iterator[tuple[Loads, Pair]]:
    """A header's torque, as a part of its reaction that acts beside its axis, unless a deck holds it upright."""
    for support in (each for each in forces.structure.beams[header].supports if column in each.on):
        side, torque = support_torque(header, support, forces)
        pairs = [(moment if force > 0 else 0.0, force) for moment, force in zip(torque, reaction, strict=True)]
        lever = max((moment / force for moment, force in pairs if moment), default=0.0)
        if lever and not any(deck_torque(header, forces)):
            frame = column.axis.through((0.0, 0.0))
            out = -side * lever * header.axis.dy, side * lever * header.axis.dx
            yield Loads.of([moment / lever for moment, _ in pairs]), (frame.along(out), frame.across(out))


def _offset(column: Column, load: ContactLoad, level: float, forces: Forces) -> Pair:
    """A column above acts on its own axis. All else acts within the section, at its face, or on a connector."""
    contact, frame = load.contact, column.axis.through(centre_at(column, level))
    point = (load.start[0] + load.end[0]) / 2, (load.start[1] + load.end[1]) / 2
    if contact.joint:
        point = contact.joint.at[:2]
        frame = column.axis.through(centre_at(column, contact.joint.at[2]))
    elif isinstance(contact.upper, Beam):
        axis = contact.upper.axis
        point = axis.point(sum(clamp(at, 0.0, axis.length) for at in crossing(contact.upper, column)) / 2)
    elif isinstance(contact.upper, Slab):
        point = _under_slab(column, contact.upper, load)
    along, across = frame.along(point), frame.across(point)
    if not isinstance(contact.upper, Column):
        along, across = clamp(along, -column.axis.length / 2, column.axis.length / 2), clamp(across, *column.skin)
    if contact.joint and (arm := forces.arm(contact.joint)):
        out = contact.upper.axis.through(frame.point(0.0)).point(-arm if contact.joint.end else arm)
        along, across = along + frame.along(out), across + frame.across(out)
    return math.copysign(mm(abs(along)), along) + 0.0, math.copysign(mm(abs(across)), across) + 0.0


def _under_slab(column: Column, slab: Slab, load: ContactLoad) -> Point:
    """The middle of the part of the head that a slab covers, or of the face that it lies against."""
    corners = [column.axis.point(along, across) for along in (0.0, column.axis.length) for across in column.skin]
    if all(slab.outline.holds(corner, NOISE) for corner in corners):
        return column.middle
    if not (footprint := load.contact.footprint).is_empty:
        return footprint.centroid.x, footprint.centroid.y
    near = [corner for corner in corners if slab.outline.holds(corner, column.half)] or corners
    return sum(x for x, _ in near) / len(near), sum(y for _, y in near) / len(near)


def _lean(column: Column) -> Pair:
    frame = column.axis.through(column.foot)
    along, across = (measure(column.middle) / column.bar.length for measure in (frame.along, frame.across))
    return round(along, 3) + 0.0, round(across, 3) + 0.0
