"""The rectangles that text takes up, and what lies under them.

A box is a row (x, y, half its width, half its height, cos, sin) about its centre, and a disc is
a row (x, y, radius).
"""

import math
from collections.abc import Iterator

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints, places_in_runs
from roundel.render.primitives.layers import Anchor, Bounds, Lines, Paths, Text
from roundel.render.primitives.spatial_index import near_pairs
from roundel.render.primitives.text import BASELINE_DROP, LINE_HEIGHT, text_width

SIDE_ROOM = 0.22  # beside text, in font sizes, so that two labels do not read as one
LEADING = 0.11  # above and below the bodies of the letters, likewise
MOST_CELLS = 1500  # along a side of the ink map
MOST_INK_SAMPLES = 400_000
LONGEST_PIECE = 8.0  # in cells; the upright box of a longer one would meet too many others
_OUTLINE = np.array([(u, v) for u in (-0.9, 0, 0.9) for v in (-0.7, 0.7)])  # of a box's letters
# In three rows, so that no edge runs along a text unnoticed.
_SAMPLES = np.column_stack([np.linspace(-0.92, 0.92, 24), np.tile([-0.7, 0, 0.7], 8)])


def boxes_at(
    centres: Floats,
    widths: Floats | float,
    size: Floats | float,
    angle: Floats | float,
    lines: Ints | int = 1,
) -> Floats:
    """Boxes for text of these widths that runs along `angle`, turned to read left to right."""
    cos, sin = np.cos(angle), np.sin(angle)
    turn = np.where(cos < -1e-9, -1, 1)
    halves = widths / 2 + SIDE_ROOM * size, lines * LINE_HEIGHT * size / 2
    parts = centres[..., 0], centres[..., 1], *halves, turn * cos, turn * sin
    return np.stack(np.broadcast_arrays(*parts), axis=-1)


def bodies(boxes: Floats, sizes: Floats) -> Floats:
    """The boxes without the room around their letters."""
    return boxes - sizes[:, None] * [0, 0, SIDE_ROOM, LEADING, 0, 0]


def padded(boxes: Floats, margin: float) -> Floats:
    return np.asarray(boxes + np.array([0, 0, margin, margin, 0, 0]))


def moved_aside(boxes: Floats, normal: Floats, gap: Floats | float) -> Floats:
    """Boxes whose middles are on a line, moved along its unit normal until they clear it."""
    cos, sin, (x, y) = boxes[..., 4], boxes[..., 5], np.moveaxis(normal, -1, 0)
    away = np.abs(x * cos + y * sin) * boxes[..., 2] + np.abs(y * cos - x * sin) * boxes[..., 3]
    middles = boxes[..., :2] + (away + gap)[..., None] * normal
    return np.concatenate([middles, boxes[..., 2:]], axis=-1)


def text_in(
    box: Floats,
    text: str,
    color: str,
    anchor: Anchor = "middle",
    bold: bool = False,
    halo: str | None = None,
) -> list[Text]:
    """The lines of a text, at the size that fills the box."""
    x, y, half_width, half_height, cos, sin = box.tolist()
    lines = text.split("\n")
    size = round(2 * half_height / LINE_HEIGHT / len(lines), 12)
    along = {"start": -1, "middle": 0, "end": 1}[anchor] * (half_width - SIDE_ROOM * size)
    turn, found = math.degrees(math.atan2(sin, cos)), []
    for row, line in enumerate(lines):
        down = (BASELINE_DROP + (row - (len(lines) - 1) / 2) * LINE_HEIGHT) * size
        at = x + along * cos + down * sin, y + along * sin - down * cos
        found.append(Text(line, *at, size, color, anchor, turn, bold, halo))
    return found


def line_boxes(box: Floats, text: str) -> Floats:
    """Boxes for the lines of a text that is centred in this one, and for the seams between them."""
    lines = text.split("\n")
    size = 2 * box[3] / LINE_HEIGHT / len(lines)
    heights = 1 - np.arange(1, 2 * len(lines)) / len(lines)
    centres = points_of(box, np.column_stack([0 * heights, heights]))
    twice = np.repeat([text_width(line, size) for line in lines], 2)
    widths = np.minimum(twice[:-1], twice[1:])
    return boxes_at(centres, widths, size, math.atan2(box[5], box[4]))


def plates_under(name: str, boxes: Floats, color: str) -> Lines:
    """The boxes filled, with round ends."""
    spine = boxes[:, None, 4:] * (boxes[:, 2] - boxes[:, 3]).clip(0.01)[:, None, None] * [[-1], [1]]
    return Lines(name, Paths.of(boxes[:, None, :2] + spine), 2 * boxes[:, 3], color)


def points_of(boxes: Floats, places: Floats) -> Floats:
    """The same places in every box; (1, 1) is its upper right corner."""
    x, y, half_width, half_height, cos, sin = np.moveaxis(boxes, -1, 0)[..., None]
    u, v = half_width * places[:, 0], half_height * places[:, 1]
    return np.stack([x + u * cos - v * sin, y + u * sin + v * cos], axis=-1)


def corners(boxes: Floats) -> Floats:
    return points_of(boxes, np.array([[-1.0, -1], [1, -1], [1, 1], [-1, 1]]))


def overhang(boxes: Floats, page: Bounds) -> Floats:
    """How far each box sticks out of the page, as a share of that page's longer side."""
    points = corners(boxes)
    beyond = np.abs(points - points.clip(*page.corners)).max(axis=(1, 2), initial=0)
    return np.asarray(beyond / (max(page.width, page.height) or 1))


def on_circles(boxes: Floats, radii: Floats) -> Bools:
    """Whether one of these circles about the centre runs through each box's letters."""
    reach = np.linalg.norm(points_of(boxes, _OUTLINE), axis=-1)
    return np.asarray(np.ptp(np.searchsorted(radii, reach), axis=-1) > 0)


def overlaps(boxes: Floats, others: Floats) -> Bools:
    """For each box and each other: whether they overlap."""
    return touching(boxes[:, None], others)


def overlapping(boxes: Floats, others: Floats) -> tuple[Ints, Ints]:
    """The numbers of the boxes and of the others that overlap, pair by pair."""
    found = [np.zeros((2, 0), dtype=np.int64)]
    for i, j in near_pairs(_extents(boxes), _extents(others)):
        found.append(np.array([i, j])[:, touching(boxes[i], others[j])])
    first, second = np.hstack(found)
    return first, second


def discs_near(boxes: Floats, discs: Floats, within: float) -> Iterator[tuple[Ints, Ints, Floats]]:
    """Boxes, discs and the gaps between them, in batches that hold all gaps below `within`."""
    reach = discs[:, 2:] + within
    around = np.hstack([discs[:, :2] - reach, discs[:, :2] + reach])
    for i, j in near_pairs(_extents(boxes), around):
        x, y, w, h, cos, sin = boxes[i].T
        dx, dy = discs[j, 0] - x, discs[j, 1] - y
        along, across = np.abs(dx * cos + dy * sin) - w, np.abs(dy * cos - dx * sin) - h
        yield i, j, np.hypot(np.maximum(along, 0), np.maximum(across, 0)) - discs[j, 2]


def clearance(boxes: Floats, discs: Floats, within: float, but: Ints | None = None) -> Floats:
    """Each box's gap to the nearest disc other than its own in `but`, up to `within`."""
    room = np.full(len(boxes), float(within))
    for box, disc, gap in discs_near(boxes, discs, within):
        np.minimum.at(room, box, gap if but is None else np.where(but[box] == disc, within, gap))
    return room


def merged_discs(discs: Floats, cell: float) -> Floats:
    """One disc round all whose centres share a cell, so that a crowded ring costs little time."""
    places = discs[:, :2] @ np.array([1, 1j])
    _, own, counts = np.unique(np.round(places / cell), return_inverse=True, return_counts=True)
    centres = (np.bincount(own, places.real) + 1j * np.bincount(own, places.imag)) / counts
    radii = np.zeros(len(counts))
    np.maximum.at(radii, own, np.abs(places - centres[own]) + discs[:, 2])
    return np.column_stack([centres.real, centres.imag, radii])


def discs_under(boxes: Floats, discs: Floats) -> Floats:
    """How many of the discs each box touches."""
    count = np.zeros(len(boxes))
    for box, _, gap in discs_near(boxes, discs, 0.0):
        count += np.bincount(box, gap < 0, len(boxes))
    return count


def touching(boxes: Floats, others: Floats) -> Bools:
    """Whether no side of either box parts them."""
    x, y, w, h, cos, sin = np.moveaxis(boxes, -1, 0)
    x2, y2, w2, h2, cos2, sin2 = np.moveaxis(others, -1, 0)
    dx, dy = x2 - x, y2 - y
    along, across = np.abs(cos * cos2 + sin * sin2), np.abs(cos * sin2 - sin * cos2)
    return np.asarray(
        (np.abs(dx * cos + dy * sin) < w + w2 * along + h2 * across)
        & (np.abs(dy * cos - dx * sin) < h + w2 * across + h2 * along)
        & (np.abs(dx * cos2 + dy * sin2) < w2 + w * along + h * across)
        & (np.abs(dy * cos2 - dx * sin2) < h2 + w * across + h * along)
    )


def _extents(boxes: Floats) -> Floats:
    turn = np.abs(boxes[:, 4:])
    reach = boxes[:, 2:3] * turn + boxes[:, 3:4] * turn[:, ::-1]
    return np.hstack([boxes[:, :2] - reach, boxes[:, :2] + reach])


def paths_under(boxes: Floats, paths: Paths) -> tuple[Ints, Ints]:
    """The numbers of the boxes and of the paths that run through them, pair by pair."""
    owner = paths.owner
    rows = np.flatnonzero(owner[:-1] == owner[1:])
    start, step = paths.points[rows], paths.points[rows + 1] - paths.points[rows]
    angle = np.arctan2(step[:, 1], step[:, 0])
    segments = boxes_at(start + step / 2, np.linalg.norm(step, axis=1), 0.0, angle)
    box, segment = overlapping(boxes, segments)
    box, link = np.divmod(np.unique(box * len(paths) + owner[rows][segment]), len(paths))
    return box, link


class Ink:
    """A coarse map of where the edges run."""

    def __init__(self, paths: Paths, weights: Floats, bounds: Bounds, cell: float) -> None:
        self.bounds = bounds
        self.cell = max(cell, max(bounds.width, bounds.height) / MOST_CELLS)
        self.origin = bounds.corners[0] - 2 * self.cell  # the outermost cells stay empty
        self.shape = (np.array([bounds.width, bounds.height]) / self.cell).astype(int) + 5
        cells, path, length = self._samples(paths)
        self.is_complete = bool(length.max(initial=0) <= self.cell)  # or it has missed cells
        self.density = np.bincount(cells, weights[path] * length, self.shape.prod()) / self.cell**2

    def along(self, paths: Paths) -> Floats:
        """The geometric mean of the density along each path."""
        cells, path, length = self._samples(paths)
        total = np.bincount(path, length * np.log(self.density.clip(1e-9))[cells], len(paths))
        return np.asarray(np.exp(total / np.bincount(path, length, len(paths)).clip(1e-300)))

    def _samples(self, paths: Paths) -> tuple[Floats, Ints, Floats]:
        """Short pieces of the paths: the cell, the path and the length of each."""
        middles, halves, path = _pieces(paths, self.cell / 2, MOST_INK_SAMPLES)
        return self._cells(middles), path, 2 * np.hypot(*halves.T)

    def under(self, boxes: Floats) -> Floats:
        """Roughly how many edges cross each box: their length in it over its height."""
        density = self.density[self._cells(points_of(boxes, _SAMPLES))].mean(axis=-1)
        return np.asarray(density * 2 * boxes[..., 2])

    def _cells(self, points: Floats) -> Floats:
        cell = np.clip((points - self.origin) / self.cell, 0, self.shape - 1).astype(np.int64)
        return np.asarray(cell[..., 0] * self.shape[1] + cell[..., 1])


class ExactInk(Ink):
    """Exact for the few edges that are `firm`, so that a label can fit closely between them."""

    def __init__(
        self,
        paths: Paths,
        weights: Floats,
        bounds: Bounds,
        cell: float,
        firm: Bools,
        widths: Floats,
    ) -> None:
        faint, links = np.flatnonzero(~firm & (weights > 0)), np.flatnonzero(firm)
        super().__init__(paths.take(faint), weights[faint], bounds, cell)
        self.has_faint = len(faint) > 0
        self.middles, self.halves, path = _pieces(paths.take(links), LONGEST_PIECE * self.cell)
        self.weights, self.radii = weights[links][path], widths[links][path] / 2

    def under(self, boxes: Floats) -> Floats:
        rows = boxes.reshape(-1, 6) - np.array([0, 0, SIDE_ROOM * self.cell, 0, 0, 0])
        total = super().under(rows) if self.has_faint else np.zeros(len(rows))
        reach = np.abs(self.halves) + self.radii[:, None]
        around = np.hstack([self.middles - reach, self.middles + reach])
        for i, j in near_pairs(_extents(rows), around):
            inside = _lengths_within(rows[i], self.middles[j], self.halves[j], self.radii[j])
            total += np.bincount(i, self.weights[j] * inside, len(rows)) / (2 * rows[:, 3])
        return total.reshape(boxes.shape[:-1])


def _pieces(paths: Paths, longest: float, most: float = math.inf) -> tuple[Floats, Floats, Ints]:
    """The paths cut short: each piece's middle, the step from there to its end, and its path.

    Pieces are longer than `longest` if there would be more than `most`.
    """
    owner = paths.owner
    rows = np.flatnonzero(owner[:-1] == owner[1:])
    start, step = paths.points[rows], paths.points[rows + 1] - paths.points[rows]
    length = np.linalg.norm(step, axis=1)
    count = (length / max(longest, length.sum() / most)).astype(int) + 1
    segment = np.repeat(np.arange(len(rows)), count)
    step = (step / count[:, None])[segment]
    middles = start[segment] + (places_in_runs(count) + 0.5)[:, None] * step
    return middles, step / 2, owner[rows][segment]


def _lengths_within(boxes: Floats, middles: Floats, halves: Floats, margins: Floats) -> Floats:
    """How much of each segment lies within its margin of its box (Liang and Barsky's clipping)."""
    x, y, w, h, cos, sin = boxes.T
    (dx, dy), (ex, ey) = (middles[:, 0] - x, middles[:, 1] - y), halves.T
    first, last = -np.ones(len(x)), np.ones(len(x))
    for half, u, v in (w, cos, sin), (h, -sin, cos):
        speed = ex * u + ey * v
        speed[speed == 0] = 1e-12
        nearest, span = -(dx * u + dy * v) / speed, (half + margins) / np.abs(speed)
        first, last = np.maximum(first, nearest - span), np.minimum(last, nearest + span)
    return np.asarray(np.maximum(last - first, 0) * np.hypot(ex, ey))
