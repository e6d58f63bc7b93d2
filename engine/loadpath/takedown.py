"""Hands load down from member to member, and accounts for all of it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Protocol

from engine.loadpath.bodies import Body, Sent, Wall
from engine.loadpath.flow import Basis, Flow, Load, total
from engine.loadpath.walls import AXIAL_KEYS
from engine.loads.cases import LOAD_CASES
from engine.results.report import Balance

_MOST_ROUNDS = 60
_SETTLED = 1e-9
_NO_LOAD = 0.51
"""N. Less is the noise of arithmetic."""
_LEAST_LOSS = 1.0


class Statics(Protocol):
    @property
    def body(self) -> Body: ...

    @property
    def applied(self) -> Flow:
        """The load that enters the structure at this member."""

    def hand_down(self) -> Sent:
        """Where its own load and what it has received so far go."""

    def basis(self) -> Basis:
        """What its own load rests on."""


def take_down(statics: Mapping[Body, Statics], progress: Callable[[float], None]) -> None:
    groups = _from_the_top(list(statics))
    for index, group in enumerate(groups):
        if len(group) == 1:
            _deliver(statics[group[0]], statics[group[0]].hand_down())
        else:
            _settle([statics[body] for body in group])
        if not index % 500:
            progress(index / len(groups))
    for group in reversed(groups):
        afloat = any(target.afloat if target else not body.grounded for body in group for target, _ in body.sent)
        for body in group:
            body.afloat = afloat and not body.grounded


def _deliver(statics: Statics, sent: Sent) -> None:
    body = statics.body
    basis = statics.basis()
    keys = AXIAL_KEYS if isinstance(body, Wall) else ()
    replaced = sum([1 << case for case, key in enumerate(keys) if key in body.member.inputs])
    for sender in body.received:
        basis = basis.joined(
            sender.basis._replace(assumed=sender.basis.assumed & ~replaced) if replaced else sender.basis
        )
    sent = [entry for entry in sent if max(entry[1].flow) > _NO_LOAD or min(entry[1].flow) < -_NO_LOAD]
    body.basis, body.sent = basis, sent
    by_target: dict[Body, list[Load]] = {}
    for target, load in sent:
        if target:
            by_target.setdefault(target, []).append(load)
    for target, loads in by_target.items():
        target.received[body] = loads


def _settle(ring: Sequence[Statics]) -> None:
    """Members that rest on each other pass load round until it has all left them.

    All move at once, so that their order does not matter. A ring with no way out keeps its load, and loses it.
    """
    bodies = {statics.body for statics in ring}
    way_out = any(holder not in bodies for body in bodies for holder in body.holders)
    before = math.inf
    for _ in range(_MOST_ROUNDS):
        sent = [statics.hand_down() for statics in ring]
        way_out = way_out or any(target is None for loads in sent for target, _ in loads)
        if not way_out:
            sent = [[(None, load) for _, load in loads] for loads in sent]
        for statics, loads in zip(ring, sent, strict=True):
            _deliver(statics, _gathered(loads))
        moving = sum(sum(map(abs, load.flow[4:])) for loads in sent for _, load in loads)
        if abs(moving - before) <= _SETTLED * moving:
            return
        before = moving
    for body in bodies:
        body.in_cycle = True


def _gathered(sent: Sent) -> Sent:
    """Loads in one place as one, so that they do not multiply on their way round."""
    places: dict[tuple[Body | None, Load], list[Load]] = {}
    for target, load in sent:
        places.setdefault((target, load._replace(flow=(), deck_area=bool(load.deck_area))), []).append(load)
    return [
        (target, key._replace(flow=total(load.flow for load in loads), deck_area=sum(load.deck_area for load in loads)))
        for (target, key), loads in places.items()
    ]


def _from_the_top(bodies: Sequence[Body]) -> list[list[Body]]:
    """Each body before those that hold it, and those that hold each other together (Kosaraju's two passes)."""
    above: dict[Body, list[Body]] = {body: [] for body in bodies}
    for body in bodies:
        for holder in body.holders:
            above[holder].append(body)
    seen: set[Body] = set()
    finished = [body for root in bodies for body in _depth_first(root, lambda body: body.holders, seen)]
    seen.clear()
    groups = (list(_depth_first(root, above.__getitem__, seen)) for root in reversed(finished))
    return [group for group in groups if group]


def _depth_first(root: Body, onward: Callable[[Body], list[Body]], seen: set[Body]) -> Iterator[Body]:
    """The bodies not yet seen that a root leads to, each after all that it leads to itself."""
    if root in seen:
        return
    seen.add(root)
    stack = [(root, iter(onward(root)))]
    while stack:
        for body in stack[-1][1]:
            if body not in seen:
                seen.add(body)
                stack.append((body, iter(onward(body))))
                break
        else:
            yield stack.pop()[0]


def balance(statics: Mapping[Body, Statics]) -> tuple[Balance, ...]:
    """For each load case that acts. What leaves the model in the lowest storey has arrived, and elsewhere is lost."""
    applied = total(member.applied for member in statics.values())
    arrived = total(load.flow for body in statics if body.grounded for target, load in body.sent if target is None)
    losses: dict[str, list[Flow]] = {}
    for body, member in statics.items():
        flows = [] if body.grounded else [load.flow for target, load in body.sent if target is None]
        if body.in_cycle:
            flows += [member.applied, *(load.flow for load in body.loads())]
            flows += [tuple(-force for force in load.flow) for _, load in body.sent]
        if flows:
            losses.setdefault(body.member.id, []).extend(flows)
    lost = {member: total(flows) for member, flows in losses.items()}
    result = []
    for case, name in enumerate([case.name for case in LOAD_CASES], 4):
        places = [(member, _kn(flow[case])) for member, flow in lost.items() if abs(flow[case]) > _LEAST_LOSS]
        if abs(applied[case]) > _LEAST_LOSS:
            places.sort(key=lambda place: (-round(abs(place[1]) + 1e-4, 1), place[0]))
            in_all = math.fsum(flow[case] for flow in lost.values())
            result.append(Balance(name, _kn(applied[case]), _kn(arrived[case]), _kn(in_all), tuple(places)))
    return tuple(result)


def _kn(force: float) -> float:
    return round(force / 1000, 3) + 0.0
