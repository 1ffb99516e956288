"""What the readers of every workbook format give, and share."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime, time
from functools import lru_cache
from typing import Any, NamedTuple

from roundel.formats.source import Source
from roundel.formats.tables.table import composed
from roundel.model.errors import RoundelError

UNSAVED = "\0formula"  # stands for a formula without a saved value; no real cell holds a NUL
_LITERAL = r'"[^"]*"|\\.|[- ]'
# Digits with text before or among them, as in 000, "E-"0000 and 000\-00. Text after is a unit.
_CODE_FORMAT = re.compile(rf"(?:{_LITERAL}|0)*0")


class Merged(NamedTuple):
    """The first and last row and column of a merged cell, which is stored in its top left one."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Cells:
    """A sheet from A1 on, as text. Rows may differ in length."""

    grid: list[list[str]] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)
    padded: dict[str, str] = field(default_factory=dict)  # "007" to "7"

    def put(self, row: int, column: int, text: str) -> None:
        self.grid += ([] for _ in range(row + 1 - len(self.grid)))
        cells = self.grid[row]
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text

    @staticmethod
    @lru_cache(maxsize=256)
    def pads(number_format: str) -> bool:
        """Whether a number format fills a number up with zeros in front."""
        short = len(number_format) <= 255  # Excel's limit
        return short and "00" in number_format and bool(_CODE_FORMAT.fullmatch(number_format))

    def shown(self, text: str, number_format: str) -> str:
        """A number as a format such as 000 shows it."""
        if not (text.isascii() and text.isdigit() and self.pads(number_format)):
            return text
        parts = re.findall(f"{_LITERAL}|0", number_format)
        places = [i for i, part in enumerate(parts) if part == "0"]
        parts = [part[1:-1] if part[0] == '"' else part[-1] for part in parts]
        digits = text.zfill(len(places))
        spare = len(digits) - len(places)  # the first place takes them
        for place, digit in zip(places, [digits[: spare + 1], *digits[spare + 1 :]], strict=True):
            parts[place] = digit
        code = "".join(parts)
        if code != text:
            self.padded[code] = text
        return code


class Sheet(NamedTuple):
    name: str
    visible: bool
    load: Callable[[], Cells]


def cell_text(cell: Any) -> str:
    """A cell as a CSV file would hold it: the id 1 is stored as 1.0, and is "1" here."""
    if isinstance(cell, str):
        return composed(cell)
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)


@contextmanager
def refusing_damage(source: Source) -> Iterator[None]:
    """The libraries raise errors of all kinds on damaged bytes, down to failed assertions."""
    try:
        yield
    except RoundelError:
        raise
    except BaseException as error:
        # Rust's panics have no class to import.
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise
        raise source.error("the workbook is cut off or damaged. Save it again as .xlsx.") from None


def unmerge(grid: list[list[str]], cells: list[Merged]) -> None:
    """Change a grid to say what a reader of the sheet sees."""
    width = max(map(len, grid), default=0)
    for row in grid if cells else ():
        row += [""] * (width - len(row))
    inside = sorted(c for c in cells if 0 <= c.top < len(grid) and 0 <= c.left < width)
    tall = [cell for cell in inside if cell.left == cell.right]
    two_high = {cell.top for cell in tall if cell.bottom == cell.top + 1 < len(grid)}
    wide = [cell for cell in inside if cell.top == cell.bottom and cell.top in two_high]
    # Only a title, of one cell a row, may stand above a header.
    first_full = next((i for i, row in enumerate(grid) if len(row) - row.count("") > 1), None)
    header = first_full if wide and wide[0].top == first_full else None
    _fill_down(grid, [cell for cell in tall if cell.top != header])
    if header is not None:
        _join_header(grid, header, [cell for cell in wide if cell.top == header])


def _fill_down(grid: list[list[str]], cells: list[Merged]) -> None:
    filled = [any(row) for row in grid] if cells else []
    done: dict[int, int] = {}  # so that cells which overlap cost no more than the sheet
    for top, column, bottom, _ in cells:
        if top > done.get(column, -1):
            done[column] = max(top, bottom)
            for i in range(top + 1, min(bottom + 1, len(grid))):
                if filled[i]:
                    grid[i][column] = grid[top][column]


def _join_header(grid: list[list[str]], row: int, cells: list[Merged]) -> None:
    """Make one row of a header two rows high: "Score" over "p" gives "Score p"."""
    upper, done = grid[row], 0
    for _, left, _, right in cells:
        if done <= left <= right:
            done = min(right + 1, len(upper))
            upper[left:done] = [upper[left]] * (done - left)
    grid[row] = [f"{above} {below}" for above, below in zip(upper, grid[row + 1], strict=True)]
    grid[row + 1] = []
