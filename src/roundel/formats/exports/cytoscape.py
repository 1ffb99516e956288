"""Cytoscape JSON, for the desktop program and for Cytoscape.js."""

import math
from typing import Any

from roundel.formats.exports.columns import Value, as_text, legal, prepare, rows_of
from roundel.formats.json_text import json_bytes
from roundel.formats.vertex_ids import distinct_names
from roundel.model.drawing import DrawingData

# Cytoscape does not scale positions, and draws a vertex about this far from its centre.
DISC_PIXELS = 20


def cytoscape_bytes(drawing: DrawingData) -> bytes:
    export = prepare(drawing, lambda name: name or " ")  # Cytoscape refuses an empty id
    export.warn_if_bent()
    count, links = len(export.ids), len(export.widths)
    # "parent" would nest a vertex in another, and ends would make it an edge.
    vertices = export.vertex_columns(export.places(), ["id", "parent", "source", "target"])
    if "name" not in vertices:  # which the desktop program shows
        vertices["name"] = vertices["label"]
    edges = export.edge_columns(export.bends(), ["id", "source", "target"])
    # Vertices and edges share one space of identifiers.
    wanted = [*export.ids, *(f"e{i}" for i in range(links))]
    edge_ids = distinct_names(wanted, [*export.ids, *[None] * links])[count:]
    pixels = export.shape.points * export.scale_for(DISC_PIXELS) * [1, -1] + 0.0  # y points down
    title = legal(drawing.appearance.title or "Roundel drawing")
    nodes = [
        {"data": {"id": name, **_strict(row)}, "position": {"x": x, "y": y}}
        for name, row, (x, y) in zip(
            export.ids, rows_of(vertices, count), pixels.tolist(), strict=True
        )
    ]
    joins = [
        {"data": {"id": name, "source": u, "target": v, **_strict(row)}}
        for name, (u, v), row in zip(edge_ids, export.ends, rows_of(edges, links), strict=True)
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


def _strict(row: dict[str, Value]) -> dict[str, Any]:
    """JSON has no infinity."""
    return {
        name: as_text(value) if isinstance(value, float) and math.isinf(value) else value
        for name, value in row.items()
    }
