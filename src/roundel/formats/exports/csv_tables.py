"""A table of vertices and a table of edges, which `read` takes back together."""

import csv
import io

from roundel.formats.exports.columns import Columns, as_text, prepare
from roundel.formats.exports.gephi import unfit_weights
from roundel.formats.values import is_number
from roundel.model.drawing import DrawingData
from roundel.model.errors import count_of
from roundel.model.notes import collect_notes, note

_FORMULA_STARTS = ("=", "+", "-", "@")


def vertices_csv_bytes(drawing: DrawingData) -> bytes:
    export = prepare(drawing, _inert)
    return _table({"id": [*export.ids], **export.vertex_columns(export.places(), ["id"])})


def edges_csv_bytes(drawing: DrawingData) -> bytes:
    export = prepare(drawing, _inert)
    ends = export.edges({})
    ours: Columns = {"source": [u for u, _, _ in ends], "target": [v for _, v, _ in ends]}
    # Gephi's column. Without it, Gephi takes every edge for directed.
    ours["type"] = ["Directed" if arrow else "Undirected" for arrow in export.look.arrows]
    with collect_notes():
        columns = export.edge_columns({})
    ids = next((values for name, values in columns.items() if name.strip().lower() == "id"), [])
    # Gephi takes this column for the edge's own id, and drops an edge that repeats one.
    repeated = len({as_text(value).strip() for value in ids}) < len(ids)
    own = export.edge_columns(export.bends(), [*ours, *(["id"] if repeated else [])])
    if unfit := unfit_weights(own):
        note(
            f"Gephi may drop {count_of(unfit, 'edge')} of this table, whose weight is 0 or no "
            "usable number. For Gephi, save .gexf."
        )
    return _table(ours | own)


def _table(columns: Columns) -> bytes:
    text = io.StringIO()
    plain, quoted = csv.writer(text), csv.writer(text, quoting=csv.QUOTE_ALL)
    plain.writerow(map(_inert, columns))
    for values in zip(*columns.values(), strict=True):
        row = [_inert(value) if isinstance(value, str) else as_text(value) for value in values]
        # Unquoted, a row that begins with # or the like would be taken for a comment.
        (plain if row[0][:1].isalnum() else quoted).writerow(row)
    return text.getvalue().encode()


def _inert(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    is_formula = text.lstrip().startswith(_FORMULA_STARTS) and not is_number(text.strip())
    return "'" + text if is_formula else text
