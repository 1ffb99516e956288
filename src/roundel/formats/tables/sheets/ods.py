"""OpenDocument spreadsheets. calamine drops their merged cells and the text that a number shows."""

import re
from xml.parsers import expat

from roundel.formats import limits
from roundel.formats.source import Source
from roundel.formats.tables.sheets.cells import UNSAVED, Cells, Merged, Sheet, cell_text

CONTENT = "content.xml"
_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_CODE = re.compile(r"[^\d.,]*+0[\d\- ]*\d", re.A)  # 007, E-007, 012-34


def ods_sheets(source: Source, content: bytes) -> list[Sheet]:
    reader, parser = _Reader(source), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.characters
    parser.EntityDeclHandler = _refuse_entity
    parser.Parse(content, True)
    return reader.sheets


def _refuse_entity(*_details: object) -> None:
    raise ValueError("no spreadsheet declares entities")


def _count(own: dict[str, str], name: str) -> int:
    return max(int(own.get(name, 1)), 1)


class _Reader:
    """Empty rows and cells, which programs repeat by the million, are only counted."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.sheets: list[Sheet] = []
        self.open: list[tuple[str, dict[str, str]]] = [("", {})]
        self.hidden_styles: set[str | None] = set()
        self.cells = Cells()
        self.row = self.column = self.width = self.rows_alike = 0
        self.spanned = self.letters = 0  # cells of earlier sheets; characters of all text
        self.pieces: list[str] = []
        self.cell_depth = self.paragraph_depth = 0  # 0 outside

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        own = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        self.open.append((tag, own))
        depth = len(self.open)
        limits.require_shallow(depth, self.source.name)
        if self.cell_depth:
            if tag == "p" and depth == self.cell_depth + 1:  # and not that of a comment
                self.paragraph_depth = depth
                self.pieces.append("\n" if self.pieces else "")
            elif tag in _SPACES and self.paragraph_depth:
                self._spend(_count(own, "c"))
                self.pieces.append(_SPACES[tag] * _count(own, "c"))
        elif tag in _CELLS:
            self.cell_depth, self.pieces = depth, []
        elif tag == "table-row":
            self.column, self.rows_alike = 0, _count(own, "number-rows-repeated")
        elif tag == "table":
            self.spanned += len(self.cells.grid) * self.width
            self.cells = cells = Cells()
            self.row = self.width = 0
            visible = own.get("style-name", "") not in self.hidden_styles
            self.sheets.append(Sheet(own.get("name", ""), visible, lambda: cells))
        elif tag == "table-properties" and own.get("display") == "false":
            self.hidden_styles.add(self.open[-2][1].get("name"))

    def characters(self, text: str) -> None:
        if self.paragraph_depth:
            self.pieces.append(text)

    def end(self, _tag: str) -> None:
        depth = len(self.open)
        tag, own = self.open.pop()
        if depth == self.paragraph_depth:
            self.paragraph_depth = 0
        elif depth == self.cell_depth:
            self.cell_depth = 0
            self._place(self._text(own, "".join(self.pieces)) if tag == _CELLS[0] else "", own)
        elif tag == "table-row" and not self.cell_depth:
            self.row += self.rows_alike

    def _text(self, own: dict[str, str], shown: str) -> str:
        if "value" in own and own.get("value-type") not in ("string", "error"):
            text = cell_text(float(own["value"]))
            digits = re.sub(r"\D", "", shown).lstrip("0") or "0"
            if digits != text or not _CODE.fullmatch(shown):
                return text
            self.cells.padded[shown] = text
            return shown
        if "date-value" in own:
            return own["date-value"].replace("T", " ").removesuffix(" 00:00:00")
        if "boolean-value" in own:
            return own["boolean-value"].capitalize()
        if "formula" in own and not (self.pieces or own.keys() & {"value-type", "string-value"}):
            return UNSAVED  # an empty result has an empty paragraph
        return cell_text(own.get("string-value") or shown)

    def _place(self, text: str, own: dict[str, str]) -> None:
        left, self.column = self.column, self.column + _count(own, "number-columns-repeated")
        if not text:
            return
        self.width, bottom = max(self.width, self.column), self.row + self.rows_alike
        spanned = self.spanned + bottom * self.width
        limits.require_at_most(spanned, limits.MOST_CELLS, "cells", self.source.name)
        self._spend(len(text) * self.rows_alike * (self.column - left))
        for row in range(self.row, bottom):
            for column in range(left, self.column):
                self.cells.put(row, column, text)
        high, wide = _count(own, "number-rows-spanned"), _count(own, "number-columns-spanned")
        if high * wide > 1:
            self.cells.merged.append(Merged(self.row, left, self.row + high - 1, left + wide - 1))

    def _spend(self, letters: int) -> None:
        self.letters += letters
        limits.require_at_most(self.letters, limits.MOST_BYTES, "characters", self.source.name)
