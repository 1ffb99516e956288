"""Where a table begins, and whether its first row is a header."""

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import accumulate, combinations
from typing import Any

from roundel.formats.options import ReadOptions
from roundel.formats.tables.headers import ARROWS, SAYS_SEVERAL, is_title, likely_ends, sure_ends
from roundel.formats.tables.matrix import counts_up
from roundel.formats.tables.profile import Column, Profile, profile_of
from roundel.formats.tables.table import HEADER_REACH, SAMPLE_ROWS, Table, column_named, is_count
from roundel.formats.values import holds_text, is_missing, is_number
from roundel.model.errors import quote

_UNLIKELY = 0.02  # a first row with less chance than this to be an edge is a header
_RARELY_ALONE = 0.1  # the same, where the row would be an edge apart from all others
_FREQUENCY_ROWS = 10_000  # that show how often names repeat
_FEWEST_ROWS = 6  # below a row of counts or units; with fewer, an edge may look like one
_UNIT = re.compile(r"[(\[].*[)\]]|str(ing)?|text|(var)?char.*|name|id", re.I)
_DIGITS = re.compile(r"[0-9]+")


def named_header(table: Table) -> int | None:
    """The row near the top that names source and target beyond doubt."""
    for i, row in enumerate(table.rows[:HEADER_REACH]):
        if (ends := sure_ends(row)) is None:
            continue
        below = table.rows[i + 1 : i + SAMPLE_ROWS]
        if 2 * sum(len(other) > max(ends) for other in below) < len(below) and len(row) > 3:
            continue  # a title such as "Flights from Rome to Oslo", split at its spaces
        names = {other[end] for other in below for end in ends if end < len(other)} - {""}
        above = (other for other in table.rows[:i] if len(other) > max(ends))
        # Below other edges, "from" and "to" are vertices.
        return None if any({other[end] for end in ends} <= names for other in above) else i
    return None


def read_profile(table: Table, options: ReadOptions, as_edges: bool) -> Profile:
    """The header and the rows of data. In doubt a first row is an edge, but heads other kinds."""
    table = table if options.header else _without_counts(table)
    start = None if options.header is False else _header_row(table, options)
    table = table.from_row(table.first_full_row() if start is None else start)
    if (headed := options.header if start is None else True) is None:
        headed = _heads_edges(table) if as_edges else not _is_like_the_rows(table)
    header, body = (table if as_edges else _spread(table)).under_header() if headed else ([], table)

    def is_data(last: list[str]) -> bool:
        """A vertex may be called Total, but not in a column of numbers."""
        is_edge = as_edges and any(last[1:2]) and holds_text([body.rows[0][0], last[1]])
        return is_edge or any(last[0] in row for row in body.rows if row is not last)

    body = _without_units(body) if header and body.rows[_FEWEST_ROWS:] else body
    return profile_of(header, body.without_summary(is_data), table)


def _without_counts(table: Table) -> Table:
    """A first row may count the vertices and the edges, which follow any rows of vertices."""
    first, *rest = table.rows
    for n, m in combinations(map(int, first[:HEADER_REACH] * all(map(is_count, first))), 2):
        edges, listed = rest[-m:], 0 < n <= len(rest) - m and len(rest[-m - 1]) != len(rest[-m])
        fits = m >= _FEWEST_ROWS and (listed or m == len(rest)) and len({*map(len, edges)}) == 1
        if fits and n / 2 < len({end for row in edges for end in row[:2]}) <= n:
            said = f"skipped as the counts of {n:,} vertices and of the {m:,} edges at the end."
            table.remark(range(len(table.rows) - m), said)
            return table.below(len(rest) - m)
    return table


def _without_units(body: Table) -> Table:
    """Under the titles may stand units or types: words above numbers, and no name above names."""
    cells = [(cell, below) for cell, below in _first_cells(body) if not is_missing(cell)]
    above_text = [cell for cell, below in cells if below.is_text or not below.sample]
    if len(above_text) == len(cells) or not all(map(_UNIT.fullmatch, above_text)):
        return body
    if any(is_number(cell) or any(cell in c.names for _, c in cells) for cell, _ in cells):
        return body
    body.remark([0], "skipped as the units or types of the columns.")
    return body.below(0)


def _spread(table: Table) -> Table:
    """A last title stands for all that follow, if it is one like Friends or they name rows."""
    header, rows = table.rows[0], table.rows[:_FREQUENCY_ROWS]
    beyond = {cell for row in rows for cell in row[len(header) :]}
    shown = 2 * len(beyond.intersection(row[0] for row in rows)) > len(beyond) > len(header) == 2
    if shown or SAYS_SEVERAL.fullmatch(header[-1].lower().strip(":")):
        header = header + header[-1:] * (max(map(len, table.rows)) - len(header))
    return replace(table, rows=[header, *table.rows[1:]])


def _header_row(table: Table, options: ReadOptions) -> int | None:
    """By the titles that flags give, by source and target, or under narrower rows of remarks."""
    names = [name for name in (options.source, options.target) if name and not is_count(name)]
    for i, row in enumerate(table.rows[:HEADER_REACH] if names else ()):
        if len(row) > 1 and all(column_named(row, name) is not None for name in names):
            return i
    if (start := named_header(table)) is not None:
        return start
    widest = [*accumulate((len(row) - row.count("") for row in table.rows[:HEADER_REACH]), max)]
    for i in (i for i in range(1, len(widest)) if widest[i] > widest[i - 1] > 1):
        row, below = table.rows[i], table.rows[i + 1 : i + SAMPLE_ROWS]
        above = {cell for other in table.rows[: i + 1] for cell in other if holds_text([cell])}
        worded = likely_ends(row) or 2 * sum(map(is_title, row)) >= len(row)
        new = below and all(map(above.isdisjoint, below))
        if new and (worded or _shown_by_numbers(_first_cells(table.below(i - 1)))):
            return i
    return None


def _first_cells(table: Table) -> list[tuple[str, Column]]:
    """Each cell of the first row, with the column below it."""
    first = table.rows[0]  # joined files repeat their header
    sample = replace(table, rows=[row for row in table.rows[:_FREQUENCY_ROWS] if row != first])
    return [*zip(first[:HEADER_REACH], profile_of([], sample).columns, strict=False)]


def _shown_by_numbers(cells: list[tuple[str, Column]]) -> bool | None:
    """Text above a column of numbers is a title. So is a year, beside titles."""
    above = [cell for cell, below in cells if below.sample and not holds_text(below.names)]
    if not (above := [cell for cell in above if not is_missing(cell)]):
        return None
    years = all(_DIGITS.fullmatch(cell) and len(cell) == 4 for cell in above)
    worded = any(is_title(cell) and not _is_numbered_alike(cell, below) for cell, below in cells)
    return all(holds_text([cell]) for cell in above) or (worded and (years or holds_text(above)))


def _is_like_the_rows(table: Table) -> bool:
    """Whether the first row is plainly no header: it has the others' numbers or names."""
    cells = _first_cells(table)
    if (headed := _shown_by_numbers(cells)) is not None:
        return not headed
    new = [cell for cell, _ in cells if cell and not any(cell in other.names for _, other in cells)]
    filled = sum(bool(cell) for cell, _ in cells)
    return 2 * len(new) < filled or (len(new) < filled and not any(map(is_title, new)))


def _heads_edges(table: Table) -> bool:
    """Whether a first row that does not say source and target is a header all the same."""
    first, body = table.rows[0], table.below(0)
    if len(first) < 2 or first[1] in ARROWS or first[-1].startswith("{"):
        return False
    counted = len(first) > 2 and not first[0] and counts_up(body.column(0))
    if counted or (counts_up(first) and Column(body, 0, None).is_text):
        return True  # pandas numbers the rows, and columns that have no titles
    named, cells = likely_ends(first), _first_cells(table)
    titles, ends = zip(*((first[i], Column(body, i, None)) for i in named or (0, 1)), strict=True)
    headed = _shown_by_numbers(cells)
    repeated = headed and first in body.rows[:_FREQUENCY_ROWS]  # joined files repeat their header
    is_used = not repeated and any(end.names.intersection(titles) for end in ends)
    if is_used or all(map(is_number, titles)):
        return False
    if headed is not None:
        return headed
    if all(any(_is_numbered_alike(title, end) for end in ends) for title in titles):
        return False
    if (named and body.rows) or any(cell in below.names for cell, below in cells[2:]):
        return bool(named)
    chance = math.prod(_chance(cell, below) for cell, below in cells)
    lettered = titles[1].lower() in ("v", "v2")  # as networkx and R name the second end
    worded = lettered or (any(map(is_title, first)) and not is_number(first[1]))
    if worded and chance < _UNLIKELY and len(first) > 2:
        return True  # words and cells agree
    said = f"{quote(first[0])}, {quote(first[1])} was read as"
    rows = [*zip(*(below.cells for _, below in cells[:2]), strict=True)]
    uses = Counter(name for row in rows for name in row)
    alone = 1 + sum(all(uses[name] == 1 for name in row) for row in rows)
    apart = alone < _RARELY_ALONE * len(rows) and not _DIGITS.search("".join(titles))
    if likely := worded or apart or chance < _UNLIKELY:
        table.remark([0], f"{said} a header. If it is an edge, use --no-header.")
    elif body.rows:
        fix = "If it is a header, use --header."
        table.remark([0], f"{said} an edge, though no other row has these names. {fix}")
    return likely


def _is_numbered_alike(cell: str, column: Column) -> bool:
    """Whether a cell is one of a series in the column, as node1 above node3."""
    shape, count = _DIGITS.subn("0", cell)
    return count > 0 and any(_DIGITS.sub("0", name) == shape for name in column.sample)


def _chance(cell: str, column: Column) -> float:
    """How likely a row has this cell, which no other has (Good and Turing's estimate)."""
    names = Counter(filter(None, column.cells))
    shapes = Counter(map(_shape, names))
    if not cell or not names:
        return 1
    if _shape(cell) not in shapes:
        return _unseen(names) * _unseen(shapes)
    return 1 if cell.isupper() or _DIGITS.search(cell) else _unseen(names)  # a code like the others


def _unseen(counts: Counter[Any]) -> float:
    return (1 + sum(count == 1 for count in counts.values())) / (1 + counts.total())


def _shape(name: str) -> tuple[bool, ...]:
    marks = (mark in name for mark in "@/ ")
    return *marks, name.isupper(), name.islower(), bool(_DIGITS.search(name))
