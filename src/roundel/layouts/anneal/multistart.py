"""The search as a whole: a multi-start that keeps fewer candidates in each phase."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from roundel.layouts.anneal.budget import Budget, count_starts, for_all_threads, power_law
from roundel.layouts.anneal.cooling import (
    NO_CORNERS,
    Candidate,
    anneal,
    enter,
    estimate,
    rebuild_index,
)
from roundel.layouts.anneal.costs import restrained
from roundel.layouts.anneal.earlier_curves import with_earlier_curves
from roundel.layouts.anneal.evaluation import FEW_WANDERERS
from roundel.layouts.anneal.holding import hold
from roundel.layouts.anneal.move_loop import trace_all
from roundel.layouts.anneal.schedule import (
    FINISH,
    NO_TRADE,
    UNTANGLE,
    Phase,
    Rules,
    Schedule,
    schedule_for,
)
from roundel.layouts.anneal.starts import even_start, given_starts, make_starts, wound_starts
from roundel.layouts.anneal.tidying import MOST_PRICED, even_fans, face_clockwise, sort_branches
from roundel.layouts.anneal.warm_schedule import warm_schedule, warm_work
from roundel.layouts.constraints.anchors import only_pins_move, starts_warm, with_earlier_points
from roundel.layouts.constraints.sweep import kept_within
from roundel.layouts.radii import choose_radii
from roundel.layouts.reading_order import branch_families, in_reading_order
from roundel.layouts.spacing import is_nearly_complete
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.errors import RoundelError
from roundel.model.geometry import Geometry, make_geometry
from roundel.model.notes import note
from roundel.model.threads import THREADS, side_by_side
from roundel.radial_planarity.arrangement import Arrangement

# The work of a normal search, by the number of edges; in between, it follows a power law.
# Small graphs get more for each edge, because there every single crossing shows.
WORK_BY_EDGES = {
    1: 4e6,
    30: 6e8,
    100: 1e9,
    250: 1.1e9,
    1_000: 6e9,
    6_000: 1e10,
    12_000: 1.4e10,
    1_000_000: 2.6e11,
}
STARTS_BY_EDGES = {1: 2, 20: 16, 150: 16, 300: 8, 2_000: 4, 50_000: 4, 200_000: 2}
# Straight edges settle with this share of the work, in graphs of fewer than so many edges.
STRAIGHT_WORK, STRAIGHT_SETTLES = 0.55, 3_000
FLAW = 0.02  # a start with no larger cost on any edge or vertex stays: moves make it uneven
SMALL = 300  # edges; past this, a start without crossings gets a falling share of the work
# Counting more crossings than this exactly takes many minutes, and shows a grey disk.
MOST_CROSSINGS = 2e9


@dataclass
class _Search:
    task: LayoutTask
    rules: Rules
    candidates: list[Candidate]  # the best first
    budget: Budget

    @property
    def crossings(self) -> float:
        return min(one.crossings for one in self.candidates)

    @cached_property
    def families(self) -> list[tuple[Ints, Ints]]:
        return list(branch_families(self.task, MOST_PRICED))

    def follow(self, schedule: Schedule) -> Candidate:
        """The best candidate at the end of all phases."""
        for stage, phase in enumerate(schedule.hot):
            if self.crossings:
                self.cool(
                    phase, for_all_threads(len(self.candidates) / 2) if stage == 0 else THREADS
                )
        self.candidates = sorted(self.candidates, key=lambda one: one.crossings)[:THREADS]
        self.tidy(schedule.hot[-1] if schedule.hot else schedule.polish, last=False)
        first = self.candidates[0].state
        if not schedule.hot and max(first.edges["load"].max(), first.vertices["load"].max()) < FLAW:
            self.tidy(schedule.polish, last=True)
            return self.candidates[0]
        self.cool(schedule.polish, THREADS if schedule.finish else 1)
        self.tidy(schedule.polish, last=True)
        if schedule.finish:
            self.cool(schedule.finish)
        return self.candidates[0]

    def mend(self, schedule: Schedule) -> Candidate:
        """As `follow`, for an earlier drawing, whose order and fans are left as they are."""
        may_loosen = schedule.hot and not only_pins_move(self.task)
        phases = filter(None, (*schedule.hot, schedule.polish, schedule.finish))
        for stage, phase in enumerate(phases):
            for one in self.candidates if may_loosen else ():
                hold(self.task, one.state, self.crossings, loosely=stage == 0)
            self.cool(phase)
        return self.candidates[0]

    def cool(self, phase: Phase, keep: int = THREADS) -> None:
        """Take all candidates through a phase, and keep the best: any that is spotless first."""
        work, crossings = self.budget.total * phase.share / len(self.candidates), self.crossings
        excess = max(self.candidates[0].wanderers / FEW_WANDERERS, 1.0) ** 0.5
        phase = replace(phase, costs=replace(phase.costs, wandering=excess * phase.costs.wandering))
        if self.rules.calm:
            costs = restrained(phase.costs, crossings, is_nearly_complete(self.task.graph))
            phase = replace(phase, costs=costs)
        spotless = self.is_spotless(min(self.candidates, key=lambda one: one.crossings))
        rules = replace(self.rules, looks=NO_TRADE) if spotless else self.rules

        def run(one: Candidate) -> None:
            anneal(one, phase.under(rules), work, crossings, self.budget.spend)
            estimate(one, phase)

        side_by_side(run, self.candidates)
        self.candidates.sort(key=lambda one: (not self.is_spotless(one), one.cost + one.untidy))
        del self.candidates[keep:]

    def is_spotless(self, one: Candidate) -> bool:
        """Whether it has no crossing, and under calm rules takes no long way round for that."""
        return not one.crossings and not (self.rules.calm and one.wanderers > 0.5)

    def tidy(self, phase: Phase, last: bool) -> None:
        """Sort what crossings do not order; the last time, even out the fans too."""
        for one in self.candidates:
            enter(one, phase.under(self.rules), self.crossings)
            rebuild_index(one)
            if not last:
                face_clockwise(self.task, one)
            sort_branches(self.families, one)
            if last:
                even_fans(self.task, one)


def search(task: LayoutTask, rules: Rules, start: Floats | Arrangement | None = None) -> Geometry:
    """Place the vertices and shape the edges, for a picture that is easy to read.

    `start` is an angle for each vertex, or orders and windings to keep close to. Left out, the
    search finds its own.
    """
    graph, radii = task.graph, choose_radii(task)
    if graph.n == 0 or radii[-1] == 0:
        return make_geometry(task.ring, radii, np.zeros((graph.n, 2)), graph.edges)
    rng = np.random.default_rng(task.seed)
    if graph.m == 0:
        return _geometry(task, even_start(task, rules, rng))
    starts = count_starts(task, STARTS_BY_EDGES)
    if start is None:
        candidates = make_starts(task, rules, starts, rng)
    elif isinstance(start, Arrangement):
        candidates = wound_starts(task, rules, start, rng)
    else:
        candidates = given_starts(task, rules, start, rng)
    counting = min(side_by_side(lambda one: estimate(one, UNTANGLE), candidates))
    candidates.sort(key=lambda one: one.crossings)
    del candidates[for_all_threads(starts / 2) :]
    budget = Budget(task.work * rules.work * power_law(WORK_BY_EDGES, graph.m))
    run = _Search(task, rules, candidates, budget)
    refuse_hairball(run.crossings)
    if not rules.curves and graph.m < STRAIGHT_SETTLES:
        budget.total *= STRAIGHT_WORK
    if counting > budget.total * UNTANGLE.share:
        return _geometry(task, candidates[0], rules.curves)
    if not run.crossings:
        budget.total *= min(1.0, SMALL / graph.m) ** 0.5
    schedule = schedule_for(graph.m, run.crossings, wound=isinstance(start, Arrangement))
    if starts_warm(task):
        budget.total *= warm_work(task)
        return _geometry(task, run.mend(warm_schedule(task, schedule)), rules.curves)
    return _geometry(task, run.follow(schedule), rules.curves)


def refuse_hairball(crossings: float) -> None:
    if crossings > MOST_CROSSINGS:
        raise RoundelError(
            f"This drawing would have about {crossings:.1g} crossings, more than the limit of "
            f"{MOST_CROSSINGS:.0g} that can be counted. Draw a part of the graph, such as its "
            "strongest edges or one vertex's surroundings."
        )


def _geometry(task: LayoutTask, candidate: Candidate, curves: bool = True) -> Geometry:
    if task.graph.m and not candidate.state.sampling["refined"]:
        enter(candidate, FINISH, candidate.crossings)
    state, radii = candidate.state, candidate.grid.radii
    if candidate.grid.squeezed:
        note("To fit their sectors, vertices are closer together than usual.")
    trace_all(state, NO_CORNERS)
    start = np.concatenate([[0], np.cumsum(state.edges["count"] - 1)])
    bends = np.zeros((start[-1], 2))
    trace_all(state, bends)
    points = np.column_stack([state.vertices["x"], state.vertices["y"]]) + 0.0
    if task.radii is not None:
        zoom = task.radii[-1] / radii[-1]
        radii, points, bends = task.radii, points * zoom, bends * zoom
    wedges = candidate.grid.wedges
    geometry = Geometry(task.ring, radii, points, task.graph.edges, start, bends, wedges)
    geometry = with_earlier_curves(task, with_earlier_points(task, geometry), state.shapes[:, 0])
    return in_reading_order(task, kept_within(task, geometry, curves))
