"""Kernels that propose moves of vertices along their rings, for `metropolis` to judge."""

import math

import numpy as np

from roundel.geometry.kernels import wrapped
from roundel.layouts.anneal.random_numbers import log_uniform, signed, uniform
from roundel.layouts.anneal.state import NO_VERTEX, State
from roundel.model.arrays import Ints, Records
from roundel.model.jit import NO, ONE, YES, inner_kernel

MOST_PUSHED = 4  # vertices that one arrival may push aside
LARGEST_CLUSTER = 24
HOMING = 0.3  # the share of its moves that take a vertex back to its earlier angle
CLUSTER_HOMING = 0.4  # and the share of those that take its cluster back too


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
            table[ring["first"] + slot] = NO_VERTEX
        slot = around(slot + 1, ring["slots"])


@inner_kernel
def _lift(state: State, v: int) -> bool:
    """Take a vertex off its ring, as part of the move. False if it is pinned or has moved."""
    status, vertex = state.status, state.vertices[v]
    if vertex["other_slot"] != NO_VERTEX or vertex["pinned"]:
        return False
    vertex["other_slot"] = vertex["slot"]
    state.moved[status["moved"]] = v
    status["moved"] += 1
    fill(state.vertices, state.rings, state.table, v, NO)
    return True


@inner_kernel
def _blocker(state: State, v: int, slot: int, way: int) -> int:
    """The first vertex, going the given way, in the slots that v would fill from `slot` on."""
    vertex = state.vertices[v]
    ring = state.rings[vertex["ring"]]
    at = around(slot if way > 0 else slot + vertex["width"] - 1, ring["slots"])
    for _ in range(vertex["width"]):
        if state.table[ring["first"] + at] != NO_VERTEX:
            return int(np.int64(state.table[ring["first"] + at]))
        at = around(at + way, ring["slots"])
    return NO_VERTEX


@inner_kernel
def _land(state: State, v: int, slot: int, way: int) -> bool:
    """Put a lifted vertex down, pushing any vertex in its way in the direction `way`."""
    waiting = state.status["moved"]
    limit = waiting + MOST_PUSHED
    slots = state.rings[state.vertices[v]["ring"]]["slots"]
    for _ in range(MOST_PUSHED + 1):
        vertex = state.vertices[v]
        if vertex["high"] and not vertex["low"] <= slot <= vertex["high"] - vertex["width"]:
            return False
        slot = around(slot, slots)
        for _ in range(MOST_PUSHED + 1):
            blocker = _blocker(state, v, slot, way)
            if blocker == NO_VERTEX:
                break
            if state.status["moved"] == limit or not _lift(state, blocker):
                return False
        vertex["slot"] = slot
        fill(state.vertices, state.rings, state.table, v, YES)
        if waiting == state.status["moved"]:
            break
        v = state.moved[waiting]
        waiting += 1
        slot += vertex["width"] if way > 0 else -state.vertices[v]["width"]
    return True


@inner_kernel
def _slot_at(state: State, v: int, angle: float) -> int:
    vertex = state.vertices[v]
    slots = state.rings[vertex["ring"]]["slots"]
    place = wrapped(angle - state.limits["origin"]) / math.tau * slots
    return around(math.floor(place - vertex["width"] / 2 + 0.5), slots)


@inner_kernel
def _neighbour(state: State, v: int, i: int) -> int:
    edge = state.edges[state.incident[i]]
    return int(edge["u"] + edge["v"] - v)


@inner_kernel
def _target(state: State, v: int) -> float:
    """An angle to try: a step of any size, from where the vertex is or from a neighbour."""
    status, vertex = state.status, state.vertices[v]
    own = math.tau * vertex["width"] / state.rings[vertex["ring"]]["slots"]
    degree = vertex["last"] - vertex["first"]
    if degree and uniform(status) < state.mix["jumping"]:
        other = state.vertices[
            _neighbour(state, v, vertex["first"] + int(uniform(status) * degree))
        ]
        if other["radius"] > 0:
            return float(other["angle"] + signed(status) * log_uniform(status, own, 8 * own))
    step = log_uniform(status, state.mix["nudge"] * own, min(math.pi, state.mix["stride"] * own))
    return float(vertex["angle"] + (step if uniform(status) < 0.5 else -step))


@inner_kernel
def _gather_cluster(state: State, size: int) -> None:
    """Lift what hangs on the lifted vertex: neighbours farther out, or with no more edges."""
    status = state.status
    outward = uniform(status) < 0.5
    head = 0
    while head < status["moved"] < size:
        v = state.moved[head]
        vertex = state.vertices[v]
        head += 1
        for i in range(vertex["first"], min(vertex["last"], vertex["first"] + 2 * size)):
            w = _neighbour(state, v, i)
            other = state.vertices[w]
            degree = other["last"] - other["first"]
            if outward:
                hangs = other["ring"] > vertex["ring"] or degree == 1
            else:
                hangs = (
                    degree <= vertex["last"] - vertex["first"] and uniform(status) * degree < 1.7
                )
            if hangs and status["moved"] < size:
                _lift(state, w)


@inner_kernel
def propose(state: State, v: int) -> bool:
    """Move vertex v in the slot table: alone, by a swap, or with a cluster. False if it fails."""
    status, vertex = state.status, state.vertices[v]
    angle = _target(state, v)
    slot = _slot_at(state, v, angle)
    turn = wrapped(angle - vertex["angle"])
    way = 1 if (turn > 0) == (uniform(status) > state.mix["passing"]) else -1
    _lift(state, v)
    away = vertex["home_slot"] != NO_VERTEX and vertex["home_slot"] != vertex["slot"]
    homing = away and uniform(status) < HOMING
    clustering = uniform(status) < (CLUSTER_HOMING if homing else state.mix["clustering"])
    if clustering or homing:
        if clustering:
            _gather_cluster(state, int(log_uniform(status, 2.0, LARGEST_CLUSTER + 1.0)))
        mirror = -1.0 if uniform(status) < 0.3 else 1.0
        for i in range(status["moved"]):
            w = state.moved[i]
            other = state.vertices[w]
            slot = _slot_at(state, w, angle + mirror * wrapped(other["angle"] - vertex["angle"]))
            if homing:
                slot = other["slot"] if other["home_slot"] == NO_VERTEX else other["home_slot"]
            if not _land(state, w, slot, way):
                return False
        return True
    blocker = _blocker(state, v, slot, way)
    if blocker != NO_VERTEX and uniform(status) < state.mix["swapping"] and _lift(state, blocker):
        slot = state.vertices[blocker]["slot"]
        if not _land(state, blocker, vertex["slot"], way):
            return False
    return _land(state, v, slot, way)


@inner_kernel
def propose_slots(state: State, vertices: Ints, slots: Ints) -> bool:
    """Move some vertices to given slots, pushing no other. False if it fails."""
    for v in vertices:
        if not _lift(state, v):
            return False
    for i in range(len(vertices)):
        if _blocker(state, vertices[i], slots[i], ONE) != NO_VERTEX:
            return False
        if not _land(state, vertices[i], slots[i], ONE):
            return False
    return True
