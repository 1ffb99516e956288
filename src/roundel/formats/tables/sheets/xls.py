"""Excel's old .xls, by xlrd: calamine gives no number formats, and aborts on some damage."""

import io
from functools import partial
from typing import Any

from roundel.formats import limits
from roundel.formats.source import Source
from roundel.formats.tables.sheets.cells import Cells, Merged, Sheet, cell_text
from roundel.model.errors import quote
from roundel.model.notes import note

_LOCKED = "this has a password, or is no workbook. Save it as .xlsx without a password."
_AFTER_LAST_DAY = 2_957_000  # of the year 9999, counted from 1904


def xls_sheets(source: Source) -> list[Sheet]:
    import xlrd

    _check_container(source)
    try:
        book = xlrd.open_workbook(
            file_contents=source.data,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
    except xlrd.XLRDError as error:
        if "encrypted" not in str(error):
            raise
        raise source.error(_LOCKED) from None
    sheets, spanned = [], 0
    for index in range(book.nsheets):  # one by one, since a single sheet cannot pass the limit
        sheet = book.sheet_by_index(index)
        spanned += sheet.nrows * sheet.ncols
        limits.require_at_most(spanned, limits.MOST_CELLS, "cells", source.name)
        sheets.append(Sheet(sheet.name, not sheet.visibility, partial(_cells, source, book, sheet)))
    return sheets


def _check_container(source: Source) -> None:
    """xlrd would follow a chain of short sectors for ever, if damage has closed it to a cycle."""
    from xlrd.compdoc import CompDoc

    container = CompDoc(source.data, logfile=io.StringIO())
    books = [entry for entry in container.dirlist if entry.name.lower() in ("workbook", "book")]
    if not books:
        raise source.error(_LOCKED)
    seen = set()
    for entry in books:
        sector = entry.first_SID if entry.tot_size < container.min_size_std_stream else -1
        while sector >= 0:
            if sector in seen:
                raise ValueError("a cycle of sectors")
            seen.add(sector)
            sector = container.SSAT[sector]


def _cells(source: Source, book: Any, sheet: Any) -> Cells:
    import xlrd

    merged = [Merged(top, left, end - 1, stop - 1) for top, end, left, stop in sheet.merged_cells]
    cells = Cells(merged=merged)

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return cells.shown(cell_text(cell.value), getattr(number_format, "format_str", ""))
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < _AFTER_LAST_DAY:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return cell_text(moment if cell.value >= 1 else moment.time())
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value:
            # The format cannot tell this from a formula whose value is empty.
            note(
                f"{source.name}, sheet {quote(sheet.name)}: formulas with no saved value were read "
                "as empty. If they have one, open the workbook in a spreadsheet and save it."
            )
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        return "" if cell.ctype == xlrd.XL_CELL_ERROR else cell_text(cell.value)

    cells.grid = [[*map(text, row)] for row in sheet.get_rows()]
    return cells
