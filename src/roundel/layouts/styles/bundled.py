"""The style `bundled`: groups round a hollow middle, through which their edges run in bundles.

Every vertex has a ray of its own, and every edge leaves it inward, so no edge touches a vertex.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.layouts.bundles.anchoring import anchored_angles
from roundel.layouts.bundles.ordering import circular_order
from roundel.layouts.bundles.placement import Placement, even_steps
from roundel.layouts.bundles.routing import USUAL_BUNDLING, route
from roundel.layouts.constraints.anchors import (
    only_pins_move,
    starts_warm,
    unmoved,
    with_earlier_points,
)
from roundel.layouts.radii import choose_radii
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, Sweep, make_geometry, polar_points, with_paths

# With a smaller share of the edges in their earlier lanes, all get new ones.
LEAST_KEPT = 0.5


def draw_bundled(task: LayoutTask) -> Geometry:
    radii, edges = choose_radii(task), task.graph.edges
    if task.groups is None:  # there is no vertex
        return make_geometry(task.ring, radii, np.empty((0, 2)), edges)
    nested = [_without_empty(groups) for groups in (task.groups, *task.groups.inner)]
    placement = _place(task, [groups.group for groups in nested], nested[0].order)
    bundling = USUAL_BUNDLING if task.bundling is None else task.bundling
    points = polar_points(radii[task.ring], placement.sweep.start - placement.along)
    before = () if task.earlier is None else task.earlier.wedges
    wedges, *inner = (placement.wedges(i, groups, before) for i, groups in enumerate(nested))
    geometry = make_geometry(
        task.ring, radii, points, edges, route(edges, placement, radii, bundling)
    )
    geometry = replace(geometry, wedges=wedges, subwedges=tuple(inner), bundling=task.bundling)
    geometry = with_earlier_points(task, geometry)
    return with_paths(geometry, _kept_paths(task, geometry))


def _without_empty(groups: Groups) -> Groups:
    """An earlier drawing may bring groups that have lost all their vertices."""
    kept, group = np.unique(groups.group, return_inverse=True)
    order = groups.order
    if order is not None:
        order = np.searchsorted(kept, order[np.isin(order, kept)])
    return Groups(group, tuple(groups.captions[g] for g in kept), order)


def _place(task: LayoutTask, levels: Sequence[Ints], first: Ints | None) -> Placement:
    sweep = task.sweep or Sweep()
    if starts_warm(task):
        return Placement(sweep, anchored_angles(task, levels, first, sweep, None), levels)
    order = circular_order(task, levels, first)
    along = np.cumsum(even_steps(task, levels, order, sweep))[np.argsort(order)]
    if task.pins is not None:
        along = anchored_angles(replace(task, earlier=None), levels, first, sweep, along)
    return Placement(sweep, along, levels)


def _kept_paths(task: LayoutTask, geometry: Geometry) -> dict[int, Floats]:
    """The earlier curves of the edges whose ends have not moved. New lanes run among them."""
    if task.earlier is None or not task.earlier.settled.any():  # it had other bundles, or none
        return {}
    stayed = np.logical_and(*unmoved(task, geometry)[geometry.edges].T)
    kept = {
        edge: path
        for edge, path in task.earlier.paths.items()
        if stayed[edge] and (np.hypot(*path[1:-1].T) < geometry.radii[0]).all()
    }
    return kept if only_pins_move(task) or len(kept) >= LEAST_KEPT * task.graph.m else {}
