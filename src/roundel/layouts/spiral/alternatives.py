"""Other curves that an edge could take, as arrays of (paths, corners, 2)."""

import math

import numpy as np

from roundel.layouts.spiral.arcs import arch, arch_heights, arch_pieces
from roundel.layouts.spiral.curves import FEWEST_SMOOTH_PIECES, SMOOTH_STEP, dip, ease
from roundel.layouts.spiral.frame import Frame
from roundel.layouts.spiral.routes import DIP_SLACK
from roundel.model.arrays import Floats

BOWS = np.array([0, -0.12, 0.12, -0.3, 0.3, -0.6, 0.6])  # sideways, in gaps between rings
BLURS = (0.6, 0.35, 0.2, 0.1)  # over how much of a gap the corners of a route are rounded
PIECES_IN_A_GAP = 10
MOST_PIECES = 600  # comparing two routes takes the product of their pieces
ARCH_SCALES = np.array([1, 0.6, 0.3, -1, -0.6, -0.3])


def spirals(frame: Frame, path: Floats, bowed: bool) -> Floats:
    """Single smooth curves that go round the centre as far as this path does."""
    radius, angle = _polar(path)
    inner, outer, sweep = radius[0], radius[-1], angle[-1] - angle[0]
    t = np.linspace(0, 1, min(FEWEST_SMOOTH_PIECES + int(abs(sweep) / SMOOTH_STEP), MOST_PIECES))
    radius = inner + t * (outer - inner)
    early = t * outer / np.maximum(radius, 1e-300)  # as a straight line turns
    shares = np.array([early, t, ease(early), ease(t)])
    bows = BOWS[:, None] * min(1, outer - inner) * 4 * t * (1 - t) / np.maximum(radius, 1e-300)
    angles = angle[0] + sweep * shares
    if bowed:
        angles = np.vstack([angles, angles[0] + bows[1:], angles[3] + bows[1:]])
    return _outward_paths(frame, path, radius, angles)


def rounded(frame: Frame, path: Floats) -> Floats:
    """The same way with its corners rounded, more and less."""
    from scipy.ndimage import gaussian_filter1d

    radius, angle = _polar(path)
    pieces = max(int(PIECES_IN_A_GAP * (radius[-1] - radius[0])), 2 * len(path))
    if pieces > MOST_PIECES:
        return np.empty((0, 2, 2))
    even, step = np.linspace(radius[0], radius[-1], pieces + 1, retstep=True)
    steps = np.diff(_angles_at(path, radius, angle, even))
    blurred = [np.cumsum(gaussian_filter1d(steps, min(b / step, pieces))) for b in BLURS]
    return _outward_paths(frame, path, even, angle[0] + np.pad(blurred, ((0, 0), (1, 0))))


def arches(frame: Frame, ring: int, path: Floats) -> Floats:
    """Arches of several heights on both sides of the ring."""
    _, angle = _polar(path)
    span = math.remainder(angle[-1] - angle[0], math.tau)
    same = np.ones(len(ARCH_SCALES), dtype=np.int64)
    heights = arch_heights(frame, ring * same, span * same, np.sign(ARCH_SCALES).astype(np.int64))
    along, up = arch(int(arch_pieces(span)))
    radius = frame.radii[ring] + (heights * np.abs(ARCH_SCALES))[:, None] * up
    pointed = frame.radii[ring] + (heights * np.abs(ARCH_SCALES))[:, None] * up**2
    return _paths(path, np.vstack([radius, pointed]), angle[0] + span * along)


def is_outward(frame: Frame, path: Floats) -> bool:
    radius, angle = _polar(path)
    return bool(dip(radius[:-1], radius[1:], np.diff(angle)).max() <= DIP_SLACK * frame.least_gap)


def _polar(path: Floats) -> tuple[Floats, Floats]:
    radius, angle = np.hypot(*path.T), np.arctan2(path[:, 1], path[:, 0])
    if not radius[0]:
        angle[0] = angle[1]
    angle[1:] -= math.tau * np.cumsum(np.rint(np.diff(angle) / math.tau))
    return radius, angle


def _angles_at(path: Floats, radius: Floats, angle: Floats, wanted: Floats) -> Floats:
    """Where an outward polyline meets circles."""
    piece = np.clip(np.searchsorted(radius, wanted) - 1, 0, len(path) - 2)
    (x, y), (dx, dy) = path[piece].T, (path[piece + 1] - path[piece]).T
    offset = (x * dy - y * dx) / np.hypot(dx, dy)  # of the piece's line from the centre
    start, now = (
        np.arcsin((offset / np.maximum(r, 1e-300)).clip(-1, 1)) for r in (radius[piece], wanted)
    )
    return np.asarray(angle[piece] + start - now)


def _outward_paths(frame: Frame, path: Floats, radius: Floats, angles: Floats) -> Floats:
    dips = dip(radius[:-1], radius[1:], np.diff(angles)).max(axis=1)
    return _paths(path, radius, angles[dips <= DIP_SLACK * frame.least_gap])


def _paths(path: Floats, radius: Floats, angle: Floats) -> Floats:
    paths = np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)
    paths[:, 0], paths[:, -1] = path[0], path[-1]
    return paths
