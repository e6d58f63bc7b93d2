"""Quantities by product, and what each panel type would need from each maker."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from engine.checks.case import Case
from engine.checks.kinds import traits_of
from engine.checks.solver import Solver
from engine.model import Member, Plate, keys, say, thickness_of, value_of
from engine.products.choice import on_offer
from engine.products.panel import PanelProduct
from engine.results import Item
from engine.results.report import Offer, PanelType, Quantity
from engine.sizing.trial import Trial, thinnest

Members = Mapping[str, Member]
UNMAPPED = say("takeoff.unmapped", "not in the catalogue")


def quantities(items: Sequence[Item], members: Members) -> tuple[Quantity, ...]:
    groups: dict[tuple[str, str], list[Item]] = defaultdict(list)
    for item in items:
        if traits_of(item.kind).quantity:
            groups[item.assessment.product or UNMAPPED, _layup(item)].append(item)
    return tuple(
        Quantity(product, layup, len(group), area := _area(group, members), area * thickness_of(layup) / 1000)
        for (product, layup), group in sorted(groups.items())
    )


def panel_types(solver: Solver, cases: Sequence[tuple[Item, Case]], members: Members) -> tuple[PanelType, ...]:
    groups: dict[tuple[str, str, str, str], list[tuple[Item, Case]]] = defaultdict(list)
    for item, case in cases:
        if traits_of(item.kind).quantity == "area" and case.system is not None and (layup := _layup(item)):
            groups[item.kind, item.type_name, item.assessment.product or "", layup].append((item, case))
    products = on_offer(solver.catalogue, [product for _, _, product, _ in groups]) if groups else []
    return tuple(_panel_type(solver, group, members, products) for _, group in sorted(groups.items()))


def _panel_type(
    solver: Solver, group: list[tuple[Item, Case]], members: Members, products: list[PanelProduct]
) -> PanelType:
    first = group[0][0]
    layup, product = _layup(first), first.assessment.product
    thickness, area = thickness_of(layup), _area([item for item, _ in group], members)
    sound = [case for _, case in group if not case.incomplete_reasons]
    trials = _governing(solver, sound)
    offers = tuple(_offer(candidate, trials) for candidate in products) if trials else ()
    needed = next((offer.thickness_mm for offer in offers if offer.product == product), None)
    settled = all(item.status.holds for item, _ in group)
    saving = max(0.0, thickness - needed) * area / 1000 if needed and settled else 0.0
    name = first.type_name or say("takeoff.untyped", "{kind} without a type", kind=first.kind)
    volume = area * thickness / 1000
    return PanelType(name, first.kind, product, layup, thickness, len(group), area, volume, offers, saving)


def _governing(solver: Solver, cases: list[Case]) -> list[Trial]:
    """For each check, the panel that it uses most; the most used first."""
    worst: dict[str, tuple[float, Case]] = {}
    for case in dict.fromkeys(cases):
        for check in solver.solve(case).checks:
            if (check.utilisation or 0) > worst.get(check.id, (0,))[0]:
                worst[check.id] = check.utilisation or 0, case
    ranked = (case for _, case in sorted(worst.values(), key=lambda entry: -entry[0]))
    return [Trial(solver, case) for case in dict.fromkeys(ranked)]


def _offer(product: PanelProduct, trials: list[Trial]) -> Offer:
    layup = thinnest(product, trials, {keys.product: product.id})
    if layup is None:
        return Offer(product.id, None, None, None)
    results = (trial.after({keys.product: product.id, keys.layup: layup}) for trial in trials)
    return Offer(product.id, layup, thickness_of(layup), max(result.highest or 0 for result in results))


def _layup(item: Item) -> str:
    return value_of(item.assessment.inputs, keys.layup) or ""


def _area(items: Sequence[Item], members: Members) -> float:
    """m² of panel, each leaf counted."""
    plates = (members[item.members[0]] for item in items if item.members and item.members[0] in members)
    return sum(m.shape.outline.area * max(1, len(m.leaves)) for m in plates if isinstance(m.shape, Plate)) / 1e6
