"""Improving routes one at a time: straight where that costs nothing, else smooth and clear."""

from collections.abc import Iterator

import numpy as np

from roundel.layouts.spiral.alternatives import arches, is_outward, rounded, spirals
from roundel.layouts.spiral.clashes import add_clashes
from roundel.layouts.spiral.frame import Frame
from roundel.layouts.spiral.routes import Routes
from roundel.model.arrays import Bools, Floats
from roundel.model.progress import report_progress

# Costs, in crossings.
GRAZE_COST = 0.8
CURVE_COST = 0.25
KINK_COST = 0.5
DETOUR_COST = 1.0  # for doubling the length
FORBIDDEN = 1e9

BERTH = 0.16  # in units; a graze is 0.1
ROUNDS = 4
WORK = 1_200_000_000  # box and side tests at normal effort
CALL_WORK = 100_000  # what making some alternatives costs, in the same measure


class Polisher:
    """Changes `routes` in place. With `keep_uncrossed`, no route may gain a crossing."""

    def __init__(self, frame: Frame, routes: Routes, keep_uncrossed: bool, outward: bool) -> None:
        self.frame, self.routes = frame, routes
        self.keep_uncrossed, self.outward = keep_uncrossed, outward
        self.berth = BERTH * frame.unit * np.sqrt(frame.room)
        self.boxes = np.hstack(
            [side.reduceat(routes.corners, routes.start) for side in (np.minimum, np.maximum)]
        )
        self.work = 0

    def polish(self, kinked: Bools) -> None:
        """Improve all routes within the work that the effort buys; `kinked` ones have corners."""
        routes, budget = self.routes, WORK * self.frame.task.work
        for _ in range(ROUNDS):
            changed = False
            # Short routes first: they are the ones under the longer, which can then follow.
            order = np.lexsort((np.hypot(*(self.boxes[:, 2:] - self.boxes[:, :2]).T), ~kinked))
            for edge in order[routes.length[order] > 2 * self.keep_uncrossed].tolist():
                report_progress("Smoothing the edges", self.work / budget)
                if self.work > budget:
                    return
                if self._improve(edge, bool(kinked[edge])):
                    changed, kinked[edge] = True, False
            if not changed:
                return

    def _improve(self, edge: int, kinked: bool) -> bool:
        path = self.routes.path(edge).copy()
        now = float(self._costs(edge, path[None], np.inf)[0])
        best, least = None, min(now, FORBIDDEN / 2) + KINK_COST * kinked - 0.02
        if least <= 0:
            return False
        for paths in self._alternatives(edge, path, kinked, clear=now < GRAZE_COST):
            costs = self._costs(edge, paths, least)
            if len(costs) and costs.min() < least:
                best, least = paths[costs.argmin()], float(costs.min())
            if least < CURVE_COST:
                break
        if best is not None:
            self.routes.replace(edge, best)
            self.boxes[edge] = np.r_[best.min(axis=0), best.max(axis=0)]
        return best is not None

    def _alternatives(self, edge: int, path: Floats, kinked: bool, clear: bool) -> Iterator[Floats]:
        frame, chord = self.frame, path[[0, -1]]
        inner, outer = frame.task.ring[self.routes.ends[edge]].tolist()
        if len(path) > 2 and (inner == outer or not self.outward or is_outward(frame, chord)):
            yield chord[None]
        if inner == outer:
            yield arches(frame, inner, path)
        elif kinked or not clear:
            yield spirals(frame, path, bowed=True)
        if kinked:
            yield rounded(frame, path)

    def _costs(self, edge: int, paths: Floats, ceiling: float) -> Floats:
        routes = self.routes
        lengths = np.hypot(*np.diff(paths, axis=1).T).sum(axis=0)
        direct = np.hypot(*(paths[:, -1] - paths[:, 0]).T)
        costs: Floats = CURVE_COST * (paths.shape[1] > 2) + DETOUR_COST * (1 - direct / lengths)
        self.work += CALL_WORK + add_clashes(
            np.ascontiguousarray(paths),
            costs,
            ceiling,
            edge,
            routes.ends,
            routes.start,
            routes.length,
            routes.corners,
            self.boxes,
            FORBIDDEN if self.keep_uncrossed else 1.0,
            routes.points,
            self.berth,
            GRAZE_COST,
        )
        return costs
