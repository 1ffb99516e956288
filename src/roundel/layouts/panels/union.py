"""The union of the panels' graphs, and angles from it that leave room in each panel."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.constraints.anchors import pinned
from roundel.layouts.radii import choose_radii
from roundel.layouts.spacing import SPACING, least_angles
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Wedge, polar_points, wrapped
from roundel.model.graph import simple_graph

ROUNDS = 300
REACH = 5.0  # in least distances; vertices farther apart than this are not pushed together
INSET = 0.02  # radians from the side of a wedge
ROUNDING = 1e-3  # of the angle that two vertices need


def union_task(tasks: Sequence[LayoutTask], identities: Sequence[Ints]) -> LayoutTask:
    """Each vertex is on the median of its rings. It has the centre only if it never leaves it."""
    every = np.concatenate(identities)
    _, first, counts = np.unique(every, return_index=True, return_counts=True)
    rings = np.concatenate([task.ring for task in tasks])
    ring = rings[np.lexsort((rings, every))][np.cumsum(counts) - 1 - (counts - 1) // 2]
    if all(task.ring_sizes[0] <= 1 for task in tasks) and tasks[0].ring_count > 1:
        (always,) = np.nonzero(np.bincount(every, rings) == 0)
        ring = np.maximum(ring, 1)
        ring[always[:1]] = 0

    def joined(parts: list[np.ndarray | None], blank: float) -> np.ndarray | None:
        if all(part is None for part in parts):
            return None
        whole = (
            np.full(t.graph.n, blank) if p is None else p for t, p in zip(tasks, parts, strict=True)
        )
        return np.asarray(np.concatenate(list(whole))[first])

    def united(levels: Sequence[Groups]) -> Groups:
        return replace(levels[0], group=np.concatenate([one.group for one in levels])[first])

    groups = None
    if own := [task.groups for task in tasks if task.groups]:
        inner = zip(*(one.inner for one in own), strict=True)
        groups = replace(united(own), inner=tuple(map(united, inner)))
    vertices = [vertex for task in tasks for vertex in task.graph.vertices]
    edges = [identity[task.graph.edges] for task, identity in zip(tasks, identities, strict=True)]
    return replace(
        tasks[0],
        graph=simple_graph(tuple(vertices[v] for v in first), np.vstack(edges)),
        ring=ring,
        boxes=joined([task.boxes for task in tasks], 0),
        work_share=1.0,
        groups=groups,
        room=joined([task.room for task in tasks], 1),
        sort_rank=joined([task.sort_rank for task in tasks], 0),
        label_lines=joined([task.label_lines for task in tasks], 0),
        label_length=joined([task.label_length for task in tasks], 0),
        pins=joined([task.pins for task in tasks], np.nan),
    )


def separated(
    angle: Floats,
    union: LayoutTask,
    tasks: Sequence[LayoutTask],
    identities: Sequence[Ints],
    wedges: Sequence[Wedge],
) -> Floats:
    """A vertex that changes its ring may land on another. Such pairs are pushed apart."""
    found = [_close_pairs(task, own, angle) for task, own in zip(tasks, identities, strict=True)]
    (one, other), needed = np.vstack([p for p, _ in found]).T, np.concatenate([a for _, a in found])
    middle, half = _ranges(union, wedges, angle)
    way = np.where(wrapped(angle[other] - angle[one]) < 0, -1, 1)
    for _ in range(ROUNDS):
        short = np.maximum(needed - way * wrapped(angle[other] - angle[one]), 0)
        if (short <= ROUNDING * needed).all():
            break
        ends, pushes = np.r_[other, one], np.r_[way * short, -way * short] / 2
        pushing = np.bincount(ends, pushes != 0, len(angle)).clip(1)
        push = np.bincount(ends, pushes, len(angle)) / pushing
        moved = middle + wrapped(angle + push - middle).clip(-half, half)
        angle = np.where((push != 0) & ~pinned(union), moved, angle)
    return angle


def _close_pairs(task: LayoutTask, identity: Ints, angle: Floats) -> tuple[Ints, Floats]:
    """The pairs that could come too close in one panel, and the angle that each needs."""
    from scipy.spatial import KDTree

    radii = choose_radii(task)
    radius, share = radii[task.ring], 1 if task.sweep is None else task.sweep.extent / math.tau
    unit = radii[-1] / math.sqrt(task.graph.n) if task.on_scale else unit_length(task.ring, radii)
    least = SPACING * unit * share
    tree = KDTree(polar_points(radius, angle[identity]))
    pairs = np.array(sorted(tree.query_pairs(REACH * least)), dtype=np.int64).reshape(-1, 2)
    a, b = radius[pairs].T
    near = (np.abs(a - b) < least) & (a * b > 0)
    cos = (a**2 + b**2 - least**2)[near] / (2 * a * b)[near]
    # Large marks and labels need more, as far as their ring has it.
    roomy = least_angles(task, radii)[pairs[near]].mean(axis=1) * (a == b)[near] * share
    return identity[pairs[near]], np.maximum(np.arccos(cos.clip(-1, 1)), roomy)


def _ranges(union: LayoutTask, wedges: Sequence[Wedge], angle: Floats) -> tuple[Floats, Floats]:
    """The middle of the angles that each vertex may have, and half their extent."""
    if union.groups is not None:
        sides = {wedge.caption: (wedge.start, wedge.end) for wedge in wedges}
        start, end = np.array([sides[name] for name in union.groups.captions])[union.groups.group].T
    elif sweep := union.partial_sweep:
        start, end = np.tile([[sweep.start - sweep.extent], [sweep.start]], len(angle))
    else:
        return angle, np.full(len(angle), math.pi)
    return (start + end) / 2, np.maximum((end - start) / 2 - INSET, 0)
