"""Tables whose cells have types already: a data frame, or vertices in JSON."""

from collections.abc import Collection, Sequence
from typing import Any

from roundel.columns.values import is_blank
from roundel.formats import limits
from roundel.formats.graphs.json_graphs import keys, records
from roundel.formats.json_text import parse_json
from roundel.formats.source import Source
from roundel.formats.tables.table import Table, composed, tidy
from roundel.model.text import stable_text

Columns = Sequence[tuple[Any, Sequence[Any]]]


def typed_table(name: str, columns: Columns, apart: Collection[str] = ()) -> Table:
    """The columns as text, so that they are read like any table, with the value of each text."""
    header = [cell_text(title) for title, _ in columns]
    texts = [_texts(values, apart) for _, values in columns]
    typed = {
        title: {text: value for text, value in zip(cells, values, strict=True) if text}
        for title, cells, (_, values) in zip(header, texts, columns, strict=True)
        if header.count(title) == 1
    }
    every = enumerate([header, *zip(*texts, strict=True)])
    rows = {line: row for line, cells in every if (row := tidy(cells))}
    return Table(name, [*rows.values()], [*rows], ".", unit="record", typed=typed)


def _texts(values: Sequence[Any], apart: Collection[str]) -> list[str]:
    """Text is put in quotes if it is to be kept `apart`, or is "1" in a column with 1."""
    cells = [(cell_text(value), isinstance(value, str)) for value in values]
    taken = {text for text, is_text in cells if text and not is_text}.union(apart)
    return [repr(text) if is_text and text in taken else text for text, is_text in cells]


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return "".join(tidy([composed(value)]))
    if isinstance(value, list):
        return "; ".join(map(stable_text, value))  # as a table lists several choices
    if isinstance(value, float) and value.is_integer():
        return str(int(value))  # pandas makes floats of a column of ids with a gap
    return "" if is_blank(value) else stable_text(value)


def json_table(source: Source) -> Table:
    """Records in a list or under their ids, or columns; alone, or under a key such as "nodes"."""
    rows = records.rows_of(parse_json(source))
    rows = keys.member(rows, *keys.VERTEX_LISTS) or rows
    if isinstance(rows, dict) and len(rows) == 1 and records.are_objects(*rows.values()):
        [rows] = rows.values()
    if isinstance(keys.member(rows, "id", "name"), list | dict):
        rows = records.by_row(rows)
    if isinstance(rows, dict):
        filed = {key: own if isinstance(own, dict) else {"value": own} for key, own in rows.items()}
        rows = [{"id": key} | own for key, own in filed.items()]
    if not isinstance(rows, list):
        raise source.error("this JSON holds no vertices. Give --nodes a list of objects.")
    rows = [records.flat(own) if isinstance(own, dict) else {"id": own} for own in rows]
    titles = records.all_keys(rows)
    limits.require_at_most(len(titles) * len(rows), limits.MOST_CELLS, "cells", source.name)
    return typed_table(source.name, [(key, [own.get(key) for own in rows]) for key in titles])
