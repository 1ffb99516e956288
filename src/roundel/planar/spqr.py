"""The SPQR tree of a biconnected plane graph.

Direct every edge from s towards t, and list the edges twice: by a topological search that
goes left first, and by one that goes right first. The edges of a split component are exactly
a run that is contiguous in both lists. So the tree is the tree of common intervals of two
permutations, which one stack finds, and each skeleton inherits its embedding.
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from roundel.model.arrays import Ints
from roundel.planar.embedding import Rotation

Kind = Literal["series", "parallel", "rigid"]


class Twin(NamedTuple):
    """The other copy of a virtual edge. Both have the same tail and the same head."""

    node: int
    edge: int


@dataclass(frozen=True, eq=False)
class Skeleton:
    """A node of the tree. Its edge 0 leads to the parent; in node 0, the root, it is real.

    A series node's edges are in order round its cycle. Dart 2e leaves the tail of edge e, and
    dart 2e + 1 its head.
    """

    kind: Kind
    ends: list[int]  # the vertex that each dart leaves
    twins: list[Twin | None]  # None for a real edge

    def next_darts(self) -> list[int]:
        """For each dart, the next one counterclockwise round its vertex."""
        around: dict[int, list[int]] = {}
        # The edges are listed from left to right, and they point up.
        for dart in (*range(len(self.ends) - 2, -1, -2), *range(1, len(self.ends), 2)):
            around.setdefault(self.ends[dart], []).append(dart)
        following = [0] * len(self.ends)
        for darts in around.values():
            for i, dart in enumerate(darts):
                following[darts[i - 1]] = dart
        return following


@dataclass(eq=False)
class _Part:
    """A split component or, without a kind, one edge."""

    tail: int
    head: int
    kind: Kind | None = None
    parts: list["_Part"] = field(default_factory=list)


def spqr_tree(rotation: Rotation) -> list[Skeleton]:
    """The nodes, parents first, of a biconnected graph with at least three vertices."""
    upward = _upward_neighbours(rotation)
    left_first = _list_edges(upward)
    place = {edge: i for i, edge in enumerate(_list_edges([up[::-1] for up in upward]))}
    root = _nest(left_first, np.array([place[edge] for edge in left_first]))
    queue: list[tuple[_Part, Twin | None]] = [(root, None)]
    nodes: list[Skeleton] = []
    for whole, parent in queue:
        ends, twins = [whole.tail, whole.head], [parent]
        for part in whole.parts:
            if part.kind:
                queue.append((part, Twin(len(nodes), len(twins))))
            twins.append(Twin(len(queue) - 1, 0) if part.kind else None)
            ends += part.tail, part.head
        assert whole.kind
        nodes.append(Skeleton(whole.kind, ends, twins))
    return nodes


def _upward_neighbours(rotation: Rotation) -> list[list[int]]:
    """Each vertex's later neighbours in an st-order, from left to right, without the edge st."""
    rank = _st_ranks(rotation)
    upward = [rotation[0][:0:-1]]
    for v, around in enumerate(rotation[1:], 1):
        later = [rank[w] > rank[v] for w in around]
        rightmost = next((i for i, up in enumerate(later) if up and not later[i - 1]), 0)
        upward.append((around[rightmost:] + around[:rightmost])[: sum(later)][::-1])
    return upward


def _st_ranks(rotation: Rotation) -> list[int]:
    """An order from s = 0 to its first neighbour t; all others have neighbours on both sides.

    From Tarjan, "Two Streamlined Depth-First Search Algorithms".
    """
    n, t = len(rotation), rotation[0][0]
    preorder, parent, low = _depth_first(rotation)
    before, after, goes_before = [-1] * n, [-1] * n, [True] * n
    after[0], before[t] = t, 0
    for v in preorder[2:]:
        p, ahead = parent[v], goes_before[preorder[low[v]]]
        before[v], after[v] = (before[p], p) if ahead else (p, after[p])
        after[before[v]] = before[after[v]] = v
        goes_before[p] = not ahead
    rank, v = [0] * n, 0
    for i in range(n):
        rank[v], v = i, after[v]
    return rank


def _depth_first(rotation: Rotation) -> tuple[list[int], list[int], list[int]]:
    """The preorder from vertex 0, the parents, and the first place in it each subtree touches."""
    number, parent = [-1] * len(rotation), [0] * len(rotation)
    preorder: list[int] = []
    stack = [0]
    while stack:
        v = stack.pop()
        if number[v] < 0:
            number[v] = len(preorder)
            preorder.append(v)
            for w in reversed(rotation[v]):
                if number[w] < 0:
                    parent[w] = v
                    stack.append(w)
    low = [min(number[w] for w in around) for around in rotation]
    for v in reversed(preorder):
        low[parent[v]] = min(low[parent[v]], low[v])
    return preorder, parent, low


def _list_edges(upward: list[list[int]]) -> list[tuple[int, int]]:
    """The edges depth first, leaving each vertex only when all its incoming edges are listed."""
    waiting = [0] * len(upward)
    for heads in upward:
        for w in heads:
            waiting[w] += 1
    edges, stack = [], [(0, w) for w in reversed(upward[0])]
    while stack:
        edges.append(stack.pop())
        v = edges[-1][1]
        waiting[v] -= 1
        if not waiting[v]:
            stack += [(v, w) for w in reversed(upward[v])]
    return edges


def _nest(edges: list[tuple[int, int]], other_place: Ints) -> _Part:
    """Merge each run of edges that is also contiguous in the other order, as soon as it ends."""
    firsts, lasts = _forced_spans(other_place)
    parts = [_Part(*edges[0])]
    # Where a run may still start: its first edge, its first part, and how far it must reach.
    starts = [(0, 0, 0)]
    for i, (first, reach) in enumerate(zip(firsts, lasts, strict=True), 1):
        parts.append(_Part(*edges[i]))
        while starts[-1][0] > first:
            reach = max(reach, starts.pop()[2])
        starts[-1] = (*starts[-1][:2], max(reach, starts[-1][2]))
        newest = (i, len(parts) - 1, i)
        while starts and starts[-1][2] <= i:
            newest = starts.pop()
            parts[newest[1] :] = [_merge(parts[newest[1] :])]
        starts.append(newest)
    return parts[0]


def _forced_spans(other_place: Ints) -> tuple[list[int], list[int]]:
    """For edges i and i + 1, the first and last of the edges between them in the other order."""
    low = np.minimum(other_place[:-1], other_place[1:])
    high = np.maximum(other_place[:-1], other_place[1:]) + 1
    firsts, lasts = np.empty_like(low), np.empty_like(low)
    least = most = np.argsort(other_place)
    width = 1
    while 2 * width <= len(other_place):
        least = np.minimum(least[:-width], least[width:])
        most = np.maximum(most[:-width], most[width:])
        width *= 2
        # Two windows of this width cover a span that is up to twice as wide.
        fits = high - low >= width
        firsts[fits] = np.minimum(least[low[fits]], least[high[fits] - width])
        lasts[fits] = np.maximum(most[low[fits]], most[high[fits] - width])
    return firsts.tolist(), lasts.tolist()


def _merge(parts: list[_Part]) -> _Part:
    first, last = parts[0], parts[-1]
    if len(parts) > 2:
        return _Part(first.tail, last.head, "rigid", parts)
    kind: Kind = "series" if first.head == last.tail else "parallel"
    if first.kind != kind:
        return _Part(first.tail, last.head, kind, parts)
    first.parts.append(last)
    first.head = last.head
    return first
