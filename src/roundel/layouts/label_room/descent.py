"""Turns the drawing, then moves its vertices and rings all at once, until labels have more room."""

import math
from dataclasses import replace

import numpy as np

from roundel.geometry.measure import measure
from roundel.layouts.constraints.anchors import is_constrained
from roundel.layouts.label_room.energy import Energy, Part, levers
from roundel.layouts.label_room.labels import HALF_LINE, Labels, labels_of, overlaps_at
from roundel.layouts.label_room.linkage import Linkage, Pose, linkage_of
from roundel.layouts.newton import Terms, newton_step, stacked
from roundel.layouts.radii import PROMISED_UNEVENNESS
from roundel.layouts.reading_order import leaf_fans
from roundel.layouts.spacing import PROMISED_SPACING, page_radius
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats
from roundel.model.geometry import Geometry, angles_of, fan_of

# Smaller graphs have room, and in larger or denser ones no move frees a label.
VERTICES, MOST_EDGES = range(12, 201), 2.5
MOST_CURVED = 0.3  # of the edges; more hold their ends in place
MOST_IN_FANS = 0.5  # of the vertices; more have their labels along their rays
# Labels are tight from this harm in all, and for each vertex. If this share overlap, none is freed.
LEAST_HARM, TIGHT, HOPELESS = 5.0, 0.1, 0.7
# So many vertices on so many rings move even if their labels fit, to get that many times the room.
# On more rings, chains would wind.
SMALL, SHALLOW, ROOMIER = 40, 5, 1.06
MOST_COVER = 0.3  # of the disk; more text is set smaller
ROUND = 1.6  # outer radii; a narrower drawing has been turned to suit the page, and is cropped
TURNS, TURN_GAIN = np.radians([30, -30, 60, -60, 90]), 0.95
STEPS, LONGEST_MOVE = 12, 3.0  # in font sizes
CLOSING = 0.7  # the share of its slack that a term may lose in one step
LEAST_GAIN, TRIES = 0.9, 3  # a drawing must do at most that share of the harm
BULGE = 1.08  # how much farther out the curves may reach


def with_room_for_labels(task: LayoutTask, geometry: Geometry) -> Geometry:
    """The same order on every ring, and no more crossings, grazes or touches."""
    lines, length, n = task.label_lines, task.label_length, task.graph.n
    if lines is None or length is None or not lines.any() or not _may_move(task, geometry):
        return geometry
    fans = leaf_fans(task, angles_of(geometry.points))
    has_rays = sum(map(len, fans)) > MOST_IN_FANS * n
    is_small = n <= SMALL and task.ranked <= SHALLOW
    if has_rays and not is_small:
        return geometry
    text = 2 * HALF_LINE * float(lines @ length)
    radius = max(page_radius(task), math.sqrt(text / MOST_COVER / math.pi))
    outer, side = geometry.radii[task.ranked - 1], np.ptp(geometry.points, axis=0).max()
    linkage = linkage_of(task, geometry, fans, radius / min(outer, side / ROUND))
    labels = labels_of(task, linkage, lines, length)
    first = overlaps_at(labels, linkage.rest)
    is_tight = first.harm >= max(LEAST_HARM, TIGHT * n) and not has_rays
    if not (is_tight or is_small) or first.struck > HOPELESS * n:
        return geometry
    if is_tight and side >= ROUND * outer and not task.unranked:
        linkage = replace(linkage, rest=_best_turn(labels, linkage.rest, first.harm))
    found = _descent(task, linkage, labels)
    if is_tight:
        poses = [pose for harm, pose in found if harm < LEAST_GAIN * first.harm]
    else:
        wanted = ROOMIER * _usual_room(linkage.rest, n)
        poses = [p for harm, p in found if harm <= first.harm and _usual_room(p, n) >= wanted]
    for tried in range(min(TRIES, len(poses))):  # a fault stays once it is made, so go far back
        moved = linkage.geometry_at(poses[(len(poses) - 1) >> tried])
        if _is_as_sound(moved, geometry):
            return moved
    return geometry


def _may_move(task: LayoutTask, geometry: Geometry) -> bool:
    n, m = task.graph.n, task.graph.m
    if is_constrained(task) or task.sweep is not None or task.groups is not None:
        return False
    if n not in VERTICES or not 0 < m <= MOST_EDGES * n or task.ranked < 2 or geometry.exact:
        return False
    is_fan = fan_of(geometry.points, geometry.radii) is not None
    return not is_fan and int(np.count_nonzero(np.diff(geometry.bend_start))) <= MOST_CURVED * m


def _usual_room(pose: Pose, n: int) -> float:
    """The median distance from a vertex to the nearest other."""
    points = pose.points[:n]
    return float(np.median(np.sort(np.abs(points[:, None] - points))[:, 1]))


def _best_turn(labels: Labels, pose: Pose, harm: float) -> Pose:
    harms = [overlaps_at(labels, pose.turned(turn)).harm for turn in TURNS]
    return pose.turned(TURNS[np.argmin(harms)]) if min(harms) < TURN_GAIN * harm else pose


def _descent(task: LayoutTask, linkage: Linkage, labels: Labels) -> list[tuple[float, Pose]]:
    """The pose after each step, with the harm to its labels."""
    energy, pose, found = Energy(task, linkage, labels), linkage.rest, []
    overlaps = overlaps_at(labels, pose)
    for _ in range(STEPS):
        pose = pose.moved(_step(linkage, pose, energy.parts(pose, overlaps)))
        overlaps = overlaps_at(labels, pose, overlaps.side)
        found.append((overlaps.harm, pose))
    return found


def _step(linkage: Linkage, pose: Pose, parts: list[Part]) -> Floats:
    """Newton's, for the free variables that lead, and short enough for every term's slack."""
    rates, slopes, curvatures, _ = zip(*parts, strict=True)
    own, (first, second), share = stacked(list(rates)), linkage.leaders.T, linkage.share
    factor, later = own.factor * linkage.is_free[own.variable], share[own.variable]
    split = later > 0
    terms = Terms(
        np.r_[own.term, own.term[split]],
        np.r_[first[own.variable], second[own.variable[split]]],
        np.r_[factor * (1 - later), (factor * later)[split]],
    )
    step = newton_step(terms, np.concatenate(slopes), np.concatenate(curvatures), len(share))
    step = (1 - share) * step[first] + share * step[second]
    slack = np.concatenate([np.broadcast_to(part.slack, len(part.slope)) for part in parts])
    closing = (-own.of(step) / slack).max() / CLOSING
    move = np.abs(step * levers(pose))[: len(pose.ring)].max() / LONGEST_MOVE
    return np.asarray(step / max(closing, move, 1))


def _is_as_sound(moved: Geometry, geometry: Geometry) -> bool:
    new, old = measure(moved), measure(geometry)
    return (
        new.crossings <= old.crossings
        and new.grazes <= old.grazes
        and new.touches <= old.touches
        and new.spacing >= min(old.spacing, PROMISED_SPACING)
        and new.rdr <= max(old.rdr, PROMISED_UNEVENNESS)
        and new.extent <= BULGE * old.extent
    )
