"""Angles for the points of an embedding, and how far each segment winds."""

import math
from dataclasses import dataclass

import numpy as np

from roundel.layouts.spiral.curves import straight_limit
from roundel.layouts.spiral.frame import Frame, half_widths
from roundel.layouts.spiral.springs import Springs, relax
from roundel.model.arrays import Bools, Floats, Ints, places_in_runs
from roundel.radial_planarity.embedding import Embedding
from roundel.radial_planarity.proper import ProperGraph, next_in_cycle

STEP_WORK = 2_000_000  # points times steps of the solver, at normal effort
FEWEST_STEPS, MOST_STEPS = 10, 40
STRAIGHT_MARGIN = 0.85  # springs stiffen a little before a segment must curve


@dataclass(frozen=True, eq=False)
class Placement:
    """The angle of each point, and the signed angle that each segment sweeps on its way out."""

    graph: ProperGraph
    angle: Floats
    sweep: Floats

    def turned(self, by: Floats) -> "Placement":
        sweep = self.sweep + by[self.graph.upper] - by[self.graph.lower]
        return Placement(self.graph, self.angle + by, sweep)

    def leeway(self) -> Floats:
        """How far each segment gets, at its freer end, from the nearer of those beside it."""
        band, start = self.graph.band, self.angle[self.graph.lower] % math.tau
        order = np.lexsort((self.sweep, start, band))
        after = order[next_in_cycle(band[order])]
        at_start = (start[after] - start[order]) % math.tau
        at_end = at_start + self.sweep[after] - self.sweep[order]
        between = np.where(after == order, math.pi, np.maximum(at_start, at_end).clip(max=math.pi))
        leeway = np.empty(len(order))
        leeway[order] = between
        leeway[after] = np.minimum(leeway[after], between)
        return leeway


def place(frame: Frame, embedding: Embedding) -> tuple[Placement, float]:
    """The placement that winds least in this embedding, and its energy."""
    graph = embedding.graph
    radius = frame.radii[graph.rings[graph.level]]
    inner, outer = radius[graph.lower], radius[graph.upper]
    stiffness = inner * outer / (outer - inner)
    springs = Springs(
        graph.lower, graph.upper, stiffness, STRAIGHT_MARGIN * straight_limit(inner, outer)
    )
    widths = half_widths(frame, graph.rings[graph.level])
    steps = int(np.clip(STEP_WORK * frame.task.work / len(radius), FEWEST_STEPS, MOST_STEPS))
    placement = _unroll(embedding)
    in_fan = _fan_bands(graph)[graph.band] & (inner > 0)
    if in_fan.any() or not graph.linked.all():
        # A first round shows where fans should open, and where unlinked vertices have room.
        loose = Springs(graph.lower, graph.upper, stiffness * ~in_fan, springs.limit)
        placement = _settle(placement, loose, graph.linked, widths, steps // 2)
        placement = _seat_unlinked(_open_fans(placement, in_fan), widths)
    placement = _settle(placement, springs, np.ones_like(graph.linked), widths, steps)
    return placement, springs.energy(placement.sweep)


def _unroll(embedding: Embedding) -> Placement:
    """Any placement in which the segments keep their cyclic order."""
    graph, rank = embedding.graph, embedding.point_rank
    angle = np.empty(len(rank))
    sizes = np.bincount(graph.level)
    angle[np.lexsort((rank, graph.level))] = places_in_runs(sizes) + 0.5
    angle *= math.tau / sizes[graph.level]
    order = np.lexsort((embedding.segment_rank, graph.band))
    inner, outer = angle[graph.lower[order]], angle[graph.upper[order]]
    turns: Ints = np.cumsum(np.diff(outer, prepend=0) < 0)
    turns -= np.cumsum(np.diff(inner, prepend=0) < 0)
    turns -= turns[np.searchsorted(graph.band[order], graph.band[order])]
    sweep = np.empty(len(order))
    sweep[order] = outer - inner + math.tau * turns
    return Placement(graph, angle, sweep)


def _settle(
    placement: Placement, springs: Springs, seated: Bools, widths: Floats, steps: int
) -> Placement:
    """Spread the seated points evenly in their present order, and let the springs pull."""
    graph, angle = placement.graph, placement.angle % math.tau
    points, following = _round_the_levels(graph, angle, seated)
    level, need = graph.level[points], widths[points] + widths[following]
    gap = need * math.tau / np.bincount(level, need)[level]
    even = np.cumsum(gap) - gap
    by = np.zeros(len(angle))
    by[points] = even - even[np.searchsorted(level, level)] - angle[points]
    placement = _untwist(placement.turned(by))

    next_point, slack, share = np.arange(len(angle)), np.ones(len(angle)), np.ones(len(angle))
    next_point[points], slack[points] = following, gap - need
    share[points] = gap * np.bincount(level)[level] / math.tau
    return placement.turned(relax(springs, placement.sweep, next_point, slack, share, steps))


def _round_the_levels(graph: ProperGraph, angle: Floats, among: Bools) -> tuple[Ints, Ints]:
    """Some points by level and angle, and the one that follows each."""
    points = np.flatnonzero(among)
    points = points[np.lexsort((angle[points], graph.level[points]))]
    return points, points[next_in_cycle(graph.level[points])]


def _untwist(placement: Placement) -> Placement:
    """Turn whole levels, so that each band's segments lean neither way on average."""
    graph, count = placement.graph, len(placement.graph.rings)
    total = np.bincount(graph.band + 1, placement.sweep, count)
    lean = total / np.maximum(np.bincount(graph.band + 1, minlength=count), 1)
    return placement.turned(-np.cumsum(lean)[graph.level])


def _fan_bands(graph: ProperGraph) -> Bools:
    """The bands whose segments all have one end in common."""
    starts, stops = (
        np.bincount(graph.level[np.unique(ends)] - outward, minlength=len(graph.rings))
        for outward, ends in enumerate((graph.lower, graph.upper))
    )
    return np.asarray((np.minimum(starts, stops) == 1) & (np.maximum(starts, stops) > 1))


def _open_fans(placement: Placement, in_fan: Bools) -> Placement:
    """A fan may go either way round to each of its tips. Let it avoid their widest gap."""
    band, sweep = placement.graph.band, placement.sweep.copy()
    fans = np.flatnonzero(in_fan)
    fans = fans[np.lexsort((sweep[fans] % math.tau, band[fans]))]
    after = fans[next_in_cycle(band[fans])]
    by_gap = np.lexsort(((sweep[after] - sweep[fans]) % math.tau, band[fans]))
    first = np.zeros(len(placement.graph.rings))
    first[band[fans[by_gap]]] = sweep[after[by_gap]]  # the widest is written last
    sweep[fans] = first[band[fans]] + (sweep[fans] - first[band[fans]]) % math.tau
    return Placement(placement.graph, placement.angle, sweep)


def _seat_unlinked(placement: Placement, widths: Floats) -> Placement:
    """Share out the vertices without segments among the gaps, mostly to the widest."""
    graph, angle = placement.graph, placement.angle % math.tau
    points, following = _round_the_levels(graph, angle, graph.linked)
    gaps = np.where(points == following, math.tau, (angle[following] - angle[points]) % math.tau)
    bounds = np.searchsorted(graph.level[points], np.arange(len(graph.rings) + 1))
    by_level: dict[int, list[int]] = {}
    for vertex in np.flatnonzero(~graph.linked).tolist():
        by_level.setdefault(int(graph.level[vertex]), []).append(vertex)
    for level, unlinked in by_level.items():
        own = slice(bounds[level], bounds[level + 1])
        start, gap = angle[points[own]], gaps[own]
        if len(start):
            free = np.maximum(gap - widths[points[own]] - widths[following[own]], 0) ** 1.5
            seats = (np.arange(len(unlinked)) + 0.5) / len(unlinked) * free.sum()
            chosen = np.searchsorted(np.cumsum(free), seats)
            angle[unlinked] = start[chosen] + gap[chosen] / 2
    return Placement(graph, angle, placement.sweep)
