"""Tables from the sheets of an .xlsx workbook."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from typing import Any

from roundel.formats import limits
from roundel.formats.source import Source
from roundel.formats.tables.merged_cells import Merged, unmerge
from roundel.formats.tables.table import (
    Table,
    composed,
    header_key,
    is_count,
    tidy,
    without_margin,
)
from roundel.model.errors import RoundelError, name_some, quote, suggest
from roundel.model.notes import note

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,9})([0-9]{1,18})["'][^<>/]{0,200}>"""
)


def is_workbook(source: Source) -> bool:
    return source.data.startswith((_ZIP, _OLD_EXCEL))


def read_sheet(
    source: Source,
    sheet: str | None,
    decimal: str | None,
    flag: str,
    merit: Callable[[str, Table], int],
) -> Table:
    """The sheet that `flag` chose, or else the only one with the highest `merit`."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if source.data.startswith(_OLD_EXCEL):
        raise source.error(
            "this workbook is an old .xls or has a password. Save it as plain .xlsx."
        )
    _check_archive(source)
    with _refusing_damage(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
        sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]

    def load(name: str) -> Table:
        with _refusing_damage(source):
            found = book.get_sheet_by_name(name)
            top, left = found.start or (0, 0)
            values = found.to_python()
            merged = found.merged_cell_ranges or ()
        grid = [[*map(_text, cells)] for cells in values]
        unmerge(grid, [Merged(a - top, b - left, c - top, d - left) for (a, b), (c, d) in merged])
        place = f"{source.name}, sheet {quote(name)}"
        rows = {i: row for i, cells in enumerate(grid, top + 1) if (row := tidy(cells))}
        return Table(place, without_margin([*rows.values()]), [*rows], decimal or ".,", unit="row")

    if sheet is not None:
        return load(_sheet_named(source, [s.name for s in sheets], sheet, flag))
    visible = (s.name for s in sheets if s.visible == SheetVisibleEnum.Visible)
    tables = {name: table for name in visible if (table := load(name)).rows}
    if not tables:
        raise source.error("every sheet is empty. Give a workbook with a table in it.")
    merits = {name: merit(header_key(name), table) for name, table in tables.items()}
    best = [name for name in tables if merits[name] == max(merits.values())]
    if len(best) > 1:
        raise source.error(f"the sheets {name_some(best)} could each be meant. Choose with {flag}.")
    if len(tables) > 1:
        note(f"{source.name}: the sheet {quote(best[0])} was read. Choose another with {flag}.")
    return tables[best[0]]


def _sheet_named(source: Source, names: list[str], wanted: str, flag: str) -> str:
    for name in names:
        if name.strip().casefold() == wanted.strip().casefold():
            return name
    if is_count(wanted) and 1 <= int(wanted) <= len(names):
        return names[int(wanted) - 1]
    raise source.error(f"there is no sheet {quote(wanted)} for {flag}. {suggest(wanted, names)}")


def _text(cell: Any) -> str:
    """A cell as a CSV file would hold it: the id 1 is stored as 1.0, and is "1" here."""
    if isinstance(cell, str):
        return composed(cell)
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime):
        return cell.isoformat(" ")
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)


def _check_archive(source: Source) -> None:
    """Hold a workbook to the limits before calamine, which fills in every empty cell, sees it."""
    with _refusing_damage(source), zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        members = archive.infolist()
        if not any(member.filename.lower() == "xl/workbook.xml" for member in members):
            raise source.error("this is not an .xlsx workbook. Unzip it, or save it as .xlsx.")
        size = sum(member.file_size for member in members)
        limits.require_at_most(size, limits.MOST_BYTES, "bytes unzipped", source.name)
        cells = 0
        for member in members:
            with archive.open(member) as file:  # which fails on a member that lies about its size
                content = file.read(member.file_size + 1)
            cells += _spanned_cells(content)
            limits.require_at_most(cells, limits.MOST_CELLS, "cells", source.name)


def _spanned_cells(sheet: bytes) -> int:
    columns, height = set(), 0
    for letters, row in (found.groups() for found in _FILLED_CELL.finditer(sheet)):
        columns.add(letters)
        height = max(height, int(row))
    last = max((letters.upper() for letters in columns), key=lambda c: (len(c), c), default=b"")
    width = 0
    for letter in last:
        width = 26 * width + letter - ord("A") + 1
    return height * width


@contextmanager
def _refusing_damage(source: Source) -> Iterator[None]:
    from python_calamine import CalamineError

    damage = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError)
    try:
        yield
    except RoundelError:
        raise
    except BaseException as error:
        # zipfile raises RuntimeError for passwords. Rust's panics have no class to import.
        panic = type(error).__name__ == "PanicException"
        if not panic and not isinstance(error, (*damage, RuntimeError, OverflowError)):
            raise
        raise source.error("the workbook is cut off or damaged. Save it again as .xlsx.") from None
