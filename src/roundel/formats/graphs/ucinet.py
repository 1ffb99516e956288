"""UCINET's DL: full and half matrices, edge lists and node lists, of one mode or two."""

from collections.abc import Iterator

from roundel.formats import limits
from roundel.formats.graphs.cells import Cell, Line, Sides, lines_from, note_relations, numbered
from roundel.formats.graphs.ucinet_header import Header, read_header, words_of
from roundel.formats.parsed import Parsed
from roundel.formats.source import Source
from roundel.formats.values import is_missing
from roundel.formats.vertex_ids import distinct_names
from roundel.model.errors import count_of, quote
from roundel.model.notes import note

_MISSING = 1e37  # UCINET writes a missing value as 1E38
_NEXT_MATRIX = (["!"], ["|"])


class _Side:
    """The rows or the columns, by number or by embedded label. DL ignores letter case."""

    def __init__(self, header: Header, side: str) -> None:
        self.count = header.height if side == "row" else header.width
        self.labels = list(header.labels[side])
        self.embedded = side in header.embedded
        self._places = {label.casefold(): i for i, label in enumerate(self.labels)}

    def place(self, word: str, line: Line) -> int:
        if not self.embedded and (word.isdigit() or word.casefold() not in self._places):
            return line.place(word, self.count)
        place = self._places.setdefault(word.casefold(), len(self.labels))
        if place == len(self.labels):
            self.labels.append(word)
        if place >= self.count:
            raise line.error(
                f"{quote(word)} is a name more than the {self.count:,} that the DL header "
                "announces. Correct either."
            )
        return place

    def names(self, prefix: str = "") -> list[str]:
        """Vertices that the data never names, or names twice, get numbers."""
        wanted = self.labels + numbered(self.count, prefix)[len(self.labels) :]
        return distinct_names(wanted, [None] * self.count) if self.labels else wanted


def read_ucinet(source: Source) -> Parsed:
    header = read_header(source)
    lines = [line for line in lines_from(source, header.end, words_of) if line.words]
    rows, columns = _Side(header, "row"), _Side(header, "column")
    if "list" in header.format:
        if not header.two_mode:
            rows = columns = columns if columns.labels and not rows.labels else rows
        matrices = [_list_cells(part, header, rows, columns) for part in _parts(lines)]
        if len(matrices) < header.matrices:
            raise source.error(
                f"NM announces {header.matrices:,} matrices, and there are {len(matrices):,}. "
                "Put a line with ! between them, or get the whole file."
            )
    else:
        matrices = _matrices(lines, header, rows, columns, source)
    parsed = Parsed(source.name)
    sides, matrices = _sides(parsed, header, rows, columns, matrices)
    relations = header.labels["matrix"]
    relations = relations if len(relations) == len(matrices) else numbered(len(matrices))
    for cells, relation in zip(matrices, relations, strict=True):
        sides.add(cells, header.format.endswith("half"), relation if len(matrices) > 1 else None)
    note_relations(parsed)
    return parsed


def _sides(
    parsed: Parsed, header: Header, rows: _Side, columns: _Side, matrices: list[list[Cell]]
) -> tuple[Sides, list[list[Cell]]]:
    """A square matrix has one mode if its rows and columns have the same labels, in any order."""
    if not header.two_mode and not (rows.labels and columns.labels and rows is not columns):
        return Sides(parsed, (rows if rows.labels else columns).names()), matrices
    left, right = ([label.casefold() for label in side.labels] for side in (rows, columns))
    if header.two_mode or sorted(left) != sorted(right):
        if not header.two_mode:
            note(f"{parsed.name}: rows and columns differ in their labels, so there are two modes.")
        return Sides(parsed, rows.names("row "), columns.names("column ")), matrices
    if left != right:
        row_of = {label: i for i, label in enumerate(left)}
        matrices = [[(i, row_of[right[j]], value) for i, j, value in cells] for cells in matrices]
    return Sides(parsed, rows.names()), matrices


def _parts(lines: list[Line]) -> list[list[Line]]:
    parts: list[list[Line]] = [[]]
    for line in lines:
        if line.words in _NEXT_MATRIX:
            parts.append([])
        else:
            parts[-1].append(line)
    return parts if parts[-1] or len(parts) == 1 else parts[:-1]


def _list_cells(lines: list[Line], header: Header, rows: _Side, columns: _Side) -> list[Cell]:
    cells: list[Cell] = []
    for number, line in enumerate(lines, 1):
        words = line.words
        ends, value = words[1:], None
        if header.format == "nodelist1b":  # a line for each row, headed by its length
            if words[0] != str(len(ends)):
                raise line.error("the first number must count the others. Correct it.")
            row = line.place(str(number), rows.count)
        else:
            row = rows.place(words[0], line)
        if header.format.startswith("edge"):
            if len(words) > 3:
                problem = "an edge has two ends and a value at most. Put quotes round names."
                raise line.error(problem)
            ends, value = words[1:2], _value(words[2], line) if len(words) > 2 else None
        cells += [(row, columns.place(word, line), value) for word in ends]
    if any(value is not None for _, _, value in cells):
        return [(i, j, 1 if value is None else value) for i, j, value in cells]
    return cells


def _matrices(
    lines: list[Line], header: Header, rows: _Side, columns: _Side, source: Source
) -> list[list[Cell]]:
    """The cells that are not zero. A row may run over several lines."""
    size = header.matrices * max(header.height, 1) * max(header.width, 1)
    limits.require_at_most(size, limits.MOST_CELLS, "cells", source.name)
    if len(lines) == header.height * header.matrices and not header.embedded:
        packed = ([*map(len, line.words)] == [header.width] for line in lines)
        if header.format == "fullmatrix" and all(packed):  # rows such as 01101
            lines = [Line(source, line.number, list(line.words[0])) for line in lines]
    stream = ((word, at) for at in lines if at.words not in _NEXT_MATRIX for word in at.words)

    def take() -> tuple[str, Line]:
        if (found := next(stream, None)) is None:
            raise (lines[-1] if lines else source).error(_misfit(header, "stops short of"))
        return found

    def place(side: _Side, position: int) -> int:
        return side.place(*take()) if side.embedded else position

    matrices = []
    for _ in range(header.matrices):
        places = [place(columns, j) for j in range(header.width)]
        cells: list[Cell] = []
        for i in range(header.height):
            row = place(rows, i)
            for j in _listed_columns(header, i):
                word, line = take()
                if word != "0":
                    cells.append((row, places[j], _value(word, line)))
        matrices.append(cells)
    if extra := next(stream, None):
        raise extra[1].error(_misfit(header, "goes on past"))
    return matrices


def _listed_columns(header: Header, row: int) -> Iterator[int]:
    first = row if header.format == "upperhalf" else 0
    end = row + 1 if header.format == "lowerhalf" else header.width
    return (j for j in range(first, end) if header.diagonal or j != row)


def _misfit(header: Header, how: str) -> str:
    return (
        f"the data {how} {count_of(header.matrices, 'matrix', 'matrices')} of {header.height:,} by "
        f"{header.width:,} as {header.format}. Correct the header, or get the whole file."
    )


def _value(word: str, line: Line) -> float:
    value = 0 if is_missing(word) else line.weight(word)
    return 0 if value >= _MISSING else value
