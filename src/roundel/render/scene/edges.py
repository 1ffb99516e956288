"""The line of every link: repeated edges side by side, loops, and arrowheads."""

import math
from dataclasses import dataclass

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import LOOP, Network
from roundel.render.primitives.layers import Paths
from roundel.render.primitives.polylines import arc_lengths, points_at

# Repeated edges bow this far apart (points), and all within a share of their length.
STRAND_GAP = 3.2
MUTUAL_GAP, MUTUAL_HEAD = 0.7, 0.9  # opposite arrows read as one tie: closer, with smaller heads
WIDEST_BUNDLE = 0.22
BOW_SAMPLES, LOOP_SAMPLES = 25, 129  # so that no corner turns by more than a few degrees
MOST_BUNDLES = 20_000  # in a picture with more, the gaps would be too fine to see
LOOP_REACH = 10.0  # past the vertex, in points, for a vertex that is not tiny
LOOP_OVER_WIDTH = 3.5  # a wide loop reaches up to twice as far, so that its eye stays open
LOOP_ROOM = 4.0  # in its vertex's radii; a loop turns away from other vertices so close
MOST_LOOP_TESTS = 10**7  # loops times vertices; in a larger picture a loop is a speck
HEAD_SHARE = 0.6  # of the visible part of a short edge, the most that its arrowhead takes
HEAD_ASPECT = 0.34  # half its width over its length
FEWEST_CLOTTING, SMALLEST_HEAD = 4, 0.45  # where so many heads crowd, they shrink up to this share
BESIDE_HEAD = 0.9  # the width that a head needs beside the next, over its length
# So many that would still clot stand back until they have that room, by at most that share of the
# edge. From that many heads away they would make a ring of their own, so they are staggered.
FEWEST_SET_BACK, SETBACK_SHARE, STAGGERED_FROM = 14, 0.6, 4.5
STAGGER = (0.6, 1.4, 1.0, 1.8, 0.8, 1.6, 1.2)  # times the distance that they need, in turn
FOR_LINE = 2.2  # what its line adds to a head's length, in widths
CAP_GAP = 0.3  # in widths; the round caps of two halves of a line then meet without a blot
HEAD_NOTCH = 0.8  # how far back from the tip the line meets it, over its length


@dataclass(frozen=True, eq=False)
class Strands:
    """One path for each link, in the order of the links."""

    paths: Paths  # from the source's centre to the target's
    loops: Floats  # discs (x, y, radius) that cover the loops
    mutual: Bools  # whether each link is one of just two opposite arrows between its ends


def strands(
    network: Network, drawn_as: Ints, routes: Paths, points: Floats, radii: Floats, widths: Floats
) -> Strands:
    """`widths` are those of the links, with whatever is written on them.

    A link that is `drawn_as` another gets that one's path.
    """
    ends, drawn = network.ends, drawn_as == np.arange(len(drawn_as))
    route = np.array([link.route for link in network.links], dtype=np.int64)
    backward = ends[:, 0] > ends[:, 1]
    which, discs = route.copy(), []
    extra: list[Floats] = []
    mutual = np.zeros(len(ends), dtype=bool)
    repeats = np.bincount(route + 1, drawn, minlength=1)[route + 1]
    bundles: dict[int, list[int]] = {}
    loops: dict[int, list[int]] = {}
    for link in np.flatnonzero(drawn & ((repeats > 1) | (route == LOOP))).tolist():
        group, key = (loops, ends[link, 0]) if route[link] == LOOP else (bundles, route[link])
        group.setdefault(int(key), []).append(link)
    for edge, links in bundles.items() if len(bundles) <= MOST_BUNDLES else ():
        path = routes.points[routes.start[edge] : routes.start[edge + 1]]
        which[links] = len(routes) + len(extra) + np.arange(len(links))
        is_mutual = network.directed and len(links) == 2 and backward[links].sum() == 1
        mutual[links] = is_mutual
        extra += _side_by_side(path, widths[links] + (MUTUAL_GAP if is_mutual else STRAND_GAP))
    for vertex, heading in _free_headings(list(loops), ends, route, routes, points, radii).items():
        links = loops[vertex]
        which[links] = len(routes) + len(extra) + np.arange(len(links))
        step = min(LOOP_REACH, 2.2 * radii[vertex] + 1)
        step = max(step, min(LOOP_OVER_WIDTH * widths[links].max(), 2 * step))
        reaches = radii[vertex] + step * (1 + np.linspace(0, 1.5, max(len(links), 4)))[: len(links)]
        extra += [points[vertex] + _petal(heading, reach) for reach in reaches]
        middle = points[vertex] + 0.62 * reaches[-1] * np.array([np.cos(heading), np.sin(heading)])
        discs.append([*middle, 0.42 * reaches[-1]])
    paths = (routes + Paths.of(extra)).take(which[drawn_as], backward)
    return Strands(paths, np.array(discs).reshape(-1, 3), mutual)


def with_arrowheads(
    paths: Paths, end_radii: Floats, widths: Floats, heads: Floats, halved: Bools
) -> tuple[Paths, Paths]:
    """The paths cut short of their targets, and the heads that finish them at the rim.

    `heads` are rows of `head_places`. A path runs on through a head that is set back. One that
    is `halved` begins midway, where it meets the opposite arrow.
    """
    if not len(paths):
        return paths, paths
    travelled = arc_lengths(paths.points)
    first, last = travelled[paths.start[:-1]], travelled[paths.start[1:] - 1]
    visible = np.maximum(last - first - end_radii.sum(axis=1), 0)
    size = np.minimum(heads[:, 0] + FOR_LINE * widths, HEAD_SHARE * visible / (1 + halved))
    setback = np.minimum(heads[:, 1], SETBACK_SHARE * visible / (1 + halved))
    at_tip = np.maximum(last - end_radii[:, 1] - setback, first)
    tip, notch = (
        points_at(paths.points, travelled, at_tip - back) for back in (0, HEAD_NOTCH * size)
    )
    back = (notch - tip) / HEAD_NOTCH
    side = HEAD_ASPECT * back[:, ::-1] * [-1, 1]
    outlines = np.stack([tip, tip + back + side, notch, tip + back - side], axis=1)
    owner = paths.owner
    past = travelled > np.where(setback > 0, np.inf, at_tip - HEAD_NOTCH * size)[owner]
    cut = np.where(past[:, None], notch[owner], paths.points)
    if halved.any():
        midway = np.minimum((first + last) / 2 + CAP_GAP * widths, last)
        before = halved[owner] & (travelled < midway[owner])
        cut[before] = points_at(paths.points, travelled, midway)[owner[before]]
    return Paths(cut, paths.start), Paths(outlines.reshape(-1, 2), 4 * np.arange(len(paths) + 1))


def head_places(
    targets: Ints, paths: Paths, radii: Floats, widths: Floats, length: float, is_open: bool
) -> Floats:
    """For paths that end at `targets`, their heads' lengths and distances from the rim.

    Crowded heads shrink from `length`, and at a hub they stand back to where the edges have fanned
    out, if the picture `is_open` enough to tell whose they are. All at one vertex have one size,
    or their differences would seem to stand for something.
    """
    last = paths.start[1:] - 1
    x, y = (paths.points[last - 1] - paths.points[last]).T
    angle, heads = np.arctan2(y, x), np.tile([length, 0.0], (len(targets), 1))
    reach = np.linalg.norm(paths.points[last] - paths.points[paths.start[:-1]], axis=1)
    order, counts = np.lexsort((angle, targets)), np.bincount(targets)
    ends = np.cumsum(counts)
    for v in np.flatnonzero(counts >= FEWEST_CLOTTING).tolist():
        own = order[ends[v] - counts[v] : ends[v]]
        gaps = np.sort(np.diff(angle[own]))
        gap, for_line = max(float(gaps[len(gaps) // 3]), 1e-9), FOR_LINE * float(widths[own].mean())
        # At its base a head is as wide as the angle between two edges leaves room for.
        fitting = gap * radii[v] / max(BESIDE_HEAD - gap, 1e-9) - for_line
        heads[own, 0] = size = np.clip(fitting, SMALLEST_HEAD * length, length)
        if is_open and len(own) >= FEWEST_SET_BACK and fitting < size:
            back = (BESIDE_HEAD / gap - 1) * (size + for_line) - radii[v]
            shares = np.resize(STAGGER, len(own)) if back > STAGGERED_FROM * length else 1
            heads[own, 1] = shares * np.clip(back, 0, SETBACK_SHARE / max(STAGGER) * reach[own])
    return heads


def _side_by_side(path: Floats, lanes: Floats) -> list[Floats]:
    """Copies of a path that share its ends and bow apart between them."""
    travelled = arc_lengths(path)
    length = travelled[-1]
    if length == 0:
        return [path] * len(lanes)
    places = np.union1d(travelled, np.linspace(0, length, BOW_SAMPLES))
    along = points_at(path, travelled, places)
    step = length / BOW_SAMPLES / 4
    tangent = points_at(path, travelled, places + step) - points_at(path, travelled, places - step)
    normal = tangent[:, ::-1] * [-1, 1] / np.linalg.norm(tangent, axis=1).clip(1e-300)[:, None]
    offsets = (np.cumsum(lanes) - lanes / 2) - lanes.sum() / 2
    offsets *= min(1, WIDEST_BUNDLE * length / np.ptp(offsets))
    bow = normal * (4 * places / length * (1 - places / length))[:, None]
    return [along + offset * bow for offset in offsets]


def _free_headings(
    vertices: list[int], ends: Ints, route: Ints, routes: Paths, points: Floats, radii: Floats
) -> dict[int, float]:
    """For each vertex, the middle of the widest angle between its edges and close vertices."""
    taken: dict[int, list[float]] = {vertex: [] for vertex in vertices}
    for link in np.flatnonzero(np.isin(ends, vertices).any(axis=1) & (route != LOOP)).tolist():
        rows = routes.start[route[link]] + 1, routes.start[route[link] + 1] - 2
        for vertex, row in zip(sorted(ends[link].tolist()), rows, strict=True):
            if vertex in taken:
                x, y = routes.points[row] - points[vertex]
                taken[vertex].append(math.atan2(y, x))
    headings = {}
    for vertex, angles in taken.items():
        if len(vertices) * len(points) <= MOST_LOOP_TESTS:
            x, y = (points - points[vertex]).T
            close = np.hypot(x, y) < radii + LOOP_ROOM * radii[vertex]
            close[vertex] = False
            angles.extend(np.arctan2(y[close], x[close]).tolist())
        order = np.sort(angles or [math.atan2(*points[vertex, ::-1])])
        gaps = np.diff(order, append=order[0] + math.tau)
        headings[vertex] = float((order + gaps / 2)[np.argmax(gaps)])
    return headings


def _petal(heading: float, reach: float) -> Floats:
    """A loop from (0, 0) and back: a cubic Bézier curve."""
    t = np.linspace(0, 1, LOOP_SAMPLES)
    forward, sideways = 4 * t * (1 - t), 4.2 * t * (1 - t) * (2 * t - 1)
    turned = reach * (forward + 1j * sideways) * np.exp(1j * heading)
    return np.column_stack([turned.real, turned.imag])
