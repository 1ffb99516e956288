"""Simulated annealing of one drawing in zones, by one thread or by two that take half each."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundel.layouts.anneal.blocks import crossing_probe, graze_probe
from roundel.layouts.anneal.board import NOBODY, as_record
from roundel.layouts.anneal.cooling import (
    MOST_WORK_AT_A_TIME,
    edge_probe,
    segment_keys,
    z_order,
)
from roundel.layouts.anneal.costs import Costs, density
from roundel.layouts.anneal.phases import Mix, Phase
from roundel.layouts.anneal.pool import clear_pool, empty_pool, whole_groups
from roundel.layouts.anneal.rounds import NO_VERTICES
from roundel.layouts.anneal.zones import forces
from roundel.layouts.anneal.zones.cores import MOST_MOVED_DEGREE
from roundel.layouts.anneal.zones.crowd import Crowd
from roundel.layouts.anneal.zones.moves import STATE, Floor, run_moves
from roundel.layouts.anneal.zones.pressure import Pressure
from roundel.model.arrays import Ints, ranks
from roundel.model.geometry import Wedge
from roundel.model.threads import side_by_side, stop_if_abandoned

GRAZE_DISTANCE = 0.13  # about the radius of a vertex as drawn
SAMPLED_EDGES = 3_000
FEWEST_STEPS, MOST_STEPS = 6, 40  # of a phase; between them the pool and the field are renewed
STEP_WORK = 10_000_000  # the least that is worth that
LEAST_CROSSINGS = 0.3  # an edge; with fewer, length and spacing would cost nothing
PRESSURE_KEPT = 0.5  # of that among the forces; it need only hold what they opened
GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))  # lines turned by it never come back to one place


@dataclass(eq=False)
class Candidate:
    """One drawing in the making."""

    crowd: Crowd
    edges: Ints
    wedges: tuple[Wedge, ...]
    pressure: Pressure
    rng: np.random.Generator
    crossings: float = math.inf  # when last estimated


def new_state(rng: np.random.Generator) -> Any:
    state = np.zeros(1, STATE)[0]
    state["chance"] = rng.integers(2**62)
    return state


def anneal(
    candidate: Candidate, phase: Phase, work: float, shared: bool, spent: Callable[[int], None]
) -> None:
    """Spend `work` on a phase. If `shared`, two threads each move one side of a turning line."""
    steps = min(max(work / STEP_WORK, FEWEST_STEPS), MOST_STEPS)
    steps = math.ceil(max(steps, work / MOST_WORK_AT_A_TIME))
    scale = density(candidate.crossings, len(candidate.edges))
    for step in range(steps):
        stop_if_abandoned()
        floor = _weighted(_floor(candidate), phase, candidate)
        floor.state["temperature"] = scale * phase.temperature((step + 0.5) / steps)
        if shared:
            _move_by_halves(candidate, floor, step * GOLDEN_ANGLE, int(work / steps / 2))
        else:
            _run(floor, int(work / steps))
        spent(int(work / steps))
    estimate(candidate)


def estimate(candidate: Candidate) -> None:
    """Count the crossings on the edges of some vertices, and scale them up to all."""
    degree, count = np.diff(candidate.crowd.adjacency.start), len(candidate.edges)
    order = np.argsort(degree, kind="stable")[: np.count_nonzero(degree <= MOST_MOVED_DEGREE)]
    sample = order[::-1][:: math.ceil(count / SAMPLED_EDGES)].copy()
    found = _run(_floor(candidate), 0, sample)
    candidate.crossings = found * count / 2 / max(int(degree[sample].sum()), 1)


def _run(floor: Floor, work: int, sample: Ints = NO_VERTICES) -> float:
    clear_pool(floor.pool)
    floor.crowd.first[:] = NOBODY
    return run_moves(floor, work, sample)


def _move_by_halves(candidate: Candidate, floor: Floor, angle: float, work: int) -> None:
    """Each thread has a copy, in which the other's half stands still."""
    halves = []
    for way in (1, -1):
        state = floor.state.copy()
        state["chance"] = candidate.rng.integers(2**62)
        state["facing_x"], state["facing_y"] = way * math.cos(angle), way * math.sin(angle)
        pool, loads = empty_pool(int(state["edge_end"])), floor.loads.copy()
        halves.append(floor._replace(crowd=floor.crowd.copy(), pool=pool, loads=loads, state=state))
    side_by_side(lambda half: _run(half, work), halves)
    spots = floor.crowd.spots
    ahead = spots["x"] * math.cos(angle) + spots["y"] * math.sin(angle) > 0
    spots[:] = np.where(ahead, halves[0].crowd.spots, halves[1].crowd.spots)


def _floor(candidate: Candidate) -> Floor:
    """Near things get near places in the pool. Only crossings cost."""
    crowd, state = candidate.crowd, new_state(candidate.rng)
    points = (crowd.spots["x"] + 1j * crowd.spots["y"]) / crowd.outer
    state["vertex_end"] = state["edge_start"] = whole_groups(len(points))
    state["edge_end"] = state["edge_start"] + len(candidate.edges)
    return Floor(
        crowd,
        candidate.pressure.field(crowd),
        empty_pool(int(state["edge_end"])),
        ranks(z_order(points)),
        ranks(segment_keys(*points[candidate.edges.T])) + state["edge_start"],
        np.zeros((2, np.diff(crowd.adjacency.start).max())),
        crossing_probe(),
        graze_probe(GRAZE_DISTANCE),
        as_record(Costs(0.0, 0.0)),
        as_record(Mix()),
        state,
    )


def _weighted(floor: Floor, phase: Phase, candidate: Candidate) -> Floor:
    """Set the phase's costs.

    Crossings pull on an edge as its length did among the forces, so the pushes grow to match.
    """
    costs, count = phase.costs, len(candidate.edges)
    u, v = floor.crowd.points[candidate.edges.T]
    pull = 2 * max(candidate.crossings, LEAST_CROSSINGS * count) / np.hypot(*(u - v).T).sum()
    push, scaled = pull * (1 + costs.length), costs.times(density(candidate.crossings, count))
    floor.state["pressure"] = PRESSURE_KEPT * push * forces.PRESSURE
    crowding = costs.crowding * push * forces.CROWDING
    return floor._replace(
        costs=as_record(replace(scaled, length=costs.length * pull, crowding=crowding)),
        mix=as_record(phase.mix),
        edge_probe=edge_probe(costs.shallow, scaled.blur, floor.crowd.outer, count),
    )
