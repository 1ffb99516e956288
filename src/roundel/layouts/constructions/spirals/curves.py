"""The curve from a point to one further out: straight while it can be, then winding as well.

At every radius, the angle of such a curve grows with the angle of either end. So curves between
the same two rings whose ends are in order do not cross. Nor do their polylines, if these have
their bends at the same radii and never turn back towards the centre.
"""

from typing import NamedTuple

import numpy as np

from roundel.model.arrays import Floats, Ints, places_in_runs
from roundel.model.errors import RoundelError

# The widest angle with the ray at which an edge leaves a ring; more would graze ring mates.
DEPARTURE = float(np.radians(76))
DIP_SLACK = 0.004  # of the least gap between rings
SMOOTH_STEP = 0.06  # radians round the centre for each piece of a curve that looks smooth
FEWEST_SMOOTH_PIECES = 12
EASY_BENDS = 1_000_000  # past this many in all, curves have no more pieces than they need
MOST_BENDS = 12_000_000  # measuring that many takes about 2 GB


class TooFineError(RoundelError):
    """Polylines cannot follow the curves between such close rings."""


def straight_limit(inner: Floats, outer: Floats, departure: float = DEPARTURE) -> Floats:
    """The widest sweep that is drawn straight."""
    return np.asarray(departure - np.arcsin(np.sin(departure) * inner / outer))


def ease(t: Floats) -> Floats:
    """From 0 to 1, level at both ends."""
    return t * t * (3 - 2 * t)


def dip(radius: Floats, next_radius: Floats, step: Floats) -> Floats:
    """How far a chord that sweeps `step` comes inside the radius at which it starts."""
    along, across = next_radius * np.cos(step) - radius, next_radius * np.sin(np.abs(step))
    nearest = radius * across / np.maximum(np.hypot(along, across), 1e-300)
    return np.where(along < 0, radius - nearest, 0)


def dip_slack(radii: Floats) -> float:
    """The `dip` that is too small to see."""
    return DIP_SLACK * float(np.diff(radii).min(initial=radii[-1]))


class Curves(NamedTuple):
    """Each goes from the radius `inner` to `outer`, and covers the angle `sweep`, from 0 up."""

    inner: Floats
    outer: Floats
    sweep: Floats
    departure: float

    def take(self, which: Ints) -> "Curves":
        return Curves(self.inner[which], self.outer[which], self.sweep[which], self.departure)

    def at(self, t: Floats) -> tuple[Floats, Floats]:
        """The radius, and the angle covered so far, at a share `t` of the way out."""
        radius = self.inner + t * (self.outer - self.inner)
        beyond = self.sweep - straight_limit(self.inner, self.outer, self.departure)
        return radius, straight_limit(self.inner, radius, self.departure) + beyond * ease(t)


def count_pieces(curves: Curves, band: Ints, slack: float) -> Ints:
    """The pieces of each curve: 1 if it is straight, else the same for all of a band.

    No piece dips by more than `slack`.
    """
    inner, outer, sweep, departure = curves
    curved = np.flatnonzero((sweep > straight_limit(inner, outer, departure)) & (inner > 0))
    curved = curved[np.argsort(-sweep[curved], kind="stable")]
    _, first, own, sizes = np.unique(
        band[curved], return_index=True, return_inverse=True, return_counts=True
    )
    widest, needed, open_ = (
        curves.take(curved[first]),
        np.full(len(sizes), 2),
        np.arange(len(sizes)),
    )
    while len(open_):
        require_bends(float(needed @ sizes))
        curve, step = np.repeat(open_, needed[open_]), places_in_runs(needed[open_])
        (r, a), (next_r, b) = (widest.take(curve).at((step + i) / needed[curve]) for i in (0, 1))
        open_ = np.unique(curve[(dip(r, next_r, b - a) > slack) | (b - a > 1)])
        needed[open_] += 1 + needed[open_] // 6
    smooth = FEWEST_SMOOTH_PIECES + widest.sweep / SMOOTH_STEP
    smooth *= min(1, EASY_BENDS / max(float(smooth @ sizes), 1))
    pieces = np.ones(len(sweep), dtype=np.int64)
    pieces[curved] = np.maximum(needed, smooth.astype(np.int64))[own]
    return pieces


def bends_along(curves: Curves, pieces: Ints) -> tuple[Ints, Floats, Floats]:
    """For each bend: its curve, its radius, and the angle covered so far."""
    curve = np.repeat(np.arange(len(pieces)), pieces - 1)
    return curve, *curves.take(curve).at((places_in_runs(pieces - 1) + 1) / pieces[curve])


def require_bends(count: float) -> None:
    if count > MOST_BENDS:
        raise TooFineError(
            f"Edges that wind between such close rings would need more than {MOST_BENDS:,} "
            "bends. Use fewer rings, radii with wider gaps, or the style 'straight'."
        )
