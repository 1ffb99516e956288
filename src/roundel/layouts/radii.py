"""The radii of the rings, for the styles that leave them to us or to the user."""

import math
from collections.abc import Iterable

import numpy as np

from roundel.geometry.measure import unit_length
from roundel.layouts.task import LayoutTask
from roundel.model.arrays import Floats, Ints
from roundel.model.errors import RoundelError, count_of, quote

# The widest gap between rings over the narrowest. The promise is 3.
MOST_UNEVEN = 2.9
# No gap between rings is narrower than this many units, so only ring mates can crowd a vertex.
NARROWEST_GAP = 0.6
# Vertices on an arc as long as the gap between rings, up to which a ring need not grow.
COMFORTABLE_CROWDING = 3.0
RADIUS_RANGE = (1e-100, 1e100)
FINEST_GAP = 1e-5  # of the outer radius: the search works in single precision


def check_radii(radii: Iterable[float], ring_sizes: Ints) -> Floats:
    """The user's radii as an array, or an error that says what is wrong with them."""
    try:
        given = np.array([float(radius) for radius in radii])
    except (TypeError, ValueError):
        raise RoundelError(f"Radii must be a list of numbers, not {quote(radii)}.") from None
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
    """The user's radii, or even ones that are widened for a crowded ring.

    A lone vertex on ring 0 gets radius 0. The gaps average 1.
    """
    if task.radii is not None:
        return task.radii
    centre = int(task.ring_sizes[0] == 1)
    circles = task.ring_count - centre
    if not circles:
        return np.zeros(1)
    room = np.ones(task.graph.n) if task.room is None else task.room
    load = np.bincount(task.ring, weights=room, minlength=task.ring_count)[centre:].astype(float)
    gaps = _gaps_for_crowds(load)
    gaps *= circles / gaps.sum()
    unit = unit_length(task.ring, np.arange(task.ring_count) + 1.0 - centre)
    if gaps.min() < NARROWEST_GAP * unit:
        gaps = 1 + (gaps - 1) * (1 - NARROWEST_GAP * unit) / (1 - gaps.min())
    return np.concatenate([np.zeros(centre), np.cumsum(gaps)])


def _gaps_for_crowds(load: Floats) -> Floats:
    """Push the most crowded ring outward, until it is comfortable or no worse than the rest."""
    gaps = np.ones(len(load))
    crowding = load / (math.tau * np.cumsum(gaps))  # vertices on an arc as long as a gap
    worst = int(np.argmax(crowding))
    bearable = max(COMFORTABLE_CROWDING, float(crowding[worst + 1 :].max(initial=0)))
    if worst + 1 == len(gaps) or crowding[worst] <= bearable:
        return gaps
    gaps[: worst + 1] *= crowding[worst] / bearable
    return gaps.clip(max=MOST_UNEVEN)
