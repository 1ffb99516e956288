"""The style `auto`: few crossings, an edge curved only where that helps."""

import numpy as np

from roundel.geometry.measure import measure
from roundel.layouts.anneal.multistart import search
from roundel.layouts.anneal.schedule import Rules
from roundel.layouts.band_row import band_row, with_band_row, without_band
from roundel.layouts.constraints.anchors import is_constrained
from roundel.layouts.constructions.tidy_tree import near_tree, tidy_forest
from roundel.layouts.label_room import with_room_for_labels
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry

# By the share of the edges that skip a ring, how much calm is charged for. Such edges are long
# whatever their shape, so that a detour stands out less among them.
SKIPPING, CALM = (0.0, 0.1), (1.0, 0.65)


def draw_auto(task: LayoutTask) -> Geometry:
    """The calmest drawing found. It has no crossing if the graph is radial planar."""
    if row := band_row(task, curved=True):
        return with_band_row(task, draw_auto(without_band(task)), row)
    tree = tidy_forest(task, curved=True)
    if tree and len(tree.bends):  # its links would no longer arrive along their rays
        return tree
    return with_room_for_labels(task, tree or near_tree(task) or _searched(task))


def _searched(task: LayoutTask) -> Geometry:
    rules = Rules(calm=_calm(task))
    geometry = search(task, rules)
    geometry = near_tree(task, geometry) or geometry
    if task.graph.m > 3 * task.graph.n or is_constrained(task) or not measure(geometry).crossings:
        return geometry
    from roundel.layouts.plane.selection import cheapest_drawing
    from roundel.layouts.styles.spiral import draw_if_radial_planar

    uncrossed = draw_if_radial_planar(task) if task.groups is None else None
    return uncrossed or cheapest_drawing(task, geometry, rules)


def _calm(task: LayoutTask) -> float:
    if task.earlier is not None:  # a new edge is long too, as its ends cannot come together
        return CALM[-1]
    skipping = np.count_nonzero(np.abs(np.diff(task.ring[task.graph.edges])) > 1)
    return float(np.interp(skipping / max(task.graph.m, 1), SKIPPING, CALM))
