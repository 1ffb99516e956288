"""A rough and quick model of the picture's level labels: where each goes, and what it overlaps.

Lengths are in font sizes. A box is its middle and its half diagonal, both complex numbers.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from roundel.layouts.label_room.linkage import Linkage, Pieces, Pose, foot, near, positive
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Complexes, Floats, Ints

HALF_LINE, CAPTION = 0.6, 2.2 + 0.7j
MARK, GAP = 0.55, 0.25  # the radius of the smallest vertex, and from there to its label
# The room that a label wants from an edge, from another vertex, and from another label.
OFF_EDGE, OFF_VERTEX, OFF_LABEL = 0.25 + 0.25j, 0.5 + 0.5j, 0.4 + 0.1j
# Where a label may lie from its vertex, and what that costs. Outward is a little cheaper.
SIDES = np.array([1, -1, 1j, -1j, 1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])
SIDE_COSTS, OUTWARD = np.array([0, 0, 0.03, 0.03, 0.06, 0.06, 0.06, 0.06]), 0.05
BATCHES = 3  # labels change sides in turn, or two would dodge each other for ever
HALF_HARM = 1.0  # an overlap so deep does half the harm that any can
SOON = 0.3  # a label is pushed from this far away
MARGIN, WIDENING = 3.0, 0.2  # beside the outer ring; the harm for each font size beyond
STRUCK = 0.35  # a deeper overlap shows


@dataclass(frozen=True, eq=False)
class Labels:
    half: Complexes  # for each anchor; 0 without a label
    offsets: Complexes  # (anchors, sides), from the anchor to the middle of its label
    obstacles: Pieces  # those of the edges, then the vertices, then the labels
    thickness: Complexes  # by which each obstacle's box is larger than its piece


class Overlaps(NamedTuple):
    side: Ints  # of each anchor's label
    overhang: Floats  # by which that reaches beyond the margin
    label: Ints
    obstacle: Ints
    depth: Floats
    way: Complexes  # the shortest way out, for the label
    z: Complexes  # where on the obstacle it presses

    @property
    def harm(self) -> float:
        return float(_harm(self.depth).sum() + WIDENING * self.overhang.sum())

    @property
    def struck(self) -> int:
        return len(np.unique(self.label[self.depth > STRUCK]))


def labels_of(task: LayoutTask, linkage: Linkage, lines: Ints, length: Floats) -> Labels:
    n, count = task.graph.n, len(linkage.rest.ring)
    half = np.r_[
        (length / 2 + 1j * HALF_LINE * lines) * (task.ring < task.ranked), [CAPTION] * (count - n)
    ]
    mark = MARK * (np.ones(n) if task.room is None else task.room)
    offsets = np.outer(half.real, SIDES.real) + 1j * np.outer(half.imag, SIDES.imag)
    offsets[:n] += np.outer(mark + GAP, SIDES / np.abs(SIDES))
    offsets[n:] = 0
    anchors, pieces = np.r_[:n, :count], linkage.pieces
    on_anchors = (anchors, anchors, np.zeros(n + count), np.zeros(n + count))
    obstacles = Pieces(*map(np.append, pieces, on_anchors))
    thickness = np.r_[[OFF_EDGE] * len(pieces.u), mark * (1 + 1j) + OFF_VERTEX, half + OFF_LABEL]
    return Labels(half, offsets, obstacles, thickness)


def overlaps_at(labels: Labels, pose: Pose, side: Ints | None = None) -> Overlaps:
    """With each label on its best side, where the others begin on theirs in `side`."""
    points, half, thickness = pose.points, labels.half, labels.thickness
    start, end = labels.obstacles.at(points)
    fixed, named = len(start) - len(half), np.flatnonzero(half)
    reach = (half + positive(labels.offsets[:, -1]) + OFF_LABEL + OFF_VERTEX)[named]
    i, j = near(points[named], reach, start[:fixed], end[:fixed])
    i = named[i]
    is_other = (labels.obstacles.u[j] != i) | (labels.obstacles.v[j] != i)
    i, j = i[is_other], j[is_other]
    middles = points[:, None] + labels.offsets
    depths = _depths(middles[i], (half[i] + thickness[j])[:, None], start[j, None], end[j, None])
    costs = SIDE_COSTS - OUTWARD * np.cos(np.angle(SIDES) - pose.angle[:, None])
    costs += _summed(i, np.minimum.reduce(depths), len(half))
    overhang = (np.abs(middles.real) + half.real[:, None] - pose.radii[-1] - MARGIN).clip(0)
    costs += WIDENING * overhang
    side = costs.argmin(axis=1) if side is None else side.copy()
    a, b = named[[*near(points[named], reach, points[named] - reach, points[named] + reach)]]
    for batch in range(BATCHES):
        own, other = (ends[(a % BATCHES == batch) & (a != b)] for ends in (a, b))
        apart = positive(middles[own] - middles[other, side[other], None])
        shared = (half[own] + thickness[fixed + other])[:, None] - apart
        total = costs + _summed(own, np.minimum(shared.real, shared.imag), len(half))
        side[batch::BATCHES] = total[batch::BATCHES].argmin(axis=1)
    chosen = np.arange(len(half)), side
    middle = start[fixed:] = end[fixed:] = middles[chosen]
    i, j = np.r_[i, a[a < b]], np.r_[j, fixed + b[a < b]]
    depths = _depths(middle[i], half[i] + thickness[j], start[j], end[j])
    close = np.minimum.reduce(depths) > -SOON
    i, j, by_axis = i[close], j[close], np.array(depths)[:, close]
    way = np.choose(by_axis.argmin(axis=0), [1, 1j, _normal(end[j] - start[j])])
    way *= np.sign(((middle[i] - (start[j] + end[j]) / 2) * way.conj()).real)
    corner = middle[i] - half[i].real * np.sign(way.real) - 1j * half[i].imag * np.sign(way.imag)
    z = labels.obstacles.z(j, foot(corner, start[j], end[j]))
    return Overlaps(side, overhang[chosen], i, j, by_axis.min(axis=0), way, z)


def _depths(middle: Complexes, half: Complexes, start: Complexes, end: Complexes) -> list[Floats]:
    """How far a box must move to clear a segment: sideways, up or down, and along its normal."""
    chord, apart = end - start, middle - (start + end) / 2
    normal = _normal(chord)
    across = half.real * np.abs(normal.real) + half.imag * np.abs(normal.imag)
    return [
        half.real + np.abs(chord.real) / 2 - np.abs(apart.real),
        half.imag + np.abs(chord.imag) / 2 - np.abs(apart.imag),
        across - np.abs((apart * normal.conj()).real),
    ]


def _normal(chord: Complexes) -> Complexes:
    return np.asarray(np.where(chord == 0, 1, 1j * chord / np.maximum(np.abs(chord), 1e-300)))


def _harm(depth: Floats) -> Floats:
    return np.asarray(1 - HALF_HARM / (np.maximum(depth, 0) + HALF_HARM))


def _summed(label: Ints, depth: Floats, count: int) -> Floats:
    """The harm to each label on each side."""
    cell = label[:, None] * len(SIDES) + np.arange(len(SIDES))
    total = np.bincount(cell.ravel(), _harm(depth).ravel(), count * len(SIDES))
    return np.asarray(total, dtype=np.float64).reshape(count, -1)
