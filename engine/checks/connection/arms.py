"""How far from its carrier's face a connector takes the force, and what follows where nobody has stated that."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cache, cached_property
from types import MappingProxyType

from engine.analysis.forces import Forces
from engine.checks.assess import Assessor
from engine.checks.case import Case, PlacedCase
from engine.checks.column.case import column_systems
from engine.checks.connection.choice import connectors, fits
from engine.checks.connection.fitting import arm_of
from engine.checks.connection.verdict import is_a_stand_in
from engine.loads import PointLoad, SpanSystem, System
from engine.loads.columns import ColumnSystem
from engine.model import Message, keys, say, value_of
from engine.results import Assessment

Arms = Mapping[tuple[str, ...], float]
"""By joist and carrier."""


class ConnectorArms:
    """A carrier is checked with the arms that are stated or assumed, and tried with the longest that are plausible."""

    def __init__(self, assessor: Assessor, cases: Iterable[PlacedCase], assessed: Iterable[PlacedCase]) -> None:
        """`assessed` are those of the cases that are not ignored, as they become items."""
        self._assessor, self._doubt = assessor, cache(self._doubt_of)
        items = {placed.members: placed.case for placed in assessed if placed.case.kind == "connection"}
        joints = {placed.members: placed.case for placed in cases if placed.case.kind == "connection"} | items
        arms = cache(self._arms_of)
        found = {members: arms(case, members in items) for members, case in joints.items()}
        self.taken: Arms = MappingProxyType({members: taken for members, (taken, _) in found.items() if taken})
        self._longer: Arms = {members: longest for members, (taken, longest) in found.items() if longest > taken}

    def weighed(self, forces: Forces, cases: Collection[PlacedCase]) -> list[PlacedCase]:
        """Each header and column has a doubt if it holds only with the arms that it is checked with."""
        if not self._longer:
            return list(cases)
        tried, weighed = _Tried(forces, self._longer), []
        for placed in cases:
            case, system = placed.case, tried.system_of(placed)
            if system and system != case.system and (doubt := self._doubt(case, system)):
                case = case._replace(doubts=(*case.doubts, doubt))
            weighed.append(placed if case is placed.case else placed._replace(case=case))
        return weighed

    def _arms_of(self, case: Case, is_assessed: bool) -> tuple[float, float]:
        """The one that is taken, and the longest of any connector in the catalogue that the joist can take."""
        known, solver = dict(case.inputs), self._assessor.solver
        product, stated = value_of(known, keys.product), value_of(known, keys.connector_arm_mm)
        is_open = product is None and stated is None
        if is_assessed:
            result = self._assessor.assess(case)
            product = None if is_a_stand_in(result) else result.product
        taken = max(arm_of(solver.catalogue[product]) if product else 0.0, stated or 0.0)
        others = [arm_of(size) for size in connectors(solver) if fits(size, known)] if is_open else []
        return taken, max([taken, *others])

    def _doubt_of(self, case: Case, system: System) -> Message | None:
        shown = self._assessor.assess(case)
        if not shown.status.holds:
            return None
        solver = self._assessor.solver
        tried = (solver.solve if shown.open_choices else solver.solve_as_usual)(case._replace(system=system))
        if tried.status.holds and _open_points(tried) <= _open_points(shown):
            return None
        text = (
            "It holds as checked, but may not if the connectors that it carries take their force further from its "
            "face, as slotted ones do: state their product or connector_arm_mm."
        )
        return say("connection.arm_decides", text)


def _open_points(result: Assessment) -> set[str]:
    return {*result.assumptions, *result.doubts.values()}


class _Tried:
    """The systems of headers and columns with longer arms."""

    def __init__(self, forces: Forces, longer: Arms) -> None:
        self._forces, self._longer = forces, longer
        self._growth: dict[str, float] = defaultdict(lambda: 1.0)
        for members, arm in longer.items():
            if header := forces.beams.get(members[1]):
                half = header.held.beam.half
                growth = (half + arm) / (half + forces.arms.get(members, 0.0))
                self._growth[members[1]] = max(self._growth[members[1]], growth)

    def system_of(self, placed: PlacedCase) -> System | None:
        """None where the arms do not matter. All torques of a header grow as much as the one that grows most."""
        name, system = placed.members[0], placed.case.system
        if isinstance(system, ColumnSystem) and name in self._columns:
            return system._replace(loads=(tried := self._columns[name]).loads, lean=tried.lean)
        if not isinstance(system, SpanSystem) or name not in self._growth:
            return None
        strips = (
            strip._replace(torques=tuple(PointLoad(at, load.times(self._growth[name])) for at, load in strip.torques))
            for strip in system.strips
        )
        return system._replace(strips=tuple(strips))

    @cached_property
    def _columns(self) -> Mapping[str, ColumnSystem]:
        """Those that carry such a connector, or a header with one."""
        forces, carriers = self._forces, {members[1] for members in self._longer}
        headers = (forces.beams[name].held.beam for name in self._growth)
        carriers |= {part.member.id for header in headers for part in forces.structure.holders[header]}
        return column_systems(replace(forces, arms={**forces.arms, **self._longer}), carriers)
