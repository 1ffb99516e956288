"""The legend: a column beside the drawing or in one of its corners, or rows below it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from roundel.model.appearance import LegendPosition
from roundel.model.arrays import Floats
from roundel.render.appearance.colors import Theme, along, outlines
from roundel.render.appearance.legend_keys import Key
from roundel.render.appearance.symbols import CIRCLE_SHARE, shaped
from roundel.render.primitives.layers import Areas, Bounds, Dots, Layer, Lines, Paths, Text, Texts
from roundel.render.primitives.text import text_width

SCALE_STEPS = 48
# In font sizes:
ROW = 1.4
SCALE_LENGTH = 8.0
BETWEEN_ENTRIES, BETWEEN_KEYS = 0.9, 2.0  # in a row
Row = list[tuple[Key, int | None, float]]  # each an entry or else the title of a key, and its x


@dataclass(frozen=True, eq=False)
class Legend:
    keys: Sequence[Key]
    size: float  # of its text
    radius: float  # of a sample of 1
    width: float  # likewise
    theme: Theme

    def placed(
        self, position: LegendPosition, beside: Bounds, occupied: Floats, widest: float
    ) -> tuple[list[Layer], Bounds]:
        """Its layers and its box, as close in as the `occupied` points allow."""
        size = self.size
        if position == "below":
            return self._rows((beside.left + beside.right) / 2, beside.bottom - 0.7 * size, widest)
        _, box = self._column(0, 0)
        if position == "inside":
            return self._column(*_best_corner(box, beside, occupied, 0.6 * size))
        top = max(beside.top, (beside.bottom + beside.top + box.height) / 2)
        alongside = occupied[occupied[:, 1] > top - box.height - size, 0]
        left = max(float(alongside.max(initial=0)) + 1.2 * size, beside.right - box.width)
        return self._column(left, top)

    def samples(self) -> Iterator[tuple[str, Lines | Dots]]:
        """Each entry's text and its sample. Of a colour scale, those of its numbers."""
        for key in self.keys:
            for i, (text, _) in enumerate(key.entries):
                yield text, self._sample(key, i, 0, 0)

    def _column(self, left: float, top: float) -> tuple[list[Layer], Bounds]:
        size, y = self.size, top
        half = max(self._half(key, -1) for key in self.keys) + 0.2 * size
        x, text_x = left + half, left + 2 * half + 0.5 * size
        layers: list[Layer] = []
        texts = []
        for key in self.keys:
            if key.title:
                texts.append(Text(key.title, left, y - size, size, self.theme.ink, bold=True))
                y -= 1.1 * ROW * size
            heights = np.array([self._height(key, i) for i in range(len(key.entries))])
            rows = y - np.cumsum(heights) + heights / 2
            y -= heights.sum()
            if key.kind == "scale":
                rows = rows[0] - np.linspace(SCALE_LENGTH * size, 0, len(rows))
                low, high = rows[0] - 0.4 * size, rows[-1] + 0.4 * size
                layers.append(_bar(key.stops, Bounds(x - size / 2, low, x + size / 2, high)))
                y = rows[0] - ROW * size / 2
            else:
                layers += [self._sample(key, i, x, row) for i, row in enumerate(rows.tolist())]
            for (text, _), row in zip(key.entries, rows.tolist(), strict=True):
                texts.append(Text(text, text_x, row - 0.35 * size, size, self.theme.muted))
            y -= size
        right = max((one.x + text_width(one.text, size, one.bold) for one in texts), default=text_x)
        return [*layers, Texts("legend", texts)], Bounds(left, y + size, right, top)

    def _rows(self, middle: float, top: float, widest: float) -> tuple[list[Layer], Bounds]:
        """Keys run on like text. One that does not fit into the rest of a row begins the next."""
        size, x, right = self.size, 0.0, 0.0
        rows: list[Row] = [[]]
        for key in self.keys:
            entries = range(1 if key.kind == "scale" else len(key.entries))
            cells: list[int | None] = [None, *entries] if key.title else [*entries]
            lengths = [self._length(key, i) + BETWEEN_ENTRIES * size for i in cells]
            for turn, (i, length) in enumerate(zip(cells, lengths, strict=True)):
                if (
                    rows[-1]
                    and x + (length if turn else sum(lengths)) > widest + BETWEEN_ENTRIES * size
                ):
                    rows.append([])
                    x = 0.0
                rows[-1].append((key, i, x))
                x += length
                right = max(right, x - BETWEEN_ENTRIES * size)
            x += (BETWEEN_KEYS - BETWEEN_ENTRIES) * size
        if len(rows) == len(self.keys) and all(row[0][1] is None for row in rows):
            rows, right = self._tabulated(rows, right, widest)
        left, y = middle - right / 2, top
        layers: list[Layer] = []
        texts: list[Text] = []
        for row in rows:
            height = max(ROW * size if i is None else self._height(key, i) for key, i, _ in row)
            for key, i, x in row:
                drawn, written = self._cell(key, i, left + x, y - height / 2)
                layers, texts = layers + drawn, texts + written
            y -= height
        return [*layers, Texts("legend", texts)], Bounds(left, y, left + right, top)

    def _tabulated(self, rows: list[Row], right: float, widest: float) -> tuple[list[Row], float]:
        """Rows that each begin with a title, with their first entries in line if there is room."""
        if min(map(len, rows)) < 2:
            return rows, right
        indent = max(row[1][2] for row in rows)
        moved = [
            [row[0], *((key, i, x + indent - row[1][2]) for key, i, x in row[1:])] for row in rows
        ]
        reach = max(x + self._length(key, i) for *_, (key, i, x) in moved)
        return (moved, reach) if reach <= widest else (rows, right)

    def _cell(self, key: Key, i: int | None, x: float, y: float) -> tuple[list[Layer], list[Text]]:
        """A title, an entry, or a whole colour scale between the numbers at its ends."""
        size, base, muted = self.size, y - 0.35 * self.size, self.theme.muted
        if i is None:
            return [], [Text(key.title, x, base, size, self.theme.ink, bold=True)]
        if key.kind != "scale":
            half = self._half(key, i)
            text = Text(key.entries[i][0], x + 2 * half + 0.35 * size, base, size, muted)
            return [self._sample(key, i, x + half, y)], [text]
        low, high = key.entries[0][0], key.entries[-1][0]
        start = x + text_width(low, size) + 0.35 * size
        bar = Bounds(start, y - 0.4 * size, start + SCALE_LENGTH * size, y + 0.4 * size)
        ends = [(low, x), (high, bar.right + 0.35 * size)]
        return [_bar(key.stops, bar)], [Text(text, at, base, size, muted) for text, at in ends]

    def _length(self, key: Key, i: int | None) -> float:
        last = self._cell(key, i, 0, 0)[1][-1]
        return last.x + text_width(last.text, self.size, last.bold)

    def _half(self, key: Key, i: int) -> float:
        """Half the width of a sample."""
        if key.kind == "size":
            return float(key.entries[i][1] * self.radius)
        return (1.1 if key.dashes or key.kind == "dash" else 0.6) * self.size

    def _height(self, key: Key, i: int) -> float:
        unit = {"size": 2 * self.radius, "width": self.width}.get(key.kind)
        thickness = 0 if unit is None else key.entries[i][1] * unit
        return float(max(ROW * self.size, thickness + 0.4 * self.size))

    def _sample(self, key: Key, i: int, x: float, y: float) -> Lines | Dots:
        sample, theme, half = key.entries[i][1], self.theme, self._half(key, i)
        stroke = Paths.of([np.array([[x - half, y], [x + half, y]])])
        if key.kind == "width":
            opacity = key.opacities[i] if key.opacities else 0.75
            return Lines("legend", stroke, np.array([sample * self.width]), theme.edge, opacity)
        if key.for_edges:
            color, dash = key.lines(theme)[i]
            thickness = (0.11 if key.dashes or key.kind == "dash" else 0.2) * self.size
            return Lines("legend", stroke, np.array([thickness]), color, dash=dash)
        shapes = [sample] if key.kind == "shape" else key.shapes[i : i + 1]
        fills = [theme.missing if key.kind in ("shape", "size") else sample]
        radius = half if key.kind == "size" else 0.45 * self.size / (CIRCLE_SHARE if shapes else 1)
        dot = Dots("legend", np.array([[x, y]]), np.array([radius]), fills, outlines(fills, theme))
        return shaped(dot, shapes)


def _best_corner(box: Bounds, within: Bounds, occupied: Floats, gap: float) -> tuple[float, float]:
    """The left and top of a box in the corner where it makes the page the least taller."""
    places = []
    for left in (within.right - box.width, within.left):
        above = occupied[
            (occupied[:, 0] > left - gap) & (occupied[:, 0] < left + box.width + gap), 1
        ]
        top = max(within.top, above.max(initial=-np.inf) + gap + box.height)
        bottom = min(within.bottom, above.min(initial=np.inf) - gap - box.height)
        places += [
            (top - within.top, left, top),
            (within.bottom - bottom, left, bottom + box.height),
        ]
    return min(places, key=lambda place: round(place[0]))[1:]


def _bar(stops: Sequence[str], box: Bounds) -> Areas:
    """A gradient along the box's longer side, from the bottom or the left."""
    # Each step reaches the end and is covered by the next, so no seams show between them.
    upright = box.height > box.width
    shares = np.linspace(0, 1, SCALE_STEPS, endpoint=False).tolist()
    steps = [
        box._replace(bottom=box.bottom + share * box.height)
        if upright
        else box._replace(left=box.left + share * box.width)
        for share in shares
    ]
    colors = along(stops, np.linspace(0, 1, SCALE_STEPS))
    return Areas("legend", Paths.of([step.outline[:4] for step in steps]), colors)
