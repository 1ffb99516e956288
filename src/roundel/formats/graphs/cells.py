"""What the formats share that give a graph as lines of numbers, or as the cells of a matrix."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from roundel.formats import limits
from roundel.formats.parsed import MODE, Attributes, Parsed
from roundel.formats.source import Source
from roundel.formats.tables.table import is_count
from roundel.formats.values import plain_number
from roundel.formats.vertex_ids import distinct_names
from roundel.model.errors import RoundelError, count_of, name_some, quote
from roundel.model.notes import note

Cell: TypeAlias = tuple[int, int, float | None]  # row and column from 0; None is a bare "yes"


def vertex_count(word: str, source: Source, line: int | None) -> int:
    """A number of vertices that a header claims, refused before anything is made for them."""
    if not (word.isascii() and word.isdigit()):
        raise source.error(f"{quote(word)} is no number of vertices. Correct it.", line)
    count = int(word.lstrip("0")[:18] or 0)
    limits.require_at_most(count, limits.MOST_VERTICES, "vertices", source.where(line))
    return count


@dataclass(slots=True)
class Line:
    """A line's words, and its place in the file, which errors name."""

    source: Source
    number: int
    words: list[str]

    def error(self, problem: str) -> RoundelError:
        return self.source.error(problem, self.number)

    def place(self, word: str, count: int) -> int:
        """The place from 0 of a vertex that the file numbers from 1."""
        if not is_count(word) or not 1 <= (number := int(word)) <= count:
            fix = "Correct it, or the number of vertices."
            raise self.error(f"{quote(word)} is not a vertex number from 1 to {count:,}. {fix}")
        return number - 1

    def weight(self, word: str) -> int | float:
        weight = 0 if word == "0" else plain_number(word)
        if weight is None:
            raise self.error(f"{quote(word)} is no number. Correct it.")
        return weight


def lines_from(source: Source, start: int, split: Callable[[str], list[str]]) -> Iterator[Line]:
    for number, text in enumerate(source.text[start:].split("\n"), source.line_at(start)):
        yield Line(source, number, split(text))


def numbered(count: int, prefix: str = "", start: int = 1) -> list[str]:
    return [f"{prefix}{number}" for number in range(start, start + count)]


class Sides:
    """The vertices of a matrix. With `columns`, they differ from the rows: it has two modes."""

    def __init__(self, parsed: Parsed, rows: list[str], columns: list[str] | None = None) -> None:
        self._parsed, self._rows, self._two_mode = parsed, rows, columns is not None
        self._columns = rows
        parsed.vertices = parsed.vertices or {name: {} for name in rows}
        if columns is not None:
            originals = [*rows, *[None] * len(columns)]
            self._columns = distinct_names(rows + columns, originals)[len(rows) :]
            for mode, side in enumerate((rows, self._columns)):
                for name in side:
                    parsed.vertices.setdefault(name, {})[MODE] = mode
        parsed.ends_listed = True

    def add(self, cells: Iterable[Cell], half: bool = False, relation: str | None = None) -> None:
        """An edge for each cell that is not zero; directed, unless the matrix is symmetric.

        In a `half`, each cell also stands for its mirror image.
        """
        parsed, weights = self._parsed, self._summed(cells)
        mirrored = not self._two_mode and all(
            weights.get((j, i), weight if half else 0) == weight
            for (i, j), weight in weights.items()
        )
        if half and not mirrored:
            note(f"{parsed.name}: cells differ from their mirror images, so edges are directed.")
        shared: Attributes = {} if relation is None else {"relation": relation}
        for (i, j), weight in weights.items():
            own = dict(shared) if weight is None else {"weight": weight, **shared}
            if not mirrored:
                parsed.join(self._rows[i], self._columns[j], own, directed=not self._two_mode)
            elif i <= j or (j, i) not in weights:
                parsed.join_both_ways(self._rows[i], self._columns[j], own)
        count = len(self._rows)
        if not self._two_mode and count > 1 and all((i, i) in weights for i in range(count)):
            note(f"{parsed.name}: the diagonal gave every vertex a loop. To drop them, empty it.")

    def _summed(self, cells: Iterable[Cell]) -> dict[tuple[int, int], float | None]:
        weights: dict[tuple[int, int], float | None] = {}
        name, repeats = self._parsed.name, 0
        room = limits.MOST_EDGES - len(self._parsed.edges)
        for i, j, weight in cells:
            if weight == 0 or weight != weight:
                continue
            if (i, j) in weights:
                repeats += 1
                if weight is not None and (before := weights[i, j]) is not None:
                    weight = _sum(before, weight)
            weights[i, j] = weight
            if len(weights) > 2 * room:  # too many even if all are mirrored
                limits.require_at_most(limits.MOST_EDGES + 1, limits.MOST_EDGES, "edges", name)
        if repeats:
            note(f"{name}: merged {count_of(repeats, 'repeated cell')}, adding up any values.")
        return weights


def _sum(first: float, second: float) -> float:
    try:
        return first + second
    except OverflowError:  # a whole number past the floats
        return max(first, second, key=abs)


def note_relations(parsed: Parsed) -> None:
    """Say that the edges are those of several networks on the same vertices."""
    relations = dict.fromkeys(own["relation"] for _, _, own in parsed.edges if "relation" in own)
    if len(relations) > 1:
        note(
            f"{parsed.name} holds several graphs, the relations {name_some(relations)}. "
            f"For one alone, use --keep-edges {quote(f'relation={next(iter(relations))}')}."
        )
