"""The drawing file."""

import math
from dataclasses import asdict
from typing import Any

from roundel.formats.vertex_ids import json_ids
from roundel.model.drawing import DrawingData


def drawing_to_dict(drawing: DrawingData) -> dict[str, Any]:
    """The drawing as plain JSON values."""
    geometry, network = drawing.geometry, drawing.network
    ids = json_ids(network.vertices)

    def number(value: Any) -> float | str:
        return f"{value.numerator}/{value.denominator}" if geometry.exact else float(value)

    return {
        "format": "roundel",
        "version": 1,
        "style": drawing.style,
        "directed": network.directed,
        "radii": [number(radius) for radius in geometry.radii],
        "nodes": [
            {"id": name, "ring": int(ring), "x": number(x), "y": number(y), "attributes": own}
            for name, ring, (x, y), own in zip(
                ids, geometry.ring, geometry.points, network.attributes, strict=True
            )
        ],
        "edges": [
            {
                "source": ids[link.source],
                "target": ids[link.target],
                "bends": [[number(x), number(y)] for x, y in drawing.bends_of(link)],
                "attributes": link.attributes,
            }
            for link in network.links
        ],
        "report": {k: None if v == math.inf else v for k, v in asdict(drawing.report).items()},
    }
