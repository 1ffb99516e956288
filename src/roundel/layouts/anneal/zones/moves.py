"""The kernels that anneal vertices in the plane, on the pool of segments that all styles use.

This is a move loop of its own, since the loop for rings moves vertices only along circles. With
each zone cut into circular lanes, and from the same start, that one left 14% more crossings on
eight dense graphs, with vertices a third closer, and took 1.4 times as long.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from roundel.layouts.anneal.blocks import Segment
from roundel.layouts.anneal.board import NOBODY, REAL, WHOLE
from roundel.layouts.anneal.chance import bearable_rise, log_uniform, uniform
from roundel.layouts.anneal.costs import met
from roundel.layouts.anneal.pool import Pool, hide, point_at, put, segment_between
from roundel.layouts.anneal.zones.crowd import Crowd, confine, crowding, drop, lift, scatter
from roundel.layouts.anneal.zones.pressure import Field, pressure_at
from roundel.model.arrays import Floats, Ints
from roundel.model.jit import inner_kernel, lean_kernel

TRIES = 6  # places for a lifted vertex
SHORTEST_STEP = 0.15
PLACE_WORK = 200  # of pricing a place, apart from its edges
FULL_TURN_DEGREE = 8  # a vertex of a higher degree is dear to move, and gets fewer turns
# A place is given up once the edges not yet priced would have to shed more than this share of
# their cost to make it pay; the first PATIENCE of that cost they may shed in full.
MOST_SHED, PATIENCE = 0.12, 2.0

STATE = np.dtype(
    [
        ("chance", np.uint64),
        ("work", WHOLE),
        ("vertex_end", WHOLE),  # the pool holds vertices, then edges
        ("edge_start", WHOLE),
        ("edge_end", WHOLE),
        ("temperature", REAL),
        ("pressure", REAL),  # the weight of the field
        ("facing_x", REAL),  # only vertices this side of a line through the centre may move,
        ("facing_y", REAL),  # and they stay there; (0, 0) lets all move anywhere
    ]
)


class Floor(NamedTuple):
    """All that the kernels work on."""

    crowd: Crowd
    field: Field
    pool: Pool
    vertex_place: Ints
    edge_place: Ints
    loads: Floats  # (2, greatest degree): of a lifted vertex's edges, as it is and on trial
    edge_probe: Any
    graze_probe: Any
    costs: Any  # see `costs.Costs`
    mix: Any  # see `phases.Mix`; the stride is in units
    state: Any


@inner_kernel
def _segment(x: float, y: float, other: Any) -> Segment:
    weight = 1 / math.sqrt((x - other["x"]) ** 2 + (y - other["y"]) ** 2)
    return segment_between(x, y, other["x"], other["y"], weight)


@inner_kernel
def _take(floor: Floor, v: int) -> None:
    """Take a vertex and its edges out of the drawing."""
    adjacency = floor.crowd.adjacency
    lift(floor.crowd, v)
    hide(floor.pool.blocks, floor.vertex_place[v], 1)
    for i in range(adjacency.start[v], adjacency.start[v + 1]):
        hide(floor.pool.blocks, floor.edge_place[adjacency.edge[i]], 1)


@inner_kernel
def _give(floor: Floor, v: int, x: float, y: float) -> None:
    """Put a vertex back at (x, y), with its edges to those that are not lifted."""
    adjacency = floor.crowd.adjacency
    drop(floor.crowd, v, x, y)
    put(floor.pool, floor.vertex_place[v], point_at(x, y))
    for i in range(adjacency.start[v], adjacency.start[v + 1]):
        other = floor.crowd.spots[adjacency.neighbour[i]]
        if not other["lifted"]:
            put(floor.pool, floor.edge_place[adjacency.edge[i]], _segment(x, y, other))


@inner_kernel
def _price(floor: Floor, v: int, x: float, y: float, limit: float, unpriced: float) -> float:
    """The cost of a lifted vertex at (x, y); infinite if it overlaps or is unlikely to pay.

    It leaves its edges' costs in `loads[1]`. `unpriced` is the sum of those in `loads[0]`, or 0.
    """
    crowd, state, adjacency = floor.crowd, floor.state, floor.crowd.adjacency
    state["work"] += PLACE_WORK
    near, _, _, blocker = crowding(crowd, v, x, y)
    if blocker != NOBODY:
        return math.inf
    far, _, _ = pressure_at(floor.field, v, crowd.spots[v]["weight"], x, y)
    cost, first = floor.costs["crowding"] * near + state["pressure"] * far, adjacency.start[v]
    for i in range(first, adjacency.start[v + 1]):
        other = crowd.spots[adjacency.neighbour[i]]
        if not other["lifted"]:
            cost += floor.costs["length"] * math.sqrt((x - other["x"]) ** 2 + (y - other["y"]) ** 2)
    for i in range(first, adjacency.start[v + 1]):
        if cost + (1 - MOST_SHED) * max(unpriced - PATIENCE, 0.0) > limit:
            return math.inf
        other, load = crowd.spots[adjacency.neighbour[i]], 0.0
        if not other["lifted"]:
            segment = _segment(x, y, other)
            load = met(floor.pool, state, True, segment, floor.edge_probe)
            if floor.costs["graze"]:
                load += floor.costs["graze"] * met(
                    floor.pool, state, False, segment, floor.graze_probe
                )
        floor.loads[1, i - first] = load
        cost += load
        unpriced -= floor.loads[0, i - first]
    if floor.costs["graze"] and cost <= limit:
        cost += floor.costs["graze"] * met(
            floor.pool, state, True, point_at(x, y), floor.graze_probe
        )
    return cost if cost <= limit else math.inf


@inner_kernel
def _keep_loads(floor: Floor, degree: int) -> float:
    total = 0.0
    for i in range(degree):
        floor.loads[0, i] = floor.loads[1, i]
        total += floor.loads[0, i]
    return total


@inner_kernel
def _on_our_side(state: Any, spot: Any, x: float, y: float) -> bool:
    """A body's width from the line, so that it cannot meet a vertex that the other side moves."""
    if state["facing_x"] == 0 and state["facing_y"] == 0:
        return True
    return bool(x * state["facing_x"] + y * state["facing_y"] >= spot["body"])


@inner_kernel
def _target(floor: Floor, v: int, x: float, y: float) -> tuple[float, float]:
    """A place to try: a step of any size, from (x, y) or from a neighbour."""
    state, spots, adjacency = floor.state, floor.crowd.spots, floor.crowd.adjacency
    degree = adjacency.start[v + 1] - adjacency.start[v]
    reach = log_uniform(state, SHORTEST_STEP, floor.mix["stride"])
    if degree and uniform(state) < floor.mix["jumping"]:
        other = spots[adjacency.neighbour[adjacency.start[v] + int(uniform(state) * degree)]]
        x, y, reach = other["x"], other["y"], reach + 1
    return scatter(spots[v], x, y, reach, state)


@inner_kernel
def _wander(floor: Floor, v: int) -> None:
    """Let one vertex try several places."""
    state, spot, start = floor.state, floor.crowd.spots[v], floor.crowd.adjacency.start
    x, y = spot["x"], spot["y"]
    _take(floor, v)
    cost = _price(floor, v, x, y, math.inf, 0.0)
    unpriced = _keep_loads(floor, start[v + 1] - start[v])
    for _ in range(TRIES):
        to_x, to_y = _target(floor, v, x, y)
        if _on_our_side(state, spot, to_x, to_y):
            found = _price(floor, v, to_x, to_y, cost + bearable_rise(state), unpriced)
            if found < math.inf:
                x, y, cost = to_x, to_y, found
                unpriced = _keep_loads(floor, start[v + 1] - start[v])
    _give(floor, v, x, y)


@inner_kernel
def _may_stand(state: Any, spot: Any, x: float, y: float) -> bool:
    to_x, to_y = confine(spot, x, y)
    return bool(abs(to_x - x) + abs(to_y - y) < 1e-9) and _on_our_side(state, spot, x, y)


@inner_kernel
def _swap(floor: Floor, v: int) -> None:
    """Trade places with a vertex nearby: in a tight cluster there is no other way to move."""
    state, spots = floor.state, floor.crowd.spots
    x, y = spots[v]["x"], spots[v]["y"]
    to_x, to_y = _target(floor, v, x, y)
    w = crowding(floor.crowd, v, to_x, to_y)[3]
    state["work"] += PLACE_WORK
    if w in (NOBODY, v) or spots[w]["pinned"]:
        return
    to_x, to_y = spots[w]["x"], spots[w]["y"]
    if not (_may_stand(state, spots[v], to_x, to_y) and _may_stand(state, spots[w], x, y)):
        return
    if not _on_our_side(state, spots[w], to_x, to_y):
        return
    _take(floor, v)
    limit = _price(floor, v, x, y, math.inf, 0.0) + bearable_rise(state)
    _take(floor, w)
    limit += _price(floor, w, to_x, to_y, math.inf, 0.0)
    limit -= _price(floor, w, x, y, math.inf, 0.0)
    if limit > -math.inf:
        _give(floor, w, x, y)
        if _price(floor, v, to_x, to_y, limit, 0.0) < math.inf:
            _give(floor, v, to_x, to_y)
            return
        _take(floor, w)
    _give(floor, w, to_x, to_y)
    _give(floor, v, x, y)


@lean_kernel
def run_moves(floor: Floor, work: int, sample: Ints) -> float:
    """File the drawing in an empty pool and grid, then try moves until the work is spent.

    Returns what the vertices of `sample` then cost.
    """
    state, spots, start = floor.state, floor.crowd.spots, floor.crowd.adjacency.start
    for v in range(len(spots)):
        spots[v]["lifted"] = 1
    for v in range(len(spots)):
        _give(floor, v, spots[v]["x"], spots[v]["y"])
    state["work"] = 0
    while state["work"] < work:
        state["work"] += 20
        v = int(uniform(state) * len(spots))
        spot = spots[v]
        if spot["pinned"] or uniform(state) * (start[v + 1] - start[v]) > FULL_TURN_DEGREE:
            continue
        if not _on_our_side(state, spot, spot["x"], spot["y"]):
            continue
        if uniform(state) < floor.mix["swapping"]:
            _swap(floor, v)
        else:
            _wander(floor, v)
    total = 0.0
    for v in sample:
        _take(floor, v)
        total += _price(floor, v, spots[v]["x"], spots[v]["y"], math.inf, 0.0)
        _give(floor, v, spots[v]["x"], spots[v]["y"])
    return total
