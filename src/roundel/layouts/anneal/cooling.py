"""Simulated annealing of one drawing through one phase."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from roundel.layouts.anneal.blocks import BLOCK, clutter_probe, crossing_probe
from roundel.layouts.anneal.board import Board, as_record
from roundel.layouts.anneal.costs import density, scaled_costs
from roundel.layouts.anneal.phases import ROUGH, Mix, Phase
from roundel.layouts.anneal.pool import GROUP, clear_pool, empty_pool
from roundel.layouts.anneal.prices import ONLY_WANDERING
from roundel.layouts.anneal.rounds import refile, run_moves, trace_all
from roundel.layouts.anneal.tracks import Tracks
from roundel.layouts.constructions.spirals.curves import dip_slack
from roundel.model.arrays import Complexes, Ints, ranks
from roundel.model.threads import stop_if_abandoned

# Edges run together within this share of the outer radius, about two widths of a line on a page.
# Past PAGE_EDGES edges, pictures are larger and lines finer.
BLUR_DISTANCE, PAGE_EDGES = 1 / 170, 1_000
# A curve is never farther than this share of the outer radius from its segments, as drawn.
DRAWN_TOLERANCE = 0.001
# In units. Where each crossing counts, sampling a curve more finely must not bring new ones; and
# edges that are as far apart as their ends can be do not run together.
SPARSE_TOLERANCE, WIDEST_BLUR = 0.05, 0.3
SAMPLED_EDGES = 600
CHEAP_COUNT = 50_000_000  # work; all edges are counted then, and where the sample has no crossing
NO_CORNERS = np.zeros((0, 2))
# A phase cools in at least this many steps, and sorts the pool between them if that is cheap.
FEWEST_STEPS = 12
WORK_BETWEEN_SORTS = 8  # in sorts
SORT_OVERHEAD = 300_000  # the work of calling numpy and the kernels
MOST_WORK_AT_A_TIME = 200_000_000  # keeps the progress bar and Ctrl-C alive
_SPREAD_BITS = np.array([int(f"{i:b}", 4) for i in range(4096)])


@dataclass(eq=False)
class Candidate:
    """One drawing in the making."""

    tracks: Tracks
    board: Board
    crossings: float = math.inf  # when last estimated
    wanderers: float = 0.0  # likewise
    cost: float = math.inf  # all that its last phase charges
    untidy: float = 0.0  # the price of the branches and fans that resisted `tidying`


def anneal(
    candidate: Candidate, phase: Phase, work: float, crossings: float, spent: Callable[[int], None]
) -> None:
    """Spend `work` on a phase, weighted for a drawing of about that many crossings."""
    enter(candidate, phase, crossings)
    state, edges, vertices = candidate.board.state, candidate.board.edges, candidate.board.vertices
    scale = density(crossings, len(edges))
    done = next_sort = 0
    while done < work:
        stop_if_abandoned()
        state["work"] = 0
        if done >= next_sort or _pool_is_full(candidate.board):
            sort_pool(candidate)
            next_sort = done + WORK_BETWEEN_SORTS * int(state["work"])
        step = int(min(next_sort - done, work / FEWEST_STEPS, MOST_WORK_AT_A_TIME)) + 1
        state["temperature"] = scale * phase.temperature(min((done + step / 2) / work, 1.0))
        run_moves(candidate.board, step)
        done += int(state["work"])
        spent(int(state["work"]))
    sort_pool(candidate)
    candidate.cost = (edges["load"].sum() + vertices["load"].sum()) / 2 + edges["own"].sum()


def estimate(candidate: Candidate, phase: Phase) -> float:
    """Count the crossings of a sample of the edges; return the work of counting all of them."""
    enter(candidate, replace(phase, costs=ONLY_WANDERING, mix=Mix()), 0.0)
    edges, state = candidate.board.edges, candidate.board.state
    sample = np.linspace(0, len(edges) - 1, min(len(edges), SAMPLED_EDGES)).astype(np.int64)
    state["work"] = 0
    sort_pool(candidate, sample)
    work = float(state["work"] - SORT_OVERHEAD) * len(edges) / len(sample)
    if len(sample) < len(edges) and (work < CHEAP_COUNT or not edges["load"].any()):
        sample = np.arange(len(edges))
        sort_pool(candidate)
    candidate.crossings = edges["load"][sample].mean() * len(edges) / 2
    wanderers = np.minimum(edges["own"] / candidate.board.costs["wandering"], 1).sum()
    candidate.wanderers = float(wanderers)
    return work


def enter(candidate: Candidate, phase: Phase, crossings: float) -> None:
    """Set the board to a phase, with its costs scaled to the graph."""
    board, outer, sampling = candidate.board, candidate.tracks.radii[-1], phase.sampling
    unit, tolerance = candidate.tracks.unit, sampling.tolerance
    if sampling.refined:
        tolerance = min(tolerance, DRAWN_TOLERANCE * outer)
    if sampling.refined and board.limits["outward"]:
        tolerance = min(tolerance, dip_slack(candidate.tracks.radii))
    if sampling != ROUGH and crossings < len(board.edges):
        tolerance = min(tolerance, SPARSE_TOLERANCE * unit)
    sampling = replace(sampling, tolerance=tolerance)
    board = board._replace(mix=as_record(phase.mix), sampling=as_record(sampling))
    trace_all(board, NO_CORNERS)
    u, v = _ends(board)
    costs = scaled_costs(phase.costs, crossings, np.abs(u - v))
    probe = edge_probe(costs["shallow"], costs["blur"], outer, len(u))
    probe["reach"] = min(probe["reach"], WIDEST_BLUR * unit)
    candidate.board = board._replace(costs=costs, edge_probe=probe)


def edge_probe(shallow: float, blur: float, outer: float, edges: int) -> Any:
    """The quickest probe that charges these costs in a drawing of that radius and size."""
    if not (shallow or blur):
        return crossing_probe()
    return clutter_probe(shallow, blur, BLUR_DISTANCE * outer * min(1.0, PAGE_EDGES / edges) ** 0.5)


def _ends(board: Board) -> tuple[Complexes, Complexes]:
    """Both ends of every edge, as complex numbers."""
    points = board.vertices["x"] + 1j * board.vertices["y"]
    return points[board.edges["u"]], points[board.edges["v"]]


def _pool_is_full(board: Board) -> bool:
    return bool(board.state["edge_end"] > len(board.pool.blocks) * BLOCK - GROUP // 2)


def sort_pool(candidate: Candidate, counted: Ints | None = None) -> None:
    """File near things together, so that the pool's boxes are tight again.

    It renews the loads of the `counted` edges, by default of all.
    """
    board, outer = candidate.board, candidate.tracks.radii[-1]
    vertices, edges = board.vertices, board.edges
    counted = np.arange(len(edges)) if counted is None else counted
    trace_all(board, NO_CORNERS)
    needed = int(board.state["edge_start"] + 1.5 * edges["count"].sum()) + GROUP
    if needed > len(board.pool.blocks) * BLOCK:
        board = candidate.board = board._replace(pool=empty_pool(needed))
    clear_pool(board.pool)
    vertices["place"] = ranks(z_order((vertices["x"] + 1j * vertices["y"]) / outer))
    u, v = _ends(board)
    key = segment_keys(u / outer, v / outer) | (edges["count"] > 1).astype(np.int64) << 40
    refile(board, np.argsort(key, kind="stable"), counted)
    board.state["work"] += SORT_OVERHEAD + 400 * len(counted)


def segment_keys(u: Complexes, v: Complexes) -> Ints:
    """The order in which to file segments, given by their complex ends in the unit circle."""
    key = z_order((u + v) / 2)
    if len(key) > GROUP // 2:  # a long edge would blow up the box of short ones
        span = np.abs(u - v)
        key |= (np.log2(np.maximum(span / np.median(span), 1)) / 1.5).astype(np.int64) << 24
    return key


def z_order(points: Complexes) -> Ints:
    """Each point's place on a curve that fills the square around the unit circle."""
    x, y = (((part + 1) * 2047).astype(np.int64) for part in (points.real, points.imag))
    return np.asarray(_SPREAD_BITS[x] << 1 | _SPREAD_BITS[y])
