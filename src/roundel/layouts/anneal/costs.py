"""The objective: its weights, how they scale with the graph, and the kernels that evaluate it."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundel.layouts.anneal.block_queries import BLOCK, POINT, Segment, score_block
from roundel.layouts.anneal.moves import around
from roundel.layouts.anneal.spatial_index import SpatialIndex, point_at, scan, segment_at
from roundel.layouts.anneal.state import NO_VERTEX, State, as_record
from roundel.model.arrays import Floats
from roundel.model.jit import NO, YES, inner_kernel

EXTENT = 1.2  # how far curves may reach, in outer radii. The promise is 1.25.
OVERSHOOT = 3_000  # the cost of reaching one radius farther, counted in wandering edges
# An edge wanders if it is longer than its chord by both the first share of the outer radius and
# the second of the chord. It also does if it is as long as the radius, with the third share of it
# outside all rings.
LONG_WAY, ROUNDABOUT, ORBIT = 0.2, 0.25, 1 / 3
# The cost of wandering starts at the first share of those limits, and is full at the second.
STRAYING, LOST = 0.85, 0.98
ORBIT_FROM = 0.6  # the detour and length outside all rings, in outer radii, that `orbit` allows
SEGMENT_WORK = 40  # the fixed work for each segment of a move, in tests of a bounding box
# Where an edge has many crossings, one of them matters less, so other costs grow with this power.
DENSITY_POWER = 0.5
DEAREST_DETOUR = 3.0  # the greatest further factor on the cost of a detour in a dense drawing
# A wandering edge is easy to follow alone, and is lost among many crossings. It costs the first
# number, plus the second times this power of the drawing's crossings.
WANDERER, WANDERER_RISE, WANDERER_POWER = 0.12, 0.03, 0.75
TANGLE = 200  # so many crossings double the cost of a swirl
LONE_ORBIT = 1.0  # in a drawing with few crossings, an orbit costs more by this share
# The last few crossings are worth more curves. With none left a curve costs this share of its
# weight, and from this many crossings on, all of it.
CHEAPEST_CURVE, FEW_CROSSINGS = 0.4, 40
# By a calm drawing's crossings, the factor on the costs of curves. Among hundreds of crossings,
# curves look tangled and save few: the search spends its work better on the order of the rings.
RESTRAINT_CROSSINGS, RESTRAINT = (300, 2_000), (1.0, 3.0)
# A nearly complete graph is a mesh however it is drawn, and easiest to read in chords. With this
# further factor on detours, an edge bows only as far as it takes to clear a vertex.
MESH_DETOUR = 150.0


@dataclass(frozen=True)
class Costs:
    """The weights of the objective, in crossings. A phase may set other weights."""

    length: float  # for an edge of average length
    crowding: float  # for a vertex packed tight against another
    graze: float = 0.0  # for an edge that grazes a vertex
    shallow: float = 0.0  # for a crossing at a flat angle, on top of the crossing
    blur: float = 0.0  # for an edge that another runs along from end to end
    curve: float = 0.3  # for not being straight
    detour: float = 0.1  # for a curve that is longer than its chord by an average edge
    bending: float = 0.02  # for a curve's turning, in radians squared
    wandering: float = 1.0  # for a long way round, which costs more among many crossings
    orbit: float = 1.0  # for each outer radius by which it goes round the drawing; likewise
    swirl: float = 0.0  # on top of `wandering`, and high even where crossings are few
    wiggle: float = 0.0  # for each radian that a curve turns both left and right
    outside: float = 0.0  # for each outer radius of a curve that lies outside all rings
    spoke: float = 0.0  # for a curve that ends at the centre

    def times(self, factor: float) -> "Costs":
        return Costs(*(factor * weight for weight in vars(self).values()))


def restrained(weights: Costs, crossings: float, nearly_complete: bool) -> Costs:
    """The weights for a calm drawing with this many crossings."""
    factor = float(np.interp(crossings, RESTRAINT_CROSSINGS, RESTRAINT))
    curve, detour, bending = (factor * x for x in (weights.curve, weights.detour, weights.bending))
    if nearly_complete:
        detour *= MESH_DETOUR
    return replace(weights, curve=curve, detour=detour, bending=bending)


def density(crossings: float, edges: int) -> float:
    """The factor on temperatures and on costs other than crossings."""
    return float(max(1.0, crossings / edges) ** DENSITY_POWER)


def scaled_costs(weights: Costs, crossings: float, chords: Floats) -> Any:
    """The record that the kernels read, for edges whose ends lie this far apart."""
    average, scale, costs = chords.mean(), density(crossings, len(chords)), as_record(weights)
    for name in vars(weights).keys() - {"shallow", "wandering", "orbit", "swirl"}:
        costs[name] *= scale
    costs["length"] /= average
    costs["detour"] *= min(scale, DEAREST_DETOUR) / average
    for name in ("wandering", "orbit"):
        costs[name] *= WANDERER + WANDERER_RISE * crossings**WANDERER_POWER
    costs["swirl"] *= 1 + crossings / TANGLE
    costs["orbit"] *= 1 + LONE_ORBIT / (1 + crossings / FEW_CROSSINGS)
    for name in ("curve", "detour"):
        costs[name] *= np.interp(crossings, (0, FEW_CROSSINGS), (CHEAPEST_CURVE, 1.0))
    return costs


@inner_kernel
def _along_rings(a: Floats, b: Floats) -> float:
    """About the length of the spiral from a to b, the short way round."""
    near, far = math.sqrt(a[0] ** 2 + a[1] ** 2), math.sqrt(b[0] ** 2 + b[1] ** 2)
    sweep = math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])
    return math.sqrt((far - near) ** 2 + (sweep * (near + far) / 2) ** 2)


@inner_kernel
def shape_cost(path: Floats, count: int, costs: Any, limits: Any) -> tuple[float, float]:
    """What an edge costs by itself, and its length."""
    outer = limits["outer"]
    length = outside = bending = left = right = reach = last_x = last_y = last_step = 0.0
    for i in range(count):
        dx, dy = path[i + 1, 0] - path[i, 0], path[i + 1, 1] - path[i, 1]
        step = math.sqrt(dx * dx + dy * dy) + 1e-30
        length += step
        dx, dy = dx / step, dy / step
        if i:
            bending += 4 * (1 - dx * last_x - dy * last_y) / (step + last_step)
            turn = last_x * dy - last_y * dx
            left, right = left + max(turn, 0.0), right + max(-turn, 0.0)
            square = path[i, 0] ** 2 + path[i, 1] ** 2
            reach = max(reach, square)
            outside += (step + last_step) / 2 * (square > outer * outer)
        last_x, last_y, last_step = dx, dy, step
    if count == 1:
        return costs["length"] * length, length
    chord = math.sqrt((path[count, 0] - path[0, 0]) ** 2 + (path[count, 1] - path[0, 1]) ** 2)
    direct = chord
    if limits["outward"]:  # to follow the rings is then the way that the eye expects
        direct, outside = max(chord, _along_rings(path[0], path[count])), 0.0
    roundabout = (length - direct) / max(LONG_WAY * outer, ROUNDABOUT * direct)
    orbiting = min(length / outer, outside / (ORBIT * length))
    lost = min(max((max(roundabout, orbiting) - STRAYING) / (LOST - STRAYING), 0.0), 1.0)
    lost += OVERSHOOT * max(math.sqrt(reach) / outer - EXTENT, 0.0)
    cost = costs["length"] * length + costs["curve"] + costs["bending"] * bending * length
    cost += costs["orbit"] * max((length - direct + outside) / outer - ORBIT_FROM, 0.0)
    cost += costs["outside"] * outside / outer
    cost += costs["detour"] * (length - chord) + costs["wiggle"] * min(left, right)
    if (path[0, 0] == 0 and path[0, 1] == 0) or (path[count, 0] == 0 and path[count, 1] == 0):
        cost += costs["spoke"]
    return cost + (costs["wandering"] + costs["swirl"]) * lost, length


@inner_kernel
def query_cost(
    index: SpatialIndex, status: Any, among_edges: bool, segment: Segment, query: Any
) -> float:
    """What a segment scores among all edges or else all vertices, in crossings or grazes."""
    first = status["edge_start"] if among_edges else 0
    end = status["edge_end"] if among_edges else status["vertex_end"]
    score, work = scan(index, first, end, segment, query)
    status["work"] += work + SEGMENT_WORK
    return float(score / POINT)


@inner_kernel
def path_load(state: State, place: int, count: int, earlier: int, limit: float) -> float:
    """The cost of what hidden segments meet. It stops counting past `limit`.

    They are also tested against the first `earlier` segments of the proposed move.
    """
    status, index, query, load = state.status, state.spatial_index, state.edge_query, 0.0
    proposal_block = status["vertex_end"] // BLOCK
    for i in range(count):
        segment = segment_at(index.blocks, place + i)
        load += query_cost(index, status, YES, segment, query)
        for block in range(proposal_block, proposal_block + (earlier + BLOCK - 1) // BLOCK):
            load += score_block(index.blocks[block], segment, query) / POINT
            status["work"] += query["work"]
        if load > limit:
            return load
    for i in range(count if state.costs["graze"] else 0):
        segment = segment_at(index.blocks, place + i)
        load += state.costs["graze"] * query_cost(index, status, NO, segment, state.graze_query)
    return load


@inner_kernel
def vertex_load(state: State, v: int) -> float:
    """The cost of the edges that graze a vertex, and of ring neighbours that crowd it."""
    status, costs, vertex, load = state.status, state.costs, state.vertices[v], 0.0
    if costs["graze"]:
        point = point_at(vertex["x"], vertex["y"])
        load += costs["graze"] * query_cost(
            state.spatial_index, status, YES, point, state.graze_query
        )
    if costs["crowding"]:
        ring = state.rings[vertex["ring"]]
        # The more edges pull on a vertex, the more it needs room to show them.
        weight = costs["crowding"] * (1 + (vertex["last"] - vertex["first"]) / 2) / 2
        for way in (-1, 1):
            # No vertex is narrow enough to fit between two of these steps.
            at = vertex["slot"] + (vertex["width"] - 1 if way > 0 else 0)
            for _ in range(0, ring["comfort"], ring["narrowest"]):
                at = around(at + way * ring["narrowest"], ring["slots"])
                if state.table[ring["first"] + at] != NO_VERTEX:
                    mate = state.vertices[state.table[ring["first"] + at]]
                    apart = around(way * (mate["slot"] - vertex["slot"]), ring["slots"])
                    free = apart - (vertex["width"] if way > 0 else mate["width"])
                    load += weight * max(1 - free / ring["comfort"], 0.0) ** 2
                    break
        status["work"] += SEGMENT_WORK
    return load
