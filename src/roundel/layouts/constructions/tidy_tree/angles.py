"""A forest's turns: the angles of its nodes, clockwise from the start. They never wrap."""

import math
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from roundel.layouts.constructions.spirals.curves import straight_limit
from roundel.layouts.constructions.tidy_tree.forest import Forest
from roundel.layouts.constructions.tidy_tree.spreading import spread
from roundel.layouts.constructions.tidy_tree.walker import tidy_positions
from roundel.layouts.constructions.tidy_tree.wedges import wedge_positions
from roundel.layouts.radii import choose_radii
from roundel.layouts.spacing import least_angles
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Sweep

Placed: TypeAlias = list[tuple[Forest, Floats]]  # each forest with its nodes' turns

# The gaps between families add this share to the leaves' room, and each between so many widths.
GAP_SHARE, GAP_RANGE = 0.16, (0.9, 5.0)
# Where more than so many labels need room, the gaps take less.
MANY_NAMED, NAMED_GAP_SHARE, LEAST_NAMED_GAP = 120, 0.09, 0.7
STRAIGHT_GAP = 0.7  # wider ones would leave more edges too flat to be straight
MOST_SQUEEZED = 120  # nodes; a larger tree needs the gaps between its families
MOST_SPREAD = 1_000  # nodes; a larger thin forest fills the circle as it is
# Chains whose directions agree so well, from 0 to 1, lean from the vertical by at most this angle.
ALIGNED, MOST_LEAN = 0.25, math.radians(30)
# The distance in outer radii at which marks stand clear, and so many of those part two fans.
CLEAR, FAN_GAP = 1 / 64, 2
MOST_LINES = 3  # a taller label gets no more room: it would spread its family round the circle
NAMED_PARENT = 2.4  # the width of a parent whose label must fit beside its edge
# Up to this many labels are all shown, so leaves get wedges of their own. That may cost this
# factor of the room that nested subtrees would have, or any while leaves stay `ROOMY`.
MOST_NAMED, WEDGE_PRICE = 600, 1.6
# An edge leaves its parent's ray by at most this angle, or it would skim the parent's ring mates.
STEEPEST = math.radians(80)
WIDEST_ARC = math.radians(100)  # of an edge in a dendrogram, which may follow its parent's ring
# Below a trunk, links that sweep farther wind round the centre in bundles. A fan is better.
ROUND_THE_CENTRE = math.radians(125)
NESTING_GAIN = 1.25  # subtrees nest if in wedges such links would sweep so many times as far
# A tree may keep to a wedge for the sake of direct edges, if siblings stay this far apart.
ROOMY = 1 / 17  # of the outer radius
# A tree of up to the first size spreads round the circle; from the second, the above will do.
SMALL_TREES, AIRY = (20, 70), 1 / 2.5
# Rather than have more than this share of its edges wind, it makes do with this share of that room.
WINDING, TIGHT = 0.1, 0.5
# On a scale, in outer radii: the least room of a vertex, the largest that it is drawn, and the
# radius within which it gets no wider angle.
LEAST_ON_SCALE, LARGEST_MARK, CORE = 1e-6, 0.025, 0.3


@dataclass(frozen=True, eq=False)
class Room:
    """For each vertex: its radius, the angle that it needs, and the one that it should have."""

    radius: Floats
    least: Floats
    width: Floats
    is_named: bool  # whether all labels will be shown
    curved: bool  # whether edges may curve
    sweep: Sweep


def room_for(task: LayoutTask, parent: Ints, curved: bool) -> Room:
    radii = choose_radii(task)
    radius = radii[task.ring]
    lines = np.zeros(len(parent), dtype=np.int64) if task.label_lines is None else task.label_lines
    is_named = 0 < int(np.count_nonzero(lines)) <= MOST_NAMED
    lines = lines.clip(0, MOST_LINES) * is_named
    if task.on_scale:
        least = LEAST_ON_SCALE / np.maximum(radius / radii[-1], CORE)
        least *= 1 if task.room is None else task.room
        width = least * lines.clip(1)
    else:
        least, width = (least_angles(replace(task, label_lines=x), radii) for x in (None, lines))
    is_parent = np.isin(np.arange(len(parent)), parent)
    width = np.maximum(width, least * np.where(is_parent & (lines > 0), NAMED_PARENT, 1))
    sweep = task.sweep or Sweep()
    share = (radius > 0) * sweep.extent / math.tau  # a sweep comes before the promised spacing
    return Room(radius, least * share, width * share, is_named, curved, sweep)


def placed_angles(placed: Placed, room: Room) -> Floats:
    angle = np.zeros(len(room.radius))
    for forest, turn in placed:
        angle[forest.vertex[forest.is_real]] = room.sweep.start - turn[forest.is_real]
    return angle


def forest_turns(forest: Forest, room: Room) -> Floats:
    """Each node's turn. They rise along each layer, and along the leaves."""
    radius, least = forest.of_nodes(room.radius), forest.of_nodes(room.least)
    width, extent = forest.of_nodes(room.width), room.sweep.extent
    place, length, nested = _positions(forest, room, radius, width)
    if not forest.layered and length > extent:  # nothing will push these vertices apart later
        place, length = _in_wedges(forest, radius, least, 0.0)
    elif not nested and _overflows(forest, length, extent):  # the gaps go before the wedges do
        tight, shortest = _in_wedges(forest, radius, least, 0.0)
        share = (length - extent) / max(length - shortest, length - extent)
        place, length = place + share * (tight - place), max(shortest, extent)
    full = extent / max(length, 1e-300)
    stretch = min(_stretch(forest, room, place, full), full)
    turn = (place - place[1:].min()) * stretch
    if stretch < full:
        turn += extent * (1 - stretch / full) * _branch_shares(forest.parent.tolist(), radius)
    may_open = room.curved and not room.sweep.is_partial
    if may_open and forest.is_thin and len(turn) <= MOST_SPREAD:
        turn = spread(forest, radius, turn, np.maximum(width / least.clip(1e-300), 1), not nested)
        turn -= turn[radius > 0].min() if radius.any() else 0
        for layer in forest.layers:
            _make_room(turn, forest, least, layer, room.sweep)
        return np.asarray(turn)
    if room.sweep.is_partial:
        turn += (extent - turn[1:].max()) / 2
    elif nested and radius[1] == 0 and forest.is_real[1] and len(forest.layers) > 1:
        _spread_leaves(turn, forest, least, forest.layers[1])
    if forest.layered and stretch < 1:
        for layer in reversed(forest.layers):
            _make_room(turn, forest, least, layer, room.sweep)
            _centre_parents(turn, forest, layer)
    if may_open and nested and not forest.is_thin:
        for layer in forest.layers[1:]:
            _open_fans(turn, forest, radius, layer, extent)
    return np.asarray(turn)


def upright(placed: Placed, room: Room) -> Placed:
    """A thin forest turned until its chains are steep, so that level labels fit beside them."""
    forest, turn = placed[0]
    inner = forest.is_real & forest.is_real[forest.parent] & (forest.child_count > 0)
    if not forest.is_thin or not inner.any():
        return placed
    point = forest.of_nodes(room.radius) * np.exp(1j * (room.sweep.start - turn))
    axis = np.exp(2j * np.angle(point - point[forest.parent])[inner]).mean()
    lean = float(np.angle(-axis)) / 2  # counterclockwise from the vertical
    excess = (lean - np.clip(lean, -MOST_LEAN, MOST_LEAN)) * (abs(axis) > ALIGNED)
    return [(forest, turn + excess), *placed[1:]]


def _positions(
    forest: Forest, room: Room, radius: Floats, width: Floats
) -> tuple[Floats, float, bool]:
    """Positions along one axis, the length that they need, and whether subtrees nest."""
    leaves = np.count_nonzero(forest.child_count == 0)
    families = int(np.count_nonzero(forest.child_count[1:] > 1)) or 1
    gap = float(np.clip(GAP_SHARE * leaves / families, *GAP_RANGE)) if room.curved else STRAIGHT_GAP
    if room.is_named and room.curved and leaves > MANY_NAMED:
        gap = max(NAMED_GAP_SHARE * leaves / families, LEAST_NAMED_GAP)
    if not forest.layered:
        return *_in_wedges(forest, radius, width, gap), False
    place, length = _nested(forest, width, gap)
    if room.is_named and room.curved:
        own_place, own_length = _in_wedges(forest, radius, width, gap)
        roomy = room.sweep.extent / _roomy_stretch(radius, width, 1)
        sweep, own_sweep = (_widest_sweep(forest, radius, x) for x in (place, own_place))
        own_sweep *= room.sweep.extent / max(own_length, room.sweep.extent)
        winds = own_sweep > max(ROUND_THE_CENTRE, NESTING_GAIN * sweep)
        if own_length <= max(WEDGE_PRICE * length, roomy) and not winds:
            return own_place, own_length, False
    return place, length, True


def _overflows(forest: Forest, length: float, extent: float) -> bool:
    """Whether a small tree's widest fan would be pushed over its neighbours' rays, and labels."""
    if length <= extent or len(forest.parent) > MOST_SQUEEZED:
        return False
    fan = np.bincount(forest.parent[1:], forest.child_count[1:] == 0).max()
    return bool((1 - extent / length) * fan / 2 >= 1)


def _widest_sweep(forest: Forest, radius: Floats, place: Floats) -> float:
    """Of a link that does not start at the centre. None counts where leaves need all the circle."""
    child = forest.is_real & (radius[forest.parent] > 0) & (len(place) <= SMALL_TREES[-1])
    return float(np.max(np.abs(place - place[forest.parent])[child], initial=1e-300))


def _nested(forest: Forest, width: Floats, gap: float) -> tuple[Floats, float]:
    """Walker's positions, where a subtree may spread beyond its neighbour's leaves."""
    widths, parents, sizes = width.tolist(), forest.parent.tolist(), forest.child_count.tolist()

    def apart(a: int, b: int) -> float:
        one, other = parents[a], parents[b]
        cousins = one != other and sizes[one] + sizes[other] > 2
        return float((widths[a] + widths[b]) / 2 * (1 + gap * cousins))

    place = tidy_positions(parents, apart)
    ends = ((layer.start, layer.stop - 1) for layer in forest.layers)
    return np.array(place), max(place[b] - place[a] + apart(a, b) for a, b in ends)


def _in_wedges(forest: Forest, radius: Floats, width: Floats, gap: float) -> tuple[Floats, float]:
    """An only child that is nearly on its parent's ring goes beside it, not over it."""
    parent, rise = forest.parent, radius - radius[forest.parent]
    hangs = forest.is_real & forest.is_real[parent]
    mark = radius.max() * min(LARGEST_MARK, math.pi / np.count_nonzero(forest.child_count == 0))
    covers = hangs & (rise < mark) & (forest.child_count[parent] % 2 == 1) & (radius[parent] > 0)
    apart = np.isin(np.arange(len(parent)), parent[covers & (rise > 0)]) & (not forest.layered)
    return wedge_positions(forest, width, gap, hangs & (rise == 0), apart)


def _roomy_stretch(radius: Floats, width: Floats, least: float, distance: float = ROOMY) -> float:
    closest = np.min(width * radius, initial=math.inf, where=width > 0)
    return float(max(least, distance * radius.max() / closest))


def _stretch(forest: Forest, room: Room, place: Floats, full: float) -> float:
    """The angle for a unit of position. With `full` the circle is filled, but edges may swirl."""
    radius, width = forest.of_nodes(room.radius), forest.of_nodes(room.width)
    needed = forest.of_nodes(room.least)[forest.child_count == 0].sum()
    tight = needed / (width[forest.child_count == 0].sum() or 1)  # as if labels took no room
    child = np.flatnonzero(forest.is_real & (radius[forest.parent] > 0))
    parent = forest.parent[child]
    direct = straight_limit(radius[parent], radius[child], STEEPEST)
    strain = np.abs(place[child] - place[parent]) / (direct if forest.layered else WIDEST_ARC)
    unstrained = float(0.999 / np.max(strain, initial=1e-300))
    distance = float(np.interp(len(room.radius), SMALL_TREES, (AIRY, ROOMY)))
    roomy = _roomy_stretch(radius, width, tight, distance)
    if np.count_nonzero(strain * roomy > 1) > WINDING * len(place):
        roomy = min(roomy, max(unstrained, tight, TIGHT * roomy))
    # Where some edges must wind anyway, meet halfway between few of them and a full circle.
    stretch = unstrained if unstrained >= roomy else math.sqrt(roomy * full)
    if not forest.layered:
        return max(stretch, 1)
    unwound = ROUND_THE_CENTRE / _widest_sweep(forest, radius, place)
    return min(stretch, max(unwound, 1))


def _branch_shares(parent: list[int], radius: Floats) -> Floats:
    """From 0 up to 1, for each node's main branch: those can part without bending an edge."""
    branch, count, off_centre = [0] * len(parent), 0, (radius > 0).tolist()
    for v in range(1, len(parent)):
        begins = off_centre[v] and not off_centre[parent[v]]
        branch[v], count = (count if begins else branch[parent[v]]), count + begins
    return np.array(branch) / max(count, 1)


def _spread_leaves(turn: Floats, forest: Forest, least: Floats, layer: slice) -> None:
    """The centre's leaves share out the room between its other children, past the start too."""
    fixed = np.flatnonzero(forest.child_count[layer])
    if len(fixed):
        packed, laps = np.cumsum(least[layer]) - least[layer] / 2, np.array([[-1], [0], [1]])
        known = packed[fixed] + least[layer].sum() * laps, turn[layer][fixed] + math.tau * laps
        turn[layer] = np.interp(packed, known[0].ravel(), known[1].ravel())


def _open_fans(turn: Floats, forest: Forest, radius: Floats, layer: slice, extent: float) -> None:
    """A tight family of leaves opens into the free room beside it, until its marks stand clear."""
    own, above = turn[layer], forest.parent[layer]
    first = np.flatnonzero(np.diff(above, prepend=-2))
    sizes = np.diff(first, append=len(own))
    low, high = own[first], own[first + sizes - 1]
    between = np.append(low[1:] - high[:-1], low[0] + extent - high[-1])
    inner, outer = radius[above[first]], radius[layer].max()
    clear = CLEAR * radius.max() / outer
    free = (np.minimum(between, np.roll(between, 1)) - FAN_GAP * clear).clip(0)
    half = np.minimum.reduce(
        [
            (high - low) / 2 + free / 2,
            (sizes - 1) / 2 * clear,
            straight_limit(inner, outer, STEEPEST),
        ]
    )
    factor = (2 * half / (high - low).clip(1e-300)).clip(1)
    factor[np.add.reduceat(forest.child_count[layer], first) > 0] = 1
    turn[layer] += np.repeat(factor - 1, sizes) * (own - np.repeat((low + high) / 2, sizes))


def _make_room(turn: Floats, forest: Forest, least: Floats, layer: slice, sweep: Sweep) -> None:
    """Push a crowded layer apart, in order."""
    width = least[layer] * min(1, sweep.extent / max(least[layer].sum(), 1e-300))
    packed, slack = np.cumsum(width) - width / 2, sweep.extent - width.sum()
    spare, above = turn[layer] - packed, forest.parent[layer]
    spare = (np.maximum.accumulate(spare) + np.minimum.accumulate(spare[::-1])[::-1]) / 2
    middle = slack / 2 if sweep.is_partial else (spare[0] + spare[-1]) / 2
    spare = spare.clip(middle - slack / 2, middle + slack / 2)
    # Leaves of one parent are spread evenly between the first and the last of their run.
    leaf, index = forest.child_count[layer] == 0, np.arange(len(width))
    inside = np.zeros(len(width), dtype=bool)
    inside[1:-1] = leaf[:-2] & leaf[1:-1] & leaf[2:] & (above[:-2] == above[2:])
    turn[layer] = packed + np.interp(index, index[~inside], spare[~inside])


def _centre_parents(turn: Floats, forest: Forest, layer: slice) -> None:
    own, above = turn[layer], forest.parent[layer]
    eldest = np.flatnonzero(np.diff(above, prepend=-2))
    turn[above[eldest]] = (own[eldest] + own[np.append(eldest[1:], len(own)) - 1]) / 2
