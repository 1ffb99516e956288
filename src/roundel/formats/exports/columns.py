"""A drawing as typed columns of plain values, which is what other tools' formats hold."""

import json
import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, time
from numbers import Rational, Real
from typing import Any, Literal, TypeAlias

import numpy as np

from roundel.columns.names import vertex_names
from roundel.columns.values import finite_number, is_blank, names_in
from roundel.formats.tagged_values import from_numpy, to_json
from roundel.formats.vertex_ids import distinct_names, text_ids
from roundel.model.arrays import Floats
from roundel.model.drawing import LOOP, DrawingData
from roundel.model.errors import count_of, name_some
from roundel.model.notes import collect_notes, finding, note
from roundel.model.text import stable_text
from roundel.render.appearance.encoding import Encoding, encode
from roundel.render.primitives.shape import Shape, unit_shape
from roundel.render.scene.exported import marks_for_export

Value: TypeAlias = str | bool | int | float | None
Columns: TypeAlias = dict[str, list[Value]]
Row: TypeAlias = dict[str, Value]
Kind: TypeAlias = Literal["boolean", "long", "double", "string"]

# XML cannot hold these, and the other formats' readers stumble on them.
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LARGEST_LONG = 2**63 - 1
_SMALLEST_DISC = 0.0005  # a radius, over the drawing's longer side


@dataclass(frozen=True, eq=False)
class Export:
    """What all exports share. Lengths are in the drawing's own units, until it is scaled."""

    drawing: DrawingData
    ids: list[str]
    labels: list[str]
    look: Encoding
    shape: Shape
    discs: Floats  # radii with which no two vertices overlap

    def vertices(self, columns: Columns) -> list[tuple[str, Row]]:
        """Each one's identifier, and the values that it has."""
        return [(name, _row(columns, i)) for i, name in enumerate(self.ids)]

    def edges(self, columns: Columns) -> list[tuple[str, str, Row]]:
        links = enumerate(self.drawing.network.links)
        return [(self.ids[u], self.ids[v], _row(columns, i)) for i, (u, v, _, _) in links]

    def route(self, link: int) -> Floats:
        """The polyline of a link from its source to its target; no points for a loop."""
        source, _, route, _ = self.drawing.network.links[link]
        if route == LOOP:
            return self.shape.points[:0]
        routes = self.shape.routes
        points = routes.points[routes.start[route] : routes.start[route + 1]]
        return points if self.drawing.geometry.edges[route, 0] == source else points[::-1]

    def scale_for(self, disc: float) -> float:
        """The factor that gives the usual vertex this radius, short of a boundless page."""
        bounds = self.shape.bounds
        side = max(bounds.width, bounds.height) or 1.0
        usual = float(np.median(self.discs)) if len(self.discs) else side
        return disc / max(usual, _SMALLEST_DISC * side)

    def scaled_for(self, disc: float) -> "Export":
        """The same in the units of a tool whose vertices have this radius."""
        factor = self.scale_for(disc)
        return replace(self, shape=self.shape.times(factor), discs=self.discs * factor)

    def places(self) -> Columns:
        x, y = self.shape.points.T.tolist()
        return {"ring": self.drawing.geometry.ring.tolist(), "x": x, "y": y}

    def bends(self) -> Columns:
        """Each link's bends as the text "[[x, y], ...]", if any link has some."""
        if not len(self.drawing.geometry.bends):
            return {}
        routes = (self.route(i)[1:-1].tolist() for i in range(len(self.look.widths)))
        return {"bends": [json.dumps(bends) if bends else None for bends in routes]}

    def vertex_columns(self, ours: Columns, reserved: Collection[str] = ()) -> Columns:
        """The label and `ours`, then the user's attributes."""
        ours = {"label": [*self.labels], **ours}
        return _merged(ours, self.drawing.network.attributes, reserved, "vertex")

    def edge_columns(self, ours: Columns, reserved: Collection[str] = ()) -> Columns:
        attributes = [link.attributes for link in self.drawing.network.links]
        return _merged(ours, attributes, reserved, "edge")

    def warn_if_bent(self) -> None:
        if bent := self.drawing.report.bent_edges:
            note(
                f"Gephi and Cytoscape will draw {count_of(bent, 'bent edge')} straight, with other "
                "crossings than those reported. For these tools, use --style straight."
            )


def _never_empty(name: str) -> str:
    """Gephi and Cytoscape refuse an empty identifier."""
    return name or " "


def prepare(drawing: DrawingData, clean: Callable[[str], str] = _never_empty) -> Export:
    """`clean` makes an identifier fit for a format; identifiers stay distinct."""
    unit = unit_shape(drawing)
    with collect_notes():  # they are about pictures
        look = encode(drawing, unit)
    shape, discs = marks_for_export(drawing, unit, look)
    originals = text_ids(drawing.network.vertices)
    ids = distinct_names((clean(legal(name)) for name in originals), originals)
    if drawing.geometry.exact:
        finding(
            "Exact coordinates were rounded, so edges may touch. The .json drawing file has them."
        )
    labels = [legal(name) for name in vertex_names(drawing.network, drawing.appearance.label)]
    return Export(drawing, ids, labels, look, shape, discs)


def legal(text: str) -> str:
    return _ILLEGAL.sub("\ufffd", text)


def kind_of(values: Sequence[Value]) -> Kind:
    """The narrowest type that holds a column."""
    types = {type(value) for value in values if value is not None}
    if types == {bool}:
        return "boolean"
    whole = (abs(value) for value in values if type(value) is int)
    if not types or not types <= {int, float} or max(whole, default=0) > _LARGEST_LONG:
        return "string"
    return "long" if types == {int} else "double"


def as_text(value: Value) -> str:
    """A value as Java's parsers, and so Gephi and Cytoscape, read it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and math.isinf(value):
        return "Infinity" if value > 0 else "-Infinity"
    return "" if value is None else str(value)


def _row(columns: Columns, i: int) -> Row:
    return {name: values[i] for name, values in columns.items() if values[i] is not None}


def _merged(
    ours: Columns, attributes: Sequence[Mapping[Any, Any]], reserved: Collection[str], noun: str
) -> Columns:
    """A user's column whose name is taken gets a number, unless it says the same as ours."""
    columns, taken = dict(ours), {name.lower() for name in (*ours, *reserved)}
    renamed = []
    for key in names_in(attributes):
        values = [_plain(own.get(key)) for own in attributes]
        base = name = legal(stable_text(key)) or "unnamed"
        if name in ours and all(
            v in (None, our) for v, our in zip(values, ours[name], strict=True)
        ):
            continue
        copy = 1
        while name.strip().lower() in taken:  # Gephi and Cytoscape ignore case
            copy += 1
            name = f"{base} ({copy})"
        if name != base:
            renamed.append(name)
        taken.add(name.strip().lower())
        columns[name] = values
    if renamed:
        note(f"Where the name is taken, {noun} attributes got a number: {name_some(renamed)}.")
    return columns


def _plain(value: Any) -> Value:
    if isinstance(value, np.generic | np.ndarray):
        value = from_numpy(value)
    if not isinstance(value, str) and is_blank(value):
        return None
    if isinstance(value, bool):
        return value
    if isinstance(value, Rational) and finite_number(value) is None:
        return stable_text(value)
    if isinstance(value, int):
        return int(value)
    if isinstance(value, Real):
        return float(value)
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, list | tuple | Mapping):
        listed = list(value) if isinstance(value, tuple) else value
        return legal(json.dumps(to_json(listed), ensure_ascii=False))
    return legal(stable_text(value))
