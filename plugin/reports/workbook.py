"""The report as a workbook, to sort, filter and order from."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from engine.model import keys
from engine.results.assessment import Assessment, Item
from engine.results.report import Offer, PanelType, Report
from plugin.reports.xlsx.styles import Format
from plugin.reports.xlsx.tables import Block, Column, Row, Table, Value
from plugin.reports.xlsx.worksheet import MOST_LETTERS
from plugin.reports.xlsx.write import write_xlsx

_WHO = (Column("Name", 36), Column("Kind", 12), Column("Storey", 16))
_ID = Column("Id", 26)
_VERDICT = (Column("Status", 12, Format.STATUS), Column("Utilisation", 13, Format.DECIMALS))
_PRODUCT, _LAYUP = Column("Product", 26), Column("Layup", 22)
_AREA, _VOLUME = Column("Area (m²)", 13, Format.DECIMALS), Column("Volume (m³)", 15, Format.DECIMALS)
_THICKNESS = Column("Thickness (mm)", 17, Format.WHOLE)


def render(report: Report) -> bytes:
    items = report.worst_first
    return write_xlsx(
        [
            _items(items),
            _checks(items),
            _quantities(report),
            _panel_types(report.panel_types),
            _assumptions(report),
            _skipped(report),
            _about(report),
            _requirements(items),
        ]
    )


def _who(item: Item) -> Row:
    return item.name or item.id, item.kind, item.storey


def _items(items: Sequence[Item]) -> Table:
    columns = (
        *_WHO,
        Column("Type", 30),
        *_VERDICT,
        Column("Governing check", 24),
        _PRODUCT,
        _LAYUP,
        _THICKNESS,
        Column("ETA", 26),
        Column("Reason", 70),
        Column("Suggestion", 70),
        Column("Assumed", 40),
        Column("Notes", 60),
        _ID,
        Column("GlobalIds", 26),
    )
    outcome = cache(lambda assessment: [_outcome(assessment)])
    blocks = [Block((*_who(i), i.type_name), outcome(i.assessment), (i.id, " ".join(i.guids))) for i in items]
    return Table("Items", columns, blocks)


def _outcome(assessment: Assessment) -> Row:
    layup, thickness = assessment.inputs.get(keys.layup), assessment.inputs.get(keys.thickness_mm)
    return (
        assessment.status.value,
        assessment.utilisation,
        assessment.governing.id,
        assessment.product,
        layup.value if layup else None,
        thickness.value if thickness else None,
        assessment.eta,
        assessment.governing.reason,
        assessment.suggestion.text if assessment.suggestion else None,
        ", ".join(assessment.assumptions),
        " | ".join(assessment.notes),
    )


def _checks(items: Sequence[Item]) -> Table:
    columns = (
        *_WHO,
        Column("Check", 18),
        *_VERDICT,
        Column("Demand", 12, Format.DECIMALS),
        Column("Capacity", 12, Format.DECIMALS),
        Column("Unit", 9),
        Column("Clause", 40),
        Column("Message", 70),
        _ID,
    )
    outcomes = cache(_check_outcomes)
    return Table("Checks", columns, [Block(_who(item), outcomes(item.assessment), (item.id,)) for item in items])


def _check_outcomes(assessment: Assessment) -> list[Row]:
    return [
        (c.id, str(c.status), c.utilisation, c.demand, c.capacity, c.unit, c.clause, c.message)
        for c in assessment.checks
    ]


def _requirements(items: Sequence[Item]) -> Table:
    columns = (*_WHO, Column("To be provided", 70), Column("Design force (kN)", 19, Format.DECIMALS))
    rows = cache(lambda assessment: list(map(tuple, assessment.requirements)))
    blocks = [Block(_who(item), rows(item.assessment), (item.id,)) for item in items if item.assessment.requirements]
    return Table("Requirements", (*columns, Column("Suggestion", 50), _ID), blocks)


def _quantities(report: Report) -> Table:
    columns = (_PRODUCT, _LAYUP, Column("Pieces", 10, Format.WHOLE), _AREA, _VOLUME)
    rows = [(q.product, q.layup, q.pieces, q.area_m2 or None, q.volume_m3 or None) for q in report.quantities]
    return Table.of_rows("Quantities", columns, rows)


def _panel_types(types: Sequence[PanelType]) -> Table:
    """Each product's offer is three columns, so that a type stays one row and its saving is summed once."""
    products = list(dict.fromkeys(offer.product for panel in types for offer in panel.offers))
    columns = [Column("Type", 36), _WHO[1], _PRODUCT, _LAYUP, _THICKNESS, Column("Panels", 10, Format.WHOLE)]
    columns += [_AREA, _VOLUME, Column("Could save (m³)", 17, Format.DECIMALS)]
    for product in products:
        columns += [
            Column(f"{product}: thinnest layup", 26),
            Column(f"{product}: mm", 22, Format.WHOLE),
            Column(f"{product}: utilisation", 22, Format.DECIMALS),
        ]
    rows = []
    for panel in types:
        offers = {offer.product: offer for offer in panel.offers}
        what = (panel.name, panel.kind, panel.product, panel.layup, panel.thickness_mm)
        amounts = (panel.count_items, panel.area_m2, panel.volume_m3, panel.saving_m3)
        rows.append((*what, *amounts, *(cell for product in products for cell in _offer(offers.get(product)))))
    return Table.of_rows("Panel types", columns, rows)


def _offer(offer: Offer | None) -> Row:
    if offer is None:
        return None, None, None
    return offer.layup or "none holds", offer.thickness_mm, offer.utilisation


def _assumptions(report: Report) -> Table:
    columns = (
        Column("Input", 26),
        _WHO[1],
        Column("Items", 9, Format.WHOLE),
        Column("Assumption", 80, Format.WRAPPED),
        Column("To settle it, in the project file", 60, Format.WRAPPED),
    )
    rows = [(a.key, a.kind, len(a.item_ids), a.text, lines) for a in report.assumptions for lines in _cells(a.settle)]
    return Table.of_rows("Assumptions", columns, rows)


def _cells(lines: str) -> list[str]:
    """Whole rules, in as few cells as will hold them."""
    cells: list[str] = []
    for rule in lines.split("\n\n"):
        if cells and len(cells[-1]) + len(rule) + 2 <= MOST_LETTERS:
            cells[-1] += f"\n\n{rule}"
        else:
            cells.append(rule)
    return cells


def _skipped(report: Report) -> Table:
    columns = (_WHO[0], Column("Reason", 90), Column("GlobalId", 26))
    return Table.of_rows("Skipped", columns, [(entry.name, entry.reason, entry.guid) for entry in report.skipped])


def _about(report: Report) -> Table:
    model = report.model
    facts: list[tuple[str, Value]] = [
        ("Model", model.file),
        ("Project", model.project_name),
        ("Schema", model.schema),
        ("Exported by", model.application),
        *((f"Items: {status}", str(count)) for status, count in report.summary.items()),
        *((key, str(value)) for key, value in report.settings.items() if value not in (None, "", {}, [], ())),
        *(("Warning", warning) for warning in report.warnings),
        ("Use", "These results support the responsible engineer, and do not replace them."),
    ]
    return Table.of_rows("About", (Column("Subject", 24), Column("Value", 110, Format.WRAPPED)), facts)
