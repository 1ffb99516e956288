"""The values in JSON objects, and the ways in which tools wrap them."""

from collections.abc import Iterable
from itertools import chain
from types import NoneType
from typing import Any, TypeAlias

from roundel.formats.graphs.json_graphs.keys import NESTED, ends_of, member
from roundel.formats.parsed import Attributes
from roundel.formats.tables.headers import sure_ends
from roundel.formats.values import holds_text

Entry: TypeAlias = tuple[str | None, Any]  # a value, with the name that it is filed under
SAMPLE = 200  # the first items of a list, which show its kind
_OUTSIDE_ELEMENTS = {"id", "key", "source", "from", "children"}


def all_keys(records: Iterable[Attributes]) -> dict[str, None]:
    return dict.fromkeys(chain.from_iterable(records))


def are_objects(items: Any) -> bool:
    return isinstance(items, list) and bool(items) and all(type(item) is dict for item in items)


def is_name(value: Any) -> bool:
    return type(value) in (str, int, float) and value == value


def is_edge(item: Any) -> bool:
    if isinstance(item, list):
        return len(item) in (2, 3) and is_name(item[0]) and type(item[0]) is type(item[1])
    usual = type(item) is dict and "source" in item and "target" in item
    return (usual or ends_of(item) is not None) and item.get("group") != "nodes"


def is_weighted(pair: list[Any]) -> bool:
    return len(pair) == 2 and is_name(pair[0]) and type(pair[1]) in (int, float)


def whole(value: Any) -> Any:
    """pandas makes floats of a column of whole numbers, if one is missing."""
    return int(value) if type(value) is float and value.is_integer() else value


def as_text(value: Any) -> str:
    return value if type(value) is str else str(whole(value))


def holds_names(texts: Iterable[str]) -> bool:
    """Whether these are words or long numbers, which do not match ids by chance."""
    distinct = set(texts) - {""}
    return holds_text(distinct) or {t.isdigit() and len(t) > 4 for t in distinct} == {True}


def several(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def entries_of(value: Any) -> list[Entry]:
    """What a list or an object holds."""
    return [*value.items()] if isinstance(value, dict) else [(None, v) for v in several(value)]


def without_nulls(record: Any) -> Attributes:
    items = record.items() if isinstance(record, dict) else ()
    return {key: value for key, value in items if value is not None}


def scalars(record: Attributes) -> Attributes:
    """The values that describe a thing. pipdeptree nests them in "package"."""
    own = without_nulls(record.get("package")) | without_nulls(record)
    return {key: value for key, value in own.items() if not isinstance(value, dict | list)}


def is_element(record: Any) -> bool:
    """Whether an object is Cytoscape's, which has even its id or ends in "data"."""
    inside = without_nulls(member(record, "data")).keys() & {"id", "source"}
    return bool(inside) and "data" in record and not record.keys() & _OUTSIDE_ELEMENTS


def flat(record: Attributes) -> Attributes:
    """A record's values, with those that a tool nests brought up. Its own come first."""
    kinds = set(map(type, record.values()))
    if dict not in kinds and NoneType not in kinds:
        return dict(record)
    if is_element(record):  # the rest is the state of the screen
        record = without_nulls(record.get("position")) | record["data"]
    for name in NESTED:
        if isinstance(record.get(name), dict):
            record = record[name] | {key: value for key, value in record.items() if key != name}
    return without_nulls(record)


def as_record(node: Any, filed: str | None = None) -> Attributes:
    """A vertex may be only its id, a label that is filed under that, or an id with its data."""
    if isinstance(node, dict):
        return node
    if filed is not None:
        return {"label": node} if isinstance(node, str) else {}
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict | list):
        return (node[1] if isinstance(node[1], dict) else {"data": node[1]}) | {"id": node[0]}
    return {"id": node}


def beside_a_key(value: Any) -> Attributes | None:
    """What a value says of an edge to its key. In a matrix, 0 and null say that there is none."""
    if isinstance(value, dict | list):
        return value if isinstance(value, dict) else {}
    name = "label" if isinstance(value, str) else "weight"
    return {name: value} if value and value == value else None


def rows_of(table: Any) -> Any:
    """The records of a table that pandas wrote in another orient, or of triples. All else stays."""
    if type(table) is list and table[1:] and type(table[0]) is list:  # perhaps under a header
        titled = sure_ends([*map(str, table[0][:SAMPLE])])
        table = {"columns": table[0], "data": table[1:]} if titled else table
    if type(table) is list and all(type(row) is list and len(row) == 3 for row in table):
        first, second, third = ({row[i] for row in table if type(row[i]) is str} for i in range(3))
        verbs = second and len(first & third) > len(first & second)  # as in [a, "likes", b]
        return [[u, v, verb] for u, verb, v in table] if verbs else table
    rows, titles = member(table, "data"), member(table, "columns")
    if isinstance(rows, list) and isinstance(titles, list) and set(map(type, rows)) == {list}:
        records = [dict(zip(map(str, titles), row, strict=False)) for row in rows]
        is_matrix = table.get("index") == titles and len(rows) == len(titles)
        return dict(zip(map(str, titles), records, strict=True)) if is_matrix else records
    if columns := [table.get(key) for key in ends_of(table) or ()]:
        lists = all(type(c) is list or (type(c) is dict and "0" in c) for c in columns)
        return by_row(table) if lists and len(columns[0]) == len(columns[1]) else table
    return rows if are_objects(rows) and "schema" in table else table


def by_row(columns: dict[str, Any]) -> list[Attributes]:
    """The rows of a table whose columns are lists, or objects with a key for each row."""
    rows: dict[str, Attributes] = {}
    for name, column in columns.items():
        if isinstance(column, list | dict):
            for row, value in column.items() if isinstance(column, dict) else enumerate(column):
                rows.setdefault(str(row), {})[name] = value
    return [*rows.values()]
