"""The style `auto`: few crossings, an edge curved only where that helps."""

from roundel.geometry.measure import measure
from roundel.layouts.anneal.multistart import search
from roundel.layouts.anneal.schedule import Rules
from roundel.layouts.band_row import band_row, with_band_row, without_band
from roundel.layouts.constraints.anchors import is_constrained
from roundel.layouts.constructions.tidy_tree import near_tree, tidy_forest
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry

RULES = Rules(calm=True)


def draw_auto(task: LayoutTask) -> Geometry:
    """The calmest drawing found. It has no crossing if the graph is radial planar."""
    if row := band_row(task, curved=True):
        return with_band_row(task, draw_auto(without_band(task)), row)
    if tree := tidy_forest(task, curved=True) or near_tree(task):
        return tree
    geometry = search(task, RULES)
    geometry = near_tree(task, geometry) or geometry
    if task.graph.m > 3 * task.graph.n or is_constrained(task) or not measure(geometry).crossings:
        return geometry
    from roundel.layouts.plane.selection import cheapest_drawing
    from roundel.layouts.styles.spiral import draw_if_radial_planar

    uncrossed = draw_if_radial_planar(task) if task.groups is None else None
    return uncrossed or cheapest_drawing(task, geometry, RULES)
