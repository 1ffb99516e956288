"""Candidate positions for edge labels: on the edge itself, or close beside it."""

from dataclasses import replace

import numpy as np

from roundel.model.appearance import LabelDirection
from roundel.model.arrays import Bools, Floats, Ints
from roundel.render.labels.candidates import LEVEL, Candidates, Variants, ink_cost
from roundel.render.primitives.boxes import (
    Ink,
    bodies,
    boxes_at,
    clearance,
    moved_aside,
    paths_under,
)
from roundel.render.primitives.layers import Paths
from roundel.render.primitives.polylines import points_along

SHARES = np.array([0.5, 0.58, 0.42, 0.66, 0.34, 0.74, 0.26, 0.82, 0.18])  # of the edge's length
MOST_BESIDE = 5  # of those, at which it is also tried beside the edge
# In font sizes:
CLEAR_OF_VERTICES = 0.5  # nearer, it would pass for a vertex's label
GAP = 0.42  # from the edge to a box beside it; with the box's own margin, that clears a loop
SHORT = 2.5  # narrower text stays level
ENDS = 2.0  # of an edge lie under its vertices and its arrowhead
STUB = 1.6  # of the edge shows at each end of a label that runs along it
# Costs, beside that of about 7 for lying on one edge.
OFF_MIDDLE = 4.0  # for the whole length
STEEP = 2.0  # for text along an upright edge
TURNED = 0.8  # level text is read faster
UNLIKE = 5.0  # for text that is level among turned labels, or the reverse
HIDING = 16.0  # for all that shows of its own edge, by the square of the share
BESIDE = 3.0  # text that has no room on its edge, as on a loop
ASLANT = 20.0  # long level text beside a slanting edge meets it only with a corner
OTHER_EDGES = 10.0  # they count more than under a vertex's label: it could be theirs
MISPLACED = 4.0  # times as much for a label that is on those and not on its own: rather none
NEAR_VERTEX = 4.0  # at no distance, falling to nothing at one font size
MOST_COST = 40.0  # stands in for that of a label with no place
MOST_COMPARED = 30_000_000  # candidates times segments; past this the ink map estimates it
_APART = np.array([0, 0, 0.2, 0.5, 0, 0])  # the margins of a box, in font sizes


def edge_candidates(
    variants: Variants, paths: Paths, obstacles: Floats, ink: Ink, direction: LabelDirection
) -> Candidates:
    own = paths.take(variants.subject)
    size, width, lines = variants.size[:, None], variants.width[:, None], variants.lines[:, None]
    centres, length = points_along(own, SHARES[None])
    half = width / 2 / np.maximum(length, 1e-9)[:, None]
    behind, ahead = (points_along(own, SHARES + way * half)[0] for way in (-1, 1))
    chord = ahead - behind
    turned = boxes_at(centres, width, size, np.arctan2(chord[..., 1], chord[..., 0]), lines)
    level = boxes_at(centres, width, size, 0.0, lines)
    fits = np.minimum(SHARES, 1 - SHARES) * length[:, None] > width / 2 + STUB * size
    bent = np.linalg.norm((behind + ahead) / 2 - centres, axis=2) > size / 2
    may_turn = fits & ~bent & (width > SHORT * size) & (direction != "level")
    off_middle = OFF_MIDDLE * np.abs(SHARES - 0.5)
    as_turned = off_middle + np.where(may_turn, TURNED + STEEP * turned[..., 5] ** 4, np.inf)
    tangent = points_along(own, SHARES[None] + 0.01)[0] - centres
    beside = *_beside(level, tangent, size), *_beside(turned, chord, size)
    boxes = np.hstack([level, turned, *beside])
    covered = np.minimum(
        2 * level[..., 2] / np.abs(turned[..., 4]).clip(1e-9),
        2 * level[..., 3] / np.abs(turned[..., 5]).clip(1e-9),
    )
    showing = np.maximum(length[:, None] - ENDS * size, size)
    hiding = HIDING * (np.stack([covered, 2 * turned[..., 2]]) / showing) ** 2
    aside = np.where(np.arange(len(SHARES)) < MOST_BESIDE, BESIDE, np.inf)
    aslant = ASLANT * np.abs(turned[..., 4] * turned[..., 5]) * (width > SHORT * size)
    costs = variants.cost[:, None] + np.hstack(
        [
            off_middle + hiding[0].clip(max=HIDING),
            as_turned + hiding[1],
            *[off_middle + aside + aslant] * 2,
            *[as_turned + aside / 2] * 2,
        ]
    )
    variant, candidate = np.nonzero(np.isfinite(costs))
    boxes, sizes = boxes[variant, candidate], variants.size[variant]
    room = clearance(bodies(boxes, sizes), obstacles, float(sizes.max(initial=0))) / sizes
    costs = costs[variant, candidate] + NEAR_VERTEX * (1 - room).clip(0)
    # Beside its edge, a label must also be plainly farther from all others.
    is_beside = candidate >= 2 * len(SHARES)
    reach = boxes + np.outer(sizes * is_beside, _APART)
    costs += np.where(is_beside, MISPLACED, 1) * _crossed(
        reach, variants.subject[variant], paths, ink
    )
    found = Candidates(
        variants.label[variant], variants.text[variant], boxes, costs, np.full(len(variant), LEVEL)
    )
    is_turned = np.isin(candidate // len(SHARES), (1, 4, 5))
    clear = room >= CLEAR_OF_VERTICES
    return _alike(found.take(clear), is_turned[clear])


def _alike(found: Candidates, is_turned: Bools) -> Candidates:
    """With a cost for the direction that suits the labels less, taken together."""
    least = np.full((2, found.label.max(initial=0) + 1), MOST_COST)
    np.minimum.at(least, (is_turned.astype(int), found.label), found.costs)
    level, turned = np.minimum(least, least[::-1] + UNLIKE).sum(axis=1)
    return replace(found, costs=found.costs + UNLIKE * (is_turned != (turned < level)))


def _beside(boxes: Floats, heading: Floats, size: Floats) -> list[Floats]:
    """Boxes on the edges, moved off them to either side."""
    normal = heading[..., ::-1] * [-1, 1]
    normal /= np.linalg.norm(normal, axis=2, keepdims=True).clip(1e-300)
    return [moved_aside(boxes, way * normal, GAP * size) for way in (1, -1)]


def _crossed(boxes: Floats, own: Ints, paths: Paths, ink: Ink) -> Floats:
    """What the edges under each box cost, but for its own."""
    if len(boxes) * len(paths.points) > MOST_COMPARED:
        return ink_cost(ink, boxes)
    box, link = paths_under(boxes, paths)
    return OTHER_EDGES * np.sqrt(np.bincount(box[link != own[box]], minlength=len(boxes)))
