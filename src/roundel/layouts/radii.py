"""The radii of the rings, for the styles that leave them to us or to the user."""

import math
from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.spacing import PROMISED_SPACING, page_radius
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.errors import RoundelError, count_of, quote
from roundel.rings.band import FULL_RING

PROMISED_UNEVENNESS, MOST_UNEVEN = 3.0, 2.9  # the widest gap between rings over the narrowest
# No gap between rings is narrower than this many units, so only ring mates can crowd a vertex.
NARROWEST_GAP = 1.1 * PROMISED_SPACING
# No ring is smaller than this share of the one on which its vertices would be a unit apart.
SMALLEST_RING = 0.8
# A gap grows with this power of its edges; of those within a ring, this share lies inside it.
EDGE_POWER, INSIDE_SHARE = 0.42, 0.6
# The disk inside ring 0 counts this many times the edges that leave it: on a wide ring, hubs stand
# apart and near their own neighbours.
HOLLOW = 4.0
# A gap counts at least this share of the edges of any farther out, whose rings it lengthens.
INNER_SHARE = 0.7
LABEL_MARGIN = 2.5  # the room before and after a label, in font sizes
# Vertices on an arc as long as the gap between rings, up to which a ring need not grow.
COMFORTABLE_CROWDING = 3.0
WIDENINGS = 4  # each also lengthens the rings outside, which then are the less crowded again
# Outer rings that together hold no more than this share of the vertices get the narrowest gaps.
STRAGGLERS = 0.05
BULK = 0.25  # and those that hold this share may have the widest
ONE_STRAGGLER = 16  # from so many vertices on, a single far one does not count at all
RADIUS_RANGE = (1e-100, 1e100)
FINEST_GAP = 1e-5  # of the outer radius: the search works in single precision
_chosen: WeakKeyDictionary[LayoutTask, Floats] = WeakKeyDictionary()  # every start asks


def check_radii(radii: Iterable[float], ring_sizes: Ints) -> Floats:
    """The user's radii as an array, or an error that says what is wrong with them."""
    given = np.array(list(radii), dtype=np.float64)
    if len(given) != len(ring_sizes):
        raise RoundelError(
            f"Got {count_of(len(given), 'radius', 'radii')} for "
            f"{count_of(len(ring_sizes), 'ring')}. Give one for each ring, empty ones too."
        )
    low, high = RADIUS_RANGE
    in_range = (given == 0) | ((low <= given) & (given <= high))
    if not in_range.all() or (np.diff(given) <= 0).any():
        raise RoundelError(
            f"The radii {quote(given.tolist())} do not work. Give increasing numbers, centre "
            f"first, each 0 or between {low:g} and {high:g}."
        )
    if (np.diff(given[given > 0], prepend=0) < FINEST_GAP * given[-1]).any():
        raise RoundelError(
            f"The radii {quote(given.tolist())} leave a gap of less than {FINEST_GAP:g} times the "
            "largest. Space them more evenly."
        )
    if given[0] == 0 and ring_sizes[0] > 1:
        raise RoundelError(
            f"Ring 0 has {ring_sizes[0]:,} vertices, so its radius cannot be 0. Make it positive."
        )
    return given


def choose_radii(task: LayoutTask) -> Floats:
    """The user's radii, or ones whose gaps follow the edges, labels and vertices they must hold.

    A lone vertex on ring 0 gets radius 0. The gaps average 1.
    """
    if task not in _chosen:
        _chosen[task] = _own_radii(task) if task.radii is None else task.radii
    return _chosen[task]


def in_gaps(radii: Floats) -> Floats:
    """Scaled so that the gaps between the rings average 1."""
    return radii * (np.count_nonzero(radii) / (radii[-1] or 1.0))


def _own_radii(task: LayoutTask) -> Floats:
    centre = int(task.ring_sizes[0] == 1)
    circles = task.ring_count - centre
    if not circles:
        return np.zeros(1)
    gaps = _levelled((_edges_in_gaps(task)[centre:] + 1) ** EDGE_POWER)
    gaps = _levelled(np.maximum(gaps, circles * _labels_in_gaps(task)[centre:]))
    return radii_with_gaps(task, widened_for_crowds(task, _with_narrow_rim(task, gaps)))


def _with_narrow_rim(task: LayoutTask, gaps: Floats) -> Floats:
    """Gaps narrow as few vertices lie beyond them, and are narrowest among rings without a rank."""
    beyond = _vertices_beyond(task)[-len(gaps) :] - task.ring_sizes[task.ranked :].sum()
    lone = min(beyond[0] / ONE_STRAGGLER, 1) * (beyond < beyond[0])
    most = np.interp((beyond - lone) / max(beyond[0], 1), (STRAGGLERS, BULK), (0, 1))
    if not most.any():
        return gaps
    band = task.ring_sizes[task.ranked :]
    if len(band) > 2 and band.sum() > max(FULL_RING, BULK * task.graph.n):
        return np.asarray(most)  # all as wide as may be, or a crowded band would take the page
    return np.asarray(np.minimum(gaps, most * gaps[most > 0].max()))


def radii_with_gaps(task: LayoutTask, gaps: Floats) -> Floats:
    """Radii whose gaps are as near to these proportions as the promises allow."""
    gaps, circles, centre = _levelled(gaps), len(gaps), task.ring_count - len(gaps)
    unit = unit_length(task.ring, np.arange(task.ring_count) + 1.0 - centre)
    # Even gaps always leave the promised spacing; go towards them as far as that takes.
    even, sizes = np.arange(circles) + 1.0, task.ring_sizes[centre:]
    least_radius = np.where(sizes > 1, unit / (2 * np.sin(np.pi / sizes.clip(2))), 0)
    share = min(
        _share_above(np.ones(circles), gaps, NARROWEST_GAP * unit),
        _share_above(even, np.cumsum(gaps), SMALLEST_RING * least_radius),
    )
    return np.concatenate([np.zeros(centre), np.cumsum(1 + share * (gaps - 1))])


def _levelled(gaps: Floats) -> Floats:
    """Gaps that average 1, none too narrow beside the widest."""
    gaps = gaps.clip(gaps.max() / MOST_UNEVEN)
    return np.asarray(gaps / gaps.mean())


def _share_above(safe: Floats, wanted: Floats, least: Floats | float) -> float:
    """How far one can go from `safe` to `wanted` before a value falls below `least`."""
    short = wanted < least
    return float(((safe - least)[short] / (safe - wanted)[short]).min(initial=1))


def _edges_in_gaps(task: LayoutTask) -> Floats:
    """For the gap inside each ring. An edge within a ring may lie on either side of it."""
    inner, outer = np.sort(task.ring[task.graph.edges], axis=1).T
    count = task.ring_count + 1
    passing = np.cumsum(np.bincount(inner + 1, None, count) - np.bincount(outer + 1, None, count))
    within = np.bincount(inner[inner == outer], minlength=count)
    edges = passing + INSIDE_SHARE * within + (1 - INSIDE_SHARE) * np.roll(within, 1)
    edges[0] = max(edges[0], HOLLOW * edges[1])
    # A few far vertices get no wide gap, however many edges they have.
    beyond = _vertices_beyond(task)
    edges = np.minimum(edges[:-1], beyond + beyond**1.5)
    return np.asarray(np.maximum(edges, INNER_SHARE * np.maximum.accumulate(edges[::-1])[::-1]))


def _vertices_beyond(task: LayoutTask) -> Ints:
    """Those on each ring and outside it."""
    return np.cumsum(task.ring_sizes[::-1])[::-1]


def _labels_in_gaps(task: LayoutTask) -> Floats:
    """For the gap inside each ring, in outer radii: labels that point there from a crowded ring."""
    wanted = np.zeros(task.ring_count + 1)
    if task.label_length is not None:
        outer = page_radius(task)
        lengths = np.bincount(task.ring, task.label_length, task.ring_count) / outer
        crowded = lengths > math.pi * (np.arange(task.ring_count) + 1) / task.ring_count
        wanted[1:] = crowded * (lengths / task.ring_sizes.clip(1) + LABEL_MARGIN / outer)
        # Labels can reach past an outer ring that is all but empty.
        wanted[1:-1] *= np.minimum(4 * _vertices_beyond(task)[1:] / task.ring_sizes[:-1].clip(1), 1)
    return wanted[:-1]


def widened_for_crowds(task: LayoutTask, gaps: Floats) -> Floats:
    """Push the most crowded ring outward, until it is comfortable or no worse than the rest."""
    load = np.bincount(task.ring, task.room, task.ring_count)[-len(gaps) :]
    for _ in range(WIDENINGS):
        gaps = _levelled(gaps)
        crowding = load / (math.tau * np.cumsum(gaps))  # vertices on an arc as long as a mean gap
        worst = int(np.argmax(crowding))
        bearable = max(COMFORTABLE_CROWDING, float(crowding[worst + 1 :].max(initial=0)))
        if worst + 1 == len(gaps) or crowding[worst] <= bearable:
            break
        inside = np.arange(len(gaps)) <= worst
        widest = max(gaps.max(), MOST_UNEVEN * gaps[~inside].max())
        gaps = np.where(inside, gaps * crowding[worst] / bearable, gaps).clip(0, widest)
    return gaps
