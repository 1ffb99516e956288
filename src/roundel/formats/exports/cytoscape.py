"""Cytoscape JSON, for the desktop program and for Cytoscape.js."""

import math

from roundel.formats.exports.columns import Columns, Value, as_text, kind_of, legal, prepare
from roundel.formats.json_text import json_bytes
from roundel.formats.vertex_ids import distinct_names
from roundel.model.drawing import DrawingData

# Cytoscape does not scale positions, and draws a vertex about this far from its centre.
DISC_PIXELS = 20
# The desktop program has these columns already, in any letter case, and skips or obeys a file's.
OWN_NAMES = ("suid", "selected", "shared name", "shared_name")


def cytoscape_bytes(drawing: DrawingData) -> bytes:
    export = prepare(drawing)
    export.warn_if_bent()
    # "parent" would nest a vertex in another, and ends would make it an edge.
    reserved = ["id", "source", "target", *OWN_NAMES]
    ours = export.places()
    if not any("name" in own for own in drawing.network.attributes):
        ours["name"] = [*export.labels]  # which the desktop program shows
    vertices = export.vertices(_of_one_type(export.vertex_columns(ours, ["parent", *reserved])))
    edges = export.edges(_of_one_type(export.edge_columns(export.bends(), reserved)))
    # Vertices and edges share one space of identifiers.
    wanted = [*export.ids, *(f"e{i}" for i in range(len(edges)))]
    edge_ids = distinct_names(wanted, [*export.ids, *[None] * len(edges)])[len(vertices) :]
    pixels = export.shape.points * export.scale_for(DISC_PIXELS) * [1, -1] + 0.0  # y points down
    title = legal(drawing.appearance.title or "Roundel drawing")
    nodes = [
        {"data": {"id": name, **row}, "position": {"x": x, "y": y}}
        for (name, row), (x, y) in zip(vertices, pixels.tolist(), strict=True)
    ]
    joins = [
        {"data": {"id": name, "source": u, "target": v, **row}}
        for name, (u, v, row) in zip(edge_ids, edges, strict=True)
    ]
    return json_bytes(
        {
            "format_version": "1.0",
            "generated_by": "roundel",
            "target_cytoscapejs_version": "~2.1",
            "data": {"name": title},
            "directed": drawing.network.directed,
            "elements": {"nodes": nodes, "edges": joins},
        }
    )


def _of_one_type(columns: Columns) -> Columns:
    """Cytoscape takes a column's type from its first value, and forces the others into it."""

    def alike(values: list[Value]) -> list[Value]:
        kind = kind_of(values)
        if kind == "string" or math.inf in values or -math.inf in values:  # JSON has no infinity
            return [None if value is None else as_text(value) for value in values]
        return [None if v is None else float(v) for v in values] if kind == "double" else values

    return {name: alike(values) for name, values in columns.items()}
