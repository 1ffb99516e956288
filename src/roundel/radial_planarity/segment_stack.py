"""Minimising a large obstruction at the cost of a few tests, not of one test for each edge.

The parity system takes segments one at a time and can take back the latest. Halving the edges
again and again, each is pushed once for every halving.
"""

import numpy as np

from roundel.model.arrays import Ints
from roundel.model.progress import report_progress
from roundel.radial_planarity.parity import empty_tables, twist_rows
from roundel.radial_planarity.parity_kernels import impose, take_back
from roundel.radial_planarity.proper import ProperGraph
from roundel.radial_planarity.twists import closing_segments


class SegmentStack:
    """Some segments of a graph that can be drawn together."""

    def __init__(self, graph: ProperGraph, on_lines: bool, most_pairs: float) -> None:
        self.graph = graph
        twisting = graph.lower[:0] if on_lines else closing_segments(graph)
        slots = np.sort(graph.band)
        self.tables = empty_tables(graph, slots, len(twisting), most_pairs)
        self.twist = twist_rows(len(slots), twisting)
        self.free_slot = np.searchsorted(slots, np.arange(len(graph.rings))).tolist()
        # Each change joins two classes of pairs or fixes a twist.
        self.log = np.empty((len(self.tables.parent) + len(twisting), 2), dtype=np.int32)
        self.logged = 0
        self.pushed: list[tuple[int, int]] = []  # the band, and the length of the log before

    def push(self, segment: int) -> bool:
        """Add a segment, unless that forces a crossing."""
        graph, tables = self.graph, self.tables
        band = int(graph.band[segment])
        slot = self.free_slot[band]
        tables.lower[slot], tables.upper[slot] = graph.lower[segment], graph.upper[segment]
        tables.twist[slot] = self.twist[segment]
        changes = impose(tables, slot, slot + 1, 0)
        if changes < 0:
            return False
        self.pushed.append((band, self.logged))
        self.log[self.logged : self.logged + changes] = tables.log[:changes]
        self.logged += changes
        self.free_slot[band] += 1
        return True

    def pop_to(self, height: int) -> None:
        logged = self.logged
        while len(self.pushed) > height:
            band, self.logged = self.pushed.pop()
            self.free_slot[band] -= 1
        changes = self.log[self.logged : logged]
        take_back(self.tables.parent, self.tables.basis, changes, len(changes))


def needed_edges(graph: ProperGraph, on_lines: bool, most_pairs: float) -> Ints:
    """A minimal set of edges that cannot be drawn, in a graph that cannot. Early edges stay."""
    stack = SegmentStack(graph, on_lines, most_pairs)
    count = int(graph.edge[-1]) + 1
    first_segment = np.searchsorted(graph.edge, np.arange(count + 1))
    needed = np.zeros(count, dtype=np.bool_)
    # A task decides the edges from `begin` to `end`. By then the stack must hold all earlier
    # edges and the needed later ones; it has most of them at `height`, and lacks those in `extra`.
    tasks = [(0, count, 0, 0, 0)]
    while tasks:
        begin, end, height, extra_begin, extra_end = tasks.pop()
        report_progress("Finding the obstruction", 1 - end / count)
        stack.pop_to(height)
        extra = np.arange(first_segment[extra_begin], first_segment[extra_end])
        if extra_begin >= end:
            extra = extra[needed[graph.edge[extra]]]
        if not all(map(stack.push, extra.tolist())):
            continue  # there is a crossing without any of these edges
        if end - begin == 1:
            needed[begin] = True
            continue
        middle, height = (begin + end) // 2, len(stack.pushed)
        tasks += [(begin, middle, height, middle, end), (middle, end, height, begin, middle)]
    return np.flatnonzero(needed)
