"""The kernels that Python calls: refresh a board, run moves on it, and read its curves."""

import math

import numpy as np

from roundel.layouts.anneal.blocks import BLOCK
from roundel.layouts.anneal.board import NOBODY, Board
from roundel.layouts.anneal.chance import bearable_rise, uniform
from roundel.layouts.anneal.costs import path_load, shape_cost, vertex_load
from roundel.layouts.anneal.curves import STRAIGHT, copy_shape, follow_rings, vary
from roundel.layouts.anneal.moves import fill, propose, propose_slots
from roundel.layouts.anneal.pool import hide, show
from roundel.layouts.anneal.trial import (
    file_segments,
    flip,
    judge_move,
    locate,
    trace_edge,
    write_path,
)
from roundel.model.arrays import Floats, Ints
from roundel.model.jit import inner_kernel, lean_kernel

MOVE_WORK = 150  # of proposing a move, in tests of a box
TROUBLE = 0.4  # a smaller load is no crossing
BUSIEST = 8  # vertices of more edges, whose moves cost more, are moved less often
SKIPPED, BLOCKED, PROPOSED = range(3)
NO_VERTICES = np.zeros(0, dtype=np.int64)


@lean_kernel
def trace_all(board: Board, corners: Floats) -> None:
    """Seat every vertex and count every edge's segments; write the bends if `corners` has room."""
    written = 0
    for v in range(len(board.vertices)):
        locate(board, v)
        fill(board.vertices, board.rings, board.table, v, True)
    for e in range(len(board.edges)):
        count = board.edges[e]["count"] = trace_edge(board, e, 0)
        for i in range(1, min(count, len(corners) - written + 1)):
            corners[written, 0], corners[written, 1] = board.path[i, 0], board.path[i, 1]
            written += 1


@lean_kernel
def refile(board: Board, edge_order: Ints, counted: Ints) -> None:
    """Fill an empty pool, the edges in order. Renew the loads of vertices and `counted` edges."""
    state, blocks = board.state, board.pool.blocks
    state["edge_end"] = state["edge_start"]
    for v in range(len(board.vertices)):
        locate(board, v)
    for e in edge_order:
        edge, count = board.edges[e], trace_edge(board, e, 0)
        edge["own"], length = shape_cost(board.path, count, board.costs, board.limits)
        edge["place"], edge["count"], edge["room"] = state["edge_end"], count, count
        edge["load"] = 0
        write_path(board, edge["place"], count, length)
        file_segments(board.pool, edge["place"], edge["place"], count)
        state["edge_end"] += count
    for e in counted:
        edge = board.edges[e]
        hide(blocks, edge["place"], edge["count"])
        edge["load"] = path_load(board, edge["place"], edge["count"], 0, math.inf)
        show(blocks, edge["place"], edge["count"])
    for v in range(len(board.vertices)):
        board.vertices[v]["load"] = vertex_load(board, v)


@inner_kernel
def _touch(board: Board, e: int) -> bool:
    """Add an edge to the move, unless it is in it."""
    if board.edges[e]["in_move"]:
        return False
    board.edges[e]["in_move"] = 1
    board.touched[board.state["touched"]] = e
    board.state["touched"] += 1
    copy_shape(board.shapes[e, 0], board.shapes[e, 1])
    return True


@inner_kernel
def _touch_edges(board: Board, reshaped: int) -> None:
    """Add the moved vertices' edges. Those of the first `reshaped` take their plainest shapes."""
    state = board.state
    for k in range(reshaped):
        locate(board, board.moved[k])
    for k in range(state["moved"]):
        vertex = board.vertices[board.moved[k]]
        for i in range(vertex["first"], vertex["last"]):
            e = board.incident[i]
            if _touch(board, e) and k < reshaped:
                a, b = board.vertices[board.edges[e]["u"]], board.vertices[board.edges[e]["v"]]
                inner = min(a["radius"], b["radius"])
                # A chord that starts inward from the inner ring would cut across the rings within.
                dips = a["x"] * b["x"] + a["y"] * b["y"] < inner * (inner - 0.2)
                if dips and uniform(state) < 0.7:
                    follow_rings(board.shapes[e, 1], a, b, state)
                else:
                    board.shapes[e, 1]["kind"] = STRAIGHT


@inner_kernel
def _is_troubled(board: Board, v: int) -> bool:
    """Whether a vertex has a crossing or graze to get rid of, or a curve."""
    vertex = board.vertices[v]
    for i in range(vertex["first"], vertex["last"]):
        edge = board.edges[board.incident[i]]
        if edge["load"] > TROUBLE or edge["count"] > 1:
            return True
    return bool(vertex["load"] > TROUBLE)


@inner_kernel
def _propose_by_chance(board: Board) -> int:
    """Put a random move on trial, unless there is nothing to gain where the lot falls."""
    state, mix = board.state, board.mix
    if uniform(state) < mix["curving"]:
        e = int(uniform(state) * len(board.edges))
        edge = board.edges[e]
        if edge["count"] == 1 and edge["load"] < board.costs["curve"]:
            return SKIPPED
        _touch(board, e)
        u, w = board.vertices[edge["u"]], board.vertices[edge["v"]]
        vary(board.shapes[e, 1], u, w, state, board.limits)
        return PROPOSED
    v = int(uniform(state) * len(board.vertices))
    vertex = board.vertices[v]
    if vertex["pinned"] or uniform(state) * (vertex["last"] - vertex["first"]) > BUSIEST:
        return SKIPPED
    if uniform(state) < mix["skipping"] and not _is_troubled(board, v):
        return SKIPPED
    return PROPOSED if propose(board, v) else BLOCKED


def run_moves(board: Board, work: int) -> None:
    """Try random moves until the work is spent or the pool is nearly full."""
    _try_moves(board, work, NO_VERTICES, NO_VERTICES, 0, 0.0)


def try_slots(board: Board, vertices: Ints, slots: Ints, reshape: bool, allowance: float) -> bool:
    """Move these vertices to these slots, if that raises the cost by no more than `allowance`."""
    vertices, slots = np.ascontiguousarray(vertices), np.ascontiguousarray(slots)
    return _try_moves(board, 1, vertices, slots, len(vertices) * reshape, float(allowance))


@lean_kernel
def _try_moves(
    board: Board, work: int, vertices: Ints, slots: Ints, reshaped: int, allowance: float
) -> bool:
    """Both of the above, so that the pricing is compiled once. Whether the last move was kept."""
    state, kept = board.state, False
    until = state["work"] + work
    while state["work"] < until and state["edge_end"] < (len(board.pool.blocks) - 4) * BLOCK:
        state["work"] += 10
        if len(vertices):
            outcome = PROPOSED if propose_slots(board, vertices, slots) else BLOCKED
        else:
            outcome = _propose_by_chance(board)
            if outcome == SKIPPED:
                continue
            reshaped = int(state["moved"] > 0 and uniform(state) < board.mix["reshaping"])
            allowance = bearable_rise(state)
        state["work"] += MOVE_WORK * max(state["moved"], 1)
        if outcome == PROPOSED:
            _touch_edges(board, reshaped)
            kept = judge_move(board, allowance)
        else:
            flip(board)
        for i in range(state["moved"]):
            board.vertices[board.moved[i]]["other_slot"] = NOBODY
        for i in range(state["touched"]):
            board.edges[board.touched[i]]["in_move"] = 0
        state["moved"] = state["touched"] = 0
    return kept
