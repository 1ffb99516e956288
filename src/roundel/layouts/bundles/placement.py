"""A ray of its own for every vertex, gaps between the groups, and the radii of the rings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from roundel.layouts.spacing import WIDEST_VERTEX
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.arrays import Floats, Ints, ranks
from roundel.model.geometry import Sweep, Wedge

# The gap between two outermost groups: the room of so many vertices, or this share of them all.
GAP, GAP_SHARE = 1.0, 0.007
MOST_IN_GAPS = 0.25  # the room of all gaps over that of the vertices
INNER_GAP = 0.45  # of the gap one level up
CAPTION_GAP = 0.025  # of the circle, kept free at the start for the captions of the rings
RING_GAP, WIDEST_BAND = 0.11, 0.42  # in outer radii
ROUNDING = 1e-10  # radians; a vertex that is pinned to an end of the sweep is still in its wedge


@dataclass(frozen=True, eq=False)
class Placement:
    """Where the vertices are. `along` is in radians, clockwise from the start of the sweep."""

    sweep: Sweep
    along: Floats  # spans less than a whole turn
    levels: Sequence[Ints]  # the group of each vertex at each level, the outermost first

    @cached_property
    def order(self) -> Ints:
        return np.argsort(self.along)

    @cached_property
    def firsts(self) -> Ints:
        """For each level, the place at which each vertex's group begins; last, its own place."""
        place, rows = ranks(self.along), []
        for group in self.levels:
            first = np.full(group.max() + 1, len(place))
            np.minimum.at(first, group, place)
            rows.append(first[group])
        return np.array([*rows, place])

    @cached_property
    def room(self) -> Floats:
        """The angle from each vertex to the nearest other."""
        steps = np.diff(self.along[self.order], append=self.along.min() + math.tau)
        return np.asarray(np.minimum(steps, np.roll(steps, 1))[self.firsts[-1]])

    def extents(self, depth: int) -> Floats:
        """Where each group of a level begins and ends, with a margin beside its outer vertices."""
        group = self.levels[depth]
        margin = np.minimum(self.room, np.median(self.room).clip(0, 0.4)) / 2
        low, high = np.full((2, group.max() + 1), [[np.inf], [-np.inf]])
        np.minimum.at(low, group, self.along - margin)
        np.maximum.at(high, group, self.along + margin)
        both = np.column_stack([low, high])
        return both.clip(0, self.sweep.extent) if self.sweep.is_partial else both

    def wedges(self, depth: int, groups: Groups, earlier: Sequence[Wedge]) -> tuple[Wedge, ...]:
        """Those of a level, counterclockwise. They meet in the gaps between the groups.

        A border is at the start angle or where an `earlier` one was, if that lies in its gap.
        """
        group, along = self.levels[depth][self.order], self.along[self.order]
        begins = np.flatnonzero(np.diff(group, prepend=-1))
        after, before = along[begins], np.r_[along[-1] - math.tau, along][begins]
        borders = (before + after) / 2
        for preferred in [0.0, *(self.sweep.start - wedge.end for wedge in earlier)]:
            turned = before + (preferred - before) % math.tau
            fits = (turned > before + ROUNDING) & (turned < after - ROUNDING)
            borders = np.where(fits, turned, borders)
        borders = np.append(borders, borders[0] + math.tau)
        if self.sweep.is_partial:
            borders[[0, -1]] = -ROUNDING, self.sweep.extent + ROUNDING
        sides = pairwise((self.sweep.start - borders).tolist())
        found = zip(group[begins].tolist(), sides, strict=True)
        return tuple(Wedge(groups.captions[g], start, end) for g, (end, start) in found)[::-1]


def hollow_radius(count: int) -> float:
    """The share of the outer radius that so many rings leave free."""
    return 1 - min(RING_GAP * (count - 1), WIDEST_BAND)


def even_steps(task: LayoutTask, levels: Sequence[Ints], order: Ints, sweep: Sweep) -> Floats:
    """The angle before each vertex of the order and after the last. They add up to the sweep."""
    room = np.ones(task.graph.n) if task.room is None else task.room.clip(1, WIDEST_VERTEX) ** 0.5
    if task.label_lines is not None:
        room = np.maximum(room, np.where(task.label_lines > 1, task.label_lines, 0))
    room, gaps = room[order], np.zeros(len(order))
    for depth, group in reversed(list(enumerate(levels))):
        gaps[group[order] != np.roll(group[order], 1)] = INNER_GAP**depth
    gaps *= min(max(GAP, GAP_SHARE * room.sum()), MOST_IN_GAPS * room.sum() / max(gaps.sum(), 1))
    if task.ring_count > 1:
        gaps[0] += CAPTION_GAP * room.sum() * math.tau / sweep.extent
    ends = gaps[0] / 2
    steps = np.r_[ends, gaps[1:], ends] + (np.r_[0, room] + np.r_[room, 0]) / 2
    return np.asarray(steps * sweep.extent / steps.sum())


def spread(wanted: Floats, steps: Floats, low: float, high: float) -> Floats:
    """Values near those `wanted`, with at least `steps` before each and from the last to `high`.

    This is isotonic regression in the maximum norm. Steps shrink alike if they do not fit.
    """
    offset = np.cumsum(steps) * min(1, (high - low) / steps.sum())
    slack = wanted - offset[:-1]
    level = (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
    return np.asarray(level.clip(low, max(low, high - offset[-1])) + offset[:-1])
