"""The order and the angles of the sectors' wedges."""

import math
from collections.abc import Sequence

import numpy as np

from roundel.layouts.constraints.anchors import pinned
from roundel.layouts.constraints.pins import PinError
from roundel.layouts.constraints.sweep import in_degrees
from roundel.layouts.reading_order import TOP
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.errors import quote
from roundel.model.geometry import Sweep, Wedge, wrapped

# Insertions tried when ordering wedges, shared out so that many groups stay quick.
ORDERING_TRIES = 2_000
# An earlier wedge stays as long as it has this share of the angle that its vertices need.
KEPT_FROM = 0.75
ROUNDING = 1e-9


def place_wedges(
    task: LayoutTask, groups: Groups, need: Floats, heading: Floats, rng: np.random.Generator
) -> tuple[Ints, Floats, Floats]:
    """The groups in counterclockwise order, and each one's first angle and its width.

    A group gets the angle that it would `need`, and a share of what is left. Its `heading` is where
    a start has put it. The first angles rise along the order, by less than a whole turn.
    """
    extent = math.tau if task.sweep is None else task.sweep.extent
    size = np.bincount(groups.group, minlength=len(need))
    span = need + (extent - need.sum()) * size / size.sum()
    if task.earlier is not None and task.earlier.wedges:
        order, start, span = _as_before(task, groups, task.earlier.wedges, need, span, heading)
    else:
        if task.pins is not None:  # every start must come to the same verdict on the pins
            heading, rng = _pin_headings(task, groups), np.random.default_rng(task.seed)
        order = _choose_order(task, groups, heading, span, rng)
        start = _starts(order, span) + _first_angle(task, groups, order, span)
    require_pins_inside(task, groups, start, span)
    return order, start, span


def _starts(order: Ints, span: Floats) -> Floats:
    start = np.empty(len(order))
    start[order] = np.cumsum(span[order]) - span[order]
    return start


def _is_anchored(task: LayoutTask, groups: Groups) -> bool:
    """Whether the wedges begin at the start angle, and so cannot be turned."""
    return task.sweep is not None or groups.order is not None


def _first_angle(task: LayoutTask, groups: Groups, order: Ints, span: Floats) -> float:
    if _is_anchored(task, groups):
        return (TOP if task.sweep is None else task.sweep.start) - float(span.sum())
    if task.pins is None:
        return 0.0
    # Each pin allows the turns within half a wedge of this one.
    held = pinned(task)
    group = groups.group[held]
    centred = task.pins[held] - (_starts(order, span) + span / 2)[group]
    narrowest = centred[np.argmin(span[group])]
    offset = wrapped(centred - narrowest)
    return float(
        narrowest + ((offset - span[group] / 2).max() + (offset + span[group] / 2).min()) / 2
    )


def _choose_order(
    task: LayoutTask, groups: Groups, heading: Floats, span: Floats, rng: np.random.Generator
) -> Ints:
    """The wedges counterclockwise. On the whole circle, the task's first is near the start."""
    if groups.order is not None:
        return groups.order[::-1]
    off_centre, edges = _off_centre(task), task.graph.edges  # the centre touches every wedge
    first = np.full(len(span), np.inf)
    np.minimum.at(first, groups.group[off_centre], task.rank[off_centre])
    preferred = np.argsort(-first, kind="stable")
    ends = groups.group[edges[off_centre[edges].all(axis=1)]]
    if task.sweep is not None:
        heading = -task.sweep.along(heading)
    order = _improve_order(task, groups, np.argsort(heading), preferred, span, ends, rng)
    if task.pins is not None or task.partial_sweep:
        return order
    if task.sweep is not None:
        return np.roll(order, -1 - order.tolist().index(preferred[-1]))
    start = _starts(order, span)
    begins = (start[preferred[-1]] + span[preferred[-1]] - start[order]) % math.tau
    return np.roll(order, -int(np.argmax(np.cos(begins - TOP))))


def _off_centre(task: LayoutTask) -> Bools:
    has_centre = task.ring_sizes[0] == 1 and (task.radii is None or task.radii[0] == 0)
    return np.asarray((task.ring > 0) | (not has_centre))


def _improve_order(
    task: LayoutTask,
    groups: Groups,
    order: Ints,
    preferred: Ints,
    span: Floats,
    ends: Ints,
    rng: np.random.Generator,
) -> Ints:
    """Move single wedges while that brings groups with many edges between them closer.

    Holding the pins comes first, and the `preferred` order wins a tie.
    """
    count = len(order)
    pairs, weight = np.unique(ends[:, 0] * count + ends[:, 1], return_counts=True)
    one, other = np.divmod(pairs, count)
    # In a part of the circle, no edge takes the short way across the gap.
    slowing = 2 if task.partial_sweep is None else 4

    def cost(candidate: Ints) -> tuple[float, float]:
        start, missed = _starts(candidate, span), 0.0
        if task.pins is not None:
            turn = _first_angle(task, groups, candidate, span)
            missed = round(float(_pins_outside(task, groups, start + turn, span).sum()), 9)
        apart = (start + span / 2)[one] - (start + span / 2)[other]
        return missed, round(float((weight * np.abs(np.sin(apart / slowing))).sum()), 9)

    least = cost(order)
    for old, new in rng.integers(count, size=(min(3 * count**2, ORDERING_TRIES), 2)).tolist():
        moved = order.tolist()
        moved.insert(new, moved.pop(old))
        if (found := cost(np.array(moved))) < least:
            order, least = np.array(moved), found
    return preferred if cost(preferred) <= least else order


def _as_before(
    task: LayoutTask,
    groups: Groups,
    wedges: tuple[Wedge, ...],
    need: Floats,
    fresh: Floats,
    heading: Floats,
) -> tuple[Ints, Floats, Floats]:
    """The earlier wedges if they hold their vertices; else their order and similar widths."""
    sides = {wedge.caption: (wedge.start, wedge.end) for wedge in wedges}
    start, end = np.array([sides.get(caption, (np.nan, np.nan)) for caption in groups.captions]).T
    new, span = np.isnan(start), end - start
    first = min(wedge.start for wedge in wedges)
    order = np.argsort((np.where(new, heading, start + span / 2) - first) % math.tau, kind="stable")
    fixed = task.earlier is not None and task.earlier.fixed_wedges
    if not new.any() and (fixed or (span >= KEPT_FROM * need).all()):
        return order, first + (start - first) % math.tau, span
    if groups.order is not None:
        order = groups.order[::-1]
    spare = np.maximum(np.where(new, fresh, span) - need, ROUNDING)
    span = need + (fresh.sum() - need.sum()) * spare / spare.sum()
    placed = _starts(order, span)
    if _is_anchored(task, groups):
        return order, placed + _first_angle(task, groups, order, span), span
    turn = np.exp(1j * ((start + end) / 2 - placed - span / 2)[~new]) @ span[~new]
    return order, placed + float(np.angle(turn)), span


def _pin_headings(task: LayoutTask, groups: Groups) -> Floats:
    """The mean direction of each group's pins; a group without any gets 0."""
    assert task.pins is not None
    held, count = pinned(task), len(groups.captions)
    x, y = (
        np.bincount(groups.group[held], part(task.pins[held]), count) for part in (np.cos, np.sin)
    )
    return np.arctan2(y, x)


def _pins_outside(task: LayoutTask, groups: Groups, start: Floats, span: Floats) -> Floats:
    """The angle by which each pin misses its wedge."""
    assert task.pins is not None
    half = span[groups.group] / 2
    missed = np.abs(wrapped(task.pins - start[groups.group] - half)) - half
    return np.where(missed > ROUNDING, missed, 0.0)


def is_in_bounds(task: LayoutTask, wedges: Sequence[Wedge], angle: Floats) -> Bools:
    """Whether each vertex's angle lies in its wedge and in the sweep."""
    if task.groups is not None and wedges:
        sides = {wedge.caption: (wedge.start, wedge.end) for wedge in wedges}
        start, end = np.array([sides[own] for own in task.groups.captions])[task.groups.group].T
    else:
        sweep = task.sweep or Sweep()
        start, end = sweep.start - sweep.extent, sweep.start
    return np.asarray(np.abs(wrapped(angle - (start + end) / 2)) <= (end - start) / 2 + ROUNDING)


def require_pins_inside(task: LayoutTask, groups: Groups, start: Floats, span: Floats) -> None:
    if task.pins is None:
        return
    faults, outside = [], np.flatnonzero(_pins_outside(task, groups, start, span))
    for v in outside.tolist():
        g = groups.group[v]
        first, last = (round(in_degrees(side), 1) for side in (start[g] + span[g], start[g]))
        faults.append(
            f"{quote(task.graph.vertices[v])} at {in_degrees(task.pins[v]):g} lies outside its "
            f"sector {quote(groups.captions[g])}, which runs from {first:g} to {last:g} degrees"
        )
    if faults:
        raise PinError(
            f"The pin of {'; that of '.join(faults[:5])}. Choose an angle within the sector, or "
            "move the sectors with --sector-order and --start-angle.",
            outside,
        )
