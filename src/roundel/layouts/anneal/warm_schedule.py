"""The cooling schedule and the work for a start that is an earlier drawing."""

from dataclasses import replace

import numpy as np

from roundel.layouts.anneal.schedule import (
    EXPLORE,
    FINISH,
    LARGE,
    POLISH,
    ROUTE,
    MoveMix,
    Phase,
    Schedule,
)
from roundel.layouts.constraints.anchors import only_pins_move, pinned
from roundel.layouts.task import LayoutTask

# The share of a fresh search's work, if hardly any vertex is touched by the change and if all are.
LEAST_WORK, MOST_WORK = 0.2, 0.55
# When only pins move, each of their edges gets this share of its work in a fresh search. The second
# share pays for passing over all others.
PIN_WORK, IDLE_WORK = 0.5, 0.01
# The share of their usual weight that length and crowding have while vertices can still move far.
LOOKS_WHILE_HOT = 0.25
# What mends a change is new curves, and short steps and jumps of the vertices that have crossings.
MENDING = MoveMix(0.65, jumping=0.4, stride=5.0, nudge=0.3, clustering=0.2, skipping=0.85)
# The further factor on the work, by the edges for each vertex. In a sparse drawing a few far moves
# decide the count, and are hard to find; a dense one settles quickly.
EDGES_PER_VERTEX, SPARSE_WORK = (1.5, 3.5), (1.6, 0.9)


def warm_work(task: LayoutTask) -> float:
    """The share of a fresh search's work that mending the earlier drawing gets."""
    assert task.earlier is not None
    if only_pins_move(task):
        share = float(task.graph.degree[pinned(task)].sum()) / task.graph.m
        return min(PIN_WORK * share + IDLE_WORK, MOST_WORK)
    share = MOST_WORK - (MOST_WORK - LEAST_WORK) * task.earlier.settled.mean()
    return float(share * np.interp(task.graph.m / task.graph.n, EDGES_PER_VERTEX, SPARSE_WORK))


def warm_schedule(task: LayoutTask, fresh: Schedule) -> Schedule:
    """No phase is hot enough to lose the earlier order. `fresh` says how fine the graph allows."""
    route = fresh.hot[-1] if fresh.hot else ROUTE
    if task.effort == "quick" and task.graph.m >= LARGE and not only_pins_move(task):
        # Every phase prices all edges twice, which here is half its time. With 5,000 edges, one
        # short phase answers a click in time, and leaves under a tenth more crossings than all.
        return Schedule((), _for_crossings(replace(route, share=0.35, hot=0.25, cold=0.03)), None)
    hot: tuple[Phase, ...] = (
        replace(EXPLORE, share=0.6, hot=0.4, cold=0.06, mix=MENDING),
        replace(route, share=0.2, hot=0.12, mix=MENDING),
    )
    hot = tuple(map(_for_crossings, hot))
    polish = replace(fresh.polish, share=0.14, mix=POLISH.mix)
    return Schedule(hot, polish, fresh.finish and replace(FINISH, share=0.06))


def _for_crossings(phase: Phase) -> Phase:
    """Vertices should leave their angles to save crossings, and not just to shorten an edge."""
    length, crowding = (LOOKS_WHILE_HOT * x for x in (phase.costs.length, phase.costs.crowding))
    return replace(phase, costs=replace(phase.costs, length=length, crowding=crowding))
