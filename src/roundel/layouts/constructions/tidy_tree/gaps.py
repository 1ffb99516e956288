"""The radii of a tree's rings: long where they hold many vertices, far apart under wide fans."""

import math

import numpy as np

from roundel.layouts.constructions.tidy_tree.forest import NONE, subtree_sums
from roundel.layouts.radii import radii_with_gaps, widened_for_crowds
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints

# By the number of leaves, the power by which gaps between rings narrow.
LEAF_COUNTS, NARROWING = (20, 200), (0.3, 2.5)
# By the leaves' share of the vertices, the narrowest gap over the widest: chains need room too.
LEAF_SHARES, NARROWEST = (0.35, 0.6), (0.6, 0.35)
HAS_FANS = (0.35, 0.5)  # by the same share: from where the two rules below begin to hold in full
FLATTEST = 3.0  # the arc that a link spans over its gap, beyond which the gap widens
# A ring on which the tree has in effect this many branches is still its trunk, and from that many
# it is not. The trunk is short, so that the first wide fork lies near the centre.
TRUNK, SHORTEST_TRUNK = (1.5, 2.5), (0.55, 0.2)  # its gaps, by the number of leaves
TWIGS = 4  # so many vertices need the room of a branch, however little hangs on them


def tree_radii(task: LayoutTask, parent: Ints) -> Floats:
    """Gaps narrow as fewer leaves lie beyond them, which lengthens the rings that hold the most."""
    is_leaf = ~np.isin(np.arange(len(parent)), parent)
    is_leaf &= (task.ring < task.ranked) | (task.ring[is_leaf].min() >= task.ranked)
    leaves, centre = np.count_nonzero(is_leaf), int(task.ring_sizes[0] == 1)
    beyond = np.cumsum(np.bincount(task.ring, is_leaf, task.ring_count)[::-1])[::-1] / leaves
    power = np.interp(math.log(leaves), np.log(LEAF_COUNTS), NARROWING)
    narrowest = np.interp(leaves / len(parent), LEAF_SHARES, NARROWEST)
    gaps = np.maximum(beyond**power, narrowest)
    gaps[0] *= not centre
    child = np.flatnonzero(parent != NONE)
    if (task.ring[child] == task.ring[parent[child]] + 1).all():
        share = subtree_sums(parent, task.ring, is_leaf / leaves)
        branches = 1 / np.bincount(task.ring, share**2, task.ring_count).clip(1 / leaves)
        branches = np.maximum(branches, task.ring_sizes / TWIGS)
        shortest = max(narrowest, np.interp(leaves, LEAF_COUNTS, SHORTEST_TRUNK))
        fitted = np.minimum(gaps, np.interp(branches, TRUNK, (shortest, 1)))
        for_fans = np.cumsum(fitted) * _widest_sweeps(task, parent, child, share) / FLATTEST
        fitted = np.maximum(fitted, for_fans.clip(0, 1))
        gaps += (fitted - gaps) * np.interp(leaves / len(parent), HAS_FANS, (0, 1))
    gaps[max(task.ranked, 2) :] = 0  # as narrow as may be
    return radii_with_gaps(task, widened_for_crowds(task, gaps[centre:]))


def _widest_sweeps(task: LayoutTask, parent: Ints, child: Ints, share: Floats) -> Floats:
    """About the widest angle of a link to each ring, if the leaves `share` the circle evenly."""
    heaviest, sweeps = np.zeros(len(parent)), np.zeros(task.ring_count)
    np.maximum.at(heaviest, parent[child], share[child])
    np.maximum.at(sweeps, task.ring[child], math.pi * (share - heaviest)[parent[child]])
    sweeps[1] *= task.ring_sizes[0] > 1  # links from the centre follow their rays
    return sweeps
