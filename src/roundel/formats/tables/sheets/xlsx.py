"""Excel's .xlsx. calamine reads the values; formulas and number formats are looked up here."""

import io
import re
from collections.abc import Iterator
from functools import partial

from roundel.formats import limits
from roundel.formats.graphs.xml_tree import Element, parse_xml
from roundel.formats.source import Source
from roundel.formats.tables.sheets.cells import UNSAVED, Cells, Merged, Sheet, cell_text

WORKBOOK = "xl/workbook.xml"
_PLACE = rb"""\br=["']([A-Za-z]{1,9})([0-9]{1,18})["']"""
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]{0,200}?" + _PLACE + rb"[^<>/]{0,200}>")
_STYLE = re.compile(rb"""\ss=["']([0-9]{1,9})""")
_ANY_FORMULA = re.compile(rb"[<:]f[\s/>]")
_FORMULA = re.compile(
    rb"\s*+<(?:\w+:)?f\b[^<>]*+>(?:[^<]*+</(?:\w+:)?f>)?\s*+"
    rb"(?:<(?:\w+:)?(?:v|(is))\b[^<>]*+>([^<]*+))?"
)
_GIVES_TEXT = re.compile(rb"""\st=["']str""")
_RECALCULATES = re.compile(rb"""fullCalcOnLoad=["'](1|true)""")


def xlsx_sheets(source: Source, parts: dict[str, bytes]) -> list[Sheet]:
    """The worksheets, given the archive's members by their names in lower case."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    # calamine fills in every empty cell, so the limit comes first.
    spanned = sum(map(_spanned_cells, parts.values()))
    limits.require_at_most(spanned, limits.MOST_CELLS, "cells", source.name)
    book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
    contents, formats = _sheet_contents(source, parts), _code_formats(source, parts)
    recalculates = bool(_RECALCULATES.search(parts[WORKBOOK]))

    def load(name: str) -> Cells:
        sheet, content = book.get_sheet_by_name(name), contents.get(name, b"")
        rows = sheet.to_python(skip_empty_area=False) if sheet.start else []
        merged = [Merged(*first, *last) for first, last in sheet.merged_cell_ranges or ()]
        cells = Cells([[*map(cell_text, row)] for row in rows], merged)
        for found in _FILLED_CELL.finditer(content) if formats else ():
            style = _STYLE.search(found[0])
            if code := formats.get(int(style[1]) if style else 0):
                row, column = _place(found)
                if row < len(cells.grid) and column < len(cells.grid[row]):
                    cells.put(row, column, cells.shown(cells.grid[row][column], code))
        for row, column in _unsaved_formulas(content, recalculates):
            cells.put(row, column, UNSAVED)
        return cells

    return [
        Sheet(sheet.name, sheet.visible == SheetVisibleEnum.Visible, partial(load, sheet.name))
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


def _unsaved_formulas(content: bytes, recalculates: bool) -> list[tuple[int, int]]:
    """openpyxl saves no value; XlsxWriter saves 0 for every one, and asks for a recalculation."""
    empty, zero, count = [], [], 0
    for found in _FILLED_CELL.finditer(content) if _ANY_FORMULA.search(content) else ():
        if formula := _FORMULA.match(content, found.end()):
            count += 1
            inline, value = formula.groups()
            if value is None or not (value or inline or _GIVES_TEXT.search(found[0])):
                empty.append(_place(found))
            elif value == b"0":
                zero.append(_place(found))
    return empty + zero if recalculates and len(empty) + len(zero) == count else empty


def _elements(source: Source, parts: dict[str, bytes], name: str, *path: str) -> Iterator[Element]:
    if name in parts:
        yield from parse_xml(Source(source.name, "xml", parts[name]), path[0]).all(*path[1:])


def _sheet_contents(source: Source, parts: dict[str, bytes]) -> dict[str, bytes]:
    links = _elements(source, parts, "xl/_rels/workbook.xml.rels", "Relationships", "Relationship")
    targets = {link.attributes.get("Id"): link.attributes.get("Target", "") for link in links}
    contents = {}
    for sheet in _elements(source, parts, WORKBOOK, "workbook", "sheets", "sheet"):
        link = next((value for key, value in sheet.attributes.items() if key.endswith(":id")), None)
        target = targets.get(link, "").lower().lstrip("/").removeprefix("xl/")
        contents[sheet.attributes.get("name", "")] = parts.get("xl/" + target, b"")
    return contents


def _code_formats(source: Source, parts: dict[str, bytes]) -> dict[int, str]:
    """The number format of each cell style that pads with zeros."""
    styles = partial(_elements, source, parts, "xl/styles.xml", "styleSheet")
    if b"formatCode" not in parts.get("xl/styles.xml", b""):
        return {}
    listed = (element.attributes for element in styles("numFmts", "numFmt"))
    codes = {own.get("numFmtId"): own.get("formatCode", "") for own in listed}
    used = (codes.get(style.attributes.get("numFmtId"), "") for style in styles("cellXfs", "xf"))
    return {i: code for i, code in enumerate(used) if Cells.pads(code)}


def _place(cell: re.Match[bytes]) -> tuple[int, int]:
    return int(cell[2]) - 1, _column_number(cell[1]) - 1


def _column_number(letters: bytes) -> int:
    return sum(26**i * (letter - ord("A") + 1) for i, letter in enumerate(letters.upper()[::-1]))


def _spanned_cells(sheet: bytes) -> int:
    columns, height = set(), 0
    for letters, row in (found.groups() for found in _FILLED_CELL.finditer(sheet)):
        columns.add(letters)
        height = max(height, int(row))
    return height * max(map(_column_number, columns), default=0)
