"""Matrix Market, sparse or dense.

scipy's reader is not used: without a word, it takes "1,5" for 1, and "1 2.7 3" for a cell of 0.7.
"""

import math
import re
from collections.abc import Iterator

from roundel.formats import limits
from roundel.formats.graphs.cells import Cell, Line, Sides, lines_from, numbered, vertex_count
from roundel.formats.parsed import Parsed
from roundel.formats.source import Source
from roundel.formats.tables.table import is_count
from roundel.model.errors import count_of, quote
from roundel.model.notes import note

BANNER = re.compile(
    r"(?:\s*+%[^\n]*+)*?\s*+%++[^\S\n]*+MatrixMarket\b(?=[^\S\n]+(?:matrix|vector))([^\n]*)", re.I
)
_LATE_BANNER = re.compile(r"%%?MatrixMarket[^\S\n]++(?:matrix|vector)\b", re.I)
_SIZE_BELOW = re.compile(r"[^\n]*+(?:\s*+%[^\n]*+)*+\s*+\d++(?:[^\S\n]++\d++){1,2}[^\S\n]*+$", re.M)
# How many numbers a cell has. The unsigned kind is scipy's own.
_VALUES = {"pattern": 0, "integer": 1, "unsigned-integer": 1, "real": 1, "double": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "hermitian", "skew-symmetric")


def late_banner(text: str) -> int | None:
    """Where a banner begins after other text, if the size of a matrix follows it."""
    found = _LATE_BANNER.search(text)
    return found.start() if found and _SIZE_BELOW.match(text, found.end()) else None


def has_size_line(source: Source) -> bool:
    """Whether a file without the banner begins with the size of a matrix of the lines below."""
    lines = _lines(source)
    size = next((line.words for line in lines), [])
    return len(size) == 3 and all(map(is_count, size)) and int(size[2]) == sum(1 for _ in lines)


def read_matrix_market(source: Source) -> Parsed:
    start = 0 if BANNER.match(source.text) else late_banner(source.text) or 0
    if start:
        note(f"{source.where(source.line_at(start))}: the text before %%MatrixMarket was skipped.")
    dense, values, symmetry = _banner(source, start)
    lines = _lines(source, start)
    head = next(lines, Line(source, 1, []))
    size, where = head.words, source.where(head.number)
    if len(size) != (2 if dense else 3) or not size[-1].isdecimal():
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise head.error(f"Matrix Market needs the numbers of {wanted} here. Add them.")
    height, width = (vertex_count(word, source, head.number) for word in size[:2])
    if height != width and symmetry != "general":
        raise head.error(f"a {symmetry} matrix must be square. Correct its size.")
    if height != width:
        limits.require_at_most(height + width, limits.MOST_VERTICES, "vertices", where)
    if dense:
        below = width * (width + (-1 if symmetry == "skew-symmetric" else 1)) // 2
        count = height * width if symmetry == "general" else below
        limits.require_at_most(count, limits.MOST_CELLS, "cells", where)
    else:
        count = int(size[2].lstrip("0")[:18] or 0)
        if count > limits.MOST_EDGES * (2 if symmetry == "general" else 1):
            limits.require_at_most(count, limits.MOST_EDGES, "edges", where)
    entries = list(lines)
    if len(entries) != count:
        raise head.error(
            f"this announces {count_of(count, 'entry', 'entries')}, and the file has "
            f"{len(entries):,}. Correct it, or get the whole file."
        )
    if dense:
        places = zip(_dense_places(height, width, symmetry), entries, strict=True)
        cells = [(i, j, _value(line.words, values, line)) for (i, j), line in places]
    else:
        cells = [*_sparse_cells(entries, height, width, values)]
        if zeros := sum(value == 0 for _, _, value in cells):
            note(f"{source.name}: no edge was made of {count_of(zeros, 'entry', 'entries')} of 0.")
    if values == 2:
        note(f"{source.name}: each weight is the absolute value of a complex entry.")
    elif symmetry == "skew-symmetric":
        cells += [(j, i, value and -value) for i, j, value in cells]
    parsed = Parsed(source.name)
    if height == width:
        Sides(parsed, numbered(height)).add(cells, half=symmetry in ("symmetric", "hermitian"))
    else:
        note(f"{source.name} is not square, so its rows and columns are different vertices.")
        Sides(parsed, numbered(height, "row "), numbered(width, "column ")).add(cells)
    return parsed


def _banner(source: Source, start: int) -> tuple[bool, int | None, str]:
    """Whether all cells are listed, how many numbers each has if that is said, and the symmetry."""
    if not (found := BANNER.match(source.text, start)):
        note(
            f"{source.name} lacks a full %%MatrixMarket line, and was read as a general matrix. "
            "If its first line is an edge too, use --format edgelist."
        )
        return False, None, "general"
    words = found[1].lower().split()
    choices = (("matrix",), ("coordinate", "array"), _VALUES, _SYMMETRIES)
    for word, known in zip([*words, "", "", ""], choices, strict=False):
        if word not in known:
            raise source.error(
                f"the Matrix Market banner needs {' or '.join(known)}, not {quote(word)}. "
                "Correct it.",
                source.line_at(found.end()),
            )
    return words[1] == "array", _VALUES[words[2]], words[3]


def _lines(source: Source, start: int = 0) -> Iterator[Line]:
    lines = lines_from(source, start, str.split)
    return (line for line in lines if line.words and line.words[0][0] != "%")


def _dense_places(height: int, width: int, symmetry: str) -> Iterator[tuple[int, int]]:
    """Column by column; with a symmetry, only the lower half."""
    for j in range(width):
        first = 0 if symmetry == "general" else j + (symmetry == "skew-symmetric")
        yield from ((i, j) for i in range(first, height))


def _sparse_cells(lines: list[Line], height: int, width: int, values: int | None) -> Iterator[Cell]:
    if lines and values != 2:  # some files that say pattern have weights, and others lack them
        values = int(len(lines[0].words) > 2)
    for line in lines:
        if len(words := line.words) < 2:
            raise line.error("this entry needs a row and a column. Complete it.")
        i, j = line.place(words[0], height), line.place(words[1], width)
        yield i, j, _value(words[2:], values, line)


def _value(words: list[str], values: int | None, line: Line) -> float | None:
    if len(words) != values:
        wanted = count_of(values or 0, "value")
        raise line.error(f"each entry has {wanted}, and this has {len(words)}. Correct it.")
    parts = [*map(line.weight, words)]
    return math.hypot(*map(float, words)) if values == 2 else parts[0] if parts else None
