"""Spreads a thin forest over the circle, with links that can be straight and chains that are.

A tidy layout has one scale, which its flattest link limits, so it leaves a deep tree in a narrow
wedge. Here the turns minimise a convex energy instead. Neighbours on a ring repel each other,
without limit as they meet, so each ring keeps its order and nothing comes to cross.
"""

import math

import numpy as np

from roundel.layouts.constructions.spirals.curves import straight_limit
from roundel.layouts.constructions.tidy_tree.forest import Forest
from roundel.layouts.newton import newton_step, stacked
from roundel.model.arrays import Floats, Ints, places_in_runs

# A link costs the square of its sweep over that at which it leaves its parent's ray by this angle,
# and its sixth power too.
SLANT = math.radians(74)
# Neighbours repel by the logarithm of their angle, and more within this many outer radii.
REPULSION, NEAR = 1.2, 0.12
# The square of the angle by which a chain turns costs this; in a trunk, up to so many times that.
STIFFNESS, STIFFEST = 1.5, 5
SAG = 0.25  # of the gap: a chord within a ring that dips so far costs as a link at that slant does
HEAVY = 2  # a subtree with more than so many times the nodes of each sibling's continues a chain
LABEL_REACH = 0.15  # in outer radii: so far beyond a leaf, its label keeps other vertices away
STEPS, SETTLED = 25, 5e-3  # Newton's method ends after so many steps, or one this short
CLOSING = 0.6  # the share of a gap that one step may close


def spread(forest: Forest, radius: Floats, turn: Floats, bulk: Floats, in_wedges: bool) -> Floats:
    """Better turns for a layered forest. Each node's `bulk` is 1, or more for its label.

    Leaves that begin `in_wedges` of their own keep room for their labels beyond them.
    """
    ring = np.zeros(forest.depth[-1] + 1)
    np.maximum.at(ring, forest.depth[1:], radius[1:])
    pairs, lap, near = _neighbours(forest, ring, turn, in_wedges)
    if not len(pairs) or (turn[pairs[:, 1]] - turn[pairs[:, 0]] + lap).min() <= 0:
        return turn
    near *= bulk[pairs].mean(axis=1)
    ends, limit = _links(forest, ring)
    short_way = math.tau * np.round((turn[ends[:, 0]] - turn[ends[:, 1]]) / math.tau)
    short_way *= forest.parent[ends[:, 1]] != ends[:, 0]
    slants, angles = (np.outer(x, [-1, 1]) for x in (1 / limit, np.ones(len(pairs))))
    terms = stacked([(ends, slants), (pairs, angles), _joints(forest, ring)])
    links, gaps = slice(len(ends)), slice(len(ends), len(ends) + len(pairs))
    for _ in range(STEPS):
        value = terms.of(turn)
        slope, curvature = 2 * STIFFNESS * value, np.full(len(value), 2 * STIFFNESS)
        slant, gap = value[links] + short_way / limit, value[gaps] + lap
        slope[links], curvature[links] = 2 * slant + 6 * slant**5, 2 + 30 * slant**4
        slope[gaps] = -REPULSION * (1 + (near / gap) ** 2) / gap
        curvature[gaps] = REPULSION * (1 + 3 * (near / gap) ** 2) / gap**2
        step = newton_step(terms, slope, curvature, len(turn))
        change = terms.of(step)
        excess = (-change[gaps] / gap).max() / CLOSING
        turn = turn + step / max(excess, 1)
        if np.abs(step).max() < SETTLED:
            break
    return turn


def _links(forest: Forest, ring: Floats) -> tuple[Ints, Floats]:
    """The ends of each link and tie off the centre, and the sweep at which it has the `SLANT`."""
    child = np.flatnonzero(forest.depth > 0)
    ends = np.concatenate([np.column_stack([forest.parent[child], child]), forest.ties])
    ends = ends[ring[forest.depth[ends]].all(axis=1)]
    inner, outer = np.sort(ring[forest.depth[ends]]).T
    gap = np.diff(ring, prepend=0)[forest.depth[ends[:, 0]]]
    chord = 2 * np.arccos(1 - SAG * gap / outer)
    return ends, np.where(inner < outer, straight_limit(inner, outer, SLANT), chord)


def _neighbours(
    forest: Forest, ring: Floats, turn: Floats, in_wedges: bool
) -> tuple[Ints, Floats, Floats]:
    """Neighbours on each ring, the full turn that parts the last from the first, and `NEAR`."""
    node = np.flatnonzero((forest.depth >= 0) & (ring[forest.depth] > 0))
    depth = forest.depth[node]
    rings = np.searchsorted(ring, ring[depth] + LABEL_REACH * ring[-1]) - depth
    rings = np.where((forest.child_count[node] == 0) & in_wedges, rings, 1)
    node, depth = np.repeat(node, rings), np.repeat(depth, rings) + places_in_runs(rings)
    order = np.lexsort((turn[node], depth))
    node, depth = node[order], depth[order]
    is_last = np.diff(depth, append=-1) != 0
    following = np.where(is_last, np.searchsorted(depth, depth), np.arange(len(node)) + 1)
    pairs, other = np.column_stack([node, node[following]]), node != node[following]
    return pairs[other], math.tau * is_last[other], NEAR * ring[-1] / ring[depth[other]]


def _joints(forest: Forest, ring: Floats) -> tuple[Ints, Floats]:
    """Three nodes in a row of each chain, with factors that give the angle at the middle one."""
    sizes, by_size = forest.size, np.lexsort((forest.size, forest.parent))
    middle = np.flatnonzero((forest.child_count > 0) & (forest.depth > 0))
    last = np.cumsum(forest.child_count)[middle]
    heir = by_size[last]
    goes_on = (forest.child_count[middle] == 1) | (sizes[heir] > HEAVY * sizes[by_size[last - 1]])
    nodes = np.column_stack([forest.parent[middle], middle, heir])[goes_on]
    inner, own, outer = ring[forest.depth[nodes]].T
    before, after = inner / (own - inner), outer / (outer - own)
    weight = np.sqrt((sizes[nodes[:, 2]] / HEAVY).clip(1, STIFFEST))
    return nodes, np.column_stack([before, -before - after, after]) * weight[:, None]
