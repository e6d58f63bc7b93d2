"""The XML of a sheet, and of the texts that all sheets share."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, repeat
from operator import add

from plugin.reports.xlsx.styles import MAIN, TINTS, Format
from plugin.reports.xlsx.tables import Column, Row, Sheet, Value

MOST_LETTERS = 32_767
_LINE_POINTS, _MOST_POINTS = 15, 409
_BLOCKS_AT_ONCE = 200
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Cells(dict[Value, str]):
    """The cell of one format for each value. Its text is numbered in `strings`."""

    def __init__(self, style: Format, strings: dict[str, int]) -> None:
        super().__init__({None: "<c/>", "": "<c/>"})
        self._start = f'<c s="{style.value}"'
        self._strings = strings

    def __missing__(self, value: str | float) -> str:
        if isinstance(value, str) or not math.isfinite(value):
            cell = f'{self._start} t="s"><v>{self._strings.setdefault(str(value), len(self._strings))}</v></c>'
        else:
            cell = f"{self._start}><v>{value:.12g}</v></c>"
        self[value] = cell
        return cell


def worksheet(sheet: Sheet, cells: Mapping[Format, Cells]) -> Iterator[str]:
    widths = "".join(
        f'<col min="{at}" max="{at}" width="{column.width}" customWidth="1"/>'
        for at, column in enumerate(sheet.columns, 1)
    )
    area = f"A1:{letters(len(sheet.columns))}{sheet.rows + 1}"
    headings = "".join(cells[Format.HEADING][column.heading] for column in sheet.columns)
    opening = _opening((column.heading, column.width) for column in sheet.columns)
    yield (
        f'<worksheet {MAIN}><dimension ref="{area}"/><sheetViews><sheetView workbookViewId="0">'
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{widths}</cols><sheetData>{opening}{headings}</row>"
    )
    if sheet.blocks:
        yield from _rows(sheet, [cells[column.format] for column in sheet.columns])
    yield f'</sheetData><autoFilter ref="{area}"/>{_tints(sheet)}</worksheet>'


def _rows(sheet: Sheet, cells: Sequence[Cells]) -> Iterator[str]:
    """Rows and cells take their places from their order."""
    starts, middles, ends = zip(*sheet.blocks, strict=True)
    distinct = dict(zip(map(id, middles), middles, strict=True))
    encoded = _encoded(list(chain.from_iterable(distinct.values())), cells[len(starts[0]) :])
    between = {key: list(islice(encoded, len(rows))) for key, rows in distinct.items()}
    heads = map(add, _openings(sheet.columns, starts), _encoded(starts, cells))
    parts = zip(heads, map(id, middles), _encoded(ends, cells[-len(ends[0]) :]), strict=True)
    while batch := list(islice(parts, _BLOCKS_AT_ONCE)):
        yield "".join([f"{head}{middle}{end}</row>" for head, key, end in batch for middle in between[key]])


def _openings(columns: Sequence[Column], rows: Sequence[Row]) -> Iterator[str]:
    wrapped = {at: column.width for at, column in enumerate(columns[: len(rows[0])]) if column.format is Format.WRAPPED}
    if not wrapped:
        return repeat("<row>", len(rows))
    return (_opening((str(row[at]), width) for at, width in wrapped.items()) for row in rows)


def _opening(texts: Iterable[tuple[str, int]]) -> str:
    """A row high enough for these texts in their widths. LibreOffice would leave it one line high."""
    lines = max(sum(math.ceil(len(line) / width) or 1 for line in text.split("\n")) for text, width in texts)
    return f'<row ht="{min(lines * _LINE_POINTS, _MOST_POINTS)}" customHeight="1">' if lines > 1 else "<row>"


def _encoded(rows: Sequence[Row], cells: Sequence[Cells]) -> Iterator[str]:
    """The cells of each row. Looking them up a column at a time is the quicker way."""
    columns = [map(known.__getitem__, values) for known, values in zip(cells, zip(*rows, strict=True), strict=False)]
    return map("".join, zip(*columns, strict=True)) if columns else repeat("", len(rows))


def shared_strings(strings: Iterable[str]) -> Iterator[str]:
    yield f"<sst {MAIN}>"
    yield "".join([f'<si><t xml:space="preserve">{_text(text)}</t></si>' for text in strings])
    yield "</sst>"


def _text(text: str) -> str:
    """The format spells a control character `_x0007_`, and so must escape what only looks like one."""
    text = text[:MOST_LETTERS]
    if "_x" in text or not text.isprintable():
        text = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _tints(sheet: Sheet) -> str:
    rules = "".join(
        f'<cfRule type="cellIs" dxfId="{at}" priority="{at + 1}" operator="equal"><formula>"{word}"</formula></cfRule>'
        for at, word in enumerate(TINTS)
    )
    columns = [letters(at) for at, column in enumerate(sheet.columns, 1) if column.format is Format.STATUS]
    areas = " ".join(f"{letter}2:{letter}{sheet.rows + 1}" for letter in columns)
    return f'<conditionalFormatting sqref="{areas}">{rules}</conditionalFormatting>' if areas and sheet.rows else ""


def letters(column: int) -> str:
    return letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""
