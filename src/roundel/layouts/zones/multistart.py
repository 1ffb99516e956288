"""The search in zones as a whole: a multi-start that keeps fewer candidates in each phase."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from roundel.layouts.anneal.budget import Budget, count_starts, power_law
from roundel.layouts.anneal.costs import Costs
from roundel.layouts.anneal.multistart import refuse_hairball
from roundel.layouts.anneal.schedule import MoveMix, Phase
from roundel.layouts.anneal.starts import Start, plain_start, propose_starts, smoothed_start
from roundel.layouts.anneal.warm_schedule import warm_work
from roundel.layouts.constraints.anchors import only_pins_move, starts_warm, with_earlier_points
from roundel.layouts.constraints.sweep import kept_within
from roundel.layouts.constructions.tidy_tree import tidy_forest
from roundel.layouts.reading_order import in_reading_order
from roundel.layouts.task import LayoutTask
from roundel.layouts.zones.annuli import BODY, body_radii, choose_zones, has_centre
from roundel.layouts.zones.circles import (
    costs_on_circles,
    has_clear_axis,
    hold_to_circles,
    ready_on_circles,
)
from roundel.layouts.zones.cooling import Candidate, anneal, estimate, new_status
from roundel.layouts.zones.cores import pinned_vertices
from roundel.layouts.zones.forces import open_up, remove_overlaps
from roundel.layouts.zones.homes import return_home
from roundel.layouts.zones.placement import make_placement
from roundel.layouts.zones.pressure import Pressure
from roundel.model.arrays import Floats
from roundel.model.geometry import Geometry, Sweep, make_geometry
from roundel.model.notes import note
from roundel.model.progress import report_progress
from roundel.model.threads import THREADS, seeded_side_by_side, side_by_side

# The work of a normal search and its starts, by the number of edges, as power laws in between.
WORK_BY_EDGES = {1: 4e6, 30: 2e8, 250: 1.5e9, 2_000: 4.5e9, 12_000: 6e9, 1_000_000: 4e11}
STARTS_BY_EDGES = {1: 2, 20: 12, 700: 12, 2_000: 6, 12_000: 4, 60_000: 2}
SWEEPS_BY_VERTICES = {1: 30, 100: 120, 2_000: 240}  # of the forces
# Vertices that have only an angle settle sooner: with this share of the work, and past so many of
# them with fewer sweeps.
WORK_ON_CIRCLES, FULL_SWEEPS_ON_CIRCLES = 0.7, 2_000
FULL_WORK_ON_CIRCLES = 12_000  # edges; with 40,000, three times the work saved a thousandth
# From this many edges, more work on one drawing pays better than a second drawing.
SHARED_FROM = 1_500
# Up to this many, single vertices and edges can be seen, and so can grazes and shallow crossings.
LEGIBLE_UP_TO = 4_000

# Lengths and crowding are in multiples of what `cooling` derives from the crossings.
UNTANGLE = Phase(0.3, 1.2, 0.5, Costs(0.2, 0.8), MoveMix(jumping=0.2, stride=8.0, swapping=0.15))
SETTLE = Phase(
    0.5,
    0.6,
    0.15,
    Costs(0.2, 0.8, graze=0.3, shallow=0.6),
    MoveMix(jumping=0.1, stride=4.0, swapping=0.15),
)
POLISH = Phase(
    0.2,
    0.15,
    0.01,
    Costs(0.2, 0.8, graze=0.9, shallow=0.6),
    MoveMix(jumping=0.03, stride=1.5, swapping=0.05),
)


def search_zones(task: LayoutTask) -> Geometry:
    """Place every vertex in its ring's annulus, for straight edges that are easy to read."""
    graph, zones = task.graph, choose_zones(task)
    radii = zones.mean(axis=1) if task.radii is None else task.radii
    points = np.zeros((graph.n, 2))
    geometry = replace(make_geometry(task.ring, radii, points, graph.edges), zones=zones)
    if graph.n == 0 or (task.ring_count == 1 and has_centre(task)):
        return geometry
    unit = zones[-1, 1] / math.sqrt(graph.n)
    if tree := _tidy_tree(task, zones, unit):
        return replace(geometry, points=tree.points)
    best = search_placement(task, zones / unit, unit)
    if best.placement.vertices["body"].min() < BODY:
        note("To fit their zones and sectors, vertices are closer together than usual.")
    return in_reading_order(task, finished(task, geometry, best, unit))


def search_placement(
    task: LayoutTask, zones: Floats, unit: float, radius: Floats | None = None
) -> Candidate:
    """The best drawing found, in units. With a `radius` for each vertex, only angles are free."""
    candidates = _starts(task, zones, unit, radius)
    return _untangled(task, candidates) if task.graph.m else candidates[0]


def _on_middles(task: LayoutTask, zones: Floats) -> LayoutTask:
    middles = zones.mean(axis=1)
    middles[0] *= not has_centre(task)
    return replace(task, radii=middles)


def _tidy_tree(task: LayoutTask, zones: Floats, unit: float) -> Geometry | None:
    """A forest on the middles of the zones, if its edges are straight and its vertices fit."""
    tree = tidy_forest(_on_middles(task, zones), curved=False)
    if tree is None:
        return None
    from scipy.spatial import KDTree

    body, points = body_radii(task) * unit, tree.points
    u, v = KDTree(points).query_pairs(2 * body.max(), output_type="ndarray").T
    return tree if (np.hypot(*(points[u] - points[v]).T) >= body[u] + body[v]).all() else None


def _starts(
    task: LayoutTask, zones: Floats, unit: float = 1.0, radius: Floats | None = None
) -> list[Candidate]:
    """The starts of all styles, on the middles of the zones, opened up by the forces."""
    rng, on_circles = np.random.default_rng(task.seed), _on_middles(task, zones)
    edges, sweep = task.graph.edges, task.partial_sweep
    axis = Sweep() if has_clear_axis(task) else None
    sweeps = int(power_law(SWEEPS_BY_VERTICES, task.graph.n) * task.work**0.3)
    if task.on_scale:
        sweeps = int(sweeps * min(1.0, FULL_SWEEPS_ON_CIRCLES / task.graph.n) ** 0.5)

    def candidate(start: Start, own: np.random.Generator) -> Candidate:
        grid, angle = smoothed_start(on_circles, start, own)
        placement = make_placement(task, zones, grid, angle, own)
        if radius is not None:
            hold_to_circles(placement, radius)
        pressure = Pressure(zones, task.ring, edges, placement.vertices["weight"], sweep)
        if not starts_warm(task):
            open_up(placement, edges, pressure, sweeps)
            if radius is not None:
                placement = ready_on_circles(task, placement, grid)
        return_home(task, placement, grid.wedges, unit)
        remove_overlaps(placement, new_status(own))
        return Candidate(placement, edges, grid.wedges, pressure, own, sweep or axis)

    report_progress("Untangling", 0.0)
    return seeded_side_by_side(
        [partial(candidate, one) for one in _choose_starts(on_circles, rng)], rng
    )


def _choose_starts(task: LayoutTask, rng: np.random.Generator) -> list[Start]:
    if starts_warm(task) or not task.graph.m:
        return [plain_start(task)] * (THREADS if task.graph.m else 1)
    return list(propose_starts(task, count_starts(task, STARTS_BY_EDGES), rng))


def finished(
    task: LayoutTask, geometry: Geometry, best: Candidate, unit: float, curves: bool = False
) -> Geometry:
    """The geometry with a candidate's points and wedges. `curves` may keep it within a sweep."""
    geometry = replace(geometry, points=best.placement.points * unit + 0.0, wedges=best.wedges)
    return kept_within(task, with_earlier_points(task, geometry), curves)


def _untangled(task: LayoutTask, candidates: list[Candidate]) -> Candidate:
    edges = task.graph.m
    budget = Budget(task.work * power_law(WORK_BY_EDGES, edges))
    if task.on_scale:
        budget.total *= WORK_ON_CIRCLES * min(1.0, FULL_WORK_ON_CIRCLES / edges)

    def cool(phase: Phase, chosen: list[Candidate]) -> None:
        if edges > LEGIBLE_UP_TO:
            phase = replace(phase, costs=replace(phase.costs, graze=0.0, shallow=0.0))
        if task.on_scale:
            phase = replace(phase, costs=costs_on_circles(phase.costs))
        work = budget.total * phase.share / len(chosen)
        side_by_side(lambda one: anneal(one, phase, work, len(chosen) == 1, budget.spend), chosen)

    side_by_side(estimate, candidates)
    refuse_hairball(min(one.crossings for one in candidates))
    pinned = pinned_vertices(task.graph)
    for one in candidates:
        one.placement.vertices["pinned"] = pinned | (one.placement.vertices["outer"] == 0)
    kept = (1, 1, 1) if edges >= SHARED_FROM else (3 * THREADS, THREADS, THREADS)
    phases = (UNTANGLE, SETTLE, POLISH)
    if starts_warm(task):
        if only_pins_move(task):
            return candidates[0]
        budget.total *= warm_work(task)
        phases = (
            replace(SETTLE, share=0.3),
            replace(SETTLE, share=0.4, hot=0.3, cold=0.1),
            replace(POLISH, share=0.3),
        )
    for phase, count in zip(phases, kept, strict=True):
        candidates = sorted(candidates, key=lambda one: one.crossings)[:count]
        cool(phase, candidates)
    return min(candidates, key=lambda one: one.crossings)
