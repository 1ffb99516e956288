"""Kernels that price a proposed move and keep it or take it back."""

import math

from roundel.layouts.anneal.blocks import BLOCK
from roundel.layouts.anneal.board import Board
from roundel.layouts.anneal.costs import SEGMENT_WORK, path_load, shape_cost, vertex_load
from roundel.layouts.anneal.curves import copy_shape, trace
from roundel.layouts.anneal.moves import fill
from roundel.layouts.anneal.pool import (
    Pool,
    hide,
    point_at,
    put,
    segment_at,
    segment_between,
    show,
    write,
)
from roundel.model.jit import inner_kernel

# A move is dropped early once it could pay off only if the edges that are not yet priced lost
# more than SHEDDABLE of their old cost, beyond the first SHED_IN_FULL of it.
SHEDDABLE, SHED_IN_FULL = 0.3, 1.0
SHORTEST_BLURRED = 4  # a shorter edge, in blurring distances, is hidden by its ends anyway


@inner_kernel
def locate(board: Board, v: int) -> None:
    """Set a vertex's angle and point from its slot, in the pool too if grazes cost."""
    vertex = board.vertices[v]
    middle = vertex["slot"] + vertex["width"] / 2 + vertex["jitter"]
    vertex["angle"] = math.tau * middle / board.rings[vertex["ring"]]["slots"]
    vertex["x"] = vertex["radius"] * math.cos(vertex["angle"])
    vertex["y"] = vertex["radius"] * math.sin(vertex["angle"])
    if board.costs["graze"]:
        put(board.pool, vertex["place"], point_at(vertex["x"], vertex["y"]))


@inner_kernel
def trace_edge(board: Board, e: int, on_trial: int) -> int:
    """Put the corners of an edge into `board.path`; return its number of segments."""
    u, v = board.vertices[board.edges[e]["u"]], board.vertices[board.edges[e]["v"]]
    return trace(board.shapes[e, on_trial], u, v, board.sampling, board.limits, board.path)


@inner_kernel
def write_path(board: Board, place: int, count: int, length: float) -> None:
    """Write the path that was last traced into the pool, hidden."""
    path, weight = board.path, 1 / max(length, SHORTEST_BLURRED * board.edge_probe["reach"])
    for i in range(count):
        segment = segment_between(path[i, 0], path[i, 1], path[i + 1, 0], path[i + 1, 1], weight)
        write(board.pool.blocks, place + i, segment)


@inner_kernel
def file_segments(pool: Pool, source: int, target: int, count: int) -> None:
    """Make written segments, at the same place or another, part of what scans find."""
    for i in range(count):
        put(pool, target + i, segment_at(pool.blocks, source + i))


@inner_kernel
def flip(board: Board) -> None:
    """Take the moved vertices to the other side of the move."""
    for present in (False, True):
        for i in range(board.state["moved"]):
            v = board.moved[i]
            if present:
                vertex = board.vertices[v]
                vertex["slot"], vertex["other_slot"] = vertex["other_slot"], vertex["slot"]
                locate(board, v)
            fill(board.vertices, board.rings, board.table, v, present)


@inner_kernel
def _price_after(board: Board, limit: float, old_cost: float) -> float:
    """The cost of the touched edges and moved vertices after the move; infinite past `limit`."""
    state, cost, unpriced = board.state, 0.0, old_cost
    for i in range(state["touched"]):
        e = board.touched[i]
        edge = board.edges[e]
        count = trace_edge(board, e, 1)
        edge["trial_own"], length = shape_cost(board.path, count, board.costs, board.limits)
        state["work"] += SEGMENT_WORK * count // 2
        cost += edge["trial_own"]
        place = state["trial_end"]
        if cost > limit or place + count > state["edge_start"]:
            return math.inf
        unpriced -= edge["own"] + edge["load"]
        spare = limit - cost - (1 - SHEDDABLE) * max(unpriced - SHED_IN_FULL, 0.0)
        write_path(board, place, count, length)
        rivals = place - state["vertex_end"]
        # Straight edges of one vertex cannot cross each other, though they can run together.
        if state["moved"] == 1 and rivals == i and count == 1 and not board.costs["blur"]:
            rivals = 0
        edge["trial_place"], edge["trial_count"] = place, count
        edge["trial_load"] = path_load(board, place, count, rivals, spare)
        cost += edge["trial_load"]
        show(board.pool.blocks, place, count)
        state["trial_end"] += count
        if edge["trial_load"] > spare:
            return math.inf
    for i in range(state["moved"]):
        if cost > limit:
            break
        cost += vertex_load(board, board.moved[i])
    return cost if cost <= limit else math.inf


@inner_kernel
def _price_before(board: Board) -> float:
    """The cost of the same before the move. It shows the edges again, and renews their loads."""
    state, cost = board.state, 0.0
    for i in range(state["moved"]):
        vertex = board.vertices[board.moved[i]]
        vertex["load"] = vertex_load(board, board.moved[i])
        cost += vertex["load"]
    for i in range(state["touched"]):
        edge = board.edges[board.touched[i]]
        edge["load"] = path_load(board, edge["place"], edge["count"], 0, math.inf)
        show(board.pool.blocks, edge["place"], edge["count"])
        cost += edge["own"] + edge["load"]
    return cost


@inner_kernel
def _keep(board: Board) -> None:
    """Make the trial shapes and segments the edges' own."""
    state, pool = board.state, board.pool
    for i in range(state["touched"]):
        e = board.touched[i]
        edge = board.edges[e]
        copy_shape(board.shapes[e, 1], board.shapes[e, 0])
        edge["own"] = edge["trial_own"]
        hide(pool.blocks, edge["place"], edge["count"])
        edge["count"], edge["load"] = edge["trial_count"], edge["trial_load"]
        if edge["count"] > edge["room"]:
            edge["place"], edge["room"] = state["edge_end"], edge["count"]
            state["edge_end"] += edge["count"]
        file_segments(pool, edge["trial_place"], edge["place"], edge["count"])


@inner_kernel
def judge_move(board: Board, allowance: float) -> bool:
    """Keep the move if it raises the cost by no more than `allowance`; else take it back.

    Most moves are bad. The loads as last counted dismiss those before the old state is priced.
    """
    state, blocks, old_cost = board.state, board.pool.blocks, 0.0
    for i in range(state["moved"]):
        old_cost += board.vertices[board.moved[i]]["load"]
        locate(board, board.moved[i])
    for i in range(state["touched"]):
        edge = board.edges[board.touched[i]]
        old_cost += edge["own"] + edge["load"]
        hide(blocks, edge["place"], edge["count"])
    after = _price_after(board, old_cost + allowance, old_cost)
    used = state["trial_end"] - state["vertex_end"]
    hide(blocks, state["vertex_end"], used)
    state["trial_end"] = state["vertex_end"]
    flip(board)
    if after == math.inf:
        for i in range(state["touched"]):
            edge = board.edges[board.touched[i]]
            show(blocks, edge["place"], edge["count"])
        return False
    if after > _price_before(board) + allowance or state["edge_end"] + used > len(blocks) * BLOCK:
        return False
    flip(board)
    _keep(board)
    return True
