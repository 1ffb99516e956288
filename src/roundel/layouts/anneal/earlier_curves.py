"""The curves of an earlier drawing as one more shape, which follows its edge's ends."""

from typing import Any

import numpy as np

from roundel.layouts.anneal.curves import MOST_SEGMENTS, STRAIGHT
from roundel.layouts.constraints.anchors import only_pins_move, pinned, unmoved
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Complexes, Floats, Records
from roundel.model.geometry import Geometry, angles_of, with_paths, wrapped
from roundel.model.jit import inner_kernel

EARLIER = 3  # the kind of this shape, beside those in `curves`
# What another shape costs, in crossings: with an end whose neighbours changed, and without.
CHANGED_INERTIA, SETTLED_INERTIA = 0.4, 1.2
FROZEN = 1e6  # the inertia of an edge that must stay
EARLIER_JOINT = 0.1  # about twice the angle at a joint of a finished curve


def inertias(task: LayoutTask) -> Floats:
    """What it would cost each edge to give up an earlier shape."""
    assert task.earlier is not None
    if only_pins_move(task):
        return np.full(task.graph.m, FROZEN)
    settled = task.earlier.settled[task.graph.edges].all(axis=1)
    return np.where(settled, SETTLED_INERTIA, CHANGED_INERTIA)


def fill_in_earlier(task: LayoutTask, edges: Records, curves: bool) -> Complexes:
    """Give the edges their earlier shapes and inertia, and return the corners of those shapes.

    The corners are in the frame in which an edge runs from 0 to 1.
    """
    corners: list[Complexes] = [np.zeros(0, dtype=np.complex128)]
    first = 0
    if task.earlier is None or not curves:
        return corners[0]
    ends, kept = task.graph.edges, np.array(list(task.earlier.paths), dtype=np.int64)
    if task.pins is not None:
        turned = pinned(task) & ~np.isclose(wrapped(task.pins - angles_of(task.earlier.points)), 0)
        kept = kept[~turned[ends[kept]].any(axis=1)]
    edges["inertia"][kept], edges["earlier_kind"] = inertias(task)[kept], STRAIGHT
    for e in kept.tolist():
        if len(path := task.earlier.paths[e]) > 2:
            corners.append((path @ [1, 1j] - complex(*path[0])) / complex(*(path[-1] - path[0])))
            edge, first = edges[e], first + len(path)
            edge["earlier_kind"], edge["earlier_first"] = EARLIER, first - len(path)
            edge["earlier_count"] = len(path) - 1
    return np.concatenate(corners)


@inner_kernel
def trace_earlier(
    edge: Any, u: Any, v: Any, corners: Complexes, sampling: Any, path: Floats
) -> int:
    """As `curves.trace`. A rough sampling skips corners."""
    full = edge["earlier_count"]
    count = min(full, max(int(full * EARLIER_JOINT / sampling["corner"]), 4), MOST_SEGMENTS)
    first = complex(u["x"], u["y"])
    chord = complex(v["x"], v["y"]) - first
    for i in range(count):
        corner = first + chord * corners[edge["earlier_first"] + i * full // count]
        path[i, 0], path[i, 1] = corner.real, corner.imag
    path[count, 0], path[count, 1] = v["x"], v["y"]
    return int(count)


def with_earlier_curves(task: LayoutTask, geometry: Geometry, shapes: Records) -> Geometry:
    """Edges that kept their shape and their ends get the very bends that they had."""
    if task.earlier is None:
        return geometry
    same = (shapes["kind"] == EARLIER) & unmoved(task, geometry)[geometry.edges].all(axis=1)
    return with_paths(geometry, {e: task.earlier.paths[e] for e in np.flatnonzero(same).tolist()})
