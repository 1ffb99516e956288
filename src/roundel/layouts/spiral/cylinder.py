"""Kernels that anneal angles on an unrolled picture of the rings, where edges are lines.

Angles are in turns, and the height of a ring is -1 / radius: a straight edge is then nearly a
line, and one that winds is a spiral. An arch is a box beside its ring.
"""

import math
from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Floats, Ints
from roundel.model.jit import lean_kernel

# Costs, in crossings.
WINDING_COST = 4.0  # for the square of the turns that an edge makes
CROWDING_COST = 0.4  # for two ring mates on the same spot, falling to 0 at their fair distance
OVERLAP = 1e9
ARCH_REACH = 0.4  # of the gap to the next ring, for an arch over half a turn

LOW, HIGH, ANGLE, LEAN = range(4)  # an arch has the angle of its middle, and half its span


class Cylinder(NamedTuple):
    """Edges between rings come first, then arches; each kind is sorted by its inner ring."""

    angle: Floats  # of each vertex
    width: Floats  # half of what it keeps to itself
    ring: Ints
    height: Floats  # of each ring, with one more at either end
    ring_start: Ints
    members: Ints  # the vertices by ring
    edge_start: Ints
    edges_at: Ints  # the edges by vertex
    inner: Ints  # the ends of each edge
    outer: Ints
    centre: int  # the vertex at radius 0, or -1
    side: Ints  # 1 or -1 for an arch, else 0
    rivals: Ints  # (m, 4): the range of lines, and that of arches, which an edge can meet
    shape: Floats  # (4, m)


@lean_kernel
def anneal(cylinder: Cylinder, luck: Floats, temperature: float) -> float:
    """Try one move for each row of four random numbers. Returns the change in cost."""
    angle, ring, side = cylinder.angle, cylinder.ring, cylinder.side
    for e in range(len(side)):
        _reshape(cylinder, e)
    total = 0.0
    for i in range(len(luck)):
        v, kind, amount = int(luck[i, 0] * len(angle)), luck[i, 1], 2 * luck[i, 2] - 1
        allowance = -temperature * math.log(1 - luck[i, 3])
        if v == cylinder.centre:
            continue
        first, degree = cylinder.edge_start[v], cylinder.edge_start[v + 1] - cylinder.edge_start[v]
        target = angle[v] + amount**3 / 2
        if degree and kind < 0.6:
            e = cylinder.edges_at[first + int(kind * 1e6) % degree]
            if side[e] and kind < 0.2:
                change = -_edge_cost(cylinder, e)
                _flip(cylinder, e)
                change += _edge_cost(cylinder, e)
                if change > allowance:
                    _flip(cylinder, e)
                else:
                    total += change
                continue
            target = angle[cylinder.inner[e] + cylinder.outer[e] - v] + amount**3 / 8
        mate, was = v, angle[v]
        for j in range(cylinder.ring_start[ring[v]], cylinder.ring_start[ring[v] + 1]):
            u = cylinder.members[j]
            if u != v and abs(_wrap(angle[u] - target)) < cylinder.width[u] + cylinder.width[v]:
                mate = u
        mate_was = angle[mate]
        change = -_cost(cylinder, v, mate)
        _move(cylinder, mate, was)
        _move(cylinder, v, target if mate == v else mate_was)
        change += _cost(cylinder, v, mate)
        if change > allowance:
            _move(cylinder, mate, mate_was)
            _move(cylinder, v, was)
        else:
            total += change
    return total


@lean_kernel
def _wrap(turns: float) -> float:
    return float(turns - np.rint(turns))


@lean_kernel
def _flip(cylinder: Cylinder, e: int) -> None:
    cylinder.side[e] = -cylinder.side[e]
    _reshape(cylinder, e)


@lean_kernel
def _move(cylinder: Cylinder, v: int, angle: float) -> None:
    cylinder.angle[v] = _wrap(angle)
    for i in range(cylinder.edge_start[v], cylinder.edge_start[v + 1]):
        _reshape(cylinder, cylinder.edges_at[i])


@lean_kernel
def _reshape(cylinder: Cylinder, e: int) -> None:
    u, v, side, shape = cylinder.inner[e], cylinder.outer[e], cylinder.side[e], cylinder.shape
    start = cylinder.angle[v if u == cylinder.centre else u]
    sweep = _wrap(cylinder.angle[v] - start)
    low, high = cylinder.height[cylinder.ring[u] + 1], cylinder.height[cylinder.ring[v] + 1]
    if side:
        gap = cylinder.height[cylinder.ring[u] + 1 + side] - low
        crown = low + gap * ARCH_REACH * math.sqrt(2 * abs(sweep))
        shape[LOW, e], shape[HIGH, e] = min(low, crown), max(low, crown)
        shape[ANGLE, e], shape[LEAN, e] = start + sweep / 2, abs(sweep) / 2
    else:
        shape[LOW, e], shape[HIGH, e] = low, high
        shape[ANGLE, e], shape[LEAN, e] = start, sweep / (high - low)


@lean_kernel
def _cost(cylinder: Cylinder, one: int, other: int) -> float:
    """What one or two vertices and their edges cost."""
    cost, angle, width = 0.0, cylinder.angle, cylinder.width
    first, last = (
        cylinder.ring_start[cylinder.ring[one]],
        cylinder.ring_start[cylinder.ring[one] + 1],
    )
    for turn in range(1 + (one != other)):
        v = other if turn else one
        for i in range(first, last):
            u = cylinder.members[i]
            distance = abs(_wrap(angle[u] - angle[v]))
            if u != v and distance < 0.999 * (width[u] + width[v]):
                return OVERLAP
            cost += CROWDING_COST * max(1 - distance * max(last - first, 12), 0.0) ** 2
        for i in range(cylinder.edge_start[v], cylinder.edge_start[v + 1]):
            cost += _edge_cost(cylinder, cylinder.edges_at[i])
    return cost


@lean_kernel
def _edge_cost(cylinder: Cylinder, e: int) -> float:
    shape, inner, outer = cylinder.shape, cylinder.inner, cylinder.outer
    u, v, is_arch = inner[e], outer[e], cylinder.side[e] != 0
    low, high, angle, lean = shape[LOW, e], shape[HIGH, e], shape[ANGLE, e], shape[LEAN, e]
    slope, half = (0.0, lean) if is_arch else (lean, 0.0)
    crossings = 0
    for arches in range(2):
        # Unsigned indices spare the test for negative ones, which lets the loop be vectorised.
        first, last = cylinder.rivals[e, 2 * arches], cylinder.rivals[e, 2 * arches + 1]
        for f in range(np.uint64(first), np.uint64(last)):
            bottom, top = max(low, shape[LOW, f]), min(high, shape[HIGH, f])
            their_slope, their_half = shape[LEAN, f] * (1 - arches), shape[LEAN, f] * arches
            middle = (bottom + top) / 2
            theirs = shape[ANGLE, f] + their_slope * (middle - shape[LOW, f])
            apart = abs(_wrap(angle + slope * (middle - low) - theirs))
            meets = apart < half + their_half + abs(slope - their_slope) * (top - bottom) / 2
            nested = is_arch & (arches == 1) & (apart < abs(half - their_half))
            independent = (inner[f] != u) & (inner[f] != v) & (outer[f] != u) & (outer[f] != v)
            crossings += meets & independent & (bottom < top) & (not nested)
    return float(crossings + WINDING_COST * (2 * half + slope * (high - low)) ** 2)
