"""A graph as rooted, ordered forests, one for each run of rings that no edge leaves."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.geometry import wrapped

NONE = -1
NO_TIES = np.zeros((0, 2), dtype=np.int64)
MOST_DUMMIES = 4  # for each vertex
# So many siblings make a fan. A thin forest has at most this share of its links in fans, and at
# least that share of its parents have one child.
FAN, IN_FANS, IN_CHAINS = 4, 0.3, 0.3
LEAFY = 0.52  # with this share of leaves it is not thin: their labels need rows
# With so few links off the centre any forest is thin, and with so many a lopsided one is.
FEW_LINKS, SMALL = 8, 30


@dataclass(frozen=True, eq=False)
class Forest:
    """Trees under the dummy root 0, their nodes numbered breadth first, siblings clockwise.

    It is `layered` if every edge leads to the next filled ring. A chain of dummies then leads to
    each root that lies farther out, so that the nodes of one depth are those of one ring.
    """

    vertex: Ints  # the one that each node is, or that it leads to
    is_real: Bools
    parent: Ints
    depth: Ints
    layered: bool
    ties: Ints  # pairs of nodes that an edge joins, though neither is the other's parent

    @cached_property
    def layers(self) -> list[slice]:
        """The nodes of each depth, without the dummy root."""
        firsts = (np.flatnonzero(np.diff(self.depth)) + 1).tolist()
        return list(map(slice, firsts, [*firsts[1:], len(self.depth)]))

    @cached_property
    def child_count(self) -> Ints:
        return np.bincount(self.parent[1:], minlength=len(self.parent))

    @cached_property
    def size(self) -> Floats:
        """The number of nodes in each subtree."""
        return subtree_sums(self.parent, self.depth, np.ones(len(self.parent)))

    @cached_property
    def is_thin(self) -> bool:
        """Whether straight links suit it: it has ties, many chains, or is small and lopsided."""
        above = self.parent[self.is_real & self.is_real[self.parent]]
        if self.child_count[0] == 1:  # the links of a lone root are straight anyway
            above = above[above != 1]
        if not self.layered or len(above) <= FEW_LINKS or len(self.ties):
            return self.layered
        if len(above) <= SMALL and 2 * self.size[above].max() > self.size[0]:
            return True
        siblings = self.child_count[above]
        has_chains = np.count_nonzero(siblings == 1) >= IN_CHAINS * len(np.unique(above))
        is_leafy = np.count_nonzero(self.child_count == 0) > LEAFY * self.size[0]
        return bool(has_chains and not is_leafy and (siblings >= FAN).mean() <= IN_FANS)

    def of_nodes(self, values: Floats) -> Floats:
        """Each node's value from its vertex's; 0 for a dummy."""
        return np.where(self.is_real, values[self.vertex], 0.0)


def subtree_sums(parent: Ints, depth: Ints, values: Floats) -> Floats:
    """For each vertex the sum over its subtree. A child has a greater `depth` than its parent."""
    sums, parents = [*values.tolist(), 0.0], parent.tolist()  # roots add to the spare last entry
    for v in np.argsort(-depth, kind="stable").tolist():
        sums[parents[v]] += sums[v]
    return np.array(sums[:-1])


def levels(task: LayoutTask) -> Ints:
    """Each vertex's ring, not counting empty ones."""
    return np.asarray((np.cumsum(task.ring_sizes > 0) - 1)[task.ring])


def spanning_parents(task: LayoutTask, angle: Floats | None = None) -> Ints:
    """For each vertex its first neighbour on the next filled ring inward, or NONE.

    Given an `angle` for each vertex, it is the nearest.
    """
    level, parent = levels(task), np.full(task.graph.n, NONE)
    ends = np.concatenate([task.graph.edges, task.graph.edges[:, ::-1]])
    u, v = ends[level[ends[:, 1]] == level[ends[:, 0]] + 1].T
    order = np.lexsort((u if angle is None else np.abs(wrapped(angle[u] - angle[v])), v))
    best = order[np.diff(v[order], prepend=NONE) != 0]
    parent[v[best]] = u[best]
    return parent


def tree_parents(task: LayoutTask) -> Ints | None:
    """Each vertex's parent, if the graph is a forest with no child inside its parent's ring.

    None also if no edge leaves its ring, for then nothing suggests a hierarchy.
    """
    graph, parent = task.graph, np.full(task.graph.n, NONE)
    u, v = np.concatenate([graph.edges, graph.edges[:, ::-1]]).T
    outward, within = task.ring[u] < task.ring[v], task.ring[u] == task.ring[v]
    if graph.m >= graph.n or not outward.any():
        return None
    parent[v[outward]] = u[outward]
    mates: dict[int, list[int]] = {}
    for one, other in zip(u[within].tolist(), v[within].tolist(), strict=True):
        mates.setdefault(one, []).append(other)
    reached = {one for one in mates if parent[one] != NONE}
    for top in sorted(mates, key=lambda one: (parent[one] == NONE, -graph.degree[one])):
        queue = [top]
        reached.add(top)
        for one in queue:
            new = [other for other in mates[one] if other not in reached]
            parent[new] = one
            reached.update(new)
            queue += new
    return parent if np.count_nonzero(parent != NONE) == graph.m else None


def flanked(task: LayoutTask, parent: Ints, order: Ints) -> Ints:
    """The `order`, but with children on their parent's ring on both sides of the others.

    There the edges to those on farther rings need not pass them.
    """
    within = order[((parent != NONE) & (task.ring[parent] == task.ring))[order]]
    within = within[np.argsort(parent[within], kind="stable")]
    first, end = (np.searchsorted(parent[within], parent[within], s) for s in ("left", "right"))
    side = np.zeros(len(order))
    side[within] = np.where(2 * np.arange(len(within)) + 1 < first + end, -1, 1)
    return order[np.argsort(side[order], kind="stable")]


def make_forests(task: LayoutTask, parent: Ints, order: Ints, ties: Ints) -> list[Forest] | None:
    """Siblings come in the `order` of all vertices. None if that takes too many dummies."""
    level, has_parent = levels(task), parent != NONE
    count, inner, outer = level.max() + 2, level[parent[has_parent]], level[has_parent]
    entering = np.cumsum(np.bincount(inner + 1, None, count) - np.bincount(outer + 1, None, count))
    floor = np.maximum.accumulate(np.where(entering > 0, 0, np.arange(count)))[level]
    layered = ~np.isin(floor, floor[has_parent][outer != inner + 1]) & (not task.on_scale)
    dummies = np.where(layered & ~has_parent, level - floor, 0)
    if dummies.sum() > MOST_DUMMIES * len(level):
        return None
    children: list[list[int]] = [[] for _ in level]
    roots: dict[int, list[int]] = {}
    parents, floors, chain = parent.tolist(), floor.tolist(), dummies.tolist()
    for v in order.tolist():
        (roots.setdefault(floors[v], []) if parents[v] == NONE else children[parents[v]]).append(v)
    forests = []
    for tops in roots.values():
        nodes = [(NONE, NONE, -1), *((v, 0, 0) for v in tops)]  # vertex, parent node, depth
        for i, (v, _, depth) in enumerate(nodes):
            if i:
                nodes += [(w, i, depth + 1) for w in ([v] if depth < chain[v] else children[v])]
        vertex, above, depths = np.array(nodes).T
        is_real = depths >= dummies[vertex]
        node = np.full(len(level), NONE)
        node[vertex[is_real]] = np.flatnonzero(is_real)
        own = node[ties[(node[ties] != NONE).all(axis=1)]]
        forests.append(Forest(vertex, is_real, above, depths, bool(layered[tops[0]]), own))
    return forests
