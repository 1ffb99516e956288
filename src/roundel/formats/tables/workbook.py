"""Tables from the sheets of a workbook."""

import io
import zipfile
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cached_property

from roundel.formats import limits
from roundel.formats.readings import Choice, doubt
from roundel.formats.source import Source
from roundel.formats.tables.sheets.cells import UNSAVED, Sheet, refusing_damage, unmerge
from roundel.formats.tables.sheets.ods import CONTENT, ods_sheets
from roundel.formats.tables.sheets.xls import xls_sheets
from roundel.formats.tables.sheets.xlsx import WORKBOOK, xlsx_sheets
from roundel.formats.tables.table import RECALCULATE, Table, header_key, table_of, tidy
from roundel.model.errors import quote, suggest
from roundel.model.notes import note

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    return source.data.startswith((_ZIP, _OLD_EXCEL))


class Workbook:
    """An .xlsx, .xls or .ods file."""

    def __init__(self, source: Source, decimal: str | None) -> None:
        self.source, self.marks = source, decimal or ".,"
        with refusing_damage(source):
            self.sheets = {sheet.name: sheet for sheet in _sheets(source)}

    def table(self, name: str) -> Table:
        with refusing_damage(self.source):
            cells = self.sheets[name].load()
        unmerge(cells.grid, cells.merged)
        rows = {i: row for i, texts in enumerate(cells.grid, 1) if (row := tidy(texts))}
        place = f"{self.source.name}, sheet {quote(name)}"
        return table_of(place, rows, self.marks, unit="row", padded=cells.padded)

    @cached_property
    def filled(self) -> dict[str, Table]:
        visible = (sheet.name for sheet in self.sheets.values() if sheet.visible)
        return {name: table for name in visible if (table := self.table(name)).rows}

    def named(self, key: str) -> Table:
        """The sheet whose name has this `header_key`, even if it is hidden; or an empty table."""
        found = (self.table(name) for name in self.sheets if header_key(name) == key)
        return next(found, table_of(key, {}, self.marks))

    def choose(self, wanted: str | None, flag: str, merit: Callable[[str, Table], int]) -> Table:
        """The sheet that `flag` chose, or else the only one with the highest `merit`."""
        if wanted is not None:
            return self.table(self._spelt(wanted, flag))
        if not (tables := self.filled):
            raise self.source.error("every sheet is empty. Give a workbook with a table in it.")
        merits = {name: merit(header_key(name), table) for name, table in tables.items()}
        best = [name for name in tables if merits[name] == max(merits.values())]
        # Sheets of edges that begin with one of its titles add to the first, which is read.
        titles = tables[best[0]].rows[0] if flag == "--sheet" else []
        if any(tables[name].rows[0][0] not in titles for name in best[1:]):
            keyword = flag.lstrip("-").replace("-", "_")
            choices = (Choice(f"the sheet {quote(name)}", {keyword: name}) for name in best)
            raise doubt(self.source.name, choices)
        if len(tables) > 1:
            said = f"the sheet {quote(best[0])} was read. Choose another with {flag}."
            note(f"{self.source.name}: {said}")
        return tables[best[0]]

    def _spelt(self, wanted: str, flag: str) -> str:
        names = [*self.sheets]
        alike = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
        if found := alike + [name for i, name in enumerate(names, 1) if str(i) == wanted]:
            return found[0]
        problem = f"there is no sheet {quote(wanted)} for {flag}."
        raise self.source.error(f"{problem} {suggest(wanted, names)}")


def without_unsaved(table: Table, start: int, needed: Collection[int] = ()) -> Table:
    """Empty the formulas with no saved value, unless the graph's shape hangs on one.

    That is so in the header, which is row `start`, and in the `needed` columns below it. Where
    those are not known yet, `Table.require_saved` refuses them later.
    """
    marked = [i for i, row in enumerate(table.rows) if UNSAVED in "".join(row)]
    rows, unsaved = list(table.rows), dict[int, int]()
    for i in marked:
        columns = {j for j, cell in enumerate(rows[i]) if UNSAVED in cell}
        unsaved = dict.fromkeys(columns if i >= start else (), table.lines[i]) | unsaved
        if i == start:
            replace(table, unsaved=unsaved).require_saved()
        rows[i] = tidy("" if j in columns else cell for j, cell in enumerate(rows[i]))
    emptied = replace(table, rows=rows, unsaved=unsaved)
    emptied.require_saved(needed)
    table.remark(marked, f"a formula has no saved value, and was read as empty. {RECALCULATE}")
    return emptied.without(i for i in marked if not rows[i])


def note_padded(table: Table, vertices: Collection[object]) -> None:
    """Tell of names that come from a cell's number format."""
    codes = [code for code in table.padded if code in vertices]
    if twins := [code for code in codes if table.padded[code] in vertices]:
        note(
            f"{table.name}: one number is shown as {quote(twins[0])} and as "
            f"{quote(table.padded[twins[0]])}, and gave two vertices. If they are one, give "
            "their cells the same format."
        )
    elif codes:
        note(f"{table.name}: numbers were read as their cells show them, as {quote(codes[0])}.")


def _sheets(source: Source) -> list[Sheet]:
    if source.data.startswith(_OLD_EXCEL):
        return xls_sheets(source)
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        members = {member.filename.lower(): member for member in archive.infolist()}
        if WORKBOOK not in members and CONTENT not in members:
            raise source.error("this is no .xlsx or .ods workbook. Unzip it, or save it as one.")
        size = sum(member.file_size for member in archive.infolist())
        limits.require_at_most(size, limits.MOST_BYTES, "bytes unzipped", source.name)
        if len(members) < len(archive.infolist()):
            raise ValueError("two members share a name")
        parts = {}
        for name, member in members.items():
            with archive.open(member) as file:  # which fails on a member that lies about its size
                parts[name] = file.read(member.file_size + 1)
    return xlsx_sheets(source, parts) if WORKBOOK in parts else ods_sheets(source, parts[CONTENT])
