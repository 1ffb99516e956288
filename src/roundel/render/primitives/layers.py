"""A picture as plain shapes, which every format only has to copy out.

Lengths are in points, y points up, and the centre of the rings is (0, 0).
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints, places_in_runs

Anchor: TypeAlias = Literal["start", "middle", "end"]
HALO_WIDTH = 0.38  # of the outline that lifts text off the edges, in font sizes
HALO_OPACITY = 0.88
SOLID = "solid"
# The lengths of strokes and gaps in turn, in line widths. The round caps add one width to a stroke.
DASHES = {SOLID: (), "dashed": (4, 4), "dotted": (0.01, 2.6), "dashdot": (6, 3.2, 0.01, 3.2)}
FINEST_DASH = 0.75  # points; a thinner line is dashed like this one, or it would look solid


@dataclass(frozen=True, eq=False)
class Paths:
    """Polylines: path i is the rows `start[i]` to `start[i + 1]` of `points`."""

    points: Floats
    start: Ints

    @staticmethod
    def of(paths: Sequence[Floats] | Floats) -> "Paths":
        start = np.cumsum([0, *map(len, paths)], dtype=np.int64)
        return Paths(np.concatenate(list(paths)) if len(paths) else np.zeros((0, 2)), start)

    def __len__(self) -> int:
        return len(self.start) - 1

    def __iter__(self) -> Iterator[Floats]:
        return (self.points[a:b] for a, b in pairwise(self.start.tolist()))

    def __add__(self, other: "Paths") -> "Paths":
        start = np.concatenate([self.start, other.start[1:] + self.start[-1]])
        return Paths(np.vstack([self.points, other.points]), start)

    @property
    def owner(self) -> Ints:
        """The path of each point."""
        return np.repeat(np.arange(len(self)), np.diff(self.start))

    def take(self, which: Ints, backward: Bools | None = None) -> "Paths":
        """The chosen paths, those marked `backward` reversed."""
        sizes = np.diff(self.start)[which]
        start = np.concatenate([[0], np.cumsum(sizes)]).astype(np.int64)
        owner = np.repeat(np.arange(len(which)), sizes)
        step = places_in_runs(sizes)
        if backward is not None:
            step = np.where(backward[owner], sizes[owner] - 1 - step, step)
        return Paths(self.points[self.start[which][owner] + step], start)


@dataclass(frozen=True, eq=False)
class Lines:
    name: str
    paths: Paths
    widths: Floats
    color: str
    opacity: float = 1.0
    dash: str = SOLID

    def pattern(self, width: float) -> list[float]:
        """The strokes and gaps of a line of this width, in points."""
        return [round(length * max(width, FINEST_DASH), 2) for length in DASHES[self.dash]]


@dataclass(frozen=True, eq=False)
class Areas:
    name: str
    paths: Paths
    fills: Sequence[str]
    opacity: float = 1.0


@dataclass(frozen=True, eq=False)
class Dots:
    """Discs, or polygons within them. The outline lies inside the radius."""

    name: str
    centres: Floats
    radii: Floats
    fills: Sequence[str]
    outlines: Sequence[str]
    corners: Mapping[int, Floats] = field(default_factory=dict)  # of polygons, for a radius of 1

    @property
    def outline_widths(self) -> Floats:
        return np.asarray(np.minimum(0.2 * self.radii, 0.7))

    @property
    def polygons(self) -> Paths:
        """Those that have corners, in the order of `corners`."""
        reach = self.radii - self.outline_widths / 2
        return Paths.of([self.centres[i] + reach[i] * own for i, own in self.corners.items()])


@dataclass(frozen=True, eq=False)
class Guides:
    """Whole circles about the centre."""

    name: str
    radii: Floats
    color: str
    width: float


class Text(NamedTuple):
    """One line. (x, y) is on its baseline, at the place that `anchor` names."""

    text: str
    x: float
    y: float
    size: float
    color: str
    anchor: Anchor = "start"
    degrees: float = 0.0  # counterclockwise, from -90 to 90: never upside down
    bold: bool = False
    halo: str | None = None  # its colour


@dataclass(frozen=True, eq=False)
class Texts:
    name: str
    items: Sequence[Text]


Layer: TypeAlias = Lines | Areas | Dots | Guides | Texts


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(*points: Floats) -> "Bounds":
        """The box of all these points and the centre."""
        every = np.vstack([np.zeros((1, 2)), *(part.reshape(-1, 2) for part in points)])
        return Bounds(*every.min(axis=0).tolist(), *every.max(axis=0).tolist())

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> Floats:
        return np.array(self).reshape(2, 2)

    @property
    def outline(self) -> Floats:
        """The corners in order, and the first again."""
        return np.array(self)[[[0, 1], [2, 1], [2, 3], [0, 3], [0, 1]]]

    def holds(self, other: "Bounds") -> bool:
        return bool((np.subtract(self, other) * [-1, -1, 1, 1] >= 0).all())

    def padded(self, x: float, y: float) -> "Bounds":
        return Bounds(self.left - x, self.bottom - y, self.right + x, self.top + y)


@dataclass(frozen=True, eq=False)
class Scene:
    layers: Sequence[Layer]  # from the back to the front
    bounds: Bounds
    paper: str
    description: str  # for those who cannot see the picture
    scale: float  # points for a length of 1 in the drawing, or 1 if floats cannot say
    decimals: int  # enough to tell the vertices apart
    zoom: float = 1.0  # the page's size over that of `bounds`

    @property
    def texts(self) -> list[Text]:
        return [text for layer in self.layers if isinstance(layer, Texts) for text in layer.items]


def arc(radius: float, start: float, end: float) -> Floats:
    """Points along a circle about the centre, a degree or less apart."""
    angle = np.linspace(start, end, 2 + max(math.ceil(np.degrees(abs(end - start))) - 1, 0))
    return radius * np.column_stack([np.cos(angle), np.sin(angle)])


def numerals(values: Floats, decimals: int) -> list[str]:
    """The values in order, rounded and written without an exponent or trailing zeros."""
    distinct, which = np.unique(np.round(values, decimals).ravel() + 0.0, return_inverse=True)
    written = (f"%.{decimals}f " * len(distinct) % tuple(distinct.tolist())).split()
    short = np.array([text.rstrip("0").rstrip(".") for text in written], dtype=object)
    return list(short[which])


def written_paths(paths: Paths, decimals: int, pair: str, joint: str) -> list[str]:
    """Each path as text: its points in the format `pair`, with `joint` between them."""
    numbers = numerals(paths.points, decimals)
    points = list(map(pair.format, numbers[::2], numbers[1::2]))
    return [joint.join(points[a:b]) for a, b in pairwise(paths.start.tolist())]
