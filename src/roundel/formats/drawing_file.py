"""Writing the drawing file. Within a version, keys may be added but never change their meaning."""

import math
from collections.abc import Hashable
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from roundel.columns.lookup import measure_of
from roundel.columns.measures import COMMUNITY
from roundel.formats.tagged_values import from_json, to_json
from roundel.formats.vertex_ids import json_ids
from roundel.model.appearance import Scale
from roundel.model.arrays import Coordinates
from roundel.model.drawing import DrawingData
from roundel.model.geometry import Geometry, Wedge
from roundel.model.own_look import users_choices
from roundel.render.appearance.own_look.storing import own_look_to_json

FORMAT = "roundel"
VERSION = 1


def drawing_to_dict(drawing: DrawingData) -> dict[str, Any]:
    """The drawing as plain JSON values that share nothing with it."""
    geometry, network, axis = drawing.geometry, drawing.network, drawing.geometry.axis
    look = users_choices(drawing.appearance, network.own)
    ids = json_ids(network.vertices)
    places = zip(ids, geometry.ring.tolist(), _numbers(geometry.points), strict=True)
    document = {
        "format": FORMAT,
        "version": VERSION,
        "style": drawing.style,
        "seed": network.seed,
        "communities": _communities(drawing),
        "directed": network.directed,
        "radii": _numbers(geometry.radii),
        "zones": None if geometry.zones is None else _numbers(geometry.zones),
        "lines": True if geometry.on_lines else None,
        "scale": axis and axis.scale,
        "guides": axis and [*map(asdict, axis.guides)],
        "ring_title": drawing.ring_title,
        "ring_captions": list(drawing.ring_captions),
        "wedges": _wedges(geometry.wedges),
        "subwedges": [*map(_wedges, geometry.subwedges)] or None,
        "sweep": geometry.sweep and asdict(geometry.sweep),
        "bundling": None if geometry.bundling is None else float(geometry.bundling),
        "pinned": [ids[v] for v in geometry.pinned] or None,
        "before_pins": drawing.before_pins and _before_pins(geometry, drawing.before_pins),
        "appearance": {field.name: to_json(getattr(look, field.name)) for field in fields(look)},
        "scales": {name: _scale(own) for name, own in drawing.scales.items()} or None,
        "own_look": network.own and own_look_to_json(network.own),
        "notes": list(drawing.notes),
        "report": {
            name: None if value == math.inf else to_json(value)
            for name, value in asdict(drawing.report).items()
        },
        "nodes": [
            {"id": name, "ring": ring, "x": x, "y": y, "attributes": to_json(own)}
            | _original(vertex, name)
            for (name, ring, (x, y)), vertex, own in zip(
                places, network.vertices, network.attributes, strict=True
            )
        ],
        "edges": [
            {
                "source": ids[link.source],
                "target": ids[link.target],
                "bends": _numbers(drawing.bends_of(link)),
                "attributes": to_json(link.attributes),
            }
            for link in network.links
        ],
    }
    return {key: value for key, value in document.items() if value is not None}


def _wedges(wedges: tuple[Wedge, ...]) -> list[dict[str, Any]]:
    return [{"caption": w.caption, "start": float(w.start), "end": float(w.end)} for w in wedges]


def _before_pins(now: Geometry, before: Geometry) -> dict[str, Any]:
    """The points and bends that pins changed. Vertices go by their places in `nodes`."""
    moved = np.flatnonzero((now.points != before.points).any(axis=1)).tolist()
    return {
        "points": [[v, *before.points[v].tolist()] for v in moved],
        "bends": [
            [u, v, before.bends_of(e).tolist()]
            for e, (u, v) in enumerate(now.edges.tolist())
            if not np.array_equal(now.bends_of(e), before.bends_of(e))
        ],
    }


def _scale(scale: Scale) -> list[float] | dict[str, int]:
    return [*scale] if isinstance(scale, tuple) else {**scale}


def _communities(drawing: DrawingData) -> list[int | float] | None:
    """Those that the picture shows. The seed alone would not outlast a change in networkx."""
    network, color = drawing.network, drawing.appearance.color
    shown = drawing.geometry.wedges or color is None or measure_of(network, color) == COMMUNITY
    found = network.measured.get(COMMUNITY)
    return list(found) if shown and found else None


def _original(vertex: Hashable, name: str | int) -> dict[str, Any]:
    """The key that brings back a vertex which is neither text nor a whole number, if one can."""
    if isinstance(vertex, str) or isinstance(name, int):
        return {}
    tagged = to_json(vertex)
    return {"vertex": tagged} if from_json(tagged) == vertex else {}


def _numbers(values: Coordinates) -> Any:
    if values.dtype != object:
        return values.astype(float).tolist()
    from gmpy2 import mpq  # Python's own integers refuse to print thousands of digits

    texts = [f"{q.numerator}/{q.denominator}" for q in map(mpq, values.flat)]
    return np.array(texts, dtype=object).reshape(values.shape).tolist()
