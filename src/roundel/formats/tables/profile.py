"""What the cells of a table show: keys, shared names, lists, and columns that determine others."""

import re
from collections.abc import Collection, Container, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from roundel.formats.parent_columns import IDENTIFIES, referred_to
from roundel.formats.parsed import Attributes
from roundel.formats.tables.headers import describes
from roundel.formats.tables.table import SAMPLE_ROWS, Table, header_key
from roundel.formats.values import are_periods, holds_text, is_missing

_LEAST_SHARED = 1 / 4  # of the smaller set of names; first names and surnames share fewer
_MOST_LOOPS = 1 / 3  # of the rows; two columns of a few categories agree more often than that
_WHOLE = re.compile(r"-?\d+(\.0)?")
_VALUE = re.compile(  # a date, a time of day or a truth value
    r"(\d\d?/\d\d?/\d{2,4}|\d\d?[-.]\d\d?[-.]\d{4}|\d{4}[-/]\d\d?[-/]\d\d?)([T ]\d.*)?"
    r"|[012]?\d:[0-5]\d(:[\d.]+)?( ?[ap]m)?|true|false",
    re.I,
)
_SEPARATORS = (r"[;|\n]", r"[;|\n,]", r"[;|\n,&+/()]|\b(?i:and|or)\b")


@dataclass(frozen=True, eq=False)
class Column:
    """Nothing is computed until it is asked for, since most tables need few of these answers."""

    body: Table
    index: int
    heading: str | None  # None in a table without a header

    @property
    def title(self) -> str:
        return f"column {self.index + 1}" if self.heading is None else self.heading

    @cached_property
    def key(self) -> str:
        """The title as `header_key` gives it. Without one, cells such as sire1, sire2 lend it."""
        if self.heading is not None:
            return header_key(self.heading)
        stems = {header_key(cell).rstrip("0123456789") for cell in self.sample}
        return stems.pop() if len(stems) == 1 < len(self.sample) else ""

    def cell(self, row: list[str]) -> str:
        return row[self.index] if self.index < len(row) else ""

    @cached_property
    def cells(self) -> list[str]:
        return self.body.column(self.index)

    @cached_property
    def names(self) -> set[str]:
        return set(self.cells) - {""}

    @cached_property
    def sample(self) -> set[str]:
        filled = filter(None, map(self.cell, self.body.rows))
        return {cell for cell in islice(filled, SAMPLE_ROWS) if not is_missing(cell)}

    @cached_property
    def is_text(self) -> bool:
        return holds_text(self.sample)

    @cached_property
    def is_key(self) -> bool:
        """Whether it tells the rows apart, of which some may have no name."""
        return len(self.names) == len(self.cells) - self.cells.count("") > len(self.cells) / 2

    @property
    def says_id(self) -> bool:
        return bool(IDENTIFIES.search(self.key))

    @cached_property
    def is_measure(self) -> bool:
        """Whether it holds values, fractions or what its title calls a measure, and so no names."""
        if describes(self.title) and all(cell[0] in "-.0123456789" for cell in self.sample):
            return True
        whole = 5 * len([*filter(_WHOLE.fullmatch, self.sample)]) >= 4 * len(self.sample)
        return not whole and (not self.is_text or are_values(self.sample))

    @cached_property
    def separator(self) -> str | None:
        """The pattern that parts its cells, if they are lists: of names that may stand anywhere."""
        if any(isinstance(cell, list) for cell in self.body.typed.get(self.title, {}).values()):
            return _SEPARATORS[0]  # a frame's own lists need no evidence
        for pattern in _SEPARATORS[:2] if self.is_text else ():
            lists = [_parts(cell, pattern) for cell in self.sample]
            later = {name for names in lists for name in names[1:]}
            # In "Li, Al" and "Reno, NV", what follows a comma hardly ever comes first.
            least = max(2, _LEAST_SHARED * len(later) * ("," in pattern))
            numbers = all(map(str.isdigit, later)) and max(map(len, lists)) > 3
            if numbers or len(later.intersection(names[0] for names in lists if names)) >= least:
                return pattern
        return None

    def items(self, cell: str, names: Container[str]) -> list[str]:
        """The vertices in a cell. "Li, Al" is one, and "Bo; Cy" two if one is among the `names`."""
        if (name := referred_to(cell, names)) in names or not name or name.isalnum():
            return [name] if name else []
        ways, words = [_parts(name, pattern) for pattern in _SEPARATORS], _parts(name, r"\s")
        ways += [words] if all(word in names for word in words) else []
        known = [sum(part in names for part in parts) for parts in ways]
        if 2 * max(known) >= len(best := ways[known.index(max(known))]):
            return best
        return _parts(name, self.separator) if self.separator else [name]

    def count_loops(self, other: "Column") -> int:
        return sum(u == v != "" for u, v in zip(self.cells, other.cells, strict=True))

    def shares_names(self, other: "Column") -> bool:
        """Whether both draw on one set of names, and not just on like numbers or categories."""
        shared = [name for name in self.names & other.names if not is_missing(name)]
        fewer, more = sorted((len(self.names), len(other.names)))
        loops = self.count_loops(other) if shared else 0
        if len(shared) < max(1, _LEAST_SHARED * fewer) or loops > _MOST_LOOPS * len(self.cells):
            return False
        if holds_text(shared):
            return not are_values(shared[:SAMPLE_ROWS])
        in_series = other.title[-1:].isdigit() > self.title[-1:].isdigit()  # id, q1, q2
        by_chance = in_series or self.is_measure or other.is_measure
        return not by_chance and (not loops or 2 * len(shared) >= more)

    def determines(self, other: "Column") -> bool:
        """Whether rows that agree here agree there too."""
        pairs = set(zip(self.cells, other.cells, strict=True))
        return len(pairs) == len(dict(pairs))


Pair = tuple[Column, Column]


class Profile(NamedTuple):
    header: list[str]  # empty if there is none
    body: Table
    columns: list[Column]  # at least two
    whole: Table  # with the header

    def pair(self, indices: tuple[int, int]) -> Pair:
        return self.columns[indices[0]], self.columns[indices[1]]

    def attributes(self, used: Iterable[Column]) -> list[Attributes]:
        """What each row has in the other columns."""
        return self.body.records(self.header, (column.index for column in used))


def profile_of(header: Sequence[str], body: Table, whole: Table | None = None) -> Profile:
    width = max(2, len(header) or max(map(len, body.rows), default=0))
    headings = [*header, "", ""] if header else [None] * width
    columns = [Column(body, i, headings[i]) for i in range(width)]
    return Profile([*header], body, columns, whole or body)


def are_values(cells: Collection[str], years: bool = True) -> bool:
    """Whether cells are dates, times or truth values, which no title makes vertices."""
    filled = [cell for cell in cells if not is_missing(cell)]
    mostly = 5 * len([*filter(_VALUE.fullmatch, filled)]) > 4 * len(filled)
    return mostly or (years and are_periods(filled))


def _parts(cell: str, separator: str) -> list[str]:
    """The items of a list, which may have brackets and quotes as Python prints them."""
    inner = cell[1:-1] if cell[0] + cell[-1] in ("[]", "{}") else cell
    return [name for part in re.split(separator, inner) if (name := part.strip(" '\""))]
