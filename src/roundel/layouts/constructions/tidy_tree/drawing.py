"""From a task to the angles of its tidy forest, and to its drawing."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from roundel.geometry.measure import measure
from roundel.layouts.constraints.anchors import (
    home_angles,
    is_constrained,
    only_pins_move,
    pinned,
    with_earlier_points,
)
from roundel.layouts.constructions.spirals.curves import TooFineError, straight_limit
from roundel.layouts.constructions.tidy_tree import anchors
from roundel.layouts.constructions.tidy_tree.angles import (
    Placed,
    Room,
    forest_turns,
    placed_angles,
    room_for,
    upright,
)
from roundel.layouts.constructions.tidy_tree.forest import (
    NO_TIES,
    NONE,
    Forest,
    flanked,
    make_forests,
    spanning_parents,
    tree_parents,
)
from roundel.layouts.constructions.tidy_tree.gaps import tree_radii
from roundel.layouts.constructions.tidy_tree.links import forest_bends
from roundel.layouts.radii import choose_radii
from roundel.layouts.spacing import PROMISED_SPACING
from roundel.layouts.stragglers import as_upright_fan, with_band_gathered
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry, make_geometry, packed_bends, polar_points, wrapped
from roundel.model.notes import note

TANGENT = np.radians(89)  # a straight edge that leaves its parent's ray by more cuts its ring


def tidy_forest(task: LayoutTask, curved: bool) -> Geometry | None:
    """A drawing without crossings of a forest in which no child lies inside its parent's ring.

    None for other graphs, with sectors, if edges would have to be `curved` but may not, and if
    pins force a crossing.
    """
    parent = tree_parents(task) if task.groups is None else None
    if parent is None:
        return None
    own_radii = task.radii is None
    if curved and own_radii:
        task = replace(task, radii=tree_radii(task, parent))
    room = room_for(task, parent, curved)
    placed = _place(task, room, parent)
    if placed is None:
        return None
    points = polar_points(room.radius, placed_angles(placed, room))
    geometry = make_geometry(task.ring, choose_radii(task), points, task.graph.edges)
    geometry = with_earlier_points(task, geometry)
    if curved:
        try:
            geometry = _with_links(geometry, placed, room, parent)
        except TooFineError:
            return None
    elif any(_cuts_a_ring(forest, turn, room) for forest, turn in placed):
        return None
    if not is_constrained(task) and task.sweep is None and not task.on_scale:
        geometry = with_band_gathered(task, as_upright_fan(geometry))
    if all(forest.layered for forest, _ in placed):
        return geometry
    report = measure(geometry)  # pins, or straight edges, can spoil a dendrogram
    if report.crossings or report.touches:
        return None
    if report.spacing < PROMISED_SPACING and own_radii and task.sweep is None:
        note("To keep the tree's branches apart, vertices are closer together than usual.")
    return geometry


def tidy_angles(task: LayoutTask) -> Floats | None:
    """The angles of a tidy forest in which each vertex hangs on one neighbour a ring inward.

    None with sectors, and if many vertices have no such neighbour.
    """
    if task.groups is not None:
        return None
    parent = spanning_parents(task)
    room = room_for(task, parent, curved=False)
    placed = _place(task, room, parent)
    return None if placed is None else placed_angles(placed, room)


def _tidy(task: LayoutTask, room: Room, parent: Ints, order: Ints) -> Placed | None:
    forests = make_forests(task, parent, flanked(task, parent, order), NO_TIES)
    return None if forests is None else [(one, forest_turns(one, room)) for one in forests]


def _place(task: LayoutTask, room: Room, parent: Ints) -> Placed | None:
    """The tidy turns, moved to the task's pins and earlier angles."""
    order, new_root = np.argsort(task.rank, kind="stable"), anchors.has_new_root(task, room)
    if task.earlier is not None and not new_root:
        return _like_earlier(task, room, parent, order)
    if new_root:
        order = anchors.order_round_new_root(task, parent, order)
    placed = _tidy(task, room, parent, order)
    if placed and new_root and not room.sweep.is_partial:
        rotation = anchors.facing_old_parent(task, room, parent, placed_angles(placed, room))
        placed = [(forest, turn - rotation) for forest, turn in placed]
    elif placed and task.sweep is None and task.pins is None and room.curved:
        placed = upright(placed, room)
    if placed is None or task.pins is None:
        return placed
    order = anchors.order_for_pins(placed, room, task.pins, parent, order)
    placed = _tidy(task, room, parent, order) or []
    warped = [(one, anchors.warped_to_pins(one, room, turn, task.pins)) for one, turn in placed]
    weights = (np.ones(len(turn)) for _, turn in warped)
    return _anchored(task, room, warped, placed_angles(warped, room), weights)


def _like_earlier(task: LayoutTask, room: Room, parent: Ints, order: Ints) -> Placed | None:
    wanted = home_angles(task)
    placed = _tidy(task, room, parent, anchors.order_by_angle(wanted, room, parent, order)) or []
    weights = (anchors.earlier_weights(task, forest, room) for forest, _ in placed)
    found = _anchored(task, room, placed, wanted, weights)
    if found and only_pins_move(task):
        moved = np.abs(wrapped(placed_angles(found, room) - wanted)) > anchors.SAME
        return None if (moved & (room.radius > 0)).any() else found
    return found


def _anchored(
    task: LayoutTask, room: Room, placed: Placed, wanted: Floats, weights: Iterator[Floats]
) -> Placed | None:
    is_pinned, found = pinned(task), []
    wanted = np.where(is_pinned, home_angles(task), wanted)
    for (forest, tidy), weight in zip(placed, weights, strict=True):
        weight[forest.is_real & is_pinned[forest.vertex]] = anchors.PINNED
        turn = anchors.anchored_turns(forest, room, tidy, wanted[forest.vertex], weight)
        if turn is None:
            return None
        found.append((forest, turn))
    return found or None


def _cuts_a_ring(forest: Forest, turn: Floats, room: Room) -> bool:
    radius, parent = forest.of_nodes(room.radius), forest.parent
    child = np.flatnonzero(forest.is_real & (radius[parent] > 0) & forest.layered)
    limit = straight_limit(radius[parent[child]], radius[child], TANGENT)
    return bool((np.abs(turn[child] - turn[parent[child]]) > limit).any())


def _with_links(geometry: Geometry, placed: Placed, room: Room, parent: Ints) -> Geometry:
    u, v = geometry.edges.T
    inward, edge_to = parent[u] == v, np.full(len(parent), NONE)
    edge_to[np.where(inward, u, v)] = np.arange(len(u))
    gap, edges, points = np.diff(geometry.radii, prepend=0)[geometry.ring], [], []
    for forest, turn in placed:
        for bends in forest_bends(forest, forest.of_nodes(room.radius), turn, gap[forest.vertex]):
            edges.append(edge_to[forest.vertex[bends.child]])
            points.append(polar_points(bends.radius, room.sweep.start - bends.turn))
    start, corners = packed_bends(np.concatenate(edges), np.concatenate(points), inward)
    return replace(geometry, bend_start=start, bends=corners)
