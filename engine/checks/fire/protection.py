"""How long a lining keeps the fire from the timber: EN 1995-1-2, 3.4.3."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from engine.model import Inputs, assumed, keys, say
from engine.model.inputs import Choice
from engine.model.lining import BARE, Board, Lining, parse_lining
from engine.results import Sheet, formula

_FROM_LAYERS = say("fire.modelled_lining", "from the model's layers, as type A unless the name says F")
_FALL_SOURCE = "Teibinger and Matzinger (2010)"
_OPEN_JOINTS, _FILLED_JOINTS = 23.0, 14.0


class Protection(NamedTuple):
    """Charring starts at t_ch, and goes k_2 times as fast until the lining falls at t_f."""

    t_ch: float = 0.0
    t_f: float = 0.0
    k_2: float = 1.0


class Cover(NamedTuple):
    """What is on one face: boards, or something that a test has shown to last so many minutes."""

    lining: Lining = Lining()
    tested: float = 0.0

    @property
    def is_bare(self) -> bool:
        return not self.tested and not self.lining.boards

    def ways(self) -> Iterator["Cover"]:
        """The standard covers one board or two, and type F is at least type A. Each such part may count alone."""
        boards = self.lining.boards
        if not boards:
            yield self
        for part in (*pairwise(boards), *zip(boards)):
            as_type_a = tuple(Board(board.thickness) for board in part)
            for counted in (part, as_type_a) if all(board.is_type_f for board in part) else (as_type_a,):
                yield Cover(self.lining._replace(boards=counted))


@formula("h_p", "mm", "EN 1995-1-2, 3.4.3.3")
def two_boards(h_outer: float, share: float, h_inner: float) -> float:
    return h_outer + share * h_inner


@formula("t_ch", "min", "EN 1995-1-2, (3.11) and (3.12)")
def start_of_charring(h_p: float, t_joints: float) -> float:
    return max(2.8 * h_p - t_joints, 0)


@formula("t_f", "min", _FALL_SOURCE)
def fall_from_ceiling(h_p: float, t_ch_A: float) -> float:
    """Type F lasts at least as long as type A, which falls when charring starts."""
    return max(1.4 * h_p + 6, t_ch_A)


@formula("t_f", "min", _FALL_SOURCE)
def fall_from_wall(h_p: float, t_ch_A: float) -> float:
    return max(2.2 * h_p + 4, t_ch_A)


@formula("k_2", "", "EN 1995-1-2, (3.7)")
def insulation_factor(h_inner: float) -> float:
    return 1 - 0.018 * h_inner


def protection_by(sheet: Sheet, cover: Cover, is_upright: bool) -> Protection:
    """`cover` is one of the `ways` to count what is on a face."""
    if cover.tested:
        t_ch = sheet.take("t_ch", cover.tested, "min", say("fire.tested", "from a fire test"))
        return Protection(t_ch, _falls_at(sheet, t_ch))
    if not (boards := cover.lining.boards):
        return Protection()
    outer, inner, is_type_f = boards[0].thickness, boards[-1].thickness, boards[0].is_type_f
    counted = say("fire.boards", "gypsum boards, counted as {lining}", lining=str(cover.lining))
    if len(boards) == 1:
        h_p = sheet.take("h_p", outer, "mm", counted)
    else:
        h_p = sheet.calc(two_boards, sheet.take("h_outer", outer, "mm", counted), 0.8 if is_type_f else 0.5, inner)
    joints = _OPEN_JOINTS if cover.lining.open_joints else _FILLED_JOINTS
    t_ch = sheet.calc(start_of_charring, h_p, joints)
    if not is_type_f:
        return Protection(t_ch, _falls_at(sheet, t_ch))
    as_type_a = start_of_charring(two_boards(outer, 0.5, inner) if len(boards) > 1 else outer, joints)
    t_f = sheet.calc(fall_from_wall if is_upright else fall_from_ceiling, h_p, as_type_a)
    if t_f < t_ch:
        return Protection(sheet.take("t_ch", t_f, "min", say("fire.falls_first", "the lining falls before that")), t_f)
    return Protection(t_ch, t_f, sheet.calc(insulation_factor, inner))


def _falls_at(sheet: Sheet, t_ch: float) -> float:
    return sheet.take("t_f", t_ch, "min", say("fire.falls_at_start", "when charring starts"), "EN 1995-1-2, (3.15)")


def read_covers(inputs: Inputs) -> tuple[Cover, ...]:
    """One for each exposed face, or two for a panel's two faces. What the model's layers show is also tried bare."""
    if tested := inputs.get(keys.protection_minutes):
        text = (
            "Its fire protection must be built as it was tested, and keep the timber from charring for {minutes:g} min."
        )
        inputs.require(say("fire.as_tested", text, minutes=tested))
        return (Cover(tested=tested),)
    if (entry := inputs.peek(keys.lining)) is None:
        return (Cover(),)
    text = 'Its lining is read from the model as "{lining}". A board is of type A unless its name says F.'
    doubt = say("fire.lining_as_modelled", text, lining=entry.value)
    if entry.source == "model" and entry.value != BARE and not inputs.confirms(doubt, doubt.code):
        inputs.used[keys.lining] = usual = assumed(entry.value, _FROM_LAYERS)
        inputs.choices[keys.lining] = Choice(usual, (BARE,), doubt)
    else:
        inputs.record(keys.lining, entry)
    covers = tuple(map(Cover, parse_lining(entry.value)))
    if entry.is_stated and not all(cover.is_bare for cover in covers):
        text = (
            "Its lining ({lining}) must cover all that the fire reaches, also in openings, with fasteners that reach "
            "10 mm into unburnt timber (EN 1995-1-2, 3.4.3.4)."
        )
        inputs.require(say("fire.lining_fixed", text, lining=entry.value))
    return covers
