"""Angles with few crossings, for outward edges on rings that allow no drawing without."""

import math

import numpy as np

from roundel.layouts.spiral.cylinder import Cylinder, anneal
from roundel.layouts.spiral.frame import Frame, half_widths
from roundel.model.arrays import Floats, Ints
from roundel.model.progress import report_progress
from roundel.model.threads import THREADS, side_by_side

WORK = 1_200_000_000  # pairs of edges compared by each run, at normal effort
MOST_MOVES = 2_500  # for each vertex; small graphs gain nothing from more
HOTTEST, COLDEST = 1.0, 0.04
STAGES = 24


def untangle(frame: Frame, angle: Floats) -> tuple[Floats, Ints]:
    """Improve these angles. Also returns the side of each edge's arch: 1 outside, -1 inside."""
    task = frame.task
    width = half_widths(frame, task.ring)
    first, order = _unroll(frame, _space_out(task.ring, angle, width), width)
    compared = float((first.rivals[:, 1::2] - first.rivals[:, ::2]).sum() + 50 * task.graph.m)
    sweep_work = 6 * (compared + float(task.ring_sizes @ task.ring_sizes))
    sweeps = task.work * min(WORK / sweep_work, MOST_MOVES)
    moves = int(sweeps * task.graph.n / STAGES)
    # A short run cannot afford to melt the start.
    hottest = float(np.clip(HOTTEST * sweeps / 500, COLDEST, HOTTEST))
    runs = [
        first._replace(angle=first.angle.copy(), side=first.side.copy(), shape=first.shape.copy())
        for _ in range(THREADS)
    ]
    rng, change = np.random.default_rng(task.seed), np.zeros(THREADS)
    for stage in range(STAGES):
        report_progress("Untangling the spirals", stage / STAGES)
        # Each later run starts cooler, and so keeps more of the start.
        starts = np.maximum(hottest / 3.0 ** np.arange(THREADS), COLDEST)
        heat = starts * (COLDEST / starts) ** (stage / (STAGES - 2)) * (stage < STAGES - 1)
        jobs = zip(runs, rng.random((THREADS, moves, 4)), heat.tolist(), strict=True)
        change += side_by_side(lambda job: anneal(*job), jobs)
    best = runs[int(change.argmin())]
    return best.angle * math.tau, best.side[np.argsort(order)]


def _unroll(frame: Frame, angle: Floats, width: Floats) -> tuple[Cylinder, Ints]:
    """The annealer's tables, and the edges in its order."""
    task, ring = frame.task, frame.task.ring
    edges = frame.outward_edges
    low, high = ring[edges].T
    order = np.lexsort((low, low == high))
    edges, low, high = edges[order], low[order], high[order]
    lines = int(np.count_nonzero(low < high))
    rivals = np.column_stack(
        [
            np.searchsorted(np.maximum.accumulate(high[:lines]), low + (low < high)),
            np.searchsorted(low[:lines], high + (low == high)),
            lines + np.searchsorted(low[lines:], low),
            lines + np.searchsorted(low[lines:], high, side="right"),
        ]
    )
    members = np.argsort(ring, kind="stable")
    has_centre = frame.radii[0] == 0
    radius = np.arange(-1, task.ring_count + 1) + 1.0 - has_centre
    cylinder = Cylinder(
        angle=angle / math.tau,
        width=width / math.tau,
        ring=ring,
        height=-1 / np.maximum(radius, 0.5),
        ring_start=np.r_[0, np.cumsum(task.ring_sizes)],
        members=members,
        edge_start=task.graph.adjacency.start,
        edges_at=np.argsort(order)[task.graph.adjacency.edge],
        inner=edges[:, 0].copy(),
        outer=edges[:, 1].copy(),
        centre=int(members[0]) if has_centre and task.ring_sizes[0] else -1,
        side=np.where(low == high, np.where(low == 0, -1, 1), 0),
        rivals=rivals,
        shape=np.empty((4, len(edges))),
    )
    return cylinder, order


def _space_out(ring: Ints, angle: Floats, width: Floats) -> Floats:
    """Part ring mates that are too close, halfway between pushing them forward and backward."""
    angle = angle % math.tau
    order = np.lexsort((angle, ring))
    for own in np.split(order, np.flatnonzero(np.diff(ring[order])) + 1):
        packed = 2 * np.cumsum(width[own]) - width[own]
        lead, spare = angle[own] - packed, math.tau - 2 * width[own].sum()
        forward = np.maximum(np.maximum.accumulate(lead), lead.max() - spare)
        backward = np.minimum(np.minimum.accumulate(lead[::-1])[::-1], lead.min() + spare)
        angle[own] = packed + (forward + backward) / 2
    return angle
