"""Splitting text into a table, and finding its delimiter."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from roundel.formats import limits
from roundel.formats.options import WHITESPACE, ReadOptions
from roundel.formats.source import Source
from roundel.formats.tables.headers import is_known_header, sure_ends
from roundel.formats.tables.table import HEADER_REACH, SAMPLE_ROWS, Table, composed, table_of, tidy
from roundel.model.errors import quote
from roundel.model.notes import note

DELIMITERS = "\t;,|"  # the rarer inside a cell, the earlier
_SEP_LINE = re.compile(r'"?sep=([^"])"?[ \t,;]*', re.I)  # Excel's
# "#tag" may be a name, and "%" is a comment only in the collections that use it, with a space.
_COMMENT = re.compile(r"[ \t]*(#+(\s|$)|#[#=*!-]{2}|%+(\s|$)|%%|//\s|```\w*$)")
_WORD = re.compile(r"""(#\s.*)|"((?:[^"]|"")*)"(?!\S)|(\{['"}].*)|(\S+)""")
_QUOTED_WORD = re.compile(r"""(?<!\S)"(?:[^"]|"")*+"(?!\S)""")
_ANY_DELIMITER = re.compile(f"[{DELIMITERS}]")
_RULE = re.compile(r"[+:| \t]{0,9}[-=_]{3}[-=_+:| \t,;]*$")  # a line drawn under the header
_ATTRIBUTE_DICT = re.compile(r"""[^\s,;]+ [^\s,;]+ \{['"}]""")
_TUPLE = re.compile(r"^\s*+\(([^()]*,[^()]*)\),?\s*$")  # as Python prints an edge: (1, 2)
_COMMA_IN_TEXT = re.compile(r"(?<![0-9]),|,(?![0-9])")


def read_delimited(source: Source, options: ReadOptions, of_vertices: bool = False) -> Table:
    """The table in a text file. One `of_vertices` may be a column of names and nothing else."""
    limits.require_at_most(source.text.count("\n"), 2 * limits.MOST_EDGES, "lines", source.name)
    lines = composed(source.text).split("\n")
    if all(_TUPLE.fullmatch(line) or not line.strip() for line in lines):
        lines = [_TUPLE.sub(r"\1", line) for line in lines]
    if declared := _SEP_LINE.fullmatch(lines[0]):
        lines[0] = ""
    flag = "--nodes-delimiter" if of_vertices else "--delimiter"
    delimiter = options.delimiter or (declared[1] if declared else _guess(lines, source, flag))
    if delimiter == WHITESPACE and not options.delimiter and source.ending in ("csv", "tsv"):
        first = next((line for line in lines if line.strip() and not _is_decoration(line)), "")
        if len(_words(first)) < 2 and of_vertices:
            delimiter = ","
        elif len(_words(first)) > 1:
            note(f"{source.name} was split at spaces. If that is wrong, set {flag}.")
    cells = 0 if delimiter == WHITESPACE else source.text.count(delimiter)
    limits.require_at_most(cells, limits.MOST_CELLS, "cells", source.name)
    rows = dict(_split(lines, delimiter, source))
    above = lines[: next(iter(rows), len(lines) + 1) - 1]
    comments = [line for line in above if _COMMENT.match(line)]
    marks = options.decimal or (",." if delimiter == ";" else ".,")
    table = table_of(source.name, rows, marks, comments=comments, ends_abruptly=len(lines) in rows)
    for line, row in zip(table.lines[:HEADER_REACH], table.rows, strict=False):
        tail = lines[line - 1].removeprefix(lines[line - 1].rstrip(delimiter + ' "'))
        table.headings[line] = len(row) + tail.count(delimiter) * (delimiter != WHITESPACE)
    # SNAP, numpy and others write the header as the last comment.
    if comments and rows and options.header is not False and not is_known_header(table.rows[0]):
        header = _cells(comments[-1].lstrip("#%/ \t"), delimiter)
        if len(header) == table.usual_width() and is_known_header(header):
            table.rows.insert(0, header)
            table.lines.insert(0, above.index(comments[-1]) + 1)
    return _without_bare_comments(table, lines, delimiter) if "#" in source.text else table


def _split(lines: list[str], delimiter: str, source: Source) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the line on which it begins."""
    if delimiter == WHITESPACE:
        for number, line in enumerate(lines, 1):
            if not _is_decoration(line) and (row := _words(line)):
                yield number, row
        return
    start = 0  # of the row being read; 0 between rows, where alone a line can be a comment

    def feed() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate(lines, 1):
            if start or not _is_decoration(line):
                start = start or number
                yield line + "\n"
        if start:
            fix = "Close it, or get the whole file."
            raise source.error(f"a quote opens here and never closes. {fix}", start)

    try:
        for cells in csv.reader(feed(), delimiter=delimiter, skipinitialspace=True):
            if row := tidy(cells):
                yield start, row
            start = 0
    except csv.Error:
        problem = f"a cell is longer than the limit of {csv.field_size_limit():,} characters."
        raise source.error(f"{problem} Look for a quote that does not close.", start) from None


def _is_decoration(line: str) -> bool:
    return not line[:1].isalnum() and bool(_COMMENT.match(line) or _RULE.match(line))


def _words(line: str) -> list[str]:
    if '"' not in line and "#" not in line and "{" not in line:
        return line.split()
    found = (match for match in _WORD.finditer(line) if match[1] is None)
    return tidy(match[0] if match[2] is None else match[2].replace('""', '"') for match in found)


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == WHITESPACE:
        return _words(line)
    with suppress(csv.Error):
        return tidy(next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), []))
    return []


def _without_bare_comments(table: Table, lines: list[str], delimiter: str) -> Table:
    """Settle the rows that begin with # and no space: each is a comment or starts with a tag."""
    marked = [i for i, line in enumerate(table.lines) if lines[line - 1].lstrip()[:1] == "#"]
    if marked and marked[0] == 0 and is_known_header(table.rows[0]):
        table.rows[0][0] = table.rows[0][0].lstrip("# ")
        del marked[0]
    if not marked:
        return table
    width = table.without(marked).usual_width() or table.usual_width()
    kept = [i for i in marked if len(table.rows[i]) >= min(width, 2)]
    has_tags = any(row[1].startswith("#") for row in table.rows if len(row) > 1)
    if delimiter == WHITESPACE and not has_tags:
        like_rows, kept = [i for i in marked if len(table.rows[i]) == width], []
        table.remark(like_rows, "skipped as a comment. If # begins a name, put that in quotes.")
    elif not has_tags:
        if kept[:1] == [0] and len(table.rows[0]) < width:  # too short to be a header or an edge
            table.remark([kept.pop(0)], "skipped as a comment.")
        table.remark(kept, "# was read as part of a name. For a comment, put a space after it.")
    return table.without(set(marked) - set(kept))


def _guess(lines: list[str], source: Source, flag: str) -> str:
    filled = (line for line in lines if line.strip() and not _is_decoration(line))
    sample = list(islice(filled, SAMPLE_ROWS))
    sample = [line for line in sample if line[0] != "#"] or sample
    if not sample or all(map(_ATTRIBUTE_DICT.match, sample)):
        return WHITESPACE
    split = {mark: [_cells(line, mark) for line in sample] for mark in DELIMITERS + WHITESPACE}
    for mark in DELIMITERS:
        if any(map(is_known_header, split[mark][:HEADER_REACH])):
            return mark
    if _spaces_part_the_cells(sample, split[WHITESPACE]):
        return WHITESPACE
    # A title or a lone vertex has one cell under any delimiter; most rows have more.
    parted = {mark: [len(row) > 1 for row in split[mark] if row] for mark in DELIMITERS}
    fitting = [mark for mark, rows in parted.items() if 2 * sum(rows) >= len(rows) > 0]
    only_decimal_commas = not any(map(_COMMA_IN_TEXT.search, sample))
    if _evenness(split[WHITESPACE]) == 1:
        gaps = any(len(row) < 2 or "" in row for row in split["\t"])
        aligned = fitting == ["\t"] and _evenness(split["\t"]) < 1 and gaps
        weighted = fitting == [","] and only_decimal_commas and len(split[WHITESPACE][0]) > 2
        if aligned or (weighted and source.ending != "csv"):
            return WHITESPACE
    if not fitting:
        if source.ending in ("csv", "tsv") and any(mark in "".join(sample) for mark in ",\t"):
            return "," if source.ending == "csv" else "\t"
        return WHITESPACE
    if fitting[0] == "\t" or (fitting[0] == ";" and only_decimal_commas):
        return fitting[0]
    best = max(_evenness(split[mark]) for mark in fitting)
    even = [mark for mark in fitting if _evenness(split[mark]) == best]
    return even[0] if len(even) == 1 else _break_tie(sample, even, source, flag)


def _spaces_part_the_cells(sample: list[str], words: list[list[str]]) -> bool:
    """Whether the other delimiters stand only in quoted words, or only under a header of words."""
    marked = [bool(_ANY_DELIMITER.search(_QUOTED_WORD.sub("", line))) for line in sample]
    headed = not marked[0] and sure_ends(words[0]) is not None and _evenness(words) == 1
    return 2 * sum(len(row) > 1 for row in words) > len(words) and (headed or not any(marked))


def _evenness(rows: list[list[str]]) -> float:
    """The share of rows that have the commonest number of cells above one."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths.values(), default=0) / max(sum(map(bool, rows)), 1)


def _break_tie(sample: list[str], candidates: list[str], source: Source, flag: str) -> str:
    import clevercsv

    found = None
    with suppress(clevercsv.Error):
        text = "\n".join(line[:1000] for line in sample[:HEADER_REACH])
        found = clevercsv.Detector().detect(text, delimiters=candidates)
    mark = str(found.delimiter) if found and found.delimiter in candidates else candidates[0]
    note(
        f"{source.name} can be split at {' or '.join(map(quote, candidates))}, and was at "
        f"{quote(mark)}. If that is wrong, set {flag}."
    )
    return mark
