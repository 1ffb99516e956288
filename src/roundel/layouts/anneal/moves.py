"""Kernels that propose moves of vertices along their rings. `trial` then judges them."""

import math

import numpy as np

from roundel.geometry.kernels import wrapped
from roundel.layouts.anneal.board import NOBODY, Board
from roundel.layouts.anneal.chance import log_uniform, signed, uniform
from roundel.model.arrays import Ints, Records
from roundel.model.jit import inner_kernel

MOST_PUSHED = 4  # vertices that one arrival may shove aside
LARGEST_CLUSTER = 24


@inner_kernel
def around(slot: int, slots: int) -> int:
    """`slot % slots`, for less than one turn off, without the slow division."""
    return slot + slots if slot < 0 else slot - slots if slot >= slots else slot


@inner_kernel
def fill(vertices: Records, rings: Records, table: Ints, v: int, present: bool) -> None:
    """Mark the slots of vertex v as its own or, unless `present`, as free."""
    vertex = vertices[v]
    ring, slot = rings[vertex["ring"]], vertex["slot"]
    for _ in range(vertex["width"]):
        if present:
            table[ring["first"] + slot] = v
        elif table[ring["first"] + slot] == v:
            table[ring["first"] + slot] = NOBODY
        slot = around(slot + 1, ring["slots"])


@inner_kernel
def _lift(board: Board, v: int) -> bool:
    """Take a vertex off its ring, as part of the move. False if it is pinned or has moved."""
    state, vertex = board.state, board.vertices[v]
    if vertex["other_slot"] != NOBODY or vertex["pinned"]:
        return False
    vertex["other_slot"] = vertex["slot"]
    board.moved[state["moved"]] = v
    state["moved"] += 1
    fill(board.vertices, board.rings, board.table, v, False)
    return True


@inner_kernel
def _blocker(board: Board, v: int, slot: int, way: int) -> int:
    """The first vertex, going the given way, in the slots that v would fill from `slot` on."""
    vertex = board.vertices[v]
    ring = board.rings[vertex["ring"]]
    at = around(slot if way > 0 else slot + vertex["width"] - 1, ring["slots"])
    for _ in range(vertex["width"]):
        if board.table[ring["first"] + at] != NOBODY:
            return int(np.int64(board.table[ring["first"] + at]))
        at = around(at + way, ring["slots"])
    return NOBODY


@inner_kernel
def _land(board: Board, v: int, slot: int, way: int) -> bool:
    """Put a lifted vertex down, shoving whoever is in the way in the direction `way`."""
    waiting = board.state["moved"]
    limit = waiting + MOST_PUSHED
    slots = board.rings[board.vertices[v]["ring"]]["slots"]
    for _ in range(MOST_PUSHED + 1):
        vertex = board.vertices[v]
        if vertex["high"] and not vertex["low"] <= slot <= vertex["high"] - vertex["width"]:
            return False
        slot = around(slot, slots)
        for _ in range(MOST_PUSHED + 1):
            blocker = _blocker(board, v, slot, way)
            if blocker == NOBODY:
                break
            if board.state["moved"] == limit or not _lift(board, blocker):
                return False
        vertex["slot"] = slot
        fill(board.vertices, board.rings, board.table, v, True)
        if waiting == board.state["moved"]:
            break
        v = board.moved[waiting]
        waiting += 1
        slot += vertex["width"] if way > 0 else -board.vertices[v]["width"]
    return True


@inner_kernel
def _slot_at(board: Board, v: int, angle: float) -> int:
    vertex = board.vertices[v]
    slots = board.rings[vertex["ring"]]["slots"]
    return around(math.floor(wrapped(angle) / math.tau * slots - vertex["width"] / 2 + 0.5), slots)


@inner_kernel
def _neighbour(board: Board, v: int, i: int) -> int:
    edge = board.edges[board.incident[i]]
    return int(edge["u"] + edge["v"] - v)


@inner_kernel
def _target(board: Board, v: int) -> float:
    """An angle to try: a step of any size, from where the vertex is or from a neighbour."""
    state, vertex = board.state, board.vertices[v]
    own = math.tau * vertex["width"] / board.rings[vertex["ring"]]["slots"]
    degree = vertex["last"] - vertex["first"]
    if degree and uniform(state) < board.mix["jumping"]:
        other = board.vertices[_neighbour(board, v, vertex["first"] + int(uniform(state) * degree))]
        if other["radius"] > 0:
            return float(other["angle"] + signed(state) * log_uniform(state, own, 8 * own))
    step = log_uniform(state, board.mix["nudge"] * own, min(math.pi, board.mix["stride"] * own))
    return float(vertex["angle"] + (step if uniform(state) < 0.5 else -step))


@inner_kernel
def _gather_cluster(board: Board, size: int) -> None:
    """Lift what hangs on the lifted vertex: neighbours farther out, or with no more edges."""
    state = board.state
    outward = uniform(state) < 0.5
    head = 0
    while head < state["moved"] < size:
        v = board.moved[head]
        vertex = board.vertices[v]
        head += 1
        for i in range(vertex["first"], min(vertex["last"], vertex["first"] + 2 * size)):
            w = _neighbour(board, v, i)
            other = board.vertices[w]
            degree = other["last"] - other["first"]
            if outward:
                hangs = other["ring"] > vertex["ring"] or degree == 1
            else:
                hangs = degree <= vertex["last"] - vertex["first"] and uniform(state) * degree < 1.7
            if hangs and state["moved"] < size:
                _lift(board, w)


@inner_kernel
def propose(board: Board, v: int) -> bool:
    """Move vertex v in the slot table: alone, by a swap, or with a cluster. False if it fails."""
    state, vertex = board.state, board.vertices[v]
    angle = _target(board, v)
    slot = _slot_at(board, v, angle)
    turn = wrapped(angle - vertex["angle"])
    way = 1 if (turn > 0) == (uniform(state) > board.mix["passing"]) else -1
    _lift(board, v)
    choice = uniform(state)
    if choice < board.mix["clustering"]:
        _gather_cluster(board, int(log_uniform(state, 2.0, LARGEST_CLUSTER + 1.0)))
        mirror = -1.0 if uniform(state) < 0.3 else 1.0
        for i in range(state["moved"]):
            w = board.moved[i]
            offset = mirror * wrapped(board.vertices[w]["angle"] - vertex["angle"])
            if not _land(board, w, _slot_at(board, w, angle + offset), way):
                return False
        return True
    blocker = _blocker(board, v, slot, way)
    if blocker != NOBODY and uniform(state) < board.mix["swapping"] and _lift(board, blocker):
        slot = board.vertices[blocker]["slot"]
        if not _land(board, blocker, vertex["slot"], way):
            return False
    return _land(board, v, slot, way)


@inner_kernel
def propose_slots(board: Board, vertices: Ints, slots: Ints) -> bool:
    """Move some vertices to given slots, shoving nobody. False if it fails."""
    for v in vertices:
        if not _lift(board, v):
            return False
    for i in range(len(vertices)):
        if _blocker(board, vertices[i], slots[i], 1) != NOBODY:
            return False
        if not _land(board, vertices[i], slots[i], 1):
            return False
    return True
