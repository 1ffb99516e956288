"""A forest with a few more edges, its ties, drawn as a thin tree is: straight, even and smooth."""

from dataclasses import replace

import numpy as np

from roundel.geometry.measure import measure
from roundel.layouts.constraints.anchors import is_constrained
from roundel.layouts.constructions.tidy_tree.anchors import order_by_angle
from roundel.layouts.constructions.tidy_tree.angles import (
    forest_turns,
    placed_angles,
    room_for,
    upright,
)
from roundel.layouts.constructions.tidy_tree.forest import (
    NONE,
    levels,
    make_forests,
    spanning_parents,
)
from roundel.layouts.constructions.tidy_tree.gaps import tree_radii
from roundel.layouts.radii import choose_radii
from roundel.layouts.spacing import PROMISED_SPACING
from roundel.layouts.stragglers import as_upright_fan, with_band_gathered
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, angles_of, make_geometry, polar_points

MOST_VERTICES = 400  # with more, some edge nearly always needs a curve
MOST_TIES = 0.5  # for each link of the forest


def near_tree(task: LayoutTask, guide: Geometry | None = None) -> Geometry | None:
    """A straight drawing without crossings, or one in the `guide`'s order with no more than it has.

    None if the graph is far from a forest, if angles are fixed, or if an edge would graze a vertex.
    """
    if task.graph.n > MOST_VERTICES or task.groups is not None or is_constrained(task):
        return None
    angle = None if guide is None else angles_of(guide.points)
    parent, level, (u, v) = spanning_parents(task, angle), levels(task), task.graph.edges.T
    is_link = (parent[u] == v) | (parent[v] == u)
    if not 0 < (~is_link).sum() <= MOST_TIES * is_link.sum():
        return None
    has_outer_root = ((parent == NONE) & (level > 0) & (task.ring < task.ranked)).any()
    if has_outer_root or (np.abs(level[u] - level[v]) > 1).any():
        return None
    tree = replace(task, graph=replace(task.graph, edges=task.graph.edges[is_link]))
    if task.radii is None:
        tree = replace(tree, radii=tree_radii(tree, parent))
    points = _points(tree, parent, task.graph.edges[~is_link], angle)
    if points is None:
        return None
    geometry = make_geometry(task.ring, choose_radii(tree), points, task.graph.edges)
    if task.sweep is None:
        geometry = with_band_gathered(task, as_upright_fan(geometry))
    report, allowed = measure(geometry), 0 if guide is None else measure(guide).crossings
    is_clear = not report.touches and not report.grazes and report.spacing >= PROMISED_SPACING
    return geometry if is_clear and report.crossings <= allowed else None


def _points(tree: LayoutTask, parent: Ints, ties: Ints, angle: Floats | None) -> Floats | None:
    room, order = room_for(tree, parent, curved=True), np.argsort(tree.rank, kind="stable")
    if angle is not None:
        order = order_by_angle(angle, room, parent, order)
    elif tree.sort_rank is None:  # an order that the user asked for gives way only to crossings
        order = _facing(parent.tolist(), levels(tree).tolist(), ties.tolist())
    forests = make_forests(tree, parent, order, ties)
    if forests is None:
        return None
    placed = [(forest, forest_turns(forest, room)) for forest in forests]
    angles = placed_angles(placed if tree.sweep else upright(placed, room), room)
    return polar_points(room.radius, angles)


def _facing(parent: list[int], level: list[int], ties: list[list[int]]) -> Ints:
    """An order in which the two paths to a tie run side by side, with no subtree between them.

    Where ties disagree, the first has its way.
    """
    key: list[tuple[int, ...]] = [(v,) for v in range(len(parent))]
    settled: set[int] = set()
    for tie in ties:
        left, right = [tie[0]], [tie[1]]
        while parent[left[-1]] != parent[right[-1]]:
            deeper = max(left, right, key=lambda path: (parent[path[-1]] != NONE, level[path[-1]]))
            deeper.append(parent[deeper[-1]])
        if (right[-1] in settled, key[left[-1]]) > (left[-1] in settled, key[right[-1]]):
            left, right = right, left
        places = [(v, (len(parent), v)) for v in left[:-1]] + [(v, (-1, v)) for v in right[:-1]]
        for v, place in [*places, (right[-1], (*key[left[-1]], right[-1]))]:
            key[v] = key[v] if v in settled else place
        settled.update(left, right)
    return np.array(sorted(range(len(parent)), key=key.__getitem__))
