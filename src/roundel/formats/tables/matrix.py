"""Adjacency matrices, and the two-mode (incidence) matrices whose rows and columns differ."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from roundel.formats.graphs.cells import Sides, numbered
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.readings import DECLARED, NAMED, POSSIBLE, Reading
from roundel.formats.tables.headers import COUNTER_WORDS, describes, likely_ends
from roundel.formats.tables.table import HEADER_REACH, Table, header_key, is_total
from roundel.formats.values import is_missing, is_number
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.notes import collect_notes, note

_MARKS = {"x": 1, "✓": 1, "true": 1, "yes": 1, "false": 0, "no": 0}
# With fewer columns than this, rows of numbers are far more often edges with a weight.
_WIDE = 4


class Matrix(NamedTuple):
    row_names: list[str]
    column_names: list[str]
    cells: Table  # without the names
    named: bool = True
    about: Sequence[Attributes] = ()  # each row's vertex, by further columns


def recognise_matrix(table: Table) -> Reading | None:
    """The whole table as a matrix of one mode or of two."""
    with collect_notes():  # they hold only if it is a matrix
        rest = table.from_row(table.first_full_row())
        if (sure := True if (described := _described(rest)) else _is_matrix(_bare(rest))) is None:
            return None

    def build() -> Parsed:
        table.require_saved()
        if not sure:
            note(f"{table.name} was read as a matrix. If it lists edges, use --format edgelist.")
        return read_matrix(as_matrix(table), None)

    # pandas numbers the rows of any table, and then the other columns may well be ends.
    counted = not sure and rest.column(0)[1:] == numbered(len(rest.rows) - 1, start=0)
    structure = range(0 if counted else max(map(len, table.rows)))
    fit = DECLARED if described else NAMED + POSSIBLE if sure else 3 * POSSIBLE
    return Reading("a matrix", structure, fit, build, {"format": "matrix"}, bool(described))


def _is_matrix(rest: Table) -> bool | None:
    """Whether a table is a matrix for sure (True), probably (False) or not (None)."""
    first, width = rest.rows[0], max(map(len, rest.rows))
    same_size = len(rest.rows) == len(first) > 1 and (not first[0] or len(first) >= _WIDE)
    if same_size and set(first[1:]) == set(rest.column(0)[1:]) and not is_number(first[0]):
        return True  # whatever its cells hold: a damaged one will be pointed at
    narrow = width < 3 or (width < _WIDE < len(rest.rows) and first[0])
    if narrow or len(rest.rows) < 2 or not _all_entries(rest.rows[1][1:]):
        return None
    rows, columns, cells, named, _ = _split(rest)
    same_names = set(rows) == set(columns)
    if named and not first[0] and same_names:
        return True
    # Among many species, two may be titled like the ends of an edge, as sp1 and sp2.
    wide = width > 2 * _WIDE and not (first[0] or _all_entries(rows))
    if likely_ends(first) and not (named and (same_names or wide)):
        return None
    if not _all_entries(entries := set(chain(*cells.rows))):
        return None if first[0] or width < _WIDE or counts_up(rows) else False
    if len(set(rows)) < len(rows) or len(columns) < 2:
        return None
    binary = all(cell in ("0", "1", "") or cell.lower() in _MARKS for cell in entries)
    # A few columns with titles such as year or manager_id describe the rows, and are no vertices.
    worded = sum((title.isalpha() and describes(title)) or title[-3:] == "_id" for title in columns)
    listing = len(columns) < _WIDE or 0 < worded < len(columns) <= 2 * _WIDE * worded
    if named and (same_names or not (first[0] or counts_up(rows))):
        return True
    if named or not same_names:
        likely = binary or not listing if named else binary and len(columns) >= _WIDE
        return False if likely else None
    return _is_bare_matrix(cells.rows, binary, listing)


def _is_bare_matrix(cells: list[list[str]], binary: bool, listing: bool) -> bool | None:
    """The same for a square of numbers that has names on one side at most."""
    if any(len(row) != len(cells) for row in cells) or len(cells) < _WIDE - 1:
        return None
    mirrored = all(row[j] == cells[j][i] for i, row in enumerate(cells) for j in range(i))
    no_loops = all(not row[i].strip("0.,e+") for i, row in enumerate(cells))
    if len(cells) >= _WIDE:
        return binary or mirrored or no_loops or (None if listing else False)
    return False if mirrored or (binary and no_loops) else None


def as_matrix(table: Table) -> Matrix:
    """The matrix that a table is said to be."""
    table = table.from_row(table.first_full_row())
    return _described(table) or _split(_bare(table))


def _bare(table: Table) -> Table:
    """The table without rows of mere dashes, or row numbers that stand beside the rows' names."""
    if table.rows[0][0]:
        return table
    nameless = (i for i, row in enumerate(table.rows) if i and not row[0])
    table = table.without([i for i in nameless if all(map(is_missing, table.rows[i]))])
    numbers, names = (table.column(i)[1:] for i in (0, 1))
    twice = counts_up(numbers) and not (any(map(is_number, names)) or _all_entries(names))
    return replace(table, rows=[row[1:] or [""] for row in table.rows]) if twice else table


def _described(table: Table) -> Matrix | None:
    """Among further columns, one names the rows, and each row has the column of its name."""
    header, body = table.rows[0], table.below(0)
    for own in range(min(len(header), HEADER_REACH) if 2 < len(body.rows) < len(header) - 1 else 0):
        known = set(names := body.column(own)) - {""}
        block = [i for i in range(own + 1, len(header)) if header[i] in known]
        if len(names) == len(block) == len({header[i] for i in block}) and not is_number(header[0]):
            break
    else:
        return None
    cells = replace(body, rows=[[*row] for row in zip(*map(body.column, block), strict=True)])
    entries, others = set(chain(*cells.rows)), sorted(set(range(len(header))) - {own, *block})

    def is_vertex(i: int) -> bool:
        """One without a row has a column like the matrix's own: of its values, if those are few."""
        found = set(body.column(i))
        usual = len(entries) > len(found) + 2 or 2 * len(found - entries) <= len(found)
        return i > own and not describes(header[i]) and _all_entries(found) and usual

    if not _all_entries(entries) or all(map(is_vertex, others)):
        return None
    counters = [i for i in others if i < own and header_key(header[i]) in COUNTER_WORDS]
    if titles := [header[i] for i in others if i not in counters]:
        note(f"{body.name} was read as a matrix, whose vertices have {name_some(titles)}.")
    about = body.records(header, [own, *block, *counters])
    return Matrix(names, [header[i] for i in block], cells, about=about)


def read_matrix(matrix: Matrix, two_mode: bool | None) -> Parsed:
    """An edge for each cell that is neither zero nor empty, with the cell as its weight."""
    rows, columns, cells, named, about = matrix
    two_mode = _is_two_mode(matrix) if two_mode is None else two_mode
    for names, kind in ((rows, "rows"), (columns, "columns")):
        if twice := [name for name, count in Counter(names).items() if count > 1]:
            raise RoundelError(f"{cells.name}: two {kind} are named {quote(twice[0])}. Rename one.")
    if two_mode and not named:
        rows, columns = [f"row {n}" for n in rows], [f"column {n}" for n in columns]
    parsed, entries = Parsed(cells.name), _entries(cells, len(columns))
    if two_mode:
        Sides(parsed, rows, columns).add(entries)
        return parsed
    place = {name: i for i, name in enumerate(dict.fromkeys(rows + columns))}
    Sides(parsed, [*place]).add((i, place[columns[j]], weight) for i, j, weight in entries)
    for name, own in zip(rows, about, strict=False):
        parsed.vertices[name] |= own
    # People leave one side of the diagonal empty for an undirected graph.
    lower = (cell for i, row in enumerate(cells.rows) for cell in row[:i])
    upper = (cell for i, row in enumerate(cells.rows) for cell in row[i + 1 :])
    if rows == columns and any(all(map(is_missing, half)) for half in (lower, upper)):
        parsed.directed = False
    return parsed


def _split(table: Table) -> Matrix:
    """Part the names from the cells. Either side may have none."""
    first, body = table.rows[0], table.below(0)
    width = max(map(len, body.rows), default=len(first))
    labels, no_corner = body.column(0), first[0] and width == len(first) + 1  # as R writes it
    again = labels == first if no_corner else labels == first[1:] and not is_number(first[0])
    side_names = not first[0] or again or not _all_entries(labels)
    top_names = not first[0] or not _all_entries(first[side_names:])
    if side_names and (top_names or labels in (first, first[1:])):
        names = first if no_corner else first[1:]
        return _with_names(labels, names, replace(body, rows=[row[1:] for row in body.rows]))
    if side_names:
        labels, cells = table.column(0), replace(table, rows=[row[1:] for row in table.rows])
        count = max(map(len, cells.rows))
        return Matrix(labels, labels if count == len(labels) else numbered(count), cells, False)
    square = len(body.rows) == len(first)
    if top_names or (square and width == len(first) and counts_up(first)):
        return Matrix(first if square else numbered(len(body.rows)), first, body, False)
    return Matrix(numbered(len(table.rows)), numbered(max(width, len(first))), table, False)


def _with_names(rows: list[str], columns: list[str], cells: Table) -> Matrix:
    """Without a spreadsheet's totals, and with columns spelt as their rows are."""
    if rows and is_total(rows[-1]):
        cells.remark([-1], "skipped as the total of the rows above.")
        rows, cells = rows[:-1], cells.without([len(rows) - 1])
    if columns and is_total(columns[-1]):
        note(f"{cells.name}: the column {quote(columns[-1])} was skipped as a total.")
        columns = columns[:-1]
        cells = replace(cells, rows=[row[: len(columns)] for row in cells.rows])
    # R's read.csv rewrites the titles, as HLA-A to HLA.A.
    in_r = [re.sub(r"\W", ".", row if row[:1].isalpha() else "X" + row) for row in rows]
    respelled = columns == in_r or [*map(str.casefold, rows)] == [*map(str.casefold, columns)]
    # It numbers rows that have no names, and calls their columns V1, or part.1.
    stem = columns[0][:-1] if columns and counts_up(rows) else ""
    respelled |= (stem == "V" or stem.endswith(".")) and columns == [stem + row for row in rows]
    return Matrix(rows, rows if respelled else columns, cells)


def _is_two_mode(matrix: Matrix) -> bool:
    rows, columns = set(matrix.row_names), set(matrix.column_names)
    if rows == columns or not rows & columns or not matrix.named:
        if len(rows) == len(columns) and rows != columns:
            fix = "If they are the same, give them the same names."
            note(f"{matrix.cells.name}: rows and columns were read as different vertices. {fix}")
        return rows != columns
    # Equal numbers on both sides are chance. Equal words are the same vertices.
    two_mode = all(map(is_number, rows & columns))
    how, other = ("different", "matrix") if two_mode else ("the same", "incidence")
    note(
        f"{matrix.cells.name}: only some names are on both rows and columns, and they were read "
        f"as {how} vertices. If that is wrong, use --format {other}."
    )
    return two_mode


def _entries(cells: Table, width: int) -> Iterator[tuple[int, int, int | float]]:
    texts = dict.fromkeys(chain(*cells.rows))
    numbers = [text for text in texts if is_number(text)]
    values = cells.values(numbers, "the matrix") | dict.fromkeys(filter(is_missing, texts), 0)
    values |= {text: _MARKS[text.lower()] for text in texts if text.lower() in _MARKS}
    # Matrices of distances mark "no way" by infinity, or by -1, which then fills the diagonal.
    diagonal = {cell for i, row in enumerate(cells.rows) for cell in row[i : i + 1]}
    signed = set(numbers) <= {"-1", "0", "1"} or {t for t in numbers if t[0] == "-"} != diagonal
    no_way = (math.inf,) if signed else (math.inf, -1)
    if marks := [text for text in numbers if values.get(text) in no_way]:
        note(f"{cells.name}: {quote(marks[0])} was read as no edge, as in a matrix of distances.")
        values |= dict.fromkeys(marks, 0)
    for i, row in enumerate(cells.rows):
        if len(row) > width:
            raise cells.error(i, "this row is longer than the header. Name every column.")
        cut = cells.ends_abruptly and i + 1 == len(cells.rows) > 2 and len(row) < width
        if cut and all(len(other) == width for other in cells.rows[:-1]):
            raise cells.error(i, "the matrix stops in mid-row. Get the whole file.")
        for j, text in enumerate(row):
            if isinstance(weight := values.get(text, text), str):
                problem = f"{quote(text)} is not a number like the rest of the matrix."
                fix = "Correct it, or use --format edgelist if the file lists edges."
                raise cells.error(i, f"{problem} {fix}")
            if weight:
                yield i, j, weight


def _all_entries(cells: Iterable[str]) -> bool:
    return all(is_number(cell) or is_missing(cell) or cell.lower() in _MARKS for cell in set(cells))


def counts_up(cells: list[str]) -> bool:
    return cells in (numbered(len(cells), start=0), numbered(len(cells)))
