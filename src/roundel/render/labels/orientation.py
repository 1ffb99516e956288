"""The preferred orientation of each ring's labels, and couplings that keep neighbours alike."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from roundel.model.appearance import LabelDirection
from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.drawing import DrawingData
from roundel.model.geometry import angles_of
from roundel.render.labels.candidates import OrientationCosts
from roundel.render.primitives.text import LINE_HEIGHT

# Costs, beside that of about 7 for lying on one edge.
INWARD = 0.7  # there is more room, and less ink, farther out
INWARD_ON_RIM = 10.0
INWARD_IN_ROW = 24.0  # a turned label there breaks the outermost row, and lies on its own edge
LEVEL_INWARD_ON_RIM = 6.5  # level labels form no row: rather inside than on an edge
INWARD_BELOW_RIM = 4.0  # for a turned row, which the few vertices outside it may break up
UNLIKE_RING = 24.0  # a label turned unlike the rest of its ring
UNLIKE_RIM = 26.0
SLANTED = 22.0  # allowed only on nearly horizontal rays, where outgoing edges cover level text
SIDEWAYS = 0.4  # the greatest sine of such a ray
NEEDLESS_TURN = 28.0  # text that is hardly wider than high gains nothing by turning
# By the distance between ring neighbours, in font sizes: what it costs if their labels differ.
# Turned labels form a row, in which one that differs shows from farther away.
DISTANCES, STRENGTHS = (2.5, 3.4, 6.0, 9.0), (20.0, 4.0, 1.0, 0.0)
STRENGTHS_IN_ROW = (24.0, 16.0, 8.0, 0.0)
CLOSE = 3.0  # the least strength that holds a run of labels together
# The share of a ring's labels that would collide if level, from which on all of them turn. On an
# inner ring it falls with their number: a few can dodge each other and stay tidy.
COUNTS, CROWDED, CROWDED_RIM = (22, 70), (0.45, 0.2), 0.25
DODGING = 2.7  # in heights of a label, the distance from which level neighbours can alternate sides
FEWEST_TURNED = 6
FEW_BEYOND = 0.3  # of a ring's vertices; with no more outside it, its labels have room there
SHORT = 1.5  # font sizes


class Coupling(NamedTuple):
    one: int
    other: int
    strength: float


def vertex_direction(drawing: DrawingData) -> LabelDirection:
    """In zones no row of vertices asks for turned labels; round bundles, every ray is free."""
    chosen = drawing.appearance.label_direction
    if chosen == "auto" and drawing.style == "bundled":
        return "ray"
    return "level" if chosen == "auto" and drawing.geometry.zones is not None else chosen


def outer_rings(ring: Ints) -> Bools:
    """Whether each ring has so few vertices outside it that its labels belong there."""
    sizes = np.bincount(ring)
    return np.asarray(len(ring) - np.cumsum(sizes) <= FEW_BEYOND * sizes)


def ring_orientations(
    points: Floats,
    ring: Ints,
    on_rim: Bools,
    extents: Floats,
    size: float,
    direction: LabelDirection,
) -> tuple[OrientationCosts, list[list[Coupling]]]:
    """For labels at `points` whose widths and heights are `extents`; couplings are in ring order.

    `on_rim` marks the outer rings. Vertices that are spread over an annulus are no neighbours.
    """
    radius = np.linalg.norm(points, axis=1)
    level, along, inward = np.zeros((3, len(points)))
    couplings = []
    for members in in_ring_order(points, ring):
        if np.ptp(radius[members]) > size:
            along[members], inward[members] = np.inf, INWARD
            continue
        rim = bool(on_rim[ring[members[0]]])
        inward[members] = INWARD_ON_RIM if rim else INWARD
        if np.median(extents[members, 0]) < SHORT * size:
            along[members] = NEEDLESS_TURN
        elif is_crowded(points[members], extents[members], size, rim):
            level[members] = UNLIKE_RIM if rim else UNLIKE_RING
            if rim:
                is_last = ring[members[0]] == len(on_rim) - 1
                inward[members] = INWARD_IN_ROW if is_last else INWARD_BELOW_RIM
        else:
            along[members] = UNLIKE_RING
            inward[members] = LEVEL_INWARD_ON_RIM if rim else INWARD
        strengths = STRENGTHS_IN_ROW if level[members[0]] else STRENGTHS
        couplings.append(ring_couplings(members, points, size, strengths))
    if direction != "auto":
        level[:], along[:] = (0, np.inf) if direction == "level" else (np.inf, 0)
    level[radius == 0], along[radius == 0], inward[radius == 0] = 0, np.inf, 0
    sideways = is_sideways(points) & (level == 0) & (along == UNLIKE_RING)
    return OrientationCosts(level, along, np.where(sideways, SLANTED, np.inf), inward), couplings


def is_sideways(points: Floats) -> Bools:
    return np.asarray(np.abs(np.sin(angles_of(points))) < SIDEWAYS)


def in_ring_order(points: Floats, ring: Ints) -> list[Ints]:
    """For each ring, the labels on it by angle."""
    order = np.lexsort((angles_of(points), ring))
    return np.split(order, np.flatnonzero(np.diff(ring[order])) + 1) if len(order) else []


def is_crowded(points: Floats, extents: Floats, size: float, rim: bool) -> bool:
    """Whether too many of a ring's labels, which come in order, would collide if all were level."""
    if len(points) < FEWEST_TURNED:
        return False
    step = np.abs(np.roll(points, -1, axis=0) - points)
    needed = (extents + np.roll(extents, -1, axis=0)) / 2 + 0.2 * LINE_HEIGHT * size
    hit = (step < needed).all(axis=1)
    if not rim:  # where labels stand in no row anyway, and can dodge each other
        hit &= np.linalg.norm(step, axis=1) < DODGING * needed[:, 1]
    most = CROWDED_RIM if rim else np.interp(len(points), COUNTS, CROWDED)
    return bool(hit.sum() > 2 and (hit | np.roll(hit, 1)).mean() > most)


def ring_couplings(
    members: Ints, points: Floats, size: float, strengths: Sequence[float]
) -> list[Coupling]:
    """Each label and the next, beginning after the widest gap, where the ring is left open."""
    distances = np.linalg.norm(points[np.roll(members, -1)] - points[members], axis=1) / size
    first = int(np.argmax(distances)) + 1
    labels = np.roll(members, -first).tolist()
    own = np.interp(np.roll(distances, -first), DISTANCES, strengths).tolist()
    return list(map(Coupling, labels, labels[1:], own))
