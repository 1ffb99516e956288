"""The curve from a point to one further out: straight while it can be, then winding as well.

At every radius, the angle of such a curve grows with the angle of either end. So curves between
the same two rings whose ends are in order do not cross. Nor do their polylines, if these have
their bends at the same radii and never turn back towards the centre.
"""

import numpy as np

from roundel.model.arrays import Floats, Ints, places_in_runs
from roundel.model.errors import RoundelError
from roundel.model.geometry import polar_points

# The widest angle with the ray at which an edge leaves a ring; more would graze ring mates.
DEPARTURE = np.radians(76)
SMOOTH_STEP = 0.06  # radians round the centre for each piece of a curve that looks smooth
FEWEST_SMOOTH_PIECES = 12
EASY_BENDS = 1_000_000  # past this many in all, curves have no more pieces than they need
MOST_BENDS = 12_000_000  # measuring that many takes about 2 GB


class TooFineError(RoundelError):
    """Polylines cannot follow the curves between such close rings."""


def straight_limit(inner: Floats, outer: Floats) -> Floats:
    """The widest sweep that is drawn straight."""
    return np.asarray(DEPARTURE - np.arcsin(np.sin(DEPARTURE) * inner / outer))


def ease(t: Floats) -> Floats:
    """From 0 to 1, level at both ends."""
    return t * t * (3 - 2 * t)


def dip(radius: Floats, next_radius: Floats, step: Floats) -> Floats:
    """How far a chord that sweeps `step` comes inside the radius at which it starts."""
    along, across = next_radius * np.cos(step) - radius, next_radius * np.sin(np.abs(step))
    nearest = radius * across / np.maximum(np.hypot(along, across), 1e-300)
    return np.where(along < 0, radius - nearest, 0)


def count_pieces(
    inner: Floats, outer: Floats, sweep: Floats, band: Ints, slack: float, apart: Floats
) -> Ints:
    """The pieces of each curve: 1 if it is straight, else the same for all of a band.

    No piece dips by more than `slack`. A dip can reach a curve that runs close by, so the less
    `apart` a curve is from the next, the finer it is cut; at 0, no piece dips at all.
    """
    curved = np.flatnonzero((np.abs(sweep) > straight_limit(inner, outer)) & (inner > 0))
    curved = curved[np.argsort(-np.abs(sweep[curved]), kind="stable")]
    _, first, own, sizes = np.unique(
        band[curved], return_index=True, return_inverse=True, return_counts=True
    )
    widest = inner[curved[first]], outer[curved[first]], np.abs(sweep[curved[first]])
    closest = np.full(len(sizes), np.inf)
    np.minimum.at(closest, own, np.maximum(apart[curved], 1e-100))
    # Pieces are shorter than half the way to the next curve; the second term sees to that
    # where two curves meet, and holds until they leave so steeply that nothing dips.
    steep = 17 * widest[2] ** 2 * np.sqrt(widest[1] / (widest[1] - widest[0]))
    enough = np.maximum(3 * widest[2] / closest, (steep / closest) ** (2 / 3))
    needed = _refine(*widest, sizes, np.full(len(sizes), 2), slack, np.full(len(sizes), np.inf))
    needed = _refine(*widest, sizes, needed, 0, enough)
    smooth = FEWEST_SMOOTH_PIECES + widest[2] / SMOOTH_STEP
    smooth *= min(1, EASY_BENDS / max(float(smooth @ sizes), 1))
    pieces = np.ones(len(sweep), dtype=np.int64)
    pieces[curved] = np.maximum(needed, smooth.astype(np.int64))[own]
    return pieces


def _refine(
    inner: Floats,
    outer: Floats,
    sweep: Floats,
    sizes: Ints,
    pieces: Ints,
    slack: float,
    enough: Floats,
) -> Ints:
    """More pieces for each band's widest curve, until none dips past `slack` or it has enough."""
    pieces, open_ = pieces.copy(), np.arange(len(sweep))
    while len(open_ := open_[pieces[open_] < enough[open_]]):
        if pieces @ sizes > MOST_BENDS:
            raise TooFineError(
                f"Edges that wind between such close rings would need more than {MOST_BENDS:,} "
                "bends. Use fewer rings, radii with wider gaps, or the style 'straight'."
            )
        curve = np.repeat(open_, pieces[open_])
        step = places_in_runs(pieces[open_])
        ends = inner[curve], outer[curve], sweep[curve]
        (r, a), (next_r, b) = (_along(*ends, (step + i) / pieces[curve]) for i in (0, 1))
        open_ = np.unique(curve[(dip(r, next_r, b - a) > slack) | (b - a > 1)])
        pieces[open_] += 1 + pieces[open_] // 6
    return pieces


def sample(inner: Floats, outer: Floats, start: Floats, sweep: Floats, pieces: Ints) -> Floats:
    """The bends of all curves, one curve after another."""
    counts = pieces - 1
    curve = np.repeat(np.arange(len(counts)), counts)
    t = (places_in_runs(counts) + 1) / pieces[curve]
    radius, swept = _along(inner[curve], outer[curve], np.abs(sweep[curve]), t)
    return polar_points(radius, start[curve] + np.sign(sweep[curve]) * swept)


def _along(inner: Floats, outer: Floats, sweep: Floats, t: Floats) -> tuple[Floats, Floats]:
    """The radius, and the angle swept so far, at a share `t` of the way out."""
    radius = inner + t * (outer - inner)
    beyond = sweep - straight_limit(inner, outer)
    return radius, straight_limit(inner, radius) + beyond * ease(t)
