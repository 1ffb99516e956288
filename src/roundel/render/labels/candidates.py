"""Candidate positions for vertex labels, each with its cost apart from conflicts with others."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import product
from typing import NamedTuple, Self

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints, Records
from roundel.render.primitives.boxes import Ink, bodies, boxes_at, clearance

# In font sizes:
GAP = 0.22  # from a vertex to the letters of its label
CLEAR = 0.42  # the least to any other vertex: nearly twice as far, so that there is no doubt
COMFORTABLE = 1.1  # and from here on another vertex does not distract
COMFORTABLE_ASKEW = 1.6  # the same, for a label that does not begin or end at its vertex
OVERHANG = 0.6  # of a label that begins above or below its vertex
# Costs:
STRUCK, ON_EDGES = 4.5, 3.0  # for lying on any edge, and times the root of their number
REPETITION = 1.5  # in choosing which candidates to keep, for each cheaper one of its orientation
DETACHED = 3.2  # for each font size by which the gap is wider
DISTRACTING = 2.5  # another vertex at the distance CLEAR
ASKEW = 2.2  # times as much, for such a label
CENTRAL = 5.0  # and times as much for the centre's, which is read first
OFF_RAY = 2.2  # for each font size
TILT = 0.09  # radians from its ray, by which a label can pass a vertex and still stand in its row
SLANT = math.radians(45)  # as on a metro map, where vertices follow each other from left to right
NEARLY_LEVEL = 0.08  # radians; a label along such a ray goes with level ones, and the reverse

# An orientation is a set of these flags: the side of its ring that a label is on, and direction.
OUTSIDE, LEVEL, ALONG = 1, 2, 4


class Places(NamedTuple):
    """Where labels are tried."""

    # Level text touches a point in some direction (x, y) from its vertex, and lies to the right of
    # that point and above it by shares (u, v) of its half width and height. Then the cost, the gap.
    level: Floats
    # Along the ray: outward (1) or inward (-1), how far aside in font sizes, and the tilt.
    along: Floats
    slanted: Floats  # the same, at 45 degrees


def _mirrored(quadrant: Sequence[tuple[float, ...]], gaps: Sequence[float]) -> Floats:
    """Level places in all quadrants, from rows of degrees, u, v and cost."""
    rows = [
        (x * math.cos(math.radians(a)), y * math.sin(math.radians(a)), x * u, y * v, cost, gap)
        for a, u, v, cost in quadrant
        for x, y, gap in product((1, -1), (1, -1), gaps)
    ]
    return np.unique(np.round(rows, 9) + 0.0, axis=0)


def _both_ways(asides: Sequence[float], tilts: Sequence[float]) -> Floats:
    return np.array([*product((1, -1), asides, tilts)], dtype=float).reshape(-1, 3)


_USUAL = [(0, 1, 0, 0.0), (90, 0, 1, 0.1), (45, 1, 1, 0.3), (0, 1, 0.7, 0.3), (90, 1, 1, 0.35)]
_BETWEEN = [(0, 1, 0.35, 0.3), (20, 1, 1, 0.4), (68, 1, 1, 0.4), (90, 0.5, 1, 0.4)]
USUAL_PLACES = Places(
    _mirrored(_USUAL, [GAP]), _both_ways([0, -0.3, 0.3, -0.75, 0.75], [0]), _both_ways([0], [0])
)
# For a label that those do not suit. Farther out, the angle between two edges has more room.
FURTHER_PLACES = Places(
    np.vstack([_mirrored(_BETWEEN, [GAP]), _mirrored([*_USUAL, *_BETWEEN], [0.6])]),
    _both_ways([-0.6, 0, 0.6], [-TILT, TILT]),
    _both_ways([], []),
)
# The centre has many edges, and usually much room.
CENTRAL_PLACES = Places(
    _mirrored([*_USUAL, *_BETWEEN], [1.0, 1.4, 1.9]), _both_ways([], []), _both_ways([], [])
)


@dataclass(frozen=True, eq=False)
class _Rows:
    """A table whose fields are its columns."""

    def take(self, which: Ints | Bools) -> Self:
        return type(self)(*(getattr(self, field.name)[which] for field in fields(self)))

    def __add__(self, other: Self) -> Self:
        names = (field.name for field in fields(self))
        return type(self)(*(np.concatenate([getattr(self, n), getattr(other, n)]) for n in names))


@dataclass(frozen=True, eq=False)
class Variants(_Rows):
    """Texts to be placed. A label may have several, in other sizes or with other line breaks."""

    label: Ints
    subject: Ints  # the vertex or the link that it names
    text: Records
    size: Floats
    width: Floats
    lines: Ints
    cost: Floats


@dataclass(frozen=True, eq=False)
class Candidates(_Rows):
    label: Ints
    text: Records
    boxes: Floats
    costs: Floats
    orientation: Ints

    def best(self, count: int) -> "Candidates":
        """Each label's cheapest candidates, in that order."""
        order = np.lexsort((self.costs, self.label))
        return self.take(order[_ranks(self.label, self.costs)[order] < count])

    def varied(self, count: int) -> "Candidates":
        """So many for each label: cheap ones, but not all of one orientation."""
        alike = _ranks(8 * self.label + self.orientation, self.costs)
        return self.take(_ranks(self.label, self.costs + REPETITION * alike) < count)


def _ranks(groups: Ints, costs: Floats) -> Ints:
    """How many of its group come before each, by cost."""
    order, ranks = np.lexsort((costs, groups)), np.zeros(len(groups), dtype=np.int64)
    ranks[order] = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    return ranks


@dataclass(frozen=True, eq=False)
class OrientationCosts:
    """What it costs each label to be level, to lie along its ray, to slant, and to face inward."""

    level: Floats
    along: Floats
    slanted: Floats
    inward: Floats


def ink_cost(ink: Ink, boxes: Floats) -> Floats:
    """The first edge under a label harms it more than the tenth."""
    under = ink.under(boxes)
    return np.asarray(ON_EDGES * np.sqrt(under) + STRUCK * np.minimum(2 * under, 1))


def vertex_candidates(
    variants: Variants, turning: OrientationCosts, obstacles: Floats, ink: Ink, places: Places
) -> Candidates:
    """The unambiguous positions of each label. The first `obstacles` are the vertices."""
    discs = obstacles[variants.subject]
    ray, own = np.arctan2(discs[:, 1], discs[:, 0])[:, None], variants.label[:, None]
    level, along, slanted = places
    boxes = np.hstack(
        [
            _level_boxes(variants, discs, level),
            _turned_boxes(variants, discs, ray, along),
            _turned_boxes(variants, discs, np.full_like(ray, SLANT), slanted),
        ]
    )
    heading = np.arctan2(*(level[:, :2] + 0.5 * level[:, 2:4]).T[::-1])
    off_ray = OFF_RAY * (np.abs(along[:, 1]) + (along[:, 2] != 0))
    inward = turning.inward[own]
    costs = variants.cost[:, None] + np.hstack(
        [
            turning.level[own] + level[:, 4] + inward * (1 - np.cos(heading - ray)) / 2,
            turning.along[own] + off_ray + inward * (along[:, 0] < 0),
            turning.slanted[own] + inward * (1 - np.cos(SLANT - ray) * slanted[:, 0]) / 2,
        ]
    )
    outside = np.linalg.norm(boxes[..., :2], axis=2) > np.linalg.norm(discs[:, :2], axis=1)[:, None]
    direction = np.repeat([LEVEL, ALONG, 0], [*map(len, places)])
    both = (direction == LEVEL) & (np.abs(np.sin(ray)) < NEARLY_LEVEL)
    direction = np.where(both, LEVEL | ALONG, direction)
    variant, place = np.nonzero(np.isfinite(costs))
    boxes, size = boxes[variant, place], variants.size[variant]
    wider = np.r_[level[:, 5] - GAP, np.zeros(len(along) + len(slanted))][place]
    farther = wider * CLEAR / GAP  # from other vertices, for as little doubt
    reach = float(((COMFORTABLE_ASKEW + farther) * size).max(initial=0))
    room = clearance(bodies(boxes, size), obstacles, reach, but=variants.subject[variant])
    room = room / size - farther
    askew = np.abs(np.r_[level[:, 3], along[:, 1], slanted[:, 1]])[place] > 0.5
    enough = np.where(askew, COMFORTABLE_ASKEW, COMFORTABLE)
    nearness = np.maximum(enough - room, 0) / (enough - CLEAR)
    care = np.where(askew, ASKEW, 1) * np.where(discs[variant, :2].any(axis=1), 1, CENTRAL)
    costs = costs[variant, place] + DISTRACTING * care * nearness**2 + DETACHED * wider
    # An edge between a label and its vertex parts them as much as one under the label harms it.
    far = np.flatnonzero((wider > 0) & (room >= CLEAR))
    gap, disc = level[place[far], 5] * size[far], discs[variant[far]]
    middles = disc[:, :2] + (disc[:, 2] + gap / 2)[:, None] * level[place[far], :2]
    turn = np.arctan2(level[place[far], 1], level[place[far], 0])
    costs[far] += ink_cost(ink, boxes_at(middles, gap, size[far] / 3, turn))
    orientation = (direction | OUTSIDE * outside)[variant, place]
    return Candidates(
        variants.label[variant], variants.text[variant], boxes, costs, orientation
    ).take(room >= CLEAR)


def _level_boxes(variants: Variants, discs: Floats, places: Floats) -> Floats:
    size = variants.size[:, None]
    boxes = boxes_at(discs[:, :2], variants.width, variants.size, 0.0, variants.lines)
    half = bodies(boxes, variants.size)[:, None, 2:4]
    heading, share = places[:, :2], places[:, 2:4]
    shift = half * share
    overhung = np.maximum(half[..., 0] - OVERHANG * size, 0) * share[:, 0]
    shift[..., 0] = np.where(heading[:, 0] == 0, overhung, shift[..., 0])
    boxes = np.repeat(boxes[:, None], len(heading), axis=1)
    boxes[..., :2] += (discs[:, 2:] + places[:, 5] * size)[..., None] * heading + shift
    return boxes


def _turned_boxes(variants: Variants, discs: Floats, angle: Floats, places: Floats) -> Floats:
    """Boxes that run from the vertices along `angle`, or against it."""
    width, size, lines = variants.width[:, None], variants.size[:, None], variants.lines[:, None]
    way, aside, tilt = places.T
    away = way * (discs[:, 2:] + GAP * size + width / 2)
    offset = (away + 1j * aside * size * lines) * np.exp(1j * (angle + tilt))
    centres = discs[:, None, :2] + np.stack([offset.real, offset.imag], axis=-1)
    return boxes_at(centres, width, size, angle + tilt, lines)
