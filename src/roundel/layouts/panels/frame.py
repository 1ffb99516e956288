"""Radii and wedges that suit every panel."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.layouts.radii import choose_radii
from roundel.layouts.spacing import least_angles
from roundel.layouts.task import Earlier, LayoutTask
from roundel.model.arrays import Floats
from roundel.model.geometry import Sweep, Wedge, polar_points

NARROWEST = 0.25  # of an even share of the circle, so that a small group's caption has room
MOST_NEEDED = 0.5  # of the circle goes by the fullest rings, and the rest by the largest groups
# The arc that a vertex should have, in outer radii over the root of the most vertices in a panel;
# and the quantile of the panels whose fullest sector gets it.
ROOMY_ARC, FULL_PANEL = 1.2, 0.9
WIDEST_GAP = 1.9  # over the others, if it widens for a full sector


def shared_radii(tasks: Sequence[LayoutTask]) -> Floats:
    """The mean of the panels' own, by their sizes. There is a centre only if all can have one."""
    has_centre = all(task.ring_sizes[0] <= 1 for task in tasks)
    alike = [task for task in tasks if (task.ring_sizes[0] == 1) == has_centre] or tasks
    weights = [task.graph.n + 1 for task in alike]
    radii = np.average([choose_radii(task) for task in alike], axis=0, weights=weights)
    has_sectors = tasks[0].groups is not None and np.count_nonzero(radii) > 1
    return _widened_for_sectors(tasks, radii) if has_sectors else np.asarray(radii)


def _widened_for_sectors(tasks: Sequence[LayoutTask], radii: Floats) -> Floats:
    """A shared wedge cannot widen for one panel, so the innermost circle moves outward instead."""
    first, circles = int(radii[0] == 0), np.count_nonzero(radii)
    span = {wedge.caption: wedge.end - wedge.start for wedge in shared_wedges(tasks)}
    crowding = []  # vertices to a radian
    for task in tasks:
        assert task.groups is not None
        spans = np.array([span[caption] for caption in task.groups.captions])
        counts = np.bincount(task.groups.group[task.ring == first], minlength=len(spans))
        crowding.append((counts / spans).max())
    most = WIDEST_GAP / (WIDEST_GAP + circles - 1)
    arc = ROOMY_ARC / max(task.graph.n for task in tasks) ** 0.5
    wanted = min(arc * np.quantile(crowding, FULL_PANEL), most)
    inner, outer = max(wanted * radii[-1], radii[first]), radii[-1]
    return np.append(radii[:first], np.interp(radii[first:], radii[[first, -1]], (inner, outer)))


def shared_wedges(tasks: Sequence[LayoutTask]) -> tuple[Wedge, ...]:
    """Clockwise from the start angle, each as wide as the panel needs in which it is fullest."""
    groups, sweep = tasks[0].groups, tasks[0].sweep or Sweep()
    if groups is None:
        return ()
    count = len(groups.captions)
    need = np.zeros(count)
    for task in tasks:
        assert task.groups is not None
        radii = choose_radii(task)
        taken = np.zeros((count, task.ring_count))
        if radii[-1] > 0:
            own = least_angles(task, radii) * (radii[task.ring] > 0)
            np.add.at(taken, (task.groups.group, task.ring), own)
        need = np.maximum(need, taken.max(axis=1))
    sizes = np.max(
        [np.bincount(t.groups.group, minlength=count) for t in tasks if t.groups], axis=0
    )
    share = np.maximum(sizes / np.sum(sizes), NARROWEST / count)
    need *= min(1, MOST_NEEDED * sweep.extent / (need.sum() or 1))
    span = need + (sweep.extent - need.sum()) * share / share.sum()
    order = np.arange(count) if groups.order is None else groups.order
    sides = sweep.start - np.cumsum([0, *span[order]])
    return tuple(
        Wedge(groups.captions[g], float(sides[i + 1]), float(sides[i]))
        for i, g in reversed(list(enumerate(order.tolist())))
    )


def in_frame(
    task: LayoutTask,
    wedges: tuple[Wedge, ...],
    zones: Floats | None = None,
    angle: Floats | None = None,
) -> LayoutTask:
    """The task with these wedges and zones to keep to, and perhaps with angles."""
    if not wedges and zones is None and angle is None:
        return task
    if angle is None:
        angle = np.full(task.graph.n, np.nan)
    radii = choose_radii(task) if zones is None else zones.mean(axis=1)
    points, unsettled = polar_points(radii[task.ring], angle), np.zeros(task.graph.n, dtype=bool)
    return replace(task, earlier=Earlier(points, angle, unsettled, {}, wedges, zones, True))
