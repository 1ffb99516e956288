"""Candidate positions for edge labels: on the edge itself, so that they are unambiguous."""

import numpy as np

from roundel.model.appearance import LabelDirection
from roundel.model.arrays import Floats, Ints
from roundel.render.labels.candidates import LEVEL, Candidates, Variants, ink_cost
from roundel.render.primitives.boxes import Ink, bodies, boxes_at, clearance, paths_under
from roundel.render.primitives.layers import Paths
from roundel.render.primitives.polylines import points_along

SHARES = np.array([0.5, 0.58, 0.42, 0.66, 0.34, 0.74, 0.26, 0.82, 0.18])  # of the edge's length
# In font sizes:
CLEAR_OF_VERTICES = 0.5  # nearer, it would pass for a vertex's label
SHORT = 2.5  # narrower text stays level
STUB = 1.6  # of the edge shows at each end of a label that runs along it
# Costs, beside that of about 7 for lying on one edge.
OFF_MIDDLE = 4.0  # for the whole length
ACROSS = 1.5  # long text that is level on a flat edge, or along a steep one
BESIDE = 5.0  # text that has no room on its edge, as on a loop
OTHER_EDGES = 3.0  # they count more than under a vertex's label: it could be theirs
MOST_COMPARED = 30_000_000  # candidates times segments; past this the ink map estimates it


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
    boxes = np.hstack([level, turned, *_beside(level[:, :1], own, size)])
    off_middle = OFF_MIDDLE * np.abs(SHARES - 0.5)
    costs = np.hstack(
        [
            off_middle + np.where(may_turn, ACROSS * turned[..., 4] ** 2, 0),
            off_middle + np.where(may_turn, ACROSS * turned[..., 5] ** 4, np.inf),
            np.full((len(own), 2), BESIDE),
        ]
    )
    variant, candidate = np.nonzero(np.isfinite(costs))
    boxes, sizes = boxes[variant, candidate], variants.size[variant]
    room = clearance(bodies(boxes, sizes), obstacles, float(sizes.max(initial=0))) / sizes
    costs = costs[variant, candidate] + _crossed(boxes, variants.subject[variant], paths, ink)
    found = Candidates(
        variants.label[variant], variants.text[variant], boxes, costs, np.full(len(variant), LEVEL)
    )
    return found.take(room >= CLEAR_OF_VERTICES)


def _beside(boxes: Floats, paths: Paths, size: Floats) -> list[Floats]:
    """Level boxes on the middles of the paths, moved off them to either side."""
    around = points_along(paths, np.array([[0.49, 0.51]]))[0]
    normal = np.diff(around, axis=1)[..., ::-1] * [-1, 1]
    normal /= np.linalg.norm(normal, axis=2, keepdims=True).clip(1e-300)
    away = (np.abs(normal) * boxes[..., 2:4]).sum(axis=2) + CLEAR_OF_VERTICES * size
    step = np.concatenate([away[..., None] * normal, 0 * boxes[..., 2:]], axis=2)
    return [boxes + step, boxes - step]


def _crossed(boxes: Floats, own: Ints, paths: Paths, ink: Ink) -> Floats:
    """What the edges under each box cost, but for its own."""
    if len(boxes) * len(paths.points) > MOST_COMPARED:
        return ink_cost(ink, boxes)
    box, link = paths_under(boxes, paths)
    return OTHER_EDGES * np.sqrt(np.bincount(box[link != own[box]], minlength=len(boxes)))
