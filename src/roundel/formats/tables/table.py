"""Rows of text cells, whatever file they came from."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import compress, takewhile
from typing import Any

from roundel.formats import limits
from roundel.formats.parsed import Attributes
from roundel.formats.values import TEXT_COLUMNS, convert
from roundel.formats.vertex_ids import distinct_names
from roundel.model.errors import RoundelError, count_of, name_some, quote, suggest
from roundel.model.notes import note

# How far down a header is looked for, and how many rows show a table's usual shape.
HEADER_REACH = 30
SAMPLE_ROWS = 200
# Other programs look for these attributes in lower case.
_LOWER_CASE = frozenset({"label", "name", "weight"})
_HARD_SPACE = re.compile("\u00a0(?:(?<![0-9].)|(?![0-9]))")  # between digits it groups them
_FOOTNOTE = re.compile(r"([*†‡]+|(notes?|sources?|abbreviations?):)\s*\S+\s", re.I)
FOR_PLAIN = "For a plain edge list, name its ends with --source and --target."
RECALCULATE = "Open the workbook in a spreadsheet program and save it."
_PADDING = " \t\n\r\f\v\u00a0\u2007\u202f\u3000\u200b\ufeff"


@dataclass(frozen=True)
class Table:
    """Cells are trimmed, and a row ends at its last filled cell. No row is empty."""

    name: str  # as messages give it
    rows: list[list[str]]
    lines: list[int]  # where each row begins
    marks: str  # the decimal marks that numbers may use, the likelier first
    comments: Sequence[str] = ()  # those above the first row
    unit: str = "line"
    ends_abruptly: bool = False  # no line break follows the last row
    padded: Mapping[str, str] = field(default_factory=dict)  # a workbook shows "007" for "7"
    of_vertices: bool = False  # it was given to --nodes
    unsaved: Mapping[int, int] = field(default_factory=dict)  # column: line of an emptied formula
    headings: dict[int, int] = field(default_factory=dict)  # line: its cells, with empty ones
    typed: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # title: {text: value}

    def error(self, row: int, problem: str) -> RoundelError:
        return RoundelError(f"{self.name}, {self.unit} {self.lines[row]}: {problem}")

    def remark(self, rows: Sequence[int], text: str, kind: type[str] = str) -> None:
        """One note for all the rows that share an oddity, if there are any."""
        if rows:
            more = f" and {count_of(len(rows) - 1, 'other')}" if len(rows) > 1 else ""
            note(kind(f"{self.name}, {self.unit} {self.lines[rows[0]]}{more}: {text}"))

    def require_saved(self, columns: Container[int] | None = None) -> None:
        """Refuse a formula without a value in these columns, which shape the graph; or in any."""
        if lines := [line for i, line in self.unsaved.items() if columns is None or i in columns]:
            place = f"{self.name}, {self.unit} {min(lines)}"
            raise RoundelError(f"{place}: a formula here has no saved value. {RECALCULATE}")

    def below(self, row: int) -> "Table":
        return replace(self, rows=self.rows[row + 1 :], lines=self.lines[row + 1 :])

    def without(self, rows: Iterable[int]) -> "Table":
        if not (dropped := set(rows)):
            return self
        kept = [i for i in range(len(self.rows)) if i not in dropped]
        return replace(self, rows=[self.rows[i] for i in kept], lines=[self.lines[i] for i in kept])

    def from_row(self, row: int) -> "Table":
        """The table without the title above `row`."""
        title = quote(next(filter(None, self.rows[0])))
        self.remark(range(row), f"skipped as a title above the table ({title}).")
        return self.below(row - 1) if row else self

    def without_summary(self, is_data: Callable[[list[str]], bool]) -> "Table":
        """The table without its footnotes, and without a last row that sums up the others."""
        last = self.rows[:0:-1][:SAMPLE_ROWS]
        notes = takewhile(lambda r: len(r) == 1 and _FOOTNOTE.match(r[0]) and not is_data(r), last)
        end = len(self.rows) - len([*notes])
        self.remark(range(end, len(self.rows)), "skipped as a footnote under the table.")
        if end and is_total(self.rows[end - 1][0]) and not is_data(self.rows[end - 1]):
            self.remark([end := end - 1], "skipped as the total of the rows above.")
        return self.without(range(end, len(self.rows)))

    def first_full_row(self) -> int:
        """The first row that is no title: it fills two cells, or the second of only two."""
        full = (len(r) - r.count("") > 1 or len(r) == 2 == self.usual_width() for r in self.rows)
        return next(compress(range(HEADER_REACH), full), 0)

    def usual_width(self) -> int:
        return Counter(map(len, self.rows[:SAMPLE_ROWS])).most_common(1)[0][0] if self.rows else 0

    def column(self, index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows]

    def with_columns(self, columns: Mapping[int, Sequence[str]]) -> "Table":
        """The table with other cells in these columns."""
        rows = [row + [""] * (max(columns) + 1 - len(row)) for row in self.rows]
        for index, cells in columns.items():
            for row, cell in zip(rows, cells, strict=True):
                row[index] = cell
        return replace(self, rows=[*map(tidy, rows)])

    def values(self, texts: Iterable[str], what: str) -> dict[str, Any]:
        """The value of each text, with a note where numbers could have been meant otherwise."""
        values, doubtful, misfit = convert(texts, self.marks)
        if misfit:
            note(f"{self.name}: {what} was kept as text, since {quote(misfit)} is not a number.")
        if doubtful:
            note(
                f"{self.name}: {quote(doubtful)} in {what} was read as {values[doubtful]}. "
                "If that is wrong, give the decimal mark with --decimal."
            )
        return values

    def records(self, header: Sequence[str], used: Iterable[int]) -> list[Attributes]:
        """Each row's attributes, without the columns `used` or the row numbers of pandas or R."""
        width = max(map(len, self.rows), default=0)
        limits.require_at_most(width * len(self.rows), limits.MOST_CELLS, "cells", self.name)
        self.require_saved(skipped := set(used))
        records: list[Attributes] = [{} for _ in self.rows]
        for index, name in enumerate(_attribute_names(header, width)):
            if index in skipped or (index == 0 and header and not header[0]):
                continue
            texts = self.column(index)
            if index < len(header) and header[index] in self.typed:
                values = self.typed[header[index]]
            elif name.lower() in TEXT_COLUMNS:
                values = {text: text for text in texts if text}
            else:
                values = self.values(texts, f"column {quote(name)}")
            for own, text in zip(records, texts, strict=True):
                if text in values:
                    own[name] = values[text]
        return records

    def under_header(self) -> tuple[list[str], "Table"]:
        """The first row, as a header, and the rows that it describes."""
        header, body = self.rows[0], self.below(0)
        again = [i for i, row in enumerate(body.rows) if row == header and len(header) > 1]
        body.remark(again, "skipped, since it repeats the header.")
        body = body.without(again)
        counted = (len(r) == len(header) + 1 and r[0] == str(i) for i, r in enumerate(body.rows, 1))
        if len(body.rows) > 1 and all(counted):
            return ["", *header], body  # R numbers the rows, and gives that column no title
        stray = [i for i, row in enumerate(body.rows) if len(row) > len(header)]
        # Only in text can a long row come of a delimiter within a cell.
        room = self.headings.get(self.lines[0], 0) if self.unit == "line" else limits.MOST_CELLS
        if long := [i for i in stray if len(body.rows[i]) > room]:
            flag = "--nodes-delimiter" if self.of_vertices else "--delimiter"
            fix = f"Name every column, quote the cells that hold the delimiter, or set {flag}."
            if len(header) == 2 and not self.of_vertices:
                fix += " If rows list a vertex and its neighbours, use --format adjlist --header."
            problem = f"this row has {len(body.rows[long[0]])} cells, and the header {len(header)}."
            raise body.error(long[0], f"{problem} {fix}")
        width = max((len(body.rows[i]) for i in stray), default=0)
        unnamed = [f"column {i + 1}" for i in range(len(header), width)]
        body.remark(stray, f"a cell has no heading, and was kept as {name_some(unnamed)}.")
        return header + unnamed, body


def tidy(cells: Iterable[str]) -> list[str]:
    """A row as `Table` holds it."""
    row = [cell.strip(_PADDING) for cell in cells]
    while row and not row[-1]:
        row.pop()
    return row


def composed(text: str) -> str:
    """Text in which an accented letter or a space has one spelling, so equal names are equal."""
    return text if text.isascii() else _HARD_SPACE.sub(" ", unicodedata.normalize("NFC", text))


def agreed(records: Sequence[Attributes]) -> Attributes:
    """The attributes for which no two of these rows have different values."""
    if len(records) == 1:
        return records[0]
    merged = {name: value for own in records for name, value in own.items()}
    differing = {name for own in records for name, value in own.items() if merged[name] != value}
    return {name: value for name, value in merged.items() if name not in differing}


def is_total(name: str) -> bool:
    """Whether a last row with this name is a spreadsheet's sum of the others."""
    return header_key(name) in ("total", "totals", "grandtotal")


def table_of(name: str, rows: Mapping[int, list[str]], marks: str, **more: Any) -> Table:
    """The table of these rows, each under its line, without the empty columns on their left."""
    cells = [*rows.values()]
    if not any(row[0] for row in cells):
        margin = min((next(i for i, cell in enumerate(row) if cell) for row in cells), default=0)
        cells = [row[margin:] for row in cells]
    return Table(name, cells, [*rows], marks, **more)


@lru_cache(maxsize=4096)
def header_key(cell: str) -> str:
    """A header without its case, spaces and punctuation: "#Source ID" gives "sourceid"."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", cell).casefold())


def column_named(row: Sequence[str], name: str) -> int | None:
    """The column with this header, spelt exactly or else loosely."""
    alike = (i for i, cell in enumerate(row) if header_key(cell) == header_key(name) != "")
    return row.index(name) if name in row else next(alike, None)


def chosen_column(table: Table, name: str, flag: str) -> int:
    """The column that a flag gives by its title, or by its number from 1."""
    if (found := column_named(header := table.rows[0], name)) is not None:
        return found
    if is_count(name) and 1 <= int(name) <= max(map(len, table.rows)):
        return int(name) - 1
    raise table.error(0, f"there is no column {quote(name)} for {flag}. {suggest(name, header)}")


def is_count(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 19


def _attribute_names(header: Sequence[str], width: int) -> list[str]:
    titles = [*header, *[""] * width][:width]
    names = [title or f"column {i + 1}" for i, title in enumerate(titles)]
    names = [name.lower() if name.lower() in _LOWER_CASE else name for name in names]
    first = {name: i for i, name in reversed([*enumerate(names)])}  # it keeps a shared name
    return distinct_names(names, [name if first[name] == i else 0 for i, name in enumerate(names)])
